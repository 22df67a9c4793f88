//! A question: a command with its arguments, and all that it runs with.

use std::sync::Arc;
use std::time::Duration;

use apery::{Budget, Error, Method, Result, Semigroup};

use crate::{Answer, Arguments, Dialect, Format, Parameter, refusal};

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

/// Hears what comes up before the answer is whole.
pub trait Listener: Send + Sync {
    /// A line of the answer in text, as soon as it is known.
    fn found(&self, line: &str);
    /// Something that the user should know, though it is no error.
    fn warn(&self, warning: &str);
}

#[derive(Clone)]
pub struct Question {
    pub command: &'static Command,
    pub arguments: Arguments,
    /// The format that the answer is wanted in, if that is known yet.
    pub format: Option<Format>,
    /// Whether text shows long lists whole.
    pub whole: bool,
    pub dialect: Dialect,
    pub method: Method,
    /// With the timeout, unless the command is asked in parts.
    pub budget: Budget,
    pub timeout: Option<Duration>,
    pub listener: Arc<dyn Listener>,
}

impl Question {
    /// The answer. `semigroup` is what it is about, for the commands that are about one.
    pub fn answer(&self, semigroup: Option<&Semigroup>) -> Result<Box<dyn Answer>> {
        if let Some(lacking) = self.command.parameters.iter().find(|p| p.is_required && !self.arguments.has(p.name)) {
            return Err(refusal(format!("`{}` needs {}", self.command.name, self.dialect.option(lacking.name))));
        }
        match (self.command.ask, semigroup) {
            (Ask::About(ask) | Ask::InParts(ask), Some(s)) => ask(&s.clone().with_budget(self.budget.clone()), self),
            (Ask::Either(ask), s) => ask(s.map(|s| s.clone().with_budget(self.budget.clone())).as_ref(), self),
            (Ask::Alone(ask), None) => ask(self),
            (_, Some(_)) => Err(refusal(format!("there is no command `{}` about one semigroup", self.command.name))),
            (_, None) => Err(refusal(format!("`{}` needs a semigroup", self.command.name))),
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
