//! The lattice points of a pointed cone: their Hilbert basis, and whether some generators give them all.
//!
//! A point is held by the values of the facets at it. Then x − y is in the cone exactly if y divides x as a monomial.

use super::conformal::{Wanted, minimal_vectors};
use super::hull::Hull;
use super::simplicial::Simplicial;
use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::parallel;
use crate::base::simd::vectorized_for;
use crate::base::sorting;
use crate::base::work;
use crate::lattice::{Echelon, Inverse, combined, independent, kernel, primitive};
use crate::monomial::{Block, Index, Lane, Rows, divides};
use crate::planner::affine::HilbertBasis;
use crate::{Budget, Error, Int, Result, Vectors};

/// The most points of simplicial cones that are tried for a Hilbert basis.
const MOST_CANDIDATES: i64 = 100_000_000_000;
/// How many points of low degree each candidate is tried against at once.
const REDUCERS: usize = 512;

/// A cone of full dimension in the coordinates of a basis of its lattice.
pub(crate) struct LatticeCone {
    basis: Vec<Vec<Int>>,
    /// Primitive, and among them one on each extreme ray.
    generators: Vec<Vec<Int>>,
    hull: Hull,
    /// Independent facets, and how their values give a point back.
    determining: (Vec<usize>, Inverse),
}

/// The Hilbert basis of the lattice with this `basis`, in the pointed cone where some forms are ≥ 0. `values` has theirs
/// at each basis vector.
pub(super) fn completed_basis(
    values: &[Vec<Int>],
    basis: &[Vec<Int>],
    wanted: Wanted,
    budget: &Budget,
) -> Result<Vectors> {
    let forms = values[0].len();
    let carried: Vec<Vec<Int>> = values.iter().zip(basis).map(|(values, row)| [&values[..], row].concat()).collect();
    let found = minimal_vectors(&carried, forms, wanted, budget)?;
    Vectors::from_rows(basis[0].len(), found.iter().map(|mut row| row.split_off(forms))).sorted(budget)
}

