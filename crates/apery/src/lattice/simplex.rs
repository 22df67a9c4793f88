//! Exact linear programming over {z ≥ 0 : Σ z_j·column_j = target}.
//!
//! The tableau is kept in integers over one common denominator, and Bland's rule prevents cycling.

use super::row::Row;
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::int::{subtract_multiple, unit_vector};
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
    rows: Vec<Row>,
    /// The reduced costs, then the objective's value.
    costs: Row,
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
        budget.spend(work::times((equations + 1) * variables, work::of_product(0)))?;
        let signed = |i: usize, x: &Int| if target[i].is_negative() { -x } else { x.clone() };
        let row = |i| {
            let entries = columns.iter().map(|c| signed(i, &c[i]));
            Row::new(entries.chain(unit_vector(i, equations)).chain([target[i].abs()]).collect())
        };
        let mut simplex = Simplex {
            variables,
            rows: (0..equations).map(row).collect(),
            costs: Row::new(Vec::new()),
            basic: (variables..variables + equations).collect(),
            denominator: Int::ONE,
            _memory: memory,
        };
        if simplex.maximize(|j| -i64::from(j >= variables), budget)?.is_negative() {
            let form = (0..equations).map(|i| signed(i, &(simplex.costs.at(variables + i) - &simplex.denominator)));
            return Ok(Feasibility::Separated(form.collect()));
        }
        for i in 0..equations {
            if simplex.basic[i] >= variables
                && let Some(j) = (0..variables).find(|&j| simplex.rows[i].sign(j).is_ne())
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
            point[j] = row.at(row.len() - 1);
        }
        (point, self.denominator.clone())
    }

    /// The maximum of Σ objective(j)·z_j, rounded down. The objective must be bounded.
    pub(crate) fn maximize(&mut self, objective: impl Fn(usize) -> i64, budget: &Budget) -> Result<Int> {
        Ok(self.supremum(&|j| objective(j).into(), budget)?.value().expect("the objective is bounded"))
    }

    pub(crate) fn supremum(&mut self, objective: &dyn Fn(usize) -> Int, budget: &Budget) -> Result<Supremum> {
        self.climb(objective, false, budget)
    }

    /// The same in far fewer pivots if there are many variables, but at another vertex if several are best.
    pub(crate) fn steepest(&mut self, objective: &dyn Fn(usize) -> Int, budget: &Budget) -> Result<Supremum> {
        self.climb(objective, true, budget)
    }

    /// A cycle has only pivots that gain nothing. So Dantzig's rule is safe after any other.
    fn climb(&mut self, objective: &dyn Fn(usize) -> Int, is_steep: bool, budget: &Budget) -> Result<Supremum> {
        let last = self.variables + self.rows.len();
        let mut costs: Vec<Int> = (0..last).map(|j| &self.denominator * -objective(j)).chain([Int::ZERO]).collect();
        for (row, &j) in self.rows.iter().zip(&self.basic) {
            let gain = objective(j);
            if !gain.is_zero() {
                subtract_multiple(&mut costs, &-gain, &row.to_vec());
            }
        }
        self.costs = Row::new(costs);
        let mut has_gained = true;
        while let Some(first) = (0..self.variables).find(|&j| self.costs.sign(j).is_lt()) {
            let j = if is_steep && has_gained { self.costs.least(self.variables).unwrap_or(first) } else { first };
            let tighter = |&a: &usize, &b: &usize| {
                let (left, right) = (&self.rows[a], &self.rows[b]);
                (left.at(last) * right.at(j))
                    .cmp(&(right.at(last) * left.at(j)))
                    .then(self.basic[a].cmp(&self.basic[b]))
            };
            let leaving = (0..self.rows.len()).filter(|&i| self.rows[i].sign(j).is_gt()).min_by(tighter);
            let Some(leaving) = leaving else { return Ok(Supremum::Ray(self.edge(j))) };
            has_gained = self.rows[leaving].sign(last).is_gt();
            self.pivot(leaving, j, budget)?;
        }
        Ok(Supremum::Value(self.costs.at(last).div_floor(&self.denominator)))
    }

    /// The direction in which variable `j` rises from the current vertex.
    pub(super) fn edge(&self, j: usize) -> Vec<Int> {
        let mut direction = vec![Int::ZERO; self.variables];
        direction[j] = self.denominator.clone();
        for (row, &basic) in self.rows.iter().zip(&self.basic).filter(|(_, basic)| **basic < self.variables) {
            direction[basic] = -row.at(j);
        }
        direction
    }

    pub(super) fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// The numerators of variable `j` in the equations; for the one after the last, those of the right side.
    pub(super) fn column(&self, j: usize) -> Vec<Int> {
        self.rows.iter().map(|row| row.at(if j < self.variables { j } else { row.len() - 1 })).collect()
    }

    /// The numerator of what the objective loses by one more of variable `j`.
    pub(super) fn loss(&self, j: usize) -> Int {
        self.costs.at(j)
    }

    fn pivot(&mut self, i: usize, j: usize, budget: &Budget) -> Result<()> {
        if self.rows[i].sign(j).is_lt() {
            self.rows[i].negate();
        }
        let (before, [pivot, after @ ..]) = self.rows.split_at_mut(i) else { unreachable!("row i is one of them") };
        let mut ticker = budget.ticker();
        for row in before.iter_mut().chain(after).chain([&mut self.costs]) {
            ticker.advance(row.eliminate(pivot, j, &self.denominator))?;
        }
        self.denominator = pivot.at(j);
        self.basic[i] = j;
        budget.check()
    }
}
