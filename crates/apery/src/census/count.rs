//! Counting the leaves below a node without visiting them.
//!
//! The positions are folded at F/2, so that y stands for y and for F − y. Once the elements below F/2 are chosen, the
//! open positions above it are a poset: if F − y is a gap, so is F − y − s for each small element s, which is one shift
//! of a word. They are decided from F down, since few are open there and each forces many. A position that is
//! comparable with no open one is free, and the subsets of the free ones are counted by binomial coefficients.

use std::ops::{BitOr, Not, Shl, Shr};

use ethnum::U256;

use super::node::Node;
use super::set::Set;
use crate::base::bits::Word;
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;
use crate::{Int, Result};

/// F is below 256, so there are fewer folded positions than this.
const POSITIONS: usize = 128;
/// Below this Frobenius number, the folded positions fit in a `u64`.
const NARROW_FROBENIUS: u32 = 2 * u64::BITS;
/// Each branch on the stack has decided another position of a `u64`, so there are no more than this.
const MOST_BRANCHES: usize = u64::BITS as usize;
/// The budget is heeded when the stack falls to this depth: regularly in a long search, but not at every leaf.
const TICK_DEPTH: usize = 2;

pub(super) struct Tally {
    /// How many subtrees there are with each number of gaps to spare and each number of free positions. A step adds 1
    /// to one of them, so none can overflow.
    rows: Vec<[u64; POSITIONS]>,
    /// Working space: the stack of [`Tally::upper_half`].
    branches: [Branch; MOST_BRANCHES],
}

/// A search above F/2 that goes on later.
#[derive(Clone, Copy, Default)]
struct Branch {
    open: u64,
    /// How many more gaps the bound on the genus allows.
    spare: u8,
    /// How many positions were found to be free.
    free: u8,
}

/// A word that holds the folded positions, from 0 to F/2.
trait FoldedWord:
    Word + Into<u128> + BitOr<Output = Self> + Not<Output = Self> + Shl<u32, Output = Self> + Shr<u32, Output = Self>
{
    const IS_NARROW: bool;

    /// The low bits of `set`.
    fn truncated(set: u128) -> Self;

    #[inline(always)]
    fn has_zero(self) -> bool {
        self & 1.into() != 0.into()
    }
}

impl FoldedWord for u64 {
    const IS_NARROW: bool = true;

    #[inline(always)]
    fn truncated(set: u128) -> Self {
        set as u64
    }
}

impl FoldedWord for u128 {
    const IS_NARROW: bool = false;

    #[inline(always)]
    fn truncated(set: u128) -> Self {
        set
    }
}

/// The elements of a semigroup in the making, folded.
#[derive(Clone, Copy)]
struct Folded<W> {
    /// The elements up to F/2.
    small: W,
    /// ⌊F/2⌋ − s for each of those.
    mirrored: W,
    /// F − e for the elements e above F/2. So it has 0 if F is a sum, and then there is no leaf.
    large: W,
    /// The positions below F/2 that are not yet decided.
    open: W,
}

impl<W: FoldedWord> Folded<W> {
    /// `within` is the set of all positions up to F/2.
    #[inline(always)]
    fn new<S: Set>(node: &Node<S>, within: W) -> Self {
        let word = |set: S| W::truncated(set.low_word()) & within;
        Folded {
            small: word(node.elements),
            mirrored: word(node.elements.mirrored(node.frobenius / 2)),
            large: word(node.elements.mirrored(node.frobenius)),
            open: word(node.open),
        }
    }

    /// Makes x ≤ F/2 an element, by adding it to all elements as often as it fits into F.
    #[inline(always)]
    fn adjoin(&mut self, x: u32, frobenius: u32, within: W) {
        // A small s gives the large s + x at F − s − x = (⌊F/2⌋ − s) + shift.
        let shift = frobenius - frobenius / 2 - x;
        let mut multiple = x;
        while multiple <= frobenius {
            self.large = self.large | self.large >> x | (self.mirrored << shift & within);
            self.small = self.small | (self.small << x & within);
            self.mirrored = self.mirrored | self.mirrored >> x;
            multiple += x;
        }
        // If F − y is an element, y is a gap.
        self.open = self.open & !(self.small | self.large);
    }
}

