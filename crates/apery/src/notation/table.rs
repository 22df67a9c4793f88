//! Text and CSV files: comments, titles and headers, then notation or rows of numbers.
//!
//! A line is only ever passed over if it cannot be mistyped data. Everything else must be read, or is an error.

use super::cells::{Line, Table};
use super::lexer::{digit, is_blank};
use super::meaning::{Role, of_numbers, of_rows};
use super::words::{LABELS, is_missing, is_word};
use crate::{Budget, Error, Int, Remedy, Result, Semigroup};

/// Words that a number may follow in a title.
const CAPTIONS: [&str; 10] =
    ["table", "example", "figure", "sheet", "page", "semigroup", "list", "date", "exported", "version"];
const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];

pub(super) fn read(text: &str, is_csv: bool, budget: &Budget) -> Result<Semigroup> {
    let _memory = budget.reserve(160 * text.matches(['\n', ' ', '\t', ';', '|', ',']).count(), "the file's table")?;
    let is_filler = |c: char| is_blank(c) || SEPARATORS.contains(&c) || c == '"';
    let lines: Vec<Line> = (text.lines())
        .map(|line| Line { start: line.as_ptr().addr() - text.as_ptr().addr(), text: without_comment(line) })
        .filter(|line| !line.text.chars().all(is_filler) && !is_rule(line.text))
        .collect();
    let titles = (0..lines.len().saturating_sub(1))
        .take_while(|&at| is_title(lines[at].text) || is_pandas_header(&lines, at))
        .count();
    let (header, data) = (lines[..titles].last().filter(|line| !line.text.starts_with("sep=")), &lines[titles..]);
    let Some(first) = data.first() else {
        return Err(Error::input("expected at least one nonzero generator, but there is only blank space"));
    };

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
    if let Some(name) = names.iter().flatten().find(|name| ["apery_set", "type_set"].contains(&&name[..])) {
        return Err(Error::input(format!(
            "the column `{name}` does not list generators; an answer in JSON can be read back"
        )));
    }
    // Our own CSV has the whole list in one cell.
    let column = names.iter().flatten().position(|name| name == "generators");
    if let ([row], Some(column)) = (&rows[..], column.filter(|_| first.text.contains('['))) {
        return Semigroup::parse(&row[column], budget);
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
        // Blank out the titles, so that errors keep their line numbers.
        let body = text[first.start..].trim_end_matches(|c| c != ';' && c != ',' && is_filler(c) && c != '"');
        let body = body.strip_prefix('"').and_then(|body| body.strip_suffix('"')).unwrap_or(body);
        let label = if is_gaps(header.map(|line| line.text)) { "gaps " } else { "" };
        return Semigroup::parse(
            &format!("{label}{}{body}", "\n".repeat(text[..first.start].matches('\n').count())),
            budget,
        );
    }
    let is_labelled_gaps = rows.len() == 1 && is_gaps(Some(&rows[0][0]));
    let numbers = Table { text, lines: data, rows, names }.numbers(separator, budget)?;
    match numbers.len() == 1 || numbers[0].len() == 1 {
        true if is_labelled_gaps || is_gaps(header.map(|line| line.text)) => {
            of_numbers(Role::Gaps, numbers.concat(), budget)
        }
        true => of_numbers(Role::Generators, numbers.concat(), budget),
        false => of_rows(numbers, budget),
    }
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

const BRACKETS: [char; 9] = ['(', '[', '{', '<', '⟨', '\u{2329}', '\u{3008}', '（', '［'];

fn without_comment(line: &str) -> &str {
    let is_comment = ["%", "//"].iter().any(|mark| line.trim_start().starts_with(mark));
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

fn is_gaps(heading: Option<&str>) -> bool {
    let words = heading.unwrap_or("").split(|c: char| !c.is_alphabetic() && c != '_');
    words
        .filter(|word| !word.is_empty())
        .take(1)
        .any(|word| word.eq_ignore_ascii_case("gaps") || word.eq_ignore_ascii_case("gap"))
}

/// pandas names its columns 0, 1, …, after an unnamed index. Under another header, or with no running numbers below
/// it, such a line is a row that lacks its first entry.
fn is_pandas_header(lines: &[Line], at: usize) -> bool {
    let Some(names) = lines[at].text.strip_prefix(',') else { return false };
    let counts_rows =
        |from: usize| lines[at + 1..].iter().zip(from..).all(|(line, n)| line.text.starts_with(&format!("{n},")));
    let width = |line: &Line| line.text.split(',').count();
    names.split(',').zip(0..).all(|(name, n)| name.parse() == Ok(n))
        && lines[..at].last().is_none_or(|above| width(above) != width(&lines[at]))
        && (counts_rows(0) || counts_rows(1))
}

/// Whether a line before the data is prose or column names.
fn is_title(line: &str) -> bool {
    let starts_number = |word: &&str| word.trim_start_matches(['+', '-', '−']).starts_with(|c| digit(c).is_some());
    let is_boundary = |c: char| is_blank(c) || SEPARATORS.contains(&c) || BRACKETS.contains(&c) || "\"=".contains(c);
    let words: Vec<&str> = line.split(is_boundary).filter(|word| !word.is_empty()).collect();
    if words.iter().all(|word| is_missing(word)) {
        return false;
    }
    let numbers = words.iter().filter(|word| starts_number(word)).count();
    let opens_notation = line.trim_end().ends_with(BRACKETS)
        || line.trim_end().ends_with(['=', '$'])
        || (line.trim_start().starts_with(BRACKETS) && (numbers > 0 || !line.contains([')', ']'])))
        || line.contains("\\langle");
    if line.starts_with("sep=") || numbers == 0 {
        return line.starts_with("sep=")
            || (!opens_notation
                && words.iter().any(|word| is_word(word) || word.ends_with([')', ']']))
                && !line.contains('#'));
    }
    // With numbers in it, it must read as a sentence: "Table 1", or "Sales for 2024, 3 sizes".
    let names = words.iter().filter(|word| !starts_number(word) && is_word(word)).count();
    let has_number_cell =
        line.split(SEPARATORS).any(|cell| cell.trim_matches(|c| is_blank(c) || c == '"').parse::<Int>().is_ok());
    let is_label = LABELS.iter().any(|label| words[0].trim_end_matches(':').eq_ignore_ascii_case(label)) && names == 1;
    let holds_notation = line.split_once(BRACKETS).is_some_and(|(_, inner)| {
        inner.trim_start().starts_with(|c| digit(c).is_some() || BRACKETS.contains(&c))
            && (numbers > 1 || !inner.contains(')'))
    });
    let is_caption =
        line.contains('(') || CAPTIONS.contains(&&words[0].trim_end_matches([':', '.']).to_lowercase()[..]);
    let is_prose = names + usize::from(is_caption) > if has_number_cell { 2 * numbers - 1 } else { numbers };
    is_prose && !(opens_notation || is_label || holds_notation || line.contains('='))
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
