//! One command, from its words to its answer.

use std::io::{BufWriter, Write};
use std::sync::Arc;

use apery_cli::arguments::CommandLine;
use apery_cli::failure::{Failure, Outcome};
use apery_cli::{asking, batch};
use apery_questions::{Answer, Command, Dialect, Format, Out, threads};
use serde_json::json;

use crate::messages::{self, Output, Page};
use crate::request::Request;
use crate::words::{self, Parsed};
use crate::worker;

/// The formats that the page has a button for.
const OF_ANSWERS: &[Format] = &[Format::Latex, Format::Gap, Format::Json];
const OF_PICTURES: &[Format] = &[Format::Svg, Format::Tikz];
/// An answer up to this length is written in those formats at once, so that a button need not compute it again.
const MAX_PREPARED: usize = 1 << 20;

/// Answers the request that the worker holds.
#[allow(unsafe_code)]
#[unsafe(export_name = "answer")]
extern "C" fn run() {
    apery::Host { now: worker::now, tell: messages::progress }.install();
    std::panic::set_hook(Box::new(|panic| worker::post(&json!({"kind": "fault", "text": panic.to_string()}))));
    let request = Request::read();
    // The worker is the only thread.
    let outcome = threads::run_in(None, || answer(&request));
    worker::post(&match outcome {
        Ok(()) => json!({"kind": "done", "status": 0}),
        Err(failure) => json!({"kind": "done", "status": failure.status, "error": failure.message}),
    });
}

fn answer(request: &Request) -> Outcome<()> {
    let (words, line, uses_subject) = match words::parse(request)? {
        Parsed::Command { words, line, uses_subject } => (words, line, uses_subject),
        Parsed::Help(text) => return Ok(Output::default().write_all(text.as_bytes())?),
    };
    let command = line.command();
    let formats = match command {
        Some(command) => command.formats,
        None if line.name == "batch" => batch::FORMATS,
        None => return Err(only_installed(&format!("`{}`", line.name))),
    };
    if !line.words("checkpoint").is_empty() {
        return Err(only_installed("--checkpoint"));
    }
    asking::check_output(&line)?;
    let format = match request.format {
        Some(format) => format.among(formats, Dialect::Command)?,
        None => asking::format(&line, formats)?,
    };
    let offered = if formats.contains(&Format::Svg) {
        OF_PICTURES
    } else if line.has("list") || line.raw("sample").is_some() {
        &[Format::Json]
    } else {
        OF_ANSWERS
    };
    let offered: Vec<Format> = offered.iter().copied().filter(|format| formats.contains(format)).collect();
    worker::post(&json!({
        "kind": "command",
        "line": shell_words::join(&words),
        "name": line.name,
        "source": words::source(&line),
        "usesSubject": uses_subject,
        "format": format.name(),
        "offered": Vec::from_iter(offered.iter().map(|format| format.name())),
        "file": line.path("output").and_then(|path| path.file_name()?.to_str()).filter(|name| *name != "-"),
    }));
    let page = Page { is_quiet: line.has("quiet") };
    let Some(command) = command else {
        let mut out = BufWriter::new(Output::default());
        let failed = batch::run(&line, format, &asking::budget(&line), request, &page, &mut out)?;
        out.flush()?;
        return failed.map_or(Ok(()), Err);
    };
    let answer = ask(&line, command, format, page, request)?;
    if request.format.is_none() && !answer.streams() {
        offered.iter().for_each(|&format| prepare(&*answer, format));
    }
    Ok(())
}

/// Computes the answer, and writes it.
fn ask(
    line: &CommandLine,
    command: &'static Command,
    format: Format,
    page: Page,
    request: &Request,
) -> Outcome<Box<dyn Answer>> {
    let question = asking::question(line, command, format, &asking::budget(line), Arc::new(page))?;
    let answer = asking::answer(line, &question, request)?;
    asking::write(line, &question, &*answer, &mut Output::default(), false)?;
    Ok(answer)
}

/// Posts the answer in `format`, unless it is too long or the format cannot hold it.
fn prepare(answer: &dyn Answer, format: Format) {
    let mut buffer = vec![0; MAX_PREPARED];
    let mut room = &mut buffer[..];
    let mut out = Out::new(&mut room, true, Dialect::Command);
    if answer.write(format, &mut out).and_then(|()| out.flush()).is_ok() {
        let length = MAX_PREPARED - room.len();
        let text = String::from_utf8_lossy(&buffer[..length]);
        worker::post(&json!({"kind": "prepared", "format": format.name(), "text": text}));
    }
}

fn only_installed(what: &str) -> Failure {
    Failure::input(format!("{what} needs the installed command; it does not work in this page"))
}
