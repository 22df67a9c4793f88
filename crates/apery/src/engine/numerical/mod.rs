//! The engines of one numerical semigroup. They work on the generators over their gcd.

mod bounds;
mod gluing;
mod offsets;

use std::sync::Arc;

pub(crate) use gluing::{Gluing, splittings};
use offsets::Offsets;

use super::order::{AperyOrder, Order};
use super::planner::{self, Method};
use super::{Engine, Residues};
use crate::base::cache::{Cached, CachedByKey};
use crate::base::element::single_number;
use crate::groebner::Toric;
use crate::{Budget, Error, Int, Integers, Result};

/// What makes both the table and the staircase needless.
enum Structure {
    None,
    Glued(Gluing),
    Shifted(Offsets),
}

#[derive(Default)]
pub(crate) struct Numerical {
    generators: Vec<Int>,
    gcd: Int,
    method: Method,
    /// Of the generators as given, over their gcd.
    toric: Cached<Arc<Toric>>,
    /// For the invariants: the distinct generators over their gcd, ascending, and the smallest as modulus.
    core: Cached<Engine>,
    structure: Cached<Structure>,
    residues: Cached<Residues>,
    /// For answers in terms of the generators as given.
    engines: CachedByKey<AperyOrder, Engine>,
    minimal_generators: Cached<Vec<Int>>,
    frobenius_number: Cached<Int>,
    genus: Cached<Int>,
    pseudo_frobenius: Cached<Integers>,
}

impl Numerical {
    /// For at least one generator, all positive.
    pub(crate) fn new(generators: Vec<Int>, method: Method) -> Self {
        Numerical { gcd: Int::gcd_of(&generators), generators, method, ..Self::default() }
    }

