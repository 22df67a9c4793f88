//! The insides of the `apery` command, shared with the Python package. This is no stable interface: programs use
//! the `apery` crate.
#![doc(hidden)]
#![allow(missing_docs)]

pub mod answer;
mod arguments;
pub mod batch;
mod commands;
pub mod data;
mod failure;
pub mod format;
mod input;
pub mod report;
mod runtime;

use std::ffi::OsString;

pub use runtime::ExitWhenFull;

/// Runs a command line, and returns its exit status.
pub fn run(words: Vec<OsString>) -> u8 {
    match arguments::parse(words) {
        Ok(line) => commands::run(line).unwrap_or_else(failure::Failure::report),
        Err(error) => match error.print() {
            Err(problem) if !error.use_stderr() => failure::Failure::from(problem).report(),
            _ => 2 * u8::from(error.use_stderr()),
        },
    }
}
