//! Normaliz's input files, read as Normaliz reads them: blocks of one type add up, and options take their numbers.

mod blocks;
mod conditions;
mod matrix;

pub(super) use blocks::has_old_layout;
use blocks::{Contents, Type};

use super::context::Context;
use super::description::{Description, Layout};
use super::words::Role;
use crate::semigroup::Grading;
use crate::{Error, Int, LinearSystem, Remedy, Result};

const UNUSED_GRADING: &str = "passed over the grading, but for a Hilbert series in one variable (a degree is a vector, or else \
                              the number of generators in a sum)";

pub(super) fn read(text: &str, context: &Context) -> Result<Description> {
    let text = &blocks::without_comments(text);
    let mut contents = Contents::read(text, context)?;
    let Some(mut form) = contents.grading.take() else { return ungraded(contents, text, context) };
    if !context.uses_grading {
        context.note(UNUSED_GRADING);
    }
    if form.is_empty() {
        form = vec![Int::ONE; contents.dimension.unwrap_or(0)];
    }
    let grading = Grading { form, divisor: contents.keeps_degrees.then_some(Int::ONE) };
    Ok(Description::Graded(ungraded(contents, text, context)?.into(), grading))
}

fn ungraded(contents: Contents, text: &str, context: &Context) -> Result<Description> {
    let types = contents.types();
    let [kind @ (Type::Monoid | Type::Cone | Type::Normalization | Type::Polytope)] = types[..] else {
        if context.transpose || types.iter().any(|kind| kind.is_of_generators()) {
            return Err(Error::input(format!(
                "expected one type of generators, or constraints that are not transposed, got {}",
                types.iter().map(|kind| kind.name()).collect::<Vec<_>>().join(" and ")
            )));
        }
        let system = conditions::system(&contents, text, context)?.homogeneous()?;
        let message = "this system is inhomogeneous, so its solutions are no semigroup";
        return system.map(Description::Solutions).ok_or_else(|| Error::input(message).with(Remedy::Solve));
    };
    if context.transpose && kind == Type::Polytope {
        return Err(Error::input(
            "a `polytope` cannot be transposed from outside; write `polytope transpose` in the file",
        ));
    }
    let generators = contents.blocks.into_iter().flat_map(|block| block.rows).collect();
    let is_in_group = kind == Type::Normalization;
    Ok(match Description::of_matrix(Role::Generators, generators, Layout::Rows, context)? {
        Description::Vectors(_, vectors) if vectors.is_empty() => {
            return Err(Error::input(format!("expected at least one generator after `{}`", kind.name())));
        }
        Description::Vectors(_, vertices) if kind == Type::Polytope => Description::Polytope(vertices),
        Description::Vectors(_, vectors) if kind != Type::Monoid => Description::Cone(vectors, is_in_group),
        Description::Numbers(_, numbers) if kind != Type::Monoid => {
            Description::Cone(numbers.into_iter().map(|a| vec![a]).collect(), is_in_group)
        }
        generators => generators,
    })
}

pub(super) fn read_system(text: &str, context: &Context) -> Result<LinearSystem> {
    let text = &blocks::without_comments(text);
    let contents = Contents::read(text, context)?;
    if let Some(kind) = contents.types().into_iter().find(|kind| kind.is_of_generators()) {
        return Err(Error::input(format!(
            "Normaliz's `{}` gives generators, and a system needs constraints; read alone, it is a semigroup, whose \
             minimal generators are the Hilbert basis",
            kind.name()
        )));
    }
    if contents.grading.is_some() {
        context.note("passed over the grading, which changes no solution");
    }
    conditions::system(&contents, text, context)
}
