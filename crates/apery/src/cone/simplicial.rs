//! The lattice points of a simplicial cone (Bruns, Sieg and Söger, *The subdivision of large simplicial cones in
//! Normaliz*).
//!
//! With D the determinant, a point is Σ λ_i v_i / D for λ in a lattice. Those with 0 ≤ λ < D, with the v_i, generate
//! all. A point with Σλ far below D cuts the cone into cones whose determinants are the λ_i, so few points are left.
//! Floating point only guides the search for that point.

use std::ops::ControlFlow;

use crate::base::int::{dot, subtract_multiple, unit_vector};
use crate::base::work;
use crate::lattice::enumeration::{Ball, GramSchmidt, Region, enumerate};
use crate::lattice::program::minimize_first;
use crate::lattice::{Echelon, Inverse, Reduced};
use crate::monomial::{Block, Lane, Rows, zip_blocks};
use crate::planner::costs::log_factorial;
use crate::{Budget, Int, Result};

/// Up to this determinant, listing the points is quicker than cutting.
const LISTED_UP_TO: i64 = if cfg!(test) { 20 } else { 4000 };
/// Past this one, a cut is worth an integer program.
const PROGRAM_FROM: i64 = 1 << 20;

#[derive(Clone)]
pub(super) struct Simplicial {
    pub(super) vertices: Vec<Vec<Int>>,
    /// They give λ.
    forms: Vec<Vec<Int>>,
    pub(super) determinant: Int,
}

/// The search for a point to cut at takes at most so many steps.
const SEARCH_STEPS: usize = 3000;
/// A coordinate above this may be 0, but for rounding.
const ALMOST_ZERO: f64 = -1e-9;

/// The start of the enumeration of a ball, which is nearest to its centre.
struct Nearest<'a> {
    ball: Ball<'a>,
    steps_left: usize,
}

impl Region for Nearest<'_> {
    fn range(&mut self, level: usize, coefficients: &[f64]) -> (f64, f64) {
        let (first, last) = self.ball.range(level, coefficients);
        let middle = (-self.ball.offset(level)).round();
        let reach = self.steps_left as f64;
        (first.max(middle - reach), last.min(middle + reach))
    }

    fn admits(&mut self, level: usize, coefficients: &[f64]) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.steps_left > 0 && self.ball.admits(level, coefficients)
    }
}

impl Simplicial {
    pub(super) fn new(vertices: Vec<Vec<Int>>, budget: &Budget) -> Result<Self> {
        let Inverse { forms, denominator, .. } = Inverse::new(&vertices, budget)?;
        Ok(Simplicial { vertices, forms, determinant: denominator })
    }

    /// A basis of the lattice of λ.
    fn columns(&self) -> Vec<Vec<Int>> {
        (0..self.forms.len()).map(|c| self.forms.iter().map(|form| form[c].clone()).collect()).collect()
    }

    fn point(&self, lambda: &[Int]) -> Vec<Int> {
        let coordinate =
            |c: usize| lambda.iter().zip(&self.vertices).map(|(l, v)| l * &v[c]).sum::<Int>() / &self.determinant;
        (0..lambda.len()).map(coordinate).collect()
    }

