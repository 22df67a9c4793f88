//! Sparse matrices of polynomials, by their columns.

use std::cmp::Ordering;

use super::coefficients::Coefficients;
use super::packing::{Packed, Packing};
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::{Budget, Result};

/// One term of one entry of a column.
#[derive(Clone)]
pub(super) struct Entry<M> {
    pub(super) monomial: M,
    pub(super) row: u32,
    pub(super) coefficient: i64,
}

impl<M: Ord> Entry<M> {
    /// By row, and there the greatest monomial first.
    pub(super) fn in_order(&self, other: &Self) -> Ordering {
        (self.row, &self.monomial).cmp(&(other.row, &other.monomial))
    }
}

pub(super) type Column<M> = Vec<Entry<M>>;

pub(super) struct Matrix<M> {
    /// Each has its leading term first.
    pub(super) columns: Vec<Column<M>>,
    /// For each column, how many of its terms are in a row in which some column leads. They come before the others.
    pub(super) divisible: Vec<usize>,
    pub(super) _memory: Vec<Reservation>,
}

/// What all steps of one computation share.
pub(super) struct Context<'a, M> {
    pub(super) packing: Packing<M>,
    pub(super) coefficients: Coefficients,
    pub(super) budget: &'a Budget,
}

/// Books the memory of a growing number of entries.
pub(super) struct Tally {
    pub(super) memory: Reservation,
    each: Bytes,
    kept: usize,
}

impl Tally {
    pub(super) fn new<M: Packed>(context: &Context<M>) -> Result<Self> {
        let memory = context.budget.reserve(0, "the free resolution")?;
        Ok(Tally { memory, each: context.packing.bytes_of::<Entry<M>>(), kept: 0 })
    }

    /// Books so many more for good.
    pub(super) fn keep(&mut self, count: usize) -> Result<()> {
        self.kept += count;
        self.borrow(0)
    }

    /// Books so many more until the next call, in a list that may double.
    #[inline]
    pub(super) fn borrow(&mut self, count: usize) -> Result<()> {
        self.memory.resize(self.each * (self.kept + 2 * count).next_multiple_of(1 << 10))
    }
}
