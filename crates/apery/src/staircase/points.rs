//! Listing standard monomials: all of them, or the maximal ones.

use super::maximal::{Blockers, Walls};
use super::visitor::{Cuboid, Visitor};
use super::{Corners, Diagram};
use crate::base::int::subtract_multiple;
use crate::base::work;
use crate::{Budget, Int, Result, Vectors};

/// Is given a box, and adds to a list. It is a trait object, so that all lists share one sweep.
type Visit<'a> = Box<dyn FnMut(&Cuboid, &mut Vectors) -> Result<()> + Send + 'a>;

/// Writes to a list what it keeps of a maximal monomial and its blockers.
type Keep<'a> = &'a (dyn Fn(&[Int], &[usize], &mut Vectors) -> Result<()> + Sync);

/// Adapts a closure with its own output list to a [`Visitor`].
struct Collector<'a> {
    visit: Visit<'a>,
    found: Vectors,
}

impl Visitor for Collector<'_> {
    const NEEDS_WALLS: bool = true;

    fn visit(&mut self, cuboid: &Cuboid) -> Result<()> {
        (self.visit)(cuboid, &mut self.found)
    }
}

/// Is given a maximal monomial and its blockers.
pub(crate) type Test<'a> = &'a (dyn Fn(&[Int], &[usize]) -> Result<bool> + Sync);

struct Counter<'a> {
    corners: &'a Corners,
    search: Blockers<'a>,
    sure: &'a [bool],
    test: Test<'a>,
    count: u64,
}

impl Visitor for Counter<'_> {
    const NEEDS_WALLS: bool = true;

    fn work(&self) -> work::Work {
        100
    }

    fn visit(&mut self, cuboid: &Cuboid) -> Result<()> {
        if !self.search.find(cuboid) {
            return Ok(());
        }
        let passes = self.search.sources().all(|blocker| self.sure[blocker]) || {
            let monomial: Vec<Int> = self.corners.values(&cuboid.high).map(|e| e - 1).collect();
            (self.test)(&monomial, &Vec::from_iter(self.search.sources()))?
        };
        self.count += u64::from(passes);
        Ok(())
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
        let list_box = |Cuboid { low, high, .. }: &Cuboid, found: &mut Vectors| {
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
        let walls = &Walls::new(self);
        let visit = || -> Result<Visit> {
            let mut search = walls.blockers();
            let mut memory = budget.reserve(0, "the list of maximal elements")?;
            let (mut monomial, mut blockers) = (Vec::new(), Vec::new());
            Ok(Box::new(move |cuboid: &Cuboid, found: &mut Vectors| {
                if search.find(cuboid) {
                    monomial.clear();
                    monomial.extend(self.values(&cuboid.high).map(|e| e - 1));
                    blockers.clear();
                    blockers.extend(search.sources());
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
            let (mut visit, mut found, mut cuboid) = (visit()?, Vectors::empty(width), Cuboid::like(&self.ranks));
            for top in &tops[range] {
                cuboid.high.as_flattened_mut()[..top.len()].copy_from_slice(top);
                budget.check().and_then(|()| visit(&cuboid, &mut found))?;
            }
            Ok(found)
        })?;
        Ok(Vectors::from_rows(width, pieces.iter().flatten()))
    }

    /// How many maximal standard monomials pass `test`. One whose blockers are all `sure` passes untested.
    pub(crate) fn count_maximal(&self, sure: &[bool], test: Test, budget: &Budget) -> Result<Int> {
        let walls = Walls::new(self);
        let counter = || Ok(Counter { corners: self, search: walls.blockers(), sure, test, count: 0 });
        let by_sweep = |budget: &Budget| Ok(self.sweep(counter, budget)?.iter().map(|own| Int::from(own.count)).sum());
        let by_diagram = |diagram: &Diagram, budget: &Budget| {
            let tops = diagram.maximal(budget)?;
            let counts = crate::base::parallel::in_pieces(tops.len(), 4, |range| {
                let (mut counter, mut cuboid) = (counter()?, Cuboid::like(&self.ranks));
                for top in &tops[range] {
                    cuboid.high.as_flattened_mut()[..top.len()].copy_from_slice(top);
                    budget.without_turns().check().and_then(|()| counter.visit(&cuboid))?;
                }
                Ok(Int::from(counter.count))
            })?;
            Ok(counts.into_iter().sum())
        };
        self.read(by_diagram, by_sweep, budget)
    }

    /// The maximal standard monomials of a staircase that need not be finite.
    pub(crate) fn socle(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let tops = Diagram::new(self, budget)?.maximal(budget)?.into_iter().filter(|top| !top.contains(&0));
        Ok(tops
            .map(|top| self.exponents.iter().zip(top).map(|(exponents, rank)| &exponents[rank as usize] - 1).collect())
            .collect())
    }
}
