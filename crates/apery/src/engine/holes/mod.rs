//! The largest Apéry element with no Gröbner basis, as the deepest hole of the lattice of relations (Kannan, *Lattice
//! translates of a polytope and the Frobenius problem*).
//!
//! Give each generator but the modulus a real coordinate, its exponent times its value. A relation whose lead is
//! heavier than its trail is a corner, and the largest Apéry element, plus those generators, is the supremum of the
//! totals of the points that are above no corner. Any corners bound it from above, and the short ones nearly suffice:
//! they are enumerated, with no S-pairs, and the few others are sought where they are missed.
//!
//! The search runs on a grid and leaves a few slivers, which are settled in integers. A lattice far from round has too
//! many short vectors, and is left to the staircase.

mod ball;
mod corners;
mod grid;
mod point;
mod search;
mod simplex;

use corners::Cell;
use grid::{ENTRY_BITS, Grid};
use point::WIDTH;

use crate::base::int::{dot, subtract_multiple};
use crate::lattice::{Reduced, proportions};
use crate::{Budget, Int, Result};

/// The most generators.
pub(super) const MOST_GENERATORS: usize = WIDTH;
/// Weights are scaled by this power of 2, so that a step of the grid is a whole number.
const FINER: usize = 16;
/// How far the Gram–Schmidt lengths may be from their mean.
const ROUND_WITHIN: f64 = 4.0;

struct Holes {
    weights: Vec<Int>,
    basis: Vec<Vec<Int>>,
    /// A step of the grid is 2^step.
    step: usize,
    grid: Grid,
}

/// The largest element of the Apéry set of `generators[wrt]`, from a basis of the relations; `None` if that lattice
/// is not round.
pub(super) fn largest(generators: &[Int], wrt: usize, kernel: &[Vec<Int>], budget: &Budget) -> Result<Option<Int>> {
    let variables = generators.len() - 1;
    let moved = |row: &[Int]| [&row[..wrt], &row[wrt + 1..], &row[wrt..=wrt]].concat();
    let weights: Vec<Int> = moved(generators).iter().map(|a| a << FINER).collect();
    let reduced = Reduced::new(kernel.iter().map(|row| moved(row)).collect(), &proportions(&weights), budget)?;
    // The simplex of this size has the volume of the lattice's cell, so the hole is at least as deep.
    let size =
        (log_factorial(variables) + weights.iter().map(Int::log2).sum::<f64>() - FINER as f64) / variables as f64;
    let step = (size - 12.0).round() as usize;
    let Some(holes) = Holes::new(weights, reduced.rows().to_vec(), step) else { return Ok(None) };
    let with_volume = |cells: f64| (size - step as f64 + cells.log2() / variables as f64).exp2();

    // A random lattice has about C(2d, d)/2 corners, and as many relations within the simplex of one cell. Where
    // exponents are small, ties make do with fewer.
    let volume = (typical_exponent(variables, &generators[wrt]) / 12.0).clamp(0.15, 2.0);
    let expected = (1..=variables).fold(volume / 2.0, |count, i| count * (variables + i) as f64 / i as f64);
    let most = 3 * expected as usize + 100;
    let _memory = budget.reserve(4 * most * variables, "the list of short relations")?;
    let Some(corners) = holes.grid.short_corners(with_volume(volume), most, budget)? else { return Ok(None) };

    // A hole of about 3d cells is usual, and a search that starts near its depth is faster.
    for volume in [(2.5 * (variables as f64 - 4.0)).max(1.0), 0.99] {
        let Some((target, slivers)) = search::slivers(&holes.grid, &corners, with_volume(volume) as u32, budget)?
        else {
            break;
        };
        let (mut deepest, mut known) = ((&Int::from(target) << step) - 1, Vec::new());
        slivers.iter().try_for_each(|high| holes.settle(high, &mut deepest, &mut known, budget))?;
        // The target was a guess or came from rounded points, so it counts only if an exact point bears it out.
        if &deepest >> step >= Int::from(target) {
            return Ok(Some(&(deepest - holes.weights[..variables].iter().sum::<Int>()) >> FINER));
        }
    }
    Ok(None)
}

