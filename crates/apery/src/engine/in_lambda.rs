//! The generators of a simplicial semigroup in the basis Λ, over the least denominator of each coordinate.

use crate::base::int::dot;
use crate::lattice::Inverse;
use crate::{Budget, Int, Result};

pub(super) struct InLambda {
    /// An element of Λ has its modulus as its one coordinate.
    pub(super) moduli: Vec<Int>,
    /// The generators outside Λ.
    pub(super) inner: Vec<Vec<Int>>,
    /// Their coordinates, which are ≥ 0.
    pub(super) coordinates: Vec<Vec<Int>>,
}

impl InLambda {
    /// `lambda` is independent, and spans the cone.
    pub(super) fn new(generators: &[Vec<Int>], lambda: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        let inner: Vec<Vec<Int>> = generators.iter().filter(|a| !lambda.contains(a)).cloned().collect();
        let Inverse { forms, denominator, .. } = Inverse::new(lambda, budget)?;
        let mut coordinates: Vec<Vec<Int>> =
            inner.iter().map(|a| forms.iter().map(|form| dot(form, a)).collect()).collect();
        let mut moduli = Vec::new();
        for j in 0..lambda.len() {
            let common = Int::gcd_of(coordinates.iter().map(|own| &own[j]).chain([&denominator]));
            coordinates.iter_mut().for_each(|own| own[j] /= &common);
            moduli.push(&denominator / common);
        }
        Ok(InLambda { moduli, inner, coordinates })
    }

    /// Of a generator, modulo the group of Λ.
    pub(super) fn order(&self, generator: usize) -> Int {
        let orders = self.coordinates[generator].iter().zip(&self.moduli).map(|(x, modulus)| modulus / x.gcd(modulus));
        Int::lcm_of(&Vec::from_iter(orders))
    }

    /// Positive weights for the coordinates, under which the elements of Λ weigh about the same: 2^`bits` or more.
    fn weights(&self, bits: usize) -> Vec<Int> {
        let unit = self.moduli.iter().max().expect("there is a ray") << bits;
        self.moduli.iter().map(|modulus| unit.div_ceil(modulus)).collect()
    }

    /// The weight of each generator.
    pub(super) fn heights(&self, bits: usize) -> Vec<Int> {
        let weights = self.weights(bits);
        self.coordinates.iter().map(|own| dot(own, &weights)).collect()
    }

    /// The least weight in Λ.
    pub(super) fn height_of_lambda(&self, bits: usize) -> Int {
        self.weights(bits).iter().zip(&self.moduli).map(|(weight, modulus)| weight * modulus).min().unwrap_or_default()
    }

    /// The generator whose lines are likely to be longest: the lightest of those whose order is from 2 up to `most`, but for
    /// one whose order would end them far sooner than others do.
    pub(super) fn line(&self, most: i64) -> Option<usize> {
        let orders: Vec<Int> = (0..self.inner.len()).map(|generator| self.order(generator)).collect();
        let largest = orders.iter().filter(|order| **order <= most).max().filter(|order| **order > 1)?;
        let heights = self.heights(0);
        let suited = (0..orders.len()).filter(|&i| orders[i] <= *largest && &orders[i] * 2 > *largest);
        suited.min_by_key(|&i| &heights[i])
    }
}
