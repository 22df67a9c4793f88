//! The public types, and all their methods. Each holds its engines and its ring, and passes its budget down.

mod affine;
mod betti_table;
mod comparison;
mod cone;
mod either;
mod graded;
mod ideal;
mod lattice;
mod numerical;
#[cfg(feature = "serde")]
mod serialization;
mod shared;

pub use affine::AffineSemigroup;
pub use betti_table::BettiTable;
pub use cone::Cone;
pub(crate) use cone::Grading;
pub use either::Semigroup;
pub use ideal::Ideal;
pub use lattice::Lattice;
pub use numerical::NumericalSemigroup;
