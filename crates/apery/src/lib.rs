//! Exact computation with numerical and affine semigroups, for generators of any size.
//!
//! The Apéry set of a semigroup is the staircase of standard monomials under a Gröbner basis (Márquez-Campos, Ojeda
//! and Tornero, *On the computation of the Apéry set of numerical monoids and affine semigroups*). This crate keeps
//! the staircase by its corners and reads the invariants off it, or uses a table of residues where that is faster.
//!
//! ```
//! use apery::{Int, NumericalSemigroup};
//!
//! let s = NumericalSemigroup::new([7, 8, 9, 13])?;
//! assert_eq!(s.apery_set(7)?, [0, 8, 9, 13, 17, 18, 26]);
//! assert_eq!((s.frobenius_number()?, s.genus()?), (19.into(), 10.into()));
//!
//! let a = Int::from(10).pow(100);
//! let huge = NumericalSemigroup::new([&a + 0, &a + 1])?;
//! assert_eq!(huge.frobenius_number()?, &a * &a - &a - 1);
//! # Ok::<(), apery::Error>(())
//! ```
//!
//! Start from [`NumericalSemigroup`] or [`AffineSemigroup`]; [`Semigroup`] is either, and is what text parses to.
//! A [`Budget`] limits time and memory. Threads come from the current `rayon` pool.

mod affine;
mod answers;
mod bits;
mod budget;
mod cache;
mod census;
mod draw;
mod element;
mod error;
mod factorization;
mod groebner;
mod homology;
mod int;
mod invariant;
mod lattice;
mod list;
mod memory;
mod monomial;
mod notation;
mod numerical;
mod order;
mod parallel;
mod semigroup;
mod simd;
mod staircase;
mod standard;
mod table;
#[cfg(test)]
mod testing;

pub use affine::AffineSemigroup;
pub use answers::{Binomial, GroebnerBasis, NormalForm, Staircase, TypeSet};
pub use budget::{Budget, Progress};
pub use census::Census;
pub use draw::Picture;
pub use element::{Element, Elements};
pub use error::{Error, ErrorKind, Result};
pub use factorization::Factorizations;
pub use homology::{BettiNumbers, DivisorComplex, GradedBetti, HilbertSeries, Presentation};
pub use int::Int;
pub use invariant::{Field, Filter, Value};
pub use list::{Integers, Vectors};
pub use notation::InputFormat;
pub use numerical::{Method, NumericalSemigroup};
pub use order::{Order, Tie};
pub use semigroup::Semigroup;
