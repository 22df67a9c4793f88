//! Text and CSV files: comments and titles, then notation or rows of numbers.

use std::borrow::Cow;

use super::cells::{Line, Table};
use super::context::Context;
use super::description::{Description, Layout};
use super::lexer::is_blank;
use super::meaning::describe;
use super::words::{BRACKETS, LABELS, Named, Role, SEPARATORS, is_word, named};
use super::{macaulay2, matrices, printed, titles};
use crate::base::bytes::Bytes;
use crate::{Error, Int, Remedy, Result};

pub(super) fn read(text: &str, is_csv: bool, context: &Context) -> Result<Description> {
    let budget = context.budget;
    let _memory =
        budget.reserve(Bytes(160) * text.matches(['\n', ' ', '\t', ';', '|', ',']).count(), "the file's table")?;
    if let Some(description) = macaulay2::read(text, context)? {
        return Ok(description);
    }
    let text = &*with_cells_unbroken(text);
    let is_filler = |c: char| is_blank(c) || SEPARATORS.contains(&c) || c == '"';
    let lines: Vec<Line> = (text.lines())
        .map(|line| Line { start: line.as_ptr().addr() - text.as_ptr().addr(), text: without_comment(line) })
        .filter(|line| !line.text.chars().all(is_filler) && !is_rule(line.text))
        .collect();
    let titles = titles::count(&lines, context);
    let (header, data) = (lines[..titles].last().filter(|line| !line.text.starts_with("sep=")), &lines[titles..]);
    let Some(first) = data.first() else {
        return Err(Error::input("expected at least one nonzero generator, but there is only blank space"));
    };
    let role = titles::role(&lines[..titles], first.text.contains(char::is_alphabetic), context)?;
    for read in [printed::read, printed::read_frame] {
        if let Some(description) = read(&lines, titles, role, context)? {
            return Ok(description);
        }
    }
    if titles > 0 && !is_csv && matrices::stated_size(data.iter().map(|line| line.text)).is_some() {
        context.note("took the first row as generators, though it may be the size of a 4ti2 matrix");
    }

    let separator = SEPARATORS
        .into_iter()
        .find(|&c| data.iter().any(|line| line.text.split('"').step_by(2).any(|part| part.contains(c))));
    let rows =
        data.iter().map(|line| budget.check().map(|()| cells(line.text, separator))).collect::<Result<Vec<_>>>()?;
    let filled = |row: &Vec<String>| row.iter().filter(|cell| !cell.is_empty()).count();
    let is_ragged = rows.iter().any(|row| filled(row) != filled(&rows[0]));
    let names = header
        .map(|line| cells(line.text, separator.or(Some('\t')).filter(|_| rows[0].len() == 1).or(separator)))
        .filter(|names| names.len() == rows[0].len());
    // Our own CSV has the whole list in one cell.
    let column = names.iter().flatten().position(|name| name == "generators");
    if let ([row], Some(column)) = (&rows[..], column.filter(|_| first.text.contains('['))) {
        let cell =
            if row[column].starts_with('[') { format!("Semigroup({})", row[column]) } else { row[column].clone() };
        return describe(&cell, Role::Generators, context);
    }
    let is_wrapped =
        first.text.trim_end().ends_with([',', ';']) && rows[rows.len() - 1].last().is_some_and(|cell| !cell.is_empty());
    let is_plain_text = !is_csv && names.is_none() && !first.text.contains(['"', '|']);
    let is_label = |word: &&str| {
        first
            .text
            .to_lowercase()
            .split_once(*word)
            .is_some_and(|(before, after)| before.trim().is_empty() && !after.starts_with(SEPARATORS))
    };
    let is_notation = data
        .iter()
        .any(|line| line.text.contains(BRACKETS) || line.text.contains(['=', '\\']) || line.text.contains(".."))
        || LABELS.iter().any(is_label);
    // One quoted cell is a list, unless its commas could group thousands.
    let is_one_list =
        matches!(&rows[..], [row] if filled(row) == 1 && row[0].split(',').skip(1).any(|group| group.len() != 3));
    if !is_notation && is_plain_text && is_ragged && !is_wrapped && !is_one_list_in_lines(&rows) {
        let message = "these rows are ambiguous: they differ in length; for one list, end each line with a comma, \
                       and for vectors mend the odd row";
        return Err(Error::input(message).with(Remedy::Batch));
    }
    if is_notation
        || is_one_list
        || (is_plain_text && (is_ragged || is_wrapped || (rows.len() == 1 && !is_word(&rows[0][0]))))
    {
        if !is_notation && rows.len() > 1 && is_ragged && !is_wrapped {
            context.note("took rows of unequal length as one list");
        } else if !is_notation && rows.len() > 1 && !is_ragged && filled(&rows[0]) > 1 {
            context.note("took rows that end with a separator as one list, though they may be a matrix");
        }
        // Blank out the titles, so that errors keep their line numbers.
        let body = text[first.start..].trim_end_matches(|c| c != ';' && c != ',' && is_filler(c) && c != '"');
        let unquoted =
            body.strip_prefix('"').and_then(|body| body.strip_suffix('"')).filter(|inner| !inner.contains('"'));
        let blank = "\n".repeat(text[..first.start].matches('\n').count());
        return describe(&format!("{blank}{}", unquoted.unwrap_or(body)), role, context);
    }
    let role = match named(&rows[0][0]) {
        Named::As(label) if rows.len() == 1 => label,
        _ => role,
    };
    let has_names = names.is_some();
    let (role, numbers) = Table { text, lines: data, rows, names }.numbers(role, separator, context)?;
    if (numbers.len() == 1 || numbers[0].len() == 1) && !context.transpose {
        return Description::of_numbers(role, numbers.concat(), context);
    }
    let counts_from =
        |from: i64, entries: &mut dyn Iterator<Item = &Int>| entries.zip(from..).all(|(entry, n)| *entry == n);
    if !has_names && counts_from(0, &mut numbers[0].iter()) {
        context.note("took the first row 0, 1, … as a generator, though it may be a header");
    }
    // pandas prints a name of the columns over the index.
    let may_have_an_index = !has_names || (separator.is_none() && numbers.len() > 2);
    if may_have_an_index && (0..2).any(|from| counts_from(from, &mut numbers.iter().map(|row| &row[0]))) {
        context.note("took the first column as a coordinate, though it may number the rows");
    }
    Description::of_matrix(role, numbers, if has_names { Layout::Rows } else { Layout::Unstated }, context)
}

