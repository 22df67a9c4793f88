//! Sets of small numbers as one wide word.

use std::ops::{BitAnd, BitOr, Not, Shl, Shr, Sub};

pub(super) trait Set:
    Copy
    + Eq
    + Send
    + Sync
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Not<Output = Self>
    + Sub<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const BITS: u32;
    const EMPTY: Self;

    /// The least member, or [`Set::BITS`].
    fn first(self) -> u32;
    fn len(self) -> u32;
    fn reversed(self) -> Self;
    fn low_word(self) -> u128;
    /// The members of `word` that fit.
    fn of_word(word: u128) -> Self;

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
    fn members(mut self) -> impl Iterator<Item = u32> {
        std::iter::from_fn(move || {
            if self == Self::EMPTY {
                return None;
            }
            let first = self.first();
            self = self.without_first();
            Some(first)
        })
    }
}

impl Set for u64 {
    const BITS: u32 = 64;
    const EMPTY: Self = 0;

    #[inline(always)]
    fn first(self) -> u32 {
        self.trailing_zeros()
    }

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
    fn first(self) -> u32 {
        self.trailing_zeros()
    }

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

impl Set for ethnum::U256 {
    const BITS: u32 = 256;
    const EMPTY: Self = Self::ZERO;

    #[inline(always)]
    fn first(self) -> u32 {
        self.trailing_zeros()
    }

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
