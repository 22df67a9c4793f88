//! The cone of a semigroup, which may be known before its generators are.

use std::sync::Arc;

use crate::base::bytes::Bytes;
use crate::base::cache::Cached;
use crate::base::int::{unit_vector, width_of};
use crate::cone::{Shape, System};
use crate::{AffineSemigroup, Budget, Error, Int, Integers, Result, Semigroup, Vectors};

/// The most m for [`Cone::kunz`], whose inequalities have about m³/2 entries.
const MOST_KUNZ_MULTIPLICITY: usize = 200;

/// A pointed rational cone, and the semigroup that spans it.
///
/// A semigroup that is given by a cone or a system has a Hilbert basis to find. Nothing here needs that but
/// [`Cone::semigroup`]. What is computed is kept, and clones share it.
///
/// ```
/// use apery::{Budget, Reader};
/// let cone = Reader::new().cone("saturation([[1, 0], [1, 10^30]])", &Budget::new())?.value;
/// assert_eq!(cone.f_vector()?, [1, 2, 1]);
/// # Ok::<(), apery::Error>(())
/// ```
///
/// # Errors
/// Every method that returns a [`Result`] fails if the [`Budget`] runs out.
#[derive(Clone)]
pub struct Cone {
    pub(super) known: Arc<Known>,
    pub(super) grading: Option<Arc<Grading>>,
    pub(super) budget: Budget,
}

pub(super) struct Known {
    pub(super) given: Given,
    shape: Cached<Shape>,
    semigroup: Cached<Semigroup>,
}

pub(super) enum Given {
    Semigroup(Semigroup),
    /// The points of the cone of a semigroup: in its group, or among all integer vectors.
    Points(AffineSemigroup, bool),
    Solutions(System),
}

/// The degree of x is `form`·x over the divisor.
#[derive(Clone)]
pub(crate) struct Grading {
    pub(crate) form: Vec<Int>,
    /// `None` for the gcd of the values of the form, which is what Normaliz takes.
    pub(crate) divisor: Option<Int>,
}

impl From<Semigroup> for Cone {
    fn from(semigroup: Semigroup) -> Self {
        Cone::new(semigroup.budget().clone(), Given::Semigroup(semigroup))
    }
}

impl std::fmt::Debug for Cone {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Cone").field("given_semigroup", &self.given_semigroup()).finish_non_exhaustive()
    }
}

impl Cone {
    fn new(budget: Budget, given: Given) -> Self {
        let known = Arc::new(Known { given, shape: Cached::default(), semigroup: Cached::default() });
        Cone { known, grading: None, budget }
    }

    pub(crate) fn graded_by(self, grading: Grading) -> Self {
        Cone { grading: Some(grading.into()), ..self }
    }

    /// The cone over a polytope at height 1. Each vertex is given in integers, with its denominator last.
    pub(crate) fn over_polytope(vertices: Vec<Vec<Int>>, budget: &Budget) -> Result<Self> {
        let width = width_of(&vertices, "the vertices")?;
        let spanning = AffineSemigroup::within(vertices, budget.clone())?;
        let height = Grading { form: unit_vector(width - 1, width), divisor: Some(Int::ONE) };
        Ok(Cone::new(budget.clone(), Given::Points(spanning, false)).graded_by(height))
    }

    pub(crate) fn of_system(system: System, budget: &Budget) -> Result<Self> {
        system.check_is_pointed(budget)?;
        Ok(Cone::new(budget.clone(), Given::Solutions(system)))
    }

    /// The same cone, for all its points in the group of its semigroup, or for all its integer points.
    pub(crate) fn filled(self, in_group: bool) -> Result<Self> {
        Ok(Cone { grading: self.grading.clone(), ..self.ungraded_points(in_group)? })
    }

    fn ungraded_points(self, in_group: bool) -> Result<Self> {
        let spanning = match &self.known.given {
            // The cone of numbers is N, and their group is that of their gcd.
            Given::Semigroup(Semigroup::Numerical(s)) => {
                return Ok(Semigroup::from(s.sibling([if in_group { s.gcd().clone() } else { Int::ONE }])?).into());
            }
            Given::Semigroup(Semigroup::Affine(s)) => s,
            Given::Points(..) | Given::Solutions(_) if in_group => return Ok(self),
            Given::Points(s, _) => s,
            Given::Solutions(system) => {
                let mut system = system.clone();
                system.congruences.retain(|(_, modulus)| modulus.is_zero());
                return Ok(Cone::new(self.budget, Given::Solutions(system)));
            }
        };
        Ok(Cone::new(self.budget.clone(), Given::Points(spanning.clone(), in_group)))
    }

