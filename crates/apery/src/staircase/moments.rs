//! The number of standard monomials, and the sums of their weights and squared weights.
//!
//! In a box the coordinates are independent and uniform, so their means and variances add.

use super::visitor::Visitor;
use super::{Corners, Rank};
use crate::monomial::Block;
use crate::{Budget, Int, Result};

struct Moments<'a> {
    corners: &'a Corners,
    weights: &'a [Int],
    highest_power: usize,
    /// The count, twice the sum, and twelve times the sum of squares.
    sums: [Int; 3],
}

impl Visitor for Moments<'_> {
    fn visit(&mut self, low: &[Block<Rank>], high: &[Block<Rank>]) -> Result<()> {
        let sides = || self.corners.values(low).zip(self.corners.values(high)).zip(self.weights);
        let count: Int = sides().map(|((low, high), _)| high - low).product();
        if self.highest_power >= 1 {
            let twice_mean: Int = sides().map(|((low, high), w)| (low + high - 1) * w).sum();
            if self.highest_power >= 2 {
                let twelve_variances: Int = sides().map(|((low, high), w)| ((high - low).pow(2) - 1) * w * w).sum();
                self.sums[2] += (twice_mean.pow(2) * 3 + twelve_variances) * &count;
            }
            self.sums[1] += twice_mean * &count;
        }
        self.sums[0] += count;
        Ok(())
    }
}

impl Corners {
    /// Σ weight^p over the standard monomials, for p from 0 to `highest_power`, which is at most 2.
    pub(crate) fn power_sums(&self, weights: &[Int], highest_power: usize, budget: &Budget) -> Result<Vec<Int>> {
        let by_sweep = |budget: &Budget| self.swept_sums(weights, highest_power, budget);
        self.read(
            |diagram, budget| Ok(diagram.power_sums(weights, budget)?[..=highest_power].to_vec()),
            by_sweep,
            budget,
        )
    }

    fn swept_sums(&self, weights: &[Int], highest_power: usize, budget: &Budget) -> Result<Vec<Int>> {
        let visitors =
            self.sweep(|| Ok(Moments { corners: self, weights, highest_power, sums: Default::default() }), budget)?;
        let total = |power: usize| visitors.iter().map(|visitor| &visitor.sums[power]).sum::<Int>() / [1, 2, 12][power];
        Ok((0..=highest_power).map(total).collect())
    }

    /// The number of standard monomials.
    pub(crate) fn size(&self, budget: &Budget) -> Result<Int> {
        Ok(self.power_sums(&vec![Int::ZERO; self.variables()], 0, budget)?.swap_remove(0))
    }
}
