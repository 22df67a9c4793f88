//! The blocks of a Normaliz file, in its present layout and in the old one, where each matrix is followed by its type.

use super::super::context::Context;
use super::super::matrices::{count, error_in, words};
use super::matrix::{Fractions, Matrices, split_before};
use crate::base::bytes::Bytes;
use crate::base::place::quoted;
use crate::base::sorting;
use crate::{Error, Int, Result};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Type {
    Cone,
    Congruences,
    Constraints,
    Equations,
    Grading,
    HomConstraints,
    Inequalities,
    InhomCongruences,
    InhomEquations,
    InhomInequalities,
    Lattice,
    Monoid,
    Nonnegative,
    Normalization,
    Polytope,
    Signs,
    StrictInequalities,
    StrictSigns,
}

/// Each type by its names, with how many more entries a row has than the space has coordinates, and what it makes of
/// fractions.
const TYPES: [(&str, Type, isize, Fractions); 20] = [
    ("monoid", Type::Monoid, 0, Fractions::Refused),
    ("cone", Type::Cone, 0, Fractions::Cleared),
    ("integral_closure", Type::Cone, 0, Fractions::Cleared),
    ("normalization", Type::Normalization, 0, Fractions::Refused),
    ("cone_and_lattice", Type::Normalization, 0, Fractions::Refused),
    ("polytope", Type::Polytope, -1, Fractions::Homogenized),
    ("lattice", Type::Lattice, 0, Fractions::Refused),
    ("equations", Type::Equations, 0, Fractions::Cleared),
    ("inequalities", Type::Inequalities, 0, Fractions::Cleared),
    ("congruences", Type::Congruences, 1, Fractions::Refused),
    ("inhom_equations", Type::InhomEquations, 1, Fractions::Cleared),
    ("inhom_inequalities", Type::InhomInequalities, 1, Fractions::Cleared),
    ("inhom_congruences", Type::InhomCongruences, 2, Fractions::Refused),
    ("strict_inequalities", Type::StrictInequalities, 0, Fractions::Refused),
    ("signs", Type::Signs, 0, Fractions::Refused),
    ("strict_signs", Type::StrictSigns, 0, Fractions::Refused),
    ("nonnegative", Type::Nonnegative, 0, Fractions::Refused),
    ("constraints", Type::Constraints, 0, Fractions::Cleared),
    ("hom_constraints", Type::HomConstraints, 0, Fractions::Cleared),
    ("grading", Type::Grading, 0, Fractions::Cleared),
];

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

/// The words within a block that start with a letter.
const MODIFIERS: [&str; 6] = ["auto", "transpose", "sparse", "unit_vector", "unit_matrix", "symbolic"];

impl Type {
    pub(super) fn name(self) -> &'static str {
        TYPES.iter().find(|(_, kind, ..)| *kind == self).map_or("", |(name, ..)| name)
    }

    pub(super) fn is_of_generators(self) -> bool {
        matches!(self, Type::Monoid | Type::Cone | Type::Normalization | Type::Polytope)
    }
}

pub(super) struct Block<'a> {
    pub(super) kind: Type,
    /// Its name in the text.
    pub(super) name: &'a str,
    /// In integers. A vertex of a polytope has its denominator in a further coordinate.
    pub(super) rows: Vec<Vec<Int>>,
    /// Of a block of `constraints`, which is no matrix.
    pub(super) words: Vec<&'a str>,
}

#[derive(Default)]
pub(super) struct Contents<'a> {
    pub(super) dimension: Option<usize>,
    pub(super) blocks: Vec<Block<'a>>,
    /// That of `total_degree` is empty.
    pub(super) grading: Option<Vec<Int>>,
    /// Whether the degrees stay as they are where they have a common divisor.
    pub(super) keeps_degrees: bool,
}

/// The text with blanks for its comments, so that each place stays.
pub(super) fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once("/*") {
        let comment;
        (comment, rest) = after.split_once("*/").unwrap_or((after, ""));
        code += before;
        code.extend("/*".chars().chain(comment.chars()).chain("*/".chars()).map(|c| if c == '\n' { c } else { ' ' }));
    }
    code + rest
}

/// The size that the first two of `words` state, and the word after so many entries.
fn old_matrix<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<((usize, usize), &'a str)> {
    let size: (usize, usize) = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
    Some((size, words.nth(size.0.checked_mul(size.1)?)?))
}

/// Whether a file starts with a matrix and a type of Normaliz after it.
pub(in crate::notation) fn has_old_layout(text: &str) -> bool {
    let others =
        ["rees_algebra", "lattice_ideal", "vertices", "hyperplanes", "subspace", "excluded_faces", "saturation"];
    old_matrix(words(text))
        .is_some_and(|(_, word)| others.contains(&word) || TYPES.iter().any(|(name, ..)| *name == word))
}