impl Tally {
    /// The number of leaves below `root` of each genus up to `max_genus`.
    pub(super) fn count<S: Set>(root: &Node<S>, max_genus: u32, ticker: &mut Ticker) -> Result<Vec<Int>> {
        let spare = max_genus - root.genus;
        let rows = vec![[0; POSITIONS]; spare as usize + 1];
        let mut tally = Tally { rows, branches: [Branch::default(); MOST_BRANCHES] };
        tally.add_leaves(root, spare, ticker)?;
        let mut counts = vec![Int::ZERO; root.genus as usize];
        counts.extend(tally.by_gaps());
        Ok(counts)
    }

    /// Tallies the leaves below `root` that have at most `spare` more gaps.
    fn add_leaves<S: Set>(&mut self, root: &Node<S>, spare: u32, ticker: &mut Ticker) -> Result<()> {
        vectorized(
            #[inline(always)]
            || {
                let is_lower_half_decided = root.open == S::EMPTY || 2 * root.open.first() > root.frobenius;
                if is_lower_half_decided {
                    let open = root.open.mirrored(root.frobenius).low_word();
                    self.wide_upper_half(open, root.elements.low_word(), root.multiplicity, spare, ticker)
                } else if root.frobenius < NARROW_FROBENIUS {
                    self.lower_half::<u64, S>(root, spare, ticker)
                } else {
                    self.lower_half::<u128, S>(root, spare, ticker)
                }
            },
        )
    }

    /// Decides the positions below F/2 in every way, and tallies the upper half of each. None of this spends a spare
    /// gap, since the least genus counts one gap for y and F − y already.
    #[inline(always)]
    fn lower_half<W: FoldedWord, S: Set>(&mut self, root: &Node<S>, spare: u32, ticker: &mut Ticker) -> Result<()> {
        let frobenius = root.frobenius;
        let within = W::truncated(u128::below(frobenius / 2 + 1));
        // F/2 itself is a gap, and stands for nothing above it.
        let below_half = W::truncated(u128::below(frobenius.div_ceil(2)));
        let mut pending = vec![Folded::new(root, within)];
        while let Some(mut folded) = pending.pop() {
            ticker.tick()?;
            while folded.open != 0.into() && !folded.large.has_zero() {
                // The least open x is a gap in the search that goes on later, and an element in this one.
                let x = folded.open.lowest() as u32;
                folded.open = folded.open & (folded.open - 1.into());
                pending.push(folded);
                folded.adjoin(x, frobenius, within);
            }
            if folded.large.has_zero() {
                continue;
            }
            // F − y is open unless it is an element, or y is one.
            let open: u128 = (below_half & !(folded.small | folded.large)).into();
            let small: u128 = folded.small.into();
            if W::IS_NARROW {
                self.upper_half(open as u64, small as u64, root.multiplicity, spare, 0, ticker)?;
            } else {
                self.wide_upper_half(open, small, root.multiplicity, spare, ticker)?;
            }
        }
        Ok(())
    }

    /// Tallies the sets of at most `spare` gaps within `open` that hold each open y + s along with y, for s in `small`.
    /// Besides `open`, there are `free` positions that are known to be free.
    #[inline(always)]
    fn upper_half(
        &mut self,
        mut open: u64,
        small: u64,
        multiplicity: u32,
        spare: u32,
        free: u32,
        ticker: &mut Ticker,
    ) -> Result<()> {
        let Tally { rows, branches } = self;
        if spare == 0 {
            rows[0][0] += 1;
            return Ok(());
        }
        let mut spare = spare as u8;
        let mut free = free as u8;
        let reach = multiplicity.min(u64::BITS - 1);
        let mut depth = 0;
        // The branches that have no gap to spare. All the rest are elements there, so each is one leaf.
        let mut exhausted = 0;
        // The remainders below change no index, and spare the loop its checks.
        loop {
            // With y the least open position, the left side is 2^y − 1. So this asks whether one is open from y + m on.
            // If none is, no open position forces another, and all are free.
            while !open & open.wrapping_sub(1) < open >> reach {
                let forced = small << open.trailing_zeros() & open;
                let gaps = forced.count_ones() as u8;
                // With y a gap the search goes on later. That is always written and only sometimes kept, since the
                // processor could not predict a jump here.
                branches[depth % MOST_BRANCHES] = Branch { open: open ^ forced, spare: spare.wrapping_sub(gaps), free };
                depth += usize::from((gaps > 1) & (gaps < spare));
                exhausted += u64::from((gaps > 1) & (gaps == spare));
                // If y forces only itself it is free, and otherwise it is an element in this search.
                open &= open - 1;
                free += u8::from(gaps == 1);
            }
            let all_free = usize::from(free) + open.count_ones() as usize;
            rows[usize::from(spare)][all_free % POSITIONS] += 1;
            if depth == 0 {
                rows[0][0] += exhausted;
                return Ok(());
            }
            depth -= 1;
            Branch { open, spare, free } = branches[depth % MOST_BRANCHES];
            if depth == TICK_DEPTH {
                ticker.tick()?;
            }
        }
    }

