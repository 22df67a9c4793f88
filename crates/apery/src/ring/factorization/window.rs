//! The elements of a range of numbers, from all factorizations whose values lie in it. Those are the lattice points of
//! a thin slab of a simplex, so a search costs what the range holds, and not what lies below it.

use super::recurrence::{Plan, State};
use crate::polytope::{Interval, Key, Ordered, Polyhedron, Search};
use crate::{Budget, Error, Int, Result, Vectors};

/// A length has at most so many bits, on any machine.
const LENGTH_BITS: usize = 28;

pub(super) struct Window {
    ordered: Ordered,
    /// The value, the length and the exponents of some factorizations, and how many of them have been used.
    batch: Vectors,
    used: usize,
}

/// Refuses what a window cannot give.
pub(super) fn check(generators: &[Int], last: &Int) -> Result<()> {
    if generators.iter().any(|a| (last / a).bits() > LENGTH_BITS) {
        return Err(Error::refusal("it needs factorizations of lengths below 2^28"));
    }
    Ok(())
}

impl Window {
    pub(super) fn new(generators: &[Int], first: &Int, last: &Int, budget: &Budget) -> Result<Self> {
        let mut slab = Polyhedron::new(vec![Interval::at_least(Int::ZERO); generators.len()]);
        let value = slab.add(generators.to_vec(), Interval::between(first.clone(), last.clone()));
        let length = slab.add(vec![Int::ONE; generators.len()], Interval::default());
        let keys: Vec<Key> = [value, length].into_iter().chain(0..generators.len()).map(Key::ascending).collect();
        let batch = Vectors::empty(keys.len());
        Ok(Window { ordered: Ordered::new(Search::new(slab.bounded(budget)?), keys, None), batch, used: 0 })
    }

    /// The value and the length of the next factorization.
    fn peek(&mut self, budget: &Budget) -> Result<Option<(Int, usize)>> {
        if self.used == self.batch.len() {
            let Some(batch) = self.ordered.next_planned(budget)? else { return Ok(None) };
            self.batch = batch;
            self.used = 0;
        }
        let length = self.batch.entry(self.used, 1).to_usize().expect("the lengths were checked");
        Ok(Some((self.batch.entry(self.used, 0), length)))
    }

    /// The next element, and what its factorizations tell.
    pub(super) fn next(&mut self, plan: &Plan, budget: &Budget) -> Result<Option<(Int, State)>> {
        let Some((element, _)) = self.peek(budget)? else { return Ok(None) };
        let mut count = Int::ZERO;
        let mut lengths = Vec::new();
        while let Some((_, length)) = self.peek(budget)?.filter(|(value, _)| *value == element) {
            self.used += 1;
            count += 1;
            if lengths.last() != Some(&length) {
                lengths.push(length);
            }
        }
        Ok(Some((element, State::of_lengths(count, &lengths, plan))))
    }
}
