//! Cancellation, time, memory and progress: one budget, passed to every long loop.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::{Error, ErrorKind, Int, Result};

/// The most entries that any answer lists.
const MAX_LISTED: i64 = 1_000_000_000;

/// Below this much memory, the system is not asked what it has: asking costs more than a small computation.
const ALWAYS_AVAILABLE: usize = 32 << 20;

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
    deadline: Option<(Instant, Duration)>,
    max_memory: Option<usize>,
    /// Set once a rival computation has the answer.
    beaten: Option<Arc<AtomicBool>>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    reserved: AtomicUsize,
    default_memory: OnceLock<usize>,
    progress: Mutex<Option<Progress>>,
}

/// What a running computation last reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, such as "binomials in the Gröbner basis".
    pub stage: &'static str,
    /// How many so far.
    pub done: u64,
    /// How many there will be, where that is known.
    pub total: Option<u64>,
}

impl Budget {
    /// No time limit, and three quarters of the available memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same budget, ending `timeout` from now, or at its earlier deadline if it has one.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        let deadline = Instant::now().checked_add(timeout).map(|end| (end, timeout));
        self.deadline = self.deadline.into_iter().chain(deadline).min();
        self
    }

    /// The same budget, with this many bytes for tables, bases and lists.
    #[must_use]
    pub fn with_max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Stops every computation that uses this budget or a clone of it.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Whether work may go on.
    ///
    /// # Errors
    /// If the budget is cancelled or its time is up.
    pub fn check(&self) -> Result<()> {
        if self.shared.cancelled.load(Relaxed) || self.beaten.as_ref().is_some_and(|beaten| beaten.load(Relaxed)) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        match self.deadline {
            Some((end, timeout)) if Instant::now() >= end => {
                let reached = self.progress().map_or(String::new(), |p| format!(", after {} {}", p.done, p.stage));
                let seconds = timeout.as_secs_f64();
                let message = format!("the time limit of {seconds} s ran out{reached}; allow more with --timeout");
                Err(Error::new(ErrorKind::Timeout, message))
            }
            _ => Ok(()),
        }
    }

    /// The latest report of the running computation.
    pub fn progress(&self) -> Option<Progress> {
        *self.shared.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The memory limit in bytes. The default respects cgroup and address-space limits.
    pub fn max_memory(&self) -> usize {
        self.max_memory
            .unwrap_or_else(|| *self.shared.default_memory.get_or_init(|| crate::memory::available() / 4 * 3))
    }

    /// Runs two ways to one answer side by side, and stops the slower. The first may give up, or fail, and leave
    /// it to the second. On one thread the first goes first.
    pub(crate) fn race<R: Send>(
        &self,
        first: impl FnOnce(&Budget) -> Result<Option<R>> + Send,
        second: impl FnOnce(&Budget) -> Result<R> + Send,
    ) -> Result<R> {
        let beaten = Arc::new(AtomicBool::new(false));
        let (budget, win) = (Budget { beaten: Some(beaten.clone()), ..self.clone() }, || beaten.store(true, Relaxed));
        let (first, second) = rayon::join(
            || first(&budget).ok().flatten().inspect(|_| win()),
            || budget.check().and_then(|()| second(&budget)).inspect(|_| win()),
        );
        first.map_or(second, Ok)
    }

    /// Records progress, then checks.
    pub(crate) fn report(&self, stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
        if let Ok(mut progress) = self.shared.progress.try_lock() {
            *progress = Some(Progress { stage, done: done as u64, total: total.map(|n| n as u64) });
        }
        self.check()
    }

    /// Whether `bytes` more would stay within the memory limit.
    pub(crate) fn has_room(&self, bytes: usize) -> bool {
        let total = self.shared.reserved.load(Relaxed).saturating_add(bytes);
        (self.max_memory.is_none() && total <= ALWAYS_AVAILABLE) || total <= self.max_memory()
    }

    /// Books memory for `what` until the reservation is dropped.
    pub(crate) fn reserve(&self, bytes: usize, what: &'static str) -> Result<Reservation> {
        let mut reservation = Reservation { budget: self.clone(), bytes: 0, what };
        reservation.resize(bytes)?;
        Ok(reservation)
    }

    /// Books a list of `count` entries before it is made, or refuses it and names what works `instead`.
    pub(crate) fn reserve_list(
        &self,
        count: &Int,
        entry_bytes: usize,
        what: &'static str,
        instead: &str,
    ) -> Result<Reservation> {
        match count.to_usize().filter(|_| *count <= MAX_LISTED) {
            Some(count) => self
                .reserve(count.saturating_mul(entry_bytes), what)
                .map_err(|error| Error::limit(format!("{error}, or {instead}"))),
            None => Err(Error::limit(format!(
                "{what} would have {} entries, over the limit of 10^9 listed entries; {instead}",
                count.brief()
            ))),
        }
    }

    /// A counter that checks the budget once in many cheap steps.
    pub(crate) fn ticker(&self) -> Ticker<'_> {
        Ticker { budget: self, steps: 0 }
    }
}

/// Memory booked against a budget.
#[derive(Debug)]
pub(crate) struct Reservation {
    budget: Budget,
    bytes: usize,
    what: &'static str,
}

impl Reservation {
    pub(crate) fn resize(&mut self, bytes: usize) -> Result<()> {
        if bytes == self.bytes {
            return Ok(());
        }
        if bytes > self.bytes && !self.budget.has_room(bytes - self.bytes) {
            return Err(Error::limit(format!(
                "{} needs {} MiB or more, and the memory limit of {} MiB leaves too little; allow more with --max-memory",
                self.what,
                bytes.div_ceil(1 << 20),
                self.budget.max_memory() >> 20
            )));
        }
        self.budget.shared.reserved.fetch_add(bytes.wrapping_sub(self.bytes), Relaxed);
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.budget.shared.reserved.fetch_sub(self.bytes, Relaxed);
    }
}

pub(crate) struct Ticker<'a> {
    budget: &'a Budget,
    steps: u32,
}

impl Ticker<'_> {
    #[inline]
    pub(crate) fn tick(&mut self) -> Result<()> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(256) { self.budget.check() } else { Ok(()) }
    }
}
