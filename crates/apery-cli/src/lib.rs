//! The `apery` command: from its arguments to a question, and from the answer to a file or a terminal. The Python
//! package runs it too, and the web page all but the terminal.
//! This is no stable interface: programs use the `apery` crate.
#![doc(hidden)]
#![allow(missing_docs)]

mod allocator;
pub mod arguments;
pub mod asking;
pub mod batch;
mod definition;
pub mod failure;
mod input;
mod lines;
#[cfg(not(target_family = "wasm"))]
mod process;

pub use allocator::{Guarded, take_large_steps};
#[cfg(not(target_family = "wasm"))]
pub use process::{exit_when_full, run};
