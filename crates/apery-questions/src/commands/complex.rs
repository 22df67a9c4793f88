//! `complex`: the divisor complex of one element.

use apery::DivisorComplex;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "complex",
    topic: Topic::Rings,
    about: "The divisor complex of an element, and its reduced homology",
    examples: "Example:\n  apery complex 3 7 11 --element 25",
    parameters: &[ELEMENT.required()],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

struct Complex {
    element: Element,
    complex: DivisorComplex,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let element = question.element(s)?;
    about(s, Complex { complex: s.divisor_complex(&element)?, element })
}

fn vertices(facet: &[usize]) -> String {
    facet.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
}

impl Finding for Complex {
    fn record(&self) -> Record<'_> {
        vec![
            ("element", Data::element(&self.element)),
            ("facets", Data::list(&self.complex.facets, |facet| Data::words(facet))),
            ("reduced_homology", Data::words(&self.complex.reduced_homology)),
        ]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let Complex { element, complex } = self;
        if complex.facets.is_empty() {
            return writeln!(out, "{element} is not in S, so its complex has no face");
        }
        writeln!(out, "Δ({element}) has {}, by the generators' indices:", counted(complex.facets.len(), "facet"))?;
        out.lines(complex.facets.iter().map(|facet| format!("{{{}}}", vertices(facet))))?;
        let ranks = complex.reduced_homology.iter().zip(-1..).filter(|(rank, _)| **rank > 0);
        let ranks: Vec<String> =
            ranks.map(|(rank, dimension): (_, i32)| format!("rank {rank} in dimension {dimension}")).collect();
        writeln!(out, "reduced homology: {}", if ranks.is_empty() { "none".into() } else { ranks.join(", ") })
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let facets = self.complex.facets.iter().map(|facet| format!("\\{{{}\\}}", vertices(facet)));
        latex::formula(out, &format!("\\Delta_{{{}}} = ", self.element), latex::ANGLES, facets)?;
        writeln!(out)
    }

    fn table(&self, s: &Semigroup) -> Table<'_> {
        let count = s.generators().len();
        let row = move |facet: &Vec<usize>| (1..=count).map(|i| u8::from(facet.contains(&i)).into()).collect();
        Table::new(variables('y', count), self.complex.facets.iter().map(row))
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
