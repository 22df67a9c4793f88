//! The clock, and who hears of progress. Bare WebAssembly has no clock, and no second thread to watch from, so there
//! the program around the library supplies both.

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
pub(super) use native::{now, tell};
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub use web::Host;
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub(super) use web::{now, tell};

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

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
mod native {
    use std::sync::LazyLock;
    use std::time::{Duration, Instant};

    /// The time since some fixed moment.
    pub(crate) fn now() -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    pub(crate) fn tell(_: super::Progress) {}
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod web {
    use std::sync::OnceLock;
    use std::time::Duration;

    use super::Progress;

    static HOST: OnceLock<Host> = OnceLock::new();

    /// What the program around the library supplies. This is no stable interface.
    pub struct Host {
        /// The time since some fixed moment.
        pub now: fn() -> Duration,
        /// Hears each report of progress.
        pub tell: fn(Progress),
    }

    impl Host {
        /// Only the first call counts.
        pub fn install(self) {
            HOST.get_or_init(|| self);
        }
    }

    /// Without a host the time stands still, and no timeout runs out.
    pub(crate) fn now() -> Duration {
        HOST.get().map_or(Duration::ZERO, |host| (host.now)())
    }

    pub(crate) fn tell(progress: Progress) {
        if let Some(host) = HOST.get() {
            (host.tell)(progress);
        }
    }
}
