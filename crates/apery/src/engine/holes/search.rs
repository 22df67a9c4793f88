//! Branch and bound on the grid: every point whose total exceeds the target is shown to be above a corner, or else the
//! target rises.
//!
//! A box is cut at the corner that covers most of it, as a satisfiability solver branches on a short clause. Where the
//! corners at hand leave a box uncovered, the lattice is searched for one more.

use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::corners::{Cell, Corners, GridBox, LIMIT, Lanes, Rest, total};
use super::grid::{Grid, unbalanced};
use crate::base::budget::Ticker;
use crate::base::parallel::{each, in_pool};
use crate::base::simd::vectorized;
use crate::lattice::enumeration::point::WIDTH;
use crate::{Budget, Result};

/// A deeper hole than this nears the edge of the grid, and no balanced lattice has one.
const HIGHEST_TARGET: u32 = (LIMIT - LIMIT / 16) as u32;
/// A balanced lattice is searched at most so often, and so many times more for each corner at hand.
const SEARCHES: usize = 2000;
const SEARCHES_FOR_A_CORNER: usize = 4;
/// The parts of a box go to other threads while it has this share of all corners, and at least so many.
const SHARED_FRACTION: usize = 64;
const SHARED_CORNERS: usize = 2000;
/// Once a point is uncovered, the next one that is tried is heavier by this fraction.
const RISE_FRACTION: u32 = 32;

/// What a search has shown: each point whose total exceeds `target` is above a corner, or in an undecided box.
pub(super) struct Covering {
    pub(super) target: u32,
    /// The upper ends of the boxes that are too thin for the grid to decide.
    pub(super) undecided: Vec<Cell>,
}

struct Search<'a> {
    grid: &'a Grid,
    /// The greatest total of a point that was found above no corner.
    target: AtomicU32,
    undecided: Mutex<Vec<Cell>>,
    /// How often the lattice was searched for a corner, and how often it may be.
    searches: AtomicUsize,
    most_searches: usize,
    /// The parts of a box with so many corners go to other threads.
    shared_from: usize,
    budget: &'a Budget,
}

/// One thread's part in a search.
struct Worker<'a> {
    search: &'a Search<'a>,
    scores: Vec<Lanes>,
    /// Lists of corners whose memory can be used again.
    unused: Vec<Corners>,
    ticker: Ticker<'a>,
}

/// A covering with a target of at least `least`.
pub(super) fn cover(grid: &Grid, corners: &Corners, least: u32, budget: &Budget) -> Result<Covering> {
    let search = Search {
        grid,
        target: least.into(),
        undecided: Mutex::default(),
        searches: 0.into(),
        most_searches: SEARCHES + SEARCHES_FOR_A_CORNER * corners.len(),
        shared_from: (corners.len() / SHARED_FRACTION).max(SHARED_CORNERS),
        budget,
    };
    let high = std::array::from_fn(|i| if i < grid.variables { LIMIT } else { 0 });
    let whole = GridBox { low: [0; WIDTH], high };
    in_pool(corners.len() >= search.shared_from, || search.worker().cover(corners, whole))?;
    let target = search.target.into_inner();
    let mut undecided = search.undecided.into_inner().unwrap_or_else(PoisonError::into_inner);
    undecided.retain(|high| total(high) > target);
    Ok(Covering { target, undecided })
}

impl<'a> Search<'a> {
    fn worker(&'a self) -> Worker<'a> {
        let ticker = self.budget.ticker_of(self.grid.simplex.step_work());
        Worker { search: self, scores: Vec::new(), unused: Vec::new(), ticker }
    }
}

impl Worker<'_> {
    fn cover(&mut self, corners: &Corners, mut region: GridBox) -> Result<()> {
        self.ticker.advance(corners.scan_work())?;
        let search = self.search;
        let mut own = self.unused.pop().unwrap_or_else(|| Corners::new(search.grid.variables));
        let (rest, is_thinned) = vectorized(
            #[inline(always)]
            || match corners.narrow(&mut region, search.target.load(Relaxed), &mut self.scores) {
                Rest::Nothing => (Rest::Nothing, false),
                rest => (rest, corners.thin_into(&self.scores, &mut own)),
            },
        );
        let corners = if is_thinned { &own } else { corners };
        let cut = match rest {
            Rest::Nothing => None,
            Rest::Uncovered => self.find_corner(&region)?,
            Rest::Cut(corner) => Some(corner),
        };
        if let Some(corner) = cut {
            let mut parts = parts_outside(region, corner);
            if corners.len() >= search.shared_from {
                search.budget.report("holes searched", search.searches.load(Relaxed), None)?;
                each(parts.collect(), |part| search.worker().cover(corners, part))?;
            } else {
                parts.try_for_each(|part| self.cover(corners, part))?;
            }
        }
        self.unused.push(own);
        Ok(())
    }

    /// A corner that reaches into `region`. If there is none, the target rises until the box is undecided.
    fn find_corner(&mut self, region: &GridBox) -> Result<Option<Cell>> {
        let Search { grid, target, undecided, searches, most_searches, .. } = self.search;
        let mut reached = target.load(Relaxed);
        let mut rise = 0;
        loop {
            if reached > HIGHEST_TARGET || searches.fetch_add(1, Relaxed) >= *most_searches {
                return Err(unbalanced());
            }
            let point = point_of(region, reached + rise);
            if let Some(corner) = grid.corner_below(&point, &mut self.ticker)? {
                return Ok(Some(corner));
            }
            reached = target.fetch_max(total(&point), Relaxed).max(total(&point));
            if total(&region.high) <= reached + grid.variables as u32 {
                undecided.lock().unwrap_or_else(PoisonError::into_inner).push(region.high);
                return Ok(None);
            }
            rise = reached / RISE_FRACTION;
        }
    }
}

/// A point well inside `region` whose total is just above `wanted`, or as near to that as there is one. It shares what
/// the lower end lacks of that total among the variables, in proportion to the sides of the box.
fn point_of(region: &GridBox, wanted: u32) -> Cell {
    let lacking = wanted.min(LIMIT.into()).saturating_sub(total(&region.low)) + 1;
    let side = |i: usize| (region.high[i] - region.low[i]).saturating_sub(1).min(lacking as u16);
    let sides: Cell = std::array::from_fn(side);
    let all_sides = total(&sides).max(lacking);
    std::array::from_fn(|i| region.low[i] + (u32::from(sides[i]) * lacking).div_ceil(all_sides) as u16)
}

/// Disjoint boxes that hold the points of `region` that are not above `corner`, the largest first.
fn parts_outside(mut region: GridBox, corner: Cell) -> impl Iterator<Item = GridBox> {
    // A key holds how far the corner is above the lower end in a variable, and in its last digit that variable.
    const BASE: u32 = WIDTH as u32;
    let key = |i: usize| u32::from(corner[i].saturating_sub(region.low[i])) * BASE + i as u32;
    let mut keys: [u32; WIDTH] = std::array::from_fn(key);
    std::iter::from_fn(move || {
        let largest = keys.into_iter().fold(0, u32::max);
        if largest < BASE {
            return None;
        }
        let variable = (largest % BASE) as usize;
        keys[variable] = 0;
        let mut part = region;
        part.high[variable] = corner[variable];
        region.low[variable] = corner[variable];
        Some(part)
    })
}
