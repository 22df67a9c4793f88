//! The engines of one numerical semigroup. They work on the generators over their gcd.

mod bounds;
mod gluing;
mod offsets;
mod questions;

use std::sync::Arc;

pub(crate) use gluing::{Gluing, greedy, splittings};
use offsets::Offsets;

use super::order::{AperyOrder, Order};
use super::{Engine, Residues};
use crate::base::cache::{Cached, CachedByKey};
use crate::base::element::single_number;
use crate::base::sorting;
use crate::groebner::Toric;
use crate::planner::numerical::{self as planner, Facts, Structure};
use crate::{Budget, Error, Int, Integers, Result};

/// For longer generators, even the bounds for the Frobenius number would keep a message waiting.
const BOUNDED_BITS: usize = 40_000;

#[derive(Default)]
pub(crate) struct Numerical {
    generators: Vec<Int>,
    gcd: Int,
    /// The distinct generators over their gcd.
    ascending: Cached<Vec<Int>>,
    /// Of the generators as given, over their gcd.
    toric: Cached<Arc<Toric>>,
    /// For the invariants: the ascending generators, perhaps without some sums, and the smallest as modulus.
    core: Cached<Engine>,
    offsets: Cached<Option<Offsets>>,
    gluing: Cached<Option<Gluing>>,
    residues: Cached<Residues>,
    /// For answers in terms of the generators as given.
    engines: CachedByKey<AperyOrder, Engine>,
    minimal_generators: Cached<Vec<Int>>,
    frobenius_number: Cached<Int>,
    genus: Cached<Int>,
    pseudo_frobenius: Cached<Integers>,
    type_: Cached<Int>,
}

impl Numerical {
    /// For at least one generator, all positive.
    pub(crate) fn new(generators: Vec<Int>) -> Self {
        Numerical { gcd: Int::gcd_of(&generators), generators, ..Self::default() }
    }

    /// For ascending generators that are known to be minimal.
    pub(crate) fn of_minimal(generators: Vec<Int>) -> Self {
        let engines = Self::new(generators.clone());
        engines.minimal_generators.get_or_init(|| generators);
        engines
    }

    /// The Apéry set of the multiplicity of the semigroup over its gcd, as a table.
    pub(crate) fn residues(&self, budget: &Budget) -> Result<&Residues> {
        self.residues.get_or_compute(|| {
            let core = self.core(budget)?;
            Residues::book(core.modulus(), core.modulus(), budget)?;
            Residues::new(core.list(true, budget)?, budget)
        })
    }

    pub(crate) fn generators(&self) -> &[Int] {
        &self.generators
    }

    pub(crate) fn gcd(&self) -> &Int {
        &self.gcd
    }

    pub(crate) fn multiplicity(&self) -> &Int {
        self.generators.iter().min().expect("there is a generator")
    }

    fn coprime_generators(&self) -> Vec<Int> {
        self.generators.iter().map(|a| a / &self.gcd).collect()
    }

    pub(crate) fn toric(&self) -> &Arc<Toric> {
        self.toric.get_or_init(|| Arc::new(Toric::numerical(&self.coprime_generators())))
    }

    pub(crate) fn core(&self, budget: &Budget) -> Result<&Engine> {
        self.core.get_or_compute(|| {
            let mut generators = self.ascending().to_vec();
            if self.structure(budget)?.is_none() {
                drop_sums_of_the_first(&mut generators, budget)?;
            }
            Ok(Engine::ascending(generators, 0))
        })
    }

    fn ascending(&self) -> &[Int] {
        self.ascending.get_or_init(|| sorting::distinct(self.coprime_generators()))
    }

    /// What `choose` makes of the facts about the Apéry set of the multiplicity.
    fn plan<P>(&self, budget: &Budget, choose: impl FnOnce(&Facts) -> P) -> Result<P> {
        let structure = self.structure(budget)?;
        Ok(self.core(budget)?.plan(budget, |facts| choose(&Facts { structure, ..facts })))
    }

    /// The structure of the semigroup over its gcd, where that is worth looking for.
    pub(crate) fn structure(&self, budget: &Budget) -> Result<Option<Structure>> {
        Ok(if !planner::looks_for_structure(budget.method(), self.generators.len(), &self.ascending()[0]) {
            None
        } else if self.find_offsets(budget)?.is_some() {
            Some(Structure::Offsets)
        } else if self.find_gluing(budget)?.is_some() {
            Some(Structure::Glued)
        } else {
            None
        })
    }

    /// Two generators need no structure, and nor does N.
    fn may_have_structure(&self) -> bool {
        self.ascending().len() > 2 && self.ascending()[0] > 1
    }

    fn find_offsets(&self, budget: &Budget) -> Result<&Option<Offsets>> {
        self.offsets.get_or_compute(|| {
            let generators = self.ascending();
            let steps = planner::offset_steps(budget.method(), generators.len(), &generators[0]);
            if self.may_have_structure() { Offsets::find(generators, steps, budget) } else { Ok(None) }
        })
    }

    fn find_gluing(&self, budget: &Budget) -> Result<&Option<Gluing>> {
        self.gluing.get_or_compute(|| {
            if self.may_have_structure() { Gluing::find(self.ascending(), &budget.for_planning()) } else { Ok(None) }
        })
    }

    fn offsets(&self, budget: &Budget) -> Result<&Offsets> {
        let reason = "it needs three or more generators m and hm + dr, with offsets r that are small beside m";
        self.find_offsets(budget)?.as_ref().ok_or_else(|| Error::refusal(reason))
    }

