//! The text in pictures: `$…$` is mathematics, with `_{…}` and `^{…}` as in LaTeX, and all else is plain Unicode.

use crate::notation::superscript;
use crate::{Element, Int};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Face {
    Upright,
    Italic,
    Subscript,
    Superscript,
}

/// The stretches of `text` in one face each.
pub(super) fn runs(text: &str) -> Vec<(Face, String)> {
    let (mut runs, mut in_math, mut script) = (Vec::<(Face, String)>::new(), false, None);
    for c in text.chars() {
        match c {
            '$' => in_math = !in_math,
            '_' if in_math => script = Some(Face::Subscript),
            '^' if in_math => script = Some(Face::Superscript),
            '{' if script.is_some() => {}
            '}' if script.is_some() => script = None,
            _ => match (
                script.unwrap_or(if in_math && c.is_ascii_alphabetic() { Face::Italic } else { Face::Upright }),
                runs.last_mut(),
            ) {
                (face, Some((last, run))) if *last == face => run.push(c),
                (face, _) => runs.push((face, c.into())),
            },
        }
    }
    runs
}

pub(super) fn plain(text: &str) -> String {
    runs(text).into_iter().map(|(face, run)| if face == Face::Superscript { format!("^{run}") } else { run }).collect()
}

/// An upper estimate of the width in ems, for common sans-serif fonts and for Computer Modern.
pub(super) fn width(text: &str) -> f64 {
    let ems = |c: char| match c {
        ' ' | ',' | '.' | ':' | ';' | 'i' | 'j' | 'l' => 0.34,
        '(' | ')' | '⟨' | '⟩' | 'f' | 'r' | 't' => 0.42,
        '0'..='9' | 'a'..='k' | 'n'..='v' | 'x'..='z' | 'é' => 0.64,
        '…' | '×' | '≈' => 1.2,
        _ => 0.9,
    };
    runs(text)
        .iter()
        .map(|(face, run)| {
            run.chars().map(ems).sum::<f64>() * if matches!(face, Face::Upright | Face::Italic) { 1.0 } else { 0.75 }
        })
        .sum()
}

/// A number, or the leading digits of a long one. It belongs inside `$…$`.
pub(super) fn number(n: &Int) -> String {
    let (sign, digits) = (if n.is_negative() { "−" } else { "" }, n.abs().to_string());
    match digits.len() {
        ..=12 => format!("{sign}{digits}"),
        length => format!("{sign}{}.{}…×10^{{{}}}", &digits[..1], &digits[1..5], length - 1),
    }
}

pub(super) fn element(element: &Element) -> String {
    match element {
        Element::Number(n) => number(n),
        Element::Vector(v) => format!("({})", v.iter().map(number).collect::<Vec<_>>().join(",")),
    }
}

/// `y12` as y with the subscript 12.
pub(super) fn variable(name: &str) -> String {
    if name.len() == 1 { name.into() } else { format!("{}_{{{}}}", &name[..1], &name[1..]) }
}

/// Notation as it was typed, in the characters that every format can show outside `$…$`.
pub(super) fn verbatim(notation: &str) -> String {
    let mut shown = String::new();
    let mut was_raised = false;
    for c in without_commands(notation).chars() {
        let raised = superscript(c);
        match (c, raised) {
            (_, Some(digit)) => shown += &format!("{}{digit}", if was_raised { "" } else { "^" }),
            ('{', _) => shown.push('('),
            ('}', _) => shown.push(')'),
            ('⟨', _) => shown.push('<'),
            ('⟩', _) => shown.push('>'),
            ('−', _) => shown.push('-'),
            ('×' | '·', _) => shown.push('*'),
            _ if c.is_ascii_alphanumeric() || " +-*/^(),.;[]<>!_".contains(c) => shown.push(c),
            _ => {}
        }
        was_raised = raised.is_some();
    }
    shown
}

/// LaTeX's commands as the signs that they stand for. Those that only set space or size are left out.
fn without_commands(notation: &str) -> String {
    let mut parts = notation.split('\\');
    let mut plain = parts.next().unwrap_or("").to_owned();
    for part in parts {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        plain += match &part[..part.len() - rest.len()] {
            "langle" => "<",
            "rangle" => ">",
            "cdot" | "times" => "*",
            "dots" | "ldots" | "cdots" => "...",
            _ => "",
        };
        plain += if rest.len() == part.len() { rest.strip_prefix([',', ';', ':', '!']).unwrap_or(rest) } else { rest };
    }
    plain
}
