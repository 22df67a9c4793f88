//! The tree of the coefficients of a reduced basis, for a polytope in which each has a short range.

use super::super::bounds::Polytope;
use super::super::coset::Coset;
use super::super::found::{Exact, Found};
use super::lines::Lines;
use super::relaxation::Relaxation;
use super::tableau::Tableau;
use crate::base::budget::Ticker;
use crate::base::bytes::Bytes;
use crate::base::work;
use crate::{Budget, Int, Result};

/// A program stops early only where its value is so far, in integers, from being of use.
const CLEARLY: f64 = 1e-4;

struct Walk<'a, T> {
    relaxation: &'a Relaxation,
    /// For each coefficient, the tableaux of its least and of its greatest value.
    tableaux: Vec<[Tableau; 2]>,
    /// For each coefficient, the part of each constraint that the later ones give.
    shifts: Vec<Vec<f64>>,
    /// For each coefficient, the integer that one unit stands for.
    units: Vec<f64>,
    coefficients: Vec<i64>,
    lines: Lines<T>,
    ticker: Ticker<'a>,
}

pub(super) fn search(
    polytope: &Polytope,
    coset: &Coset,
    relaxation: &Relaxation,
    found: &mut Found,
    budget: &Budget,
) -> Result<()> {
    let rank = relaxation.rank;
    let _memory = budget.reserve(Bytes::of::<f64>() * rank * (rank + 3) * coset.origin.len(), "the linear programs")?;
    let reach = |j: usize| if j == 0 { 0 } else { (relaxation.size * relaxation.integers_in_a_unit(j)) as i64 + 1 };
    match Lines::in_words(polytope, coset, (0..rank).map(reach)) {
        Some(lines) => Walk::new(relaxation, lines, budget)?.descend(rank - 1, found),
        None => Walk::new(relaxation, Lines::<Int>::new(polytope, coset), budget)?.descend(rank - 1, found),
    }
}

impl<'a, T: Exact> Walk<'a, T> {
    fn new(relaxation: &'a Relaxation, lines: Lines<T>, budget: &'a Budget) -> Result<Self> {
        let rank = relaxation.rank;
        let mut ticker = budget.ticker();
        let mut tableaux = Vec::new();
        for j in 0..rank {
            let tableau = Tableau::new(relaxation, j + 1, j..j + 1, &mut ticker)?;
            tableaux.push([tableau.clone(), tableau]);
        }
        let shifts = vec![vec![0.0; relaxation.constraints()]; rank];
        let units = (0..rank).map(|j| relaxation.integers_in_a_unit(j)).collect();
        Ok(Walk { relaxation, tableaux, shifts, units, coefficients: vec![0; rank], lines, ticker })
    }

    /// Finds the points that have the present coefficients after the `j`-th.
    fn descend(&mut self, j: usize, found: &mut Found) -> Result<()> {
        if j == 0 {
            // In words, the exact ends of a line cost no more than its range does.
            if size_of::<T>() > size_of::<i64>() && self.relaxation.is_short(0) && self.range(0)?.is_none() {
                return Ok(());
            }
            self.ticker.advance(work::times(self.shifts[0].len(), size_of::<T>() as u64))?;
            return self.lines.search(&self.coefficients, found);
        }
        let Some([low, high]) = self.range(j)? else { return Ok(()) };
        // The middle is the likeliest to hold a point, and neighbours have similar programs.
        let middle = (low + high).div_euclid(2);
        for value in (middle..=high).chain((low..middle).rev()) {
            self.coefficients[j] = value;
            let scaled = value as f64 / self.units[j];
            let (earlier, later) = self.shifts.split_at_mut(j);
            for (row, (shift, known)) in earlier[j - 1].iter_mut().zip(&later[0]).enumerate() {
                *shift = known + scaled * self.relaxation.row(row)[j];
            }
            self.descend(j - 1, found)?;
            if found.is_full() {
                break;
            }
        }
        Ok(())
    }

    /// The ends of a range that holds the `j`-th coefficient of each such point, unless there is none.
    fn range(&mut self, j: usize) -> Result<Option<[i64; 2]>> {
        let relaxation = self.relaxation;
        let row = relaxation.constraints();
        let shift = &self.shifts[j];
        let unit = self.units[j];
        let [down, up] = &mut self.tableaux[j];
        let whole = |bound: f64| (bound.min(relaxation.size) * unit).floor();
        let rough_low = -whole(down.bound(relaxation, shift, (row, -1.0)));
        let enough = (rough_low - CLEARLY) / unit;
        let high = up.maximize(relaxation, shift, (row, 1.0), enough, &mut self.ticker)?.map(whole);
        let Some(high) = high.filter(|high| *high >= rough_low) else { return Ok(None) };
        let enough = (-high - CLEARLY) / unit;
        let low = down.maximize(relaxation, shift, (row, -1.0), enough, &mut self.ticker)?.map(|bound| -whole(bound));
        Ok(low.filter(|low| *low <= high).map(|low| [low as i64, high as i64]))
    }
}
