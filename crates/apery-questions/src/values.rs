//! Named values as an answer: the fields of an ideal or of an element.

use std::io::{self, Write};

use apery::{Semigroup, Value};

use crate::answer::Finding;
use crate::format::export::Ideal;
use crate::format::table::Table;
use crate::format::{latex, text};
use crate::{Data, Out, Record};

pub(crate) struct Values(pub(crate) Vec<(&'static str, Value)>);

impl Finding for Values {
    fn record(&self) -> Record<'_> {
        self.0.iter().map(|(name, value)| (*name, Data::value(value))).collect()
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        self.0.iter().try_for_each(|(name, value)| out.named(name, value, text::LABEL_WIDTH))
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        writeln!(out, "\\begin{{tabular}}{{lp{{0.6\\linewidth}}}}")?;
        for (name, value) in &self.0 {
            write!(out, "  {} & ", latex::words(&text::in_words(name)))?;
            latex::value(out, value, text::SEQUENCES.contains(name)).and_then(|()| writeln!(out, " \\\\"))?;
        }
        writeln!(out, "\\end{{tabular}}")
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
