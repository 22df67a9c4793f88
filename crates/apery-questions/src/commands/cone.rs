//! `cone`: the dimension, rays, facets and faces of a cone, with no Hilbert basis.

use apery::{Cone, Elements, Field, Value};

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "cone",
    topic: Topic::Invariants,
    about: "The dimension, rays, facets and faces of the cone",
    examples: "The fields are dimension, extreme_rays, facets and, if asked for, f_vector. The facets come with the equations.\n\nExamples:\n  apery cone '[[1,0,0],[1,1,0],[1,0,1],[1,1,1]]'\n  apery cone 'kunz_cone(9)' --fields f_vector",
    parameters: &[Parameter::new("fields", Kind::Names, "NAMES", "The fields to give, separated by commas")],
    formats: Format::OF_FINDINGS,
    ask: Ask::OfCone(ask),
};

/// All but the last are given by default.
const NAMES: [&str; 4] = ["dimension", "extreme_rays", "facets", "f_vector"];

struct Faces(Vec<(&'static str, Value)>);

/// Whether it gives all of these fields.
pub(crate) fn has(fields: &[Field]) -> bool {
    fields.iter().all(|field| NAMES.contains(&field.name()))
}

pub(crate) fn ask(cone: &Cone, question: &Question) -> Result<Box<dyn Answer>> {
    let places = question.places_among(&NAMES)?.unwrap_or_else(|| (0..NAMES.len() - 1).collect());
    let vectors = |vectors| Value::List(Elements::Vectors(vectors));
    let mut values = Vec::new();
    for name in places.into_iter().map(|place| NAMES[place]) {
        match name {
            "dimension" => values.push((name, Value::Integer(cone.dimension()?.into()))),
            "extreme_rays" => values.push((name, vectors(cone.extreme_rays()?))),
            "facets" => values.extend([(name, vectors(cone.facets()?)), ("equations", vectors(cone.equations()?))]),
            _ => values.push((name, Value::List(Elements::Numbers(cone.f_vector()?)))),
        }
    }
    about(cone, Faces(values))
}

impl Faces {
    /// That there are no equations goes without saying.
    fn shown(&self) -> impl Iterator<Item = &(&'static str, Value)> {
        self.0
            .iter()
            .filter(|(name, value)| *name != "equations" || !matches!(value, Value::List(list) if list.is_empty()))
    }
}

impl Finding<Cone> for Faces {
    fn record(&self) -> Record<'_> {
        self.0.iter().map(|(name, value)| (*name, Data::value(value))).collect()
    }

    fn text(&self, _: &Cone, out: &mut Out) -> io::Result<()> {
        self.shown().try_for_each(|(name, value)| out.named(name, value, text::LABEL_WIDTH))
    }

    fn latex(&self, _: &Cone, out: &mut Out) -> io::Result<()> {
        write!(out, "\\begin{{tabular}}{{lp{{0.6\\linewidth}}}}")?;
        for (place, (name, value)) in self.shown().enumerate() {
            let break_before = if place == 0 { "" } else { " \\\\" };
            write!(out, "{break_before}\n  {} & ", latex::words(&text::in_words(name)))?;
            latex::value(out, value, *name == "f_vector")?;
        }
        writeln!(out, "\n\\end{{tabular}}")
    }

    /// The rays alone are a matrix, and so are the facets alone, with any equations after them.
    fn table(&self, _: &Cone) -> Table<'_> {
        match Vec::from_iter(self.shown())[..] {
            [("extreme_rays", Value::List(Elements::Vectors(rays)))] => Table::vectors("ray", rays),
            [("facets", Value::List(Elements::Vectors(facets)))] => Table::vectors("facet", facets),
            [
                ("facets", Value::List(Elements::Vectors(facets))),
                ("equations", Value::List(Elements::Vectors(equations))),
            ] => Table::Lists(
                "kind",
                table::numbered("facet", facets.width()),
                vec![("facet", facets), ("equation", equations)],
            ),
            _ => Table::Keys,
        }
    }

    fn ideal(&self, _: &Cone) -> Option<Ideal<'_>> {
        None
    }
}
