//! `factorizations`: the factorizations of one element, their number, or the cheapest; or the number as a formula.

use apery::Vectors;

use super::prelude::*;
use crate::format::formula::Theorem;

pub(super) static COMMAND: Command = Command {
    name: "factorizations",
    topic: Topic::Factorizations,
    about: "The factorizations of an element",
    examples: "Examples:\n  apery factorizations 6 9 20 --element 60\n  apery factorizations 6 9 20 --element 2^127-1 --count\n  apery factorizations 1 5 10 25 --element 99 --minimize 1,1,1,1\n  apery factorizations 1 2 5 --formula",
    parameters: &[
        ELEMENT,
        Parameter::switch("count", "Give only their number, without listing them"),
        Parameter::new("limit", Kind::From(0), "N", "Give only the first N in lexicographic order")
            .not_with(&["count"]),
        Parameter::new(
            "minimize",
            Kind::Element,
            "COSTS",
            "Give only one of least cost, for a cost for each generator: `3,0,-1`",
        )
        .not_with(&["count", "limit"]),
        Parameter::switch("formula", "Give the number of factorizations of every n, as a quasi-polynomial")
            .not_with(&["element", "count", "limit", "minimize"]),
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
    if question.arguments.has("formula") {
        return about(s, Theorem { title: "factorizations of n", formula: s.numerical()?.factorization_formula()? });
    }
    if !question.arguments.has("element") {
        let [element, formula] = ["element", "formula"].map(|name| question.dialect.option(name));
        return Err(refusal(format!("`factorizations` needs {element}, or {formula} for every element")));
    }
    let element = question.element(s)?;
    if let Some(costs) = question.arguments.element("minimize").map(Element::coordinates) {
        let cost = |z: &[Int]| z.iter().zip(costs).map(|(z, c)| z * c).sum();
        let found = s.minimize(&element, costs)?.map(|z| (cost(&z), Element::Vector(z)));
        return about(s, Cheapest { element, found });
    }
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

struct Cheapest {
    element: Element,
    /// The least cost, and a factorization that has it.
    found: Option<(Int, Element)>,
}

impl Finding for Cheapest {
    fn record(&self) -> Record<'_> {
        let (cost, factorization) =
            self.found.as_ref().map_or((Data::Null, Data::Null), |(cost, z)| (Data::number(cost), Data::element(z)));
        vec![("element", Data::element(&self.element)), ("cost", cost), ("factorization", factorization)]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        match &self.found {
            Some((cost, z)) => writeln!(out, "{} has the least cost {cost}, at {z}", self.element),
            None => writeln!(out, "{} has no factorization", self.element),
        }
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let element = &self.element;
        match &self.found {
            Some((cost, z)) => {
                writeln!(out, "$\\min_{{z \\in \\mathsf{{Z}}({element})}} c \\cdot z = {cost}$ at $z = {z}$")
            }
            None => writeln!(out, "$\\mathsf{{Z}}({element}) = \\emptyset$"),
        }
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
