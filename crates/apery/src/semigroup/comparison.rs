//! Semigroups as values: equal if they have the same elements, as in Python.
//!
//! `==` and hashing cannot fail, so they run with no limit on time or memory, and by the planner's own choice, which
//! refuses no input. Where limits matter, compare the `minimal_generators`, which heed the budget.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashSet;

use super::{AffineSemigroup, NumericalSemigroup};
use crate::base::sorting;
use crate::{Budget, Int, Method, Result};

/// Up to this many bits of multiplicity, a table gives the minimal generators at once.
const QUICK_BITS: usize = 20;

/// The generators that weigh less than any sum of two. They are minimal, so they belong to the semigroup itself.
fn lightest<T: Ord>(generators: &[T], weight: impl Fn(&T) -> Int) -> Vec<&T> {
    let least = generators.iter().map(&weight).min().unwrap_or_default();
    sorting::distinct(generators.iter().filter(|a| least.is_positive() && weight(a) < &least * 2))
}

/// With no limit there is no error to expect. If one came, any answer in its place could be false.
fn certain<T>(outcome: Result<T>) -> T {
    outcome.unwrap_or_else(|error| panic!("a comparison of semigroups has no limit, but it failed: {error}"))
}

impl NumericalSemigroup {
    fn unlimited(&self) -> Self {
        self.clone().with_method(Method::Auto).with_budget(Budget::unlimited())
    }
}

impl PartialEq for NumericalSemigroup {
    fn eq(&self, other: &Self) -> bool {
        let within = |inner: &Self, outer: Self| {
            let listed: FxHashSet<&Int> = outer.generators().iter().collect();
            inner.generators().iter().all(|a| listed.contains(a) || certain(outer.contains(a)))
        };
        lightest(self.generators(), Int::clone) == lightest(other.generators(), Int::clone)
            && within(self, other.unlimited())
            && within(other, self.unlimited())
    }
}

impl Hash for NumericalSemigroup {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.multiplicity().bits() {
            ..=QUICK_BITS => certain(self.unlimited().minimal_generators()).hash(state),
            _ => lightest(self.generators(), Int::clone).hash(state),
        }
    }
}

impl PartialEq for AffineSemigroup {
    fn eq(&self, other: &Self) -> bool {
        let within = |inner: &Self, outer: &Self| {
            let listed = FxHashSet::from_iter(outer.generators());
            let outer = outer.clone().with_method(Method::Auto).with_budget(Budget::unlimited());
            inner.generators().iter().all(|a| listed.contains(a) || certain(outer.contains(a)))
        };
        self.ambient_dimension() == other.ambient_dimension() && within(self, other) && within(other, self)
    }
}

impl Hash for AffineSemigroup {
    fn hash<H: Hasher>(&self, state: &mut H) {
        lightest(self.generators(), |a| a.iter().sum()).hash(state);
    }
}

impl Eq for NumericalSemigroup {}
impl Eq for AffineSemigroup {}
