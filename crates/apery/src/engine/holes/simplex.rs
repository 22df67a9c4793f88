//! All lattice points below a given point, by projecting that simplex (Fourier and Motzkin) and lifting.
//!
//! Each inequality is a weighted mean of the simplex's own, so its rounding error stays near 10^-15 of the simplex's
//! size; it is loosened by a million times that. The caller tests each point that passes.

use rustc_hash::FxHashSet;

use super::point::{Point, WIDTH, fold, lesser, plus_multiple};
use crate::Result;
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;

/// In steps of the grid.
const MARGIN: f64 = 1e-3;
const NEGLIGIBLE: f64 = 1e-9;

/// Σ `coefficients`·c ≤ Σ `weights`·top, for the coefficients c of a lattice point below `top`.
#[derive(Clone, Copy)]
struct Inequality {
    coefficients: Point,
    weights: Point,
    support: u32,
}

/// Sixteen inequalities, each divided by the size of its coefficient in the variable that it bounds.
struct Batch {
    /// 0 if they bound it from below, and 1 if from above.
    side: usize,
    margins: Point,
    /// By coordinate of the top.
    weights: Vec<Point>,
    /// By later variable.
    coefficients: Vec<Point>,
}

/// For each coefficient, its bounds given the later ones.
pub(super) struct Simplex(Vec<Vec<Batch>>);

impl Simplex {
    pub(super) fn new(basis: &[Point]) -> Self {
        let facet = |i: usize| Inequality {
            coefficients: std::array::from_fn(|k| basis.get(k).map_or(0.0, |row| row[i])),
            weights: std::array::from_fn(|j| f64::from(i == j)),
            support: 1 << i,
        };
        let mut system: Vec<Inequality> = (0..=basis.len()).map(facet).collect();
        let level = |k: usize| {
            let sides = [-1.0, 1.0].map(|sign| {
                Vec::from_iter(system.iter().copied().filter(|own| sign * own.coefficients[k] > NEGLIGIBLE))
            });
            system.retain(|own| own.coefficients[k].abs() <= NEGLIGIBLE);
            let mut supports: FxHashSet<u32> = system.iter().map(|own| own.support).collect();
            for (lower, upper) in sides[0].iter().flat_map(|lower| sides[1].iter().map(move |upper| (lower, upper))) {
                // With k + 1 variables gone, a mean of more than k + 2 facets is redundant (Chernikov).
                let support = lower.support | upper.support;
                if support.count_ones() as usize <= k + 2 && supports.insert(support) {
                    let share = upper.coefficients[k] / (upper.coefficients[k] - lower.coefficients[k]);
                    let mean = |a: &Point, b: &Point| plus_multiple(&a.map(|x| x * share), 1.0 - share, b);
                    let coefficients = mean(&lower.coefficients, &upper.coefficients);
                    system.push(Inequality { coefficients, weights: mean(&lower.weights, &upper.weights), support });
                }
            }
            let batches =
                |side: usize| sides[side].chunks(WIDTH).map(move |some| Batch::new(some, side, k, basis.len()));
            batches(0).chain(batches(1)).collect()
        };
        Simplex((0..basis.len()).map(level).collect())
    }

    /// Offers `accept` the coefficients of each lattice point below `top`, from the middle out, until it takes one.
    pub(super) fn below<R>(
        &self,
        top: &Point,
        ticker: &mut Ticker,
        accept: &mut dyn FnMut(&Point) -> Option<R>,
    ) -> Result<Option<R>> {
        vectorized(
            #[inline(always)]
            || {
                let (mut limits, mut starts, rank) = (Vec::new(), [0; WIDTH], self.0.len());
                for (batches, start) in self.0.iter().zip(&mut starts) {
                    *start = limits.len();
                    for batch in batches {
                        let mut limit = batch.margins;
                        for (weights, &coordinate) in batch.weights.iter().zip(top) {
                            limit = plus_multiple(&limit, coordinate, weights);
                        }
                        limits.push(limit);
                    }
                }
                // For each coefficient, how many values are left, and the step to the next.
                let (mut coefficients, mut left, mut steps, mut k) = ([0.0; WIDTH], [0; WIDTH], [0.0; WIDTH], rank - 1);
                loop {
                    ticker.tick()?;
                    let mut bounds = [[f64::MAX; WIDTH]; 2];
                    for (batch, limit) in self.0[k].iter().zip(&limits[starts[k]..]) {
                        let mut bound = *limit;
                        for (column, &times) in batch.coefficients.iter().zip(&coefficients[k + 1..]) {
                            bound = plus_multiple(&bound, times, column);
                        }
                        for i in 0..WIDTH {
                            bound[i] = lesser(bound[i], bounds[batch.side][i]);
                        }
                        bounds[batch.side] = bound;
                    }
                    let (first, last) = (-fold(&bounds[0], lesser).floor(), fold(&bounds[1], lesser).floor());
                    (coefficients[k], left[k], steps[k]) =
                        (((first + last) / 2.0).floor(), (last - first + 1.0) as u32, 0.0);
                    loop {
                        if left[k] == 0 {
                            k += 1;
                            if k == rank {
                                return Ok(None);
                            }
                            continue;
                        }
                        coefficients[k] += steps[k];
                        (left[k], steps[k]) = (left[k] - 1, if steps[k] > 0.0 { -1.0 } else { 1.0 } - steps[k]);
                        if k > 0 {
                            k -= 1;
                            break;
                        }
                        if let Some(found) = accept(&coefficients) {
                            return Ok(Some(found));
                        }
                    }
                }
            },
        )
    }
}

impl Batch {
    fn new(inequalities: &[Inequality], side: usize, k: usize, rank: usize) -> Self {
        let each = |value: &dyn Fn(&Inequality) -> f64| {
            let scaled = |own: &Inequality| value(own) / own.coefficients[k].abs();
            std::array::from_fn(|i| scaled(inequalities.get(i).unwrap_or(&inequalities[0])))
        };
        Batch {
            side,
            margins: each(&|_| MARGIN),
            weights: (0..=rank).map(|i| each(&|own| own.weights[i])).collect(),
            coefficients: (k + 1..rank).map(|j| each(&|own| -own.coefficients[j])).collect(),
        }
    }
}
