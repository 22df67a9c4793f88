//! Further kinds of numerical semigroup: generic, acute, cyclotomic, and those of plane curves.

use std::collections::BTreeMap;

use super::NumericalSemigroup;
use crate::base::bytes::Bytes;
use crate::{Int, Result};

impl NumericalSemigroup {
    /// Whether each relation of a minimal presentation has every minimal generator on one of its sides.
    #[doc = example!(numerical [3, 4, 5], s.generic()?)]
    pub fn generic(&self) -> Result<bool> {
        Ok(!self.minimal()?.markov_basis()?.0.entries().iter().any(|e| e.is_zero()))
    }

    /// Whether the last run of consecutive gaps is no longer than the run before it, if there is one (Bras-Amorós).
    #[doc = example!(numerical [4, 5, 11], s.acute()?)]
    pub fn acute(&self) -> Result<bool> {
        let (core, conductor) = (self.cofinite_core()?, self.conductor()?);
        let dominant = core.element_at_most(&(&conductor - 1).max(Int::ZERO), &self.budget)?;
        if dominant.is_zero() {
            return Ok(true);
        }
        let mut start = dominant.clone();
        while self.budget.check().and_then(|()| self.contains(&start - 1))? {
            start -= 1;
        }
        Ok(conductor - dominant <= &start - core.element_at_most(&(&start - 1), &self.budget)?)
    }

    /// Whether it is the semigroup of a plane branch: it is telescopic, and each generator exceeds the least multiple
    /// of the one before that the earlier ones give (Bresinsky; Teissier).
    #[doc = example!(numerical [4, 6, 13], s.plane_curve()?)]
    pub fn plane_curve(&self) -> Result<bool> {
        let generators = self.minimal_generators()?;
        let mut gcd = self.cofinite()?.multiplicity().clone();
        let is_steep = generators[1..].windows(2).all(|pair| {
            let next = gcd.gcd(&pair[0]);
            std::mem::replace(&mut gcd, next) / &gcd * &pair[0] < pair[1]
        });
        Ok(is_steep && self.telescopic()?)
    }

    /// Whether all roots of (1 − t) times the Hilbert series are roots of unity (Ciolan, García-Sánchez and Moree).
    ///
    /// It is so for a complete intersection, and needs symmetry. Otherwise the power sums of the n roots of the Hilbert
    /// numerator decide: they stay within n for roots of unity, and by the bounds of Dimitrov and Turán any other root
    /// makes one of the first 4n²(2·log n + 16) exceed n.
    #[doc = example!(numerical [5, 6, 7, 8], !s.cyclotomic()?)]
    pub fn cyclotomic(&self) -> Result<bool> {
        if !self.symmetric()? || self.complete_intersection()? {
            return self.symmetric();
        }
        let series = self.minimal()?.hilbert_series()?.numerator;
        let terms: Vec<(&Int, &Int)> = series[1..].iter().map(|(degree, c)| (&degree.coordinates()[0], c)).collect();
        let n = terms[terms.len() - 1].0;
        let (last, mut memory) = (n * n * Int::from(8 * n.bits() + 64), self.budget.reserve(0, "the power sums")?);
        // Newton's identities, in which only elements have a nonzero sum.
        let mut sums: BTreeMap<Int, Int> = terms.iter().map(|&(degree, c)| (degree.clone(), -(degree * c))).collect();
        while let Some((power, sum)) = sums.pop_first().filter(|(power, _)| *power <= last) {
            if sum.abs() > *n {
                return Ok(false);
            }
            memory.resize((Bytes(64) + n.bytes() * 4) * sums.len()).and_then(|()| self.budget.check())?;
            terms
                .iter()
                .filter(|_| !sum.is_zero())
                .for_each(|&(degree, c)| *sums.entry(degree + &power).or_default() -= c * &sum);
        }
        Ok(true)
    }

    /// The number of elements outside the trace K + (S − K) of the canonical ideal (Herzog, Hibi and Stamate).
    #[doc = example!(numerical [3, 7, 8], s.residue()? => 2)]
    pub fn residue(&self) -> Result<Int> {
        if self.symmetric()? {
            return Ok(Int::ZERO);
        }
        let canonical = self.canonical_ideal()?;
        let trace = canonical.sum(&self.ideal([0])?.difference(&canonical)?)?;
        Ok(self.residues()?.excess_over(trace.residues()?))
    }
}
