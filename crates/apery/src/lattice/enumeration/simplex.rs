//! All lattice points v ≤ t, in a lattice whose coordinates sum to 0. They fill a simplex, which is projected one
//! coefficient at a time (Fourier and Motzkin) and then lifted.
//!
//! # Why no point is missed
//!
//! The true basis b is known only as floats, with an error of at most ε in each entry. Let v = Σ c_k b_k be ≤ t.
//!
//! 1. The coefficients are bounded. As t − v ≥ 0 has the sum Σt, |v|₁ ≤ 2|t|₁. For any vectors d_k we have
//!    |c|₁ ≤ Σ|d_k|∞·|v|₁ + ρ|c|₁, where ρ = max_j Σ_k |⟨d_k, b_j⟩ − δ_kj|. [`Simplex::new`] takes the dual basis for
//!    the d_k, and refuses unless ρ ≤ 1/2 with ε taken into account. So |c|₁ ≤ C = 4·Σ|d_k|∞·|t|₁.
//! 2. Each inequality nearly holds. It has weights w ≥ 0, and however these were rounded, Σ ⟨w, b_k⟩ c_k ≤ ⟨w, t⟩ is
//!    exact. It is stored with coefficients a_k in place of the ⟨w, b_k⟩, and with 0 for those that are eliminated.
//!    [`Simplex::new`] measures the largest difference Δ over all inequalities, again with ε. So Σ a_k c_k exceeds
//!    ⟨w, t⟩ by at most Δ·C.
//! 3. Evaluating it takes at most 32 terms, so it errs by less than [`ROUNDING`] times the sum of their sizes.
//!
//! Each inequality is loosened by twice the errors of 2 and 3, which are worked out for each t. If that margin is not
//! small, the search refuses.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::point::{Point, WIDTH, fold, inner, lesser, padded, plus_multiple};
use super::{GramSchmidt, Region, enumerate};
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;
use crate::base::work::{self, Work};
use crate::{Budget, Error, Result};

/// A bound on the relative error of a sum of 32 products of rounded quotients: 256 roundings.
const ROUNDING: f64 = 256.0 * f64::EPSILON / 2.0;
/// A coefficient below this counts as eliminated; Δ accounts for it.
const NEGLIGIBLE: f64 = 1e-9;
/// The margin may be this share of the basis's largest entry. More would let many points through in vain.
const LARGEST_MARGIN: f64 = 1e-3;
/// Up to here, whole numbers and their sums are exact.
const LARGEST_COEFFICIENT: f64 = (1u64 << 40) as f64;
/// The work of one pair in an elimination, and of one point's multiple in the search.
const PAIR: Work = 3;
const MULTIPLE: Work = 2;

/// Σ `coefficients`·c ≤ Σ `weights`·t, for the coefficients c of a lattice point below t.
#[derive(Clone, Copy)]
struct Inequality {
    coefficients: Point,
    weights: Point,
    /// The facets that it is a mean of, as bits.
    support: u32,
}

/// Sixteen inequalities, each divided by the size of its coefficient in the variable that it bounds.
struct Batch {
    is_upper: bool,
    /// What a margin of 1 adds to each.
    margins: Point,
    /// By coordinate of t.
    weights: Vec<Point>,
    /// By later variable, negated.
    coefficients: Vec<Point>,
}

pub(crate) struct Simplex {
    /// For each coefficient, its bounds given the later ones.
    levels: Vec<Vec<Batch>>,
    /// C over |t|₁.
    growth: f64,
    /// Δ.
    deviation: f64,
    largest_entry: f64,
}

fn imprecise() -> Error {
    Error::refusal("floating point is too coarse for this lattice")
}

fn sum_of_sizes(vector: &[f64]) -> f64 {
    vector.iter().map(|x| x.abs()).sum()
}

fn largest_size(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |largest, x| x.abs().max(largest))
}

impl Simplex {
    /// For a basis of n vectors with n + 1 ≤ 16 coordinates, each known to within `error`.
    pub(crate) fn new(basis: &[Vec<f64>], form: &GramSchmidt, error: f64, budget: &Budget) -> Result<Self> {
        let largest_entry = largest_size(&basis.concat());
        // This covers the rounding of an inner product with a basis vector too.
        let error = error + ROUNDING * largest_entry;
        let growth = coefficient_growth(basis, &form.dual(), error)?;
        let facet = |i: usize| Inequality {
            coefficients: padded(&Vec::from_iter(basis.iter().map(|row| row[i]))),
            weights: std::array::from_fn(|j| f64::from(i == j)),
            support: 1 << i,
        };
        let mut system: Vec<Inequality> = (0..=basis.len()).map(facet).collect();
        let mut simplex = Simplex { levels: Vec::new(), growth, deviation: 0.0, largest_entry };
        for level in 0..basis.len() {
            let lower: Vec<Inequality> = system.extract_if(.., |own| own.coefficients[level] < -NEGLIGIBLE).collect();
            let upper: Vec<Inequality> = system.extract_if(.., |own| own.coefficients[level] > NEGLIGIBLE).collect();
            if lower.is_empty() || upper.is_empty() {
                return Err(imprecise());
            }
            for inequality in lower.iter().chain(&upper) {
                simplex.deviation = simplex.deviation.max(inequality.deviation(basis, level, error));
            }
            budget.spend(work::times(lower.len(), work::times(upper.len(), PAIR)))?;
            eliminate(level, &lower, &upper, &mut system);
            let batches = lower.chunks(WIDTH).chain(upper.chunks(WIDTH));
            simplex.levels.push(batches.map(|some| Batch::new(some, level, basis.len())).collect());
        }
        Ok(simplex)
    }

