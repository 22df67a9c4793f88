//! What surrounds a computation in a process of its own: memory, signals, progress and the output file.

mod allocator;
mod signals;
mod sink;
mod watch;

pub use allocator::{Guarded, exit_when_full, take_large_steps};
pub use signals::{prepare as prepare_signals, uninterrupted};
pub use sink::Sink;
pub use watch::Watch;
