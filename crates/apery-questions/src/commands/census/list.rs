//! The semigroups of a census, one on a line.

use std::ops::ControlFlow;

use apery::Census;

use super::super::prelude::*;
use crate::format::syntax::{JSON, integer};

pub(super) enum List {
    All(Box<Census>),
    Sample(Vec<Vec<Int>>),
}

impl List {
    pub(super) const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv, Format::Tsv];
}

impl Answer for List {
    fn record(&self) -> Result<Record<'_>> {
        match self {
            List::All(_) => Err(refusal("a list of semigroups has no one record")),
            List::Sample(sample) => {
                Ok(vec![("sample", Data::list(sample, |generators| Data::Vector(generators.into())))])
            }
        }
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let mut line = |generators: &[Int]| {
            let separator = match format {
                Format::Json => {
                    return JSON
                        .line(out, vec![("generators", Data::Vector(generators.into()))])
                        .and_then(|()| out.end_line());
                }
                Format::Csv | Format::Tsv => format.separator(),
                Format::Text => " ",
                unlisted => return unlisted.lacking(),
            };
            joined(out, separator, generators, integer)?;
            out.write_all(b"\n").and_then(|()| out.end_line())
        };
        let census = match self {
            List::All(census) => census,
            List::Sample(sample) => return sample.iter().try_for_each(|generators| line(generators)),
        };
        let mut written = Ok(());
        let listed = census.for_each(|generators| {
            written = line(generators);
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written.and(listed.map_err(io::Error::other))
    }

    fn streams(&self) -> bool {
        true
    }
}
