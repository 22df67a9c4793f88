//! The Apéry set as the standard monomials of a toric Gröbner basis (§3 and §4 of the paper).
//!
//! If the variables of Λ are the least in revlex, an element is outside Λ + S exactly if its standard monomial
//! avoids them. So the Apéry set is the staircase of the leads in the other variables.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::base::bytes::Bytes;
use crate::groebner::{Basis, TermOrder, Toric};
use crate::monomial::BLOCK;
use crate::staircase::{Corners, Test};
use crate::{Budget, Int, Integers, Remedy, Result, Vectors};

pub(crate) struct Standard {
    toric: Arc<Toric>,
    pub(crate) basis: Arc<Basis>,
    lambda: Vec<usize>,
    /// The variables outside Λ.
    variables: Vec<usize>,
    corners: Corners,
}

impl Standard {
    pub(crate) fn new(toric: Arc<Toric>, order: &TermOrder, lambda: &[usize], budget: &Budget) -> Result<Self> {
        let basis = toric.basis(order, budget)?;
        let variables: Vec<usize> = (0..toric.degrees().len()).filter(|i| !lambda.contains(i)).collect();
        let corners = Corners::of_basis(basis.vectors(), &variables);
        Ok(Standard { toric, basis, lambda: lambda.to_vec(), variables, corners })
    }

    /// The value of each variable outside Λ, from those of all variables.
    fn restricted(&self, values: &[Int]) -> Vec<Int> {
        self.variables.iter().map(|&v| values[v].clone()).collect()
    }

    /// The exponents of all variables, from those outside Λ.
    fn extended(&self, exponents: &[Int]) -> Vec<Int> {
        let mut all = vec![Int::ZERO; self.toric.degrees().len()];
        self.variables.iter().zip(exponents).for_each(|(&v, e)| all[v] = e.clone());
        all
    }

    fn dimension(&self) -> usize {
        self.toric.generators()[0].len()
    }

    pub(crate) fn size(&self, budget: &Budget) -> Result<Int> {
        self.corners.size(budget)
    }

    /// The greatest weight of a standard monomial; each generator has a positive weight.
    pub(crate) fn heaviest(&self, weights: &[Int], budget: &Budget) -> Result<Int> {
        self.corners.heaviest(&self.restricted(weights), budget)
    }

    /// The sum of a power, at most 2, of the standard monomials' weights.
    pub(crate) fn power_sum(&self, weights: &[Int], power: usize, budget: &Budget) -> Result<Int> {
        Ok(self.corners.power_sums(&self.restricted(weights), power, budget)?.swap_remove(power))
    }

    /// Whether some lead has a variable of Λ.
    pub(crate) fn has_lead_in_lambda(&self) -> bool {
        let basis = self.basis.vectors();
        (0..basis.len()).any(|i| self.lambda.iter().any(|&v| basis.entry(i, v).is_positive()))
    }

    /// The Apéry set, sorted.
    pub(crate) fn elements(&self, budget: &Budget) -> Result<Vectors> {
        let entries = self.basis.vectors().entries().iter().map(|e| e.abs()).max().unwrap_or_default();
        let bound = entries * self.toric.generators().iter().flatten().map(Int::abs).sum::<Int>();
        // The list is gathered from the threads, then sorted, and each step makes a copy.
        let each = Integers::entry_bytes(&bound) * 3 * self.dimension() + Bytes(16);
        let _memory = budget.reserve_list(&self.size(budget)?, each, "the Apéry set", Remedy::CountAperySet)?;
        let degrees: Vec<&[Int]> = self.variables.iter().map(|&v| &self.toric.generators()[v][..]).collect();
        self.corners.all_degrees(&degrees, self.dimension(), budget)?.sorted(budget)
    }

    /// The degrees of the maximal standard monomials, sorted.
    pub(crate) fn extremal(&self, budget: &Budget) -> Result<Vectors> {
        let keep = |monomial: &[Int], _: &[usize], found: &mut Vectors| {
            found.push(self.toric.element(&self.extended(monomial)));
            Ok(())
        };
        self.corners.maximal(self.dimension(), keep, budget)?.sorted(budget)
    }

    /// The maximal standard monomials, as exponents of all variables.
    pub(crate) fn maximal_monomials(&self, budget: &Budget) -> Result<Vectors> {
        let keep = |monomial: &[Int], _: &[usize], found: &mut Vectors| {
            found.push(self.extended(monomial));
            Ok(())
        };
        self.corners.maximal(self.toric.degrees().len(), keep, budget)
    }

