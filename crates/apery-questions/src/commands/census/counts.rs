//! The plain answers of `census`: one number, or one for each genus.

use apery::Integers;

use super::super::prelude::*;
use crate::format::export::gap_record;
use crate::format::syntax::JSON;

pub(super) struct Total {
    /// The key that says which census it is, if one does.
    pub(super) scope: Option<(&'static str, i128)>,
    pub(super) count: Int,
}

impl Answer for Total {
    fn is_one_row(&self) -> bool {
        true
    }

    fn record(&self) -> Result<Record<'_>> {
        let scope = self.scope.map(|(key, value)| (key, Data::number(value)));
        Ok(scope.into_iter().chain([("count", Data::number(&self.count))]).collect())
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let record = self.record().map_err(io::Error::other)?;
        match format {
            Format::Json => JSON.line(out, record),
            Format::Gap => gap_record(out, record),
            Format::Csv | Format::Tsv => table::csv(out, format, Table::Keys, record),
            Format::Text | Format::Latex => writeln!(out, "{}", self.count),
            unlisted => unlisted.lacking(),
        }
    }
}

pub(super) struct ByGenus(pub(super) Integers);

impl Answer for ByGenus {
    fn record(&self) -> Result<Record<'_>> {
        Ok(vec![("genus", Data::number(self.0.len() - 1)), ("counts", Data::integers(&self.0))])
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let record = self.record().map_err(io::Error::other)?;
        let mut rows = self.0.iter().enumerate();
        match format {
            Format::Json => JSON.line(out, record),
            Format::Gap => gap_record(out, record),
            Format::Csv | Format::Tsv => {
                let columns = vec!["genus".into(), "count".into()];
                table::csv(
                    out,
                    format,
                    Table::new(columns, rows.map(|(genus, count)| vec![genus.into(), count])),
                    record,
                )
            }
            Format::Latex => {
                writeln!(out, "\\begin{{tabular}}{{rr}}\n  genus & count \\\\ \\hline")?;
                rows.try_for_each(|(genus, count)| writeln!(out, "  {genus} & {count} \\\\"))?;
                writeln!(out, "\\end{{tabular}}")
            }
            Format::Text => {
                let total = self.0.iter().sum::<Int>().to_string();
                let width = total.len().max(5);
                writeln!(out, "genus  {:>width$}", "count")?;
                rows.try_for_each(|(genus, count)| writeln!(out, "{genus:>5}  {:>width$}", count.to_string()))?;
                writeln!(out, "total  {total:>width$}")
            }
            unlisted => unlisted.lacking(),
        }
    }
}
