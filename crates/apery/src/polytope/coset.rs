//! The integer solutions of a polytope's equations, in a basis that is reduced for its bounds (Aardal, Hurkens and
//! Lenstra, *Solving a system of linear Diophantine equations with lower and upper bounds on the variables*).
//!
//! The norm divides each coordinate by the distance of its bounds, so that the box of the bounds is a cube. Few
//! hyperplanes of the last basis vectors then meet it.

use super::bounds::Polytope;
use crate::base::bytes::Bytes;
use crate::base::int::{subtract_multiple, unit_vector};
use crate::base::work;
use crate::lattice::{Echelon, Reduced, combined};
use crate::{Budget, Int, Result};

/// The scale of each coordinate is rounded to so many bits.
const SCALE_BITS: usize = 3;

/// The points `origin` + Σ t_j·`basis[j]`, in all coordinates of a polytope. They include all of its lattice points.
#[derive(Clone)]
pub(super) struct Coset {
    pub(super) origin: Vec<Int>,
    pub(super) basis: Vec<Vec<Int>>,
}

impl Coset {
    /// All integer values of the unknowns that are not fixed.
    pub(super) fn of_all_points(polytope: &Polytope, budget: &Budget) -> Result<Self> {
        let unknowns = polytope.unknowns();
        let width = polytope.low.len();
        let open = (0..unknowns).filter(|&unknown| !polytope.is_fixed(unknown)).count();
        budget.reserve(Bytes::of::<Int>() * 4 * open * width, "the lattice of solutions")?;
        budget.spend(work::times(unknowns.saturating_mul(width), work::of_product(0) / 2))?;
        let mut coset = Coset { origin: vec![Int::ZERO; width], basis: Vec::new() };
        for unknown in 0..unknowns {
            let mut vector = unit_vector(unknown, unknowns);
            vector.extend(polytope.forms.iter().map(|form| form[unknown].clone()));
            if polytope.is_fixed(unknown) {
                subtract_multiple(&mut coset.origin, &-&polytope.low[unknown], &vector);
            } else {
                coset.basis.push(vector);
            }
        }
        Ok(coset)
    }

    pub(super) fn varies(&self, coordinate: usize) -> bool {
        self.basis.iter().any(|vector| !vector[coordinate].is_zero())
    }

    /// Keeps the points that have the value of each fixed coordinate, and tells whether there are any.
    pub(super) fn meet_equations(&mut self, polytope: &Polytope, budget: &Budget) -> Result<bool> {
        let is_new = |&coordinate: &usize| polytope.is_fixed(coordinate) && self.varies(coordinate);
        let equations: Vec<usize> = (0..self.origin.len()).filter(is_new).collect();
        if equations.is_empty() {
            return Ok(true);
        }
        let values = |vector: &Vec<Int>| equations.iter().map(|&c| vector[c].clone()).collect::<Vec<Int>>();
        let echelon = Echelon::new(&self.basis.iter().map(values).collect::<Vec<_>>(), budget)?;
        let lacking: Vec<Int> = equations.iter().map(|&c| &polytope.low[c] - &self.origin[c]).collect();
        let Some(coefficients) = echelon.solve(&lacking) else { return Ok(false) };
        let mut basis = Vec::new();
        for relation in echelon.kernel() {
            budget.spend(work::times(self.basis.len() * self.origin.len(), work::of_product(0) / 4))?;
            basis.push(combined(relation, &self.basis));
        }
        subtract_multiple(&mut self.origin, &Int::from(-1), &combined(&coefficients, &self.basis));
        self.basis = basis;
        Ok(true)
    }

    /// Reduces the basis, moves the origin near the centre of the bounds, and drops each vector that is too long for
    /// them. Returns false if no point can be within the bounds. The equations must be met.
    pub(super) fn reduce(&mut self, polytope: &Polytope, budget: &Budget) -> Result<bool> {
        let extents: Vec<Int> = (0..self.origin.len()).map(|coordinate| polytope.extent(coordinate)).collect();
        let unit = &Int::ONE << (extents.iter().map(Int::bits).max().unwrap_or(0) + SCALE_BITS);
        let scale_of = |extent: &Int| if extent.is_zero() { Int::ZERO } else { &unit / extent };
        let scale: Vec<Int> = extents.iter().map(scale_of).collect();
        let norm = |vector: &[Int]| vector.iter().zip(&scale).map(|(x, s)| (x * s).pow(2)).sum::<Int>();
        let reduced = Reduced::new(self.basis.clone(), &scale, budget)?;

        let centre: Vec<Int> = polytope.low.iter().zip(&extents).map(|(low, extent)| low + extent / 2).collect();
        let difference = |vector: &[Int]| vector.iter().zip(&centre).map(|(x, c)| x - c).collect::<Vec<Int>>();
        let mut offset = difference(&self.origin);
        reduced.shorten(&mut offset);
        // Every point within the bounds has at most this norm from the centre.
        let radius = norm(&difference(&polytope.high));
        // Each other hyperplane of the last vector is at least half its height from the centre.
        let mut rank = self.basis.len();
        while rank > 0 && reduced.squared_height(rank - 1) > &radius * 4 + 1 {
            rank -= 1;
        }
        // At most so much of the origin's distance lies along the vectors that are left.
        let along: Int = (0..rank).map(|j| reduced.squared_height(j) / 4 + 1).sum();
        self.origin = offset.iter().zip(&centre).map(|(x, c)| x + c).collect();
        self.basis = reduced.rows()[..rank].to_vec();
        Ok(norm(&offset) <= radius + along)
    }
}
