//! The answer of `census --by`. Two fields make a grid, and any other number a row for each combination.

use apery::{CensusTable, Field, Value};

use super::super::prelude::*;
use crate::format::export::gap_record;
use crate::format::syntax::JSON;

pub(super) struct Tabulated {
    /// The key that says which census it is, if one does.
    pub(super) scope: Option<(&'static str, i128)>,
    pub(super) fields: Vec<Field>,
    pub(super) rows: Vec<(Vec<Value>, Int)>,
}

/// The lines of a table for people. The first is its head, and the last has the totals.
type Lines = Vec<Vec<String>>;

/// How one format writes a value and the name of a field.
struct Spelling {
    value: fn(&Value) -> String,
    label: fn(Field) -> String,
    /// The corner of a grid, from the names of the field that goes down and of the one that goes across.
    corner: fn(String, String) -> String,
}

const TEXT: Spelling =
    Spelling { value: in_text, label: text::label, corner: |down, across| format!("{down} ↓ {across} →") };
const LATEX: Spelling = Spelling {
    value: |value| Out::string(true, None, |out| latex::value(out, value, false)),
    label: |field| latex::words(&text::label(field)),
    corner: |down, across| format!("{down} $\\backslash$ {across}"),
};

fn in_text(value: &Value) -> String {
    // The name only chooses the brackets of a list, and a table has none.
    Out::string(true, None, |out| out.value("", value)).trim_end().into()
}

/// The records of a table's rows.
pub fn records<'a>(fields: &'a [Field], rows: &'a [(Vec<Value>, Int)]) -> Data<'a> {
    Data::list(rows, |(values, count)| {
        let own = fields.iter().zip(values).map(|(field, value)| (field.name(), Data::value(value)));
        Data::Record(own.chain([("count", Data::number(count))]).collect())
    })
}

impl Tabulated {
    fn total(&self) -> Int {
        self.rows.iter().map(|(_, count)| count.clone()).sum()
    }

    fn lines(&self, spelling: &Spelling) -> Lines {
        if let [down, across] = self.fields[..] {
            return self.grid((spelling.corner)((spelling.label)(down), (spelling.label)(across)), spelling);
        }
        let mut lines = vec![self.fields.iter().copied().map(spelling.label).chain(["count".into()]).collect()];
        for (values, count) in &self.rows {
            lines.push(values.iter().map(spelling.value).chain([count.to_string()]).collect());
        }
        let mut totals = vec![String::new(); self.fields.len()];
        totals[0] = "total".into();
        totals.push(self.total().to_string());
        lines.push(totals);
        lines
    }

    /// The values of the second field.
    fn columns(&self) -> Vec<&Value> {
        let mut columns: Vec<&Value> = self.rows.iter().map(|(values, _)| &values[1]).collect();
        columns.sort_by(|a, b| CensusTable::compare(a, b));
        columns.dedup();
        columns
    }

    /// A combination that does not occur stays blank.
    fn grid(&self, corner: String, spelling: &Spelling) -> Lines {
        let columns = self.columns();
        let line = |first: String, cells: Vec<String>, last: String| [vec![first], cells, vec![last]].concat();
        let mut lines = vec![line(corner, columns.iter().copied().map(spelling.value).collect(), "total".into())];
        let mut totals = vec![Int::ZERO; columns.len()];
        for rows in self.rows.chunk_by(|(a, _), (b, _)| a[0] == b[0]) {
            let mut cells = vec![String::new(); columns.len()];
            for (values, count) in rows {
                let column = columns.partition_point(|own| CensusTable::compare(own, &values[1]).is_lt());
                cells[column] = count.to_string();
                totals[column] += count;
            }
            let total: Int = rows.iter().map(|(_, count)| count.clone()).sum();
            lines.push(line((spelling.value)(&rows[0].0[0]), cells, total.to_string()));
        }
        lines.push(line("total".into(), totals.iter().map(Int::to_string).collect(), self.total().to_string()));
        lines
    }

    fn text(&self, out: &mut Out) -> io::Result<()> {
        let lines = self.lines(&TEXT);
        let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
        for line in &lines {
            joined(out, "  ", line.iter().zip(&widths), |out, (cell, &width)| {
                write!(out, "{}{cell}", " ".repeat(width - cell.chars().count()))
            })?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn latex(&self, out: &mut Out) -> io::Result<()> {
        let lines = self.lines(&LATEX);
        let columns = lines[0].len();
        let layout =
            if self.fields.len() == 2 { format!("r|{}|r", "r".repeat(columns - 2)) } else { "r".repeat(columns) };
        writeln!(out, "\\begin{{tabular}}{{{layout}}}")?;
        for (place, line) in lines.iter().enumerate() {
            let rule = if place == 0 || place + 2 == lines.len() { " \\hline" } else { "" };
            writeln!(out, "  {} \\\\{rule}", line.join(" & "))?;
        }
        writeln!(out, "\\end{{tabular}}")
    }

    fn csv(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let names: Vec<&str> = self.fields.iter().map(|field| field.name()).chain(["count"]).collect();
        writeln!(out, "{}", names.join(format.separator()))?;
        for (values, count) in &self.rows {
            let cells: Vec<Data> = values.iter().map(Data::value).chain([Data::number(count)]).collect();
            table::csv_row(out, format, &cells)?;
        }
        Ok(())
    }

    fn check_grid_size(&self) -> io::Result<()> {
        const MOST_CELLS: usize = 10_000_000;
        let height = || self.rows.chunk_by(|(a, _), (b, _)| a[0] == b[0]).count();
        if self.fields.len() == 2 && height().saturating_mul(self.columns().len()) > MOST_CELLS {
            let message = "the grid would have over 10^7 cells; CSV and JSON have only those that occur";
            return Err(io::Error::other(apery::Error::new(apery::ErrorKind::Limit, message)));
        }
        Ok(())
    }
}

impl Answer for Tabulated {
    fn record(&self) -> Result<Record<'_>> {
        let mut record: Record = self.scope.iter().map(|&(key, value)| (key, Data::number(value))).collect();
        record.push(("count", Data::Integer(self.total())));
        record.push(("table", records(&self.fields, &self.rows)));
        Ok(record)
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        match format {
            Format::Json => JSON.line(out, self.record().map_err(io::Error::other)?),
            Format::Gap => gap_record(out, self.record().map_err(io::Error::other)?),
            Format::Csv | Format::Tsv => self.csv(format, out),
            Format::Text => self.check_grid_size().and_then(|()| self.text(out)),
            Format::Latex => self.check_grid_size().and_then(|()| self.latex(out)),
            unlisted => unlisted.lacking(),
        }
    }
}
