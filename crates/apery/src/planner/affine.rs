//! The choices for affine semigroups, cones and lattices.

use super::plan::Plan;
use super::polytopes::{Points, Searches, Size};
use crate::base::work::{self, MICROSECOND, MILLISECOND, SECOND, Work};
use crate::{Int, Method};

question! {
    AffineAperySet { Table, Lines, Groebner }
    serves &["set", "apery_size"]
}

question! {
    /// Whether a vector is an element, and its standard factorization.
    AffineMembership { Groebner, Propagation, ReducedBasis, GroupRelaxation }
    serves &["member", "normal-form", "complex"]
}

question! {
    AffineGenerators { Groebner, Inspection, Propagation, ReducedBasis }
    serves &["minimal_generators", "embedding_dimension"]
}

question! {
    /// Those of a cone that is given by many generators.
    ExtremeRays { LinearPrograms, DoubleDescription }
    serves &["cone", "extreme_rays"]
}

question! {
    /// Whether a semigroup has a hole in its normalization.
    Normality { Triangulation, Leads }
    serves &["normal"]
}

question! {
    Seminormality { Decomposition, Holes }
    serves &["seminormal"]
}

question! {
    /// The minimal generators of a semigroup that is given by a cone or a system.
    HilbertBasis { Triangulation, Conformal, ContinuedFraction }
    serves &["minimal_generators", "embedding_dimension", "solve"]
}

question! {
    GraverBasis { Conformal }
    serves &["graver"]
}

question! {
    Circuits { DoubleDescription, Conformal }
    serves &["graver", "elasticity"]
}

/// The corners of the staircase about triple with each generator outside Λ, and there is a completion for each ray.
/// This is the work for one of them.
const CORNER: Work = 8 * MICROSECOND;
/// Past so many generators outside Λ, the estimate is beyond any table.
const MOST_INNER: u32 = 16;
/// A table this cheap is always worth a try.
const LEAST_TABLE: Work = MILLISECOND;

/// A candidate is compared with about as many entries as the generator of the lines has for its order. That pays up to the first
/// order, and up to the second where a table without lines would have 2^20 classes and leave the cache.
const MOST_ORDER: i64 = 128;
const MOST_ORDER_IF_LARGE: i64 = 1024;
const CACHED_CLASSES_BITS: usize = 20;
/// The least that a class then costs. The staircase may first try for half of that.
const UNCACHED_CLASS: Work = 100;

impl AffineAperySet {
    /// `inner` generators are outside Λ, which has `rays` elements. Neither engine's cost is known in advance. That of
    /// a table follows the size of the set, so its first turn is as long as the staircase is expected to take.
    pub(crate) fn choose(inner: usize, rays: usize, classes: &Int, has_staircase: bool, has_line: bool) -> Plan<Self> {
        if has_staircase {
            return Plan::with(Self::Groebner);
        }
        let corners = 3u64.pow(inner.min(MOST_INNER as usize) as u32);
        let staircase = (corners * CORNER).saturating_mul(rays as Work).max(LEAST_TABLE);
        let table = if has_line { Self::Lines } else { Self::Table };
        let mut plan = Plan::new();
        if classes.bits() > CACHED_CLASSES_BITS {
            let share = work::times(classes.to_usize().unwrap_or(usize::MAX), UNCACHED_CLASS / 2);
            plan = plan.trial(Self::Groebner, share.min(staircase));
        }
        plan.turns(table, staircase).turns(Self::Groebner, staircase.saturating_mul(4))
    }

    /// For the generator of the lines.
    pub(crate) fn most_order(method: Method, classes: &Int) -> i64 {
        let is_large = classes.bits() > CACHED_CLASSES_BITS;
        if is_large || method == Method::Lines { MOST_ORDER_IF_LARGE } else { MOST_ORDER }
    }
}

impl AffineMembership {
    pub(crate) fn choose(has_basis: bool, searches: &Searches, size: Size) -> Plan<Self> {
        if has_basis {
            return Plan::with(Self::Groebner);
        }
        searches.or_basis(Plan::new(), Self::Groebner, |plan| {
            Points::turns(plan, size.is_combinatorial).turns(Self::GroupRelaxation, size.relaxation_turn())
        })
    }
}

impl AffineGenerators {
    /// `are_close` tells whether all weigh less than twice the lightest, in some grading. A search goes on in its next turn where it was.
    pub(crate) fn choose(are_close: bool, has_basis: bool, is_combinatorial: bool) -> Plan<Self> {
        if are_close {
            Plan::with(Self::Inspection)
        } else if has_basis {
            Plan::with(Self::Groebner)
        } else {
            Points::turns(Plan::new(), is_combinatorial).turns(Self::Groebner, 2 * MILLISECOND)
        }
    }
}

