//! A project of 4ti2, as the system that its `zsolve` makes of it.

use super::context::Context;
use super::encoding::plain_text;
use super::matrices::{self, entry, error_in, words};
use crate::base::place::quoted;
use crate::system::constraint::{Constraint, terms_of};
use crate::{Error, Int, LinearSystem, Relation, Result};

/// The files beside a matrix, by their extensions.
pub(super) type Beside<'a> = &'a [(&'a str, &'a [u8])];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    Free,
    Positive,
    Negative,
    /// Of either sign, as in a Graver basis.
    Both,
}

fn sign(text: &str, word: &str) -> Result<Sign> {
    match word {
        "0" => Ok(Sign::Free),
        "1" | "+" => Ok(Sign::Positive),
        "-1" | "-" => Ok(Sign::Negative),
        "2" => Ok(Sign::Both),
        _ => Err(error_in(text, word, &format!("expected the sign 1, -1, 0 or 2, got {}", quoted(word)))),
    }
}

/// In 4ti2, `<` and `>` are not strict.
fn relation(text: &str, word: &str) -> Result<Relation> {
    match word {
        "=" | "==" | "0" => Ok(Relation::Equal),
        "<" | "<=" | "-1" => Ok(Relation::AtMost),
        ">" | ">=" | "1" => Ok(Relation::AtLeast),
        _ => Err(error_in(text, word, &format!("expected the relation =, < or >, got {}", quoted(word)))),
    }
}

/// The `length` entries of the file with this extension, if there is one.
fn vector<T>(
    beside: Beside,
    extension: &str,
    length: usize,
    read: impl Fn(&str, &str) -> Result<T>,
) -> Result<Option<Vec<T>>> {
    let Some((_, contents)) = beside.iter().find(|(own, _)| *own == extension) else { return Ok(None) };
    let entries = plain_text(contents).and_then(|text| {
        let words: Vec<&str> = words(&text).collect();
        let stated = length.to_string();
        match &words[..] {
            ["1", own, entries @ ..] | [own, "1", entries @ ..] if *own == stated && entries.len() == length => {
                entries.iter().map(|word| read(&text, word)).collect()
            }
            _ => Err(Error::input(format!("expected `1 {length}` and then {length} entries, to fit the matrix"))),
        }
    });
    entries.map(Some).map_err(|error| error.reworded(|reason| format!("its .{extension} file: {reason}")))
}

/// `text` is the matrix; or, if it `is_a_lattice`, has rows that span the lattice.
pub(super) fn read(text: &str, is_a_lattice: bool, beside: Beside, context: &Context) -> Result<LinearSystem> {
    let (rows, width) = matrices::sized_rows(text, context)?;
    let mut system = LinearSystem::in_integers(width)?.with_budget(context.budget.clone());
    if is_a_lattice {
        if let Some((extension, _)) = beside.iter().find(|(extension, _)| ["rhs", "rel"].contains(extension)) {
            return Err(Error::input(format!("its .{extension} file belongs to a matrix, and this is a lattice")));
        }
        system.restrict_to_span(&rows)?;
    } else {
        let rights = vector(beside, "rhs", rows.len(), |text, word| entry(text, word, context))?;
        let relations = vector(beside, "rel", rows.len(), relation)?;
        for (place, row) in rows.into_iter().enumerate() {
            let relation = relations.as_ref().map_or(Relation::Equal, |relations| relations[place].clone());
            let right = rights.as_ref().map_or(Int::ZERO, |rights| rights[place].clone());
            system.constraints.push(Constraint { terms: terms_of(row), relation, right });
        }
    }
    let signs = vector(beside, "sign", width, sign)?;
    if signs.is_none() {
        context.note("there is no .sign file, so the unknowns have any sign, as in zsolve");
    }
    let bound = |text: &str, word: &str| (word != "*").then(|| entry(text, word, context)).transpose();
    let lows = vector(beside, "lb", width, bound)?;
    let highs = vector(beside, "ub", width, bound)?;
    for unknown in 0..width {
        let sign = signs.as_ref().map_or(Sign::Free, |signs| signs[unknown]);
        let given = |bounds: &Option<Vec<Option<Int>>>| bounds.as_ref().map(|bounds| bounds[unknown].clone());
        let low = bound_of(sign, Sign::Positive, given(&lows), context);
        let high = bound_of(sign, Sign::Negative, given(&highs), context);
        if sign == Sign::Both && (low.is_none() || high.is_none()) {
            context.note("took the sign 2 as any sign, which gives the same solutions with fewer directions");
        }
        system.is_natural[unknown] = low == Some(Int::ZERO);
        for (relation, bound) in [(Relation::AtLeast, low.filter(|low| !low.is_zero())), (Relation::AtMost, high)] {
            if let Some(right) = bound {
                system.constraints.push(Constraint { terms: vec![(unknown, Int::ONE)], relation, right });
            }
        }
    }
    Ok(system)
}

/// The bound of an unknown on the side where `side` would put it at 0. An entry of a file takes the place of the sign.
fn bound_of(sign: Sign, side: Sign, given: Option<Option<Int>>, context: &Context) -> Option<Int> {
    let Some(given) = given else { return (sign == side).then_some(Int::ZERO) };
    let excludes_zero = |bound: &Int| if side == Sign::Positive { bound.is_positive() } else { bound.is_negative() };
    if sign == Sign::Free && given.is_some() {
        context.note("passed over the bounds of unknowns of sign 0, as zsolve does (give them the sign 2)");
        return None;
    }
    if given.as_ref().is_some_and(excludes_zero) {
        context.note("took a bound that excludes 0 as no bound, as zsolve does (write it as a row of the matrix)");
        return None;
    }
    if sign == side && given != Some(Int::ZERO) {
        context.note("took an entry of .lb or .ub in place of a sign, as zsolve does");
    }
    given
}
