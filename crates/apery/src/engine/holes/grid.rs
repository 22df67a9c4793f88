//! Relations as corners on a grid of a few thousand steps, rounded up, so that each takes no more than it truly does.

use std::ops::ControlFlow;

use super::ball::Ball;
use super::corners::{Cell, Corners, LIMIT};
use super::point::{Point, WIDTH, plus_multiple};
use super::simplex::Simplex;
use crate::base::budget::Ticker;
use crate::base::parallel::{each, threads};
use crate::{Budget, Result};

/// Sums of basis vectors are exact in doubles while their entries and their number stay below these powers of 2.
pub(super) const ENTRY_BITS: usize = 40;
const MOST_SUMMANDS: f64 = 4096.0;
/// How far the Gram–Schmidt lengths may be from their mean.
const ROUND_WITHIN: f64 = 4.0;

/// The modulus has the last coordinate, and is no variable.
pub(super) struct Grid {
    pub(super) variables: usize,
    ball: Ball,
    pub(super) simplex: Simplex,
    /// The leading bits of the basis.
    rows: Vec<Point>,
    /// A bound on what the dropped bits of a sum amount to.
    errors: Point,
    /// The steps of the grid for each unit of `rows`, rounded up.
    scales: Point,
}

impl Grid {
    /// `is_cut` tells in which coordinates bits were dropped. `None` if the lattice is not round.
    pub(super) fn new(rows: Vec<Point>, is_cut: [bool; WIDTH], scales: Point) -> Option<Self> {
        let basis: Vec<Point> = rows.iter().map(|row| std::array::from_fn(|i| row[i] * scales[i])).collect();
        let errors = is_cut.map(|is_cut| if is_cut { MOST_SUMMANDS } else { 0.0 });
        let ball = Some(Ball::new(&basis)).filter(|ball| ball.is_round(ROUND_WITHIN))?;
        Some(Grid { variables: rows.len(), ball, simplex: Simplex::new(&basis), rows, errors, scales })
    }

    /// The corner of ± the relation with these coefficients, if its total is below `bound`. Its lead is the side with
    /// less of the modulus, or else of the last variable that tells.
    #[inline(always)]
    fn corner(&self, coefficients: &Point, bound: f64) -> Option<Cell> {
        let (mut relation, mut summands) = ([0.0; WIDTH], 0.0);
        for (row, &times) in self.rows.iter().zip(coefficients) {
            (relation, summands) = (plus_multiple(&relation, times, row), summands + times.abs());
        }
        let telling = (0..=self.variables).rfind(|&i| relation[i] != 0.0 || self.errors[i] > 0.0)?;
        let (sign, mut steps) = (-relation[telling].signum(), [0.0; WIDTH]);
        for i in 0..WIDTH {
            steps[i] = ((sign * relation[i] + self.errors[i]) * self.scales[i]).ceil().max(0.0);
        }
        let is_sure = summands <= MOST_SUMMANDS && relation[telling].abs() > self.errors[telling];
        (is_sure && steps.iter().sum::<f64>() < bound).then(|| steps.map(|x| x as u16))
    }

    /// Most of the corners whose total is below `bound`; `None` if there are more than `most`.
    pub(super) fn short_corners(
        &self,
        bound: f64,
        is_fine: bool,
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Corners>> {
        // Outside this ball are only corners in one or two variables. They are costly to find, but unless exponents
        // are small they are costlier to miss.
        let squared_radius =
            bound * bound * (11.0 / (self.variables + 1) as f64).clamp(if is_fine { 1.1 } else { 0.0 }, 2.0);
        let shares = if self.variables < 8 { 1 } else { threads().min(64) };
        let found = each((0..shares).collect(), |share| {
            let mut corners = Corners::new(self.variables);
            let ended = self.ball.search(
                bound,
                squared_radius,
                (share, shares),
                &mut budget.ticker(),
                #[inline(always)]
                |coefficients| {
                    if let Some(corner) = self.corner(coefficients, bound) {
                        corners.push(&corner);
                    }
                    if corners.len() > most.div_ceil(shares) {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                },
            )?;
            Ok(ended.is_continue().then_some(corners))
        })?;
        Ok(found.into_iter().try_fold(Corners::new(self.variables), |mut all, corners| {
            all.append(&corners?);
            Some(all)
        }))
    }

    /// A corner below `point`.
    pub(super) fn corner_below(&self, point: &Cell, ticker: &mut Ticker) -> Result<Option<Cell>> {
        let exact = |i: usize| self.errors[i] == 0.0;
        let top = std::array::from_fn(|i| match i {
            _ if i < self.variables && exact(i) => (f64::from(point[i]) / self.scales[i]).floor() * self.scales[i],
            _ if i == self.variables && exact(i) => -self.scales[i],
            _ => f64::from(point[i]),
        });
        self.simplex.below(&top, ticker, &mut |coefficients| {
            self.corner(coefficients, LIMIT.into()).filter(|corner| corner.iter().zip(point).all(|(c, p)| c <= p))
        })
    }
}
