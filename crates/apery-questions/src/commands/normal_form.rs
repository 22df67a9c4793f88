//! `normal-form`: the normal form of a power of x.

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "normal-form",
    topic: Topic::Staircases,
    about: "The normal form of x^n",
    examples: "Example:\n  apery normal-form 7 9 11 --order lex --element 26",
    parameters: &[ORDER, WRT, TIE, ORDER_MATRIX, ELEMENT.required()],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct NormalForm {
    element: Element,
    monomial: apery::NormalForm,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let element = question.element(s)?;
    about(s, NormalForm { monomial: s.normal_form(&element, &question.order(s)?)?, element })
}

impl Finding for NormalForm {
    fn record(&self) -> Record<'_> {
        vec![
            ("element", Data::element(&self.element)),
            ("variables", Data::names(&self.monomial.variables)),
            ("exponents", Data::Vector((&self.monomial.exponents).into())),
        ]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let monomial = Plain.monomial(&self.monomial.variables, &self.monomial.exponents);
        writeln!(out, "N({}) = {monomial}", Plain.power('x', &self.element))
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let monomial = Latex.monomial(&self.monomial.variables, &self.monomial.exponents);
        writeln!(out, "$N_{{\\mathcal{{B}}}}({}) = {monomial}$", Latex.power('x', &self.element))
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::new(self.monomial.variables.clone(), [self.monomial.exponents.clone()].into_iter())
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
