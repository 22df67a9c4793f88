//! The minimal vectors that one new coordinate brings, by ascending norm.
//!
//! The two vectors of a pair have equal signs on the old coordinates, so their norms add up. A reducer of their sum
//! has a lower norm, or is the sum itself. So once the lower norms are done, a sum with no reducer is minimal.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::list::{List, Pair};
use crate::base::bytes::Bytes;
use crate::base::parallel::in_pieces;
use crate::base::simd::vectorized_for;
use crate::base::work;
use crate::monomial::{Lane, Places};
use crate::{Budget, Int, Result};

/// The least work that pays for a job on another thread: sums to test, and vectors to pair. Pairing one vector tests
/// many sums.
const SUMS_PER_JOB: usize = 256;
const VECTORS_PER_JOB: usize = 8;
/// A growing list may have twice the room that it uses.
const BYTES_PER_PAIR: Bytes = Bytes::of::<[Pair; 2]>();

/// What belongs to one norm.
#[derive(Default)]
struct Level {
    /// The vectors that have it, ascending.
    ids: Vec<usize>,
    /// The pairs whose sums have it.
    pairs: Vec<Pair>,
}

/// Adds the minimal vectors that the new coordinate brings. Returns false if the lane is too narrow.
pub(super) fn complete<T: Lane>(list: &mut List<T>, is_symmetric: bool, budget: &Budget) -> Result<bool> {
    let mut levels = BTreeMap::<Int, Level>::new();
    // Adding a vector of norm 0 only gives another lift, and the nearest lifts are listed already.
    for (id, norm) in list.norms.iter().enumerate() {
        if norm.is_positive() {
            levels.entry(norm.clone()).or_default().ids.push(id);
        }
    }
    let mut memory = budget.reserve(0, "the basis of minimal vectors")?;
    // The vectors of this level and the lower ones.
    let mut reached = Places::default();
    let mut queued = 0usize;
    while let Some((_, Level { mut ids, pairs })) = levels.pop_first() {
        queued -= pairs.len();
        let first_added = list.len();
        let irreducible = irreducible(list, &pairs, budget)?;
        if !add_sums(list, irreducible, is_symmetric) {
            return Ok(false);
        }
        ids.extend(first_added..list.len());
        for &id in &ids {
            reached.flip(id);
        }
        let pairs = new_pairs(list, &ids, &reached, is_symmetric, budget)?.into_iter().flatten();
        for [u, v] in pairs.filter(|pair| list.is_within_limits(*pair)) {
            let norm = &list.norms[u] + &list.norms[v];
            levels.entry(norm).or_default().pairs.push([u, v]);
            queued += 1;
        }
        memory.resize(list.bytes() + BYTES_PER_PAIR * queued)?;
    }
    Ok(true)
}

/// Finding the pairs of one vector costs as much as so many searches for a reducer.
const SEARCHES_FOR_A_PAIRING: work::Work = 2;

/// A search for a reducer passes over a bitset of the vectors for each coordinate, or else over the vectors.
fn search_work<T: Lane>(list: &List<T>) -> work::Work {
    let scan = if list.has_bitsets() { 0 } else { work::times(list.len(), 2 * size_of::<T>() as work::Work) };
    400 + work::times(list.new + 1, 30 + list.len() as work::Work / 64) + scan
}

/// The pairs whose sums have no reducer, in pieces.
fn irreducible<T: Lane>(list: &List<T>, pairs: &[Pair], budget: &Budget) -> Result<Vec<Vec<Pair>>> {
    in_pieces(pairs.len(), SUMS_PER_JOB, |range| {
        let mut sets = Vec::new();
        let mut found = Vec::new();
        budget.report("minimal vectors", list.len(), None)?;
        budget.spend(work::times(range.len(), search_work(list)))?;
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                for &pair in &pairs[range] {
                    if list.reducer(pair, &mut sets).is_none() {
                        found.push(pair);
                    }
                }
            },
        );
        Ok(found)
    })
}

/// Adds each distinct sum, and its opposite if the set `is_symmetric`. Returns false if the lane is too narrow.
fn add_sums<T: Lane>(list: &mut List<T>, pairs: Vec<Vec<Pair>>, is_symmetric: bool) -> bool {
    let mut seen = FxHashSet::<Vec<Int>>::default();
    for [u, v] in pairs.into_iter().flatten() {
        let sum = list.sum([u, v], list.vectors[u].len());
        if !sum.iter().all(T::is_safe) {
            return false;
        }
        let opposite: Option<Vec<T>> = is_symmetric.then(|| sum.iter().map(T::negated).collect());
        // The greater of two opposite vectors stands for both.
        let representative = opposite.as_ref().map_or(&sum, |opposite| opposite.max(&sum));
        let key = representative[..=list.new].iter().map(T::to_int).collect();
        if !seen.insert(key) {
            continue;
        }
        if let Some(opposite) = opposite {
            list.push(opposite);
        }
        list.push(sum);
    }
    true
}

/// The pairs of each vector of one level, `ids`, with the `reached` ones that come before it, in pieces.
fn new_pairs<T: Lane>(
    list: &List<T>,
    ids: &[usize],
    reached: &Places,
    is_symmetric: bool,
    budget: &Budget,
) -> Result<Vec<Vec<Pair>>> {
    // Of a pair and its opposite, one has the later vector positive in the new coordinate.
    let is_paired = |id: &usize| {
        let entry = &list.vectors[*id][list.new];
        if is_symmetric { *entry > T::ZERO } else { *entry != T::ZERO }
    };
    let paired: Vec<usize> = ids.iter().copied().filter(is_paired).collect();
    in_pieces(paired.len(), VECTORS_PER_JOB, |range| {
        // The vectors of this level from the piece's first on are taken out, and come back as u passes them.
        let first = paired.get(range.start).copied().unwrap_or(0);
        let mut next = ids.partition_point(|&id| id < first);
        let mut earlier = reached.clone();
        for &id in &ids[next..] {
            earlier.flip(id);
        }
        let mut found = Vec::new();
        for &u in &paired[range] {
            // The vector after u may be its opposite, which counts as no later than u.
            while next < ids.len() && ids[next] <= u + 1 {
                earlier.flip(ids[next]);
                next += 1;
            }
            budget.spend(SEARCHES_FOR_A_PAIRING * search_work(list))?;
            vectorized_for::<T, _>(
                #[inline(always)]
                || list.pairs(u, &earlier, &mut found),
            );
        }
        Ok(found)
    })
}
