//! The largest Apéry element of a lattice that is not balanced, from a few corners of the staircase.
//!
//! Generators that are close together at several scales have a staircase with long chains of corners, one short step
//! apart. Few of them matter here. Any corners bound the Apéry set from above, so it is covered by boxes, and the
//! heaviest is cut at a corner near its middle, which integer programs find. That about halves a chain at each cut.
//! The search ends when no box is heavier than an Apéry element that it has met. The method is ours.

use std::collections::BinaryHeap;

use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::sorting::order_by;
use crate::base::work::{self, Work};
use crate::planner::polytopes::Points;
use crate::polytope::{Key, Ordered, Polyhedron, Search};
use crate::{Budget, Int, Result};

/// The work of comparing one corner with a box.
const COMPARISON: Work = 12;
/// A corner is sought at this fraction of the way from the lightest weight that matters in a box to its heaviest.
const WAY_FRACTION: i64 = 3;
/// An exponent of a corner is lowered to within this fraction of its distance from the floor.
const PRECISION_FRACTION: i64 = 4;
/// An exponent below this is lowered even under the floor, so that the corner serves other boxes too.
const SMALL_EXPONENT: i64 = 8;

/// The monomials from `floor` to `top`, without the modulus. They are ordered by the weight of `top`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Region {
    weight: Int,
    top: Vec<Int>,
    floor: Vec<Int>,
}

/// Why a monomial is not standard.
#[derive(Clone, Copy)]
enum Reason {
    /// Its weight has a factorization with the modulus.
    Modulus,
    /// Its weight has a factorization without the modulus that is lexicographically greater.
    Tie,
}

struct Cuts<'a> {
    /// The generators as vectors, with the modulus last.
    columns: Vec<Vec<Int>>,
    weights: Vec<Int>,
    modulus: &'a Int,
    /// Monomials that are not standard, though they need not be minimal.
    corners: Vec<Vec<Int>>,
    /// The largest Apéry element that was met.
    largest: Int,
    budget: &'a Budget,
}

/// The largest element of the Apéry set of the generator at `wrt`, among coprime ones.
pub(crate) fn largest(generators: &[Int], wrt: usize, budget: &Budget) -> Result<Int> {
    let modulus = &generators[wrt];
    let weights = [&generators[..wrt], &generators[wrt + 1..]].concat();
    let variables = weights.len();
    let columns = weights.iter().chain([modulus]).map(|a| vec![a.clone()]).collect();
    let mut cuts = Cuts { columns, weights, modulus, corners: Vec::new(), largest: Int::ZERO, budget };
    let mut regions = BinaryHeap::from([cuts.region(vec![Int::ZERO; variables], vec![modulus - 1; variables])]);
    let mut memory = budget.reserve(0, "the boxes that cover the Apéry set")?;
    let region_bytes = (Bytes::of::<Int>() + modulus.bytes()) * 4 * (variables + 1);
    while let Some(region) = regions.pop() {
        if region.weight <= cuts.largest {
            break;
        }
        regions.extend(cuts.cut(region)?);
        memory.resize(region_bytes * (regions.len() + cuts.corners.len()))?;
    }
    Ok(cuts.largest)
}

impl Region {
    /// The first point of the diagonal whose weight is at least `wanted`. That of the floor is `lightest`.
    fn point_at(&self, lightest: &Int, wanted: &Int) -> Vec<Int> {
        let whole = (&self.weight - lightest).max(Int::ONE);
        let part = wanted - lightest;
        self.floor.iter().zip(&self.top).map(|(low, high)| low + ((high - low) * &part).div_ceil(&whole)).collect()
    }
}

