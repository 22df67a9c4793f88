//! `gaps`: the list of gaps.

use apery::Integers;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "gaps",
    topic: Topic::Invariants,
    about: "The gaps",
    examples: "Example:\n  apery gaps 7 9 11",
    parameters: &[],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct Gaps(Integers);

fn ask(s: &Semigroup, _: &Question) -> Result<Box<dyn Answer>> {
    about(s, Gaps(s.numerical()?.gaps()?))
}

impl Finding for Gaps {
    fn record(&self) -> Record<'_> {
        vec![("gaps", Data::integers(&self.0))]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        write!(out, "G(S) = ").and_then(|()| out.numbers(&self.0, MAIN))
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        latex::set(out, "G(S)", self.0.iter())
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::column("gaps", &self.0)
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
