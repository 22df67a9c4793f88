//! Lattices of relations, which need not be those of a semigroup.

use std::fmt;
use std::sync::Arc;

use crate::base::cache::Cached;
use crate::base::int::{brief, unit_vector};
use crate::cone::{self, Pointedness};
use crate::engine::Affine;
use crate::groebner::Toric;
use crate::lattice::{Echelon, Sublattice, kernel, transposed};
use crate::ring::Ring;
use crate::{Budget, Error, GroebnerBasis, Int, Order, Result, Vectors};

/// A subgroup of Z^n, saturated or not. It stands for the ideal of the y^u − y^v with u − v in it.
///
/// ```
/// let lattice = apery::Lattice::new([[2, 1, -3], [-1, 3, -2]])?;
/// assert_eq!(lattice.graver_basis()?.len(), 9);
/// assert_eq!(lattice.markov_basis()?.len(), 3);
/// # Ok::<(), apery::Error>(())
/// ```
///
/// # Errors
/// Every method that returns a [`Result`] fails if the [`Budget`] runs out.
#[derive(Clone)]
pub struct Lattice {
    /// As given: vectors that span it, or those whose relations it is.
    vectors: Arc<[Vec<Int>]>,
    is_kernel: bool,
    budget: Budget,
    /// The semigroup of its saturation, with only its own relations.
    ideal: Arc<Cached<(Arc<Affine>, Ring)>>,
}

impl Lattice {
    /// The integer combinations of `vectors`, which need not be independent.
    #[doc = example!(Lattice::new([[2, -2], [4, -4]])?.graver_basis()?.to_vec() => [[2, -2]])]
    ///
    /// # Errors
    /// If there is no vector, or they differ in length.
    pub fn new(vectors: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Int>>>) -> Result<Self> {
        Self::of(vectors.into_iter().map(|a| a.into_iter().map(Into::into).collect()).collect(), false)
    }

    /// The integer relations among `vectors`. Their cone need not be pointed, and zero vectors are kept.
    #[doc = example!(Lattice::relations([[2], [-3]])?.graver_basis()?.to_vec() => [[3, 2]])]
    ///
    /// # Errors
    /// If there is no vector, or they differ in length.
    pub fn relations(vectors: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Int>>>) -> Result<Self> {
        Self::of(vectors.into_iter().map(|a| a.into_iter().map(Into::into).collect()).collect(), true)
    }

    pub(super) fn of_relations(generators: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        Ok(Self::of(generators.to_vec(), true)?.with_budget(budget.clone()))
    }

    pub(crate) fn of(vectors: Vec<Vec<Int>>, is_kernel: bool) -> Result<Self> {
        if vectors.first().is_none_or(|first| first.is_empty() || vectors.iter().any(|a| a.len() != first.len())) {
            return Err(Error::input("expected a lattice as a list of vectors of one dimension"));
        }
        Ok(Lattice { vectors: vectors.into(), is_kernel, budget: Budget::new(), ideal: Arc::default() })
    }

