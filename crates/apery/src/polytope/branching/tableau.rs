//! The dual simplex method, in floating point, for bounds that are then proved as [`relaxation`](super::relaxation) says.
//!
//! Every constraint has two sides, so any basis is dual feasible and gives a bound. A tableau is kept from one program to
//! the next, which differs only in its sides and so needs few pivots.

use std::ops::Range;

use super::super::bounds::Polytope;
use super::super::coset::Coset;
use super::relaxation::Relaxation;
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;
use crate::base::work::{self, Work};
use crate::{Budget, Error, Result};

/// These only steer: a constraint that is missed by less is met, a smaller entry is no pivot, a smaller multiplier has no
/// sign, and a tableau with a larger residual is made anew.
const FEASIBLE: f64 = 1e-9;
const LEAST_PIVOT: f64 = 1e-8;
const LEAST_MULTIPLIER: f64 = 1e-12;
const MOST_RESIDUAL: f64 = 1e-9;
/// With a larger size, a bound might not fit in the integer that it is cast to.
const MOST_SIZE: f64 = 1e15;
/// The work of a pass over the tableau, besides one unit for every so many entries.
const PASS_WORK: Work = 40;
const ENTRIES_IN_A_UNIT: usize = 2;

/// A row, and 1 to maximize it or −1 to minimize it.
pub(super) type Objective = (usize, f64);

/// The constraints and some unit vectors, on the first `width` coefficients, as combinations of `width` constraints.
#[derive(Clone)]
pub(super) struct Tableau {
    width: usize,
    /// The coefficients whose unit vectors follow the constraints.
    units: Range<usize>,
    height: usize,
    /// One column after another.
    columns: Vec<f64>,
    /// The constraint of each column, and whether it is at its upper side.
    basis: Vec<usize>,
    is_high: Vec<bool>,
    /// A row, and what must be added to its bounds in this basis.
    margin: Option<(usize, f64)>,
    has_drifted: bool,
    scratch: Vec<f64>,
}

/// The relaxation of a polytope, with a tableau of all its rows.
pub(super) fn relaxed(polytope: &Polytope, coset: &Coset, budget: &Budget) -> Result<(Relaxation, Tableau)> {
    let mut relaxation = Relaxation::new(polytope, coset);
    let (rank, constraints) = (relaxation.rank, relaxation.constraints());
    budget.spend(work::times(rank * constraints, 2 * work::of_product(0)))?;
    let mut tableau = Tableau::new(&relaxation, rank, 0..rank, &mut budget.ticker())?;
    // Each |s_j| is at most b + ρ·S, for S the largest of them. With ρ ≤ 1/2, S is at most twice the largest b.
    let mut size: f64 = 1.0;
    for row in constraints..constraints + rank {
        let (b, rounding) = tableau.weighted(row, |i| [relaxation.side(i), relaxation.length(i)]).into();
        let rho = tableau.residual(&relaxation, row) + relaxation.epsilon() * (rounding + 1.0);
        if !(rho <= 0.25 && b <= MOST_SIZE) {
            return Err(Error::refusal("the reduced basis is too skewed for floating point"));
        }
        size = size.max(2.0 * b);
    }
    relaxation.set_size(size);
    Ok((relaxation, tableau))
}

#[inline(always)]
fn add_multiple(vector: &mut [f64], factor: f64, other: &[f64]) {
    vector.iter_mut().zip(other).for_each(|(x, y)| *x += factor * y);
}

impl Tableau {
    /// A first basis, by Gauss–Jordan elimination with the largest pivots.
    pub(super) fn new(relaxation: &Relaxation, width: usize, units: Range<usize>, ticker: &mut Ticker) -> Result<Self> {
        let constraints = relaxation.constraints();
        let rows = (0..constraints).chain(constraints + units.start..constraints + units.end);
        let columns = (0..width).flat_map(|j| rows.clone().map(move |row| relaxation.row(row)[j])).collect();
        let mut tableau = Tableau {
            width,
            height: constraints + units.len(),
            units,
            columns,
            basis: vec![0; width],
            is_high: vec![false; width],
            margin: None,
            has_drifted: false,
            scratch: Vec::new(),
        };
        for j in 0..width {
            ticker.advance(tableau.pass_work())?;
            let column = &tableau.column(j)[..constraints];
            let largest = (0..constraints).max_by(|&a, &b| column[a].abs().total_cmp(&column[b].abs()));
            tableau.pivot(largest.expect("there is a constraint"), j);
        }
        Ok(tableau)
    }

