//! Numerical semigroups: construction, membership and Apéry sets.

mod bases;
mod constructions;
mod curves;
mod decomposition;
mod descriptions;
mod families;
mod filtration;
mod gaps;
mod invariants;
mod orders;
mod pseudo_frobenius;
mod shape;
mod tangent_cone;

use std::fmt;
use std::sync::Arc;

use crate::base::cache::Cached;
use crate::base::limits::{MAX_GENERATORS, check_generator_count};
use crate::engine::{Engine, Numerical};
use crate::ring::Ring;
use crate::{Budget, Error, Int, Integers, Method, Result};

/// The sums of some positive integers, its generators.
///
/// Nothing is computed until it is asked for, and what is computed is kept. Clones are cheap and share that.
/// Two are equal if they have the same elements.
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

struct Known {
    engines: Arc<Numerical>,
    ring: Cached<Ring>,
    minimal: Cached<NumericalSemigroup>,
}

impl NumericalSemigroup {
    /// The semigroup of these generators. They keep their order and repeats; zeros are dropped.
    #[doc = example!(NumericalSemigroup::new(&[6, 0, 9, 20])?.generators() => [6, 9, 20])]
    ///
    /// # Errors
    /// If none is positive, one is negative, or there are more than a million.
    pub fn new(generators: impl IntoIterator<Item = impl Into<Int>>) -> Result<Self> {
        let generators: Vec<Int> =
            generators.into_iter().map(Into::into).filter(|a| !a.is_zero()).take(MAX_GENERATORS + 1).collect();
        check_generator_count(generators.len())?;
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
        Ok(Self::of(Numerical::new(generators), Budget::new()))
    }

    fn of(engines: Numerical, budget: Budget) -> Self {
        let known = Known { engines: Arc::new(engines), ring: Cached::default(), minimal: Cached::default() };
        NumericalSemigroup { known: Arc::new(known), budget }
    }

