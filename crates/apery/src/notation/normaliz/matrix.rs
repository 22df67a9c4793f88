//! Normaliz's ways to write a matrix or a vector, and its fractions and decimals.

use super::super::constraints::decimal;
use super::super::context::Context;
use super::super::items::{Fraction, cleared};
use super::super::matrices::{count, entry, error_in};
use crate::base::bytes::Bytes;
use crate::base::int::unit_vector;
use crate::lattice::transposed;
use crate::{Error, Int, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fractions {
    Refused,
    /// A row is multiplied by its denominator, which leaves its meaning.
    Cleared,
    /// The same, and the denominator is a further entry.
    Homogenized,
}

pub(super) fn split_before<'a>(mut word: &'a str, marks: &'a [char]) -> impl Iterator<Item = &'a str> {
    std::iter::from_fn(move || {
        let first = word.chars().next()?;
        let end = if first == ';' { Some(0) } else { word[first.len_utf8()..].find(marks) };
        let part;
        (part, word) = word.split_at(end.map_or(word.len(), |end| end + first.len_utf8()));
        Some(part)
    })
}

pub(super) fn fraction(text: &str, word: &str, context: &Context) -> Result<Fraction> {
    if let Ok(small) = word.parse::<i64>() {
        return Ok((small.into(), Int::ONE));
    }
    let quotient = word.split_once('/').and_then(|(above, below)| decimal(above).zip(decimal(below)));
    match (decimal(word), quotient) {
        (Some(number), _) => Ok(number),
        (_, Some((_, (below, _)))) if !below.is_positive() => {
            Err(error_in(text, word, "a denominator must be positive"))
        }
        (_, Some(((a, b), (c, d)))) => Ok((a * d, b * c)),
        _ => Ok((entry(text, word, context)?, Int::ONE)),
    }
}

fn whole(numbers: Vec<Int>) -> Vec<Fraction> {
    numbers.into_iter().map(|number| (number, Int::ONE)).collect()
}

/// Reads the numbers of one block.
pub(super) struct Matrices<'a> {
    pub(super) text: &'a str,
    /// The block's name in the text.
    pub(super) name: &'a str,
    pub(super) fractions: Fractions,
    /// The length of a row, if it is known.
    pub(super) width: Option<usize>,
    pub(super) context: &'a Context<'a>,
}

