//! The lattice points of a simplicial cone (Bruns, Sieg and Söger, *The subdivision of large simplicial cones in
//! Normaliz*).
//!
//! With D the determinant, a point is Σ λ_i v_i / D for λ in a lattice. Those with 0 ≤ λ < D, with the v_i, generate
//! all. A point with Σλ far below D cuts the cone into cones whose determinants are the λ_i, so few points are left.
//! Floating point only guides the search for that point.

use std::ops::ControlFlow;

use super::parallelepiped::{Cycles, Parallelepiped, point};
use crate::base::int::subtract_multiple;
use crate::base::work;
use crate::lattice::enumeration::{Ball, GramSchmidt, Region, enumerate};
use crate::lattice::program::minimize_first;
use crate::lattice::{Echelon, Inverse, Reduced};
use crate::planner::costs::log_factorial;
use crate::{Budget, Int, Result};

/// Up to this determinant, listing the points is quicker than cutting.
pub(super) const LISTED_UP_TO: i64 = if cfg!(test) { 20 } else { 4000 };
/// Past this one, a cut is worth an integer program.
const PROGRAM_FROM: i64 = 1 << 20;

#[derive(Clone)]
pub(super) struct Simplicial {
    vertices: Vec<Vec<Int>>,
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

    /// A point that is worth cutting at, if there is one, and the parts that have more points.
    pub(super) fn cut(&self, budget: &Budget) -> Result<Option<(Vec<Int>, Vec<Simplicial>)>> {
        if self.determinant <= LISTED_UP_TO {
            return Ok(None);
        }
        let Some(lambda) = self.short(budget)? else { return Ok(None) };
        let point = point(&lambda, &self.vertices, &self.determinant);
        let part = |k: usize| {
            let form = |(i, own): (usize, &Vec<Int>)| {
                let entry = |(x, y): (&Int, &Int)| (x * &lambda[k] - y * &lambda[i]) / &self.determinant;
                if i == k { own.clone() } else { own.iter().zip(&self.forms[k]).map(entry).collect() }
            };
            let mut vertices = self.vertices.clone();
            vertices[k] = point.clone();
            Simplicial {
                vertices,
                forms: self.forms.iter().enumerate().map(form).collect(),
                determinant: lambda[k].clone(),
            }
        };
        let parts = (0..lambda.len()).filter(|&k| lambda[k] > 1).map(part).collect();
        Ok(Some((point, parts)))
    }

    pub(super) fn parallelepiped(&self, budget: &Budget) -> Result<Parallelepiped> {
        Ok(Parallelepiped {
            vertices: self.vertices.clone(),
            determinant: self.determinant.clone(),
            cycles: self.cycles(budget)?,
        })
    }

    fn cycles(&self, budget: &Budget) -> Result<Cycles<Int>> {
        let (d, rank) = (&self.determinant, self.forms.len());
        let cycle = |lambda: &[Int], order: &Int| {
            (lambda.iter().map(|x| x.modulo(d)).collect(), order.abs().to_u64().unwrap_or(u64::MAX))
        };
        let columns = self.columns();
        let mut sum = vec![Int::ZERO; rank];
        for column in columns.iter().cycle().take(3 * rank) {
            subtract_multiple(&mut sum, &Int::from(-1), column);
            if Int::gcd_of([d].into_iter().chain(&sum)) == 1 {
                return Ok(vec![cycle(&sum, d)]);
            }
        }
        // The unit vectors, as often as the pivots of an echelon form of the vertices say, give each class once.
        let echelon = Echelon::new(&self.vertices, budget)?;
        let units = columns.iter().zip(echelon.pivots()).filter(|(_, order)| order.abs() > 1);
        Ok(units.map(|(column, order)| cycle(column, order)).collect())
    }
}