    /// The same semigroup, computing within `budget`. It keeps its method and what is known, unless the budget has
    /// another method.
    #[doc = example!(numerical [9, 6, 20, 15], s.with_budget(Budget::new().with_max_memory(1 << 30)).genus()? => 22)]
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        let method = budget.method().or(self.method());
        NumericalSemigroup { budget: budget.with_method(method), ..self.with_method(method) }
    }

    /// The same semigroup, computing by `method`.
    #[doc = example!(numerical [9, 6, 20, 15], s.with_method(Method::Groebner).genus()? => 22)]
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        if method == self.method() { self } else { self.afresh(self.budget.clone().with_method(method)) }
    }

    /// The same generators within just this budget, with nothing computed yet.
    pub(super) fn afresh(&self, budget: Budget) -> Self {
        Self::of(Numerical::new(self.generators().to_vec()), budget)
    }

    /// The same semigroup with what is known, for one attempt of a plan.
    pub(super) fn within(&self, budget: &Budget) -> Self {
        NumericalSemigroup { known: self.known.clone(), budget: budget.clone() }
    }

    /// The generators as given, without zeros.
    #[doc = example!(numerical [9, 6, 20, 15], s.generators() => [9, 6, 20, 15])]
    pub fn generators(&self) -> &[Int] {
        self.engines().generators()
    }

    /// The budget that computations run within.
    #[doc = example!(numerical [9, 6, 20, 15], s.budget().check().is_ok())]
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The method that it computes by.
    #[doc = example!(numerical [9, 6, 20, 15], s.method() => Method::Auto)]
    pub fn method(&self) -> Method {
        self.budget.method()
    }

    /// The greatest common divisor of the generators. There are finitely many gaps exactly if it is 1.
    #[doc = example!(numerical [4, 6], *s.gcd() => 2)]
    pub fn gcd(&self) -> &Int {
        self.engines().gcd()
    }

    /// The number of coordinates of an element, which is 1.
    #[doc = example!(numerical [9, 6, 20, 15], s.ambient_dimension() => 1)]
    pub fn ambient_dimension(&self) -> usize {
        1
    }

    /// The dimension of the cone, and of the semigroup ring, which is 1.
    #[doc = example!(numerical [9, 6, 20, 15], s.dimension() => 1)]
    pub fn dimension(&self) -> usize {
        1
    }

    /// The primitive vector on the one ray of the cone.
    #[doc = example!(numerical [9, 6, 20, 15], s.extreme_rays()? => [[1]])]
    pub fn extreme_rays(&self) -> Result<Vec<Vec<Int>>> {
        Ok(vec![vec![Int::ONE]])
    }

    /// Whether the extreme rays are linearly independent, as one ray is.
    #[doc = example!(numerical [9, 6, 20, 15], s.simplicial()?)]
    pub fn simplicial(&self) -> Result<bool> {
        Ok(true)
    }

    /// The smallest positive element.
    #[doc = example!(numerical [9, 6, 20, 15], s.multiplicity() => 6)]
    pub fn multiplicity(&self) -> Int {
        self.engines().multiplicity().clone()
    }

    /// The positive elements that are not sums of two others, ascending.
    #[doc = example!(numerical [9, 6, 20, 15], s.minimal_generators()? => [6, 9, 20])]
    pub fn minimal_generators(&self) -> Result<&[Int]> {
        self.engines().minimal_generators(&self.budget)
    }

    /// The number of minimal generators.
    #[doc = example!(numerical [9, 6, 20, 15], s.embedding_dimension()? => 3)]
    pub fn embedding_dimension(&self) -> Result<usize> {
        Ok(self.minimal_generators()?.len())
    }

    /// The same semigroup, with its minimal generators as generators.
    #[doc = example!(numerical [9, 6, 20, 15], s.minimal()?.generators() => [6, 9, 20])]
    pub fn minimal(&self) -> Result<Self> {
        let generators = self.minimal_generators()?;
        if generators == self.generators() {
            return Ok(self.clone());
        }
        let known = self.known.minimal.get_or_compute(|| self.sibling(generators))?.known.clone();
        Ok(NumericalSemigroup { known, budget: self.budget.clone() })
    }

    /// Whether `number` is an element.
    #[doc = example!(numerical [9, 6, 20, 15], s.contains(44)? && !s.contains(43)?)]
    pub fn contains(&self, number: impl Into<Int>) -> Result<bool> {
        self.engines().contains(&number.into(), &self.budget)
    }

    /// One way to write `number` in the generators, if it is an element.
    ///
    /// It takes as much of the smallest generator as it can, then of the next smallest, and so on.
    #[doc = example!(numerical [9, 6, 20, 15], s.factorization(44)?.unwrap() => [0, 4, 1, 0])]
    pub fn factorization(&self, number: impl Into<Int>) -> Result<Option<Vec<Int>>> {
        self.engines().factorization(&number.into(), &self.budget)
    }

    /// The elements s for which s − `wrt` is none, ascending.
    #[doc = example!(numerical [9, 6, 20, 15], s.apery_set(6)? => [0, 9, 20, 29, 40, 49])]
    ///
    /// # Errors
    /// If `wrt` is not a positive element, or the set is too large to list.
    pub fn apery_set(&self, wrt: impl Into<Int>) -> Result<Integers> {
        self.listed_apery_set(&wrt.into(), false)
    }

    /// The Apéry set in the order of the residues modulo `wrt`.
    #[doc = example!(numerical [9, 6, 20, 15], s.apery_set_by_residue(6)? => [0, 49, 20, 9, 40, 29])]
    ///
    /// # Errors
    /// As [`apery_set`](Self::apery_set).
    pub fn apery_set_by_residue(&self, wrt: impl Into<Int>) -> Result<Integers> {
        self.listed_apery_set(&wrt.into(), true)
    }

    /// The size of the Apéry set, without listing it.
    #[doc = example!(numerical [9, 6, 20, 15], s.apery_size(29)? => 29)]
    ///
    /// # Errors
    /// If `wrt` is not a positive element.
    pub fn apery_size(&self, wrt: impl Into<Int>) -> Result<Int> {
        let wrt = wrt.into();
        if wrt.is_positive() && (self.generators().contains(&wrt) || self.contains(&wrt)?) {
            return Ok(wrt / self.gcd());
        }
        let message = format!("expected a nonzero element of {}, got {}", self.engines().brief(), wrt.brief());
        Err(Error::input(message).about("wrt"))
    }

    /// The first `count` elements of the Apéry set of the multiplicity, however large that set is.
    #[doc = example!(numerical [9, 6, 20, 15], s.apery_set_start(3)? => [0, 9, 20])]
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
            Engine::ascending([&modulus].into_iter().chain(others).cloned().collect(), 0)
                .list(by_residue, &self.budget)?
        };
        Ok(if *self.gcd() == 1 { list } else { list.scaled(self.gcd(), &Int::ZERO) })
    }

    pub(crate) fn engines(&self) -> &Numerical {
        &self.known.engines
    }

    pub(super) fn ring(&self) -> Result<&Ring> {
        self.known.ring.get_or_compute(|| Ring::numerical(self.known.engines.clone()))
    }

    /// The semigroup whose ring gives the invariants of factorizations.
    pub(super) fn atomic(&self) -> Result<Self> {
        self.minimal()
    }

    /// Another semigroup, with this one's method and budget.
    pub(crate) fn sibling(&self, generators: impl IntoIterator<Item = impl Into<Int>>) -> Result<Self> {
        Ok(NumericalSemigroup { budget: self.budget.clone(), ..Self::new(generators)? })
    }

    fn core(&self) -> Result<&Engine> {
        self.engines().core(&self.budget)
    }

    /// The engines, if there are finitely many gaps.
    pub(crate) fn cofinite(&self) -> Result<&Numerical> {
        if *self.gcd() != 1 {
            let gcd = self.gcd().brief();
            let message = format!(
                "the generators of {} have gcd {gcd}, so there are infinitely many gaps; divide them by {gcd}",
                self.engines().brief()
            );
            return Err(Error::input(message));
        }
        Ok(self.engines())
    }

    /// The engine of the Apéry set of the multiplicity, if there are finitely many gaps.
    fn cofinite_core(&self) -> Result<&Engine> {
        self.cofinite()?.core(&self.budget)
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
