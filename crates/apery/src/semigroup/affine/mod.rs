//! Pointed affine semigroups: construction, cones, membership and Apéry sets (§4 of the paper).

mod bases;
mod cones;

use std::fmt;
use std::sync::Arc;

use crate::base::cache::Cached;
use crate::base::limits::MAX_GENERATORS;
use crate::engine::Affine;
use crate::ring::Ring;
use crate::{Budget, Element, Int, Method, Result, Vectors};

/// The sums of some integer vectors, its generators, whose cone holds no line.
///
/// Nothing but that is checked until it is asked for, and what is computed is kept. Clones are cheap and share it.
/// Two are equal if they have the same elements.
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
    budget: Budget,
}

struct Known {
    engines: Arc<Affine>,
    ring: Ring,
    origin: Origin,
    minimal_generators: Cached<Vec<Vec<Int>>>,
    minimal: Cached<AffineSemigroup>,
}

/// What the construction of a semigroup has shown of its generators.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Any,
    /// They are minimal, and sorted.
    Minimal,
    /// They are the sorted Hilbert basis of a cone, so the semigroup is normal.
    HilbertBasis,
}

impl AffineSemigroup {
    /// The semigroup of these generators. They keep their order and repeats; zero vectors are dropped.
    #[doc = example!(AffineSemigroup::new(&[[2, 0], [0, 0], [1, 1]])?.to_string() => "⟨(2, 0), (1, 1)⟩")]
    ///
    /// # Errors
    /// If the dimensions differ, all generators are zero, there are more than a million, or some sum to zero.
    pub fn new(generators: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Int>>>) -> Result<Self> {
        let vectors = generators.into_iter().map(|a| a.into_iter().map(Into::into).collect::<Vec<Int>>());
        // The first vector stays even if it is zero, for its dimension.
        let mut dimension = None;
        let counts = |a: &Vec<Int>| dimension.replace(a.len()) != Some(a.len()) || !a.iter().all(Int::is_zero);
        Self::within(vectors.filter(counts).take(MAX_GENERATORS + 2).collect(), Budget::new())
    }

    pub(crate) fn within(generators: Vec<Vec<Int>>, budget: Budget) -> Result<Self> {
        Ok(Self::of(Affine::new(generators, &budget)?, Origin::Any, budget))
    }

    fn of(engines: Affine, origin: Origin, budget: Budget) -> Self {
        let minimal_generators = Cached::default();
        if origin != Origin::Any {
            minimal_generators.get_or_init(|| engines.generators().to_vec());
        }
        if origin == Origin::HilbertBasis {
            engines.hole.get_or_init(|| None);
        }
        let engines = Arc::new(engines);
        let ring = Ring::affine(engines.clone());
        let known = Known { engines, ring, origin, minimal_generators, minimal: Cached::default() };
        AffineSemigroup { known: Arc::new(known), budget }
    }

    /// The same generators within just this budget, with nothing computed since their construction.
    pub(super) fn afresh(&self, budget: Budget) -> Self {
        Self::of(self.engines().afresh(), self.known.origin, budget)
    }

