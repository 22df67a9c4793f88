//! `ideal`: the fields of a relative ideal.

use apery::{Elements, Ideal as Relative, Integers, Value};

use super::prelude::*;
use crate::values::Values;

pub(super) static COMMAND: Command = Command {
    name: "ideal",
    topic: Topic::Invariants,
    about: "A relative ideal of a numerical semigroup",
    examples: "Fields:\n  ideal_generators, minimum, conductor, integral (the default ones), apery_set, small_elements,\n  reduction_number, hilbert_function\n\nExamples:\n  apery ideal 3 7 8 --of 'K + (S - K)'\n  apery ideal 9 20 --of '3*M' --fields apery_set,reduction_number",
    parameters: &[
        Parameter::new("of", Kind::Text, "EXPR", "Made of S, M, K, generators such as [3, 7], I + J, I - J, I + 5, 3*I, I & J, I | J, blowup(I) and ratliff_rush(I)").required(),
        Parameter { help: "The fields to compute, separated by commas", ..FIELDS },
    ],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

type Compute = fn(&Relative) -> Result<Value>;

fn list(numbers: Integers) -> Value {
    Value::List(Elements::Numbers(numbers))
}

const ALL: [(&str, Compute); 8] = [
    ("ideal_generators", |ideal| Ok(list(ideal.generators().iter().cloned().collect()))),
    ("minimum", |ideal| Ok(Value::Integer(ideal.minimum()))),
    ("conductor", |ideal| ideal.conductor().map(Value::Integer)),
    ("integral", |ideal| ideal.integral().map(Value::Bool)),
    ("apery_set", |ideal| ideal.apery_set().map(list)),
    ("small_elements", |ideal| ideal.small_elements().map(list)),
    ("reduction_number", |ideal| ideal.reduction_number().map(Value::Integer)),
    ("hilbert_function", |ideal| ideal.hilbert_function().map(list)),
];
const DEFAULTS: usize = 4;

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let mut places = question.places_among(&ALL.map(|(name, _)| name))?.unwrap_or((0..DEFAULTS).collect());
    let ideal = Relative::parse(&s.numerical()?, question.arguments.text("of").unwrap_or_default())
        .map_err(|error| question.about("of", &error))?;
    // GAP builds the ideal from its generators.
    if question.format == Some(Format::Gap) && !places.contains(&0) {
        places.insert(0, 0);
    }
    let mut values = Vec::new();
    for (name, compute) in places.into_iter().map(|place| ALL[place]) {
        let value = compute(&ideal)?;
        question
            .listener
            .found(&Out::string(false, Some(question.dialect), |out| out.named(name, &value, text::LABEL_WIDTH)));
        values.push((name, value));
    }
    about(s, Values(values))
}
