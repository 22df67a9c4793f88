//! A semigroup together with the way that it was read. One that is given by a cone stays one until its generators are needed.

use std::sync::{Arc, OnceLock};

use apery::{Budget, Cone, Int, Method, Result, Semigroup};
use apery_questions::project::Project;
use apery_questions::{Question, Scrutiny, Subject};

/// Gives a semigroup as a cone, and any warning.
type Read = dyn Fn(&Budget) -> Result<(Cone, Option<String>)> + Send + Sync;

#[derive(Clone)]
pub struct Source {
    cone: Cone,
    method: Method,
    /// With all that earlier questions have found.
    known: Arc<OnceLock<Semigroup>>,
    /// The files that stood beside its own.
    pub project: Project,
    read: Arc<Read>,
}

impl Source {
    /// The semigroup that `read` gives, computing by `method`; and any warning.
    pub fn new(read: Arc<Read>, method: Method, budget: Budget) -> Result<(Self, Option<String>)> {
        let reading = Scrutiny { method, ..Scrutiny::default() }.reading(&budget.clone().with_method(method));
        let (cone, warning) = read(&reading)?;
        let source = Source { cone, method, known: Arc::default(), project: Project::default(), read };
        // A cone of one point is refused at once.
        if source.cone.given_semigroup().is_some() || source.cone.dimension()? == 0 {
            source.known(&budget)?;
        }
        Ok((source, warning))
    }

    pub fn with_method(&self, method: Method) -> Self {
        let known = self.known.get().map_or_else(OnceLock::new, |known| known.clone().with_method(method).into());
        Source { known: Arc::new(known), method, ..self.clone() }
    }

    pub fn grading(&self, budget: &Budget) -> Result<Option<(Vec<Int>, Int)>> {
        self.cone.clone().with_budget(budget.clone()).grading()
    }

    pub fn with_grading(&self, form: Vec<Int>, divisor: Int) -> Self {
        let graded = move |cone: Cone| cone.with_grading(&form, &divisor);
        let (cone, read) = (graded(self.cone.clone()), self.read.clone());
        let read = move |budget: &Budget| read(budget).map(|(cone, warning)| (graded(cone), warning));
        Source { cone, read: Arc::new(read), ..self.clone() }
    }

    pub fn is_numerical(&self) -> bool {
        matches!(self.cone.given_semigroup(), Some(Semigroup::Numerical(_)))
    }

    /// The semigroup, if its generators have been found.
    pub fn found(&self) -> Option<&Semigroup> {
        self.known.get()
    }

    pub fn known(&self, budget: &Budget) -> Result<Semigroup> {
        if let Some(known) = self.found() {
            return Ok(known.clone());
        }
        let scrutiny = Scrutiny { method: self.method, ..Scrutiny::default() };
        let budget = budget.clone().with_method(self.method);
        let found = scrutiny.read(&budget, |budget| self.cone.clone().with_budget(budget.clone()).semigroup())?;
        Ok(self.known.get_or_init(|| found).clone())
    }

    /// What one question is about. It is read anew if that records its algorithms.
    pub fn subject(&self, question: &Question, budget: &Budget) -> Result<Subject> {
        let scrutiny = question.scrutiny;
        if question.uses_grading() || (question.needs_no_generators() && self.cone.given_semigroup().is_none()) {
            let is_afresh = scrutiny.is_recorded() && question.uses_grading();
            let cone = if is_afresh { (self.read)(&scrutiny.reading(budget))?.0 } else { self.cone.clone() };
            return question.subject_of(cone.with_budget(budget.clone()));
        }
        Ok(Subject::Semigroup(match scrutiny.is_recorded() {
            true => scrutiny.read(budget, |budget| (self.read)(budget)?.0.semigroup())?,
            false => self.known(budget)?.with_method(scrutiny.method).with_budget(budget.clone()),
        }))
    }
}
