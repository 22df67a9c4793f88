//! `member`: membership, with one factorization.

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "member",
    topic: Topic::Factorizations,
    about: "Whether something is an element, with a factorization",
    examples: "Example:\n  apery member 6 9 20 --element 44",
    parameters: &[ELEMENT.required()],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

pub(crate) struct Member {
    element: Element,
    factorization: Option<Vec<Int>>,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    about(s, Member::new(s, question.element(s)?)?)
}

impl Member {
    pub(crate) fn new(s: &Semigroup, element: Element) -> Result<Self> {
        Ok(Member { factorization: s.factorization(&element)?, element })
    }
}

/// A factorization as a sum, with `times` between each exponent and its generator.
pub(super) fn sum(s: &Semigroup, exponents: &[Int], times: &str) -> String {
    let terms = exponents.iter().zip(s.generators()).filter(|(e, _)| !e.is_zero());
    terms.map(|(e, a)| format!("{e}{times}{a}")).collect::<Vec<_>>().join(" + ")
}

impl Finding for Member {
    fn record(&self) -> Record<'_> {
        let factorization = self.factorization.as_ref().map_or(Data::Null, |exponents| Data::Vector(exponents.into()));
        vec![
            ("element", Data::element(&self.element)),
            ("member", Data::Bool(self.factorization.is_some())),
            ("factorization", factorization),
        ]
    }

    fn text(&self, s: &Semigroup, out: &mut Out) -> io::Result<()> {
        let element = &self.element;
        match self.factorization.as_ref().map(|exponents| sum(s, exponents, "·")).as_deref() {
            None => writeln!(out, "{element} is not in S"),
            Some("") => writeln!(out, "{element} is in S: it is the empty sum"),
            Some(sum) => writeln!(out, "{element} is in S: it is {sum}"),
        }
    }

    fn latex(&self, s: &Semigroup, out: &mut Out) -> io::Result<()> {
        let element = &self.element;
        match self.factorization.as_ref().map(|exponents| sum(s, exponents, " \\cdot ")).as_deref() {
            None => writeln!(out, "${element} \\notin S$"),
            Some("") => writeln!(out, "${element} \\in S$"),
            Some(sum) => writeln!(out, "${element} = {sum} \\in S$"),
        }
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
