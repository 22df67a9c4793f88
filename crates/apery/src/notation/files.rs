//! Files: their encodings, and the formats of JSON, 4ti2 and Normaliz.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;
use std::str::FromStr;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde_json::value::RawValue;

use super::lexer::is_blank;
use super::meaning::{Role, of_numbers, of_rows};
use super::{cells, check_length, table};
use crate::base::limits::MAX_NESTING;
use crate::base::place::{error_at, quoted};
use crate::{Budget, Elements, Error, ErrorKind, Int, Remedy, Result, Semigroup};

/// The layout of a file that holds one semigroup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Any notation of [`Semigroup::parse`], or rows of numbers; with `#` comments.
    Text,
    /// A column or a row of numbers, or a vector in each row; with any usual separator, title or header.
    Csv,
    /// A list, or an object with `generators`, `minimal_generators`, `gaps` or `small_elements`.
    Json,
    /// 4ti2's matrix: its size, then its entries, with a generator in each column.
    FourTiTwo,
    /// Normaliz input with a `monoid`.
    Normaliz,
}

impl InputFormat {
    /// The format that a file's extension stands for, if it stands for one.
    #[doc = example!(InputFormat::of_path("quartic.mat".as_ref()) => Some(InputFormat::FourTiTwo))]
    pub fn of_path(path: &Path) -> Option<Self> {
        match &path.extension()?.to_str()?.to_lowercase()[..] {
            "csv" | "tsv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            "mat" => Some(Self::FourTiTwo),
            _ => None,
        }
    }
}

impl FromStr for InputFormat {
    type Err = Error;

    /// Reads `text`, `csv`, `json`, `4ti2` or `normaliz`.
    fn from_str(name: &str) -> Result<Self> {
        match name {
            "text" => Ok(Self::Text),
            "csv" => Ok(Self::Csv),
            "json" => Ok(Self::Json),
            "4ti2" => Ok(Self::FourTiTwo),
            "normaliz" => Ok(Self::Normaliz),
            _ => {
                Err(Error::input(format!("expected the input format text, csv, json, 4ti2 or normaliz, got `{name}`")))
            }
        }
    }
}

