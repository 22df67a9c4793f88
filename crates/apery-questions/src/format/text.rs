//! Answers for people to read.

use std::fmt::Display;
use std::io::{self, Write};

use apery::{Element, Elements, Field, Integers, Semigroup, Value};

use super::algebra::ratio;
use super::syntax::{is_long, joined, long_list};
use crate::{Dialect, Out};

/// How many entries are shown of a list that is one field among others, and of one that is the answer.
pub const ASIDE: usize = 24;
pub const MAIN: usize = 200;
pub const LABEL_WIDTH: usize = 20;

/// A field's name as words.
pub fn label(field: Field) -> String {
    in_words(field.name())
}

pub fn in_words(name: &str) -> String {
    let proper = [
        ("pseudo_", "pseudo-"),
        ("frobenius", "Frobenius"),
        ("apery", "Apéry"),
        ("cohen_macaulay", "Cohen–Macaulay"),
        ("gorenstein", "Gorenstein"),
        ("wilf", "Wilf"),
        ("eliahou", "Eliahou"),
        ("kunz", "Kunz"),
        ("arf", "Arf"),
        ("hilbert", "Hilbert"),
        ("buchsbaum", "Buchsbaum"),
        ("buchweitz", "Buchweitz"),
        ("feng_rao", "Feng–Rao"),
        ("m_pure", "M-pure"),
        ("betti", "Betti"),
        ("h_vector", "h-vector"),
        ("f_vector", "f-vector"),
        ("_", " "),
    ];
    proper.iter().fold(name.to_owned(), |label, (plain, written)| label.replace(plain, written))
}

pub const SEQUENCES: [&str; 10] = [
    "element",
    "generators",
    "kunz_coordinates",
    "type_sequence",
    "h_vector",
    "f_vector",
    "hilbert_function",
    "multiplicity_sequence",
    "microinvariants",
    "apery_table",
];

/// Whether a field's list has an order of its own, and is no set.
pub fn is_sequence(field: Field) -> bool {
    SEQUENCES.contains(&field.name())
}

/// `Ap(S, 7)`, or `Ap(S, {(0, 4), (4, 0)})`.
pub fn apery_name(wrt: &[Element]) -> String {
    match wrt {
        [Element::Number(number)] => format!("Ap(S, {number})"),
        vectors => format!("Ap(S, {{{}}})", vectors.iter().map(Element::to_string).collect::<Vec<_>>().join(", ")),
    }
}

pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The width that the labels of `fields` are padded to.
pub fn label_width(fields: impl Iterator<Item = Field>) -> usize {
    fields.map(|field| label(field).chars().count() + 1).fold(LABEL_WIDTH, usize::max)
}

impl Out<'_> {
    /// How many of `count` entries are shown, where more than `most` are too many.
    pub(crate) fn shown(&self, count: usize, most: usize) -> usize {
        if !self.whole && count > most { most / 2 } else { count }
    }

    /// How to get what was left out, after a semicolon.
    pub(crate) fn hint(&self) -> &'static str {
        if self.dialect == Some(Dialect::Command) { "; --all shows them" } else { "" }
    }

    /// A list between `brackets`, without its middle if it is longer than `most`.
    pub(crate) fn list<T: Display>(
        &mut self,
        brackets: [&str; 2],
        count: usize,
        entry: impl Fn(usize) -> T,
        most: usize,
    ) -> io::Result<()> {
        let (shown, hint) = (self.shown(count, most), self.hint());
        write!(self, "{}", brackets[0])?;
        joined(self, ", ", 0..shown, |out, i| write!(out, "{}", entry(i)))?;
        match shown < count {
            true => writeln!(self, ", …, {}{}  ({count} in all{hint})", entry(count - 1), brackets[1]),
            false => writeln!(self, "{}", brackets[1]),
        }
    }

    pub(crate) fn set(&mut self, elements: &Elements, is_sequence: bool, most: usize) -> io::Result<()> {
        let brackets = if is_sequence { ["(", ")"] } else { ["{", "}"] };
        match elements {
            Elements::Numbers(list) => self.integers(brackets, list, most),
            Elements::Vectors(list) => {
                self.list(brackets, list.len(), |i| Element::Vector(list.get(i).unwrap_or_default()), most)
            }
        }
    }

    pub(crate) fn numbers(&mut self, list: &Integers, most: usize) -> io::Result<()> {
        self.integers(["{", "}"], list, most)
    }

    pub(crate) fn integers(&mut self, brackets: [&str; 2], list: &Integers, most: usize) -> io::Result<()> {
        let is_whole = self.shown(list.len(), most) == list.len();
        let Some(words) = list.as_i64().filter(|_| is_whole && is_long(list.len())) else {
            return self.list(brackets, list.len(), |i| list.get(i).unwrap_or_default(), most);
        };
        write!(self, "{}", brackets[0])?;
        long_list(self, ", ", words)?;
        writeln!(self, "{}", brackets[1])
    }

    /// One entry on each line.
    pub(crate) fn lines(&mut self, entries: impl ExactSizeIterator<Item = impl Display>) -> io::Result<()> {
        let count = entries.len();
        let (shown, hint) = (self.shown(count, MAIN), self.hint());
        entries.take(shown).try_for_each(|entry| writeln!(self, "  {entry}"))?;
        if shown < count { writeln!(self, "  … and {} more{hint}", count - shown) } else { Ok(()) }
    }

    pub(crate) fn heading(&mut self, semigroup: &Semigroup) -> io::Result<()> {
        let generators: Vec<Element> = semigroup.generators().iter().collect();
        write!(self, "S = ")?;
        self.list(["⟨", "⟩"], generators.len(), |i| &generators[i], ASIDE)
    }

    pub(crate) fn field(&mut self, field: Field, value: &Value, width: usize) -> io::Result<()> {
        self.named(field.name(), value, width)
    }

    pub(crate) fn named(&mut self, name: &str, value: &Value, width: usize) -> io::Result<()> {
        write!(self, "{:width$} ", in_words(name))?;
        self.value(name, value)
    }

    pub(crate) fn value(&mut self, name: &str, value: &Value) -> io::Result<()> {
        match value {
            Value::Bool(truth) => writeln!(self, "{}", if *truth { "yes" } else { "no" }),
            Value::Integer(number) => writeln!(self, "{number}"),
            Value::Ratio(numerator, denominator) => writeln!(self, "{}", ratio(numerator, denominator)),
            Value::List(elements) => self.set(elements, SEQUENCES.contains(&name), ASIDE),
        }
    }
}
