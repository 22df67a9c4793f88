//! What surrounds a computation in a process of its own: memory, signals, progress and the output file.

mod allocator;
mod sink;
mod watch;

pub use allocator::ExitWhenFull;
pub use sink::Sink;
pub use watch::Watch;
