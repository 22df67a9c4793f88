//! The short vectors of a lattice, by Fincke and Pohst's enumeration.
//!
//! If u is the projection of a vector v whose positive part has a total of at most R, as has its negative part, then
//! |u|² = ⟨v, u⟩ ≤ R·(max u − min u). That prunes much of what the ball lets through.

use std::ops::ControlFlow;

use super::point::{Point, WIDTH, fold, inner, lesser, plus_multiple};
use crate::Result;
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;

/// The Gram–Schmidt form of a basis.
pub(super) struct Ball {
    /// With their squared lengths.
    orthogonal: Vec<(Point, f64)>,
    /// Each basis vector in terms of the earlier of those.
    overlaps: Vec<Point>,
}

/// The search in one coefficient, given the later ones.
#[derive(Clone, Copy, Default)]
struct Level {
    projection: Point,
    /// The vector so far, in terms of the orthogonal ones.
    offsets: Point,
    squared_length: f64,
    last: f64,
}

impl Ball {
    pub(super) fn new(basis: &[Point]) -> Self {
        let mut ball = Ball { orthogonal: Vec::new(), overlaps: Vec::new() };
        for row in basis {
            let overlap = |j: usize| ball.orthogonal.get(j).map_or(0.0, |(own, square)| inner(row, own) / square);
            let overlaps: Point = std::array::from_fn(overlap);
            let earlier = ball.orthogonal.iter().zip(overlaps);
            let own = earlier.fold(*row, |rest, ((other, _), overlap)| plus_multiple(&rest, -overlap, other));
            ball.orthogonal.push((own, inner(&own, &own)));
            ball.overlaps.push(overlaps);
        }
        ball
    }

    /// Whether each Gram–Schmidt length is within `factor` of their geometric mean.
    pub(super) fn is_round(&self, factor: f64) -> bool {
        let logarithms = || self.orthogonal.iter().map(|(_, square)| square.ln() / 2.0);
        let mean = logarithms().sum::<f64>() / self.orthogonal.len() as f64;
        logarithms().all(|logarithm| (logarithm - mean).abs() < factor.ln())
    }

    /// Hands `visit` the coefficients of one of ±v for each v in the ball whose positive part has a total of at most
    /// `bound`, and for few others. `share` is (i, n), for the i-th of n disjoint parts of these.
    #[inline(always)]
    pub(super) fn search(
        &self,
        bound: f64,
        squared_radius: f64,
        share: (usize, usize),
        ticker: &mut Ticker,
        mut visit: impl FnMut(&Point) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>> {
        let rank = self.orthogonal.len();
        let (mut levels, mut coefficients) = ([Level::default(); WIDTH], [0.0; WIDTH]);
        let (mut k, mut subtrees) = (rank - 1, 0);
        vectorized(
            #[inline(always)]
            || loop {
                ticker.tick()?;
                let level = &mut levels[k];
                let reach = ((squared_radius - level.squared_length).max(0.0) / self.orthogonal[k].1).sqrt();
                let first = if level.squared_length == 0.0 { 0.0 } else { (-level.offsets[k] - reach).ceil() };
                (coefficients[k], level.last) = (first - 1.0, reach - level.offsets[k]);
                loop {
                    coefficients[k] += 1.0;
                    let (level, (own, square)) = (&levels[k], &self.orthogonal[k]);
                    if coefficients[k] > level.last {
                        k += 1;
                        if k == rank {
                            return Ok(ControlFlow::Continue(()));
                        }
                        continue;
                    }
                    let step = coefficients[k] + level.offsets[k];
                    let projection = plus_multiple(&level.projection, step, own);
                    let squared_length = level.squared_length + step * step * square;
                    let width = fold(&projection, |a, b| if a > b { a } else { b }) - fold(&projection, lesser);
                    subtrees += usize::from(k == rank / 2);
                    if squared_length > bound * width || (k == rank / 2 && subtrees % share.1 != share.0) {
                        continue;
                    }
                    if k > 0 {
                        let offsets = plus_multiple(&level.offsets, coefficients[k], &self.overlaps[k]);
                        k -= 1;
                        levels[k] = Level { projection, offsets, squared_length, last: 0.0 };
                        break;
                    }
                    if visit(&coefficients).is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                }
            },
        )
    }
}
