//! Affine forms on a lattice, written in the slacks of a simplicial cone: a dictionary of the simplex method.
//!
//! With y_j the slack of facet j, a row (t_1, …, t_d, t_0) stands for (Σ t_j·y_j + t_0) / D. Here D is the index of the
//! lattice of slacks in Z^d. Each entry is a minor, so the divisions in a pivot are exact (Bareiss).

use std::cmp::Ordering;

use crate::Int;
use crate::base::int::{cross_quotient, inverse_of_odd};
use crate::base::simd::vectorized;
use crate::base::work::{self, Work};

/// The entries of a dictionary: half words while they fit, and else big integers.
pub(super) trait Minor: Clone + Ord + From<i32> + Send + Sync + 'static {
    fn of(number: &Int) -> Option<Self>;
    fn to_int(&self) -> Int;
    fn sign(&self) -> Ordering;
    fn negated(&self) -> Self;
    /// The remainder in `0..modulus`.
    fn residue(&self, modulus: u32) -> u32;
    /// Compares a·b with c·d.
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;
    /// Appends each (a·x − b·y) / `divisor`, or gives `None` if one does not fit.
    fn eliminate(out: &mut Vec<Self>, a: &Self, x: &[Self], b: &Self, y: &[Self], divisor: &Self) -> Option<()>;
    /// Visits rows with a negative `slope`, among them all at which `value` / −`slope` is least.
    fn steepest(values: &[Self], slopes: &[Self], visit: impl FnMut(usize));
    /// The work on one such entry in a pivot.
    fn work(&self) -> Work;
}

/// Ratios in single precision that are so many last places apart may still be in either order. Each has three roundings.
const ROUNDING: u32 = 16;
/// So many ratios are looked at together.
const LANES: usize = 16;

/// The bits of the first ratios `value` / −`slope`, which are in their order; or all bits where the slope is not negative.
#[inline(always)]
fn ratios(values: &[i32], slopes: &[i32]) -> [u32; LANES] {
    let mut ratios = [0; LANES];
    for ((ratio, value), slope) in ratios.iter_mut().zip(&values[..LANES]).zip(&slopes[..LANES]) {
        *ratio = (*value as f32 / -(*slope as f32)).to_bits() | !(slope >> 31) as u32;
    }
    ratios
}

impl Minor for i32 {
    fn of(number: &Int) -> Option<i32> {
        i32::try_from(number.to_i64()?).ok().filter(|word| *word != i32::MIN)
    }

    fn to_int(&self) -> Int {
        self.into()
    }

    fn sign(&self) -> Ordering {
        self.cmp(&0)
    }

    fn negated(&self) -> i32 {
        -self
    }

    fn residue(&self, modulus: u32) -> u32 {
        i64::from(*self).rem_euclid(modulus.into()) as u32
    }

    fn compare_products(a: &i32, b: &i32, c: &i32, d: &i32) -> Ordering {
        (i64::from(*a) * i64::from(*b)).cmp(&(i64::from(*c) * i64::from(*d)))
    }

    fn eliminate(out: &mut Vec<i32>, a: &i32, x: &[i32], b: &i32, y: &[i32], divisor: &i32) -> Option<()> {
        // An exact division is a shift, and a product with the inverse of the odd part modulo 2^32.
        let shift = divisor.trailing_zeros();
        let inverse = inverse_of_odd((divisor >> shift) as u64) as i32;
        let bound = i64::from(*divisor) * i64::from(i32::MAX);
        let start = out.len();
        out.resize(start + x.len(), 0);
        let outside = vectorized(
            #[inline(always)]
            || {
                let (a, b) = (i64::from(*a), i64::from(*b));
                let mut outside = 0;
                for ((entry, x), y) in out[start..].iter_mut().zip(x).zip(y) {
                    let product = a.wrapping_mul(i64::from(*x)).wrapping_sub(b.wrapping_mul(i64::from(*y)));
                    // One of these is negative exactly if the product is beyond the bound.
                    outside |= bound.wrapping_sub(product) | bound.wrapping_add(product);
                    *entry = ((product as u64 >> shift) as i32).wrapping_mul(inverse);
                }
                outside
            },
        );
        (outside >= 0).then_some(())
    }

