//! The engines of one numerical semigroup. They work on the generators over their gcd.

use std::sync::Arc;

use super::Engine;
use super::order::{AperyOrder, Order};
use super::planner::Method;
use crate::base::cache::{Cached, CachedByKey};
use crate::base::element::single_number;
use crate::groebner::Toric;
use crate::{Budget, Error, Int, Integers, Result};

#[derive(Default)]
pub(crate) struct Numerical {
    generators: Vec<Int>,
    gcd: Int,
    method: Method,
    /// Of the generators as given, over their gcd.
    toric: Cached<Arc<Toric>>,
    /// For the invariants: the distinct generators over their gcd, ascending, and the smallest as modulus.
    core: Cached<Engine>,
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
            let mut generators = self.coprime_generators();
            generators.sort_unstable();
            generators.dedup();
            self.drop_sums_of_the_first(&mut generators, budget)?;
            Ok(Engine::ascending(generators, 0, self.method))
        })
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
            let core = self.core(budget)?;
            let all_below_a_sum = core.generators().last() < Some(&(core.modulus() * 2));
            let minimal = if all_below_a_sum { core.generators().to_vec() } else { core.minimal_generators(budget)? };
            Ok(minimal.iter().map(|a| a * &self.gcd).collect())
        };
        self.minimal_generators.get_or_compute(compute).map(|generators| &generators[..])
    }

    pub(crate) fn contains(&self, number: &Int, budget: &Budget) -> Result<bool> {
        number.div_exact(&self.gcd).map_or(Ok(false), |number| self.core(budget)?.contains(&number, budget))
    }

    /// The factorization with as much of the smallest generator as it can have, then of the next, and so on.
    pub(crate) fn factorization(&self, number: &Int, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let Some(number) = number.div_exact(&self.gcd).filter(|n| !n.is_negative()) else { return Ok(None) };
        let core = self.core(budget)?;
        let mut ascending = core.relaxed_normal_form(&number, budget)?;
        let is_element = !ascending[0].is_negative();
        let mut take =
            |a: &Int| core.generators().binary_search(&(a / &self.gcd)).map(|i| std::mem::take(&mut ascending[i]));
        Ok(is_element.then(|| self.generators.iter().map(|a| take(a).unwrap_or_default()).collect()))
    }

    /// Of the semigroup over its gcd: max Ap(S, m) − m (Brauer and Shockley).
    pub(crate) fn frobenius_number(&self, budget: &Budget) -> Result<&Int> {
        let core = self.core(budget)?;
        self.frobenius_number.get_or_compute(|| Ok(core.largest(budget)? - core.modulus()))
    }

    /// Of the semigroup over its gcd: (Σ Ap(S, m)) / m − (m − 1) / 2 (Selmer).
    pub(crate) fn genus(&self, budget: &Budget) -> Result<&Int> {
        let core = self.core(budget)?;
        let m = core.modulus();
        self.genus.get_or_compute(|| Ok((core.sum(budget)? - m * (m - 1) / 2) / m))
    }

    /// Of the semigroup over its gcd: the w − m for the maximal elements w of Ap(S, m) (§5 of the paper).
    pub(crate) fn pseudo_frobenius(&self, budget: &Budget) -> Result<&Integers> {
        let core = self.core(budget)?;
        self.pseudo_frobenius.get_or_compute(|| Ok(core.maximal(budget)?.scaled(&Int::ONE, &-core.modulus())))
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
