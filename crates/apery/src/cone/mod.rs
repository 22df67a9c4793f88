//! Rational cones.

mod rays;

pub(crate) use rays::{Pointedness, combination, extreme_rays, pointedness};
