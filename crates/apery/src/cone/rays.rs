//! Pointedness, membership and extreme rays, by exact linear programming.
//!
//! By Farkas's lemma, a vector is in a cone unless a linear form separates the two. The simplex method finds either.

use crate::base::int::{dot, unit_vector};
use crate::base::{sorting, work};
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

/// The primitive vector on each extreme ray of a pointed cone, sorted. `degrees` is a positive grading.
///
/// This is Clarkson's method. Each generator is tested against the rays found so far. If a linear form separates it
/// from them, the generator that is lowest under that form is a further ray. So each program has only as many columns
/// as there are rays.
pub(crate) fn extreme_rays(generators: &[Vec<Int>], degrees: &[Int], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    // On the slice of degree 1, the points farthest from the origin are vertices, since a ball is strictly convex.
    let norms: Vec<Int> = generators.iter().map(|a| dot(a, a)).collect();
    let by_norm = |&i: &usize, &j: &usize| (&norms[i] * degrees[j].pow(2)).cmp(&(&norms[j] * degrees[i].pow(2)));
    let farthest = (0..generators.len()).max_by(by_norm).unwrap_or(0);
    let (vertices, mut open): (Vec<usize>, Vec<usize>) =
        (0..generators.len()).partition(|i| by_norm(i, &farthest).is_eq());
    let mut rays = sorting::distinct(vertices.iter().map(|&i| primitive(&generators[i])));
    while let Some(&next) = open.last() {
        let Feasibility::Separated(form) = Simplex::solve(&rays, &generators[next], budget)? else {
            open.pop();
            continue;
        };
        budget.spend(work::times(open.len() * (form.len() + 2), work::of_product(0)))?;
        // Among the lowest points of the slice, the lexicographically least is a vertex.
        let scaled = |i: usize, j: usize| generators[i].iter().map(move |x| x * &degrees[j]);
        let values = open.iter().enumerate().map(|(place, &i)| (place, i, dot(&form, &generators[i])));
        let lowest = values.min_by(|(_, i, x), (_, j, y)| {
            (x * &degrees[*j]).cmp(&(y * &degrees[*i])).then_with(|| scaled(*i, *j).cmp(scaled(*j, *i)))
        });
        rays.extend(lowest.map(|(place, ..)| primitive(&generators[open.swap_remove(place)])));
        budget.report("extreme rays found", rays.len(), None)?;
    }
    sorting::sort(&mut rays);
    Ok(rays)
}
