//! The sweep in three variables, where the corners so far cast a staircase in the plane.
//!
//! It is kept as an ordered map, so each corner costs a logarithm, however long the chains are.

use std::collections::BTreeMap;

use super::visitor::{Cuboid, Visitor};
use super::{Corners, Rank};
use crate::{Budget, Result};

impl Corners {
    /// Hands `visitor` the boxes that each corner ends, by ascending exponent of the last variable.
    pub(super) fn sweep_plane(&self, visitor: &mut impl Visitor, budget: &Budget) -> Result<()> {
        let mut cuboid = Cuboid::like(&self.ranks);
        let mut ticker = budget.ticker_of(visitor.work());
        // From each exponent of the first variable on, the bound on the second.
        let mut steps = BTreeMap::from([(0, Rank::MAX)]);
        for corner in self.ranks.iter() {
            let [x, y, z] = [0, 1, 2].map(|variable| corner[0][variable]);
            let (mut left, mut top) = (x, steps.range(..=x).next_back().map_or(0, |(_, &top)| top));
            while top > y {
                ticker.tick()?;
                let next = steps.range(left + 1..).next().map(|(&right, &lower)| (right, lower));
                if let Some((right, _)) = next.filter(|_| z > 0) {
                    cuboid.low[0][..2].copy_from_slice(&[left, y]);
                    cuboid.high[0][..3].copy_from_slice(&[right, top, z]);
                    if visitor.wants(&cuboid.high) {
                        visitor.visit(&cuboid)?;
                    }
                }
                if left == x {
                    steps.insert(x, y)
                } else {
                    steps.remove(&left)
                };
                (left, top) = next.unwrap_or((left, 0));
            }
        }
        Ok(())
    }
}
