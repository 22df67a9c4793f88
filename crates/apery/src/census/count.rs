//! Counting the leaves below a node without visiting them.
//!
//! The positions are folded at F/2, so that y stands for y and for F − y. Once the elements below F/2 are chosen, the
//! open positions above it are a poset: if F − y is a gap, so is F − y − s for each small element s, which is one shift
//! of a word. They are decided from F down, since few are open there and each forces many. A position that is
//! comparable with no open one is free, and the subsets of the free ones are counted by binomial coefficients.

use ethnum::U256;

use super::node::Node;
use super::set::Set;
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;
use crate::{Int, Result};

const SIDE: usize = 128;

pub(super) struct Tally {
    /// How many subtrees there are with each number of gaps to spare and each number of free positions. A step adds 1
    /// to one of them, so none can overflow.
    rows: Vec<[u64; SIDE]>,
    /// Working space: the open positions, the gaps to spare and the free positions of the searches that go on later.
    pending: [(u64, u8, u8); 64],
}

/// The elements of a semigroup in the making, folded.
#[derive(Clone, Copy)]
struct Folded<W> {
    /// The elements up to F/2.
    small: W,
    /// ⌊F/2⌋ − s for each of those.
    mirrored: W,
    /// F − e for the elements e above F/2.
    large: W,
    /// The positions below F/2 that are not yet decided.
    open: W,
}

/// Tallies the ways to finish `$root`, in a word that holds F/2.
macro_rules! lower_half {
    ($name:ident, $word:ty, $upper:ident) => {
        #[inline(always)]
        fn $name<S: Set>(&mut self, root: &Node<S>, spare: u32, ticker: &mut Ticker) -> Result<()> {
            let (frobenius, half) = (root.frobenius, root.frobenius / 2);
            let (within, unpaired) =
                (<$word>::MAX >> (<$word>::BITS - 1 - half), u128::below(frobenius - half) as $word);
            let word = |set: S| set.low_word() as $word & within;
            let mut pending = vec![Folded {
                small: word(root.elements),
                mirrored: word(root.elements.mirrored(half)),
                large: word(root.elements.mirrored(frobenius)),
                open: word(root.open),
            }];
            while let Some(Folded { mut small, mut mirrored, mut large, mut open }) = pending.pop() {
                ticker.tick()?;
                while open != 0 && large & 1 == 0 {
                    let x = open.trailing_zeros();
                    open &= open - 1;
                    pending.push(Folded { small, mirrored, large, open });
                    let mut multiple = x;
                    while multiple <= frobenius {
                        large |= large >> x | mirrored << (frobenius - half - x) & within;
                        (small, mirrored, multiple) =
                            (small | small << x & within, mirrored | mirrored >> x, multiple + x);
                    }
                    open &= !(small | large);
                }
                if large & 1 == 0 {
                    self.$upper(unpaired & !(small | large), small, root.multiplicity, spare, 0, ticker)?;
                }
            }
            Ok(())
        }
    };
}

impl Tally {
    /// The number of leaves below `root` of each genus up to `max_genus`.
    pub(super) fn count<S: Set>(root: &Node<S>, max_genus: u32, ticker: &mut Ticker) -> Result<Vec<Int>> {
        let mut tally =
            Tally { rows: vec![[0; SIDE]; (max_genus - root.genus) as usize + 1], pending: [(0, 0, 0); 64] };
        tally.add_leaves(root, max_genus - root.genus, ticker)?;
        Ok([vec![Int::ZERO; root.genus as usize], tally.by_gaps()].concat())
    }

    fn add_leaves<S: Set>(&mut self, root: &Node<S>, spare: u32, ticker: &mut Ticker) -> Result<()> {
        vectorized(
            #[inline(always)]
            || match root.frobenius {
                frobenius if root.open == S::EMPTY || 2 * root.open.first() > frobenius => {
                    let (open, small) = (root.open.mirrored(frobenius).low_word(), root.elements.low_word());
                    self.wide_upper_half(open, small, root.multiplicity, spare, 0, ticker)
                }
                ..128 => self.narrow_lower_half(root, spare, ticker),
                _ => self.wide_lower_half(root, spare, ticker),
            },
        )
    }

