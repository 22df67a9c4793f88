//! An answer with the algorithms that gave it, in every format.

use std::io::{self, Write};

use apery::Result;

use crate::format::syntax::{GAP, JSON, MACAULAY2};
use crate::format::{export, table};
use crate::methods::Notes;
use crate::{Answer, Data, Format, Out, Record};

pub(crate) struct Examined {
    pub(crate) answer: Box<dyn Answer>,
    pub(crate) notes: Notes,
}

impl Examined {
    /// Whether `format` has a place for the notes. A matrix and a picture have none.
    pub(crate) fn holds_notes(&self, format: Format) -> bool {
        match format {
            Format::Csv | Format::Tsv => self.answer.is_one_row(),
            Format::FourTiTwo | Format::Svg | Format::Dot | Format::Html => false,
            _ => true,
        }
    }

    fn write_notes(&self, format: Format, out: &mut Out) -> io::Result<()> {
        match format {
            Format::Text => self.notes.lines().iter().try_for_each(|line| writeln!(out, "{line}")),
            Format::Latex | Format::Tikz => self.notes.lines().iter().try_for_each(|line| writeln!(out, "% {line}")),
            Format::Gap => self.notes.record().iter().try_for_each(|(key, names)| {
                write!(out, "answer.{key} := ")?;
                GAP.write(out, names)?;
                writeln!(out, ";;")
            }),
            Format::Singular => export::singular(out, self.notes.record(), None),
            Format::Macaulay2 => {
                write!(out, "answer = merge(answer, ")?;
                MACAULAY2.write(out, &Data::Record(self.notes.record()))?;
                writeln!(out, ", last);")
            }
            _ => Ok(()),
        }
    }
}

impl Answer for Examined {
    fn record(&self) -> Result<Record<'_>> {
        let mut record = self.answer.record()?;
        record.extend(self.notes.record());
        Ok(record)
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let record = || self.record().map_err(io::Error::other);
        match format {
            Format::Json => JSON.line(out, record()?),
            Format::Csv | Format::Tsv if self.answer.is_one_row() => {
                table::csv(out, format, table::Table::Keys, record()?)
            }
            _ => {
                self.answer.write(format, out)?;
                self.write_notes(format, out)
            }
        }
    }
}
