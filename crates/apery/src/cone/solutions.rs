//! The Hilbert basis of a homogeneous system.

use super::conformal::Wanted;
use super::hull::Hull;
use super::points::{LatticeCone, completed_basis};
use crate::base::bytes::Bytes;
use crate::base::int::{brief, dot, unit_vector};
use crate::lattice::{Echelon, combined, kernel, transposed};
use crate::planner::affine::HilbertBasis;
use crate::{Budget, Error, Int, Result, Vectors};

/// Homogeneous conditions on integer vectors.
#[derive(Default)]
pub(crate) struct System {
    pub(crate) width: usize,
    /// Forms that are 0 modulo a number; modulo 0 they are equations.
    pub(crate) congruences: Vec<(Vec<Int>, Int)>,
    /// Forms that are ≥ 0.
    pub(crate) inequalities: Vec<Vec<Int>>,
}

impl System {
    /// The same system, with each coordinate ≥ 0.
    pub(crate) fn in_orthant(mut self) -> Self {
        self.inequalities.splice(0..0, (0..self.width).map(|c| unit_vector(c, self.width)));
        self
    }

    /// A basis of the solutions of its congruences.
    fn lattice(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let _memory = budget.reserve(Bytes(64) * self.width * (self.width + self.inequalities.len()), "the system")?;
        let moduli: Vec<usize> = (0..self.congruences.len()).filter(|&i| !self.congruences[i].1.is_zero()).collect();
        let with_slack = |(i, (form, modulus)): (usize, &(Vec<Int>, Int))| {
            form.iter().cloned().chain(moduli.iter().map(|&j| modulus * i64::from(i == j))).collect()
        };
        let mut basis = kernel(
            &self.congruences.iter().enumerate().map(with_slack).collect::<Vec<_>>(),
            self.width + moduli.len(),
            budget,
        )?;
        basis.iter_mut().for_each(|row| row.truncate(self.width));
        Ok(basis)
    }

    /// The values of its inequalities at each of these vectors.
    fn values(&self, vectors: &[Vec<Int>]) -> Vec<Vec<Int>> {
        vectors.iter().map(|vector| self.inequalities.iter().map(|form| dot(form, vector)).collect()).collect()
    }

    /// The part of its Hilbert basis at which the first inequality has the value 1, sorted. It must hold no line.
    pub(crate) fn at_level_one(&self, budget: &Budget) -> Result<Vectors> {
        let basis = self.lattice(budget)?;
        let values = self.values(&basis);
        if Int::gcd_of(values.iter().map(|values| &values[0])) != 1 {
            return Ok(Vectors::empty(self.width));
        }
        let found = completed_basis(&values, &basis, Wanted::UpToLevelOne, budget)?;
        Ok(Vectors::from_rows(self.width, found.iter().filter(|vector| dot(&self.inequalities[0], vector) == 1)))
    }

    /// The nonzero solutions that are no sums of two others, sorted.
    pub(crate) fn hilbert_basis(&self, budget: &Budget) -> Result<Vectors> {
        let basis = self.lattice(budget)?;
        if basis.is_empty() {
            return Ok(Vectors::empty(self.width));
        }
        let values = self.values(&basis);
        if let Some(line) = Echelon::new(&values, budget)?.kernel().first() {
            return Err(Error::input(format!(
                "the cone is not pointed: it holds the line through {}",
                brief(&combined(line, &basis))
            )));
        }
        // The extreme rays are the facets of the dual cone.
        let by_triangulation = |budget: &Budget| {
            let rays = Hull::new(&transposed(&values), false, budget)?.facets;
            if rays.is_empty() {
                return Ok(Vectors::empty(self.width));
            }
            let found = LatticeCone::new(&rays, None, budget)?.triangulated_basis(budget)?;
            Vectors::from_rows(self.width, found.iter().map(|point| combined(&point, &basis))).sorted(budget)
        };
        HilbertBasis::choose(basis.len(), false).run(budget, |algorithm, budget| match algorithm {
            HilbertBasis::Triangulation => by_triangulation(budget),
            HilbertBasis::Conformal => completed_basis(&values, &basis, Wanted::Nonnegative, budget),
        })
    }
}
