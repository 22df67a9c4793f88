//! Rational cones: their rays, facets and faces, and the Hilbert bases of their lattice points.

mod adjacency;
mod circuits;
mod conformal;
mod entry;
mod faces;
mod graded;
mod graver;
mod hull;
mod parallelepiped;
mod pattern_tree;
mod plane;
mod points;
mod rays;
mod sets;
mod shape;
mod sieve;
mod simplicial;
mod solutions;
mod span;
mod triangulation;
mod values;

pub(crate) use graded::GradedCone;
pub(crate) use graver::{circuits, graver_basis, is_positive};
pub(crate) use points::{LatticeCone, Spanned, minimal_within};
pub(crate) use rays::{Pointedness, combination, extreme_rays, pointedness};
pub(crate) use shape::Shape;
pub(crate) use solutions::System;
