//! A semigroup together with the way that it was read.

use std::sync::Arc;

use apery::{Budget, Method, Result, Semigroup};
use apery_questions::Scrutiny;
use apery_questions::project::Project;

/// Gives a semigroup, and any warning.
type Read = dyn Fn(&Budget) -> Result<(Semigroup, Option<String>)> + Send + Sync;

#[derive(Clone)]
pub struct Source {
    /// With all that earlier questions have found.
    pub known: Semigroup,
    /// The files that stood beside its own.
    pub project: Project,
    read: Arc<Read>,
}

impl Source {
    /// The semigroup that `read` gives, computing by `method`; and any warning.
    pub fn new(read: Arc<Read>, method: Method, budget: Budget) -> Result<(Self, Option<String>)> {
        let mut warning = None;
        let known = Scrutiny { method, ..Scrutiny::default() }.read(&budget.with_method(method), |budget| {
            let (semigroup, own) = read(budget)?;
            warning = own;
            Ok(semigroup)
        })?;
        Ok((Source { known, project: Project::default(), read }, warning))
    }

    pub fn with_method(&self, method: Method) -> Self {
        Source { known: self.known.clone().with_method(method), ..self.clone() }
    }

    /// The semigroup for one question. It is read anew if that records its algorithms.
    pub fn semigroup(&self, scrutiny: Scrutiny, budget: &Budget) -> Result<Semigroup> {
        if scrutiny.is_recorded() {
            return scrutiny.read(budget, |budget| Ok((self.read)(budget)?.0));
        }
        Ok(self.known.clone().with_method(scrutiny.method).with_budget(budget.clone()))
    }
}
