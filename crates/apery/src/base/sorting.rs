//! Sorting, with one compiled copy for all lists that are not hot.
//!
//! Each use of the standard library's sorts compiles to tens of kilobytes, and so does each type that is collected into
//! a `BTreeSet`. The functions here sort places instead, through a trait object.

use std::cmp::Ordering;

use super::threads::join;
use super::work::{self, Work};
use crate::{Budget, Result};

/// A list this long is split near its median first, so that the budget is heeded and threads can help.
const LONG: usize = 1 << 18;
const COMPARISON: Work = 3;

/// The places `0..count` in the order of `compare`, with ties in their own order.
#[inline(never)]
pub(crate) fn order_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Moves the item at `places[i]` to i, cycle by cycle.
#[inline(never)]
fn permute(mut places: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..places.len() {
        let mut place = start;
        while places[place] != start {
            let source = std::mem::replace(&mut places[place], place);
            swap(place, source);
            place = source;
        }
        places[place] = place;
    }
}

/// A stable sort.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let places = order_by(items.len(), &|a, b| compare(&items[a], &items[b]));
    permute(places, &mut |a, b| items.swap(a, b));
}

/// A stable sort, which computes each key once.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() < 2 {
        return;
    }
    let keys: Vec<K> = items.iter().map(key).collect();
    let places = order_by(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
    permute(places, &mut |a, b| items.swap(a, b));
}

pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// The items, each once, ascending.
pub(crate) fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    sort(&mut items);
    items.dedup();
    items
}

/// Sorts a list that may be very long, on all threads. This is compiled anew for each type of item and of `compare`.
pub(crate) fn sort_long<T: Send>(
    items: &mut [T],
    compare: &(impl Fn(&T, &T) -> Ordering + Sync + ?Sized),
    budget: &Budget,
) -> Result<()> {
    let split = if items.len() < LONG { None } else { partition(items, compare) };
    let Some(middle) = split else {
        budget.spend(work::times(items.len(), COMPARISON * u64::from(items.len().max(2).ilog2())))?;
        items.sort_unstable_by(compare);
        return Ok(());
    };
    budget.check()?;
    let (lower, upper) = items.split_at_mut(middle);
    let (mut first, mut second) = (Ok(()), Ok(()));
    join(&mut || first = sort_long(lower, compare, budget), &mut || second = sort_long(upper, compare, budget));
    first.and(second)
}

/// Moves to the front what is below the median of a sample, and tells how many those are. Where that would split off
/// too few, it is `None`. The standard library's selection would double the code of each sort.
fn partition<T>(items: &mut [T], compare: &(impl Fn(&T, &T) -> Ordering + ?Sized)) -> Option<usize> {
    const SAMPLE: usize = 255;
    const LEAST_SHARE: usize = 16;
    let step = items.len() / SAMPLE;
    let sample = order_by(SAMPLE, &|a, b| compare(&items[a * step], &items[b * step]));
    items.swap(sample[SAMPLE / 2] * step, items.len() - 1);
    let (pivot, rest) = items.split_last_mut()?;
    let mut below = 0;
    for place in 0..rest.len() {
        let is_below = compare(&rest[place], pivot).is_lt();
        rest.swap(place, below);
        below += usize::from(is_below);
    }
    (below.min(rest.len() - below) >= rest.len() / LEAST_SHARE).then_some(below)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_as_the_standard_library_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..60 {
            let items: Vec<(u8, usize)> = (0..length).map(|place| (random.u8(..9), place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            let mut own = items.clone();
            sort_by_key(&mut own, |item| item.0);
            assert_eq!(own, expected);
            let keys = || items.iter().map(|item| item.0);
            assert_eq!(distinct(keys()), Vec::from_iter(keys().collect::<std::collections::BTreeSet<_>>()));
        }
    }

    #[test]
    fn a_long_list_is_sorted_however_many_items_are_equal() {
        let mut random = fastrand::Rng::with_seed(1);
        for values in [1, 2, 5, u32::MAX] {
            let mut items: Vec<u32> = (0..2 * LONG + 7).map(|_| random.u32(..values)).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            sort_long(&mut items, &Ord::cmp, &Budget::new()).unwrap();
            assert!(items == expected);
        }
    }
}
