//! The choices for the lattice points of polyhedra, and between a search and a Gröbner basis.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::plan::{Algorithm, Plan};
use crate::base::work::{self, MICROSECOND, MILLISECOND, Work};
use crate::{Budget, Result};

question! {
    /// The lattice points of a polytope. Each question that a search answers lists these two among its algorithms.
    Points { Propagation, ReducedBasis }
    serves &["solve", "element"]
}

question! {
    /// The best solution of a system.
    Best { GroupRelaxation, Propagation, ReducedBasis }
    serves &["solve"]
}

question! {
    /// The solutions of an unbounded system that are no other solution plus a direction.
    MinimalSolutions { Conformal, Boxes }
    serves &["solve"]
}

/// Propagation answers at once or not at all, unless the system is combinatorial: then it is the likelier to win, and
/// LLL on its many unknowns is slow. These are the first turns of the two, in the ratio of their chances.
const SHORT_TURN: Work = 2 * MILLISECOND;
const LONG_TURN: Work = 16 * MILLISECOND;
/// The first turn of a Gröbner basis, which is enough for a small one.
const BASIS_TURN: Work = 4 * MILLISECOND;
/// What a search costs before it books any work.
const SEARCH_START: Work = 5 * MICROSECOND;

impl Points {
    pub(crate) fn choose(is_combinatorial: bool) -> Plan<Self> {
        Self::turns(Plan::new(), is_combinatorial)
    }

    /// For the next part of a list, after `self` has found the last.
    pub(crate) fn again(self) -> Plan<Self> {
        let other = if self == Self::Propagation { Self::ReducedBasis } else { Self::Propagation };
        Plan::new().turns(self, 1000 * LONG_TURN).turns(other, 100 * LONG_TURN)
    }

    /// `plan`, and then turns for the two searches.
    pub(super) fn turns<A: Algorithm>(plan: Plan<A>, is_combinatorial: bool) -> Plan<A> {
        let first = if is_combinatorial { LONG_TURN } else { SHORT_TURN };
        plan.turns(Self::Propagation.among(), first).turns(Self::ReducedBasis.among(), LONG_TURN)
    }

    fn among<A: Algorithm>(self) -> A {
        A::of(self.method())
    }

    /// The search that an algorithm of another question is.
    pub(crate) fn from(algorithm: impl Algorithm) -> Self {
        Self::of(algorithm.method())
    }
}

/// What is known of an integer program before it is solved.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub(crate) unknowns: usize,
    pub(crate) constraints: usize,
    pub(crate) is_combinatorial: bool,
}

impl Size {
    /// The first turn of the group relaxation is enough for its linear program. That takes a few pivots for each constraint,
    /// and each pivot changes a row of words for each, and one row of costs with a few bits for each unknown.
    pub(super) fn relaxation_turn(self) -> Work {
        let pivot =
            work::times(self.unknowns, work::times(self.constraints, 8) + 2 * work::of_product(8 * self.unknowns));
        work::times(4 * self.constraints, pivot).saturating_add(SHORT_TURN)
    }
}

impl Best {
    pub(crate) fn choose(size: Size) -> Plan<Self> {
        Self::turns(Plan::new(), Self::GroupRelaxation, size)
    }

    /// `plan`, and then turns for the two searches and the `relaxation`. The best vertex of a combinatorial program is often
    /// a lattice point, while a search breaks its many ties one unknown at a time.
    pub(super) fn turns<A: Algorithm>(plan: Plan<A>, relaxation: A, size: Size) -> Plan<A> {
        if size.is_combinatorial {
            Points::turns(plan.turns(relaxation, size.relaxation_turn()), true)
        } else {
            Points::turns(plan, false).turns(relaxation, size.relaxation_turn())
        }
    }
}

impl MinimalSolutions {
    /// Completion follows the size of the right-hand sides, and the boxes the number of directions.
    pub(crate) fn choose() -> Plan<Self> {
        Plan::new().turns(Self::Conformal, 4 * MILLISECOND).turns(Self::Boxes, 2 * MILLISECOND)
    }
}

/// The work of the searches that a basis would have spared. A basis pays only after many questions, so it gets a trial
/// as long as all searches so far, each time that they have grown fourfold.
#[derive(Default)]
pub(crate) struct Searches {
    spent: AtomicU64,
    last_trial: AtomicU64,
}

impl Searches {
    /// Runs `search`, and adds its work.
    pub(crate) fn add<R>(&self, budget: &Budget, search: impl FnOnce(&Budget) -> Result<R>) -> Result<R> {
        let counted = budget.clone().with_work(Work::MAX);
        let outcome = search(&counted);
        self.spent.fetch_add(counted.spent().saturating_add(SEARCH_START), Relaxed);
        outcome
    }

    /// `plan`, and then what `searches` adds to it, in turns with `basis`.
    pub(super) fn or_basis<A: Algorithm>(
        &self,
        mut plan: Plan<A>,
        basis: A,
        searches: impl Fn(Plan<A>) -> Plan<A>,
    ) -> Plan<A> {
        let due = self.spent.load(Relaxed).max(BASIS_TURN / 4);
        if due / 4 >= self.last_trial.load(Relaxed) {
            self.last_trial.store(due, Relaxed);
            plan = plan.trial(basis, due);
        }
        searches(plan).turns(basis, BASIS_TURN)
    }

    /// `plan`, and then a trial of `work` for `basis`, unless it has had one as long.
    pub(super) fn first_trial<A: Algorithm>(&self, plan: Plan<A>, basis: A, work: Work) -> Plan<A> {
        let is_new = self.last_trial.fetch_max(work, Relaxed) < work;
        if is_new { plan.trial(basis, work) } else { plan }
    }

    /// Whether they have cost less than `work`.
    pub(super) fn are_below(&self, work: Work) -> bool {
        self.spent.load(Relaxed) < work
    }
}
