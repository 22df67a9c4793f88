//! `hilbert`: the Hilbert series; or for a grading its series in one variable, its first terms or its quasi-polynomial.

use std::collections::BTreeMap;

use apery::{Cone, Elements, HilbertSeries, Integers};

use super::prelude::*;
use crate::format::formula::Theorem;

pub(super) static COMMAND: Command = Command {
    name: "hilbert",
    topic: Topic::Rings,
    about: "The Hilbert or Ehrhart series, its terms or its quasi-polynomial",
    examples: "With no option, the series has one variable for each coordinate.\n\nExamples:\n  apery hilbert 6 9 20\n  apery hilbert '[[3,3],[1,4],[0,2]]' --grading 2,1 --terms 20\n  apery hilbert 'polytope([[0,0],[1/2,0],[0,3]])' --formula",
    parameters: &[
        Parameter::new(
            "grading",
            Kind::Element,
            "WEIGHTS",
            "A weight for each coordinate: `2,1` [default: the input's own, or degree 1 for each minimal generator]",
        ),
        Parameter::new("terms", Kind::From(0), "N", "Give the number of elements of each degree below N"),
        Parameter::switch("formula", "Give the number of elements of degree n, as a quasi-polynomial")
            .not_with(&["terms"]),
    ],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

fn ask(s: &Semigroup, _: &Question) -> Result<Box<dyn Answer>> {
    about(s, s.hilbert_series()?)
}

pub(crate) fn is_graded(question: &Question) -> bool {
    question.command.name == COMMAND.name && COMMAND.parameters.iter().any(|own| question.arguments.has(own.name))
}

pub(crate) fn ask_graded(cone: &Cone, question: &Question) -> Result<Box<dyn Answer>> {
    let cone = &match question.arguments.element("grading") {
        Some(weights) => cone.clone().with_grading(weights.coordinates(), 1),
        None => cone.clone(),
    };
    if question.arguments.has("formula") {
        return about(cone, Theorem { title: "elements of degree n", formula: cone.hilbert_formula()? });
    }
    match question.arguments.count("terms") {
        Some(count) => about(cone, Terms(cone.hilbert_terms(count)?)),
        None => about(cone, cone.hilbert_series()?),
    }
}

struct Terms(Integers);

impl Finding<Cone> for Terms {
    fn record(&self) -> Record<'_> {
        vec![("terms", Data::integers(&self.0))]
    }

    fn text(&self, _: &Cone, out: &mut Out) -> io::Result<()> {
        out.integers(["Hilbert function: ", ""], &self.0, MAIN)
    }

    fn latex(&self, _: &Cone, out: &mut Out) -> io::Result<()> {
        let terms = self.0.iter().enumerate().filter(|(_, count)| !count.is_zero());
        write!(out, "$H_S = ")?;
        for (degree, count) in terms {
            write!(out, "{}\n  ", Latex.term(degree == 0, &(Element::Number(degree.into()), count)))?;
        }
        writeln!(out, "{}O(t^{{{}}})$", if self.0.is_empty() { "" } else { "+ " }, self.0.len())
    }

    fn table(&self, _: &Cone) -> Table<'_> {
        let rows = self.0.iter().enumerate().map(|(degree, count)| vec![degree.into(), count]);
        Table::new(vec!["degree".into(), "hilbert_function".into()], rows)
    }

    fn ideal(&self, _: &Cone) -> Option<Ideal<'_>> {
        None
    }
}

/// Whether it is in one variable, though no numbers were given.
fn is_of_a_grading(series: &HilbertSeries, s: &impl Heading) -> bool {
    matches!(series.denominator, Elements::Numbers(_)) && !matches!(s.semigroup(), Some(Semigroup::Numerical(_)))
}

/// For each degree, its coefficient and the power of its factor in the denominator.
fn with_denominator(series: &HilbertSeries) -> Table<'_> {
    let mut rows: BTreeMap<Int, [Int; 2]> = BTreeMap::new();
    for (degree, coefficient) in &series.numerator {
        rows.entry(degree.coordinates()[0].clone()).or_default()[0] += coefficient;
    }
    for degree in &series.denominator {
        rows.entry(degree.coordinates()[0].clone()).or_default()[1] += 1;
    }
    let columns = ["degree", "coefficient", "denominator_power"].map(String::from).into();
    Table::new(columns, rows.into_iter().map(|(degree, [coefficient, power])| vec![degree, coefficient, power]))
}

/// The factors of the denominator, with a power for each run of equal ones where the series is in one variable.
fn factors(series: &HilbertSeries, s: &impl Heading) -> Vec<(Element, usize)> {
    let mut factors: Vec<(Element, usize)> = Vec::new();
    let is_graded = is_of_a_grading(series, s);
    for degree in &series.denominator {
        match factors.last_mut() {
            Some((last, power)) if is_graded && *last == degree => *power += 1,
            _ => factors.push((degree, 1)),
        }
    }
    factors
}

impl<S: Heading> Finding<S> for HilbertSeries {
    fn record(&self) -> Record<'_> {
        let numerator = Data::list(&self.numerator, |(degree, c)| {
            Data::Record(vec![("degree", Data::element(degree)), ("coefficient", Data::number(c))])
        });
        vec![("numerator", numerator), ("denominator", Data::elements(&self.denominator))]
    }

    fn text(&self, s: &S, out: &mut Out) -> io::Result<()> {
        let (count, hint) = (self.numerator.len(), out.hint());
        let shown = out.shown(count, MAIN);
        write!(out, "numerator    ")?;
        joined(out, " ", 0..shown, |out, i| write!(out, "{}", Plain.term(i == 0, &self.numerator[i])))?;
        if shown < count {
            write!(out, " …  ({count} terms in all{hint})")?;
        }
        write!(out, "\ndenominator  ")?;
        joined(out, "*", factors(self, s), |out, (a, power)| match power {
            1 => write!(out, "(1 - {})", Plain.power('t', &a)),
            _ => write!(out, "(1 - {})^{power}", Plain.power('t', &a)),
        })?;
        writeln!(out)
    }

    fn latex(&self, s: &S, out: &mut Out) -> io::Result<()> {
        write!(out, "$H_S = \\dfrac{{")?;
        joined(out, "\n  ", self.numerator.iter().enumerate(), |out, (i, term)| {
            write!(out, "{}", Latex.term(i == 0, term))
        })?;
        write!(out, "}}{{")?;
        for (a, power) in factors(self, s) {
            write!(out, "(1 - {})", Latex.power('t', &a))?;
            if power > 1 {
                write!(out, "^{{{power}}}")?;
            }
        }
        writeln!(out, "}}$")
    }

    fn table(&self, s: &S) -> Table<'_> {
        if is_of_a_grading(self, s) {
            return with_denominator(self);
        }
        let rows = self.numerator.iter().map(|(degree, c)| [degree.coordinates(), std::slice::from_ref(c)].concat());
        let degree = match &self.denominator {
            Elements::Numbers(_) => vec!["degree".into()],
            Elements::Vectors(vectors) => table::numbered("degree", vectors.width()),
        };
        Table::new([degree, vec!["coefficient".into()]].concat(), rows)
    }

    fn ideal(&self, _: &S) -> Option<Ideal<'_>> {
        None
    }
}
