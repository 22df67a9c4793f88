//! The words of each front end: `--timeout` on the command line is `timeout=` in Python.

use apery::{Error, Remedy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Command,
    Python,
}

impl Dialect {
    /// Whichever of the two texts is this dialect's.
    pub fn pick<T>(self, command: T, python: T) -> T {
        if self == Dialect::Command { command } else { python }
    }

    pub fn option(self, name: &str) -> String {
        self.pick(format!("--{}", name.replace('_', "-")), format!("{name}="))
    }

    /// The cause of `error` and its remedies, as one message.
    pub fn explain(self, error: &Error) -> String {
        // A cause may go on with lines that show the place; the remedies belong to its first.
        let (sentence, place) = error.reason().split_at(error.reason().find('\n').unwrap_or(error.reason().len()));
        let subject = error.argument().map_or(String::new(), |name| self.subject(name));
        let remedies: Vec<String> = error.remedies().iter().map(|&remedy| self.remedy(remedy)).collect();
        format!("{subject}{sentence}{}{}{place}", if remedies.is_empty() { "" } else { "; " }, remedies.join(", or "))
    }

    /// `error`, said of the parameter `name`.
    pub fn about(self, name: &str, error: &Error) -> Error {
        Error::new(error.kind(), self.subject(name) + &self.explain(error))
    }

    fn subject(self, name: &str) -> String {
        format!("{}: ", self.option(name).trim_end_matches('='))
    }

    pub fn remedy(self, remedy: Remedy) -> String {
        let (command, python) = match remedy {
            Remedy::MoreTime => ("allow more with --timeout", "allow more with timeout="),
            Remedy::MoreMemory => ("allow more with --max-memory", "allow more with max_memory="),
            Remedy::GroebnerMethod => ("use --method groebner", "use method=\"groebner\""),
            Remedy::MinimalGenerators => ("try --minimal", "try minimal() first"),
            Remedy::Presentation => ("`presentation`", "presentation()"),
            Remedy::CountAperySet => (
                "use `set --count` for its size and `staircase` for its shape",
                "use apery_size() for its size and staircase() for its shape",
            ),
            Remedy::CountGaps => ("use `info --fields genus` to count the gaps", "use genus() to count the gaps"),
            Remedy::CountFactorizations => ("use --count or --limit", "use factorization_count() or limit="),
            Remedy::ToricIdeal => (
                "`groebner --toric` and `member` work without x",
                "groebner_basis(toric=True) and member() work without x",
            ),
            Remedy::AperyOrdering => {
                ("choose an Apéry ordering with --wrt and --tie", "choose an Apéry ordering with wrt= and tie=")
            }
            Remedy::CoverRay => ("add an element on that ray to --wrt", "add an element on that ray to wrt="),
            Remedy::AffineQuestions => (
                "for an affine semigroup, try `info`, `set`, `staircase` or `betti`",
                "for an affine semigroup, try info(), apery_set(), staircase() or betti()",
            ),
            Remedy::ListFields => ("`apery fields` lists them", "apery.fields() lists them"),
            Remedy::ListMethods => ("`apery methods` lists them", "apery.methods() lists them"),
            Remedy::ListCorners => ("`staircase` lists them", "staircase() lists them"),
            Remedy::ListFacets => ("`complex` lists them", "complex() lists them"),
            Remedy::TypeSet => ("`type-set` gives its maximal elements", "type_set() gives its maximal elements"),
            Remedy::DrawStaircase => ("try `draw staircase`", "try draw(\"staircase\")"),
            Remedy::DrawElements => ("try `draw elements`", "try draw(\"elements\")"),
            Remedy::PictureFormat => ("use --format svg or tikz", "use its svg or tikz"),
            Remedy::InputFormat => (
                "say which with --input-format text or --input-format 4ti2",
                "say which with input_format=\"text\" or input_format=\"4ti2\"",
            ),
            Remedy::Batch => {
                ("for a semigroup on each line, use `batch`", "for a semigroup on each line, use apery.batch()")
            }
            Remedy::CountSolutions => {
                ("use --count or --limit, or a format that streams: text, json, csv or 4ti2", "use count() or limit=")
            }
            Remedy::Solve => ("use `solve`", "use apery.solve()"),
            Remedy::LatticeQuestions => {
                ("`graver`, `presentation` and `groebner --toric` take one", "apery.Lattice has what is defined for it")
            }
            newer => return newer.to_string(),
        };
        self.pick(command, python).into()
    }
}
