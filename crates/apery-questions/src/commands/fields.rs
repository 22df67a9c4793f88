//! `fields`: the list of fields.

use apery::Field;

use crate::format::syntax::JSON;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "fields",
    topic: Topic::Program,
    about: "List the fields, with their definitions",
    examples: "",
    parameters: &[],
    formats: &[Format::Text, Format::Json, Format::Csv, Format::Tsv],
    ask: Ask::Alone(ask),
};

const KEYS: [&str; 3] = ["name", "definition", "affine"];

struct Fields(Vec<Field>);

fn ask(_: &Question) -> Result<Box<dyn Answer>> {
    Ok(Box::new(Fields(Field::all().collect())))
}

fn cells<'a>(field: &Field) -> [Data<'a>; 3] {
    [Data::Text(field.name().into()), Data::Text(field.definition().into()), Data::Bool(!field.is_numerical_only())]
}

impl Answer for Fields {
    fn record(&self) -> Result<Record<'_>> {
        Ok(vec![("fields", Data::list(&self.0, |field| Data::Record(KEYS.into_iter().zip(cells(field)).collect())))])
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        match format {
            Format::Json => JSON.line(out, self.record().map_err(io::Error::other)?),
            Format::Csv | Format::Tsv => {
                writeln!(out, "{}", KEYS.join(format.separator()))?;
                self.0.iter().try_for_each(|field| table::csv_row(out, format, &cells(field)))
            }
            Format::Text => {
                let width = self.0.iter().map(|field| field.name().len()).max().unwrap_or(0);
                for (heading, numerical_only) in
                    [("For every semigroup S:", false), ("\nFor a numerical semigroup S:", true)]
                {
                    writeln!(out, "{heading}")?;
                    for field in self.0.iter().filter(|field| field.is_numerical_only() == numerical_only) {
                        writeln!(out, "  {:width$}  {}", field.name(), field.definition())?;
                    }
                }
                Ok(())
            }
            unlisted => unlisted.lacking(),
        }
    }
}
