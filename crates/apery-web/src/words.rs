//! The words of a command, as a shell would cut them, with the semigroup of the page's first line filled in.

use apery_cli::arguments::{self, CommandLine, is_a_constraint};
use apery_cli::failure::{Failure, Outcome};
use clap::error::ErrorKind;

use crate::request::Request;

/// What the help calls the semigroup.
const PLACEHOLDER: &str = "S";

pub enum Parsed {
    Command { words: Vec<String>, line: CommandLine, uses_subject: bool },
    Help(String),
}

pub fn parse(request: &Request) -> Outcome<Parsed> {
    let mut words = typed_words(&request.line)?;
    let subject = subject_for(&words, &request.subject);
    let has_placeholder = fill_placeholder(&mut words, &subject)?;
    words.extend_from_slice(&request.words);
    let parse = |words: &[String]| {
        arguments::parse(["apery"].into_iter().map(Into::into).chain(words.iter().map(Into::into)).collect())
    };
    let error = match parse(&words) {
        Ok(line) => return Ok(Parsed::Command { words, line, uses_subject: has_placeholder }),
        Err(error) => error,
    };
    let text = error.to_string();
    if !error.use_stderr() || words.is_empty() {
        return Ok(Parsed::Help(text));
    }
    if error.kind() == ErrorKind::MissingRequiredArgument && !has_placeholder {
        words.extend(subject);
        if let Ok(line) = parse(&words) {
            return Ok(Parsed::Command { words, line, uses_subject: true });
        }
    }
    Err(Failure::input(text.strip_prefix("error: ").unwrap_or(&text).trim_end()))
}

/// The words that give another command the same semigroup.
pub fn source(line: &CommandLine) -> Vec<String> {
    let mut words = Vec::new();
    for switch in ["transpose", "minimal"] {
        if line.has(switch) {
            words.push(format!("--{switch}"));
        }
    }
    if let Some(format) = line.raw("input_format") {
        words.push(format!("--input-format={format}"));
    }
    if let Some(file) = line.raw("file") {
        words.push(format!("--file={file}"));
    }
    words.push("--".into());
    words.extend(line.words("words").into_iter().map(String::from));
    words
}

/// Without the prompt and the program's name, which come along when a line of the manual is pasted.
fn typed_words(line: &str) -> Outcome<Vec<String>> {
    let mut words =
        shell_words::split(line).map_err(|_| Failure::input("a quotation mark is opened and not closed"))?;
    for start in ["$", "apery"] {
        if words.first().is_some_and(|word| word == start) {
            words.remove(0);
        }
    }
    if words.iter().any(|word| word == "|") {
        return Err(Failure::input(
            "this page runs one command at a time; save its answer, and open that file for the next",
        ));
    }
    // In a system, `>` is a relation; and it may close the brackets of a semigroup.
    let is_redirected = matches!(&words[..], [.., sign, name] if sign == ">" && name.contains('.'));
    if is_redirected && !words.iter().any(|word| word == "solve") {
        return Err(Failure::input("to save the answer in a file, write -o in place of >"));
    }
    Ok(words)
}

/// `batch` takes only a file, and that by its bare name.
fn subject_for(words: &[String], subject: &[String]) -> Vec<String> {
    if words.iter().any(|word| word == "batch") {
        return subject.iter().filter_map(|word| word.strip_prefix("--file=")).map(String::from).collect();
    }
    subject.to_vec()
}

/// Puts the subject in the place of `S`, unless that is an unknown of a system, or is being defined as in `S = <3, 5>`.
fn fill_placeholder(words: &mut Vec<String>, subject: &[String]) -> Outcome<bool> {
    let Some(place) = words.iter().position(|word| word == PLACEHOLDER) else { return Ok(false) };
    let is_defined = words.get(place + 1).is_some_and(|next| next.starts_with(['=', ':']));
    let is_unknown = words.iter().any(|word| word == "solve") && words.iter().any(|word| is_a_constraint(word));
    if is_defined || is_unknown {
        return Ok(false);
    }
    if subject.is_empty() {
        return Err(Failure::input("`S` stands for what is typed under Semigroup, or for a file; give one first"));
    }
    words.splice(place..=place, subject.iter().cloned());
    Ok(true)
}