/// How many of `words` the first block has.
fn block_length(words: &[&str]) -> usize {
    if let [_, count, "symbolic", body @ ..] = words {
        let ends = (0..body.len()).filter(|&place| body[place] == ";");
        let wanted = count.parse().unwrap_or(0);
        return 3 + ends.take(wanted).last().map_or(0, |last| last + 1);
    }
    let starts_block = |word: &&str| word.starts_with(char::is_alphabetic) && !MODIFIERS.contains(word);
    1 + words[1..].iter().position(starts_block).unwrap_or(words.len() - 1)
}

impl<'a> Contents<'a> {
    pub(super) fn read(text: &'a str, context: &Context) -> Result<Self> {
        let _memory = context.budget.reserve(Bytes(16) * text.len(), "the file's matrix")?;
        // A bracket or a semicolon ends a word, as a space does.
        let words: Vec<&str> = words(text).flat_map(|word| split_before(word, &['[', ';'])).collect();
        let is_old = !words.contains(&"amb_space");
        let mut contents = Contents::default();
        let mut rest = &words[..];
        while !rest.is_empty() {
            if let Some(((rows, columns), name)) = old_matrix(rest.iter().copied()).filter(|_| is_old) {
                let (kind, surplus, fractions) = type_named(text, name)?;
                let matrices = Matrices { text, name, fractions, width: Some(columns), context };
                let rows = matrices.plain(&rest[2..2 + rows * columns], (rows, columns))?;
                rest = &rest[3 + rows.len() * columns..];
                contents.add(
                    Block { kind, name, rows: matrices.in_integers(rows)?, words: Vec::new() },
                    surplus,
                    text,
                )?;
                continue;
            }
            let block;
            (block, rest) = rest.split_at(block_length(rest));
            contents.read_block(block[0], &block[1..], text, context)?;
        }
        if contents.blocks.is_empty() {
            return Err(Error::input("expected generators or constraints in this Normaliz input"));
        }
        Ok(contents)
    }

    pub(super) fn types(&self) -> Vec<Type> {
        sorting::distinct(self.blocks.iter().map(|block| block.kind))
    }

    fn read_block(&mut self, name: &'a str, body: &[&'a str], text: &str, context: &Context) -> Result<()> {
        match (name, body) {
            ("amb_space", ["auto"]) => {}
            ("amb_space", [word]) => self.dimension = Some(count(text, Some(word), "coordinates")?),
            ("total_degree", []) => self.grading = Some(Vec::new()),
            ("NoGradingDenom", []) => self.keeps_degrees = true,
            (option, [_]) if NUMERICAL_OPTIONS.contains(&option) => {}
            // Goals and the other options are capitalized.
            (goal, []) if goal.starts_with(char::is_uppercase) => {}
            (word, _)
                if !word.starts_with(char::is_lowercase)
                    || NUMERICAL_OPTIONS.contains(&word)
                    || ["amb_space", "total_degree"].contains(&word)
                    || (word == "nonnegative" && !body.is_empty()) =>
            {
                let stray = body.last().unwrap_or(&word);
                return Err(error_in(text, stray, &format!("{} belongs to no input of Normaliz", quoted(stray))));
            }
            _ => {
                let (kind, surplus, fractions) = type_named(text, name)?;
                let width = self.dimension.map(|dimension| dimension.saturating_add_signed(surplus));
                let matrices = Matrices { text, name, fractions, width, context };
                let mut block = Block { kind, name, rows: Vec::new(), words: Vec::new() };
                match kind {
                    Type::Nonnegative => {}
                    Type::Constraints | Type::HomConstraints => block.words = body.to_vec(),
                    Type::Signs | Type::StrictSigns | Type::Grading => block.rows = matrices.vector(body)?,
                    _ => block.rows = matrices.matrix(body, self.dimension)?,
                }
                self.add(block, surplus, text)?;
            }
        }
        Ok(())
    }

    /// The first row sets the dimension, if nothing has yet.
    fn add(&mut self, block: Block<'a>, surplus: isize, text: &str) -> Result<()> {
        for row in &block.rows {
            // A vertex has had its last coordinate added.
            let own = row.len().saturating_add_signed(-surplus.max(0));
            let dimension = *self.dimension.get_or_insert(own);
            if own != dimension || own == 0 {
                let width = dimension.max(1).saturating_add_signed(surplus);
                let message = format!("expected vectors of dimension {width}, as `amb_space` says");
                return Err(error_in(text, block.name, &message));
            }
        }
        if block.kind == Type::Grading {
            let [form] = &block.rows[..] else {
                return Err(error_in(text, block.name, "expected one row, with `amb_space` and its number before it"));
            };
            self.grading = Some(form.clone());
        } else {
            self.blocks.push(block);
        }
        Ok(())
    }
}

fn type_named(text: &str, word: &str) -> Result<(Type, isize, Fractions)> {
    if let Some((_, kind, surplus, fractions)) = TYPES.iter().find(|(name, ..)| *name == word) {
        return Ok((*kind, *surplus, *fractions));
    }
    let names: Vec<&str> = TYPES.iter().map(|(name, ..)| *name).collect();
    let message = format!("Normaliz's {} is not read; the types that are: {}", quoted(word), names.join(", "));
    Err(error_in(text, word, &message))
}
