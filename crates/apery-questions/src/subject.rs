//! What a question is about.

use std::borrow::Cow;

use apery::{Budget, Cone, Lattice, LinearSystem, Semigroup, Vectors};

use crate::answer::Heading;
use crate::{Data, Record};

#[derive(Clone)]
pub enum Subject {
    Semigroup(Semigroup),
    Lattice(Lattice),
    System(LinearSystem),
    Cone(Cone),
}

/// What has an ideal of binomials.
#[derive(Clone)]
pub enum Relations {
    Semigroup(Semigroup),
    Lattice(Lattice),
}

impl Subject {
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Subject::Semigroup(_) => "semigroup",
            Subject::Lattice(_) => "lattice",
            Subject::System(_) => "system",
            Subject::Cone(_) => "cone",
        }
    }

    pub(crate) fn semigroup(&self) -> Option<&Semigroup> {
        if let Subject::Semigroup(s) = self { Some(s) } else { None }
    }

    /// The JSON keys that each answer about it starts with.
    pub fn keys(&self) -> Record<'_> {
        match self {
            Subject::Semigroup(s) => s.keys(),
            Subject::Lattice(lattice) => lattice_keys(lattice),
            Subject::System(system) => system.keys(),
            Subject::Cone(cone) => cone.keys(),
        }
    }

    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        match self {
            Subject::Semigroup(s) => Subject::Semigroup(s.with_budget(budget)),
            Subject::Lattice(lattice) => Subject::Lattice(lattice.with_budget(budget)),
            Subject::System(system) => Subject::System(system.with_budget(budget)),
            Subject::Cone(cone) => Subject::Cone(cone.with_budget(budget)),
        }
    }
}

fn lattice_keys(lattice: &Lattice) -> Record<'_> {
    let vectors = Vectors::from_rows(lattice.vectors()[0].len(), lattice.vectors().iter().cloned());
    vec![(if lattice.is_relations() { "generators" } else { "lattice" }, Data::Vectors(Cow::Owned(vectors)))]
}

impl Heading for Relations {
    fn keys(&self) -> Record<'_> {
        match self {
            Relations::Semigroup(s) => s.keys(),
            Relations::Lattice(lattice) => lattice_keys(lattice),
        }
    }

    fn semigroup(&self) -> Option<&Semigroup> {
        if let Relations::Semigroup(s) = self { Some(s) } else { None }
    }
}

impl Heading for Cone {
    fn keys(&self) -> Record<'_> {
        self.given_semigroup().map_or_else(Vec::new, Heading::keys)
    }

    fn semigroup(&self) -> Option<&Semigroup> {
        self.given_semigroup()
    }
}

impl Heading for LinearSystem {
    fn keys(&self) -> Record<'_> {
        let lines = self.lines();
        let system = Data::List(lines.len(), Box::new(move |place| Data::Text(lines[place].clone())));
        vec![("system", system), ("variables", Data::names(self.variables()))]
    }

    fn semigroup(&self) -> Option<&Semigroup> {
        None
    }
}
