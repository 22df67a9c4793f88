//! Matrices that state their size, as 4ti2 and Normaliz write them.

use std::ops::Range;

use super::cells;
use super::context::Context;
use super::description::{Description, Layout};
use super::lexer::is_blank;
use super::words::Role;
use crate::base::bytes::Bytes;
use crate::base::place::{error_at, placed, quoted};
use crate::{Error, ErrorKind, Int, Remedy, Result};

/// The words of `text` outside comments.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    let code = text
        .split("/*")
        .enumerate()
        .map(|(i, part)| if i == 0 { part } else { part.split_once("*/").map_or("", |(_, code)| code) });
    code.flat_map(str::lines)
        .flat_map(|line| line.split('#').next().unwrap_or("").split(is_blank))
        .filter(|word| !word.is_empty())
}

/// The place of `part`, which is a slice of `text`.
pub(super) fn span_in(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

pub(super) fn error_in(text: &str, part: &str, message: &str) -> Error {
    error_at(ErrorKind::Input, text, span_in(text, part), message)
}

pub(super) fn count(text: &str, word: Option<&str>, what: &str) -> Result<usize> {
    let word = word.unwrap_or(&text[text.len()..]);
    word.parse()
        .ok()
        .filter(|n| *n > 0)
        .ok_or_else(|| error_in(text, word, &format!("expected the number of {what}, got {}", quoted(word))))
}

pub(super) fn entry(text: &str, word: &str, context: &Context) -> Result<Int> {
    cells::integer(word, context).map_err(|error| placed(error, text, span_in(text, word)))
}

/// The rows of a matrix of the stated size, which `words` must fill exactly.
fn rows(text: &str, words: &[&str], (rows, columns): (usize, usize), context: &Context) -> Result<Vec<Vec<Int>>> {
    let found = words.len();
    if rows.checked_mul(columns) != Some(found) {
        return Err(Error::input(format!("expected {rows} rows of {columns} entries, but there are {found} entries")));
    }
    let _memory = context.budget.reserve(Bytes::of::<Int>() * 4 * found, "the list of generators")?;
    let row = |row: &[&str]| {
        context.budget.check().and_then(|()| row.iter().map(|word| entry(text, word, context)).collect())
    };
    words.chunks(columns).map(row).collect()
}

/// The rows of a matrix that starts with its size, and their length. There may be none.
pub(super) fn sized_rows(text: &str, context: &Context) -> Result<(Vec<Vec<Int>>, usize)> {
    let _memory = context.budget.reserve(Bytes(8) * text.len(), "the file's matrix")?;
    let mut words = words(text);
    let height = match words.next() {
        Some("0") => 0,
        word => count(text, word, "rows")?,
    };
    let width = count(text, words.next(), "columns")?;
    Ok((rows(text, &words.collect::<Vec<_>>(), (height, width), context)?, width))
}

pub(super) fn four_ti_two(text: &str, layout: Layout, context: &Context) -> Result<Description> {
    count(text, words(text).next(), "rows")?;
    Description::of_matrix(Role::Generators, sized_rows(text, context)?.0, layout, context)
}

/// The size that the first of `lines` states, if the others are a matrix of that size.
pub(super) fn stated_size<'a>(mut lines: impl Iterator<Item = &'a str> + Clone) -> Option<(usize, usize)> {
    let size: Vec<_> = lines.next()?.split_whitespace().map(str::parse::<usize>).take(3).collect();
    let [Ok(rows @ 1..), Ok(columns)] = size[..] else { return None };
    let is_row = |line: &str| {
        line.split_whitespace().count() == columns
            && line.chars().all(|c| c.is_ascii_digit() || c == '-' || c.is_whitespace())
    };
    (lines.clone().count() == rows && lines.all(is_row)).then_some((rows, columns))
}

/// Whether a file of no known kind is a 4ti2 matrix.
pub(super) fn is_four_ti_two(text: &str, context: &Context) -> Result<bool> {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or("")).filter(|line| !line.trim().is_empty());
    match stated_size(lines) {
        None => Ok(false),
        Some((_, ..=2)) => {
            let message = "the first line is ambiguous: it may be generators, or the size of a 4ti2 matrix";
            Err(Error::input(message).with(Remedy::InputFormat))
        }
        Some((rows, columns)) => {
            // Any other reading has rows of unequal length, which are likely only if they ascend as one list.
            if rows > 1 && words(text).map(|word| word.parse::<i64>().ok()).is_sorted() {
                context.note(format!("took `{rows} {columns}` as the size of a 4ti2 matrix"));
            }
            Ok(true)
        }
    }
}

/// A matrix that we write, and that is not the generators, has a tab after its size. No other program minds that.
pub(super) fn refuse_marked_answer(contents: &[u8]) -> Result<()> {
    let mut lines = std::str::from_utf8(contents).unwrap_or("").lines();
    let size = lines.next().and_then(|first| first.strip_suffix('\t')?.split_once(' '));
    let Some((Ok(rows), Ok(_))) = size.map(|(rows, columns)| (rows.parse::<usize>(), columns.parse::<usize>())) else {
        return Ok(());
    };
    if lines.filter(|line| !line.trim().is_empty()).count() != rows {
        return Ok(());
    }
    Err(Error::input(
        "this answer does not list generators, as the tab at the end of its first line says; an answer in JSON can be \
         read back. To take this matrix as generators, remove the tab",
    ))
}
