//! `staircase`: the Apéry set by its corners.

use apery::Vectors;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "staircase",
    topic: Topic::Staircases,
    about: "The Apéry set as a staircase: its size, corners and extremal elements",
    examples: "Example:\n  apery staircase 7 8 9 13 --wrt 13 --tie revlex:1,3,2",
    parameters: &[ORDER, WRT, TIE, ORDER_MATRIX],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct Staircase {
    wrt: Vec<Element>,
    stairs: apery::Staircase,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let stairs = s.staircase(&question.order(s)?)?;
    about(s, Staircase { wrt: stairs.wrt.iter().collect(), stairs })
}

impl Finding for Staircase {
    fn record(&self) -> Record<'_> {
        vec![
            ("wrt", Data::wrt(&self.wrt)),
            ("size", Data::number(&self.stairs.size)),
            ("corners", Data::vectors(&self.stairs.corners)),
            ("extremal", Data::elements(&self.stairs.extremal)),
        ]
    }

    fn text(&self, s: &Semigroup, out: &mut Out) -> io::Result<()> {
        let (stairs, y) = (&self.stairs, variables('y', s.generators().len()));
        let (size, corners) = (counted(&stairs.size, "monomial"), counted(stairs.corners.len(), "corner"));
        writeln!(out, "{} is a staircase of {size} under {corners}:", text::apery_name(&self.wrt))?;
        out.lines(stairs.corners.iter().map(|corner| Plain.monomial(&y, &corner)))?;
        write!(out, "extremal elements: ").and_then(|()| out.set(&stairs.extremal, false, MAIN))
    }

    fn latex(&self, s: &Semigroup, out: &mut Out) -> io::Result<()> {
        let (stairs, y) = (&self.stairs, variables('y', s.generators().len()));
        writeln!(out, "$\\#{} = {}$\n", latex::apery_name(&self.wrt), stairs.size)?;
        latex::set(out, "\\text{corners}", stairs.corners.iter().map(|corner| Latex.monomial(&y, &corner)))?;
        writeln!(out).and_then(|()| latex::set(out, "\\partial_{\\prec}", stairs.extremal.iter()))
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::vectors("y", &self.stairs.corners)
    }

    fn ideal(&self, s: &Semigroup) -> Option<Ideal<'_>> {
        let (corners, generators) = (&self.stairs.corners, s.generators());
        // The variables that the Apéry set is taken for are outside the staircase too. Of two equal generators, the
        // other is a corner already.
        let unit = |i: usize| (0..generators.len()).map(|j| Int::from(u8::from(i == j))).collect::<Vec<_>>();
        let taken = generators.iter().enumerate().filter(|(_, a)| self.wrt.contains(a)).map(|(i, _)| unit(i));
        let monomials = corners.iter().chain(taken.filter(|variable| corners.iter().all(|corner| corner != *variable)));
        Some(Ideal { is_monomial: true, ..Ideal::in_y(s, Cow::Owned(Vectors::from_rows(generators.len(), monomials))) })
    }
}