    fn pass_work(&self) -> Work {
        PASS_WORK + (self.columns.len() / ENTRIES_IN_A_UNIT + self.height) as Work
    }

    #[inline(always)]
    fn column(&self, j: usize) -> &[f64] {
        &self.columns[j * self.height..][..self.height]
    }

    #[inline(always)]
    fn entry(&self, row: usize, j: usize) -> f64 {
        self.columns[j * self.height + row]
    }

    /// The row of the relaxation that a row of the tableau stands for.
    #[inline(always)]
    fn original(&self, relaxation: &Relaxation, row: usize) -> usize {
        if row < relaxation.constraints() { row } else { row + self.units.start }
    }

    #[inline(always)]
    fn pivot(&mut self, row: usize, j: usize) {
        let mut own = std::mem::take(&mut self.scratch);
        let inverse = 1.0 / self.entry(row, j);
        own.clear();
        own.extend(self.column(j).iter().map(|x| x * inverse));
        own[row] = 1.0;
        for column in self.columns.chunks_exact_mut(self.height) {
            let factor = column[row];
            if factor != 0.0 {
                add_multiple(column, -factor, &own);
            }
        }
        self.columns[j * self.height..][..self.height].copy_from_slice(&own);
        self.scratch = own;
        self.basis[j] = row;
        self.margin = None;
    }

    /// Σ |y_i|·`weights`(i), for the multipliers y of `row`.
    #[inline(always)]
    fn weighted<const N: usize>(&self, row: usize, weights: impl Fn(usize) -> [f64; N]) -> [f64; N] {
        let mut sums = [0.0; N];
        for (j, &constraint) in self.basis.iter().enumerate() {
            add_multiple(&mut sums, self.entry(row, j).abs(), &weights(constraint));
        }
        sums
    }

    /// |r|₁ for the multipliers of `row`.
    #[inline(always)]
    fn residual(&mut self, relaxation: &Relaxation, row: usize) -> f64 {
        let mut residual = std::mem::take(&mut self.scratch);
        residual.clear();
        residual.extend_from_slice(&relaxation.row(self.original(relaxation, row))[..self.width]);
        for (j, &constraint) in self.basis.iter().enumerate() {
            add_multiple(&mut residual, -self.entry(row, j), relaxation.row(constraint));
        }
        let length = residual.iter().map(|r| r.abs()).sum();
        self.scratch = residual;
        length
    }

    /// The bound that this basis proves. `shift` is the part of each constraint that the fixed coefficients give.
    #[inline(always)]
    pub(super) fn bound(&mut self, relaxation: &Relaxation, shift: &[f64], (row, sign): Objective) -> f64 {
        let magnitude = relaxation.magnitude(self.original(relaxation, row));
        let margin = match self.margin {
            Some((known, margin)) if known == row => margin,
            _ => {
                let residual = self.residual(relaxation, row);
                let [weight] = self.weighted(row, |i| [relaxation.magnitude(i)]);
                self.has_drifted |= residual.is_nan() || residual > MOST_RESIDUAL;
                2.0 * residual * relaxation.size + relaxation.epsilon() * (weight + magnitude)
            }
        };
        self.margin = Some((row, margin));
        let mut bound = margin;
        for (j, &i) in self.basis.iter().enumerate() {
            let y = sign * self.entry(row, j);
            bound += y * (if y > 0.0 { relaxation.high[i] } else { relaxation.low[i] } - shift[i]);
        }
        // The magnitude bounds the row on both sides. It also takes the place of a bound that is no number.
        if bound.is_finite() { bound.clamp(-2.0 * magnitude, 2.0 * magnitude) } else { 2.0 * magnitude }
    }

