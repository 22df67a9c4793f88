//! Numerical semigroups: construction, membership and Apéry sets.

mod engine;
mod families;
mod gaps;
mod ideal;
mod invariants;
mod planner;
mod pseudo_frobenius;
mod tangent_cone;

use std::fmt;
use std::sync::Arc;

pub(crate) use engine::Engine;
pub use planner::Method;

use crate::cache::{Cached, CachedByKey};
use crate::order::AperyOrder;
use crate::{Budget, Error, Int, Integers, Result};

/// The most generators that a semigroup may have.
pub(crate) const MAX_GENERATORS: usize = 1_000_000;

/// The sums of some positive integers, its generators.
///
/// Nothing is computed until it is asked for, and what is computed is kept. Clones are cheap and share that.
/// The generators may have a common divisor; what needs finitely many gaps is then refused.
///
/// ```
/// let s = apery::NumericalSemigroup::new([7, 8, 9, 13])?;
/// assert_eq!(s.apery_set(7)?, [0, 8, 9, 13, 17, 18, 26]);
/// assert_eq!(s.frobenius_number()?, 19);
/// assert!(s.symmetric()? && s.contains(20)?);
/// # Ok::<(), apery::Error>(())
/// ```
///
/// # Errors
/// Every method that returns a [`Result`] fails if the [`Budget`] runs out. Those about gaps, the Frobenius number
/// and what is defined from them also fail if the generators have a common divisor.
#[derive(Clone)]
pub struct NumericalSemigroup {
    known: Arc<Known>,
    budget: Budget,
}

#[derive(Default)]
struct Known {
    generators: Vec<Int>,
    gcd: Int,
    method: Method,
    /// For the invariants: the distinct generators over their gcd, ascending, and the smallest as modulus.
    core: Cached<Engine>,
    /// For answers in terms of the generators as given.
    engines: CachedByKey<AperyOrder, Engine>,
    minimal: Cached<NumericalSemigroup>,
    minimal_generators: Cached<Vec<Int>>,
    frobenius_number: Cached<Int>,
    genus: Cached<Int>,
    pseudo_frobenius: Cached<Integers>,
}

impl NumericalSemigroup {
    /// The semigroup of these generators. They keep their order and repeats; zeros are dropped.
    ///
    /// # Errors
    /// If none is positive, one is negative, or there are more than a million.
    pub fn new(generators: impl IntoIterator<Item = impl Into<Int>>) -> Result<Self> {
        let generators: Vec<Int> =
            generators.into_iter().map(Into::into).filter(|a| !a.is_zero()).take(MAX_GENERATORS + 1).collect();
        check_count(generators.len())?;
        if let Some(negative) = generators.iter().find(|a| a.is_negative()) {
            return Err(Error::input(match generators.iter().find(|a| a.is_positive()) {
                Some(positive) => {
                    let (a, b) = (positive.brief(), negative.brief());
                    format!(
                        "the semigroup is not pointed: {}·{a} + {a}·({b}) = 0; generators must not be negative",
                        (-negative).brief()
                    )
                }
                None => format!(
                    "expected generators that are not negative, got {}; change all their signs",
                    negative.brief()
                ),
            }));
        }
        let known = Known { gcd: Int::gcd_of(&generators), generators, ..Known::default() };
        Ok(NumericalSemigroup { known: Arc::new(known), budget: Budget::new() })
    }

