//! The solutions of linear systems: Hilbert bases, Graver bases and circuits.

use std::collections::BTreeSet;

use super::conformal::minimal_vectors;
use super::hull::Hull;
use super::points::{LatticeCone, combined, kernel};
use crate::base::int::{brief, dot, unit_vector};
use crate::lattice::{Echelon, primitive, transposed};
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
        let _memory =
            budget.reserve((self.width + self.inequalities.len()).saturating_mul(64 * self.width), "the system")?;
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
        let counted = self.inequalities.len();
        let by_coordinates = |budget: &Budget| {
            let carried: Vec<Vec<Int>> =
                values.iter().zip(&basis).map(|(values, row)| [&values[..], row].concat()).collect();
            let found = minimal_vectors(&carried, counted, false, budget)?;
            Vectors::from_rows(self.width, found.iter().map(|mut row| row.split_off(counted))).sorted(budget).map(Some)
        };
        // The extreme rays are the facets of the dual cone.
        let by_triangulation = |budget: &Budget| {
            let rays = Hull::new(&transposed(&values), false, budget)?.facets;
            if rays.is_empty() {
                return Ok(Some(Vectors::empty(self.width)));
            }
            let found = LatticeCone::new(&rays, None, budget)?.hilbert_basis(budget)?;
            Vectors::from_rows(self.width, found.iter().map(|point| combined(&point, &basis))).sorted(budget).map(Some)
        };
        match basis.len() {
            ..=6 => budget.take_turns(&[(10, &by_triangulation), (2, &by_coordinates)]),
            _ => budget.take_turns(&[(20, &by_coordinates), (5, &by_triangulation)]),
        }
    }
}

fn is_positive(vector: &[Int]) -> bool {
    vector.iter().find(|x| !x.is_zero()).is_some_and(Int::is_positive)
}

/// The Graver basis of the relations among `generators`, each with its first nonzero entry positive, sorted.
pub(crate) fn graver_basis(generators: &[Vec<Int>], budget: &Budget) -> Result<Vectors> {
    let (count, basis) = (generators.len(), kernel(&transposed(generators), generators.len(), budget)?);
    let all = if basis.is_empty() { Vectors::empty(count) } else { minimal_vectors(&basis, count, true, budget)? };
    Vectors::from_rows(count, all.iter().filter(|vector| is_positive(vector))).sorted(budget)
}

/// The primitive relations of minimal support, in the same form. Each spans what is left of the kernel once enough
/// coordinates are zero; and all are in the Graver basis, which is the quicker way for small exponents.
pub(crate) fn circuits(generators: &[Vec<Int>], budget: &Budget) -> Result<Vectors> {
    let count = generators.len();
    let by_elimination = |budget: &Budget| {
        let (mut found, mut memory) = (BTreeSet::new(), budget.reserve(0, "the list of circuits")?);
        let mut pending = vec![(kernel(&transposed(generators), count, budget)?, 0)];
        while let Some((mut rows, column)) = pending.pop() {
            budget.report("circuits", found.len(), None)?;
            if let [only] = &rows[..] {
                found.insert(only.iter().map(|x| x * if is_positive(only) { 1 } else { -1 }).collect::<Vec<Int>>());
                memory.resize(found.len() * (96 + 2 * only.iter().map(Int::bytes).sum::<usize>()))?;
            } else if !rows.is_empty() && column + rows.len() <= count + 1 {
                pending.push((rows.clone(), column + 1));
                if let Some(place) = rows.iter().position(|row| !row[column].is_zero()) {
                    let pivot = rows.swap_remove(place);
                    let cleared = |row: &Vec<Int>| {
                        primitive(
                            &row.iter()
                                .zip(&pivot)
                                .map(|(x, y)| x * &pivot[column] - y * &row[column])
                                .collect::<Vec<_>>(),
                        )
                    };
                    pending.push((rows.iter().map(cleared).collect(), column + 1));
                }
            }
        }
        Ok(Some(Vectors::from_rows(count, found)))
    };
    let by_graver = |budget: &Budget| {
        let all = graver_basis(generators, budget)?;
        let support = |vector: Vec<Int>| {
            vector.chunks(64).map(|word| word.iter().fold(0, |bits, x| 2 * bits + u64::from(!x.is_zero()))).collect()
        };
        let supports: Vec<Vec<u64>> = all.iter().map(support).collect();
        let is_within = |a: &Vec<u64>, b: &Vec<u64>| a.iter().zip(b).all(|(a, b)| a & !b == 0) && a != b;
        let is_minimal = crate::base::parallel::map(&supports, 64, |own| {
            budget.check().map(|()| !supports.iter().any(|other| is_within(other, own)))
        })?;
        Ok(Some(all.select((0..all.len()).filter(|&i| is_minimal[i]).collect::<Vec<_>>().into_iter())))
    };
    budget.take_turns(&[(2, &by_elimination), (5, &by_graver)])
}
