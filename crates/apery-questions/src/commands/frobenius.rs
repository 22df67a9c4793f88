//! `frobenius`: the Frobenius number.

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "frobenius",
    topic: Topic::Invariants,
    about: "The Frobenius number",
    examples: "Example:\n  apery frobenius 2^127-1 3^80 5^55",
    parameters: &[],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct Frobenius(Int);

fn ask(s: &Semigroup, _: &Question) -> Result<Box<dyn Answer>> {
    about(s, Frobenius(s.numerical()?.frobenius_number()?))
}

impl Finding for Frobenius {
    fn record(&self) -> Record<'_> {
        vec![("frobenius_number", Data::number(&self.0))]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}", self.0)
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        writeln!(out, "$f(S) = {}$", self.0)
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
