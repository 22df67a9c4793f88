//! Invariants of factorizations that one Gröbner basis gives.

use std::collections::BTreeSet;

use crate::groebner::{Basis, Key, TermOrder, Toric};
use crate::homology::Ring;
use crate::{Binomial, Int, Integers, NumericalSemigroup, Result, Semigroup, Vectors};

impl Ring {
    /// The basis whose normal forms are shortest factorizations.
    pub(super) fn shortest_basis(&self) -> Result<Basis> {
        let length = Key::Weight(vec![Int::ONE; self.variables()]);
        self.toric.convert(self.basis()?, &TermOrder::revlex_from(0, self.variables()).with(0, length), &self.budget)
    }
}

impl Semigroup {
    fn minimal_ring(&self) -> Result<Ring> {
        Ring::of(&self.minimal()?)
    }

    /// Over the Betti elements and their components, the longest of the shortest factorizations (Chapman et al.).
    pub(crate) fn catenary_degree(&self) -> Result<Int> {
        let ring = self.minimal_ring()?;
        let relations = ring.minimal_relations(ring.shortest_basis()?.vectors())?;
        Ok(relations.iter().flat_map(|(_, binomials)| binomials).map(|b| b.lead.iter().sum()).max().unwrap_or_default())
    }

    /// Make the relations homogeneous in length with a variable t, and eliminate t first. Then t^j·y^u is a minimal
    /// lead only if the next length after that of u is j more, and every such j occurs (García-Sánchez, O'Neill and
    /// Webb).
    pub(crate) fn delta_set(&self) -> Result<Integers> {
        let ring = self.minimal_ring()?;
        let width = 1 + ring.variables();
        let homogeneous = Vectors::from_rows(
            width,
            ring.shortest_basis()?.vectors().iter().map(|v| [vec![-v.iter().sum::<Int>()], v].concat()),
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
