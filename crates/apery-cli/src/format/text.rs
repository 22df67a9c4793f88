//! Answers for people to read.

use std::fmt::Display;
use std::io::{self, Write};

use apery::{BettiNumbers, Element, Elements, Field, Int, Integers, NumericalSemigroup, Semigroup, Value};

use super::algebra::{Style::Plain, variables};
use super::syntax::joined;
use crate::answer::Answer;

/// How many entries are shown of a list that is one field among others, and of one that is the answer.
const ASIDE: usize = 24;
const MAIN: usize = 200;
const LABEL_WIDTH: usize = 20;

pub fn ratio(numerator: &Int, denominator: &Int) -> String {
    if *denominator == 1 { numerator.to_string() } else { format!("{numerator}/{denominator}") }
}

/// A field's name as words.
pub fn label(field: Field) -> String {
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
        ("betti", "Betti"),
        ("_", " "),
    ];
    proper.iter().fold(field.name().to_owned(), |label, (plain, written)| label.replace(plain, written))
}

/// Whether a field's list has an order of its own, and is no set.
pub fn is_sequence(field: Field) -> bool {
    ["kunz_coordinates", "type_sequence"].contains(&field.name())
}

/// `Ap(S, 7)`, or `Ap(S, {(0, 4), (4, 0)})`.
fn apery_name(wrt: impl Iterator<Item = Element>) -> String {
    match &wrt.collect::<Vec<_>>()[..] {
        [Element::Number(number)] => format!("Ap(S, {number})"),
        vectors => format!("Ap(S, {{{}}})", vectors.iter().map(Element::to_string).collect::<Vec<_>>().join(", ")),
    }
}

fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The width that the labels of `fields` are padded to.
pub fn label_width(fields: impl Iterator<Item = Field>) -> usize {
    fields.map(|field| label(field).chars().count() + 1).fold(LABEL_WIDTH, usize::max)
}

/// The line of the default answer that shows the Apéry set, or its start.
pub fn apery_line(s: &NumericalSemigroup) -> apery::Result<String> {
    let size = s.apery_size(s.multiplicity())?;
    let shown = match () {
        () if size <= ASIDE as i64 => ASIDE,
        () if size.to_i64().is_some() => ASIDE / 2,
        () => 3,
    };
    let start: Vec<String> = s.apery_set_start(shown)?.iter().map(|w| w.to_string()).collect();
    let end = if size <= ASIDE as i64 {
        "}".into()
    } else {
        format!(", …}}  ({size} in all; `apery set` lists them, `apery staircase` gives their shape)")
    };
    Ok(format!("{:LABEL_WIDTH$} {{{}{end}", "Apéry set", start.join(", ")))
}

pub struct Text<'a, W> {
    pub out: &'a mut W,
    /// Whether long lists are shown whole.
    pub whole: bool,
}