impl Cuts<'_> {
    fn region(&self, floor: Vec<Int>, top: Vec<Int>) -> Region {
        Region { weight: dot(&top, &self.weights), top, floor }
    }

    /// Boxes that hold each standard monomial of `region` that is heavier than those met. Either they are smaller, or
    /// a heavier one has been met.
    fn cut(&mut self, mut region: Region) -> Result<Vec<Region>> {
        self.budget.spend(work::times(self.corners.len() + 1, COMPARISON))?;
        // A point that is too far below the top in one variable is no heavier than those met.
        let spare = &region.weight - &self.largest - 1;
        for ((low, high), weight) in region.floor.iter_mut().zip(&region.top).zip(&self.weights) {
            *low = (high - &spare / weight).max(low.clone());
        }
        let lightest = dot(&region.floor, &self.weights);
        let from = lightest.clone().max(self.largest.clone());
        let wanted = &from + (&region.weight - &from).div_ceil(&WAY_FRACTION.into());
        if let Some(corner) = self.known_corner(&region, &(&wanted - &lightest)) {
            return Ok(self.parts_outside(region, corner));
        }
        let point = region.point_at(&lightest, &wanted);
        let Some(corner) = self.new_corner(&point, &region)? else { return Ok(vec![region]) };
        let parts = self.parts_outside(region, &corner);
        self.corners.push(corner);
        Ok(parts)
    }

    /// What is not above a corner splits into one box for each variable in which that exceeds the floor.
    fn parts_outside(&self, region: Region, corner: &[Int]) -> Vec<Region> {
        let Region { mut floor, top, .. } = region;
        let excess: Vec<Int> = corner.iter().zip(&floor).map(|(e, low)| e - low).collect();
        let mut parts = Vec::new();
        for i in order_by(excess.len(), &|a, b| excess[b].cmp(&excess[a])) {
            if excess[i].is_positive() {
                let mut lower = top.clone();
                lower[i] = &corner[i] - 1;
                parts.push(self.region(floor.clone(), lower));
                floor[i] = corner[i].clone();
            }
        }
        parts
    }

    /// The corner that cuts `region` into the fewest parts. To cut it into several, one must weigh at most `room` more
    /// than the floor.
    fn known_corner(&self, region: &Region, room: &Int) -> Option<&[Int]> {
        let mut best: Option<((usize, Int), &[Int])> = None;
        for corner in self.corners.iter().filter(|corner| corner.iter().zip(&region.top).all(|(e, top)| e <= top)) {
            let mut parts = 0;
            let mut excess = Int::ZERO;
            for ((e, low), weight) in corner.iter().zip(&region.floor).zip(&self.weights) {
                if e > low {
                    parts += 1;
                    excess += (e - low) * weight;
                }
            }
            if parts > 1 && excess > *room {
                continue;
            }
            let score = (parts, excess);
            if best.as_ref().is_none_or(|(least, _)| score < *least) {
                best = Some((score, corner));
            }
        }
        best.map(|(_, corner)| corner)
    }

    /// A corner that divides `point`, unless that is a standard monomial.
    fn new_corner(&mut self, point: &[Int], region: &Region) -> Result<Option<Vec<Int>>> {
        let with_modulus = self.corner_below(point, Reason::Modulus)?;
        let corner = with_modulus.map(|corner| self.lowered(corner, Reason::Modulus, region)).transpose()?;
        // A tie left out would make a whole line of points weigh the same, and each be cut off by itself.
        match self.corner_below(corner.as_deref().unwrap_or(point), Reason::Tie)? {
            Some(tie) => self.lowered(tie, Reason::Tie, region).map(Some),
            None => Ok(corner),
        }
    }

    /// A divisor of `monomial` that is not standard for `reason`, if that holds of `monomial` itself.
    fn corner_below(&mut self, monomial: &[Int], reason: Reason) -> Result<Option<Vec<Int>>> {
        let weight = dot(monomial, &self.weights);
        let better = match reason {
            Reason::Modulus => {
                let found = self.any_factorization(&weight - self.modulus)?;
                if found.is_none() && weight > self.largest {
                    self.largest = weight;
                }
                found
            }
            Reason::Tie => self.greatest_factorization(weight)?.filter(|greatest| greatest != monomial),
        };
        // The part that both have in common cancels.
        Ok(better.map(|better| monomial.iter().zip(better).map(|(e, other)| (e - other).max(Int::ZERO)).collect()))
    }

    fn any_factorization(&self, number: Int) -> Result<Option<Vec<Int>>> {
        if number.is_negative() {
            return Ok(None);
        }
        let fiber = Polyhedron::fiber(&self.columns, &[number]).bounded(self.budget)?;
        Search::new(fiber).any(Points::ReducedBasis, self.budget)
    }

    /// Without the modulus.
    fn greatest_factorization(&self, number: Int) -> Result<Option<Vec<Int>>> {
        let variables = self.weights.len();
        let fiber = Polyhedron::fiber(&self.columns[..variables], &[number]).bounded(self.budget)?;
        let keys = (0..variables).map(Key::descending).collect();
        Ordered::new(Search::new(fiber), keys, Some(1)).first_point(Points::ReducedBasis, self.budget)
    }

    /// A corner that divides `corner`, and is nearly minimal on the scale of `region`.
    fn lowered(&mut self, mut corner: Vec<Int>, reason: Reason, region: &Region) -> Result<Vec<Int>> {
        for i in 0..corner.len() {
            if !corner[i].is_zero() {
                let mut point = corner.clone();
                point[i] = Int::ZERO;
                corner = self.corner_below(&point, reason)?.unwrap_or(corner);
            }
        }
        for (i, (floor, top)) in region.floor.iter().zip(&region.top).enumerate() {
            let precision = |exponent: &Int| ((exponent - floor) / PRECISION_FRACTION).max(Int::ONE);
            let side = (top - floor).min(corner[i].clone());
            // The steps down double, until they would pass the middle of what is left to try.
            let mut step = precision(&corner[i]).max(side / PRECISION_FRACTION);
            let mut too_low = Int::ZERO;
            while &corner[i] - &too_low > precision(&corner[i]) && (corner[i] > *floor || corner[i] < SMALL_EXPONENT) {
                let mut point = corner.clone();
                point[i] = (&corner[i] - &step).max((&corner[i] + &too_low) / 2);
                match self.corner_below(&point, reason)? {
                    Some(lower) => corner = lower,
                    None => too_low = point.swap_remove(i),
                }
                step *= 2;
            }
        }
        Ok(corner)
    }
}
