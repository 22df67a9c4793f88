//! The command line's grammar and help, made from what each command says about itself.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::time::Duration;

use apery::four_ti_two::Program;
use apery::{InputFormat, Method};
use apery_questions::parameters::{FIELDS, WHERE};
use apery_questions::{Ask, Dialect, Format, Kind, Parameter, Topic, commands};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, value_parser};

const ABOUT: &str = "Exact computation with numerical and affine semigroups, for generators of any size";
const DETAILS: &str = "A semigroup is given by its generators: integers for a numerical one, vectors for an affine one. \
The notation of LaTeX, GAP and Mathematica is read too. Without a command, `info` runs.";
const EXAMPLES: &str = "\
Examples:
  apery 7 8 9 13
  apery frobenius 2^127-1 3^80 5^55
  apery set '[[4,0],[3,1],[1,3],[0,4]]'
  apery groebner 7 8 9 13 --wrt 13 --tie lex:2,3,1 --format singular
  apery solve '6x + 9y + 20z = 100, x <= 3'
  apery census --genus 30 --where 'wilf_number < 0'

Exit status: 0 for an answer, 2 for bad input, 3 for a limit or the timeout, 4 if --verify finds two
answers, 130 for Ctrl-C.";

pub const BATCH_PARAMETERS: &[Parameter] = &[FIELDS, WHERE];

/// The hidden command of the GAP package.
pub const GAP_COMMAND: &str = "gap-presentation";

/// Each program of 4ti2, and ours for it.
pub const PROGRAMS: [(&str, Option<Program>); 16] = [
    ("markov", Some(Program::Markov)),
    ("groebner", Some(Program::Groebner)),
    ("graver", Some(Program::Graver)),
    ("hilbert", Some(Program::Hilbert)),
    ("zsolve", Some(Program::Zsolve)),
    ("circuits", Some(Program::Circuits)),
    ("rays", Some(Program::Rays)),
    ("minimize", Some(Program::Minimize)),
    ("output", None),
    ("genmodel", None),
    ("gensymm", None),
    ("normalform", None),
    ("ppi", None),
    ("qsolve", None),
    ("walk", None),
    ("zbasis", None),
];

pub fn program() -> Command {
    with_commands(commands::ALL)
}

/// The program with only these of the questions, which is quicker to set up.
pub fn with_commands(questions: &[&apery_questions::Command]) -> Command {
    let batch = Command::new("batch")
        .about("Compute fields for a file with one semigroup on each line")
        .after_help("Example:\n  apery batch semigroups.txt --fields genus,type --where 'not symmetric' --format csv")
        .arg(
            Arg::new("file")
                .value_name("FILE")
                .required(true)
                .value_parser(value_parser!(PathBuf))
                .help("The file; `-` is standard input"),
        )
        .args(BATCH_PARAMETERS.iter().map(argument));
    let completions = Command::new("completions")
        .about("Print a script that completes commands in a shell")
        .after_help("Example:\n  apery completions bash > ~/.local/share/bash-completion/completions/apery")
        .arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(clap_complete::Shell)));
    let install = Command::new("install")
        .about("Write the GAP package, or the names of 4ti2's programs, so that scripts use apery unchanged")
        .after_help("Examples:\n  apery install gap\n  apery install 4ti2 ~/.local/4ti2")
        .arg(Arg::new("target").value_name("FOR").required(true).value_parser(["gap", "4ti2"]))
        .arg(
            Arg::new("folder")
                .value_name("DIR")
                .value_parser(value_parser!(PathBuf))
                .help("Where to write [default for GAP: your own `pkg` folder]"),
        );
    let four_ti_two = Command::new("4ti2")
        .about("Act as a program of 4ti2, with its options and files")
        .after_help("Examples:\n  apery 4ti2 markov -q PROJECT\n  apery 4ti2 zsolve --help")
        .arg(Arg::new("program").value_name("PROGRAM").required(true).value_parser(PROGRAMS.map(|(name, _)| name)))
        .arg(
            Arg::new("rest")
                .value_name("WORDS")
                .num_args(0..)
                .allow_hyphen_values(true)
                .help("4ti2's options and the project. The options of apery's other commands do not apply"),
        );
    let man = Command::new("man").about("Print the manual page").after_help("Example:\n  apery man | man -l -");
    let program = Command::new("apery")
        .bin_name("apery")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .long_about(format!("{ABOUT}.\n\n{DETAILS}"))
        .after_help(EXAMPLES)
        .max_term_width(110)
        .arg_required_else_help(true)
        .subcommand_required(true)
        .subcommands(questions.iter().copied().map(subcommand))
        .subcommands([batch, install, four_ti_two, completions, man, Command::new(GAP_COMMAND).hide(true)])
        .args(options().map(|option| option.global(true).help_heading("Options of every command")));
    let template = format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{}Options of every command:\n{{options}}{{after-help}}",
        by_topic(&program)
    );
    program.help_template(template)
}

