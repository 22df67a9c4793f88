//! Counting the leaves below a node without visiting them.
//!
//! Above F/2 the open positions are a poset, and the elements among them an upward-closed set: a new generator only
//! adds its sums with the elements below F/2, which is one shift of a word. A position that is comparable with no open
//! one is free, and the subsets of the free ones are counted by binomial coefficients.

use super::node::Node;
use super::set::Set;
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;
use crate::{Int, Result};

const SIDE: usize = 128;

/// How many subtrees there are with each least genus and each number of free positions. A step adds 1 to one of them,
/// so none can overflow.
pub(super) struct Tally(Vec<[u64; SIDE]>);

/// Counts the upward-closed sets within `open`, in which x is below x + s for s in `small`. The rows start at the least
/// genus so far.
macro_rules! upper_half {
    ($name:ident, $word:ty) => {
        #[inline(always)]
        fn $name(
            mut open: $word,
            small: $word,
            multiplicity: u32,
            rows: &mut [[u64; SIDE]],
            ticker: &mut Ticker,
        ) -> Result<()> {
            let (mut pending, mut depth) = ([(0, 0u8, 0u8); SIDE], 0);
            let (mut gaps, mut free, last) = (0u8, 0u8, rows.len() as u8 - 1);
            loop {
                // The least open x forces nothing once all are within m of it. With x a gap the search goes on later.
                while (open & open.wrapping_neg()).wrapping_sub(1) < open.checked_shr(multiplicity).unwrap_or(0) {
                    let above = small << open.trailing_zeros();
                    open &= open - 1;
                    let is_free = open & above == 0;
                    pending[depth % SIDE] = (open, gaps + 1, free);
                    depth += usize::from(!is_free & (gaps + 1 < last));
                    // With no gap to spare, all the rest are elements.
                    rows[usize::from(last)][0] += u64::from(!is_free & (gaps + 1 == last));
                    (open, free) = (open & !above, free + u8::from(is_free));
                }
                rows[usize::from(gaps)][(usize::from(free) + open.count_ones() as usize) % SIDE] += 1;
                if depth == 0 {
                    return Ok(());
                }
                depth -= 1;
                (open, gaps, free) = pending[depth % SIDE];
                if depth == 1 {
                    ticker.tick()?;
                }
            }
        }
    };
}
upper_half!(narrow_upper_half, u64);
upper_half!(wide_upper_half, u128);

impl Tally {
    pub(super) fn new(max_genus: u32) -> Self {
        Tally(vec![[0; SIDE]; max_genus as usize + 1])
    }

    pub(super) fn add_leaves<S: Set>(&mut self, root: &Node<S>, ticker: &mut Ticker) -> Result<()> {
        let (half, max_genus, mut pending) = (root.frobenius / 2 + 1, self.0.len() as u32 - 1, vec![*root]);
        vectorized(
            #[inline(always)]
            || {
                while let Some(node) = pending.pop() {
                    ticker.tick()?;
                    if node.open.first() < half {
                        pending.extend(node.children(max_genus).into_iter().flatten());
                        continue;
                    }
                    let (open, small, rows) =
                        ((node.open >> half).low_word(), node.elements.low_word(), &mut self.0[node.genus as usize..]);
                    match u64::try_from(open) {
                        _ if rows.len() == 1 => rows[0][0] += 1,
                        Ok(open) => narrow_upper_half(open, small as u64, root.multiplicity, rows, ticker)?,
                        Err(_) => wide_upper_half(open, small, root.multiplicity, rows, ticker)?,
                    }
                }
                Ok(())
            },
        )
    }

    /// The number of leaves of each genus.
    pub(super) fn counts(&self) -> Vec<Int> {
        // Horner's rule in 1 + t, over the numbers of free positions.
        let mut counts = vec![Int::ZERO; self.0.len()];
        for free in (0..SIDE).rev().skip_while(|&free| self.0.iter().all(|row| row[free] == 0)) {
            (1..counts.len()).rev().for_each(|genus| counts[genus] = &counts[genus] + &counts[genus - 1]);
            counts.iter_mut().zip(&self.0).for_each(|(count, row)| *count += Int::from(row[free]));
        }
        counts
    }
}
