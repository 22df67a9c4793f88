//! A finite staircase as a disjoint union of boxes.
//!
//! Sort the corners by the last variable. Above a point of the other variables, the staircase ends at the first
//! corner c that divides it. The points that c ends are a smaller staircase, in one variable less: that of the
//! colon ideal of the earlier corners by c. So the number of boxes follows the corners and not the size.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Corners, Rank};
use crate::budget::Ticker;
use crate::monomial::{BLOCK, Block, Index, Minimal, Rows, zip_into};
use crate::parallel::in_pieces;
use crate::simd::vectorized;
use crate::{Budget, Result};

/// Receives boxes, each as the ranks of its least exponents and of the exponents just past it.
pub(super) trait Visitor: Send {
    /// Whether [`Visitor::wants`] is worth asking.
    const PRUNES: bool = false;

    /// Whether boxes that end within `high` are of interest.
    fn wants(&mut self, _high: &[Block<Rank>]) -> bool {
        true
    }

    fn visit(&mut self, low: &[Block<Rank>], high: &[Block<Rank>]) -> Result<()>;
}

impl Corners {
    /// Hands each box to one of the visitors that `visitor` makes, and returns them.
    pub(super) fn sweep<V: Visitor>(&self, visitor: impl Fn() -> Result<V> + Sync, budget: &Budget) -> Result<Vec<V>> {
        let zero = self.ranks.zero_row();
        let Some(last) = self.variables().checked_sub(1) else {
            let mut only = visitor()?;
            return only.visit(&zero, &zero).map(|()| vec![only]);
        };
        let mut shadows = self.ranks.clone();
        (0..shadows.len()).for_each(|corner| shadows[corner].as_flattened_mut()[last] = 0);
        let shadows = Index::new(shadows);
        let height = |corner: usize| self.ranks[corner].as_flattened()[last];
        let first = (0..self.ranks.len()).take_while(|&corner| height(corner) == 0).count();
        let (count, done) = (self.ranks.len() - first, AtomicUsize::new(0));
        in_pieces(count, 64, |range| {
            let mut levels: Vec<Level> = (0..=last).map(|_| Level::new(&self.ranks)).collect();
            let mut descent = Descent {
                visitor: visitor()?,
                low: zero.clone(),
                high: zero.clone(),
                row: zero.clone(),
                ticker: budget.ticker(),
            };
            let mut scratch = shadows.scratch();
            for corner in first + range.start..first + range.end {
                budget.report("corners of the staircase read", done.fetch_add(1, Relaxed), Some(count))?;
                vectorized(
                    #[inline(always)]
                    || shadows.colon(corner, &mut scratch, &mut levels[last].ideal),
                );
                descent.high.as_flattened_mut()[last] = height(corner);
                descent.descend(&shadows.monomials()[corner], &mut levels)?;
            }
            Ok(descent.visitor)
        })
    }
}

/// The ideal at one depth of the descent. Its variables are those before that depth; the others are zeroed.
struct Level {
    ideal: Minimal<Rank>,
    sorted: Rows<Rank>,
    heights: Vec<u64>,
}

impl Level {
    fn new(like: &Rows<Rank>) -> Self {
        Level { ideal: Minimal::like(like), sorted: like.like(), heights: Vec::new() }
    }
}

struct Descent<'a, V> {
    visitor: V,
    low: Vec<Block<Rank>>,
    high: Vec<Block<Rank>>,
    row: Vec<Block<Rank>>,
    ticker: Ticker<'a>,
}

impl<V: Visitor> Descent<'_, V> {
    /// Sweeps the multiples of `base` under the last level's ideal, in `levels.len() − 1` variables.
    fn descend(&mut self, base: &[Block<Rank>], levels: &mut [Level]) -> Result<()> {
        let Some(pivot) = levels.len().checked_sub(2) else { return self.visitor.visit(&self.low, &self.high) };
        self.ticker.tick()?;
        let (deeper, last) = levels.split_at_mut(pivot + 1);
        let level = &mut last[0];
        let floor = base.as_flattened()[pivot];
        self.low.as_flattened_mut()[pivot] = floor;
        vectorized(
            #[inline(always)]
            || {
                level.heights.clear();
                level.heights.extend(
                    level.ideal.rows.iter().zip(0..).map(|(row, i)| (row.as_flattened()[pivot] as u64) << 32 | i),
                );
                level.heights.sort_unstable();
                level.sorted.clear();
                for (place, &height) in level.heights.iter().enumerate() {
                    level.sorted.push(&level.ideal.rows[height as u32 as usize]);
                    level.sorted[place].as_flattened_mut()[pivot] = 0;
                }
                for (place, corner) in level.sorted.iter().enumerate() {
                    let height = (level.heights[place] >> 32) as Rank;
                    if height == floor {
                        continue;
                    }
                    self.high.as_flattened_mut()[pivot] = height;
                    if V::PRUNES {
                        ceiling(&mut self.high, pivot, corner, &level.sorted, place);
                        if !self.visitor.wants(&self.high) {
                            continue;
                        }
                    }
                    let colon = &mut deeper[pivot].ideal;
                    colon.clear();
                    for earlier in (0..place).rev() {
                        zip_into(&mut self.row, corner, &level.sorted[earlier], |a, b| *a.max(b));
                        colon.offer(&self.row, 0);
                    }
                    self.descend(corner, deeper)?;
                }
                Ok(())
            },
        )
    }
}

/// Sets the first `variables` of `high` to how far each alone can rise from `corner`, under the first `count` rows.
#[inline(always)]
fn ceiling(high: &mut [Block<Rank>], variables: usize, corner: &[Block<Rank>], rows: &Rows<Rank>, count: usize) {
    let high = &mut high.as_flattened_mut()[..variables];
    high.fill(Rank::MAX);
    for row in rows.iter().take(count) {
        let (mut exceeded, mut variable) = (0, 0);
        for (block, (a, b)) in row.iter().zip(corner).enumerate() {
            let mut mask = 0u16;
            for i in 0..BLOCK {
                mask |= u16::from(a[i] > b[i]) << i;
            }
            exceeded += mask.count_ones();
            if mask != 0 {
                variable = block * BLOCK + mask.trailing_zeros() as usize;
            }
        }
        if exceeded == 1 {
            high[variable] = high[variable].min(row.as_flattened()[variable]);
        }
    }
}
