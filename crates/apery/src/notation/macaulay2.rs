//! What Macaulay2 prints for a matrix or a list: the input line, the value after `o2 =`, and its type after `o2 :`.
//!
//! A long value is cut into blocks, with a rule of dashes between them. It is cut at a space where there is one, and
//! else in the middle of a number.

use super::cells::integer;
use super::context::Context;
use super::description::{Description, Layout};
use super::meaning::describe;
use super::words::Role;
use crate::base::place::quoted;
use crate::{Error, Result};

/// What follows a label such as `o2 =`, for this letter and mark.
fn after_label(line: &str, letter: char, mark: char) -> Option<&str> {
    let numbered = line.trim_start().strip_prefix(letter)?;
    let rest = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.len() < numbered.len() { rest.strip_prefix(' ')?.strip_prefix(mark) } else { None }
}

fn is_rule(line: &str) -> bool {
    line.contains("---") && line.trim().bytes().all(|c| c == b'-')
}

/// The description, if `text` is such a print.
pub(super) fn read(text: &str, context: &Context) -> Result<Option<Description>> {
    if !text.contains(['|', '{']) {
        return Ok(None);
    }
    let is_filler = |line: &str| line.trim().is_empty() || line.trim_start().starts_with('#');
    let mut lines: Vec<&str> = text.lines().filter(|line| !is_filler(line)).collect();
    lines.pop_if(|line| after_label(line, 'i', ':').is_some_and(|input| input.trim().is_empty()));
    let kind = lines.last().and_then(|line| after_label(line, 'o', ':')).map(str::trim);
    let label = lines.iter().position(|line| after_label(line, 'o', '=').is_some());
    let is_wrapped =
        lines.first().is_some_and(|line| line.trim_start().starts_with("| ") && !line.trim().ends_with('|'))
            && lines.iter().any(|line| is_rule(line));
    if kind.is_none() && label.is_none() && !is_wrapped {
        return Ok(None);
    }
    lines.truncate(lines.len() - usize::from(kind.is_some()));
    let (before, value) = lines.split_at(label.unwrap_or(0));
    let Some((first, rest)) = value.split_first() else { return Ok(None) };
    let first = after_label(first, 'o', '=').unwrap_or(first);
    let is_matrix = first.trim_start().starts_with('|');
    if !is_matrix && (!first.trim_start().starts_with('{') || kind.is_none()) {
        return Ok(None);
    }
    if rest.iter().any(|line| after_label(line, 'o', '=').is_some()) {
        return Err(Error::input("this print is ambiguous: it has several values; keep only one"));
    }
    if let Some(line) =
        before.iter().find(|line| after_label(line, 'i', ':').unwrap_or(line).contains(char::is_numeric))
    {
        context.note(format!("passed over {}", quoted(line.trim())));
    }
    let mut value = [&[first], rest].concat();
    if is_matrix {
        // The sizes stand as exponents, on a line above the type.
        let size = if kind.is_some() { value.pop_if(|line| !line.contains('|')) } else { None };
        return matrix(&value, size, context).map(Some);
    }
    value.retain(|line| !is_rule(line));
    if value[..value.len() - 1].iter().any(|line| !line.trim_end().ends_with(',')) {
        return Err(Error::input("this print is ambiguous: a line ends within an entry; give its `toString`"));
    }
    describe(&value.join(" "), Role::Generators, context).map(Some)
}

fn matrix(lines: &[&str], size: Option<&str>, context: &Context) -> Result<Description> {
    let malformed = |reason: &str| Error::input(format!("this print of a matrix {reason}; give its `toString`"));
    let blocks: Vec<&[&str]> = lines.split(|line| is_rule(line)).collect();
    let height = blocks[0].len();
    if blocks.iter().any(|block| block.len() != height) {
        return Err(malformed("has blocks of different heights"));
    }
    let width = lines.iter().find(|line| is_rule(line)).map_or(usize::MAX, |rule| rule.trim().len());
    let is_full = |block: &[&str]| block.iter().any(|line| line.trim().len() >= width);
    let may_be_cut = blocks[..blocks.len() - 1].iter().any(|block| is_full(block));
    let stated: Option<Vec<usize>> = size.and_then(|size| size.split_whitespace().map(|n| n.parse().ok()).collect());
    if size.is_some() && stated.is_none() {
        return Err(malformed("has a line that is neither a row nor its size"));
    }
    if may_be_cut && stated.is_none() {
        return Err(malformed("is ambiguous: without its size, a number may go on in the next block"));
    }
    // Only one way to join the blocks can give the stated size.
    for joins_numbers in [false, true] {
        let mut rows = vec![String::new(); height];
        for block in &blocks {
            for (row, line) in rows.iter_mut().zip(*block) {
                *row += line.trim();
                if !(joins_numbers && line.trim().len() >= width) {
                    row.push(' ');
                }
            }
        }
        let between_bars = |row: &'_ String| {
            let inner = row.trim().strip_prefix('|')?.strip_suffix('|')?;
            Some(inner.split_whitespace().map(str::to_owned).collect::<Vec<_>>())
        };
        let rows: Option<Vec<Vec<String>>> = rows.iter().map(between_bars).collect();
        let rows = rows.ok_or_else(|| malformed("has a row that is not between bars"))?;
        let count = rows[0].len();
        if count > 0
            && rows.iter().all(|row| row.len() == count)
            && stated.as_ref().is_none_or(|size| *size == [height, count])
        {
            let numbers = |row: &Vec<String>| row.iter().map(|entry| integer(entry, context)).collect();
            let rows = rows.iter().map(numbers).collect::<Result<_>>()?;
            return Description::of_matrix(Role::Generators, rows, Layout::Columns, context);
        }
    }
    Err(malformed("does not fill its size"))
}
