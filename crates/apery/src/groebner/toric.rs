//! The toric ideal of a list of generators: its Gröbner bases, and the factorizations that they give.

use std::sync::{Arc, OnceLock};

use super::TermOrder;
use super::completion::complete;
use super::lift::Projection;
use super::reduction::{Binomials, Divider, Stop};
use crate::cache::{Cached, CachedByKey};
use crate::int::{dot, unit_vector};
use crate::lattice::{Echelon, independent};
use crate::monomial::{Index, Lane, Rows};
use crate::simd::vectorized;
use crate::{Budget, Int, Result, Vectors};

/// The kernel of y_i ↦ x^(a_i), for nonzero vectors a_i that span a pointed cone.
pub(crate) struct Toric {
    generators: Vec<Vec<Int>>,
    /// The generators' values under a positive grading.
    degrees: Vec<Int>,
    echelon: Cached<Echelon>,
    projections: CachedByKey<Vec<usize>, Projection>,
    bases: CachedByKey<TermOrder, Basis>,
}

impl Toric {
    pub(crate) fn new(generators: Vec<Vec<Int>>, degrees: Vec<Int>) -> Self {
        Toric {
            generators,
            degrees,
            echelon: Cached::default(),
            projections: CachedByKey::default(),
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

    /// The projection that drops the least variables of `order` that it can.
    fn projection(&self, order: &TermOrder, budget: &Budget) -> Result<Arc<Projection>> {
        let dropped = independent(&self.generators, order.least_variables().chain(0..self.generators.len()));
        self.projections
            .get_or_compute(&dropped, || Projection::new(self.echelon(budget)?, &self.degrees, dropped.clone(), budget))
    }

    /// The order in which the standard monomial of an element has as much of `variable` as it can.
    pub(crate) fn preferring(&self, variable: usize) -> TermOrder {
        TermOrder::revlex_from(variable, self.generators.len())
    }

    /// The reduced Gröbner basis.
    pub(crate) fn basis(&self, order: &TermOrder, budget: &Budget) -> Result<Arc<Basis>> {
        self.bases.get_or_compute(order, || {
            // Lifting takes a completion for each dimension; from another basis, one is enough.
            let vectors = if let Some(other) = self.bases.first().filter(|_| self.generators[0].len() > 1) {
                complete(other.vectors(), &self.degrees, order, budget)?
            } else if order.least_variables().next().is_some() {
                self.projection(order, budget)?.lift(&self.generators, &self.degrees, order, budget)?
            } else {
                complete(self.basis(&self.preferring(0), budget)?.vectors(), &self.degrees, order, budget)?
            };
            Ok(Basis::new(vectors))
        })
    }

    /// The reduced basis for `order`, from any other generating set.
    pub(crate) fn convert(&self, generating: &Vectors, order: &TermOrder, budget: &Budget) -> Result<Basis> {
        complete(generating, &self.degrees, order, budget).map(Basis::new)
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
        complete(&seeds, &degrees, order, budget).map(Basis::new)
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
        let projection = self.projection(order, budget)?;
        projection.make_nonnegative(&mut exponents);
        // Add to the element what its dropped variables lack, then take that out again one variable at a time.
        let debts: Vec<Int> = projection.dropped.iter().map(|&i| exponents[i].clone().min(Int::ZERO)).collect();
        projection.dropped.iter().zip(&debts).for_each(|(&i, debt)| exponents[i] -= debt);
        for (&i, debt) in projection.dropped.iter().zip(&debts).skip(1).filter(|(_, debt)| debt.is_negative()) {
            self.basis(&self.preferring(i), budget)?.reduce(&mut exponents, budget)?;
            exponents[i] += debt;
            if exponents[i].is_negative() {
                return Ok(None);
            }
        }
        self.basis(order, budget)?.reduce(&mut exponents, budget)?;
        exponents[projection.dropped[0]] += &debts[0];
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

/// A reduced Gröbner basis that gives normal forms.
pub(crate) struct Basis {
    vectors: Vectors,
    narrow: OnceLock<Option<Binomials<i32>>>,
    words: OnceLock<Option<Binomials<i64>>>,
    big: OnceLock<Option<Binomials<Int>>>,
}

/// After this many steps a division is taken to zigzag, and is done bit by bit instead.
const PATIENCE: usize = 2000;

impl Basis {
    pub(crate) fn new(vectors: Vectors) -> Self {
        Basis { vectors, narrow: OnceLock::new(), words: OnceLock::new(), big: OnceLock::new() }
    }

    pub(crate) fn vectors(&self) -> &Vectors {
        &self.vectors
    }

    /// Replaces a monomial by its normal form.
    pub(crate) fn reduce(&self, exponents: &mut [Int], budget: &Budget) -> Result<()> {
        if self.divide(exponents, PATIENCE, budget)? {
            return Ok(());
        }
        // Twice a normal form is near the normal form of twice the monomial, so the cost follows the digits.
        let whole = exponents.to_vec();
        exponents.fill(Int::ZERO);
        for bit in (0..whole.iter().map(Int::bits).max().unwrap_or(0)).rev() {
            exponents.iter_mut().zip(&whole).for_each(|(e, w)| *e = &*e * 2 + (w >> bit) % 2);
            self.divide(exponents, usize::MAX, budget)?;
        }
        Ok(())
    }

    /// Takes up to `steps` steps in the narrowest lane that holds them, and tells whether that was all.
    fn divide(&self, exponents: &mut [Int], steps: usize, budget: &Budget) -> Result<bool> {
        let outcome = match self.divide_in(&self.narrow, exponents, steps, budget) {
            Err(Stop::Overflow) => match self.divide_in(&self.words, exponents, steps, budget) {
                Err(Stop::Overflow) => self.divide_in(&self.big, exponents, steps, budget),
                outcome => outcome,
            },
            outcome => outcome,
        };
        outcome.map_err(|stop| match stop {
            Stop::Failed(error) => error,
            Stop::Overflow => unreachable!("big integers do not overflow"),
        })
    }

    fn divide_in<T: Lane>(
        &self,
        lanes: &OnceLock<Option<Binomials<T>>>,
        exponents: &mut [Int],
        steps: usize,
        budget: &Budget,
    ) -> std::result::Result<bool, Stop> {
        let mut row = Rows::<T>::new(exponents.len()).row_of(exponents).ok_or(Stop::Overflow)?;
        let binomials = lanes.get_or_init(|| self.in_lane()).as_ref().ok_or(Stop::Overflow)?;
        let mut divider = Divider::new(binomials, budget);
        let finished = vectorized(
            #[inline(always)]
            || {
                for _ in 0..steps {
                    if !divider.step(binomials, &mut row, 0)? {
                        return Ok::<_, Stop>(true);
                    }
                }
                Ok(false)
            },
        )?;
        exponents.iter_mut().zip(row.as_flattened()).for_each(|(e, lane)| *e = lane.to_int());
        Ok(finished)
    }

    fn in_lane<T: Lane>(&self) -> Option<Binomials<T>> {
        let mut vectors = Rows::<T>::new(self.vectors.width());
        let mut leads = vectors.like();
        for vector in self.vectors.iter() {
            let mut row = vectors.row_of(&vector)?;
            vectors.push(&row);
            row.as_flattened_mut().iter_mut().for_each(|e| *e = e.larger(&T::ZERO));
            leads.push(&row);
        }
        Some(Binomials { vectors, leads: Index::new(leads) })
    }
}
