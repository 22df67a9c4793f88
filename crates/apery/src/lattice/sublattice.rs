//! The kernel of some forms, and a lattice as a part of all integer vectors in its span.

use super::{Echelon, Inverse, Reduced, transposed};
use crate::base::int::{dot, unit_vector};
use crate::{Budget, Int, Result};

/// A reduced basis of the integer vectors on which `forms` vanish.
pub(crate) fn kernel(forms: &[Vec<Int>], width: usize, budget: &Budget) -> Result<Vec<Vec<Int>>> {
    if forms.is_empty() {
        return Ok((0..width).map(|c| unit_vector(c, width)).collect());
    }
    let rows = Echelon::new(&transposed(forms), budget)?.kernel().to_vec();
    Ok(Reduced::new(rows, &vec![Int::ONE; width], budget)?.rows().to_vec())
}

pub(crate) struct Sublattice {
    basis: Vec<Vec<Int>>,
    inverse: Inverse,
}

impl Sublattice {
    /// For at least one vector; they are independent.
    pub(crate) fn new(basis: Vec<Vec<Int>>, budget: &Budget) -> Result<Self> {
        Ok(Sublattice { inverse: Inverse::new(&basis, budget)?, basis })
    }

    pub(crate) fn basis(&self) -> &[Vec<Int>] {
        &self.basis
    }

    /// The least positive multiple in the lattice of an integer vector in its span.
    pub(crate) fn least_multiple(&self, vector: &[Int]) -> Vec<Int> {
        let Inverse { forms, denominator, .. } = &self.inverse;
        let common = forms.iter().fold(denominator.clone(), |gcd, form| gcd.gcd(&dot(form, vector)));
        let factor = denominator / common;
        vector.iter().map(|x| x * &factor).collect()
    }

    /// Forms that are 0 modulo a number exactly on the lattice. Modulo 0 they are equations.
    pub(crate) fn congruences(&self) -> impl Iterator<Item = (&Vec<Int>, Int)> {
        let Inverse { forms, denominator, equations } = &self.inverse;
        let binding = forms.iter().filter(move |form| form.iter().any(|x| !(x % denominator).is_zero()));
        equations.iter().map(|form| (form, Int::ZERO)).chain(binding.map(|form| (form, denominator.clone())))
    }
}
