//! `betti`: graded Betti numbers.

use apery::{BettiNumbers, BettiTable};

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "betti",
    topic: Topic::Rings,
    about: "The graded Betti numbers of the semigroup ring, or of its tangent cone",
    examples: "Examples:\n  apery betti 7 8 9 13 --characteristic 32003\n  apery betti 4 5 11 --tangent-cone",
    parameters: &[CHARACTERISTIC, TANGENT_CONE],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

pub(crate) struct Betti {
    characteristic: u64,
    pub(crate) numbers: BettiNumbers,
    /// Where the grading is standard.
    table: Option<BettiTable>,
    is_of_tangent_cone: bool,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let characteristic = question.characteristic();
    if !question.arguments.has("tangent_cone") {
        return about(s, Betti::of_ring(s, characteristic)?);
    }
    check_tangent_cone(s, question)?;
    let numbers = s.numerical()?.tangent_cone_betti_numbers(characteristic)?;
    let table = Some(BettiTable::of_tangent_cone(&numbers));
    about(s, Betti { characteristic, numbers, table, is_of_tangent_cone: true })
}

pub(super) fn check_tangent_cone(s: &Semigroup, question: &Question) -> Result<()> {
    if s.ambient_dimension() > 1 {
        let option = question.dialect.option("tangent_cone");
        return Err(refusal(format!("{option} needs a numerical semigroup, and these generators are vectors")));
    }
    Ok(())
}

impl Betti {
    pub(crate) fn of_ring(s: &Semigroup, characteristic: u64) -> Result<Self> {
        let numbers = s.betti_numbers(characteristic)?;
        Ok(Betti { characteristic, table: BettiTable::of_ring(s, &numbers)?, numbers, is_of_tangent_cone: false })
    }

    fn write_totals(&self, out: &mut Out) -> io::Result<()> {
        let totals = &self.numbers.totals;
        let width = totals.iter().fold(totals.len() as u64, |widest, total| widest.max(*total)).to_string().len() + 2;
        writeln!(out, "index{}", (0..totals.len()).map(|index| format!("{index:width$}")).collect::<String>())?;
        writeln!(out, "total{}", totals.iter().map(|total| format!("{total:width$}")).collect::<String>())
    }

    /// As Macaulay2 lays it out.
    fn write_table(&self, table: &BettiTable, out: &mut Out) -> io::Result<()> {
        let totals = &self.numbers.totals;
        let line = |label: String, ranks: &[u64]| {
            let cells = ranks.iter().map(|&rank| if rank == 0 { ".".into() } else { rank.to_string() });
            Vec::from_iter([label].into_iter().chain(cells))
        };
        let heading = [String::new()].into_iter().chain((0..totals.len()).map(|index| index.to_string()));
        let mut lines = vec![heading.collect(), line("total:".into(), totals)];
        lines.extend(table.rows.iter().map(|(row, ranks)| line(format!("{row}:"), ranks)));
        let widest = |column: usize| lines.iter().map(|line| line[column].len()).max().unwrap_or(0);
        let widths = Vec::from_iter((0..=totals.len()).map(widest));
        let shown = out.shown(lines.len(), 2 * MAIN);
        for line in &lines[..shown] {
            joined(out, " ", line.iter().zip(&widths), |out, (cell, &width)| {
                write!(out, "{}{cell}", " ".repeat(width - cell.len()))
            })?;
            writeln!(out)?;
        }
        if shown < lines.len() {
            writeln!(out, "… and {} more rows{}", lines.len() - shown, out.hint())?;
        }
        Ok(())
    }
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
        let mut record = vec![
            ("characteristic", Data::number(self.characteristic)),
            ("totals", Data::words(&self.numbers.totals)),
            ("graded", graded),
        ];
        if self.is_of_tangent_cone {
            record.push(("tangent_cone", Data::Bool(true)));
        }
        record
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        match &self.table {
            Some(table) => self.write_table(table, out)?,
            None => self.write_totals(out)?,
        }
        if self.is_of_tangent_cone {
            return Ok(());
        }
        writeln!(out)?;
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
        let ring = if self.is_of_tangent_cone { "\\operatorname{gr} k[S]" } else { "k[S]" };
        writeln!(out, "\n  \\to {ring} \\to 0$")
    }

    fn table(&self, s: &Semigroup) -> Table<'_> {
        let rows =
            self.numbers.graded.iter().map(|b| [&[b.index.into()], b.degree.coordinates(), &[b.rank.into()]].concat());
        let degree = if self.is_of_tangent_cone { vec!["degree".into()] } else { table::element_columns("degree", s) };
        Table::new([vec!["index".into()], degree, vec!["rank".into()]].concat(), rows)
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