    /// A nonzero λ ≥ 0 with a small sum, among the lattice points near where the first few are expected.
    fn short_by_search(&self, basis: &[Vec<Int>], budget: &Budget) -> Result<Option<Vec<Int>>> {
        let rank = basis.len();
        // The λ with a sum up to s are about D·(s/D)^n/n! many. The unit of length is the s that makes this 4, or D.
        let determinant_bits = self.determinant.log2();
        let shrinking_bits = (log_factorial(rank) + 2.0 - determinant_bits) / rank as f64;
        let unit_bits = (determinant_bits + shrinking_bits.min(0.0)).max(0.0);
        let real = |x: &Int| (x.log2() - unit_bits).exp2() * if x.is_negative() { -1.0 } else { 1.0 };
        let rows: Vec<Vec<f64>> = basis.iter().map(|row| row.iter().map(real).collect()).collect();
        let form = GramSchmidt::new(&rows);
        // This ball holds most of the volume of the unit simplex.
        let centre = vec![1.0 / (rank + 2) as f64; rank];
        let squared_radius = (1.5 / rank as f64).min(0.6);
        let mut region = Nearest { ball: Ball::new(&form, &centre, squared_radius), steps_left: SEARCH_STEPS };
        let mut least_sum = f64::INFINITY;
        let mut best = Vec::new();
        enumerate(rank, &mut region, &mut budget.ticker_of(work::times(rank, 10)), |coefficients| {
            let coordinate = |c: usize| coefficients.iter().zip(&rows).map(|(x, row)| x * row[c]).sum::<f64>();
            let sum: f64 = (0..rank).map(coordinate).map(|x| if x < ALMOST_ZERO { f64::INFINITY } else { x }).sum();
            if sum < least_sum && coefficients.iter().any(|x| *x != 0.0) {
                least_sum = sum;
                best = coefficients.to_vec();
            }
            ControlFlow::<()>::Continue(())
        })?;
        let mut lambda = vec![Int::ZERO; rank];
        for (&times, row) in best.iter().zip(basis) {
            subtract_multiple(&mut lambda, &-Int::from(times as i64), row);
        }
        Ok((!lambda.iter().any(Int::is_negative) && lambda.iter().any(Int::is_positive)).then_some(lambda))
    }

    /// The λ of a point that is worth cutting at.
    fn short(&self, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let (rank, total) = (self.forms.len(), |lambda: &[Int]| lambda.iter().sum::<Int>());
        let reduced = Reduced::new(self.columns(), &vec![Int::ONE; rank], budget)?;
        let found = self.short_by_search(reduced.rows(), budget)?;
        // A cut must save an eighth of the points.
        let found = found.filter(|lambda| total(lambda) * 8 < &self.determinant * 7);
        if found.is_some() || self.determinant <= PROGRAM_FROM {
            return Ok(found);
        }
        // The first coordinate is Σλ − 1, and the last is D − 1 − Σλ.
        let bounded = |row: &Vec<Int>| [&[total(row)], &row[..], &[-total(row)]].concat();
        let origin = [vec![-Int::ONE], vec![Int::ZERO; rank], vec![&self.determinant - 1]].concat();
        let least = minimize_first(&origin, &reduced.rows().iter().map(bounded).collect::<Vec<_>>(), budget)?;
        Ok(least.map(|point| point[1..=rank].to_vec()))
    }

