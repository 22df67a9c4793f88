//! A question: a command with its arguments, and all that it runs with.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use apery::{Budget, Cone, Error, Field, LinearSystem, Result, Semigroup};

use crate::commands::{cone, hilbert};
use crate::difference::difference;
use crate::examined::Examined;
use crate::{Answer, Arguments, Dialect, Format, Parameter, Relations, Scrutiny, Subject, refusal};

/// What a command says about itself. The command line, its help and Python's keywords are all made from this.
pub struct Command {
    pub name: &'static str,
    pub topic: Topic,
    /// One line for the list of commands.
    pub about: &'static str,
    /// The end of its help: remarks and examples.
    pub examples: &'static str,
    pub parameters: &'static [Parameter],
    /// All that it writes, the default first.
    pub formats: &'static [Format],
    pub ask: Ask,
}

type Answered = Result<Box<dyn Answer>>;

#[derive(Clone, Copy)]
pub enum Ask {
    /// About one semigroup, within the timeout.
    About(fn(&Semigroup, &Question) -> Result<Box<dyn Answer>>),
    /// About one semigroup, with the timeout for each part of the answer.
    InParts(fn(&Semigroup, &Question) -> Result<Box<dyn Answer>>),
    /// About one semigroup, unless the question gives a `genus` or the values `n` of a `family`.
    Either(fn(Option<&Semigroup>, &Question) -> Answered),
    /// About one semigroup, or a lattice of relations.
    OfRelations(fn(&Relations, &Question) -> Answered),
    /// About the cone of one semigroup, whose generators need not be known.
    OfCone(fn(&Cone, &Question) -> Answered),
    /// About a system of linear constraints.
    OfSystem(fn(&LinearSystem, &Question) -> Answered),
    /// About no one semigroup.
    Alone(fn(&Question) -> Result<Box<dyn Answer>>),
}

/// The heading that a command is listed under.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Invariants,
    Staircases,
    Rings,
    Factorizations,
    Pictures,
    Many,
    Program,
}

/// What a listener hears of a report.
pub enum ReportPart<'a> {
    /// The HTML of the heading, which comes first.
    Heading(&'a str),
    Section {
        html: &'a str,
        /// For each element that it is the first to mark, a sentence with its factorization.
        captions: &'a BTreeMap<String, String>,
        /// The words that ask for the same about the semigroup, in any format. None if it is left out.
        command: &'a [String],
    },
}

/// Hears what comes up before the answer is whole.
pub trait Listener: Send + Sync {
    /// A line of the answer in text, as soon as it is known.
    fn found(&self, line: &str);
    /// Something that the user should know, though it is no error.
    fn warn(&self, warning: &str);
    /// A line of the answer that its format has no place for.
    fn aside(&self, _line: &str) {}
    /// A part of a report, as soon as it is known.
    fn part(&self, _part: &ReportPart) {}
    /// How far the work is, where the budget cannot tell.
    fn note(&self, _note: String) {}
    /// The answer is known, and only its check is still to come.
    fn answered(&self) {}
    /// Runs `job`, which replaces a file, to its end.
    fn uninterrupted(&self, job: &mut dyn FnMut() -> std::io::Result<()>) -> std::io::Result<()> {
        job()
    }
}

/// For the check of an answer, which has been heard already.
struct Deaf;

impl Listener for Deaf {
    fn found(&self, _: &str) {}

    fn warn(&self, _: &str) {}
}

/// Gives what a question is about, to compute within a budget.
pub type Read<'a> = &'a dyn Fn(&Budget) -> Result<Subject>;

#[derive(Clone)]
pub struct Question {
    pub command: &'static Command,
    pub arguments: Arguments,
    /// The format that the answer is wanted in, if that is known yet.
    pub format: Option<Format>,
    /// Whether text shows long lists whole.
    pub whole: bool,
    pub dialect: Dialect,
    pub scrutiny: Scrutiny,
    /// With the method; and with the timeout, unless the command is asked in parts.
    pub budget: Budget,
    pub timeout: Option<Duration>,
    pub listener: Arc<dyn Listener>,
}

impl Question {
    /// The answer. If its algorithms are recorded, `subject` must read the semigroup anew each time.
    pub fn answer(&self, subject: Option<Read>) -> Result<Box<dyn Answer>> {
        if let Some(lacking) = self.command.parameters.iter().find(|p| p.is_required && !self.arguments.has(p.name)) {
            return Err(refusal(format!("`{}` needs {}", self.command.name, self.dialect.option(lacking.name))));
        }
        if !self.scrutiny.is_recorded() {
            return self.compute(subject);
        }
        self.check_can_be_examined()?;
        // A list of a census has no end to wait for, and the census refuses a method by itself.
        if self.arguments.has("list") {
            return self.compute(subject);
        }
        let within = |budget: &Budget| Question { budget: budget.clone(), ..self.clone() };
        let mut found = self.budget.explain(|budget| within(budget).compute(subject))?;
        if self.scrutiny.verifies {
            self.listener.answered();
            let again = |budget: &Budget| Question { listener: Arc::new(Deaf), ..within(budget) }.compute(subject);
            found = found.verify(again, |first, second| match (first.record(), second.record()) {
                (Ok(first), Ok(second)) => difference(&first, &second),
                (first, second) => Some([first, second].map(|record| format!("{:?}", record.err()))),
            })?;
        }
        if !self.scrutiny.is_shown() {
            return Ok(found.answer);
        }
        let examined = Examined { notes: self.scrutiny.notes(&found), answer: found.answer };
        if let Some(warning) = &examined.notes.warning {
            self.listener.warn(&self.dialect.explain(warning));
        }
        if self.format.is_some_and(|format| !examined.holds_notes(format)) {
            examined.notes.lines().iter().for_each(|line| self.listener.aside(line));
        }
        Ok(Box::new(examined))
    }