/// About the mean exponent in the standard monomials of generators without structure.
pub(super) fn typical_exponent(variables: usize, modulus: &Int) -> f64 {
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

impl Holes {
    fn new(weights: Vec<Int>, basis: Vec<Vec<Int>>, step: usize) -> Option<Self> {
        let longest = |i: usize| basis.iter().filter_map(|row| row.get(i)).map(Int::bits).max().unwrap_or(0);
        let cuts: [usize; WIDTH] = std::array::from_fn(|i| longest(i).saturating_sub(ENTRY_BITS));
        let leading = |row: &Vec<Int>| std::array::from_fn(|i| row.get(i).map_or(0.0, |e| ratio(&(e >> cuts[i]), 0)));
        let scale = |i: usize| weights.get(i).map_or(0.0, |w| ratio(w, step as i64 - cuts[i] as i64) * (1.0 + 1e-14));
        let grid = Grid::new(basis.iter().map(leading).collect(), cuts.map(|cut| cut > 0), std::array::from_fn(scale));
        grid.ball.is_round(ROUND_WITHIN).then_some(Holes { weights, basis, step, grid })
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
            if !known.iter().any(is_below) {
                match self.relation_below(&top, budget)? {
                    Some(relation) => known.push(relation),
                    None => *deepest = depth,
                }
            }
            for (i, exponent) in
                known.iter().find(|relation| is_below(relation)).into_iter().flatten().enumerate().take(top.len())
            {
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

    /// A relation that makes the monomial `top` lighter.
    fn relation_below(&self, top: &[Int], budget: &Budget) -> Result<Option<Vec<Int>>> {
        let top = [top, &[-Int::ONE]].concat();
        let point =
            std::array::from_fn(|i| top.get(i).map_or(0.0, |e| ratio(&(e * &self.weights[i]), self.step as i64)));
        self.grid.simplex.below(&point, &mut budget.ticker(), &mut |coefficients| {
            let mut relation = vec![Int::ZERO; top.len()];
            for (row, &times) in self.basis.iter().zip(coefficients) {
                subtract_multiple(&mut relation, &Int::from(-times as i64), row);
            }
            relation.iter().zip(&top).all(|(e, top)| e <= top).then_some(relation)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Engine;
    use crate::engine::planner::Method;

    /// How many of `cases` have a round lattice; each of those must agree with `method`.
    fn answered(cases: impl Iterator<Item = Vec<Int>>, method: Method) -> usize {
        let budget = &Budget::new();
        let is_answered = |(case, generators): &(usize, Vec<Int>)| {
            let engine = Engine::ascending(generators.clone(), case % generators.len(), method);
            let kernel = engine.toric().echelon(budget).unwrap().kernel();
            let found = largest(generators, engine.wrt(), kernel, budget).unwrap();
            found.inspect(|found| assert_eq!(*found, engine.largest(budget).unwrap(), "{generators:?}")).is_some()
        };
        cases.filter(|generators| Int::gcd_of(generators) == 1).enumerate().filter(is_answered).count()
    }

    #[test]
    fn small_generators_give_what_the_table_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut case = || {
            let (count, top) = (random.usize(3..9), 1i64 << random.u32(6..18));
            let mut generators: Vec<i64> = (0..count).map(|_| random.i64(top / 8..top)).collect();
            // Near misses of a round lattice: a short relation, or a common factor.
            match random.u8(..6) {
                0 => generators[0] = 3 * generators[1] + 2 * generators[2],
                1 => generators[1..].iter_mut().for_each(|a| *a *= 7),
                _ => {}
            }
            generators.into_iter().map(Int::from).collect()
        };
        assert!(answered((0..400).map(|_| case()), Method::Table) > 250);
    }

    #[test]
    fn long_generators_give_what_the_staircase_does() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut case = || {
            let (count, words) = (random.usize(3..8), random.usize(1..24));
            (0..count).map(|_| (0..words).fold(Int::ONE, |n, _| (&n << 20) + random.i64(0..1 << 20))).collect()
        };
        assert!(answered((0..60).map(|_| case()), Method::Groebner) > 35);
    }
}
