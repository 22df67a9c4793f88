//! Integers of any size. This is the only file that names the crate that does their arithmetic.

use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, Shl, Shr, Sub, SubAssign};
use std::str::FromStr;

use dashu_int::ops::{Abs, BitTest, DivEuclid, Gcd, RemEuclid};
use dashu_int::{IBig, Sign};

use crate::Error;
use crate::base::bytes::Bytes;

/// An exact integer of any size.
///
/// It has the usual operators; `/` and `%` truncate, as for Rust's own integers.
///
/// ```
/// use apery::Int;
/// let n: Int = "340282366920938463463374607431768211456".parse()?;
/// assert_eq!(n, Int::from(2).pow(128));
/// assert_eq!(u8::try_from(&n % 7)?, 4);
/// assert!(u128::try_from(n).is_err());
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int(IBig);

impl Int {
    /// The integer 0.
    pub const ZERO: Int = Int(IBig::ZERO);
    /// The integer 1.
    pub const ONE: Int = Int(IBig::ONE);

    /// Whether this is 0.
    #[doc = example!(Int::ZERO.is_zero() => true)]
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether this is below 0.
    #[doc = example!(Int::from(-3).is_negative() => true)]
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// Whether this is above 0.
    #[doc = example!(Int::ZERO.is_positive() => false)]
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// The absolute value.
    #[doc = example!(Int::from(-3).abs() => 3)]
    pub fn abs(&self) -> Int {
        Int(self.0.clone().abs())
    }

    /// This integer to the given power.
    #[doc = example!(Int::from(10).pow(20).to_string() => "100000000000000000000")]
    #[inline(never)]
    pub fn pow(&self, exponent: usize) -> Int {
        Int(self.0.pow(exponent))
    }

    /// The value as an `i64`, if it fits.
    #[doc = example!(Int::from(2).pow(63).to_i64() => None)]
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        i64::try_from(&self.0).ok()
    }

    /// The two's complement bytes, least significant first.
    #[doc = example!(Int::from(258).to_le_bytes() => [2, 1])]
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_le_bytes().into_vec()
    }

    /// The integer with these two's complement bytes, least significant first.
    #[doc = example!(Int::from_le_bytes(&[255]) => -1)]
    pub fn from_le_bytes(bytes: &[u8]) -> Int {
        Int(IBig::from_le_bytes(bytes))
    }

    #[inline]
    pub(crate) fn to_i128(&self) -> Option<i128> {
        i128::try_from(&self.0).ok()
    }

    #[inline]
    pub(crate) fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    #[inline]
    pub(crate) fn to_usize(&self) -> Option<usize> {
        usize::try_from(&self.0).ok()
    }

    /// The number of binary digits of the absolute value.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        let words = self.0.as_sign_words().1;
        words.last().map_or(0, |top| (words.len() - 1) * dashu_int::Word::BITS as usize + top.bit_len())
    }

    /// The bits that two integers ≥ 0 share.
    pub(crate) fn common_bits(&self, other: &Int) -> Int {
        Int(&self.0 & &other.0)
    }

    /// Roughly log₂ of the absolute value. Floating point only ever steers a search or estimates a cost.
    #[inline(never)]
    pub(crate) fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(60);
        ((self >> shift).to_i64().unwrap_or(i64::MAX) as f64).abs().log2() + shift as f64
    }

    /// The memory that one such integer takes.
    pub(crate) fn bytes(&self) -> Bytes {
        Bytes::of::<Int>() + Bytes::from(if self.bits() > 128 { self.bits() / 7 + 32 } else { 0 })
    }

    #[inline(never)]
    pub(crate) fn gcd(&self, other: &Int) -> Int {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => other.abs(),
            (_, true) => self.abs(),
            _ => Int((&self.0).gcd(&other.0).into()),
        }
    }

    #[inline(never)]
    pub(crate) fn gcd_of<'a>(numbers: impl IntoIterator<Item = &'a Int>) -> Int {
        numbers.into_iter().fold(Int::ZERO, |gcd, n| if gcd == 1 { gcd } else { gcd.gcd(n) })
    }

    /// The least common multiple of positive numbers.
    pub(crate) fn lcm_of(numbers: &[Int]) -> Int {
        numbers.iter().fold(Int::ONE, |multiple, n| n / n.gcd(&multiple) * multiple)
    }

    /// The absolute value in base 2^64.
    pub(crate) fn words_from_the_top(&self) -> impl Iterator<Item = u64> {
        const BITS: u32 = dashu_int::Word::BITS;
        let joined =
            |parts: &[dashu_int::Word]| parts.iter().rev().fold(0, |higher, &part| higher << BITS | u128::from(part));
        self.0.as_sign_words().1.chunks((u64::BITS / BITS) as usize).rev().map(move |parts| joined(parts) as u64)
    }

    /// The inverse of a number that is coprime to the positive `modulus`.
    pub(crate) fn inverse_modulo(&self, modulus: &Int) -> Int {
        Int(dashu_int::ops::ExtendedGcd::gcd_ext(&self.0, &modulus.0).1).modulo(modulus)
    }

    /// The quotient rounded down, for a positive divisor.
    #[inline(never)]
    pub(crate) fn div_floor(&self, divisor: &Int) -> Int {
        Int((&self.0).div_euclid(&divisor.0))
    }

    /// The quotient rounded up, for a positive divisor.
    #[inline(never)]
    pub(crate) fn div_ceil(&self, divisor: &Int) -> Int {
        -(-self).div_floor(divisor)
    }

    /// The quotient rounded to the nearest integer, for a positive divisor.
    #[inline(never)]
    pub(crate) fn div_round(&self, divisor: &Int) -> Int {
        (self + (divisor >> 1)).div_floor(divisor)
    }

    /// The remainder in `0..modulus`.
    #[inline(never)]
    pub(crate) fn modulo(&self, modulus: &Int) -> Int {
        Int((&self.0).rem_euclid(&modulus.0).into())
    }

    /// The quotient, if the division is exact.
    #[inline(never)]
    pub(crate) fn div_exact(&self, divisor: &Int) -> Option<Int> {
        (self % divisor).is_zero().then(|| self / divisor)
    }

    /// The digits for a message: the middle of a long number is left out.
    pub(crate) fn brief(&self) -> String {
        let digits = self.to_string();
        match digits.len() {
            ..=48 => digits,
            n => format!("{}…{} ({} digits)", &digits[..12], &digits[n - 12..], digits.trim_start_matches('-').len()),
        }
    }
}

