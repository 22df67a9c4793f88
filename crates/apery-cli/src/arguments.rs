//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use apery::{InputFormat, Method, Tie};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};

use crate::format::Format;

/// Exact computation with numerical and affine semigroups, for generators of any size.
///
/// A semigroup is given by its generators: integers for a numerical one, vectors for an affine one. The notation of
/// LaTeX, GAP and Mathematica is read too. Without a command, `info` runs.
#[derive(Parser)]
#[command(
    name = "apery",
    bin_name = "apery",
    version,
    max_term_width = 110,
    arg_required_else_help = true,
    after_help = "\
Examples:
  apery 7 8 9 13
  apery frobenius 2^127-1 3^80 5^55
  apery set '[[4,0],[3,1],[1,3],[0,4]]'
  apery groebner 7 8 9 13 --wrt 13 --tie lex:2,3,1 --format singular
  apery census --genus 30 --where 'wilf_number < 0'

Exit status: 0 for an answer, 2 for bad input, 3 for a limit or the timeout, 130 for Ctrl-C."
)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten, next_help_heading = "Options of every command")]
    pub options: Options,
}

#[derive(Args)]
pub struct Options {
    /// How to write the answer [default: by the extension of --output, or else text]
    #[arg(long, global = true)]
    pub format: Option<Format>,
    /// Write to this file, which is replaced only on success
    #[arg(long, short, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Show long lists whole in text output
    #[arg(long, global = true)]
    pub all: bool,
    /// The engine for Apéry sets; answers do not depend on it
    #[arg(long, global = true, default_value = "auto", value_parser = one_of::<Method>(&["auto", "table", "groebner"]))]
    pub method: Method,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Give up after this long; in a batch, for each line
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The memory to stay within, such as 500M or 8G [default: three quarters of what is available]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<usize>,
}

#[derive(Args)]
pub struct Source {
    /// The generators: `7 8 9 13`, `'<7,8,9,13>'`, `2^61-1 3^40` or `'[[4,0],[3,1],[0,4]]'`
    #[arg(value_name = "S", allow_negative_numbers = true, required_unless_present = "file")]
    pub words: Vec<String>,
    /// Read the semigroup from a file; `-` is standard input
    #[arg(long, short, conflicts_with = "words")]
    pub file: Option<PathBuf>,
    /// The layout of that file [default: by its extension and contents]
    #[arg(long, requires = "file", value_name = "FORMAT", value_parser = one_of::<InputFormat>(&["text", "csv", "json", "4ti2", "normaliz"]))]
    pub input_format: Option<InputFormat>,
    /// Reduce to the sorted minimal generators first
    #[arg(long)]
    pub minimal: bool,
}

