//! Branch and bound on the grid: every point whose total exceeds the target is shown to be above a corner, or else the
//! target rises.
//!
//! A region is cut at the corner that takes most of it, as a satisfiability solver branches on a short clause. Where
//! the corners at hand leave a hole, the lattice is searched for one more.

use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::corners::{Cell, Corners, LIMIT, Lanes, Region, Rest, total};
use super::grid::Grid;
use super::point::WIDTH;
use crate::base::budget::Ticker;
use crate::base::parallel::{each, in_pool};
use crate::base::simd::vectorized;
use crate::{Budget, Result};

/// A target that ends the search, since the lattice is not as round as it seemed.
const GIVEN_UP: u32 = u32::MAX - 1;

struct Search<'a> {
    grid: &'a Grid,
    /// The greatest total of a point that is above no corner.
    target: AtomicU32,
    /// The ceilings of the regions that are too thin for the grid to decide.
    slivers: Mutex<Vec<Cell>>,
    holes: AtomicUsize,
    most_holes: usize,
    /// The parts of a region with so many corners go to other threads.
    shared_from: usize,
    budget: &'a Budget,
}

/// One thread's part in a search.
struct Worker<'a> {
    search: &'a Search<'a>,
    scores: Vec<Lanes>,
    unused: Vec<Corners>,
    ticker: Ticker<'a>,
}

/// A target of at least `least`, and the ceilings of regions that hold each point that is above no corner and whose
/// total exceeds it.
pub(super) fn slivers(grid: &Grid, corners: &Corners, least: u32, budget: &Budget) -> Result<Option<(u32, Vec<Cell>)>> {
    let search = Search {
        grid,
        target: least.into(),
        slivers: Mutex::default(),
        holes: 0.into(),
        most_holes: 2000 + 4 * corners.len(),
        shared_from: (corners.len() / 64).max(2000),
        budget,
    };
    let high = std::array::from_fn(|i| if i < grid.variables { LIMIT } else { 0 });
    in_pool(corners.len() >= search.shared_from, || search.worker().cover(corners, Region { low: [0; WIDTH], high }))?;
    let (target, mut slivers) =
        (search.target.into_inner(), search.slivers.into_inner().unwrap_or_else(PoisonError::into_inner));
    slivers.retain(|high| total(high) > target);
    Ok((target != GIVEN_UP).then_some((target, slivers)))
}

impl<'a> Search<'a> {
    fn worker(&'a self) -> Worker<'a> {
        Worker { search: self, scores: Vec::new(), unused: Vec::new(), ticker: self.budget.ticker() }
    }
}

impl Worker<'_> {
    fn cover(&mut self, corners: &Corners, mut region: Region) -> Result<()> {
        self.ticker.tick()?;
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
            Rest::Hole => self.plug(&region)?,
            Rest::Cut(corner) => Some(corner),
        };
        if let Some(corner) = cut {
            let mut parts = parts_outside(region, corner);
            if corners.len() >= search.shared_from {
                search.budget.report("holes searched", search.holes.load(Relaxed), None)?;
                each(parts.collect(), |part| search.worker().cover(corners, part))?;
            } else {
                parts.try_for_each(|part| self.cover(corners, part))?;
            }
        }
        self.unused.push(own);
        Ok(())
    }

    /// A corner that reaches into `region`, unless the target rises past it or it is a sliver.
    fn plug(&mut self, region: &Region) -> Result<Option<Cell>> {
        let Search { grid, target, slivers, holes, most_holes, .. } = self.search;
        let (mut reached, mut leap) = (target.load(Relaxed), 0);
        loop {
            if reached > u32::from(LIMIT - LIMIT / 16) || holes.fetch_add(1, Relaxed) >= *most_holes {
                target.store(GIVEN_UP, Relaxed);
                return Ok(None);
            }
            let point = point_of(region, reached + leap);
            if let Some(corner) = grid.corner_below(&point, &mut self.ticker)? {
                return Ok(Some(corner));
            }
            reached = target.fetch_max(total(&point), Relaxed).max(total(&point));
            if total(&region.high) <= reached + grid.variables as u32 {
                slivers.lock().unwrap_or_else(PoisonError::into_inner).push(region.high);
                return Ok(None);
            }
            leap = reached / 32;
        }
    }
}

/// A point well inside `region` whose total is just above `wanted`, or as near to that as there is one.
fn point_of(region: &Region, wanted: u32) -> Cell {
    let room = wanted.min(LIMIT.into()).saturating_sub(total(&region.low)) + 1;
    let sides: Cell = std::array::from_fn(|i| (region.high[i] - region.low[i]).saturating_sub(1).min(room as u16));
    let all = total(&sides).max(room);
    std::array::from_fn(|i| region.low[i] + (u32::from(sides[i]) * room).div_ceil(all) as u16)
}

/// Disjoint regions that hold the points of `region` that are not above `corner`, the largest first.
fn parts_outside(mut region: Region, corner: Cell) -> impl Iterator<Item = Region> {
    let mut keys: [u32; WIDTH] =
        std::array::from_fn(|i| u32::from(corner[i].saturating_sub(region.low[i])) << 4 | i as u32);
    std::iter::from_fn(move || {
        let key = keys.into_iter().fold(0, u32::max);
        let (variable, mut part) = (key as usize % WIDTH, region);
        (part.high[variable], region.low[variable], keys[variable]) = (corner[variable], corner[variable], 0);
        (key >> 4 != 0).then_some(part)
    })
}
