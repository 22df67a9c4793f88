//! Items as numbers and as vectors.

use super::grammar::{Item, Term};
use crate::base::place::{error_at, quoted};
use crate::lattice::transposed;
use crate::{ErrorKind, Int, Result};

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
        Term::Ratio(..) => {
            Err(error_at(ErrorKind::Input, text, item.span, "this division is not exact, so it gives no whole number"))
        }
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

/// A numerator, and a denominator that is not 0.
pub(super) type Fraction = (Int, Int);

/// The row times the least positive number that makes it whole, and that number.
pub(super) fn cleared(row: Vec<Fraction>) -> (Vec<Int>, Int) {
    let fractions = row.iter().filter(|(_, denominator)| *denominator != 1);
    let common = Int::lcm_of(&Vec::from_iter(fractions.map(|(above, below)| (below / above.gcd(below)).abs())));
    (row.into_iter().map(|(numerator, denominator)| numerator * &common / denominator).collect(), common)
}

pub(super) fn vectors(text: &str, items: Vec<Item>) -> Result<Vec<Vec<Int>>> {
    rows(text, items, |entries| numbers(text, entries))
}

/// Rational points, each in integers with its denominator last.
pub(super) fn vertices(text: &str, items: Vec<Item>, are_columns: bool) -> Result<Vec<Vec<Int>>> {
    let fraction = |item: Item| match item.term {
        Term::Ratio(p, q) => Ok((p, q)),
        _ => Ok((numbers(text, vec![item])?.swap_remove(0), Int::ONE)),
    };
    let mut points = rows(text, items, |entries| entries.into_iter().map(fraction).collect())?;
    if are_columns {
        points = transposed(&points);
    }
    Ok(points.into_iter().map(cleared).map(|(point, denominator)| [point, vec![denominator]].concat()).collect())
}

fn rows<T>(text: &str, items: Vec<Item>, row: impl Fn(Vec<Item>) -> Result<Vec<T>>) -> Result<Vec<Vec<T>>> {
    let mut dimension = None;
    let vector = |item: Item| match item.term {
        Term::List(entries) if !entries.is_empty() && *dimension.get_or_insert(entries.len()) == entries.len() => {
            row(entries)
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