/// The list of commands, under a heading for each topic.
fn by_topic(program: &Command) -> String {
    const HEADINGS: [(Topic, &str); 7] = [
        (Topic::Invariants, "Invariants"),
        (Topic::Staircases, "Apéry sets and Gröbner bases"),
        (Topic::Rings, "Relations and homology"),
        (Topic::Factorizations, "Factorizations and systems"),
        (Topic::Pictures, "Pictures"),
        (Topic::Many, "Many semigroups"),
        (Topic::Program, "About the program"),
    ];
    let topic_of = |name: &str| {
        commands::named(name)
            .map_or(if name == "batch" { Topic::Many } else { Topic::Program }, |command| command.topic)
    };
    let section = |(topic, heading): (Topic, &str)| {
        let own =
            program.get_subcommands().filter(|command| !command.is_hide_set() && topic_of(command.get_name()) == topic);
        let lines: String = own
            .map(|command| format!("  {:15} {}\n", command.get_name(), command.get_about().unwrap_or_default()))
            .collect();
        format!("{heading}:\n{lines}\n")
    };
    HEADINGS.map(section).concat()
}

fn subcommand(command: &apery_questions::Command) -> Command {
    let (positional, named): (Vec<_>, Vec<_>) = command.parameters.iter().partition(|p| p.is_positional);
    Command::new(command.name)
        .about(command.about)
        .after_help(
            Some(command.examples)
                .filter(|text| !text.is_empty())
                .map_or(clap::builder::Resettable::Reset, |text| clap::builder::Resettable::Value(text.into())),
        )
        .args(positional.into_iter().map(argument))
        .args(match command.ask {
            Ask::Alone(_) => Vec::new(),
            Ask::OfSystem(_) => system_source(),
            ask => source(matches!(ask, Ask::Either(_))),
        })
        .args(named.into_iter().map(argument))
}

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name.replace('_', "-")).help(help)
}

fn argument(parameter: &Parameter) -> Arg {
    let argument = match parameter.is_positional {
        true => Arg::new(parameter.name).help(parameter.help),
        false => flag(parameter.name, parameter.help).short(parameter.short),
    };
    let argument = argument.required(parameter.is_required).conflicts_with_all(parameter.conflicts);
    let valued = argument.clone().value_name(parameter.value);
    match parameter.kind {
        Kind::Switch => argument.action(ArgAction::SetTrue),
        Kind::Choice(choices) => valued.value_parser(PossibleValuesParser::new(
            choices.iter().map(|(word, help)| PossibleValue::new(word).help(help)),
        )),
        Kind::Names => valued.action(ArgAction::Append),
        Kind::From(_) => valued.allow_negative_numbers(true),
        Kind::Element | Kind::Span | Kind::Elements | Kind::Text => {
            valued.allow_hyphen_values(!parameter.is_positional)
        }
    }
}