impl Matrices<'_> {
    fn error(&self, message: &str) -> Error {
        error_in(self.text, self.name, message)
    }

    fn width(&self) -> Result<usize> {
        self.width.ok_or_else(|| self.error("expected `amb_space` and the number of coordinates before this"))
    }

    fn reserve(&self, (count, width): (usize, usize)) -> Result<()> {
        self.context.budget.reserve(Bytes::of::<Int>() * 6 * count * width.max(1), "the list of generators").map(drop)
    }

    /// Plain, sparse or in brackets, and perhaps transposed; or the unit vectors of the space's `dimension`.
    pub(super) fn matrix(&self, body: &[&str], dimension: Option<usize>) -> Result<Vec<Vec<Int>>> {
        let (is_transposed, body) = body.strip_prefix(&["transpose"]).map_or((false, body), |rest| (true, rest));
        let mut rows = match body {
            [first, ..] if first.starts_with('[') => self.bracketed(body)?,
            ["0"] => Vec::new(),
            ["unit_matrix"] => {
                let width = self.width()?;
                let count = dimension.map_or(width, |dimension| dimension.min(width));
                self.reserve((count, width))?;
                (0..count).map(|place| whole(unit_vector(place, width))).collect()
            }
            _ => {
                let vectors =
                    count(self.text, body.first().copied().or(Some(&self.name[self.name.len()..])), "generators")?;
                let size = if is_transposed { (self.width()?, vectors) } else { (vectors, self.width()?) };
                match &body[1..] {
                    ["sparse", entries @ ..] => self.sparse(entries, size)?,
                    entries => self.plain(entries, size)?,
                }
            }
        };
        if is_transposed {
            rows = transposed(&rows);
        }
        self.in_integers(rows)
    }

    /// One row.
    pub(super) fn vector(&self, body: &[&str]) -> Result<Vec<Vec<Int>>> {
        self.in_integers(match body {
            ["unit_vector", place] => {
                let Some(width) = self.width else { return Ok(Vec::new()) };
                self.reserve((1, width))?;
                let place = count(self.text, Some(place), "a coordinate")?;
                if place > width {
                    return Err(self.error(&format!("expected a coordinate from 1 to {width}")));
                }
                vec![whole(unit_vector(place - 1, width))]
            }
            ["sparse", entries @ ..] => self.sparse(entries, (1, self.width()?))?,
            [first, ..] if first.starts_with('[') => vec![self.bracketed(body)?.concat()],
            entries => self.plain(entries, (1, self.width()?))?,
        })
    }

    pub(super) fn in_integers(&self, rows: Vec<Vec<Fraction>>) -> Result<Vec<Vec<Int>>> {
        let row = |row: Vec<Fraction>| {
            let (mut row, denominator) = cleared(row);
            match self.fractions {
                Fractions::Refused if denominator != 1 => return Err(self.error("this type takes no fractions")),
                Fractions::Homogenized => row.push(denominator),
                _ => {}
            }
            Ok(row)
        };
        rows.into_iter().map(row).collect()
    }

    fn row(&self, words: &[&str]) -> Result<Vec<Fraction>> {
        self.context.budget.check()?;
        words.iter().map(|word| fraction(self.text, word, self.context)).collect()
    }

    /// The rows of a matrix of the stated size, which `words` must fill exactly.
    pub(super) fn plain(&self, words: &[&str], (rows, columns): (usize, usize)) -> Result<Vec<Vec<Fraction>>> {
        let found = words.len();
        if rows.checked_mul(columns) != Some(found) {
            return Err(
                self.error(&format!("expected {rows} rows of {columns} entries, but there are {found} entries"))
            );
        }
        self.reserve((rows, columns))?;
        (0..rows).map(|row| self.row(&words[row * columns..][..columns])).collect()
    }

    /// `[[1 2] [3 4]]`, with any commas and semicolons. In `[1 2]`, each entry is a row.
    fn bracketed(&self, body: &[&str]) -> Result<Vec<Vec<Fraction>>> {
        let pieces =
            body.iter().flat_map(|word| word.split([',', ';'])).flat_map(|word| word.split_inclusive(['[', ']']));
        let marks =
            pieces.flat_map(|piece| <[&str; 2]>::from(piece.split_at(piece.trim_end_matches(['[', ']']).len())));
        let words: Vec<&str> = marks.filter(|word| !word.is_empty()).collect();
        let malformed = || self.error("expected a matrix in brackets, with rows of one length");
        let ["[", inner @ .., "]"] = &words[..] else { return Err(malformed()) };
        self.reserve((1, inner.len()))?;
        if !inner.contains(&"[") {
            return inner.chunks(1).map(|entry| self.row(entry)).collect();
        }
        let row =
            |words: &[&str]| if let ["[", entries @ .., "]"] = words { self.row(entries) } else { Err(malformed()) };
        let rows = inner.split_inclusive(|word| *word == "]").map(row).collect::<Result<Vec<_>>>()?;
        if rows.iter().all(|row| row.len() == rows[0].len()) { Ok(rows) } else { Err(malformed()) }
    }

    /// Rows of `column:entry`, each ended by a semicolon.
    fn sparse(&self, words: &[&str], (count, width): (usize, usize)) -> Result<Vec<Vec<Fraction>>> {
        self.reserve((count, width))?;
        let rows: Vec<&[&str]> = words.split_inclusive(|word| *word == ";").collect();
        if rows.len() != count || words.last() != Some(&";") {
            return Err(self.error(&format!("expected {count} sparse rows, each ended by `;`")));
        }
        let row = |words: &[&str]| {
            let mut row = vec![(Int::ZERO, Int::ONE); width];
            for word in &words[..words.len() - 1] {
                let place = |column: &str| column.parse::<usize>().ok().filter(|column| (1..=width).contains(column));
                let parts = word.split_once(':').and_then(|(columns, value)| {
                    let (first, last) = columns.split_once("..").unwrap_or((columns, columns));
                    Some((place(first)? - 1..place(last)?, value))
                });
                let is_new = |columns: &std::ops::Range<usize>| {
                    !columns.is_empty() && row[columns.clone()].iter().all(|(numerator, _)| numerator.is_zero())
                };
                let Some((columns, value)) = parts.filter(|(columns, _)| is_new(columns)) else {
                    let message = format!("expected `column:entry`, for a new column from 1 to {width}");
                    return Err(error_in(self.text, word, &message));
                };
                row[columns].fill(fraction(self.text, value, self.context)?);
            }
            Ok(row)
        };
        rows.into_iter().map(row).collect()
    }
}
