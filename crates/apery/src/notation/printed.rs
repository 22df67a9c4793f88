//! Tables as pandas, R and Macaulay2 print them on a screen, with labels that are no data.

use super::cells::{Line, integer};
use super::context::Context;
use super::description::{Description, Layout};
use super::words::{Named, Role, SEPARATORS, is_word, named, no_generators, starts_number};
use crate::{Error, Int, Result};

/// The description, if `lines` are such a print. `titles` of them are words.
pub(super) fn read(lines: &[Line], titles: usize, role: Role, context: &Context) -> Result<Option<Description>> {
    let lines: Vec<Vec<&str>> =
        lines.iter().map(|line| line.text.split_whitespace().map(|word| word.trim_matches('"')).collect()).collect();
    let data = &lines[titles..];
    if data.len() > 2
        && data[1..].iter().any(|words| words.len() > 1 && words.iter().all(|word| ["..", "..."].contains(word)))
    {
        return Err(Error::input(
            "this print is ambiguous: its dots stand for rows that were left out; give the whole table",
        ));
    }
    let matrix = |rows: Vec<&[&str]>, layout| {
        let rows: Vec<Vec<Int>> =
            rows.iter().map(|row| row.iter().map(|word| integer(word, context)).collect()).collect::<Result<_>>()?;
        Description::of_matrix(role, rows, layout, context).map(Some)
    };
    let is_matrix =
        |rows: &Vec<&[&str]>| !rows.is_empty() && rows.iter().all(|row| row.len() == rows[0].len() && !row.is_empty());

    // The rows of a matrix of Macaulay2, with a generator in each column.
    let between_bars = |words: &'_ Vec<&'_ str>| {
        let start = if words.get(1) == Some(&"=") { 2 } else { 0 };
        let is_barred = words.len() > start + 3
            && words[start] == "|"
            && words.iter().rposition(|word| *word == "|") == Some(words.len() - 1);
        (is_barred && !words[start + 1..words.len() - 1].contains(&"|")).then(|| start + 1..words.len() - 1)
    };
    if let Some(rows) =
        data.iter().map(|words| Some(&words[between_bars(words)?])).collect::<Option<_>>().filter(is_matrix)
    {
        return matrix(rows, Layout::Columns);
    }

    // R: `[1] 6 9 20` gives the place of each line's first entry, and `[1,] 4 0` numbers the rows of a matrix.
    let mut entries = Vec::new();
    let is_placed = |words: &Vec<&str>, before: usize| {
        words.len() > 1 && words[0] == format!("[{}]", before + 1) && !words[1].starts_with('[')
    };
    if data.iter().all(|words| is_placed(words, entries.len()).then(|| entries.extend(words[1..].chunks(1))).is_some())
    {
        return matrix(entries, Layout::Rows);
    }
    let rows = &lines[lines.iter().position(|words| words[0] == "[1,]").unwrap_or(lines.len())..];
    let is_numbered = rows.iter().zip(1..).all(|(words, n): (_, usize)| words[0] == format!("[{n},]"));
    let rows: Vec<&[&str]> = rows.iter().map(|words| &words[1..]).collect();
    if is_numbered
        && is_matrix(&rows)
        && rows.len() + 1 >= data.len()
        && (rows.len() == data.len() || data[0][0] == "[,1]")
    {
        return matrix(rows, Layout::Unstated);
    }
    Ok(None)
}

