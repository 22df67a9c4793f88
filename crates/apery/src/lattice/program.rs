//! Integer programs in few variables, at a cost that follows the digits of the data.
//!
//! This is Lenstra's method. Dividing each coordinate by its maximum makes the polytope round; in a basis reduced
//! for that norm, either the middle slice holds a lattice point or there are few slices to try.

use super::Reduced;
use super::simplex::{Feasibility, Simplex};
use crate::base::int::{subtract_multiple, unit_vector};
use crate::{Budget, Int, Result};

/// A point ≥ 0 of `origin` + lattice with the least first coordinate, if there is one. Such points must be bounded.
pub(crate) fn minimize_first(origin: &[Int], lattice: &[Vec<Int>], budget: &Budget) -> Result<Option<Vec<Int>>> {
    let mut lattice = lattice.to_vec();
    let Some(mut best) = find(origin, &mut lattice, budget)? else { return Ok(None) };
    // A further coordinate, cap − z_0, carries the constraint z_0 ≤ cap.
    let mut capped: Vec<Vec<Int>> = lattice.iter().map(|row| [row, &[-&row[0]][..]].concat()).collect();
    let mut floor = Int::ZERO;
    let mut improved = false;
    while floor < best[0] {
        // Bisect the number of digits first, then the value; after a success, try to prove it optimal.
        let (low, high) = (floor.bits(), best[0].bits());
        let cap = match () {
            () if high > low + 1 => (&Int::ONE << ((low + high) / 2)) - 1,
            () if improved => &best[0] - 1,
            () => (&floor + &best[0]) / 2,
        };
        let origin = [&best, &[&cap - &best[0]][..]].concat();
        match find(&origin, &mut capped, budget)? {
            Some(point) => (improved, best) = (!improved, point[..best.len()].to_vec()),
            None => (improved, floor) = (false, cap + 1),
        }
    }
    Ok(Some(best))
}

/// Any point ≥ 0 of `origin` + lattice. The basis is left reduced, as a good start for a similar question.
fn find(origin: &[Int], lattice: &mut Vec<Vec<Int>>, budget: &Budget) -> Result<Option<Vec<Int>>> {
    if lattice.is_empty() {
        return Ok((!origin.iter().any(Int::is_negative)).then(|| origin.to_vec()));
    }
    let width = origin.len();
    let polytope = |rows: &[Vec<Int>]| {
        let both_ways = rows.iter().flat_map(|row| [row.iter().map(|x| -x).collect(), row.clone()]);
        let columns: Vec<Vec<Int>> = (0..width).map(|i| unit_vector(i, width)).chain(both_ways).collect();
        Simplex::solve(&columns, origin, budget).map(|outcome| match outcome {
            Feasibility::Feasible(simplex) => Some(simplex),
            Feasibility::Separated(_) => None,
        })
    };
    let Some(mut simplex) = polytope(lattice)? else { return Ok(None) };
    let extents =
        (0..width).map(|i| Ok(simplex.maximize(|j| i64::from(i == j), budget)?.bits())).collect::<Result<Vec<_>>>()?;
    let widest = extents.iter().copied().max().unwrap_or(0);
    let scale: Vec<Int> = extents.iter().map(|bits| &Int::ONE << (widest - bits)).collect();
    *lattice = Reduced::new(std::mem::take(lattice), &scale, budget)?.rows().to_vec();

    let Some(mut simplex) = polytope(lattice)? else { return Ok(None) };
    let last = lattice.len() - 1;
    let coefficient = |j: usize| i64::from(j == width + 2 * last) - i64::from(j == width + 2 * last + 1);
    let (low, high) = (-simplex.maximize(|j| -coefficient(j), budget)?, simplex.maximize(coefficient, budget)?);
    let (mut slice, mut jump) = ((&low + &high).div_floor(&2.into()), 1);
    let mut others = lattice[..last].to_vec();
    while low <= slice && slice <= high {
        let mut shifted = origin.to_vec();
        subtract_multiple(&mut shifted, &-&slice, &lattice[last]);
        if let Some(point) = find(&shifted, &mut others, budget)? {
            return Ok(Some(point));
        }
        slice += jump;
        jump = -jump - jump.signum();
    }
    Ok(None)
}
