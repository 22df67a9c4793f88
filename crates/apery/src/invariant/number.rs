//! Exact rational arithmetic for conditions, in a machine word for as long as that is enough.

use std::cmp::Ordering;

use crate::{Error, Int, Result};

/// A million digits.
const MAX_BITS: usize = 3_321_928;

/// A rational number. Truth values are 0 and 1.
#[derive(Clone, Debug)]
pub(crate) enum Number {
    Word(i64),
    /// In lowest terms, with a positive denominator.
    Ratio(Box<(Int, Int)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

impl Number {
    pub(super) fn ratio(numerator: Int, denominator: Int) -> Result<Number> {
        if denominator.is_zero() {
            return Err(Error::input("the condition divides by zero"));
        }
        if numerator.bits().max(denominator.bits()) > MAX_BITS {
            return Err(too_large());
        }
        let gcd = numerator.gcd(&denominator) * if denominator.is_negative() { -1 } else { 1 };
        let (numerator, denominator) = (numerator / &gcd, denominator / &gcd);
        Ok(numerator
            .to_i64()
            .filter(|_| denominator == 1)
            .map_or_else(|| Number::Ratio(Box::new((numerator, denominator))), Number::Word))
    }

    fn parts(&self) -> (Int, Int) {
        match self {
            Number::Word(word) => ((*word).into(), Int::ONE),
            Number::Ratio(parts) => (**parts).clone(),
        }
    }

    #[inline]
    pub(super) fn compare(&self, other: &Number) -> Ordering {
        if let (Number::Word(a), Number::Word(b)) = (self, other) {
            return a.cmp(b);
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        (a * d).cmp(&(c * b))
    }

    #[inline]
    pub(super) fn apply(&self, operator: Operator, other: &Number) -> Result<Number> {
        let word = match (self, operator, other) {
            (Number::Word(a), Operator::Add, Number::Word(b)) => a.checked_add(*b),
            (Number::Word(a), Operator::Subtract, Number::Word(b)) => a.checked_sub(*b),
            (Number::Word(a), Operator::Multiply, Number::Word(b)) => a.checked_mul(*b),
            (Number::Word(a), Operator::Remainder, Number::Word(b)) => a.checked_rem_euclid(*b),
            (Number::Word(a), Operator::Power, Number::Word(b)) => {
                u32::try_from(*b).ok().and_then(|b| a.checked_pow(b))
            }
            _ => None,
        };
        word.map_or_else(|| self.apply_exactly(operator, other), |word| Ok(Number::Word(word)))
    }

    fn apply_exactly(&self, operator: Operator, other: &Number) -> Result<Number> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        match operator {
            Operator::Add => Number::ratio(a * &d + c * &b, b * d),
            Operator::Subtract => Number::ratio(a * &d - c * &b, b * d),
            Operator::Multiply => Number::ratio(a * c, b * d),
            Operator::Divide => Number::ratio(a * d, b * c),
            Operator::Remainder if c.is_zero() => Number::ratio(a, c),
            Operator::Remainder => Number::ratio((a * &d).modulo(&(c.abs() * &b)), b * d),
            Operator::Power if d != 1 => Err(Error::input("an exponent in the condition is not a whole number")),
            Operator::Power => {
                let exponent = c
                    .abs()
                    .to_usize()
                    .filter(|n| n.saturating_mul(a.bits().max(b.bits())) <= 2 * MAX_BITS)
                    .ok_or_else(too_large)?;
                let (above, below) = if c.is_negative() { (b, a) } else { (a, b) };
                Number::ratio(above.pow(exponent), below.pow(exponent))
            }
        }
    }
}

fn too_large() -> Error {
    Error::limit("a number in the condition is over the limit of 10^6 digits")
}
