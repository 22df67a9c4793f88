//! `methods`: the list of algorithms.

use apery::Method;

use super::prelude::*;
use crate::format::syntax::JSON;

pub(super) static COMMAND: Command = Command {
    name: "methods",
    topic: Topic::Program,
    about: "List the algorithms, with the commands and fields that each answers",
    examples: "Examples:\n  apery frobenius 6 9 20 --method gluing\n  apery frobenius 6 9 20 --verify",
    parameters: &[],
    formats: &[Format::Text, Format::Json, Format::Csv, Format::Tsv],
    ask: Ask::Alone(ask),
};

const KEYS: [&str; 3] = ["name", "questions", "description"];

struct Methods(Vec<Method>);

fn ask(_: &Question) -> Result<Box<dyn Answer>> {
    Ok(Box::new(Methods(Method::all().collect())))
}

fn cells<'a>(method: &Method) -> [Data<'a>; 3] {
    let questions = method.questions();
    let questions = Data::List(questions.len(), Box::new(move |i| Data::Text(questions[i].into())));
    [Data::Text(method.name().into()), questions, Data::Text(method.description().into())]
}

impl Answer for Methods {
    fn record(&self) -> Result<Record<'_>> {
        Ok(vec![("methods", Data::list(&self.0, |method| Data::Record(KEYS.into_iter().zip(cells(method)).collect())))])
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        match format {
            Format::Json => JSON.line(out, self.record().map_err(io::Error::other)?),
            Format::Csv | Format::Tsv => {
                writeln!(out, "{}", KEYS.join(format.separator()))?;
                self.0.iter().try_for_each(|method| table::csv_row(out, format, &cells(method)))
            }
            Format::Text => self.0.iter().try_for_each(|method| {
                writeln!(out, "{method}\n    {}\n    For {}.", method.description(), method.questions().join(", "))
            }),
            unlisted => unlisted.lacking(),
        }
    }
}
