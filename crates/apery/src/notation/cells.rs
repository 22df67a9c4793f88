//! The cells of a table: which columns are data, and the number in each cell.

use super::grammar::{self, Item, Term};
use super::words::{LABELS, is_missing, is_word};
use crate::base::place::{error_at, placed, quoted};
use crate::{Budget, Error, ErrorKind, Int, Result};

/// Names of a column of running numbers, and of a column of text.
const INDICES: [&str; 8] = ["", "index", "id", "i", "no", "no.", "nr", "row"];
const REMARKS: [&str; 8] = ["name", "label", "note", "notes", "comment", "comments", "remark", "remarks"];

/// A line with something on it, and where it starts in the file.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) start: usize,
    pub(super) text: &'a str,
}

/// The one whole number in a cell.
pub(super) fn integer(cell: &str, budget: &Budget) -> Result<Int> {
    if let Ok(number) = cell.parse::<i64>() {
        return Ok(number.into());
    }
    // 6,0 and 6,00 are whole numbers with a decimal comma.
    let whole = [",0", ",00"].iter().find_map(|zeros| cell.strip_suffix(zeros)).unwrap_or(cell);
    match &mut grammar::plain_list(whole, budget)?[..] {
        [Item { term: Term::Number(number), .. }] if !cell.contains(['#', '%']) => Ok(std::mem::take(number)),
        [_, _, ..] => Err(Error::input(format!(
            "{} is ambiguous: it may be several numbers, a decimal, or have its thousands grouped; write digits only",
            quoted(cell)
        ))),
        _ => Err(Error::input(format!("expected a number, got {}", quoted(cell)))),
    }
}

/// `error`, which came from reading one cell, placed in the whole file.
pub(super) fn relocated(error: &Error, text: &str, start: usize, length: usize) -> Error {
    placed(error.clone(), text, start..start + length)
}

pub(super) struct Table<'a> {
    pub(super) text: &'a str,
    pub(super) lines: &'a [Line<'a>],
    pub(super) rows: Vec<Vec<String>>,
    /// The header, if it has a name for each column.
    pub(super) names: Option<Vec<String>>,
}

impl Table<'_> {
    fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row].get(column).map_or("", |cell| cell)
    }

    fn error(&self, row: usize, message: &str) -> Error {
        error_at(
            ErrorKind::Input,
            self.text,
            self.lines[row].start..self.lines[row].start + self.lines[row].text.len(),
            message,
        )
    }

    /// Whether a column is plainly no data: unnamed and empty, the rows' labels or running numbers, or remarks.
    /// Anything else must be read as numbers, so that a missing or mistyped one is an error.
    fn is_aside(&self, column: usize, is_first: bool) -> bool {
        let mut cells = (0..self.rows.len()).map(|row| self.cell(row, column));
        let stem =
            |name: &String| name.trim_end_matches(|c: char| c.is_numeric() || c == '_' || c == ' ').to_lowercase();
        let stems: Vec<String> = self.names.iter().flatten().map(stem).collect();
        let name = stems.get(column).map(String::as_str);
        let is_in_a_series = stems.iter().filter(|other| !other.is_empty() && Some(&other[..]) == name).count() > 1;
        if cells.clone().all(str::is_empty) {
            return name.is_none_or(|name| name.is_empty() || REMARKS.contains(&name));
        }
        let counts_rows = |from: usize| cells.clone().zip(from..).all(|(cell, n)| cell.parse() == Ok(n));
        if is_first
            && self.rows.len() > 1
            && name.is_some_and(|name| INDICES.contains(&name))
            && (counts_rows(0) || counts_rows(1))
        {
            return true;
        }
        let is_text = |cell: &str| is_word(cell) && !is_missing(cell) && !cell.starts_with('#');
        match name {
            Some(name) if REMARKS.contains(&name) => cells.all(|cell| cell.parse::<Int>().is_err()),
            Some(_) => {
                !is_in_a_series
                    && cells.all(|cell| is_text(cell) && (self.rows.len() > 1 || !cell.contains(char::is_numeric)))
            }
            None if self.rows.len() == 1 => {
                is_first && cells.all(|cell| cell == "S" || LABELS.contains(&&cell.to_lowercase()[..]))
            }
            None => is_first && cells.all(is_text),
        }
    }

    pub(super) fn numbers(&self, separator: Option<char>, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let _memory =
            budget.reserve(width.saturating_mul(self.rows.len() * 2 * size_of::<Int>()), "the file's table")?;
        let first_filled =
            self.rows.iter().filter_map(|row| row.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
        let columns: Vec<usize> = (0..width).filter(|&column| !self.is_aside(column, column == first_filled)).collect();
        if columns.iter().all(|&column| (0..self.rows.len()).all(|row| self.cell(row, column).is_empty())) {
            return Err(self.error(0, "expected at least one nonzero generator, but there is no number"));
        }

        let group = |cell: &String, lengths: std::ops::RangeInclusive<usize>| {
            lengths.contains(&cell.len()) && cell.bytes().all(|b| b.is_ascii_digit())
        };
        let is_grouped = |row: &Vec<String>| group(&row[0], 1..=3) && row[1..].iter().all(|cell| group(cell, 3..=3));
        let is_padded = |row: &Vec<String>| is_grouped(row) && row[1..].iter().any(|cell| cell.starts_with('0'));
        if matches!(separator, None | Some(','))
            && width > 1
            && self.names.is_none()
            && (self.rows.iter().any(is_padded) || (self.rows.len() > 1 && self.rows.iter().all(is_grouped)))
        {
            let message = "this is ambiguous: it may be several numbers, or one with its thousands grouped; write digits only, or name each column in a header";
            return Err(self.error(self.rows.iter().position(|row| row.len() > 1).unwrap_or(0), message));
        }
        let number = |row: usize, column: usize| match self.cell(row, column) {
            "" => Err(self.error(
                row,
                &format!(
                    "expected {} entries in this row, as in the others: the generators must have one dimension",
                    columns.len()
                ),
            )),
            cell => integer(cell, budget).map_err(|error| {
                let Line { start, text } = self.lines[row];
                let (offset, length) = text.find(cell).map_or((0, text.len()), |offset| (offset, cell.len()));
                relocated(&error, self.text, start + offset, length)
            }),
        };
        (0..self.rows.len())
            .filter(|&row| columns.iter().any(|&column| !self.cell(row, column).is_empty()))
            .map(|row| budget.check().and_then(|()| columns.iter().map(|&column| number(row, column)).collect()))
            .collect()
    }
}