    /// The search of [`Tally::upper_half`], which takes over as soon as the open positions fit its word.
    #[inline(always)]
    fn wide_upper_half(
        &mut self,
        mut open: u128,
        small: u128,
        multiplicity: u32,
        mut spare: u32,
        ticker: &mut Ticker,
    ) -> Result<()> {
        let mut free = 0;
        let mut branches = Vec::new();
        loop {
            // Only differences of positions matter, so the least open one is kept at 0. The empty set stays as it is.
            open >>= open.trailing_zeros() % u128::BITS;
            while open >> u64::BITS != 0 {
                let gaps = (small & open).count_ones();
                if (2..=spare).contains(&gaps) {
                    ticker.tick()?;
                    branches.push((open & !small, spare - gaps, free));
                }
                let second = (open - 1).trailing_zeros();
                open >>= second;
                free += u32::from(gaps == 1);
            }
            self.upper_half(open as u64, small as u64, multiplicity, spare, free, ticker)?;
            let Some(branch) = branches.pop() else { return Ok(()) };
            (open, spare, free) = branch;
        }
    }

    /// The number of leaves with each number of further gaps.
    ///
    /// A subtree that has spent g gaps and has f free positions counts as t^g·(1 + t)^f. These are summed by Horner's
    /// rule in 1 + t. The coefficients stay below 2^(64 + 7 + POSITIONS), so they fit in 256 bits.
    fn by_gaps(&self) -> Vec<Int> {
        let used = |row: &[u64; POSITIONS]| row.iter().rposition(|&count| count != 0).map_or(0, |last| last + 1);
        let columns = self.rows.iter().map(used).max().unwrap_or(0);
        let mut counts = vec![U256::ZERO; self.rows.len()];
        for free in (0..columns).rev() {
            for gaps in (1..counts.len()).rev() {
                counts[gaps] = counts[gaps] + counts[gaps - 1];
            }
            // The last row has all its gaps to spare, so it has spent none.
            for (count, row) in counts.iter_mut().zip(self.rows.iter().rev()) {
                *count += U256::from(row[free]);
            }
        }
        counts.into_iter().map(|count| (&Int::from(*count.high()) << 128) + Int::from(*count.low())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;

    #[test]
    fn tallies_the_leaves_that_a_walk_visits() {
        let mut random = fastrand::Rng::with_seed(1);
        let budget = Budget::new();
        let mut wide_lower_halves = 0;
        for _ in 0..1500 {
            let frobenius = random.u32(3..256);
            let Some(mut root) = Node::<U256>::root(frobenius, random.u32(2..frobenius / 2 + 4).min(frobenius + 1))
            else {
                continue;
            };
            let gaps_until = random.u32(..frobenius / 2);
            while root.open.len() > 16 {
                let [element, gap] = root.children(255);
                root = element.filter(|_| root.open.first() > gaps_until && random.u8(..8) > 0).or(gap).unwrap();
            }
            wide_lower_halves += usize::from(frobenius > 128 && 2 * root.open.first() < frobenius);
            let max_genus = (root.genus + random.u32(..12)).min(255);
            let mut visited = vec![0; max_genus as usize + 1];
            let mut pending = vec![root];
            while let Some(node) = pending.pop() {
                if node.open == U256::ZERO {
                    visited[node.genus as usize] += 1;
                } else {
                    pending.extend(node.children(max_genus).into_iter().flatten());
                }
            }
            assert_eq!(Tally::count(&root, max_genus, &mut budget.ticker()).unwrap(), visited);
        }
        assert!(wide_lower_halves > 50, "{wide_lower_halves}");
    }
}
