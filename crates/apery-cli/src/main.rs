//! The `apery` command.

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: apery_cli::Guarded = apery_cli::Guarded(apery_cli::exit_when_full);

fn main() -> ExitCode {
    apery_cli::take_large_steps();
    apery_cli::run(std::env::args_os().collect(), &[]).into()
}
