//! Division of a lattice vector by a list of binomials.
//!
//! To divide one side by a binomial is to subtract or add its vector. That also cancels the common factor of the two
//! sides, which keeps the vector in the lattice. The dividend is the working vector, with its coordinate apart beside it.

use super::leads::{Leads, Scratch};
use super::slots::Slots;
use super::work::{Side, Work};
use super::{Outcome, Sparse, Stop};
use crate::Int;
use crate::base::simd::vectorized;

/// A longer division shows that exponents are not small, or that the order is no well-order.
const LONGEST_DIVISION: usize = 2000;
/// Room for this many entries spares most remainders a second allocation.
const USUAL_ENTRIES: usize = 16;

/// Binomials by slots, each with its lead as its positive part.
pub(super) struct Binomials {
    pub(super) slots: Slots,
    pub(super) leads: Leads,
    /// For each binomial, its coordinate apart.
    pub(super) apart: Vec<Int>,
}

impl Binomials {
    pub(super) fn new(slots: Slots) -> Self {
        Binomials { leads: Leads::new(slots.len()), slots, apart: Vec::new() }
    }

    pub(super) fn push(&mut self, binomial: Sparse) -> Outcome<()> {
        self.leads.push(&binomial.entries, |slot| self.slots.is_variable(slot))?;
        self.apart.push(binomial.apart);
        Ok(())
    }

    /// The side of the dividend that is its lead, unless it is zero.
    #[inline(always)]
    fn lead_side(&self, work: &Work, apart: &Int) -> Option<Side> {
        if !apart.is_zero() {
            // By revlex, the side with less of the coordinate apart is the greater.
            return Some(Side::positive_if(apart.is_negative()));
        }
        let slot = work.first()?;
        Some(self.slots.greater_side(slot, work.values[slot]))
    }

    /// Divides one side of the dividend by one binomial, and tells whether any divides it.
    #[inline(always)]
    fn divide_once(&self, scratch: &mut Scratch, apart: &mut Int, side: Side) -> bool {
        let Some(id) = self.leads.divisor(scratch, side) else { return false };
        scratch.work.add_signed(self.leads.vector(id), side == Side::Positive);
        if !self.apart[id].is_zero() {
            match side {
                Side::Positive => *apart -= &self.apart[id],
                Side::Negative => *apart += &self.apart[id],
            }
        }
        true
    }

    /// The remainder, unless it is zero, with its lead as its positive part. The working vector becomes zero.
    #[inline(never)]
    pub(super) fn reduce(&self, scratch: &mut Scratch, mut apart: Int) -> Outcome<Option<Sparse>> {
        vectorized(
            #[inline(always)]
            || {
                for _ in 0..LONGEST_DIVISION {
                    if scratch.work.has_overflowed {
                        break;
                    }
                    let Some(side) = self.lead_side(&scratch.work, &apart) else { return Ok(None) };
                    if !self.divide_once(scratch, &mut apart, side) {
                        return self.reduce_trail(scratch, apart, side).map(Some);
                    }
                }
                Err(Stop::Overflow)
            },
        )
    }

    /// [`Binomials::reduce`] for a dividend whose lead, on the side `lead`, is to stay.
    #[inline(never)]
    pub(super) fn reduce_trail(&self, scratch: &mut Scratch, mut apart: Int, lead: Side) -> Outcome<Sparse> {
        let is_reduced = vectorized(
            #[inline(always)]
            || {
                for _ in 0..LONGEST_DIVISION {
                    if scratch.work.has_overflowed {
                        break;
                    }
                    if !self.divide_once(scratch, &mut apart, lead.opposite()) {
                        return true;
                    }
                }
                false
            },
        );
        if !is_reduced {
            return Err(Stop::Overflow);
        }
        let sign = lead.sign();
        let mut entries = Vec::with_capacity(USUAL_ENTRIES);
        scratch.work.take_entries(|slot, value| entries.push((slot, value * sign)));
        Ok(Sparse { entries, apart: apart * i64::from(sign) })
    }
}
