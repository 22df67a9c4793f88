//! The one vector that a division works on: dense, with its supports as bits, so that a step costs what it touches.

use super::{Entry, LARGEST};
use crate::base::bits::ones;

/// One of the two monomials of a vector: its positive part, or its negative part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Positive,
    Negative,
}

impl Side {
    #[inline(always)]
    pub(super) fn positive_if(is_positive: bool) -> Side {
        if is_positive { Side::Positive } else { Side::Negative }
    }

    #[inline(always)]
    pub(super) fn opposite(self) -> Side {
        Side::positive_if(self == Side::Negative)
    }

    #[inline(always)]
    pub(super) fn sign(self) -> i32 {
        1 - 2 * self as i32
    }
}

/// The working vector. It is zero between two divisions.
pub(super) struct Work {
    pub(super) values: Vec<i32>,
    /// For each 64 coordinates: the positive ones, and the negative ones.
    supports: Vec<[u64; 2]>,
    /// Whether an entry has passed [`LARGEST`]. The values then mean nothing.
    pub(super) has_overflowed: bool,
}

impl Work {
    pub(super) fn new(width: usize) -> Self {
        Work { values: vec![0; width], supports: vec![[0; 2]; width / 64 + 1], has_overflowed: false }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, entries: &[Entry]) {
        self.add_signed(entries, false);
    }

    #[inline(always)]
    pub(super) fn subtract(&mut self, entries: &[Entry]) {
        self.add_signed(entries, true);
    }

    /// Adds `entries`, or subtracts them if `is_negated`. Signs are hard to predict, so nothing branches on them.
    #[inline(always)]
    pub(super) fn add_signed(&mut self, entries: &[Entry], is_negated: bool) {
        // In two's complement, (x ^ −1) + 1 = −x.
        let flip = -i32::from(is_negated);
        // The supports of one word stay in registers for as long as the entries are in it.
        let mut word = 0;
        let [mut positive, mut negative] = self.supports[word];
        let mut largest = 0;
        for &(column, value) in entries {
            if column as usize / 64 != word {
                self.supports[word] = [positive, negative];
                word = column as usize / 64;
                [positive, negative] = self.supports[word];
            }
            let sum = &mut self.values[column as usize];
            *sum = sum.wrapping_add((value ^ flip) - flip);
            largest = sum.unsigned_abs().max(largest);
            let bit = column % 64;
            positive = positive & !(1 << bit) | u64::from(*sum > 0) << bit;
            negative = negative & !(1 << bit) | u64::from(*sum < 0) << bit;
        }
        self.supports[word] = [positive, negative];
        self.has_overflowed |= largest > LARGEST.unsigned_abs();
    }

    /// The support of one side, among the 64 coordinates from 64·`word` on.
    #[inline(always)]
    pub(super) fn support(&self, word: u32, side: Side) -> u64 {
        self.supports[word as usize][side as usize]
    }

    /// Its first nonzero coordinate.
    #[inline(always)]
    pub(super) fn first(&self) -> Option<usize> {
        let word = self.supports.iter().position(|[positive, negative]| positive | negative != 0)?;
        let [positive, negative] = self.supports[word];
        Some(64 * word + (positive | negative).trailing_zeros() as usize)
    }

    /// Hands over each nonzero entry in order, and leaves zero.
    #[inline(always)]
    pub(super) fn take_entries(&mut self, mut take: impl FnMut(u32, i32)) {
        for (word, supports) in self.supports.iter_mut().enumerate() {
            for bit in ones(supports[0] | supports[1]) {
                let column = 64 * word + bit;
                take(column as u32, std::mem::take(&mut self.values[column]));
            }
            *supports = [0; 2];
        }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.take_entries(|_, _| ());
    }
}
