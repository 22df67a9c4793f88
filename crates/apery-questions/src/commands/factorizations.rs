//! `factorizations`: the factorizations of one element, or their number.

use apery::Vectors;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "factorizations",
    topic: Topic::Factorizations,
    about: "The factorizations of an element",
    examples: "Examples:\n  apery factorizations 6 9 20 --element 60\n  apery factorizations 6 9 20 --element 2^127-1 --count",
    parameters: &[
        ELEMENT.required(),
        Parameter::switch("count", "Give only their number, without listing them"),
        Parameter::new("limit", Kind::From(0), "N", "Give only the first N in lexicographic order")
            .not_with(&["count"]),
    ],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct Factorizations {
    element: Element,
    count: Option<Int>,
    list: Option<Vectors>,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let element = question.element(s)?;
    let (count, list) = match question.arguments.has("count") {
        true => (Some(s.factorization_count(&element)?), None),
        false => s
            .factorizations(&element, question.arguments.count("limit"))
            .map(|found| (found.count, Some(found.list)))?,
    };
    about(s, Factorizations { element, count, list })
}

impl Finding for Factorizations {
    fn record(&self) -> Record<'_> {
        let count = self.count.as_ref().map_or(Data::Null, Data::number);
        let list = self.list.iter().map(|list| ("factorizations", Data::vectors(list)));
        [("element", Data::element(&self.element)), ("count", count)].into_iter().chain(list).collect()
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let Factorizations { element, count, list } = self;
        let total = count.as_ref().map_or("factorizations".into(), |count| counted(count, "factorization"));
        let Some(list) = list.as_ref().filter(|list| !list.is_empty()) else {
            return writeln!(out, "{element} has {total}");
        };
        let total = if count.is_some() { total } else { format!("at least {}", counted(list.len(), "factorization")) };
        let part =
            if *count == Some(list.len().into()) { String::new() } else { format!("; the first {}", list.len()) };
        writeln!(out, "{element} has {total}{part}:")?;
        out.lines(list.iter().map(Element::Vector))
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let Factorizations { element, count, list } = self;
        let Some(list) = list else {
            return writeln!(out, "$\\#\\mathsf{{Z}}({element}) = {}$", count.clone().unwrap_or_default());
        };
        let relation = if *count == Some(list.len().into()) { "=" } else { "\\supseteq" };
        let name = format!("\\mathsf{{Z}}({element}) {relation} ");
        latex::formula(out, &name, latex::BRACES, list.iter().map(Element::Vector))?;
        writeln!(out)
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        self.list.as_ref().map_or(Table::Keys, |list| Table::vectors("y", list))
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
