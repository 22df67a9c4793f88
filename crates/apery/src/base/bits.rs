//! Small sets as bits.

use std::ops::{BitAnd, Sub};

/// A machine word that holds a set.
pub(crate) trait Word: Copy + PartialEq + From<u8> + Sub<Output = Self> + BitAnd<Output = Self> {
    fn lowest(self) -> usize;
}

impl Word for u64 {
    #[inline(always)]
    fn lowest(self) -> usize {
        self.trailing_zeros() as usize
    }
}

impl Word for u128 {
    #[inline(always)]
    fn lowest(self) -> usize {
        self.trailing_zeros() as usize
    }
}

/// The places of the set bits, ascending.
#[inline(always)]
pub(crate) fn ones<T: Word>(mut set: T) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0.into()).then(|| set.lowest())?;
        set = set & (set - 1.into());
        Some(lowest)
    })
}

/// A set of numbers below 64·W.
#[derive(Clone, Copy)]
pub(crate) struct Bits<const W: usize>(pub(crate) [u64; W]);

impl<const W: usize> Default for Bits<W> {
    #[inline(always)]
    fn default() -> Self {
        Bits([0; W])
    }
}

impl<const W: usize> Bits<W> {
    pub(crate) fn below(count: usize) -> Self {
        Bits(std::array::from_fn(|word| {
            u64::MAX.checked_shr(64 - count.saturating_sub(64 * word).min(64) as u32).unwrap_or(0)
        }))
    }

    #[inline(always)]
    fn zip(mut self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        for i in 0..W {
            self.0[i] = combine(self.0[i], other.0[i]);
        }
        self
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline(always)]
    pub(crate) fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline(always)]
    pub(crate) fn xor(self, other: Self) -> Self {
        self.zip(other, |a, b| a ^ b)
    }

    #[inline(always)]
    pub(crate) fn without(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }

    #[inline(always)]
    pub(crate) fn with(mut self, bit: usize) -> Self {
        for i in 0..W {
            self.0[i] |= u64::from(bit / 64 == i) << (bit % 64);
        }
        self
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub(crate) fn has(&self, bit: usize) -> bool {
        self.0[bit / 64 % W] >> (bit % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn first(&self) -> Option<usize> {
        let word = (0..W).find(|&word| self.0[word] != 0)?;
        Some(64 * word + self.0[word].trailing_zeros() as usize)
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    pub(crate) fn flip(&mut self, bit: usize) {
        self.0[bit / 64] ^= 1 << (bit % 64);
    }
}
