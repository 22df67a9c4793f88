//! A box around a polyhedron: from one form at a time where that is enough, and else by linear programs.

use super::bounds::Polytope;
use super::interval::Interval;
use super::polyhedron::Polyhedron;
use super::standard_form::Program;
use crate::base::int::unit_vector;
use crate::base::work;
use crate::{Budget, Int, Result};

/// The least value of a·x for x in `interval`, if there is one.
fn least_term(a: &Int, interval: &Interval) -> Option<Int> {
    (if a.is_positive() { &interval.low } else { &interval.high }).as_ref().map(|bound| a * bound)
}

/// Narrows the intervals of the unknowns by Σ a_i·x_i ≤ `most`.
fn narrow(terms: &[(usize, Int)], most: &Int, unknowns: &mut [Interval]) {
    let least: Vec<Option<Int>> = terms.iter().map(|(unknown, a)| least_term(a, &unknowns[*unknown])).collect();
    let unbounded = least.iter().filter(|least| least.is_none()).count();
    let room = most - least.iter().flatten().sum::<Int>();
    for ((unknown, a), own) in terms.iter().zip(least) {
        if unbounded == usize::from(own.is_none()) {
            unknowns[*unknown].intersect(Interval::at_most(&room + own.unwrap_or_default()).over(a));
        }
    }
}

fn missing_bounds(intervals: &[Interval]) -> usize {
    intervals.iter().map(|interval| 2 - interval.sides().count()).sum()
}

impl Polyhedron {
    /// Intervals for the unknowns, narrowed by each form in turn for as long as that gives a missing bound.
    pub(super) fn propagated(&self, budget: &Budget) -> Result<Vec<Interval>> {
        let (unknowns, of_forms) = self.intervals.split_at(self.unknowns());
        let mut unknowns = unknowns.to_vec();
        loop {
            let missing = missing_bounds(&unknowns);
            for (form, interval) in self.forms.iter().zip(of_forms) {
                for (sign, bound) in interval.sides() {
                    let nonzero = form.iter().enumerate().filter(|(_, a)| !a.is_zero());
                    let terms: Vec<(usize, Int)> = nonzero.map(|(unknown, a)| (unknown, a * -sign)).collect();
                    budget.spend(work::times(terms.len() + form.len() / 32, 6 * work::of_product(bound.bits())))?;
                    narrow(&terms, &(bound * -sign), &mut unknowns);
                }
            }
            if [0, missing].contains(&missing_bounds(&unknowns)) {
                return Ok(unknowns);
            }
        }
    }

    /// Whether the forms, one at a time, bound every unknown. Then it has no direction.
    pub(crate) fn is_plainly_bounded(&self, budget: &Budget) -> Result<bool> {
        Ok(missing_bounds(&self.propagated(budget)?) == 0)
    }

    /// The same lattice points as a polytope; `None` if it has real points, and they are not bounded.
    pub(crate) fn polytope(&self, budget: &Budget) -> Result<Option<Polytope>> {
        let mut unknowns = self.propagated(budget)?;
        if missing_bounds(&unknowns) > 0 {
            match Program::new(self, budget)? {
                Some(program) => complete(&mut unknowns, program, budget)?,
                None => unknowns.fill(Interval::between(Int::ONE, Int::ZERO)),
            }
        }
        if missing_bounds(&unknowns) > 0 {
            return Ok(None);
        }
        let mut intervals = unknowns.clone();
        for (form, own) in self.forms.iter().zip(&self.intervals[unknowns.len()..]) {
            let terms = || form.iter().zip(&unknowns).filter(|(a, _)| !a.is_zero());
            let least: Int = terms().filter_map(|(a, interval)| least_term(a, interval)).sum();
            let greatest: Int = -terms().filter_map(|(a, interval)| least_term(&-a, interval)).sum::<Int>();
            let mut interval = Interval::between(least, greatest);
            interval.intersect(own.clone());
            intervals.push(interval);
        }
        let (low, high) = intervals.into_iter().filter_map(|interval| interval.low.zip(interval.high)).unzip();
        Ok(Some(Polytope { forms: self.forms.clone().into(), low, high }))
    }

    /// The same, for one that is known to be bounded.
    pub(crate) fn bounded(&self, budget: &Budget) -> Result<Polytope> {
        Ok(self.polytope(budget)?.expect("it has no direction"))
    }
}

/// Finds the missing bounds that there are. One program serves all unknowns that have a bound on one side.
fn complete(unknowns: &mut [Interval], mut program: Program, budget: &Budget) -> Result<()> {
    let sign = |interval: &Interval| interval.only_side().map_or(0, |(sign, _)| sign);
    let total: Vec<Int> = unknowns.iter().map(|interval| sign(interval).into()).collect();
    let Some(most) = program.supremum(&total, budget)?.value() else { return Ok(()) };
    let terms: Vec<(usize, Int)> = total.into_iter().enumerate().filter(|(_, sign)| !sign.is_zero()).collect();
    narrow(&terms, &most, unknowns);
    for unknown in 0..unknowns.len() {
        if unknowns[unknown] == Interval::default() {
            unknowns[unknown] = program.range(&unit_vector(unknown, unknowns.len()), budget)?;
        }
    }
    Ok(())
}
