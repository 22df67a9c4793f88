//! The choices for factorizations and their invariants.

use super::plan::Plan;
use super::polytopes::{Best, Points, Searches, Size};
use crate::Int;
use crate::base::work::{MILLISECOND, Work};

question! {
    /// The number of factorizations of an element.
    Count { BostanMori, Barvinok, DynamicProgramming, Listing, Propagation, ReducedBasis }
    serves &["factorizations", "element", "solve"]
}

question! {
    /// The largest number with at most so many factorizations.
    FewFactorizations { Table, Groebner }
    serves &["frobenius"]
}

question! {
    /// The factorizations themselves.
    List { Listing, Propagation, ReducedBasis }
    serves &["factorizations"]
}

question! {
    /// A factorization of least cost, or of least length.
    Cheapest { CostOrder, IntegerProgram, Propagation, ReducedBasis, GroupRelaxation }
    serves &["factorizations", "element"]
}

question! {
    /// The least lengths in the degrees of the relations.
    ShortestLengths { CostOrder, IntegerProgram }
    serves &["catenary_degree"]
}

question! {
    /// ω-primality and the tame degree.
    Primality { Closure, Bullets }
    serves &["omega_primality", "tame_degree", "element"]
}

question! {
    /// The set of lengths of one element.
    Lengths { Recurrence, Sumsets, Window }
    serves &["element"]
}

question! {
    /// The catenary degree of one element.
    Catenary { Recurrence, Window }
    serves &["element"]
}

question! {
    /// The invariants of each element in a range of numbers.
    Range { Recurrence, OneByOne, Window }
    serves &["element"]
}

/// Bostan and Mori's method is quick up to this many operations on coefficients.
const QUICK_OPERATIONS: f64 = 3e7;
/// Up to this many it is done before a search has started.
const FEW_OPERATIONS: f64 = 3e5;
/// Up to this dimension of the polytope, Barvinok's cones are few whatever the numbers.
pub(crate) const FEW_CONES_DIMENSION: usize = 2;
/// Their first turn. It is long, since they go on where it has ended, and the others start again.
const CONES_TURN: Work = 32 * MILLISECOND;
/// The work of one of those operations on coefficients.
pub(crate) const OPERATION: Work = 20;
/// The work of one sum in the table for at most p factorizations.
const SUM_IN_A_TABLE: i64 = 12;
/// With more coordinates than this, few remainders are reached, so that dynamic programming is usually the best.
const FEW_COORDINATES: usize = 3;

/// From this multiple of the sum of the generators on, there are mostly too many factorizations to meet one by one.
pub(crate) const LARGE_MULTIPLE: i64 = 64;

/// What is known of an element before its factorizations are counted.
pub(crate) struct Fiber {
    /// Of the polytope of factorizations. Past [`FEW_CONES_DIMENSION`], a lower bound will do.
    pub(crate) dimension: usize,
    pub(crate) coordinates: usize,
    /// About how many operations on coefficients Bostan and Mori's method takes.
    pub(crate) operations: f64,
    pub(crate) is_combinatorial: bool,
    /// Whether the element has the degree of [`LARGE_MULTIPLE`] times the sum of the generators.
    pub(crate) is_large: bool,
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
        if fiber.operations <= FEW_OPERATIONS {
            return Plan::with(Self::BostanMori);
        }
        // A search wins where there are few factorizations, however large the element is.
        if fiber.operations <= QUICK_OPERATIONS {
            let halving = fiber.operations as Work * OPERATION;
            let cones = Plan::new().trial(Self::Barvinok, halving / 8);
            return cones.trial(Self::ReducedBasis, halving / 20).then(Self::BostanMori);
        }
        // For numbers the cost of halving is known, so it waits for a turn that is long enough.
        let mut halving = 2 * CONES_TURN;
        let mut plan = Plan::new();
        let merging;
        if fiber.is_large {
            plan = plan.turns(Self::Barvinok, CONES_TURN);
            plan = plan.turns(Self::ReducedBasis, CONES_TURN / 16).turns(Self::Propagation, CONES_TURN / 64);
            merging = CONES_TURN / 64;
        } else {
            plan = Points::turns(plan.trial(Self::Barvinok, CONES_TURN / 8), fiber.is_combinatorial);
            merging = match fiber.coordinates {
                ..=FEW_COORDINATES => 20 * MILLISECOND,
                _ if fiber.is_combinatorial => 100 * MILLISECOND,
                _ => 8 * MILLISECOND,
            };
        }
        if fiber.coordinates > 1 {
            plan = plan.turns(Self::DynamicProgramming, merging);
            halving = if fiber.coordinates <= FEW_COORDINATES { merging } else { merging / 6 };
        }
        plan = plan.turns(Self::BostanMori, halving);
        if fiber.is_large { plan } else { plan.turns(Self::Barvinok, 2 * CONES_TURN) }
    }
}

