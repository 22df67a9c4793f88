//! Invariants of factorizations that one Gröbner basis gives.

use super::cheapest::by_program;
use super::closure::closure;
use crate::base::sorting;
use crate::groebner::{Basis, Key, TermOrder, complete};
use crate::planner::factorizations::ShortestLengths;
use crate::ring::{Kind, Ring};
use crate::{Binomial, Budget, Int, Integers, Result, Vectors};

/// The least length of a factorization of `element` by `generators`, which reach it, by an integer program.
pub(super) fn shortest_length(generators: &[Vec<Int>], element: &[Int], budget: &Budget) -> Result<Int> {
    Ok(by_program(generators, element, &vec![Int::ONE; generators.len()], budget)?.iter().sum())
}

/// The invariants are for a ring of minimal generators.
impl Ring {
    /// The basis whose normal forms are shortest factorizations.
    fn shortest_basis(&self, budget: &Budget) -> Result<&Basis> {
        let order = TermOrder::revlex_from(0, self.variables()).with(0, Key::Weight(vec![Int::ONE; self.variables()]));
        self.shortest_basis.get_or_compute(|| self.toric.convert(self.basis(budget)?, &order, budget))
    }

    /// That basis, unless the planner leaves the lengths to [`shortest_length`].
    pub(super) fn shortest_basis_if_quick(&self, budget: &Budget) -> Result<Option<&Basis>> {
        // Both ways need this one, so it is no part of a trial.
        self.basis(budget)?;
        ShortestLengths::choose(self.variables()).run(budget, |algorithm, budget| match algorithm {
            ShortestLengths::CostOrder => self.shortest_basis(budget).map(Some),
            ShortestLengths::IntegerProgram => Ok(None),
        })
    }

    /// The generators in the component of the factorization `side` of `element`.
    fn component(&self, element: &[Int], side: &[Int], budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let (inside, outside): (Vec<_>, Vec<_>) =
            self.toric.generators().iter().cloned().zip(side).partition(|(_, e)| e.is_positive());
        let [mut inside, mut outside] =
            [inside, outside].map(|list| list.into_iter().map(|(a, _)| a).collect::<Vec<_>>());
        let mut next = 0;
        while let Some(a) = inside.get(next).cloned() {
            for place in (0..outside.len()).rev() {
                let rest: Vec<Int> = element.iter().zip(&a).zip(&outside[place]).map(|((x, a), b)| x - a - b).collect();
                if self.contains(&rest, budget)? {
                    inside.push(outside.swap_remove(place));
                }
            }
            next += 1;
        }
        Ok(inside)
    }

    /// Over the Betti elements and their components, the longest of the shortest factorizations (Chapman et al.).
    pub(crate) fn catenary_degree(&self, budget: &Budget) -> Result<Int> {
        let mut longest = Int::ZERO;
        if let Some(basis) = self.shortest_basis_if_quick(budget)? {
            let relations = self.minimal_relations(basis.vectors(), budget)?;
            let binomials = relations.iter().flat_map(|(_, binomials)| binomials);
            return Ok(binomials.map(|b| b.lead.iter().sum()).fold(longest, Int::max));
        }
        for (degree, binomials) in self.minimal_relations(self.basis(budget)?, budget)? {
            for side in binomials.iter().map(|b| &b.lead).chain([&binomials[0].trail]) {
                longest = longest.max(shortest_length(&self.component(&degree, side, budget)?, &degree, budget)?);
            }
        }
        Ok(longest)
    }

    /// Make the relations homogeneous in length with a variable t, and eliminate t first. Then t^j·y^u is a minimal
    /// lead only if the next length after that of u is j more, and every such j occurs (García-Sánchez, O'Neill and
    /// Webb).
    pub(crate) fn delta_set(&self, budget: &Budget) -> Result<Integers> {
        let width = 1 + self.variables();
        let homogenized = |v: Vec<Int>| [vec![-v.iter().sum::<Int>()], v].concat();
        let seeds = Vectors::from_rows(width, self.shortest_basis(budget)?.vectors().iter().map(homogenized));
        let order = TermOrder::revlex_from(0, self.variables()).after_block(1);
        let basis = complete(&seeds, &vec![Int::ONE; width], &order, budget)?;
        let jumps = sorting::distinct((0..basis.len()).map(|i| basis.entry(i, 0)).filter(Int::is_positive));
        Ok(jumps.into_iter().collect())
    }

    /// Each Betti element has just two factorizations exactly if no side of a relation divides another.
    pub(crate) fn uniquely_presented(&self, budget: &Budget) -> Result<bool> {
        let relations = &self.presentation(budget)?.0;
        let sides =
            relations.iter().map(Binomial::of_vector).flat_map(|relation| [relation.lead, relation.trail]).collect();
        Ok(closure(sides, &[], self.toric.degrees(), budget)?.len() == 2 * relations.len())
    }

    pub(crate) fn complete_intersection(&self, budget: &Budget) -> Result<bool> {
        // A numerical complete intersection is symmetric, and its multiplicity is at least 2^(e − 1).
        if let Kind::Numerical(engines, engine) = &self.kind
            && (engine.modulus().bits() < self.variables() || !engines.gorenstein(budget)?)
        {
            return Ok(false);
        }
        Ok(self.presentation(budget)?.0.len() == self.toric.nullity(budget)?)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::Numerical;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(40))]

        #[test]
        fn the_program_finds_the_lengths_that_the_basis_does(generators in prop::collection::vec(4..60i64, 2..5)) {
            let engines = Numerical::new(generators.into_iter().map(Int::from).collect());
            let (ring, budget) = (Ring::numerical(engines.into()).unwrap(), &Budget::new());
            for (degree, binomials) in ring.minimal_relations(ring.shortest_basis(budget).unwrap().vectors(), budget).unwrap() {
                for side in binomials.iter().flat_map(|b| [&b.lead, &b.trail]) {
                    let length = shortest_length(&ring.component(&degree, side, budget).unwrap(), &degree, budget);
                    prop_assert_eq!(length.unwrap(), side.iter().sum::<Int>());
                }
            }
        }
    }
}
