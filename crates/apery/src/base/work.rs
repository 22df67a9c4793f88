//! Counted work, by which algorithms take turns. No choice reads the clock, so a busy machine chooses as an idle one.
//!
//! Each long loop books what its steps cost with its [`Budget`](crate::Budget). A unit is about a nanosecond on one
//! core. The loops' own figures need only be right within a small factor: a wrong one costs time, never an answer.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(crate) type Work = u64;

pub(crate) const MICROSECOND: Work = 1_000;
pub(crate) const MILLISECOND: Work = 1_000_000;
pub(crate) const SECOND: Work = 1_000_000_000;

/// The work of so many seconds.
pub(crate) fn of_seconds(seconds: f64) -> Work {
    // The cast saturates.
    (seconds * SECOND as f64) as Work
}

/// The work of `count` steps that each cost `each`.
pub(crate) fn times(count: usize, each: Work) -> Work {
    (count as Work).saturating_mul(each)
}

/// The work of multiplying two integers of so many bits and adding the product to a third.
pub(crate) fn of_product(bits: usize) -> Work {
    const IN_PLACE: Work = 25;
    const ON_THE_HEAP: Work = 100;
    let words = bits as Work / 64;
    if words == 0 { IN_PLACE } else { ON_THE_HEAP + 3 * words * words.isqrt() }
}

/// The work of one turn, which also counts against the turns that it is part of.
#[derive(Debug)]
pub(super) struct Meter {
    spent: AtomicU64,
    allowed: Work,
    outer: Option<Arc<Meter>>,
}

impl Meter {
    pub(super) fn new(allowed: Work, outer: Option<Arc<Meter>>) -> Self {
        Meter { spent: AtomicU64::new(0), allowed, outer }
    }

    pub(super) fn spent(&self) -> Work {
        self.spent.load(Relaxed)
    }

    /// Books `work`, and tells whether this turn and those around it may go on.
    pub(super) fn book(&self, work: Work) -> bool {
        let add = |spent: Work| Some(spent.saturating_add(work));
        let (Ok(before) | Err(before)) = self.spent.fetch_update(Relaxed, Relaxed, add);
        let outer_goes_on = self.outer.as_ref().is_none_or(|outer| outer.book(work));
        outer_goes_on && before.saturating_add(work) <= self.allowed
    }

    /// Whether [`Meter::book`] would allow `work`.
    pub(super) fn allows(&self, work: Work) -> bool {
        self.spent().saturating_add(work) <= self.allowed && self.outer.as_ref().is_none_or(|outer| outer.allows(work))
    }
}
