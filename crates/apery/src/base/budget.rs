//! Cancellation, time, work, memory, progress and the method: one budget, passed to every long loop.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use super::bytes::Bytes;
use super::host::{self, Progress};
use super::limits::MAX_LISTED;
use super::trail::Trail;
use super::work::{MICROSECOND, Meter, Work};
use crate::{Error, ErrorKind, Int, Method, Remedy, Result};

/// Below this much memory, the system is not asked what it has: asking costs more than a small computation.
const ALWAYS_AVAILABLE: Bytes = Bytes(32 << 20);

/// The work that is booked for a step whose loop states no cost: one that is checked, and one that is ticked.
const CHECKED_STEP: Work = MICROSECOND;
const TICKED_STEP: Work = 30;

/// What a computation may spend, and a handle to watch or stop it from another thread.
///
/// Clones share their cancellation, memory account and progress.
///
/// ```
/// use std::time::Duration;
/// let budget = apery::Budget::new().with_timeout(Duration::from_secs(60)).with_max_memory(1 << 30);
/// assert!(budget.check().is_ok());
/// budget.clone().cancel();
/// assert_eq!(budget.check().unwrap_err().kind(), apery::ErrorKind::Cancelled);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Budget {
    shared: Arc<Shared>,
    /// The end by the host's clock, and the timeout that led to it.
    deadline: Option<(Duration, Duration)>,
    max_memory: Option<usize>,
    method: Method,
    /// Present while the work is counted.
    meter: Option<Arc<Meter>>,
    /// Present while the algorithms are recorded.
    trail: Option<Arc<Trail>>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    reserved: AtomicU64,
    default_memory: OnceLock<usize>,
    progress: Mutex<Option<Progress>>,
}

impl Budget {
    /// No time limit, and three quarters of the available memory.
    #[doc = example!(Budget::new().check() => Ok(()))]
    pub fn new() -> Self {
        Self::default()
    }

    /// The same budget, ending `timeout` from now, or at its earlier deadline if it has one.
    #[doc = example!(Budget::new().with_timeout(std::time::Duration::ZERO).check().is_err() => true)]
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        let deadline = host::now().checked_add(timeout).map(|end| (end, timeout));
        self.deadline = self.deadline.into_iter().chain(deadline).min();
        self
    }

    /// The same budget, with this many bytes for tables, bases and lists.
    #[doc = example!(Budget::new().with_max_memory(1 << 30).max_memory() => 1 << 30)]
    #[must_use]
    pub fn with_max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// The same budget, with the method for what is computed within it: constructions, a census, or a semigroup.
    #[doc = example!(Census::up_to_genus(3)?.with_budget(Budget::new().with_method(Method::Walk)).count()? => 8)]
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Budget { method, ..self }
    }

    /// Stops every computation that uses this budget or a clone of it.
    #[doc = example!("Budget::new()"; { s.cancel(); s.check().unwrap_err().kind() } => ErrorKind::Cancelled)]
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Whether work may go on.
    #[doc = example!(Budget::new().check() => Ok(()))]
    ///
    /// # Errors
    /// If the budget is cancelled or its time is up.
    pub fn check(&self) -> Result<()> {
        self.spend(CHECKED_STEP)
    }

    /// Books `work`, and tells whether more may follow.
    pub(crate) fn spend(&self, work: Work) -> Result<()> {
        if self.shared.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        if self.meter.as_ref().is_some_and(|meter| !meter.book(work)) {
            return Err(out_of_work());
        }
        match self.deadline {
            Some((end, timeout)) if host::now() >= end => {
                let reached = self.progress().map_or(String::new(), |p| format!(", after {} {}", p.done, p.stage));
                let seconds = timeout.as_secs_f64();
                let message = format!("the time limit of {seconds} s ran out{reached}");
                Err(Error::new(ErrorKind::Timeout, message).with(Remedy::MoreTime))
            }
            _ => Ok(()),
        }
    }

    /// The latest report of the running computation.
    #[doc = example!(Budget::new().progress() => None)]
    pub fn progress(&self) -> Option<Progress> {
        *self.shared.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The memory limit in bytes. The default respects cgroup and address-space limits.
    #[doc = example!(Budget::new().max_memory() > 0 => true)]
    pub fn max_memory(&self) -> usize {
        self.max_memory
            .unwrap_or_else(|| *self.shared.default_memory.get_or_init(|| super::memory::available() / 4 * 3))
    }

    pub(crate) fn unlimited() -> Self {
        Self::new().with_max_memory(usize::MAX)
    }

    pub(crate) fn method(&self) -> Method {
        self.method
    }

    pub(crate) fn has_deadline(&self) -> bool {
        self.deadline.is_some()
    }

    /// The same budget, which runs out like a timeout once `work` is spent from now on.
    #[inline(never)]
    pub(crate) fn with_work(self, work: Work) -> Self {
        Budget { meter: Some(Arc::new(Meter::new(work, self.meter))), ..self }
    }

    /// The same budget outside any turn, to finish work that would otherwise be lost.
    pub(crate) fn without_turns(&self) -> Self {
        Budget { meter: None, ..self.clone() }
    }

    /// The work since [`Budget::with_work`].
    pub(crate) fn spent(&self) -> Work {
        self.meter.as_ref().map_or(0, |meter| meter.spent())
    }

    /// Fails at once if `work` is sure to end the turn, so that nothing is built in vain. It books nothing.
    pub(crate) fn foresee(&self, work: Work) -> Result<()> {
        if self.meter.as_ref().is_none_or(|meter| meter.allows(work)) { Ok(()) } else { Err(out_of_work()) }
    }

    pub(crate) fn trail(&self) -> Option<&Arc<Trail>> {
        self.trail.as_ref()
    }

    pub(crate) fn with_trail(self, trail: Arc<Trail>) -> Self {
        Budget { trail: Some(trail), ..self }
    }

    /// The same limits, for a look at the input that gives no part of the answer: nothing is forced or recorded.
    pub(crate) fn for_planning(&self) -> Self {
        Budget { method: Method::Auto, trail: None, ..self.clone() }
    }

    /// Records progress, then checks.
    #[inline(never)]
    pub(crate) fn report(&self, stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
        let progress = Progress { stage, done: done as u64, total: total.map(|n| n as u64) };
        if let Ok(mut latest) = self.shared.progress.try_lock() {
            *latest = Some(progress);
        }
        host::tell(progress);
        self.check()
    }

    /// Whether `bytes` more could be booked.
    pub(crate) fn has_room(&self, bytes: impl Into<Bytes>) -> bool {
        let bytes = bytes.into();
        bytes <= Bytes::ADDRESSABLE && self.is_within_limit(bytes)
    }

    /// Whether `bytes` more would stay within the memory limit.
    fn is_within_limit(&self, bytes: Bytes) -> bool {
        let total = Bytes(self.shared.reserved.load(Relaxed)) + bytes;
        (self.max_memory.is_none() && total <= ALWAYS_AVAILABLE) || total <= Bytes::from(self.max_memory())
    }

    /// Books memory for `what` until the reservation is dropped.
    ///
    /// Whatever the limit, no reservation exceeds `isize::MAX`. So twice the length of a booked list fits in a `usize`.
    #[inline(never)]
    pub(crate) fn reserve(&self, bytes: impl Into<Bytes>, what: &'static str) -> Result<Reservation> {
        let mut reservation = Reservation { budget: self.clone(), bytes: Bytes(0), what };
        reservation.resize(bytes.into())?;
        Ok(reservation)
    }

    /// Books a list of `count` entries before it is made, or refuses it and names what works `instead`.
    #[inline(never)]
    pub(crate) fn reserve_list(
        &self,
        count: &Int,
        entry_bytes: Bytes,
        what: &'static str,
        instead: Remedy,
    ) -> Result<Reservation> {
        match count.to_usize().filter(|_| *count <= MAX_LISTED) {
            Some(count) => self.reserve(entry_bytes * count, what).map_err(|error| error.with(instead)),
            None => Err(Error::limit(format!(
                "{what} would have {} entries, over the limit of 10^9 listed entries",
                count.brief()
            ))
            .with(instead)),
        }
    }

    /// A counter that checks the budget once in many cheap steps.
    pub(crate) fn ticker(&self) -> Ticker<'_> {
        self.ticker_of(TICKED_STEP)
    }

    /// The same, for steps that each cost `work`.
    pub(crate) fn ticker_of(&self, work: Work) -> Ticker<'_> {
        Ticker { budget: self, step: work, unbooked: 0 }
    }
}