impl Semigroup {
    /// Reads the contents of a file in UTF-8, UTF-16 or Windows-1252. Without a `format`, the contents tell it.
    ///
    /// ```
    /// let s = apery::Semigroup::read(b"x;y\r\n4;0\r\n1;3\r\n0;4\r\n", None, &apery::Budget::new())?;
    /// assert_eq!(s.to_string(), "⟨(4, 0), (1, 3), (0, 4)⟩");
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Semigroup::parse`].
    pub fn read(contents: &[u8], format: Option<InputFormat>, budget: &Budget) -> Result<Self> {
        check_length(contents.len())?;
        let text = decode(contents)?.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(|c| c == '\0' || is_blank(c));
        // What is copied from a chat or a README may still be in its code fence.
        let fenced = text.trim_start().strip_prefix("```").and_then(|inner| inner.strip_suffix("```"));
        let text = fenced.and_then(|inner| Some(&inner[inner.find('\n')?..])).unwrap_or(text);
        match format.map_or_else(|| recognize(text), Ok)? {
            InputFormat::Text => table::read(text, false, budget),
            InputFormat::Csv => table::read(text, true, budget),
            InputFormat::Json => json(text, budget),
            InputFormat::FourTiTwo => four_ti_two(text, budget),
            InputFormat::Normaliz => normaliz(text, budget),
        }
    }
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Error::input("this is a workbook or an archive, not text; save the sheet as CSV"));
    }
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::input("this file is in UTF-32; save it as UTF-8"));
    }
    // Digits in UTF-16 have a zero byte each, which tells the byte order where no mark does.
    let zeros = |offset: usize| bytes.iter().skip(offset).step_by(2).take(256).filter(|&&b| b == 0).count();
    let encoding = match (Encoding::for_bom(bytes), std::str::from_utf8(bytes)) {
        (Some((encoding, _)), _) => encoding,
        _ if 4 * zeros(0).max(zeros(1)) > bytes.len().min(512) => {
            [UTF_16BE, UTF_16LE][usize::from(zeros(1) > zeros(0))]
        }
        (_, Ok(text)) => return Ok(text.into()),
        _ => WINDOWS_1252,
    };
    Ok(encoding.decode_with_bom_removal(bytes).0)
}

fn recognize(text: &str) -> Result<InputFormat> {
    if is_json_object(text) {
        return Ok(InputFormat::Json);
    }
    if text.contains("amb_space") {
        return Ok(InputFormat::Normaliz);
    }
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let size: Vec<_> = lines.next().unwrap_or("").split_whitespace().map(str::parse::<usize>).take(3).collect();
    let is_row = |line: &str, columns| {
        line.split_whitespace().count() == columns
            && line.chars().all(|c| c.is_ascii_digit() || c == '-' || c.is_whitespace())
    };
    match size[..] {
        [Ok(rows @ 1..), Ok(columns)] if lines.clone().count() == rows && lines.all(|line| is_row(line, columns)) => {
            match columns {
                ..=2 => {
                    Err(Error::input("the first line is ambiguous: it may be generators, or the size of a 4ti2 matrix")
                        .with(Remedy::InputFormat))
                }
                _ => Ok(InputFormat::FourTiTwo),
            }
        }
        _ => Ok(InputFormat::Text),
    }
}

pub(super) fn is_json_object(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn json(text: &str, budget: &Budget) -> Result<Semigroup> {
    let _memory = budget.reserve(64 * text.matches([',', '[', '{']).count() + 2 * text.len(), "the JSON document")?;
    let keys = [
        ("generators", "generators"),
        ("minimal_generators", "generators"),
        ("gaps", "gaps"),
        ("small_elements", "SmallElements"),
    ];
    // Raw values keep every digit of a number.
    let (label, list): (_, &RawValue) = if text.trim_start().starts_with('{') {
        let fields: BTreeMap<String, &RawValue> = serde_json::from_str(text).map_err(invalid_json)?;
        let found = keys.into_iter().find_map(|(key, label)| Some((label, *fields.get(key)?)));
        found.ok_or_else(|| {
            Error::input(
                "expected a JSON object with the key `generators`, `minimal_generators`, `gaps` or `small_elements`",
            )
        })?
    } else {
        ("generators", serde_json::from_str(text).map_err(invalid_json)?)
    };
    match serde_json::from_str::<String>(list.get()) {
        Ok(notation) if label == "generators" && !is_json_object(&notation) => Semigroup::parse(&notation, budget),
        _ => Semigroup::parse(&format!("{label}({})", spelled(list, 0)?), budget),
    }
}

fn invalid_json(error: serde_json::Error) -> Error {
    Error::input(format!("this is not valid JSON: {error}"))
}

/// Nested JSON lists in our notation. Programs whose numbers are floats put long integers in strings.
fn spelled(value: &RawValue, depth: usize) -> Result<String> {
    let text = value.get();
    if depth > MAX_NESTING {
        return Err(Error::limit("this JSON is nested deeper than the limit of 64"));
    }
    if text.starts_with('[') {
        let items: Vec<&RawValue> = serde_json::from_str(text).map_err(invalid_json)?;
        let items = items.into_iter().map(|item| spelled(item, depth + 1)).collect::<Result<Vec<_>>>()?;
        return Ok(format!("[{}]", items.join(", ")));
    }
    if text.starts_with(|c: char| c == '-' || c.is_ascii_digit()) {
        return Ok(text.into());
    }
    let is_one_number = |digits: &String| !digits.contains([',', '"', '#', '%']) && !digits.trim().contains(' ');
    let digits = serde_json::from_str(text).ok().filter(is_one_number);
    digits.ok_or_else(|| Error::input(format!("expected a number or a list in the JSON, got {}", quoted(text))))
}

/// The words of `text` outside comments.
fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    let code = text
        .split("/*")
        .enumerate()
        .map(|(i, part)| if i == 0 { part } else { part.split_once("*/").map_or("", |(_, code)| code) });
    code.flat_map(str::lines)
        .flat_map(|line| line.split('#').next().unwrap_or("").split(is_blank))
        .filter(|word| !word.is_empty())
}

/// An error at `part`, which is a slice of `text`.
fn error_in(text: &str, part: &str, message: &str) -> Error {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    error_at(ErrorKind::Input, text, start..start + part.len(), message)
}

fn count(text: &str, word: Option<&str>, what: &str) -> Result<usize> {
    let word = word.unwrap_or(&text[text.len()..]);
    word.parse()
        .ok()
        .filter(|n| *n > 0)
        .ok_or_else(|| error_in(text, word, &format!("expected the number of {what}, got {}", quoted(word))))
}

/// The rows of a matrix of the stated size, or with `transposed` its columns.
fn matrix<'a>(
    text: &str,
    words: impl Iterator<Item = &'a str> + Clone,
    (rows, columns): (usize, usize),
    transposed: bool,
    budget: &Budget,
) -> Result<Vec<Vec<Int>>> {
    let found = words.clone().count();
    if rows.checked_mul(columns) != Some(found) {
        return Err(Error::input(format!("expected {rows} rows of {columns} entries, but there are {found} entries")));
    }
    let _memory = budget.reserve(4 * found * size_of::<Int>(), "the list of generators")?;
    let entry = |word: &str| {
        cells::integer(word, budget)
            .map_err(|error| cells::relocated(&error, text, word.as_ptr().addr() - text.as_ptr().addr(), word.len()))
    };
    let entries = words.map(entry).collect::<Result<Vec<Int>>>()?;
    if transposed {
        return Ok((0..columns)
            .map(|column| entries.iter().skip(column).step_by(columns).cloned().collect())
            .collect());
    }
    Ok(entries.chunks(columns).map(<[Int]>::to_vec).collect())
}

fn four_ti_two(text: &str, budget: &Budget) -> Result<Semigroup> {
    let mut words = words(text);
    let size = (count(text, words.next(), "rows")?, count(text, words.next(), "columns")?);
    of_rows(matrix(text, words, size, true, budget)?, budget)
}

fn normaliz(text: &str, budget: &Budget) -> Result<Semigroup> {
    // Normaliz's computation goals and options are capitalized; its other input types are not.
    let is_other_input = |word: &&str| {
        word.starts_with(char::is_lowercase)
            && !["amb_space", "auto", "monoid", "transpose", "grading", "total_degree"].contains(word)
    };
    if let Some(word) = words(text).map(|word| word.split('[').next().unwrap_or(word)).find(is_other_input) {
        return Err(error_in(
            text,
            word,
            &format!("Normaliz's {} does not list a semigroup's generators; give them as `monoid`", quoted(word)),
        ));
    }
    let after = |keyword: &'static str| words(text).skip_while(move |word| *word != keyword).skip(1).peekable();
    let mut body = after("monoid");
    let transposed = body.next_if_eq(&"transpose").is_some();
    let mut body = body.take_while(|word| !word.starts_with(char::is_alphabetic)).peekable();
    let rows = match body.peek() {
        None => return Err(Error::input("expected `monoid` and the generators in this Normaliz input")),
        Some(word) if word.starts_with('[') => {
            match body.collect::<Vec<_>>().join(" ").replace(", ", " ").replace(',', " ").parse()? {
                Elements::Vectors(rows) if transposed => {
                    (0..rows.width()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
                }
                Elements::Vectors(rows) => rows.to_vec(),
                Elements::Numbers(numbers) => return of_numbers(Role::Generators, numbers.to_vec(), budget),
            }
        }
        Some(_) => {
            let (generators, dimension) =
                (count(text, body.next(), "generators")?, count(text, after("amb_space").next(), "coordinates")?);
            matrix(
                text,
                body,
                if transposed { (dimension, generators) } else { (generators, dimension) },
                transposed,
                budget,
            )?
        }
    };
    of_rows(rows, budget)
}
