//! Counting lattice points without listing them, and the series and formulas that hold such counts.
//!
//! | File | Job |
//! | --- | --- |
//! | `dictionary`, `vertices` | a simplicial cone as a simplex tableau, and the walk over the vertices of a polyhedron |
//! | `barvinok` | the lattice points of a polytope, as a sum over cones |
//! | `decomposition`, `characters` | a cone as a signed sum of smaller ones, and what one of small index adds to the count |
//! | `primes` | the arithmetic of that sum |
//! | `triangulation`, `degrees` | the lattice points of a graded cone, by half-open simplicial cones |
//! | `series`, `formula`, `polynomial` | fractions in one variable, and quasi-polynomials |

mod barvinok;
mod characters;
mod decomposition;
mod degrees;
mod dictionary;
mod formula;
pub(crate) mod polynomial;
mod primes;
mod series;
mod triangulation;
mod vertices;

pub(crate) use barvinok::Barvinok;
pub use formula::Formula;
pub(crate) use series::{Series, checked_length, cover_of_poles};
pub(crate) use triangulation::{Measure, Triangulation};
