//! Threads for work that is large enough to pay for them. Results always come back in input order.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::threads::for_each_index;
pub(crate) use super::threads::{join, threads};
use crate::{Budget, Result};

/// The most pieces that a range is cut into.
const MAX_PIECES: usize = 256;

/// Maps `job` over `items`, each a task of its own. A single one runs on the calling thread, so that small problems
/// never start the pool.
pub(crate) fn each<T: Send, R: Send>(items: Vec<T>, job: impl Fn(T) -> Result<R> + Sync) -> Result<Vec<R>> {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    let run: &(dyn Fn(usize) -> bool + Sync) = &|index| {
        let mut slot = slots[index].lock().unwrap_or_else(PoisonError::into_inner);
        slot.1 = slot.0.take().map(&job);
        matches!(slot.1, Some(Ok(_)))
    };
    if slots.len() == 1 {
        run(0);
    } else {
        for_each_index(slots.len(), run);
    }
    let mut results = Vec::with_capacity(slots.len());
    // Tasks start in order, so a failure comes before any that was not run.
    for slot in slots {
        results.extend(slot.into_inner().unwrap_or_else(PoisonError::into_inner).1.transpose()?);
    }
    Ok(results)
}

/// Applies `job` to consecutive pieces of `0..count`, each at least `grain` long.
pub(crate) fn in_pieces<R: Send>(
    count: usize,
    grain: usize,
    job: impl Fn(Range<usize>) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let job: &(dyn Fn(Range<usize>) -> Result<R> + Sync) = &job;
    each(pieces(count, grain), job)
}

pub(crate) fn pieces(count: usize, grain: usize) -> Vec<Range<usize>> {
    let pieces = (count / grain.max(1)).clamp(1, MAX_PIECES);
    (0..pieces).map(|piece| count * piece / pieces..count * (piece + 1) / pieces).collect()
}

/// Runs `job` on a thread of the pool if it `is_large`. Its many short parallel steps then wake no sleeping thread.
pub(crate) fn in_pool<R: Send>(is_large: bool, job: impl FnOnce() -> R + Send) -> R {
    let (mut job, mut result) = (Some(job), None);
    let run: &mut (dyn FnMut() + Send) = &mut || result = job.take().map(|job| job());
    if is_large {
        join(run, &mut || ())
    } else {
        run()
    }
    result.expect("the job has run")
}

/// Maps `job` over `items`, in pieces of at least `grain`.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], grain: usize, job: impl Fn(&T) -> Result<R> + Sync) -> Result<Vec<R>> {
    let pieces = in_pieces(items.len(), grain, |range| items[range].iter().map(&job).collect::<Result<Vec<R>>>())?;
    Ok(pieces.into_iter().flatten().collect())
}

/// Sorts `items`. A long list is split at its median first, so that the budget is heeded and threads can help.
pub(crate) fn sort<T: Send>(
    items: &mut [T],
    compare: &(impl Fn(&T, &T) -> Ordering + Sync),
    budget: &Budget,
) -> Result<()> {
    if items.len() < 1 << 18 {
        items.sort_unstable_by(compare);
        return Ok(());
    }
    budget.check()?;
    let (lower, _, upper) = items.select_nth_unstable_by(items.len() / 2, compare);
    let (mut first, mut second) = (Ok(()), Ok(()));
    join(&mut || first = sort(lower, compare, budget), &mut || second = sort(upper, compare, budget));
    first.and(second)
}

/// The places `0..count` in the order of `compare`, with ties in their own order. One copy of the sort serves all
/// callers, which suits those that are not hot.
pub(crate) fn order_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}
