//! Gröbner bases of lattice ideals.
//!
//! The binomial y^u − y^v is held as the one vector u − v: its positive part is the lead, its negative part the
//! trail. Common factors cancel by themselves, which is sound because lattice ideals are saturated.

mod basis;
mod completion;
mod cycles;
mod lift;
mod order;
mod problem;
mod projection;
mod reduction;
mod revlex;
mod sparse;
mod symmetry;
mod toric;

pub(crate) use basis::Basis;
pub(crate) use completion::complete;
pub(crate) use order::{Key, TermOrder};
pub(crate) use sparse::minimal_subset;
pub(crate) use toric::Toric;
