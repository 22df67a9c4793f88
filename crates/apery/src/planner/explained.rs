//! An answer with the algorithms that gave it, and its check by others.

use std::sync::Arc;

use crate::base::sorting;
use crate::base::trail::{Step, Trail};
use crate::base::work::{SECOND, Work};
use crate::{Budget, Error, ErrorKind, Method, Remedy, Result};

/// With no timeout, a check may take so many times the work of the answer, and always this much.
const CHECK_FACTOR: Work = 20;
const LEAST_CHECK: Work = 30 * SECOND;

/// An answer, with the algorithms that gave it and those that confirmed it. Each list is sorted by name.
///
/// ```
/// use apery::{Method, NumericalSemigroup};
/// let s = NumericalSemigroup::new([7, 8, 9, 13])?;
/// let found = s.verify(|s| s.frobenius_number())?;
/// assert_eq!(found.answer, 19);
/// assert_eq!(found.methods, [Method::Table]);
/// assert!(!found.verified_by.is_empty() && found.warning.is_none());
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explained<T> {
    /// What was asked for.
    pub answer: T,
    /// The algorithms that gave it.
    pub methods: Vec<Method>,
    /// The other algorithms that gave the same in a check.
    pub verified_by: Vec<Method>,
    /// Those of `methods` that no check has done without. Before a check, that is all of them.
    pub unverified: Vec<Method>,
    /// Why a check left something unverified.
    pub warning: Option<Error>,
    pub(super) steps: Arc<[Step]>,
    /// The limits of the first run, and its work.
    budget: Budget,
    work: Work,
}

fn names<'a>(steps: impl Iterator<Item = &'a Step>) -> Vec<Method> {
    let mut methods: Vec<Method> = steps.map(|step| step.method).collect();
    sorting::sort_by_key(&mut methods, |method| method.name());
    methods.dedup();
    methods
}

impl Budget {
    /// The answer of `job`, with the algorithms that it ran within the budget that it is handed. What a semigroup knew
    /// before runs none, so `job` should make its own; the semigroups' own `explain` does that.
    #[doc = example!(Budget::new().explain(|budget| Census::up_to_genus(5)?.with_budget(budget.clone()).count())?.methods => [Method::BulkCount])]
    ///
    /// # Errors
    /// If `job` fails, or the budget has a method other than `Table` and `Groebner` that had no part in the answer.
    pub fn explain<T>(&self, job: impl FnOnce(&Budget) -> Result<T>) -> Result<Explained<T>> {
        let trail = Arc::<Trail>::default();
        let counted = self.clone().with_trail(trail.clone()).with_work(Work::MAX);
        let answer = job(&counted)?;
        let steps: Arc<[Step]> = trail.steps().into();
        let methods = names(steps.iter());
        check_was_used(self.method(), &methods, &trail)?;
        Ok(Explained {
            answer,
            verified_by: Vec::new(),
            unverified: methods.clone(),
            methods,
            warning: None,
            steps,
            budget: self.clone(),
            work: counted.spent(),
        })
    }
}

fn check_was_used(forced: Method, used: &[Method], trail: &Trail) -> Result<()> {
    if forced == Method::Auto || forced.is_engine() || used.contains(&forced) {
        return Ok(());
    }
    let unneeded = || {
        let others = if used.is_empty() { "the input alone".into() } else { listed(used) };
        Error::input(format!("`{forced}` does not apply: this answer has no step of its kind, and comes from {others}"))
    };
    Err(trail.refusal().unwrap_or_else(unneeded).about("method"))
}

fn listed(methods: &[Method]) -> String {
    methods.iter().map(|method| method.name()).collect::<Vec<_>>().join(", ")
}

impl<T> Explained<T> {
    /// Runs `job` once more, with another algorithm for each question that has one. `difference` describes the two
    /// values where the answers differ.
    ///
    /// The check has the time that is left. With no timeout, it gets 20 times the work of the answer, or about half a
    /// minute if that is more.
    ///
    /// ```
    /// let count = |budget: &apery::Budget| apery::Census::up_to_genus(9)?.with_budget(budget.clone()).count();
    /// let difference = |a: &apery::Int, b: &apery::Int| (a != b).then(|| [a.to_string(), b.to_string()]);
    /// let found = apery::Budget::new().explain(count)?.verify(count, difference)?;
    /// assert_eq!(found.verified_by, [apery::Method::Walk]);
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Disagreement`], with both values, if the answers differ.
    pub fn verify(
        mut self,
        job: impl FnOnce(&Budget) -> Result<T>,
        difference: impl FnOnce(&T, &T) -> Option<[String; 2]>,
    ) -> Result<Self> {
        if self.steps.is_empty() {
            self.warning = Some(Error::input("nothing is verified: there is only one algorithm for this answer"));
            return Ok(self);
        }
        let trail = Arc::new(Trail::avoiding(self.steps.clone()));
        let mut budget = self.budget.clone().with_method(Method::Auto).with_trail(trail.clone());
        if !budget.has_deadline() {
            budget = budget.with_work(self.work.saturating_mul(CHECK_FACTOR).max(LEAST_CHECK));
        }
        let values = match job(&budget) {
            Ok(second) => difference(&self.answer, &second),
            Err(error) if error.is_exhaustion() => {
                self.warning = Some(unfinished(&error));
                return Ok(self);
            }
            Err(error) if error.kind() == ErrorKind::Input => {
                Some(["an answer".into(), format!("the error `{error}`")])
            }
            Err(error) => return Err(error),
        };
        if let Some(values) = values {
            return Err(disagreement(&self.methods, &names(trail.steps().iter()), &values));
        }
        (self.verified_by, self.unverified) = compare(&self.steps, &trail.steps());
        self.warning = shortfall(&self.verified_by, &self.unverified);
        Ok(self)
    }
}

/// The methods that only the second run used for some question, and those that both did.
fn compare(first: &[Step], second: &[Step]) -> (Vec<Method>, Vec<Method>) {
    let second = second.iter().filter(|step| !step.is_recursive);
    let new = names(second.clone().filter(|step| !first.contains(step)));
    let shared = names(second.filter(|step| first.contains(step)));
    (new, shared)
}

fn shortfall(verified_by: &[Method], unverified: &[Method]) -> Option<Error> {
    if verified_by.is_empty() {
        return Some(Error::input("nothing is verified: no other algorithm applies within the limits"));
    }
    if unverified.is_empty() {
        return None;
    }
    let shared = listed(unverified);
    Some(Error::input(format!("only a part is verified: no other algorithm could stand in for {shared}")))
}

fn unfinished(error: &Error) -> Error {
    // What follows a semicolon is about the answer, which is known.
    let cause = error.reason().split(';').next().unwrap_or_default();
    let warning = Error::new(error.kind(), format!("nothing is verified: no other algorithm finished, since {cause}"));
    match error.kind() {
        ErrorKind::Timeout => warning.with(Remedy::MoreTime),
        _ if error.remedies().contains(&Remedy::MoreMemory) => warning.with(Remedy::MoreMemory),
        _ => warning,
    }
}

fn disagreement(first: &[Method], second: &[Method], [own, other]: &[String; 2]) -> Error {
    let (first, second) = (listed(first), listed(second));
    let message = format!("two algorithms differ, which is a bug in apery: {own} by {first}, but {other} by {second}");
    Error::new(ErrorKind::Disagreement, message)
}
