//! Answers as LaTeX, to paste into a document that loads `amsmath`.

use std::io::{self, Write};

use apery::{Element, Elements, Integers, Semigroup, Value};

use super::algebra::{Style::Latex, variables};
use super::syntax::joined;
use super::text::{is_sequence, label};
use crate::answer::Answer;

/// TeX breaks an inline formula at no comma unless told to.
const COMMA: &str = ",\\allowbreak\n  ";
const BRACES: [&str; 2] = ["\\{", "\\}"];
const ROUND: [&str; 2] = ["(", ")"];

/// `$name = {…}$`. Short lists stay on one line of source.
fn formula(
    out: &mut impl Write,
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

fn set(out: &mut impl Write, name: &str, items: impl ExactSizeIterator<Item = impl ToString>) -> io::Result<()> {
    formula(out, &format!("{name} = "), BRACES, items)?;
    writeln!(out)
}

fn apery_name(wrt: impl Iterator<Item = Element>) -> String {
    let wrt: Vec<Element> = wrt.collect();
    let list = wrt.iter().map(Element::to_string).collect::<Vec<_>>().join(", ");
    format!(
        "\\operatorname{{Ap}}(S, {})",
        if matches!(wrt[..], [Element::Number(_)]) { list } else { format!("\\{{{list}\\}}") }
    )
}

fn value(out: &mut impl Write, value: &Value, is_sequence: bool) -> io::Result<()> {
    match value {
        Value::Bool(truth) => write!(out, "{}", if *truth { "yes" } else { "no" }),
        Value::Ratio(numerator, denominator) if *denominator != 1 => {
            write!(out, "$\\frac{{{numerator}}}{{{denominator}}}$")
        }
        Value::Integer(number) | Value::Ratio(number, _) => write!(out, "${number}$"),
        Value::List(elements) => formula(out, "", if is_sequence { ROUND } else { BRACES }, elements.iter()),
    }
}

/// A table of counts by genus.
pub fn census(out: &mut impl Write, counts: &Integers) -> io::Result<()> {
    writeln!(out, "\\begin{{tabular}}{{rr}}\n  genus & count \\\\ \\hline")?;
    counts.iter().enumerate().try_for_each(|(genus, count)| writeln!(out, "  {genus} & {count} \\\\"))?;
    writeln!(out, "\\end{{tabular}}")
}

pub fn write<W: Write>(out: &mut W, semigroup: &Semigroup, answer: &Answer) -> io::Result<()> {
    let generators: Elements = semigroup.generators();
    let y = variables('y', generators.len());
    match answer {
        Answer::Info(fields) => {
            write!(out, "\\begin{{tabular}}{{lp{{0.6\\linewidth}}}}\n  $S$ & ")?;
            formula(out, "", ["\\langle ", " \\rangle"], generators.iter())?;
            for (field, found) in fields {
                write!(out, " \\\\\n  {} & ", label(*field).replace('é', "\\'e").replace('–', "--"))?;
                value(out, found, is_sequence(*field))?;
            }
            writeln!(out, "\n\\end{{tabular}}")
        }
        Answer::Frobenius(number) => writeln!(out, "$f(S) = {number}$"),
        Answer::Set { wrt, elements: None, size, .. } => {
            writeln!(out, "$\\#{} = {size}$", apery_name(wrt.iter().cloned()))
        }
        Answer::Set { wrt, elements: Some(elements), .. } => {
            set(out, &apery_name(wrt.iter().cloned()), elements.iter())
        }
        Answer::Gaps(gaps) => set(out, "G(S)", gaps.iter()),
        Answer::Member { element, factorization: None } => writeln!(out, "${element} \\notin S$"),
        Answer::Member { element, factorization: Some(exponents) } => {
            let terms: Vec<String> = exponents
                .iter()
                .zip(generators.iter())
                .filter(|(e, _)| !e.is_zero())
                .map(|(e, a)| format!("{e} \\cdot {a}"))
                .collect();
            writeln!(out, "${element}{}{} \\in S$", if terms.is_empty() { "" } else { " = " }, terms.join(" + "))
        }
        Answer::Groebner(basis) => {
            set(out, "\\mathcal{B}", basis.iter().map(|binomial| Latex.binomial(basis.variables(), &binomial)))
        }
        Answer::NormalForm { element, monomial } => {
            writeln!(
                out,
                "$N_{{\\mathcal{{B}}}}({}) = {}$",
                Latex.power('x', element),
                Latex.monomial(&monomial.variables, &monomial.exponents)
            )
        }
        Answer::Staircase(stairs) => {
            writeln!(out, "$\\#{} = {}$\n", apery_name(stairs.wrt.iter()), stairs.size)?;
            set(out, "\\text{corners}", stairs.corners.iter().map(|corner| Latex.monomial(&y, &corner)))?;
            writeln!(out).and_then(|()| set(out, "\\partial_{\\prec}", stairs.extremal.iter()))
        }
        Answer::TypeSet(found) => {
            for (tie, extremal) in &found.orderings {
                set(out, &format!("\\partial_{{\\text{{{tie}}}}}(S, {})", found.wrt), extremal.iter())
                    .and_then(|()| writeln!(out))?;
            }
            set(out, "T(S)", found.type_set.iter())
        }
        Answer::Presentation(presentation) => {
            formula(
                out,
                "I_S = ",
                ["\\langle ", " \\rangle"],
                presentation.relations.iter().map(|relation| Latex.binomial(&y, relation)),
            )?;
            writeln!(out)
        }
        Answer::Betti { numbers, .. } => {
            write!(out, "$0 \\to ")?;
            joined(out, "\n  \\to ", numbers.graded.chunk_by(|a, b| a.index == b.index).rev(), |out, module| {
                joined(out, "\n  \\oplus ", module, |out, b| match (b.index, b.rank) {
                    (0, _) => write!(out, "A"),
                    (_, 1) => write!(out, "A(-{})", b.degree),
                    (_, rank) => write!(out, "A(-{})^{{{rank}}}", b.degree),
                })
            })?;
            writeln!(out, "\n  \\to k[S] \\to 0$")
        }
        Answer::Hilbert(series) => {
            write!(out, "$H_S = \\dfrac{{")?;
            joined(out, "\n  ", series.numerator.iter().enumerate(), |out, (i, term)| {
                write!(out, "{}", Latex.term(i == 0, term))
            })?;
            write!(out, "}}{{")?;
            series.denominator.iter().try_for_each(|a| write!(out, "(1 - {})", Latex.power('t', &a)))?;
            writeln!(out, "}}$")
        }
        Answer::Complex { element, complex } => {
            let face = |facet: &Vec<usize>| {
                format!("\\{{{}\\}}", facet.iter().map(usize::to_string).collect::<Vec<_>>().join(", "))
            };
            formula(
                out,
                &format!("\\Delta_{{{element}}} = "),
                ["\\langle ", " \\rangle"],
                complex.facets.iter().map(face),
            )?;
            writeln!(out)
        }
        Answer::Factorizations { element, count, list: Some(list) } => {
            let relation = if *count == Some(list.len().into()) { "=" } else { "\\supseteq" };
            formula(out, &format!("\\mathsf{{Z}}({element}) {relation} "), BRACES, list.iter().map(Element::Vector))?;
            writeln!(out)
        }
        Answer::Factorizations { element, count, .. } => {
            writeln!(out, "$\\#\\mathsf{{Z}}({element}) = {}$", count.clone().unwrap_or_default())
        }
    }
}
