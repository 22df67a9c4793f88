//! `graver`, `hilbert` and `zsolve`: the solutions that are no sums of two with the same signs.
//!
//! Signs are compared on the unknowns that are not free and on the slacks. A bound only leaves out some of those
//! solutions. So a bounded `zsolve` lists the minimal ones within its bounds, and not all.

use crate::base::int::{dot, unit_vector};
use crate::cone::{is_positive, minimal_within};
use crate::lattice::{Echelon, Reduced, combined, kernel};
use crate::notation::zsolve::{Project, Sign};
use crate::polytope::Interval;
use crate::{Budget, Int, Result, Solutions, Vectors};

type Lists = Vec<(&'static str, Vectors)>;

/// Of two opposite vectors it lists one.
pub(super) fn graver(project: &Project, budget: &Budget) -> Result<Lists> {
    let Solutions { directions, free, .. } = solutions(project, budget)?;
    let counted: Vec<usize> = (0..project.width()).filter(|&i| project.signs[i] != Sign::Free).collect();
    let is_listed = |vector: &Vec<Int>| {
        let entries: Vec<Int> = counted.iter().map(|&i| vector[i].clone()).collect();
        is_positive(&entries) || counted.iter().any(|&i| !project.ranges[i].contains(&-&vector[i]))
    };
    Ok(after_lines(free, [("gra", Vectors::from_rows(project.width(), directions.iter().filter(is_listed)))]))
}

pub(super) fn hilbert(project: &Project, budget: &Budget) -> Result<Lists> {
    let Solutions { directions, free, .. } = solutions(project, budget)?;
    Ok(after_lines(free, [("hil", directions)]))
}

pub(super) fn zsolve(project: &Project, budget: &Budget) -> Result<Lists> {
    let Solutions { solutions, directions, free, .. } = solutions(project, budget)?;
    Ok(after_lines(free, [("zhom", directions), ("zinhom", solutions)]))
}

/// The lines have a file only if there are any.
fn after_lines(lines: Vectors, others: impl IntoIterator<Item = (&'static str, Vectors)>) -> Lists {
    let mut lists = if lines.is_empty() { Vec::new() } else { vec![("zfree", lines)] };
    lists.extend(others);
    lists
}

fn solutions(project: &Project, budget: &Budget) -> Result<Solutions> {
    let is_plain = |(sign, range): (&Sign, &Interval)| {
        *sign == Sign::Free || range.only_side().is_some_and(|(_, bound)| bound.is_zero())
    };
    if project.signs.iter().zip(&project.ranges).all(is_plain) {
        project.system(budget)?.solve(None)
    } else {
        by_completion(project, budget)
    }
}

/// The solutions of the equations, with a last coordinate that multiplies the right sides: their *level*.
fn homogeneous_basis(project: &Project, budget: &Budget) -> Result<Vec<Vec<Int>>> {
    if project.is_a_lattice {
        let basis = if project.rows.is_empty() { Vec::new() } else { Echelon::basis_of(&project.rows, budget)? };
        return Ok(basis.into_iter().map(|vector| [vector, vec![Int::ZERO]].concat()).collect());
    }
    let width = project.width() + 1;
    let equations = (0..project.rows.len()).filter(|&row| project.slacks[row].is_none());
    let mut forms: Vec<Vec<Int>> = equations.map(|row| slack_form(project, row)).collect();
    if is_homogeneous(project) {
        forms.push(unit_vector(width - 1, width));
    }
    kernel(&forms, width, budget)
}

fn is_homogeneous(project: &Project) -> bool {
    project.rights.iter().all(Int::is_zero)
}

fn slack_form(project: &Project, row: usize) -> Vec<Int> {
    project.rows[row].iter().cloned().chain([-&project.rights[row]]).collect()
}

/// The values at `vector` whose signs are compared, each with its range.
fn compared(project: &Project, vector: &[Int]) -> (Vec<Int>, Vec<Interval>) {
    let mut all = Vec::new();
    if !is_homogeneous(project) {
        all.push((vector[project.width()].clone(), Interval::between(Int::ZERO, Int::ONE)));
    }
    for unknown in (0..project.width()).filter(|&i| project.signs[i] != Sign::Free) {
        all.push((vector[unknown].clone(), project.ranges[unknown].clone()));
    }
    for (row, slack) in project.slacks.iter().enumerate() {
        let range = match slack {
            None => continue,
            Some(Sign::Negative) => Interval::at_most(Int::ZERO),
            Some(_) => Interval::at_least(Int::ZERO),
        };
        all.push((dot(&slack_form(project, row), vector), range));
    }
    all.into_iter().unzip()
}

fn by_completion(project: &Project, budget: &Budget) -> Result<Solutions> {
    let width = project.width();
    let values = |basis: &[Vec<Int>]| Vec::from_iter(basis.iter().map(|vector| compared(project, vector).0));
    let mut basis = homogeneous_basis(project, budget)?;
    let mut lines = Vec::new();
    if project.signs.contains(&Sign::Free) && !basis.is_empty() {
        let echelon = Echelon::new(&values(&basis), budget)?;
        lines = echelon.kernel().iter().map(|line| combined(line, &basis)).collect();
        basis = echelon.complement().map(|vector| combined(vector, &basis)).collect();
    }
    let lines = Reduced::new(lines, &vec![Int::ONE; width + 1], budget)?;
    let mut by_level = [Vectors::empty(width), Vectors::empty(width)];
    if is_homogeneous(project) {
        by_level[1].push(vec![Int::ZERO; width]);
    }
    if let Some(first) = basis.first() {
        for mut vector in minimal_within(&values(&basis), &basis, &compared(project, first).1, budget)?.iter() {
            lines.shorten(&mut vector);
            let is_raised = vector.pop().is_some_and(|level| level.is_positive());
            by_level[usize::from(is_raised)].push(vector);
        }
    }
    let [directions, solutions] = by_level;
    let free = Vectors::from_rows(width, lines.rows().iter().map(|line| line[..width].to_vec()));
    Ok(Solutions { solutions, directions, free, count: None })
}