#[derive(Args)]
pub struct Wrt {
    /// What the Apéry set is taken for: a generator, or a list of vectors that spans the cone [default: the smallest on each extreme ray]
    #[arg(long, value_name = "GENERATOR", allow_hyphen_values = true)]
    pub wrt: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum OrderName {
    /// The paper's: x, then the weight without the --wrt variable, then the tie order
    Apery,
    /// x > y1 > … > yk
    Lex,
}

#[derive(Args)]
pub struct OrderOptions {
    /// The term order [default: apery]
    #[arg(long)]
    pub order: Option<OrderName>,
    #[command(flatten)]
    pub wrt: Wrt,
    /// The tie order, by the other generators' indices from greatest to least: `lex:2,3,1` or `revlex:1,2,3` [default: revlex as typed]
    #[arg(long)]
    pub tie: Option<Tie>,
    /// Any term order on x, y1, …, yk, as rows of weights: `'[[1,0,0],[0,3,5],[0,0,-1]]'`
    #[arg(long, value_name = "MATRIX", conflicts_with_all = ["order", "tie"])]
    pub order_matrix: Option<String>,
}

#[derive(Args)]
pub struct ElementOption {
    /// An integer such as `2^127-1`, or a vector such as `'[9,12]'`
    #[arg(long, short, allow_hyphen_values = true)]
    pub element: String,
}

#[derive(Args)]
pub struct FieldsOption {
    /// The fields to compute, separated by commas; `apery fields` lists them
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    pub fields: Option<Vec<String>>,
}

#[derive(Args)]
pub struct WhereOption {
    /// Keep only the semigroups that meet a condition on fields, such as `'type = 3 and not almost_symmetric'`
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    pub condition: Option<String>,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Question(Question),
    /// Draw a picture, as SVG, TikZ or DOT
    #[command(
        after_help = "Examples:\n  apery draw staircase 7 8 9 13 --wrt 13 -o staircase.svg\n  apery draw hasse 3 7 11 --wrt 11 --format dot"
    )]
    Draw(DrawOptions),
    /// Write one HTML page with the invariants and the pictures
    #[command(
        after_help = "Here --timeout is for each section [default: 5].\n\nExample:\n  apery report 7 8 9 13 -o report.html"
    )]
    Report(Source),
    /// Count or list all numerical semigroups up to a genus, or with one Frobenius number
    #[command(
        after_help = "Examples:\n  apery census --genus 35 --where 'wilf_number < 0'\n  apery census --frobenius 21 --list | apery batch - --fields type"
    )]
    Census(CensusOptions),
    /// Compute fields for a file with one semigroup on each line
    #[command(
        after_help = "Example:\n  apery batch semigroups.txt --fields genus,type --where 'not symmetric' --format csv"
    )]
    Batch {
        /// The file; `-` is standard input
        file: PathBuf,
        #[command(flatten)]
        fields: FieldsOption,
        #[command(flatten)]
        condition: WhereOption,
    },
    /// List the fields, with their definitions
    Fields,
    /// Print a script that completes commands in a shell
    #[command(after_help = "Example:\n  apery completions bash > ~/.local/share/bash-completion/completions/apery")]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "Example:\n  apery man | man -l -")]
    Man,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum PictureKind {
    /// The Apéry set on its staircase
    Staircase,
    /// The gaps on their normal forms
    Gaps,
    /// The Apéry set under divisibility
    Hasse,
    /// The divisor complex of --element
    Complex,
    /// The elements and gaps in rows, or a plane semigroup in its cone
    Elements,
    /// The graded Betti numbers
    Betti,
}

#[derive(Args)]
pub struct DrawOptions {
    pub kind: PictureKind,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub order: OrderOptions,
    /// For `complex`: the element
    #[arg(long, short, allow_hyphen_values = true)]
    pub element: Option<String>,
    /// For `betti`: 0 for the rationals, or a prime
    #[arg(long, value_name = "P", default_value_t = 0)]
    pub characteristic: u64,
}

#[derive(Args)]
pub struct CensusOptions {
    /// All semigroups of genus 0 to G
    #[arg(long, value_name = "G", required_unless_present = "frobenius", conflicts_with = "frobenius")]
    pub genus: Option<usize>,
    /// All semigroups with Frobenius number F
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    pub frobenius: Option<i64>,
    #[command(flatten)]
    pub condition: WhereOption,
    /// Write the minimal generators of each, one semigroup on a line, as `batch` reads them
    #[arg(long)]
    pub list: bool,
    /// Only part i of n, for i from 1 to n; the parts add up to the whole
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub shard: Option<(usize, usize)>,
}

