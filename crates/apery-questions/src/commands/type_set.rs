//! `type-set`: the maximal elements of an Apéry set (§5 and §6 of the paper).

use apery::TypeSet;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "type-set",
    topic: Topic::Staircases,
    about: "The maximal elements of an Apéry set, and the Gorenstein condition",
    examples: "Example:\n  apery type-set 3 7 11",
    parameters: &[Parameter { help: "The generator that the Apéry set is taken for [default: the largest]", ..WRT }],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let numerical = s.numerical()?;
    let wrt = match question.wrt(s).as_deref() {
        None => numerical.generators().iter().max().cloned().unwrap_or_default(),
        Some([only]) if only.coordinates().len() == 1 => only.coordinates()[0].clone(),
        Some(_) => {
            return Err(question.about("wrt", &refusal("expected one integer, since the semigroup is numerical")));
        }
    };
    about(s, numerical.type_set(wrt)?)
}

impl Finding for TypeSet {
    fn record(&self) -> Record<'_> {
        let orderings = Data::list(&self.orderings, |(tie, set)| {
            Data::Record(vec![("tie", Data::Text(tie.to_string())), ("extremal", Data::integers(set))])
        });
        vec![
            ("wrt", Data::number(&self.wrt)),
            ("type_set", Data::integers(&self.type_set)),
            ("gorenstein", Data::Bool(self.gorenstein)),
            ("orderings", orderings),
        ]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        for (tie, extremal) in &self.orderings {
            write!(out, "∂(S, {}) under {tie} = ", self.wrt).and_then(|()| out.numbers(extremal, MAIN))?;
        }
        write!(out, "T(S) = ").and_then(|()| out.numbers(&self.type_set, MAIN))?;
        let not = if self.gorenstein { "" } else { "not " };
        writeln!(out, "The type is {}, so S is {not}Gorenstein.", self.type_set.len())
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        for (tie, extremal) in &self.orderings {
            latex::set(out, &format!("\\partial_{{\\text{{{tie}}}}}(S, {})", self.wrt), extremal.iter())?;
            writeln!(out)?;
        }
        latex::set(out, "T(S)", self.type_set.iter())
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::column("type_set", &self.type_set)
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
