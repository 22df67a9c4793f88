//! JSON: a list, or an object that names its list. Raw values keep every digit of a number.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::context::Context;
use super::description::Description;
use super::meaning::describe;
use super::words::Role;
use crate::base::bytes::Bytes;
use crate::base::limits::MAX_NESTING;
use crate::base::place::quoted;
use crate::{Error, Result};

const KEYS: [(&str, Role); 4] = [
    ("generators", Role::Generators),
    ("minimal_generators", Role::Generators),
    ("gaps", Role::Gaps),
    ("small_elements", Role::Elements),
];

pub(super) fn is_object(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) && text.contains(':')
}

pub(super) fn read(text: &str, context: &Context) -> Result<Description> {
    let _memory = context
        .budget
        .reserve(Bytes(64) * text.matches([',', '[', '{']).count() + Bytes(2) * text.len(), "the JSON document")?;
    if !text.trim_start().starts_with('{') {
        return list(serde_json::from_str(text).map_err(invalid_json)?, Role::Generators, ["", ""], context);
    }
    let fields: BTreeMap<String, &RawValue> = serde_json::from_str(text).map_err(invalid_json)?;
    let Some((key, role)) = KEYS.into_iter().find(|(key, _)| fields.contains_key(*key)) else {
        return Err(Error::input(
            "expected a JSON object with the key `generators`, `minimal_generators`, `gaps` or `small_elements`",
        ));
    };
    let uses = |text: &str| {
        text.split(&format!("\"{key}\"")).skip(1).filter(|rest| rest.trim_start().starts_with(':')).count()
    };
    if uses(text) > 1 + fields.values().map(|value| uses(value.get())).sum::<usize>() {
        return Err(Error::input(format!("this is ambiguous: the key `{key}` stands twice in the JSON object")));
    }
    // Under this key, rows are generators for certain.
    list(fields[key], role, ["Semigroup(", ")"], context)
}

fn list(value: &RawValue, role: Role, [before, after]: [&str; 2], context: &Context) -> Result<Description> {
    match serde_json::from_str::<String>(value.get()) {
        Ok(notation) => describe(&notation, role, context),
        Err(_) => describe(&format!("{before}{}{after}", spelled(value, 0)?), role, context),
    }
}

fn invalid_json(error: serde_json::Error) -> Error {
    Error::input(format!("this is not valid JSON: {error}"))
}

/// Nested JSON lists in our notation. Programs whose numbers are floats put long integers in strings.
fn spelled(value: &RawValue, depth: usize) -> Result<String> {
    let text = value.get();
    if depth > MAX_NESTING {
        return Err(Error::limit("this JSON is nested deeper than the limit of 64"));
    }
    if text.starts_with('[') {
        let items: Vec<&RawValue> = serde_json::from_str(text).map_err(invalid_json)?;
        let items = items.into_iter().map(|item| spelled(item, depth + 1)).collect::<Result<Vec<_>>>()?;
        return Ok(format!("[{}]", items.join(", ")));
    }
    if text.starts_with(|c: char| c == '-' || c.is_ascii_digit()) {
        return Ok(text.into());
    }
    let is_one_number = |digits: &String| !digits.contains([',', '"', '#', '%']) && !digits.trim().contains(' ');
    let digits = serde_json::from_str(text).ok().filter(is_one_number);
    digits.ok_or_else(|| Error::input(format!("expected a number or a list in the JSON, got {}", quoted(text))))
}
