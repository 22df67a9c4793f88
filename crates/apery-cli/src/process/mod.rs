//! The command as a process, with its files, threads, signals and terminal. WebAssembly has none of these.

mod four_ti_two;
mod gap;
mod install;
mod manual;
mod runtime;
mod session;

use std::ffi::OsString;

use crate::arguments;
use crate::definition::GAP_COMMAND;
use crate::failure::{Failure, Outcome};
pub use runtime::exit_when_full;

/// Runs a command line, and returns its exit status. Other programs start the command by the words of `launcher`, or
/// else as this program.
pub fn run(words: Vec<OsString>, launcher: &[String]) -> u8 {
    if words.get(1).is_some_and(|word| word == "4ti2")
        && let Some(status) = four_ti_two::run(&words[2..])
    {
        return status;
    }
    match arguments::parse(words) {
        Ok(line) => run_line(&line, launcher).unwrap_or_else(Failure::report),
        Err(error) => match error.print() {
            Err(problem) if !error.use_stderr() => Failure::from(problem).report(),
            _ => 2 * u8::from(error.use_stderr()),
        },
    }
}

fn run_line(line: &arguments::CommandLine, launcher: &[String]) -> Outcome<u8> {
    let mut session = session::Session::start(line)?;
    let mut status = 0;
    match (line.command(), &line.name[..]) {
        (Some(command), _) => {
            let pool = apery_questions::threads::pool(line.threads());
            apery_questions::threads::run_in(pool.as_ref(), || session.ask(command))?
        }
        (None, "batch") => status = session.batch()?,
        (None, "install") => {
            install::run(line.words("target")[0], line.path("folder"), launcher, &mut session.sink.out)?
        }
        (None, GAP_COMMAND) => {
            let input = std::io::read_to_string(std::io::stdin())?;
            gap::presentation(&input, &session.budget, &mut session.sink.out)?
        }
        (None, "4ti2") => {
            return Err(Failure::input("`4ti2` and its program come first, and take only 4ti2's options"));
        }
        (None, "completions") => manual::completions(line.shell(), &mut session.sink.out)?,
        (None, _) => manual::man_page(&mut session.sink.out)?,
    }
    session.finish().map(|()| status)
}
