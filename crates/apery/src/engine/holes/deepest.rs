//! The largest Apéry element, as the deepest hole of the lattice (Kannan, *Lattice translates of a polytope and the
//! Frobenius problem*).
//!
//! Give each generator but the modulus a real coordinate, its exponent times its value. A relation whose lead is
//! heavier than its trail is a corner, and the largest Apéry element, plus those generators, is the supremum of the
//! totals of the points that are above no corner. Any corners bound it from above, and the short ones nearly suffice:
//! they are enumerated, with no S-pairs, and the few others are sought where they are missed.
//!
//! The search runs on a grid, and leaves a few boxes undecided. Those are settled in integers. So the upper bound rests
//! on corners that are rounded up, and the lower bound on one monomial with no relation below it.

use std::ops::ControlFlow;

use super::balanced::{Balanced, WEIGHT_BITS};
use super::corners::Cell;
use super::grid::unbalanced;
use super::search::{Covering, cover};
use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::planner::costs::typical_exponent;
use crate::{Budget, Int, Result};

/// The corners are listed within a simplex of 2 cells. Below a mean exponent of 24, ties make do with proportionally
/// fewer, down to 0.15 cells.
const MOST_CELLS: f64 = 2.0;
const FEWEST_CELLS: f64 = 0.15;
const EXPONENT_FOR_A_CELL: f64 = 12.0;
/// Below so many cells, most exponents tie.
const TIED_CELLS: f64 = 0.6;
/// No hole is smaller than a cell; this leaves room for the rounding of the grid.
const LEAST_HOLE: f64 = 0.99;

/// A balanced lattice has at most so many corners within a simplex of so many cells. A random one has C(2d, d)/2 for
/// each cell.
fn most_corners(variables: usize, cells: f64) -> usize {
    let central_binomial: f64 = (1..=variables).map(|i| (variables + i) as f64 / i as f64).product();
    let expected = cells * central_binomial / 2.0;
    (3.0 * expected + 100.0) as usize
}

/// A cautious guess at the volume of the deepest hole, in cells. It is usually about 3d.
fn likely_hole(variables: usize) -> f64 {
    (2.5 * (variables as f64 - 4.0)).max(1.0)
}

impl Balanced {
    /// The largest element of the Apéry set. It refuses if the lattice turns out less balanced than it seemed.
    pub(crate) fn largest(&self, budget: &Budget) -> Result<Int> {
        let variables = self.grid.variables;
        let exponent = typical_exponent(variables, &(&self.weights[variables] >> WEIGHT_BITS));
        let cells = (exponent / EXPONENT_FOR_A_CELL).clamp(FEWEST_CELLS, MOST_CELLS);
        let most = most_corners(variables, cells);
        let bytes = Bytes::of::<u16>() * 2 * variables * most;
        let _memory = budget.reserve(bytes, "the list of short relations")?;
        let corners = self.grid.short_corners(self.simplex_of(cells), cells <= TIED_CELLS, most, budget)?;
        // A search that starts near the true depth is faster.
        for hole in [likely_hole(variables), LEAST_HOLE] {
            let Covering { target, undecided } = cover(&self.grid, &corners, self.simplex_of(hole) as u32, budget)?;
            let proved = &Int::from(target) << self.step;
            let mut deepest = &proved - 1;
            let mut known = Vec::new();
            for high in &undecided {
                self.settle(high, &mut deepest, &mut known, budget)?;
            }
            // The target was a guess or came from rounded points, so it counts only if an exact point bears it out.
            if deepest >= proved {
                return Ok(&(deepest - self.weights[..variables].iter().sum::<Int>()) >> WEIGHT_BITS);
            }
        }
        Err(unbalanced())
    }

    /// Raises `deepest` to the supremum of the totals below `high` that are above no corner. `known` keeps the
    /// relations that were found.
    fn settle(&self, high: &Cell, deepest: &mut Int, known: &mut Vec<Vec<Int>>, budget: &Budget) -> Result<()> {
        let weights = &self.weights[..self.grid.variables];
        let height = |steps: usize| &Int::from(steps) << self.step;
        let sides = || high.iter().map(|&side| usize::from(side)).zip(weights);
        // The total of `high` is at most d steps above the target, so a point that is d steps lower is not enough.
        let floor: Vec<Int> = sides().map(|(side, w)| height(side.saturating_sub(weights.len())) / w).collect();
        let top: Vec<Int> = sides().map(|(side, w)| height(side).div_ceil(w) - 1).collect();
        let mut boxes = vec![(floor, top)];
        while let Some((mut floor, top)) = boxes.pop() {
            budget.check()?;
            let depth = dot(&top, weights) + weights.iter().sum::<Int>();
            if depth <= *deepest {
                continue;
            }
            let Some(relation) = self.lowering_relation(&top, known, budget)? else {
                *deepest = depth;
                continue;
            };
            // What is not above this corner splits into one box for each variable in which it exceeds the floor.
            for (i, exponent) in relation[..top.len()].iter().enumerate() {
                if *exponent > floor[i] {
                    let mut lower = top.clone();
                    lower[i] = exponent - 1;
                    boxes.push((floor.clone(), lower));
                    floor[i] = exponent.clone();
                }
            }
        }
        Ok(())
    }

    /// A relation that takes the modulus out of the monomial `top`, unless that stands for an Apéry element.
    fn lowering_relation<'a>(
        &self,
        top: &[Int],
        known: &'a mut Vec<Vec<Int>>,
        budget: &Budget,
    ) -> Result<Option<&'a Vec<Int>>> {
        if let Some(place) = known.iter().position(|relation| relation.iter().zip(top).all(|(e, top)| e <= top)) {
            return Ok(Some(&known[place]));
        }
        let with_modulus = [top, &[-Int::ONE]].concat();
        let Some(relation) = self.relation_below(&with_modulus, budget, ControlFlow::Break)? else { return Ok(None) };
        known.push(relation);
        Ok(known.last())
    }
}
