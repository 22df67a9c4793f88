//! `presentation`: a minimal presentation.

use apery::{Elements, Vectors};

use super::prelude::*;
use crate::format::algebra::{Style, sides};

pub(super) static COMMAND: Command = Command {
    name: "presentation",
    topic: Topic::Rings,
    about: "A minimal presentation, or Markov basis",
    examples: "Examples:\n  apery presentation 6 9 20\n  apery presentation 'lattice([[2,1,-3],[-1,3,-2]])'",
    parameters: &[],
    formats: Format::OF_FINDINGS,
    ask: Ask::OfRelations(ask),
};

struct Presentation {
    /// Each as its lead minus its trail.
    relations: Vectors,
    /// A lattice has no elements.
    betti_elements: Option<Elements>,
}

fn ask(s: &Relations, _: &Question) -> Result<Box<dyn Answer>> {
    let (relations, betti_elements) = match s {
        Relations::Semigroup(s) => s.markov_basis().map(|(relations, elements)| (relations, Some(elements)))?,
        Relations::Lattice(lattice) => (lattice.markov_basis()?, None),
    };
    about(s, Presentation { relations, betti_elements })
}

impl Presentation {
    fn binomials(&self, style: Style) -> impl ExactSizeIterator<Item = String> {
        let y = variables('y', self.relations.width());
        self.relations.iter().map(move |vector| sides(&vector).map(|side| style.monomial(&y, &side)).join(" - "))
    }
}

impl Finding<Relations> for Presentation {
    fn record(&self) -> Record<'_> {
        let elements = self.betti_elements.iter().map(|elements| ("betti_elements", Data::elements(elements)));
        [("relations", Data::Pairs(&self.relations))].into_iter().chain(elements).collect()
    }

    fn text(&self, _: &Relations, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}:", counted(self.relations.len(), "relation"))?;
        out.lines(self.binomials(Plain))?;
        let Some(elements) = &self.betti_elements else { return Ok(()) };
        write!(out, "Betti elements: ").and_then(|()| out.set(elements, false, MAIN))
    }

    fn latex(&self, _: &Relations, out: &mut Out) -> io::Result<()> {
        let name = if self.betti_elements.is_some() { "I_S = " } else { "I_L = " };
        latex::formula(out, name, latex::ANGLES, self.binomials(Latex))?;
        writeln!(out)
    }

    fn table(&self, _: &Relations) -> Table<'_> {
        Table::vectors("y", &self.relations)
    }

    fn ideal(&self, s: &Relations) -> Option<Ideal<'_>> {
        Some(Ideal::of_relations(s.semigroup(), &self.relations))
    }
}
