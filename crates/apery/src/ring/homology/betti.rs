//! Graded Betti numbers, from the corners of the staircase.
//!
//! A resolution of the initial ideal bounds the Betti numbers in each degree, and they differ from it only by
//! cancelling adjacent indices. So most degrees are read off at once, and the others from their divisor complex.

use super::chains::{Characteristic, Face, homology_of_cells, reduced_homology, simplex};
use super::divisors::with_divisors;
use crate::base::int::dot;
use crate::base::parallel;
use crate::engine::Engine;
use crate::ring::Ring;
use crate::staircase::{Corners, Resolution};
use crate::{Budget, Element, Error, Int, Remedy, Result};

/// The Betti numbers of the semigroup ring over the polynomial ring in the generators.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct BettiNumbers {
    /// The rank of each free module in the minimal resolution, from index 0 on.
    pub totals: Vec<u64>,
    /// The nonzero graded Betti numbers, sorted by index and then by degree.
    pub graded: Vec<GradedBetti>,
}

/// One graded Betti number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct GradedBetti {
    /// The homological index.
    pub index: usize,
    /// The degree, an element of the semigroup.
    pub degree: Element,
    /// The number of free summands with this index and degree.
    pub rank: u64,
}

/// A resolution of codimension c has at least 2^c summands.
const MAX_CODIMENSION: usize = 36;

impl Ring {
    pub(crate) fn betti_numbers(&self, characteristic: u64, budget: &Budget) -> Result<BettiNumbers> {
        let by_degree = self.betti_from(0, Characteristic::new(characteristic)?, budget)?;
        let (mut totals, mut graded) = (Vec::new(), Vec::new());
        for index in 0..by_degree.iter().map(|(_, ranks)| ranks.len()).max().unwrap_or(0) {
            let nonzero = by_degree
                .iter()
                .filter_map(|(degree, ranks)| Some((degree, *ranks.get(index).filter(|rank| **rank > 0)?)));
            totals.extend(Some(nonzero.clone().map(|(_, rank)| rank).sum::<u64>()).filter(|total| *total > 0));
            graded.extend(nonzero.map(|(degree, rank)| GradedBetti {
                index,
                degree: self.element(degree.clone()),
                rank,
            }));
        }
        Ok(BettiNumbers { totals, graded })
    }

    /// The initial ideal, and its resolution graded by `degrees`.
    pub(super) fn initial_resolution(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<(Corners, Resolution)> {
        let codimension = self.toric.nullity(budget)?;
        if codimension > MAX_CODIMENSION {
            let message =
                format!("a resolution of length {codimension} or more is over the limit of {MAX_CODIMENSION}");
            return Err(Error::limit(message).with(Remedy::MinimalGenerators).with(Remedy::Presentation));
        }
        let corners = self.corners(self.basis(budget)?);
        corners.resolution(degrees, budget).map(|shifts| (corners, shifts))
    }

    /// The Betti numbers by index, in each degree that may have one at `first_index` or later.
    pub(super) fn betti_from(
        &self,
        first_index: usize,
        field: Characteristic,
        budget: &Budget,
    ) -> Result<Vec<(Vec<Int>, Vec<u64>)>> {
        if let Some(gluing) = self.gluing(budget)?.filter(|_| self.variables() <= MAX_CODIMENSION) {
            return Self::glued_betti(gluing, field, budget);
        }
        if let Some(graded) = self.artinian_betti(field, budget)? {
            return Ok(graded);
        }
        let (corners, mut shifts) = self.initial_resolution(self.toric.generators(), budget)?;
        shifts.retain(|(_, shifts)| shifts.counts.len() > first_index);
        let (apex, done) = (self.least_variable(budget)?, std::sync::atomic::AtomicUsize::new(0));
        let koszul = self.engine().map_or(Ok(None), |engine| Koszul::new(engine, budget))?;
        let ranks = with_divisors!(self, budget, divisors => parallel::map(&shifts, 128, |(_, bound)| {
            budget.report("degrees resolved", done.fetch_add(1, std::sync::atomic::Ordering::Relaxed), Some(shifts.len()))?;
            if bound.is_minimal() {
                return Ok(bound.counts.clone());
            }
            if let Some(koszul) = &koszul {
                return homology_of_cells(&koszul.cells(&corners.witness(bound)), field, budget);
            }
            reduced_homology(&divisors, &divisors.element(&corners.witness(bound)), simplex(self.variables())?, apex, field, budget)
        }))?;
        Ok(shifts.into_iter().map(|(degree, _)| degree).zip(ranks).collect())
    }
}

/// For a small numerical semigroup, the cells in degree b come at a glance: they are the sets F without the
/// multiplicity that have b − ΣF in its Apéry set.
struct Koszul<'a> {
    generators: &'a [Int],
    /// ΣF, for each F.
    sums: Vec<usize>,
    /// It ends with one entry for all that is out of range.
    is_apery: Vec<bool>,
}

impl<'a> Koszul<'a> {
    const MAX_GENERATORS: usize = 18;
    const MAX_BITS: usize = 21;

    fn new(engine: &'a Engine, budget: &Budget) -> Result<Option<Self>> {
        let generators = engine.generators();
        if generators.len() > Self::MAX_GENERATORS || generators.iter().any(|a| a.bits() > Self::MAX_BITS) {
            return Ok(None);
        }
        let word = |n: &Int| n.to_usize().expect("checked to be small");
        let largest = engine.largest(budget)?;
        if largest.bits() > Self::MAX_BITS {
            return Ok(None);
        }
        let (mut sums, mut is_apery) = (vec![0], vec![false; word(&largest) + 2]);
        for a in (0..generators.len()).filter(|&i| i != engine.wrt()).map(|i| word(&generators[i])) {
            sums.extend(sums.clone().iter().map(|sum| sum + a));
        }
        engine.list(true, budget)?.iter().for_each(|w| is_apery[word(&w)] = true);
        Ok(Some(Koszul { generators, sums, is_apery }))
    }

    fn cells(&self, factorization: &[Int]) -> Vec<Face> {
        let degree = dot(factorization, self.generators).to_usize().unwrap_or(usize::MAX);
        let (mut cells, mut count) = (vec![0; self.sums.len()], 0);
        for (sum, face) in self.sums.iter().zip(0..) {
            cells[count] = face;
            count += usize::from(self.is_apery[degree.wrapping_sub(*sum).min(self.is_apery.len() - 1)]);
        }
        cells.truncate(count);
        cells
    }
}
