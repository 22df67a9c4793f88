//! Linear expressions with rational coefficients.

use std::collections::BTreeMap;

use crate::Int;
use crate::system::constraint::{Constraint, Relation};

/// Its terms and its constant, over one positive denominator. A term stays even if its coefficient is 0.
#[derive(Clone)]
pub(in crate::notation) struct Sum {
    pub(in crate::notation) terms: BTreeMap<usize, Int>,
    pub(in crate::notation) constant: Int,
    pub(in crate::notation) denominator: Int,
}

impl Sum {
    pub(in crate::notation) fn number(numerator: Int, denominator: Int) -> Self {
        Sum { terms: BTreeMap::new(), constant: numerator, denominator }.reduced()
    }

    pub(super) fn unknown(place: usize) -> Self {
        Sum { terms: BTreeMap::from([(place, Int::ONE)]), constant: Int::ZERO, denominator: Int::ONE }
    }

    pub(super) fn is_number(&self) -> bool {
        self.terms.is_empty()
    }

    pub(in crate::notation) fn as_integer(&self) -> Option<&Int> {
        (self.is_number() && self.denominator == 1).then_some(&self.constant)
    }

    pub(super) fn bits(&self) -> usize {
        self.terms.values().chain([&self.constant, &self.denominator]).map(Int::bits).max().unwrap_or(0)
    }

    fn numerators(&mut self) -> impl Iterator<Item = &mut Int> {
        self.terms.values_mut().chain([&mut self.constant])
    }

    fn reduced(mut self) -> Self {
        if self.denominator != 1 {
            let sign = if self.denominator.is_negative() { -1 } else { 1 };
            let common = Int::gcd_of([&self.denominator, &self.constant].into_iter().chain(self.terms.values())) * sign;
            self.numerators().for_each(|x| *x /= &common);
            self.denominator /= common;
        }
        self
    }

    /// Times a fraction, whose denominator is not 0.
    pub(in crate::notation) fn times(mut self, numerator: &Int, denominator: &Int) -> Self {
        self.numerators().for_each(|x| *x *= numerator);
        self.denominator *= denominator;
        self.reduced()
    }

    /// Plus `sign` times `other`.
    pub(in crate::notation) fn plus(mut self, sign: i64, other: &Sum) -> Self {
        let widening = &other.denominator / self.denominator.gcd(&other.denominator);
        if widening != 1 {
            self.numerators().for_each(|x| *x *= &widening);
            self.denominator *= widening;
        }
        let factor = &self.denominator / &other.denominator * sign;
        for (unknown, a) in &other.terms {
            *self.terms.entry(*unknown).or_default() += a * &factor;
        }
        self.constant += &other.constant * factor;
        self.reduced()
    }

    /// That it has `relation` to 0, in integers.
    pub(in crate::notation) fn compared(self, relation: Relation) -> Constraint {
        let relation = match relation {
            Relation::Congruent(modulus) => Relation::Congruent(modulus * self.denominator),
            other => other,
        };
        let terms = self.terms.into_iter().filter(|(_, a)| !a.is_zero()).collect();
        Constraint { terms, relation, right: -self.constant }
    }
}
