//! Integer kernels, LLL, linear and integer programs, and the enumeration of lattice points.

mod echelon;
pub(crate) mod enumeration;
pub(crate) mod group;
mod inverse;
mod lehmer;
mod lll;
pub(crate) mod program;
mod row;
pub(crate) mod simplex;
mod sublattice;

pub(crate) use echelon::{Echelon, independent, independent_at_any_cost};
pub(crate) use inverse::Inverse;
pub(crate) use lehmer::shorten_roughly;
pub(crate) use lll::Reduced;
pub(crate) use sublattice::{Sublattice, kernel};

use crate::Int;
use crate::base::int::subtract_multiple;

/// The sum of the rows of `basis`, each times its coefficient.
pub(crate) fn combined(coefficients: &[Int], basis: &[Vec<Int>]) -> Vec<Int> {
    let mut sum = vec![Int::ZERO; basis[0].len()];
    for (coefficient, row) in coefficients.iter().zip(basis) {
        subtract_multiple(&mut sum, &-coefficient, row);
    }
    sum
}

/// A nonzero vector divided by the gcd of its coordinates.
pub(crate) fn primitive(vector: &[Int]) -> Vec<Int> {
    let gcd = Int::gcd_of(vector);
    vector.iter().map(|x| x / &gcd).collect()
}

/// Small integers in about the same ratios as `weights`, to scale coordinates by. Zero stays zero.
pub(crate) fn proportions(weights: &[Int]) -> Vec<Int> {
    let shortest = weights.iter().filter(|w| !w.is_zero()).map(Int::bits).min().unwrap_or(0);
    weights.iter().map(|w| w >> shortest.saturating_sub(5)).collect()
}

pub(crate) fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows.first().map_or(0, Vec::len)).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
