//! Sets of small numbers as one wide word.

use std::ops::{BitOr, Not, Shl, Shr};

use crate::base::bits::{Word, ones};

pub(super) trait Set:
    Word + Eq + Send + Sync + BitOr<Output = Self> + Not<Output = Self> + Shl<u32, Output = Self> + Shr<u32, Output = Self>
{
    const BITS: u32;
    const EMPTY: Self;

    fn len(self) -> u32;
    fn reversed(self) -> Self;
    fn low_word(self) -> u128;
    /// The members of `word` that fit.
    fn of_word(word: u128) -> Self;

    /// The least member, or [`Set::BITS`].
    #[inline(always)]
    fn first(self) -> u32 {
        self.lowest() as u32
    }

    #[inline(always)]
    fn below(count: u32) -> Self {
        if count == 0 { Self::EMPTY } else { !Self::EMPTY >> (Self::BITS - count) }
    }

    #[inline(always)]
    fn only(member: u32) -> Self {
        Self::of_word(1) << member
    }

    /// It must not be empty.
    #[inline(always)]
    fn without_first(self) -> Self {
        self & (self - Self::only(0))
    }

    /// The `top` − x, for the members x up to `top`.
    #[inline(always)]
    fn mirrored(self, top: u32) -> Self {
        self.reversed() >> (Self::BITS - 1 - top)
    }

    #[inline(always)]
    fn members(self) -> impl Iterator<Item = u32> {
        ones(self).map(|member| member as u32)
    }
}

impl Set for u64 {
    const BITS: u32 = 64;
    const EMPTY: Self = 0;

    #[inline(always)]
    fn len(self) -> u32 {
        self.count_ones()
    }

    #[inline(always)]
    fn reversed(self) -> Self {
        self.reverse_bits()
    }

    #[inline(always)]
    fn low_word(self) -> u128 {
        self.into()
    }

    #[inline(always)]
    fn of_word(word: u128) -> Self {
        word as u64
    }
}

impl Set for u128 {
    const BITS: u32 = 128;
    const EMPTY: Self = 0;

    #[inline(always)]
    fn len(self) -> u32 {
        self.count_ones()
    }

    #[inline(always)]
    fn reversed(self) -> Self {
        self.reverse_bits()
    }

    #[inline(always)]
    fn low_word(self) -> u128 {
        self
    }

    #[inline(always)]
    fn of_word(word: u128) -> Self {
        word
    }
}

impl Word for ethnum::U256 {
    #[inline(always)]
    fn lowest(self) -> usize {
        self.trailing_zeros() as usize
    }
}

impl Set for ethnum::U256 {
    const BITS: u32 = 256;
    const EMPTY: Self = Self::ZERO;

    #[inline(always)]
    fn len(self) -> u32 {
        self.count_ones()
    }

    #[inline(always)]
    fn reversed(self) -> Self {
        self.reverse_bits()
    }

    #[inline(always)]
    fn low_word(self) -> u128 {
        self.as_u128()
    }

    #[inline(always)]
    fn of_word(word: u128) -> Self {
        word.into()
    }
}
