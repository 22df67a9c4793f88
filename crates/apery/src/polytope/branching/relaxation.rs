//! A polytope in floating point: the real s with `low[i]` ≤ a_i·s ≤ `high[i]`, where s_j is the coefficient of the j-th
//! basis vector. Rows and columns are scaled by powers of 2, so that numbers of any length fit.
//!
//! Floating point only proposes. Each bound that is used is proved as by Neumaier and Shcherbina (*Safe bounds in linear
//! and mixed-integer linear programming*): for any multipliers y at all, and r = g − Σ y_i·a_i,
//!
//! > g·s ≤ Σ y_i·(`high[i]` if y_i > 0, else `low[i]`) + |r|₁·S, where S bounds every |s_j|.
//!
//! Let M_i = max(|`low[i]`|, |`high[i]`|) + |a_i|₁·S. Each datum has a relative error below 2^−52, and each sum has at most
//! k + 2 terms, for k basis vectors. So the data, the part of each row that fixed coefficients give, the residual and the
//! sum above are together wrong by less than ε·(Σ |y_i|·M_i + M_g), with ε = 8(k + 4)·2^−52. That is added to the bound.

use super::super::bounds::Polytope;
use super::super::coset::Coset;
use crate::Int;

/// It covers whatever is lost where a number underflows.
const UNDERFLOW: f64 = 1e-200;
/// Floating point tells the integers of a range apart up to this length, with room for its tolerances.
const NARROW_RANGE: f64 = (1 << 22) as f64;
/// So many leading bits of a long bound are taken from floating point.
const BOUND_BITS: i64 = 40;

/// Its rows are the constraints, and then the unit vector of each coefficient.
pub(super) struct Relaxation {
    /// The coordinate of the polytope that each constraint stands for. It is measured from the origin of the coset.
    pub(super) coordinates: Vec<usize>,
    pub(super) rank: usize,
    /// One row after another.
    rows: Vec<f64>,
    pub(super) low: Vec<f64>,
    pub(super) high: Vec<f64>,
    /// The integer of each row is 2 to this power times its value.
    exponents: Vec<i64>,
    /// S, and M for each row.
    pub(super) size: f64,
    magnitudes: Vec<f64>,
}

fn power_of_two(exponent: i64) -> f64 {
    2f64.powi(exponent.clamp(-1100, 1100) as i32)
}

/// `number` over 2 to the `exponent`.
fn scaled(number: &Int, exponent: i64) -> f64 {
    if number.is_zero() {
        return 0.0;
    }
    let dropped = number.bits().saturating_sub(60);
    let leading = (number >> dropped).to_i64().expect("it has at most 61 bits");
    leading as f64 * power_of_two(dropped as i64 - exponent)
}

impl Relaxation {
    /// Its size is still to be set.
    pub(super) fn new(polytope: &Polytope, coset: &Coset) -> Self {
        let coordinates: Vec<usize> = (0..coset.origin.len()).filter(|&coordinate| coset.varies(coordinate)).collect();
        let mut exponents: Vec<i64> = coordinates.iter().map(|&c| polytope.extent(c).bits() as i64).collect();
        let column_exponent = |vector: &Vec<Int>| {
            let entries = coordinates.iter().zip(&exponents).filter(|(c, _)| !vector[**c].is_zero());
            entries.map(|(&c, exponent)| vector[c].bits() as i64 - exponent).max().expect("a basis vector is not 0")
        };
        let columns: Vec<i64> = coset.basis.iter().map(column_exponent).collect();
        let rank = columns.len();
        let mut rows = Vec::new();
        for (&c, exponent) in coordinates.iter().zip(&exponents) {
            rows.extend(coset.basis.iter().zip(&columns).map(|(vector, column)| scaled(&vector[c], exponent + column)));
        }
        rows.extend((0..rank * rank).map(|place| if place % (rank + 1) == 0 { 1.0 } else { 0.0 }));
        let side = |bounds: &[Int]| {
            let sides = coordinates.iter().zip(&exponents);
            sides.map(|(&c, &exponent)| scaled(&(&bounds[c] - &coset.origin[c]), exponent)).collect()
        };
        let (low, high) = (side(&polytope.low), side(&polytope.high));
        exponents.extend(columns.iter().map(|column| -column));
        Relaxation { coordinates, rank, rows, low, high, exponents, size: f64::INFINITY, magnitudes: Vec::new() }
    }

    pub(super) fn constraints(&self) -> usize {
        self.coordinates.len()
    }

    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.rows[row * self.rank..][..self.rank]
    }

    /// The larger side of a constraint, or 0 for a unit vector.
    pub(super) fn side(&self, row: usize) -> f64 {
        if row < self.constraints() { self.low[row].abs().max(self.high[row].abs()) } else { 0.0 }
    }

    /// |a|₁ for a row.
    pub(super) fn length(&self, row: usize) -> f64 {
        self.row(row).iter().map(|a| a.abs()).sum()
    }

    pub(super) fn epsilon(&self) -> f64 {
        8.0 * (self.rank + 4) as f64 * f64::EPSILON
    }

    pub(super) fn set_size(&mut self, size: f64) {
        self.size = size;
        self.magnitudes = (0..self.exponents.len()).map(|row| self.side(row) + self.length(row) * size).collect();
    }

    /// M for a row. It bounds the row's value.
    pub(super) fn magnitude(&self, row: usize) -> f64 {
        self.magnitudes[row] + UNDERFLOW / f64::EPSILON
    }

    /// The integer that one unit of coefficient `j` stands for.
    pub(super) fn integers_in_a_unit(&self, j: usize) -> f64 {
        power_of_two(self.exponents[self.constraints() + j])
    }

    /// Whether the range of coefficient `j` is short enough for floating point.
    pub(super) fn is_short(&self, j: usize) -> bool {
        self.size * self.integers_in_a_unit(j) <= NARROW_RANGE
    }

    /// Whether that holds for all coefficients but the first, whose range is found in integers.
    pub(super) fn is_narrow(&self) -> bool {
        (1..self.rank).all(|j| self.is_short(j))
    }

    /// An upper bound for the integer of `row`, from one for its value.
    pub(super) fn integer_bound(&self, row: usize, bound: f64) -> Int {
        let exponent = self.exponents[row];
        if exponent <= BOUND_BITS {
            return Int::from((bound * power_of_two(exponent)).floor() as i128);
        }
        &Int::from((bound * power_of_two(BOUND_BITS)).ceil() as i128) << (exponent - BOUND_BITS) as usize
    }
}
