//! Corners on the grid, stored variable by variable, so that sixteen are measured against a box at once.
//!
//! The counts in lanes cannot overflow. They wrap so that a build which checks overflows keeps the vector instructions.

use crate::base::work::{self, Work};
use crate::lattice::enumeration::point::WIDTH;

/// A point of the grid. Its coordinates, and their sum, are below [`LIMIT`].
pub(super) type Cell = [u16; WIDTH];
pub(super) const LIMIT: u16 = 16_000;

const LANES: usize = 16;
pub(super) type Lanes = [u16; LANES];

/// The score of a corner that covers a whole box; of one that exceeds its lower end in one variable alone, and so only
/// shortens that side; and of one that does not matter in it. Any other corner scores between the last two.
const COVERS: u16 = 0;
const SHORTENS: u16 = 1;
const OUTSIDE: u16 = u16::MAX;
/// Each part that a corner cuts a box into counts as much as this fraction of the room below the target.
const PART_FRACTION: i16 = 5;

/// The points x with `low` ≤ x < `high`.
#[derive(Clone, Copy)]
pub(super) struct GridBox {
    pub(super) low: Cell,
    pub(super) high: Cell,
}

#[inline(always)]
pub(super) fn total(cell: &Cell) -> u32 {
    cell.iter().map(|&x| u32::from(x)).sum()
}

pub(super) struct Corners {
    /// For each sixteen corners, their coordinates in each variable.
    blocks: Vec<Lanes>,
    variables: usize,
    /// With those that only fill up a block.
    len: usize,
}

/// What the corners leave of a box.
pub(super) enum Rest {
    /// No point whose total exceeds the target.
    Nothing,
    /// No corner reaches the points whose total is the target.
    Uncovered,
    /// The corner to cut at.
    Cut(Cell),
}