    /// How the semigroup over its gcd is glued.
    pub(crate) fn gluing(&self, budget: &Budget) -> Result<&Gluing> {
        let reason =
            "it needs three or more generators that split into two parts with common divisors, and none were found";
        self.find_gluing(budget)?.as_ref().ok_or_else(|| Error::refusal(reason))
    }

    /// The engine for an Apéry ordering on the generators as given.
    pub(crate) fn engine(&self, order: AperyOrder) -> Result<Arc<Engine>> {
        let new = || Engine::new(self.coprime_generators(), order.clone()).sharing(self.toric());
        self.engines.get_or_compute(&order, || Ok(new()))
    }

    /// The Apéry ordering that `order` names; for another kind of order, the default one.
    pub(crate) fn apery_order(&self, order: &Order) -> Result<AperyOrder> {
        order.general(1, self.generators.len())?;
        let wrt = order.given_wrt().map_or(Ok(self.multiplicity().clone()), single_number)?;
        let copies = (0..self.generators.len()).filter(|&i| self.generators[i] == wrt);
        let no_generator =
            || Error::input(format!("expected a generator of {}, got {}", self.brief(), wrt.brief())).about("wrt");
        order.apery_ordering(vec![order.place_among(copies).ok_or_else(no_generator)?], self.generators.len())
    }

    /// `error`, with bounds for the Frobenius number if time or memory ran out.
    pub(crate) fn with_bounds(&self, error: Error) -> Error {
        let generators = self.ascending();
        if !error.is_exhaustion() || generators[0] == 1 || generators[generators.len() - 1].bits() > BOUNDED_BITS {
            return error;
        }
        let (lower, upper) = bounds::frobenius(generators);
        error.reworded(|reason| format!("{reason}; the Frobenius number is at least {lower} and at most {upper}"))
    }

    /// The generators for a message: a long list is cut short.
    pub(crate) fn brief(&self) -> String {
        let shown: Vec<String> = self.generators.iter().take(8).map(Int::brief).collect();
        format!("⟨{}{}⟩", shown.join(", "), if self.generators.len() > shown.len() { ", …" } else { "" })
    }
}

/// Drops the generators that the first one gives, then those that the first two give, and so on while that pays.
fn drop_sums_of_the_first(ascending: &mut Vec<Int>, budget: &Budget) -> Result<()> {
    // These tests only prepare a question, so a forced method is not held to them.
    let budget = &budget.clone().with_method(budget.method().engine().unwrap_or_default());
    let mut count = 1;
    while planner::drops_sums(budget.method(), ascending.len(), count, &ascending[0]) {
        let first = Numerical::new(ascending[..count].to_vec());
        for generator in ascending.split_off(count) {
            if generator < &ascending[0] * 2 || !first.contains(&generator, budget)? {
                ascending.push(generator);
            }
        }
        count += 1;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Method;

    fn numbers(generators: impl IntoIterator<Item = i64>) -> Vec<Int> {
        Vec::from_iter(generators.into_iter().collect::<std::collections::BTreeSet<_>>().into_iter().map(Int::from))
    }

    /// Holds the answers by `method` to those of the table.
    fn agrees_with_the_table(generators: Vec<Int>, method: Method) {
        let [table, own] = [Method::Table, method].map(|method| Budget::new().with_method(method));
        let answers = |budget: &Budget| {
            let s = Numerical::new(generators.clone());
            let frobenius = s.frobenius_number(budget).unwrap().clone();
            let probes: Vec<_> = (0..60)
                .map(|i| &frobenius * i / 50 + 1)
                .map(|x| (s.contains(&x, budget), s.factorization(&x, budget)))
                .collect();
            (
                frobenius,
                s.genus(budget).cloned(),
                s.pseudo_frobenius(budget).cloned(),
                s.type_(budget),
                s.minimal_generators(budget).map(<[Int]>::to_vec),
                probes,
            )
        };
        assert_eq!(answers(&own), answers(&table));
        let (lower, upper) = bounds::frobenius(&generators);
        assert!((&lower..=&upper).contains(&&answers(&table).0));
    }

    proptest! {
        #![proptest_config(crate::base::testing::seeded(200))]

        #[test]
        fn offsets_give_what_the_table_does(m in 900..3000i64, h in 1..4i64, d in 1..6i64, offsets in prop::collection::btree_set(1..25i64, 2..6)) {
            let generators = numbers(offsets.iter().map(|r| h * m + d * r).chain([m]));
            prop_assume!(Int::gcd_of(&generators) == 1 && generators.len() > 2);
            let found = Offsets::find(&generators, u64::MAX, &Budget::new()).unwrap();
            prop_assume!(found.is_some());
            agrees_with_the_table(generators, Method::Offsets);
        }

        #[test]
        fn gluings_give_what_the_table_does(p in 2..40i64, q in 2..40i64, u in prop::collection::vec(2..14i64, 1..4), v in prop::collection::vec(2..14i64, 2..4)) {
            let generators = numbers(u.iter().map(|a| a * p).chain(v.iter().map(|a| a * q)));
            prop_assume!(Int::gcd_of(&generators) == 1 && generators.len() > 2);
            let found = Gluing::find(&generators, &Budget::new()).unwrap();
            prop_assume!(found.is_some());
            agrees_with_the_table(generators, Method::Gluing);
        }
    }
}
