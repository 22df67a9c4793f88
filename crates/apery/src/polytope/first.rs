//! The first lattice point of a polyhedron in a lexicographic order, with no search.
//!
//! If each key weighs more than all later ones can change, one linear form has that order. Its best point comes from the
//! [group relaxation](crate::lattice::group).

use super::found::Key;
use super::polyhedron::Polyhedron;
use super::standard_form::Program;
use crate::base::bytes::Bytes;
use crate::base::int::subtract_multiple;
use crate::{Budget, Int, Result};

impl Polyhedron {
    /// The unknowns at the first point by `keys`, if there is one; or a refusal. It must be bounded.
    pub(crate) fn first_by_group(&self, keys: &[Key], budget: &Budget) -> Result<Option<Vec<Int>>> {
        let bounds = self.bounded(budget)?;
        if bounds.is_plainly_empty() {
            return Ok(None);
        }
        let bits = keys.iter().fold(0, |bits, key| bounds.extent(key.coordinate).bits().saturating_add(bits));
        let _memory = budget.reserve(Bytes::from(bits / 2) * self.intervals.len(), "the linear program")?;
        let Some(mut program) = Program::new(self, budget)? else { return Ok(None) };
        let mut gains = vec![Int::ZERO; self.unknowns()];
        let mut weight = Int::ONE;
        for key in keys.iter().rev() {
            let signed = if key.descends { -&weight } else { weight.clone() };
            subtract_multiple(&mut gains, &signed, &self.form(key.coordinate));
            weight *= bounds.extent(key.coordinate) + 1;
        }
        // Most of the way is made in small numbers, by the first key alone.
        let sign = if keys[0].descends { 1 } else { -1 };
        program.climb(&Vec::from_iter(self.form(keys[0].coordinate).iter().map(|x| x * sign)), budget)?;
        program.climb(&gains, budget)?;
        program.by_group_relaxation(budget)
    }
}
