//! Corners on the grid, stored variable by variable, so that sixteen are measured against a region at once.

use super::point::WIDTH;

/// A point of the grid. Its coordinates, and their sum, are below [`LIMIT`].
pub(super) type Cell = [u16; WIDTH];
pub(super) const LIMIT: u16 = 16_000;

const LANES: usize = 16;
pub(super) type Lanes = [u16; LANES];
/// The score of a corner that does not matter in a region.
const OUTSIDE: u16 = u16::MAX;

/// The points x with `low` ≤ x < `high`.
#[derive(Clone, Copy)]
pub(super) struct Region {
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

/// What the corners leave of a region.
pub(super) enum Rest {
    /// No point whose total exceeds the target.
    Nothing,
    /// No corner reaches the points whose total is the target.
    Hole,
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

    #[inline(always)]
    pub(super) fn push(&mut self, corner: &Cell) {
        if self.len.is_multiple_of(LANES) {
            self.blocks.resize(self.blocks.len() + self.variables, [LIMIT; LANES]);
        }
        let block = &mut self.blocks[self.len / LANES * self.variables..];
        block.iter_mut().zip(corner).for_each(|(lanes, &x)| lanes[self.len % LANES] = x);
        self.len += 1;
    }

    pub(super) fn append(&mut self, other: &Corners) {
        self.blocks.extend(&other.blocks);
        self.len = self.blocks.len() / self.variables * LANES;
    }

    /// Shrinks `region` as far as single corners force it, and tells what is left. `scores` then marks the corners that
    /// still matter: the lower, the more of the region a corner takes, and the fewer parts it cuts the rest into.
    #[inline(always)]
    pub(super) fn narrow(&self, region: &mut Region, target: u32, scores: &mut Vec<Lanes>) -> Rest {
        scores.resize(self.blocks.len() / self.variables, [0; LANES]);
        loop {
            let Some(spare) = total(&region.high).checked_sub(target + 1) else { return Rest::Nothing };
            let Region { low, high } = region;
            for i in 0..WIDTH {
                low[i] = low[i].max(high[i].saturating_sub(spare.min(LIMIT.into()) as u16 + 1));
            }
            match self.score(region, target.saturating_sub(total(&region.low)) as u16, scores) {
                0 => return Rest::Nothing,
                1 => self.lower_the_ceiling(region, scores),
                OUTSIDE => return Rest::Hole,
                best => {
                    let block = scores.iter().position(|lanes| has(lanes, best)).expect("some corner scored so");
                    let lane = scores[block].iter().position(|&score| score == best).expect("it is in this block");
                    let mut corner = [0; WIDTH];
                    let block = &self.blocks[block * self.variables..][..self.variables];
                    corner.iter_mut().zip(block).for_each(|(x, lanes)| *x = lanes[lane]);
                    return Rest::Cut(corner);
                }
            }
        }
    }

    /// Returns the least score. It is 0 or 1 for a corner that exceeds the floor in just so many variables.
    #[inline(always)]
    fn score(&self, region: &Region, room: u16, scores: &mut [Lanes]) -> u16 {
        let (mut least, cost_of_a_part) = ([OUTSIDE; LANES], room as i16 / 5 + 1);
        let bounds: [[[i16; LANES]; 2]; WIDTH] =
            std::array::from_fn(|v| [[region.low[v] as i16; LANES], [region.high[v] as i16 - 1; LANES]]);
        let floor = total(&region.low) as i16;
        for (block, scores) in self.blocks.chunks_exact(self.variables).zip(scores) {
            let (mut joined, mut parts, mut beyond) = ([0i16; LANES], [0i16; LANES], [0u16; LANES]);
            for (lanes, [low, top]) in block.iter().zip(&bounds) {
                for i in 0..LANES {
                    joined[i] = joined[i].wrapping_add((lanes[i] as i16).max(low[i]));
                    parts[i] += i16::from(lanes[i] as i16 > low[i]);
                    beyond[i] |= lanes[i].saturating_sub(top[i] as u16);
                }
            }
            let mut own = [0; LANES];
            for i in 0..LANES {
                let excess = joined[i].wrapping_sub(floor);
                let score = excess.wrapping_add(parts[i].wrapping_mul(cost_of_a_part)) as u16;
                let score = if excess > room as i16 { OUTSIDE } else { score };
                let score = if parts[i] < 2 { parts[i] as u16 } else { score };
                own[i] = if beyond[i] != 0 { OUTSIDE } else { score };
                least[i] = least[i].min(own[i]);
            }
            *scores = own;
        }
        minimum(&least)
    }

    /// A corner that exceeds the floor in one variable alone bounds that variable.
    #[inline(always)]
    fn lower_the_ceiling(&self, region: &mut Region, scores: &[Lanes]) {
        for (block, scores) in self.blocks.chunks_exact(self.variables).zip(scores).filter(|(_, scores)| has(scores, 1))
        {
            for ((lanes, &low), high) in block.iter().zip(&region.low).zip(&mut region.high) {
                let mut bounds = [0; LANES];
                for i in 0..LANES {
                    bounds[i] = if (scores[i] == 1) & (lanes[i] > low) { lanes[i] } else { *high };
                }
                *high = minimum(&bounds).min(*high);
            }
        }
    }

    /// Copies those that still matter to `kept`, if they are few enough for that to pay.
    #[inline(always)]
    pub(super) fn thin_into(&self, scores: &[Lanes], kept: &mut Corners) -> bool {
        let mut counts = [0u32; LANES];
        for lanes in scores {
            for i in 0..LANES {
                counts[i] += u32::from(lanes[i] != OUTSIDE);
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
                let (lane, own) =
                    (marked.trailing_zeros() as usize, &mut kept.blocks[kept.len / LANES * self.variables..]);
                own.iter_mut().zip(block).for_each(|(to, from)| to[kept.len % LANES] = from[lane]);
                (marked, kept.len) = (marked & (marked - 1), kept.len + 1);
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
