//! The maps in the bases that are left, with whole coefficients and one list of monomials.

use rustc_hash::FxHashMap;

use super::answer::{FreeResolution, Term};
use super::matrix::{Context, Entry};
use super::packing::Packed;
use super::units::{Fraction, clear_denominator};
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::{Elements, Result, Vectors};

/// What is left of one map once its units are cancelled. The rows have their old numbers.
pub(super) struct Remainder<M> {
    /// The old number of each column.
    pub(super) places: Vec<usize>,
    pub(super) old_rank: usize,
    pub(super) degrees: Elements,
    pub(super) columns: Vec<Fraction<M>>,
    pub(super) _memory: Vec<Reservation>,
}

pub(super) struct Numbering<'a, M> {
    context: &'a Context<'a, M>,
    pub(super) resolution: FreeResolution,
    monomials: FxHashMap<M, usize>,
    /// For each old element of the last module: its new number, and what it was multiplied by.
    rows: Vec<usize>,
    scales: Vec<i64>,
    memory: Reservation,
}

impl<'a, M: Packed> Numbering<'a, M> {
    /// It starts with the polynomial ring, whose one degree is `zero`.
    pub(super) fn new(zero: Elements, context: &'a Context<'a, M>) -> Result<Self> {
        let monomials = Vectors::empty(context.packing.exponents(&M::default()).len());
        Ok(Numbering {
            context,
            resolution: FreeResolution { totals: vec![1], degrees: vec![zero], monomials, maps: Vec::new() },
            monomials: FxHashMap::default(),
            rows: vec![0],
            scales: vec![1],
            memory: context.budget.reserve(0, "the free resolution")?,
        })
    }

    /// Adds the next map.
    pub(super) fn push(&mut self, remainder: Remainder<M>) -> Result<()> {
        let Context { packing, coefficients, budget } = self.context;
        let count: usize = remainder.columns.iter().map(|column| column.entries.len()).sum();
        let earlier: usize = self.resolution.maps.iter().map(Vec::len).sum();
        self.memory.resize(Bytes::of::<Term>() * (earlier + count) + self.resolution.monomials.bytes() * 3)?;
        let mut terms = Vec::with_capacity(count);
        let mut rows = vec![0; remainder.old_rank];
        let mut scales = vec![1; remainder.old_rank];
        let mut ticker = budget.ticker();
        for (column, (mut fraction, &place)) in remainder.columns.into_iter().zip(&remainder.places).enumerate() {
            rows[place] = column;
            scales[place] = clear_denominator(&mut fraction, &self.scales, *coefficients)?;
            fraction.entries.iter_mut().for_each(|entry| entry.row = self.rows[entry.row as usize] as u32);
            fraction.entries.sort_unstable_by(Entry::in_order);
            for Entry { monomial, row, coefficient } in fraction.entries {
                ticker.tick()?;
                let monomial = *self.monomials.entry(monomial).or_insert_with_key(|packed| {
                    self.resolution.monomials.push(packing.exponents(packed));
                    self.resolution.monomials.len() - 1
                });
                terms.push(Term { row: row as usize, column, coefficient: coefficient.into(), monomial });
            }
        }
        self.rows = rows;
        self.scales = scales;
        self.resolution.totals.push(remainder.places.len() as u64);
        self.resolution.degrees.push(remainder.degrees);
        self.resolution.maps.push(terms);
        Ok(())
    }
}
