//! What nested lists mean as a semigroup: generators, gaps, or elements up to the conductor.

use std::collections::BTreeSet;

use super::grammar::{Item, Term};
use crate::base::limits::MAX_GENERATORS;
use crate::base::place::{error_at, quoted};
use crate::{AffineSemigroup, Budget, Error, ErrorKind, Int, NumericalSemigroup, Result, Semigroup};

/// What a list of numbers describes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Generators,
    Gaps,
    /// The elements up to some point from which all integers are elements.
    Elements,
}

/// The role that a function's name, or its first argument in quotation marks, gives.
fn role_named(name: &str) -> Option<Role> {
    let name = name.trim_matches(['"', '\'', '“', '”']).to_lowercase().replace('_', "");
    let name =
        name.trim_start_matches("numericalsemigroup").trim_start_matches("affinesemigroup").trim_start_matches("by");
    match name {
        "" | "generators" | "minimalgenerators" | "gens" | "semigroup" | "frobeniusnumber" | "array" | "matrix"
        | "list" | "vector" => Some(Role::Generators),
        "gaps" | "n" | "ℕ" | "\\mathbb{n}" | "\\mathbb n" => Some(Role::Gaps),
        "elements" | "smallelements" => Some(Role::Elements),
        _ => None,
    }
}

pub(super) fn semigroup(text: &str, mut items: Vec<Item>, budget: &Budget) -> Result<Semigroup> {
    let unknown = |span: std::ops::Range<usize>| {
        let message = format!(
            "{} is not a way to give a semigroup; use generators, gaps or elements",
            quoted(&text[span.clone()])
        );
        error_at(ErrorKind::Input, text, span, &message)
    };
    let mut role = Role::Generators;
    loop {
        items = unwrapped(items);
        let name = match &mut items[..] {
            [Item { term: Term::Call(name, arguments), .. }] => {
                let name = name.clone();
                items = std::mem::take(arguments);
                name
            }
            [Item { term: Term::Quoted, .. }, ..] => items.remove(0).span,
            _ => break,
        };
        if &text[name.clone()] == "Range" {
            let [from, to] = &numbers(text, items)?[..] else {
                return Err(error_at(ErrorKind::Input, text, name, "`Range` needs its two ends"));
            };
            return Semigroup::parse(&format!("{from}..{to}"), budget);
        }
        match role_named(&text[name.clone()]).ok_or_else(|| unknown(name))? {
            Role::Generators => {}
            other => role = other,
        }
    }
    match &mut items[..] {
        [Item { term: Term::Truncated(generators, from), .. }] => {
            truncated(numbers(text, std::mem::take(generators))?, from, budget).map(Into::into)
        }
        [.., Item { term: Term::Arrow, .. }] => {
            items.pop();
            of_numbers(Role::Elements, numbers(text, items)?, budget)
        }
        list if role == Role::Generators && holds_vectors(list) => {
            AffineSemigroup::within(vectors(text, items)?, budget.clone()).map(Into::into)
        }
        _ => of_numbers(role, numbers(text, items)?, budget),
    }
}

/// The items inside the brackets, if these are one list. One vector needs two pairs: `[[1, 2]]`.
pub(super) fn unwrapped(mut items: Vec<Item>) -> Vec<Item> {
    match &mut items[..] {
        [Item { term: Term::List(inner), .. }] => std::mem::take(inner),
        _ => items,
    }
}

pub(super) fn holds_vectors(items: &[Item]) -> bool {
    matches!(items.first(), Some(Item { term: Term::List(_), .. }))
}

pub(super) fn numbers(text: &str, items: Vec<Item>) -> Result<Vec<Int>> {
    let number = |item: Item| match item.term {
        Term::Number(number) => Ok(number),
        Term::List(_) => Err(error_at(
            ErrorKind::Input,
            text,
            item.span,
            "expected a number, got a list; the generators must have one dimension",
        )),
        _ => Err(error_at(
            ErrorKind::Input,
            text,
            item.span.clone(),
            &format!("expected a number, got {}", quoted(&text[item.span])),
        )),
    };
    items.into_iter().map(number).collect()
}

