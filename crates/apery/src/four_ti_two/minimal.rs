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

#[cfg(test)]
mod tests {
    use super::*;

    /// With bounds on all unknowns, each solution of the box can be compared with each other.
    #[test]
    fn bounded_solutions_are_those_that_no_other_reduces() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut found = 0;
        for _ in 0..150 {
            let row: [i64; 4] = std::array::from_fn(|_| random.i64(-4..5));
            let right = random.i64(-3..4);
            let bounds: [[i64; 2]; 4] = std::array::from_fn(|_| [random.i64(-3..1), random.i64(0..4)]);
            let mut points = vec![Vec::new()];
            for [low, high] in bounds {
                points = points.iter().flat_map(|own| (low..=high).map(|x| [&own[..], &[x]].concat())).collect();
            }
            let with_value = |value: i64| {
                let has_it = |point: &&Vec<i64>| point.iter().zip(row).map(|(x, a)| x * a).sum::<i64>() == value;
                Vec::from_iter(points.iter().filter(has_it))
            };
            let mut homogeneous = with_value(0);
            homogeneous.retain(|point| point.iter().any(|x| *x != 0));
            let minimal = |mut all: Vec<&Vec<i64>>| {
                let reduces = |w: &[i64], v: &[i64]| w != v && w.iter().zip(v).all(|(w, v)| w * (v - w) >= 0);
                all.retain(|v| !homogeneous.iter().any(|w| reduces(w, v)));
                Vec::from_iter(all.into_iter().map(|v| Vec::from_iter(v.iter().map(Int::from))))
            };
            let project = Project {
                rows: vec![row.map(Int::from).to_vec()],
                is_a_lattice: false,
                slacks: vec![None],
                rights: vec![right.into()],
                signs: vec![Sign::Both; 4],
                ranges: bounds.map(|[low, high]| Interval::between(low.into(), high.into())).to_vec(),
            };
            let own = by_completion(&project, &Budget::new()).unwrap();
            assert_eq!(own.directions.to_vec(), minimal(homogeneous.clone()), "{row:?} {bounds:?}");
            if right != 0 {
                assert_eq!(own.solutions.to_vec(), minimal(with_value(right)), "{row:?} {right} {bounds:?}");
            }
            found += own.directions.len();
        }
        assert!(found > 300, "{found}");
    }
}
