//! A polytope that is being searched, with all that earlier searches have learnt of it.

use super::bounds::Polytope;
use super::coset::Coset;
use super::found::{Found, Key};
use super::{branching, propagation};
use crate::planner::polytopes::Points;
use crate::{Budget, Int, Result, Vectors};

/// A search only narrows the bounds and the coset in ways that lose no point. So one that was cut short leaves them
/// valid for the next.
#[derive(Clone)]
pub(crate) struct Search {
    pub(super) polytope: Polytope,
    coset: Option<Coset>,
}

impl Search {
    pub(crate) fn new(polytope: Polytope) -> Self {
        Search { polytope, coset: None }
    }

    pub(crate) fn polytope(&self) -> &Polytope {
        &self.polytope
    }

    pub(super) fn run(&mut self, algorithm: Points, found: &mut Found, budget: &Budget) -> Result<()> {
        if self.polytope.is_plainly_empty() || found.is_full() {
            return Ok(());
        }
        match algorithm {
            Points::Propagation => propagation::search(&mut self.polytope, found, budget),
            Points::ReducedBasis => {
                let coset = match &mut self.coset {
                    Some(coset) => coset,
                    none => none.insert(Coset::of_all_points(&self.polytope, budget)?),
                };
                branching::search(&mut self.polytope, coset, found, budget)
            }
        }
    }

    pub(crate) fn count(&mut self, algorithm: Points, budget: &Budget) -> Result<Int> {
        let mut found = Found::new(&[], None, budget)?;
        self.run(algorithm, &mut found, budget)?;
        Ok(found.count().clone())
    }

    /// The values of `keys` at all points, or else at any `most` of them; sorted.
    pub(crate) fn list(
        &mut self,
        algorithm: Points,
        keys: &[Key],
        most: Option<usize>,
        budget: &Budget,
    ) -> Result<Vectors> {
        let mut found = Found::new(keys, most, budget)?;
        self.run(algorithm, &mut found, budget)?;
        found.into_sorted()
    }

    /// The unknowns at some point, if there is one. Which it is depends on the algorithm.
    pub(crate) fn any(&mut self, algorithm: Points, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let keys = Key::lexicographic(self.polytope.unknowns());
        Ok(self.list(algorithm, &keys, Some(1), budget)?.get(0))
    }
}