impl FewFactorizations {
    /// The table has up to p + 1 sums in each class. The staircase has about p times as many corners as that of the Apéry set.
    pub(crate) fn choose(m: &Int, p: u64, generators: usize) -> Plan<Self> {
        let table = (m * Int::from(p) + m) * Int::from(generators) * SUM_IN_A_TABLE;
        if generators == 2 {
            Plan::with(Self::Groebner)
        } else if table < MILLISECOND as i64 {
            Plan::with(Self::Table).then(Self::Groebner)
        } else {
            Plan::new().turns(Self::Groebner, 2 * MILLISECOND).turns(Self::Table, 8 * MILLISECOND)
        }
    }
}

/// With so many factorizations the polytope is full of them, and a search meets few dead ends.
const MANY_FACTORIZATIONS: i64 = 10_000;

impl List {
    /// `listed` is the length of a list that is known to be whole. Listing needs an engine for each tail of the
    /// generators, which small numbers have at once.
    pub(crate) fn choose(fiber: &Fiber, listed: Option<&Int>) -> Plan<Self> {
        if listed.is_some_and(|listed| *listed >= MANY_FACTORIZATIONS) {
            return Plan::with(Self::ReducedBasis).then(Self::Listing);
        }
        if Count::is_quick(fiber) && fiber.coordinates == 1 {
            Points::turns(Plan::new().turns(Self::Listing, 2 * MILLISECOND), false)
        } else {
            Points::turns(Plan::new(), fiber.is_combinatorial).turns(Self::Listing, MILLISECOND)
        }
    }
}

/// Up to this many generators, Lenstra's method is an alternative to a basis, and takes about this much work.
const PROGRAMS_UP_TO: usize = 6;
const PROGRAMS: Work = 100 * MILLISECOND;
/// Numbers with no more bits have a small basis, and many factorizations that cost nearly the least.
const SMALL_BASIS_BITS: usize = 10;

/// The first turn of the basis of a table.
const TABLE_BASIS_TURN: Work = 128 * MILLISECOND;

impl Cheapest {
    /// With one generator far below the others, the basis has about as many binomials as their ratio.
    pub(crate) fn choose(generators: &[Vec<Int>], has_basis: bool, searches: &Searches, size: Size) -> Plan<Self> {
        let programs = |plan| Best::turns(plan, Self::GroupRelaxation, size);
        if has_basis {
            Plan::with(Self::CostOrder)
        } else if generators.len() <= PROGRAMS_UP_TO {
            Plan::new().trial(Self::CostOrder, PROGRAMS).then(Self::IntegerProgram)
        } else if generators.iter().all(|a| a.len() == 1 && a[0].bits() <= SMALL_BASIS_BITS) {
            programs(Plan::new()).turns(Self::CostOrder, 4 * PROGRAMS)
        } else if size.is_combinatorial {
            // The basis of a table has small entries.
            programs(Plan::new()).turns(Self::CostOrder, TABLE_BASIS_TURN)
        } else {
            searches.or_basis(Plan::new(), Self::CostOrder, programs)
        }
    }
}

