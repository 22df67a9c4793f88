//! The invariants that sums over the Apéry set, and its maximum, give.
//!
//! The Frobenius number is max Ap(S, m) − m. By Selmer's formula, genus = (Σ Ap(S, m)) / m − (m − 1) / 2.

use super::NumericalSemigroup;
use crate::{Int, Result};

impl NumericalSemigroup {
    /// The largest integer that is no element; −1 for the natural numbers.
    pub fn frobenius_number(&self) -> Result<Int> {
        let core = self.cofinite()?;
        self.known.frobenius_number.get_or_compute(|| Ok(core.largest(&self.budget)? - core.modulus())).cloned()
    }

    /// The Frobenius number plus one.
    pub fn conductor(&self) -> Result<Int> {
        Ok(self.frobenius_number()? + 1)
    }

    /// The number of gaps.
    pub fn genus(&self) -> Result<Int> {
        let core = self.cofinite()?;
        let m = core.modulus();
        self.known.genus.get_or_compute(|| Ok((core.sum(&self.budget)? - m * (m - 1) / 2) / m)).cloned()
    }

    /// Whether exactly one of x and F − x is an element, for every integer x.
    pub fn symmetric(&self) -> Result<bool> {
        Ok(self.genus()? * 2 == self.conductor()?)
    }

    /// Whether that holds for every x but F/2, with F even.
    pub fn pseudo_symmetric(&self) -> Result<bool> {
        Ok(self.genus()? * 2 == self.conductor()? + 1)
    }

    /// Whether it is no intersection of two larger numerical semigroups: it is symmetric or pseudo-symmetric.
    pub fn irreducible(&self) -> Result<bool> {
        Ok(self.symmetric()? || self.pseudo_symmetric()?)
    }

    /// Whether the embedding dimension equals the multiplicity.
    pub fn maximal_embedding_dimension(&self) -> Result<bool> {
        let multiplicity = self.cofinite()?.modulus();
        Ok(*multiplicity <= Int::from(self.generators().len())
            && *multiplicity == Int::from(self.embedding_dimension()?))
    }

    /// e·n − c, for the embedding dimension e and the n elements below the conductor c. Wilf conjectured it is ≥ 0.
    pub fn wilf_number(&self) -> Result<Int> {
        let conductor = self.conductor()?;
        Ok((&conductor - self.genus()?) * Int::from(self.embedding_dimension()?) - conductor)
    }

    /// Eliahou's lower bound for the Wilf number.
    pub fn eliahou_number(&self) -> Result<Int> {
        let (conductor, m, generators) = (self.conductor()?, self.multiplicity(), self.minimal_generators()?);
        let small = Int::from(generators.partition_point(|a| *a < conductor));
        let large = Int::from(generators.partition_point(|a| *a < &conductor + &m)) - &small;
        let depth = conductor.div_ceil(&m);
        Ok(small * (&conductor - self.genus()?) + depth * large - conductor)
    }

    /// The sum of the gaps, less 1 + 2 + … + genus.
    pub fn weight(&self) -> Result<Int> {
        let (core, genus) = (self.cofinite()?, self.genus()?);
        let m = core.modulus();
        // Summing each residue class: 12m·Σ gaps = 6·Σ w² − 6m·Σ w + m(m² − 1).
        let sum = &genus * m + m * (m - 1) / 2;
        let gaps = ((core.sum_of_squares(&self.budget)? - sum * m) * 6 + m * (m * m - 1)) / (m * 12);
        Ok(gaps - (&genus + 1) * genus / 2)
    }
}
