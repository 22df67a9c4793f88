//! The space that a cone spans: its integer vectors, its equations, and one form for each class modulo those.

use super::entry::combinations;
use crate::base::int::{subtract_multiple, unit_vector};
use crate::lattice::{Echelon, kernel, transposed};
use crate::{Budget, Int, Result, Vectors};

pub(super) struct Span {
    /// Of its integer vectors.
    pub(super) basis: Vec<Vec<Int>>,
    /// The Hermite normal form of the integer forms that vanish on it, each with the place of its pivot.
    equations: Vec<(usize, Vec<Int>)>,
    /// The forms that give the coordinates in the basis.
    duals: Vec<Vec<Int>>,
    width: usize,
}

impl Span {
    /// The space on which `forms` vanish.
    pub(super) fn new(forms: &[Vec<Int>], width: usize, budget: &Budget) -> Result<Self> {
        let basis = kernel(forms, width, budget)?;
        if basis.len() == width {
            let identity: Vec<Vec<Int>> = (0..width).map(|c| unit_vector(c, width)).collect();
            return Ok(Span { basis: identity.clone(), equations: Vec::new(), duals: identity, width });
        }
        let mut span = Span { basis, equations: Vec::new(), duals: Vec::new(), width };
        for (pivot, mut equation) in Echelon::new(&kernel(&span.basis, width, budget)?, budget)?.basis().rev() {
            if equation[pivot].is_negative() {
                equation.iter_mut().for_each(|x| *x = -&*x);
            }
            span.reduce(&mut equation);
            span.equations.insert(0, (pivot, equation));
        }
        if !span.basis.is_empty() {
            let columns = Echelon::new(&transposed(&span.basis), budget)?;
            for place in 0..span.basis.len() {
                let mut dual = columns.solve(&unit_vector(place, span.basis.len())).expect("the lattice is saturated");
                span.reduce(&mut dual);
                span.duals.push(dual);
            }
        }
        Ok(span)
    }

    /// Makes each entry at a pivot the least that is ≥ 0.
    fn reduce(&self, form: &mut [Int]) {
        for (pivot, equation) in &self.equations {
            subtract_multiple(form, &form[*pivot].div_floor(&equation[*pivot]), equation);
        }
    }

    pub(super) fn equations(&self) -> Vectors {
        Vectors::from_rows(self.width, self.equations.iter().map(|(_, equation)| equation.clone()))
    }

    /// The coordinates of some of its integer vectors.
    pub(super) fn coordinates(&self, vectors: &Vectors) -> Vectors {
        combinations(vectors, &transposed(&self.duals))
    }

    /// The reduced forms that have these values on the basis.
    pub(super) fn extended(&self, forms: &Vectors, budget: &Budget) -> Result<Vectors> {
        if self.equations.is_empty() {
            return Ok(forms.clone());
        }
        let extended = combinations(forms, &self.duals);
        // Where every pivot is 1, the duals are 0 there, and so are their combinations.
        if self.equations.iter().all(|(pivot, equation)| equation[*pivot] == 1) {
            return Ok(extended);
        }
        let mut reduced = Vectors::empty(self.width);
        for mut form in extended.iter() {
            budget.check()?;
            self.reduce(&mut form);
            reduced.push(form);
        }
        Ok(reduced)
    }
}
