//! Running out of memory raises `LimitError`, and the interpreter lives on.
//!
//! The engines book their large allocations in the budget, and answers are measured before they are converted. If
//! an allocation fails all the same, Rust can neither go on nor unwind. So the thread that asked sleeps for good,
//! and the call that waits for it raises.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use apery::Budget;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::LimitError;

static LOST_THREADS: AtomicUsize = AtomicUsize::new(0);
static IS_COMMAND: AtomicBool = AtomicBool::new(false);

/// Below this, the system is not asked what it has.
const ALWAYS_AVAILABLE: usize = 8 << 20;

pub fn run_as_command() {
    IS_COMMAND.store(true, Relaxed);
}

pub fn lost_threads() -> usize {
    LOST_THREADS.load(Relaxed)
}

/// Python's own threads ask with `try_reserve`, and must hear the refusal.
pub fn when_full() {
    if IS_COMMAND.load(Relaxed) {
        apery_cli::exit_when_full();
    }
    if rayon::current_thread_index().is_some() {
        LOST_THREADS.fetch_add(1, Relaxed);
        loop {
            std::thread::sleep(Duration::from_secs(3600));
        }
    }
}

pub fn exhausted() -> PyErr {
    LimitError::new_err("the memory limit was reached; allow more with max_memory=, or ask for less")
}

/// Whether `bytes` of Python objects fit beside what is in use.
pub fn has_room(bytes: usize, limit: Option<usize>) -> bool {
    bytes < ALWAYS_AVAILABLE || bytes <= limit.unwrap_or(usize::MAX).min(Budget::new().max_memory())
}

/// What `convert` makes, or `LimitError` if Python runs out of memory on the way.
pub fn guarded<R>(py: Python<'_>, convert: impl FnOnce() -> PyResult<R>) -> PyResult<R> {
    match catch_unwind(AssertUnwindSafe(convert)) {
        Ok(Err(error)) if error.is_instance_of::<PyMemoryError>(py) => Err(exhausted()),
        Ok(outcome) => outcome,
        // PyO3 panics where Python gives it no object.
        Err(panic) => {
            let message = panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
            if message.is_some_and(|message| message.contains("pointer is null")) {
                Err(exhausted())
            } else {
                resume_unwind(panic)
            }
        }
    }
}

/// A buffer that refuses to grow past the memory that there is, counting the string that it becomes.
pub struct Buffer {
    pub bytes: Vec<u8>,
    pub limit: Option<usize>,
}

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let needed = self.bytes.len() + bytes.len();
        let fits = needed <= self.bytes.capacity()
            || (has_room(2 * needed, self.limit) && self.bytes.try_reserve_exact(bytes.len() + needed / 2).is_ok());
        fits.then(|| self.bytes.extend_from_slice(bytes)).ok_or(io::ErrorKind::OutOfMemory)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
