//! Matrices whose entries come in one list, with their size beside it.

use std::ops::Range;

use super::context::Context;
use super::grammar::{Item, Term, rows_as_item};
use super::items::{holds_vectors, numbers, unwrapped, vectors};
use crate::base::place::error_at;
use crate::lattice::transposed;
use crate::{ErrorKind, Int, Result};

/// Puts the rows of a matrix in place of its `arguments`, if these state a size.
pub(super) fn reshape(text: &str, name: Range<usize>, arguments: &mut Vec<Item>, context: &Context) -> Result<()> {
    let is_from_r = |item: &Item| matches!(item.term, Term::List(_)) && text[item.span.clone()].starts_with("c(");
    let rows = match &arguments[..] {
        [entries, _, ..] if is_from_r(entries) => as_in_r(text, std::mem::take(arguments))?,
        [sizes @ .., Item { term: Term::List(_), .. }]
            if !sizes.is_empty() && sizes.iter().all(|item| matches!(item.term, Term::Number(_))) =>
        {
            as_in_sage(text, std::mem::take(arguments))?
        }
        _ => return Ok(()),
    };
    let Some(rows) = rows else {
        return Err(error_at(
            ErrorKind::Input,
            text,
            name,
            "the entries of this matrix do not fill the size that it states",
        ));
    };
    *arguments = vec![rows_as_item(rows, name)];
    context.budget.check()
}

/// `entries` in lists of one length, if there can be `count` lists of this `length`.
fn cut(entries: &[Int], count: Option<&Int>, length: Option<&Int>) -> Option<Vec<Vec<Int>>> {
    let total = Int::from(entries.len());
    let of_count = |count: &Int| if count.is_positive() { total.div_exact(count) } else { None };
    let length = length.cloned().or_else(|| of_count(count?))?;
    let fits = of_count(&length).is_some_and(|own| count.is_none_or(|count| own == *count)) && !entries.is_empty();
    if fits { Some(entries.chunks(length.to_usize()?).map(<[Int]>::to_vec).collect()) } else { None }
}

/// Sage and Singular give the number of rows, perhaps that of the columns, and then the entries by rows.
fn as_in_sage(text: &str, mut arguments: Vec<Item>) -> Result<Option<Vec<Vec<Int>>>> {
    let entries = unwrapped(arguments.split_off(arguments.len() - 1));
    let sizes = numbers(text, arguments)?;
    if sizes.len() > 2 {
        return Ok(None);
    }
    if !holds_vectors(&entries) {
        return Ok(cut(&numbers(text, entries)?, sizes.first(), sizes.get(1)));
    }
    let rows = vectors(text, entries)?;
    Ok(cut(&rows.concat(), sizes.first(), sizes.get(1)).filter(|own| *own == rows))
}

/// R gives the entries by columns, and then `nrow`, `ncol` and `byrow`: by name, or else in this order.
fn as_in_r(text: &str, mut arguments: Vec<Item>) -> Result<Option<Vec<Vec<Int>>>> {
    const NAMES: [&str; 3] = ["nrow", "ncol", "byrow"];
    let options = arguments.split_off(1);
    let entries = numbers(text, unwrapped(arguments))?;
    let mut values: [Option<Int>; 3] = Default::default();
    let (named, unnamed): (Vec<Item>, Vec<Item>) =
        options.into_iter().partition(|item| matches!(item.term, Term::Keyword(..)));
    for item in named.into_iter().chain(unnamed) {
        let (place, value) = match item.term {
            Term::Keyword(name, value) => (NAMES.iter().position(|known| *known == &text[name.clone()]), value),
            Term::Number(value) => (values.iter().position(Option::is_none), value),
            _ => (None, Int::ZERO),
        };
        match place.filter(|place| values[*place].is_none()) {
            Some(place) => values[place] = Some(value),
            None => {
                return Err(error_at(
                    ErrorKind::Input,
                    text,
                    item.span,
                    "expected `nrow`, `ncol` or `byrow`, each once",
                ));
            }
        }
    }
    let [rows, columns, by_row] = values;
    Ok(if by_row.is_some_and(|truth| !truth.is_zero()) {
        cut(&entries, rows.as_ref(), columns.as_ref())
    } else {
        cut(&entries, columns.as_ref(), rows.as_ref()).map(|columns| transposed(&columns))
    })
}
