//! What a checkpoint holds, and why one is not believed.

use apery::{Budget, Census, CensusTable, Field, Filter, Int, Result, Semigroup};
use serde_json::{Value, json};

use super::rows;
use crate::Question;
use crate::commands::census::columns;
use crate::hash::fnv;

const FORMAT: &str = "apery census checkpoint";
const VERSION: u64 = 2;
/// Up to this Frobenius number, the file has a count for each genus.
const MOST_LISTED_FROBENIUS: i64 = 2001;
/// It has no checksum and no hash of its parts. Those are the subtrees of `Census::tasks`, whose order a test holds.
const FIRST_VERSION: u64 = 1;

/// A question, and how its work is cut into parts.
#[derive(Clone)]
pub(super) struct Layout {
    question: Value,
    parts: usize,
    parts_hash: String,
    fields: Vec<Field>,
    /// How many counts there are, if they are a list: one for each genus, or their total alone.
    length: Option<usize>,
}

pub(super) struct Contents {
    layout: Layout,
    pub(super) is_done: Vec<bool>,
    pub(super) table: CensusTable,
}

fn digest(text: &str) -> String {
    format!("{:016x}", fnv(text.bytes()))
}

impl Layout {
    pub(super) fn new(question: &Question, census: &Census, shards: Option<usize>) -> Result<Self> {
        let word = |name: &str| question.arguments.word(name).map(|word| word as i64);
        let text = |name: &str| question.arguments.text(name);
        let by = columns(question)?;
        let is_list =
            by.is_none() && word("largest_generator").is_none() && word("frobenius") <= Some(MOST_LISTED_FROBENIUS);
        // A shard of a census that has no genus gives only its total.
        let is_by_genus = is_list && (shards.is_none() || word("genus").is_some());
        let fields = if is_by_genus { vec!["genus".parse()?] } else { by.clone().unwrap_or_default() };
        let length = is_list.then(|| if is_by_genus { census.largest_genus() + 1 } else { 1 });
        let names = census.part_names(&fields)?;
        let parts = shards.unwrap_or(names.len());
        let mut question = json!({
            "genus": word("genus"), "frobenius": word("frobenius"), "containing": text("containing"), "where": text("where"),
            "shard": text("shard").unwrap_or("1/1"), "work": if shards.is_some() { "shards" } else { "subtrees" }, "parts": parts,
        });
        // With these keys it is another question for a program that knows only lists.
        if !is_list {
            question["largest_generator"] = word("largest_generator").into();
            question["by"] = by.map(|by| Vec::from_iter(by.iter().map(|field| field.name()))).into();
        }
        Ok(Layout { question, parts, parts_hash: digest(&names.join("\n")), fields, length })
    }

    /// The table that a file has, or what is wrong with it.
    fn table(&self, stored: &Value) -> std::result::Result<CensusTable, String> {
        let Some(length) = self.length else {
            let rows: Option<Vec<Vec<String>>> = serde_json::from_value(stored["table"].clone()).ok();
            return rows.and_then(|rows| rows::read(&rows, self.fields.len())).ok_or("its table has a bad row".into());
        };
        let natural = |count: &Value| count.as_str()?.parse::<Int>().ok().filter(|count| !count.is_negative());
        let counts = stored["counts"].as_array().and_then(|all| all.iter().map(natural).collect::<Option<Vec<_>>>());
        let counts = counts.ok_or("a count is no natural number")?;
        let is_begun = stored["done"].as_str().is_some_and(|done| done.contains('1'));
        if is_begun && counts.len() != length {
            return Err(format!("it has {} counts in place of {length}", counts.len()));
        }
        let mut table = CensusTable::default();
        for (genus, count) in counts.iter().enumerate() {
            // There are at most 2^g semigroups of genus g.
            if is_begun && length > 1 && !count.is_zero() && *count > &Int::ONE << genus {
                return Err("a count is too large for its genus".into());
            }
            table.add(&[apery::Value::Integer(genus.into())][..self.fields.len()], count);
        }
        Ok(table)
    }
}

