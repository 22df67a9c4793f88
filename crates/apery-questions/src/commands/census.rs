//! `census`: all numerical semigroups up to a genus, or with one Frobenius number.

use std::ops::ControlFlow;

use apery::{Census, Integers};

use crate::format::export::gap_record;
use crate::format::syntax::{JSON, integer};

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "census",
    topic: Topic::Many,
    about: "Count or list all numerical semigroups up to a genus, or with one Frobenius number",
    examples: "Examples:\n  apery census --genus 35 --where 'wilf_number < 0'\n  apery census --frobenius 21 --list | apery batch - --fields type",
    parameters: &[
        Parameter::new("genus", Kind::From(0), "G", "All semigroups of genus 0 to G").not_with(&["frobenius"]),
        Parameter::new("frobenius", Kind::From(-1), "F", "All semigroups with Frobenius number F"),
        WHERE,
        Parameter::switch(
            "list",
            "Write the minimal generators of each, one semigroup on a line, as `batch` reads them",
        ),
        Parameter::new(
            "shard",
            Kind::Text,
            "I/N",
            "Only part i of n, for i from 1 to n; the parts add up to the whole",
        ),
    ],
    formats: &[Format::Text, Format::Json, Format::Csv, Format::Tsv, Format::Latex, Format::Gap],
    ask: Ask::Alone(ask),
};

/// The semigroups that the question is about.
pub fn selected(question: &Question) -> Result<Census> {
    let census = match (question.arguments.count("genus"), question.arguments.word("frobenius")) {
        (Some(genus), None) => Census::up_to_genus(genus)?,
        (None, Some(frobenius)) => Census::with_frobenius_number(frobenius.try_into().unwrap_or(i64::MAX))?,
        _ => {
            let [genus, frobenius] = ["genus", "frobenius"].map(|name| question.dialect.option(name));
            return Err(refusal(format!("expected either {genus} or {frobenius}")));
        }
    };
    let shard = question.arguments.text("shard").unwrap_or("1/1").split_once('/');
    let shard = shard.and_then(|(index, count)| Some((index.trim().parse().ok()?, count.trim().parse().ok()?)));
    let (index, count) = shard.ok_or_else(|| refusal("expected a shard such as 3/8"))?;
    let census = question.parsed("where")?.into_iter().fold(census, Census::filter);
    Ok(census.shard(index, count)?.with_budget(question.budget.clone()))
}

fn ask(question: &Question) -> Result<Box<dyn Answer>> {
    let census = selected(question)?;
    if question.arguments.has("list") {
        question.format.iter().try_for_each(|format| format.among(List::FORMATS, question.dialect).map(drop))?;
        return Ok(Box::new(List(census)));
    }
    Ok(Box::new(Counts { by_genus: census.counts()?, frobenius: question.arguments.word("frobenius") }))
}

struct Counts {
    by_genus: Integers,
    frobenius: Option<i128>,
}

impl Answer for Counts {
    fn record(&self) -> Result<Record<'_>> {
        let total: Int = self.by_genus.iter().sum();
        Ok(match self.frobenius {
            Some(frobenius) => vec![("frobenius_number", Data::number(frobenius)), ("count", Data::Integer(total))],
            None => vec![("genus", Data::number(self.by_genus.len() - 1)), ("counts", Data::integers(&self.by_genus))],
        })
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let (record, total) = (self.record().map_err(io::Error::other)?, self.by_genus.iter().sum::<Int>());
        let mut rows = self.by_genus.iter().enumerate();
        match (format, self.frobenius) {
            (Format::Json, _) => JSON.line(out, record),
            (Format::Gap, _) => gap_record(out, record),
            (Format::Csv | Format::Tsv, Some(_)) => table::csv(out, format, Table::Keys, record),
            (Format::Csv | Format::Tsv, None) => {
                let columns = vec!["genus".into(), "count".into()];
                table::csv(
                    out,
                    format,
                    Table::new(columns, rows.map(|(genus, count)| vec![genus.into(), count])),
                    record,
                )
            }
            (Format::Text | Format::Latex, Some(_)) => writeln!(out, "{total}"),
            (Format::Latex, None) => {
                writeln!(out, "\\begin{{tabular}}{{rr}}\n  genus & count \\\\ \\hline")?;
                rows.try_for_each(|(genus, count)| writeln!(out, "  {genus} & {count} \\\\"))?;
                writeln!(out, "\\end{{tabular}}")
            }
            (Format::Text, None) => {
                let width = total.to_string().len().max(5);
                writeln!(out, "genus  {:>width$}", "count")?;
                rows.try_for_each(|(genus, count)| writeln!(out, "{genus:>5}  {:>width$}", count.to_string()))?;
                writeln!(out, "total  {:>width$}", total.to_string())
            }
            (unlisted, _) => unlisted.lacking(),
        }
    }
}

struct List(Census);

impl List {
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv, Format::Tsv];
}

impl Answer for List {
    fn record(&self) -> Result<Record<'_>> {
        Err(refusal("a list of semigroups has no one record"))
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let mut line = |generators: &[Int]| {
            let separator = match format {
                Format::Json => {
                    return JSON
                        .line(out, vec![("generators", Data::Vector(generators.into()))])
                        .and_then(|()| out.end_line());
                }
                Format::Csv | Format::Tsv => format.separator(),
                Format::Text => " ",
                unlisted => return unlisted.lacking(),
            };
            joined(out, separator, generators, integer)?;
            out.write_all(b"\n").and_then(|()| out.end_line())
        };
        let mut written = Ok(());
        let listed = self.0.for_each(|generators| {
            written = line(generators);
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written.and(listed.map_err(io::Error::other))
    }

    fn streams(&self) -> bool {
        true
    }
}