/// The commands that answer one question about one semigroup.
#[derive(Subcommand)]
pub enum Question {
    /// Invariants: Frobenius number, genus, type, symmetry and more
    #[command(after_help = "Examples:\n  apery 7 8 9 13\n  apery info 6 9 20 --fields catenary_degree,delta_set")]
    Info {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        fields: FieldsOption,
    },
    /// The Apéry set
    #[command(
        after_help = "Here --wrt may be any nonzero element.\n\nExamples:\n  apery set 7 8 9 13 --wrt 13\n  apery set '[[4,0],[3,1],[1,3],[0,4]]' --count"
    )]
    Set {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        wrt: Wrt,
        /// List it in the order of the residues
        #[arg(long, conflicts_with = "count")]
        by_residue: bool,
        /// Give only its size, without listing it
        #[arg(long)]
        count: bool,
    },
    /// The Frobenius number
    #[command(after_help = "Example:\n  apery frobenius 2^127-1 3^80 5^55")]
    Frobenius(Source),
    /// The gaps
    #[command(after_help = "Example:\n  apery gaps 7 9 11")]
    Gaps(Source),
    /// Whether something is an element, with a factorization
    #[command(after_help = "Example:\n  apery member 6 9 20 --element 44")]
    Member {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        element: ElementOption,
    },
    /// The reduced Gröbner basis of the ideal of the y_i − x^a_i
    #[command(
        after_help = "Examples:\n  apery groebner 7 9 11 --order lex\n  apery groebner 7 8 9 13 --wrt 13 --tie lex:2,3,1 --toric"
    )]
    Groebner {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        order: OrderOptions,
        /// Leave out x: give the basis of the toric ideal
        #[arg(long)]
        toric: bool,
    },
    /// The normal form of x^n
    #[command(after_help = "Example:\n  apery normal-form 7 9 11 --order lex --element 26")]
    NormalForm {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        order: OrderOptions,
        #[command(flatten)]
        element: ElementOption,
    },
    /// The Apéry set as a staircase: its size, corners and extremal elements
    #[command(after_help = "Example:\n  apery staircase 7 8 9 13 --wrt 13 --tie revlex:1,3,2")]
    Staircase {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        order: OrderOptions,
    },
    /// The maximal elements of an Apéry set, and the Gorenstein condition
    #[command(after_help = "Example:\n  apery type-set 3 7 11")]
    TypeSet {
        #[command(flatten)]
        source: Source,
        /// The generator that the Apéry set is taken for [default: the largest]
        #[arg(long, value_name = "GENERATOR", allow_hyphen_values = true)]
        wrt: Option<String>,
    },
    /// A minimal presentation
    #[command(after_help = "Example:\n  apery presentation 6 9 20")]
    Presentation(Source),
    /// The graded Betti numbers of the semigroup ring
    #[command(after_help = "Example:\n  apery betti 7 8 9 13 --characteristic 32003")]
    Betti {
        #[command(flatten)]
        source: Source,
        /// 0 for the rationals, or a prime
        #[arg(long, value_name = "P", default_value_t = 0)]
        characteristic: u64,
    },
    /// The Hilbert series
    #[command(after_help = "Example:\n  apery hilbert 6 9 20")]
    Hilbert(Source),
    /// The divisor complex of an element, and its reduced homology
    #[command(after_help = "Example:\n  apery complex 3 7 11 --element 25")]
    Complex {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        element: ElementOption,
    },
    /// The factorizations of an element
    #[command(
        after_help = "Examples:\n  apery factorizations 6 9 20 --element 60\n  apery factorizations 6 9 20 --element 2^127-1 --count"
    )]
    Factorizations {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        element: ElementOption,
        /// Give only their number, without listing them
        #[arg(long)]
        count: bool,
        /// Give only the first N in lexicographic order
        #[arg(long, value_name = "N", conflicts_with = "count")]
        limit: Option<usize>,
    },
}

impl Question {
    pub fn source(&self) -> &Source {
        use Question::*;
        match self {
            Frobenius(source) | Gaps(source) | Presentation(source) | Hilbert(source) => source,
            Info { source, .. }
            | Set { source, .. }
            | Member { source, .. }
            | Groebner { source, .. }
            | NormalForm { source, .. } => source,
            Staircase { source, .. }
            | TypeSet { source, .. }
            | Betti { source, .. }
            | Complex { source, .. }
            | Factorizations { source, .. } => source,
        }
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

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let parts =
        text.split_once('/').and_then(|(index, count)| Some((index.trim().parse().ok()?, count.trim().parse().ok()?)));
    parts.ok_or("expected a shard such as 3/8")
}

/// Parses the words of a command line, where the command may be left out or follow its options.
pub fn parse(mut words: Vec<OsString>) -> Result<CommandLine, clap::Error> {
    const FLAGS: [&str; 6] = ["--all", "--minimal", "--by-residue", "--count", "--toric", "--list"];
    let word = |place: usize| words.get(place).map(|word| word.to_string_lossy());
    let is_option =
        |word: &str| word.starts_with('-') && word[1..].starts_with(|c: char| c == '-' || c.is_alphabetic());
    let mut place = 1;
    while let Some(option) = word(place).filter(|word| is_option(word)) {
        if ["-h", "--help", "-V", "--version"].contains(&&*option) {
            return CommandLine::try_parse_from(words);
        }
        let has_value = option.contains('=') || (!option.starts_with("--") && option.len() > 2);
        place += if has_value || FLAGS.contains(&&*option) || option == "--" { 1 } else { 2 };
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
    if word(place).is_some_and(|word| is_command(&word)) {
        words[1..=place].rotate_right(1);
    } else if words.len() > 1 {
        words.insert(1, "info".into());
    }
    CommandLine::try_parse_from(words)
}

pub fn definition() -> clap::Command {
    CommandLine::command()
}
