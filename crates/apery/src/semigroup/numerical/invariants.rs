//! The invariants that sums over the Apéry set, and its maximum, give.
//!
//! The Frobenius number is max Ap(S, m) − m. By Selmer's formula, genus = (Σ Ap(S, m)) / m − (m − 1) / 2.

use super::NumericalSemigroup;
use crate::{Error, Int, Integers, Result};

impl NumericalSemigroup {
    /// The largest integer that is no element; −1 for the natural numbers.
    #[doc = example!(numerical [3, 7, 11], s.frobenius_number()? => 8)]
    pub fn frobenius_number(&self) -> Result<Int> {
        let engines = self.cofinite()?;
        engines.frobenius_number(&self.budget).cloned().map_err(|error| engines.with_bounds(error))
    }

    /// The largest integer with at most `p` factorizations by the generators as given. For 0 it is the Frobenius number.
    #[doc = example!(numerical [3, 5], s.p_frobenius_number(1)? => 22)]
    ///
    /// # Errors
    /// If the generators have a common divisor, or there is only one and `p` is not 0.
    pub fn p_frobenius_number(&self, p: u64) -> Result<Int> {
        if p == 0 {
            return self.frobenius_number();
        }
        if self.cofinite()?.generators().len() == 1 {
            return Err(Error::input("with one generator, no number has more than one factorization"));
        }
        self.ring()?.p_frobenius_number(p, &self.budget)
    }

    /// The Frobenius number plus one.
    #[doc = example!(numerical [3, 7, 11], s.conductor()? => 9)]
    pub fn conductor(&self) -> Result<Int> {
        Ok(self.frobenius_number()? + 1)
    }

    /// The number of gaps.
    #[doc = example!(numerical [3, 7, 11], s.genus()? => 5)]
    pub fn genus(&self) -> Result<Int> {
        self.cofinite()?.genus(&self.budget).cloned()
    }

    /// Whether exactly one of x and F − x is an element, for every integer x.
    #[doc = example!(numerical [3, 7, 11], !s.symmetric()?)]
    pub fn symmetric(&self) -> Result<bool> {
        Ok(self.genus()? * 2 == self.conductor()?)
    }

    /// Whether that holds for every x but F/2, with F even.
    #[doc = example!(numerical [3, 7, 11], s.pseudo_symmetric()?)]
    pub fn pseudo_symmetric(&self) -> Result<bool> {
        Ok(self.genus()? * 2 == self.conductor()? + 1)
    }

    /// Whether it is no intersection of two larger numerical semigroups: it is symmetric or pseudo-symmetric.
    #[doc = example!(numerical [3, 7, 11], s.irreducible()?)]
    pub fn irreducible(&self) -> Result<bool> {
        Ok(self.symmetric()? || self.pseudo_symmetric()?)
    }

    /// Whether the embedding dimension equals the multiplicity.
    #[doc = example!(numerical [3, 7, 11], s.maximal_embedding_dimension()?)]
    pub fn maximal_embedding_dimension(&self) -> Result<bool> {
        let multiplicity = self.cofinite_core()?.modulus();
        Ok(*multiplicity <= Int::from(self.generators().len())
            && *multiplicity == Int::from(self.embedding_dimension()?))
    }

    /// e·n − c, for the embedding dimension e and the n elements below the conductor c. Wilf conjectured it is ≥ 0.
    #[doc = example!(numerical [3, 7, 11], s.wilf_number()? => 3)]
    pub fn wilf_number(&self) -> Result<Int> {
        let conductor = self.conductor()?;
        Ok((&conductor - self.genus()?) * Int::from(self.embedding_dimension()?) - conductor)
    }

    /// Eliahou's lower bound for the Wilf number.
    #[doc = example!(numerical [3, 7, 11], s.eliahou_number()? => 2)]
    pub fn eliahou_number(&self) -> Result<Int> {
        let (conductor, m, generators) = (self.conductor()?, self.multiplicity(), self.minimal_generators()?);
        let small = Int::from(generators.partition_point(|a| *a < conductor));
        let large = Int::from(generators.partition_point(|a| *a < &conductor + &m)) - &small;
        let depth = conductor.div_ceil(&m);
        Ok(small * (&conductor - self.genus()?) + depth * large - conductor)
    }

    /// The greatest ratio of two factorization lengths of one element, as a numerator and a denominator in lowest terms.
    #[doc = example!(numerical [3, 7, 11], s.elasticity()? => (11.into(), 3.into()))]
    pub fn elasticity(&self) -> Result<(Int, Int)> {
        let generators = self.minimal_generators()?;
        let (largest, smallest) = (&generators[generators.len() - 1], &generators[0]);
        let gcd = largest.gcd(smallest);
        Ok((largest / &gcd, smallest / &gcd))
    }

    /// The degrees of a minimal presentation, ascending.
    #[doc = example!(numerical [3, 7, 11], s.betti_elements()? => [14, 18, 22])]
    pub fn betti_elements(&self) -> Result<Integers> {
        let elements = self.minimal()?.markov_basis()?.1;
        Ok(elements.iter().map(|element| element.coordinates()[0].clone()).collect())
    }

    /// The sum of the gaps, less 1 + 2 + … + genus.
    #[doc = example!(numerical [3, 7, 11], s.weight()? => 5)]
    pub fn weight(&self) -> Result<Int> {
        let (core, genus) = (self.cofinite_core()?, self.genus()?);
        let m = core.modulus();
        // Summing each residue class: 12m·Σ gaps = 6·Σ w² − 6m·Σ w + m(m² − 1).
        let sum = &genus * m + m * (m - 1) / 2;
        let gaps = ((core.sum_of_squares(&self.budget)? - sum * m) * 6 + m * (m * m - 1)) / (m * 12);
        Ok(gaps - (&genus + 1) * genus / 2)
    }
}