    /// The same semigroup, computing within `budget`. What is known already is kept.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        NumericalSemigroup { budget, ..self }
    }

    /// The same semigroup, computing by `method`.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        if method == self.known.method {
            return self;
        }
        let known = Known {
            generators: self.known.generators.clone(),
            gcd: self.known.gcd.clone(),
            method,
            ..Known::default()
        };
        NumericalSemigroup { known: Arc::new(known), ..self }
    }

    /// The generators as given, without zeros.
    pub fn generators(&self) -> &[Int] {
        &self.known.generators
    }

    /// The budget that computations run within.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The smallest positive element.
    pub fn multiplicity(&self) -> Int {
        self.generators().iter().min().cloned().unwrap_or_default()
    }

    /// The positive elements that are not sums of two others, ascending.
    pub fn minimal_generators(&self) -> Result<&[Int]> {
        let compute = || {
            let core = self.core()?;
            let all_below_a_sum = core.generators().last() < Some(&(core.modulus() * 2));
            let minimal =
                if all_below_a_sum { core.generators().to_vec() } else { core.minimal_generators(&self.budget)? };
            Ok(minimal.iter().map(|a| a * self.gcd()).collect())
        };
        self.known.minimal_generators.get_or_compute(compute).map(|generators| &generators[..])
    }

    /// The number of minimal generators.
    pub fn embedding_dimension(&self) -> Result<usize> {
        Ok(self.minimal_generators()?.len())
    }

    /// The same semigroup, with its minimal generators as generators.
    pub fn minimal(&self) -> Result<Self> {
        let generators = self.minimal_generators()?;
        if generators == self.generators() {
            return Ok(self.clone());
        }
        Ok(self.known.minimal.get_or_compute(|| self.sibling(generators))?.clone().with_budget(self.budget.clone()))
    }

    /// Whether `number` is an element.
    pub fn contains(&self, number: impl Into<Int>) -> Result<bool> {
        match number.into().div_exact(self.gcd()) {
            Some(number) => self.core()?.contains(&number, &self.budget),
            None => Ok(false),
        }
    }

    /// One way to write `number` in the generators, if it is an element.
    ///
    /// It takes as much of the smallest generator as it can, then of the next smallest, and so on.
    pub fn factorization(&self, number: impl Into<Int>) -> Result<Option<Vec<Int>>> {
        let Some(number) = number.into().div_exact(self.gcd()).filter(|n| !n.is_negative()) else { return Ok(None) };
        let core = self.core()?;
        let mut ascending = core.relaxed_normal_form(&number, &self.budget)?;
        let is_element = !ascending[0].is_negative();
        let mut take =
            |a: &Int| core.generators().binary_search(&(a / self.gcd())).map(|i| std::mem::take(&mut ascending[i]));
        Ok(is_element.then(|| self.generators().iter().map(|a| take(a).unwrap_or_default()).collect()))
    }

    /// The elements s for which s − `wrt` is none, ascending.
    ///
    /// # Errors
    /// If `wrt` is not a positive element, or the set is too large to list.
    pub fn apery_set(&self, wrt: impl Into<Int>) -> Result<Integers> {
        self.listed_apery_set(&wrt.into(), false)
    }

    /// The Apéry set in the order of the residues modulo `wrt`.
    ///
    /// # Errors
    /// As [`apery_set`](Self::apery_set).
    pub fn apery_set_by_residue(&self, wrt: impl Into<Int>) -> Result<Integers> {
        self.listed_apery_set(&wrt.into(), true)
    }

    /// The size of the Apéry set, without listing it.
    ///
    /// # Errors
    /// If `wrt` is not a positive element.
    pub fn apery_size(&self, wrt: impl Into<Int>) -> Result<Int> {
        let wrt = wrt.into();
        if wrt.is_positive() && (self.generators().contains(&wrt) || self.contains(&wrt)?) {
            return Ok(wrt / self.gcd());
        }
        Err(Error::input(format!("expected a nonzero element of {} for --wrt, got {}", self.brief(), wrt.brief())))
    }

    /// The first `count` elements of the Apéry set of the multiplicity, however large that set is.
    pub fn apery_set_start(&self, count: usize) -> Result<Integers> {
        let (multiplicity, minimal) = (self.multiplicity(), self.minimal_generators()?);
        let (mut found, mut next) = (Integers::default(), std::collections::BTreeSet::from([Int::ZERO]));
        // In ascending order, the first element to reach a residue is its Apéry element.
        let mut reached = rustc_hash::FxHashSet::default();
        while let Some(element) = next.pop_first().filter(|_| found.len() < count) {
            self.budget.check()?;
            if reached.insert(&element % &multiplicity) {
                next.extend(minimal[1..].iter().take(count).map(|a| a + &element));
                found.push(element);
            }
        }
        Ok(found)
    }

    fn listed_apery_set(&self, wrt: &Int, by_residue: bool) -> Result<Integers> {
        let (modulus, core) = (self.apery_size(wrt)?, self.core()?);
        let list = if modulus == *core.modulus() {
            core.list(by_residue, &self.budget)?
        } else {
            let others = core.generators().iter().filter(|a| **a != modulus);
            Engine::ascending([&modulus].into_iter().chain(others).cloned().collect(), 0, self.method())
                .list(by_residue, &self.budget)?
        };
        Ok(if *self.gcd() == 1 { list } else { list.scaled(self.gcd(), &Int::ZERO) })
    }

    pub(crate) fn gcd(&self) -> &Int {
        &self.known.gcd
    }

    pub(crate) fn method(&self) -> Method {
        self.known.method
    }

    /// Another semigroup, with this one's method and budget.
    pub(crate) fn sibling(&self, generators: impl IntoIterator<Item = impl Into<Int>>) -> Result<Self> {
        Ok(Self::new(generators)?.with_method(self.method()).with_budget(self.budget.clone()))
    }

    fn coprime_generators(&self) -> Vec<Int> {
        self.generators().iter().map(|a| a / self.gcd()).collect()
    }

    pub(crate) fn core(&self) -> Result<&Engine> {
        self.known.core.get_or_compute(|| {
            let mut generators = self.coprime_generators();
            generators.sort_unstable();
            generators.dedup();
            self.drop_evident_sums(&mut generators)?;
            Ok(Engine::ascending(generators, 0, self.method()))
        })
    }

    /// A staircase is out of reach for many generators, unless a few of them already give the rest.
    fn drop_evident_sums(&self, ascending: &mut Vec<Int>) -> Result<()> {
        const FEW: usize = 7;
        const MANY: usize = 12;
        let needs_staircase =
            self.method() == Method::Groebner || (self.method() == Method::Auto && ascending[0].bits() > 30);
        for count in (1..=FEW).filter(|_| needs_staircase) {
            if ascending.len() <= MANY {
                break;
            }
            let first = self.sibling(&ascending[..count])?;
            for generator in ascending.split_off(count) {
                if generator < &ascending[0] * 2 || !first.contains(&generator)? {
                    ascending.push(generator);
                }
            }
        }
        Ok(())
    }

    /// The engine for an Apéry ordering on the generators as given, over their gcd.
    pub(crate) fn engine(&self, order: AperyOrder) -> Result<Arc<Engine>> {
        self.known
            .engines
            .get_or_compute(&order, || Ok(Engine::new(self.coprime_generators(), order.clone(), self.method())))
    }

    /// The core engine, if there are finitely many gaps.
    pub(crate) fn cofinite(&self) -> Result<&Engine> {
        if *self.gcd() != 1 {
            let gcd = self.gcd().brief();
            let message = format!(
                "the generators of {} have gcd {gcd}, so there are infinitely many gaps; divide them by {gcd}",
                self.brief()
            );
            return Err(Error::input(message));
        }
        self.core()
    }

    /// The generators for a message: a long list is cut short.
    pub(crate) fn brief(&self) -> String {
        let shown: Vec<String> = self.generators().iter().take(8).map(Int::brief).collect();
        format!("⟨{}{}⟩", shown.join(", "), if self.generators().len() > shown.len() { ", …" } else { "" })
    }
}

pub(crate) fn check_count(generators: usize) -> Result<()> {
    match generators {
        0 => Err(Error::input("expected at least one nonzero generator")),
        1..=MAX_GENERATORS => Ok(()),
        _ => Err(Error::limit(
            "there are more generators than the limit of 10^6; leave out those that are sums of others",
        )),
    }
}

impl fmt::Display for NumericalSemigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "⟨{}⟩", self.generators().iter().map(Int::to_string).collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Debug for NumericalSemigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NumericalSemigroup").field(&self.generators()).finish()
    }
}
