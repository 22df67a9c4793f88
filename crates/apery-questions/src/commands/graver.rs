//! `graver`: the Graver basis, or the circuits.

use apery::Vectors;

use super::prelude::*;
use crate::format::algebra::{Style, sides};

pub(super) static COMMAND: Command = Command {
    name: "graver",
    topic: Topic::Rings,
    about: "The Graver basis, or the circuits",
    examples: "Examples:\n  apery graver 3 4 5\n  apery graver '[[1,0],[1,1],[1,2],[1,3]]' --circuits",
    parameters: &[Parameter::switch("circuits", "Give only the relations of minimal support")],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

/// The vectors, and what one of them is called.
struct Graver(Vectors, &'static str);

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    about(
        s,
        if question.arguments.has("circuits") {
            Graver(s.circuits()?, "circuit")
        } else {
            Graver(s.graver_basis()?, "primitive relation")
        },
    )
}

impl Graver {
    fn binomials(&self, style: Style) -> impl ExactSizeIterator<Item = String> {
        let y = variables('y', self.0.width());
        self.0.iter().map(move |vector| sides(&vector).map(|side| style.monomial(&y, &side)).join(" - "))
    }
}

impl Finding for Graver {
    fn record(&self) -> Record<'_> {
        vec![("basis", Data::vectors(&self.0))]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}:", counted(self.0.len(), self.1)).and_then(|()| out.lines(self.binomials(Plain)))
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        latex::formula(out, "", latex::BRACES, self.binomials(Latex)).and_then(|()| writeln!(out))
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::vectors("y", &self.0)
    }

    fn ideal(&self, s: &Semigroup) -> Option<Ideal<'_>> {
        Some(Ideal::in_y(s, Cow::Borrowed(&self.0)))
    }
}
