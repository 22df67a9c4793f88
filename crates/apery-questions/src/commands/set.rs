//! `set`: the Apéry set, or its size.

use apery::Elements;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "set",
    topic: Topic::Staircases,
    about: "The Apéry set",
    examples: "Here --wrt may be any nonzero element.\n\nExamples:\n  apery set 7 8 9 13 --wrt 13\n  apery set '[[4,0],[3,1],[1,3],[0,4]]' --count",
    parameters: &[
        WRT,
        Parameter::switch("by_residue", "List it in the order of the residues").not_with(&["count"]),
        Parameter::switch("count", "Give only its size, without listing it"),
    ],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

pub(crate) struct AperySet {
    wrt: Vec<Element>,
    pub(crate) elements: Option<Elements>,
    pub(crate) size: Int,
    by_residue: bool,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let (by_residue, lists) = (question.arguments.has("by_residue"), !question.arguments.has("count"));
    about(s, AperySet::new(s, question.wrt(s), by_residue, lists)?)
}

impl AperySet {
    pub(crate) fn new(s: &Semigroup, wrt: Option<Vec<Element>>, by_residue: bool, lists: bool) -> Result<Self> {
        let s = if by_residue { s.numerical()?.into() } else { s.clone() };
        let own_form = |a: &Element| match (&s, a.coordinates()) {
            (Semigroup::Numerical(_), [number]) => number.into(),
            (_, coordinates) => Element::Vector(coordinates.to_vec()),
        };
        let mut wrt: Vec<Element> = wrt.map_or_else(|| s.default_lambda(), Ok)?.iter().map(own_form).collect();
        wrt.sort();
        wrt.dedup();
        let elements = match (&s, &wrt[..]) {
            _ if !lists => None,
            (Semigroup::Numerical(s), [Element::Number(wrt)]) if by_residue => {
                Some(Elements::Numbers(s.apery_set_by_residue(wrt)?))
            }
            _ => Some(s.apery_set(&wrt)?),
        };
        let size = elements.as_ref().map_or_else(|| s.apery_size(&wrt), |list| Ok(list.len().into()))?;
        Ok(AperySet { wrt, elements, size, by_residue })
    }
}

impl Finding for AperySet {
    fn record(&self) -> Record<'_> {
        let list = self.elements.iter().map(|set| ("apery_set", Data::elements(set)));
        [("wrt", Data::wrt(&self.wrt)), ("size", Data::number(&self.size))].into_iter().chain(list).collect()
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let name = text::apery_name(&self.wrt);
        match &self.elements {
            None => writeln!(out, "{name} has {}", counted(&self.size, "element")),
            Some(elements) => write!(out, "{name} = ").and_then(|()| out.set(elements, self.by_residue, MAIN)),
        }
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let name = latex::apery_name(&self.wrt);
        match &self.elements {
            None => writeln!(out, "$\\#{name} = {}$", self.size),
            Some(elements) => latex::set(out, &name, elements.iter()),
        }
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        match &self.elements {
            Some(Elements::Numbers(list)) => Table::column("apery_set", list),
            Some(Elements::Vectors(list)) => Table::vectors("x", list),
            None => Table::Keys,
        }
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
