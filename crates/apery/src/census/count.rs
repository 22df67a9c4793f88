//! Counting the leaves below a node without visiting them.
//!
//! Above F/2 a new generator only adds its sums with the elements below F/2, which is one shift of a word. And the
//! open positions within m of F force nothing at all, so their subsets are counted by binomial coefficients. That
//! leaves about one step for every hundred semigroups.

use super::node::Node;
use crate::base::budget::Ticker;
use crate::{Int, Result};

const SIDE: usize = 128;

/// How many subtrees there are with each least genus and each number of free positions.
pub(super) struct Tally(Vec<[u64; SIDE]>);

impl Tally {
    pub(super) fn new(max_genus: u32) -> Self {
        Tally(vec![[0; SIDE]; max_genus as usize + 1])
    }

    pub(super) fn add_leaves(&mut self, node: &Node, ticker: &mut Ticker) -> Result<()> {
        ticker.tick()?;
        let half = node.frobenius / 2 + 1;
        if node.open.trailing_zeros() < half {
            let max_genus = self.0.len() as u32 - 1;
            return node.children(max_genus).iter().flatten().try_for_each(|child| self.add_leaves(child, ticker));
        }
        let bound = (node.frobenius + 1).saturating_sub(node.multiplicity + half);
        let upper = UpperHalf { small: node.elements as u64, forcing: (1 << bound) - 1 };
        upper.descend((node.open >> half) as u64, &mut self.0[node.genus as usize..], ticker)
    }

    /// The number of leaves of each genus.
    pub(super) fn counts(&self) -> Vec<Int> {
        let mut counts = vec![Int::ZERO; self.0.len()];
        for (genus, row) in self.0.iter().enumerate() {
            for (free, &subtrees) in row.iter().enumerate().filter(|(_, n)| **n > 0) {
                let mut ways = Int::from(subtrees);
                for (gaps, count) in counts[genus..].iter_mut().enumerate().take(free + 1) {
                    *count += &ways;
                    ways = ways * Int::from(free - gaps) / Int::from(gaps + 1);
                }
            }
        }
        counts
    }
}

/// The positions above F/2, from bit 0 on.
struct UpperHalf {
    small: u64,
    /// The positions more than m below F.
    forcing: u64,
}

impl UpperHalf {
    /// `rows` starts at the least genus so far.
    fn descend(&self, mut open: u64, rows: &mut [[u64; SIDE]], ticker: &mut Ticker) -> Result<()> {
        if rows.len() == 1 {
            rows[0][0] += 1;
            return Ok(());
        }
        while open & self.forcing != 0 {
            if rows.len() > 3 {
                ticker.tick()?;
            }
            self.descend(open & (open - 1), &mut rows[1..], ticker)?;
            open &= !(self.small << open.trailing_zeros());
        }
        rows[0][open.count_ones() as usize] += 1;
        Ok(())
    }
}