impl ShortestLengths {
    /// As for [`Cheapest`], but there are many degrees, so that a basis pays.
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
    /// `is_listed` tells, if its lengths are known already, whether they come from a list of its factorizations.
    pub(crate) fn choose(is_large: bool, is_listed: Option<bool>) -> Plan<Self> {
        match is_listed {
            Some(true) => Plan::with(Self::Window),
            Some(false) => Plan::with(Self::Recurrence),
            None if is_large => Plan::with(Self::Sumsets),
            None => Plan::new().turns(Self::Recurrence, RECURRENCE_TURN).turns(Self::Window, WINDOW_TURN),
        }
    }
}

/// The recurrence follows the number of an element's divisors, and a search that of its factorizations. The search
/// soon refuses if those are many, so it has the longer turns.
const RECURRENCE_TURN: Work = 2 * MILLISECOND;
const WINDOW_TURN: Work = 32 * MILLISECOND;

impl Catenary {
    /// The recurrence needs a presentation first, and a short list needs nothing.
    pub(crate) fn choose(has_classes: bool) -> Plan<Self> {
        if has_classes {
            Plan::with(Self::Recurrence)
        } else {
            Plan::new().turns(Self::Window, WINDOW_TURN).turns(Self::Recurrence, WINDOW_TURN)
        }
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
    /// Something that one element alone needs the recurrence for, unless it has few factorizations.
    Needed,
}

/// One element alone costs as much as a search spends on 2 to this power factorizations, for each generator. But no
/// search is begun for more than 2 to the second power of them for each element.
const FACTORIZATION_BITS_FOR_A_GENERATOR: f64 = 2.0;
const MOST_FACTORIZATION_BITS: f64 = 24.0;

/// About log₂ of the number of factorizations of an element near `number`. That is the volume of their simplex, with
/// each exponent allowed down to −1/2.
fn factorization_bits(generators: &[Int], number: &Int) -> f64 {
    let size = (number + generators.iter().sum::<Int>() / 2).log2();
    let factorial: f64 = (1..generators.len()).map(|k| (k as f64).log2()).sum();
    generators.iter().map(|a| size - a.log2()).sum::<f64>() - size - factorial
}

impl Range {
    /// The recurrence starts from 0, so it pays unless the range is short and far out. A window costs as much as its
    /// elements have factorizations.
    pub(crate) fn choose(generators: &[Int], first: &Int, last: &Int, fields: Recurrent) -> Plan<Self> {
        let useful: Vec<Int> = generators.iter().filter(|a| *a <= last).cloned().collect();
        let affordable = (FACTORIZATION_BITS_FOR_A_GENERATOR * useful.len() as f64).min(MOST_FACTORIZATION_BITS);
        let bits = factorization_bits(&useful, last);
        let is_sparse = match fields {
            // The factorizations would only tell the elements from the gaps.
            Recurrent::Nothing => bits <= 0.0,
            Recurrent::Something => bits <= affordable,
            // The distance of each two is needed.
            Recurrent::Needed => bits <= affordable / 2.0,
        };
        let is_near = *first <= (last - first) * STEPS_FOR_AN_ELEMENT + STEPS_FOR_THE_FIRST;
        // Below 0 bits, most numbers are gaps, which only a window passes over.
        let is_nearly_empty = bits < 0.0 && *last > STEPS_FOR_THE_FIRST;
        let recurs = match fields {
            Recurrent::Nothing => false,
            Recurrent::Something => is_near && !is_nearly_empty,
            Recurrent::Needed => (is_near && !is_nearly_empty) || !is_sparse,
        };
        if recurs {
            let next = if is_sparse { Self::Window } else { Self::OneByOne };
            Plan::with(Self::Recurrence).then(next).then(Self::OneByOne)
        } else if is_sparse {
            Plan::with(Self::Window).then(Self::OneByOne)
        } else {
            Plan::with(Self::OneByOne)
        }
    }
}
