//! The best solution of a system.

use std::fmt;

use super::constraint::{terms_of, written};
use super::model::LinearSystem;
use super::solutions::any_point;
use crate::base::int::{brief, dot};
use crate::planner::polytopes::{Best, Points, Size};
use crate::polytope::{Interval, Key, Ordered, Polyhedron, Search};
use crate::{Budget, Error, Int, Result};

/// A linear function of the unknowns of one system.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Objective {
    costs: Vec<Int>,
    constant: Int,
    /// Of the whole sum. It is positive.
    denominator: Int,
    text: String,
}

/// The best value of an objective, and a solution that has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Optimum {
    /// The value, or its numerator in lowest terms.
    pub value: Int,
    /// It is 1 unless the objective has fractions.
    pub denominator: Int,
    /// Of several, the first in lexicographic order. Of infinitely many, the first of those with the least total slack.
    pub solution: Vec<Int>,
}

impl fmt::Display for Objective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The unknowns at the first lattice point of a bounded polyhedron, by these coordinates and then by the unknowns.
fn first_point(polyhedron: &Polyhedron, coordinates: &[usize], budget: &Budget) -> Result<Option<Vec<Int>>> {
    let unknowns = polyhedron.unknowns();
    let keys: Vec<Key> = coordinates.iter().copied().chain(0..unknowns).map(Key::ascending).collect();
    let polytope = polyhedron.bounded(budget)?;
    let constraints =
        polyhedron.forms.len() + polyhedron.intervals.iter().filter(|own| own.sides().count() == 2).count();
    let size = Size { unknowns, constraints, is_combinatorial: polytope.is_combinatorial() };
    let mut ordered = Ordered::new(Search::new(polytope), keys.clone(), Some(1));
    Best::choose(size).run(budget, |algorithm, budget| match algorithm {
        Best::GroupRelaxation => polyhedron.first_by_group(&keys, budget),
        _ => Ok(ordered.first_point(Points::from(algorithm), budget)?.map(|point| point[..unknowns].to_vec())),
    })
}

impl LinearSystem {
    /// The sum of the unknowns with these coefficients.
    #[doc = example!("x + y = 3".parse::<LinearSystem>()?.costs([2, -1])?.to_string() => "2x - y")]
    ///
    /// # Errors
    /// If there is not one for each unknown.
    pub fn costs(&self, coefficients: impl IntoIterator<Item = impl Into<Int>>) -> Result<Objective> {
        let costs: Vec<Int> = coefficients.into_iter().map(Into::into).collect();
        self.check_length(costs.len())?;
        Ok(self.fraction(costs, Int::ZERO, Int::ONE))
    }

    pub(crate) fn fraction(&self, costs: Vec<Int>, constant: Int, denominator: Int) -> Objective {
        let mut text = written(&terms_of(costs.clone()), &self.variables);
        if !constant.is_zero() {
            text = format!("{text} {} {}", if constant.is_negative() { '-' } else { '+' }, constant.abs());
        }
        if denominator != 1 {
            text = format!("({text})/{denominator}");
        }
        Objective { costs, constant, denominator, text }
    }

    /// The least value of `objective`, unless there is no solution.
    #[doc = example!("\"3x + 5y >= 14\".parse::<LinearSystem>()?"; s.minimize(&s.costs([2, 3])?)?.unwrap().solution => [0, 3])]
    ///
    /// # Errors
    /// If it has no lower bound, with a direction in which it falls.
    pub fn minimize(&self, objective: &Objective) -> Result<Option<Optimum>> {
        self.optimize(objective, 1)
    }

    /// The greatest value of `objective`, unless there is no solution.
    #[doc = example!("\"3x + 5y <= 14\".parse::<LinearSystem>()?"; s.maximize(&s.costs([2, 3])?)?.unwrap().value => 9)]
    ///
    /// # Errors
    /// If it has no upper bound, with a direction in which it grows.
    pub fn maximize(&self, objective: &Objective) -> Result<Option<Optimum>> {
        self.optimize(objective, -1)
    }

    /// Minimizes `sign` times the objective.
    fn optimize(&self, objective: &Objective, sign: i64) -> Result<Option<Optimum>> {
        self.check_length(objective.costs.len())?;
        let budget = &self.budget;
        let polyhedron = self.polyhedron()?;
        let mut costs: Vec<Int> = objective.costs.iter().map(|cost| cost * sign).collect();
        costs.resize(polyhedron.unknowns(), Int::ZERO);
        let gains: Vec<Int> = costs.iter().map(|cost| -cost).collect();
        if let Some(direction) = polyhedron.rising_direction(&gains, budget)? {
            if polyhedron.point_by(|bounded| any_point(bounded, budget), budget)?.is_none() {
                return Ok(None);
            }
            let (bound, change) = if sign > 0 { ("lower", "lowers") } else { ("upper", "raises") };
            return Err(Error::input(format!(
                "the objective has no {bound} bound: adding the direction {} to a solution {change} it",
                brief(&direction[..self.variables.len()])
            )));
        }
        let quotient = polyhedron.modulo_lines(budget)?;
        let Some(point) = cheapest(quotient.polyhedron.clone(), quotient.form(&costs), budget)? else {
            return Ok(None);
        };
        let solution = self.lifted(&point, &quotient, &self.lines_of(&quotient)?);
        let value = dot(&objective.costs, &solution) + &objective.constant;
        let common = value.gcd(&objective.denominator);
        Ok(Some(Optimum { value: value / &common, denominator: &objective.denominator / common, solution }))
    }
}

/// For a polyhedron that has no line, and no direction in which the cost falls.
fn cheapest(mut polyhedron: Polyhedron, costs: Vec<Int>, budget: &Budget) -> Result<Option<Vec<Int>>> {
    if polyhedron.inner_direction(budget)?.is_none() {
        let cost = polyhedron.add(costs, Interval::default());
        return first_point(&polyhedron, &[cost], budget);
    }
    // Any solution bounds the cost. Then only directions that cost nothing are left.
    let Some(some) = polyhedron.point_by(|bounded| any_point(bounded, budget), budget)? else { return Ok(None) };
    let cost = polyhedron.add(costs.clone(), Interval::at_most(dot(&costs, &some)));
    if polyhedron.inner_direction(budget)?.is_none() {
        return first_point(&polyhedron, &[cost], budget);
    }
    let row = cost - polyhedron.unknowns();
    let best = polyhedron.point_by(|bounded| first_point(bounded, &[bounded.unknowns() + row], budget), budget)?;
    let best = best.expect("there is a solution");
    polyhedron.intervals[cost] = Interval::only(dot(&costs, &best));
    let total = polyhedron.total_slack(|_| true);
    let slack = polyhedron.add(total.clone(), Interval::at_most(dot(&total, &best)));
    first_point(&polyhedron, &[slack], budget)
}
