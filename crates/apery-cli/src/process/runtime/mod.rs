//! What surrounds a computation in a process of its own: memory, signals, progress and the output file.

mod signals;
mod sink;
mod watch;

use std::io::Write;

pub use signals::{prepare as prepare_signals, uninterrupted};
pub use sink::Sink;
pub use watch::Watch;

/// For the allocator, when it has no memory left.
pub fn exit_when_full() {
    let message = b"error: the memory limit was reached; allow more with --max-memory, or ask for fewer fields\n";
    let _ = std::io::stderr().write_all(message);
    watch::tell_found();
    signals::abandon(crate::failure::LIMIT);
}