    /// An upper bound for the objective, or `None` if there is provably no point. A bound below `enough` will do.
    pub(super) fn maximize(
        &mut self,
        relaxation: &Relaxation,
        shift: &[f64],
        objective: Objective,
        enough: f64,
        ticker: &mut Ticker,
    ) -> Result<Option<f64>> {
        if self.has_drifted {
            *self = Tableau::new(relaxation, self.width, self.units.clone(), ticker)?;
        }
        let mut passes = 1;
        let bound = vectorized(
            #[inline(always)]
            || {
                // Degenerate pivots may go in a circle, and any basis gives a bound.
                while passes < 4 * self.height {
                    let Some((row, missed)) = self.most_violated(relaxation, shift, objective, enough) else { break };
                    passes += 2;
                    let direction = missed.signum();
                    if let Some(j) = self.leaving(relaxation, objective, row, missed) {
                        self.pivot(row, j);
                        self.is_high[j] = direction < 0.0;
                        continue;
                    }
                    let side = if direction > 0.0 { relaxation.low[row] } else { relaxation.high[row] };
                    if self.bound(relaxation, shift, (row, direction)) < direction * (side - shift[row]) {
                        return None;
                    }
                    break;
                }
                Some(self.bound(relaxation, shift, objective))
            },
        );
        ticker.advance(work::times(passes, self.pass_work()))?;
        Ok(bound)
    }

    /// The constraint that the vertex misses the most, and by how much it must rise; unless the objective is low enough.
    #[inline(always)]
    fn most_violated(
        &mut self,
        relaxation: &Relaxation,
        shift: &[f64],
        (objective, sign): Objective,
        enough: f64,
    ) -> Option<(usize, f64)> {
        let mut values = std::mem::take(&mut self.scratch);
        values.clear();
        values.extend_from_slice(shift);
        let mut value = 0.0;
        for j in 0..self.width {
            let y = sign * self.entry(objective, j);
            if y.abs() > LEAST_MULTIPLIER {
                self.is_high[j] = y > 0.0;
            }
            let i = self.basis[j];
            let side = if self.is_high[j] { relaxation.high[i] } else { relaxation.low[i] } - shift[i];
            value += y * side;
            add_multiple(&mut values, side, self.column(j));
        }
        let mut worst = None;
        let mut most = FEASIBLE;
        for (row, ((x, low), high)) in values.iter().zip(&relaxation.low).zip(&relaxation.high).enumerate() {
            let (below, above) = (low - x, x - high);
            if below > most || above > most {
                most = below.max(above);
                worst = Some((row, if below > above { below } else { -above }));
            }
        }
        self.scratch = values;
        worst.filter(|_| value >= enough)
    }

    /// The column that `row` replaces, so that it rises by `missed`. Those of lower ratio that do not suffice for that
    /// only change their sides.
    #[inline(always)]
    fn leaving(
        &mut self,
        relaxation: &Relaxation,
        (objective, _): Objective,
        row: usize,
        missed: f64,
    ) -> Option<usize> {
        let direction = missed.signum();
        let mut left = missed.abs();
        loop {
            let mut best = None;
            let (mut least_cost, mut its_slope) = (1.0, 0.0);
            for j in 0..self.width {
                let slope = self.entry(row, j) * if self.is_high[j] { -direction } else { direction };
                // Among equal ratios, the small addition favours the largest pivot.
                let cost = self.entry(objective, j).abs() + LEAST_MULTIPLIER;
                if slope > LEAST_PIVOT && cost * its_slope < least_cost * slope {
                    (best, least_cost, its_slope) = (Some(j), cost, slope);
                }
            }
            let j = best?;
            let i = self.basis[j];
            left -= its_slope * (relaxation.high[i] - relaxation.low[i]);
            if left <= FEASIBLE {
                return Some(j);
            }
            self.is_high[j] = !self.is_high[j];
        }
    }
}
