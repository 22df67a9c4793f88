//! What the page hears while a command runs. `web/types.d.ts` lists the messages.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use apery::{Error, ErrorKind, Progress};
use apery_questions::{Listener, ReportPart};
use serde_json::json;

use crate::worker;

const BETWEEN_REPORTS: Duration = Duration::from_millis(200);
/// The page keeps the whole answer, to copy or save it.
const MAX_OUTPUT: usize = 128 << 20;

pub fn progress(progress: Progress) {
    static LAST: Mutex<Duration> = Mutex::new(Duration::ZERO);
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    let now = worker::now();
    if now < *last + BETWEEN_REPORTS {
        return;
    }
    *last = now;
    let total = progress.total.map_or(String::new(), |total| format!(" of {total}"));
    say("progress", &format!("{}{total} {}", progress.done, progress.stage));
}

pub fn say(kind: &str, text: &str) {
    worker::post(&json!({"kind": kind, "text": text}));
}

pub struct Page {
    pub is_quiet: bool,
}

impl Listener for Page {
    fn found(&self, line: &str) {
        say("found", line);
    }

    fn warn(&self, warning: &str) {
        if !self.is_quiet {
            say("warning", warning);
        }
    }

    fn aside(&self, line: &str) {
        say("aside", line);
    }

    fn part(&self, part: &ReportPart) {
        worker::post(&match part {
            ReportPart::Heading(html) => json!({"kind": "heading", "html": html}),
            ReportPart::Section { html, captions, command } => {
                json!({"kind": "section", "html": html, "captions": captions, "command": command})
            }
        });
    }

    fn note(&self, note: String) {
        say("progress", &note);
    }
}

/// The answer, on its way to the page.
#[derive(Default)]
pub struct Output {
    written: usize,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written += bytes.len();
        if self.written > MAX_OUTPUT {
            let message = format!(
                "the answer is longer than the {} MiB that this page keeps; the installed command has no such limit",
                MAX_OUTPUT >> 20
            );
            return Err(io::Error::other(Error::new(ErrorKind::Limit, message)));
        }
        worker::output(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
