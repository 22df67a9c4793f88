//! `groebner`: the paper's reduced Gröbner basis, or that of the toric ideal.

use apery::GroebnerBasis;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "groebner",
    topic: Topic::Staircases,
    about: "The reduced Gröbner basis of the ideal of the y_i − x^a_i",
    examples: "Examples:\n  apery groebner 7 9 11 --order lex\n  apery groebner 7 8 9 13 --wrt 13 --tie lex:2,3,1 --toric",
    parameters: &[
        ORDER,
        WRT,
        TIE,
        ORDER_MATRIX,
        Parameter::switch("toric", "Leave out x: give the basis of the toric ideal"),
    ],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let order = question.order(s)?;
    about(s, if question.arguments.has("toric") { s.toric_basis(&order) } else { s.groebner_basis(&order) }?)
}

impl Finding for GroebnerBasis {
    fn record(&self) -> Record<'_> {
        vec![("variables", Data::names(self.variables())), ("basis", Data::Binomials(self.vectors()))]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}, leads first:", counted(self.len(), "binomial"))?;
        out.lines(self.iter().map(|binomial| Plain.binomial(self.variables(), &binomial)))
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        latex::set(out, "\\mathcal{B}", self.iter().map(|binomial| Latex.binomial(self.variables(), &binomial)))
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::new(self.variables().to_vec(), self.vectors().iter())
    }

    fn ideal(&self, s: &Semigroup) -> Option<Ideal<'_>> {
        let mut ideal = Ideal::in_y(s, Cow::Borrowed(self.vectors()));
        ideal.degrees.take_if(|degrees| degrees.len() < self.variables().len());
        Some(Ideal { variables: self.variables().to_vec(), order: Some(self.order_matrix()), ..ideal })
    }
}
