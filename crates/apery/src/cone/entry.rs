//! The entries of rays and facets: words while they fit, and else big integers.

use crate::base::int::{dot, word_gcd};
use crate::base::work::{self, Work};
use crate::{Int, Integers, Vectors};

/// A word holds at most so many bits, so that a difference of two products fits in an `i128`.
const WORD_BITS: u32 = 62;

/// Each operation gives `None` where a word would be too short.
pub(super) trait Entry: Clone + Ord + From<i64> + Send + Sync + 'static {
    fn from_int(number: &Int) -> Option<Self>;
    fn into_list(entries: Vec<Self>) -> Integers;
    fn signum(&self) -> i64;
    fn abs(&self) -> Self;
    fn negated(&self) -> Self;
    fn dot(left: &[Self], right: &[Self]) -> Option<Self>;
    /// Appends a·x − b·y, divided by the gcd of its entries.
    fn eliminate(out: &mut Vec<Self>, a: &Self, x: &[Self], b: &Self, y: &[Self]) -> Option<()>;
    /// The work of one product with it.
    fn work(&self) -> Work;
}

fn word(number: i128) -> Option<i64> {
    (number.unsigned_abs() >> WORD_BITS == 0).then_some(number as i64)
}

/// The gcd of `numbers`, or 1 if all are 0.
#[inline(always)]
fn content(numbers: impl Iterator<Item = u128>) -> u128 {
    let mut gcd = 0;
    for number in numbers.filter(|number| *number != 0) {
        gcd = if gcd == 0 || number == 1 { number } else { word_gcd(gcd, number) };
        if gcd == 1 {
            break;
        }
    }
    gcd.max(1)
}

impl Entry for i64 {
    fn from_int(number: &Int) -> Option<i64> {
        word(number.to_i64()?.into())
    }

    fn into_list(entries: Vec<i64>) -> Integers {
        entries.into()
    }

    fn signum(&self) -> i64 {
        i64::signum(*self)
    }

    fn abs(&self) -> i64 {
        i64::abs(*self)
    }

    fn negated(&self) -> i64 {
        -self
    }

    #[inline(always)]
    fn dot(left: &[i64], right: &[i64]) -> Option<i64> {
        let mut sum = 0i64;
        let mut has_overflowed = false;
        for (x, y) in left.iter().zip(right) {
            let (product, first) = x.overflowing_mul(*y);
            let second;
            (sum, second) = sum.overflowing_add(product);
            has_overflowed |= first | second;
        }
        if !has_overflowed {
            return word(sum.into());
        }
        word(left.iter().zip(right).try_fold(0i128, |sum, (x, y)| sum.checked_add(i128::from(*x) * i128::from(*y)))?)
    }

    #[inline(always)]
    fn eliminate(out: &mut Vec<i64>, a: &i64, x: &[i64], b: &i64, y: &[i64]) -> Option<()> {
        let entries =
            || x.iter().zip(y).map(|(x, y)| i128::from(*a) * i128::from(*x) - i128::from(*b) * i128::from(*y));
        let gcd = content(entries().map(i128::unsigned_abs)) as i128;
        for entry in entries() {
            out.push(match (gcd, word(entry), word(gcd)) {
                (1, entry, _) => entry?,
                (_, Some(entry), Some(gcd)) => entry / gcd,
                _ => word(entry / gcd)?,
            });
        }
        Some(())
    }

    fn work(&self) -> Work {
        1
    }
}

impl Entry for Int {
    fn from_int(number: &Int) -> Option<Int> {
        Some(number.clone())
    }

    fn into_list(entries: Vec<Int>) -> Integers {
        entries.into_iter().collect()
    }

    fn signum(&self) -> i64 {
        i64::from(self.is_positive()) - i64::from(self.is_negative())
    }

    fn abs(&self) -> Int {
        Int::abs(self)
    }

    fn negated(&self) -> Int {
        -self
    }

    fn dot(left: &[Int], right: &[Int]) -> Option<Int> {
        Some(dot(left, right))
    }

    fn eliminate(out: &mut Vec<Int>, a: &Int, x: &[Int], b: &Int, y: &[Int]) -> Option<()> {
        let start = out.len();
        out.extend(x.iter().zip(y).map(|(x, y)| a * x - b * y));
        let gcd = Int::gcd_of(&out[start..]);
        if gcd > 1 {
            out[start..].iter_mut().for_each(|entry| *entry /= &gcd);
        }
        Some(())
    }

    fn work(&self) -> Work {
        work::of_product(self.bits())
    }
}

/// The entries of some vectors, one vector after another.
pub(super) fn flattened<E: Entry>(vectors: &[Vec<Int>]) -> Option<Vec<E>> {
    vectors.iter().flatten().map(E::from_int).collect()
}

/// For each of `coefficients`, that combination of the rows of `matrix`.
pub(super) fn combinations(coefficients: &Vectors, matrix: &[Vec<Int>]) -> Vectors {
    let width = matrix[0].len();
    let in_words = || {
        let words = coefficients.entries().as_i64()?;
        let columns: Vec<i64> = flattened(&crate::lattice::transposed(matrix))?;
        let rows = words.chunks(matrix.len());
        rows.flat_map(|row| columns.chunks(matrix.len()).map(|column| i64::dot(row, column)))
            .collect::<Option<Vec<_>>>()
    };
    match in_words() {
        Some(entries) => Vectors::from_entries(width, entries.into()),
        None => Vectors::from_rows(width, coefficients.iter().map(|row| crate::lattice::combined(&row, matrix))),
    }
}
