//! Amounts of memory, which do not wrap where `usize` has 32 bits.
//!
//! An estimate is often made before the memory exists, so it may be far more than a machine can address. A sum or a
//! product with [`Bytes`] in it has 64 bits and saturates. Let a product start from the bytes, as in
//! `each * rows * columns`: in `rows * columns * each`, the first product is still one of two `usize`.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, SubAssign};

/// An amount of memory. Its arithmetic saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bytes(pub(crate) u64);

impl Bytes {
    /// The most that one allocation can hold.
    pub(crate) const ADDRESSABLE: Bytes = Bytes(isize::MAX as u64);

    /// The size of a `T`.
    pub(crate) const fn of<T>() -> Self {
        Bytes(size_of::<T>() as u64)
    }

    /// The size of these items, without what they point to.
    pub(crate) fn of_slice<T>(items: &[T]) -> Self {
        size_of_val(items).into()
    }

    /// The next multiple of `step`. An amount that is booked in steps seldom touches the shared account.
    pub(crate) fn rounded_up(self, step: u64) -> Self {
        Bytes(self.0.checked_next_multiple_of(step).unwrap_or(u64::MAX))
    }
}

impl From<usize> for Bytes {
    fn from(bytes: usize) -> Self {
        Bytes(bytes as u64)
    }
}

impl Add for Bytes {
    type Output = Bytes;

    fn add(self, other: Bytes) -> Bytes {
        Bytes(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Bytes {
    fn add_assign(&mut self, other: Bytes) {
        *self = *self + other;
    }
}

impl SubAssign for Bytes {
    fn sub_assign(&mut self, other: Bytes) {
        self.0 = self.0.saturating_sub(other.0);
    }
}

impl Mul<usize> for Bytes {
    type Output = Bytes;

    fn mul(self, count: usize) -> Bytes {
        Bytes(self.0.saturating_mul(count as u64))
    }
}

impl Div<u64> for Bytes {
    type Output = Bytes;

    fn div(self, parts: u64) -> Bytes {
        Bytes(self.0 / parts)
    }
}

impl Sum for Bytes {
    fn sum<I: Iterator<Item = Bytes>>(amounts: I) -> Bytes {
        amounts.fold(Bytes(0), Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::Bytes;
    use crate::{Budget, ErrorKind};

    #[test]
    fn amounts_pass_32_bits_and_saturate_at_64() {
        assert_eq!(Bytes(16) * (1 << 20) * (1 << 20), Bytes(1 << 44));
        let most = Bytes(u64::MAX);
        assert_eq!([most * 2, most + Bytes(1), most.rounded_up(4096), [most; 2].into_iter().sum()], [most; 4]);
    }

    #[test]
    fn no_budget_books_more_than_can_be_addressed() {
        let budget = Budget::unlimited();
        assert!(budget.reserve(Bytes::ADDRESSABLE, "the table").is_ok());
        let too_much = Bytes::ADDRESSABLE + Bytes(1);
        assert!(!budget.has_room(too_much));
        assert_eq!(budget.reserve(too_much, "the table").unwrap_err().kind(), ErrorKind::Limit);
    }
}
