//! The points of a polytope, by branching on the coefficients of a reduced basis (Aardal and Lenstra, *Hard equality
//! constrained integer knapsacks*).
//!
//! Linear programs tighten the bounds and LLL reduces the basis for them, in turns, until the polytope is round in the
//! box of its bounds. Then the coefficients are fixed from the last to the first, each within the range that a linear
//! program leaves it. With all but one fixed, the points lie on a line, whose ends are found in integers.
//!
//! Where a range is too long for floating point, the polytope is cut into slices and each is rounded anew, as in
//! Lenstra's algorithm. A polytope that is round and so wide has points near its centre, so the slices start there.

mod lines;
mod relaxation;
mod tableau;
mod walk;

use relaxation::Relaxation;
use tableau::Tableau;

use super::bounds::Polytope;
use super::coset::Coset;
use super::found::Found;
use crate::base::int::subtract_multiple;
use crate::{Budget, Int, Result};

/// The basis is reduced again if the bounds of a coordinate have come so many times nearer.
const SHRINKAGE: i64 = 3;

pub(super) fn search(polytope: &mut Polytope, coset: &mut Coset, found: &mut Found, budget: &Budget) -> Result<()> {
    if !round(polytope, coset, budget)? {
        polytope.make_empty();
        return Ok(());
    }
    if coset.basis.len() <= 1 {
        return lines::search_only_line(polytope, coset, found);
    }
    let (relaxation, mut tableau) = tableau::relaxed(polytope, coset, budget)?;
    if relaxation.is_narrow() {
        return walk::search(polytope, coset, &relaxation, found, budget);
    }
    let last = coset.basis.len() - 1;
    let row = relaxation.constraints() + last;
    let Some([low, high]) = integer_range(&mut tableau, &relaxation, row, budget)? else { return Ok(()) };
    let middle = (&low + &high).div_floor(&2.into());
    for (mut value, step) in [(middle.clone(), 1), (middle - 1, -1)] {
        while low <= value && value <= high && !found.is_full() {
            let mut slice = Coset { origin: coset.origin.clone(), basis: coset.basis[..last].to_vec() };
            subtract_multiple(&mut slice.origin, &-&value, &coset.basis[last]);
            search(&mut polytope.clone(), &mut slice, found, budget)?;
            value += step;
        }
    }
    Ok(())
}

/// Tightens the bounds and reduces the basis until they suit each other. Returns false if there is no point.
fn round(polytope: &mut Polytope, coset: &mut Coset, budget: &Budget) -> Result<bool> {
    loop {
        budget.check()?;
        if !coset.meet_equations(polytope, budget)? || !coset.reduce(polytope, budget)? {
            return Ok(false);
        }
        let before = polytope.clone();
        for coordinate in (0..coset.origin.len()).filter(|&coordinate| !coset.varies(coordinate)) {
            narrow(polytope, coordinate, &coset.origin[coordinate], [Int::ZERO, Int::ZERO]);
        }
        if polytope.is_plainly_empty() || coset.basis.is_empty() {
            return Ok(!polytope.is_plainly_empty());
        }
        if !tighten(polytope, coset, budget)? {
            return Ok(false);
        }
        let has_shrunk = |c: usize| coset.varies(c) && polytope.extent(c) * SHRINKAGE <= before.extent(c);
        if !(0..coset.origin.len()).any(has_shrunk) {
            return Ok(true);
        }
    }
}

/// Gives each coordinate the bounds of the linear relaxation. Returns false if there is no point.
fn tighten(polytope: &mut Polytope, coset: &Coset, budget: &Budget) -> Result<bool> {
    let (relaxation, mut tableau) = tableau::relaxed(polytope, coset, budget)?;
    for (row, &coordinate) in relaxation.coordinates.iter().enumerate() {
        let Some(range) = integer_range(&mut tableau, &relaxation, row, budget)? else { return Ok(false) };
        narrow(polytope, coordinate, &coset.origin[coordinate], range);
    }
    Ok(!polytope.is_plainly_empty())
}

/// Keeps `coordinate` within a range around `origin`.
fn narrow(polytope: &mut Polytope, coordinate: usize, origin: &Int, [low, high]: [Int; 2]) {
    polytope.low[coordinate] = (origin + low).max(polytope.low[coordinate].clone());
    polytope.high[coordinate] = (origin + high).min(polytope.high[coordinate].clone());
}

/// Bounds for the integer that `row` stands for, unless there is no point.
fn integer_range(
    tableau: &mut Tableau,
    relaxation: &Relaxation,
    row: usize,
    budget: &Budget,
) -> Result<Option<[Int; 2]>> {
    let shift = vec![0.0; relaxation.constraints()];
    let mut ticker = budget.ticker();
    let mut bound = |sign: f64| {
        let bound = tableau.maximize(relaxation, &shift, (row, sign), f64::NEG_INFINITY, &mut ticker)?;
        Ok(bound.map(|bound| relaxation.integer_bound(row, bound)))
    };
    Ok(bound(-1.0)?.zip(bound(1.0)?).map(|(below, above)| [-below, above]))
}
