//! A semigroup as the input describes it, before anything is computed.

use std::collections::BTreeSet;

use super::construction::Construction;
use super::context::Context;
use super::words::Role;
use crate::cone::System;
use crate::lattice::transposed;
use crate::semigroup::Grading;
use crate::{AffineSemigroup, Budget, Cone, Error, Int, NumericalSemigroup, Result, Semigroup};

pub(super) enum Description {
    Numbers(Role, Vec<Int>),
    Vectors(Role, Vec<Vec<Int>>),
    /// Generators, and the number from which all integers are elements.
    Truncated(Vec<Int>, Int),
    Built(Box<Construction<Description>>),
    /// The points of a cone: in the group of its generators, or among all integer vectors.
    Cone(Vec<Vec<Int>>, bool),
    Solutions(System),
    /// Vertices in integers, each with its denominator last.
    Polytope(Vec<Vec<Int>>),
    Graded(Box<Description>, Grading),
}

/// Where a matrix has its vectors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Rows,
    Columns,
    /// In its rows, though nothing says so.
    Unstated,
}

impl Description {
    pub(super) fn of_numbers(role: Role, numbers: Vec<Int>, context: &Context) -> Result<Self> {
        if context.transpose {
            return Err(Error::input("only a matrix can be transposed, and this is a plain list"));
        }
        if role == Role::Generators && numbers.len() > 2 && numbers[0].is_zero() && numbers.is_sorted() {
            context.note("took a list from 0 on as generators (for elements, end it with `->`)");
        }
        Ok(Description::Numbers(role, numbers))
    }

    /// The vectors of a matrix. Those that come from columns of one entry are numbers.
    pub(super) fn of_vectors(role: Role, rows: Vec<Vec<Int>>, layout: Layout, context: &Context) -> Result<Self> {
        let (count, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        if (layout == Layout::Columns) != context.transpose && rows.iter().all(|row| row.len() == width) {
            let columns = transposed(&rows);
            return Ok(if count == 1 {
                Description::Numbers(role, columns.concat())
            } else {
                Description::Vectors(role, columns)
            });
        }
        if layout == Layout::Unstated && role == Role::Generators && count < width {
            context.note("took the rows as generators, which leaves fewer generators than coordinates (transpose for the columns)");
        }
        Ok(Description::Vectors(role, rows))
    }

    /// The same for a file's matrix, in which rows of one entry are numbers too.
    pub(super) fn of_matrix(role: Role, rows: Vec<Vec<Int>>, layout: Layout, context: &Context) -> Result<Self> {
        Ok(match Self::of_vectors(role, rows, layout, context)? {
            Description::Vectors(role, vectors) if vectors.iter().all(|a| a.len() == 1) => {
                Description::Numbers(role, vectors.concat())
            }
            other => other,
        })
    }

    /// The semigroup as a cone, so that no Hilbert basis is sought yet.
    pub(super) fn evaluate(self, budget: &Budget) -> Result<Cone> {
        let semigroup: Semigroup = match self {
            Description::Numbers(Role::Generators, numbers) => {
                NumericalSemigroup::new(numbers)?.with_budget(budget.clone()).into()
            }
            Description::Numbers(Role::Gaps, gaps) => with_gaps(gaps.into_iter().collect(), budget)?.into(),
            Description::Numbers(Role::Elements, elements) => {
                with_small_elements(elements.into_iter().collect(), budget)?.into()
            }
            Description::Vectors(Role::Generators, vectors) => AffineSemigroup::within(vectors, budget.clone())?.into(),
            Description::Vectors(Role::Gaps, gaps) => AffineSemigroup::from_gaps(&gaps, budget)?.into(),
            Description::Vectors(Role::Elements, _) => {
                return Err(Error::input("expected numbers for the elements, got vectors"));
            }
            Description::Built(construction) => return construction.evaluate(Self::evaluate, budget),
            Description::Cone(generators, in_group) => {
                return Description::Vectors(Role::Generators, generators).evaluate(budget)?.filled(in_group);
            }
            Description::Solutions(system) => return Cone::of_system(system, budget),
            Description::Polytope(vertices) => return Cone::over_polytope(vertices, budget),
            Description::Graded(inner, grading) => return Ok(inner.evaluate(budget)?.graded_by(grading)),
            Description::Truncated(generators, from) => {
                NumericalSemigroup::truncated(generators, &from, budget)?.into()
            }
        };
        Ok(semigroup.into())
    }
}

fn not_closed(missing: &Int, how: &str) -> Error {
    Error::input(format!("this is no semigroup: {} is {how}, but it is left out", missing.brief()))
}

fn with_small_elements(elements: BTreeSet<Int>, budget: &Budget) -> Result<NumericalSemigroup> {
    let Some(last) = elements.last().filter(|_| elements.first() == Some(&Int::ZERO)) else {
        return Err(Error::input(
            "a list of the elements must start with 0; for generators and all integers from c on, write <a, b>_c",
        ));
    };
    let semigroup = NumericalSemigroup::truncated(elements.iter().cloned().collect(), last, budget)?;
    for element in &elements {
        budget.check()?;
        if let Some(a) = semigroup
            .generators()
            .iter()
            .take_while(|a| element + *a < *last)
            .find(|a| !elements.contains(&(element + *a)))
        {
            return Err(not_closed(&(element + a), &format!("{} + {}", element.brief(), a.brief())));
        }
    }
    Ok(semigroup)
}

fn with_gaps(gaps: BTreeSet<Int>, budget: &Budget) -> Result<NumericalSemigroup> {
    if let Some(gap) = gaps.first().filter(|gap| !gap.is_positive()) {
        return Err(Error::input(format!("gaps are positive, got {}", gap.brief())));
    }
    let multiplicity = 1 + gaps.iter().zip(1..).take_while(|(gap, n)| **gap == *n).count();
    let m = Int::from(multiplicity);
    let first_element = |residue: usize| {
        std::iter::successors(Some(&m + Int::from(residue)), |n| Some(n + &m)).find(|n| !gaps.contains(n))
    };
    let semigroup = NumericalSemigroup::new((0..multiplicity).filter_map(first_element))?.with_budget(budget.clone());
    for gap in &gaps {
        budget.check()?;
        if semigroup.contains(gap)? {
            return Err(not_closed(gap, "a sum of elements"));
        }
    }
    semigroup.minimal()
}
