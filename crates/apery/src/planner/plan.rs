//! A plan: the algorithms to try for one question, in order, each with the work that it is allowed.

use std::marker::PhantomData;

use crate::Method;
use crate::base::work::Work;

/// What is the same for every input of a question.
pub(crate) struct Question {
    pub(super) name: &'static str,
    pub(super) methods: &'static [Method],
    /// The commands and fields that it decides.
    pub(super) serves: &'static [&'static str],
}

/// The enum of the algorithms for one question.
pub(crate) trait Algorithm: Copy + 'static {
    const QUESTION: &'static Question;

    fn method(self) -> Method;

    /// The algorithm for one of the question's methods.
    fn of(method: Method) -> Self;
}

/// Declares the enum for a question. Each variant has the name of its [`Method`].
macro_rules! question {
    ($(#[$doc:meta])* $name:ident { $($variant:ident),* $(,)? } serves $serves:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($variant),* }

        impl $crate::planner::plan::Algorithm for $name {
            const QUESTION: &'static $crate::planner::plan::Question = &$crate::planner::plan::Question {
                name: stringify!($name),
                methods: &[$($crate::Method::$variant),*],
                serves: $serves,
            };

            fn method(self) -> $crate::Method {
                Self::QUESTION.methods[self as usize]
            }

            fn of(method: $crate::Method) -> Self {
                match method {
                    $($crate::Method::$variant => Self::$variant,)*
                    _ => unreachable!("a plan holds only the methods of its question"),
                }
            }
        }
    };
}

/// How long an algorithm may run. The last one that is left always runs to its end.
#[derive(Clone, Copy)]
pub(super) enum Allowance {
    Whole,
    /// So much work, once.
    Trial(Work),
    /// So much work at first, and more in each further turn.
    Turns(Work),
}

/// No question has more algorithms, and no plan more attempts.
const MOST_ATTEMPTS: usize = 8;

/// The attempts of a plan, in order; one that is over becomes `None`.
pub(super) type Attempts = [Option<(Method, Allowance)>; MOST_ATTEMPTS];

pub(super) const NO_ATTEMPTS: Attempts = [None; MOST_ATTEMPTS];

#[must_use]
pub(crate) struct Plan<A> {
    pub(super) attempts: Attempts,
    algorithms: PhantomData<A>,
}

impl<A: Algorithm> Plan<A> {
    pub(super) fn new() -> Self {
        Plan { attempts: NO_ATTEMPTS, algorithms: PhantomData }
    }

    pub(super) fn with(algorithm: A) -> Self {
        Self::new().then(algorithm)
    }

    /// Next, `algorithm` runs until it answers, refuses or meets a limit.
    pub(super) fn then(self, algorithm: A) -> Self {
        self.adding(algorithm, Allowance::Whole)
    }

    /// Next, `algorithm` gets this much work, once.
    pub(super) fn trial(self, algorithm: A, work: Work) -> Self {
        self.adding(algorithm, Allowance::Trial(work))
    }

    /// Next, `algorithm` gets this much work, and more each time that its turn comes again.
    pub(super) fn turns(self, algorithm: A, work: Work) -> Self {
        self.adding(algorithm, Allowance::Turns(work))
    }

    fn adding(mut self, algorithm: A, allowance: Allowance) -> Self {
        let free = self.attempts.iter_mut().find(|attempt| attempt.is_none());
        *free.expect("no plan is that long") = Some((algorithm.method(), allowance));
        self
    }
}
