//! A balanced lattice of relations, in integers and on the grid.

use std::ops::ControlFlow;

use super::grid::{ENTRY_BITS, Grid, SCALE_ERROR};
use crate::base::int::{dot, subtract_multiple};
use crate::groebner::{TermOrder, Toric};
use crate::lattice::enumeration::point::{Point, WIDTH, padded};
use crate::lattice::{Reduced, proportions};
use crate::planner::costs::log_factorial;
use crate::planner::numerical::LATTICE_MOST;
use crate::{Budget, Error, Int, Result};

const _: () = assert!(LATTICE_MOST <= WIDTH);

/// Weights are scaled by this power of 2, so that a step of the grid is a whole number.
pub(super) const WEIGHT_BITS: usize = 16;
/// The simplex that has the volume of the lattice's cell is about 2^12 steps of the grid long.
const GRID_BITS: f64 = 12.0;

/// Its coordinates are those of the generators, with the modulus moved to the end.
pub(crate) struct Balanced {
    wrt: usize,
    pub(super) weights: Vec<Int>,
    basis: Reduced,
    /// A step of the grid is 2^step.
    pub(super) step: usize,
    /// In steps: the size of the simplex that has the volume of the lattice's cell.
    size: f64,
    pub(super) grid: Grid,
}

/// `number` / 2^shift, to within two roundings. Past the range of doubles, it is 0 or not finite.
fn ratio(number: &Int, shift: i64) -> f64 {
    let dropped = number.bits().saturating_sub(60);
    let leading = (number >> dropped).to_i64().expect("it has 60 bits") as f64;
    let exponent = (dropped as i64 - shift).clamp(i16::MIN.into(), i16::MAX.into());
    leading * 2f64.powi(exponent as i32)
}

fn with_modulus_last(row: &[Int], wrt: usize) -> Vec<Int> {
    [&row[..wrt], &row[wrt + 1..], &row[wrt..=wrt]].concat()
}

impl Balanced {
    /// The relations of coprime numbers, of which that at `wrt` is the modulus. It refuses unless they are balanced.
    pub(crate) fn new(toric: &Toric, wrt: usize, budget: &Budget) -> Result<Self> {
        let count = toric.degrees().len();
        if !(3..=LATTICE_MOST).contains(&count) {
            return Err(Error::refusal(format!("it needs 3 to {LATTICE_MOST} distinct generators, not {count}")));
        }
        let weights: Vec<Int> = with_modulus_last(toric.degrees(), wrt).iter().map(|a| a << WEIGHT_BITS).collect();
        let kernel = toric.echelon(budget)?.kernel().iter().map(|row| with_modulus_last(row, wrt)).collect();
        let basis = Reduced::new(kernel, &proportions(&weights), budget)?;

        // A cell has the volume of the product of the generators, and a simplex of size s has s^d/d!.
        let variables = count - 1;
        let volume_bits = weights.iter().map(Int::log2).sum::<f64>() - WEIGHT_BITS as f64;
        let size_bits = (log_factorial(variables) + volume_bits) / variables as f64;
        let step = (size_bits - GRID_BITS).round() as usize;

        // Each coordinate keeps its leading bits.
        let longest = |i: usize| basis.rows().iter().map(|row| row[i].bits()).max().unwrap_or(0);
        let cuts: Vec<usize> = (0..count).map(|i| longest(i).saturating_sub(ENTRY_BITS)).collect();
        let leading = |row: &Vec<Int>| padded(&Vec::from_iter((0..count).map(|i| ratio(&(&row[i] >> cuts[i]), 0))));
        let scale = |i: usize| ratio(&weights[i], step as i64 - cuts[i] as i64) * (1.0 + SCALE_ERROR / 2.0);
        let rows: Vec<Point> = basis.rows().iter().map(leading).collect();
        let grid = Grid::new(rows, &cuts, padded(&Vec::from_iter((0..count).map(scale))), budget)?;
        Ok(Balanced { wrt, weights, basis, step, size: (size_bits - step as f64).exp2(), grid })
    }

    /// In steps: the size of the simplex that has the volume of so many cells.
    pub(super) fn simplex_of(&self, cells: f64) -> f64 {
        self.size * cells.powf(1.0 / self.grid.variables as f64)
    }

    /// Offers `accept` each relation that is at most `top`, until it breaks. It misses none, or else refuses.
    pub(super) fn relation_below<R>(
        &self,
        top: &[Int],
        budget: &Budget,
        mut accept: impl FnMut(Vec<Int>) -> ControlFlow<R>,
    ) -> Result<Option<R>> {
        let in_steps: Vec<f64> =
            top.iter().zip(&self.weights).map(|(e, w)| ratio(&(e * w), self.step as i64)).collect();
        let mut ticker = budget.ticker_of(self.grid.simplex.step_work());
        self.grid.simplex.below(&padded(&in_steps), &mut ticker, &mut |coefficients| {
            let mut relation = vec![Int::ZERO; top.len()];
            for (row, &times) in self.basis.rows().iter().zip(coefficients) {
                subtract_multiple(&mut relation, &Int::from(-times as i64), row);
            }
            let is_below = relation.iter().zip(top).all(|(e, top)| e <= top);
            if is_below { accept(relation) } else { ControlFlow::Continue(()) }
        })
    }

    /// The least monomial that differs from `exponents` by a relation, where the modulus may have a negative exponent.
    ///
    /// `order` must prefer more of the modulus. Then that monomial comes from the least factorization of any element of
    /// its class. So the class is searched from where its first element is expected, which has few factorizations.
    pub(crate) fn relaxed_normal_form(
        &self,
        exponents: &[Int],
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Vec<Int>> {
        let last = self.grid.variables;
        let modulus = &self.weights[last];
        let size = &Int::from(self.size as u32) << self.step;
        // A lattice point stands for a box, half of whose weight lies beyond it.
        let expected = &size - self.weights.iter().sum::<Int>() / 2;
        // This makes the simplex about e times as large.
        let growth = size / modulus / self.weights.len() as i64 + 1;
        let mut top = with_modulus_last(exponents, self.wrt);
        let mut dropped = (dot(&top, &self.weights) - expected) / modulus;
        top[last] -= &dropped;
        let mut least: Option<Vec<Int>> = None;
        loop {
            self.basis.shorten(&mut top);
            self.relation_below(&top, budget, |relation| {
                let mut found: Vec<Int> = top.iter().zip(relation).map(|(e, less)| e - less).collect();
                found[last] += &dropped;
                found[self.wrt..].rotate_right(1);
                if least.as_ref().is_none_or(|least| order.compare(&found, least).is_lt()) {
                    least = Some(found);
                }
                ControlFlow::<()>::Continue(())
            })?;
            if let Some(least) = least {
                return Ok(least);
            }
            top[last] += &growth;
            dropped -= &growth;
        }
    }
}
