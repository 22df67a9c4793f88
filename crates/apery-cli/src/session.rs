//! One run of the command: its budget, threads, watcher and output, and the question that it puts.

use std::io::Write;
use std::path::Path;
use std::sync::{Arc, Once};
use std::time::Duration;

use apery::{Budget, Cone, Error, ErrorKind};
use apery_questions::replacement::are_one_file;
use apery_questions::{Ask, Command, Dialect, Format, Given, Listener, Out, Question, Subject, report};

use crate::arguments::CommandLine;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Source};
use crate::runtime::{Sink, Watch};

pub struct Session<'a> {
    pub line: &'a CommandLine,
    pub budget: Budget,
    pub watch: Arc<Watch>,
    pub sink: Sink,
}

impl<'a> Session<'a> {
    pub fn start(line: &'a CommandLine) -> Outcome<Self> {
        let (is_batch, threads) = (line.name == "batch", line.threads());
        let mut budget = line.get("max_memory").into_iter().fold(Budget::new(), Budget::with_max_memory);
        // A batch gives the time to each line.
        if !is_batch && !line.command().is_some_and(|command| matches!(command.ask, Ask::InParts(_))) {
            budget = line.get("timeout").into_iter().fold(budget, Budget::with_timeout);
        }
        if let Some(extension) =
            extension(line).filter(|name| ["pdf", "png", "jpg", "xlsx", "docx"].contains(&&name[..]))
        {
            return Err(Failure::input(format!(
                "apery writes no {extension} files; convert its SVG for a picture, or its LaTeX or CSV for anything else"
            )));
        }
        let sink = Sink::open(line.path("output"))?;
        // A failed allocation would end a whole batch, where the budget ends one line.
        let watch = Arc::new(Watch::start(&budget, (!is_batch).then_some(threads), line.has("quiet")));
        Ok(Session { line, sink, watch, budget })
    }

    /// The format that was asked for, or else that of the output file, or else the first of `supported`.
    pub fn format(&self, supported: &[Format]) -> Outcome<Format> {
        let by_extension = self.line.path("output").and_then(Format::of_path).filter(|_| supported.len() > 1);
        let format = self.line.get("format").or(by_extension);
        // Text suits a file of any name, but a picture in the wrong format would not open.
        if let (None, Format::Svg, Some(extension)) = (format, supported[0], extension(self.line)) {
            return Err(Failure::input(format!(
                "cannot tell the format of a .{extension} file; name it .svg, .tex, .tikz or .dot, or give --format"
            )));
        }
        Ok(format.unwrap_or(supported[0]).among(supported, Dialect::Command)?)
    }

    pub fn ask(&mut self, command: &'static Command) -> Outcome<()> {
        let (line, format) = (self.line, self.format(command.formats)?);
        let timeout: Option<Duration> = line.get("timeout");
        let is_family = !line.words("n").is_empty();
        let source = match command.ask {
            Ask::Alone(_) => None,
            Ask::Either(_) if is_family || (line.words("words").is_empty() && line.path("file").is_none()) => None,
            _ => Some(Source::open(line, command.ask)?),
        };
        let scrutiny = line.scrutiny();
        let warning = Once::new();
        let warn = |own: Option<String>| warning.call_once(|| own.iter().for_each(|own| self.watch.warn(own)));
        let mut question = Question {
            command,
            arguments: line.arguments(command.parameters)?,
            format: Some(format),
            // A file always gets all.
            whole: line.has("all") || line.path("output").is_some(),
            dialect: Dialect::Command,
            scrutiny,
            budget: self.budget.clone().with_method(scrutiny.method),
            timeout,
            listener: self.watch.clone(),
        };
        question.arguments.0.push(("source", Given::Text(input::source_name(line))));
        if is_family && !line.words("words").is_empty() {
            question.arguments.0.push(("family", Given::Text(line.words("words").join(" "))));
        }
        if let Some(checkpoint) = question.arguments.text("checkpoint") {
            let output = line.path("output").filter(|path| *path != Path::new("-")).unwrap_or(Path::new("/dev/stdout"));
            if are_one_file(checkpoint.as_ref(), output) {
                return Err(Failure::input(format!(
                    "the answer would overwrite the checkpoint {checkpoint}; name two files"
                )));
            }
        }
        source.iter().try_for_each(|source| source.project.check(&question))?;
        self.watch.show_lines(self.sink.is_terminal && format == Format::Text && !scrutiny.is_recorded());
        let answer = match &source {
            Some(source) => question.answer(Some(&|budget| subject(source, line, &question, budget, &warn))),
            None => question.answer(None),
        };
        let answer = answer.map_err(|error| self.watch.with_found(error.into()))?;
        if !answer.streams() || self.sink.is_terminal {
            self.watch.end();
        }
        if !self.watch.has_shown_lines() {
            let mut out = Out::new(&mut self.sink.out, question.whole, Dialect::Command);
            out.file = line.path("output");
            out.is_watched = self.sink.is_terminal;
            let written = answer.write(format, &mut out);
            written.and(out.flush())?;
        }
        // The process is about to end, and freeing a large basis entry by entry takes a while.
        std::mem::forget(answer);
        Ok(())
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

/// What `question` is about, to compute within `budget`.
fn subject(
    source: &Source,
    line: &CommandLine,
    question: &Question,
    budget: &Budget,
    warn: &dyn Fn(Option<String>),
) -> apery::Result<Subject> {
    let ask = question.command.ask;
    if let Ask::OfSystem(_) = ask {
        let read = source.system(budget)?;
        warn(read.warning);
        return Ok(Subject::System(read.value));
    }
    if matches!(ask, Ask::OfRelations(_)) && source.names_a_lattice() {
        if line.has("minimal") {
            return Err(Error::new(ErrorKind::Input, "a lattice has no minimal generators; leave out --minimal"));
        }
        let read = source.lattice(budget)?;
        warn(read.warning);
        return Ok(Subject::Lattice(read.value));
    }
    let reading = match ask {
        Ask::InParts(_) => budget.clone().with_timeout(question.timeout.unwrap_or(report::SECTION_TIME)),
        _ => budget.clone(),
    };
    if question.needs_no_generators() {
        let read = source.cone(question.uses_grading(), &question.scrutiny.reading(budget))?;
        warn(read.warning);
        let mut cone = read.value.with_budget(budget.clone());
        if line.has("minimal") && cone.given_semigroup().is_some() {
            let minimal = Cone::from(cone.semigroup()?.minimal()?);
            cone = cone.grading()?.into_iter().fold(minimal, |cone, (form, divisor)| cone.with_grading(form, divisor));
        }
        return question.subject_of(cone);
    }
    let semigroup = question.scrutiny.read(&reading, |budget| {
        let reading = source.semigroup(budget)?;
        warn(reading.warning);
        Ok(reading.semigroup)
    });
    // Any matrix has a Graver basis, whether or not its columns generate a semigroup.
    let takes_any_matrix = question.command.name == "graver" && !line.has("minimal");
    if takes_any_matrix
        && semigroup.as_ref().is_err_and(|error| error.kind() == ErrorKind::Input)
        && let Ok(read) = source.lattice(budget)
        && read.value.is_relations()
    {
        warn(read.warning);
        return Ok(Subject::Lattice(read.value));
    }
    let semigroup = if line.has("minimal") { semigroup?.minimal()? } else { semigroup? };
    Ok(Subject::Semigroup(semigroup.with_budget(budget.clone())))
}

fn extension(line: &CommandLine) -> Option<String> {
    Some(line.path("output")?.extension()?.to_str()?.to_lowercase())
}