impl Corners {
    pub(super) fn new(variables: usize) -> Self {
        Corners { blocks: Vec::new(), variables, len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The work of measuring them against a box.
    pub(super) fn scan_work(&self) -> Work {
        const BOX: Work = 200;
        const BLOCK: Work = 4;
        BOX + work::times(self.blocks.len(), BLOCK)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, corner: &Cell) {
        if self.len.is_multiple_of(LANES) {
            self.blocks.resize(self.blocks.len() + self.variables, [LIMIT; LANES]);
        }
        let block = &mut self.blocks[self.len / LANES * self.variables..];
        for (lanes, &x) in block.iter_mut().zip(corner) {
            lanes[self.len % LANES] = x;
        }
        self.len += 1;
    }

    pub(super) fn append(&mut self, other: &Corners) {
        self.blocks.extend(&other.blocks);
        self.len = self.blocks.len() / self.variables * LANES;
    }

    /// Shrinks `region` as far as single corners force it, and tells what is left. `scores` then marks the corners that
    /// still matter: the lower, the more of the region a corner takes, and the fewer parts it cuts the rest into.
    #[inline(always)]
    pub(super) fn narrow(&self, region: &mut GridBox, target: u32, scores: &mut Vec<Lanes>) -> Rest {
        scores.resize(self.blocks.len() / self.variables, [0; LANES]);
        loop {
            let Some(spare) = total(&region.high).checked_sub(target + 1) else { return Rest::Nothing };
            // A point that is more than `spare` below the upper end in one variable does not exceed the target.
            let GridBox { low, high } = region;
            for i in 0..WIDTH {
                low[i] = low[i].max(high[i].saturating_sub(spare.min(LIMIT.into()) as u16 + 1));
            }
            let room = target.saturating_sub(total(&region.low)) as u16;
            match self.score(region, room, scores) {
                COVERS => return Rest::Nothing,
                SHORTENS => self.shorten_sides(region, scores),
                OUTSIDE => return Rest::Uncovered,
                best => return Rest::Cut(self.with_score(best, scores)),
            }
        }
    }

    #[inline(always)]
    fn with_score(&self, wanted: u16, scores: &[Lanes]) -> Cell {
        let block = scores.iter().position(|lanes| has(lanes, wanted)).expect("some corner scored so");
        let lane = scores[block].iter().position(|&score| score == wanted).expect("it is in this block");
        let mut corner = [0; WIDTH];
        for (x, lanes) in corner.iter_mut().zip(&self.blocks[block * self.variables..][..self.variables]) {
            *x = lanes[lane];
        }
        corner
    }

    /// Scores each corner, and returns the least score. `room` is what the lower end of the box lacks of the target.
    ///
    /// A corner covers the points above its lcm with the lower end. Its score is how far that lcm is above the lower end,
    /// plus a cost for each variable in which it is: each of those leaves one part of the box to search.
    #[inline(always)]
    fn score(&self, region: &GridBox, room: u16, scores: &mut [Lanes]) -> u16 {
        let mut least = [OUTSIDE; LANES];
        let cost_of_a_part = room as i16 / PART_FRACTION + 1;
        let bounds: [[[i16; LANES]; 2]; WIDTH] =
            std::array::from_fn(|v| [[region.low[v] as i16; LANES], [region.high[v] as i16 - 1; LANES]]);
        let floor = total(&region.low) as i16;
        for (block, scores) in self.blocks.chunks_exact(self.variables).zip(scores) {
            let mut lcm_total = [0i16; LANES];
            let mut parts = [0i16; LANES];
            // Nonzero for a corner that is past the upper end in some variable.
            let mut beyond = [0u16; LANES];
            for (lanes, [low, top]) in block.iter().zip(&bounds) {
                for i in 0..LANES {
                    lcm_total[i] = lcm_total[i].wrapping_add((lanes[i] as i16).max(low[i]));
                    parts[i] = parts[i].wrapping_add(i16::from(lanes[i] as i16 > low[i]));
                    beyond[i] |= lanes[i].saturating_sub(top[i] as u16);
                }
            }
            let mut own = [0; LANES];
            for i in 0..LANES {
                let excess = lcm_total[i].wrapping_sub(floor);
                let score = excess.wrapping_add(parts[i].wrapping_mul(cost_of_a_part)) as u16;
                let score = if excess > room as i16 { OUTSIDE } else { score };
                let score = if parts[i] <= SHORTENS as i16 { parts[i] as u16 } else { score };
                own[i] = if beyond[i] != 0 { OUTSIDE } else { score };
                least[i] = least[i].min(own[i]);
            }
            *scores = own;
        }
        minimum(&least)
    }

    /// A corner that exceeds the lower end in one variable alone bounds that variable.
    #[inline(always)]
    fn shorten_sides(&self, region: &mut GridBox, scores: &[Lanes]) {
        for (block, scores) in self.blocks.chunks_exact(self.variables).zip(scores) {
            if !has(scores, SHORTENS) {
                continue;
            }
            for ((lanes, &low), high) in block.iter().zip(&region.low).zip(&mut region.high) {
                let mut bounds = [0; LANES];
                for i in 0..LANES {
                    bounds[i] = if (scores[i] == SHORTENS) & (lanes[i] > low) { lanes[i] } else { *high };
                }
                *high = minimum(&bounds).min(*high);
            }
        }
    }

    /// Copies those that still matter to `kept`, if they are at most half.
    #[inline(always)]
    pub(super) fn thin_into(&self, scores: &[Lanes], kept: &mut Corners) -> bool {
        let mut counts = [0u32; LANES];
        for lanes in scores {
            for i in 0..LANES {
                counts[i] = counts[i].wrapping_add(u32::from(lanes[i] != OUTSIDE));
            }
        }
        let count = counts.iter().sum::<u32>() as usize;
        if 2 * count.div_ceil(LANES) > scores.len() {
            return false;
        }
        kept.blocks.clear();
        kept.blocks.resize(count.div_ceil(LANES) * self.variables, [LIMIT; LANES]);
        kept.len = 0;
        for (block, scores) in self.blocks.chunks_exact(self.variables).zip(scores) {
            let mut marked = 0u16;
            for (i, &score) in scores.iter().enumerate() {
                marked |= u16::from(score != OUTSIDE) << i;
            }
            while marked != 0 {
                let lane = marked.trailing_zeros() as usize;
                marked &= marked - 1;
                let own = &mut kept.blocks[kept.len / LANES * self.variables..];
                for (to, from) in own.iter_mut().zip(block) {
                    to[kept.len % LANES] = from[lane];
                }
                kept.len += 1;
            }
        }
        true
    }
}

#[inline(always)]
fn minimum(lanes: &Lanes) -> u16 {
    lanes.iter().fold(u16::MAX, |least, &x| least.min(x))
}

#[inline(always)]
fn has(lanes: &Lanes, score: u16) -> bool {
    lanes.iter().fold(false, |found, &x| found | (x == score))
}
