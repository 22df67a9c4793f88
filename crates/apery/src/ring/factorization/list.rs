//! Listing factorizations in lexicographic order, at a cost that follows how many are listed.
//!
//! An exponent is only ever taken if what is left lies in the semigroup of the later generators, so the search meets
//! no dead end. Long runs of failing exponents are jumped by an integer program, and once the later generators have
//! at most one relation, their factorizations lie on a line.

use crate::base::bytes::Bytes;
use crate::base::cache::Cached;
use crate::base::int::subtract_multiple;
use crate::base::work;
use crate::lattice::{Echelon, independent, program};
use crate::ring::Ring;
use crate::{Budget, Int, Remedy, Result, Vectors};

/// Exponents that are tried one by one before a jump, and the most relations for which a jump is cheap.
const STEPS_BEFORE_A_JUMP: usize = 300;
const JUMPS_UP_TO: usize = 5;
/// The work and the memory of so many factorizations are booked at once.
const BOOKED_TOGETHER: usize = 256;

struct Search<'a> {
    ring: &'a Ring,
    generators: &'a [Vec<Int>],
    /// For the generators from each place on: their number of independent relations, ring and lattice.
    relations: Vec<usize>,
    suffixes: Vec<Cached<Ring>>,
    lattices: Vec<Cached<Echelon>>,
    budget: &'a Budget,
}

/// The first `limit` factorizations of `element`, which is in the semigroup.
pub(super) fn first(ring: &Ring, element: &[Int], limit: usize, budget: &Budget) -> Result<Vectors> {
    let generators = ring.toric.generators();
    let count = generators.len();
    let _suffixes_memory = budget.reserve(Bytes(64) * count * count, "the search for factorizations")?;
    let basis = independent(generators, (0..count).rev(), budget)?;
    let relations: Vec<usize> = (0..count).map(|i| count - i - basis.iter().filter(|&&j| j >= i).count()).collect();
    let line = relations.iter().position(|&n| n <= 1).expect("one generator has no relation");
    let (suffixes, lattices) = (0..count).map(|_| Default::default()).unzip();
    let search = Search { ring, generators, relations, suffixes, lattices, budget };

    let (mut found, mut memory) = (Vectors::empty(count), budget.reserve(0, "the list of factorizations")?);
    // The exponents chosen so far, and what they leave. The last may still have to rise.
    let (mut exponents, mut rest) = (Vec::<Int>::new(), element.to_vec());
    while found.len() < limit {
        if exponents.len() < line {
            exponents.push(Int::ZERO);
        } else {
            for tail in search.on_line(line, &rest)?.take(limit - found.len()) {
                found.push(exponents.iter().cloned().chain(tail));
                if found.len().is_multiple_of(BOOKED_TOGETHER) {
                    budget.spend(work::times(BOOKED_TOGETHER * count, 2 * work::of_product(rest[0].bits())))?;
                    memory.resize(found.bytes() * 2).map_err(|error| error.with(Remedy::CountFactorizations))?;
                    budget.report("factorizations listed", found.len(), None)?;
                }
            }
            search.raise(&mut exponents, &mut rest, &Int::ONE);
        }
        loop {
            let Some(place) = exponents.len().checked_sub(1).filter(|_| found.len() < limit) else { return Ok(found) };
            if let Some(rise) = search.least_exponent(place, &rest)? {
                search.raise(&mut exponents, &mut rest, &rise);
                break;
            }
            subtract_multiple(&mut rest, &-exponents.swap_remove(place), &search.generators[place]);
            search.raise(&mut exponents, &mut rest, &Int::ONE);
        }
    }
    Ok(found)
}

impl Search<'_> {
    /// Raises the last exponent, if there is one.
    fn raise(&self, exponents: &mut [Int], rest: &mut [Int], by: &Int) {
        if let Some(place) = exponents.len().checked_sub(1) {
            exponents[place] += by;
            subtract_multiple(rest, by, &self.generators[place]);
        }
    }

    fn lattice(&self, place: usize) -> Result<&Echelon> {
        self.lattices[place].get_or_compute(|| Echelon::new(&self.generators[place..], self.budget))
    }

    /// Whether the generators from `place` on give `vector`.
    fn reach(&self, place: usize, vector: &[Int]) -> Result<bool> {
        self.budget.check()?;
        if place == 0 {
            return self.ring.contains(vector, self.budget);
        }
        let suffix = || self.ring.sibling(&self.generators[place..], self.budget);
        self.suffixes[place].get_or_compute(suffix)?.contains(vector, self.budget)
    }

    /// The least exponent at `place` in a factorization of `rest` by the generators from there on.
    fn least_exponent(&self, place: usize, rest: &[Int]) -> Result<Option<Int>> {
        if !self.reach(place, rest)? {
            return Ok(None);
        }
        let mut left = rest.to_vec();
        for exponent in 0..if self.relations[place] <= JUMPS_UP_TO { STEPS_BEFORE_A_JUMP } else { usize::MAX } {
            if self.reach(place + 1, &left)? {
                return Ok(Some(exponent.into()));
            }
            subtract_multiple(&mut left, &Int::ONE, &self.generators[place]);
        }
        let lattice = self.lattice(place)?;
        let least = lattice
            .solve(rest)
            .map_or(Ok(None), |origin| program::minimize_first(&origin, lattice.kernel(), self.budget))?;
        Ok(least.map(|mut point| point.swap_remove(0)))
    }

    /// The factorizations of `rest` by the generators from `place` on, which reach it and have at most one relation.
    fn on_line(&self, place: usize, rest: &[Int]) -> Result<impl Iterator<Item = Vec<Int>>> {
        let lattice = self.lattice(place)?;
        let mut point = lattice.solve(rest).expect("the generators reach it");
        let step = lattice.kernel().first().map(|relation| {
            let sign = if relation.iter().find(|x| !x.is_zero()).is_some_and(Int::is_negative) { -1 } else { 1 };
            relation.iter().map(|x| x * sign).collect::<Vec<Int>>()
        });
        if let Some(step) = &step {
            let back = point.iter().zip(step).filter(|(_, s)| s.is_positive()).map(|(x, s)| x.div_floor(s)).min();
            subtract_multiple(&mut point, &back.unwrap_or_default(), step);
        }
        let next =
            move |point: &Vec<Int>| Some(point.iter().zip(step.as_ref()?).map(|(x, s)| x + s).collect::<Vec<Int>>());
        Ok(std::iter::successors(Some(point), next).take_while(|point| !point.iter().any(Int::is_negative)))
    }
}
