//! The choices for factorizations and their invariants.

use super::plan::Plan;
use crate::Int;
use crate::base::work::{MILLISECOND, SECOND, Work};

question! {
    /// The number of factorizations of an element.
    Count { BostanMori, Barvinok, DynamicProgramming, Listing }
    serves &["factorizations", "element"]
}

question! {
    /// The factorizations themselves.
    List { Listing }
    serves &["factorizations"]
}

question! {
    /// A factorization of least cost, or of least length.
    Cheapest { CostOrder, IntegerProgram }
    serves &["factorizations", "element", "catenary_degree"]
}

question! {
    /// ω-primality and the tame degree.
    Primality { Closure, Bullets }
    serves &["omega_primality", "tame_degree", "element"]
}

question! {
    /// The set of lengths of one element.
    Lengths { Recurrence, Sumsets }
    serves &["element"]
}

question! {
    /// The invariants of each element in a range of numbers.
    Range { Recurrence, OneByOne }
    serves &["element"]
}

/// Bostan and Mori's method is quick up to this many operations on coefficients.
const QUICK_OPERATIONS: f64 = 3e7;
/// Barvinok's cones multiply about tenfold with each dimension of the polytope. They are few up to the first
/// dimension, as costly as a quick count in the second, and in reach up to the third.
const FEW_CONES_DIMENSION: usize = 2;
const QUICK_CONES_DIMENSION: i32 = 3;
const MOST_CONES_DIMENSION: usize = 5;
const CONES_GROWTH: f64 = 10.0;
/// With more coordinates than this, few remainders are reached, so that dynamic programming is usually the best.
const FEW_COORDINATES: usize = 3;

/// What is known of an element before its factorizations are counted.
pub(crate) struct Fiber {
    /// Of the polytope of factorizations.
    pub(crate) dimension: usize,
    pub(crate) coordinates: usize,
    /// About how many operations on coefficients Bostan and Mori's method takes.
    pub(crate) operations: f64,
}

impl Count {
    /// Whether the count comes so soon that it is worth knowing before a list is made.
    pub(crate) fn is_quick(fiber: &Fiber) -> bool {
        fiber.dimension <= FEW_CONES_DIMENSION || fiber.operations <= QUICK_OPERATIONS
    }

    pub(crate) fn choose(fiber: &Fiber) -> Plan<Self> {
        if fiber.dimension <= FEW_CONES_DIMENSION {
            return Plan::with(Self::Barvinok);
        }
        if fiber.operations <= QUICK_OPERATIONS {
            return Plan::with(Self::BostanMori);
        }
        let is_in_reach = fiber.dimension <= MOST_CONES_DIMENSION;
        let cones = || QUICK_OPERATIONS * CONES_GROWTH.powi(fiber.dimension as i32 - QUICK_CONES_DIMENSION);
        let series = if is_in_reach && cones() < fiber.operations { Self::Barvinok } else { Self::BostanMori };
        // Listing wins where a large element has few factorizations.
        if fiber.coordinates == 1 {
            Plan::new().turns(Self::Listing, 100 * MILLISECOND).turns(series, 800 * MILLISECOND)
        } else if fiber.coordinates <= FEW_COORDINATES {
            let plan = Plan::new().turns(Self::Listing, 100 * MILLISECOND);
            plan.turns(Self::DynamicProgramming, 300 * MILLISECOND).turns(series, 800 * MILLISECOND)
        } else {
            Plan::new().turns(Self::DynamicProgramming, 6 * SECOND).turns(Self::Listing, SECOND).turns(series, SECOND)
        }
    }
}

impl List {
    pub(crate) fn choose() -> Plan<Self> {
        Plan::with(Self::Listing)
    }
}

/// Up to this many generators, Lenstra's method is an alternative to a basis, and takes about this much work.
const PROGRAMS_UP_TO: usize = 6;
const PROGRAMS: Work = 100 * MILLISECOND;

impl Cheapest {
    /// With one generator far below the others, the basis has about as many binomials as their ratio.
    pub(crate) fn choose(variables: usize) -> Plan<Self> {
        if variables <= PROGRAMS_UP_TO {
            Plan::new().trial(Self::CostOrder, PROGRAMS).then(Self::IntegerProgram)
        } else {
            Plan::with(Self::CostOrder)
        }
    }
}

/// The closure follows the number of bullets, which is small below so many generators.
const MANY_BULLETS_FROM: usize = 7;
/// The Apéry sets that give the bullets are listed at once up to so many bits: of the multiplicity for a semigroup, and
/// of the largest generator for an element.
const SEMIGROUP_BULLETS_BITS: usize = 24;
const ELEMENT_BULLETS_BITS: usize = 22;

impl Primality {
    /// `generators` ascend, and are given if they are coprime numbers.
    pub(crate) fn choose(generators: Option<&[Int]>, is_for_an_element: bool) -> Plan<Self> {
        match generators {
            Some([.., largest]) if is_for_an_element && largest.bits() <= ELEMENT_BULLETS_BITS => {
                Plan::with(Self::Bullets)
            }
            Some(all)
                if !is_for_an_element && all.len() >= MANY_BULLETS_FROM && all[0].bits() <= SEMIGROUP_BULLETS_BITS =>
            {
                Plan::new().turns(Self::Closure, 200 * MILLISECOND).turns(Self::Bullets, 500 * MILLISECOND)
            }
            _ => Plan::with(Self::Closure),
        }
    }
}

impl Lengths {
    /// `is_large` tells whether the theorem on sumsets holds for the element. Then only the ends need a test.
    pub(crate) fn choose(is_large: bool, has_recurrence: bool) -> Plan<Self> {
        Plan::with(if is_large && !has_recurrence { Self::Sumsets } else { Self::Recurrence })
    }
}

/// One element alone costs as much as so many steps of the recurrence, and the first as much as so many more.
const STEPS_FOR_AN_ELEMENT: i64 = 100;
const STEPS_FOR_THE_FIRST: i64 = 100_000;

/// What the recurrence gives of the fields that were asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Recurrent {
    Nothing,
    /// Something that one element alone has a quicker way to.
    Something,
    /// Something that needs the recurrence even for one element.
    Needed,
}

impl Range {
    /// The recurrence starts from 0, so it pays unless the range is short and far out.
    pub(crate) fn choose(first: &Int, last: &Int, fields: Recurrent) -> Plan<Self> {
        let is_near = *first <= (last - first) * STEPS_FOR_AN_ELEMENT + STEPS_FOR_THE_FIRST;
        if fields == Recurrent::Needed || (fields == Recurrent::Something && is_near) {
            Plan::with(Self::Recurrence).then(Self::OneByOne)
        } else {
            Plan::with(Self::OneByOne)
        }
    }
}