    /// The same lattice, computed afresh within `budget` and by its method.
    #[doc = example!(Lattice::new([[1, -1]])?.with_budget(Budget::new().with_max_memory(1 << 30)).width() => 2)]
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Lattice { budget, ideal: Arc::default(), ..self }
    }

    /// The vectors that it was given by.
    #[doc = example!(Lattice::new([[1, -1]])?.vectors() => [[1, -1]])]
    pub fn vectors(&self) -> &[Vec<Int>] {
        &self.vectors
    }

    /// Whether it is the relations among those vectors, and not their span.
    #[doc = example!(Lattice::relations([[2], [-3]])?.is_relations() => true)]
    pub fn is_relations(&self) -> bool {
        self.is_kernel
    }

    /// The number of coordinates.
    #[doc = example!(Lattice::relations([[2], [-3]])?.width() => 2)]
    pub fn width(&self) -> usize {
        if self.is_kernel { self.vectors.len() } else { self.vectors[0].len() }
    }

    pub(crate) fn basis(&self) -> Result<Vec<Vec<Int>>> {
        if self.is_kernel {
            kernel(&transposed(&self.vectors), self.width(), &self.budget)
        } else {
            Echelon::basis_of(&self.vectors, &self.budget)
        }
    }

    /// The nonzero vectors that are no sums of two with the same signs, each with its first nonzero entry positive,
    /// sorted.
    #[doc = example!(Lattice::relations([[2], [2], [-4]])?.graver_basis()?.len() => 4)]
    pub fn graver_basis(&self) -> Result<Vectors> {
        cone::graver_basis(&self.basis()?, self.width(), &self.budget)
    }

    /// Those of the Graver basis whose support is minimal.
    #[doc = example!(Lattice::new([[2, 1, -3], [-1, 3, -2]])?.circuits()?.get(0).unwrap() => [0, 7, -7])]
    pub fn circuits(&self) -> Result<Vectors> {
        let (basis, width, budget) = (self.basis()?, self.width(), &self.budget);
        if self.is_kernel || basis.is_empty() {
            return cone::circuits(&basis, width, budget);
        }
        let saturation = kernel(&kernel(&basis, width, budget)?, width, budget)?;
        let lattice = Sublattice::new(basis, budget)?;
        let circuits = cone::circuits(&saturation, width, budget)?;
        Vectors::from_rows(width, circuits.iter().map(|circuit| lattice.least_multiple(&circuit))).sorted(budget)
    }

    /// Minimal generators of its ideal, each as its lead minus its trail.
    #[doc = example!(Lattice::new([[2, -2]])?.markov_basis()?.to_vec() => [[-2, 2]])]
    ///
    /// # Errors
    /// If it holds a vector ≥ 0 other than 0.
    pub fn markov_basis(&self) -> Result<Vectors> {
        Ok(self.ideal()?.1.own_presentation(&self.budget)?.0)
    }

    /// The reduced Gröbner basis of its ideal. An order matrix has a column for each coordinate. The Apéry ordering is
    /// that of the semigroup whose relations are the saturation of the lattice.
    #[doc = example!(Lattice::new([[2, -2]])?.groebner_basis(&Order::lex())?.vectors().to_vec() => [[2, -2]])]
    ///
    /// # Errors
    /// If it holds a vector ≥ 0 other than 0, or `order` names generators or does not fit.
    pub fn groebner_basis(&self, order: &Order) -> Result<GroebnerBasis> {
        if order.given_wrt().is_some() {
            return Err(Error::input("a lattice has no generators to take an Apéry set for").about("wrt"));
        }
        let (engines, budget) = (&self.ideal()?.0, &self.budget);
        let order = match order.general(0, self.width())? {
            Some(general) => general,
            None => engines.apery_order(order, budget)?.term_order(),
        };
        let basis = engines.toric().basis(&order, budget)?;
        GroebnerBasis::new(basis.vectors().clone(), order, engines.toric().degrees(), budget)
    }

    pub(crate) fn toric(&self) -> Result<&Arc<Toric>> {
        Ok(self.ideal()?.0.toric())
    }

    fn ideal(&self) -> Result<&(Arc<Affine>, Ring)> {
        self.ideal.get_or_compute(|| {
            let (basis, width, budget) = (self.basis()?, self.width(), &self.budget);
            // The engines look for structure in the vectors as they were given.
            let forms = if self.is_kernel { transposed(&self.vectors) } else { kernel(&basis, width, budget)? };
            let generators = transposed(&forms);
            let lattice = if basis.is_empty() { None } else { Some(Sublattice::new(basis, budget)?) };
            let pointedness = match forms.is_empty() {
                true => Pointedness::ZeroSum(unit_vector(0, width)),
                false => cone::pointedness(&generators, budget)?,
            };
            if let (Pointedness::ZeroSum(relation), Some(lattice)) = (pointedness, &lattice) {
                return Err(Error::input(format!(
                    "the lattice holds {}, which is ≥ 0, so its ideal has no positive grading; only its Graver basis and \
                     its circuits need none",
                    brief(&lattice.least_multiple(&relation))
                )));
            }
            let mut engines = Affine::new(generators, budget)?;
            let saturation = if self.is_kernel { Vec::new() } else { kernel(&forms, width, budget)? };
            if let Some(lattice) = lattice.filter(|own| saturation.iter().any(|v| own.least_multiple(v) != *v)) {
                engines = engines.restricted_to(lattice);
            }
            let engines = Arc::new(engines);
            Ok((engines.clone(), Ring::affine(engines)))
        })
    }
}

impl fmt::Debug for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple(if self.is_kernel { "Lattice::relations" } else { "Lattice" }).field(&self.vectors).finish()
    }
}
