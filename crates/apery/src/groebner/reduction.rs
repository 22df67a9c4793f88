//! Division by a set of binomials.

use super::cycles::Cycles;
use crate::base::budget::Ticker;
use crate::base::simd::vectorized_for;
use crate::monomial::{Block, Index, Lane, Rows, Scratch, divides, zip_blocks, zip_into};
use crate::{Budget, Error, Int};

/// After this many steps, a division is watched for cycles.
pub(super) const PATIENCE: usize = 40;

/// Why work in one lane type ended early.
pub(super) enum Stop {
    /// An entry left the lane's safe range; the work must go on in a wider lane.
    Overflow,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Failed(error)
    }
}

impl Stop {
    /// For the sparse form, which has no wider lane and so refuses.
    pub(super) fn into_error(self) -> Error {
        match self {
            Stop::Overflow => Error::refusal("the exponents are not small"),
            Stop::Failed(error) => error,
        }
    }
}

/// Binomials, indexed by their leads.
pub(super) struct Binomials<T> {
    pub(super) vectors: Rows<T>,
    pub(super) leads: Index<T>,
}

/// One thread's working space for dividing by [`Binomials`].
pub(super) struct Divider<'a, T> {
    pub(super) scratch: Scratch<T>,
    monomial: Vec<Block<T>>,
    ticker: Ticker<'a>,
}

impl<'a, T: Lane> Divider<'a, T> {
    pub(super) fn new(binomials: &Binomials<T>, budget: &'a Budget) -> Self {
        Divider {
            scratch: binomials.leads.scratch(),
            monomial: binomials.vectors.zero_row(),
            ticker: budget.ticker_of(binomials.leads.search_work()),
        }
    }

    /// Divides the positive part of `vector` by one binomial, as many times as it goes. Returns that
    /// binomial, if there is one; those before `from` may be passed over.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        by: &Binomials<T>,
        vector: &mut [Block<T>],
        from: usize,
    ) -> Result<Option<usize>, Stop> {
        self.ticker.tick()?;
        zip_into(&mut self.monomial, vector, vector, |a, _| a.larger(&T::ZERO));
        let Some(id) = by.leads.divisor(&self.monomial, from, &mut self.scratch) else { return Ok(None) };
        let (lead, binomial) = (&by.leads.monomials()[id], &by.vectors[id]);
        zip_into(&mut self.monomial, vector, lead, |a, b| a.minus(b).larger(&T::ZERO));
        if divides(lead, &self.monomial) {
            subtract_multiple(vector, &quotient(vector, lead), binomial)?;
        } else {
            subtract(vector, binomial)?;
        }
        Ok(Some(id))
    }

    /// Divides the positive part of `vector` until no lead divides it.
    #[inline(never)]
    pub(super) fn exhaust(&mut self, by: &Binomials<T>, vector: &mut [Block<T>]) -> Result<(), Stop> {
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                // With many variables a division is long even if its exponents are small.
                for _ in 0..PATIENCE as u64 * (1 + 16 * (vector.len() as u64 - 1).pow(2)) {
                    if self.step(by, vector, 0)?.is_none() {
                        return Ok(());
                    }
                }
                self.exhaust_with_leaps(by, vector)
            },
        )
    }

    /// Always takes the binomial that goes the most times. Then the top bits of the monomial become standard one
    /// after another, so the steps follow the digits; taking any binomial can converge as slowly as it likes.
    #[cold]
    fn exhaust_with_leaps(&mut self, by: &Binomials<T>, vector: &mut [Block<T>]) -> Result<(), Stop> {
        let mut cycles = Cycles::default();
        loop {
            self.ticker.advance(by.leads.colon_work())?;
            zip_into(&mut self.monomial, vector, vector, |a, _| a.larger(&T::ZERO));
            let leads = by.leads.monomials().iter().enumerate();
            let dividing = leads.filter(|(id, lead)| by.leads.is_alive(*id) && divides(lead, &self.monomial));
            let Some((times, id)) = dividing.map(|(id, lead)| (quotient(vector, lead), id)).max() else {
                return Ok(());
            };
            subtract_multiple(vector, &times, &by.vectors[id])?;
            let lead = by.leads.monomials()[id].as_flattened();
            let mut exponents: Vec<Int> = vector.as_flattened().iter().map(T::to_int).collect();
            cycles.after_step(&mut exponents, (0..lead.len()).filter(|&i| lead[i] != T::ZERO));
            vector.clone_from_slice(&by.vectors.row_of(&exponents).ok_or(Stop::Overflow)?);
        }
    }
}

#[inline(always)]
pub(super) fn subtract<T: Lane>(vector: &mut [Block<T>], other: &[Block<T>]) -> Result<(), Stop> {
    let mut safe = true;
    for (a, b) in vector.iter_mut().zip(other) {
        *a = zip_blocks(a, b, T::minus);
        for entry in a {
            safe &= entry.is_safe();
        }
    }
    if safe { Ok(()) } else { Err(Stop::Overflow) }
}

#[inline(always)]
pub(super) fn negate<T: Lane>(vector: &mut [Block<T>]) {
    for block in vector {
        for entry in block {
            *entry = entry.negated();
        }
    }
}

/// How many times `lead` divides the positive part of `vector`.
fn quotient<T: Lane>(vector: &[Block<T>], lead: &[Block<T>]) -> T {
    let drawn = vector.as_flattened().iter().zip(lead.as_flattened()).filter(|(_, e)| **e > T::ZERO);
    drawn.map(|(a, e)| a.quotient(e)).min().expect("no lead is 1 in a term order")
}

pub(super) fn subtract_multiple<T: Lane>(vector: &mut [Block<T>], times: &T, other: &[Block<T>]) -> Result<(), Stop> {
    for (a, b) in vector.as_flattened_mut().iter_mut().zip(other.as_flattened()).filter(|(_, b)| **b != T::ZERO) {
        *a = a.minus_multiple(times, b).ok_or(Stop::Overflow)?;
    }
    Ok(())
}
