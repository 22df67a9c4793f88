//! Threads, as many as the system will start.

use std::sync::LazyLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

pub fn cores() -> usize {
    static AVAILABLE: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok()).filter(|count| *count > 0);
    asked.unwrap_or_else(|| *AVAILABLE)
}

/// A pool of `wanted` threads, or of fewer if the system refuses some; `None` if it refuses all.
pub fn pool(wanted: usize) -> Option<ThreadPool> {
    let counts = std::iter::successors(Some(wanted), |count| Some(count / 2).filter(|count| *count > 0));
    counts.into_iter().find_map(|count| ThreadPoolBuilder::new().num_threads(count).build().ok())
}

/// Runs `job` in `pool`, or with none on this thread alone.
pub fn run_in<R: Send>(pool: Option<&ThreadPool>, job: impl FnOnce() -> R + Send) -> R {
    let Some(pool) = pool else {
        // A thread stays in its pool for good, so a second call has nothing to do.
        std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
        return job();
    };
    pool.install(job)
}
