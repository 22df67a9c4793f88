//! The parts of a count, on all threads. Part 0 is N, which is in no tree.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::CensusTable;
use crate::base::{parallel, sorting};
use crate::{Budget, Result};

/// Is told each part that is finished, with its table.
pub type Finished<'a> = &'a (dyn Fn(usize, &CensusTable) + Sync);

/// Neighbouring parts differ in size in a pattern of a short period, which a plain stride would follow.
pub(super) fn shard_of(place: u64, shards: usize) -> usize {
    (place.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize % shards
}

pub(super) struct Parts<'a> {
    pub(super) is_done: &'a [bool],
    /// Without it, the parts are summed.
    pub(super) finished: Option<Finished<'a>>,
    pub(super) budget: &'a Budget,
}

impl Parts<'_> {
    /// Counts the parts from `first` on that are not done; `job` gets their places from 0. Their order is scattered, so that
    /// the share done tells the time left.
    pub(super) fn count(
        &self,
        first: usize,
        count: usize,
        threads: usize,
        job: &(dyn Fn(usize, &mut CensusTable) -> Result<()> + Sync),
    ) -> Result<CensusTable> {
        let mut open: Vec<usize> = (0..count).filter(|place| self.is_done.get(first + place) != Some(&true)).collect();
        sorting::sort_by_key(&mut open, |&place| shard_of(place as u64, usize::MAX));
        let next = AtomicUsize::new(0);
        let work = || {
            let mut table = CensusTable::default();
            let mut memory = self.budget.reserve(0, "the table")?;
            loop {
                let taken = next.fetch_add(1, Relaxed);
                let Some(&place) = open.get(taken) else { return Ok(table) };
                if count > 1 {
                    self.budget.report("subtrees searched", taken, Some(open.len()))?;
                }
                job(place, &mut table)?;
                memory.resize(table.bytes())?;
                if let Some(finished) = self.finished {
                    finished(first + place, &std::mem::take(&mut table));
                }
            }
        };
        let mut tables =
            parallel::each(vec![(); threads], |()| work().inspect_err(|_| next.store(open.len(), Relaxed)))?;
        let mut sum = tables.pop().unwrap_or_default();
        tables.iter().for_each(|table| sum.merge(table));
        Ok(sum)
    }
}
