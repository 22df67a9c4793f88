//! The lattice points of a pointed cone: their Hilbert basis, and whether some generators give them all.

use super::conformal::minimal_vectors;
use super::entry::combinations;
use super::hull::{Generators, Goal, Hull};
use super::plane;
use super::sieve::{MANY_FACETS, Sieve};
use super::simplicial::LISTED_UP_TO;
use super::triangulation::Triangulation;
use super::values::{Values, Wrapping};
use crate::base::bytes::Bytes;
use crate::base::cache::Cached;
use crate::base::int::dot;
use crate::base::work;
use crate::lattice::{Echelon, Inverse, combined, independent, kernel, primitive, transposed};
use crate::monomial::Lane;
use crate::planner::affine::HilbertBasis;
use crate::polytope::Interval;
use crate::{Budget, Error, Int, Result, Vectors};

/// With few facets, the points of a simplex are listed up to this determinant, since a walk takes as long to start.
const LISTED_WITH_FEW_FACETS: i64 = if cfg!(test) { 4 } else { 32 };
/// Facets are tried for independence in steps of this prime, since neighbours in the list tend to be dependent.
const STRIDE: u128 = (1 << 61) - 1;

/// A basis of the lattice points in the span of a cone, and primitive vectors that span the cone in its coordinates.
pub(crate) struct Spanned {
    pub(super) basis: Vec<Vec<Int>>,
    pub(super) rays: Vec<Vec<Int>>,
    /// Forms that cut it out, if it was given by some.
    pub(super) inequalities: Option<Vec<Vec<Int>>>,
}

impl Spanned {
    /// The cone of `rays`, in the group of `group` if that is given, and otherwise in all integer vectors.
    pub(crate) fn new(rays: &[Vec<Int>], group: Option<&[Vec<Int>]>, budget: &Budget) -> Result<Self> {
        let basis = match group {
            Some(generators) => Echelon::basis_of(generators, budget)?,
            None => {
                let spanning: Vec<Vec<Int>> =
                    independent(rays, 0..rays.len(), budget)?.into_iter().map(|i| rays[i].clone()).collect();
                kernel(&Inverse::new(&spanning, budget)?.equations, rays[0].len(), budget)?
            }
        };
        Ok(Spanned {
            rays: coordinates(rays, &basis, budget)?.iter().map(|ray| primitive(ray)).collect(),
            basis,
            inequalities: None,
        })
    }

    /// The values of a form on the basis.
    pub(crate) fn values(&self, form: &[Int]) -> Vec<Int> {
        self.basis.iter().map(|vector| dot(vector, form)).collect()
    }

    pub(crate) fn ambient_rays(&self) -> Vec<Vec<Int>> {
        combinations(&Vectors::from_rows(self.basis.len(), self.rays.iter().cloned()), &self.basis).to_vec()
    }
}

/// A cone of full dimension in the coordinates of a basis of its lattice.
pub(crate) struct LatticeCone {
    basis: Vec<Vec<Int>>,
    /// Primitive, and among them one on each extreme ray.
    generators: Generators,
    hull: Hull,
    /// Independent facets, and how their values give a point back.
    determining: Cached<(Vec<usize>, Inverse)>,
}

/// The Hilbert basis of the lattice with this `basis`, in the pointed cone where some forms are ≥ 0. `values` has theirs
/// at each basis vector.
pub(super) fn completed_basis(values: &[Vec<Int>], basis: &[Vec<Int>], budget: &Budget) -> Result<Vectors> {
    minimal_within(values, basis, &vec![Interval::at_least(Int::ZERO); values[0].len()], budget)
}

/// The same with a range for each form, which holds 0: the vectors whose values lie in them and are no sums of two others
/// with the same signs. They are sorted.
pub(crate) fn minimal_within(
    values: &[Vec<Int>],
    basis: &[Vec<Int>],
    ranges: &[Interval],
    budget: &Budget,
) -> Result<Vectors> {
    let forms = values[0].len();
    let carried: Vec<Vec<Int>> = values.iter().zip(basis).map(|(values, row)| [&values[..], row].concat()).collect();
    let found = minimal_vectors(&carried, ranges, budget)?;
    Vectors::from_rows(basis[0].len(), found.iter().map(|mut row| row.split_off(forms))).sorted(budget)
}

/// Calls a function in the narrowest lane that holds so many bits.
macro_rules! in_lane {
    ($bits:expr, $self:ident.$function:ident($($argument:expr),*)) => {
        match $bits {
            ..14 => $self.$function::<i16>($($argument),*),
            14..30 => $self.$function::<i32>($($argument),*),
            30..62 => $self.$function::<i64>($($argument),*),
            _ => $self.$function::<Int>($($argument),*),
        }
    };
}

impl LatticeCone {
    /// It is triangulated in the order of the rays, so the lowest should come first.
    pub(crate) fn new(Spanned { basis, rays, .. }: Spanned, budget: &Budget) -> Result<Self> {
        let generators = Generators::new(rays);
        let hull = generators.hull(Goal::Both, budget)?;
        Ok(LatticeCone { basis, generators, hull, determining: Cached::default() })
    }

    /// The values of the facets at each of these lattice points.
    pub(crate) fn heights(&self, vectors: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let facets = self.hull.facets.to_vec();
        let values = |point: &Vec<Int>| budget.check().map(|()| facets.iter().map(|form| dot(form, point)).collect());
        coordinates(vectors, &self.basis, budget)?.iter().map(values).collect()
    }

