//! Why a command gave no answer, and the exit status that tells it.

use std::io::{self, Write};
use std::path::Path;

use apery::{Error, ErrorKind};
use apery_questions::Dialect;

pub const BAD_INPUT: u8 = 2;
pub const LIMIT: u8 = 3;
pub const DISAGREEMENT: u8 = 4;
pub const INTERRUPTED: u8 = 130;

pub type Outcome<T> = Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    pub fn input(message: impl Into<String>) -> Self {
        Failure { status: BAD_INPUT, message: message.into() }
    }

    /// The same failure, said of `subject`.
    pub fn about(self, subject: &str) -> Self {
        Failure { message: format!("{subject}: {}", self.message), ..self }
    }

    /// The same failure, with a further paragraph.
    pub fn with_note(self, note: &str) -> Self {
        Failure { message: format!("{}\n{}", self.message, note.trim_end()), ..self }
    }

    pub fn is_limit(&self) -> bool {
        self.status == LIMIT
    }

    /// Prints the message, and returns the exit status.
    pub fn report(self) -> u8 {
        if self.status != 0 {
            let style = anstyle::AnsiColor::Red.on_default().bold();
            let _ = writeln!(anstream::stderr(), "{style}error:{style:#} {}", self.message);
        }
        self.status
    }
}

pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

pub fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::input(format!("cannot read {}: {error}", name_of(path)))
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Input => BAD_INPUT,
            ErrorKind::Cancelled => INTERRUPTED,
            ErrorKind::Disagreement => DISAGREEMENT,
            _ => LIMIT,
        };
        Failure { status, message: Dialect::Command.explain(&error) }
    }
}

/// A failure to write the answer. A closed pipe is none: the reader has all it wants.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        // An answer that streams can fail as it is written.
        let error = match error.downcast::<Error>() {
            Ok(own) => return own.into(),
            Err(error) => error,
        };
        let (status, message) = match error.kind() {
            io::ErrorKind::BrokenPipe => (0, String::new()),
            io::ErrorKind::Unsupported => (BAD_INPUT, error.to_string()),
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => (
                LIMIT,
                format!(
                    "cannot write the answer: the disk is full or at its limit ({error}); free some space, or write elsewhere with --output"
                ),
            ),
            _ => (BAD_INPUT, format!("cannot write the answer: {error}")),
        };
        Failure { status, message }
    }
}

#[cfg(test)]
mod tests {
    use apery::{Budget, NumericalSemigroup};

    use super::*;

    #[test]
    fn answers_that_differ_give_status_4_with_both_values() {
        let frobenius =
            |budget: &Budget| NumericalSemigroup::new([6, 9, 20])?.with_budget(budget.clone()).frobenius_number();
        let first = Budget::new().explain(frobenius).unwrap();
        let broken = |budget: &Budget| Ok(frobenius(budget)? + 1);
        let error = first.verify(broken, |a, b| (a != b).then(|| [a.to_string(), b.to_string()])).unwrap_err();
        let failure = Failure::from(error);
        assert_eq!(failure.status, 4);
        assert!(failure.message.contains("43 by table, but 44 by "), "{}", failure.message);
    }
}
