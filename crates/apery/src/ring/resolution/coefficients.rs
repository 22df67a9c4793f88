//! The coefficients of a resolution: integers in a checked word, or the residues nearest to 0 modulo a prime.

use crate::{Error, Int, Result};

#[derive(Clone, Copy)]
pub(super) struct Coefficients {
    characteristic: u64,
    least: i64,
    greatest: i64,
}

impl Coefficients {
    pub(super) fn new(characteristic: u64) -> Self {
        let (least, greatest) = match characteristic {
            0 => (-i64::MAX, i64::MAX),
            p => (-((p - 1) / 2).cast_signed(), (p / 2).cast_signed()),
        };
        Coefficients { characteristic, least, greatest }
    }

    #[inline(always)]
    pub(super) fn of(self, number: i128) -> Result<i64> {
        match i64::try_from(number) {
            Ok(word) if (self.least..=self.greatest).contains(&word) => Ok(word),
            _ => self.of_large(number),
        }
    }

    fn of_large(self, number: i128) -> Result<i64> {
        if self.characteristic == 0 {
            return Err(Error::limit(
                "over Q a coefficient is past the limit of 2^63, which modulo a prime none can be",
            ));
        }
        let least = i128::from(self.least);
        Ok(((number - least).rem_euclid(self.characteristic.into()) + least) as i64)
    }

    #[inline(always)]
    pub(super) fn sum(self, first: i64, second: i64) -> Result<i64> {
        self.of(i128::from(first) + i128::from(second))
    }

    #[inline(always)]
    pub(super) fn product(self, first: i64, second: i64) -> Result<i64> {
        self.of(i128::from(first) * i128::from(second))
    }

    /// 1 over a nonzero `number`, as a numerator and a positive denominator, which is 1 modulo a prime.
    pub(super) fn reciprocal(self, number: i64) -> Result<(i64, i64)> {
        if self.characteristic == 0 || number.abs() == 1 {
            return Ok((number.signum(), number.abs()));
        }
        let prime = Int::from(self.characteristic);
        let inverse = Int::from(number).modulo(&prime).inverse_modulo(&prime);
        Ok((self.of(inverse.to_i128().expect("a residue is below its modulus"))?, 1))
    }

    /// The least common multiple of two denominators.
    #[inline(always)]
    pub(super) fn common_denominator(self, first: i64, second: i64) -> Result<i64> {
        if second == 1 { Ok(first) } else { self.product(first / gcd(first, second), second) }
    }
}

pub(super) fn gcd(first: i64, second: i64) -> i64 {
    crate::base::int::word_gcd(first.unsigned_abs().into(), second.unsigned_abs().into()) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_are_nearest_to_zero_and_integers_do_not_wrap() {
        let residues = |p| Vec::from_iter((-3..=3).map(|n| Coefficients::new(p).of(n).unwrap()));
        assert_eq!(residues(2), [1, 0, 1, 0, 1, 0, 1]);
        assert_eq!(residues(5), [2, -2, -1, 0, 1, 2, -2]);
        let largest = Coefficients::new(u64::MAX - 58);
        let (inverse, denominator) = largest.reciprocal(-12345).unwrap();
        assert_eq!((largest.product(inverse, -12345).unwrap(), denominator), (1, 1));
        assert!(Coefficients::new(0).sum(i64::MAX, 1).is_err());
    }
}
