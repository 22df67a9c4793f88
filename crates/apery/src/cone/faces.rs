//! The number of faces of each dimension, depth first and in constant memory (Kliem and Stump, *A new face iterator for
//! polyhedra and for more general finite locally branched lattices*).
//!
//! A face is the set of its rays. Its facets are the maximal ones among its intersections with its siblings. One that
//! lies in a face that has been visited was counted there.

use super::sets::{Sets, contains, insert, is_subset, members, size};
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;
use crate::base::{parallel, work};
use crate::{Budget, Int, Result};

/// A face with at most so many rays for each word of its set gets a shorter set, with a bit for each of those rays.
const SPARSE_RAYS: usize = 20;
/// With fewer rays or facets, the count is over before a thread has started.
const THREADS_FROM: usize = 16;

/// Faces of one face: first the maximal ones whose faces are all counted, and then its other facets.
#[derive(Clone, Default)]
struct Level {
    sets: Sets,
    visited: usize,
}

struct Counter<'a> {
    counts: Vec<u64>,
    /// Working space for each dimension.
    levels: Vec<Level>,
    meets: Sets,
    order: Vec<(usize, usize)>,
    ticker: Ticker<'a>,
}

/// For each dimension from 0, of a pointed cone. `facets` has the rays of each, of which there are so many.
pub(super) fn f_vector(facets: &Sets, rays: usize, dimension: usize, budget: &Budget) -> Result<Vec<Int>> {
    // A facet with all rays but one is the base of a pyramid, whose faces are those of the base with or without that ray.
    let (bases, others): (Vec<usize>, Vec<usize>) =
        (0..facets.len()).partition(|&facet| size(facets.at(facet)) + 1 == rays);
    let is_in_each = |ray: &usize| bases.iter().all(|&base| contains(facets.at(base), *ray));
    let common: Vec<usize> = (0..rays).filter(is_in_each).collect();
    let base = facets.select(&others).transposed(rays).select(&common).transposed(others.len());
    let mut counts: Vec<Int> =
        counted(&base, common.len(), dimension - bases.len(), budget)?.into_iter().map(Int::from).collect();
    for _ in &bases {
        budget.spend(work::times(counts.len(), 20))?;
        counts.push(Int::ZERO);
        (1..counts.len()).rev().for_each(|place| counts[place] = &counts[place] + &counts[place - 1]);
    }
    Ok(counts)
}

fn counted(facets: &Sets, rays: usize, dimension: usize, budget: &Budget) -> Result<Vec<u64>> {
    // The dual cone has the same faces the other way round, and fewer siblings are quicker.
    if rays < facets.len() {
        let mut counts = counted(&facets.transposed(rays), facets.len(), dimension, budget)?;
        counts.reverse();
        return Ok(counts);
    }
    let mut counts = vec![1; dimension + 1];
    if dimension < 2 {
        return Ok(counts);
    }
    counts[1..dimension].fill(0);
    counts[dimension - 1] = facets.len() as u64;
    counts[1] = rays as u64;
    if dimension < 4 {
        return Ok(counts);
    }
    let grain = if facets.len() < THREADS_FROM { facets.len() } else { 1 };
    let parts = parallel::in_pieces(facets.len(), grain, |range| {
        let levels = vec![Level::default(); dimension];
        let mut counter = Counter {
            counts: vec![0; dimension],
            levels,
            meets: facets.like(),
            order: Vec::new(),
            ticker: budget.ticker(),
        };
        for place in range {
            budget.report("facets whose faces are counted", place, Some(facets.len()))?;
            counter.descend(facets, place, dimension - 1)?;
        }
        Ok(counter.counts)
    })?;
    for part in parts {
        counts.iter_mut().zip(part).for_each(|(count, more)| *count += more);
    }
    Ok(counts)
}

impl Counter<'_> {
    /// Counts the faces, down to dimension 2, of the face at `place`. The faces before it have been visited.
    fn descend(&mut self, siblings: &Sets, place: usize, dimension: usize) -> Result<()> {
        let mut level = std::mem::take(&mut self.levels[dimension]);
        let compared = vectorized(
            #[inline(always)]
            || {
                self.meet(siblings, place);
                self.keep_facets(place, dimension, &mut level)
            },
        );
        self.ticker.advance(work::times(compared + siblings.bits.len(), 2))?;
        self.counts[dimension - 1] += (level.sets.len() - level.visited) as u64;
        if dimension > 3 {
            // The last has no sibling left to meet.
            for facet in level.visited..level.sets.len().saturating_sub(1) {
                self.descend(&level.sets, facet, dimension - 1)?;
            }
        }
        self.levels[dimension] = level;
        Ok(())
    }

    /// Puts the intersections of the face at `place` with all `siblings` into `meets`.
    #[inline(always)]
    fn meet(&mut self, siblings: &Sets, place: usize) {
        let face = siblings.at(place);
        let rays = size(face);
        self.meets.bits.clear();
        if siblings.words == 1 || rays > SPARSE_RAYS * siblings.words {
            self.meets.words = siblings.words;
            for sibling in siblings.iter() {
                self.meets.push_intersection(face, sibling);
            }
            return;
        }
        self.meets.words = rays.div_ceil(64);
        self.meets.bits.resize(self.meets.words * siblings.len(), 0);
        // How many rays the face has before each word.
        self.order.clear();
        let mut before = 0;
        for (word, bits) in face.iter().enumerate().filter(|(_, bits)| **bits != 0) {
            self.order.push((word, before));
            before += bits.count_ones() as usize;
        }
        for (sibling, meet) in siblings.iter().zip(self.meets.bits.chunks_exact_mut(self.meets.words)) {
            for &(word, before) in &self.order {
                for bit in members(&[face[word] & sibling[word]]) {
                    insert(meet, before + (face[word] & ((1 << bit) - 1)).count_ones() as usize);
                }
            }
        }
    }

    /// Fills `level` from `meets`. Returns how many were compared.
    #[inline(always)]
    fn keep_facets(&mut self, place: usize, dimension: usize, level: &mut Level) -> usize {
        let meets = &self.meets;
        // The largest come first, and of equal ones the visited. A facet has at least as many rays as dimensions.
        self.order.clear();
        for (other, meet) in meets.iter().enumerate() {
            let rays = size(meet);
            if (other < place && rays >= 2) || (other > place && rays + 1 >= dimension) {
                self.order.push((usize::MAX - rays, other));
            }
        }
        self.order.sort_unstable();
        let mut kept = 0;
        let mut compared = 0;
        for next in 0..self.order.len() {
            let own = self.order[next].1;
            let hides = |larger: usize| (own > place || larger < place) && is_subset(meets.at(own), meets.at(larger));
            compared += kept;
            if !self.order[..kept].iter().any(|&(_, larger)| hides(larger)) {
                self.order.swap(kept, next);
                kept += 1;
            }
        }
        level.sets.words = meets.words;
        level.sets.bits.clear();
        for is_visited in [true, false] {
            level.visited = level.sets.len();
            for &(_, other) in self.order[..kept].iter().filter(|(_, other)| (*other < place) == is_visited) {
                level.sets.push(meets.at(other).iter().copied());
            }
        }
        compared
    }
}
