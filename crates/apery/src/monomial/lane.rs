//! The integer types that exponents are held in.
//!
//! A machine lane only ever stores *safe* values, those within half its range. The sum or difference of two safe
//! values cannot overflow, so one range test after each step finds every overflow before it happens.

use crate::Int;

pub(crate) trait Lane: std::hash::Hash + Clone + Ord + Send + Sync + 'static {
    const ZERO: Self;
    /// Whether values may be too large for [`Lane::approximate`].
    const UNBOUNDED: bool = false;

    /// The value, if it is safe.
    fn from_int(value: &Int) -> Option<Self>;
    fn to_int(&self) -> Int;
    /// The value, for a lane that is not unbounded.
    fn wide(&self) -> i128;
    fn is_safe(&self) -> bool;
    fn minus(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn quotient(&self, divisor: &Self) -> Self;
    /// `self − factor·other`, if that is safe.
    fn minus_multiple(&self, factor: &Self, other: &Self) -> Option<Self>;
    /// ⌈(self − less) / 2^shift⌉ for a value ≥ `less`, or `top` if that is smaller.
    fn bucket(&self, less: i8, shift: u32, top: usize) -> usize;
    fn approximate(&self) -> f32;

    #[inline(always)]
    fn larger(&self, other: &Self) -> Self {
        if self > other { self.clone() } else { other.clone() }
    }
}

macro_rules! machine_lane {
    ($($lane:ty)*) => {$(
        impl Lane for $lane {
            const ZERO: Self = 0;

            #[inline]
            fn from_int(value: &Int) -> Option<Self> {
                Self::try_from(value.to_i128()?).ok().filter(Self::is_safe)
            }
            #[inline]
            fn to_int(&self) -> Int {
                Int::from(*self)
            }
            #[inline(always)]
            fn wide(&self) -> i128 {
                (*self).into()
            }
            #[inline(always)]
            fn is_safe(&self) -> bool {
                self.unsigned_abs() <= (Self::MAX / 2).unsigned_abs()
            }
            #[inline(always)]
            fn minus(&self, other: &Self) -> Self {
                self - other
            }
            #[inline(always)]
            fn negated(&self) -> Self {
                -self
            }
            #[inline(always)]
            fn quotient(&self, divisor: &Self) -> Self {
                self / divisor
            }
            #[inline(always)]
            fn minus_multiple(&self, factor: &Self, other: &Self) -> Option<Self> {
                self.checked_sub(factor.checked_mul(*other)?).filter(Self::is_safe)
            }
            #[inline(always)]
            fn bucket(&self, less: i8, shift: u32, top: usize) -> usize {
                (((self - Self::from(less) - 1) >> shift) + 1).min(top as Self) as usize
            }
            #[inline(always)]
            fn approximate(&self) -> f32 {
                *self as f32
            }
        }
    )*};
}
machine_lane!(i16 i32 i64 i128);

impl Lane for Int {
    const ZERO: Self = Int::ZERO;
    const UNBOUNDED: bool = true;

    fn from_int(value: &Int) -> Option<Self> {
        Some(value.clone())
    }
    fn to_int(&self) -> Int {
        self.clone()
    }
    fn is_safe(&self) -> bool {
        true
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn negated(&self) -> Self {
        -self
    }
    fn quotient(&self, divisor: &Self) -> Self {
        self / divisor
    }
    fn minus_multiple(&self, factor: &Self, other: &Self) -> Option<Self> {
        Some(self - factor * other)
    }
    fn bucket(&self, less: i8, shift: u32, top: usize) -> usize {
        ((&(self - (i64::from(less) + 1)) >> shift as usize) + 1).to_usize().map_or(top, |bucket| bucket.min(top))
    }
    fn wide(&self) -> i128 {
        self.to_i128().unwrap_or(i128::MAX)
    }
    fn approximate(&self) -> f32 {
        self.to_i128().map_or(f32::INFINITY, |value| value as f32)
    }
}
