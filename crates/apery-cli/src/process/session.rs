//! One run of the command in a process of its own: its budget, watcher and output.

use std::path::Path;
use std::sync::Arc;

use apery::Budget;
use apery_questions::replacement::are_one_file;
use apery_questions::{Command, Disk, Format};

use crate::arguments::CommandLine;
use crate::failure::{Failure, Outcome};
use crate::process::runtime::{Sink, Watch};
use crate::{asking, batch};

pub struct Session<'a> {
    line: &'a CommandLine,
    pub budget: Budget,
    watch: Arc<Watch>,
    pub sink: Sink,
}

impl<'a> Session<'a> {
    pub fn start(line: &'a CommandLine) -> Outcome<Self> {
        let budget = asking::budget(line);
        asking::check_output(line)?;
        let sink = Sink::open(line.path("output"))?;
        // A failed allocation would end a whole batch, where the budget ends one line.
        let threads = (line.name != "batch").then(|| line.threads());
        let watch = Arc::new(Watch::start(&budget, threads, line.has("quiet")));
        Ok(Session { line, sink, watch, budget })
    }

    pub fn ask(&mut self, command: &'static Command) -> Outcome<()> {
        let line = self.line;
        let format = asking::format(line, command.formats)?;
        let question = asking::question(line, command, format, &self.budget, self.watch.clone())?;
        if let Some(checkpoint) = question.arguments.text("checkpoint") {
            let output = line.path("output").filter(|path| *path != Path::new("-")).unwrap_or(Path::new("/dev/stdout"));
            if are_one_file(checkpoint.as_ref(), output) {
                return Err(Failure::input(format!(
                    "the answer would overwrite the checkpoint {checkpoint}; name two files"
                )));
            }
        }
        self.watch.show_lines(self.sink.is_terminal && format == Format::Text && !question.scrutiny.is_recorded());
        let answer = asking::answer(line, &question, &Disk).map_err(|failure| self.watch.with_found(failure))?;
        if !answer.streams() || self.sink.is_terminal {
            self.watch.end();
        }
        if !self.watch.has_shown_lines() {
            asking::write(line, &question, &*answer, &mut self.sink.out, self.sink.is_terminal)?;
        }
        // The process is about to end, and freeing a large basis entry by entry takes a while.
        std::mem::forget(answer);
        Ok(())
    }

    /// Returns the exit status: the records are written even if some are errors.
    pub fn batch(&mut self) -> Outcome<u8> {
        let format = asking::format(self.line, batch::FORMATS)?;
        if self.sink.is_terminal {
            self.watch.end();
        }
        let failed = batch::run(self.line, format, &self.budget, &Disk, &*self.watch, &mut self.sink.out)?;
        self.watch.end();
        Ok(failed.map_or(0, Failure::report))
    }

    pub fn finish(mut self) -> Outcome<()> {
        self.watch.end();
        self.sink.finish()
    }
}

impl Drop for Session<'_> {
    fn drop(&mut self) {
        self.watch.end();
    }
}
