//! Every choice of an algorithm.
//!
//! A question with several algorithms has an enum of them and one `choose`, which turns facts about the input into a
//! [`Plan`]. The planner knows no mathematics, and an algorithm knows nothing of the others: where the input
//! is not of its kind, it refuses with a reason, and the plan goes on.
//!
//! There are two ways to choose. Where the costs can be estimated, the cheaper algorithm runs, perhaps after a short
//! trial of the other. Where they cannot, the algorithms take turns that grow. Both are measured in counted work.
//!
//! | File | Questions |
//! | --- | --- |
//! | `numerical` | the Frobenius number, genus, type, membership, minimal generators and Apéry sets of numbers |
//! | `affine` | affine Apéry sets and minimal generators, normality and seminormality, Hilbert and Graver bases, circuits |
//! | `ideals` | Gröbner bases, and how a staircase is read |
//! | `homology` | presentations, Betti numbers, resolutions, Hilbert series and functions, depth and regularity |
//! | `factorizations` | counts, cheapest factorizations, ω-primality, lengths, ranges of elements |
//! | `polytopes` | the two searches for lattice points, a search against a basis, unbounded systems |
//! | `census` | the census |

#[macro_use]
mod plan;

pub(crate) mod affine;
mod catalogue;
pub(crate) mod census;
pub(crate) mod costs;
mod explained;
pub(crate) mod factorizations;
pub(crate) mod homology;
pub(crate) mod ideals;
pub(crate) mod numerical;
pub(crate) mod polytopes;
mod run;
#[cfg(test)]
mod tests;

pub use explained::Explained;
pub(crate) use plan::Plan;
