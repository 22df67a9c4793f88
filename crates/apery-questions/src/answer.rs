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

/// What was found about one semigroup. Nothing here has a default, so each command states each of its formats.
pub(crate) trait Finding: Send + Sync + Sized + 'static {
    /// The JSON keys after `generators`. The exports are made from these too.
    fn record(&self) -> Record<'_>;
    fn text(&self, s: &Semigroup, out: &mut Out) -> io::Result<()>;
    fn latex(&self, s: &Semigroup, out: &mut Out) -> io::Result<()>;
    /// What CSV and 4ti2 get.
    fn table(&self, s: &Semigroup) -> Table<'_>;
    /// The ideal that GAP, Singular and Macaulay2 get, if the answer is one.
    fn ideal(&self, s: &Semigroup) -> Option<Ideal<'_>>;
}

/// `finding` as an answer about `semigroup`.
pub(crate) fn about(semigroup: &Semigroup, finding: impl Finding) -> Result<Box<dyn Answer>> {
    Ok(Box::new(About { semigroup: semigroup.clone(), finding }))
}

struct About<F> {
    semigroup: Semigroup,
    finding: F,
}

impl<F: Finding> About<F> {
    /// The generators come first, so any answer can be read back as its semigroup.
    fn keys(&self) -> Record<'_> {
        [("generators", Data::generators(&self.semigroup))].into_iter().chain(self.finding.record()).collect()
    }
}

impl<F: Finding> Answer for About<F> {
    fn record(&self) -> Result<Record<'_>> {
        Ok(self.keys())
    }

    fn is_one_row(&self) -> bool {
        !matches!(self.finding.table(&self.semigroup), Table::Matrix(..))
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let (s, finding) = (&self.semigroup, &self.finding);
        match format {
            Format::Text => finding.text(s, out),
            Format::Json => JSON.line(out, self.keys()),
            Format::Csv | Format::Tsv => table::csv(out, format, finding.table(s), self.keys()),
            Format::Latex => finding.latex(s, out),
            Format::Gap => export::gap(out, s, self.keys(), finding.ideal(s)),
            Format::Singular => export::singular(out, self.keys(), finding.ideal(s)),
            Format::Macaulay2 => export::macaulay2(out, self.keys(), finding.ideal(s)),
            Format::FourTiTwo => table::four_ti_two(out, s, finding.table(s)),
            Format::Svg | Format::Tikz | Format::Dot | Format::Html => format.lacking(),
        }
    }
}