pub(super) fn vectors(text: &str, items: Vec<Item>) -> Result<Vec<Vec<Int>>> {
    let mut dimension = None;
    let vector = |item: Item| match item.term {
        Term::List(entries) if !entries.is_empty() && *dimension.get_or_insert(entries.len()) == entries.len() => {
            numbers(text, entries)
        }
        _ => {
            let expected =
                dimension.map_or("a vector".into(), |d| format!("a vector of dimension {d}, like the first"));
            Err(error_at(
                ErrorKind::Input,
                text,
                item.span.clone(),
                &format!("expected {expected}, got {}", quoted(&text[item.span])),
            ))
        }
    };
    items.into_iter().map(vector).collect()
}

pub(super) fn of_numbers(role: Role, numbers: Vec<Int>, budget: &Budget) -> Result<Semigroup> {
    Ok(match role {
        Role::Generators => NumericalSemigroup::new(numbers)?.with_budget(budget.clone()).into(),
        Role::Gaps => with_gaps(numbers.into_iter().collect(), budget)?.into(),
        Role::Elements => with_small_elements(numbers.into_iter().collect(), budget)?.into(),
    })
}

/// One generator in each row; rows of one entry are numbers.
pub(super) fn of_rows(rows: Vec<Vec<Int>>, budget: &Budget) -> Result<Semigroup> {
    if rows.iter().all(|row| row.len() == 1) {
        return of_numbers(Role::Generators, rows.concat(), budget);
    }
    AffineSemigroup::within(rows, budget.clone()).map(Into::into)
}

/// The sums of `generators`, and all integers from `from` on.
fn truncated(generators: Vec<Int>, from: &Int, budget: &Budget) -> Result<NumericalSemigroup> {
    let from = from.clone().max(Int::ONE);
    let multiplicity = generators.iter().filter(|a| a.is_positive()).fold(&from, Ord::min);
    let too_many = || {
        Error::limit(format!("all integers from {} on would take more generators than the limit of 10^6", from.brief()))
    };
    let count = multiplicity.to_usize().filter(|m| *m <= MAX_GENERATORS).ok_or_else(too_many)?;
    let _memory = budget.reserve(4 * count * from.bytes(), "the list of generators")?;
    let below = generators.into_iter().filter(|a| *a < from);
    NumericalSemigroup::new(below.chain((0..count).map(|i| &from + Int::from(i))))?
        .with_budget(budget.clone())
        .minimal()
}

fn not_closed(missing: &Int, how: &str) -> Error {
    Error::input(format!("this is no semigroup: {} is {how}, but it is left out", missing.brief()))
}

fn with_small_elements(elements: BTreeSet<Int>, budget: &Budget) -> Result<NumericalSemigroup> {
    let Some(last) = elements.last().filter(|_| elements.first() == Some(&Int::ZERO)) else {
        return Err(Error::input(
            "a list of the elements must start with 0; for generators and all integers from c on, write <a, b>_c",
        ));
    };
    let semigroup = truncated(elements.iter().cloned().collect(), last, budget)?;
    for element in &elements {
        budget.check()?;
        if let Some(a) = semigroup
            .generators()
            .iter()
            .take_while(|a| element + *a < *last)
            .find(|a| !elements.contains(&(element + *a)))
        {
            return Err(not_closed(&(element + a), &format!("{} + {}", element.brief(), a.brief())));
        }
    }
    Ok(semigroup)
}

fn with_gaps(gaps: BTreeSet<Int>, budget: &Budget) -> Result<NumericalSemigroup> {
    if let Some(gap) = gaps.first().filter(|gap| !gap.is_positive()) {
        return Err(Error::input(format!("gaps are positive, got {}", gap.brief())));
    }
    let multiplicity = 1 + gaps.iter().zip(1..).take_while(|(gap, n)| **gap == *n).count();
    let m = Int::from(multiplicity);
    let first_element = |residue: usize| {
        std::iter::successors(Some(&m + Int::from(residue)), |n| Some(n + &m)).find(|n| !gaps.contains(n))
    };
    let semigroup = NumericalSemigroup::new((0..multiplicity).filter_map(first_element))?.with_budget(budget.clone());
    for gap in &gaps {
        budget.check()?;
        if semigroup.contains(gap)? {
            return Err(not_closed(gap, "a sum of elements"));
        }
    }
    semigroup.minimal()
}