/// A question without the accidents of how it was typed.
fn meaning(question: &Value, budget: &Budget) -> Option<Value> {
    let mut meaning = question.as_object()?.clone();
    meaning.remove("parts");
    if let Some(condition) = question["where"].as_str() {
        meaning.insert("where".into(), format!("{:?}", condition.parse::<Filter>().ok()?).into());
    }
    if let Some(text) = question["containing"].as_str() {
        let semigroup = Semigroup::parse(text, budget).ok()?.numerical().ok()?;
        meaning.insert("containing".into(), format!("{:?}", semigroup.minimal_generators().ok()?).into());
    }
    let (index, count) = question["shard"].as_str()?.split_once('/')?;
    let [index, count] = [index, count].map(|number| number.trim().parse::<u64>().ok());
    meaning.insert("shard".into(), json!([index?.checked_rem(count?)?, count?]));
    Some(meaning.into())
}

/// The hash of all keys but its own, in their alphabetical order and with no spaces.
fn checksum(stored: &Value) -> String {
    let mut others = stored.as_object().cloned().unwrap_or_default();
    others.remove("checksum");
    digest(&Value::from(others).to_string())
}

impl Contents {
    pub(super) fn new(layout: Layout) -> Self {
        Contents { is_done: vec![false; layout.parts], table: CensusTable::default(), layout }
    }

    pub(super) fn fields(&self) -> &[Field] {
        &self.layout.fields
    }

    /// The contents of a file, or what is wrong with it.
    pub(super) fn read(bytes: &[u8], layout: Layout, budget: &Budget) -> std::result::Result<Self, String> {
        let damaged = |how: &str| Err(format!("is damaged: {how}"));
        let stored: Value = serde_json::from_slice(bytes).unwrap_or_default();
        if stored["format"] != FORMAT {
            return Err("is no checkpoint of a census, or is cut short".into());
        }
        let is_first_version = stored["version"] == FIRST_VERSION;
        if !is_first_version && stored["version"] != VERSION {
            return Err(format!("has version {}, and this apery reads versions up to {VERSION}", stored["version"]));
        }
        if (!is_first_version || !stored["checksum"].is_null()) && stored["checksum"] != checksum(&stored) {
            return damaged("its checksum is not that of its contents");
        }
        if meaning(&stored["question"], budget).is_none_or(|own| Some(own) != meaning(&layout.question, budget)) {
            return Err(format!("belongs to another question, {}", stored["question"]));
        }
        let done = stored["done"].as_str().unwrap_or_default();
        if stored["question"]["parts"] != done.len() || done.is_empty() || done.contains(|digit| !"01".contains(digit))
        {
            return damaged("`done` has not one digit for each part");
        }
        let table = layout.table(&stored).map_err(|how| format!("is damaged: {how}"))?;
        if !done.contains('1') {
            return if table.total().is_zero() { Ok(Self::new(layout)) } else { damaged("it has counts of no part") };
        }
        // The sum of all parts is the same however they are cut.
        if !done.contains('0') {
            return Ok(Contents { is_done: vec![true; layout.parts], table, layout });
        }
        if done.len() != layout.parts || (!is_first_version && stored["parts_hash"] != layout.parts_hash) {
            return Err("cuts this question into other parts, as another method or number of shards does".into());
        }
        Ok(Contents { is_done: done.bytes().map(|digit| digit == b'1').collect(), table, layout })
    }

    pub(super) fn written(&self) -> String {
        let done: String = self.is_done.iter().map(|&is_done| if is_done { '1' } else { '0' }).collect();
        let mut stored = json!({
            "format": FORMAT, "version": VERSION,
            "program": env!("CARGO_PKG_VERSION"), "question": self.layout.question, "parts_hash": self.layout.parts_hash, "done": done,
        });
        match self.layout.length {
            None => stored["table"] = rows::written(&self.table).into(),
            Some(_) if self.fields().is_empty() => stored["counts"] = json!([self.table.total().to_string()]),
            Some(length) => stored["counts"] = self.table.by_genus(length - 1).iter().map(Int::to_string).collect(),
        }
        stored["checksum"] = checksum(&stored).into();
        format!("{stored}\n")
    }
}
