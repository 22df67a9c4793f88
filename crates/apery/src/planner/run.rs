//! Carrying out a plan; or else a forced method, or a second opinion on an earlier run.

use std::sync::Arc;

use super::plan::{Algorithm, Allowance, Attempts, NO_ATTEMPTS, Plan, Question};
use crate::base::trail::{Step, Trail};
use crate::base::work::{MILLISECOND, Work};
use crate::{Budget, Error, ErrorKind, Method, Result};

/// Each turn is so many times as long as the one before. A turn starts afresh, but for what was cached, so the
/// winner's earlier turns waste a third of its last.
const GROWTH: Work = 4;

/// The first turns in a second opinion: of a method that the first run did not use at all, and of one that it used
/// for another question.
const UNUSED_TURN: Work = 400 * MILLISECOND;
const USED_ELSEWHERE_TURN: Work = 100 * MILLISECOND;

/// Runs one method of a question, and keeps its answer.
type Job<'a> = &'a mut dyn FnMut(Method, &Budget) -> Result<()>;

impl<A: Algorithm> Plan<A> {
    /// The answer of the first algorithm for which `compute` gives one within its allowance.
    pub(crate) fn run<R>(self, budget: &Budget, mut compute: impl FnMut(A, &Budget) -> Result<R>) -> Result<R> {
        let mut answer = None;
        let mut job = |method: Method, budget: &Budget| {
            answer = Some(compute(A::of(method), budget)?);
            Ok(())
        };
        decide(A::QUESTION, self.attempts, budget, &mut job)?;
        Ok(answer.expect("some attempt has succeeded"))
    }

    /// The first algorithm that `check` does not refuse. It is for work that cannot be repeated, such as a stream.
    pub(crate) fn pick(self, budget: &Budget, check: impl Fn(A) -> Result<()>) -> Result<A> {
        self.run(budget, |algorithm, _| check(algorithm).map(|()| algorithm))
    }
}

fn decide(question: &Question, plan: Attempts, budget: &Budget, job: Job) -> Result<()> {
    if let Some(method) = forced(question, &plan, budget.method()) {
        match attempt(question, method, budget, job) {
            Err(refusal) if refusal.is_refusal() => excuse(method, refusal, budget)?,
            outcome => return outcome,
        }
    }
    if let Some(others) = budget.trail().and_then(|trail| second_opinion(question, &plan, &trail.avoided)) {
        match follow(question, others, budget, job) {
            Err(error) if gives_way(&error) => {}
            outcome => return outcome,
        }
    }
    follow(question, plan, budget, job)
}

/// What this question is to be answered by, if `method` is forced.
fn forced(question: &Question, plan: &Attempts, method: Method) -> Option<Method> {
    if method == Method::Auto {
        return None;
    }
    // An engine is not built for what needs none.
    if method.engine().is_some() && matches!(plan[0], Some((Method::Inspection, _))) {
        return None;
    }
    [Some(method), method.engine()].into_iter().flatten().find(|method| question.methods.contains(method))
}

/// Lets the plan go on after the forced method has refused, unless that was for the very question that was asked.
fn excuse(method: Method, refusal: Error, budget: &Budget) -> Result<()> {
    if method.is_engine() {
        return Ok(());
    }
    let error = Error::input(format!("`{method}` does not apply: {}", refusal.reason())).about("method");
    match budget.trail() {
        Some(trail) if !trail.within.is_empty() => {
            trail.record_refusal(error);
            Ok(())
        }
        _ => Err(error),
    }
}

/// Turns for the methods that have not answered this question yet, unless the plan is new to the first run anyway.
fn second_opinion(question: &Question, plan: &Attempts, avoided: &[Step]) -> Option<Attempts> {
    let is_used = |method: Method| avoided.iter().any(|step| step.method == method);
    let has_answered =
        |method: Method| avoided.contains(&Step { question: question.name, method, is_recursive: false });
    if !plan.iter().flatten().any(|(method, _)| is_used(*method)) {
        return None;
    }
    let mut others = Vec::new();
    for &method in question.methods.iter().filter(|method| !is_used(**method)) {
        others.push((method, Allowance::Turns(UNUSED_TURN)));
    }
    for &method in question.methods.iter().filter(|method| is_used(**method) && !has_answered(**method)) {
        others.push((method, Allowance::Turns(USED_ELSEWHERE_TURN)));
    }
    let mut attempts = NO_ATTEMPTS;
    for (attempt, other) in attempts.iter_mut().zip(&others) {
        *attempt = Some(*other);
    }
    (!others.is_empty()).then_some(attempts)
}

/// Whether another algorithm might succeed where one failed so.
fn gives_way(error: &Error) -> bool {
    error.is_refusal() || error.kind() == ErrorKind::Limit
}

fn follow(question: &Question, mut attempts: Attempts, budget: &Budget, job: Job) -> Result<()> {
    let mut failure: Option<Error> = None;
    while attempts.iter().any(Option::is_some) {
        for place in 0..attempts.len() {
            let Some((method, allowance)) = attempts[place].take() else { continue };
            let is_last = attempts.iter().all(Option::is_none);
            let outcome = match allowance {
                Allowance::Trial(work) | Allowance::Turns(work) if !is_last => {
                    attempt(question, method, &budget.clone().with_work(work), job)
                }
                _ => attempt(question, method, budget, job),
            };
            let Err(error) = outcome else { return Ok(()) };
            if gives_way(&error) {
                // A limit tells the user more than a refusal does.
                if failure.is_none() || !error.is_refusal() {
                    failure = Some(error);
                }
                continue;
            }
            if error.kind() != ErrorKind::Timeout || is_last {
                return Err(error);
            }
            // Only the turn is over, unless the budget around it has run out too.
            budget.spend(0)?;
            match allowance {
                Allowance::Whole => return Err(error),
                Allowance::Trial(_) => {}
                Allowance::Turns(work) => {
                    attempts[place] = Some((method, Allowance::Turns(work.saturating_mul(GROWTH))));
                }
            }
        }
    }
    Err(failure.expect("the last attempt has failed"))
}

/// Runs `method`, and records it if it answers.
fn attempt(question: &Question, method: Method, budget: &Budget, job: Job) -> Result<()> {
    let outer = match budget.trail() {
        Some(trail) => trail.clone(),
        None if budget.method() == Method::Auto || budget.method().is_engine() => return job(method, budget),
        // A forced method must know whether a question was asked or only serves another.
        None => Arc::default(),
    };
    let inner: Arc<Trail> = outer.inner(question.name).into();
    job(method, &budget.clone().with_trail(inner.clone()))?;
    outer.record(Step { question: question.name, method, is_recursive: outer.within.contains(&question.name) });
    outer.absorb(&inner);
    Ok(())
}