/// Whether rows of unequal length are surely one list: there are only two, or they ascend, or only the last is short.
fn is_one_list_in_lines(rows: &[Vec<String>]) -> bool {
    let Ok(numbers) =
        rows.iter().flatten().filter(|cell| !cell.is_empty()).map(|cell| cell.parse()).collect::<Result<Vec<Int>>>()
    else {
        return true;
    };
    let is_filled = rows[..rows.len() - 1].iter().all(|row| row.len() == rows[0].len() && row.len() > 3);
    numbers.is_sorted() || ((rows.len() == 2 || is_filled) && numbers.iter().all(Int::is_positive))
}

/// A line end after a digit may end a row of a matrix, as a semicolon does.
fn in_one_line(cell: &str) -> String {
    let joint = |line: &str| if line.trim_end().ends_with(|c: char| c.is_ascii_digit()) { ";" } else { " " };
    let joined = |line: &str| line.strip_suffix('\n').map_or(line.into(), |line| format!("{line}{}", joint(line)));
    cell.split_inclusive('\n').map(joined).collect()
}

/// `text` with no line end within a quoted cell.
fn with_cells_unbroken(text: &str) -> Cow<'_, str> {
    let is_boundary = |c: char| c == '\n' || SEPARATORS.contains(&c);
    let mut unbroken = Cow::Borrowed(text);
    let mut quotes = text.match_indices('"').map(|(place, _)| place);
    while let Some(open) = quotes.next() {
        if !text[..open].chars().next_back().is_none_or(is_boundary) {
            continue;
        }
        // A quotation mark within a cell is written twice.
        let mut close = quotes.next();
        while close.is_some_and(|place| text[place + 1..].starts_with('"')) {
            close = quotes.nth(1);
        }
        let Some(close) = close.filter(|place| text[place + 1..].chars().next().is_none_or(is_boundary)) else {
            continue;
        };
        if text[open..close].contains('\n') {
            unbroken.to_mut().replace_range(open..close, &in_one_line(&text[open..close]));
        }
    }
    unbroken
}

fn without_comment(line: &str) -> &str {
    let is_comment = ["%", "//", "-- "].iter().any(|mark| line.trim_start().starts_with(mark));
    // A spreadsheet's #N/A and #### stand for a number that is missing.
    let is_mark = |&(at, _): &(usize, &str)| {
        !["#N/A", "#VALUE!", "#REF!", "#NUM!", "#DIV/0!", "#NAME?"].iter().any(|error| line[at..].starts_with(error))
    };
    if is_comment { "" } else { &line[..line.match_indices('#').find(is_mark).map_or(line.len(), |(at, _)| at)] }
}

/// A line of dashes under a header.
fn is_rule(line: &str) -> bool {
    line.contains("--") && line.chars().all(|c| "-|:+ \t".contains(c))
}

/// At least one cell.
fn cells(line: &str, separator: Option<char>) -> Vec<String> {
    Some(split(line, separator)).filter(|cells| !cells.is_empty()).unwrap_or_else(|| vec![line.into()])
}

fn split(line: &str, separator: Option<char>) -> Vec<String> {
    let trimmed = |cell: &str| {
        cell.trim_matches(is_blank).trim_matches('"').trim_start_matches('\'').trim_matches(is_blank).to_owned()
    };
    let is_spaced_expression = [" + ", " - ", " * ", " ^ "].iter().any(|operator| line.contains(operator));
    let Some(separator) = separator.or((line.contains('"') || is_spaced_expression).then_some('\t')) else {
        return line.split([' ', '\u{3000}']).map(trimmed).filter(|cell| !cell.is_empty()).collect();
    };
    if !line.contains('"') {
        return line.split(separator).map(trimmed).collect();
    }
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).delimiter(separator as u8).from_reader(line.as_bytes());
    reader.records().flatten().take(1).flat_map(|record| record.iter().map(trimmed).collect::<Vec<_>>()).collect()
}
