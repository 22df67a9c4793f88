//! `minimize`: the cheapest point of the fibre of a given one.

use super::files::Files;
use crate::base::int::{dot, unit_vector};
use crate::cone::{Pointedness, pointedness};
use crate::engine::Affine;
use crate::lattice::transposed;
use crate::notation::zsolve::{Project, Sign};
use crate::ring::Ring;
use crate::{Budget, Error, ErrorKind, Int, LinearSystem, Relation, Result, Vectors};

fn only_row(extension: &str, project: &Project, files: &Files, budget: &Budget) -> Result<Vec<Int>> {
    match files.rows(extension, project, budget)? {
        None => Err(Error::input(format!("it has no .{extension} file"))),
        Some(mut rows) if rows.len() == 1 => Ok(rows.remove(0)),
        Some(rows) => Err(Error::input(format!("its .{extension} file: expected one row, got {}", rows.len()))),
    }
}

/// Of several it is the last in lexicographic order, as a normal form is under 4ti2's order.
pub(super) fn optimum(project: &Project, files: &Files, budget: &Budget) -> Result<Vectors> {
    let costs = only_row("cost", project, files, budget)?;
    let start = only_row("zsol", project, files, budget)?;
    let best = match ring(project, budget)? {
        Some(ring) => {
            let element: Vec<Int> = project.rows.iter().map(|row| dot(row, &start)).collect();
            ring.cheapest(&element.into(), &costs, budget)?
        }
        None => by_system(project, &costs, &start, budget)?,
    };
    let best = best.ok_or_else(|| Error::input("the fibre of its .zsol file has no point with the signs asked for"))?;
    Ok(Vectors::from_rows(project.width(), [best]))
}

/// The ring of the columns, if the fibres are their factorizations. It may also use a Gröbner basis.
fn ring(project: &Project, budget: &Budget) -> Result<Option<Ring>> {
    if project.is_a_lattice || project.rows.is_empty() || project.signs.contains(&Sign::Free) {
        return Ok(None);
    }
    let columns = transposed(&project.rows);
    match pointedness(&columns, budget)? {
        Pointedness::Grading(_) => Ok(Some(Ring::affine(Affine::new(columns, budget)?.into()))),
        Pointedness::ZeroSum(_) => Ok(None),
    }
}

fn by_system(project: &Project, costs: &[Int], start: &[Int], budget: &Budget) -> Result<Option<Vec<Int>>> {
    let width = project.width();
    // The unknowns are those of the lattice vector that is taken off the start. Ties go to the first of these.
    let mut system = LinearSystem::in_integers(width)?.with_budget(budget.clone());
    if project.is_a_lattice {
        system.restrict_to_span(&project.rows)?;
    } else {
        for row in &project.rows {
            system = system.with(row, Relation::Equal, 0)?;
        }
    }
    for unknown in (0..width).filter(|&unknown| project.signs[unknown] == Sign::Positive) {
        system = system.with(unit_vector(unknown, width), Relation::AtMost, &start[unknown])?;
    }
    let savings = system.costs(costs.iter().map(|cost| -cost))?;
    let best = system.minimize(&savings).map_err(|error| match error.kind() {
        ErrorKind::Input => Error::input("the cost has no lower bound on the fibre of its .zsol file"),
        _ => error,
    })?;
    Ok(best.map(|best| start.iter().zip(&best.solution).map(|(x, step)| x - step).collect()))
}
