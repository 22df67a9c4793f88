//! One path from a [`Question`] to an [`Answer`] in any format. The command and the Python package both take it.
//!
//! This is no stable interface: programs use the `apery` crate.
#![doc(hidden)]
#![allow(missing_docs)]

mod answer;
mod arguments;
pub mod batch;
pub mod checkpoint;
pub mod commands;
mod data;
mod dialect;
mod difference;
mod examined;
mod files;
pub mod format;
pub mod hash;
pub mod methods;
mod parameter;
pub mod parameters;
pub mod project;
mod question;
pub mod replacement;
pub mod report;
mod rows;
mod subject;
pub mod threads;
mod values;

pub use answer::Answer;
pub use arguments::{Arguments, Given};
pub use data::{Data, Record};
pub use dialect::Dialect;
pub use files::{Disk, Files};
pub use format::{Format, Out};
pub use methods::Scrutiny;
pub use parameter::{Kind, Parameter};
pub use question::{Ask, Command, Listener, Question, ReportPart, Topic};
pub use subject::{Relations, Subject};

fn refusal(message: impl Into<String>) -> apery::Error {
    apery::Error::new(apery::ErrorKind::Input, message)
}
