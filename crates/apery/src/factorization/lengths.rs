//! Invariants of factorizations that one Gröbner basis gives.

use std::collections::BTreeSet;
use std::time::Duration;

use crate::groebner::{Basis, Key, TermOrder, Toric};
use crate::homology::Ring;
use crate::lattice::Echelon;
use crate::lattice::program::minimize_first;
use crate::{Binomial, Budget, Int, Integers, NumericalSemigroup, Result, Semigroup, Vectors};

impl Ring {
    /// The basis whose normal forms are shortest factorizations.
    fn shortest_basis(&self, budget: &Budget) -> Result<Basis> {
        let length = Key::Weight(vec![Int::ONE; self.variables()]);
        self.toric.convert(self.basis()?, &TermOrder::revlex_from(0, self.variables()).with(0, length), budget)
    }

    /// That basis, unless it is slow in coming and there are few enough generators for [`shortest_length`].
    /// With one generator far below the others, it has about as many binomials as their ratio.
    pub(super) fn shortest_basis_if_quick(&self) -> Result<Option<Basis>> {
        if self.variables() > 6 {
            return self.shortest_basis(&self.budget).map(Some);
        }
        self.basis()?;
        let basis = self.shortest_basis(&self.budget.clone().with_timeout(Duration::from_millis(100)));
        self.budget.check().map(|()| basis.ok())
    }
}

/// The least length of a factorization of `element` by `generators`, which reach it, by an integer program.
pub(super) fn shortest_length(generators: &[Vec<Int>], element: &[Int], budget: &Budget) -> Result<Int> {
    let lattice = Echelon::new(generators, budget)?;
    let with_length = |vector: &Vec<Int>| [&[vector.iter().sum()], &vector[..]].concat();
    let origin = with_length(&lattice.solve(element).expect("the generators reach it"));
    let shortest = minimize_first(&origin, &lattice.kernel().iter().map(with_length).collect::<Vec<_>>(), budget)?;
    Ok(shortest.expect("the generators reach it").swap_remove(0))
}

impl Semigroup {
    /// The generators in the component of the factorization `side` of `element`.
    fn component(&self, element: &[Int], side: &[Int]) -> Result<Vec<Vec<Int>>> {
        let (inside, outside): (Vec<_>, Vec<_>) =
            self.generator_vectors().into_iter().zip(side).partition(|(_, e)| e.is_positive());
        let [mut inside, mut outside] =
            [inside, outside].map(|list| list.into_iter().map(|(a, _)| a).collect::<Vec<_>>());
        let mut next = 0;
        while let Some(a) = inside.get(next).cloned() {
            for place in (0..outside.len()).rev() {
                let rest: Vec<Int> = element.iter().zip(&a).zip(&outside[place]).map(|((x, a), b)| x - a - b).collect();
                if self.factorization(rest)?.is_some() {
                    inside.push(outside.swap_remove(place));
                }
            }
            next += 1;
        }
        Ok(inside)
    }

    /// Over the Betti elements and their components, the longest of the shortest factorizations (Chapman et al.).
    pub(crate) fn catenary_degree(&self) -> Result<Int> {
        let (minimal, mut longest) = (self.minimal()?, Int::ZERO);
        let ring = Ring::of(&minimal)?;
        if let Some(basis) = ring.shortest_basis_if_quick()? {
            let relations = ring.minimal_relations(basis.vectors())?;
            return Ok(relations
                .iter()
                .flat_map(|(_, binomials)| binomials)
                .map(|b| b.lead.iter().sum())
                .fold(longest, Int::max));
        }
        for (degree, binomials) in ring.minimal_relations(ring.basis()?)? {
            for side in binomials.iter().map(|b| &b.lead).chain([&binomials[0].trail]) {
                longest = longest.max(shortest_length(&minimal.component(&degree, side)?, &degree, &ring.budget)?);
            }
        }
        Ok(longest)
    }

