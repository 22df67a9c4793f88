//! `graver`: the Graver basis, or the circuits.

use apery::Vectors;

use super::prelude::*;
use crate::format::algebra::{Style, sides};

pub(super) static COMMAND: Command = Command {
    name: "graver",
    topic: Topic::Rings,
    about: "The Graver basis, or the circuits",
    examples: "Examples:\n  apery graver 3 4 5\n  apery graver '[[1,0],[1,1],[1,2],[1,3]]' --circuits\n  apery graver '[[2],[2],[-4]]'\n  apery graver 'lattice([[2,1,-3],[-1,3,-2]])'",
    parameters: &[Parameter::switch("circuits", "Give only the relations of minimal support")],
    formats: Format::OF_FINDINGS,
    ask: Ask::OfRelations(ask),
};

/// The vectors, and what one of them is called.
struct Graver(Vectors, &'static str);

fn ask(s: &Relations, question: &Question) -> Result<Box<dyn Answer>> {
    let wants_circuits = question.arguments.has("circuits");
    let basis = match (s, wants_circuits) {
        (Relations::Semigroup(s), false) => s.graver_basis(),
        (Relations::Semigroup(s), true) => s.circuits(),
        (Relations::Lattice(lattice), false) => lattice.graver_basis(),
        (Relations::Lattice(lattice), true) => lattice.circuits(),
    };
    about(s, Graver(basis?, if wants_circuits { "circuit" } else { "primitive relation" }))
}

impl Graver {
    fn binomials(&self, style: Style) -> impl ExactSizeIterator<Item = String> {
        let y = variables('y', self.0.width());
        self.0.iter().map(move |vector| sides(&vector).map(|side| style.monomial(&y, &side)).join(" - "))
    }
}

impl Finding<Relations> for Graver {
    fn record(&self) -> Record<'_> {
        vec![("basis", Data::vectors(&self.0))]
    }

    fn text(&self, _: &Relations, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}:", counted(self.0.len(), self.1)).and_then(|()| out.lines(self.binomials(Plain)))
    }

    fn latex(&self, _: &Relations, out: &mut Out) -> io::Result<()> {
        latex::formula(out, "", latex::BRACES, self.binomials(Latex)).and_then(|()| writeln!(out))
    }

    fn table(&self, _: &Relations) -> Table<'_> {
        Table::vectors("y", &self.0)
    }

    fn ideal(&self, s: &Relations) -> Option<Ideal<'_>> {
        Some(Ideal::of_relations(s.semigroup(), &self.0))
    }
}
