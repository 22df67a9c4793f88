//! Pointed affine semigroups: construction, cones, membership and Apéry sets (§4 of the paper).

mod ideal;
mod table;

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use crate::cache::{Cached, CachedByKey};
use crate::groebner::Toric;
use crate::int::dot;
use crate::lattice::cone::{self, Pointedness};
use crate::lattice::independent;
use crate::numerical::{MAX_GENERATORS, check_count};
use crate::order::AperyOrder;
use crate::standard::Standard;
use crate::{Budget, Element, Error, Int, Method, Order, Result, Vectors};

/// The sums of some integer vectors, its generators, whose cone holds no line.
///
/// Nothing but that is checked until it is asked for, and what is computed is kept. Clones are cheap and share it.
///
/// ```
/// let s = apery::AffineSemigroup::new([[4, 0], [3, 1], [1, 3], [0, 4]])?;
/// let lambda = s.default_lambda()?;
/// assert_eq!(s.apery_set(&lambda)?.entries(), &[0, 0, 1, 3, 2, 6, 3, 1, 6, 2]);
/// assert!(!s.contains([2, 2])?);
/// # Ok::<(), apery::Error>(())
/// ```
///
/// # Errors
/// Every method that returns a [`Result`] fails if the [`Budget`] runs out, or a vector has the wrong dimension.
#[derive(Clone)]
pub struct AffineSemigroup {
    known: Arc<Known>,
    method: Method,
    budget: Budget,
}

struct Known {
    toric: Arc<Toric>,
    rays: Cached<Vec<Vec<Int>>>,
    staircases: CachedByKey<AperyOrder, Standard>,
    minimal: Cached<Option<AffineSemigroup>>,
    depth: Cached<usize>,
}

impl AffineSemigroup {
    /// The semigroup of these generators. They keep their order and repeats; zero vectors are dropped.
    ///
    /// # Errors
    /// If the dimensions differ, all generators are zero, there are more than a million, or some sum to zero.
    pub fn new(generators: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Int>>>) -> Result<Self> {
        let vectors = generators.into_iter().map(|a| a.into_iter().map(Into::into).collect());
        Self::within(vectors.take(2 * MAX_GENERATORS).collect(), Budget::new())
    }

    pub(crate) fn within(mut generators: Vec<Vec<Int>>, budget: Budget) -> Result<Self> {
        if let Some(odd) = generators.iter().find(|a| a.len() != generators[0].len()) {
            let (first, odd) = (brief(&generators[0]), brief(odd));
            return Err(Error::input(format!(
                "the generators must have one dimension, but {first} and {odd} differ in it"
            )));
        }
        generators.retain(|a| !a.iter().all(Int::is_zero));
        check_count(generators.len())?;
        let degrees = match cone::pointedness(&generators, &budget)? {
            Pointedness::Grading(grading) => generators.iter().map(|a| dot(a, &grading)).collect(),
            Pointedness::ZeroSum(coefficients) => {
                let terms = coefficients.iter().zip(&generators).filter(|(c, _)| !c.is_zero());
                let terms: Vec<String> = terms
                    .map(|(c, a)| if *c == 1 { brief(a) } else { format!("{}·{}", c.brief(), brief(a)) })
                    .collect();
                return Err(Error::input(format!(
                    "the cone is not pointed: {} = 0; leave out one of these generators",
                    terms.join(" + ")
                )));
            }
        };
        let (rays, staircases, minimal, depth) = Default::default();
        let known = Known { toric: Arc::new(Toric::new(generators, degrees)), rays, staircases, minimal, depth };
        Ok(AffineSemigroup { known: Arc::new(known), method: Method::Auto, budget })
    }