    /// Make the relations homogeneous in length with a variable t, and eliminate t first. Then t^j·y^u is a minimal
    /// lead only if the next length after that of u is j more, and every such j occurs (García-Sánchez, O'Neill and
    /// Webb).
    pub(crate) fn delta_set(&self) -> Result<Integers> {
        let ring = Ring::of(&self.minimal()?)?;
        let width = 1 + ring.variables();
        let homogeneous = Vectors::from_rows(
            width,
            ring.shortest_basis(&ring.budget)?.vectors().iter().map(|v| [vec![-v.iter().sum::<Int>()], v].concat()),
        );
        let order = TermOrder::revlex_from(0, ring.variables()).after_block(1);
        let basis = Toric::numerical(&vec![Int::ONE; width]).convert(&homogeneous, &order, &ring.budget)?;
        let jumps: BTreeSet<Int> =
            (0..basis.vectors().len()).map(|i| basis.vectors().entry(i, 0)).filter(Int::is_positive).collect();
        Ok(jumps.into_iter().collect())
    }

    /// Each Betti element has just two factorizations exactly if no side of a relation divides another.
    pub(crate) fn uniquely_presented(&self) -> Result<bool> {
        let minimal = self.minimal()?;
        let relations = minimal.presentation()?.relations;
        let sides: Vec<Vec<Int>> = relations.into_iter().flat_map(|Binomial { lead, trail }| [lead, trail]).collect();
        let count = sides.len();
        Ok(super::primality::closure(sides, &[], minimal.plain_toric().degrees(), self.budget())?.len() == count)
    }

    pub(crate) fn complete_intersection(&self) -> Result<bool> {
        if let Semigroup::Numerical(s) = self
            && (!s.symmetric()? || s.multiplicity().bits() < s.embedding_dimension()?)
        {
            // A complete intersection is symmetric, and its multiplicity is at least 2^(e − 1).
            return Ok(false);
        }
        let minimal = self.minimal()?;
        Ok(minimal.presentation()?.relations.len() == super::nullity(&minimal.plain_toric()))
    }
}

impl NumericalSemigroup {
    fn as_semigroup(&self) -> Semigroup {
        self.clone().into()
    }

    /// The degrees of a minimal presentation, ascending.
    pub fn betti_elements(&self) -> Result<Integers> {
        let elements = self.as_semigroup().minimal()?.presentation()?.betti_elements;
        Ok(elements.iter().map(|element| element.coordinates()[0].clone()).collect())
    }

    /// Whether there is only one minimal presentation.
    pub fn uniquely_presented(&self) -> Result<bool> {
        self.as_semigroup().uniquely_presented()
    }

    /// Whether a minimal presentation has one relation fewer than there are minimal generators.
    pub fn complete_intersection(&self) -> Result<bool> {
        self.as_semigroup().complete_intersection()
    }

    /// The least N such that any two factorizations of an element are joined by steps of distance at most N.
    pub fn catenary_degree(&self) -> Result<Int> {
        self.as_semigroup().catenary_degree()
    }

    /// The differences of consecutive factorization lengths of the elements, ascending.
    pub fn delta_set(&self) -> Result<Integers> {
        self.as_semigroup().delta_set()
    }

    /// The greatest ratio of two factorization lengths of one element, as a numerator and a denominator in lowest terms.
    pub fn elasticity(&self) -> Result<(Int, Int)> {
        let generators = self.minimal_generators()?;
        let (largest, smallest) = (&generators[generators.len() - 1], &generators[0]);
        let gcd = largest.gcd(smallest);
        Ok((largest / &gcd, smallest / &gcd))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(40))]

        #[test]
        fn the_program_finds_the_lengths_that_the_basis_does(generators in prop::collection::vec(4..60i64, 2..5)) {
            let s = Semigroup::from(NumericalSemigroup::new(generators).unwrap());
            let ring = Ring::of(&s).unwrap();
            for (degree, binomials) in ring.minimal_relations(ring.shortest_basis(s.budget()).unwrap().vectors()).unwrap() {
                for side in binomials.iter().flat_map(|b| [&b.lead, &b.trail]) {
                    let length = shortest_length(&s.component(&degree, side).unwrap(), &degree, s.budget());
                    prop_assert_eq!(length.unwrap(), side.iter().sum::<Int>());
                }
            }
        }
    }

    /// (a + 1) + (a + 3) is 3 taken (2a + 4)/3 times, and has no other factorization.
    #[test]
    fn one_small_generator_among_huge_ones() {
        let a = Int::from(10).pow(30);
        let s = NumericalSemigroup::new([3.into(), &a + 1, &a + 3]).unwrap();
        assert_eq!(s.catenary_degree().unwrap(), (&a * 2 + 4) / 3);
        assert_eq!(s.tame_degree().unwrap(), (&a * 2 + 4) / 3);
    }
}
