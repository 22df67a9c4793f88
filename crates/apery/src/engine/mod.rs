//! The engines that find an Apéry set.
//!
//! | Engine | Holds the Apéry set as | For |
//! | --- | --- | --- |
//! | `table` | one level for each residue | numerical semigroups of small multiplicity |
//! | `antichains` | the minimal points of each class, or where its lines start | simplicial affine semigroups with a small Apéry set |
//! | `holes` | the lattice of relations | the largest element and normal forms, for up to 16 generators without structure |
//! | `standard` | the corners of a Gröbner staircase | any semigroup |
//!
//! [`Numerical`] and [`Affine`] keep the engines of one semigroup, with all that these have found.

mod affine;
pub(crate) mod answers;
mod antichains;
mod apery_set;
mod classes;
mod cosets;
mod holes;
mod in_lambda;
mod lookups;
mod membership;
mod numerical;
pub(crate) mod order;
mod residues;
mod saturation;
mod seminormal;
pub(crate) mod standard;
mod summands;
pub(crate) mod table;

pub(crate) use affine::Affine;
pub(crate) use apery_set::Engine;
pub(crate) use numerical::{Gluing, Numerical, greedy, splittings};
pub(crate) use residues::Residues;