    /// For ascending generators that are known to be minimal.
    pub(crate) fn of_minimal(generators: Vec<Int>, method: Method) -> Self {
        let engines = Self::new(generators.clone(), method);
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

    pub(crate) fn method(&self) -> Method {
        self.method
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
            let mut generators = self.ascending();
            if matches!(self.structure(budget)?, Structure::None) {
                self.drop_sums_of_the_first(&mut generators, budget)?;
            }
            Ok(Engine::ascending(generators, 0, self.method))
        })
    }

    /// The distinct generators over their gcd.
    fn ascending(&self) -> Vec<Int> {
        let mut generators = self.coprime_generators();
        generators.sort_unstable();
        generators.dedup();
        generators
    }

    fn structure(&self, budget: &Budget) -> Result<&Structure> {
        self.structure.get_or_compute(|| {
            let Some(steps) =
                planner::structure_steps(self.method, self.generators.len(), &(self.multiplicity() / &self.gcd))
            else {
                return Ok(Structure::None);
            };
            let generators = self.ascending();
            Ok(match generators.len() {
                ..=2 => Structure::None,
                _ => match Offsets::find(&generators, steps, budget)? {
                    Some(offsets) => Structure::Shifted(offsets),
                    None => Gluing::find(&generators, budget)?.map_or(Structure::None, Structure::Glued),
                },
            })
        })
    }

    /// How the semigroup over its gcd is glued, where that is worth knowing.
    pub(crate) fn gluing(&self, budget: &Budget) -> Result<Option<&Gluing>> {
        Ok(if let Structure::Glued(gluing) = self.structure(budget)? { Some(gluing) } else { None })
    }

    /// A staircase is out of reach for many generators, unless a few of them already give the rest.
    fn drop_sums_of_the_first(&self, ascending: &mut Vec<Int>, budget: &Budget) -> Result<()> {
        const FEW: usize = 7;
        const MANY: usize = 12;
        let needs_staircase =
            self.method == Method::Groebner || (self.method == Method::Auto && ascending[0].bits() > 30);
        for count in (1..=FEW).filter(|_| needs_staircase) {
            if ascending.len() <= MANY {
                break;
            }
            let first = Numerical::new(ascending[..count].to_vec(), self.method);
            for generator in ascending.split_off(count) {
                if generator < &ascending[0] * 2 || !first.contains(&generator, budget)? {
                    ascending.push(generator);
                }
            }
        }
        Ok(())
    }

    /// The engine for an Apéry ordering on the generators as given.
    pub(crate) fn engine(&self, order: AperyOrder) -> Result<Arc<Engine>> {
        let new = || Engine::new(self.coprime_generators(), order.clone(), self.method).sharing(self.toric());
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

    pub(crate) fn minimal_generators(&self, budget: &Budget) -> Result<&[Int]> {
        let compute = || {
            let ascending = self.ascending();
            let minimal = if ascending[ascending.len() - 1] < &ascending[0] * 2 {
                ascending
            } else {
                match self.structure(budget)? {
                    Structure::Glued(gluing) => gluing.minimal_generators(budget)?,
                    Structure::Shifted(_) => ascending,
                    Structure::None => self.core(budget)?.minimal_generators(budget)?,
                }
            };
            Ok(minimal.iter().map(|a| a * &self.gcd).collect())
        };
        self.minimal_generators.get_or_compute(compute).map(|generators| &generators[..])
    }

    pub(crate) fn contains(&self, number: &Int, budget: &Budget) -> Result<bool> {
        let Some(number) = number.div_exact(&self.gcd).filter(Int::is_positive) else { return Ok(number.is_zero()) };
        match self.structure(budget)? {
            Structure::Glued(gluing) => Ok(gluing.split(&number, budget)?.is_some()),
            Structure::Shifted(offsets) => Ok(offsets.contains(&number)),
            Structure::None => self.core(budget)?.contains(&number, budget),
        }
    }

    /// The factorization with as much of the smallest generator as it can have, then of the next, and so on.
    pub(crate) fn factorization(&self, number: &Int, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let Some(number) = number.div_exact(&self.gcd).filter(|n| !n.is_negative()) else { return Ok(None) };
        let core = self.core(budget)?;
        let mut ascending = match self.structure(budget)? {
            Structure::Shifted(offsets) => offsets.relaxed_normal_form(&number),
            Structure::Glued(gluing) if core.generators().len() >= planner::GLUED_FROM => {
                let Some(exponents) = gluing.greedy(core.generators(), number, budget)? else { return Ok(None) };
                exponents
            }
            _ => match core.by_few_summands(&number) {
                Some(None) => return Ok(None),
                Some(Some(exponents)) => exponents,
                None => core.relaxed_normal_form(&number, budget)?,
            },
        };
        let is_element = !ascending[0].is_negative();
        let mut take =
            |a: &Int| core.generators().binary_search(&(a / &self.gcd)).map(|i| std::mem::take(&mut ascending[i]));
        Ok(is_element.then(|| self.generators.iter().map(|a| take(a).unwrap_or_default()).collect()))
    }

    /// Some factorization, as generators with their exponents.
    pub(crate) fn powers(&self, number: &Int, budget: &Budget) -> Result<Option<Vec<(Int, Int)>>> {
        let Some(gluing) = self.gluing(budget)?.filter(|gluing| gluing.is_plain) else {
            return Ok(self.factorization(number, budget)?.map(|z| self.generators.iter().cloned().zip(z).collect()));
        };
        let Some(parts) = gluing.split(&(number / &self.gcd), budget)? else { return Ok(None) };
        let mut powers = Vec::new();
        for ((factor, side), part) in gluing.sides.iter().zip(parts).filter(|(_, part)| !part.is_zero()) {
            powers.extend(side.powers(&part, budget)?.into_iter().flatten().map(|(a, e)| (a * factor * &self.gcd, e)));
        }
        Ok(Some(powers))
    }

    /// Of the semigroup over its gcd: max Ap(S, m) − m (Brauer and Shockley).
    pub(crate) fn frobenius_number(&self, budget: &Budget) -> Result<&Int> {
        let core = self.core(budget)?;
        self.frobenius_number.get_or_compute(|| match self.structure(budget)? {
            Structure::Glued(gluing) => gluing.frobenius_number(budget),
            Structure::Shifted(offsets) => Ok(offsets.largest(budget)? - core.modulus()),
            Structure::None => Ok(core.largest(budget)? - core.modulus()),
        })
    }

    /// `error`, with bounds for the Frobenius number if time or memory ran out.
    pub(crate) fn with_bounds(&self, error: Error) -> Error {
        let generators = self.ascending();
        if !error.is_exhaustion() || generators[0] == 1 || generators[generators.len() - 1].bits() > 40_000 {
            return error;
        }
        let (lower, upper) = bounds::frobenius(&generators);
        error.reworded(|reason| format!("{reason}; the Frobenius number is at least {lower} and at most {upper}"))
    }

    /// Of the semigroup over its gcd: (Σ Ap(S, m)) / m − (m − 1) / 2 (Selmer).
    pub(crate) fn genus(&self, budget: &Budget) -> Result<&Int> {
        let core = self.core(budget)?;
        let of_sum = |sum: Int| (sum * 2 / core.modulus() - core.modulus() + 1) / 2;
        self.genus.get_or_compute(|| match self.structure(budget)? {
            Structure::Glued(gluing) => gluing.genus(budget),
            Structure::Shifted(offsets) => offsets.sum(budget).map(of_sum),
            Structure::None => core.sum(budget).map(of_sum),
        })
    }

    /// Of the semigroup over its gcd: the w − m for the maximal elements w of Ap(S, m) (§5 of the paper).
    pub(crate) fn pseudo_frobenius(&self, budget: &Budget) -> Result<&Integers> {
        let core = self.core(budget)?;
        let lowered = |maximal: Integers| maximal.scaled(&Int::ONE, &-core.modulus());
        self.pseudo_frobenius.get_or_compute(|| match self.structure(budget)? {
            Structure::Glued(gluing) => gluing.pseudo_frobenius(budget),
            Structure::Shifted(offsets) => offsets.maximal(budget).map(lowered),
            Structure::None => core.maximal(budget).map(lowered),
        })
    }

    /// The number of those.
    pub(crate) fn type_(&self, budget: &Budget) -> Result<Int> {
        self.gluing(budget)?
            .map_or_else(|| Ok(self.pseudo_frobenius(budget)?.len().into()), |gluing| gluing.type_(budget))
    }

    /// Whether the semigroup over its gcd is symmetric, which is when the ring is Gorenstein (Kunz).
    pub(crate) fn gorenstein(&self, budget: &Budget) -> Result<bool> {
        Ok(self.genus(budget)? * 2 == self.frobenius_number(budget)? + 1)
    }

    /// The generators for a message: a long list is cut short.
    pub(crate) fn brief(&self) -> String {
        let shown: Vec<String> = self.generators.iter().take(8).map(Int::brief).collect();
        format!("⟨{}{}⟩", shown.join(", "), if self.generators.len() > shown.len() { ", …" } else { "" })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn numbers(generators: impl IntoIterator<Item = i64>) -> Vec<Int> {
        Vec::from_iter(generators.into_iter().collect::<std::collections::BTreeSet<_>>().into_iter().map(Int::from))
    }

    /// Holds the answers by `structure` to those of the table.
    fn agrees_with_the_table(generators: Vec<Int>, structure: Structure) {
        let [table, own] = [Method::Table, Method::Auto].map(|method| Numerical::new(generators.clone(), method));
        own.structure.get_or_init(|| structure);
        let budget = &Budget::new();
        let answers = |s: &Numerical| {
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
        assert!((&lower..=&upper).contains(&table.frobenius_number(budget).unwrap()));
    }

    proptest! {
        #![proptest_config(crate::base::testing::seeded(200))]

        #[test]
        fn offsets_give_what_the_table_does(m in 900..3000i64, h in 1..4i64, d in 1..6i64, offsets in prop::collection::btree_set(1..25i64, 2..6)) {
            let generators = numbers(offsets.iter().map(|r| h * m + d * r).chain([m]));
            prop_assume!(Int::gcd_of(&generators) == 1);
            let found = Offsets::find(&generators, usize::MAX, &Budget::new()).unwrap();
            prop_assume!(found.is_some());
            agrees_with_the_table(generators, Structure::Shifted(found.unwrap()));
        }

        #[test]
        fn gluings_give_what_the_table_does(p in 2..40i64, q in 2..40i64, u in prop::collection::vec(2..14i64, 1..4), v in prop::collection::vec(2..14i64, 2..4)) {
            let generators = numbers(u.iter().map(|a| a * p).chain(v.iter().map(|a| a * q)));
            prop_assume!(Int::gcd_of(&generators) == 1);
            let found = Gluing::find(&generators, &Budget::new()).unwrap();
            prop_assume!(found.is_some());
            agrees_with_the_table(generators, Structure::Glued(found.unwrap()));
        }
    }
}
