//! From a command line to its question and answer. The command and the web page both go this way, each with its own
//! files and listener.

use std::io::Write;
use std::sync::{Arc, Once};

use apery::{Budget, Cone, Error, ErrorKind};
use apery_questions::{Answer, Ask, Command, Dialect, Files, Format, Given, Listener, Out, Question, Subject, report};

use crate::arguments::CommandLine;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Source};

/// The limits that the line sets. The time runs from now.
pub fn budget(line: &CommandLine) -> Budget {
    let budget = line.get("max_memory").into_iter().fold(Budget::new(), Budget::with_max_memory);
    // A batch gives the time to each line, and a report to each section.
    if line.name == "batch" || line.command().is_some_and(|command| matches!(command.ask, Ask::InParts(_))) {
        return budget;
    }
    line.get("timeout").into_iter().fold(budget, Budget::with_timeout)
}

/// Refuses an output file of a kind that no format fills.
pub fn check_output(line: &CommandLine) -> Outcome<()> {
    match extension(line) {
        Some(extension) if ["pdf", "png", "jpg", "xlsx", "docx"].contains(&&extension[..]) => {
            Err(Failure::input(format!(
                "apery writes no {extension} files; convert its SVG for a picture, or its LaTeX or CSV for anything else"
            )))
        }
        _ => Ok(()),
    }
}

/// The format that was asked for, or else that of the output file, or else the first of `supported`.
pub fn format(line: &CommandLine, supported: &[Format]) -> Outcome<Format> {
    let by_extension = line.path("output").and_then(Format::of_path).filter(|_| supported.len() > 1);
    let format = line.get("format").or(by_extension);
    // Text suits a file of any name, but a picture in the wrong format would not open.
    if let (None, Format::Svg, Some(extension)) = (format, supported[0], extension(line)) {
        return Err(Failure::input(format!(
            "cannot tell the format of a .{extension} file; name it .svg, .tex, .tikz or .dot, or give --format"
        )));
    }
    Ok(format.unwrap_or(supported[0]).among(supported, Dialect::Command)?)
}

pub fn question(
    line: &CommandLine,
    command: &'static Command,
    format: Format,
    budget: &Budget,
    listener: Arc<dyn Listener>,
) -> Outcome<Question> {
    let mut arguments = line.arguments(command.parameters)?;
    arguments.0.push(("source", Given::Text(input::source_name(line))));
    if is_about_a_family(line) && !line.words("words").is_empty() {
        arguments.0.push(("family", Given::Text(line.words("words").join(" "))));
    }
    let scrutiny = line.scrutiny();
    Ok(Question {
        command,
        arguments,
        format: Some(format),
        // A file always gets all.
        whole: line.has("all") || line.path("output").is_some(),
        dialect: Dialect::Command,
        scrutiny,
        budget: budget.clone().with_method(scrutiny.method),
        timeout: line.get("timeout"),
        listener,
    })
}

/// The answer about what the line names.
pub fn answer(line: &CommandLine, question: &Question, files: &dyn Files) -> Outcome<Box<dyn Answer>> {
    let names_nothing = line.words("words").is_empty() && line.path("file").is_none();
    let source = match question.command.ask {
        Ask::Alone(_) => return Ok(question.answer(None)?),
        Ask::Either(_) if names_nothing || is_about_a_family(line) => return Ok(question.answer(None)?),
        ask => Source::open(line, ask, files)?,
    };
    source.project.check(question)?;
    let warning = Once::new();
    let warn = |own: Option<String>| warning.call_once(|| own.iter().for_each(|own| question.listener.warn(own)));
    Ok(question.answer(Some(&|budget| subject(&source, line, question, budget, &warn)))?)
}

/// Writes the answer in the question's format. What was written before a failure stays written.
pub fn write(
    line: &CommandLine,
    question: &Question,
    answer: &dyn Answer,
    sink: &mut dyn Write,
    is_watched: bool,
) -> Outcome<()> {
    let mut out = Out::new(sink, question.whole, Dialect::Command);
    out.file = line.path("output");
    out.is_watched = is_watched;
    let written = answer.write(question.format.expect("a command line has a format"), &mut out);
    Ok(written.and(out.flush())?)
}

fn is_about_a_family(line: &CommandLine) -> bool {
    !line.words("n").is_empty()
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