    /// The same semigroup, computing within `budget`. It keeps its method and what is known, unless the budget has
    /// another method.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.with_budget(Budget::new().with_max_memory(1 << 30)).depth()? => 1)]
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        let method = budget.method().or(self.method());
        AffineSemigroup { budget: budget.with_method(method), ..self.with_method(method) }
    }

    /// The same semigroup, computing by `method`. A table holds only small Apéry sets of simplicial semigroups.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.with_method(Method::Table).method() => Method::Table)]
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        if method == self.method() { self } else { self.afresh(self.budget.clone().with_method(method)) }
    }

    /// The generators as given, without zeros.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.generators()[1] => [3, 1])]
    pub fn generators(&self) -> &[Vec<Int>] {
        self.engines().generators()
    }

    /// The budget that computations run within.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.budget().check().is_ok())]
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The method that it computes by.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.method() => Method::Auto)]
    pub fn method(&self) -> Method {
        self.budget.method()
    }

    /// The number of coordinates of an element.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.ambient_dimension() => 2)]
    pub fn ambient_dimension(&self) -> usize {
        self.engines().ambient_dimension()
    }

    /// The dimension of the cone, and of the semigroup ring. It does not heed the budget; the field of this name does.
    #[doc = example!(affine [[1, 1], [2, 2]], s.dimension() => 1)]
    pub fn dimension(&self) -> usize {
        self.engines().toric().rank(&Budget::unlimited()).expect("nothing limits it")
    }

    /// The primitive integer vector on each extreme ray of the cone, sorted.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.extreme_rays()? => [[0, 1], [1, 0]])]
    pub fn extreme_rays(&self) -> Result<&[Vec<Int>]> {
        self.engines().extreme_rays(&self.budget)
    }

    /// Whether the extreme rays are linearly independent.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.simplicial()?)]
    pub fn simplicial(&self) -> Result<bool> {
        self.engines().simplicial(&self.budget)
    }

    /// The smallest generator on each extreme ray, sorted.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.default_lambda()? => [[0, 4], [4, 0]])]
    pub fn default_lambda(&self) -> Result<Vec<Vec<Int>>> {
        self.engines().default_lambda(&self.budget)
    }

    /// The nonzero elements that are not sums of two others, sorted.
    #[doc = example!(affine [[1, 0], [1, 1], [0, 1]], s.minimal_generators()? => [[0, 1], [1, 0]])]
    pub fn minimal_generators(&self) -> Result<Vec<Vec<Int>>> {
        self.known.minimal_generators.get_or_compute(|| self.engines().minimal_generators(&self.budget)).cloned()
    }

    /// The number of minimal generators.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.embedding_dimension()? => 4)]
    pub fn embedding_dimension(&self) -> Result<usize> {
        Ok(self.minimal_generators()?.len())
    }

    /// The same semigroup, with its minimal generators as generators.
    #[doc = example!(affine [[1, 0], [1, 1], [0, 1]], s.minimal()?.generators() => [[0, 1], [1, 0]])]
    pub fn minimal(&self) -> Result<Self> {
        let generators = self.minimal_generators()?;
        if generators == self.generators() {
            return Ok(self.clone());
        }
        let known = self.known.minimal.get_or_compute(|| Self::within(generators, self.budget.clone()))?.known.clone();
        Ok(AffineSemigroup { known, ..self.clone() })
    }

    /// Whether `vector` is an element.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], !s.contains([2, 2])?)]
    pub fn contains(&self, vector: impl IntoIterator<Item = impl Into<Int>>) -> Result<bool> {
        self.engines().contains(&vector.into_iter().map(Into::into).collect::<Vec<_>>(), &self.budget)
    }

    /// One way to write `vector` in the generators, if it is an element: its standard monomial.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.factorization([10, 2])?.unwrap() => [1, 2, 0, 0])]
    pub fn factorization(&self, vector: impl IntoIterator<Item = impl Into<Int>>) -> Result<Option<Vec<Int>>> {
        self.engines().factorization(&vector.into_iter().map(Into::into).collect::<Vec<_>>(), None, &self.budget)
    }

    /// The elements s for which no s − λ with λ in `lambda` is one, sorted.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.apery_set(&s.default_lambda()?)?.to_vec() => [[0, 0], [1, 3], [2, 6], [3, 1], [6, 2]])]
    ///
    /// # Errors
    /// If `lambda` is not a list of nonzero elements that spans the cone, or the set is too large to list.
    pub fn apery_set(&self, lambda: &[Vec<Int>]) -> Result<Vectors> {
        self.engines().check_elements(lambda, &self.budget)?;
        self.engines().apery_set(lambda, &self.budget)
    }

    /// The size of the Apéry set, without listing it.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.apery_size(&s.default_lambda()?)? => 5)]
    ///
    /// # Errors
    /// If `lambda` is not a list of nonzero elements that spans the cone.
    pub fn apery_size(&self, lambda: &[Vec<Int>]) -> Result<Int> {
        self.engines().check_elements(lambda, &self.budget)?;
        self.engines().apery_size(lambda, &self.budget)
    }

    /// The degrees of a minimal presentation, sorted.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.betti_elements()?.to_vec() => [[3, 9], [4, 4], [6, 6], [9, 3]])]
    pub fn betti_elements(&self) -> Result<Vectors> {
        let elements = self.atomic()?.markov_basis()?.1;
        Ok(Vectors::from_rows(self.ambient_dimension(), elements.iter().map(|element| element.coordinates().to_vec())))
    }

    pub(crate) fn engines(&self) -> &Affine {
        &self.known.engines
    }

    pub(super) fn ring(&self) -> Result<&Ring> {
        Ok(&self.known.ring)
    }

    /// The same semigroup by its minimal generators in any order, so that what is known is kept where it can be.
    pub(super) fn atomic(&self) -> Result<Self> {
        if self.embedding_dimension()? == self.generators().len() { Ok(self.clone()) } else { self.minimal() }
    }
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