    /// The x in Z^(m − 1) with x_i + x_j ≥ x_(i + j), the indices modulo m and none of them 0. It holds the Apéry set of m
    /// in each numerical semigroup. For m = 2 it is x ≥ 0.
    #[doc = example!(Cone::kunz(3, &Budget::new())?.extreme_rays()?.to_vec() => [[1, 2], [2, 1]])]
    ///
    /// # Errors
    /// If m is below 2 or above 200.
    pub fn kunz(m: impl Into<Int>, budget: &Budget) -> Result<Self> {
        let m: Int = m.into();
        if m < 2 {
            return Err(Error::input(format!("the Kunz cone needs a multiplicity of 2 or more, got {}", m.brief())));
        }
        let Some(m) = m.to_usize().filter(|m| *m <= MOST_KUNZ_MULTIPLICITY) else {
            return Err(Error::limit(format!("the Kunz cone is limited to multiplicity 200, got {}", m.brief())));
        };
        budget.reserve(Bytes::of::<Int>() * m * m * m, "the system")?;
        let inequality = |(i, j): (usize, usize)| {
            let entry = |k: usize| i64::from(k == i) + i64::from(k == j) - i64::from(k == (i + j) % m);
            (1..m).map(|k| entry(k).into()).collect()
        };
        let pairs = (1..m).flat_map(|i| (i..m).map(move |j| (i, j))).filter(|(i, j)| i + j != m || m == 2);
        let system = System { width: m - 1, inequalities: pairs.map(inequality).collect(), ..System::default() };
        Ok(Cone::new(budget.clone(), Given::Solutions(system)))
    }

    /// The same cone, computing within `budget`.
    #[doc = example!(Cone::kunz(5, &Budget::new())?.with_budget(Budget::new().with_max_memory(1 << 30)).dimension()? => 4)]
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Cone { budget, ..self }
    }

    /// Its semigroup, if that was given by generators or is numerical.
    #[doc = example!(Cone::kunz(5, &Budget::new())?.given_semigroup().is_none() => true)]
    pub fn given_semigroup(&self) -> Option<&Semigroup> {
        if let Given::Semigroup(semigroup) = &self.known.given { Some(semigroup) } else { None }
    }

    /// Its semigroup, with the Hilbert basis as its generators unless others were given.
    #[doc = example!(Cone::kunz(3, &Budget::new())?.semigroup()?.to_string() => "⟨(1, 1), (1, 2), (2, 1)⟩")]
    ///
    /// # Errors
    /// If 0 is its only point.
    pub fn semigroup(&self) -> Result<Semigroup> {
        let budget = &self.budget;
        let semigroup = self.known.semigroup.get_or_compute(|| match &self.known.given {
            Given::Semigroup(semigroup) => Ok(semigroup.clone()),
            Given::Points(spanning, in_group) => spanning.points_of_cone(*in_group, budget).map(Into::into),
            Given::Solutions(system) => AffineSemigroup::of_system(system, budget).map(Into::into),
        })?;
        Ok(semigroup.clone().with_budget(budget.clone()))
    }

    /// The semigroup with this cone that is at hand.
    fn spanning(&self) -> Option<Semigroup> {
        let spanning = match &self.known.given {
            Given::Semigroup(semigroup) => semigroup.clone(),
            Given::Points(spanning, _) => spanning.clone().into(),
            Given::Solutions(_) => return None,
        };
        Some(spanning.with_budget(self.budget.clone()))
    }

    fn shape(&self) -> Result<&Shape> {
        match &self.known.given {
            Given::Semigroup(Semigroup::Affine(s)) | Given::Points(s, _) => s.engines().shape(&self.budget),
            Given::Semigroup(Semigroup::Numerical(_)) => {
                self.known.shape.get_or_compute(|| Shape::of_generators(&[vec![Int::ONE]], &self.budget))
            }
            Given::Solutions(system) => self.known.shape.get_or_compute(|| Shape::of_system(system, &self.budget)),
        }
    }

    /// The dimension of the space that it spans.
    #[doc = example!(Cone::kunz(5, &Budget::new())?.dimension()? => 4)]
    pub fn dimension(&self) -> Result<usize> {
        match (self.spanning(), &self.known.given) {
            (Some(spanning), _) => spanning.dimension_within_budget(),
            (None, Given::Solutions(system)) if self.known.shape.get().is_none() => system.dimension(&self.budget),
            (None, _) => Ok(self.shape()?.dimension()),
        }
    }

    /// The primitive integer vector on each extreme ray, sorted.
    #[doc = example!(Cone::kunz(5, &Budget::new())?.extreme_rays()?.len() => 8)]
    pub fn extreme_rays(&self) -> Result<Vectors> {
        self.spanning().map_or_else(|| self.shape()?.rays(&self.budget), |spanning| spanning.extreme_rays())
    }

    /// The primitive inner normal of each facet, sorted. Each is reduced by the [equations](Cone::equations): its entry at
    /// the pivot of each is the least that is ≥ 0.
    #[doc = example!(Cone::kunz(3, &Budget::new())?.facets()?.to_vec() => [[-1, 2], [2, -1]])]
    pub fn facets(&self) -> Result<Vectors> {
        self.shape()?.facets(&self.budget)
    }

    /// The integer forms that are 0 on it, by the rows of their Hermite normal form.
    #[doc = example!(either "[[1, 1], [2, 2]]", Cone::from(s).equations()?.to_vec() => [[1, -1]])]
    pub fn equations(&self) -> Result<Vectors> {
        Ok(self.shape()?.equations())
    }

    /// The number of its faces of each dimension from 0.
    #[doc = example!(Cone::kunz(5, &Budget::new())?.f_vector()? => [1, 8, 14, 8, 1])]
    pub fn f_vector(&self) -> Result<Integers> {
        Ok(self.shape()?.f_vector(&self.budget)?.into_iter().collect())
    }
}
