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
    ask: Ask::OfRelations(ask),
};

fn ask(s: &Relations, question: &Question) -> Result<Box<dyn Answer>> {
    let is_toric = question.arguments.has("toric");
    let basis = match s {
        Relations::Semigroup(s) if is_toric => s.toric_basis(&question.order(s)?),
        Relations::Semigroup(s) => s.groebner_basis(&question.order(s)?),
        Relations::Lattice(_) if !is_toric => {
            Err(refusal(format!("a lattice has no x; give {}", question.dialect.option("toric"))))
        }
        Relations::Lattice(_) if question.arguments.has("wrt") => {
            Err(question.about("wrt", &refusal("a lattice has no generators to take an Apéry set for")))
        }
        Relations::Lattice(lattice) => lattice.groebner_basis(&question.order_without_wrt()?),
    };
    about(s, basis?)
}

impl Finding<Relations> for GroebnerBasis {
    fn record(&self) -> Record<'_> {
        vec![("variables", Data::names(self.variables())), ("basis", Data::Binomials(self.vectors()))]
    }

    fn text(&self, _: &Relations, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}, leads first:", counted(self.len(), "binomial"))?;
        out.lines(self.iter().map(|binomial| Plain.binomial(self.variables(), &binomial)))
    }

    fn latex(&self, _: &Relations, out: &mut Out) -> io::Result<()> {
        latex::set(out, "\\mathcal{B}", self.iter().map(|binomial| Latex.binomial(self.variables(), &binomial)))
    }

    fn table(&self, _: &Relations) -> Table<'_> {
        Table::new(self.variables().to_vec(), self.vectors().iter())
    }

    fn ideal(&self, s: &Relations) -> Option<Ideal<'_>> {
        let mut ideal = Ideal::of_relations(s.semigroup(), self.vectors());
        ideal.degrees.take_if(|degrees| degrees.len() < self.variables().len());
        Some(Ideal { variables: self.variables().to_vec(), order: Some(self.order_matrix()), ..ideal })
    }
}