/// How a command is told its semigroup.
fn source(is_optional: bool) -> Vec<Arg> {
    vec![
        Arg::new("words")
            .value_name("S")
            .action(ArgAction::Append)
            .num_args(1..)
            .allow_negative_numbers(true)
            .required_unless_present_any(if is_optional { &["file", "genus", "family"][..] } else { &["file"] })
            .help("The generators: `7 8 9 13`, `'<7,8,9,13>'`, `2^61-1 3^40` or `'[[4,0],[3,1],[0,4]]'`"),
        file("Read the semigroup from a file; `-` is standard input"),
        input_format(&["text", "csv", "json", "4ti2", "normaliz"]),
        flag("transpose", "Exchange the rows and the columns of the matrix that is read").action(ArgAction::SetTrue),
        flag("minimal", "Reduce to the sorted minimal generators first").action(ArgAction::SetTrue),
    ]
}

fn system_source() -> Vec<Arg> {
    vec![
        Arg::new("words")
            .value_name("SYSTEM")
            .action(ArgAction::Append)
            .num_args(1..)
            .allow_negative_numbers(true)
            .required_unless_present("file")
            .help("Linear constraints, with commas between them. Unknowns are natural numbers unless declared: `x, y in Z`"),
        file("Read the system from a file of text or of Normaliz, or from a 4ti2 project; `-` is standard input"),
        input_format(&["text", "json", "4ti2", "normaliz"]),
    ]
}

fn file(help: &'static str) -> Arg {
    flag("file", help).short('f').value_name("FILE").value_parser(value_parser!(PathBuf)).conflicts_with("words")
}

fn input_format(names: &'static [&'static str]) -> Arg {
    flag("input_format", "The layout of that file [default: by its extension and contents]")
        .value_name("FORMAT")
        .value_parser(one_of::<InputFormat>(names))
        .requires("file")
}

fn options() -> impl Iterator<Item = Arg> {
    let formats = PossibleValuesParser::new(Format::all().map(Format::name));
    [
        flag("format", "How to write the answer [default: by the extension of --output, or else text]")
            .value_name("FORMAT")
            .value_parser(formats.try_map(|name| Format::named(&name).ok_or("no format"))),
        flag("output", "Write to this file, which is replaced only on success")
            .short('o')
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf)),
        flag("quiet", "Give no warnings").short('q').action(ArgAction::SetTrue),
        flag("all", "Show long lists whole in text output").action(ArgAction::SetTrue),
        flag("method", "The algorithm, as `apery methods` lists them; answers do not depend on it")
            .value_name("METHOD")
            .default_value("auto")
            .hide_possible_values(true)
            .value_parser(MethodName),
        flag("explain", "Also name the algorithms that gave the answer").action(ArgAction::SetTrue),
        flag("verify", "Compute the answer again by other algorithms, and compare").action(ArgAction::SetTrue),
        flag("threads", "The number of threads [default: one for each core]")
            .value_name("N")
            .value_parser(value_parser!(u16).range(1..=1024)),
        flag("timeout", "Give up after this long; in a batch, for each line")
            .value_name("SECONDS")
            .value_parser(seconds),
        flag(
            "max_memory",
            "The memory to stay within, such as 500M or 8G [default: three quarters of what is available]",
        )
        .value_name("SIZE")
        .value_parser(bytes),
    ]
    .into_iter()
}

/// Reads a method as the library does, and offers the names to the shell's completion.
#[derive(Clone)]
struct MethodName;

impl TypedValueParser for MethodName {
    type Value = Method;

    fn parse_ref(&self, command: &Command, argument: Option<&Arg>, word: &OsStr) -> Result<Method, clap::Error> {
        let parse = |name: &str| name.parse::<Method>().map_err(|error| Dialect::Command.explain(&error));
        parse.parse_ref(command, argument, word)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new([Method::Auto].into_iter().chain(Method::all()).map(|method| PossibleValue::new(method.name()))))
    }
}

fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: std::str::FromStr<Err = apery::Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().filter(|seconds: &f64| *seconds > 0.0);
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected a positive number of seconds")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let size = parse_size::Config::new().with_binary().parse_size(text).ok().filter(|size| *size >= 1 << 20);
    size.map(|size| usize::try_from(size).unwrap_or(usize::MAX))
        .ok_or("expected a size of 1M or more, such as 500M or 8G")
}
