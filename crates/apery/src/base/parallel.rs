//! Threads for work that is large enough to pay for them. Results always come back in input order.

use std::cmp::Ordering;
use std::ops::Range;

use rayon::prelude::*;

use crate::{Budget, Result};

/// Applies `job` to consecutive pieces of `0..count`, each at least `grain` long. A single piece runs on the calling
/// thread, so that small problems never start the pool.
pub(crate) fn in_pieces<R: Send>(
    count: usize,
    grain: usize,
    job: impl Fn(Range<usize>) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let pieces = (count / grain.max(1)).min(256);
    if pieces < 2 {
        return Ok(vec![job(0..count)?]);
    }
    (0..pieces)
        .into_par_iter()
        .with_max_len(1)
        .map(|piece| job(count * piece / pieces..count * (piece + 1) / pieces))
        .collect()
}

/// Runs `job` on a thread of the pool if it `is_large`. Its many short parallel steps then wake no sleeping thread.
pub(crate) fn in_pool<R: Send>(is_large: bool, job: impl FnOnce() -> R + Send) -> R {
    if is_large { rayon::scope(|_| job()) } else { job() }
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
    let (lower, upper) = rayon::join(|| sort(lower, compare, budget), || sort(upper, compare, budget));
    lower.and(upper)
}