    /// Floating point only passes over rows that are surely not the least.
    fn steepest(values: &[i32], slopes: &[i32], mut visit: impl FnMut(usize)) {
        if slopes.len() < LANES {
            return (0..slopes.len()).filter(|&row| slopes[row] < 0).for_each(visit);
        }
        vectorized(
            #[inline(always)]
            || {
                // The last lanes overlap the ones before them.
                let starts = || (0..slopes.len()).step_by(LANES).map(|first| (first, first.min(slopes.len() - LANES)));
                let mut least = [u32::MAX; LANES];
                for (_, start) in starts() {
                    least.iter_mut().zip(ratios(&values[start..], &slopes[start..])).for_each(|(x, y)| *x = y.min(*x));
                }
                let Some(most) = least.into_iter().fold(u32::MAX, u32::min).checked_add(ROUNDING) else { return };
                for (first, start) in starts() {
                    let ratios = ratios(&values[start..], &slopes[start..]);
                    if ratios.iter().fold(false, |any, ratio| any | (*ratio <= most)) {
                        (first..start + LANES).filter(|row| ratios[row - start] <= most).for_each(&mut visit);
                    }
                }
            },
        );
    }

    fn work(&self) -> Work {
        1
    }
}

impl Minor for Int {
    fn of(number: &Int) -> Option<Int> {
        Some(number.clone())
    }

    fn to_int(&self) -> Int {
        self.clone()
    }

    fn sign(&self) -> Ordering {
        self.is_positive().cmp(&self.is_negative())
    }

    fn negated(&self) -> Int {
        -self
    }

    fn residue(&self, modulus: u32) -> u32 {
        let word = self.to_i64().or_else(|| (self % i64::from(modulus)).to_i64());
        word.expect("a remainder is below the modulus").rem_euclid(modulus.into()) as u32
    }

    fn compare_products(a: &Int, b: &Int, c: &Int, d: &Int) -> Ordering {
        cross_quotient(a, b, c, d, &Int::ONE).sign()
    }

    fn eliminate(out: &mut Vec<Int>, a: &Int, x: &[Int], b: &Int, y: &[Int], divisor: &Int) -> Option<()> {
        out.extend(x.iter().zip(y).map(|(x, y)| cross_quotient(a, x, b, y, divisor)));
        Some(())
    }

    fn steepest(_: &[Int], slopes: &[Int], visit: impl FnMut(usize)) {
        (0..slopes.len()).filter(|&row| slopes[row].is_negative()).for_each(visit);
    }

    fn work(&self) -> Work {
        work::of_product(2 * self.bits())
    }
}

#[derive(Clone)]
pub(super) struct Dictionary<E> {
    /// One column after another, the constants last.
    entries: Vec<E>,
    pub(super) rows: usize,
    pub(super) dimension: usize,
    pub(super) index: E,
}

impl<E: Minor> Dictionary<E> {
    /// `None` if an entry does not fit.
    pub(super) fn new(rows: &[Vec<Int>], index: E) -> Option<Self> {
        let dimension = rows[0].len() - 1;
        let entries = (0..=dimension).flat_map(|column| rows.iter().map(move |row| E::of(&row[column])));
        Some(Dictionary { entries: entries.collect::<Option<_>>()?, rows: rows.len(), dimension, index })
    }

    pub(super) fn column(&self, column: usize) -> &[E] {
        &self.entries[column * self.rows..][..self.rows]
    }

    pub(super) fn constants(&self) -> &[E] {
        self.column(self.dimension)
    }

    pub(super) fn at(&self, row: usize, column: usize) -> &E {
        &self.entries[column * self.rows + row]
    }

