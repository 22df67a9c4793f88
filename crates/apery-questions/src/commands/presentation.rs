//! `presentation`: a minimal presentation.

use apery::Presentation;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "presentation",
    topic: Topic::Rings,
    about: "A minimal presentation",
    examples: "Example:\n  apery presentation 6 9 20",
    parameters: &[],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

fn ask(s: &Semigroup, _: &Question) -> Result<Box<dyn Answer>> {
    about(s, s.presentation()?)
}

impl Finding for Presentation {
    fn record(&self) -> Record<'_> {
        let relations = Data::list(&self.relations, |pair| {
            Data::List(2, Box::new(|side| Data::Vector([&pair.lead, &pair.trail][side].into())))
        });
        vec![("relations", relations), ("betti_elements", Data::elements(&self.betti_elements))]
    }

    fn text(&self, s: &Semigroup, out: &mut Out) -> io::Result<()> {
        let y = variables('y', s.generators().len());
        writeln!(out, "{}:", counted(self.relations.len(), "relation"))?;
        out.lines(self.relations.iter().map(|relation| Plain.binomial(&y, relation)))?;
        write!(out, "Betti elements: ").and_then(|()| out.set(&self.betti_elements, false, MAIN))
    }

    fn latex(&self, s: &Semigroup, out: &mut Out) -> io::Result<()> {
        let y = variables('y', s.generators().len());
        latex::formula(
            out,
            "I_S = ",
            latex::ANGLES,
            self.relations.iter().map(|relation| Latex.binomial(&y, relation)),
        )?;
        writeln!(out)
    }

    fn table(&self, s: &Semigroup) -> Table<'_> {
        let rows = self.relations.iter().map(|r| r.lead.iter().zip(&r.trail).map(|(a, b)| a - b).collect());
        Table::new(variables('y', s.generators().len()), rows)
    }

    fn ideal(&self, s: &Semigroup) -> Option<Ideal<'_>> {
        let y = variables('y', s.generators().len());
        let largest = self.relations.iter().flat_map(|r| r.lead.iter().chain(&r.trail)).max().cloned();
        Some(Ideal::in_y(s, largest, self.relations.iter().map(move |relation| Plain.binomial(&y, relation))))
    }
}
