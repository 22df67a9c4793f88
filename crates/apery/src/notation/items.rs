//! Items as numbers and as vectors.

use super::grammar::{Item, Term};
use crate::base::place::{error_at, quoted};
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
