//! Which rays of a cone are adjacent, from the sets of inequalities on which each is 0 (Fukuda and Prodon, *Double
//! description method revisited*).
//!
//! In dimension d, two adjacent rays share at least d − 2 of those. If one of them has only d − 1, that is enough.
//! Otherwise they are adjacent exactly if no third ray has all that they share.

use std::sync::OnceLock;

use super::pattern_tree::PatternTree;
use super::sets::{Sets, common_size, is_subset, size};
use crate::base::simd::vectorized;
use crate::base::{parallel, work};
use crate::{Budget, Result};

/// A job for another thread compares about so many pairs, before the tree passes over most of them.
const PAIRS_IN_A_JOB: usize = 1 << 17;
/// The work of putting one set into a tree.
const PLANTING: work::Work = 100;

pub(super) type Pair = [u32; 2];
/// Whether a pair is wanted at all.
pub(super) type Admits<'a> = &'a (dyn Fn(Pair) -> bool + Sync);

struct Neighbours<'a> {
    zeros: &'a Sets,
    /// How many members adjacent rays share at least.
    least: usize,
    admits: Option<Admits<'a>>,
    /// The number of rays whose neighbours are sought.
    queries: usize,
    others: PatternTree,
    all: OnceLock<PatternTree>,
}

/// The adjacent pairs of one ray of `own` and one of `others`, by their places in `zeros`.
pub(super) fn adjacent_pairs(
    zeros: &Sets,
    [own, others]: [Vec<u32>; 2],
    least: usize,
    admits: Option<Admits>,
    budget: &Budget,
) -> Result<Vec<Pair>> {
    if own.is_empty() || others.is_empty() {
        return Ok(Vec::new());
    }
    budget.spend(work::times(zeros.len(), PLANTING))?;
    let grain = PAIRS_IN_A_JOB.div_ceil(others.len());
    let neighbours = Neighbours {
        zeros,
        least,
        admits,
        queries: own.len(),
        others: PatternTree::new(zeros, others, own.len()),
        all: OnceLock::new(),
    };
    let search = |rays: &[u32]| match zeros.words {
        1 => neighbours.of::<1>(rays, budget),
        2 => neighbours.of::<2>(rays, budget),
        _ => neighbours.of::<0>(rays, budget),
    };
    if own.len() < 2 * grain {
        return search(&own);
    }
    Ok(parallel::in_pieces(own.len(), grain, |range| search(&own[range]))?.concat())
}

impl Neighbours<'_> {
    fn of<const W: usize>(&self, rays: &[u32], budget: &Budget) -> Result<Vec<Pair>> {
        let words = if W == 0 { self.zeros.words } else { W };
        let mut pairs = Vec::new();
        let mut ticker = budget.ticker();
        let mut near = Vec::new();
        let mut doubtful: Vec<(usize, u32)> = Vec::new();
        // What the ray shares with some others. No ray that shares only a part of one of these is adjacent to it.
        let mut shared = self.zeros.like();
        vectorized(
            #[inline(always)]
            || {
                let zeros = |ray: u32| &self.zeros.bits[ray as usize * words..][..words];
                for &ray in rays {
                    let own = zeros(ray);
                    near.clear();
                    let mut tested = self.others.near::<W>(own, self.least, &mut near);
                    near.retain(|&other| self.admits.is_none_or(|admits| admits([ray, other])));
                    let is_simple = size(own) == self.least + 1;
                    doubtful.clear();
                    shared.bits.clear();
                    for &other in &near {
                        if is_simple || size(zeros(other)) == self.least + 1 {
                            pairs.push([ray, other]);
                        } else {
                            doubtful.push((common_size(own, zeros(other)), other));
                        }
                    }
                    doubtful.sort_unstable();
                    for &(_, other) in doubtful.iter().rev() {
                        let known = shared.bits.len();
                        shared.push_intersection(own, zeros(other));
                        let (earlier, common) = shared.bits.split_at_mut(known);
                        let common = &mut common[..words];
                        tested += 16 + known / 2;
                        if earlier.chunks_exact(words).any(|larger| is_subset(common, larger)) {
                            shared.bits.truncate(known);
                            continue;
                        }
                        let (third, more) = self.all().third_superset::<W>(common, [ray, other]);
                        tested += more;
                        match third {
                            Some(third) => {
                                common.iter_mut().zip(own).zip(zeros(third)).for_each(|((word, a), b)| *word = a & b);
                            }
                            None => pairs.push([ray, other]),
                        }
                    }
                    // Long sets go through vector instructions, and seldom to their end.
                    ticker.advance(work::times(tested, words.min(words / 8 + 2) as work::Work))?;
                }
                Ok(())
            },
        )?;
        Ok(pairs)
    }

    fn all(&self) -> &PatternTree {
        self.all.get_or_init(|| {
            PatternTree::new(self.zeros, (0..self.zeros.len() as u32).collect(), self.queries * self.least)
        })
    }
}
