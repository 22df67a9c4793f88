//! `element`: the fields of one element, or of each in a range.

use apery::{ElementField, Elements, Value};

use super::prelude::*;
use crate::rows::{Rows, Subject};
use crate::values::Values;

pub(super) static COMMAND: Command = Command {
    name: "element",
    topic: Topic::Factorizations,
    about: "Lengths, delta set, catenary degree and more, of one element or of a range",
    examples: "Fields, which refer to the minimal generators:\n  factorization_count, min_length, max_length, delta_set, elasticity (the default ones), length_set,\n  catenary_degree, tame_degree, omega_primality, divisors, feng_rao_distance\n\nExamples:\n  apery element 6 9 20 --element 60\n  apery element 6 9 20 --element 0..200 --fields delta_set,catenary_degree --format csv",
    parameters: &[ELEMENTS.required(), Parameter { help: "The fields to compute, separated by commas", ..FIELDS }],
    formats: Rows::FORMATS,
    ask: Ask::About(ask),
};

const DEFAULTS: [&str; 5] = ["factorization_count", "min_length", "max_length", "delta_set", "elasticity"];

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let fields: Vec<ElementField> = named(question.arguments.names("fields").unwrap_or(&DEFAULTS.map(String::from)))?;
    let columns: Vec<&str> = ["element"].into_iter().chain(fields.iter().map(|field| field.name())).collect();
    if let Some(range) = question.arguments.range("element") {
        let semigroup = Semigroup::from(s.numerical()?);
        let produce = Box::new(move |visit: &mut dyn FnMut(_) -> _| {
            semigroup.for_each_element(range.clone(), &fields, |x, mut values| {
                values.insert(0, Value::Integer(x.clone()));
                visit((values, None))
            })
        });
        return Rows { subject: Subject::Semigroup(s.clone()), key: "elements", columns, produce }.answer(question);
    }
    let element = question.element(s)?;
    let own = match &element {
        Element::Number(number) => Value::Integer(number.clone()),
        Element::Vector(coordinates) => Value::List(Elements::Numbers(coordinates.iter().cloned().collect())),
    };
    about(s, Values(columns.into_iter().zip([own].into_iter().chain(s.element_fields(element, &fields)?)).collect()))
}