    /// Whether a semigroup that is given by a cone can stay one. Only in text does `info` leave the generators out.
    pub fn needs_no_generators(&self) -> bool {
        let is_of_the_cone = || self.fields().is_ok_and(|fields| fields.is_some_and(|fields| cone::has(&fields)));
        matches!(self.command.ask, Ask::OfCone(_))
            || self.uses_grading()
            || (self.command.name == "info" && self.format == Some(Format::Text) && is_of_the_cone())
    }

    /// Whether it counts by a grading. A cone may bring its own, so it is asked of one even where generators are given.
    pub fn uses_grading(&self) -> bool {
        hilbert::is_graded(self)
    }

    /// What it is asked about, if it [needs no generators](Self::needs_no_generators).
    pub fn subject_of(&self, cone: Cone) -> Result<Subject> {
        if self.uses_grading() || cone.given_semigroup().is_none() {
            return Ok(Subject::Cone(cone));
        }
        cone.semigroup().map(Subject::Semigroup)
    }

    fn check_can_be_examined(&self) -> Result<()> {
        let option = |name: &str| self.dialect.option(name);
        let own = option(if self.scrutiny.verifies { "verify" } else { "explain" });
        if self.scrutiny.is_shown() && self.command.topic == Topic::Program {
            return Err(refusal(format!("`{}` computes nothing, so it takes no {own}", self.command.name)));
        }
        if self.scrutiny.is_shown() && ["list", "sample"].iter().any(|name| self.arguments.has(name)) {
            return Err(refusal(format!("a list of semigroups has no place for what {own} adds; ask for their count")));
        }
        if self.scrutiny.verifies && self.arguments.has("checkpoint") {
            return Err(refusal(format!("{own} would only read the count back from {}", option("checkpoint"))));
        }
        if self.scrutiny.verifies && matches!(self.command.ask, Ask::InParts(_)) {
            return Err(refusal(format!("the parts of a report depend on their time, so it takes no {own}")));
        }
        Ok(())
    }

    fn compute(&self, subject: Option<Read>) -> Result<Box<dyn Answer>> {
        let subject = subject.map(|subject| subject(&self.budget)).transpose()?;
        let semigroup = subject.as_ref().and_then(Subject::semigroup);
        self.check_method(semigroup)?;
        let name = self.command.name;
        match (self.command.ask, &subject) {
            (Ask::About(ask) | Ask::InParts(ask), Some(Subject::Semigroup(s))) => ask(s, self),
            (Ask::Either(ask), None | Some(Subject::Semigroup(_))) => ask(semigroup, self),
            (Ask::OfRelations(ask), Some(Subject::Semigroup(s))) => ask(&Relations::Semigroup(s.clone()), self),
            (Ask::OfRelations(ask), Some(Subject::Lattice(lattice))) => ask(&Relations::Lattice(lattice.clone()), self),
            (Ask::OfSystem(ask), Some(Subject::System(system))) => ask(system, self),
            (Ask::OfCone(ask), Some(Subject::Semigroup(s))) => ask(&s.clone().into(), self),
            (_, Some(Subject::Cone(given))) if self.uses_grading() => hilbert::ask_graded(given, self),
            (_, Some(Subject::Cone(given))) if self.needs_no_generators() => cone::ask(given, self),
            (Ask::Alone(ask), None) => ask(self),
            (_, Some(subject)) => Err(refusal(format!("there is no command `{name}` about one {}", subject.kind()))),
            (Ask::OfSystem(_), None) => Err(refusal(format!("`{name}` needs a system"))),
            (_, None) => Err(refusal(format!("`{name}` needs a semigroup"))),
        }
    }

    /// A method is listed under the fields that it answers, and not under the commands that only gather fields.
    fn check_method(&self, semigroup: Option<&Semigroup>) -> Result<()> {
        match (self.command.name, semigroup) {
            _ if !self.scrutiny.is_recorded() => Ok(()),
            ("info", Some(s)) => {
                let fields = self.fields()?.unwrap_or_else(|| Field::defaults(s));
                self.scrutiny.check_serves(&Vec::from_iter(fields.iter().map(|field| field.name())), self.dialect)
            }
            ("family", _) => Ok(()),
            (name, _) => self.scrutiny.check_serves(&[name], self.dialect),
        }
    }

    /// `error`, said of the parameter `name`.
    pub fn about(&self, name: &str, error: &Error) -> Error {
        self.dialect.about(name, error)
    }

    /// The value of a parameter that the library reads from text.
    pub fn parsed<T: std::str::FromStr<Err = Error>>(&self, name: &str) -> Result<Option<T>> {
        self.arguments.text(name).map(str::parse).transpose().map_err(|error| self.about(name, &error))
    }
}
