//! What a sweep hands its boxes to.

use super::Rank;
use crate::Result;
use crate::base::budget::Ticker;
use crate::base::work::{MICROSECOND, Work};
use crate::monomial::{Block, Rows};

/// A box, as the ranks of its least exponents and of the exponents just past it.
pub(super) struct Cuboid {
    pub(super) low: Vec<Block<Rank>>,
    pub(super) high: Vec<Block<Rank>>,
    /// For each variable, a corner that is likely to end it there.
    pub(super) walls: Vec<Block<u32>>,
}

impl Cuboid {
    pub(super) fn like(rows: &Rows<Rank>) -> Self {
        let zero = rows.zero_row();
        Cuboid { walls: vec![Block::default(); zero.len()], low: zero.clone(), high: zero }
    }
}

pub(super) trait Visitor: Send {
    const NEEDS_WALLS: bool = false;
    /// Whether it [wants](Self::wants) only some boxes.
    const PRUNES: bool = false;

    /// Whether boxes that end within `high` are of interest.
    #[inline(always)]
    fn wants(&mut self, _high: &[Block<Rank>]) -> bool {
        true
    }

    /// The work of one visit.
    fn work(&self) -> Work {
        MICROSECOND / 2
    }

    fn visit(&mut self, cuboid: &Cuboid) -> Result<()>;
}

/// The box that is being cut out, in the variables that are settled so far.
pub(super) struct Cursor<'a, V> {
    pub(super) visitor: V,
    pub(super) current: Cuboid,
    pub(super) ticker: Ticker<'a>,
}

impl<V: Visitor> Cursor<'_, V> {
    #[inline(always)]
    pub(super) fn settle(&mut self, variable: usize, low: Rank, high: Rank, wall: u32) {
        self.current.low.as_flattened_mut()[variable] = low;
        self.current.high.as_flattened_mut()[variable] = high;
        if V::NEEDS_WALLS {
            self.current.walls.as_flattened_mut()[variable] = wall;
        }
    }
}