impl LatticeCone {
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
        let inverse = Inverse::new(&basis, budget)?;
        let generators = rays
            .iter()
            .map(|ray| primitive(&inverse.forms.iter().map(|form| dot(form, ray)).collect::<Vec<_>>()))
            .collect();
        Self::in_basis(basis, generators, budget)
    }

    pub(super) fn in_basis(basis: Vec<Vec<Int>>, generators: Vec<Vec<Int>>, budget: &Budget) -> Result<Self> {
        let hull = Hull::new(&generators, true, budget)?;
        let chosen = independent(&hull.facets, 0..hull.facets.len(), budget)?;
        let columns = crate::lattice::transposed(&chosen.iter().map(|&i| hull.facets[i].clone()).collect::<Vec<_>>());
        Ok(LatticeCone { basis, generators, hull, determining: (chosen, Inverse::new(&columns, budget)?) })
    }

    fn values(&self, point: &[Int]) -> Vec<Int> {
        self.hull.facets.iter().map(|form| dot(form, point)).collect()
    }

    /// The values of the facets at each of these lattice points.
    pub(crate) fn heights(&self, vectors: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let Inverse { forms, denominator, .. } = Inverse::new(&self.basis, budget)?;
        let heights = |vector: &Vec<Int>| {
            self.values(&forms.iter().map(|form| dot(form, vector) / &denominator).collect::<Vec<_>>())
        };
        vectors.iter().map(|vector| budget.check().map(|()| heights(vector))).collect()
    }

    /// The point at which the facets have these values.
    pub(crate) fn point<T: Lane>(&self, values: &[T]) -> Vec<Int> {
        let (chosen, Inverse { forms, denominator, .. }) = &self.determining;
        let known: Vec<Int> = chosen.iter().map(|&i| values[i].to_int()).collect();
        combined(&forms.iter().map(|form| dot(form, &known) / denominator).collect::<Vec<_>>(), &self.basis)
    }

    fn simplicial(&self, places: &[usize], budget: &Budget) -> Result<Simplicial> {
        Simplicial::new(places.iter().map(|&i| self.generators[i].clone()).collect(), budget)
    }

    /// The bits of the values of the facets at any point that is met.
    fn bits(&self) -> usize {
        let largest = self.generators.iter().flat_map(|a| self.values(a)).max().unwrap_or_default();
        (largest * Int::from(self.basis.len())).bits()
    }

    /// A lattice point of the cone that is no sum of `generators`, which lie in it, if there is one.
    ///
    /// If a generator lies below each point of a generating set, then by induction they give all points.
    pub(crate) fn hole(&self, generators: &[Vec<Int>], budget: &Budget) -> Result<Option<Vec<Int>>> {
        let mut rows = Rows::<Int>::new(self.hull.facets.len());
        let _memory =
            budget.reserve(rows.row_bytes() * 4 * generators.len(), "the facets and simplices of the cone")?;
        self.heights(generators, budget)?
            .iter()
            .for_each(|values| rows.push(&rows.row_of(values).expect("big integers are safe")));
        let index = Index::new(rows);
        let state = std::cell::RefCell::new((index.scratch(), None));
        let is_covered = |row: &[Block<Int>]| {
            let (scratch, hole) = &mut *state.borrow_mut();
            *hole = index.divisor(row, 0, scratch).is_none().then(|| self.point(row.as_flattened()));
            hole.is_none()
        };
        let covers =
            |point: &[Int]| is_covered(&index.monomials().row_of(&self.values(point)).expect("big integers are safe"));
        let mut goes_on = self.generators.iter().all(|a| covers(a));
        for (done, places) in self.hull.simplices.iter().enumerate() {
            budget.report("simplices searched", done, Some(self.hull.simplices.len()))?;
            let piece = |cone: Simplicial| cone.points(&self.hull.facets, is_covered, budget);
            goes_on =
                goes_on && self.simplicial(places, budget)?.subdivide(|point| Ok(covers(&point)), piece, budget)?;
        }
        Ok(state.into_inner().1)
    }

    /// The lattice points that are no sums of two others, sorted.
    pub(crate) fn hilbert_basis(&self, budget: &Budget) -> Result<Vectors> {
        HilbertBasis::choose(self.basis.len(), true).run(budget, |algorithm, budget| match algorithm {
            HilbertBasis::Triangulation => self.triangulated_basis(budget),
            HilbertBasis::Conformal => completed_basis(
                &crate::lattice::transposed(&self.hull.facets),
                &self.basis,
                Wanted::Nonnegative,
                budget,
            ),
        })
    }

    pub(super) fn triangulated_basis(&self, budget: &Budget) -> Result<Vectors> {
        let parts = parallel::map(&self.hull.simplices, 1, |places| {
            let (mut cuts, mut pieces, mut memory) =
                (Vec::new(), Vec::new(), budget.reserve(0, "the pieces of the cone")?);
            let piece = |cone: Simplicial| {
                let each = Bytes(256) + cone.determinant.bytes() * 4 * self.basis.len() * self.basis.len();
                pieces.push(cone);
                memory.resize(each * pieces.len()).map(|()| true)
            };
            self.simplicial(places, budget)?.subdivide(
                |point| {
                    cuts.push(point);
                    Ok(true)
                },
                piece,
                budget,
            )?;
            Ok(((cuts, pieces), memory))
        })?;
        let known: Vec<&Vec<Int>> =
            self.generators.iter().chain(parts.iter().flat_map(|((cuts, _), _)| cuts)).collect();
        let pieces: Vec<&Simplicial> = parts.iter().flat_map(|((_, pieces), _)| pieces).collect();
        let total: Int = pieces.iter().map(|piece| &piece.determinant).sum();
        if total > MOST_CANDIDATES {
            return Err(Error::limit(format!(
                "the Hilbert basis would have {} candidates, over the limit of 10^11",
                total.brief()
            )));
        }
        match self.bits().max(pieces.iter().map(|piece| piece.determinant.bits()).max().unwrap_or(0)) {
            ..30 => self.reduced::<i32>(&known, &pieces, budget),
            30..62 => self.reduced::<i64>(&known, &pieces, budget),
            _ => self.reduced::<Int>(&known, &pieces, budget),
        }
    }

    /// The pieces are searched in growing shares, each against the lowest points that the earlier ones have left.
    fn reduced<T: Lane>(&self, known: &[&Vec<Int>], pieces: &[&Simplicial], budget: &Budget) -> Result<Vectors> {
        let mut pool = Rows::<T>::new(self.hull.facets.len());
        known
            .iter()
            .for_each(|point| pool.push(&pool.row_of(&self.values(point)).expect("the lane holds every point")));
        for share in [0..1, 1..8, 8..64] {
            let mut lowest = pool.like();
            minimal(&pool, REDUCERS, budget)?.into_iter().for_each(|id| lowest.push(&pool[id]));
            let (reducers, own) = (
                Index::new(lowest),
                pieces.iter().enumerate().filter(|(i, _)| share.contains(&(i % 64))).collect::<Vec<_>>(),
            );
            let found = parallel::in_pieces(own.len(), 4, |range| {
                let (mut left, mut memory) = (pool.like(), budget.reserve(0, "the Hilbert basis")?);
                let (mut scratch, mut recent, mut booked) = (reducers.scratch(), [0; 6], Ok(()));
                for (_, piece) in &own[range] {
                    vectorized_for::<T, _>(
                        #[inline(always)]
                        || {
                            piece.points(
                                &self.hull.facets,
                                #[inline(always)]
                                |row: &[Block<T>]| {
                                    if recent.iter().any(|&id| divides(&reducers.monomials()[id], row)) {
                                        return true;
                                    }
                                    match reducers.divisor(row, 0, &mut scratch) {
                                        Some(id) => {
                                            recent = [id, recent[0], recent[1], recent[2], recent[3], recent[4]]
                                        }
                                        None => {
                                            left.push(row);
                                            booked =
                                                memory.resize((left.row_bytes() * 4 * left.len()).rounded_up(1 << 16));
                                        }
                                    }
                                    booked.is_ok()
                                },
                                budget,
                            )
                        },
                    )?;
                    booked.clone()?;
                }
                Ok((left, memory))
            })?;
            found.iter().flat_map(|(left, _)| left.iter()).for_each(|row| pool.push(row));
        }
        let kept = minimal(&pool, usize::MAX, budget)?;
        let _memory = budget.reserve(Bytes(96) * kept.len() * self.basis[0].len(), "the Hilbert basis")?;
        Vectors::from_rows(
            self.basis[0].len(),
            parallel::map(&kept, 512, |&id| Ok(self.point(pool[id].as_flattened())))?,
        )
        .sorted(budget)
    }
}