/// The same for a data frame or a series. A name of the index stands on a line of its own, below the header.
pub(super) fn read_frame(lines: &[Line], titles: usize, role: Role, context: &Context) -> Result<Option<Description>> {
    let count = |line: &Line| line.text.split_whitespace().count();
    let names_an_index = |&place: &usize| {
        let Some([header, name, row]) = lines.get(place.wrapping_sub(1)..place + 2) else { return false };
        let is_padded = name.text.ends_with(' ') && name.text.chars().count() == header.text.chars().count();
        let is_aligned = row.text.trim_end().chars().count() == header.text.trim_end().chars().count();
        name.text.starts_with(char::is_alphabetic)
            && named(name.text) == Named::Nothing
            && !name.text.contains(SEPARATORS)
            && !name.text.split_whitespace().any(starts_number)
            && !row.text.contains(SEPARATORS)
            && (is_padded || (is_aligned && header.text.starts_with(' ') && count(row) > count(header)))
    };
    // A header of numbers is not among the titles.
    let Some(place) =
        [titles.wrapping_sub(1), titles + 1].into_iter().filter(|place| *place < lines.len()).find(names_an_index)
    else {
        return read_unnamed_frame(lines, titles, role, context);
    };
    let mut unnamed = [&lines[..place], &lines[place + 1..]].concat();
    // The columns may have a name too, at the left edge of the header.
    let header = &mut unnamed[place - 1];
    header.text = header.text.trim_start_matches(|c| c != ' ');
    let refusal =
        || Error::input("this print is ambiguous: its index has a name, but is not one column; save the table as CSV");
    read_unnamed_frame(&unnamed, titles.min(place), role, context)?.ok_or_else(refusal).map(Some)
}

/// The header has no name over the index, and a series ends with its type.
fn read_unnamed_frame(lines: &[Line], titles: usize, role: Role, context: &Context) -> Result<Option<Description>> {
    let words = |line: &Line<'_>| {
        line.text.split_whitespace().map(|word| word.trim_matches('"').to_owned()).collect::<Vec<_>>()
    };
    let is_series = lines[lines.len() - 1].text.contains("dtype: ");
    let has_numbered_header = words(&lines[titles]).iter().zip(0..).all(|(name, n)| name.parse() == Ok(n));
    let (header, body) = match () {
        () if is_series => (None, &lines[titles..lines.len() - 1]),
        () if has_numbered_header && lines[titles].text.starts_with(' ') => {
            (Some(&lines[titles]), &lines[titles + 1..])
        }
        () if titles > 0 && lines[titles - 1].text.starts_with([' ', '"']) => {
            (Some(&lines[titles - 1]), &lines[titles..])
        }
        () => return Ok(None),
    };
    let (mut names, rows) = (header.map_or(vec![String::new()], words), body.iter().map(words).collect::<Vec<_>>());
    // A remark after the header names no column.
    let is_remark = |word: &String| ["(", "%", "//", "--"].iter().any(|mark| word.starts_with(mark));
    let columns = rows.first().map_or(0, |row| row.len().saturating_sub(1));
    if columns > 0 && names.get(columns).is_some_and(is_remark) {
        names.truncate(columns);
    }
    // pandas sets its index at the left edge, and R quotes its own or sets it there.
    let is_label = |label: &String| label.parse::<u64>().is_ok() || is_word(label);
    let is_at_edge = body.iter().any(|line| !line.text.starts_with(' '));
    if rows.is_empty() || !is_at_edge || !rows.iter().all(|row| row.len() == names.len() + 1 && is_label(&row[0])) {
        return Ok(None);
    }
    let series_name = lines[lines.len() - 1].text.strip_prefix("Name: ").and_then(|rest| rest.split(',').next());
    let role = match series_name.map_or(Named::Nothing, named) {
        Named::As(role) => role,
        Named::Answer => return Err(no_generators(series_name.unwrap_or(""))),
        Named::Nothing if names.len() > 1 && names.iter().any(|name| named(name) != Named::Nothing) => {
            return Err(Error::input(
                "this print is ambiguous: only one of its columns seems to be the list; save the table as CSV",
            ));
        }
        Named::Nothing => role,
    };
    context.note("passed over the first column as an index");
    let rows: Vec<Vec<Int>> =
        rows.iter().map(|row| row[1..].iter().map(|word| integer(word, context)).collect()).collect::<Result<_>>()?;
    let rows = if rows.len() == 1 { rows.concat().into_iter().map(|number| vec![number]).collect() } else { rows };
    Description::of_matrix(role, rows, Layout::Unstated, context).map(Some)
}
