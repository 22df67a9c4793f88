//! The words of one command line, parsed.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use apery_questions::{Arguments, Command, Dialect, Given, Kind, Parameter, Scrutiny, commands, threads};
use clap::ArgMatches;

use crate::definition;
use crate::failure::Outcome;

pub struct CommandLine {
    pub name: String,
    matches: ArgMatches,
}

impl CommandLine {
    /// The command, unless it is one that only the command line has.
    pub fn command(&self) -> Option<&'static Command> {
        commands::named(&self.name)
    }

    /// The value of an option, if this command has it and it is given.
    pub fn get<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Option<T> {
        self.matches.try_get_one(name).ok().flatten().cloned()
    }

    pub fn has(&self, switch: &str) -> bool {
        self.get(switch).unwrap_or(false)
    }

    /// The value of an option as it was typed.
    pub fn raw(&self, name: &str) -> Option<&str> {
        self.matches.try_get_raw(name).ok()??.next()?.to_str()
    }

    pub fn path(&self, name: &str) -> Option<&Path> {
        self.matches.try_get_one::<PathBuf>(name).ok().flatten().map(PathBuf::as_path)
    }

    pub fn words(&self, name: &str) -> Vec<&str> {
        self.matches.try_get_many::<String>(name).ok().flatten().into_iter().flatten().map(String::as_str).collect()
    }

    pub fn threads(&self) -> usize {
        self.get::<u16>("threads").map_or_else(threads::cores, usize::from)
    }

    pub fn scrutiny(&self) -> Scrutiny {
        Scrutiny {
            method: self.get("method").unwrap_or_default(),
            explains: self.has("explain"),
            verifies: self.has("verify"),
        }
    }

    pub fn shell(&self) -> clap_complete::Shell {
        self.get("shell").expect("it is required")
    }

    pub fn arguments(&self, parameters: &[Parameter]) -> Outcome<Arguments> {
        let mut arguments = Arguments::default();
        for Parameter { name, kind, .. } in parameters {
            let words = self.words(name);
            if if matches!(kind, Kind::Switch) { self.has(name) } else { !words.is_empty() } {
                let given =
                    Given::parse(*kind, &words.join(",")).map_err(|error| Dialect::Command.about(name, &error))?;
                arguments.0.push((name, given));
            }
        }
        Ok(arguments)
    }
}

/// Parses the words of a command line, where the command may be left out or follow its options.
pub fn parse(mut words: Vec<OsString>) -> Result<CommandLine, clap::Error> {
    if let Some(command) = commands::ALL.iter().find(|command| words.get(1).is_some_and(|word| word == command.name)) {
        return matched(definition::with_commands(&[command]), words);
    }
    let program = definition::program();
    let is_switch = |word: &str| {
        let mut arguments = program.get_subcommands().chain([&program]).flat_map(clap::Command::get_arguments);
        arguments
            .any(|argument| argument.get_long() == word.strip_prefix("--") && !argument.get_action().takes_values())
    };
    let word = |place: usize| words.get(place).map(|word| word.to_string_lossy());
    let is_option =
        |word: &str| word.starts_with('-') && word[1..].starts_with(|c: char| c == '-' || c.is_alphabetic());
    let mut place = 1;
    while let Some(option) = word(place).filter(|word| is_option(word)) {
        if ["-h", "--help", "-V", "--version"].contains(&&*option) {
            return matched(program, words);
        }
        let has_value = option.contains('=') || (!option.starts_with("--") && option.len() > 2);
        place += if has_value || option == "-q" || is_switch(&option) || option == "--" { 1 } else { 2 };
    }
    // A plain word is meant as a command, so that a mistyped one gets a suggestion. A letter or two is a name, as in `S = …`.
    let is_command = |word: &str| {
        word.len() > 2
            && word.starts_with(char::is_alphabetic)
            && word.chars().all(|c| c.is_alphabetic() || c == '-' || c == '_')
    };
    if let Some(field) = word(place).and_then(|word| word.parse::<apery::Field>().ok()) {
        let message = format!("`{0}` is a field, not a command; write `apery S --fields {0}`\n", field.name());
        return Err(clap::Error::raw(clap::error::ErrorKind::InvalidSubcommand, message));
    }
    if word(place).is_some_and(|word| word == "4ti2" || is_command(&word)) {
        words[1..=place].rotate_right(1);
    } else if words.len() > 1 {
        words.insert(1, "info".into());
    }
    matched(program, words)
}

/// Whether a word has a relation in it, or is a declaration.
pub fn is_a_constraint(word: &str) -> bool {
    word.contains(['=', '<', '>', '≤', '≥', '≡', '∈']) || word.contains(" in ")
}

/// A constraint may start with a minus sign. With a space before that, it is not taken for an option.
fn shield_constraints(words: &mut [OsString]) {
    for word in words {
        let Some(text) = word.to_str().filter(|text| text.starts_with('-') && !text.starts_with("--")) else {
            continue;
        };
        if is_a_constraint(text) && !text.starts_with("-f=") && !text.starts_with("-o=") {
            *word = format!(" {text}").into();
        }
    }
}

fn matched(program: clap::Command, mut words: Vec<OsString>) -> Result<CommandLine, clap::Error> {
    if words.get(1).is_some_and(|word| word == "solve") {
        shield_constraints(&mut words);
    }
    let (name, matches) = program.try_get_matches_from(words)?.remove_subcommand().expect("a command is required");
    Ok(CommandLine { name, matches })
}