/// The linear programs for up to so many generators take no time to speak of.
const FEW_GENERATORS: usize = 64;
/// Double description keeps a bit for each generator at each facet.
const MOST_DESCRIBED: usize = 1 << 14;
/// With fewer generators than this for each dimension, there are mostly far more facets than rays.
const GENERATORS_FOR_A_DIMENSION: usize = 16;

impl ExtremeRays {
    /// Linear programs cost the square of the rays, and double description follows the facets. `None` if there is no choice
    /// worth naming.
    pub(crate) fn choose(method: Method, generators: usize, coordinates: usize) -> Option<Plan<Self>> {
        let is_forced = matches!(method, Method::LinearPrograms | Method::DoubleDescription);
        if generators <= FEW_GENERATORS && !is_forced {
            return None;
        }
        if generators > MOST_DESCRIBED {
            return Some(Plan::with(Self::LinearPrograms));
        }
        let facets = if generators < GENERATORS_FOR_A_DIMENSION * coordinates { MILLISECOND } else { 32 * MILLISECOND };
        Some(Plan::new().turns(Self::LinearPrograms, 4 * MILLISECOND).turns(Self::DoubleDescription, facets))
    }
}

/// Up to this dimension a cone has few simplices.
const FEW_SIMPLICES_DIMENSION: usize = 8;

impl Seminormality {
    /// A staircase is small even where the generators are large, and a Hilbert basis is not.
    pub(crate) fn choose(is_simplicial: bool) -> Plan<Self> {
        if is_simplicial {
            Plan::new().turns(Self::Decomposition, 8 * MILLISECOND).turns(Self::Holes, 8 * MILLISECOND)
        } else {
            Plan::with(Self::Holes)
        }
    }
}

impl Normality {
    pub(crate) fn choose(dimension: usize) -> Plan<Self> {
        if dimension <= FEW_SIMPLICES_DIMENSION {
            Plan::with(Self::Triangulation)
        } else {
            Plan::new().turns(Self::Leads, 20 * MILLISECOND).turns(Self::Triangulation, 200 * MILLISECOND)
        }
    }
}

/// Up to this dimension, the cone of a system is usually triangulated sooner than the system is completed. Past it,
/// that depends on the number of inequalities, since a completion takes a round for each.
const TRIANGULATED_SYSTEM_DIMENSION: usize = 6;

impl HilbertBasis {
    /// For a cone whose facets have been found from its rays.
    pub(crate) fn of_rays(dimension: usize, facets: usize) -> Plan<Self> {
        if dimension == 2 {
            Plan::with(Self::ContinuedFraction)
        } else if dimension > TRIANGULATED_SYSTEM_DIMENSION && facets <= 2 * dimension {
            Plan::new().turns(Self::Triangulation, 40 * MILLISECOND).turns(Self::Conformal, 20 * MILLISECOND)
        } else {
            Plan::with(Self::Triangulation)
        }
    }

    /// `dimension` is that of the lattice of its equations and congruences.
    pub(crate) fn of_system(dimension: usize, inequalities: usize) -> Plan<Self> {
        if dimension == 2 {
            Plan::with(Self::ContinuedFraction).then(Self::Triangulation)
        } else if dimension > TRIANGULATED_SYSTEM_DIMENSION && inequalities <= 2 * dimension {
            Plan::new().turns(Self::Conformal, SECOND).turns(Self::Triangulation, 250 * MILLISECOND)
        } else if dimension > TRIANGULATED_SYSTEM_DIMENSION && inequalities <= 3 * dimension {
            Plan::new().turns(Self::Conformal, 80 * MILLISECOND).turns(Self::Triangulation, 20 * MILLISECOND)
        } else {
            let plan =
                Plan::new().trial(Self::Triangulation, 40 * MILLISECOND).trial(Self::Conformal, 20 * MILLISECOND);
            plan.turns(Self::Triangulation, 6 * SECOND).turns(Self::Conformal, SECOND)
        }
    }
}

impl GraverBasis {
    pub(crate) fn choose() -> Plan<Self> {
        Plan::with(Self::Conformal)
    }
}

impl Circuits {
    /// The Graver basis holds the circuits, and is seldom found sooner.
    pub(crate) fn choose() -> Plan<Self> {
        Plan::with(Self::DoubleDescription)
    }
}

/// Whether only the generators on extreme rays go into a hull. Finding those pays if there are many others.
pub(crate) fn places_only_rays(generators: usize) -> bool {
    const MOST_PLACED: usize = 256;
    generators > MOST_PLACED
}
