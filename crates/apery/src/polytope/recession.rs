//! The lines and the directions of a polyhedron, and the polytope that is left without them.
//!
//! Let r be a direction that raises every slack that any direction raises. Without the bounds of those slacks the
//! polyhedron is a polytope plus lines, and each of its lattice points gives one of the polyhedron when enough of r is
//! added. So a search of that polytope tells whether there is a lattice point at all.

use super::interval::Interval;
use super::polyhedron::Polyhedron;
use super::standard_form::Program;
use crate::base::int::{dot, subtract_multiple, unit_vector};
use crate::lattice::simplex::Supremum;
use crate::lattice::{Echelon, combined};
use crate::{Budget, Int, Result};

/// A polyhedron modulo its lines.
pub(crate) struct Quotient {
    /// It has the same forms, in the same order. It has an unknown even if all is lines.
    pub(crate) polyhedron: Polyhedron,
    /// The vector that each of its unknowns stands for.
    basis: Vec<Vec<Int>>,
    /// A basis of the integer vectors on which every bounded coordinate is 0.
    pub(crate) lines: Vec<Vec<Int>>,
}

impl Quotient {
    /// A point of the polyhedron in the class of this point of the quotient.
    pub(crate) fn lift(&self, point: &[Int]) -> Vec<Int> {
        if self.lines.is_empty() { point.to_vec() } else { combined(point, &self.basis) }
    }

    /// A form that is 0 on the lines, in the unknowns of the quotient.
    pub(crate) fn form(&self, form: &[Int]) -> Vec<Int> {
        if self.lines.is_empty() { form.to_vec() } else { self.basis.iter().map(|vector| dot(form, vector)).collect() }
    }
}

impl Polyhedron {
    /// Forms without a bound must be 0 on the lines, or of no interest.
    pub(crate) fn modulo_lines(&self, budget: &Budget) -> Result<Quotient> {
        let unknowns = self.unknowns();
        let is_free = |coordinate: &usize| self.intervals[*coordinate] == Interval::default();
        let (free, bounded): (Vec<usize>, Vec<usize>) = (0..unknowns).partition(is_free);
        let itself = || Quotient { polyhedron: self.clone(), basis: Vec::new(), lines: Vec::new() };
        if free.is_empty() {
            return Ok(itself());
        }
        let binding = || (unknowns..self.intervals.len()).filter(|c| !is_free(c)).map(|c| &self.forms[c - unknowns]);
        let column = |&unknown: &usize| binding().map(|form| form[unknown].clone()).collect::<Vec<Int>>();
        let echelon = Echelon::new(&free.iter().map(column).collect::<Vec<_>>(), budget)?;
        if echelon.kernel().is_empty() {
            return Ok(itself());
        }
        let spread = |entries: &[Int]| {
            let mut vector = vec![Int::ZERO; unknowns];
            free.iter().zip(entries).for_each(|(&unknown, x)| vector[unknown] = x.clone());
            vector
        };
        let mut basis: Vec<Vec<Int>> = bounded.iter().map(|&unknown| unit_vector(unknown, unknowns)).collect();
        basis.extend(echelon.complement().map(spread));
        let mut intervals: Vec<Interval> = bounded.iter().map(|&unknown| self.intervals[unknown].clone()).collect();
        intervals.resize(basis.len(), Interval::default());
        if basis.is_empty() {
            basis.push(vec![Int::ZERO; unknowns]);
            intervals.push(Interval::only(Int::ZERO));
        }
        let lines = echelon.kernel().iter().map(|line| spread(line)).collect();
        let mut quotient = Quotient { polyhedron: Polyhedron::new(intervals), basis, lines };
        for (form, interval) in self.forms.iter().zip(&self.intervals[unknowns..]) {
            budget.check()?;
            let form = quotient.form(form);
            quotient.polyhedron.add(form, interval.clone());
        }
        Ok(quotient)
    }

    /// A direction in which `objective` grows, if there is one.
    pub(crate) fn rising_direction(&self, objective: &[Int], budget: &Budget) -> Result<Option<Vec<Int>>> {
        let cone = self.homogeneous();
        if cone.is_plainly_bounded(budget)? {
            return Ok(None);
        }
        let mut program = Program::new(&cone, budget)?.expect("a cone holds 0");
        Ok(match program.supremum(objective, budget)? {
            Supremum::Ray(direction) => Some(direction),
            Supremum::Value(_) => None,
        })
    }

    /// A direction that raises every slack that any direction raises, unless there is no such slack.
    pub(crate) fn inner_direction(&self, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let cone = self.homogeneous();
        if cone.is_plainly_bounded(budget)? {
            return Ok(None);
        }
        let mut program = Program::new(&cone, budget)?.expect("a cone holds 0");
        let mut direction = vec![Int::ZERO; self.unknowns()];
        loop {
            let values = self.coordinates(&direction);
            let still_zero = self.total_slack(|coordinate| values[coordinate].is_zero());
            match program.supremum(&still_zero, budget)? {
                Supremum::Ray(ray) => subtract_multiple(&mut direction, &Int::from(-1), &ray),
                Supremum::Value(_) => return Ok(direction.iter().any(|x| !x.is_zero()).then_some(direction)),
            }
        }
    }

    /// A lattice point, from one that `find` gives of what is left without the directions and the lines. That is
    /// bounded and has the same forms. A form that no direction changes has the same value at both points.
    pub(crate) fn point_by(
        &self,
        find: impl FnOnce(&Polyhedron) -> Result<Option<Vec<Int>>>,
        budget: &Budget,
    ) -> Result<Option<Vec<Int>>> {
        let direction = self.inner_direction(budget)?.unwrap_or_else(|| vec![Int::ZERO; self.unknowns()]);
        let steps = self.coordinates(&direction);
        let mut loosened = self.clone();
        for (interval, _) in loosened.intervals.iter_mut().zip(&steps).filter(|(_, step)| !step.is_zero()) {
            *interval = Interval::default();
        }
        let quotient = loosened.modulo_lines(budget)?;
        let Some(found) = find(&quotient.polyhedron)? else { return Ok(None) };
        let mut point = quotient.lift(&found);
        let mut times = Int::ZERO;
        for ((interval, step), value) in self.intervals.iter().zip(&steps).zip(self.coordinates(&point)) {
            if let Some((sign, bound)) = interval.only_side().filter(|_| !step.is_zero()) {
                times = times.max(((bound - value) * sign).div_ceil(&step.abs()));
            }
        }
        subtract_multiple(&mut point, &-times, &direction);
        Ok(Some(point))
    }
}
