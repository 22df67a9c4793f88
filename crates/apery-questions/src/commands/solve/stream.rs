//! A long list of solutions, which are found as they are written.

use std::sync::{Mutex, PoisonError};

use apery::{LinearSystem, Vectors};

use super::super::prelude::*;
use super::shown;
use crate::format::syntax::{JSON, integer, word};

/// It can be written once.
pub(super) struct Stream {
    system: LinearSystem,
    batches: Mutex<Box<dyn Iterator<Item = Result<Vectors>> + Send>>,
}

/// What stands before a row, between its entries, after it, and between two rows.
type Punctuation<'a> = [&'a str; 4];

impl Stream {
    pub(super) const FORMATS: [Format; 5] = [Format::Text, Format::Json, Format::Csv, Format::Tsv, Format::FourTiTwo];

    pub(super) fn new(system: LinearSystem, batches: impl Iterator<Item = Result<Vectors>> + Send + 'static) -> Self {
        Stream { system, batches: Mutex::new(Box::new(batches)) }
    }

    /// Returns their number.
    fn rows(&self, out: &mut Out, [before, comma, after, between]: Punctuation) -> io::Result<u64> {
        let mut count = 0;
        for batch in &mut *self.batches.lock().unwrap_or_else(PoisonError::into_inner) {
            let batch = batch.map_err(io::Error::other)?;
            let width = batch.width();
            for row in 0..batch.len() {
                if count > 0 {
                    out.write_all(between.as_bytes())?;
                }
                out.write_all(before.as_bytes())?;
                match batch.entries().as_i64() {
                    Some(words) => joined(out, comma, &words[row * width..][..width], |out, &entry| word(out, entry))?,
                    None => joined(out, comma, &batch.get(row).unwrap_or_default(), integer)?,
                }
                out.write_all(after.as_bytes())?;
                count += 1;
            }
            out.end_line()?;
        }
        Ok(count)
    }
}

impl Answer for Stream {
    fn record(&self) -> Result<Record<'_>> {
        Err(refusal("a list that streams is written, and not kept"))
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let system = &self.system;
        match format {
            Format::Text => {
                shown::text(system, out)?;
                writeln!(out, "solutions {}:", shown::unknowns(system))?;
                let count = self.rows(out, ["  (", ", ", ")\n", ""])?;
                writeln!(out, "{} in all", counted(count, "solution"))
            }
            Format::Json => {
                write!(out, "{{")?;
                for (key, value) in system.keys() {
                    write!(out, "\"{key}\":")?;
                    JSON.write(out, &value)?;
                    write!(out, ",")?;
                }
                write!(out, "\"solutions\":[")?;
                let count = self.rows(out, ["[", ",", "]", ","])?;
                writeln!(out, "],\"directions\":[],\"free\":[],\"count\":{count}}}")
            }
            Format::Csv | Format::Tsv => {
                writeln!(out, "{}", system.variables().join(format.separator()))?;
                self.rows(out, ["", format.separator(), "\n", ""]).map(drop)
            }
            Format::FourTiTwo => {
                let count = system.count().map_err(io::Error::other)?.unwrap_or_default();
                table::write_size(out, count, system.variables().len())?;
                self.rows(out, ["", " ", "\n", ""]).map(drop)
            }
            unlisted => unlisted.lacking(),
        }
    }

    fn streams(&self) -> bool {
        true
    }
}
