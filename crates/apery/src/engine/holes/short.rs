//! The relations with a small total, as a part of a ball about 0.
//!
//! If u is the projection of a vector v whose positive part has a total of at most R, as has its negative part, then
//! |u|² = ⟨v, u⟩ ≤ R·(max u − min u). That prunes much of what the ball lets through.

use crate::lattice::enumeration::point::{Point, WIDTH, fold, greater, lesser, padded, plus_multiple};
use crate::lattice::enumeration::{Ball, GramSchmidt, Region};

/// One of ±v for each such v in the ball, and few others.
pub(super) struct ShortRelations<'a> {
    ball: Ball<'a>,
    /// R.
    bound: f64,
    orthogonal: Vec<Point>,
    /// For each level, and one past the last: u, for the coefficients from there on.
    projections: [Point; WIDTH],
    /// The subtrees at the middle level are dealt out to so many `parts`, and this is one of them.
    part: usize,
    parts: usize,
    /// The part whose turn it is.
    dealt: usize,
}

impl<'a> ShortRelations<'a> {
    pub(super) fn new(form: &'a GramSchmidt, bound: f64, squared_radius: f64, part: usize, parts: usize) -> Self {
        ShortRelations {
            ball: Ball::new(form, &[], squared_radius),
            bound,
            orthogonal: form.orthogonal.iter().map(|row| padded(row)).collect(),
            projections: [[0.0; WIDTH]; WIDTH],
            part,
            parts,
            dealt: 0,
        }
    }
}

impl Region for ShortRelations<'_> {
    #[inline(always)]
    fn range(&mut self, level: usize, coefficients: &[f64]) -> (f64, f64) {
        let (first, last) = self.ball.range(level, coefficients);
        // Of ±v, the one whose last nonzero coefficient is positive.
        if self.ball.squared_distance(level + 1) == 0.0 { (0.0, last) } else { (first, last) }
    }

    #[inline(always)]
    fn admits(&mut self, level: usize, coefficients: &[f64]) -> bool {
        if level == self.orthogonal.len() / 2 {
            self.dealt = (self.dealt + 1) % self.parts;
            if self.dealt != self.part {
                return false;
            }
        }
        self.ball.admits(level, coefficients);
        let step = coefficients[level] + self.ball.offset(level);
        let projection = plus_multiple(&self.projections[level + 1], step, &self.orthogonal[level]);
        self.projections[level] = projection;
        let width = fold(&projection, greater) - fold(&projection, lesser);
        self.ball.squared_distance(level) <= self.bound * width
    }
}
