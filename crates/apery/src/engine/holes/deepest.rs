//! The largest Apéry element, as the deepest hole of the lattice (Kannan, *Lattice translates of a polytope and the
//! Frobenius problem*).
//!
//! Give each generator but the modulus a real coordinate, its exponent times its value. A relation whose lead is
//! heavier than its trail is a corner, and the largest Apéry element, plus those generators, is the supremum of the
//! totals of the points that are above no corner. Any corners bound it from above, and the short ones nearly suffice:
//! they are enumerated, with no S-pairs, and the few others are sought where they are missed.
//!
//! The search runs on a grid and leaves a few slivers, which are settled in integers.

use super::corners::Cell;
use super::round::{FINER, Round, typical_exponent};
use super::search::slivers;
use crate::base::int::dot;
use crate::{Budget, Int, Result};

impl Round {
    /// The largest element of the Apéry set, unless the search finds the lattice less round than it seemed.
    pub(crate) fn largest(&self, budget: &Budget) -> Result<Option<Int>> {
        // A random lattice has about C(2d, d)/2 corners, and as many relations within a simplex of one cell's volume.
        // Where exponents are small, ties make do with fewer.
        let variables = self.grid.variables;
        let cells = (typical_exponent(variables, &(&self.weights[variables] >> FINER)) / 12.0).clamp(0.15, 2.0);
        let expected = (1..=variables).fold(cells / 2.0, |count, i| count * (variables + i) as f64 / i as f64);
        let most = 3 * expected as usize + 100;
        let _memory = budget.reserve(4 * most * variables, "the list of short relations")?;
        let Some(corners) = self.grid.short_corners(self.simplex_of(cells), cells > 0.6, most, budget)? else {
            return Ok(None);
        };
        // A hole takes at least one cell, and usually 3d. A search that starts near its depth is faster.
        for cells in [(2.5 * (variables as f64 - 4.0)).max(1.0), 0.99] {
            let Some((target, slivers)) = slivers(&self.grid, &corners, self.simplex_of(cells) as u32, budget)? else {
                break;
            };
            let (mut deepest, mut known) = ((&Int::from(target) << self.step) - 1, Vec::new());
            slivers.iter().try_for_each(|high| self.settle(high, &mut deepest, &mut known, budget))?;
            // The target was a guess or came from rounded points, so it counts only if an exact point bears it out.
            if &deepest >> self.step >= Int::from(target) {
                return Ok(Some(&(deepest - self.weights[..variables].iter().sum::<Int>()) >> FINER));
            }
        }
        Ok(None)
    }

    /// Raises `deepest` to the supremum of the totals below `high` that are above no corner.
    fn settle(&self, high: &Cell, deepest: &mut Int, known: &mut Vec<Vec<Int>>, budget: &Budget) -> Result<()> {
        let weights = &self.weights[..self.grid.variables];
        let exponent = |i: usize, less: usize| &Int::from(usize::from(high[i]).saturating_sub(less)) << self.step;
        // Below this floor no total is enough.
        let floor: Vec<Int> = weights.iter().enumerate().map(|(i, w)| exponent(i, weights.len()) / w).collect();
        let top = weights.iter().enumerate().map(|(i, w)| exponent(i, 0).div_ceil(w) - 1).collect();
        let mut pending: Vec<(Vec<Int>, Vec<Int>)> = vec![(floor, top)];
        while let Some((mut floor, top)) = pending.pop() {
            let depth = dot(&top, weights) + weights.iter().sum::<Int>();
            if budget.check().map(|()| depth <= *deepest)? {
                continue;
            }
            let is_below = |relation: &Vec<Int>| relation.iter().zip(&top).all(|(e, top)| e <= top);
            let place = known.iter().position(is_below).unwrap_or(known.len());
            if place == known.len() {
                // One with a negative exponent of the modulus would make the monomial lighter.
                let Some(relation) = self.relation_below(&[&top[..], &[-Int::ONE]].concat(), budget, Some)? else {
                    *deepest = depth;
                    continue;
                };
                known.push(relation);
            }
            for (i, exponent) in known[place][..top.len()].iter().enumerate() {
                if *exponent > floor[i] {
                    let mut lower = top.clone();
                    lower[i] = exponent - 1;
                    pending.push((floor.clone(), lower));
                    floor[i] = exponent.clone();
                }
            }
        }
        Ok(())
    }
}
