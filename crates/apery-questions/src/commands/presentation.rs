//! `presentation`: a minimal presentation.

use apery::{Elements, Vectors};

use super::prelude::*;
use crate::format::algebra::{Style, sides};

pub(super) static COMMAND: Command = Command {
    name: "presentation",
    topic: Topic::Rings,
    about: "A minimal presentation, or Markov basis",
    examples: "Example:\n  apery presentation 6 9 20",
    parameters: &[],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct Presentation {
    /// Each as its lead minus its trail.
    relations: Vectors,
    betti_elements: Elements,
}

fn ask(s: &Semigroup, _: &Question) -> Result<Box<dyn Answer>> {
    let (relations, betti_elements) = s.markov_basis()?;
    about(s, Presentation { relations, betti_elements })
}

impl Presentation {
    fn binomials(&self, style: Style) -> impl ExactSizeIterator<Item = String> {
        let y = variables('y', self.relations.width());
        self.relations.iter().map(move |vector| sides(&vector).map(|side| style.monomial(&y, &side)).join(" - "))
    }
}

impl Finding for Presentation {
    fn record(&self) -> Record<'_> {
        vec![("relations", Data::Pairs(&self.relations)), ("betti_elements", Data::elements(&self.betti_elements))]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}:", counted(self.relations.len(), "relation"))?;
        out.lines(self.binomials(Plain))?;
        write!(out, "Betti elements: ").and_then(|()| out.set(&self.betti_elements, false, MAIN))
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        latex::formula(out, "I_S = ", latex::ANGLES, self.binomials(Latex))?;
        writeln!(out)
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::vectors("y", &self.relations)
    }

    fn ideal(&self, s: &Semigroup) -> Option<Ideal<'_>> {
        Some(Ideal::in_y(s, Cow::Borrowed(&self.relations)))
    }
}
