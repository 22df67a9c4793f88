//! Normaliz's input files, read as Normaliz reads them: blocks of one type add up, and options take their numbers.

use std::collections::BTreeMap;

use super::context::Context;
use super::description::{Description, Layout};
use super::grammar;
use super::items;
use super::matrices::{count, entry, error_in, rows, words};
use super::words::Role;
use crate::base::bytes::Bytes;
use crate::base::place::quoted;
use crate::cone::System;
use crate::lattice::transposed;
use crate::{Error, Int, Result};

/// Options that take one number, and leave the monoid as it is.
const NUMERICAL_OPTIONS: [&str; 9] = [
    "expansion_degree",
    "nr_coeff_quasipol",
    "face_codim_bound",
    "autom_codim_bound_vectors",
    "block_size_hollow_tri",
    "decimal_digits",
    "gb_degree_bound",
    "gb_min_degree",
    "chosen_fusion_ring",
];

const UNUSED_GRADING: &str =
    "passed over the grading (a degree is a vector, or else the number of generators in a sum)";

struct Input<'a> {
    text: &'a str,
    dimension: Option<usize>,
    context: &'a Context<'a>,
}

pub(super) fn read(text: &str, context: &Context) -> Result<Description> {
    let _memory = context.budget.reserve(Bytes(16) * text.len(), "the file's matrix")?;
    // A bracket or a semicolon ends a word, as a space does.
    let words: Vec<&str> = words(text).flat_map(|word| split_before(word, &['[', ';'])).collect();
    let starts_block = |word: &str| {
        word.starts_with(char::is_alphabetic) && !["auto", "transpose", "sparse", "unit_vector"].contains(&word)
    };
    let (mut input, mut blocks) = (Input { text, dimension: None, context }, BTreeMap::<&str, Vec<Vec<Int>>>::new());
    for block in words.chunk_by(|_, next| !starts_block(next)) {
        match (block[0], &block[1..]) {
            ("amb_space", ["auto"]) => {}
            ("amb_space", [word]) => input.dimension = Some(count(text, Some(word), "coordinates")?),
            (
                kind @ ("monoid" | "cone" | "integral_closure" | "normalization" | "cone_and_lattice" | "equations"
                | "inequalities"),
                body,
            ) => {
                let kind = match kind {
                    "integral_closure" => "cone",
                    "cone_and_lattice" => "normalization",
                    kind => kind,
                };
                blocks.entry(kind).or_default().extend(input.matrix(block[0], body)?);
            }
            ("nonnegative", []) => drop(blocks.entry("nonnegative").or_default()),
            ("grading", body) => {
                input.check_vector(block[0], body)?;
                context.note(UNUSED_GRADING);
            }
            ("total_degree", []) => context.note(UNUSED_GRADING),
            (option, [_]) if NUMERICAL_OPTIONS.contains(&option) => {}
            // Goals and the other options are capitalized.
            (goal, []) if goal.starts_with(char::is_uppercase) => {}
            (word, _)
                if word.starts_with(char::is_lowercase)
                    && word != "amb_space"
                    && !NUMERICAL_OPTIONS.contains(&word) =>
            {
                let message = format!(
                    "Normaliz's {} is not read; the types that are: monoid, cone, normalization, equations, inequalities",
                    quoted(word)
                );
                return Err(error_in(text, word, &message));
            }
            (word, body) => {
                let stray = body.last().unwrap_or(&word);
                return Err(error_in(text, stray, &format!("{} belongs to no input of Normaliz", quoted(stray))));
            }
        }
    }
    let kinds: Vec<&str> = blocks.keys().copied().collect();
    let mut take = |kind: &str| blocks.remove(kind).unwrap_or_default();
    match kinds[..] {
        [] => Err(Error::input(
            "expected `monoid`, `cone`, `normalization`, `equations` or `inequalities` in this Normaliz input",
        )),
        [kind @ ("monoid" | "cone" | "normalization")] => {
            match Description::of_matrix(Role::Generators, take(kind), Layout::Rows, context)? {
                Description::Vectors(_, vectors) if vectors.is_empty() => {
                    Err(Error::input(format!("expected at least one generator after `{kind}`")))
                }
                Description::Vectors(_, vectors) if kind != "monoid" => {
                    Ok(Description::Cone(vectors, kind == "normalization"))
                }
                Description::Numbers(_, numbers) if kind != "monoid" => {
                    Ok(Description::Cone(numbers.into_iter().map(|a| vec![a]).collect(), kind == "normalization"))
                }
                generators => Ok(generators),
            }
        }
        _ if context.transpose || ["monoid", "cone", "normalization"].iter().any(|kind| kinds.contains(kind)) => {
            Err(Error::input(format!(
                "expected one type of generators, or constraints that are not transposed, got {}",
                kinds.join(" and ")
            )))
        }
        _ => {
            let (equations, inequalities) = (take("equations"), take("inequalities"));
            let lengths = || equations.iter().chain(&inequalities).map(Vec::len);
            let width = input.dimension.or(lengths().next()).filter(|width| lengths().all(|length| length == *width));
            let width =
                width.ok_or_else(|| Error::input("expected constraints of one length in this Normaliz input"))?;
            context.budget.reserve(Bytes(64) * width * width, "the system")?;
            let system = System {
                width,
                congruences: equations.into_iter().map(|row| (row, Int::ZERO)).collect(),
                inequalities,
            };
            // Normaliz takes the positive orthant only where no inequality is given.
            Ok(Description::Solutions(if kinds.contains(&"inequalities") && !kinds.contains(&"nonnegative") {
                system
            } else {
                system.in_orthant()
            }))
        }
    }
}

