//! A polyhedron, as an interval for each unknown and for each of some linear forms.

use super::interval::Interval;
use crate::Int;
use crate::base::int::{dot, subtract_multiple, unit_vector};
use crate::lattice::transposed;

/// Its *coordinates* are the unknowns, and then the values of the forms.
#[derive(Clone)]
pub(crate) struct Polyhedron {
    pub(crate) forms: Vec<Vec<Int>>,
    pub(crate) intervals: Vec<Interval>,
}

impl Polyhedron {
    pub(crate) fn new(unknowns: Vec<Interval>) -> Self {
        Polyhedron { forms: Vec::new(), intervals: unknowns }
    }

    /// The factorizations of `element`.
    pub(crate) fn fiber(generators: &[Vec<Int>], element: &[Int]) -> Self {
        let mut intervals = vec![Interval::at_least(Int::ZERO); generators.len()];
        intervals.extend(element.iter().cloned().map(Interval::only));
        Polyhedron { forms: transposed(generators), intervals }
    }

    pub(crate) fn unknowns(&self) -> usize {
        self.intervals.len() - self.forms.len()
    }

    /// Adds a form, and returns its coordinate.
    pub(crate) fn add(&mut self, form: Vec<Int>, interval: Interval) -> usize {
        self.forms.push(form);
        self.intervals.push(interval);
        self.intervals.len() - 1
    }

    /// A coordinate, as a form in the unknowns.
    pub(crate) fn form(&self, coordinate: usize) -> Vec<Int> {
        match coordinate.checked_sub(self.unknowns()) {
            Some(row) => self.forms[row].clone(),
            None => unit_vector(coordinate, self.unknowns()),
        }
    }

    /// All coordinates of a point.
    pub(crate) fn coordinates(&self, point: &[Int]) -> Vec<Int> {
        point.iter().cloned().chain(self.forms.iter().map(|form| dot(form, point))).collect()
    }

    /// The cone of its directions, in which each bound is 0.
    pub(crate) fn homogeneous(&self) -> Self {
        let zero = |bound: &Option<Int>| bound.as_ref().map(|_| Int::ZERO);
        let intervals = self.intervals.iter().map(|own| Interval { low: zero(&own.low), high: zero(&own.high) });
        Polyhedron { forms: self.forms.clone(), intervals: intervals.collect() }
    }

    /// The sum of the slacks of those coordinates with one bound that `is_counted`, up to a constant.
    pub(crate) fn total_slack(&self, is_counted: impl Fn(usize) -> bool) -> Vec<Int> {
        let mut total = vec![Int::ZERO; self.unknowns()];
        for (coordinate, interval) in self.intervals.iter().enumerate() {
            if let Some((sign, _)) = interval.only_side().filter(|_| is_counted(coordinate)) {
                subtract_multiple(&mut total, &Int::from(-sign), &self.form(coordinate));
            }
        }
        total
    }
}
