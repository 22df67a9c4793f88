//! The `census` command.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::ControlFlow;

use apery::{Census, Int};

use super::Context;
use crate::arguments::CensusOptions;
use crate::data::Data;
use crate::failure::Outcome;
use crate::format::syntax::{GAP, JSON, integer, joined};
use crate::format::{Format, latex};

pub(super) fn run(options: &CensusOptions, context: &mut Context) -> Outcome<()> {
    let census = options
        .frobenius
        .map_or_else(|| Census::up_to_genus(options.genus.unwrap_or(0)), Census::with_frobenius_number)?;
    let (index, count) = options.shard.unwrap_or((1, 1));
    let census = options
        .condition
        .filter()?
        .into_iter()
        .fold(census, Census::filter)
        .shard(index, count)?
        .with_budget(context.budget.clone());
    if options.list {
        return list(&census, context);
    }
    let format = context.format(&[Format::Text, Format::Json, Format::Csv, Format::Latex, Format::Gap])?;
    let counts = census.counts()?;
    let total: Int = counts.iter().sum();
    context.watch.end();
    let out = &mut context.sink.out;
    let record = match options.frobenius {
        Some(frobenius) => vec![("frobenius_number", Data::number(frobenius)), ("count", Data::number(&total))],
        None => vec![("genus", Data::number(counts.len() - 1)), ("counts", Data::Integers(Cow::Borrowed(&counts)))],
    };
    Ok(match (format, options.frobenius) {
        (Format::Json, _) => JSON.line(out, record),
        (Format::Gap, _) => write!(out, "answer := ")
            .and_then(|()| GAP.write(out, &Data::Record(record)))
            .and_then(|()| writeln!(out, ";;")),
        (Format::Csv, Some(frobenius)) => writeln!(out, "frobenius_number,count\n{frobenius},{total}"),
        (Format::Csv, None) => writeln!(out, "genus,count")
            .and_then(|()| counts.iter().zip(0..).try_for_each(|(n, genus)| writeln!(out, "{genus},{n}"))),
        (Format::Latex, None) => latex::census(out, &counts),
        (_, Some(_)) => writeln!(out, "{total}"),
        (_, None) => {
            let rows = counts.iter().enumerate().map(|(genus, n)| (genus.to_string(), n.to_string()));
            let width = total.to_string().len().max(5);
            let mut rows =
                [("genus".into(), "count".into())].into_iter().chain(rows).chain([("total".into(), total.to_string())]);
            rows.try_for_each(|(genus, count)| writeln!(out, "{genus:>5}  {count:>width$}"))
        }
    }?)
}

fn list(census: &Census, context: &mut Context) -> Outcome<()> {
    let format = context.format(&[Format::Text, Format::Json, Format::Csv])?;
    if context.sink.is_terminal {
        context.watch.end();
    }
    let (out, mut written) = (&mut context.sink.out, io::Result::Ok(()));
    census.for_each(|generators| {
        written = match format {
            Format::Json => JSON.line(out, vec![("generators", Data::Vector(generators.into()))]),
            _ => joined(out, if format == Format::Csv { "," } else { " " }, generators, integer)
                .and_then(|()| out.write_all(b"\n")),
        };
        if written.is_ok() && context.sink.is_terminal {
            written = out.flush();
        }
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    Ok(written?)
}
