//! The vectors that a completion has yet to reduce, by ascending degree.
//!
//! They are handed out in *rounds*: batches of about one degree, which all threads reduce by the same basis.

use std::collections::BTreeMap;

/// The most tasks of one round. More would be reduced before their reducers are found.
const LARGEST_ROUND: usize = 4096;
/// The bits of a degree's mantissa that count, so that degrees within about 1 part in 2^7 are taken together.
const MANTISSA_BITS: u32 = 7;
/// A whole number lies on the border of two levels. This factor lifts it clear of its rounding errors.
const ABOVE_ROUNDING: f64 = 1.0 + 1e-9;

/// A degree, rounded down to a few binary digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level(u32);

impl Level {
    /// Positive floats ascend as their bits do, so it is enough to drop the low bits.
    #[inline(always)]
    pub(super) fn of(degree: f64) -> Level {
        let dropped = f64::MANTISSA_DIGITS - 1 - MANTISSA_BITS;
        Level(((degree * ABOVE_ROUNDING).to_bits() >> dropped) as u32)
    }
}

/// A vector to reduce. Seeds, binomials and symmetries are named by their places.
pub(super) enum Task {
    Seed(usize),
    /// The image of a binomial under a symmetry.
    Image {
        binomial: usize,
        symmetry: usize,
    },
    /// The S-pair of two binomials, which is the difference of their vectors.
    Pair(usize, usize),
}

/// A [`Task`] in eight bytes, since there are far more pairs than binomials.
///
/// The second number tells the kind: [`SEED`], one of the numbers just below it for a symmetry, or else a binomial.
#[derive(Clone, Copy)]
pub(super) struct PackedTask(u32, u32);

const SEED: u32 = u32::MAX;

impl Task {
    #[inline(always)]
    pub(super) fn packed(self) -> PackedTask {
        match self {
            Task::Seed(seed) => PackedTask(seed as u32, SEED),
            Task::Image { binomial, symmetry } => PackedTask(binomial as u32, SEED - 1 - symmetry as u32),
            Task::Pair(first, second) => PackedTask(first as u32, second as u32),
        }
    }
}

impl PackedTask {
    /// The task, in a completion with this many symmetries.
    #[inline(always)]
    pub(super) fn unpacked(self, symmetries: usize) -> Task {
        let PackedTask(first, second) = self;
        if second == SEED {
            return Task::Seed(first as usize);
        }
        let symmetry = (SEED - 1 - second) as usize;
        if symmetry < symmetries {
            Task::Image { binomial: first as usize, symmetry }
        } else {
            Task::Pair(first as usize, second as usize)
        }
    }
}

#[derive(Default)]
pub(super) struct Queue {
    levels: BTreeMap<Level, Vec<PackedTask>>,
    len: usize,
}

impl Queue {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn extend(&mut self, tasks: &[(Level, PackedTask)]) {
        self.len += tasks.len();
        // Neighbours mostly have one level, which is then looked up once.
        for run in tasks.chunk_by(|a, b| a.0 == b.0) {
            let level = self.levels.entry(run[0].0).or_default();
            level.extend(run.iter().map(|(_, task)| *task));
        }
    }

    /// Takes out the tasks of the lowest level, or the latest of them if they are too many.
    pub(super) fn next_round(&mut self) -> Option<Vec<PackedTask>> {
        let mut lowest = self.levels.first_entry()?;
        let kept = lowest.get().len().saturating_sub(LARGEST_ROUND);
        let round = if kept == 0 { lowest.remove() } else { lowest.get_mut().split_off(kept) };
        self.len -= round.len();
        Some(round)
    }
}
