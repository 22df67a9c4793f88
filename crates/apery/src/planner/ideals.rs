//! The choices within the engine `groebner`: how a Gröbner basis is found, and how its staircase is read.

use super::plan::Plan;
use crate::base::work::MILLISECOND;

/// What needs a Gröbner basis, for one kind of semigroup or the other.
const ON_A_BASIS: &[&str] = &[
    "frobenius",
    "set",
    "member",
    "groebner",
    "normal-form",
    "staircase",
    "type-set",
    "presentation",
    "betti",
    "hilbert",
    "frobenius_number",
    "genus",
    "pseudo_frobenius",
    "type",
    "apery_size",
    "betti_elements",
    "cohen_macaulay",
    "depth",
];

question! {
    /// The first Gröbner basis of a toric ideal.
    ToricIdeal { ProjectAndLift, Symmetry }
    serves ON_A_BASIS
}

question! {
    /// A Gröbner basis from generators of a lattice ideal.
    Completion { DenseCompletion, SparseCompletion }
    serves ON_A_BASIS
}

question! {
    /// The sums, the heaviest monomial and the maximal monomials of a staircase.
    Reading { Sweep, Diagram }
    serves &["frobenius", "staircase", "type-set", "frobenius_number", "genus", "pseudo_frobenius", "type", "apery_size"]
}

/// From this many variables on, most entries of a binomial with small exponents are zero.
const SPARSE_FROM: usize = 14;
/// Below this many coordinates the lifting takes at most one completion more than symmetry would.
const SYMMETRY_FROM: usize = 3;
/// From this many variables on, a staircase may have far fewer distinct slices than boxes.
const DIAGRAM_FROM: usize = 16;

pub(crate) fn may_be_sparse(variables: usize) -> bool {
    variables >= SPARSE_FROM
}

impl ToricIdeal {
    pub(crate) fn choose(variables: usize, coordinates: usize, has_lifting: bool) -> Plan<Self> {
        if may_be_sparse(variables) && coordinates >= SYMMETRY_FROM && !has_lifting {
            Plan::with(Self::Symmetry).then(Self::ProjectAndLift)
        } else {
            Plan::with(Self::ProjectAndLift)
        }
    }
}

impl Completion {
    /// The sparse form refuses as soon as the exponents are not small.
    pub(crate) fn choose(variables: usize) -> Plan<Self> {
        if may_be_sparse(variables) {
            Plan::with(Self::SparseCompletion).then(Self::DenseCompletion)
        } else {
            Plan::with(Self::DenseCompletion)
        }
    }
}

impl Reading {
    /// With many variables, either can be exponentially slower than the other.
    pub(crate) fn choose(variables: usize) -> Plan<Self> {
        if variables >= DIAGRAM_FROM {
            Plan::new().turns(Self::Diagram, 100 * MILLISECOND).turns(Self::Sweep, 200 * MILLISECOND)
        } else {
            Plan::with(Self::Sweep)
        }
    }
}

/// Whether a toric ideal that has one basis gets its next from that. Lifting takes a completion for each coordinate,
/// and from another basis one is enough.
pub(crate) fn converts(coordinates: usize) -> bool {
    coordinates > 1
}
