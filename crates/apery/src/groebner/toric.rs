//! The toric ideal of a list of generators: its Gröbner bases, and the factorizations that they give.

use std::sync::Arc;

use super::completion::complete;
use super::lift::Lifting;
use super::revlex::Revlex;
use super::{Basis, TermOrder};
use crate::base::cache::{Cached, CachedByKey};
use crate::base::int::{dot, unit_vector};
use crate::lattice::{Echelon, independent};
use crate::{Budget, Int, Result, Vectors};

/// The kernel of y_i ↦ x^(a_i), for nonzero vectors a_i that span a pointed cone.
pub(crate) struct Toric {
    generators: Vec<Vec<Int>>,
    /// The generators' values under a positive grading.
    degrees: Vec<Int>,
    rank: Cached<usize>,
    echelon: Cached<Echelon>,
    liftings: CachedByKey<usize, Lifting>,
    bases: CachedByKey<TermOrder, Basis>,
}

impl Toric {
    pub(crate) fn new(generators: Vec<Vec<Int>>, degrees: Vec<Int>) -> Self {
        Toric {
            generators,
            degrees,
            rank: Cached::default(),
            echelon: Cached::default(),
            liftings: CachedByKey::default(),
            bases: CachedByKey::default(),
        }
    }

    pub(crate) fn numerical(generators: &[Int]) -> Self {
        Self::new(generators.iter().map(|a| vec![a.clone()]).collect(), generators.to_vec())
    }

    pub(crate) fn generators(&self) -> &[Vec<Int>] {
        &self.generators
    }

    pub(crate) fn degrees(&self) -> &[Int] {
        &self.degrees
    }

    /// The dimension of the space that the generators span.
    pub(crate) fn rank(&self, budget: &Budget) -> Result<usize> {
        self.rank.get_or_compute(|| Ok(independent(&self.generators, 0..self.generators.len(), budget)?.len())).copied()
    }

    /// The rank of the lattice of relations.
    pub(crate) fn nullity(&self, budget: &Budget) -> Result<usize> {
        Ok(self.generators.len() - self.rank(budget)?)
    }

    /// The element that a factorization stands for.
    pub(crate) fn element(&self, exponents: &[Int]) -> Vec<Int> {
        let coordinate = |c: usize| {
            exponents.iter().zip(&self.generators).filter(|(e, _)| !e.is_zero()).map(|(e, a)| e * &a[c]).sum()
        };
        (0..self.generators[0].len()).map(coordinate).collect()
    }

    pub(crate) fn echelon(&self, budget: &Budget) -> Result<&Echelon> {
        self.echelon.get_or_compute(|| Echelon::new(&self.generators, budget))
    }

    /// The lifting that ends with `last`, the least variable of `order`.
    fn lifting(&self, last: usize, order: &TermOrder, budget: &Budget) -> Result<Arc<Lifting>> {
        self.liftings.get_or_compute(&last, || {
            if let Some(lifting) = Lifting::sparse(&self.generators, &self.degrees, last, order, budget)? {
                return Ok(lifting);
            }
            let dropped =
                independent(&self.generators, order.least_variables().chain(0..self.generators.len()), budget)?;
            Lifting::dense(&self.generators, &self.degrees, self.echelon(budget)?, dropped, order, budget)
        })
    }

    /// The order in which the standard monomial of an element has as much of `variable` as it can.
    pub(crate) fn preferring(&self, variable: usize) -> TermOrder {
        TermOrder::revlex_from(variable, self.generators.len())
    }

    /// The reduced Gröbner basis.
    pub(crate) fn basis(&self, order: &TermOrder, budget: &Budget) -> Result<Arc<Basis>> {
        self.bases.get_or_compute(order, || {
            let revlex = Revlex::new(&self.generators, &self.degrees, order, budget)?;
            let from = |seeds: &Vectors| match revlex
                .as_ref()
                .map(|revlex| revlex.complete(seeds, budget))
                .transpose()?
                .flatten()
            {
                Some(vectors) => Ok(vectors),
                None => complete(seeds, &self.degrees, order, budget),
            };
            // Lifting takes a completion for each dimension; from another basis, one is enough.
            let vectors = if let Some(other) = self.bases.first().filter(|_| self.generators[0].len() > 1) {
                from(other.vectors())?
            } else if let Some(last) = order.least_variables().next() {
                let unlifted = revlex.as_ref().filter(|_| self.liftings.first().is_none());
                let symmetric = unlifted.map(|revlex| revlex.by_symmetry(budget)).transpose()?.flatten();
                symmetric.map_or_else(|| from(&self.lifting(last, order, budget)?.seeds), Ok)?
            } else {
                from(self.basis(&self.preferring(0), budget)?.vectors())?
            };
            Basis::new(vectors, budget)
        })
    }

    /// The reduced basis for `order`, from any other generating set.
    pub(crate) fn convert(&self, generating: &Vectors, order: &TermOrder, budget: &Budget) -> Result<Basis> {
        Basis::new(complete(generating, &self.degrees, order, budget)?, budget)
    }

    /// The reduced basis of ⟨y_i − x^(a_i)⟩, over the x block and then the y, for generators ≥ 0.
    pub(crate) fn basis_with_x(&self, order: &TermOrder, budget: &Budget) -> Result<Basis> {
        let (dimension, count) = (self.generators[0].len(), self.generators.len());
        let definition = |i: usize| self.generators[i].iter().map(|x| -x).chain(unit_vector(i, count));
        let mut seeds = Vectors::from_rows(dimension + count, (0..count).map(definition));
        for relation in self.basis(&order.without_block(dimension), budget)?.vectors().iter() {
            seeds.push(vec![Int::ZERO; dimension].into_iter().chain(relation));
        }
        let ones = vec![Int::ONE; dimension];
        let degrees: Vec<Int> = ones.iter().cloned().chain(self.generators.iter().map(|a| dot(a, &ones))).collect();
        Basis::new(complete(&seeds, &degrees, order, budget)?, budget)
    }

    /// The normal form of `element` under an order that starts with revlex on some variable, where that variable
    /// alone may have a negative exponent. `None` if even that does not reach the element.
    pub(crate) fn relaxed_normal_form(
        &self,
        element: &[Int],
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Option<Vec<Int>>> {
        let Some(mut exponents) = self.echelon(budget)?.solve(element) else { return Ok(None) };
        let last = order.least_variables().next().expect("the order starts with revlex");
        if !self.lifting(last, order, budget)?.make_nonnegative(&mut exponents, budget)? {
            return Ok(None);
        }
        self.basis(order, budget)?.reduce(&mut exponents, budget)?;
        Ok(Some(exponents))
    }

    /// The standard factorization of `element` under `order`, if it is in the semigroup.
    pub(crate) fn factorization(
        &self,
        element: &[Int],
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Option<Vec<Int>>> {
        if order.least_variables().next().is_some() {
            return Ok(self.relaxed_normal_form(element, order, budget)?.filter(|u| !u.iter().any(Int::is_negative)));
        }
        let Some(mut exponents) = self.factorization(element, &self.preferring(0), budget)? else { return Ok(None) };
        self.basis(order, budget)?.reduce(&mut exponents, budget)?;
        Ok(Some(exponents))
    }
}