impl<W: Write> Text<'_, W> {
    fn cuts(&self, count: usize, most: usize) -> bool {
        !self.whole && count > most
    }

    /// A list between `brackets`, without its middle if it is longer than `most`.
    fn list<T: Display>(
        &mut self,
        brackets: [&str; 2],
        count: usize,
        entry: impl Fn(usize) -> T,
        most: usize,
    ) -> io::Result<()> {
        let is_cut = self.cuts(count, most);
        write!(self.out, "{}", brackets[0])?;
        joined(self.out, ", ", 0..if is_cut { most / 2 } else { count }, |out, i| write!(out, "{}", entry(i)))?;
        match is_cut {
            true => writeln!(self.out, ", …, {}{}  ({count} in all; --all shows them)", entry(count - 1), brackets[1]),
            false => writeln!(self.out, "{}", brackets[1]),
        }
    }

    fn set(&mut self, elements: &Elements, is_sequence: bool, most: usize) -> io::Result<()> {
        let brackets = if is_sequence { ["(", ")"] } else { ["{", "}"] };
        match elements {
            Elements::Numbers(list) => self.list(brackets, list.len(), |i| list.get(i).unwrap_or_default(), most),
            Elements::Vectors(list) => {
                self.list(brackets, list.len(), |i| Element::Vector(list.get(i).unwrap_or_default()), most)
            }
        }
    }

    fn numbers(&mut self, list: &Integers, most: usize) -> io::Result<()> {
        self.list(["{", "}"], list.len(), |i| list.get(i).unwrap_or_default(), most)
    }

    /// One entry on each line.
    fn lines(&mut self, entries: impl ExactSizeIterator<Item = impl Display>) -> io::Result<()> {
        let count = entries.len();
        let shown = if self.cuts(count, MAIN) { MAIN / 2 } else { count };
        entries.take(shown).try_for_each(|entry| writeln!(self.out, "  {entry}"))?;
        if shown < count { writeln!(self.out, "  … and {} more; --all shows them", count - shown) } else { Ok(()) }
    }

    pub fn heading(&mut self, semigroup: &Semigroup) -> io::Result<()> {
        let generators: Vec<Element> = semigroup.generators().iter().collect();
        write!(self.out, "S = ")?;
        self.list(["⟨", "⟩"], generators.len(), |i| &generators[i], ASIDE)
    }

    pub fn field(&mut self, field: Field, value: &Value, width: usize) -> io::Result<()> {
        write!(self.out, "{:width$} ", label(field))?;
        self.value(field, value)
    }

    pub fn value(&mut self, field: Field, value: &Value) -> io::Result<()> {
        match value {
            Value::Bool(truth) => writeln!(self.out, "{}", if *truth { "yes" } else { "no" }),
            Value::Integer(number) => writeln!(self.out, "{number}"),
            Value::Ratio(numerator, denominator) => writeln!(self.out, "{}", ratio(numerator, denominator)),
            Value::List(elements) => self.set(elements, is_sequence(field), ASIDE),
        }
    }

    fn betti(&mut self, numbers: &BettiNumbers) -> io::Result<()> {
        let width = numbers
            .totals
            .iter()
            .chain([&(numbers.totals.len() as u64)])
            .map(|total| total.to_string().len())
            .max()
            .unwrap_or(1)
            + 2;
        writeln!(
            self.out,
            "index{}",
            (0..numbers.totals.len()).map(|index| format!("{index:width$}")).collect::<String>()
        )?;
        writeln!(
            self.out,
            "total{}\n",
            numbers.totals.iter().map(|total| format!("{total:width$}")).collect::<String>()
        )?;
        for row in numbers.graded.chunk_by(|a, b| a.index == b.index) {
            let degree = |i: usize| {
                if row[i].rank == 1 {
                    row[i].degree.to_string()
                } else {
                    format!("{} ×{}", row[i].degree, row[i].rank)
                }
            };
            write!(self.out, "degrees at {}: ", row[0].index)?;
            self.list(["", ""], row.len(), degree, 2 * ASIDE)?;
        }
        Ok(())
    }

    pub fn answer(&mut self, semigroup: &Semigroup, answer: &Answer) -> io::Result<()> {
        let generators = semigroup.generators();
        let y = variables('y', generators.len());
        match answer {
            Answer::Info(fields) => {
                let width = label_width(fields.iter().map(|(field, _)| *field));
                fields.iter().try_for_each(|(field, value)| self.field(*field, value, width))
            }
            Answer::Frobenius(number) => writeln!(self.out, "{number}"),
            Answer::Set { wrt, elements: None, size, .. } => {
                writeln!(self.out, "{} has {}", apery_name(wrt.iter().cloned()), counted(size, "element"))
            }
            Answer::Set { wrt, elements: Some(elements), by_residue, .. } => {
                write!(self.out, "{} = ", apery_name(wrt.iter().cloned()))?;
                self.set(elements, *by_residue, MAIN)
            }
            Answer::Gaps(gaps) => write!(self.out, "G(S) = ").and_then(|()| self.numbers(gaps, MAIN)),
            Answer::Member { element, factorization: None } => writeln!(self.out, "{element} is not in S"),
            Answer::Member { element, factorization: Some(exponents) } => {
                let terms: Vec<String> = exponents
                    .iter()
                    .zip(generators.iter())
                    .filter(|(e, _)| !e.is_zero())
                    .map(|(e, a)| format!("{e}·{a}"))
                    .collect();
                writeln!(
                    self.out,
                    "{element} is in S: it is {}",
                    if terms.is_empty() { "the empty sum".into() } else { terms.join(" + ") }
                )
            }
            Answer::Groebner(basis) => {
                writeln!(self.out, "{}, leads first:", counted(basis.len(), "binomial"))?;
                self.lines(basis.iter().map(|binomial| Plain.binomial(basis.variables(), &binomial)))
            }
            Answer::NormalForm { element, monomial } => {
                writeln!(
                    self.out,
                    "N({}) = {}",
                    Plain.power('x', element),
                    Plain.monomial(&monomial.variables, &monomial.exponents)
                )
            }
            Answer::Staircase(stairs) => {
                let (size, corners) = (counted(&stairs.size, "monomial"), counted(stairs.corners.len(), "corner"));
                writeln!(self.out, "{} is a staircase of {size} under {corners}:", apery_name(stairs.wrt.iter()))?;
                self.lines(stairs.corners.iter().map(|corner| Plain.monomial(&y, &corner)))?;
                write!(self.out, "extremal elements: ").and_then(|()| self.set(&stairs.extremal, false, MAIN))
            }
            Answer::TypeSet(found) => {
                for (tie, extremal) in &found.orderings {
                    write!(self.out, "∂(S, {}) under {tie} = ", found.wrt)
                        .and_then(|()| self.numbers(extremal, MAIN))?;
                }
                write!(self.out, "T(S) = ").and_then(|()| self.numbers(&found.type_set, MAIN))?;
                writeln!(
                    self.out,
                    "The type is {}, so S is {}Gorenstein.",
                    found.type_set.len(),
                    if found.gorenstein { "" } else { "not " }
                )
            }
            Answer::Presentation(presentation) => {
                writeln!(self.out, "{}:", counted(presentation.relations.len(), "relation"))?;
                self.lines(presentation.relations.iter().map(|relation| Plain.binomial(&y, relation)))?;
                write!(self.out, "Betti elements: ").and_then(|()| self.set(&presentation.betti_elements, false, MAIN))
            }
            Answer::Betti { numbers, .. } => self.betti(numbers),
            Answer::Hilbert(series) => {
                let count = series.numerator.len();
                let shown = if self.cuts(count, MAIN) { MAIN / 2 } else { count };
                write!(self.out, "numerator    ")?;
                joined(self.out, " ", 0..shown, |out, i| write!(out, "{}", Plain.term(i == 0, &series.numerator[i])))?;
                if shown < count {
                    write!(self.out, " …  ({count} terms in all; --all shows them)")?;
                }
                write!(self.out, "\ndenominator  ")?;
                joined(self.out, "*", series.denominator.iter(), |out, a| {
                    write!(out, "(1 - {})", Plain.power('t', &a))
                })?;
                writeln!(self.out)
            }
            Answer::Complex { element, complex } if complex.facets.is_empty() => {
                writeln!(self.out, "{element} is not in S, so its complex has no face")
            }
            Answer::Complex { element, complex } => {
                writeln!(
                    self.out,
                    "Δ({element}) has {}, by the generators' indices:",
                    counted(complex.facets.len(), "facet")
                )?;
                self.lines(complex.facets.iter().map(|facet| {
                    format!("{{{}}}", facet.iter().map(usize::to_string).collect::<Vec<_>>().join(", "))
                }))?;
                let ranks = complex.reduced_homology.iter().zip(-1..).filter(|(rank, _)| **rank > 0);
                let ranks: Vec<String> =
                    ranks.map(|(rank, dimension): (_, i32)| format!("rank {rank} in dimension {dimension}")).collect();
                writeln!(
                    self.out,
                    "reduced homology: {}",
                    if ranks.is_empty() { "none".into() } else { ranks.join(", ") }
                )
            }
            Answer::Factorizations { element, count, list } => {
                let total = count.as_ref().map_or("factorizations".into(), |count| counted(count, "factorization"));
                let Some(list) = list.as_ref().filter(|list| !list.is_empty()) else {
                    return writeln!(self.out, "{element} has {total}");
                };
                let total =
                    if count.is_some() { total } else { format!("at least {}", counted(list.len(), "factorization")) };
                let is_complete = *count == Some(list.len().into());
                writeln!(
                    self.out,
                    "{element} has {total}{}:",
                    if is_complete { String::new() } else { format!("; the first {}", list.len()) }
                )?;
                self.lines(list.iter().map(Element::Vector))
            }
        }
    }
}
