//! Graded Betti numbers, from the corners of the staircase.
//!
//! A resolution of the initial ideal bounds the Betti numbers in each degree, and they differ from it only by
//! cancelling adjacent indices. So most degrees are read off at once, and the others from their divisor complex.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::chains::{Characteristic, Face, homology_of_cells, reduced_homology, simplex};
use super::divisors::with_divisors;
use super::glued::Graded;
use super::listed::Listed;
use crate::base::cache::Cached;
use crate::base::int::dot;
use crate::base::parallel;
use crate::engine::Engine;
use crate::planner::homology::Betti;
use crate::ring::resolution::Schreyer;
use crate::ring::{Kind, Ring};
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
const DEGREES_IN_A_JOB: usize = 128;

impl Ring {
    pub(crate) fn betti_numbers(&self, characteristic: u64, budget: &Budget) -> Result<BettiNumbers> {
        Ok(self.tabulated(self.betti_from(0, Characteristic::new(characteristic)?, budget)?))
    }

    pub(super) fn tabulated(&self, by_degree: Graded) -> BettiNumbers {
        let mut by_index: Vec<Vec<GradedBetti>> = Vec::new();
        for (degree, ranks) in by_degree {
            let degree = self.element(degree);
            for (index, rank) in ranks.into_iter().enumerate().filter(|(_, rank)| *rank > 0) {
                by_index.resize_with(by_index.len().max(index + 1), Vec::new);
                by_index[index].push(GradedBetti { index, degree: degree.clone(), rank });
            }
        }
        let totals = by_index.iter().map(|graded| graded.iter().map(|number| number.rank).sum()).collect();
        BettiNumbers { totals, graded: by_index.into_iter().flatten().collect() }
    }

    /// The initial ideal, and its resolution graded by `degrees`.
    pub(super) fn initial_resolution(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<(Corners, Resolution)> {
        self.check_codimension(budget)?;
        let corners = self.corners(self.basis(budget)?);
        corners.resolution(degrees, budget).map(|shifts| (corners, shifts))
    }

    pub(super) fn check_codimension(&self, budget: &Budget) -> Result<()> {
        let codimension = self.toric.nullity(budget)?;
        if codimension > MAX_CODIMENSION {
            let message =
                format!("a resolution of length {codimension} or more is over the limit of {MAX_CODIMENSION}");
            return Err(Error::limit(message).with(Remedy::MinimalGenerators).with(Remedy::Presentation));
        }
        Ok(())
    }

    /// The Betti numbers by degree and index. Those before `first_index` may be missing.
    pub(super) fn betti_from(&self, first_index: usize, field: Characteristic, budget: &Budget) -> Result<Graded> {
        self.check_codimension(budget)?;
        let plan = Betti::choose(self.engine().is_some(), self.is_glued(budget)?, self.toric.nullity(budget)?);
        let known = Cached::default();
        let bounds = |budget: &Budget| known.get_or_compute(|| self.bounds(first_index, budget));
        let found = plan.run(budget, |algorithm, budget| match algorithm {
            Betti::Gluing => Self::glued_betti(self.gluing(budget)?, field, budget).map(Found::All),
            Betti::Schreyer => self.schreyer(field, budget)?.ranks(first_index).map(Found::All),
            Betti::Koszul => self.koszul_betti(field, budget).map(Found::All),
            Betti::AperyComplexes => {
                let complexes = AperyComplexes::new(self.engine(), budget)?;
                let homology = |element: &[Int]| homology_of_cells(&complexes.cells(element), field, budget);
                bounds(budget)?.cancelled(&homology, budget)
            }
            Betti::ListedDivisors => {
                let (bounds, all, apex) = (bounds(budget)?, simplex(self.variables())?, self.least_variable(budget)?);
                let doubtful = || bounds.shifts.iter().filter(|(_, bound)| !bound.is_minimal());
                let top = doubtful().map(|(degree, _)| self.degree_of(degree)).max().unwrap_or_default();
                let allowed = Betti::allowed_for_a_list(budget.method(), doubtful().count(), self.variables());
                let listed = Listed::new(&self.toric, &top, allowed, budget)?;
                let homology = |element: &[Int]| reduced_homology(&listed, &listed.element(element), all, apex, field, budget);
                bounds.cancelled(&homology, budget)
            }
            Betti::DivisorComplexes => {
                // The basis comes first, since it decides whether there is a table.
                let (bounds, apex) = (bounds(budget)?, self.least_variable(budget)?);
                with_divisors!(self, budget, divisors.for_many_tests() => {
                    let homology = |element: &[Int]| {
                        reduced_homology(&divisors, &divisors.element(element), simplex(self.variables())?, apex, field, budget)
                    };
                    bounds.cancelled(&homology, budget)
                })
            }
        })?;
        Ok(match found {
            Found::All(graded) => graded,
            Found::Doubtful(ranks) => known.into_inner().expect("they have been cancelled").corrected(ranks),
        })
    }

    pub(super) fn schreyer<'a>(&'a self, field: Characteristic, budget: &'a Budget) -> Result<Schreyer<'a>> {
        let order = match &self.kind {
            Kind::Numerical(_, engine) => engine.term_order(),
            Kind::Affine(engines) => engines.default_order(budget)?.term_order(),
        };
        let variables = order.least_variables().collect();
        Ok(Schreyer { toric: &self.toric, basis: self.basis(budget)?, variables, characteristic: field.0, budget })
    }

    fn bounds(&self, first_index: usize, budget: &Budget) -> Result<Bounds> {
        let (corners, mut shifts) = self.initial_resolution(self.toric.generators(), budget)?;
        shifts.retain(|(_, shifts)| shifts.counts.len() > first_index);
        Ok(Bounds { corners, shifts })
    }
}

/// The initial ideal, and some degrees of its resolution.
struct Bounds {
    corners: Corners,
    shifts: Resolution,
}

enum Found {
    All(Graded),
    /// The ranks in each degree of the [`Bounds`] that may cancel.
    Doubtful(Vec<Vec<u64>>),
}

impl Bounds {
    /// The `homology` at a factorization in each degree where the resolution may cancel.
    fn cancelled(&self, homology: &(dyn Fn(&[Int]) -> Result<Vec<u64>> + Sync), budget: &Budget) -> Result<Found> {
        let done = AtomicUsize::new(0);
        let pieces = parallel::in_pieces(self.shifts.len(), DEGREES_IN_A_JOB, |range| {
            budget.report("degrees resolved", done.fetch_add(range.len(), Relaxed), Some(self.shifts.len()))?;
            let mut ranks = Vec::new();
            for (_, bound) in self.shifts[range].iter().filter(|(_, bound)| !bound.is_minimal()) {
                ranks.push(homology(&self.corners.witness(bound))?);
            }
            Ok(ranks)
        })?;
        Ok(Found::Doubtful(pieces.into_iter().flatten().collect()))
    }