    /// The standard monomials with at least this length, as their degrees and lengths.
    pub(crate) fn at_least_as_long(&self, least: &Int, budget: &Budget) -> Result<Vec<(Vec<Int>, Int)>> {
        let length = |monomial: &[Int]| monomial.iter().sum::<Int>();
        let keep = |monomial: &[Int], _: &[usize], found: &mut Vectors| {
            (length(monomial) >= *least).then(|| found.push(monomial.iter().cloned()));
            Ok(())
        };
        let mut pending = self.corners.maximal(self.variables.len(), keep, budget)?.to_vec();
        let (mut seen, mut memory) =
            (FxHashSet::from_iter(pending.iter().cloned()), budget.reserve(0, "the long monomials")?);
        while let Some(monomial) = pending.pop() {
            memory.resize(Bytes(64) * (2 + monomial.len()) * seen.len()).and_then(|()| budget.check())?;
            for variable in (0..monomial.len()).filter(|&v| monomial[v].is_positive() && length(&monomial) > *least) {
                let mut lower = monomial.clone();
                lower[variable] -= 1;
                pending.extend(seen.insert(lower.clone()).then_some(lower));
            }
        }
        Ok(seen.iter().map(|monomial| (self.toric.element(&self.extended(monomial)), length(monomial))).collect())
    }

    /// The Apéry elements w with no w + a_i in the Apéry set, sorted.
    pub(crate) fn maximal(&self, budget: &Budget) -> Result<Vectors> {
        self.with_test_of_maximality(budget, &|_, is_maximal| {
            let keep = |monomial: &[Int], blockers: &[usize], found: &mut Vectors| {
                if is_maximal(monomial, blockers)? {
                    found.push(self.toric.element(&self.extended(monomial)));
                }
                Ok(())
            };
            self.corners.maximal(self.dimension(), keep, budget)?.sorted(budget)
        })
    }

    /// The number of those, with no list.
    pub(crate) fn count_maximal(&self, budget: &Budget) -> Result<Int> {
        self.with_test_of_maximality(budget, &|enters_lambda, is_maximal| {
            self.corners.count_maximal(enters_lambda, is_maximal, budget)
        })
    }

    /// Gives `read` whether the trail of each binomial has a variable of Λ, and a test of whether a maximal standard monomial with
    /// some blockers is a maximal element. It is if they all have such a trail.
    fn with_test_of_maximality<R>(&self, budget: &Budget, read: &dyn Fn(&[bool], Test) -> Result<R>) -> Result<R> {
        let basis = self.basis.vectors();
        let enters_lambda: Vec<bool> =
            (0..basis.len()).map(|i| self.lambda.iter().any(|&v| basis.entry(i, v).is_negative())).collect();
        // Only whether Λ is entered matters, so with many variables it pays to drop the long trails that enter it.
        let shortened = |(vector, enters): (Vec<Int>, &bool)| {
            let mut vector: Vec<Int> = vector.into_iter().map(|e| if *enters { e.max(Int::ZERO) } else { e }).collect();
            vector[self.lambda[0]] = -Int::from(u8::from(*enters));
            vector
        };
        let outside = basis
            .iter()
            .zip(&enters_lambda)
            .filter(|(vector, _)| !self.lambda.iter().any(|&v| vector[v].is_positive()));
        let short = (basis.width() > BLOCK)
            .then(|| Basis::new(Vectors::from_rows(basis.width(), outside.map(shortened)), budget))
            .transpose()?;
        let is_maximal = |monomial: &[Int], blockers: &[usize]| {
            let monomial = self.extended(monomial);
            // One step by a binomial whose trail has a variable of Λ already shows that w + a_i is outside.
            for (&variable, _) in self.variables.iter().zip(blockers).filter(|(_, blocker)| !enters_lambda[**blocker]) {
                let mut next = monomial.clone();
                next[variable] += 1;
                short.as_ref().unwrap_or(&self.basis).reduce(&mut next, budget)?;
                if self.lambda.iter().all(|&v| next[v].is_zero()) {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        read(&enters_lambda, &is_maximal)
    }
}

/// The leads of `basis` that avoid the variables of Λ, sorted.
pub(crate) fn corners(basis: &Vectors, lambda: &[usize], budget: &Budget) -> Result<Vectors> {
    let outside = basis.iter().filter(|vector| !lambda.iter().any(|&v| vector[v].is_positive()));
    Vectors::from_rows(basis.width(), outside.map(|vector| vector.into_iter().map(|e| e.max(Int::ZERO)))).sorted(budget)
}

pub(crate) fn no_apery_ordering() -> crate::Error {
    crate::Error::input("the standard monomials of this order are not the Apéry set").with(Remedy::AperyOrdering)
}
