//! The options of 4ti2's programs. They are read as `getopt_long` reads them, but an unknown one is no error here: it
//! is left to 4ti2.

use std::ffi::OsString;

use apery::four_ti_two::Program;

/// What follows an option.
#[derive(Clone, Copy)]
enum Value {
    Nothing,
    /// The start of one of these words.
    OneOf(&'static [&'static str]),
    Number,
    /// A number after `=`, or nothing.
    Level,
}

#[derive(Clone, Copy)]
enum Effect {
    /// It tunes 4ti2's algorithm or its messages. Our integers never overflow, so the precision is one of these.
    Nothing,
    Quiet,
    Help,
    Version,
    /// `zsolve` acts as this program.
    Becomes(Program),
    /// It reads or writes a file that only 4ti2 knows, unless its level is 0.
    Unsupported,
}

/// The letter, if it has one, and the long name.
type Known = (Option<char>, &'static str, Value, Effect);

const OF_ALL: &[Known] = &[
    (Some('p'), "precision", Value::OneOf(&["32", "64", "gmp", "arbitrary"]), Effect::Nothing),
    (Some('q'), "quiet", Value::Nothing, Effect::Quiet),
    (Some('h'), "help", Value::Nothing, Effect::Help),
    (None, "version", Value::Nothing, Effect::Version),
];

const OF_GROEBNER: &[Known] = &[
    (Some('a'), "algorithm", Value::OneOf(&["fifo", "weighted", "unbounded"]), Effect::Nothing),
    (Some('g'), "generation", Value::OneOf(&["hybrid", "project-and-lift", "max-min", "saturation"]), Effect::Nothing),
    (Some('t'), "truncation", Value::OneOf(&["ip", "lp", "weight", "none"]), Effect::Nothing),
    (Some('m'), "minimal", Value::OneOf(&["yes", "no"]), Effect::Nothing),
    (Some('r'), "auto-reduce-freq", Value::Number, Effect::Nothing),
    (Some('f'), "output-freq", Value::Number, Effect::Nothing),
];

const OF_ZSOLVE: &[Known] = &[
    (Some('u'), "update", Value::Level, Effect::Nothing),
    (Some('v'), "verbose", Value::Level, Effect::Nothing),
    (Some('n'), "", Value::Nothing, Effect::Nothing),
    (Some('l'), "log", Value::Level, Effect::Unsupported),
    (Some('m'), "maxnorm", Value::Nothing, Effect::Unsupported),
    (Some('b'), "backup", Value::Level, Effect::Unsupported),
    (Some('r'), "resume", Value::Nothing, Effect::Unsupported),
    (Some('G'), "", Value::Nothing, Effect::Becomes(Program::Graver)),
    (Some('H'), "", Value::Nothing, Effect::Becomes(Program::Hilbert)),
];

const OF_RAYS: &[Known] = &[
    (Some('m'), "mat", Value::Nothing, Effect::Nothing),
    (Some('s'), "support", Value::Nothing, Effect::Nothing),
    (Some('o'), "order", Value::OneOf(&["maxinter", "minindex", "maxcutoff", "mincutoff"]), Effect::Nothing),
    (Some('f'), "output-freq", Value::Number, Effect::Nothing),
];

fn known(program: Program) -> impl Iterator<Item = &'static Known> + Clone {
    OF_ALL.iter().chain(match program {
        Program::Markov | Program::Groebner | Program::Minimize => OF_GROEBNER,
        Program::Graver | Program::Hilbert | Program::Zsolve => OF_ZSOLVE,
        Program::Circuits | Program::Rays => OF_RAYS,
    })
}

pub struct Options {
    pub program: Program,
    /// The words that are no options.
    pub projects: Vec<OsString>,
    pub is_quiet: bool,
    pub wants_help: bool,
    pub wants_version: bool,
    /// An option that is left to 4ti2.
    pub unsupported: Option<String>,
    /// What is wrong with the value of an option.
    pub problem: Option<String>,
}

impl Options {
    pub fn parse(program: Program, words: &[OsString]) -> Self {
        let mut options = Options {
            program,
            projects: Vec::new(),
            is_quiet: false,
            wants_help: false,
            wants_version: false,
            unsupported: None,
            problem: None,
        };
        let mut words = words.iter();
        while let Some(word) = words.next() {
            let text = word.to_string_lossy();
            if text == "--" {
                options.projects.extend(words.by_ref().cloned());
            } else if let Some(long) = text.strip_prefix("--") {
                options.read_long(long, &mut words);
            } else if let Some(letters) = text.strip_prefix('-').filter(|letters| !letters.is_empty()) {
                options.read_letters(letters, &mut words);
            } else {
                options.projects.push(word.clone());
            }
        }
        options
    }

