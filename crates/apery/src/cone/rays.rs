//! Pointedness, membership and extreme rays, by exact linear programming.
//!
//! By Farkas's lemma, a vector is in a cone unless a linear form separates the two. The simplex method finds either.

use std::collections::BTreeSet;

use crate::base::int::unit_vector;
use crate::lattice::primitive;
use crate::lattice::simplex::{Feasibility, Simplex};
use crate::{Budget, Int, Result};

/// Whether a cone holds a line, with the proof either way.
pub(crate) enum Pointedness {
    /// A linear form that is positive on every generator.
    Grading(Vec<Int>),
    /// Coefficients ≥ 0, not all zero, that combine the generators to zero.
    ZeroSum(Vec<Int>),
}

pub(crate) fn pointedness(generators: &[Vec<Int>], budget: &Budget) -> Result<Pointedness> {
    let dimension = generators[0].len();
    if generators.iter().all(|a| a.iter().sum::<Int>().is_positive()) {
        return Ok(Pointedness::Grading(vec![Int::ONE; dimension]));
    }
    let lifted: Vec<Vec<Int>> = generators.iter().map(|a| [a, &[Int::ONE][..]].concat()).collect();
    Ok(match Simplex::solve(&lifted, &unit_vector(dimension, dimension + 1), budget)? {
        Feasibility::Feasible(simplex) => Pointedness::ZeroSum(primitive(&simplex.vertex().0)),
        Feasibility::Separated(form) => Pointedness::Grading(primitive(&form[..dimension])),
    })
}

/// If `target` is in the cone: coefficients ≥ 0, and the positive multiple of `target` that they combine to.
pub(crate) fn combination(generators: &[Vec<Int>], target: &[Int], budget: &Budget) -> Result<Option<(Vec<Int>, Int)>> {
    Ok(match Simplex::solve(generators, target, budget)? {
        Feasibility::Feasible(simplex) => Some(simplex.vertex()),
        Feasibility::Separated(_) => None,
    })
}

/// The primitive vector on each extreme ray of a pointed cone, sorted.
pub(crate) fn extreme_rays(generators: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let mut rays: Vec<Vec<Int>> =
        generators.iter().map(|a| primitive(a)).collect::<BTreeSet<_>>().into_iter().collect();
    for i in (0..rays.len()).rev() {
        let ray = rays.remove(i);
        if combination(&rays, &ray, budget)?.is_none() {
            rays.insert(i, ray);
        }
    }
    Ok(rays)
}
