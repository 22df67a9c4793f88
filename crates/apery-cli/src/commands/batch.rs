//! The `batch` command.

use std::io::{self, Write};
use std::path::Path;

use apery::{Field, Filter};

use super::Context;
use crate::batch::lines::{Line, Lines};
use crate::batch::{Query, Row, Workers, cores, record};
use crate::data::Data;
use crate::failure::{Failure, Outcome};
use crate::format::syntax::JSON;
use crate::format::{Format, table};
use crate::input;

/// Returns the exit status: the records are written even if some are errors.
pub(super) fn run(
    file: &Path,
    fields: Option<Vec<Field>>,
    filter: Option<Filter>,
    context: &mut Context,
) -> Outcome<u8> {
    let is_csv = context.format(&[Format::Json, Format::Csv, Format::Text])? != Format::Json;
    let mut query = Query { fields, filter, method: context.options.method, timeout: context.options.timeout };
    let workers = Workers::new(context.options.threads.map_or_else(cores, usize::from), &context.budget)?;
    let mut lines = Lines::new(input::open(file)?);
    let mut next_chunk = || lines.chunk().map_err(|error| input::unreadable(file, &error));
    let mut chunk = next_chunk()?;
    if context.sink.is_terminal {
        context.watch.end();
    }
    let mut columns = Vec::new();
    if is_csv {
        // All rows need the same columns, so the first semigroup chooses the default fields.
        let first = || chunk.iter().find_map(|line| line.semigroup(&context.budget).ok());
        let fields = query.fields.get_or_insert_with(|| first().as_ref().map(Field::defaults).unwrap_or_default());
        columns = ["line", "generators"]
            .into_iter()
            .chain(fields.iter().map(|field| field.name()))
            .chain(["error"])
            .collect();
        writeln!(context.sink.out, "{}", columns.join(","))?;
    }
    let (mut total, mut failed) = (0, 0);
    while !chunk.is_empty() {
        for (bytes, is_error) in
            workers.run(&query, &chunk, Line::semigroup, |line, row| (written(line, &row, &columns), row.is_err()))
        {
            context.sink.out.write_all(&bytes?)?;
            failed += usize::from(is_error);
        }
        context.sink.out.flush()?;
        total += chunk.len();
        context.watch.note(format!("{total} semigroups done"));
        chunk = next_chunk()?;
    }
    context.watch.end();
    Ok(if failed == 0 {
        0
    } else {
        Failure::input(format!("{failed} of {total} lines failed; their records say why, under `error`")).report()
    })
}

/// A line of JSON, or of CSV if there are `columns`.
fn written(line: &Line, row: &Row, columns: &[&str]) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(128);
    match record(line.number, row) {
        None => {}
        Some(record) if columns.is_empty() => JSON.line(&mut bytes, record)?,
        Some(record) => {
            let mut entries = record.into_iter().peekable();
            let cells: Vec<Data> = columns
                .iter()
                .map(|name| entries.next_if(|(key, _)| key == name).map_or(Data::Null, |(_, data)| data))
                .collect();
            table::csv_row(&mut bytes, &cells)?;
        }
    }
    Ok(bytes)
}
