//! A quasi-polynomial in each format, whether it is a conjecture or a theorem.

use std::io::{self, Write};

use apery::Formula;

use super::algebra::ratio;
use super::export::Ideal;
use super::table::Table;
use super::text::MAIN;
use crate::answer::Finding;
use crate::{Data, Out, Record};

/// For each residue, the coefficients from the constant term up.
pub(crate) fn polynomials(formula: &Formula) -> Data<'_> {
    let polynomial = |residue: usize| {
        let Some(all) = formula.coefficients(residue) else { return Data::Null };
        Data::List(all.len(), Box::new(move |power| Data::Text(ratio(&all[power].0, &all[power].1))))
    };
    Data::List(formula.period(), Box::new(polynomial))
}

/// A formula with the words around it.
pub(crate) struct Cases<'a> {
    pub(crate) formula: &'a Formula,
    /// Whether 0 and 1 stand for no and yes.
    pub(crate) is_truth: bool,
    /// What it rests on.
    pub(crate) note: &'a str,
}

impl Cases<'_> {
    /// The case with this polynomial; `word` marks what is no mathematics.
    fn case(&self, polynomial: Option<String>, word: fn(&str) -> String) -> String {
        match polynomial {
            None => word("undefined"),
            Some(text) if self.is_truth => word(if text == "0" { "no" } else { "yes" }),
            Some(text) => text,
        }
    }

    pub(crate) fn text(&self, title: &str, out: &mut Out) -> io::Result<()> {
        let period = self.formula.period();
        let case = |residue: usize| self.case(self.formula.expression(residue), str::to_owned);
        let cases: Vec<String> = (0..out.shown(period, MAIN)).map(case).collect();
        let width = cases.iter().map(String::len).max().unwrap_or(0);
        writeln!(out, "{title}, for n ≥ {}:", self.formula.start())?;
        out.lines((0..period).map(|residue| match period {
            1 => cases[residue].clone(),
            _ => format!("{:width$}   if n ≡ {residue} (mod {period})", cases[residue]),
        }))?;
        writeln!(out, "{}", self.note)
    }

    pub(crate) fn latex(&self, title: &str, out: &mut Out) -> io::Result<()> {
        let (period, from) = (self.formula.period(), self.formula.start());
        writeln!(out, "% {}\n\\[\n  \\text{{{title}}} = \\begin{{cases}}", self.note)?;
        for residue in 0..period {
            let case = self.case(self.formula.latex(residue), |word| format!("\\text{{{word}}}"));
            let class = if period == 1 { String::new() } else { format!("n \\equiv {residue} \\pmod{{{period}}},\\ ") };
            writeln!(out, "    {case} & {class}n \\ge {from} \\\\")?;
        }
        writeln!(out, "  \\end{{cases}}\n\\]")
    }
}

/// A count that follows from a rational generating function.
pub(crate) struct Theorem {
    pub(crate) title: &'static str,
    pub(crate) formula: Formula,
}

const PROOF: &str = "This is a theorem: it follows from the generating function.";

impl Theorem {
    fn cases(&self) -> Cases<'_> {
        Cases { formula: &self.formula, is_truth: false, note: PROOF }
    }
}

impl<S> Finding<S> for Theorem {
    fn record(&self) -> Record<'_> {
        vec![
            ("period", Data::number(self.formula.period())),
            ("from", Data::number(self.formula.start())),
            ("polynomials", polynomials(&self.formula)),
            ("note", Data::Text(PROOF.into())),
        ]
    }

    fn text(&self, _: &S, out: &mut Out) -> io::Result<()> {
        self.cases().text(self.title, out)
    }

    fn latex(&self, _: &S, out: &mut Out) -> io::Result<()> {
        self.cases().latex(&self.title.replace(" n", " $n$"), out)
    }

    fn table(&self, _: &S) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &S) -> Option<Ideal<'_>> {
        None
    }
}
