//! The native part of the Python package: conversions only. `python/apery/_native.pyi` gives its types.

mod convert;
mod many;
mod memory;
mod question;
mod run;
mod semigroup;
mod source;
mod subject;

use std::ffi::OsString;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: apery_cli::Guarded = apery_cli::Guarded(memory::when_full);

pyo3::create_exception!(
    apery,
    LimitError,
    pyo3::exceptions::PyRuntimeError,
    "A limit on size, memory or time was reached."
);

pyo3::create_exception!(
    apery,
    DisagreementError,
    pyo3::exceptions::PyArithmeticError,
    "Two algorithms gave different answers, so one of them has a bug."
);

/// Runs a command line, and returns its exit status.
#[pyfunction]
fn main(py: Python<'_>, words: Vec<OsString>, launcher: Vec<String>) -> u8 {
    memory::run_as_command();
    py.detach(|| apery_cli::run(words, &launcher))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::many::{Batch, Checkpoint, Listing, Rows, check_census};
    #[pymodule_export]
    use super::question::{Answer, ask};
    #[pymodule_export]
    use super::semigroup::Semigroup;
    #[pymodule_export]
    use super::subject::Subject;
    #[pymodule_export]
    use super::{DisagreementError, LimitError, main};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
