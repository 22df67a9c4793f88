//! `gaps`: the list of gaps.

use apery::Elements;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "gaps",
    topic: Topic::Invariants,
    about: "The gaps",
    examples: "Examples:\n  apery gaps 7 9 11\n  apery gaps '[[0,1],[1,1],[2,0],[3,0]]'",
    parameters: &[],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct Gaps(Elements);

fn ask(s: &Semigroup, _: &Question) -> Result<Box<dyn Answer>> {
    about(s, Gaps(s.gaps()?))
}

impl Finding for Gaps {
    fn record(&self) -> Record<'_> {
        vec![("gaps", Data::elements(&self.0))]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        write!(out, "G(S) = ").and_then(|()| out.set(&self.0, false, MAIN))
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        latex::set(out, "G(S)", self.0.iter())
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        match &self.0 {
            Elements::Numbers(gaps) => Table::column("gaps", gaps),
            Elements::Vectors(gaps) => Table::vectors("gaps", gaps),
        }
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
