//! What Normaliz's types of constraints mean.

use std::ops::Range;

use super::super::constraints::{Sum, difference_reader};
use super::super::context::Context;
use super::super::items::cleared;
use super::super::matrices::{error_in, span_in};
use super::blocks::{Block, Contents, Type};
use super::matrix::fraction;
use crate::system::constraint::{Constraint, terms_of};
use crate::{Error, Int, LinearSystem, Relation, Result};

/// A longer spelling comes before each that it starts with. The modulus of `~` follows its right side.
const RELATIONS: [(&str, Option<Relation>); 6] = [
    ("<=", Some(Relation::AtMost)),
    (">=", Some(Relation::AtLeast)),
    ("<", Some(Relation::Below)),
    (">", Some(Relation::Above)),
    ("=", Some(Relation::Equal)),
    ("~", None),
];

struct Conditions<'a> {
    system: LinearSystem,
    /// Normaliz takes the positive orthant only where no inequality is given.
    has_inequalities: bool,
    text: &'a str,
    context: &'a Context<'a>,
}

pub(super) fn system(contents: &Contents, text: &str, context: &Context) -> Result<LinearSystem> {
    let missing = || Error::input("expected `amb_space` and the number of coordinates in this Normaliz input");
    let system =
        LinearSystem::in_integers(contents.dimension.ok_or_else(missing)?)?.with_budget(context.budget.clone());
    let mut conditions = Conditions { system, has_inequalities: false, text, context };
    let mut lattice = Vec::new();
    for block in &contents.blocks {
        match block.kind {
            Type::Nonnegative => conditions.system.is_natural.fill(true),
            Type::Lattice => lattice.extend_from_slice(&block.rows),
            Type::Signs | Type::StrictSigns => conditions.signs(block)?,
            Type::Constraints | Type::HomConstraints => conditions.constraints(block)?,
            _ => conditions.matrix(block)?,
        }
    }
    if contents.types().contains(&Type::Lattice) {
        conditions.system.restrict_to_span(&lattice)?;
    }
    if !conditions.has_inequalities {
        conditions.system.is_natural.fill(true);
    }
    Ok(conditions.system)
}

