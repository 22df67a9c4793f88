//! `solve`: the solutions of a system of linear constraints, their number, or the best.

mod best;
mod list;
mod shown;
mod stream;

use apery::{LinearSystem, Vectors};

use super::prelude::*;
use crate::Dialect;
use best::Best;
use list::{Counted, List};
use stream::Stream;

pub(super) static COMMAND: Command = Command {
    name: "solve",
    topic: Topic::Factorizations,
    about: "The integer solutions of linear equations, inequalities and congruences",
    examples: "An unknown is one letter with any index, or a word that is declared: `apples, pears in N`.\n\nExamples:\n  apery solve '6x + 9y + 20z = 100, x <= 3'\n  apery solve '14x + 21y = 35, x, y in Z'\n  apery solve '3x + 5y <= 40, x + y = 1 mod 4' --maximize '2x + 3y'\n  apery solve --file polytope.in --count",
    parameters: &[
        Parameter::switch("count", "Give only their number, without listing them"),
        Parameter::new("limit", Kind::From(0), "N", "Give only the first N in lexicographic order")
            .not_with(&["count"]),
        Parameter::new("minimize", Kind::Text, "EXPR", "Give only one at which this linear expression is least")
            .not_with(&["count", "limit"]),
        Parameter::new("maximize", Kind::Text, "EXPR", "Give only one at which it is greatest")
            .not_with(&["count", "limit", "minimize"]),
    ],
    formats: Format::OF_FINDINGS,
    ask: Ask::OfSystem(ask),
};

fn ask(system: &LinearSystem, question: &Question) -> Result<Box<dyn Answer>> {
    let arguments = &question.arguments;
    let given: Vec<&str> = COMMAND.parameters.iter().map(|own| own.name).filter(|name| arguments.has(name)).collect();
    match given[..] {
        [first, second, ..] => {
            let [first, second] = [first, second].map(|name| question.dialect.option(name));
            Err(refusal(format!("expected {first} or {second}, not both")))
        }
        ["count"] => about(system, Counted(system.count()?)),
        [name @ ("minimize" | "maximize")] => about(system, Best::new(system, name, question)?),
        [] if may_stream(question) && system.is_bounded()? => all_solutions(system, question),
        _ => {
            let limit = arguments.count("limit");
            about(system, List::of(system.solve(limit)?, limit))
        }
    }
}

/// Python takes its answer whole, and so does a record of the algorithms.
fn may_stream(question: &Question) -> bool {
    let is_written_out = question.format.is_some_and(|format| Stream::FORMATS.contains(&format));
    question.dialect == Dialect::Command && !question.scrutiny.is_recorded() && is_written_out
}

/// A list that comes in few batches is whole before it is written. A longer one streams, unless it is cut short anyway.
fn all_solutions(system: &LinearSystem, question: &Question) -> Result<Box<dyn Answer>> {
    let mut batches = system.batches()?;
    let mut first: Vec<Vectors> = Vec::new();
    while first.iter().map(Vectors::len).sum::<usize>() <= MAIN {
        let Some(batch) = batches.next().transpose()? else { break };
        first.push(batch);
    }
    let is_whole = batches.size_hint().1 == Some(0);
    if !is_whole && (question.whole || question.format != Some(Format::Text)) {
        return Ok(Box::new(Stream::new(system.clone(), first.into_iter().map(Ok).chain(batches))));
    }
    let solutions = match first.len() {
        1 => first.swap_remove(0),
        _ => Vectors::from_rows(system.variables().len(), first.iter().flat_map(Vectors::iter)),
    };
    let count = if is_whole { Some(solutions.len().into()) } else { system.count()? };
    about(system, List::of_bounded(solutions, count))
}
