//! Which boxes of a sweep end at a maximal standard monomial.
//!
//! A monomial is maximal if each variable has a *blocker*: a corner that divides the monomial times that variable. Such a corner has
//! exactly the exponent at which the box ends there. The corner that ended it in the sweep is one, unless exponents tie.

use super::visitor::Cuboid;
use super::{Corners, Rank};
use crate::base::simd::vectorized;
use crate::monomial::{Block, Index, Scratch};

/// The corners, for the search of blockers.
pub(super) struct Walls<'a> {
    corners: &'a Corners,
    index: Index<Rank>,
}

/// One thread's search.
pub(super) struct Blockers<'a> {
    walls: &'a Walls<'a>,
    scratch: Scratch<Rank>,
    top: Vec<Block<Rank>>,
    /// For each variable, the last that was found.
    corners: Vec<usize>,
}

impl<'a> Walls<'a> {
    pub(super) fn new(corners: &'a Corners) -> Self {
        Walls { corners, index: Index::new(corners.ranks.clone()) }
    }

    pub(super) fn blockers(&'a self) -> Blockers<'a> {
        let corners = vec![0; self.corners.variables()];
        Blockers { walls: self, scratch: self.index.scratch(), top: self.corners.ranks.zero_row(), corners }
    }
}

impl Blockers<'_> {
    /// Whether the monomial at the top of the box is maximal.
    pub(super) fn find(&mut self, Cuboid { high, walls: likely, .. }: &Cuboid) -> bool {
        let Blockers { walls, scratch, top, corners } = self;
        let ranks = &walls.corners.ranks;
        vectorized(
            #[inline(always)]
            || {
                // Where the ranks are only padding, they stay 0.
                for (top, high) in top.iter_mut().zip(high) {
                    *top = std::array::from_fn(|i| (high[i] - 1).max(0));
                }
                for (variable, last) in corners.iter_mut().enumerate() {
                    let rank = high.as_flattened()[variable];
                    let blocks = |corner: usize| {
                        let own = ranks[corner].as_flattened();
                        let above: u32 = own.iter().zip(top.as_flattened()).map(|(x, y)| u32::from(x > y)).sum();
                        above == 1 && own[variable] == rank
                    };
                    *last = likely.as_flattened()[variable] as usize;
                    if blocks(*last) {
                        continue;
                    }
                    top.as_flattened_mut()[variable] += 1;
                    let found = walls.index.divisor(top, 0, scratch);
                    top.as_flattened_mut()[variable] -= 1;
                    let Some(corner) = found else { return false };
                    *last = corner;
                }
                true
            },
        )
    }

    /// For each variable, the place of its blocker in the list that the corners came from.
    pub(super) fn sources(&self) -> impl Iterator<Item = usize> {
        self.corners.iter().map(|&corner| self.walls.corners.sources[corner])
    }
}
