//! Threads for work that is large enough to pay for them. Results always come back in input order.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::threads::for_each_index;
pub(crate) use super::threads::{join, threads};
use crate::Result;

/// The most pieces that a range is cut into.
const MAX_PIECES: usize = 256;

/// Maps `job` over `items`, each a task of its own. A single one runs on the calling thread, so that small problems
/// never start the pool.
#[inline(never)]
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

#[inline(never)]
pub(crate) fn pieces(count: usize, grain: usize) -> Vec<Range<usize>> {
    let pieces = (count / grain.max(1)).clamp(1, MAX_PIECES);
    // The product need not fit in a `usize`.
    let start = |piece: usize| (count as u128 * piece as u128 / pieces as u128) as usize;
    (0..pieces).map(|piece| start(piece)..start(piece + 1)).collect()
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
