//! The questions that the structure of a numerical semigroup can answer, each with all its algorithms.

use super::Numerical;
use crate::engine::summands;
use crate::planner::numerical::{Frobenius, Genus, Lookup, Membership, MinimalGenerators, PseudoFrobenius};
use crate::{Budget, Error, Int, Integers, Result};

impl Numerical {
    pub(crate) fn minimal_generators(&self, budget: &Budget) -> Result<&[Int]> {
        let minimal = self.minimal_generators.get_or_compute(|| {
            let ascending = self.ascending();
            let are_close = ascending[ascending.len() - 1] < &ascending[0] * 2;
            let plan = if are_close {
                MinimalGenerators::of_close_generators()
            } else {
                self.plan(budget, MinimalGenerators::choose)?
            };
            let minimal = plan.run(budget, |algorithm, budget| match algorithm {
                MinimalGenerators::Inspection if are_close => Ok(ascending.to_vec()),
                MinimalGenerators::Inspection => Err(Error::refusal("some generator is twice the least or more")),
                // Two offsets that are less than m apart are in different classes, so none is a sum.
                MinimalGenerators::Offsets => self.offsets(budget).map(|_| ascending.to_vec()),
                MinimalGenerators::Gluing => self.gluing(budget)?.minimal_generators(budget),
                _ => self.core(budget)?.minimal_generators_by(algorithm, budget),
            })?;
            Ok(minimal.iter().map(|a| a * &self.gcd).collect())
        })?;
        Ok(minimal)
    }

    pub(crate) fn contains(&self, number: &Int, budget: &Budget) -> Result<bool> {
        let Some(number) = number.div_exact(&self.gcd).filter(Int::is_positive) else { return Ok(number.is_zero()) };
        let sums = || summands::sums_up_to(&number, self.ascending());
        let plan = self.plan(budget, |facts| Membership::choose(facts, Lookup::IsElement, sums))?;
        plan.run(budget, |algorithm, budget| match algorithm {
            Membership::Gluing => Ok(self.gluing(budget)?.split(&number, budget)?.is_some()),
            Membership::Offsets => Ok(self.offsets(budget)?.contains(&number)),
            _ => self.core(budget)?.contains_by(algorithm, &number, budget),
        })
    }

    /// The factorization with as much of the smallest generator as it can have, then of the next, and so on. It uses
    /// no generator that is a sum of others, and only the first of equal ones.
    pub(crate) fn factorization(&self, number: &Int, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let Some(number) = number.div_exact(&self.gcd).filter(|n| !n.is_negative()) else { return Ok(None) };
        let sums = || summands::sums_up_to(&number, self.ascending());
        let plan = self.plan(budget, |facts| Membership::choose(facts, Lookup::Factorization, sums))?;
        let (ascending, found) = plan.run(budget, |algorithm, budget| match algorithm {
            Membership::Gluing => {
                let gluing = self.gluing(budget)?;
                let contains = |rest: &Int| Ok(gluing.split(rest, budget)?.is_some());
                Ok((self.ascending(), super::greedy(self.ascending(), number.clone(), &contains)?))
            }
            Membership::Offsets => {
                let exponents = self.offsets(budget)?.relaxed_normal_form(&number);
                Ok((self.ascending(), (!exponents[0].is_negative()).then_some(exponents)))
            }
            _ => {
                let core = self.core(budget)?;
                Ok((core.generators(), core.factorization_by(algorithm, &number, budget)?))
            }
        })?;
        let Some(mut exponents) = found else { return Ok(None) };
        let take = |a: &Int| match ascending.binary_search(&(a / &self.gcd)) {
            Ok(place) => std::mem::take(&mut exponents[place]),
            Err(_) => Int::ZERO,
        };
        Ok(Some(self.generators.iter().map(take).collect()))
    }

    /// Of the semigroup over its gcd: max Ap(S, m) − m (Brauer and Shockley).
    pub(crate) fn frobenius_number(&self, budget: &Budget) -> Result<&Int> {
        self.frobenius_number.get_or_compute(|| {
            let m = &self.ascending()[0];
            self.plan(budget, Frobenius::choose)?.run(budget, |algorithm, budget| match algorithm {
                Frobenius::Gluing => self.gluing(budget)?.frobenius_number(budget),
                Frobenius::Offsets => Ok(self.offsets(budget)?.largest(budget)? - m),
                _ => Ok(self.core(budget)?.largest_by(algorithm, budget)? - m),
            })
        })
    }

    /// Of the semigroup over its gcd: (Σ Ap(S, m)) / m − (m − 1) / 2 (Selmer).
    pub(crate) fn genus(&self, budget: &Budget) -> Result<&Int> {
        self.genus.get_or_compute(|| {
            let m = &self.ascending()[0];
            let of_sum = |sum: Int| (sum * 2 / m - m + 1) / 2;
            self.plan(budget, Genus::choose)?.run(budget, |algorithm, budget| match algorithm {
                Genus::Gluing => self.gluing(budget)?.genus(budget),
                Genus::Offsets => self.offsets(budget)?.sum(budget).map(of_sum),
                _ => self.core(budget)?.sum_by(algorithm, budget).map(of_sum),
            })
        })
    }

    /// Of the semigroup over its gcd: the w − m for the maximal elements w of Ap(S, m) (§5 of the paper).
    pub(crate) fn pseudo_frobenius(&self, budget: &Budget) -> Result<&Integers> {
        if let Some(known) = self.pseudo_frobenius.get() {
            return Ok(known);
        }
        let plan = self.plan(budget, PseudoFrobenius::choose)?;
        plan.run(budget, |algorithm, budget| self.pseudo_frobenius_by(algorithm, budget))
    }

    fn pseudo_frobenius_by(&self, algorithm: PseudoFrobenius, budget: &Budget) -> Result<&Integers> {
        let lowered = |maximal: Integers| maximal.scaled(&Int::ONE, &-&self.ascending()[0]);
        self.pseudo_frobenius.get_or_compute(|| match algorithm {
            PseudoFrobenius::Gluing => self.gluing(budget)?.pseudo_frobenius(budget),
            PseudoFrobenius::Offsets => self.offsets(budget)?.maximal(budget).map(lowered),
            _ => self.core(budget)?.maximal_by(algorithm, budget).map(lowered),
        })
    }

    /// The number of those. A gluing and a staircase have it without their list.
    pub(crate) fn type_(&self, budget: &Budget) -> Result<Int> {
        if let Some(known) = self.pseudo_frobenius.get() {
            return Ok(known.len().into());
        }
        let count = || {
            self.plan(budget, PseudoFrobenius::choose)?.run(budget, |algorithm, budget| match algorithm {
                PseudoFrobenius::Gluing => self.gluing(budget)?.type_(budget),
                PseudoFrobenius::Groebner => self.core(budget)?.count_maximal(budget),
                _ => Ok(self.pseudo_frobenius_by(algorithm, budget)?.len().into()),
            })
        };
        self.type_.get_or_compute(count).cloned()
    }

    /// Whether the semigroup over its gcd is symmetric, which is when the ring is Gorenstein (Kunz).
    pub(crate) fn gorenstein(&self, budget: &Budget) -> Result<bool> {
        Ok(self.genus(budget)? * 2 == self.frobenius_number(budget)? + 1)
    }
}
