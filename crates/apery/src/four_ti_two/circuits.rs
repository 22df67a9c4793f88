//! `rays` and `circuits`: the solutions of minimal support, among the unknowns that are not free and the slacks.
//!
//! A value v of either sign is (v + t) − t, for one more unknown t ≥ 0 with v + t ≥ 0. The circuits are then the rays
//! of one cone, but for those along some t alone. Each is taken at a right angle to the lines.

use crate::base::bytes::Bytes;
use crate::base::int::{dot, unit_vector};
use crate::cone::{self, Shape, System, is_positive};
use crate::lattice::kernel;
use crate::notation::zsolve::{Project, Sign};
use crate::{Budget, Int, Result, Vectors};

pub(super) fn lists(
    project: &Project,
    extension: &'static str,
    budget: &Budget,
) -> Result<Vec<(&'static str, Vectors)>> {
    let width = project.width();
    budget.reserve(Bytes::of::<Int>() * 8 * width * (width + project.rows.len()), "the system")?;
    let mut equations = Vec::new();
    let mut signed = Vec::new();
    for (unknown, &sign) in project.signs.iter().enumerate().filter(|(_, sign)| **sign != Sign::Free) {
        signed.push((unit_vector(unknown, width), sign));
    }
    for (row, slack) in project.rows.iter().zip(&project.slacks) {
        match slack {
            None => equations.push(row.clone()),
            Some(Sign::Negative) => signed.push((row.iter().map(|a| -a).collect(), Sign::Positive)),
            Some(sign) => signed.push((row.clone(), *sign)),
        }
    }
    let mut lines = Vec::new();
    if project.signs.contains(&Sign::Free) {
        let forms: Vec<Vec<Int>> = equations.iter().chain(signed.iter().map(|(form, _)| form)).cloned().collect();
        lines = kernel(&forms, width, budget)?;
        equations.extend(lines.clone());
    }
    let found = if project.signs.iter().all(|sign| *sign == Sign::Both) && signed.len() == width {
        let basis = kernel(&equations, width, budget)?;
        cone::circuits(&basis, width, budget)?
    } else {
        by_rays(equations, &signed, width, budget)?
    };
    Ok(vec![("qfree", Vectors::from_rows(width, lines)), (extension, found)])
}

/// Each of the `signed` forms is positive or has both signs. Of two opposite vectors one is listed.
fn by_rays(equations: Vec<Vec<Int>>, signed: &[(Vec<Int>, Sign)], width: usize, budget: &Budget) -> Result<Vectors> {
    let lifted = width + signed.iter().filter(|(_, sign)| *sign == Sign::Both).count();
    let padded = |mut form: Vec<Int>| {
        form.resize(lifted, Int::ZERO);
        form
    };
    let congruences = equations.into_iter().map(|form| (padded(form), Int::ZERO)).collect();
    let mut system = System { width: lifted, congruences, inequalities: Vec::new() };
    let mut next = width;
    for (form, sign) in signed {
        let mut form = padded(form.clone());
        if *sign == Sign::Both {
            form[next] = Int::ONE;
            system.inequalities.push(unit_vector(next, lifted));
            next += 1;
        }
        system.inequalities.push(form);
    }
    let rays = Shape::of_system(&system, budget)?.rays(budget)?;
    if lifted == width {
        return Ok(rays);
    }
    let has_no_opposite =
        |ray: &[Int]| signed.iter().any(|(form, sign)| *sign == Sign::Positive && dot(form, ray).is_positive());
    let rays = rays.truncated(width);
    Ok(Vectors::from_rows(width, rays.iter().filter(|ray| is_positive(ray) || has_no_opposite(ray))))
}
