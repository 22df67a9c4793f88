//! The toric ideal of a list of generators: its Gröbner bases, and the factorizations that they give.

use std::sync::Arc;

use super::completion::{complete, complete_densely, complete_sparsely};
use super::lift::{FAR_BITS, Lifting};
use super::projection::Projection;
use super::revlex::Revlex;
use super::{Basis, TermOrder};
use crate::base::cache::{Cached, CachedByKey};
use crate::base::int::{dot, unit_vector};
use crate::lattice::{Echelon, Sublattice, independent};
use crate::planner::ideals::{Completion, ToricIdeal, converts};
use crate::{Budget, Error, Int, Result, Vectors};

/// The kernel of y_i ↦ x^(a_i), for nonzero vectors a_i that span a pointed cone.
pub(crate) struct Toric {
    generators: Vec<Vec<Int>>,
    /// The generators' values under a positive grading.
    degrees: Vec<Int>,
    /// The relations, if they are only part of the kernel.
    sublattice: Option<Sublattice>,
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
            sublattice: None,
            rank: Cached::default(),
            echelon: Cached::default(),
            liftings: CachedByKey::default(),
            bases: CachedByKey::default(),
        }
    }

    /// The ideal of a lattice that has finite index in the kernel.
    pub(crate) fn restricted_to(self, sublattice: Sublattice) -> Self {
        Toric { sublattice: Some(sublattice), ..self }
    }

    pub(crate) fn is_restricted(&self) -> bool {
        self.sublattice.is_some()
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

    /// Whether the generators lie in a hyperplane, so that all factorizations of an element are equally long.
    pub(crate) fn is_standard_graded(&self, budget: &Budget) -> Result<bool> {
        let (degrees, generators) = (&self.degrees, &self.generators);
        let lifted = || generators.iter().map(|a| [a, &[Int::ONE][..]].concat()).collect::<Vec<_>>();
        Ok(degrees.iter().all(|d| *d == degrees[0])
            || independent(&lifted(), 0..degrees.len(), budget)?.len() == self.rank(budget)?)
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

    /// Whether some Gröbner basis is known, from which others come more easily.
    pub(crate) fn has_basis(&self) -> bool {
        self.bases.first().is_some()
    }

    pub(crate) fn has_basis_for(&self, order: &TermOrder) -> bool {
        self.bases.has(order)
    }

    /// Whether every entry of the generators is 0, 1 or −1.
    pub(crate) fn is_combinatorial(&self) -> bool {
        self.generators.iter().flatten().all(|x| x.bits() <= 1)
    }

    /// The lifting that ends with `last`, the least variable of `order`.
    fn lifting(&self, last: usize, order: &TermOrder, budget: &Budget) -> Result<Arc<Lifting>> {
        self.liftings.get_or_compute(&last, || {
            let count = self.generators.len();
            Completion::choose(count).run(budget, |algorithm, budget| match algorithm {
                Completion::SparseCompletion if self.is_restricted() => {
                    Err(Error::refusal("the lattice is not saturated"))
                }
                Completion::SparseCompletion => Lifting::sparse(&self.generators, &self.degrees, last, order, budget),
                Completion::DenseCompletion => {
                    let dropped = independent(&self.generators, order.least_variables().chain(0..count), budget)?;
                    let relations = match &self.sublattice {
                        Some(sublattice) => sublattice.basis(),
                        None => self.echelon(budget)?.kernel(),
                    };
                    let start = Projection::new(relations, &self.degrees, dropped, budget)?;
                    Lifting::dense(&self.generators, &self.degrees, start, self.sublattice.as_ref(), order, budget)
                }
            })
        })
    }

    /// The order in which the standard monomial of an element has as much of `variable` as it can.
    pub(crate) fn preferring(&self, variable: usize) -> TermOrder {
        TermOrder::revlex_from(variable, self.generators.len())
    }

    /// Whether some generators are so much larger than others that a basis may be huge unless it prefers the small ones.
    pub(crate) fn is_skewed(&self) -> bool {
        let bits = || self.degrees.iter().map(Int::bits);
        bits().max() > bits().min().map(|least| least + FAR_BITS)
    }

    /// The reduced Gröbner basis.
    pub(crate) fn basis(&self, order: &TermOrder, budget: &Budget) -> Result<Arc<Basis>> {
        self.bases.get_or_compute(order, || Basis::new(self.compute_basis(order, budget)?, budget))
    }

    fn compute_basis(&self, order: &TermOrder, budget: &Budget) -> Result<Vectors> {
        let variables = self.generators.len();
        let coordinates = self.generators[0].len();
        let revlex = Cached::default();
        let revlex = |budget: &Budget| {
            if self.is_restricted() {
                return Ok(None);
            }
            revlex.get_or_compute(|| Revlex::new(&self.generators, &self.degrees, order, budget)).map(Option::as_ref)
        };
        let complete = |seeds: &Vectors, budget: &Budget| {
            Completion::choose(variables).run(budget, |algorithm, budget| {
                if algorithm == Completion::DenseCompletion {
                    return complete_densely(seeds, &self.degrees, order, budget);
                }
                if let Some(revlex) = revlex(budget)?
                    && let Some(basis) = revlex.complete(seeds, budget)?
                {
                    return Ok(basis);
                }
                complete_sparsely(seeds, &self.degrees, order, budget)
            })
        };
        if let Some(other) = self.bases.first().filter(|_| converts(coordinates)) {
            return complete(other.vectors(), budget);
        }
        let Some(last) = order.least_variables().next() else {
            return complete(self.basis(&self.preferring(0), budget)?.vectors(), budget);
        };
        let plan = ToricIdeal::choose(variables, coordinates, self.liftings.first().is_some());
        plan.run(budget, |algorithm, budget| match algorithm {
            ToricIdeal::ProjectAndLift => complete(&self.lifting(last, order, budget)?.seeds, budget),
            ToricIdeal::Symmetry => {
                let reason =
                    "it needs vectors of one degree with so many symmetries that the images of one span them all";
                let Some(revlex) = revlex(budget)? else { return Err(Error::refusal(reason)) };
                revlex.by_symmetry(budget)?.ok_or_else(|| Error::refusal(reason))
            }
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
        let Some(exponents) = self.echelon(budget)?.solve(element) else { return Ok(None) };
        self.relaxed(exponents, order, budget)
    }

    /// The same for the element that these `exponents` give, which may be negative.
    pub(crate) fn relaxed(
        &self,
        mut exponents: Vec<Int>,
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Option<Vec<Int>>> {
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
