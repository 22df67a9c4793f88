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
//!
//! The feature `serde` lets integers, lists, semigroups and answers be stored and read back.
//! The feature `num-bigint` converts between [`Int`] and the `BigInt` and `BigUint` of `num-bigint` 0.5.

// Each layer uses only those before it; the project's `test_layers.py` holds them to that.
#[macro_use]
mod base;

mod planner;

mod lattice;

mod polytope;

mod counting;

mod monomial;

mod staircase;

mod cone;

mod groebner;

mod engine;

mod ring;

mod semigroup;

mod system;

mod invariant;

mod notation;

mod census;

mod family;

mod draw;

#[doc(hidden)]
pub mod four_ti_two;

pub use base::budget::Budget;
pub use base::element::{Element, Elements};
pub use base::error::{Error, ErrorKind, Result};
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
#[doc(hidden)]
pub use base::host::Host;
pub use base::host::Progress;
pub use base::int::Int;
pub use base::iterators::Entries;
pub use base::list::{Integers, Vectors};
pub use base::method::Method;
pub use base::remedy::Remedy;
pub use census::Census;
#[doc(hidden)]
pub use census::CensusTable;
pub use counting::Formula;
pub use draw::Picture;
pub use engine::answers::{Binomial, GroebnerBasis, NormalForm, Staircase, TypeSet};
pub use engine::order::{Order, Tie};
pub use family::Family;
pub use invariant::{ElementField, Field, Filter, Value};
pub use notation::{InputFormat, Noted, Reader, Reading};
pub use planner::Explained;
pub use ring::{
    BettiNumbers, DivisorComplex, Factorizations, FreeResolution, GradedBetti, HilbertSeries, Presentation, Term,
};
#[doc(hidden)]
pub use semigroup::BettiTable;
pub use semigroup::{AffineSemigroup, Cone, Ideal, Lattice, NumericalSemigroup, Semigroup};
pub use system::{LinearSystem, Objective, Optimum, Relation, Solutions};