    /// With its constant.
    pub(super) fn row(&self, row: usize) -> Vec<E> {
        (0..=self.dimension).map(|column| self.at(row, column).clone()).collect()
    }

    pub(super) fn only(&self, rows: std::ops::Range<usize>) -> Self {
        let mut entries = Vec::with_capacity(rows.len() * (self.dimension + 1));
        self.entries.chunks_exact(self.rows).for_each(|column| entries.extend_from_slice(&column[rows.clone()]));
        Dictionary { entries, rows: rows.len(), dimension: self.dimension, index: self.index.clone() }
    }

    pub(super) fn constant_mut(&mut self, row: usize) -> &mut E {
        &mut self.entries[self.dimension * self.rows + row]
    }

    /// The same forms, with `form` as the slack in `place`, where it is not 0. `None` if an entry does not fit.
    pub(super) fn pivoted(&self, place: usize, form: &[E]) -> Option<Self> {
        let is_flipped = form[place].sign().is_lt();
        let oriented = |entry: &E| if is_flipped { entry.negated() } else { entry.clone() };
        let index = oriented(&form[place]);
        let mut entries = Vec::with_capacity(self.entries.len());
        for (column, factor) in form.iter().enumerate() {
            if column == place {
                entries.extend(self.column(place).iter().map(oriented));
            } else if factor.sign().is_eq() && index == self.index {
                entries.extend_from_slice(self.column(column));
            } else {
                let factor = oriented(factor);
                E::eliminate(&mut entries, &index, self.column(column), &factor, self.column(place), &self.index)?;
            }
        }
        Some(Dictionary { entries, rows: self.rows, dimension: self.dimension, index })
    }

    pub(super) fn widened(&self) -> Dictionary<Int> {
        let entries = self.entries.iter().map(E::to_int).collect();
        Dictionary { entries, rows: self.rows, dimension: self.dimension, index: self.index.to_int() }
    }

    /// The work of one pivot.
    pub(super) fn work(&self) -> Work {
        work::times(self.entries.len(), self.index.work()) / 2 + 100
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// Of every length up to 31 bits.
    fn half_word() -> impl Strategy<Value = i32> {
        (-i32::MAX..=i32::MAX, 0..31u32).prop_map(|(word, shift)| word / (1 << shift))
    }

    proptest! {
        #![proptest_config(crate::base::testing::seeded(3000))]

        #[test]
        fn half_words_divide_exactly_or_say_that_they_overflow(numbers in [half_word(), half_word(), half_word(), half_word()], divisor in 1..5000i32) {
            let [a, x, b, y] = numbers;
            let [a, b] = [a, b].map(|factor| factor / divisor * divisor);
            let exact = (i128::from(a) * i128::from(x) - i128::from(b) * i128::from(y)) / i128::from(divisor);
            let mut out = Vec::new();
            let found = i32::eliminate(&mut out, &a, &[x; 9], &b, &[y; 9], &divisor).map(|()| out);
            prop_assert_eq!(found, i32::of(&exact.into()).map(|entry| vec![entry; 9]));
        }

        #[test]
        fn floats_keep_each_least_ratio(near in 0..i32::MAX - 9, rows in prop::collection::vec((0..9i32, -9..3i32), 1..40)) {
            let values: Vec<i32> = rows.iter().map(|(offset, _)| near + offset).collect();
            let slopes: Vec<i32> = rows.iter().map(|(_, slope)| if *slope < 0 { slope - near } else { *slope }).collect();
            let mut visited = Vec::new();
            i32::steepest(&values, &slopes, |row| visited.push(row));
            let falling = || (0..rows.len()).filter(|&row| slopes[row] < 0);
            let is_below = |a: usize, b: usize| i32::compare_products(&values[a], &slopes[b], &values[b], &slopes[a]).is_gt();
            prop_assert!(visited.iter().all(|&row| slopes[row] < 0));
            prop_assert!(falling().all(|row| visited.contains(&row) || falling().any(|other| is_below(other, row))));
        }
    }
}
