//! `decompose`: a numerical semigroup as a gluing, or as an intersection of irreducible ones.

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "decompose",
    topic: Topic::Invariants,
    about: "The gluings of a numerical semigroup, or irreducible ones that intersect to it",
    examples: "Examples:\n  apery decompose 8 10 12 15 --into gluings\n  apery decompose 5 6 7 --into irreducibles",
    parameters: &[Parameter::new("into", Kind::Choice(PARTS), "PARTS", "What to decompose it into").required()],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

const PARTS: &[(&str, &str)] = &[
    ("gluings", "Each splitting of the minimal generators that is a gluing"),
    ("irreducibles", "Irreducible semigroups whose intersection is S, with none to spare"),
];

enum Decomposition {
    Gluings(Vec<[Vec<Int>; 2]>),
    Irreducibles(Vec<Vec<Int>>),
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let numerical = s.numerical()?;
    about(
        s,
        match question.arguments.text("into") {
            Some("gluings") => Decomposition::Gluings(numerical.gluings()?),
            _ => Decomposition::Irreducibles(
                numerical.irreducibles()?.iter().map(|part| part.generators().to_vec()).collect(),
            ),
        },
    )
}

impl Decomposition {
    /// What one entry is called, and each as a formula.
    fn formulas(&self, [open, close]: [&str; 2]) -> (&'static str, Vec<String>) {
        let angled = |part: &Vec<Int>| {
            format!("{open}{}{close}", part.iter().map(Int::to_string).collect::<Vec<_>>().join(", "))
        };
        match self {
            Decomposition::Gluings(all) => {
                ("gluing", all.iter().map(|[a, b]| format!("{} + {}", angled(a), angled(b))).collect())
            }
            Decomposition::Irreducibles(all) => ("irreducible semigroup", all.iter().map(angled).collect()),
        }
    }
}

impl Finding for Decomposition {
    fn record(&self) -> Record<'_> {
        fn list(part: &[Int]) -> Data<'_> {
            Data::list(part, Data::number)
        }
        vec![match self {
            Decomposition::Gluings(all) => ("gluings", Data::list(all, |parts| Data::list(parts, |part| list(part)))),
            Decomposition::Irreducibles(all) => ("irreducibles", Data::list(all, |part| list(part))),
        }]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let (noun, formulas) = self.formulas(["⟨", "⟩"]);
        writeln!(out, "{}{}", counted(formulas.len(), noun), if formulas.is_empty() { "" } else { ":" })?;
        out.lines(formulas.iter())
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let formulas = self.formulas(latex::ANGLES).1;
        if matches!(self, Decomposition::Irreducibles(all) if !all.is_empty()) {
            return writeln!(out, "$S = {}$", formulas.join(" \\cap "));
        }
        latex::formula(out, "", latex::BRACES, formulas.into_iter()).and_then(|()| writeln!(out))
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
