//! `betti`: graded Betti numbers.

use apery::BettiNumbers;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "betti",
    topic: Topic::Rings,
    about: "The graded Betti numbers of the semigroup ring",
    examples: "Example:\n  apery betti 7 8 9 13 --characteristic 32003",
    parameters: &[CHARACTERISTIC],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

pub(crate) struct Betti {
    pub(crate) characteristic: u64,
    pub(crate) numbers: BettiNumbers,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let characteristic = question.characteristic();
    about(s, Betti { characteristic, numbers: s.betti_numbers(characteristic)? })
}

impl Finding for Betti {
    fn record(&self) -> Record<'_> {
        let graded = Data::list(&self.numbers.graded, |b| {
            Data::Record(vec![
                ("index", Data::number(b.index)),
                ("degree", Data::element(&b.degree)),
                ("rank", Data::number(b.rank)),
            ])
        });
        vec![
            ("characteristic", Data::number(self.characteristic)),
            ("totals", Data::words(&self.numbers.totals)),
            ("graded", graded),
        ]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let totals = &self.numbers.totals;
        let width = totals.iter().fold(totals.len() as u64, |widest, total| widest.max(*total)).to_string().len() + 2;
        writeln!(out, "index{}", (0..totals.len()).map(|index| format!("{index:width$}")).collect::<String>())?;
        writeln!(out, "total{}\n", totals.iter().map(|total| format!("{total:width$}")).collect::<String>())?;
        for row in self.numbers.graded.chunk_by(|a, b| a.index == b.index) {
            let degree = |i: usize| match row[i].rank {
                1 => row[i].degree.to_string(),
                rank => format!("{} ×{rank}", row[i].degree),
            };
            write!(out, "degrees at {}: ", row[0].index)?;
            out.list(["", ""], row.len(), degree, 2 * ASIDE)?;
        }
        Ok(())
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        write!(out, "$0 \\to ")?;
        joined(out, "\n  \\to ", self.numbers.graded.chunk_by(|a, b| a.index == b.index).rev(), |out, module| {
            joined(out, "\n  \\oplus ", module, |out, b| match (b.index, b.rank) {
                (0, _) => write!(out, "A"),
                (_, 1) => write!(out, "A(-{})", b.degree),
                (_, rank) => write!(out, "A(-{})^{{{rank}}}", b.degree),
            })
        })?;
        writeln!(out, "\n  \\to k[S] \\to 0$")
    }

    fn table(&self, s: &Semigroup) -> Table<'_> {
        let rows =
            self.numbers.graded.iter().map(|b| [&[b.index.into()], b.degree.coordinates(), &[b.rank.into()]].concat());
        Table::new([vec!["index".into()], table::element_columns("degree", s), vec!["rank".into()]].concat(), rows)
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