/// The first `most` of the minimal rows, by ascending sum. A point that is a sum has a summand of at most half its own.
fn minimal<T: Lane>(rows: &Rows<T>, most: usize, budget: &Budget) -> Result<Vec<usize>> {
    let sum = |row: &[Block<T>]| match T::UNBOUNDED {
        true => row.as_flattened().iter().map(T::to_int).sum::<Int>(),
        false => row.as_flattened().iter().map(T::wide).sum::<i128>().into(),
    };
    let mut sorted: Vec<(Int, usize)> = rows.iter().map(sum).zip(0..).collect();
    let by_sum: sorting::Compare<(Int, usize)> = &|a, b| a.0.cmp(&b.0).then_with(|| rows[a.1].cmp(&rows[b.1]));
    sorting::sort_long(&mut sorted, by_sum, budget)?;
    sorted.dedup_by(|a, b| rows[a.1] == rows[b.1]);
    let (mut kept, mut rest) = (Vec::<&(Int, usize)>::new(), &sorted[..]);
    while let Some((least, _)) = rest.first().filter(|_| kept.len() < most) {
        let (batch, mut summands);
        (batch, rest) = rest.split_at(rest.partition_point(|(sum, _)| sum * 2 < least * 3));
        summands = rows.like();
        kept.iter()
            .take_while(|(sum, _)| sum * 2 <= batch[batch.len() - 1].0)
            .for_each(|(_, id)| summands.push(&rows[*id]));
        let index = Index::new(summands);
        let found = parallel::in_pieces(batch.len(), 1024, |range| {
            let mut scratch = index.scratch();
            budget.report("elements of the Hilbert basis", kept.len(), None)?;
            budget.spend(work::times(range.len(), 3 * index.search_work()))?;
            Ok(vectorized_for::<T, _>(
                #[inline(always)]
                || {
                    let mut found = Vec::new();
                    for entry in &batch[range] {
                        found.extend(index.divisor(&rows[entry.1], 0, &mut scratch).is_none().then_some(entry));
                    }
                    found
                },
            ))
        })?;
        kept.extend(found.into_iter().flatten());
    }
    Ok(kept.into_iter().take(most).map(|(_, id)| *id).collect())
}
