//! Arithmetic modulo several primes of 62 bits at once, in Montgomery's form; and the way back to an integer.

use std::array::from_fn;
use std::sync::{Mutex, PoisonError};

use num_modular::ModularUnaryOps;

use crate::base::int::inverse_of_odd;
use crate::base::work;
use crate::{Budget, Int, Result};

pub(super) const LANES: usize = 4;
/// Each prime is above 2 to this power.
pub(super) const PRIME_BITS: usize = 61;

/// A number times 2^64, modulo each prime.
pub(super) type Residue = [u64; LANES];
pub(super) const ZERO: Residue = [0; LANES];

#[derive(Clone)]
pub(super) struct Primes {
    moduli: [u64; LANES],
    /// The inverse of each modulo 2^64.
    inverses: [u64; LANES],
    pub(super) one: Residue,
    /// The residue of 2^64.
    radix: Residue,
}

impl Primes {
    /// The first groups of primes below 2^62, whose product has more than so many bits.
    pub(super) fn covering(bits: usize, budget: &Budget) -> Result<Vec<Primes>> {
        static KNOWN: Mutex<Vec<Primes>> = Mutex::new(Vec::new());
        let count = bits / (LANES * PRIME_BITS) + 1;
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        while known.len() < count {
            // This work is not booked, since it depends on what was asked before.
            budget.spend(0)?;
            let last = known.last().map_or(1 << (PRIME_BITS + 1), |primes| primes.moduli[LANES - 1]);
            let has_no_small_factor = |n: &u64| [2, 3, 5, 7, 11, 13, 17, 19, 23].iter().all(|p| !n.is_multiple_of(*p));
            let mut primes = (0..last).rev().filter(has_no_small_factor).filter(|n| primal_check::miller_rabin(*n));
            known.push(Primes::new(from_fn(|_| primes.next().expect("there are enough primes"))));
        }
        Ok(known[..count].to_vec())
    }

    fn new(moduli: [u64; LANES]) -> Self {
        let shifted = |words: Residue| from_fn(|i| ((u128::from(words[i]) << 64) % u128::from(moduli[i])) as u64);
        let one = shifted([1; LANES]);
        Primes { moduli, inverses: moduli.map(inverse_of_odd), one, radix: shifted(one) }
    }

    /// Adds the prime to each difference that has gone below 0.
    #[inline(always)]
    fn lifted(&self, differences: Residue) -> Residue {
        from_fn(|i| differences[i].wrapping_add((differences[i] as i64 >> 63) as u64 & self.moduli[i]))
    }

    #[inline(always)]
    pub(super) fn add(&self, a: Residue, b: Residue) -> Residue {
        self.lifted(from_fn(|i| a[i].wrapping_add(b[i].wrapping_sub(self.moduli[i]))))
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: Residue, b: Residue) -> Residue {
        self.lifted(from_fn(|i| a[i].wrapping_sub(b[i])))
    }

    /// `a` may hold any words.
    #[inline(always)]
    pub(super) fn mul(&self, a: Residue, b: Residue) -> Residue {
        self.lifted(from_fn(|i| {
            let product = u128::from(a[i]) * u128::from(b[i]);
            let multiple = u128::from((product as u64).wrapping_mul(self.inverses[i])) * u128::from(self.moduli[i]);
            ((product >> 64) as u64).wrapping_sub((multiple >> 64) as u64)
        }))
    }

    /// `sum` + a·b.
    #[inline(always)]
    pub(super) fn add_product(&self, sum: Residue, a: Residue, b: Residue) -> Residue {
        self.add(sum, self.mul(a, b))
    }

    pub(super) fn of_word(&self, word: u64) -> Residue {
        self.mul([word; LANES], self.radix)
    }

    pub(super) fn of_int(&self, number: &Int) -> Residue {
        let mut words = number.words_from_the_top();
        let top = self.of_word(words.next().unwrap_or(0));
        let size = words.fold(top, |higher, word| self.add_product(self.of_word(word), higher, self.radix));
        if number.is_negative() { self.sub(ZERO, size) } else { size }
    }

    /// `None` if it is 0 modulo one of the primes.
    pub(super) fn inverse(&self, residue: Residue) -> Option<Residue> {
        let mut inverses = self.mul([1; LANES], residue);
        for (word, prime) in inverses.iter_mut().zip(&self.moduli) {
            *word = word.invm(prime)?;
        }
        Some(self.mul(inverses, self.radix))
    }
}

/// The least integer ≥ 0 with these residues, by Garner's form of the Chinese remainder theorem.
pub(super) fn integer_with<'a>(residues: impl Iterator<Item = (&'a Primes, Residue)>, budget: &Budget) -> Result<Int> {
    let mut number = Int::ZERO;
    let mut modulus = Int::ONE;
    for (primes, residue) in residues {
        budget.spend(work::times(modulus.bits() + 1000, 1))?;
        for (word, prime) in primes.mul([1; LANES], residue).into_iter().zip(primes.moduli.map(Int::from)) {
            let lacking = (Int::from(word) - &number % &prime) * (&modulus % &prime).inverse_modulo(&prime);
            number += &modulus * lacking.modulo(&prime);
            modulus *= prime;
        }
    }
    Ok(number)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(200))]

        #[test]
        fn residues_compute_as_integers_do(a in "-?[1-9][0-9]{0,90}", b in "-?[1-9][0-9]{0,90}") {
            let (a, b): (Int, Int) = (a.parse().unwrap(), b.parse().unwrap());
            let budget = Budget::new();
            let expected = &a * &a - &a * &b + &b * &b;
            let all = Primes::covering(expected.bits(), &budget).unwrap();
            // It is (a³ + b³) / (a + b).
            prop_assume!(&a + &b != 0);
            let residue = |p: &Primes| {
                let (a, b) = (p.of_int(&a), p.of_int(&b));
                let cubes = p.add_product(p.mul(p.mul(a, a), a), p.mul(b, b), b);
                p.mul(cubes, p.inverse(p.add(a, b)).unwrap())
            };
            prop_assert_eq!(integer_with(all.iter().map(|p| (p, residue(p))), &budget).unwrap(), expected);
        }
    }
}
