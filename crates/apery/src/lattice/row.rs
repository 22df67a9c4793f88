//! A row in fraction-free elimination (Bareiss), held in words until an entry may outgrow them.

use std::cmp::Ordering;

use crate::Int;
use crate::base::int::{cross_quotient, inverse_of_odd};
use crate::base::work::{self, Work};

/// A word holds at most so many bits, so that a difference of two products fits in an `i128`.
const WORD_BITS: usize = 62;
/// The work of a step on a row of words: for the row, and for each entry.
const ROW_WORK: Work = 60;
const WORD_WORK: Work = 3;

#[derive(Clone)]
pub(super) enum Row {
    Words(Vec<i64>),
    Big(Vec<Int>),
}

/// No entry has more bits.
fn bits(words: &[i64]) -> usize {
    let all = words.iter().fold(0, |all, word| all | word.unsigned_abs());
    (u64::BITS - all.leading_zeros()) as usize
}

impl Row {
    pub(super) fn new(entries: Vec<Int>) -> Self {
        let words: Option<Vec<i64>> = entries.iter().map(Int::to_i64).collect();
        match words {
            Some(words) if bits(&words) <= WORD_BITS => Row::Words(words),
            _ => Row::Big(entries),
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Row::Words(words) => words.len(),
            Row::Big(numbers) => numbers.len(),
        }
    }

    pub(super) fn at(&self, column: usize) -> Int {
        match self {
            Row::Words(words) => words[column].into(),
            Row::Big(numbers) => numbers[column].clone(),
        }
    }

    pub(super) fn to_vec(&self) -> Vec<Int> {
        (0..self.len()).map(|column| self.at(column)).collect()
    }

    /// How an entry compares with 0.
    #[inline]
    pub(super) fn sign(&self, column: usize) -> Ordering {
        match self {
            Row::Words(words) => words[column].cmp(&0),
            Row::Big(numbers) => numbers[column].cmp(&Int::ZERO),
        }
    }

    /// The place of the least of the first `count` entries.
    pub(super) fn least(&self, count: usize) -> Option<usize> {
        match self {
            Row::Words(words) => (0..count).min_by_key(|&column| words[column]),
            Row::Big(numbers) => (0..count).min_by_key(|&column| &numbers[column]),
        }
    }

    pub(super) fn negate(&mut self) {
        match self {
            Row::Words(words) => words.iter_mut().for_each(|word| *word = -*word),
            Row::Big(numbers) => numbers.iter_mut().for_each(|number| *number = -&*number),
        }
    }

    /// Clears `column` by the row `pivot`, and returns the work. `previous` is the pivot of the step before, by which all
    /// that results is divisible.
    pub(super) fn eliminate(&mut self, pivot: &Row, column: usize, previous: &Int) -> Work {
        let (scale, factor) = (pivot.at(column), self.at(column));
        if factor.is_zero() && scale == *previous {
            return ROW_WORK;
        }
        if let (Row::Words(own), Row::Words(other), Some(divisor)) = (&mut *self, pivot, previous.to_i64()) {
            // The difference has one bit more than a product, and the divisor takes all its bits but one.
            let product_bits = (scale.bits() + bits(own)).max(factor.bits() + bits(other));
            if product_bits + 2 <= WORD_BITS + previous.bits() {
                eliminate_in_words(own, other, column, divisor);
                return ROW_WORK + work::times(own.len(), WORD_WORK);
            }
        }
        let mut own = match std::mem::replace(self, Row::Big(Vec::new())) {
            Row::Big(numbers) => numbers,
            words => words.to_vec(),
        };
        for (place, x) in own.iter_mut().enumerate() {
            *x = match pivot {
                Row::Words(words) => cross_quotient(&scale, x, &factor, &words[place].into(), previous),
                Row::Big(numbers) => cross_quotient(&scale, x, &factor, &numbers[place], previous),
            };
        }
        let work = work::times(own.len(), 3 * work::of_product(scale.bits().max(factor.bits())));
        *self = Row::new(own);
        work
    }
}

/// An exact quotient that fits in a word is a shift, and a product with an inverse modulo 2^64.
fn eliminate_in_words(own: &mut [i64], pivot: &[i64], column: usize, divisor: i64) {
    let (scale, factor) = (i128::from(pivot[column]), i128::from(own[column]));
    let shift = divisor.trailing_zeros() % u64::BITS;
    let inverse = inverse_of_odd((divisor >> shift).cast_unsigned()).cast_signed();
    for (x, y) in own.iter_mut().zip(pivot) {
        let difference = scale * i128::from(*x) - factor * i128::from(*y);
        *x = ((difference >> shift) as i64).wrapping_mul(inverse);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(400))]

        /// The minors pass the size of a word at some step.
        #[test]
        fn words_give_what_big_integers_do(entries in prop::collection::vec(any::<[i64; 6]>(), 6), shift in 0..62u32) {
            let mut plain: Vec<Vec<Int>> = entries.iter().map(|row| row.map(|x| Int::from(x >> shift)).to_vec()).collect();
            let mut rows: Vec<Row> = plain.iter().cloned().map(Row::new).collect();
            let mut previous = Int::ONE;
            for k in 0..6 {
                let (pivot, pivot_row) = (plain[k].clone(), rows[k].clone());
                if pivot[k].is_zero() {
                    break;
                }
                for i in (0..6).filter(|&i| i != k) {
                    plain[i] = (0..6).map(|c| (&pivot[k] * &plain[i][c] - &plain[i][k] * &pivot[c]) / &previous).collect();
                    rows[i].eliminate(&pivot_row, k, &previous);
                    prop_assert_eq!(&rows[i].to_vec(), &plain[i]);
                }
                previous = pivot[k].clone();
            }
        }
    }
}
