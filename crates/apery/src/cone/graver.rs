//! The Graver basis and the circuits of a lattice.

use super::circuits::by_double_description;
use super::conformal::minimal_vectors;
use crate::base::{parallel, work};
use crate::planner::affine::{Circuits, GraverBasis};
use crate::polytope::Interval;
use crate::{Budget, Int, Result, Vectors};

/// Whether its first nonzero entry is.
pub(crate) fn is_positive(vector: &[Int]) -> bool {
    vector.iter().find(|x| !x.is_zero()).is_some_and(Int::is_positive)
}

/// The Graver basis of the lattice with this `basis`, in `count` coordinates. Each vector has its first nonzero entry
/// positive, and they are sorted.
pub(crate) fn graver_basis(basis: &[Vec<Int>], count: usize, budget: &Budget) -> Result<Vectors> {
    GraverBasis::choose().run(budget, |GraverBasis::Conformal, budget| conformally_minimal(basis, count, budget))
}

fn conformally_minimal(basis: &[Vec<Int>], count: usize, budget: &Budget) -> Result<Vectors> {
    let ranges = vec![Interval::default(); count];
    let all = if basis.is_empty() { Vectors::empty(count) } else { minimal_vectors(basis, &ranges, budget)? };
    Vectors::from_rows(count, all.iter().filter(|vector| is_positive(vector))).sorted(budget)
}

/// The primitive vectors of minimal support in a saturated lattice, in the same form.
pub(crate) fn circuits(basis: &[Vec<Int>], count: usize, budget: &Budget) -> Result<Vectors> {
    Circuits::choose().run(budget, |algorithm, budget| match algorithm {
        Circuits::DoubleDescription => by_double_description(basis, count, budget)?.sorted(budget),
        Circuits::Conformal => of_minimal_support(&conformally_minimal(basis, count, budget)?, budget),
    })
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
