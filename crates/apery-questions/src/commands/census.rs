//! `census`: all numerical semigroups up to a genus, or with one Frobenius number.

use std::ops::ControlFlow;

use apery::{Census, Integers};

use crate::format::export::gap_record;
use crate::format::syntax::{JSON, integer};

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "census",
    topic: Topic::Many,
    about: "Count or list all numerical semigroups up to a genus, with one Frobenius number, or above one",
    examples: "Examples:\n  apery census --genus 35 --where 'wilf_number < 0'\n  apery census --frobenius 21 --list | apery batch - --fields type",
    parameters: &[
        Parameter::new("genus", Kind::From(0), "G", "All semigroups of genus 0 to G").not_with(&["frobenius"]),
        Parameter::new("frobenius", Kind::From(-1), "F", "All semigroups with Frobenius number F"),
        Parameter::new("containing", Kind::Text, "S", "All semigroups that contain S, such as `'<4,5>'`"),
        WHERE,
        Parameter::new("sample", Kind::From(0), "N", "Write N different ones, drawn uniformly, as --list does")
            .not_with(&["list"]),
        Parameter::new("seed", Kind::Text, "WORD", "For --sample: the same word gives the same sample [default: 0]"),
        Parameter::new(
            "checkpoint",
            Kind::Text,
            "FILE",
            "Keep the count in this file as it goes, and go on from what it holds",
        )
        .not_with(&["list", "sample"]),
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
    let smallest =
        question.arguments.text("containing").map(|text| Semigroup::parse(text, &question.budget)?.numerical());
    let smallest = smallest.transpose().map_err(|error| question.about("containing", &error))?;
    let census = match (question.arguments.count("genus"), question.arguments.word("frobenius")) {
        (Some(genus), None) => Census::up_to_genus(genus)?,
        (None, Some(frobenius)) => Census::with_frobenius_number(frobenius.try_into().unwrap_or(i64::MAX))?,
        (None, None) if let Some(smallest) = &smallest => Census::oversemigroups(smallest)?,
        _ => {
            let [genus, frobenius, containing] =
                ["genus", "frobenius", "containing"].map(|name| question.dialect.option(name));
            return Err(refusal(format!("expected either {genus} or {frobenius}, or {containing}")));
        }
    };
    let census = smallest.iter().fold(census, Census::containing);
    let shard = question.arguments.text("shard").unwrap_or("1/1").split_once('/');
    let shard = shard.and_then(|(index, count)| Some((index.trim().parse().ok()?, count.trim().parse().ok()?)));
    let (index, count) = shard.ok_or_else(|| refusal("expected a shard such as 3/8"))?;
    let census = question.parsed("where")?.into_iter().fold(census, Census::filter);
    Ok(census.shard(index, count)?.with_budget(question.budget.clone()))
}

fn ask(question: &Question) -> Result<Box<dyn Answer>> {
    let census = selected(question)?;
    if question.arguments.has("seed") && !question.arguments.has("sample") {
        return Err(refusal(format!(
            "{} is only for {}",
            question.dialect.option("seed"),
            question.dialect.option("sample")
        )));
    }
    if question.arguments.has("list") || question.arguments.has("sample") {
        question.format.iter().try_for_each(|format| format.among(List::FORMATS, question.dialect).map(drop))?;
        let Some(count) = question.arguments.count("sample") else { return Ok(Box::new(List::All(census.into()))) };
        let seed = crate::hash::fnv(question.arguments.text("seed").unwrap_or("0").bytes());
        let sample = census.sample(count, seed)?;
        if sample.len() < count {
            question.listener.warn(&format!("there are only {}, so all are given", sample.len()));
        }
        return Ok(Box::new(List::Sample(sample)));
    }
    let by_genus = match question.arguments.text("checkpoint") {
        Some(path) => crate::checkpoint::counts(&census, path.as_ref(), question)?,
        None => census.counts()?,
    };
    Ok(Box::new(Counts {
        by_genus,
        frobenius: question.arguments.word("frobenius"),
        is_total: !question.arguments.has("genus"),
    }))
}

struct Counts {
    by_genus: Integers,
    frobenius: Option<i128>,
    is_total: bool,
}

impl Answer for Counts {
    fn is_one_row(&self) -> bool {
        self.is_total
    }

    fn record(&self) -> Result<Record<'_>> {
        let total: Int = self.by_genus.iter().sum();
        Ok(match self.frobenius {
            Some(frobenius) => vec![("frobenius_number", Data::number(frobenius)), ("count", Data::Integer(total))],
            None if self.is_total => vec![("count", Data::Integer(total))],
            None => vec![("genus", Data::number(self.by_genus.len() - 1)), ("counts", Data::integers(&self.by_genus))],
        })
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let (record, total) = (self.record().map_err(io::Error::other)?, self.by_genus.iter().sum::<Int>());
        let mut rows = self.by_genus.iter().enumerate();
        match (format, self.is_total) {
            (Format::Json, _) => JSON.line(out, record),
            (Format::Gap, _) => gap_record(out, record),
            (Format::Csv | Format::Tsv, true) => table::csv(out, format, Table::Keys, record),
            (Format::Csv | Format::Tsv, false) => {
                let columns = vec!["genus".into(), "count".into()];
                table::csv(
                    out,
                    format,
                    Table::new(columns, rows.map(|(genus, count)| vec![genus.into(), count])),
                    record,
                )
            }
            (Format::Text | Format::Latex, true) => writeln!(out, "{total}"),
            (Format::Latex, false) => {
                writeln!(out, "\\begin{{tabular}}{{rr}}\n  genus & count \\\\ \\hline")?;
                rows.try_for_each(|(genus, count)| writeln!(out, "  {genus} & {count} \\\\"))?;
                writeln!(out, "\\end{{tabular}}")
            }
            (Format::Text, false) => {
                let width = total.to_string().len().max(5);
                writeln!(out, "genus  {:>width$}", "count")?;
                rows.try_for_each(|(genus, count)| writeln!(out, "{genus:>5}  {:>width$}", count.to_string()))?;
                writeln!(out, "total  {:>width$}", total.to_string())
            }
            (unlisted, _) => unlisted.lacking(),
        }
    }
}

enum List {
    All(Box<Census>),
    Sample(Vec<Vec<Int>>),
}

impl List {
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv, Format::Tsv];
}

impl Answer for List {
    fn record(&self) -> Result<Record<'_>> {
        match self {
            List::All(_) => Err(refusal("a list of semigroups has no one record")),
            List::Sample(sample) => {
                Ok(vec![("sample", Data::list(sample, |generators| Data::Vector(generators.into())))])
            }
        }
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
        let census = match self {
            List::All(census) => census,
            List::Sample(sample) => return sample.iter().try_for_each(|generators| line(generators)),
        };
        let mut written = Ok(());
        let listed = census.for_each(|generators| {
            written = line(generators);
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written.and(listed.map_err(io::Error::other))
    }

    fn streams(&self) -> bool {
        true
    }
}