    /// Cuts it for as long as that pays. Hands over each point that it is cut at, and each piece with more points.
    pub(super) fn subdivide(
        self,
        mut cut: impl FnMut(Vec<Int>) -> Result<bool>,
        mut piece: impl FnMut(Self) -> Result<bool>,
        budget: &Budget,
    ) -> Result<bool> {
        let mut pending = vec![self];
        while let Some(cone) = pending.pop() {
            budget.check()?;
            let Some(lambda) = (cone.determinant > LISTED_UP_TO).then(|| cone.short(budget)).transpose()?.flatten()
            else {
                if !piece(cone)? {
                    return Ok(false);
                }
                continue;
            };
            let point = cone.point(&lambda);
            for k in (0..lambda.len()).filter(|&k| lambda[k] > 1) {
                let form = |(i, own): (usize, &Vec<Int>)| match i == k {
                    true => own.clone(),
                    false => own
                        .iter()
                        .zip(&cone.forms[k])
                        .map(|(x, y)| (x * &lambda[k] - y * &lambda[i]) / &cone.determinant)
                        .collect(),
                };
                let mut vertices = cone.vertices.clone();
                vertices[k] = point.clone();
                pending.push(Simplicial {
                    vertices,
                    forms: cone.forms.iter().enumerate().map(form).collect(),
                    determinant: lambda[k].clone(),
                });
            }
            if !cut(point)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Some λ, each with its order modulo the later ones, whose multiples sum to every λ modulo D in one way.
    fn cycles(&self, budget: &Budget) -> Result<Vec<(Vec<Int>, Int)>> {
        let (d, rank) = (&self.determinant, self.forms.len());
        let reduced = |lambda: &[Int]| lambda.iter().map(|x| x.modulo(d)).collect::<Vec<Int>>();
        let columns = self.columns();
        let mut sum = vec![Int::ZERO; rank];
        for column in columns.iter().cycle().take(3 * rank) {
            subtract_multiple(&mut sum, &Int::from(-1), column);
            if sum.iter().fold(d.clone(), |gcd, x| if gcd == 1 { gcd } else { gcd.gcd(x) }) == 1 {
                return Ok(vec![(reduced(&sum), d.clone())]);
            }
        }
        // The unit vectors, as often as the pivots of an echelon form of the vertices say, give each class once.
        let orders: Vec<Int> = Echelon::new(&self.vertices, budget)?.pivots().map(Int::abs).collect();
        let of_unit = |c: usize| self.forms.iter().map(|form| dot(form, &unit_vector(c, rank))).collect::<Vec<Int>>();
        Ok(orders
            .into_iter()
            .enumerate()
            .filter(|(_, order)| *order > 1)
            .map(|(c, order)| (reduced(&of_unit(c)), order))
            .collect())
    }

    /// Visits the values of `facets` at each nonzero point with λ < D, until `visit` returns false. Those at the sum
    /// of the vertices, and D, must be safe in the lane.
    #[inline(always)]
    pub(super) fn points<T: Lane>(
        &self,
        facets: &[Vec<Int>],
        mut visit: impl FnMut(&[Block<T>]) -> bool,
        budget: &Budget,
    ) -> Result<bool> {
        let layout = Rows::<T>::new(facets.len());
        let lane = |x: &Int| T::from_int(x).expect("the caller chose the lane");
        let row = |point: &[Int], sign: i64| {
            layout
                .row_of(&facets.iter().map(|form| dot(form, point) * sign).collect::<Vec<_>>())
                .expect("the caller chose the lane")
        };
        let vertices: Vec<Vec<Block<T>>> = self.vertices.iter().map(|vertex| row(vertex, 1)).collect();
        let cycle = |(lambda, order): (Vec<Int>, Int)| {
            (
                lambda.iter().map(|x| lane(&-x)).collect::<Vec<T>>(),
                row(&self.point(&lambda), -1),
                order.to_u64().unwrap_or(u64::MAX),
            )
        };
        let cycles: Vec<_> = self.cycles(budget)?.into_iter().map(cycle).collect();
        // For each cycle: its count, and the point with the later cycles as they are and the earlier ones at zero.
        let mut states = vec![(0, vec![T::ZERO; vertices.len()], layout.zero_row()); cycles.len()];
        let (d, mut ticker) = (lane(&self.determinant), budget.ticker());
        while let Some(level) = (0..cycles.len()).find(|&level| states[level].0 + 1 < cycles[level].2) {
            ticker.tick()?;
            let (earlier, [(count, lambda, values), ..]) = states.split_at_mut(level) else { break };
            *count += 1;
            values.iter_mut().zip(&cycles[level].1).for_each(|(own, step)| *own = zip_blocks(own, step, T::minus));
            for ((x, step), vertex) in lambda.iter_mut().zip(&cycles[level].0).zip(&vertices) {
                *x = x.minus(step);
                if *x >= d {
                    *x = x.minus(&d);
                    values.iter_mut().zip(vertex).for_each(|(own, vertex)| *own = zip_blocks(own, vertex, T::minus));
                }
            }
            earlier.iter_mut().for_each(|state| *state = (0, lambda.clone(), values.clone()));
            if !visit(values) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
