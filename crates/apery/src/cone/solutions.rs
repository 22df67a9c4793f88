//! The solutions of linear systems: Hilbert bases, Graver bases and circuits.

use std::collections::BTreeSet;

use super::conformal::minimal_vectors;
use super::hull::Hull;
use super::points::{LatticeCone, completed_basis, kernel};
use crate::base::bytes::Bytes;
use crate::base::int::{brief, dot, unit_vector};
use crate::base::{parallel, work};
use crate::lattice::{Echelon, combined, primitive, transposed};
use crate::planner::affine::{Circuits, GraverBasis, HilbertBasis};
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

    /// The nonzero solutions that are no sums of two others, sorted.
    pub(crate) fn hilbert_basis(&self, budget: &Budget) -> Result<Vectors> {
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
        if basis.is_empty() {
            return Ok(Vectors::empty(self.width));
        }
        let values: Vec<Vec<Int>> =
            basis.iter().map(|row| self.inequalities.iter().map(|form| dot(form, row)).collect()).collect();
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
            HilbertBasis::Conformal => completed_basis(&values, &basis, budget),
        })
    }
}

fn is_positive(vector: &[Int]) -> bool {
    vector.iter().find(|x| !x.is_zero()).is_some_and(Int::is_positive)
}

/// The Graver basis of the relations among `generators`, each with its first nonzero entry positive, sorted.
pub(crate) fn graver_basis(generators: &[Vec<Int>], budget: &Budget) -> Result<Vectors> {
    GraverBasis::choose().run(budget, |GraverBasis::Conformal, budget| conformally_minimal(generators, budget))
}

fn conformally_minimal(generators: &[Vec<Int>], budget: &Budget) -> Result<Vectors> {
    let (count, basis) = (generators.len(), kernel(&transposed(generators), generators.len(), budget)?);
    let all = if basis.is_empty() { Vectors::empty(count) } else { minimal_vectors(&basis, count, true, budget)? };
    Vectors::from_rows(count, all.iter().filter(|vector| is_positive(vector))).sorted(budget)
}

/// The primitive relations of minimal support, in the same form.
pub(crate) fn circuits(generators: &[Vec<Int>], budget: &Budget) -> Result<Vectors> {
    Circuits::choose().run(budget, |algorithm, budget| match algorithm {
        Circuits::Elimination => circuits_by_elimination(generators, budget),
        Circuits::Conformal => of_minimal_support(&conformally_minimal(generators, budget)?, budget),
    })
}

/// Each circuit spans what is left of the kernel once enough coordinates are zero.
fn circuits_by_elimination(generators: &[Vec<Int>], budget: &Budget) -> Result<Vectors> {
    let count = generators.len();
    let mut found = BTreeSet::new();
    let mut memory = budget.reserve(0, "the list of circuits")?;
    let mut pending = vec![(kernel(&transposed(generators), count, budget)?, 0)];
    while let Some((mut rows, column)) = pending.pop() {
        budget.report("circuits", found.len(), None)?;
        budget.spend(work::times(rows.len() * count, 2 * work::of_product(0)))?;
        if let [only] = &rows[..] {
            let sign = if is_positive(only) { 1 } else { -1 };
            found.insert(only.iter().map(|x| x * sign).collect::<Vec<Int>>());
            memory.resize((Bytes(96) + only.iter().map(Int::bytes).sum::<Bytes>() * 2) * found.len())?;
        } else if !rows.is_empty() && column + rows.len() <= count + 1 {
            pending.push((rows.clone(), column + 1));
            if let Some(place) = rows.iter().position(|row| !row[column].is_zero()) {
                let pivot = rows.swap_remove(place);
                let cleared = |row: &Vec<Int>| {
                    let entries = row.iter().zip(&pivot).map(|(x, y)| x * &pivot[column] - y * &row[column]);
                    primitive(&entries.collect::<Vec<_>>())
                };
                pending.push((rows.iter().map(cleared).collect(), column + 1));
            }
        }
    }
    Ok(Vectors::from_rows(count, found))
}

/// The vectors whose support holds no other's. In a Graver basis, those are the circuits.
fn of_minimal_support(all: &Vectors, budget: &Budget) -> Result<Vectors> {
    let support = |vector: Vec<Int>| {
        vector.chunks(64).map(|word| word.iter().fold(0, |bits, x| 2 * bits + u64::from(!x.is_zero()))).collect()
    };
    let supports: Vec<Vec<u64>> = all.iter().map(support).collect();
    let is_within = |a: &Vec<u64>, b: &Vec<u64>| a.iter().zip(b).all(|(a, b)| a & !b == 0) && a != b;
    let is_minimal = parallel::map(&supports, 64, |own| {
        let smaller = supports.iter().position(|other| is_within(other, own));
        budget.spend(work::times(smaller.unwrap_or(supports.len()), 2))?;
        Ok(smaller.is_none())
    })?;
    Ok(all.select((0..all.len()).filter(|&i| is_minimal[i]).collect::<Vec<_>>().into_iter()))
}
