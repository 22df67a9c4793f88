//! A minimal resolution from any graded one, by cancelling the units of its maps.
//!
//! A unit in row j and column e splits off a trivial complex. Both leave their bases, and column e says what j stands for in the
//! other columns. Only constants of one degree change the constants, so they alone decide the pivots. Over Q a column carries a
//! denominator, which is cleared at the end by scaling its basis element.

use std::collections::VecDeque;

use super::coefficients::{Coefficients, gcd};
use super::matrix::{Column, Context, Entry, Matrix, Tally};
use super::packing::Packed;
use crate::base::budget::{Reservation, Ticker};
use crate::base::{parallel, sorting, work};
use crate::{Int, Result};

/// The work of multiplying a term and sorting it in.
const TERM: work::Work = 40;
/// Fewer columns are done before a thread has started.
const GRAIN: usize = 256;

/// A column over a positive denominator.
#[derive(Clone)]
pub(super) struct Fraction<M> {
    pub(super) entries: Column<M>,
    denominator: i64,
}

impl<M> Fraction<M> {
    fn whole(entries: Column<M>) -> Self {
        Fraction { entries, denominator: 1 }
    }

    fn cancel_common_factor(&mut self) {
        if self.denominator > 1 {
            let factor = self.entries.iter().fold(self.denominator, |factor, e| gcd(factor, e.coefficient));
            self.entries.iter_mut().for_each(|e| e.coefficient /= factor);
            self.denominator /= factor;
        }
    }
}

/// Sorts a column by row and monomial, and adds up its like terms.
fn collect<M: Packed>(column: &mut Column<M>, coefficients: Coefficients) -> Result<Column<M>> {
    column.sort_unstable_by(Entry::in_order);
    let mut collected = Vec::new();
    for like in column.chunk_by(|a, b| a.row == b.row && a.monomial == b.monomial) {
        let coefficient = like.iter().try_fold(0, |sum, e| coefficients.sum(sum, e.coefficient))?;
        if coefficient != 0 {
            collected.push(Entry { coefficient, ..like[0].clone() });
        }
    }
    collected.shrink_to_fit();
    Ok(collected)
}

/// What each cancelled row stands for.
struct Rules<'a, M> {
    context: &'a Context<'a, M>,
    by_row: Vec<Option<Fraction<M>>>,
}

impl<'a, M: Packed> Rules<'a, M> {
    fn new(rows: usize, context: &'a Context<'a, M>) -> Self {
        Rules { context, by_row: vec![None; rows] }
    }

    /// `column` with no cancelled row left. A rule has only rows that were cancelled after its own, so this ends.
    fn reduced(&self, mut column: Fraction<M>, tally: &mut Tally, ticker: &mut Ticker) -> Result<Fraction<M>> {
        let Context { packing, coefficients, .. } = self.context;
        let rule = |entry: &Entry<M>| self.by_row[entry.row as usize].as_ref();
        while column.entries.iter().any(|entry| rule(entry).is_some()) {
            let mut common = 1;
            let mut count = 0;
            for entry in &column.entries {
                common = coefficients.common_denominator(common, rule(entry).map_or(1, |rule| rule.denominator))?;
                count += rule(entry).map_or(1, |rule| rule.entries.len());
            }
            tally.borrow(count)?;
            ticker.advance(work::times(count, TERM * M::SLOWNESS))?;
            let mut terms = Vec::with_capacity(count);
            for entry in &column.entries {
                let Some(rule) = rule(entry) else {
                    let coefficient = coefficients.product(entry.coefficient, common)?;
                    terms.push(Entry { coefficient, ..entry.clone() });
                    continue;
                };
                let factor = coefficients.product(entry.coefficient, common / rule.denominator)?;
                for term in &rule.entries {
                    terms.push(Entry {
                        monomial: packing.product(&term.monomial, &entry.monomial)?,
                        row: term.row,
                        coefficient: coefficients.product(term.coefficient, factor)?,
                    });
                }
            }
            column.entries = collect(&mut terms, *coefficients)?;
            column.denominator = coefficients.product(column.denominator, common)?;
            column.cancel_common_factor();
        }
        Ok(column)
    }

    /// Cancels `row` against a reduced column that has a constant there.
    fn add(&mut self, row: u32, mut entries: Column<M>) -> Result<()> {
        let coefficients = self.context.coefficients;
        let pivot = entries.remove(entries.iter().position(|e| e.row == row).expect("the constants have this pivot"));
        let (factor, denominator) = coefficients.reciprocal(pivot.coefficient)?;
        for entry in &mut entries {
            entry.coefficient = coefficients.product(entry.coefficient, -factor)?;
        }
        let mut rule = Fraction { entries, denominator };
        rule.cancel_common_factor();
        self.by_row[row as usize] = Some(rule);
        Ok(())
    }
}

/// A unit that is cancelled.
#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub(super) row: u32,
    pub(super) column: usize,
}