    fn corrected(self, doubtful: Vec<Vec<u64>>) -> Graded {
        let mut doubtful = doubtful.into_iter();
        let mut graded = Graded::with_capacity(self.shifts.len());
        for (degree, bound) in self.shifts {
            let ranks = if bound.is_minimal() { bound.counts } else { doubtful.next().expect("each has its ranks") };
            graded.push((degree, ranks));
        }
        graded
    }
}

/// For a small numerical semigroup, the cells in degree b come at a glance: they are the sets F without the
/// multiplicity that have b − ΣF in its Apéry set.
struct AperyComplexes<'a> {
    generators: &'a [Int],
    /// ΣF, for each F.
    sums: Vec<usize>,
    /// It ends with one entry for all that is out of range.
    is_apery: Vec<bool>,
}

impl<'a> AperyComplexes<'a> {
    /// Each degree scans all sets F, in an array that must fit in the cache.
    const MAX_GENERATORS: usize = 18;
    const MAX_BITS: usize = 21;

    fn new(engine: Option<&'a Engine>, budget: &Budget) -> Result<Self> {
        let too_large = || Error::refusal("it needs up to 18 numbers, whose Apéry elements are below 2^21");
        let engine = engine.ok_or_else(too_large)?;
        let generators = engine.generators();
        if generators.len() > Self::MAX_GENERATORS || generators.iter().any(|a| a.bits() > Self::MAX_BITS) {
            return Err(too_large());
        }
        let word = |n: &Int| n.to_usize().expect("checked to be small");
        let largest = engine.largest(budget)?;
        if largest.bits() > Self::MAX_BITS {
            return Err(too_large());
        }
        let (mut sums, mut is_apery) = (vec![0], vec![false; word(&largest) + 2]);
        for a in (0..generators.len()).filter(|&i| i != engine.wrt()).map(|i| word(&generators[i])) {
            sums.extend(sums.clone().iter().map(|sum| sum + a));
        }
        engine.list(true, budget)?.iter().for_each(|w| is_apery[word(&w)] = true);
        Ok(AperyComplexes { generators, sums, is_apery })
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