    /// The same semigroup, computing within `budget`. What is known already is kept.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        AffineSemigroup { budget, ..self }
    }

    /// The same semigroup, finding Apéry sets by `method` where there is a choice: a table holds only small Apéry
    /// sets of simplicial semigroups of dimension up to 4, with up to 31 generators outside Λ.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        AffineSemigroup { method, ..self }
    }

    /// The generators as given, without zeros.
    pub fn generators(&self) -> &[Vec<Int>] {
        self.toric().generators()
    }

    /// The budget that computations run within.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The dimension of the cone, and of the semigroup ring.
    pub fn dimension(&self) -> usize {
        independent(self.generators(), 0..self.generators().len()).len()
    }

    /// The primitive integer vector on each extreme ray of the cone, sorted.
    pub fn extreme_rays(&self) -> Result<&[Vec<Int>]> {
        self.known.rays.get_or_compute(|| cone::extreme_rays(self.generators(), &self.budget)).map(|rays| &rays[..])
    }

    /// Whether the extreme rays are linearly independent.
    pub fn simplicial(&self) -> Result<bool> {
        Ok(self.extreme_rays()?.len() == self.dimension())
    }

    /// The smallest generator on each extreme ray, sorted.
    pub fn default_lambda(&self) -> Result<Vec<Vec<Int>>> {
        let mut ascending: Vec<(&Int, &Vec<Int>)> = self.toric().degrees().iter().zip(self.generators()).collect();
        ascending.sort_unstable();
        let mut rays: BTreeSet<&Vec<Int>> = self.extreme_rays()?.iter().collect();
        let smallest = ascending.into_iter().map(|(_, a)| a).filter(|a| rays.remove(&cone::primitive(a)));
        Ok(smallest.cloned().collect::<BTreeSet<_>>().into_iter().collect())
    }

    /// The nonzero elements that are not sums of two others, sorted.
    pub fn minimal_generators(&self) -> Result<Vec<Vec<Int>>> {
        let mut minimal = self.minimal_in_any_order()?.generators().to_vec();
        minimal.sort_unstable();
        Ok(minimal)
    }

    /// The same semigroup, with its minimal generators as generators.
    pub fn minimal(&self) -> Result<Self> {
        let generators = self.minimal_generators()?;
        if generators == self.generators() { Ok(self.clone()) } else { Self::within(generators, self.budget.clone()) }
    }

    pub(crate) fn minimal_in_any_order(&self) -> Result<Self> {
        let smaller = self.known.minimal.get_or_compute(|| {
            let mut minimal: BTreeSet<&Vec<Int>> = self.generators().iter().collect();
            let degrees = self.toric().degrees();
            if degrees.iter().max() >= degrees.iter().min().map(|least| least * 2).as_ref() {
                // A generator that is a sum is one whole side of some binomial in every Gröbner basis.
                for vector in self.default_staircase()?.basis.vectors().iter() {
                    for sign in [1, -1] {
                        let length = |sign: i64| vector.iter().map(|e| (e * sign).max(Int::ZERO)).sum::<Int>();
                        if let Some(only) =
                            vector.iter().position(|e| *e == sign).filter(|_| length(sign) == 1 && length(-sign) > 1)
                        {
                            minimal.remove(&self.generators()[only]);
                        }
                    }
                }
            }
            let is_smaller = minimal.len() < self.generators().len();
            is_smaller.then(|| Self::within(minimal.into_iter().cloned().collect(), self.budget.clone())).transpose()
        })?;
        Ok(smaller.as_ref().unwrap_or(self).clone().with_budget(self.budget.clone()))
    }

    /// Whether `vector` is an element.
    pub fn contains(&self, vector: impl IntoIterator<Item = impl Into<Int>>) -> Result<bool> {
        Ok(self.factorization(vector)?.is_some())
    }

    /// One way to write `vector` in the generators, if it is an element: its standard monomial.
    pub fn factorization(&self, vector: impl IntoIterator<Item = impl Into<Int>>) -> Result<Option<Vec<Int>>> {
        let vector: Vec<Int> = vector.into_iter().map(Into::into).collect();
        self.check_dimension(&vector)?;
        self.toric().factorization(&vector, &self.apery_order(&Order::apery())?.term_order(), &self.budget)
    }

    /// The elements s for which no s − λ with λ in `lambda` is one, sorted.
    ///
    /// # Errors
    /// If `lambda` is not a list of nonzero elements that spans the cone, or the set is too large to list.
    pub fn apery_set(&self, lambda: &[Vec<Int>]) -> Result<Vectors> {
        self.by_either_engine(lambda, table::Table::elements, Standard::elements)
    }

    /// The size of the Apéry set, without listing it.
    ///
    /// # Errors
    /// If `lambda` is not a list of nonzero elements that spans the cone.
    pub fn apery_size(&self, lambda: &[Vec<Int>]) -> Result<Int> {
        self.by_either_engine(
            lambda,
            |table, most, budget| Ok(table.size(most, budget)?.map(Int::from)),
            Standard::size,
        )
    }

    /// Answers for the Apéry set of any elements: those that are no generators become further ones. Neither engine's
    /// time is known in advance, so they race. The table, which waits on memory, would gain nothing from more threads.
    fn by_either_engine<R: Send>(
        &self,
        lambda: &[Vec<Int>],
        by_table: impl FnOnce(&table::Table, usize, &Budget) -> Result<Option<R>> + Send,
        by_staircase: impl FnOnce(&Standard, &Budget) -> Result<R> + Send,
    ) -> Result<R> {
        let mut generators = self.generators().to_vec();
        for vector in lambda.iter().filter(|vector| !self.generators().contains(vector)) {
            if !self.contains(vector)? || vector.iter().all(Int::is_zero) {
                return Err(Error::input(format!(
                    "expected nonzero elements of the semigroup for --wrt, got {}",
                    brief(vector)
                )));
            }
            generators.push(vector.clone());
        }
        let extended = if generators.len() == self.generators().len() {
            self.clone()
        } else {
            Self::within(generators, self.budget.clone())?
        };
        let order = extended.apery_order(&Order::apery().wrt(lambda.iter().cloned()))?;
        let inner = extended.generators().len() - order.lambda.len();
        let most = match self.method {
            Method::Table => usize::MAX,
            Method::Auto if self.known.staircases.first().is_none() => {
                60 * 3usize.pow(inner.min(16) as u32) * order.lambda.len()
            }
            _ => 0,
        };
        let lambda: Vec<Vec<Int>> = order.lambda.iter().map(|&i| extended.generators()[i].clone()).collect();
        let staircase =
            |budget: &Budget| by_staircase(&*extended.clone().with_budget(budget.clone()).standard(&order)?, budget);
        let may_fit = most > 0 && lambda.len() == self.dimension();
        let table = may_fit
            .then(|| table::Table::new(extended.generators(), &lambda, most / 2, &self.budget))
            .transpose()?
            .flatten();
        match table {
            None => staircase(&self.budget),
            Some(table) if self.method == Method::Auto && table.is_large() => {
                self.budget.race(|budget| by_table(&table, most, budget), staircase)
            }
            // The staircase may need less memory; any other failure it meets again.
            Some(table) => {
                by_table(&table, most, &self.budget).ok().flatten().map_or_else(|| staircase(&self.budget), Ok)
            }
        }
    }

    pub(crate) fn toric(&self) -> &Arc<Toric> {
        &self.known.toric
    }

    pub(crate) fn cached_depth(&self) -> &Cached<usize> {
        &self.known.depth
    }

    pub(crate) fn standard(&self, order: &AperyOrder) -> Result<Arc<Standard>> {
        self.known.staircases.get_or_compute(order, || {
            Standard::new(self.toric().clone(), &order.term_order(), &order.lambda, &self.budget)
        })
    }

    pub(crate) fn default_staircase(&self) -> Result<Arc<Standard>> {
        self.standard(&self.apery_order(&Order::apery())?)
    }

    /// The Apéry ordering that `order` names; for another kind of order, the default one.
    pub(crate) fn apery_order(&self, order: &Order) -> Result<AperyOrder> {
        let lambda = match order.given_wrt() {
            Some(given) => given.iter().map(Element::coordinates).map(<[Int]>::to_vec).collect(),
            None => self.default_lambda()?,
        };
        let place = |vector: &Vec<Int>| {
            self.check_dimension(vector)?;
            let copies = (0..self.generators().len()).filter(|&i| self.generators()[i] == *vector);
            order.place_among(copies).ok_or_else(|| {
                Error::input(format!("expected generators of the semigroup for --wrt, got {}", brief(vector)))
            })
        };
        let places = lambda.iter().map(place).collect::<Result<Vec<_>>>()?;
        let covered: BTreeSet<Vec<Int>> = lambda.iter().map(|vector| cone::primitive(vector)).collect();
        if let Some(ray) = self.extreme_rays()?.iter().find(|ray| !covered.contains(*ray)) {
            let message = format!(
                "the cone of Λ is smaller than that of the semigroup: it misses the ray of {}; add an element on that ray to --wrt",
                brief(ray)
            );
            return Err(Error::input(message));
        }
        order.apery_ordering(places, self.generators().len())
    }

    pub(crate) fn ambient_dimension(&self) -> usize {
        self.generators()[0].len()
    }

    pub(crate) fn check_dimension(&self, vector: &[Int]) -> Result<()> {
        match self.ambient_dimension() {
            dimension if dimension == vector.len() => Ok(()),
            dimension => {
                Err(Error::input(format!("expected a vector of dimension {dimension}, got {}", brief(vector))))
            }
        }
    }
}

/// A vector for a message.
fn brief(vector: &[Int]) -> String {
    let shown: Vec<String> = vector.iter().take(32).map(Int::brief).collect();
    format!("({}{})", shown.join(", "), if vector.len() > shown.len() { ", …" } else { "" })
}

impl fmt::Display for AffineSemigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "⟨{}⟩",
            self.generators().iter().map(|a| Element::Vector(a.clone()).to_string()).collect::<Vec<_>>().join(", ")
        )
    }
}

impl fmt::Debug for AffineSemigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AffineSemigroup").field(&self.generators()).finish()
    }
}