fn out_of_work() -> Error {
    Error::new(ErrorKind::Timeout, "the work that was allowed ran out")
}

/// Memory booked against a budget.
#[derive(Debug)]
pub(crate) struct Reservation {
    budget: Budget,
    bytes: Bytes,
    what: &'static str,
}

impl Reservation {
    #[inline(never)]
    pub(crate) fn resize(&mut self, bytes: Bytes) -> Result<()> {
        if bytes == self.bytes {
            return Ok(());
        }
        let mebibytes = bytes.0.div_ceil(1 << 20);
        if bytes > self.bytes && !self.budget.is_within_limit(Bytes(bytes.0 - self.bytes.0)) {
            let (what, limit) = (self.what, self.budget.max_memory() as u64 >> 20);
            // The size of one small part of the work would only puzzle.
            let message = if mebibytes <= (limit / 8).max(1) {
                format!("{what} outgrows the memory limit of {limit} MiB")
            } else {
                format!("{what} needs {mebibytes} MiB or more, and the memory limit of {limit} MiB leaves too little")
            };
            return Err(Error::limit(message).with(Remedy::MoreMemory));
        }
        if bytes > Bytes::ADDRESSABLE {
            let (what, bits) = (self.what, usize::BITS);
            return Err(Error::limit(format!(
                "{what} needs {mebibytes} MiB or more, too much for a {bits}-bit program"
            )));
        }
        self.budget.shared.reserved.fetch_add(bytes.0.wrapping_sub(self.bytes.0), Relaxed);
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.budget.shared.reserved.fetch_sub(self.bytes.0, Relaxed);
    }
}

pub(crate) struct Ticker<'a> {
    budget: &'a Budget,
    step: Work,
    unbooked: Work,
}

impl Ticker<'_> {
    /// The budget is checked after this much work.
    const INTERVAL: Work = 16 * MICROSECOND;

    #[inline]
    pub(crate) fn tick(&mut self) -> Result<()> {
        self.advance(self.step)
    }

    /// A step with a cost of its own.
    #[inline]
    pub(crate) fn advance(&mut self, work: Work) -> Result<()> {
        self.unbooked = self.unbooked.saturating_add(work);
        if self.unbooked < Self::INTERVAL { Ok(()) } else { self.budget.spend(std::mem::take(&mut self.unbooked)) }
    }
}

/// The last steps are booked too, so that the total does not depend on how threads share a loop.
impl Drop for Ticker<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(meter) = &self.budget.meter {
            meter.book(self.unbooked);
        }
    }
}
