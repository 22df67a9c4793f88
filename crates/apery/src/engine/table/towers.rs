//! Closing a table under one generator, in about one pass of vector operations.
//!
//! The round-robin algorithm of Böcker and Lipták follows one residue r, r + a, r + 2a, … around the table. Here a
//! whole interval follows that orbit. By the three-distance theorem, the first points of the orbit cut the residues
//! into intervals of two lengths, and each length forms a *tower*: every interval but the top one goes exactly onto
//! the next. So climbing the two towers visits each cell once, and only what changes at the tops must be followed.

use std::ops::Range;

use super::cell::{CHUNK, Cell, relax};
use super::step::Step;
use crate::base::parallel;
use crate::base::simd::streaming;
use crate::{Budget, Result};

/// Smaller tables fit in the first-level cache, where a few plain passes cost less than finding the towers.
const TOWERS_FROM: usize = 1 << 13;
/// The bytes of table that are worth a task of their own.
const TASK_BYTES: usize = 1 << 20;

/// Lowers the cells until adding the generator of `step` lowers none.
pub(super) fn close<T: Cell>(cells: &mut [T], step: &Step<T>, budget: &Budget) -> Result<()> {
    if cells.len() >= TOWERS_FROM {
        let tops = climb(cells, step, budget)?;
        if follow(cells, step, tops, budget)? {
            return Ok(());
        }
    }
    close_by_doubling(cells, step, budget)
}

/// Relaxes each interval of the towers from the one below, and returns those not yet passed on.
fn climb<T: Cell>(cells: &mut [T], step: &Step<T>, budget: &Budget) -> Result<Vec<Range<usize>>> {
    let (modulus, tasks) = (cells.len(), size_of_val(cells) / TASK_BYTES);
    let wanted = (modulus / 512).clamp(4 * CHUNK, (32 << 10) / size_of::<T>());
    let most_floors = (8 * modulus as u64 / wanted as u64) as usize;
    // Euclid's algorithm: `ahead` steps lead `gap_ahead` forwards, and `back` steps lead `gap_back` backwards.
    let (mut ahead, mut gap_ahead, mut back, mut gap_back) = (1, step.shift, 1, modulus - step.shift);
    while gap_ahead.max(gap_back) > wanted && gap_ahead != gap_back && ahead + back < most_floors {
        if gap_ahead > gap_back {
            (ahead, gap_ahead) = (ahead + back, gap_ahead - gap_back);
        } else {
            (back, gap_back) = (back + ahead, gap_back - gap_ahead);
        }
    }
    let mut floors: Vec<(usize, &mut [T])> = (0..ahead + back).map(|_| Default::default()).collect();
    let (mut rest, mut floor) = (cells, 0);
    while !rest.is_empty() {
        let (width, next) = if floor < back { (gap_ahead, floor + ahead) } else { (gap_back, floor - back) };
        let start = modulus - rest.len();
        let (interval, after) = rest.split_at_mut(width);
        (floors[floor], rest, floor) = ((start, interval), after, next);
    }
    let climb_part = |part: &mut [(usize, &mut [T])]| {
        streaming::<T, _>(
            #[inline(always)]
            || {
                for above in 1..part.len() {
                    if above % 64 == 0 {
                        budget.check()?;
                    }
                    let (lower, upper) = part.split_at_mut(above);
                    let (start, sources) = &lower[above - 1];
                    relax(upper[0].1, sources, step.from(*start).1);
                }
                let (start, top) = &part[part.len() - 1];
                Ok(*start..start + top.len())
            },
        )
    };
    let (first, second) = floors.split_at_mut(back);
    if tasks < 2 {
        return [first, second].into_iter().map(climb_part).collect();
    }
    let height = (ahead + back).div_ceil(tasks.min(2 * parallel::threads()));
    parallel::each(first.chunks_mut(height).chain(second.chunks_mut(height)).collect(), climb_part)
}

/// Passes on the changes in `pending` until they die out. Gives up, with false, after the work of a few passes.
fn follow<T: Cell>(cells: &mut [T], step: &Step<T>, mut pending: Vec<Range<usize>>, budget: &Budget) -> Result<bool> {
    const LONGEST: usize = 1 << 16;
    let (mut allowance, mut sources, mut ticker) = (cells.len().saturating_mul(3), Vec::new(), budget.ticker());
    streaming::<T, _>(
        #[inline(always)]
        || {
            while let Some(mut residues) = pending.pop() {
                ticker.tick()?;
                if residues.len() > LONGEST {
                    pending.push(residues.start + LONGEST..residues.end);
                    residues.end = residues.start + LONGEST;
                }
                let Some(left) = allowance.checked_sub(residues.len() + CHUNK) else { return Ok(false) };
                allowance = left;
                for (part, target, rise) in step.images(residues) {
                    sources.clear();
                    sources.extend_from_slice(&cells[part]);
                    let (mut first, mut end) = (usize::MAX, 0);
                    for (chunk, sources) in sources.chunks(4 * CHUNK).enumerate() {
                        let start = target + chunk * 4 * CHUNK;
                        if relax(&mut cells[start..][..sources.len()], sources, rise) {
                            (first, end) = (first.min(start), start + sources.len());
                        }
                    }
                    if first < end {
                        pending.push(first..end);
                    }
                }
            }
            Ok(true)
        },
    )
}

/// Relaxes by a, 2a, 4a, …. Once a pass changes nothing, the table is closed under all multiples of a.
fn close_by_doubling<T: Cell>(cells: &mut [T], step: &Step<T>, budget: &Budget) -> Result<()> {
    const PIECE: usize = 1 << 13;
    let (mut step, mut sources, mut ticker) = (step.clone(), Vec::new(), budget.ticker());
    streaming::<T, _>(
        #[inline(always)]
        || {
            loop {
                let mut changed = false;
                for start in (0..cells.len()).step_by(PIECE) {
                    ticker.tick()?;
                    for (part, target, rise) in step.images(start..cells.len().min(start + PIECE)) {
                        sources.clear();
                        sources.extend_from_slice(&cells[part]);
                        changed |= relax(&mut cells[target..][..sources.len()], &sources, rise);
                    }
                }
                if !changed {
                    return Ok(());
                }
                step = step.doubled();
            }
        },
    )
}