    /// The work of one step of [`Simplex::below`], as a mean over the levels.
    pub(crate) fn step_work(&self) -> Work {
        work::times(self.levels.iter().map(Vec::len).sum(), MULTIPLE)
    }

    /// Offers `accept` the coefficients of each lattice point below `top`, and of few others, until it breaks. Each
    /// coordinate of `top` may be off by a few roundings.
    pub(crate) fn below<R>(
        &self,
        top: &Point,
        ticker: &mut Ticker,
        accept: &mut dyn FnMut(&[f64]) -> ControlFlow<R>,
    ) -> Result<Option<R>> {
        let most = self.growth * sum_of_sizes(top);
        let evaluation = ROUNDING * (sum_of_sizes(top) + self.largest_entry * most);
        let margin = 2.0 * (self.deviation * most + evaluation);
        let is_precise = margin <= LARGEST_MARGIN * self.largest_entry && most <= LARGEST_COEFFICIENT;
        if !is_precise {
            return Err(imprecise());
        }
        vectorized(
            #[inline(always)]
            || enumerate(self.levels.len(), &mut Below::new(&self.levels, top, margin, most), ticker, accept),
        )
    }
}

/// C over |t|₁, from step 1. The factor 5 in place of 4 covers the rounding of t and of these sums.
fn coefficient_growth(basis: &[Vec<f64>], dual: &[Vec<f64>], error: f64) -> Result<f64> {
    for (j, row) in basis.iter().enumerate() {
        let miss = |(k, d): (usize, &Vec<f64>)| (inner(d, row) - f64::from(j == k)).abs() + sum_of_sizes(d) * error;
        let is_near = dual.iter().enumerate().map(miss).sum::<f64>() <= 0.5;
        if !is_near {
            return Err(imprecise());
        }
    }
    Ok(5.0 * dual.iter().map(|d| largest_size(d)).sum::<f64>())
}

/// Adds to `system` the means of a lower and an upper bound in which coefficient `level` cancels.
fn eliminate(level: usize, lower: &[Inequality], upper: &[Inequality], system: &mut Vec<Inequality>) {
    let mut supports: FxHashSet<u32> = system.iter().map(|own| own.support).collect();
    for low in lower {
        for high in upper {
            // With k variables gone, a mean of more than k + 1 facets is redundant (Chernikov).
            let support = low.support | high.support;
            if support.count_ones() as usize > level + 2 || !supports.insert(support) {
                continue;
            }
            let share = high.coefficients[level] / (high.coefficients[level] - low.coefficients[level]);
            let mean = |a: &Point, b: &Point| plus_multiple(&a.map(|x| x * share), 1.0 - share, b);
            let coefficients = mean(&low.coefficients, &high.coefficients);
            system.push(Inequality { coefficients, weights: mean(&low.weights, &high.weights), support });
        }
    }
}

impl Inequality {
    /// Its part in Δ, as a bound for coefficient `level`.
    fn deviation(&self, basis: &[Vec<f64>], level: usize, error: f64) -> f64 {
        let mut largest: f64 = 0.0;
        for (k, row) in basis.iter().enumerate() {
            let stored = if k < level { 0.0 } else { self.coefficients[k] };
            largest = largest.max((stored - inner(&self.weights, row)).abs());
        }
        largest + sum_of_sizes(&self.weights) * error
    }
}

impl Batch {
    /// For bounds on one side of coefficient `level`. The first fills the lanes that are left.
    fn new(inequalities: &[Inequality], level: usize, rank: usize) -> Self {
        let each = |value: &dyn Fn(&Inequality) -> f64| {
            let scaled = |own: &Inequality| value(own) / own.coefficients[level].abs();
            std::array::from_fn(|i| scaled(inequalities.get(i).unwrap_or(&inequalities[0])))
        };
        Batch {
            is_upper: inequalities[0].coefficients[level] > 0.0,
            margins: each(&|_| 1.0),
            weights: (0..=rank).map(|i| each(&|own| own.weights[i])).collect(),
            coefficients: (level + 1..rank).map(|j| each(&|own| -own.coefficients[j])).collect(),
        }
    }
}

