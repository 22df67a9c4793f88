//! A system and its unknowns, as the text and the LaTeX of an answer show them.

use apery::LinearSystem;

use super::super::prelude::*;

/// A longer system has a line for each constraint, and more unknowns than this are not all named in a heading.
const LONGEST_LINE: usize = 100;
const MOST_NAMED: usize = 12;

pub(super) fn text(system: &LinearSystem, out: &mut Out) -> io::Result<()> {
    let line = system.to_string();
    if line.len() <= LONGEST_LINE {
        return writeln!(out, "System: {line}");
    }
    writeln!(out, "System:")?;
    out.lines(system.lines().into_iter())
}

/// `(x, y, z)`, or with `dots` for the middle of a long list.
fn tuple(names: &[String], dots: &str) -> String {
    match names {
        [first, second, .., last] if names.len() > MOST_NAMED => format!("({first}, {second}, {dots}, {last})"),
        _ => format!("({})", names.join(", ")),
    }
}

pub(super) fn unknowns(system: &LinearSystem) -> String {
    tuple(system.variables(), "…")
}

pub(super) fn latex_unknowns(system: &LinearSystem) -> String {
    tuple(&Vec::from_iter(system.variables().iter().map(|name| latex_name(name))), "\\dots")
}

fn latex_name(name: &str) -> String {
    let (stem, index) = name.split_at(name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len()));
    let stem = if stem.chars().count() > 1 { format!("\\mathit{{{stem}}}") } else { stem.into() };
    let index = index.trim_matches('_').replace('_', ",");
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}

/// A constraint, a declaration or an objective, from its plain form.
pub(super) fn latex_line(line: &str) -> String {
    if let Some((names, set)) = line.rsplit_once(" in ") {
        let names: Vec<String> = names.split(", ").map(latex_name).collect();
        return format!("{} \\in \\mathbb{{{set}}}", names.join(", "));
    }
    if let Some((equation, modulus)) = line.split_once(" mod ") {
        return format!("{} \\pmod{{{modulus}}}", latex_line(equation).replace('=', "\\equiv"));
    }
    let word = |word: &str| match (word, word.find(char::is_alphabetic)) {
        ("<=", _) => "\\le".into(),
        (">=", _) => "\\ge".into(),
        (_, Some(start)) => {
            let (name, rest) = word[start..].split_at(word[start..].find(')').unwrap_or(word.len() - start));
            format!("{}{}{rest}", word[..start].replace('*', "\\,"), latex_name(name))
        }
        _ => word.to_owned(),
    };
    line.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

pub(super) fn latex(system: &LinearSystem, out: &mut Out) -> io::Result<()> {
    write!(out, "For ")?;
    joined(out, ",\n  ", system.lines(), |out, line| write!(out, "${}$", latex_line(&line)))?;
    writeln!(out, ":")
}
