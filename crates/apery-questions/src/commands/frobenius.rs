//! `frobenius`: the Frobenius number.

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "frobenius",
    topic: Topic::Invariants,
    about: "The Frobenius number",
    examples: "Examples:\n  apery frobenius 2^127-1 3^80 5^55\n  apery frobenius 6 9 20 --factorizations 1",
    parameters: &[FACTORIZATIONS],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct Frobenius {
    number: Int,
    factorizations: Option<u64>,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let factorizations = question.factorizations();
    about(s, Frobenius { number: s.numerical()?.p_frobenius_number(factorizations.unwrap_or(0))?, factorizations })
}

impl Finding for Frobenius {
    fn record(&self) -> Record<'_> {
        let mut record = Vec::from_iter(self.factorizations.map(|p| ("factorizations", Data::number(p))));
        record.push(("frobenius_number", Data::number(&self.number)));
        record
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}", self.number)
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let index = self.factorizations.map_or(String::new(), |p| format!("_{{{p}}}"));
        writeln!(out, "$f{index}(S) = {}$", self.number)
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
