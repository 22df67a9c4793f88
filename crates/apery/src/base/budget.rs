//! Cancellation, time, memory and progress: one budget, passed to every long loop.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::limits::MAX_LISTED;
use crate::{Error, ErrorKind, Int, Remedy, Result};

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
    beaten: Vec<Arc<AtomicBool>>,
    clock: Clock,
}

/// How the choices that depend on time come out. Tests fix them, so that each side of each choice is run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Clock {
    #[default]
    Running,
    /// Every trial succeeds, and the first runner wins every race.
    #[cfg_attr(not(test), expect(dead_code))]
    Stopped,
    /// Every trial is late, and the second runner wins every race.
    #[cfg_attr(not(test), expect(dead_code))]
    Expired,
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

/// One way to an answer, which may give up.
pub(crate) type Way<'a, R> = &'a dyn Fn(&Budget) -> Result<Option<R>>;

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
        let deadline = Instant::now().checked_add(timeout).map(|end| (end, timeout));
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
        if self.shared.cancelled.load(Relaxed) || self.beaten.iter().any(|beaten| beaten.load(Relaxed)) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        match self.deadline {
            Some((end, timeout)) if Instant::now() >= end => {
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

    #[cfg(test)]
    pub(crate) fn with_clock(self, clock: Clock) -> Self {
        Budget { clock, ..self }
    }

    /// The result of `job`, unless it takes longer than `time` or runs out of memory.
    pub(crate) fn trial<R>(&self, time: Duration, job: impl FnOnce(&Budget) -> Result<R>) -> Result<Option<R>> {
        let outcome = match self.clock {
            Clock::Running => job(&self.clone().with_timeout(time)),
            Clock::Stopped => job(self),
            Clock::Expired => return Ok(None),
        };
        match outcome {
            Err(error) if error.is_exhaustion() => self.check().map(|()| None),
            outcome => outcome.map(Some),
        }
    }

    /// The answer of whichever way has one first. Each gets its share of a time that grows from turn to turn, and
    /// starts afresh. A way drops out if it gives `None` or meets a limit; the last one left is not timed.
    pub(crate) fn take_turns<R>(&self, ways: &[(u32, Way<R>)]) -> Result<R> {
        let (mut ways, mut time, mut limit) = (ways.to_vec(), Duration::from_millis(100), None);
        loop {
            let mut place = 0;
            while let Some((share, way)) = ways.get(place) {
                match way(&if ways.len() == 1 { self.clone() } else { self.clone().with_timeout(time * *share) }) {
                    Ok(Some(answer)) => return Ok(answer),
                    Err(error) if error.kind() == ErrorKind::Timeout => place += self.check().map(|()| 1)?,
                    Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
                    outcome => {
                        limit = outcome.err().or(limit);
                        ways.remove(place);
                    }
                }
            }
            if ways.is_empty() {
                return Err(limit.expect("some way never gives up"));
            }
            time *= 5;
        }
    }

    /// Runs two ways to one answer side by side, and stops the slower. The first may give up, or fail, and leave
    /// it to the second. On one thread the first goes first.
    pub(crate) fn race<R: Send>(
        &self,
        first: impl FnOnce(&Budget) -> Result<Option<R>> + Send,
        second: impl FnOnce(&Budget) -> Result<R> + Send,
    ) -> Result<R> {
        match self.clock {
            Clock::Running => {}
            Clock::Stopped => return first(self)?.map_or_else(|| second(self), Ok),
            Clock::Expired => return second(self),
        }
        let (beaten, mut budget) = (Arc::new(AtomicBool::new(false)), self.clone());
        budget.beaten.push(beaten.clone());
        let win = || beaten.store(true, Relaxed);
        let (mut runners, mut outcomes) = ((Some(first), Some(second)), (None, None));
        super::threads::join(
            &mut || outcomes.0 = runners.0.take().and_then(|first| first(&budget).ok().flatten()).inspect(|_| win()),
            &mut || {
                outcomes.1 =
                    runners.1.take().map(|second| budget.check().and_then(|()| second(&budget)).inspect(|_| win()))
            },
        );
        outcomes.0.map(Ok).or(outcomes.1).expect("both have run")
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
        instead: Remedy,
    ) -> Result<Reservation> {
        match count.to_usize().filter(|_| *count <= MAX_LISTED) {
            Some(count) => self.reserve(count.saturating_mul(entry_bytes), what).map_err(|error| error.with(instead)),
            None => Err(Error::limit(format!(
                "{what} would have {} entries, over the limit of 10^9 listed entries",
                count.brief()
            ))
            .with(instead)),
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
                "{} needs {} MiB or more, and the memory limit of {} MiB leaves too little",
                self.what,
                bytes.div_ceil(1 << 20),
                self.budget.max_memory() >> 20
            ))
            .with(Remedy::MoreMemory));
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
