//! Rational cones: their rays and facets, and the Hilbert bases of their lattice points.

mod conformal;
mod graver;
mod hull;
mod points;
mod rays;
mod simplicial;
mod solutions;

pub(crate) use graver::{circuits, graver_basis};
pub(crate) use points::LatticeCone;
pub(crate) use rays::{Pointedness, combination, extreme_rays, pointedness};
pub(crate) use solutions::System;