/// The common length of some vectors, of which there must be one.
pub(crate) fn width_of(rows: &[Vec<Int>], what: &str) -> Result<usize, Error> {
    let width = rows.first().map(Vec::len).filter(|&width| width > 0 && rows.iter().all(|row| row.len() == width));
    width.ok_or_else(|| Error::input(format!("expected {what} as a list of vectors of one dimension")))
}

/// For two numbers that are not 0.
#[inline(never)]
pub(crate) fn word_gcd(first: u128, second: u128) -> u128 {
    match (u64::try_from(first), u64::try_from(second)) {
        (Ok(first), Ok(second)) => first.gcd(second).into(),
        _ => first.gcd(second),
    }
}

pub(crate) fn small_gcd(first: u32, second: u32) -> u32 {
    if first == 0 || second == 0 { first | second } else { first.gcd(second) }
}

/// The inverse of an odd number modulo 2^64, by Newton's iteration. The number is its own inverse modulo 8.
#[inline(always)]
pub(crate) fn inverse_of_odd(odd: u64) -> u64 {
    (0..5).fold(odd, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))))
}

/// The inner product of two vectors.
#[inline(never)]
pub(crate) fn dot(left: &[Int], right: &[Int]) -> Int {
    left.iter().zip(right).filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| a * b).sum()
}

/// (a·x − b·y) / `divisor`, which must be exact: one entry in a step of fraction-free elimination.
#[inline(never)]
pub(crate) fn cross_quotient(a: &Int, x: &Int, b: &Int, y: &Int, divisor: &Int) -> Int {
    let in_words = || {
        let product = |left: &Int, right: &Int| Some(i128::from(left.to_i64()?) * i128::from(right.to_i64()?));
        let (difference, divisor) = (product(a, x)?.checked_sub(product(b, y)?)?, divisor.to_i64()?);
        match i64::try_from(difference) {
            Ok(word) if divisor == 1 => Some(word.into()),
            Ok(word) => word.checked_div(divisor).map(Int::from),
            Err(_) => difference.checked_div(divisor.into()).map(Int::from),
        }
    };
    in_words().unwrap_or_else(|| if *divisor == 1 { a * x - b * y } else { (a * x - b * y) / divisor })
}

/// Subtracts `factor` times `other` from `vector`.
#[inline(never)]
pub(crate) fn subtract_multiple(vector: &mut [Int], factor: &Int, other: &[Int]) {
    if !factor.is_zero() {
        vector.iter_mut().zip(other).filter(|(_, b)| !b.is_zero()).for_each(|(a, b)| *a -= factor * b);
    }
}

/// A vector for a message: a long one is cut short.
pub(crate) fn brief(vector: &[Int]) -> String {
    let shown: Vec<String> = vector.iter().take(32).map(Int::brief).collect();
    format!("({}{})", shown.join(", "), if vector.len() > shown.len() { ", …" } else { "" })
}