    /// The points at which the facets have these values.
    pub(crate) fn points<'a, T: Lane>(
        &self,
        values: impl Iterator<Item = &'a [T]>,
        budget: &Budget,
    ) -> Result<Vectors> {
        let (chosen, Inverse { forms, denominator, .. }) =
            self.determining.get_or_compute(|| self.independent_facets(budget))?;
        let known =
            Vectors::from_rows(chosen.len(), values.map(|values| chosen.iter().map(|&facet| values[facet].to_int())));
        budget.spend(work::times(known.entries().len(), 4 * work::of_product(denominator.bits())))?;
        let multiples = combinations(&known, &transposed(forms));
        let points = Vectors::from_entries(chosen.len(), multiples.entries().iter().map(|x| x / denominator).collect());
        Ok(combinations(&points, &self.basis))
    }

    fn independent_facets(&self, budget: &Budget) -> Result<(Vec<usize>, Inverse)> {
        let (facets, rank) = (&self.hull.facets, self.basis.len());
        let mut tried = (4 * rank).min(facets.len());
        loop {
            let places: Vec<usize> =
                (0..tried as u128).map(|step| (step * STRIDE % facets.len() as u128) as usize).collect();
            let forms: Vec<Vec<Int>> = places.iter().map(|&place| facets.at(place)).collect();
            let chosen = independent(&forms, 0..tried, budget)?;
            if chosen.len() == rank {
                let columns = transposed(&Vec::from_iter(chosen.iter().map(|&i| forms[i].clone())));
                return Ok((chosen.into_iter().map(|i| places[i]).collect(), Inverse::new(&columns, budget)?));
            }
            tried = (4 * tried).min(facets.len());
        }
    }

    /// The bits of the values of the facets at any point that is met, and at the `further` ones. A point of a simplex is
    /// at most the sum of as many vertices as there are dimensions, and no vertex is above all the generators together.
    fn bits(&self, further: &[Vec<Int>]) -> usize {
        let all = [&self.generators.vectors, further].concat();
        let sum = combined(&vec![Int::ONE; all.len()], &all);
        let largest = combinations(&self.hull.facets, &transposed(&[sum])).entries().iter().max().unwrap_or_default();
        (largest * Int::from(self.basis.len())).bits()
    }

    fn triangulation(&self) -> Triangulation<'_> {
        let most_listed = if self.hull.facets.len() > MANY_FACETS { LISTED_UP_TO } else { LISTED_WITH_FEW_FACETS };
        Triangulation::new(&self.generators, &self.hull.pyramids, most_listed)
    }

    /// A lattice point of the cone that is no sum of `generators`, which lie in it, if there is one.
    ///
    /// If a generator lies below each point of a generating set, then by induction they give all points.
    pub(crate) fn hole(&self, generators: &[Vec<Int>], budget: &Budget) -> Result<Option<Vec<Int>>> {
        let generators = coordinates(generators, &self.basis, budget)?;
        in_lane!(self.bits(&generators), self.hole_in(&generators, budget))
    }

    fn hole_in<T: Wrapping>(&self, generators: &[Vec<Int>], budget: &Budget) -> Result<Option<Vec<Int>>> {
        let facets = Values::<T>::new(&self.hull.facets);
        let hole = Sieve::hole(&facets, generators, &self.generators.vectors, self.triangulation(), budget)?;
        hole.map(|hole| Ok(self.points([hole.as_flattened()].into_iter(), budget)?.at(0))).transpose()
    }

    /// The lattice points that are no sums of two others, sorted.
    pub(crate) fn hilbert_basis(&self, budget: &Budget) -> Result<Vectors> {
        let plan = HilbertBasis::of_rays(self.basis.len(), self.hull.facets.len());
        plan.run(budget, |algorithm, budget| self.hilbert_basis_by(algorithm, budget))
    }

    pub(super) fn hilbert_basis_by(&self, algorithm: HilbertBasis, budget: &Budget) -> Result<Vectors> {
        let facets = &self.hull.facets;
        match algorithm {
            HilbertBasis::Triangulation => in_lane!(self.bits(&[]), self.sifted(budget)),
            HilbertBasis::Conformal => completed_basis(&transposed(&facets.to_vec()), &self.basis, budget),
            HilbertBasis::ContinuedFraction if self.basis.len() == 2 => {
                combinations(&plane::hilbert_basis([&facets.at(0), &facets.at(1)], budget)?, &self.basis).sorted(budget)
            }
            HilbertBasis::ContinuedFraction => Err(Error::refusal("it needs a cone of dimension 2")),
        }
    }

    fn sifted<T: Wrapping>(&self, budget: &Budget) -> Result<Vectors> {
        let facets = Values::<T>::new(&self.hull.facets);
        let (points, kept) = Sieve::hilbert_basis(&facets, &self.generators.vectors, self.triangulation(), budget)?;
        let _memory = budget.reserve(Bytes(96) * kept.len() * self.basis[0].len(), "the Hilbert basis")?;
        self.points(kept.iter().map(|&place| points[place].as_flattened()), budget)?.sorted(budget)
    }
}

/// The coordinates of lattice points in its `basis`, or rational multiples of them for other points of its span.
fn coordinates(vectors: &[Vec<Int>], basis: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let Inverse { forms, denominator, .. } = Inverse::new(basis, budget)?;
    budget.spend(work::times(vectors.len() * basis.len(), 4 * work::of_product(denominator.bits())))?;
    let multiples = combinations(&Vectors::from_rows(basis[0].len(), vectors.iter().cloned()), &transposed(&forms));
    let divided = |multiple: Vec<Int>| {
        multiple.iter().map(|x| x.div_exact(&denominator)).collect::<Option<_>>().unwrap_or(multiple)
    };
    Ok(multiples.iter().map(divided).collect())
}
