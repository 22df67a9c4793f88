//! What nested lists mean: each constructor means what it means in its home system.

use std::ops::Range;

use super::construction::Construction;
use super::context::Context;
use super::description::{Description, Layout};
use super::grammar::{Item, Term};
use super::items::{holds_vectors, numbers, unwrapped, vectors};
use super::shapes::reshape;
use super::statement::statement;
use super::words::{Role, folded};
use crate::base::place::{error_at, quoted};
use crate::{ErrorKind, Int, Result};

/// What the names around a list have said of it so far.
#[derive(Clone, Copy)]
struct Said {
    role: Role,
    layout: Layout,
    is_numerical: bool,
    is_affine: bool,
    /// SymPy's `Matrix` of one column is a plain list.
    may_be_a_column: bool,
    is_transposed: bool,
}

/// What a statement describes, where `role` is what its surroundings say.
pub(super) fn describe(text: &str, role: Role, context: &Context) -> Result<Description> {
    let (named, items) = statement(text, context)?;
    of_items(text, items, named.unwrap_or(role), context)
}

fn of_items(text: &str, mut items: Vec<Item>, role: Role, context: &Context) -> Result<Description> {
    let mut said = Said {
        role,
        layout: Layout::Unstated,
        is_numerical: false,
        is_affine: false,
        may_be_a_column: false,
        is_transposed: false,
    };
    let (whole, mut is_one_list) =
        (items.first().map_or(0, |first| first.span.start)..items.last().map_or(0, |last| last.span.end), false);
    loop {
        is_one_list |= matches!(items[..], [Item { term: Term::List(_), .. }]);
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
            return describe(&format!("{from}..{to}"), said.role, context);
        }
        let inner = |item| of_items(text, vec![item], Role::Generators, context);
        if let Some(construction) = Construction::read(text, name.clone(), &mut items, &inner, context)? {
            if said.role != Role::Generators {
                return Err(error_at(
                    ErrorKind::Input,
                    text,
                    name,
                    "a construction gives a semigroup, not its gaps or elements",
                ));
            }
            return Ok(Description::Built(construction.into()));
        }
        said.hear(text, name, &mut items, context)?;
    }
    match &mut items[..] {
        [Item { term: Term::Truncated(generators, from), .. }] => {
            Ok(Description::Truncated(numbers(text, std::mem::take(generators))?, from.clone()))
        }
        [.., Item { term: Term::Arrow, .. }] => {
            items.pop();
            Description::of_numbers(Role::Elements, numbers(text, items)?, context)
        }
        list if holds_vectors(list) => {
            // Round or angle brackets are how vectors are written, and no matrix is.
            let is_written_as_vectors = text[list[0].span.clone()].starts_with(['(', '（']);
            if is_written_as_vectors && said.layout == Layout::Unstated {
                said.layout = Layout::Rows;
            }
            let after_first = text[list[0].span.end..].trim_start_matches(' ');
            let ends_its_line = ["\n", "#", "//", "%", "--"].iter().any(|mark| after_first.starts_with(mark));
            if !is_one_list && said.layout == Layout::Unstated && ends_its_line {
                context
                    .note("took each printed row as a generator (Sage has them in the columns; transpose for those)");
            }
            said.vectors(text, whole, vectors(text, items)?, context)
        }
        _ if said.is_affine && is_one_list => said.vectors(text, whole, vec![numbers(text, items)?], context),
        _ => {
            if said.is_affine {
                context.note("took the numbers as generators of a numerical semigroup (one vector needs its brackets)");
            }
            Description::of_numbers(said.role, numbers(text, items)?, context)
        }
    }
}

impl Said {
    /// Takes in the name of a function, or its first argument in quotation marks.
    fn hear(&mut self, text: &str, name: Range<usize>, arguments: &mut Vec<Item>, context: &Context) -> Result<()> {
        let (written, folded) = (&text[name.clone()], folded(&text[name.clone()]));
        self.is_numerical |= folded.starts_with("numericalsemigroup") || folded == "frobeniusnumber";
        self.is_affine |= folded.starts_with("affinesemigroup");
        let is_constructor = folded.contains("semigroup");
        let rest = folded
            .trim_start_matches("numericalsemigroup")
            .trim_start_matches("affinesemigroup")
            .trim_start_matches("by");
        match rest {
            "" | "semigroup" | "generators" | "minimalgenerators" | "gens" if is_constructor => {
                self.layout = Layout::Rows
            }
            "" | "generators" | "minimalgenerators" | "gens" | "frobeniusnumber" | "array" | "list" | "tolist"
            | "vector" | "c" => {}
            "matrix" if text[..name.start].ends_with("np.") || text[..name.start].ends_with("numpy.") => {}
            "matrix" | "intmat" | "bigintmat" | "immutabledensematrix" => {
                (self.layout, self.may_be_a_column) = (Layout::Columns, written.starts_with(char::is_uppercase));
                reshape(text, name, arguments, context)?;
            }
            "+" => {
                let message = "this is an ideal, and no semigroup; it can stand in a duplication, and wherever an ideal is asked for";
                return Err(error_at(ErrorKind::Input, text, name, message));
            }
            "transpose" => self.is_transposed ^= true,
            "gaps" | "n" | "ℕ" | "\\mathbb{n}" | "\\mathbbn" => self.role = Role::Gaps,
            "elements" | "smallelements" => self.role = Role::Elements,
            _ => {
                let message = format!(
                    "{} is not a way to give a semigroup; use generators, gaps, elements or a construction",
                    quoted(written)
                );
                return Err(error_at(ErrorKind::Input, text, name, &message));
            }
        }
        Ok(())
    }

    fn vectors(self, text: &str, span: Range<usize>, rows: Vec<Vec<Int>>, context: &Context) -> Result<Description> {
        if self.may_be_a_column && rows.iter().all(|row| row.len() == 1) {
            return Description::of_numbers(self.role, rows.concat(), context);
        }
        if self.may_be_a_column && rows.len() > 1 && !context.transpose {
            context.note("took the columns of the `Matrix` as generators, as Sage does (transpose for the rows)");
        }
        let is_as_numpy_prints = text[span.clone()].starts_with("matrix([") && self.layout == Layout::Columns;
        if is_as_numpy_prints && rows.len() > rows[0].len() && !context.transpose {
            context.note("took the columns as generators, as Sage does, which leaves fewer than coordinates (transpose for NumPy's rows)");
        }
        let layout = match (self.layout, self.is_transposed) {
            (Layout::Columns, true) => Layout::Rows,
            (_, true) => Layout::Columns,
            (layout, false) => layout,
        };
        match Description::of_vectors(self.role, rows, layout, context)? {
            Description::Vectors(_, vectors) if self.is_numerical && vectors.iter().any(|a| a.len() > 1) => {
                Err(error_at(
                    ErrorKind::Input,
                    text,
                    span,
                    "expected one list of numbers for a numerical semigroup, got several lists",
                ))
            }
            description => Ok(description),
        }
    }
}
