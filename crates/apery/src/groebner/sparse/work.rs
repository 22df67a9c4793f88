//! The one vector that a division works on: dense, with its supports as bits, so that a step costs what it touches.

use super::{Entry, LARGEST};
use crate::base::bits::ones;

pub(super) struct Work {
    pub(super) values: Vec<i32>,
    /// For each 64 coordinates: the positive ones, and the negative ones.
    pub(super) supports: Vec<[u64; 2]>,
    /// Whether an entry has passed [`LARGEST`].
    pub(super) has_overflowed: bool,
}

impl Work {
    pub(super) fn new(width: usize) -> Self {
        Work { values: vec![0; width], supports: vec![[0; 2]; width.div_ceil(64)], has_overflowed: false }
    }

    /// Adds `entries`, or subtracts them if `is_negated`.
    #[inline(always)]
    pub(super) fn add(&mut self, entries: &[Entry], is_negated: bool) {
        let flip = -i32::from(is_negated);
        for &(column, value) in entries {
            let (slot, [positive, negative]) =
                (&mut self.values[column as usize], &mut self.supports[column as usize / 64]);
            *slot = slot.wrapping_add((value ^ flip) - flip);
            self.has_overflowed |= slot.unsigned_abs() > LARGEST.unsigned_abs();
            let bit = column % 64;
            *positive = *positive & !(1 << bit) | u64::from(*slot > 0) << bit;
            *negative = *negative & !(1 << bit) | u64::from(*slot < 0) << bit;
        }
    }

    /// Its first nonzero coordinate.
    #[inline(always)]
    pub(super) fn first(&self) -> Option<usize> {
        let word = self.supports.iter().position(|[positive, negative]| positive | negative != 0)?;
        Some(64 * word + (self.supports[word][0] | self.supports[word][1]).trailing_zeros() as usize)
    }

    /// Hands over each nonzero entry in order, and leaves zero.
    #[inline(always)]
    pub(super) fn drain(&mut self, mut take: impl FnMut(u32, i32)) {
        for (word, supports) in self.supports.iter_mut().enumerate() {
            for column in ones(supports[0] | supports[1]).map(|bit| 64 * word + bit) {
                take(column as u32, std::mem::take(&mut self.values[column]));
            }
            *supports = [0; 2];
        }
    }
}
