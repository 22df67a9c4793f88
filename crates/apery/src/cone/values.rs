//! The values of all facets at a lattice point, in machine lanes.
//!
//! The caller knows that they fit in the lane. So they can be computed modulo its size, whatever overflows on the way.

use crate::base::simd::vectorized_for;
use crate::monomial::{BLOCK, Block, Lane, Rows};
use crate::{Int, Vectors};

pub(super) trait Wrapping: Lane {
    fn wrapped(number: &Int) -> Self;
    fn of_word(word: i64) -> Self;
    /// `self + factor·other`, modulo the size of the lane.
    fn plus_multiple(&self, factor: &Self, other: &Self) -> Self;
}

macro_rules! wrapping_lane {
    ($($lane:ty)*) => {$(
        impl Wrapping for $lane {
            fn wrapped(number: &Int) -> Self {
                let low_word = || number.modulo(&(&Int::ONE << 64)).to_u64().expect("it is reduced") as i64;
                number.to_i64().unwrap_or_else(low_word) as $lane
            }
            #[inline(always)]
            fn of_word(word: i64) -> Self {
                word as $lane
            }
            #[inline(always)]
            fn plus_multiple(&self, factor: &Self, other: &Self) -> Self {
                self.wrapping_add(factor.wrapping_mul(*other))
            }
        }
    )*};
}
wrapping_lane!(i16 i32 i64);

impl Wrapping for Int {
    fn wrapped(number: &Int) -> Int {
        number.clone()
    }

    fn of_word(word: i64) -> Int {
        word.into()
    }

    fn plus_multiple(&self, factor: &Int, other: &Int) -> Int {
        self + factor * other
    }
}

/// For each coordinate, its coefficient in each facet.
pub(super) struct Values<T>(Rows<T>);

impl<T: Wrapping> Values<T> {
    pub(super) fn new(facets: &Vectors) -> Self {
        let mut columns = Rows::new(facets.len());
        let mut column = columns.zero_row();
        for c in 0..facets.width() {
            for (facet, entry) in column.as_flattened_mut()[..facets.len()].iter_mut().enumerate() {
                *entry = T::wrapped(&facets.entry(facet, c));
            }
            columns.push(&column);
        }
        Values(columns)
    }

    /// An empty list for such values.
    pub(super) fn rows(&self) -> Rows<T> {
        self.0.like()
    }

    pub(super) fn at(&self, point: &[Int]) -> Vec<Block<T>> {
        let mut values = self.0.zero_row();
        self.put(&Vec::from_iter(point.iter().map(T::wrapped)), &mut values);
        values
    }

    /// Replaces `values` by those at `point`.
    #[inline(never)]
    pub(super) fn put(&self, point: &[T], values: &mut [Block<T>]) {
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                values.fill([T::ZERO; BLOCK]);
                for (x, column) in point.iter().zip(self.0.iter()).filter(|(x, _)| **x != T::ZERO) {
                    for (value, a) in values.as_flattened_mut().iter_mut().zip(column.as_flattened()) {
                        *value = value.plus_multiple(x, a);
                    }
                }
            },
        );
    }
}
