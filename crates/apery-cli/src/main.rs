//! The `apery` command.

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: apery_cli::ExitWhenFull = apery_cli::ExitWhenFull;

fn main() -> ExitCode {
    apery_cli::run(std::env::args_os().collect()).into()
}
