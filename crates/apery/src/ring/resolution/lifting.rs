//! The columns of a map, from their leading terms and the map before (Eröcal, Motsak, Schreyer and Steenpaß, *Refined algorithms
//! to compute syzygies*).
//!
//! The columns of the map before are a Gröbner basis, in the order that compares totals and then rows. So the image of a leading
//! term divides to 0, and the quotients complete the column. A term that no lead divides must cancel, so it is dropped at once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::frame::Level;
use super::matrix::{Column, Context, Entry, Matrix, Tally};
use super::packing::Packed;
use crate::Result;
use crate::base::budget::Ticker;
use crate::base::{parallel, work};

/// The work of multiplying a term and looking for its divisor.
const TERM: work::Work = 25;
/// Fewer columns are done before a thread has started.
const GRAIN: usize = 128;

struct Division<'a, M> {
    context: &'a Context<'a, M>,
    /// The module that the new map goes to.
    target: &'a Level<M>,
    /// The map from there on.
    before: &'a Matrix<M>,
    /// The terms that are left, the greatest first: the total, the element whose lead divides it, and the coefficient.
    pending: BinaryHeap<(Reverse<M>, u32, i64)>,
    column: Column<M>,
    tally: Tally,
    ticker: Ticker<'a>,
}

impl<M: Packed> Division<'_, M> {
    /// Adds a term to what is left, if some lead divides it.
    #[inline(always)]
    fn offer(&mut self, monomial: M, row: u32, coefficient: impl FnOnce() -> Result<i64>) -> Result<()> {
        let (packing, target) = (&self.context.packing, self.target);
        if let Some(divisor) = target.leads.first_divisor(target.children_of(row), &monomial, packing) {
            let total = packing.product(&monomial.minus(&target.leads.all[divisor]), &target.totals[divisor])?;
            self.pending.push((Reverse(total), divisor as u32, coefficient()?));
        }
        Ok(())
    }

    /// Adds a term to the column, and the tail of its image to what is left.
    fn push(&mut self, entry: Entry<M>) -> Result<()> {
        let context = self.context;
        let tail = &self.before.columns[entry.row as usize][1..self.before.divisible[entry.row as usize]];
        self.ticker.advance(work::times(tail.len() + 1, TERM * M::SLOWNESS))?;
        for term in tail {
            let monomial = context.packing.product(&term.monomial, &entry.monomial)?;
            self.offer(monomial, term.row, || context.coefficients.product(term.coefficient, entry.coefficient))?;
        }
        self.column.push(entry);
        self.tally.borrow(self.column.len() + self.pending.len())
    }

    /// Finds the column that leads with `lead` times `parent`.
    fn lift(&mut self, lead: &M, parent: u32) -> Result<()> {
        let (coefficients, target) = (self.context.coefficients, self.target);
        let image = self.context.packing.product(lead, &target.leads.all[parent as usize])?;
        self.offer(image, target.parents[parent as usize], || Ok(1))?;
        self.push(Entry { monomial: lead.clone(), row: parent, coefficient: 1 })?;
        while let Some((total, row, mut sum)) = self.pending.pop() {
            while let Some(next) = self.pending.peek().filter(|next| next.0 == total && next.1 == row) {
                sum = coefficients.sum(sum, next.2)?;
                self.pending.pop();
            }
            if sum != 0 {
                let monomial = total.0.minus(&target.totals[row as usize]);
                self.push(Entry { monomial, row, coefficient: coefficients.product(sum, -1)? })?;
            }
        }
        Ok(())
    }

    /// Hands out that column, and the number of its terms in rows where `source` has a lead. No lead divides a multiple of the others.
    fn take(&mut self, source: &Level<M>, vanishing: Option<&M>) -> Result<(Column<M>, usize)> {
        let is_divisible = |entry: &Entry<M>| !source.children_of(entry.row).is_empty();
        if let Some(fields) = vanishing {
            let is_needed_later = |entry: &Entry<M>| entry.monomial.and(fields).is_constant() && is_divisible(entry);
            self.column.retain(|entry| is_needed_later(entry) || entry.monomial.is_constant());
        }
        self.tally.keep(self.column.len())?;
        let mut column = Vec::with_capacity(self.column.len());
        column.extend(self.column.extract_if(.., |entry| is_divisible(entry)));
        let divisible = column.len();
        column.append(&mut self.column);
        Ok((column, divisible))
    }
}

/// The map from `source` to `target`. `before` is the map from `target` on. With the `vanishing` fields of `source`, it keeps
/// only the constants and the terms that the constants of later maps depend on.
pub(super) fn lift<M: Packed>(
    source: &Level<M>,
    target: &Level<M>,
    before: &Matrix<M>,
    vanishing: Option<&M>,
    context: &Context<M>,
) -> Result<Matrix<M>> {
    let pieces = parallel::in_pieces(source.len(), GRAIN, |range| {
        context.budget.report("syzygies lifted", range.start, Some(source.len()))?;
        let mut division = Division {
            context,
            target,
            before,
            pending: BinaryHeap::new(),
            column: Vec::new(),
            tally: Tally::new(context)?,
            ticker: context.budget.ticker(),
        };
        let mut columns = Vec::with_capacity(range.len());
        for element in range {
            division.lift(&source.leads.all[element], source.parents[element])?;
            columns.push(division.take(source, vanishing)?);
        }
        Ok((columns, division.tally.memory))
    })?;
    let (pieces, _memory): (Vec<Vec<_>>, _) = pieces.into_iter().unzip();
    let (columns, divisible) = pieces.into_iter().flatten().unzip();
    Ok(Matrix { columns, divisible, _memory })
}
