//! `census`: all numerical semigroups up to a genus, or with one Frobenius number or largest generator.

mod counts;
mod list;
mod table;

use apery::{Census, Field};

use super::prelude::*;
use crate::parameters::named;
use counts::{ByGenus, Total};
use list::List;
use table::Tabulated;
pub use table::records;

pub(super) static COMMAND: Command = Command {
    name: "census",
    topic: Topic::Many,
    about: "Count, tabulate or list all numerical semigroups of a size, or above one",
    examples: "Examples:\n  apery census --genus 35 --where 'wilf_number < 0'\n  apery census --genus 12 --by genus,multiplicity\n  apery census --frobenius 21 --list | apery batch - --fields type",
    parameters: &[
        Parameter::new("genus", Kind::From(0), "G", "All semigroups of genus 0 to G").not_with(&["frobenius"]),
        Parameter::new("frobenius", Kind::From(-1), "F", "All semigroups with Frobenius number F"),
        Parameter::new("largest_generator", Kind::From(1), "N", "All semigroups whose largest minimal generator is N")
            .not_with(&["genus", "frobenius"]),
        Parameter::new("containing", Kind::Text, "S", "All semigroups that contain S, such as `'<4,5>'`"),
        WHERE,
        Parameter::new("by", Kind::Names, "FIELDS", "Count for each combination of values of these fields")
            .not_with(&["list", "sample"]),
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
    let arguments = &question.arguments;
    let census = match (arguments.count("genus"), arguments.word("frobenius"), arguments.count("largest_generator")) {
        (Some(genus), None, None) => Census::up_to_genus(genus)?,
        (None, Some(frobenius), None) => Census::with_frobenius_number(frobenius.try_into().unwrap_or(i64::MAX))?,
        (None, None, Some(generator)) => Census::with_largest_generator(generator)?,
        (None, None, None) if let Some(smallest) = &smallest => Census::oversemigroups(smallest)?,
        _ => {
            let [genus, frobenius, largest, containing] =
                ["genus", "frobenius", "largest_generator", "containing"].map(|name| question.dialect.option(name));
            return Err(refusal(format!("expected either {genus} or {frobenius}, or {largest}, or {containing}")));
        }
    };
    let census = smallest.iter().fold(census, Census::containing);
    let shard = question.arguments.text("shard").unwrap_or("1/1").split_once('/');
    let shard = shard.and_then(|(index, count)| Some((index.trim().parse().ok()?, count.trim().parse().ok()?)));
    let (index, count) = shard.ok_or_else(|| refusal("expected a shard such as 3/8"))?;
    let census = question.parsed("where")?.into_iter().fold(census, Census::filter);
    Ok(census.shard(index, count)?.with_budget(question.budget.clone()))
}

/// The fields that the question asks a table by, if it does.
pub fn columns(question: &Question) -> Result<Option<Vec<Field>>> {
    let fields = question.arguments.names("by").map(named).transpose().map_err(|error| question.about("by", &error))?;
    if fields.as_ref().is_some_and(Vec::is_empty) {
        return Err(question.about("by", &refusal("expected one field or more, such as `genus,multiplicity`")));
    }
    Ok(fields)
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
        if question.arguments.has("by") {
            return Err(refusal(format!("a list of semigroups takes no {}", question.dialect.option("by"))));
        }
        question.format.iter().try_for_each(|format| format.among(List::FORMATS, question.dialect).map(drop))?;
        let Some(count) = question.arguments.count("sample") else { return Ok(Box::new(List::All(census.into()))) };
        let seed = crate::hash::fnv(question.arguments.text("seed").unwrap_or("0").bytes());
        let sample = census.sample(count, seed)?;
        if sample.len() < count {
            question.listener.warn(&format!("there are only {}, so all are given", sample.len()));
        }
        return Ok(Box::new(List::Sample(sample)));
    }
    let fields = columns(question)?;
    let is_by_genus = fields.is_none() && question.arguments.has("genus");
    let table = match (question.arguments.text("checkpoint"), &fields) {
        (Some(path), _) => crate::checkpoint::table(&census, path.as_ref(), question)?,
        (None, Some(fields)) => census.tabulate(fields, &[], None)?,
        (None, None) if is_by_genus => return Ok(Box::new(ByGenus(census.counts()?))),
        (None, None) => census.tabulate(&[], &[], None)?,
    };
    let keys = [("genus", "genus"), ("frobenius_number", "frobenius"), ("largest_generator", "largest_generator")];
    let scope = keys.into_iter().find_map(|(key, name)| Some((key, question.arguments.word(name)?)));
    Ok(match fields {
        Some(fields) => Box::new(Tabulated { scope, fields, rows: table.rows() }),
        None if is_by_genus => Box::new(ByGenus(table.by_genus(census.largest_genus()).into_iter().collect())),
        None => Box::new(Total { scope, count: table.total() }),
    })
}
