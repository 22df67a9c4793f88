//! `hilbert`: the Hilbert series.

use apery::HilbertSeries;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "hilbert",
    topic: Topic::Rings,
    about: "The Hilbert series",
    examples: "Example:\n  apery hilbert 6 9 20",
    parameters: &[],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

fn ask(s: &Semigroup, _: &Question) -> Result<Box<dyn Answer>> {
    about(s, s.hilbert_series()?)
}

impl Finding for HilbertSeries {
    fn record(&self) -> Record<'_> {
        let numerator = Data::list(&self.numerator, |(degree, c)| {
            Data::Record(vec![("degree", Data::element(degree)), ("coefficient", Data::number(c))])
        });
        vec![("numerator", numerator), ("denominator", Data::elements(&self.denominator))]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let (count, hint) = (self.numerator.len(), out.hint());
        let shown = out.shown(count, MAIN);
        write!(out, "numerator    ")?;
        joined(out, " ", 0..shown, |out, i| write!(out, "{}", Plain.term(i == 0, &self.numerator[i])))?;
        if shown < count {
            write!(out, " …  ({count} terms in all{hint})")?;
        }
        write!(out, "\ndenominator  ")?;
        joined(out, "*", &self.denominator, |out, a| write!(out, "(1 - {})", Plain.power('t', &a)))?;
        writeln!(out)
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        write!(out, "$H_S = \\dfrac{{")?;
        joined(out, "\n  ", self.numerator.iter().enumerate(), |out, (i, term)| {
            write!(out, "{}", Latex.term(i == 0, term))
        })?;
        write!(out, "}}{{")?;
        self.denominator.iter().try_for_each(|a| write!(out, "(1 - {})", Latex.power('t', &a)))?;
        writeln!(out, "}}$")
    }

    fn table(&self, s: &Semigroup) -> Table<'_> {
        let rows = self.numerator.iter().map(|(degree, c)| [degree.coordinates(), std::slice::from_ref(c)].concat());
        Table::new([table::element_columns("degree", s), vec!["coefficient".into()]].concat(), rows)
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
