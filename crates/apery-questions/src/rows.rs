//! An answer that is a long table, whose rows are computed as they are written.

use std::io::{self, Write};
use std::ops::ControlFlow;

use apery::{Result, Semigroup, Value};

use crate::format::syntax::{CELL, JSON, joined};
use crate::format::{export, latex, table, text};
use crate::{Answer, Data, Dialect, Format, Out, Question, Record};

/// The values of the first columns, and why the others are missing, if they are.
pub(crate) type Row = (Vec<Value>, Option<String>);
pub(crate) type Produce = Box<dyn Fn(&mut dyn FnMut(Row) -> ControlFlow<()>) -> Result<()> + Send + Sync>;

/// What all rows are about.
pub(crate) enum Subject {
    Semigroup(Semigroup),
    /// As it was read. A row of a family may have an error.
    Family(String),
}

impl Subject {
    fn entry(&self) -> (&'static str, Data<'_>) {
        match self {
            Subject::Semigroup(s) => ("generators", Data::generators(s)),
            Subject::Family(text) => ("family", Data::Text(text.clone())),
        }
    }
}

pub(crate) struct Rows {
    pub(crate) subject: Subject,
    /// The JSON key of the list.
    pub(crate) key: &'static str,
    pub(crate) columns: Vec<&'static str>,
    pub(crate) produce: Produce,
}

impl Rows {
    /// Those of a finding but the last, 4ti2's, which holds one matrix.
    pub(crate) const FORMATS: &[Format] = Format::OF_FINDINGS.split_last().expect("there are formats").1;

    /// Python takes its answer whole, so there the rows are computed at once, where the work can be interrupted.
    /// So they are if their algorithms are recorded.
    pub(crate) fn answer(self, question: &Question) -> Result<Box<dyn Answer>> {
        if question.dialect == Dialect::Command && !question.scrutiny.is_recorded() {
            return Ok(Box::new(self));
        }
        let rows = self.all()?;
        let produce = Box::new(move |visit: &mut dyn FnMut(Row) -> ControlFlow<()>| {
            let _ = rows.iter().cloned().try_for_each(visit);
            Ok(())
        });
        Ok(Box::new(Rows { produce, ..self }))
    }

    fn all(&self) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        (self.produce)(&mut |row| {
            rows.push(row);
            ControlFlow::Continue(())
        })?;
        Ok(rows)
    }

    fn keys<'a>(&self, (values, error): Row) -> Record<'a> {
        let known = self.columns.iter().copied().zip(values.into_iter().map(Data::owned));
        known.chain(error.map(|error| ("error", Data::Text(error)))).collect()
    }

    fn each(&self, out: &mut Out, mut write: impl FnMut(&mut Out, Row) -> io::Result<()>) -> io::Result<()> {
        let mut written = Ok(());
        let produced = (self.produce)(&mut |row| {
            written = write(out, row).and_then(|()| out.end_line());
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written.and(produced.map_err(io::Error::other))
    }

    /// The first rows set the widths of the columns.
    fn text(&self, out: &mut Out) -> io::Result<()> {
        const MEASURED: usize = 64;
        if let Subject::Family(text) = &self.subject {
            writeln!(out, "The family {text}:")?;
        }
        let mut waiting = vec![self.columns.iter().map(|name| text::in_words(name)).collect::<Vec<String>>()];
        let mut widths = vec![0; self.columns.len() + 1];
        let mut flush = |out: &mut Out, waiting: &mut Vec<Vec<String>>| {
            for cells in waiting.iter() {
                widths
                    .iter_mut()
                    .zip(&cells[..cells.len() - 1])
                    .for_each(|(width, cell)| *width = cell.chars().count().clamp(*width, 60.max(*width)));
            }
            waiting.drain(..).try_for_each(|cells| {
                let padded: Vec<String> =
                    cells.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
                writeln!(out, "{}", padded.join("  ").trim_end())
            })
        };
        let mut count = 0usize;
        let outcome = self.each(out, |out, (values, error)| {
            let cell = |(name, value): (&&str, &Value)| {
                Out::string(out.whole, None, |out| out.value(name, value)).trim_end().to_owned()
            };
            waiting.push(self.columns.iter().zip(&values).map(cell).chain(error).collect());
            count = count.saturating_add(1);
            if count >= MEASURED { flush(out, &mut waiting) } else { Ok(()) }
        });
        flush(out, &mut waiting).and(outcome)
    }
}

impl Answer for Rows {
    fn record(&self) -> Result<Record<'_>> {
        let rows = self.all()?;
        let list = Data::List(rows.len(), Box::new(move |i| Data::Record(self.keys(rows[i].clone()))));
        Ok(vec![self.subject.entry(), (self.key, list)])
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let whole = || self.record().map_err(io::Error::other);
        match format {
            Format::Text => self.text(out),
            Format::Json => {
                let (key, subject) = self.subject.entry();
                write!(out, "{{\"{key}\":")?;
                JSON.write(out, &subject)?;
                write!(out, ",\"{}\":[", self.key)?;
                let mut comma = "";
                self.each(out, |out, row| {
                    out.write_all(std::mem::replace(&mut comma, ",").as_bytes())
                        .and_then(|()| JSON.write(out, &Data::Record(self.keys(row))))
                })?;
                writeln!(out, "]}}")
            }
            Format::Csv | Format::Tsv => {
                let mut names = self.columns.clone();
                if matches!(self.subject, Subject::Family(_)) {
                    names.push("error");
                }
                writeln!(out, "{}", names.join(format.separator()))?;
                self.each(out, |out, (values, error)| {
                    let mut cells: Vec<Data> = values.into_iter().map(Data::owned).collect();
                    cells.resize_with(names.len() - usize::from(error.is_some()), || Data::Null);
                    cells.extend(error.map(Data::Text));
                    table::csv_row(out, format, &cells)
                })
            }
            Format::Latex => {
                let heads: Vec<String> = self.columns.iter().map(|name| latex::words(&text::in_words(name))).collect();
                writeln!(
                    out,
                    "\\begin{{tabular}}{{{}}}\n  {} \\\\ \\hline",
                    "r".repeat(heads.len()),
                    heads.join(" & ")
                )?;
                self.each(out, |out, (values, _)| {
                    write!(out, "  ")?;
                    joined(out, " & ", self.columns.iter().zip(&values), |out, (name, value)| match value {
                        Value::Integer(_) => write!(out, "$")
                            .and_then(|()| CELL.write(out, &Data::value(value)))
                            .and_then(|()| write!(out, "$")),
                        _ => latex::value(out, value, text::SEQUENCES.contains(name)),
                    })?;
                    writeln!(out, " \\\\")
                })?;
                writeln!(out, "\\end{{tabular}}")
            }
            Format::Gap => export::gap_record(out, whole()?),
            Format::Singular => export::singular(out, whole()?, None),
            Format::Macaulay2 => export::macaulay2(out, whole()?, None),
            unlisted => unlisted.lacking(),
        }
    }

    fn streams(&self) -> bool {
        true
    }
}
