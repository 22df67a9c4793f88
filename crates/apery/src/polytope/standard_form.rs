//! A polyhedron as equations in unknowns ≥ 0, and exact linear programs on it.

use super::interval::Interval;
use super::polyhedron::Polyhedron;
use crate::base::bytes::Bytes;
use crate::base::int::{dot, unit_vector};
use crate::lattice::simplex::{Feasibility, Simplex, Supremum};
use crate::lattice::{group, primitive};
use crate::{Budget, Error, Int, Result};

/// The z ≥ 0 with Σ z_j·`columns[j]` = `target`. If each unknown has a bound, those in integers match the lattice points
/// one to one.
pub(crate) struct StandardForm {
    pub(crate) columns: Vec<Vec<Int>>,
    pub(crate) target: Vec<Int>,
    /// A point is `base` plus, for each of the first columns, z_j times a sign at an unknown. The others are slacks.
    base: Vec<Int>,
    moves: Vec<(usize, i64)>,
}

impl StandardForm {
    pub(crate) fn new(polyhedron: &Polyhedron, budget: &Budget) -> Result<Self> {
        let unknowns = polyhedron.unknowns();
        let mut base = vec![Int::ZERO; unknowns];
        let mut moves = Vec::new();
        // Each equation: its coordinate, the sign of its slack or 0, and its right side.
        let mut equations: Vec<(usize, i64, &Int)> = Vec::new();
        for (coordinate, interval) in polyhedron.intervals.iter().enumerate() {
            let mut sides = interval.sides();
            if coordinate < unknowns {
                match sides.next() {
                    Some((sign, bound)) => {
                        base[coordinate] = bound.clone();
                        moves.push((coordinate, sign));
                    }
                    None => moves.extend([(coordinate, 1), (coordinate, -1)]),
                }
            }
            if interval.is_one_value() {
                equations.extend(sides.next().map(|(_, value)| (coordinate, 0, value)));
            } else {
                equations.extend(sides.map(|(sign, bound)| (coordinate, sign, bound)));
            }
        }
        budget.reserve(Bytes::of::<Int>() * 2 * equations.len() * (moves.len() + equations.len()), "the system")?;
        let forms: Vec<Vec<Int>> = equations.iter().map(|(coordinate, ..)| polyhedron.form(*coordinate)).collect();
        let column = |&(unknown, sign): &(usize, i64)| forms.iter().map(|form| &form[unknown] * sign).collect();
        let mut columns: Vec<Vec<Int>> = moves.iter().map(column).collect();
        for (row, (_, sign, _)) in equations.iter().enumerate().filter(|(_, (_, sign, _))| *sign != 0) {
            columns.push(unit_vector(row, equations.len()).iter().map(|x| x * -sign).collect());
        }
        let target = equations.iter().zip(&forms).map(|((.., side), form)| *side - dot(form, &base)).collect();
        Ok(StandardForm { columns, target, base, moves })
    }

    /// What z_j adds to a form in the unknowns.
    fn gain(&self, form: &[Int], j: usize) -> Int {
        self.moves.get(j).map_or(Int::ZERO, |&(unknown, sign)| &form[unknown] * sign)
    }

    fn moved(&self, mut point: Vec<Int>, z: Vec<Int>) -> Vec<Int> {
        for (&(unknown, sign), z) in self.moves.iter().zip(z) {
            point[unknown] += z * sign;
        }
        point
    }
}

/// Linear programs on a polyhedron that has real points.
pub(crate) struct Program {
    form: StandardForm,
    simplex: Simplex,
}

impl Program {
    /// `None` if there is no real point.
    pub(crate) fn new(polyhedron: &Polyhedron, budget: &Budget) -> Result<Option<Self>> {
        let form = StandardForm::new(polyhedron, budget)?;
        Ok(match Simplex::solve(&form.columns, &form.target, budget)? {
            Feasibility::Feasible(simplex) => Some(Program { form, simplex }),
            Feasibility::Separated(_) => None,
        })
    }

    /// The greatest value of `objective`, rounded down; or a primitive direction in which it grows.
    pub(crate) fn supremum(&mut self, objective: &[Int], budget: &Budget) -> Result<Supremum> {
        Ok(match self.simplex.supremum(&|j| self.form.gain(objective, j), budget)? {
            Supremum::Value(value) => Supremum::Value(value + dot(objective, &self.form.base)),
            Supremum::Ray(ray) => Supremum::Ray(primitive(&self.form.moved(vec![Int::ZERO; objective.len()], ray))),
        })
    }

    /// Goes to a vertex at which `objective` is greatest.
    pub(super) fn climb(&mut self, objective: &[Int], budget: &Budget) -> Result<()> {
        match self.simplex.steepest(&|j| self.form.gain(objective, j), budget)? {
            Supremum::Value(_) => Ok(()),
            Supremum::Ray(_) => Err(Error::refusal("the linear program is not bounded")),
        }
    }

    /// The lattice point at which the last objective is greatest, if there is any. It may refuse.
    pub(super) fn by_group_relaxation(&self, budget: &Budget) -> Result<Option<Vec<Int>>> {
        Ok(group::optimum(&self.simplex, budget)?.map(|best| self.form.moved(self.form.base.clone(), best)))
    }

    /// The values of `objective`, as far as they are bounded.
    pub(super) fn range(&mut self, objective: &[Int], budget: &Budget) -> Result<Interval> {
        let opposite: Vec<Int> = objective.iter().map(|x| -x).collect();
        let low = self.supremum(&opposite, budget)?.value().map(|value| -value);
        Ok(Interval { low, high: self.supremum(objective, budget)?.value() })
    }
}
