//! The values of one field along a family, each computed once.

use std::collections::BTreeMap;

use super::Family;
use crate::base::parallel;
use crate::base::work::Work;
use crate::counting::polynomial::{Fraction, Polynomial};
use crate::{Budget, Error, ErrorKind, Int, Result, Semigroup};

/// So many members are computed side by side before they are looked at.
const BLOCK: usize = 256;

/// For each residue of n, its polynomial; `None` where the members lack the field.
pub(super) type QuasiPolynomial = [Option<Polynomial>];

pub(super) fn residue(n: &Int, period: usize) -> usize {
    (n % period as i64).to_usize().unwrap_or(0)
}

pub(super) fn consecutive(first: &Int, count: usize) -> impl Iterator<Item = Int> + use<> {
    let first = first.clone();
    (0..count).map(move |step| &first + Int::from(step))
}

/// What a formula is for.
#[derive(Clone, Copy)]
pub(super) struct Quantity<'a> {
    pub(super) name: &'a str,
    /// `None` for a list.
    pub(super) value: &'a (dyn Fn(&Semigroup) -> Result<Option<Fraction>> + Sync),
}

pub(super) struct Values<'a> {
    pub(super) family: &'a Family,
    pub(super) quantity: Quantity<'a>,
    /// `None` where the member lacks the field.
    pub(super) known: BTreeMap<Int, Option<Fraction>>,
    pub(super) budget: &'a Budget,
}

impl Values<'_> {
    fn compute(&self, n: &Int, budget: &Budget) -> Result<Option<Fraction>> {
        let Quantity { name, value } = self.quantity;
        match self.family.member(n, budget).and_then(|s| value(&s)) {
            Ok(Some(number)) => Ok(Some(number)),
            Ok(None) => Err(Error::input(format!("`{name}` is a list; a formula needs one number or a truth value"))),
            Err(error) if error.kind() == ErrorKind::Input => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub(super) fn at(&mut self, n: &Int) -> Result<Option<Fraction>> {
        self.record(std::slice::from_ref(n), None)?;
        Ok(self.known[n].clone())
    }

    /// Computes these, each within `work` if that is given, and tells whether all came.
    pub(super) fn record(&mut self, numbers: &[Int], work: Option<Work>) -> Result<bool> {
        let budget = self.budget;
        let compute = |n: &&Int| match work {
            Some(work) => match self.compute(n, &budget.clone().with_work(work)) {
                Err(error) if error.is_exhaustion() => budget.check().map(|()| None),
                outcome => outcome.map(Some),
            },
            None => self.compute(n, budget).map(Some),
        };
        let new: Vec<&Int> = numbers.iter().filter(|n| !self.known.contains_key(n)).collect();
        let found = parallel::map(&new, 4, compute)?;
        let is_whole = found.iter().all(Option::is_some);
        self.known.extend(new.into_iter().zip(found).filter_map(|(n, value)| Some((n.clone(), value?))));
        Ok(is_whole)
    }

    /// Whether the value at n, which is known, is that of `polynomial`.
    pub(super) fn is_on(&self, polynomial: &Option<Polynomial>, n: &Int) -> bool {
        polynomial.as_ref().map(|polynomial| polynomial.at(n)) == self.known[n]
    }

    /// The largest of these known `numbers` at which `formula` is wrong.
    pub(super) fn last_failure<'n>(
        &self,
        formula: &QuasiPolynomial,
        numbers: impl DoubleEndedIterator<Item = &'n Int>,
    ) -> Option<Int> {
        numbers.rev().find(|n| !self.is_on(&formula[residue(n, formula.len())], n)).cloned()
    }

    /// Tests `formula` on `count` consecutive n, and stops soon after it has failed.
    pub(super) fn run(&mut self, formula: &QuasiPolynomial, first: &Int, count: usize) -> Result<Option<Int>> {
        for done in (0..count).step_by(BLOCK) {
            self.budget.report("values tested", self.known.len(), None)?;
            let block: Vec<Int> = consecutive(&(first + Int::from(done)), BLOCK.min(count - done)).collect();
            self.record(&block, None)?;
            if let Some(failure) = self.last_failure(formula, block.iter()) {
                return Ok(Some(failure));
            }
        }
        Ok(None)
    }
}