impl Conditions<'_> {
    fn congruent(&self, modulus: &Int, place: &str) -> Result<Relation> {
        if modulus.is_zero() {
            return Err(error_in(self.text, place, "a modulus must not be 0"));
        }
        Ok(Relation::Congruent(modulus.abs()))
    }

    /// A row is the coefficients; then any constant, which is on their side; then any modulus.
    fn matrix(&mut self, block: &Block) -> Result<()> {
        self.has_inequalities |=
            matches!(block.kind, Type::Inequalities | Type::InhomInequalities | Type::StrictInequalities);
        for row in &block.rows {
            let (form, rest) = row.split_at(self.system.variables.len());
            let (relation, right) = match (block.kind, rest) {
                (Type::Congruences, [modulus]) => (self.congruent(modulus, block.name)?, Int::ZERO),
                (_, [constant, modulus]) => (self.congruent(modulus, block.name)?, -constant),
                (Type::InhomEquations, [constant]) => (Relation::Equal, -constant),
                (_, [constant]) => (Relation::AtLeast, -constant),
                (Type::Equations, _) => (Relation::Equal, Int::ZERO),
                (Type::StrictInequalities, _) => (Relation::Above, Int::ZERO),
                _ => (Relation::AtLeast, Int::ZERO),
            };
            self.system.constraints.push(Constraint { terms: terms_of(form.to_vec()), relation, right });
        }
        Ok(())
    }

    fn signs(&mut self, block: &Block) -> Result<()> {
        for (unknown, sign) in block.rows.iter().flat_map(|row| row.iter().enumerate()) {
            let relation = match (sign.to_i64(), block.kind) {
                (Some(0), _) => continue,
                (Some(1), Type::Signs) => Relation::AtLeast,
                (Some(-1), Type::Signs) => Relation::AtMost,
                (Some(1), _) => Relation::Above,
                (Some(-1), _) => Relation::Below,
                _ => {
                    return Err(error_in(
                        self.text,
                        block.name,
                        &format!("a sign is 1, 0 or -1, got {}", sign.brief()),
                    ));
                }
            };
            self.has_inequalities = true;
            self.system.is_natural[unknown] |= sign.is_positive();
            if relation != Relation::AtLeast {
                self.system.constraints.push(Constraint {
                    terms: vec![(unknown, Int::ONE)],
                    relation,
                    right: Int::ZERO,
                });
            }
        }
        Ok(())
    }

    fn constraints(&mut self, block: &Block) -> Result<()> {
        let known = self.system.constraints.len();
        match &block.words[..] {
            [_, "symbolic", words @ ..] => self.symbolic(block, words)?,
            [_, words @ ..] => self.tabular(block, words)?,
            [] => {}
        }
        let found = self.system.constraints.len() - known;
        if block.words.first().and_then(|count| count.parse().ok()) != Some(found) {
            return Err(error_in(
                self.text,
                block.name,
                &format!("expected their number after this, which is {found}"),
            ));
        }
        Ok(())
    }

    /// Each is its coefficients, a relation, a number, and for a congruence its modulus in brackets.
    fn tabular(&mut self, block: &Block, words: &[&str]) -> Result<()> {
        let width = self.system.variables.len() - usize::from(block.kind == Type::HomConstraints);
        let words: Vec<&str> =
            words.iter().flat_map(|word| word.split(['(', ')'])).filter(|word| !word.is_empty()).collect();
        let mut rest = &words[..];
        while let Some(first) = rest.first() {
            let malformed =
                || error_in(self.text, first, &format!("expected {width} coefficients, a relation and a number"));
            let Some((coefficients, [relation, right, after @ ..])) = rest.split_at_checked(width) else {
                return Err(malformed());
            };
            let (_, relation) = RELATIONS.into_iter().find(|(name, _)| name == relation).ok_or_else(malformed)?;
            rest = after;
            let relation = match relation {
                Some(relation) => relation,
                None => self.modulus(rest.split_off_first().unwrap_or(right), rest.len() < after.len())?,
            };
            let numbers = coefficients.iter().chain([right]).map(|word| fraction(self.text, word, self.context));
            let (mut row, denominator) = cleared(numbers.collect::<Result<_>>()?);
            let constant = -row.pop().expect("there is a right side");
            self.add(block, Sum { terms: row.into_iter().enumerate().collect(), constant, denominator }, relation)?;
        }
        Ok(())
    }

    fn modulus(&self, word: &str, is_given: bool) -> Result<Relation> {
        match word.trim().parse() {
            Ok(modulus) if is_given => self.congruent(&modulus, word),
            _ => Err(error_in(self.text, word, "expected a congruence that ends with its modulus, as in `~ 3 (7)`")),
        }
    }

    /// Each is written with `x[1]`, `x[2]`, …, and ends with a semicolon.
    fn symbolic(&mut self, block: &Block, words: &[&str]) -> Result<()> {
        let text = self.text;
        let difference = difference_reader(text, &self.system, self.context);
        for words in words.split_inclusive(|word| *word == ";") {
            let whole: Range<usize> = span_in(text, words[0]).start..span_in(text, words[words.len() - 1]).start;
            let own = &text[whole.clone()];
            let found = own.find(['<', '>', '=', '~']).and_then(|place| {
                RELATIONS.into_iter().find(|(name, _)| own[place..].starts_with(name)).map(|relation| (place, relation))
            });
            let Some((place, (name, relation))) = found else { return Err(error_in(text, own, "expected a relation")) };
            let mut right = &own[place + name.len()..];
            let relation = match relation {
                Some(relation) => relation,
                None => {
                    let parts = right.trim_end().strip_suffix(')').and_then(|inner| inner.rsplit_once('('));
                    let modulus = self.modulus(parts.map_or(right, |(_, modulus)| modulus), parts.is_some())?;
                    right = parts.map_or(right, |(right, _)| right);
                    modulus
                }
            };
            self.add(block, difference([span_in(text, &own[..place]), span_in(text, right)])?, relation)?;
        }
        Ok(())
    }

    /// That `difference`, the left side less the right, has `relation` to 0.
    fn add(&mut self, block: &Block, mut difference: Sum, mut relation: Relation) -> Result<()> {
        let is_strict = matches!(relation, Relation::Below | Relation::Above);
        let is_congruence = matches!(relation, Relation::Congruent(_));
        if is_congruence && difference.denominator != 1 {
            return Err(error_in(self.text, block.name, "a congruence takes no fractions"));
        }
        if block.kind == Type::HomConstraints {
            if is_strict {
                return Err(error_in(self.text, block.name, "this type takes no strict inequalities"));
            }
            *difference.terms.entry(self.system.variables.len() - 1).or_default() +=
                std::mem::take(&mut difference.constant);
        }
        if is_strict && difference.denominator != 1 {
            self.context
                .note("took a strict inequality with fractions as Normaliz does, for a difference of 1 or more");
            let sign = if relation == Relation::Below { 1 } else { -1 };
            difference = difference.plus(sign, &Sum::number(Int::ONE, Int::ONE));
            relation = if sign > 0 { Relation::AtMost } else { Relation::AtLeast };
        }
        self.has_inequalities |= !is_congruence && relation != Relation::Equal;
        self.system.constraints.push(difference.compared(relation));
        Ok(())
    }
}