/// The `index`-th unit vector.
#[inline(never)]
pub(crate) fn unit_vector(index: usize, length: usize) -> Vec<Int> {
    (0..length).map(|i| Int::from(u8::from(i == index))).collect()
}

macro_rules! primitive_conversions {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Int {
                Int(IBig::from(value))
            }
        }

        impl From<&$primitive> for Int {
            #[inline]
            fn from(value: &$primitive) -> Int {
                Int::from(*value)
            }
        }

        impl TryFrom<&Int> for $primitive {
            type Error = Error;

            fn try_from(value: &Int) -> Result<Self, Error> {
                let too_large = |_| Error::limit(format!("{} does not fit in {}", value.brief(), stringify!($primitive)));
                Self::try_from(&value.0).map_err(too_large)
            }
        }

        impl TryFrom<Int> for $primitive {
            type Error = Error;

            fn try_from(value: Int) -> Result<Self, Error> {
                Self::try_from(&value)
            }
        }
    )*};
}
primitive_conversions!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<&Int> for Int {
    fn from(value: &Int) -> Int {
        value.clone()
    }
}

// Each operator is compiled once. It is a call into the arithmetic anyway, and a copy at each use slows the build.
macro_rules! operator {
    ($($trait:ident $method:ident),*) => {$(
        operator!(@one $trait $method, Int, Int, a b, a.0, b.0);
        operator!(@one $trait $method, Int, &Int, a b, a.0, &b.0);
        operator!(@one $trait $method, &Int, Int, a b, &a.0, b.0);
        operator!(@one $trait $method, &Int, &Int, a b, &a.0, &b.0);
        operator!(@one $trait $method, Int, i64, a b, a.0, IBig::from(b));
        operator!(@one $trait $method, &Int, i64, a b, &a.0, IBig::from(b));
    )*};
    (@one $trait:ident $method:ident, $left:ty, $right:ty, $a:ident $b:ident, $x:expr, $y:expr) => {
        impl $trait<$right> for $left {
            type Output = Int;
            #[inline(never)]
            fn $method(self, $b: $right) -> Int {
                let $a = self;
                Int($trait::$method($x, $y))
            }
        }
    };
}
operator!(Add add, Sub sub, Mul mul, Div div, Rem rem);

macro_rules! assignment {
    ($($trait:ident $method:ident),*) => {$(
        assignment!(@one $trait $method, Int, b, b.0);
        assignment!(@one $trait $method, &Int, b, &b.0);
        assignment!(@one $trait $method, i64, b, IBig::from(b));
    )*};
    (@one $trait:ident $method:ident, $right:ty, $b:ident, $y:expr) => {
        impl $trait<$right> for Int {
            #[inline(never)]
            fn $method(&mut self, $b: $right) {
                $trait::$method(&mut self.0, $y);
            }
        }
    };
}
assignment!(AddAssign add_assign, SubAssign sub_assign, MulAssign mul_assign, DivAssign div_assign);

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        Int(-self.0)
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        Int(-&self.0)
    }
}

impl Shl<usize> for &Int {
    type Output = Int;
    #[inline(never)]
    fn shl(self, bits: usize) -> Int {
        Int(&self.0 << bits)
    }
}

impl Shr<usize> for &Int {
    type Output = Int;
    #[inline(never)]
    fn shr(self, bits: usize) -> Int {
        Int(&self.0 >> bits)
    }
}

impl PartialEq<i64> for Int {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}

impl PartialOrd<i64> for Int {
    #[inline(never)]
    fn partial_cmp(&self, other: &i64) -> Option<std::cmp::Ordering> {
        Some(self.0.cmp(&IBig::from(*other)))
    }
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        terms.fold(Int::ZERO, |sum, term| sum + term)
    }
}

impl<'a> Sum<&'a Int> for Int {
    fn sum<I: Iterator<Item = &'a Int>>(terms: I) -> Int {
        terms.fold(Int::ZERO, |sum, term| sum + term)
    }
}

impl Product for Int {
    fn product<I: Iterator<Item = Int>>(factors: I) -> Int {
        factors.fold(Int::ONE, |product, factor| product * factor)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Int {
    type Err = Error;

    /// Reads decimal digits with an optional sign.
    fn from_str(text: &str) -> Result<Int, Error> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let parsed = digits.bytes().all(|b| b.is_ascii_digit()).then(|| IBig::from_str(text).ok());
        parsed.flatten().map(Int).ok_or_else(|| Error::input(format!("expected an integer, got `{text}`")))
    }
}
