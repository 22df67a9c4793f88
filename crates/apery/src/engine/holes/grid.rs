//! Relations as corners on a grid of a few thousand steps. Coordinate i is the exponent of generator i times its
//! weight, so those of a relation sum to 0.
//!
//! Corners are rounded up, so each covers no more than it truly does. To miss one costs time, never the answer.

use std::ops::ControlFlow;

use super::corners::{Cell, Corners, LIMIT};
use super::short::ShortRelations;
use crate::base::budget::Ticker;
use crate::base::parallel::{each, threads};
use crate::base::simd::vectorized;
use crate::base::work::Work;
use crate::lattice::enumeration::point::{Point, WIDTH, greater, plus_multiple};
use crate::lattice::enumeration::{GramSchmidt, Simplex, enumerate};
use crate::{Budget, Error, Result};

/// Sums of basis vectors are exact in doubles while their entries and their number stay below these powers of 2.
pub(super) const ENTRY_BITS: usize = 40;
const MOST_SUMMANDS: f64 = 4096.0;
/// A scale is above its true value by at most this share, and by more than any rounding of a product with it.
pub(super) const SCALE_ERROR: f64 = 2e-14;
/// How far the Gram–Schmidt lengths may be from their mean.
const BALANCED_WITHIN: f64 = 4.0;

/// From so many variables on, the short relations are listed on several threads, each of which repeats the top levels.
const THREADS_FROM: usize = 8;
const MOST_THREADS: usize = 64;
/// One step of that listing.
const LISTING_STEP: Work = 200;

/// The modulus has the last coordinate, and is no variable.
pub(super) struct Grid {
    pub(super) variables: usize,
    form: GramSchmidt,
    pub(super) simplex: Simplex,
    /// The leading bits of the basis.
    rows: Vec<Point>,
    /// A bound on what the dropped bits of a sum amount to.
    errors: Point,
    /// The steps of the grid for each unit of `rows`, rounded up.
    scales: Point,
}

pub(super) fn unbalanced() -> Error {
    Error::refusal("some relations among the generators are much shorter than the others")
}

impl Grid {
    /// `cuts` tells how many bits were dropped in each coordinate.
    pub(super) fn new(rows: Vec<Point>, cuts: &[usize], scales: Point, budget: &Budget) -> Result<Self> {
        let in_steps = |row: &Point| (0..cuts.len()).map(|i| row[i] * scales[i]).collect();
        let basis: Vec<Vec<f64>> = rows.iter().map(in_steps).collect();
        let form = GramSchmidt::new(&basis);
        if !form.is_balanced(BALANCED_WITHIN) || !scales[..cuts.len()].iter().all(|scale| scale.is_normal()) {
            return Err(unbalanced());
        }
        // An entry errs by its scale's error, and by less than one unit where bits were dropped.
        let mut error: f64 = 0.0;
        let mut errors = [0.0; WIDTH];
        for (i, &cut) in cuts.iter().enumerate() {
            let unit = if cut > 0 { 1.0 } else { 0.0 };
            errors[i] = unit * MOST_SUMMANDS;
            for row in &basis {
                error = error.max(unit * scales[i] + SCALE_ERROR * row[i].abs());
            }
        }
        let simplex = Simplex::new(&basis, &form, error, budget)?;
        Ok(Grid { variables: rows.len(), form, simplex, rows, errors, scales })
    }

    /// The corner of ± the relation with these coefficients, if its total is below `bound`. Its lead is the side with
    /// less of the modulus, or else of the last variable in which the sides differ.
    #[inline(always)]
    fn corner(&self, coefficients: &[f64], bound: f64) -> Option<Cell> {
        let mut relation = [0.0; WIDTH];
        let mut summands = 0.0;
        for (row, &times) in self.rows.iter().zip(coefficients) {
            relation = plus_multiple(&relation, times, row);
            summands += times.abs();
        }
        let deciding = (0..=self.variables).rfind(|&i| relation[i] != 0.0 || self.errors[i] > 0.0)?;
        let is_sign_sure = summands <= MOST_SUMMANDS && relation[deciding].abs() > self.errors[deciding];
        let sign = -relation[deciding].signum();
        let mut steps = [0.0; WIDTH];
        for i in 0..WIDTH {
            steps[i] = greater(((sign * relation[i] + self.errors[i]) * self.scales[i]).ceil(), 0.0);
        }
        (is_sign_sure && steps.iter().sum::<f64>() < bound).then(|| steps.map(|x| x as u16))
    }

    /// Most of the corners whose total is below `bound`. It refuses if there are more than `most`.
    pub(super) fn short_corners(&self, bound: f64, has_ties: bool, most: usize, budget: &Budget) -> Result<Corners> {
        // A corner of total t has a squared length of at most 2t², and in n coordinates usually below 11t²/n. The longer
        // ones have one or two variables. They are costly to find, but unless exponents tie, costlier to miss.
        let usual = 11.0 / (self.variables + 1) as f64;
        let squared_radius = bound * bound * usual.clamp(if has_ties { 0.0 } else { 1.1 }, 2.0);
        let parts = if self.variables < THREADS_FROM { 1 } else { threads().min(MOST_THREADS) };
        let found = each((0..parts).collect(), |part| {
            let mut corners = Corners::new(self.variables);
            let mut region = ShortRelations::new(&self.form, bound, squared_radius, part, parts);
            let mut ticker = budget.ticker_of(LISTING_STEP);
            let too_many = vectorized(
                #[inline(always)]
                || {
                    enumerate(
                        self.variables,
                        &mut region,
                        &mut ticker,
                        #[inline(always)]
                        |coefficients| {
                            if let Some(corner) = self.corner(coefficients, bound) {
                                corners.push(&corner);
                            }
                            if corners.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                        },
                    )
                },
            )?;
            if too_many.is_some() { Err(unbalanced()) } else { Ok(corners) }
        })?;
        if found.iter().map(Corners::len).sum::<usize>() > most {
            return Err(unbalanced());
        }
        let mut all = Corners::new(self.variables);
        for corners in &found {
            all.append(corners);
        }
        Ok(all)
    }

    /// A corner below `point`.
    pub(super) fn corner_below(&self, point: &Cell, ticker: &mut Ticker) -> Result<Option<Cell>> {
        // Where exponents are exact, the simplex shrinks to whole ones, and to relations that lower the modulus.
        let is_exact = |i: usize| self.errors[i] == 0.0;
        let top = std::array::from_fn(|i| match i {
            _ if i < self.variables && is_exact(i) => (f64::from(point[i]) / self.scales[i]).floor() * self.scales[i],
            _ if i == self.variables && is_exact(i) => -self.scales[i],
            _ => f64::from(point[i]),
        });
        self.simplex.below(&top, ticker, &mut |coefficients| match self.corner(coefficients, LIMIT.into()) {
            Some(corner) if corner.iter().zip(point).all(|(c, p)| c <= p) => ControlFlow::Break(corner),
            _ => ControlFlow::Continue(()),
        })
    }
}
