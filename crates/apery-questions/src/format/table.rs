//! Answers as one table: CSV, or a matrix for 4ti2.

use std::io::{self, Write};

use apery::{Element, InputFormat, Int, Integers, Semigroup, Vectors};

use super::syntax::{CELL, integer, joined};
use super::unsupported;
use crate::{Data, Format, Out, Record};

/// After the size of a matrix, this tells our reader that it is not the generators. Other programs skip it as space,
/// where a comment would break them.
const NO_GENERATORS: &str = "\t";

/// How an answer is a table.
pub(crate) enum Table<'a> {
    /// Its main list: rows of integers, under the names of their columns.
    Matrix(Vec<String>, Box<dyn ExactSizeIterator<Item = Vec<Int>> + 'a>),
    /// Several lists under the same columns, each with a word for its rows in a first column of this name. 4ti2 gets one matrix after another.
    Lists(&'static str, Vec<String>, Vec<(&'static str, &'a Vectors)>),
    /// One row of its keys, which is no matrix for 4ti2.
    Keys,
    /// One row of its keys, and the generators for 4ti2.
    KeysOrGenerators,
}

impl<'a> Table<'a> {
    pub fn new(columns: Vec<String>, rows: impl ExactSizeIterator<Item = Vec<Int>> + 'a) -> Self {
        Table::Matrix(columns, Box::new(rows))
    }

    pub fn column(name: &str, list: &'a Integers) -> Self {
        Self::new(vec![name.into()], list.iter().map(|n| vec![n]))
    }

    pub fn vectors(name: &str, vectors: &'a Vectors) -> Self {
        Self::new(numbered(name, vectors.width()), vectors.iter())
    }
}

pub(crate) fn numbered(name: &str, count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("{name}{i}")).collect()
}

/// The names of the columns that hold one element of `s`.
pub(crate) fn element_columns(name: &str, s: &Semigroup) -> Vec<String> {
    if matches!(s, Semigroup::Numerical(_)) { vec![name.into()] } else { numbered(name, s.ambient_dimension()) }
}

/// The first line of a matrix for 4ti2 that is not the generators.
pub(crate) fn write_size(out: &mut Out, rows: impl std::fmt::Display, columns: usize) -> io::Result<()> {
    writeln!(out, "{rows} {columns}{NO_GENERATORS}")
}

fn write_rows(out: &mut Out, rows: impl Iterator<Item = Vec<Int>>, separator: &str) -> io::Result<()> {
    for row in rows {
        joined(out, separator, &row, integer)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// One row of CSV.
pub fn csv_row(out: &mut Out, format: Format, cells: &[Data]) -> io::Result<()> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(format.separator().as_bytes()[0])
        .buffer_capacity(256)
        .from_writer(Vec::new());
    for cell in cells {
        writer.write_field(match cell {
            // A spreadsheet would run text that starts like a formula.
            Data::Text(words) if words.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) => {
                format!("'{words}")
            }
            Data::Text(words) => words.clone(),
            other => Out::string(true, None, |out| CELL.write(out, other)),
        })?;
    }
    writer.write_record(None::<&[u8]>)?;
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}

pub(crate) fn csv(out: &mut Out, format: Format, table: Table, record: Record) -> io::Result<()> {
    let separator = format.separator();
    match table {
        Table::Matrix(columns, rows) => {
            writeln!(out, "{}", columns.join(separator)).and_then(|()| write_rows(out, rows, separator))
        }
        Table::Lists(kind, columns, lists) => {
            writeln!(out, "{kind}{separator}{}", columns.join(separator))?;
            for (kind, row) in lists.iter().flat_map(|(kind, list)| list.iter().map(move |row| (kind, row))) {
                write!(out, "{kind}{separator}")?;
                write_rows(out, [row].into_iter(), separator)?;
            }
            Ok(())
        }
        Table::Keys | Table::KeysOrGenerators => {
            let (keys, cells): (Vec<&str>, Vec<Data>) = record.into_iter().unzip();
            writeln!(out, "{}", keys.join(separator)).and_then(|()| csv_row(out, format, &cells))
        }
    }
}

pub(crate) fn four_ti_two(out: &mut Out, s: Option<&Semigroup>, table: Table) -> io::Result<()> {
    match (table, s) {
        (Table::Matrix(columns, rows), _) => {
            write_size(out, rows.len(), columns.len())?;
            write_rows(out, rows, " ")
        }
        (Table::Lists(.., lists), _) => lists.iter().try_for_each(|(_, list)| {
            write_size(out, list.len(), list.width())?;
            write_rows(out, list.iter(), " ")
        }),
        (Table::KeysOrGenerators, Some(s)) => {
            let generators: Vec<Element> = s.generators().iter().collect();
            if out.file.and_then(InputFormat::of_path) == Some(InputFormat::FourTiTwoRows) {
                writeln!(out, "{} {}", generators.len(), s.ambient_dimension())?;
                return write_rows(out, generators.iter().map(|a| a.coordinates().to_vec()), " ");
            }
            let row = |c: usize| generators.iter().map(|a| a.coordinates()[c].clone()).collect();
            writeln!(out, "{} {}", s.ambient_dimension(), generators.len())?;
            write_rows(out, (0..s.ambient_dimension()).map(row), " ")
        }
        (Table::Keys | Table::KeysOrGenerators, _) => Err(unsupported(format!(
            "this answer is no matrix, so it has no 4ti2 format; {}",
            out.other_format("json")
        ))),
    }
}
