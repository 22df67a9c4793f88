//! Answers, before they are put in any format.

use std::io;

use apery::{Result, Semigroup};

use crate::format::export::{self, Ideal};
use crate::format::syntax::JSON;
use crate::format::table::{self, Table};
use crate::{Data, Format, Out, Record};

pub trait Answer: Send + Sync {
    /// The answer under its JSON keys.
    fn record(&self) -> Result<Record<'_>>;

    /// Writes it in one of its command's formats.
    fn write(&self, format: Format, out: &mut Out) -> io::Result<()>;

    /// Whether the work is only done as the answer is written.
    fn streams(&self) -> bool {
        false
    }

    /// Whether its CSV is one row of its keys.
    fn is_one_row(&self) -> bool {
        false
    }
}

/// What an answer is about.
pub(crate) trait Heading: Clone + Send + Sync + 'static {
    /// The JSON keys that come first, so that any answer can be read back.
    fn keys(&self) -> Record<'_>;
    fn semigroup(&self) -> Option<&Semigroup>;
}

impl Heading for Semigroup {
    fn keys(&self) -> Record<'_> {
        vec![("generators", Data::generators(self))]
    }

    fn semigroup(&self) -> Option<&Semigroup> {
        Some(self)
    }
}

/// What was found about one semigroup, or another subject. Nothing here has a default, so each command states each of its
/// formats.
pub(crate) trait Finding<S = Semigroup>: Send + Sync + Sized + 'static {
    /// The JSON keys after those of the subject. The exports are made from these too.
    fn record(&self) -> Record<'_>;
    fn text(&self, s: &S, out: &mut Out) -> io::Result<()>;
    fn latex(&self, s: &S, out: &mut Out) -> io::Result<()>;
    /// What CSV and 4ti2 get.
    fn table(&self, s: &S) -> Table<'_>;
    /// The ideal that GAP, Singular and Macaulay2 get, if the answer is one.
    fn ideal(&self, s: &S) -> Option<Ideal<'_>>;
}

/// `finding` as an answer about `subject`.
pub(crate) fn about<S: Heading>(subject: &S, finding: impl Finding<S>) -> Result<Box<dyn Answer>> {
    Ok(Box::new(About { subject: subject.clone(), finding }))
}

struct About<S, F> {
    subject: S,
    finding: F,
}

impl<S: Heading, F: Finding<S>> About<S, F> {
    fn keys(&self) -> Record<'_> {
        self.subject.keys().into_iter().chain(self.finding.record()).collect()
    }
}

impl<S: Heading, F: Finding<S>> Answer for About<S, F> {
    fn record(&self) -> Result<Record<'_>> {
        Ok(self.keys())
    }

    fn is_one_row(&self) -> bool {
        matches!(self.finding.table(&self.subject), Table::Keys | Table::KeysOrGenerators)
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let (s, finding) = (&self.subject, &self.finding);
        match format {
            Format::Text => finding.text(s, out),
            Format::Json => JSON.line(out, self.keys()),
            Format::Csv | Format::Tsv => table::csv(out, format, finding.table(s), self.keys()),
            Format::Latex => finding.latex(s, out),
            Format::Gap => export::gap(out, s.semigroup(), self.keys(), finding.ideal(s)),
            Format::Singular => export::singular(out, self.keys(), finding.ideal(s)),
            Format::Macaulay2 => export::macaulay2(out, self.keys(), finding.ideal(s)),
            Format::FourTiTwo => table::four_ti_two(out, s.semigroup(), finding.table(s)),
            Format::Svg | Format::Tikz | Format::Dot | Format::Html => format.lacking(),
        }
    }
}