    /// Any start of a name will do, if it is that of one option alone.
    fn read_long(&mut self, word: &str, rest: &mut std::slice::Iter<OsString>) {
        let (name, value) = word.split_once('=').map_or((word, None), |(name, value)| (name, Some(value)));
        let candidates: Vec<&Known> = known(self.program).filter(|(_, long, ..)| long.starts_with(name)).collect();
        match candidates[..] {
            [option] => self.apply(&format!("--{name}"), option, value, rest),
            _ => self.unsupported = Some(format!("the option --{name}")),
        }
    }

    /// Several letters may share a dash. One that needs a value takes all that follows it.
    fn read_letters(&mut self, letters: &str, rest: &mut std::slice::Iter<OsString>) {
        for (place, letter) in letters.char_indices() {
            let shown = format!("-{letter}");
            let Some(option) = known(self.program).find(|(own, ..)| *own == Some(letter)) else {
                self.unsupported = Some(format!("the option {shown}"));
                return;
            };
            let after = &letters[place + letter.len_utf8()..];
            let takes_the_rest = match option.2 {
                Value::Nothing => false,
                Value::Level => after.starts_with(|next: char| next.is_ascii_digit()),
                Value::OneOf(_) | Value::Number => !after.is_empty(),
            };
            if takes_the_rest {
                return self.apply(&shown, option, Some(after), rest);
            }
            self.apply(&shown, option, None, rest);
        }
    }

    fn apply(&mut self, shown: &str, option: &Known, attached: Option<&str>, rest: &mut std::slice::Iter<OsString>) {
        let &(_, _, kind, effect) = option;
        let value = match (attached, kind) {
            (Some(value), _) => Some(value.to_owned()),
            (None, Value::OneOf(_) | Value::Number) => rest.next().map(|word| word.to_string_lossy().into()),
            (None, Value::Nothing | Value::Level) => None,
        };
        let is_valid = match (kind, value.as_deref()) {
            (Value::Nothing | Value::Level, None) => true,
            (Value::Nothing, Some(_)) | (_, None | Some("")) => false,
            (Value::OneOf(words), Some(value)) => words.iter().any(|word| word.starts_with(value)),
            (Value::Number | Value::Level, Some(value)) => value.parse::<u64>().is_ok(),
        };
        if !is_valid {
            let got = value.as_ref().map_or("nothing".into(), |value| format!("`{value}`"));
            self.problem = Some(format!("{shown}: expected {}, got {got}", expected(kind)));
        }
        match effect {
            Effect::Nothing => {}
            Effect::Quiet => self.is_quiet = true,
            Effect::Help => self.wants_help = true,
            Effect::Version => self.wants_version = true,
            Effect::Becomes(program) => self.program = program,
            Effect::Unsupported if option.1 == "log" && value.as_deref() == Some("0") => {}
            Effect::Unsupported => self.unsupported = Some(format!("the option {shown}")),
        }
    }
}

fn expected(kind: Value) -> String {
    match kind {
        Value::Nothing => "no value".into(),
        Value::OneOf(words) => format!("one of {}", words.join(", ")),
        Value::Number | Value::Level => "a number".into(),
    }
}

pub fn help(name: &str, program: Program) -> String {
    let files = |extensions: &[&str]| Vec::from_iter(extensions.iter().map(|own| format!("PROJECT.{own}"))).join(", ");
    let mut text = format!(
        "Usage: {name} [OPTIONS] PROJECT\n\nThis is apery, in the place of 4ti2's {name}. \
         Rows may come in another order.\n\n\
         Reads:  {}\nWrites: {}\n\nOptions:\n",
        files(program.reads()),
        files(program.outputs()),
    );
    for (letter, long, kind, effect) in known(program) {
        let meaning = match effect {
            Effect::Nothing => "changes nothing here",
            Effect::Quiet => "print nothing",
            Effect::Help => "print this",
            Effect::Version => "print the version",
            Effect::Becomes(Program::Graver) => "act as graver",
            Effect::Becomes(_) => "act as hilbert",
            Effect::Unsupported => "goes to 4ti2, if that is on the path",
        };
        let letter = letter.map_or(String::new(), |letter| format!("-{letter}"));
        let value = if matches!(kind, Value::OneOf(_) | Value::Number) { "=VALUE" } else { "" };
        let long = if long.is_empty() { String::new() } else { format!("--{long}{value}") };
        text += &format!("  {letter:2} {long:26} {meaning}\n");
    }
    text
}
