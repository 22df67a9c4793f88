//! A round lattice of relations, in integers and on the grid.

use super::grid::{ENTRY_BITS, Grid};
use super::point::WIDTH;
use crate::base::int::{dot, subtract_multiple};
use crate::groebner::TermOrder;
use crate::lattice::{Reduced, proportions};
use crate::{Budget, Int, Result};

/// Weights are scaled by this power of 2, so that a step of the grid is a whole number.
pub(super) const FINER: usize = 16;

/// Its coordinates are those of the generators, with the modulus moved to the end.
pub(crate) struct Round {
    wrt: usize,
    pub(super) weights: Vec<Int>,
    basis: Reduced,
    /// A step of the grid is 2^step.
    pub(super) step: usize,
    /// In steps: the size of the simplex that has the volume of the lattice's cell.
    size: f64,
    pub(super) grid: Grid,
}

/// About the mean exponent in the standard monomials of generators without structure.
pub(crate) fn typical_exponent(variables: usize, modulus: &Int) -> f64 {
    ((log_factorial(variables) + modulus.log2()) / variables as f64).min(60.0).exp2() / variables as f64
}

fn log_factorial(n: usize) -> f64 {
    (1..=n).map(|i| (i as f64).log2()).sum()
}

/// `number` / 2^shift, to 50 bits.
fn ratio(number: &Int, shift: i64) -> f64 {
    let dropped = number.bits().saturating_sub(60);
    (number >> dropped).to_i64().unwrap_or(0) as f64 * 2f64.powi((dropped as i64 - shift).clamp(-900, 900) as i32)
}

fn moved(row: &[Int], wrt: usize) -> Vec<Int> {
    [&row[..wrt], &row[wrt + 1..], &row[wrt..=wrt]].concat()
}

impl Round {
    /// The lattice with the basis `kernel`, if it is round. `generators[wrt]` is the modulus.
    pub(crate) fn new(generators: &[Int], wrt: usize, kernel: &[Vec<Int>], budget: &Budget) -> Result<Option<Self>> {
        let weights: Vec<Int> = moved(generators, wrt).iter().map(|a| a << FINER).collect();
        let basis = Reduced::new(kernel.iter().map(|row| moved(row, wrt)).collect(), &proportions(&weights), budget)?;
        let volume = weights.iter().map(Int::log2).sum::<f64>() - FINER as f64;
        let bits = (log_factorial(kernel.len()) + volume) / kernel.len() as f64;
        let step = (bits - 12.0).round() as usize;
        let longest = |i: usize| basis.rows().iter().filter_map(|row| row.get(i)).map(Int::bits).max().unwrap_or(0);
        let cuts: [usize; WIDTH] = std::array::from_fn(|i| longest(i).saturating_sub(ENTRY_BITS));
        let leading = |row: &Vec<Int>| std::array::from_fn(|i| row.get(i).map_or(0.0, |e| ratio(&(e >> cuts[i]), 0)));
        let scale = |i: usize| weights.get(i).map_or(0.0, |w| ratio(w, step as i64 - cuts[i] as i64) * (1.0 + 1e-14));
        let (rows, is_cut) = (basis.rows().iter().map(leading).collect(), cuts.map(|cut| cut > 0));
        let grid = Grid::new(rows, is_cut, std::array::from_fn(scale));
        Ok(grid.map(|grid| Round { wrt, weights, basis, step, size: (bits - step as f64).exp2(), grid }))
    }

    /// In steps: the size of the simplex that has the volume of so many cells.
    pub(super) fn simplex_of(&self, cells: f64) -> f64 {
        self.size * cells.powf(1.0 / self.grid.variables as f64)
    }

    /// Offers `accept` each relation that is at most `top`, until it takes one.
    pub(super) fn relation_below<R>(
        &self,
        top: &[Int],
        budget: &Budget,
        mut accept: impl FnMut(Vec<Int>) -> Option<R>,
    ) -> Result<Option<R>> {
        let steps = |i: usize| top.get(i).map_or(0.0, |e| ratio(&(e * &self.weights[i]), self.step as i64));
        self.grid.simplex.below(&std::array::from_fn(steps), &mut budget.ticker(), &mut |coefficients| {
            let mut relation = vec![Int::ZERO; top.len()];
            for (row, &times) in self.basis.rows().iter().zip(coefficients) {
                subtract_multiple(&mut relation, &Int::from(-times as i64), row);
            }
            Some(relation).filter(|relation| relation.iter().zip(top).all(|(e, top)| e <= top)).and_then(&mut accept)
        })
    }

    /// The least monomial that differs from `exponents` by a relation, where the modulus may have a negative exponent.
    /// `order` must prefer more of the modulus: then it is the least factorization of any element of that class, and
    /// a small one has few.
    pub(crate) fn relaxed_normal_form(
        &self,
        exponents: &[Int],
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Vec<Int>> {
        let (mut top, last) = (moved(exponents, self.wrt), self.grid.variables);
        let (modulus, size) = (&self.weights[last], &Int::from(self.size as u32) << self.step);
        let mut dropped = (dot(&top, &self.weights) - &size + self.weights.iter().sum::<Int>() / 2) / modulus;
        let (growth, mut least) = (size / modulus / self.weights.len() as i64 + 1, None::<Vec<Int>>);
        top[last] -= &dropped;
        loop {
            self.basis.shorten(&mut top);
            self.relation_below(&top, budget, |relation| {
                let mut found: Vec<Int> = top.iter().zip(relation).map(|(e, less)| e - less).collect();
                found[last] += &dropped;
                found[self.wrt..].rotate_right(1);
                if least.as_ref().is_none_or(|least| order.compare(&found, least).is_lt()) {
                    least = Some(found);
                }
                None::<()>
            })?;
            if let Some(least) = least {
                return Ok(least);
            }
            top[last] += &growth;
            dropped -= &growth;
        }
    }
}