    lower_half!(narrow_lower_half, u64, upper_half);
    lower_half!(wide_lower_half, u128, wide_upper_half);

    /// Tallies the sets of at most `spare` gaps within `open` that hold each open y + s along with y, for s in `small`.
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
        let (Tally { rows, pending }, mut depth, mut exhausted) = (self, 0, 0);
        if spare == 0 {
            rows[0][0] += 1;
            return Ok(());
        }
        let (mut spare, mut free, reach) = (spare as u8, free as u8, multiplicity.min(63));
        loop {
            // The least open y forces nothing once all are within m of it. With y a gap the search goes on later.
            while !open & open.wrapping_sub(1) < open >> reach {
                let forced = small << open.trailing_zeros() & open;
                let gaps = forced.count_ones() as u8;
                pending[depth % 64] = (open ^ forced, spare.wrapping_sub(gaps), free);
                depth += usize::from((gaps > 1) & (gaps < spare));
                // With no gap to spare, all the rest are elements.
                exhausted += u64::from((gaps > 1) & (gaps == spare));
                (open, free) = (open & (open - 1), free + u8::from(gaps == 1));
            }
            rows[usize::from(spare)][(usize::from(free) + open.count_ones() as usize) % SIDE] += 1;
            if depth == 0 {
                rows[0][0] += exhausted;
                return Ok(());
            }
            depth -= 1;
            (open, spare, free) = pending[depth % 64];
            if depth == 2 {
                ticker.tick()?;
            }
        }
    }

    /// [`Tally::upper_half`], which takes over as soon as the open positions fit its word.
    #[inline(always)]
    fn wide_upper_half(
        &mut self,
        open: u128,
        small: u128,
        multiplicity: u32,
        spare: u32,
        free: u32,
        ticker: &mut Ticker,
    ) -> Result<()> {
        let (mut next, mut pending) = (Some((open, spare, free)), Vec::new());
        while let Some((mut open, spare, mut free)) = next.take().or_else(|| pending.pop()) {
            open >>= open.trailing_zeros() % 128;
            while open >> 64 != 0 {
                let gaps = (small & open).count_ones();
                if (2..=spare).contains(&gaps) {
                    ticker.tick()?;
                    pending.push((open & !small, spare - gaps, free));
                }
                (open, free) = (open >> (open - 1).trailing_zeros(), free + u32::from(gaps == 1));
            }
            self.upper_half(open as u64, small as u64, multiplicity, spare, free, ticker)?;
        }
        Ok(())
    }

    /// The number of leaves with each number of further gaps.
    fn by_gaps(&self) -> Vec<Int> {
        // Horner's rule in 1 + t, over the numbers of free positions. The sums stay below 2^(64 + 7 + SIDE).
        let mut counts = vec![U256::ZERO; self.rows.len()];
        let used = |row: &[u64; SIDE]| row.iter().rposition(|&count| count != 0).map_or(0, |last| last + 1);
        for free in (0..self.rows.iter().map(used).max().unwrap_or(0)).rev() {
            (1..counts.len()).rev().for_each(|gaps| counts[gaps] = counts[gaps] + counts[gaps - 1]);
            counts.iter_mut().zip(self.rows.iter().rev()).for_each(|(count, row)| *count += U256::from(row[free]));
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
        let (mut random, budget, mut wide_lower_halves) = (fastrand::Rng::with_seed(1), Budget::new(), 0);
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
            let (mut visited, mut pending) = (vec![0; max_genus as usize + 1], vec![root]);
            while let Some(node) = pending.pop() {
                match node.open == U256::ZERO {
                    true => visited[node.genus as usize] += 1,
                    false => pending.extend(node.children(max_genus).into_iter().flatten()),
                }
            }
            assert_eq!(Tally::count(&root, max_genus, &mut budget.ticker()).unwrap(), visited);
        }
        assert!(wide_lower_halves > 50, "{wide_lower_halves}");
    }
}
