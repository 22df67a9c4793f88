//! What a question asks about its own algorithms: to force one, to name them, or to check them by others.

use apery::{Budget, Error, Explained, Method, Result, Semigroup};

use crate::{Data, Dialect, Record, refusal};

#[derive(Clone, Copy, Default)]
pub struct Scrutiny {
    pub method: Method,
    pub explains: bool,
    pub verifies: bool,
}

impl Scrutiny {
    /// Whether the answer gets the keys that name its algorithms.
    pub fn is_shown(self) -> bool {
        self.explains || self.verifies
    }

    /// Whether the algorithms must be recorded, so that nothing may be taken from an earlier question.
    pub fn is_recorded(self) -> bool {
        self.is_shown() || self.is_binding()
    }

    /// Whether the method must have a part in the answer. The two engines are used only where there is a choice.
    fn is_binding(self) -> bool {
        !matches!(self.method, Method::Auto | Method::Table | Method::Groebner)
    }

    /// Whether the method finds Hilbert bases, which happens as a semigroup is read.
    fn is_for_reading(self) -> bool {
        matches!(self.method, Method::Triangulation | Method::Conformal | Method::ContinuedFraction)
    }

    /// The budget for reading a semigroup. The method is not held to its constructions.
    pub fn reading(self, budget: &Budget) -> Budget {
        if self.is_for_reading() { budget.clone() } else { budget.clone().with_method(Method::Auto) }
    }

    /// The semigroup that `parse` gives, to compute within `budget`.
    pub fn read(self, budget: &Budget, parse: impl FnOnce(&Budget) -> Result<Semigroup>) -> Result<Semigroup> {
        Ok(parse(&self.reading(budget))?.with_budget(budget.clone()))
    }

    /// Refuses a method that answers none of these commands or fields, before any work is done in vain.
    pub(crate) fn check_serves(self, asked: &[&str], dialect: Dialect) -> Result<()> {
        if !self.is_binding() || self.is_for_reading() {
            return Ok(());
        }
        let served = self.method.questions();
        if asked.iter().any(|name| served.contains(name)) {
            return Ok(());
        }
        let (served, asked) = (served.join(", "), asked.join(", "));
        let reason = format!("`{}` does not apply: it answers {served}, and not {asked}", self.method);
        Err(dialect.about("method", &refusal(reason)))
    }

    /// The keys that name the algorithms of `found`.
    pub(crate) fn notes<T>(self, found: &Explained<T>) -> Notes {
        let mut notes = Vec::new();
        if self.is_shown() {
            notes.push(("methods", found.methods.clone()));
        }
        if self.verifies {
            notes.push(("verified_by", found.verified_by.clone()));
            notes.push(("unverified", found.unverified.clone()));
        }
        Notes { lists: notes, warning: found.warning.clone() }
    }

    /// The names of those keys.
    pub fn keys(self) -> &'static [&'static str] {
        match (self.explains, self.verifies) {
            (_, true) => &["methods", "verified_by", "unverified"],
            (true, false) => &["methods"],
            (false, false) => &[],
        }
    }
}

/// Lists of algorithms under their JSON keys, and what a check fell short of.
#[derive(Default)]
pub struct Notes {
    lists: Vec<(&'static str, Vec<Method>)>,
    pub warning: Option<Error>,
}

impl Notes {
    pub(crate) fn record(&self) -> Record<'_> {
        let name = |method: &Method| Data::Text(method.name().into());
        self.lists.iter().map(|(key, methods)| (*key, Data::list(methods, name))).collect()
    }

    /// A line of text for each key. That nothing is unverified goes without saying.
    pub(crate) fn lines(&self) -> Vec<String> {
        let line = |(key, methods): &(&str, Vec<Method>)| {
            let names: Vec<&str> = methods.iter().map(|method| method.name()).collect();
            format!("{}: {}", key.replace('_', " "), if names.is_empty() { "none".into() } else { names.join(", ") })
        };
        self.lists.iter().filter(|(key, methods)| *key != "unverified" || !methods.is_empty()).map(line).collect()
    }
}
