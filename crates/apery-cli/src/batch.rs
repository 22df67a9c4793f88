//! The `batch` command.

use std::io::{self, Write};

use apery::{Budget, Error, ErrorKind, Field, Reader, Semigroup};
use apery_questions::batch::{Found, Query, Row, Workers, record};
use apery_questions::format::syntax::JSON;
use apery_questions::format::table;
use apery_questions::methods::Notes;
use apery_questions::parameters::named;
use apery_questions::{Data, Dialect, Files, Format, Listener, Out};

use crate::arguments::CommandLine;
use crate::definition::BATCH_PARAMETERS;
use crate::failure::{Failure, Outcome, unreadable};
use crate::lines::{Line, Lines};

pub const FORMATS: &[Format] = &[Format::Json, Format::Csv, Format::Tsv, Format::Text];

/// Writes a record for each line. If some are errors, it returns a summary of those.
pub fn run(
    line: &CommandLine,
    format: Format,
    budget: &Budget,
    files: &dyn Files,
    listener: &dyn Listener,
    out: &mut dyn Write,
) -> Outcome<Option<Failure>> {
    let arguments = line.arguments(BATCH_PARAMETERS)?;
    let file = line.path("file").expect("it is required");
    let filter = arguments.text("where").map(str::parse).transpose();
    let mut query = Query {
        fields: arguments.names("fields").map(named).transpose()?,
        filter: filter.map_err(|error| Dialect::Command.about("where", &error))?,
        scrutiny: line.scrutiny(),
        timeout: line.get("timeout"),
    };
    query.check(Dialect::Command)?;
    let workers = Workers::new(line.threads(), budget);
    let mut lines = Lines::new(files.open(file).map_err(|error| unreadable(file, &error))?);
    let mut next_chunk = || lines.chunk().map_err(|error| unreadable(file, &error));
    let mut chunk = next_chunk()?;
    let mut columns = Vec::new();
    if format != Format::Json {
        // All rows need the same columns, so the first semigroup chooses the default fields.
        let first = || {
            chunk.iter().find_map(|line| {
                Semigroup::parse(&line.text, &query.timeout.into_iter().fold(budget.clone(), Budget::with_timeout)).ok()
            })
        };
        let fields = query.fields.get_or_insert_with(|| first().as_ref().map(Field::defaults).unwrap_or_default());
        columns = ["line", "generators"]
            .into_iter()
            .chain(fields.iter().map(|field| field.name()))
            .chain(query.scrutiny.keys().iter().copied())
            .chain(["error"])
            .collect();
        writeln!(out, "{}", columns.join(format.separator()))?;
    }
    let warn = |line: &Line, warning: &str| listener.warn(&format!("line {}: {warning}", line.number));
    let read = |line: &Line, budget: &Budget| {
        let reading = Reader::new().text(&line.text, budget)?;
        reading.warning.inspect(|warning| warn(line, warning));
        Ok(reading.semigroup)
    };
    let finish = |line: &Line, row: Row| {
        if let Ok(Found { notes: Notes { warning: Some(warning), .. }, .. }) = &row {
            warn(line, &Dialect::Command.explain(warning));
        }
        (written(line, &row, &columns, format), row.err().map(|error| error.kind()))
    };
    let (mut total, mut failed, mut disagreed) = (0, 0, 0);
    while !chunk.is_empty() {
        for (text, failure) in workers.run(&query, &chunk, read, finish) {
            out.write_all(text.as_bytes())?;
            failed += usize::from(failure.is_some());
            disagreed += usize::from(failure == Some(ErrorKind::Disagreement));
        }
        out.flush()?;
        total += chunk.len();
        listener.note(format!("{total} semigroups done"));
        chunk = next_chunk()?;
    }
    if failed == 0 {
        return Ok(None);
    }
    let summary = format!("{failed} of {total} lines failed; their records say why, under `error`");
    if disagreed > 0 {
        let summary = format!("{summary}; on {disagreed} of them, two algorithms differ");
        return Ok(Some(Error::new(ErrorKind::Disagreement, summary).into()));
    }
    Ok(Some(Failure::input(summary)))
}

/// A line of JSON, or of CSV if there are `columns`.
fn written(line: &Line, row: &Row, columns: &[&str], format: Format) -> String {
    let write = |out: &mut Out| -> io::Result<()> {
        match record(line.number, row, Dialect::Command) {
            None => Ok(()),
            Some(record) if columns.is_empty() => JSON.line(out, record),
            Some(record) => {
                let mut entries = record.into_iter().peekable();
                let cell = |name: &&str| entries.next_if(|(key, _)| key == name).map_or(Data::Null, |(_, data)| data);
                table::csv_row(out, format, &columns.iter().map(cell).collect::<Vec<_>>())
            }
        }
    };
    Out::string(true, None, write)
}
