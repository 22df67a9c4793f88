//! `report`: one HTML page.

use crate::report;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "report",
    topic: Topic::Pictures,
    about: "Write one HTML page with the invariants and the pictures",
    examples: "Here --timeout is for each section [default: 5].\n\nExample:\n  apery report 7 8 9 13 -o report.html",
    parameters: &[],
    formats: &[Format::Html],
    ask: Ask::InParts(ask),
};

struct Report(String);

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    Ok(Box::new(Report(report::html(s, question)?)))
}

impl Answer for Report {
    fn record(&self) -> Result<Record<'_>> {
        Ok(vec![("html", Data::Text(self.0.clone()))])
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        if format == Format::Html { out.write_all(self.0.as_bytes()) } else { format.lacking() }
    }
}
