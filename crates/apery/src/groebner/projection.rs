//! The start of project-and-lift at any size: a reduced basis of the relations.
//!
//! Dropping the variables of a linear basis among the generators leaves a lattice of full rank. Any basis of it, with
//! one vector whose entries are all positive, generates its ideal: that vector makes every variable a unit.

use crate::base::int::subtract_multiple;
use crate::lattice::{Reduced, proportions};
use crate::planner::ideals::may_be_sparse;
use crate::{Budget, Int, Result, Vectors};

/// With a scale of more bits than this, the generators differ so much in size that degrees misjudge small exponents.
const SKEWED_BITS: usize = 12;
/// Exponents of so few bits suit the sparse completion.
const SMALL_EXPONENT_BITS: usize = 8;

/// The lattice of relations, seen without the dropped variables.
pub(super) struct Projection {
    pub(super) dropped: Vec<usize>,
    /// The degrees of the variables, with 0 for the dropped ones.
    pub(super) degrees: Vec<Int>,
    lattice: Reduced,
    /// A short relation that is positive in every kept variable.
    positive: Vec<Int>,
}

impl Projection {
    pub(super) fn new(relations: &[Vec<Int>], degrees: &[Int], dropped: Vec<usize>, budget: &Budget) -> Result<Self> {
        let mut degrees = degrees.to_vec();
        dropped.iter().for_each(|&i| degrees[i] = Int::ZERO);
        // Staircases are balanced when measured by degree, however skewed the generators are.
        let (mut scale, mut rows) = (proportions(&degrees), relations.to_vec());
        // But many generators of very different sizes may have relations with small exponents.
        if may_be_sparse(degrees.len()) && scale.iter().any(|s| s.bits() > SKEWED_BITS) {
            let even: Vec<Int> = scale.iter().map(|s| Int::from(u8::from(!s.is_zero()))).collect();
            rows = Reduced::new(rows, &even, budget)?.rows().to_vec();
            if rows.iter().all(|row| row.iter().zip(&even).all(|(x, s)| s.is_zero() || x.bits() <= SMALL_EXPONENT_BITS))
            {
                scale = even;
            }
        }
        let lattice = Reduced::new(rows, &scale, budget)?;
        let longest = lattice.rows().iter().flat_map(|row| row.iter().zip(&scale).map(|(x, s)| x.abs() * s)).max();
        let mut radius = longest.unwrap_or_default() / 4 + 1;
        let positive = loop {
            budget.check()?;
            let target: Vec<Int> =
                scale.iter().map(|s| if s.is_zero() { Int::ZERO } else { &radius / s + 1 }).collect();
            let mut error = target.clone();
            lattice.shorten(&mut error);
            let near: Vec<Int> = target.iter().zip(error).map(|(t, e)| t - e).collect();
            if near.iter().zip(&scale).all(|(x, s)| s.is_zero() || x.is_positive()) {
                break near;
            }
            radius += &radius / 2 + 1;
        };
        Ok(Projection { dropped, degrees, lattice, positive })
    }

    /// Moves `exponents` within its class to a short vector that is ≥ 0 in every kept variable.
    pub(super) fn make_nonnegative(&self, exponents: &mut [Int]) {
        self.lattice.shorten(exponents);
        let kept = (0..exponents.len()).filter(|&i| !self.degrees[i].is_zero());
        let times = kept.map(|i| exponents[i].div_floor(&self.positive[i])).min().unwrap_or_default();
        subtract_multiple(exponents, &times, &self.positive);
    }

    pub(super) fn seeds(&self) -> Vectors {
        Vectors::from_rows(self.degrees.len(), self.lattice.rows().iter().chain([&self.positive]).cloned())
    }
}
