//! The generators of a simplicial semigroup in the basis Λ, over the least denominator of each coordinate.

use crate::base::int::{dot, unit_vector};
use crate::lattice::{Echelon, Inverse};
use crate::{Budget, Int, Result};

pub(super) struct InLambda {
    /// An element of Λ has its modulus as its one coordinate.
    pub(super) moduli: Vec<Int>,
    /// The generators outside Λ.
    pub(super) inner: Vec<Vec<Int>>,
    /// Their coordinates, which are ≥ 0.
    pub(super) coordinates: Vec<Vec<Int>>,
    /// Their orders modulo the group of Λ.
    pub(super) orders: Vec<Int>,
    /// From the coordinates to those in a basis of the group.
    pub(super) group: Inverse,
}

/// The elements of Λ.
pub(super) fn rays(moduli: &[Int]) -> Vec<Vec<Int>> {
    let ray = |j: usize| unit_vector(j, moduli.len()).iter().map(|entry| entry * &moduli[j]).collect();
    (0..moduli.len()).map(ray).collect()
}

fn order(coordinates: &[Int], moduli: &[Int]) -> Int {
    let orders = coordinates.iter().zip(moduli).map(|(x, modulus)| modulus / x.gcd(modulus));
    Int::lcm_of(&Vec::from_iter(orders))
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
        let basis = Echelon::basis_of(&[rays(&moduli), coordinates.clone()].concat(), budget)?;
        let orders = coordinates.iter().map(|own| order(own, &moduli)).collect();
        Ok(InLambda { moduli, inner, coordinates, orders, group: Inverse::new(&basis, budget)? })
    }

    /// How many there are modulo the group of Λ.
    pub(super) fn classes(&self) -> Int {
        self.moduli.iter().cloned().product::<Int>() / &self.group.denominator
    }

    /// The least multiple of a generator in the group of Λ, in that basis.
    pub(super) fn turn(&self, generator: usize) -> Vec<Int> {
        let order = &self.orders[generator];
        self.coordinates[generator].iter().zip(&self.moduli).map(|(x, modulus)| x * order / modulus).collect()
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

    /// The generator whose lines are likely to be longest: the lightest that `fits` and has an order from 2 up to `most`, but for
    /// one whose order would end them far sooner than others do.
    pub(super) fn line(&self, most: i64, fits: impl Fn(usize) -> bool) -> Option<usize> {
        let mut orders: Vec<(usize, Int)> = self.orders.iter().cloned().enumerate().collect();
        orders.retain(|(i, order)| *order > 1 && *order <= most && fits(*i));
        let largest = orders.iter().map(|(_, order)| order).max()?;
        let heights = self.heights(0);
        orders.iter().filter(|(_, order)| order * 2 > *largest).map(|(i, _)| *i).min_by_key(|&i| &heights[i])
    }
}
