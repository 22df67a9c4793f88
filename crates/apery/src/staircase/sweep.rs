//! A finite staircase as a disjoint union of boxes.
//!
//! Sort the corners by the last variable. Above a point of the other variables, the staircase ends at the first
//! corner c that divides it. The points that c ends are a smaller staircase, in one variable less: that of the
//! colon ideal of the earlier corners by c. So the number of boxes follows the corners and not the size.
//!
//! This is a Stanley decomposition by colon ideals, as in Sturmfels and White (*Computing combinatorial
//! decompositions of rings*); the order of the cuts is ours. The boxes are disjoint and cover the staircase because
//! each point of the other variables has exactly one first corner: a power of the last variable divides every one.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::masks::Masks;
use super::visitor::{Cuboid, Cursor, Visitor};
use super::{Corners, Rank};
use crate::base::parallel::in_pieces;
use crate::base::simd::vectorized;
use crate::base::sorting;
use crate::base::work;
use crate::monomial::{Index, Minimal, Rows};
use crate::{Budget, Result};

/// The work of cutting one small staircase by its last variable.
const CUT: work::Work = 100;

/// An ideal's corners in the order of one variable, which is then left out of them.
struct Shadows {
    pivot: usize,
    heights: Vec<Rank>,
    /// The number of each in the whole staircase.
    numbers: Vec<usize>,
    index: Index<Rank>,
}

impl Shadows {
    fn new(corners: &Rows<Rank>, numbers: &[usize], pivot: usize) -> Self {
        let mut order = Vec::from_iter(0..corners.len());
        sorting::sort_by_key(&mut order, |&corner| corners[corner].as_flattened()[pivot]);
        let (mut shadows, mut heights) = (corners.like(), Vec::new());
        for (place, &corner) in order.iter().enumerate() {
            shadows.push(&corners[corner]);
            heights.push(std::mem::take(&mut shadows[place].as_flattened_mut()[pivot]));
        }
        let numbers = order.into_iter().map(|corner| numbers[corner]).collect();
        Shadows { pivot, heights, numbers, index: Index::new(shadows) }
    }

    /// The corners that end something above `floor`.
    fn above(&self, floor: Rank) -> std::ops::Range<usize> {
        self.heights.partition_point(|&height| height <= floor)..self.heights.len()
    }
}

struct Sweep<'a, V> {
    cursor: Cursor<'a, V>,
    masks: (Masks<1>, Masks<2>, Masks<4>, Masks<8>),
}

impl<V: Visitor> Sweep<'_, V> {
    /// Sweeps the points that `corners` of `shadows` end, from `floor` up in its pivot.
    fn under(
        &mut self,
        shadows: &Shadows,
        floor: Rank,
        corners: &mut dyn Iterator<Item = Result<usize>>,
    ) -> Result<()> {
        let (mut scratch, mut colon) = (shadows.index.scratch(), Minimal::like(shadows.index.monomials()));
        for corner in corners {
            let (corner, variables) = (corner?, shadows.pivot);
            self.cursor.ticker.advance(shadows.index.colon_work())?;
            self.cursor.settle(variables, floor, shadows.heights[corner], shadows.numbers[corner] as u32);
            vectorized(
                #[inline(always)]
                || shadows.index.colon(corner, &mut scratch, &mut colon),
            );
            colon.labels.iter_mut().for_each(|label| *label = shadows.numbers[*label]);
            let (base, cursor) = (&shadows.index.monomials()[corner].as_flattened()[..variables], &mut self.cursor);
            match colon.rows.len() {
                ..=64 => self.masks.0.sweep(&colon.rows, &colon.labels, base, cursor)?,
                65..=128 => self.masks.1.sweep(&colon.rows, &colon.labels, base, cursor)?,
                129..=256 => self.masks.2.sweep(&colon.rows, &colon.labels, base, cursor)?,
                257..=512 => self.masks.3.sweep(&colon.rows, &colon.labels, base, cursor)?,
                _ => {
                    let (deeper, floor) =
                        (Shadows::new(&colon.rows, &colon.labels, variables - 1), base[variables - 1]);
                    self.under(&deeper, floor, &mut deeper.above(floor).map(Ok))?;
                }
            }
        }
        Ok(())
    }
}

impl Corners {
    /// Hands each box to one of the visitors that `visitor` makes, and returns them.
    pub(super) fn sweep<V: Visitor>(&self, visitor: impl Fn() -> Result<V> + Sync, budget: &Budget) -> Result<Vec<V>> {
        let Some(last) = self.variables().checked_sub(1) else {
            let mut only = visitor()?;
            return only.visit(&Cuboid::like(&self.ranks)).map(|()| vec![only]);
        };
        if last == 2 {
            let mut only = visitor()?;
            return self.sweep_plane(&mut only, budget).map(|()| vec![only]);
        }
        let shadows = Shadows::new(&self.ranks, &Vec::from_iter(0..self.ranks.len()), last);
        let (corners, done) = (shadows.above(0), AtomicUsize::new(0));
        in_pieces(corners.len(), 64, |range| {
            let cursor =
                Cursor { visitor: visitor()?, current: Cuboid::like(&self.ranks), ticker: budget.ticker_of(CUT) };
            let mut sweep = Sweep { cursor, masks: Default::default() };
            let reported = |place| {
                budget
                    .report("corners of the staircase read", done.fetch_add(1, Relaxed), Some(corners.len()))
                    .map(|()| corners.start + place)
            };
            sweep.under(&shadows, 0, &mut range.map(reported))?;
            Ok(sweep.cursor.visitor)
        })
    }
}
