//! Presentations, divisor complexes, Betti numbers and Hilbert series (§7 of the paper).
//!
//! The divisor complex Δ_b holds the sets F of generators with b − ΣF in the semigroup. Its reduced homology in
//! dimension i − 1 has the rank of the Betti number β_(i,b) (Campillo and Marijuán).

mod artinian;
mod betti;
mod chains;
mod complex;
mod decomposition;
mod depth;
mod divisors;
mod glued;
mod gluing_tree;
mod graded;
mod hilbert;
mod listed;
mod maps;
mod presentation;
mod rank;
mod standard;

pub use betti::{BettiNumbers, GradedBetti};
pub use complex::DivisorComplex;
pub use hilbert::HilbertSeries;
pub use presentation::Presentation;
