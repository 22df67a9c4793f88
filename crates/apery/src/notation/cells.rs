//! The cells of a table: which columns are data, and the number in each cell.

use super::context::Context;
use super::grammar::{self, Item, Term};
use super::words::{LABELS, Named, Role, is_missing, is_word, named, no_generators, starts_number};
use crate::base::bytes::Bytes;
use crate::base::place::{error_at, placed, quoted};
use crate::{Error, ErrorKind, Field, Int, Result};

/// Names of a column of running numbers, and of a column of text.
const INDICES: [&str; 8] = ["", "index", "id", "line", "no", "no.", "nr", "row"];
const REMARKS: [&str; 8] = ["name", "label", "note", "notes", "comment", "comments", "remark", "remarks"];

/// A line with something on it, and where it starts in the file.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) start: usize,
    pub(super) text: &'a str,
}

/// The one whole number in a cell.
pub(super) fn integer(cell: &str, context: &Context) -> Result<Int> {
    if let Ok(number) = cell.parse::<i64>() {
        return Ok(number.into());
    }
    // 6,0 and 6,00 are whole numbers with a decimal comma.
    let whole = [",0", ",00"].iter().find_map(|zeros| cell.strip_suffix(zeros)).unwrap_or(cell);
    match &mut grammar::plain_list(whole, context)?[..] {
        [Item { term: Term::Number(number), .. }] if !cell.contains(['#', '%', '/']) => Ok(std::mem::take(number)),
        [_, _, ..] => Err(Error::input(format!(
            "{} is ambiguous: it may be several numbers, a decimal, or have its thousands grouped; write digits only",
            quoted(cell)
        ))),
        _ => Err(Error::input(format!("expected a number, got {}", quoted(cell)))),
    }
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

    fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.rows.len()).map(move |row| self.cell(row, column))
    }

    /// The name of each column in lower case, without a number at its end.
    fn stems(&self) -> Vec<String> {
        let stem = |name: &String| name.trim_end_matches(|c: char| c.is_numeric() || "_ :".contains(c)).to_lowercase();
        // pandas names its columns by numbers alone.
        self.names
            .iter()
            .flatten()
            .map(|name| Some(stem(name)).filter(|stem| !stem.is_empty() || name.is_empty()).unwrap_or("#".into()))
            .collect()
    }

    /// Whether a column is plainly no data: unnamed and empty, the rows' labels or index, or remarks.
    /// Anything else must be read as numbers, so that a missing or mistyped one is an error.
    fn is_aside(&self, column: usize, is_first: bool, stems: &[String]) -> bool {
        let (mut cells, name) = (self.column(column), stems.get(column).map(String::as_str));
        let is_in_a_series = || stems.iter().filter(|other| !other.is_empty() && Some(&other[..]) == name).count() > 1;
        if cells.clone().all(str::is_empty) {
            return name.is_none_or(|name| name.is_empty() || REMARKS.contains(&name));
        }
        let counts_rows = |from: usize| cells.clone().zip(from..).all(|(cell, n)| cell.parse() == Ok(n));
        let is_text = |cell: &str| is_word(cell) && !is_missing(cell) && !cell.starts_with('#');
        match name {
            Some("unnamed") => true,
            Some(name) if is_first && stems.len() > 1 && INDICES.contains(&name) && !is_in_a_series() => true,
            Some("i")
                if is_first
                    && self.rows.len() > 1
                    && !stems.iter().any(|other| other == "j")
                    && !is_in_a_series()
                    && (counts_rows(0) || counts_rows(1)) =>
            {
                true
            }
            Some(name) if REMARKS.contains(&name) => stems.len() > 1,
            Some(_) => {
                cells.all(|cell| is_text(cell) && (self.rows.len() > 1 || !cell.contains(char::is_numeric)))
                    && !is_in_a_series()
            }
            None if self.rows.len() == 1 => {
                is_first && cells.all(|cell| cell == "S" || LABELS.contains(&&cell.to_lowercase()[..]))
            }
            None => is_first && cells.all(is_text),
        }
    }

    /// Refuses the header of an answer that is no list of generators.
    fn check_names(&self, stems: &[String]) -> Result<()> {
        let Some(names) = &self.names else { return Ok(()) };
        let has = |stem: &str| stems.iter().any(|other| other == stem);
        let is_numbered = |letter: &str| names.iter().any(|name| *name == format!("{letter}1"));
        let has_zero_row = || self.rows.iter().any(|row| row.iter().all(|cell| cell == "0"));
        let is_of_a_census =
            |stem: &String| stem == "largest_generator" || Field::all().any(|field| field.name() == stem);
        let is_ours = (is_numbered("y")
            && stems.iter().all(|stem| stem == "x" || stem == "y")
            && names[names.len() - 1].starts_with('y')
            && stems.is_sorted())
            || (is_numbered("x") && stems.iter().all(|stem| stem == "x") && has_zero_row())
            || ["ray", "facet"]
                .iter()
                .any(|own| is_numbered(own) && stems.iter().all(|stem| stem == own || stem == "kind"))
            || (has("degree") && (has("rank") || has("coefficient")))
            || (has("row") && has("column") && has("coefficient"))
            || (has("count") && stems.iter().any(is_of_a_census) && !has("generators"))
            || (has("element") && stems.len() > 1 && !has("generators"));
        if is_numbered("gaps") && stems.iter().all(|stem| stem == "gaps") {
            return Err(Error::input(
                "these gaps are ambiguous: they do not tell the cone that they lie in; for N^d, write `gaps: [[…], …]`. \
                 An answer in JSON can be read back",
            ));
        }
        match names.iter().find(|name| named(name) == Named::Answer).filter(|_| !has("generators")) {
            Some(name) => Err(no_generators(name)),
            None if is_ours => Err(no_generators(&names.join(","))
                .reworded(|reason| format!("{reason}; if these are generators, rename the columns"))),
            None => Ok(()),
        }
    }

    /// The columns that hold the semigroup, and what they are of it.
    fn data_columns(&self, role: Role, context: &Context) -> Result<(Role, Vec<usize>)> {
        let (width, stems) = (self.rows.iter().map(Vec::len).max().unwrap_or(0), self.stems());
        self.check_names(&stems)?;
        let first_filled =
            self.rows.iter().filter_map(|row| row.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
        let role_of = |column: usize| match stems
            .get(column)
            .map(|stem| named(if stem == "gap" && stems.len() > 1 { "gaps" } else { stem }))
        {
            Some(Named::As(role)) => Some(role),
            _ => None,
        };
        let mut columns = Vec::new();
        for column in 0..width {
            context.budget.check()?;
            columns.extend((!self.is_aside(column, column == first_filled, &stems)).then_some(column));
        }
        let said = [Role::Generators, Role::Gaps, Role::Elements]
            .into_iter()
            .find(|&role| columns.iter().any(|&column| role_of(column) == Some(role)));
        columns.retain(|&column| said.is_none() || role_of(column) == said);
        for column in (0..width).filter(|column| columns.binary_search(column).is_err()) {
            if self.column(column).any(|cell| cell.split_whitespace().any(starts_number)) {
                let name = self.names.as_ref().and_then(|names| names.get(column)).filter(|name| !name.is_empty());
                context.note(name.map_or("passed over the first column as an index".into(), |name| {
                    format!("passed over the column {}", quoted(name))
                }));
            }
        }
        Ok((said.unwrap_or(role), columns))
    }

    pub(super) fn numbers(
        &self,
        role: Role,
        separator: Option<char>,
        context: &Context,
    ) -> Result<(Role, Vec<Vec<Int>>)> {
        let (width, budget) = (self.rows.iter().map(Vec::len).max().unwrap_or(0), context.budget);
        let _memory = budget.reserve(Bytes::of::<Int>() * 2 * width * self.rows.len(), "the file's table")?;
        let (role, columns) = self.data_columns(role, context)?;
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
            cell => integer(cell, context).map_err(|error| {
                let Line { start, text } = self.lines[row];
                let (offset, length) = text.find(cell).map_or((0, text.len()), |offset| (offset, cell.len()));
                placed(error, self.text, start + offset..start + offset + length)
            }),
        };
        (0..self.rows.len())
            .filter(|&row| columns.iter().any(|&column| !self.cell(row, column).is_empty()))
            .map(|row| budget.check().and_then(|()| columns.iter().map(|&column| number(row, column)).collect()))
            .collect::<Result<_>>()
            .map(|rows| (role, rows))
    }
}
