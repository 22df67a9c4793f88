//! The lines before the data: which of them are titles or a header, and what they say the data is.
//!
//! A line is only ever passed over if it cannot be mistyped data, and a title never starts with a number.

use super::cells::Line;
use super::context::Context;
use super::lexer::{digit, is_blank};
use super::words::{
    BRACKETS, LABELS, Named, Role, SEPARATORS, folded, is_missing, is_word, named, no_generators, starts_number,
};
use crate::base::place::quoted;
use crate::{Error, Int, Result};

/// Words that a number may follow in a title.
const CAPTIONS: [&str; 10] =
    ["table", "example", "figure", "sheet", "page", "semigroup", "list", "date", "exported", "version"];

/// How many of `lines` come before the data.
pub(super) fn count(lines: &[Line], context: &Context) -> usize {
    let is_before = |&at: &usize| {
        let (line, next) = (lines[at].text, lines[at + 1].text);
        let is_passed = is_title(line) && !is_continued(line, next);
        if is_passed && words(line).iter().any(|word| starts_number(word)) {
            context.note(format!("passed over the title {}", quoted(line.trim())));
        }
        is_passed || is_pandas_header(lines, at)
    };
    (0..lines.len().saturating_sub(1)).take_while(is_before).count()
}

/// Whether `line` starts a statement that `next` goes on with.
fn is_continued(line: &str, next: &str) -> bool {
    let last = folded(words(line).last().unwrap_or(&""));
    let is_function = ["matrix", "transpose", "array"].contains(&&last[..])
        || (last.contains("semigroup") && last != "semigroup" && last != "semigroups");
    let is_one_name = !line.trim().contains(|c: char| !c.is_alphanumeric() && c != '_')
        && line.trim().chars().skip(1).any(char::is_uppercase);
    let goes_on = next.trim_start().starts_with(BRACKETS) || next.trim_start().starts_with("matrix");
    goes_on
        && (is_function
            || (line.contains('=') && !line.trim_end().ends_with(';'))
            || (is_one_name && next.trim_start().starts_with('(')))
}

/// What the titles say that the data is. Only a label says it, or the question to GAP that the data answers.
pub(super) fn role(titles: &[Line], data_names_itself: bool, context: &Context) -> Result<Role> {
    let mut role = Role::Generators;
    for title in
        titles.iter().map(|line| line.text.trim_matches(|c| is_blank(c) || SEPARATORS.contains(&c) || c == '"'))
    {
        if let Some(question) = title.strip_prefix("gap>") {
            let function = question.rsplit(":=").next().unwrap_or("").split('(').next().unwrap_or("").trim();
            let is_answered =
                std::ptr::eq(title.as_ptr(), titles[titles.len() - 1].text.trim_start().as_ptr()) && !data_names_itself;
            role = match named(function) {
                Named::As(role) => role,
                _ if is_answered && question.contains('(') && function != "LoadPackage" => {
                    return Err(no_generators(function));
                }
                _ => role,
            };
            continue;
        }
        if title.starts_with("solution_kind") {
            return Err(Error::input("this table mixes the solutions and the directions of a system"));
        }
        let words: Vec<String> = words(title).iter().map(|word| folded(word)).collect();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        role = match (named(title), &words[..]) {
            (Named::As(role), _) => role,
            (Named::Answer, _) => return Err(no_generators(title)),
            (_, ["gap"] | ["gaps", "of", ..]) if title != "GAP" => {
                context.note(format!("took the numbers under {} as gaps", quoted(title)));
                Role::Gaps
            }
            (_, ["gaps", ..]) if !title.contains(SEPARATORS) => {
                let message =
                    "is ambiguous: the numbers under it may be gaps or generators; write `gaps` or `generators` alone";
                return Err(Error::input(format!("the title {} {message}", quoted(title))));
            }
            _ if !title.contains(SEPARATORS) && words.iter().any(|word| ["gaps", "elements"].contains(word)) => {
                context.note(format!("took the numbers under {} as generators", quoted(title)));
                role
            }
            _ => role,
        };
    }
    Ok(role)
}

fn words(line: &str) -> Vec<&str> {
    let is_boundary = |c: char| is_blank(c) || SEPARATORS.contains(&c) || BRACKETS.contains(&c) || "\"=".contains(c);
    line.split(is_boundary).filter(|word| !word.is_empty()).collect()
}

/// pandas names its columns 0, 1, …, after an unnamed index. Under another header, or with no rising numbers below
/// it, such a line is a row that lacks its first entry.
fn is_pandas_header(lines: &[Line], at: usize) -> bool {
    let Some(names) = lines[at].text.strip_prefix(',') else { return false };
    let index = lines[at + 1..].iter().map(|line| line.text.split_once(',')?.0.parse::<u64>().ok());
    let width = |line: &Line| line.text.split(',').count();
    names.split(',').zip(0..).all(|(name, n)| name.parse() == Ok(n))
        && lines[..at].last().is_none_or(|above| width(above) != width(&lines[at]))
        && index.collect::<Option<Vec<u64>>>().is_some_and(|index| index.is_sorted_by(|a, b| a < b))
}

/// Whether a line before the data is prose or column names.
fn is_title(line: &str) -> bool {
    let words = words(line);
    if words.iter().all(|word| is_missing(word)) || starts_number(words[0]) {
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
