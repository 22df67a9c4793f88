//! Division by a set of binomials.

use crate::budget::Ticker;
use crate::monomial::{Block, Index, Lane, Rows, Scratch, divides, zip_into};
use crate::{Budget, Error};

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
        Divider { scratch: binomials.leads.scratch(), monomial: binomials.vectors.zero_row(), ticker: budget.ticker() }
    }

    /// Divides the positive part of `vector` by one binomial, as many times as it goes. Returns false if no lead
    /// divides it; those before `from` may be passed over.
    #[inline(always)]
    pub(super) fn step(&mut self, by: &Binomials<T>, vector: &mut [Block<T>], from: usize) -> Result<bool, Stop> {
        self.ticker.tick()?;
        zip_into(&mut self.monomial, vector, vector, |a, _| a.larger(&T::ZERO));
        let Some(id) = by.leads.divisor(&self.monomial, from, &mut self.scratch) else { return Ok(false) };
        let (lead, binomial) = (&by.leads.monomials()[id], &by.vectors[id]);
        zip_into(&mut self.monomial, vector, lead, |a, b| a.minus(b).larger(&T::ZERO));
        if divides(lead, &self.monomial) {
            subtract_repeatedly(vector.as_flattened_mut(), lead.as_flattened(), binomial.as_flattened())?;
        } else {
            subtract(vector, binomial)?;
        }
        Ok(true)
    }

    /// Divides the positive part of `vector` until no lead divides it.
    #[inline(always)]
    pub(super) fn exhaust(&mut self, by: &Binomials<T>, vector: &mut [Block<T>]) -> Result<(), Stop> {
        while self.step(by, vector, 0)? {}
        Ok(())
    }
}

#[inline(always)]
pub(super) fn subtract<T: Lane>(vector: &mut [Block<T>], other: &[Block<T>]) -> Result<(), Stop> {
    let mut safe = true;
    for (a, b) in vector.iter_mut().zip(other) {
        for (a, b) in a.iter_mut().zip(b) {
            *a = a.minus(b);
            safe &= a.is_safe();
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

fn subtract_repeatedly<T: Lane>(vector: &mut [T], lead: &[T], binomial: &[T]) -> Result<(), Stop> {
    let quotients = vector.iter().zip(lead).filter(|(_, e)| **e > T::ZERO).map(|(a, e)| a.quotient(e));
    let times = quotients.min().expect("no lead is 1 in a term order");
    for (a, b) in vector.iter_mut().zip(binomial) {
        *a = a.minus_multiple(&times, b).ok_or(Stop::Overflow)?;
    }
    Ok(())
}
