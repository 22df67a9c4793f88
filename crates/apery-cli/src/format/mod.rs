//! Writing answers. Every writer streams: none builds a long list as a string first.

mod algebra;
mod export;
pub mod latex;
pub mod syntax;
pub mod table;
pub mod text;

use std::io::{self, Write};
use std::path::Path;

use apery::Semigroup;
use clap::ValueEnum;

use crate::answer::Answer;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Latex,
    Gap,
    Singular,
    Macaulay2,
    #[value(name = "4ti2")]
    FourTiTwo,
    Svg,
    Tikz,
    Dot,
    Html,
}

impl Format {
    pub const FOR_ANSWERS: [Format; 8] = [
        Format::Text,
        Format::Json,
        Format::Csv,
        Format::Latex,
        Format::Gap,
        Format::Singular,
        Format::Macaulay2,
        Format::FourTiTwo,
    ];

    pub fn of_path(path: &Path) -> Option<Format> {
        Some(match &path.extension()?.to_str()?.to_lowercase()[..] {
            "json" | "jsonl" => Format::Json,
            "csv" => Format::Csv,
            "tex" => Format::Latex,
            "g" | "gap" => Format::Gap,
            "sing" => Format::Singular,
            "m2" => Format::Macaulay2,
            "mat" | "gro" | "mar" => Format::FourTiTwo,
            "svg" => Format::Svg,
            "tikz" => Format::Tikz,
            "dot" | "gv" => Format::Dot,
            _ => return None,
        })
    }

    pub fn name(self) -> String {
        self.to_possible_value().map_or(String::new(), |value| value.get_name().into())
    }
}

/// A format that cannot hold an answer says so before it writes anything.
fn unsupported(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, message)
}

/// Writes `answer`. Only text cuts long lists short, and only if not `whole`.
pub fn write<W: Write>(
    out: &mut W,
    semigroup: &Semigroup,
    answer: &Answer,
    format: Format,
    whole: bool,
) -> io::Result<()> {
    match format {
        Format::Text => text::Text { out, whole }.answer(semigroup, answer),
        Format::Json => syntax::JSON.line(out, answer.record(semigroup)),
        Format::Csv => table::csv(out, semigroup, answer),
        Format::Latex => latex::write(out, semigroup, answer),
        Format::Gap => export::gap(out, semigroup, answer),
        Format::Singular => export::singular(out, semigroup, answer),
        Format::Macaulay2 => export::macaulay2(out, semigroup, answer),
        Format::FourTiTwo => table::four_ti_two(out, semigroup, answer),
        Format::Svg | Format::Tikz | Format::Dot | Format::Html => {
            Err(unsupported(format!("{} is for `draw` and `report`", format.name())))
        }
    }
}
