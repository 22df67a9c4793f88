//! The record of which algorithms answered which questions, for explaining and verifying.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::{Error, Method};

/// One algorithm's answer to one question of the planner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) question: &'static str,
    pub(crate) method: Method,
    /// Whether it served another algorithm for the same question, as the table does for the sides of a gluing.
    pub(crate) is_recursive: bool,
}

/// The steps of one attempt. They reach the trail around it only if the attempt succeeds.
#[derive(Debug, Default)]
pub(crate) struct Trail {
    /// The questions that this attempt is part of, the outermost first.
    pub(crate) within: Vec<&'static str>,
    /// The steps of a first run, which this one is to check.
    pub(crate) avoided: Arc<[Step]>,
    steps: Mutex<Vec<Step>>,
    /// Why the forced method did not apply, where the planner went on without it.
    refusal: Mutex<Option<Error>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Trail {
    pub(crate) fn avoiding(avoided: Arc<[Step]>) -> Self {
        Trail { avoided, ..Trail::default() }
    }

    /// The trail of an attempt at `question` within this one.
    pub(crate) fn inner(&self, question: &'static str) -> Self {
        Trail { within: [&self.within[..], &[question]].concat(), ..Self::avoiding(self.avoided.clone()) }
    }

    pub(crate) fn steps(&self) -> Vec<Step> {
        locked(&self.steps).clone()
    }

    pub(crate) fn record(&self, step: Step) {
        let mut steps = locked(&self.steps);
        if !steps.contains(&step) {
            steps.push(step);
        }
    }

    /// Takes over what an attempt within this one recorded.
    pub(crate) fn absorb(&self, inner: &Trail) {
        for step in inner.steps() {
            self.record(step);
        }
        if let Some(refusal) = inner.refusal() {
            self.record_refusal(refusal);
        }
    }

    pub(crate) fn refusal(&self) -> Option<Error> {
        locked(&self.refusal).clone()
    }

    pub(crate) fn record_refusal(&self, refusal: Error) {
        locked(&self.refusal).get_or_insert(refusal);
    }
}