/// A largest set of pivots among the constants of a map. `is_gone` marks the rows that were cancelled as columns of the map
/// before. Short columns come first, since they are copied into the others.
pub(super) fn pivots<M: Packed>(map: &Matrix<M>, is_gone: &[bool], context: &Context<M>) -> Result<Vec<Pivot>> {
    let mut candidates = Vec::new();
    let mut uses = vec![0usize; is_gone.len()];
    for (place, column) in map.columns.iter().enumerate() {
        let live = || column.iter().filter(|e| !is_gone[e.row as usize]);
        live().for_each(|e| uses[e.row as usize] += 1);
        let constants: Column<M> = live().filter(|e| e.monomial.is_constant()).cloned().collect();
        if !constants.is_empty() {
            candidates.push((live().count(), place, constants));
        }
    }
    sorting::sort_by_key(&mut candidates, |candidate| candidate.0);
    let mut rules = Rules::new(is_gone.len(), context);
    let mut tally = Tally::new(context)?;
    let mut ticker = context.budget.ticker();
    let mut pivots = Vec::new();
    // Over Q, a pivot other than ±1 makes the coefficients grow, so it waits until all columns have been tried.
    let mut waiting =
        VecDeque::from_iter(candidates.into_iter().map(|(_, column, constants)| (column, constants, true)));
    while let Some((column, constants, can_wait)) = waiting.pop_front() {
        let entries = rules.reduced(Fraction::whole(constants), &mut tally, &mut ticker)?.entries;
        let Some(best) = entries.iter().min_by_key(|e| (e.coefficient.abs(), uses[e.row as usize])) else { continue };
        tally.keep(entries.len())?;
        if can_wait && best.coefficient.abs() > 1 {
            waiting.push_back((column, entries, false));
        } else {
            pivots.push(Pivot { row: best.row, column });
            rules.add(best.row, entries)?;
        }
    }
    Ok(pivots)
}

/// The columns `kept` of a map, once its `pivots` are cancelled. Each pivot comes with the weight of its degree.
pub(super) fn cancel<M: Packed>(
    map: &Matrix<M>,
    is_gone: &[bool],
    mut pivots: Vec<(Int, Pivot)>,
    kept: &[usize],
    context: &Context<M>,
) -> Result<(Vec<Fraction<M>>, Vec<Reservation>)> {
    let live = |column: usize| {
        Fraction::whole(map.columns[column].iter().filter(|e| !is_gone[e.row as usize]).cloned().collect())
    };
    let mut rules = Rules::new(is_gone.len(), context);
    let mut tally = Tally::new(context)?;
    let mut ticker = context.budget.ticker();
    // The sort is stable, so each degree keeps the order in which its pivots were found.
    sorting::sort_by(&mut pivots, |a, b| a.0.cmp(&b.0));
    for equally_heavy in pivots.chunk_by(|a, b| a.0 == b.0) {
        for (_, pivot) in equally_heavy {
            let column = rules.reduced(live(pivot.column), &mut tally, &mut ticker)?;
            tally.keep(column.entries.len())?;
            rules.add(pivot.row, column.entries)?;
        }
        // Backwards, each rule loses the rows that were cancelled after it.
        for (_, pivot) in equally_heavy.iter().rev().skip(1) {
            let place = pivot.row as usize;
            let has_rule = |entry: &Entry<M>| rules.by_row[entry.row as usize].is_some();
            if let Some(rule) = rules.by_row[place].as_ref().filter(|rule| rule.entries.iter().any(has_rule)) {
                let shorter = rules.reduced(rule.clone(), &mut tally, &mut ticker)?;
                tally.keep(shorter.entries.len().saturating_sub(rule.entries.len()))?;
                rules.by_row[place] = Some(shorter);
            }
        }
    }
    let pieces = parallel::in_pieces(kept.len(), GRAIN, |range| {
        context.budget.report("columns made minimal", range.start, Some(kept.len()))?;
        let mut tally = Tally::new(context)?;
        let mut ticker = context.budget.ticker();
        let mut columns = Vec::new();
        for &column in &kept[range] {
            let reduced = rules.reduced(live(column), &mut tally, &mut ticker)?;
            tally.keep(reduced.entries.len())?;
            columns.push(reduced);
        }
        Ok((columns, tally.memory))
    })?;
    let (columns, memory): (Vec<Vec<Fraction<M>>>, _) = pieces.into_iter().unzip();
    Ok((columns.into_iter().flatten().collect(), memory))
}

/// Makes a column whole, where the basis element of each row has been multiplied by its entry in `scales`. Returns what its own
/// basis element is multiplied by.
pub(super) fn clear_denominator<M>(
    column: &mut Fraction<M>,
    scales: &[i64],
    coefficients: Coefficients,
) -> Result<i64> {
    let common =
        column.entries.iter().try_fold(1, |lcm, e| coefficients.common_denominator(lcm, scales[e.row as usize]))?;
    if common > 1 {
        for entry in &mut column.entries {
            entry.coefficient = coefficients.product(entry.coefficient, common / scales[entry.row as usize])?;
        }
        column.denominator = coefficients.product(column.denominator, common)?;
        column.cancel_common_factor();
    }
    Ok(std::mem::replace(&mut column.denominator, 1))
}
