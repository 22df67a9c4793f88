//! The invariants of an element with few factorizations, read off their list.

use super::recurrence::{Plan, State};
use crate::base::{sorting, work};
use crate::planner::polytopes::Points;
use crate::polytope::{Key, Search};
use crate::ring::Ring;
use crate::{Budget, Error, Int, Result, Vectors};

/// The most factorizations that are listed for their lengths, and for the distance of each two.
const MOST_FOR_LENGTHS: usize = 1 << 17;
const MOST_FOR_DISTANCES: usize = 1 << 13;
/// An exponent has at most so many bits, so that a length fits in a word.
const EXPONENT_BITS: usize = 24;

impl Ring {
    /// The factorizations of an element, one after another.
    fn few_factorizations(&self, element: &[Int], most: usize, budget: &Budget) -> Result<Vec<i64>> {
        let mut search = Search::new(self.polyhedron(element).bounded(budget)?);
        let keys = Key::lexicographic(self.variables());
        let plan = Points::choose(self.toric.is_combinatorial());
        let list: Vectors = plan.run(budget, |algorithm, budget| search.list(algorithm, &keys, Some(most), budget))?;
        let is_short =
            |words: &&[i64]| list.len() < most && words.iter().all(|exponent| exponent >> EXPONENT_BITS == 0);
        let refusal = || Error::refusal("the element has too many factorizations, or too long ones");
        Ok(list.entries().as_i64().filter(is_short).ok_or_else(refusal)?.to_vec())
    }

    pub(super) fn listed_state(&self, element: &[Int], plan: &Plan, budget: &Budget) -> Result<State> {
        let entries = self.few_factorizations(element, MOST_FOR_LENGTHS, budget)?;
        let factorizations = entries.chunks(self.variables());
        let count = factorizations.len().into();
        let lengths = sorting::distinct(factorizations.map(|exponents| exponents.iter().sum::<i64>()));
        let lengths: Option<Vec<usize>> = lengths.into_iter().map(|length| length.try_into().ok()).collect();
        Ok(State::of_lengths(count, &lengths.ok_or_else(|| Error::refusal("its factorizations are too long"))?, plan))
    }

    /// The longest edge of a least spanning tree of the factorizations, by Prim's algorithm.
    pub(super) fn listed_catenary_degree(&self, element: &[Int], budget: &Budget) -> Result<Int> {
        let entries = self.few_factorizations(element, MOST_FOR_DISTANCES, budget)?;
        // Each factorization outside the tree, with its distance from it.
        let mut outside: Vec<(i64, &[i64])> = entries.chunks(self.variables()).map(|own| (i64::MAX, own)).collect();
        let (_, mut newest) = outside.pop().expect("it is an element");
        let mut longest = 0;
        while !outside.is_empty() {
            budget.spend(work::times(outside.len(), self.variables() as u64))?;
            for (nearest, other) in &mut outside {
                *nearest = distance(newest, other).min(*nearest);
            }
            let place = (0..outside.len()).min_by_key(|&place| outside[place].0).expect("one is left");
            let edge;
            (edge, newest) = outside.swap_remove(place);
            longest = longest.max(edge);
        }
        Ok(longest.into())
    }
}

/// [`distance`](super::distance) in words.
fn distance(first: &[i64], second: &[i64]) -> i64 {
    let excess = |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(x, y)| (x - y).max(0)).sum::<i64>();
    excess(first, second).max(excess(second, first))
}
