//! `for` loops over the lists. Entries are made one at a time, so they come by value even from a borrowed list.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Element, Elements, Int, Integers, Vectors};

/// The entries of [`Integers`], [`Vectors`] or [`Elements`], in order.
///
/// ```
/// let mut sum = apery::Int::ZERO;
/// for gap in apery::NumericalSemigroup::new(&[3, 5])?.gaps()? {
///     sum += gap;
/// }
/// assert_eq!(sum, 1 + 2 + 4 + 7);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Entries<'a, L: Clone> {
    list: Cow<'a, L>,
    places: Range<usize>,
}

macro_rules! iterable {
    ($($list:ty: $entry:ty),*) => {$(
        impl Iterator for Entries<'_, $list> {
            type Item = $entry;

            fn next(&mut self) -> Option<$entry> {
                self.places.next().map(|place| self.list.at(place))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.places.size_hint()
            }
        }

        impl DoubleEndedIterator for Entries<'_, $list> {
            fn next_back(&mut self) -> Option<$entry> {
                self.places.next_back().map(|place| self.list.at(place))
            }
        }

        impl ExactSizeIterator for Entries<'_, $list> {}

        impl IntoIterator for $list {
            type Item = $entry;
            type IntoIter = Entries<'static, $list>;

            fn into_iter(self) -> Self::IntoIter {
                Entries { places: 0..self.len(), list: Cow::Owned(self) }
            }
        }

        impl<'a> IntoIterator for &'a $list {
            type Item = $entry;
            type IntoIter = Entries<'a, $list>;

            fn into_iter(self) -> Self::IntoIter {
                Entries { places: 0..self.len(), list: Cow::Borrowed(self) }
            }
        }
    )*};
}
iterable!(Integers: Int, Vectors: Vec<Int>, Elements: Element);
