//! Writing answers. Every writer streams: none builds a long list as a string first.

pub(crate) mod algebra;
pub(crate) mod export;
pub(crate) mod formula;
pub(crate) mod latex;
pub(crate) mod matrices;
mod out;
pub mod syntax;
pub mod table;
pub(crate) mod text;

use std::io;
use std::path::Path;

pub use out::Out;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Csv,
    /// CSV with tabs.
    Tsv,
    Latex,
    Gap,
    Singular,
    Macaulay2,
    FourTiTwo,
    Svg,
    Tikz,
    Dot,
    Html,
}

/// Each format with its name, and the extensions of files that are written in it.
const FORMATS: &[(Format, &str, &[&str])] = &[
    (Format::Text, "text", &[]),
    (Format::Json, "json", &["json", "jsonl"]),
    (Format::Csv, "csv", &["csv"]),
    (Format::Tsv, "tsv", &["tsv"]),
    (Format::Latex, "latex", &["tex"]),
    (Format::Gap, "gap", &["g", "gap"]),
    (Format::Singular, "singular", &["sing"]),
    (Format::Macaulay2, "macaulay2", &["m2"]),
    (Format::FourTiTwo, "4ti2", &["mat", "gro", "mar", "gra", "cir"]),
    (Format::Svg, "svg", &["svg"]),
    (Format::Tikz, "tikz", &["tikz"]),
    (Format::Dot, "dot", &["dot", "gv"]),
    (Format::Html, "html", &[]),
];

impl Format {
    /// Those of an answer about one semigroup.
    pub const OF_FINDINGS: &[Format] = &[
        Format::Text,
        Format::Json,
        Format::Csv,
        Format::Tsv,
        Format::Latex,
        Format::Gap,
        Format::Singular,
        Format::Macaulay2,
        Format::FourTiTwo,
    ];

    pub fn all() -> impl Iterator<Item = Format> {
        FORMATS.iter().map(|(format, ..)| *format)
    }

    pub fn named(name: &str) -> Option<Format> {
        Self::all().find(|format| format.name() == name)
    }

    pub fn of_path(path: &Path) -> Option<Format> {
        let extension = path.extension()?.to_str()?.to_lowercase();
        FORMATS.iter().find(|(.., extensions)| extensions.contains(&&extension[..])).map(|(format, ..)| *format)
    }

    pub fn name(self) -> &'static str {
        FORMATS.iter().find(|(format, ..)| *format == self).map_or("", |(_, name, _)| name)
    }

    /// This format, if it is among `supported`.
    pub fn among(self, supported: &[Format], dialect: crate::Dialect) -> apery::Result<Format> {
        if supported.contains(&self) {
            return Ok(self);
        }
        let names: Vec<&str> = supported.iter().map(|format| format.name()).collect();
        let (name, option) = (self.name(), dialect.option("format"));
        Err(crate::refusal(format!(
            "this command has no format {name}; give {option} with one of {}",
            names.join(", ")
        )))
    }

    /// What stands between the cells of a table.
    pub fn separator(self) -> &'static str {
        if self == Format::Tsv { "\t" } else { "," }
    }

    /// What an answer says to a format that its command does not list.
    pub(crate) fn lacking(self) -> io::Result<()> {
        Err(unsupported(format!("this answer has no format {}", self.name())))
    }
}

/// A format that cannot hold an answer says so before it writes anything.
pub(crate) fn unsupported(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, message)
}
