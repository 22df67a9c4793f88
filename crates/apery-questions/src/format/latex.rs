//! Answers as LaTeX, to paste into a document that loads `amsmath`.

use std::io::{self, Write};

use apery::{Element, Value};

use super::syntax::joined;
use crate::Out;

/// TeX breaks an inline formula at no comma unless told to.
const COMMA: &str = ",\\allowbreak\n  ";
pub const BRACES: [&str; 2] = ["\\{", "\\}"];
pub const ANGLES: [&str; 2] = ["\\langle ", " \\rangle"];
const ROUND: [&str; 2] = ["(", ")"];

/// `$name = {…}$`. Short lists stay on one line of source.
pub fn formula(
    out: &mut Out,
    name: &str,
    brackets: [&str; 2],
    items: impl ExactSizeIterator<Item = impl ToString>,
) -> io::Result<()> {
    write!(out, "${name}{}", brackets[0])?;
    joined(out, if items.len() > 8 { COMMA } else { ", " }, items, |out, item| {
        out.write_all(item.to_string().as_bytes())
    })?;
    write!(out, "{}$", brackets[1])
}

pub fn set(out: &mut Out, name: &str, items: impl ExactSizeIterator<Item = impl ToString>) -> io::Result<()> {
    formula(out, &format!("{name} = "), BRACES, items)?;
    writeln!(out)
}

/// A label in words, as LaTeX text.
pub fn words(label: &str) -> String {
    label.replace('é', "\\'e").replace('–', "--")
}

pub fn apery_name(wrt: &[Element]) -> String {
    let list = wrt.iter().map(Element::to_string).collect::<Vec<_>>().join(", ");
    format!(
        "\\operatorname{{Ap}}(S, {})",
        if matches!(wrt, [Element::Number(_)]) { list } else { format!("\\{{{list}\\}}") }
    )
}

pub fn value(out: &mut Out, value: &Value, is_sequence: bool) -> io::Result<()> {
    match value {
        Value::Bool(truth) => write!(out, "{}", if *truth { "yes" } else { "no" }),
        Value::Ratio(numerator, denominator) if *denominator != 1 => {
            write!(out, "$\\frac{{{numerator}}}{{{denominator}}}$")
        }
        Value::Integer(number) | Value::Ratio(number, _) => write!(out, "${number}$"),
        Value::List(elements) => formula(out, "", if is_sequence { ROUND } else { BRACES }, elements.iter()),
    }
}
