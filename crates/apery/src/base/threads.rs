//! The only file that names `rayon`. Jobs reach it as trait objects, so that its machinery is compiled once.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub(crate) fn threads() -> usize {
    rayon::current_num_threads()
}

/// Calls `job` for 0, 1, … below `count`, on this thread and its helpers, until one call returns false.
pub(super) fn for_each_index(count: usize, job: &(dyn Fn(usize) -> bool + Sync)) {
    let next = AtomicUsize::new(0);
    let work = || {
        while let Some(index) = Some(next.fetch_add(1, Relaxed)).filter(|index| *index < count) {
            if !job(index) {
                next.store(count, Relaxed);
            }
        }
    };
    rayon::in_place_scope(|scope| {
        (1..threads().min(count)).for_each(|_| scope.spawn(|_| work()));
        work();
    });
}

/// Runs both jobs, side by side if a thread is free. The first starts first.
pub(crate) fn join(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    rayon::join(first, second);
}
