//! The files of a project of 4ti2, and the system that its `zsolve` makes of them.

use super::context::Context;
use super::encoding::plain_text;
use super::matrices::{self, entry, error_in, words};
use crate::base::limits::MAX_GENERATORS;
use crate::base::place::quoted;
use crate::polytope::Interval;
use crate::system::constraint::{Constraint, terms_of};
use crate::{Budget, Error, Int, LinearSystem, Relation, Result};

/// The files beside a matrix, by their extensions.
pub(crate) type Beside<'a> = &'a [(&'a str, &'a [u8])];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    Free,
    Positive,
    Negative,
    /// Of either sign, as in a Graver basis.
    Both,
}

fn sign(text: &str, word: &str) -> Result<Sign> {
    match word {
        "0" | "f" | "free" => Ok(Sign::Free),
        "1" | "+" | "h" | "hilbert" => Ok(Sign::Positive),
        "-1" | "-" | "-h" | "-hilbert" => Ok(Sign::Negative),
        "2" | "g" | "graver" => Ok(Sign::Both),
        _ => Err(error_in(text, word, &format!("expected the sign 1, -1, 0 or 2, got {}", quoted(word)))),
    }
}

/// In 4ti2, `<` and `>` are not strict.
fn slack(text: &str, word: &str) -> Result<Option<Sign>> {
    match word {
        "=" | "==" | "0" => Ok(None),
        "<" | "<=" | "-1" => Ok(Some(Sign::Negative)),
        ">" | ">=" | "1" => Ok(Some(Sign::Positive)),
        "2" => Ok(Some(Sign::Both)),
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

/// What the files say. It has no bound that `zsolve` passes over.
pub(crate) struct Project {
    /// The matrix, or vectors that span the lattice.
    pub(crate) rows: Vec<Vec<Int>>,
    pub(crate) is_a_lattice: bool,
    /// For each row of a matrix: the sign of its value less its right side, or `None` for an equation.
    pub(crate) slacks: Vec<Option<Sign>>,
    pub(crate) rights: Vec<Int>,
    /// For each unknown.
    pub(crate) signs: Vec<Sign>,
    pub(crate) ranges: Vec<Interval>,
}

/// The rows of a file that starts with its size, and their length.
pub(crate) fn matrix(contents: &[u8], budget: &Budget) -> Result<(Vec<Vec<Int>>, usize)> {
    matrices::sized_rows(&plain_text(contents)?, &Context::new(budget, false))
}

/// What is odd about a file that 4ti2 reads and we do not.
pub(crate) fn oddity(contents: &[u8]) -> Option<&'static str> {
    let text = plain_text(contents).ok()?;
    let mut words = words(&text);
    let mut size = || words.next()?.parse::<usize>().ok();
    let (height, width) = size().zip(size())?;
    if width == 0 {
        Some("no columns")
    } else if words.count() > height.saturating_mul(width) {
        Some("more entries than its size")
    } else {
        None
    }
}

/// `text` is the matrix; or, if it `is_a_lattice`, has rows that span the lattice.
pub(super) fn read(text: &str, is_a_lattice: bool, beside: Beside, context: &Context) -> Result<LinearSystem> {
    let matrix = matrices::sized_rows(text, context)?;
    if !beside.iter().any(|(extension, _)| *extension == "sign") {
        context.note("there is no .sign file, so the unknowns have any sign, as in zsolve");
    }
    Project::within(matrix, is_a_lattice, beside, Sign::Free, context)?.system(context.budget)
}

impl Project {
    /// Without a file of signs, each unknown has the `default` one.
    pub(crate) fn new(
        matrix: (Vec<Vec<Int>>, usize),
        is_a_lattice: bool,
        beside: Beside,
        default: Sign,
        budget: &Budget,
    ) -> Result<Self> {
        Self::within(matrix, is_a_lattice, beside, default, &Context::new(budget, false))
    }

    fn within(
        (rows, width): (Vec<Vec<Int>>, usize),
        is_a_lattice: bool,
        beside: Beside,
        default: Sign,
        context: &Context,
    ) -> Result<Self> {
        let of_a_matrix = beside.iter().find(|(extension, _)| ["rhs", "rel"].contains(extension));
        if let Some((extension, _)) = of_a_matrix.filter(|_| is_a_lattice) {
            return Err(Error::input(format!("its .{extension} file belongs to a matrix, and this is a lattice")));
        }
        if width > MAX_GENERATORS {
            return Err(Error::input(format!("expected from 1 to 10^6 unknowns, got {width}")));
        }
        let height = if is_a_lattice { 0 } else { rows.len() };
        let rights = vector(beside, "rhs", height, |text, word| entry(text, word, context))?;
        let slacks = vector(beside, "rel", height, slack)?;
        let signs = vector(beside, "sign", width, sign)?.unwrap_or_else(|| vec![default; width]);
        let bound = |text: &str, word: &str| (word != "*").then(|| entry(text, word, context)).transpose();
        let lows = vector(beside, "lb", width, bound)?;
        let highs = vector(beside, "ub", width, bound)?;
        let mut ranges = Vec::new();
        for (unknown, &sign) in signs.iter().enumerate() {
            let given = |bounds: &Option<Vec<Option<Int>>>| bounds.as_ref().map(|bounds| bounds[unknown].clone());
            let low = bound_of(sign, Sign::Positive, given(&lows), context);
            let high = bound_of(sign, Sign::Negative, given(&highs), context);
            if sign == Sign::Both && (low.is_none() || high.is_none()) {
                context.note("took the sign 2 as any sign, which gives the same solutions with fewer directions");
            }
            ranges.push(Interval { low, high });
        }
        let slacks = slacks.unwrap_or_else(|| vec![None; height]);
        let rights = rights.unwrap_or_else(|| vec![Int::ZERO; height]);
        Ok(Project { rows, is_a_lattice, slacks, rights, signs, ranges })
    }

    pub(crate) fn width(&self) -> usize {
        self.signs.len()
    }

    /// Only circuits take a slack of both signs.
    pub(crate) fn check_slacks(&self) -> Result<()> {
        if self.slacks.contains(&Some(Sign::Both)) {
            return Err(Error::input("its .rel file: the relation 2 is for circuits alone"));
        }
        Ok(())
    }

    pub(crate) fn system(&self, budget: &Budget) -> Result<LinearSystem> {
        self.check_slacks()?;
        let mut system = LinearSystem::in_integers(self.width())?.with_budget(budget.clone());
        if self.is_a_lattice {
            system.restrict_to_span(&self.rows)?;
        }
        for ((row, slack), right) in self.rows.iter().zip(&self.slacks).zip(&self.rights) {
            let relation = match slack {
                None => Relation::Equal,
                Some(Sign::Negative) => Relation::AtMost,
                Some(_) => Relation::AtLeast,
            };
            system.constraints.push(Constraint { terms: terms_of(row.clone()), relation, right: right.clone() });
        }
        for (unknown, Interval { low, high }) in self.ranges.iter().cloned().enumerate() {
            system.is_natural[unknown] = low == Some(Int::ZERO);
            for (relation, bound) in [(Relation::AtLeast, low.filter(|low| !low.is_zero())), (Relation::AtMost, high)] {
                if let Some(right) = bound {
                    system.constraints.push(Constraint { terms: vec![(unknown, Int::ONE)], relation, right });
                }
            }
        }
        Ok(system)
    }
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