fn split_before<'a>(mut word: &'a str, marks: &'a [char]) -> impl Iterator<Item = &'a str> {
    std::iter::from_fn(move || {
        let first = word.chars().next()?;
        let end = if first == ';' { Some(0) } else { word[first.len_utf8()..].find(marks) };
        let part;
        (part, word) = word.split_at(end.map_or(word.len(), |end| end + first.len_utf8()));
        Some(part)
    })
}

impl Input<'_> {
    fn dimension(&self, block: &str) -> Result<usize> {
        self.dimension
            .ok_or_else(|| error_in(self.text, block, "expected `amb_space` and the number of coordinates before this"))
    }

    /// The vectors of a block: plain, sparse or in brackets, and perhaps transposed.
    fn matrix(&self, block: &str, body: &[&str]) -> Result<Vec<Vec<Int>>> {
        let (is_transposed, body) = body.strip_prefix(&["transpose"]).map_or((false, body), |rest| (true, rest));
        let rows = match body {
            [first, ..] if first.starts_with('[') => self.bracketed(body)?,
            ["0"] => Vec::new(),
            _ => {
                let vectors = count(self.text, body.first().copied().or(Some(&block[block.len()..])), "generators")?;
                let size =
                    if is_transposed { (self.dimension(block)?, vectors) } else { (vectors, self.dimension(block)?) };
                match &body[1..] {
                    ["sparse", entries @ ..] => self.sparse(block, entries, size)?,
                    entries => rows(self.text, entries, size, self.context)?,
                }
            }
        };
        let vectors = if is_transposed { transposed(&rows) } else { rows };
        match self.dimension.filter(|dimension| vectors.iter().any(|vector| vector.len() != *dimension)) {
            Some(dimension) => Err(error_in(
                self.text,
                block,
                &format!("expected vectors of dimension {dimension}, as `amb_space` says"),
            )),
            None => Ok(vectors),
        }
    }

    fn bracketed(&self, body: &[&str]) -> Result<Vec<Vec<Int>>> {
        let text = body.join(" ").replace([',', ';'], " ").split_whitespace().collect::<Vec<_>>().join("  ");
        let items = items::unwrapped(grammar::plain_list(&text, self.context)?);
        match items::holds_vectors(&items) {
            true => items::vectors(&text, items),
            false => Ok(items::numbers(&text, items)?.into_iter().map(|number| vec![number]).collect()),
        }
    }

    /// Rows of `column:entry`, each ended by a semicolon.
    fn sparse(&self, block: &str, words: &[&str], (count, width): (usize, usize)) -> Result<Vec<Vec<Int>>> {
        let _memory = self.context.budget.reserve(Bytes::of::<Int>() * 4 * count * width, "the list of generators")?;
        let rows: Vec<&[&str]> = words.split_inclusive(|word| *word == ";").collect();
        if rows.len() != count || words.last() != Some(&";") {
            return Err(error_in(self.text, block, &format!("expected {count} sparse rows, each ended by `;`")));
        }
        let row = |words: &[&str]| {
            let mut row = vec![Int::ZERO; width];
            for word in &words[..words.len() - 1] {
                let place = |column: &str| column.parse::<usize>().ok().filter(|column| (1..=width).contains(column));
                let parts = word.split_once(':').and_then(|(columns, value)| {
                    let (first, last) = columns.split_once("..").unwrap_or((columns, columns));
                    Some((place(first)? - 1..place(last)?, value))
                });
                let Some((columns, value)) =
                    parts.filter(|(columns, _)| !columns.is_empty() && row[columns.clone()].iter().all(Int::is_zero))
                else {
                    return Err(error_in(
                        self.text,
                        word,
                        &format!("expected `column:entry`, for a new column from 1 to {width}"),
                    ));
                };
                row[columns].fill(entry(self.text, value, self.context)?);
            }
            Ok(row)
        };
        rows.into_iter().map(row).collect()
    }

    /// A grading is not used, but a number too many in it would be a generator that went astray.
    fn check_vector(&self, block: &str, body: &[&str]) -> Result<()> {
        match body {
            ["unit_vector", _] => Ok(()),
            ["sparse", entries @ ..] => self.sparse(block, entries, (1, self.dimension(block)?)).map(drop),
            [first, ..] if first.starts_with('[') => self.bracketed(body).map(drop),
            entries => rows(self.text, entries, (1, self.dimension(block)?), self.context).map(drop),
        }
    }
}
