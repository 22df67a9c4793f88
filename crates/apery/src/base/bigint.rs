//! Conversions between `Int` and the integers of `num-bigint`. They go through bytes, so they take linear time.

use num_bigint::{BigInt, BigUint};

use crate::{Error, Int};

/// With the feature `num-bigint`, a `BigInt` or a `BigUint` serves wherever an integer is taken.
///
/// ```
/// use apery::NumericalSemigroup;
/// use num_bigint::{BigInt, BigUint};
///
/// let a = BigInt::from(10).pow(30);
/// let b = &a + 1;
/// let frobenius = NumericalSemigroup::new([&a, &b])?.frobenius_number()?;
/// assert_eq!(BigInt::from(&frobenius), &a * &b - &a - &b);
/// assert!(BigUint::try_from(-frobenius).is_err());
/// # Ok::<(), apery::Error>(())
/// ```
impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Int {
        Int::from_le_bytes(&value.to_signed_bytes_le())
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Int {
        Int::from(&value)
    }
}

impl From<&BigUint> for Int {
    fn from(value: &BigUint) -> Int {
        let mut bytes = value.to_bytes_le();
        // A last byte of 0 keeps the top bit from being read as a sign.
        bytes.push(0);
        Int::from_le_bytes(&bytes)
    }
}

impl From<BigUint> for Int {
    fn from(value: BigUint) -> Int {
        Int::from(&value)
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> BigInt {
        BigInt::from_signed_bytes_le(&value.to_le_bytes())
    }
}

impl From<Int> for BigInt {
    fn from(value: Int) -> BigInt {
        BigInt::from(&value)
    }
}

/// A negative integer gives an error of the kind [`Input`](crate::ErrorKind::Input).
impl TryFrom<&Int> for BigUint {
    type Error = Error;

    fn try_from(value: &Int) -> Result<BigUint, Error> {
        if value.is_negative() {
            return Err(Error::input(format!("expected a nonnegative integer, got {}", value.brief())));
        }
        Ok(BigUint::from_bytes_le(&value.to_le_bytes()))
    }
}

/// A negative integer gives an error of the kind [`Input`](crate::ErrorKind::Input).
impl TryFrom<Int> for BigUint {
    type Error = Error;

    fn try_from(value: Int) -> Result<BigUint, Error> {
        BigUint::try_from(&value)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ErrorKind;
    use crate::base::testing::seeded;

    /// Each conversion must give what the other crate reads from the decimal digits.
    fn check(digits: &str) {
        let int: Int = digits.parse().unwrap();
        let signed: BigInt = digits.parse().unwrap();
        assert_eq!(Int::from(&signed), int);
        assert_eq!(Int::from(signed.clone()), int);
        assert_eq!(BigInt::from(&int), signed);
        assert_eq!(BigInt::from(int.clone()), signed);

        let unsigned = signed.to_biguint();
        assert_eq!(BigUint::try_from(&int).ok(), unsigned);
        assert_eq!(BigUint::try_from(int.clone()).ok(), unsigned);
        if let Some(unsigned) = unsigned {
            assert_eq!(Int::from(&unsigned), int);
            assert_eq!(Int::from(unsigned), int);
        }
    }

    #[test]
    fn zero_and_the_edges_of_bytes_and_words_are_kept() {
        for bits in 0..=520 {
            for offset in -1..=1 {
                let number = Int::from(2).pow(bits) + offset;
                check(&number.to_string());
                check(&(-number).to_string());
            }
        }
    }

    #[test]
    fn a_negative_integer_is_no_biguint() {
        let error = BigUint::try_from(Int::from(-7)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input);
        assert_eq!(error.to_string(), "expected a nonnegative integer, got -7");
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn any_integer_is_kept(digits in "-?[0-9]{1,300}") {
            check(&digits);
        }
    }
}
