//! Lists as long as the genus or the conductor, from the Kunz coordinates.

use super::NumericalSemigroup;
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::{Int, Integers, Remedy, Result};

/// Membership for machine integers: n is an element exactly if n / m is at least the level of n mod m.
struct Sieve {
    levels: Vec<usize>,
    /// At most twice the genus. 16 bytes are booked for each gap, so three times this still fits in a `usize`.
    conductor: usize,
    _memory: Reservation,
}

impl Sieve {
    fn contains(&self, n: usize) -> bool {
        n >= self.conductor || self.levels[n % self.levels.len()] <= n / self.levels.len()
    }
}

impl NumericalSemigroup {
    /// The positive integers that are no elements, ascending.
    #[doc = example!(numerical [3, 7, 11], s.gaps()? => [1, 2, 4, 5, 8])]
    ///
    /// # Errors
    /// If there are too many to list.
    pub fn gaps(&self) -> Result<Integers> {
        let sieve = self.sieve("the list of gaps")?;
        self.select(sieve.conductor, |n| !sieve.contains(n))
    }

    /// The gaps x with 2x and 3x in the semigroup, ascending.
    #[doc = example!(numerical [3, 7, 11], s.fundamental_gaps()? => [5, 8])]
    pub fn fundamental_gaps(&self) -> Result<Integers> {
        let sieve = self.sieve("the list of gaps that the fundamental gaps are taken from")?;
        self.select(sieve.conductor, |n| !sieve.contains(n) && sieve.contains(2 * n) && sieve.contains(3 * n))
    }

    /// The elements up to the conductor, ascending.
    #[doc = example!(numerical [3, 7, 11], s.small_elements()? => [0, 3, 6, 7, 9])]
    pub fn small_elements(&self) -> Result<Integers> {
        let sieve = self.sieve("the list of gaps and small elements")?;
        self.select(sieve.conductor + 1, |n| sieve.contains(n))
    }

    /// For each residue r from 1 to m − 1, the q with qm + r in the Apéry set of the multiplicity m.
    #[doc = example!(numerical [3, 7, 11], s.kunz_coordinates()? => [2, 3])]
    pub fn kunz_coordinates(&self) -> Result<Integers> {
        let core = self.cofinite_core()?;
        let elements = core.list(true, &self.budget)?;
        let _memory = self.budget.reserve(Bytes(16) * elements.len(), "the Kunz coordinates")?;
        Integers::tabulate(elements.len() - 1, |r| elements.at(r + 1) / core.modulus(), &self.budget)
    }

    /// The sizes of the steps in the chain S = S(0) ⊂ S(1) ⊂ … ⊂ N, where S(i) holds the x with x + s in S for all
    /// elements s from the i-th positive one on.
    #[doc = example!(numerical [3, 7, 11], s.type_sequence()? => [2, 1, 1, 1])]
    pub fn type_sequence(&self) -> Result<Integers> {
        let sieve = self.sieve("the list of gaps that the type sequence counts")?;
        let small = self.select(sieve.conductor, |n| sieve.contains(n))?;
        let (small, numbers) =
            (small.as_i64().unwrap_or_default(), self.pseudo_frobenius()?.as_i64().unwrap_or_default());
        let mut sequence = vec![0; small.len()];
        // A gap x enters after the last element s with x + s a gap, and that gap is a pseudo-Frobenius number.
        for gap in (0..sieve.conductor).filter(|&n| !sieve.contains(n)) {
            self.budget.check()?;
            let last = numbers.iter().rev().map(|f| f - gap as i64).find(|&s| sieve.contains(s as usize));
            sequence[small.partition_point(|&s| Some(s) < last)] += 1;
        }
        Ok(sequence.into())
    }

    /// The sieve, if there is room to list the gaps. The small elements are no more than they.
    fn sieve(&self, what: &'static str) -> Result<Sieve> {
        let reserve = |count: &Int| self.budget.reserve_list(count, Bytes(16), what, Remedy::CountGaps);
        // All below the multiplicity are gaps, which refuses a huge semigroup before any work.
        let multiplicity = self.cofinite_core()?.modulus();
        if multiplicity.bits() > 31 {
            return Err(crate::Error::limit(format!(
                "{what} would have {} entries or more, over the limit of 10^9 listed entries",
                (multiplicity - 1).brief()
            ))
            .with(Remedy::CountGaps));
        }
        let memory = reserve(&self.genus()?)?;
        let word = |n: Int| n.to_usize().expect("at most twice the genus");
        let levels = [0].into_iter().chain(self.kunz_coordinates()?.iter().map(word)).collect();
        Ok(Sieve { levels, conductor: word(self.conductor()?), _memory: memory })
    }

    fn select(&self, end: usize, keep: impl Fn(usize) -> bool) -> Result<Integers> {
        let (mut kept, mut ticker) = (Vec::new(), self.budget.ticker());
        for n in 0..end {
            ticker.tick()?;
            kept.extend(keep(n).then_some(n as i64));
        }
        Ok(kept.into())
    }
}
