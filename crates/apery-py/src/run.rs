//! Running the library off Python's thread, so that other threads go on and Ctrl-C is heard.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use apery::{Budget, Method};
use apery_questions::{Scrutiny, threads};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use rayon::ThreadPool;

use crate::convert::raised;
use crate::memory;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(30);
/// A job that is cancelled gets so long to end, since the interpreter may end next, and it may be saving a checkpoint.
const LAST_STEPS: Duration = Duration::from_millis(500);

/// How to compute; `python/apery/_settings.py` makes it.
#[derive(Clone, FromPyObject)]
pub struct Settings {
    method: String,
    timeout: Option<f64>,
    pub max_memory: Option<usize>,
    pub threads: Option<usize>,
}

impl Settings {
    pub fn method(&self) -> PyResult<Method> {
        self.method.parse().map_err(raised)
    }

    /// What `options` ask about the algorithms. Their method goes before that of the settings.
    pub fn scrutiny(&self, options: &Bound<'_, PyDict>) -> PyResult<Scrutiny> {
        let given = |name: &str| options.get_item(name).map(|value| value.filter(|value| !value.is_none()));
        let is_set = |name: &str| given(name)?.map_or(Ok(false), |value| value.extract::<bool>());
        let method = match given("method")? {
            Some(name) => name.extract::<String>()?.parse().map_err(raised)?,
            None => self.method()?,
        };
        Ok(Scrutiny { method, explains: is_set("explain")?, verifies: is_set("verify")? })
    }

    pub fn timeout(&self) -> Option<Duration> {
        self.timeout.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }

    pub fn untimed_budget(&self) -> Budget {
        self.max_memory.into_iter().fold(Budget::new(), Budget::with_max_memory)
    }

    pub fn budget(&self) -> Budget {
        self.timeout().into_iter().fold(self.untimed_budget(), Budget::with_timeout)
    }

    /// A forked process has none of its parent's threads, and a pool may lose one; so pools are kept by both.
    fn pool(&self) -> Option<Arc<ThreadPool>> {
        type Key = (u32, usize, Option<usize>);
        static POOLS: Mutex<Vec<(Key, Arc<ThreadPool>)>> = Mutex::new(Vec::new());
        let key = (std::process::id(), memory::lost_threads(), self.threads);
        let mut pools = POOLS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, pool)) = pools.iter().find(|(known, _)| *known == key) {
            return Some(pool.clone());
        }
        let pool = Arc::new(threads::pool(self.threads.unwrap_or_else(threads::cores))?);
        pools.push((key, pool.clone()));
        Some(pool)
    }

    /// The result of `job` with a fresh budget, which Ctrl-C cancels.
    pub fn run<R: Send + 'static>(
        &self,
        py: Python<'_>,
        budget: Budget,
        job: impl FnOnce(Budget) -> apery::Result<R> + Send + 'static,
    ) -> PyResult<R> {
        let ((sender, mut receiver), handle, lost) = (channel(), budget.clone(), memory::lost_threads());
        let Some(pool) = self.pool() else {
            return py.detach(|| threads::run_in(None, || job(budget))).map_err(raised);
        };
        pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| job(budget))))));
        let outcome = wait(py, &mut receiver, lost);
        if outcome.is_err() {
            handle.cancel();
            py.detach(move || drop(receiver.recv_timeout(LAST_STEPS)));
        }
        match outcome? {
            Some(outcome) => outcome.unwrap_or_else(|panic| resume_unwind(panic)).map_err(raised),
            None => Err(PyValueError::new_err("the computation ended without an answer")),
        }
    }
}

/// The next message, or `None` after the last. It fails if a signal's handler raises, or if more than `lost` threads
/// have run out of memory.
pub fn wait<T: Send>(py: Python<'_>, receiver: &mut Receiver<T>, lost: usize) -> PyResult<Option<T>> {
    loop {
        let receiver = &mut *receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Err(RecvTimeoutError::Timeout) if memory::lost_threads() > lost => return Err(memory::exhausted()),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            outcome => return Ok(outcome.ok()),
        }
    }
}