/// The simplex below one point.
struct Below<'a> {
    levels: &'a [Vec<Batch>],
    /// For each batch of each level, its right-hand sides with the margin; and where each level starts among these.
    limits: Vec<Point>,
    starts: [usize; WIDTH],
    /// C, as a whole number.
    most: f64,
}

impl<'a> Below<'a> {
    #[inline(always)]
    fn new(levels: &'a [Vec<Batch>], top: &Point, margin: f64, most: f64) -> Self {
        let mut below = Below { levels, limits: Vec::new(), starts: [0; WIDTH], most: most.floor() };
        for (batches, start) in levels.iter().zip(&mut below.starts) {
            *start = below.limits.len();
            for batch in batches {
                let mut limit = plus_multiple(&[0.0; WIDTH], margin, &batch.margins);
                for (weights, &coordinate) in batch.weights.iter().zip(top) {
                    limit = plus_multiple(&limit, coordinate, weights);
                }
                below.limits.push(limit);
            }
        }
        below
    }
}

impl Region for Below<'_> {
    #[inline(always)]
    fn range(&mut self, level: usize, coefficients: &[f64]) -> (f64, f64) {
        // The least bounds on −c, and on c.
        let mut bounds = [[self.most; WIDTH]; 2];
        for (batch, limit) in self.levels[level].iter().zip(&self.limits[self.starts[level]..]) {
            let mut bound = *limit;
            for (column, &times) in batch.coefficients.iter().zip(&coefficients[level + 1..]) {
                bound = plus_multiple(&bound, times, column);
            }
            let side = &mut bounds[usize::from(batch.is_upper)];
            for i in 0..WIDTH {
                side[i] = lesser(bound[i], side[i]);
            }
        }
        (-fold(&bounds[0], lesser).floor(), fold(&bounds[1], lesser).floor())
    }

    #[inline(always)]
    fn admits(&mut self, _: usize, _: &[f64]) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Rows that sum to 0 and are nearly orthogonal, with entries that a double holds exactly.
    fn basis(rank: usize, random: &mut fastrand::Rng) -> Vec<Vec<i64>> {
        let row = |k: usize| {
            let mut row: Vec<i64> =
                (0..rank).map(|i| random.i64(-1 << 27..1 << 27) + (i64::from(i == k) << 30)).collect();
            row.push(-row.iter().sum::<i64>());
            row
        };
        (0..rank).map(row).collect()
    }

    /// The floats are off by up to `error`, which is far more than any rounding.
    fn blurred(rows: &[Vec<i64>], error: i64, random: &mut fastrand::Rng) -> Result<Simplex> {
        let mut blur = |row: &Vec<i64>| row.iter().map(|x| (x + random.i64(-error..=error)) as f64).collect();
        let floats: Vec<Vec<f64>> = rows.iter().map(&mut blur).collect();
        Simplex::new(&floats, &GramSchmidt::new(&floats), error as f64, &Budget::new())
    }

    /// Below a lattice point is only that point, on every facet at once. Any error that is not covered loses it.
    #[test]
    fn a_point_on_all_facets_is_found_or_the_search_refuses() {
        let mut random = fastrand::Rng::with_seed(3);
        let (mut found, mut refused) = (0, 0);
        for rank in 1..WIDTH {
            let rows = basis(rank, &mut random);
            let simplex = blurred(&rows, 4, &mut random).unwrap();
            for bits in 0..24 {
                let wanted: Vec<i64> = (0..rank).map(|_| random.i64(-1 << bits..=1 << bits)).collect();
                let coordinate = |i: usize| rows.iter().zip(&wanted).map(|(row, c)| row[i] * c).sum::<i64>() as f64;
                let top = padded(&Vec::from_iter((0..=rank).map(coordinate)));
                let mut is_wanted = |c: &[f64]| match c.iter().zip(&wanted).all(|(a, b)| *a == *b as f64) {
                    true => ControlFlow::Break(()),
                    false => ControlFlow::Continue(()),
                };
                match simplex.below(&top, &mut Budget::new().ticker(), &mut is_wanted) {
                    Ok(point) => {
                        assert!(point.is_some(), "rank {rank} misses {wanted:?}");
                        found += 1;
                    }
                    Err(error) => refused += usize::from(error.is_refusal() && bits > 6),
                }
            }
        }
        assert!(found > 100 && refused > 100 && found + refused == 15 * 24, "{found} found, {refused} refused");
    }

    #[test]
    fn a_basis_that_is_too_blurred_is_refused() {
        let mut random = fastrand::Rng::with_seed(4);
        let rows = basis(6, &mut random);
        assert!(blurred(&rows, 1 << 28, &mut random).is_err_and(|error| error.is_refusal()));
    }
}
