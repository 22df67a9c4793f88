//! Families of semigroups that their generators and genus decide: Arf, saturated, telescopic and free.

use rustc_hash::FxHashSet;

use super::NumericalSemigroup;
use crate::{Int, Result};

impl NumericalSemigroup {
    /// Whether x + y − z is an element for all elements x ≥ y ≥ z.
    #[doc = example!(numerical [3, 7, 8], s.arf()?)]
    pub fn arf(&self) -> Result<bool> {
        if !self.maximal_embedding_dimension()? {
            return Ok(false);
        }
        // Each multiplicity m of the Arf closure adds m − 1 gaps.
        let genus: Int = self.multiplicity_runs()?.into_iter().map(|(m, times)| (m - 1) * times).sum();
        Ok(genus == self.genus()?)
    }

    /// Whether s + d is an element for each positive element s, where d is the gcd of the elements up to s.
    #[doc = example!(numerical [3, 7, 8], s.saturated()?)]
    pub fn saturated(&self) -> Result<bool> {
        if !self.maximal_embedding_dimension()? {
            return Ok(false);
        }
        // From each generator to the next, the saturated closure holds the multiples of the gcd so far.
        let generators = self.minimal_generators()?;
        let (mut gcd, mut genus) = (Int::ZERO, &generators[0] - 1);
        for pair in generators.windows(2) {
            gcd = gcd.gcd(&pair[0]);
            genus += &pair[1] - &pair[0] - (&pair[1] - &pair[0]).div_ceil(&gcd);
        }
        Ok(genus == self.genus()?)
    }

    /// Whether it is free for the ascending order of its minimal generators.
    ///
    /// That is so exactly if the Frobenius number attains Brauer's bound, Σ (d_(i−1)/d_i − 1)·a_i − a_1, where d_i is
    /// the gcd of the first i generators.
    #[doc = example!(numerical [6, 9, 20], s.telescopic()?)]
    pub fn telescopic(&self) -> Result<bool> {
        let (frobenius, generators) = (self.frobenius_number()?, self.minimal_generators()?);
        let (mut gcd, mut bound) = (generators[0].clone(), -&generators[0]);
        for a in &generators[1..] {
            let next = gcd.gcd(a);
            bound += (gcd / &next - 1) * a;
            gcd = next;
        }
        Ok(bound == frobenius)
    }

    /// Whether it is built from N by gluing on one generator at a time.
    #[doc = example!(numerical [6, 9, 20], s.free()?)]
    pub fn free(&self) -> Result<bool> {
        let count = self.cofinite().and_then(|_| self.embedding_dimension())?;
        Ok(self.multiplicity().bits() >= count
            && self.unglues(self.minimal_generators()?, &mut FxHashSet::default())?)
    }

    /// Whether some generator is an element of the semigroup of the others over their gcd, and that one is free.
    fn unglues(&self, generators: &[Int], failed: &mut FxHashSet<Vec<Int>>) -> Result<bool> {
        for last in 0..generators.len() {
            self.budget.check()?;
            let mut others = generators.to_vec();
            let (glued, gcd) = (others.remove(last), Int::gcd_of(&others));
            if gcd.is_zero() {
                return Ok(true);
            }
            others.iter_mut().for_each(|a| *a /= &gcd);
            if gcd > 1 && !failed.contains(&others) && self.sibling(&others)?.contains(glued)? {
                if self.unglues(&others, failed)? {
                    return Ok(true);
                }
                failed.insert(others);
            }
        }
        Ok(false)
    }
}
