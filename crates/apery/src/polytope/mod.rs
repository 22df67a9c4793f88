//! The lattice points of a polytope. Membership, factorizations, a window of elements, an integer program and a
//! bounded system are all this one search.
//!
//! [`propagation`] works on the given unknowns, and suits sparse systems with small entries. [`branching`] works in a
//! reduced basis of the solutions of the equations, and suits dense ones. Neither finds its points in any order;
//! [`Ordered`] makes that from either.

mod bounds;
mod boxes;
mod branching;
mod coset;
mod first;
mod found;
mod interval;
mod ordered;
mod polyhedron;
mod propagation;
mod recession;
mod search;
mod standard_form;

pub(crate) use bounds::Polytope;
pub(crate) use found::Key;
pub(crate) use interval::Interval;
pub(crate) use ordered::{Ordered, first_points};
pub(crate) use polyhedron::Polyhedron;
pub(crate) use recession::Quotient;
pub(crate) use search::Search;
pub(crate) use standard_form::StandardForm;
