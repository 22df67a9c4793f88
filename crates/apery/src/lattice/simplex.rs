//! Exact linear programming over {z ≥ 0 : Σ z_j·column_j = target}.
//!
//! The tableau is kept in integers over one common denominator, and Bland's rule prevents cycling.

use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::int::{cross_quotient, subtract_multiple, unit_vector};
use crate::base::work;
use crate::{Budget, Int, Result};

pub(crate) enum Feasibility {
    Feasible(Simplex),
    /// Farkas's witness: a linear form that is ≥ 0 on every column and < 0 on the target.
    Separated(Vec<Int>),
}

pub(crate) enum Supremum {
    /// Rounded down.
    Value(Int),
    /// A direction in which the objective grows without end.
    Ray(Vec<Int>),
}

impl Supremum {
    pub(crate) fn value(self) -> Option<Int> {
        if let Supremum::Value(value) = self { Some(value) } else { None }
    }
}

pub(crate) struct Simplex {
    variables: usize,
    /// Each equation: the variables, one artificial variable for each equation, and the right side.
    rows: Vec<Vec<Int>>,
    /// The reduced costs, then the objective's value.
    costs: Vec<Int>,
    basic: Vec<usize>,
    denominator: Int,
    _memory: Reservation,
}

impl Simplex {
    pub(crate) fn solve(columns: &[Vec<Int>], target: &[Int], budget: &Budget) -> Result<Feasibility> {
        let (variables, equations) = (columns.len(), target.len());
        // Each entry is a minor of the columns, so it may grow to about the length of them all.
        let longest = columns.iter().flatten().chain(target).map(Int::bits).max().unwrap_or(0);
        let minor_bits = (longest as u64).saturating_mul(equations.min(variables) as u64);
        let entry = Bytes::of::<Int>() + Bytes(minor_bits.saturating_sub(128) / 8);
        let memory = budget.reserve(entry * (equations + 1) * (variables + equations + 1), "the linear program")?;
        let signed = |i: usize, x: &Int| if target[i].is_negative() { -x } else { x.clone() };
        let row = |i| {
            columns.iter().map(|c| signed(i, &c[i])).chain(unit_vector(i, equations)).chain([target[i].abs()]).collect()
        };
        let mut simplex = Simplex {
            variables,
            rows: (0..equations).map(row).collect(),
            costs: Vec::new(),
            basic: (variables..variables + equations).collect(),
            denominator: Int::ONE,
            _memory: memory,
        };
        if simplex.maximize(|j| -i64::from(j >= variables), budget)?.is_negative() {
            let form = (0..equations).map(|i| signed(i, &(&simplex.costs[variables + i] - &simplex.denominator)));
            return Ok(Feasibility::Separated(form.collect()));
        }
        for i in 0..equations {
            if simplex.basic[i] >= variables
                && let Some(j) = simplex.rows[i][..variables].iter().position(|x| !x.is_zero())
            {
                simplex.pivot(i, j, budget)?;
            }
        }
        Ok(Feasibility::Feasible(simplex))
    }

    /// The current vertex, as numerators and their denominator.
    pub(crate) fn vertex(&self) -> (Vec<Int>, Int) {
        let mut point = vec![Int::ZERO; self.variables];
        for (row, &j) in self.rows.iter().zip(&self.basic).filter(|(_, j)| **j < self.variables) {
            point[j] = row[row.len() - 1].clone();
        }
        (point, self.denominator.clone())
    }

    /// The maximum of Σ objective(j)·z_j, rounded down. The objective must be bounded.
    pub(crate) fn maximize(&mut self, objective: impl Fn(usize) -> i64, budget: &Budget) -> Result<Int> {
        Ok(self.supremum(&|j| objective(j).into(), budget)?.value().expect("the objective is bounded"))
    }

    pub(crate) fn supremum(&mut self, objective: &dyn Fn(usize) -> Int, budget: &Budget) -> Result<Supremum> {
        let last = self.variables + self.rows.len();
        self.costs = (0..last).map(|j| &self.denominator * -objective(j)).chain([Int::ZERO]).collect();
        for (row, &j) in self.rows.iter().zip(&self.basic) {
            subtract_multiple(&mut self.costs, &-objective(j), row);
        }
        while let Some(j) = self.costs[..self.variables].iter().position(Int::is_negative) {
            budget.check()?;
            let tighter = |&a: &usize, &b: &usize| {
                let (left, right) = (&self.rows[a], &self.rows[b]);
                (&left[last] * &right[j]).cmp(&(&right[last] * &left[j])).then(self.basic[a].cmp(&self.basic[b]))
            };
            let leaving = (0..self.rows.len()).filter(|&i| self.rows[i][j].is_positive()).min_by(tighter);
            let Some(leaving) = leaving else { return Ok(Supremum::Ray(self.edge(j))) };
            self.pivot(leaving, j, budget)?;
        }
        Ok(Supremum::Value(self.costs[last].div_floor(&self.denominator)))
    }

    /// The direction in which variable `j` rises from the current vertex.
    fn edge(&self, j: usize) -> Vec<Int> {
        let mut direction = vec![Int::ZERO; self.variables];
        direction[j] = self.denominator.clone();
        for (row, &basic) in self.rows.iter().zip(&self.basic).filter(|(_, basic)| **basic < self.variables) {
            direction[basic] = -&row[j];
        }
        direction
    }

    fn pivot(&mut self, i: usize, j: usize, budget: &Budget) -> Result<()> {
        let mut pivot_row = std::mem::take(&mut self.rows[i]);
        if pivot_row[j].is_negative() {
            pivot_row.iter_mut().for_each(|x| *x = -&*x);
        }
        let mut ticker = budget.ticker_of(work::times(pivot_row.len(), 3 * work::of_product(pivot_row[j].bits())));
        for row in self.rows.iter_mut().chain([&mut self.costs]).filter(|row| !row.is_empty()) {
            let factor = row[j].clone();
            if factor.is_zero() && pivot_row[j] == self.denominator {
                continue;
            }
            ticker.tick()?;
            row.iter_mut()
                .zip(&pivot_row)
                .for_each(|(x, y)| *x = cross_quotient(&pivot_row[j], x, &factor, y, &self.denominator));
        }
        self.denominator = pivot_row[j].clone();
        (self.rows[i], self.basic[i]) = (pivot_row, j);
        Ok(())
    }
}
