//! Listing standard monomials: all of them, or the maximal ones.

use super::visitor::Visitor;
use super::{Corners, Diagram, Rank};
use crate::base::int::subtract_multiple;
use crate::base::simd::vectorized;
use crate::base::work;
use crate::monomial::{Block, Index, Scratch};
use crate::{Budget, Int, Result, Vectors};

/// Is given the two ends of a box, and adds to a list. It is a trait object, so that all lists share one sweep.
type Visit<'a> = Box<dyn FnMut(&[Block<Rank>], &[Block<Rank>], &mut Vectors) -> Result<()> + Send + 'a>;

/// Writes to a list what it keeps of a maximal monomial and its blockers.
type Keep<'a> = &'a (dyn Fn(&[Int], &[usize], &mut Vectors) -> Result<()> + Sync);

/// Adapts a closure with its own output list to a [`Visitor`].
struct Collector<'a> {
    visit: Visit<'a>,
    found: Vectors,
}

impl Visitor for Collector<'_> {
    fn visit(&mut self, low: &[Block<Rank>], high: &[Block<Rank>]) -> Result<()> {
        (self.visit)(low, high, &mut self.found)
    }
}

impl Corners {
    fn collect<'a>(
        &self,
        width: usize,
        visit: &(dyn Fn() -> Result<Visit<'a>> + Sync),
        budget: &Budget,
    ) -> Result<Vectors> {
        let empty = || Vectors::empty(width);
        let mut all = empty();
        for collector in self.sweep(|| Ok(Collector { visit: visit()?, found: empty() }), budget)? {
            all.push(collector.found.entries().iter());
        }
        Ok(all)
    }

    /// The degree of every standard monomial, in no order; variable i has degree `degrees[i]`.
    pub(crate) fn all_degrees(&self, degrees: &[&[Int]], width: usize, budget: &Budget) -> Result<Vectors> {
        let list_box = |low: &[Block<Rank>], high: &[Block<Rank>], found: &mut Vectors| {
            let (low, high): (Vec<&Int>, Vec<&Int>) = (self.values(low).collect(), self.values(high).collect());
            let mut point: Vec<Int> = low.iter().map(|&e| e.clone()).collect();
            let mut degree = vec![Int::ZERO; width];
            point.iter().zip(degrees).for_each(|(e, a)| subtract_multiple(&mut degree, &-e, a));
            let mut ticker = budget.ticker_of(work::times(width, 3 * work::of_product(0)));
            'odometer: loop {
                ticker.tick()?;
                found.push(degree.iter().cloned());
                for (i, exponent) in point.iter_mut().enumerate() {
                    *exponent += 1;
                    degree.iter_mut().zip(degrees[i]).for_each(|(d, a)| *d += a);
                    if *exponent < *high[i] {
                        continue 'odometer;
                    }
                    subtract_multiple(&mut degree, &(high[i] - low[i]), degrees[i]);
                    *exponent = low[i].clone();
                }
                return Ok(());
            }
        };
        self.collect(width, &|| Ok(Box::new(list_box)), budget)
    }

    /// What `keep` writes for each maximal standard monomial, in no order. It gets the monomial and, for each
    /// variable, the place in the basis of a lead that divides the monomial times that variable.
    pub(crate) fn maximal(
        &self,
        width: usize,
        keep: impl Fn(&[Int], &[usize], &mut Vectors) -> Result<()> + Sync,
        budget: &Budget,
    ) -> Result<Vectors> {
        self.keep_maximal(width, &keep, budget)
    }

    fn keep_maximal(&self, width: usize, keep: Keep, budget: &Budget) -> Result<Vectors> {
        let index = &Index::new(self.ranks.clone());
        let visit = || -> Result<Visit> {
            let (mut scratch, mut top, mut blockers) = (index.scratch(), self.ranks.zero_row(), Vec::new());
            let mut memory = budget.reserve(0, "the list of maximal elements")?;
            let mut monomial = Vec::new();
            Ok(Box::new(move |_: &[Block<Rank>], high: &[Block<Rank>], found: &mut Vectors| {
                top.copy_from_slice(high);
                if self.find_blockers(index, &mut top, &mut scratch, &mut blockers) {
                    monomial.clear();
                    monomial.extend(self.values(high).map(|e| e - 1));
                    keep(&monomial, &blockers, found)?;
                    memory.resize((found.bytes() * 4).rounded_up(4096))?;
                }
                Ok(())
            }))
        };
        // What the diagram finds is visited afterwards, so that a slow `keep` does not cost it its turn.
        let by_sweep = |budget: &Budget| self.collect(width, &visit, budget).map(Ok);
        let tops = match self.read(|diagram, budget| diagram.maximal(budget).map(Err), by_sweep, budget)? {
            Ok(found) => return Ok(found),
            Err(tops) => tops,
        };
        let pieces = crate::base::parallel::in_pieces(tops.len(), 4, |range| {
            let (mut visit, mut found, mut high) = (visit()?, Vectors::empty(width), self.ranks.zero_row());
            for top in &tops[range] {
                high.as_flattened_mut()[..top.len()].copy_from_slice(top);
                budget.check().and_then(|()| visit(&high, &high, &mut found))?;
            }
            Ok(found)
        })?;
        Ok(Vectors::from_rows(width, pieces.iter().flatten()))
    }

    /// The maximal standard monomials of a staircase that need not be finite.
    pub(crate) fn socle(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let tops = Diagram::new(self, budget)?.maximal(budget)?.into_iter().filter(|top| !top.contains(&0));
        Ok(tops
            .map(|top| self.exponents.iter().zip(top).map(|(exponents, rank)| &exponents[rank as usize] - 1).collect())
            .collect())
    }

    /// Whether the monomial just below `top` is maximal: a corner blocks it in every variable.
    fn find_blockers(
        &self,
        index: &Index<Rank>,
        top: &mut [Block<Rank>],
        scratch: &mut Scratch<Rank>,
        blockers: &mut Vec<usize>,
    ) -> bool {
        top.as_flattened_mut()[..self.variables()].iter_mut().for_each(|rank| *rank -= 1);
        blockers.clear();
        vectorized(
            #[inline(always)]
            || {
                for variable in 0..self.variables() {
                    top.as_flattened_mut()[variable] += 1;
                    let Some(corner) = index.divisor(top, 0, scratch) else { return false };
                    blockers.push(self.sources[corner]);
                    top.as_flattened_mut()[variable] -= 1;
                }
                true
            },
        )
    }
}
