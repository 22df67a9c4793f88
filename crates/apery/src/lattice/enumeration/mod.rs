//! The lattice points of a convex region, enumerated in floating point.
//!
//! A point is sought by its coefficients in a basis, from the last to the first. The region gives the range of each,
//! once the later ones are fixed. Callers test each point in integers, so an error of rounding can only make a point be
//! missed. A [`Ball`] may miss some, and serves only to guess. A [`Simplex`] misses none: its file proves that.

mod ball;
pub(crate) mod point;
mod simplex;

use std::ops::ControlFlow;

pub(crate) use ball::{Ball, GramSchmidt};
pub(crate) use simplex::Simplex;

use crate::Result;
use crate::base::budget::Ticker;

pub(crate) trait Region {
    /// The least and the greatest whole value of coefficient `level`, given the later ones.
    fn range(&mut self, level: usize, coefficients: &[f64]) -> (f64, f64);

    /// Whether a point can have the coefficients from `level` on. It is asked before the range of the next one.
    fn admits(&mut self, level: usize, coefficients: &[f64]) -> bool;
}

/// The values that a coefficient has yet to take, from the middle of its range outwards.
#[derive(Clone, Copy, Default)]
struct Values {
    left: u64,
    /// From the last value to the next: 0, 1, −2, 3, ….
    jump: f64,
}

/// Hands `visit` the coefficients of each point of `region`, until it breaks. The rank is at least 1.
#[inline(always)]
pub(crate) fn enumerate<R>(
    rank: usize,
    region: &mut impl Region,
    ticker: &mut Ticker,
    mut visit: impl FnMut(&[f64]) -> ControlFlow<R>,
) -> Result<Option<R>> {
    let mut coefficients = vec![0.0; rank];
    let mut values = vec![Values::default(); rank];
    let mut level = rank - 1;
    loop {
        ticker.tick()?;
        let (first, last) = region.range(level, &coefficients);
        coefficients[level] = ((first + last) / 2.0).floor();
        // The cast gives 0 for an empty range.
        values[level] = Values { left: (last - first + 1.0) as u64, jump: 0.0 };
        loop {
            let own = &mut values[level];
            if own.left == 0 {
                level += 1;
                if level == rank {
                    return Ok(None);
                }
                continue;
            }
            coefficients[level] += own.jump;
            own.left -= 1;
            own.jump = if own.jump > 0.0 { -own.jump - 1.0 } else { -own.jump + 1.0 };
            if !region.admits(level, &coefficients) {
                continue;
            }
            if level > 0 {
                level -= 1;
                break;
            }
            if let ControlFlow::Break(found) = visit(&coefficients) {
                return Ok(Some(found));
            }
        }
    }
}
