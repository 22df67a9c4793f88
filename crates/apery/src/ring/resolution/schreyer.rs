//! A minimal free resolution from a Gröbner basis under revlex: its frame is lifted, and then its units are cancelled.

use super::answer::FreeResolution;
use super::coefficients::Coefficients;
use super::degrees::Degrees;
use super::frame::{Level, frame, vanishing_fields};
use super::lifting::lift;
use super::matrix::{Column, Context, Entry, Matrix};
use super::numbering::{Numbering, Remainder};
use super::packing::{Packed, Packing};
use super::units::{Pivot, cancel, pivots};
use crate::base::int::dot;
use crate::base::{parallel, sorting};
use crate::groebner::Toric;
use crate::{Binomial, Budget, Elements, Int, Result, Vectors};

/// With fewer basis elements in all, the maps are done before a thread has started.
const THREADS_FROM: usize = 1000;

/// For each degree, the number of basis elements at each index.
type Ranks = Vec<(Vec<Int>, Vec<u64>)>;
/// Makes elements of the semigroup from their coordinates.
type AsElements<'a> = &'a (dyn Fn(Vec<Vec<Int>>) -> Elements + Sync);

pub(crate) struct Schreyer<'a> {
    pub(crate) toric: &'a Toric,
    /// Reduced.
    pub(crate) basis: &'a Vectors,
    /// Those of its order, the least first.
    pub(crate) variables: Vec<usize>,
    pub(crate) characteristic: u64,
    pub(crate) budget: &'a Budget,
}

impl Schreyer<'_> {
    pub(crate) fn resolution(&self, as_elements: AsElements) -> Result<FreeResolution> {
        self.in_any_width(
            |context| self.lifted(None, context)?.minimal(self.toric.degrees(), as_elements, context),
            |context| self.lifted(None, context)?.minimal(self.toric.degrees(), as_elements, context),
        )
    }

    /// The Betti numbers from `first_index` on, for which the pivots need only be found.
    pub(crate) fn ranks(&self, first_index: usize) -> Result<Ranks> {
        self.in_any_width(
            |context| Ok(self.lifted(Some(first_index), context)?.ranks(first_index)),
            |context| Ok(self.lifted(Some(first_index), context)?.ranks(first_index)),
        )
    }

    /// Tries monomials in 128 bits, and then in fields that no exponent can outgrow.
    fn in_any_width<R>(
        &self,
        narrow: impl FnOnce(&Context<u128>) -> Result<R>,
        wide: impl FnOnce(&Context<Int>) -> Result<R>,
    ) -> Result<R> {
        let Schreyer { toric, basis, variables, budget, .. } = self;
        let coefficients = Coefficients::new(self.characteristic);
        if let Some(bits) = (128 / variables.len()).checked_sub(1) {
            match narrow(&Context { packing: Packing::new(variables, bits), coefficients, budget }) {
                Err(error) if error.is_refusal() => {}
                outcome => return outcome,
            }
        }
        // No monomial is heavier than the least common multiple of the leads.
        let largest = |v: usize| (0..basis.len()).map(|i| basis.entry(i, v)).fold(Int::ONE, Int::max);
        let top = dot(&Vec::from_iter((0..variables.len()).map(largest)), toric.degrees());
        let bits = toric.degrees().iter().map(|degree| (&top / degree).bits()).max().unwrap_or(0);
        wide(&Context { packing: Packing::new(variables, bits), coefficients, budget })
    }

    /// The basis, by ascending lead.
    fn first_map<M: Packed>(&self, context: &Context<M>) -> Result<Vec<Column<M>>> {
        let Context { packing, coefficients, .. } = context;
        let mut columns = Vec::new();
        for Binomial { lead, trail } in self.basis.iter().map(Binomial::of_vector) {
            columns.push(vec![
                Entry { monomial: packing.pack(&lead)?, row: 0, coefficient: 1 },
                Entry { monomial: packing.pack(&trail)?, row: 0, coefficient: coefficients.of(-1)? },
            ]);
        }
        sorting::sort_by(&mut columns, |a, b| a[0].monomial.cmp(&b[0].monomial));
        Ok(columns)
    }

    /// If only the `ranks_from` some index on are wanted, it stops after the last map that can change one.
    fn lifted<M: Packed>(&self, ranks_from: Option<usize>, context: &Context<M>) -> Result<Lifted<M>> {
        let Context { packing, budget, .. } = context;
        let mut columns = self.first_map(context)?;
        let levels = frame(columns.iter().map(|column| column[0].monomial.clone()).collect(), packing, budget)?;
        let is_large = levels.iter().map(Level::len).sum::<usize>() >= THREADS_FROM;
        let degrees = Degrees::new(self.toric, &levels, packing, budget)?;
        let matters = |&index: &usize| ranks_from.is_none_or(|first| index >= first && degrees.recur_at(index));
        let last = (1..levels.len()).rfind(matters).unwrap_or(0);
        let vanishing = if ranks_from.is_some() { vanishing_fields(&levels, packing) } else { Vec::new() };
        if let Some(fields) = vanishing.get(1) {
            columns.iter_mut().for_each(|column| column.retain(|entry| entry.monomial.and(fields).is_constant()));
        }
        let mut maps = vec![Matrix { divisible: columns.iter().map(Vec::len).collect(), columns, _memory: Vec::new() }];
        parallel::in_pool(is_large, || -> Result<()> {
            for index in 2..=last {
                maps.push(lift(&levels[index], &levels[index - 1], &maps[index - 2], vanishing.get(index), context)?);
            }
            Ok(())
        })?;
        let mut fates: Vec<Vec<Fate>> = levels.iter().map(|level| vec![Fate::Kept; level.len()]).collect();
        let mut with_pivots = Vec::new();
        for (index, map) in maps.into_iter().enumerate().take(last) {
            let found = pivots(&map, &are_columns(&fates[index]), context)?;
            for pivot in &found {
                fates[index][pivot.row as usize] = Fate::Row;
                fates[index + 1][pivot.column] = Fate::Column;
            }
            with_pivots.push((map, found));
        }
        Ok(Lifted { degrees, fates, maps: with_pivots, is_large, levels })
    }
}

/// A basis element stays, or is cancelled as the row or as the column of a pivot.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Kept,
    Row,
    Column,
}

fn are_columns(fates: &[Fate]) -> Vec<bool> {
    fates.iter().map(|fate| *fate == Fate::Column).collect()
}

fn kept(fates: &[Fate]) -> impl Iterator<Item = usize> {
    (0..fates.len()).filter(|&element| fates[element] == Fate::Kept)
}

/// A free resolution that need not be minimal.
struct Lifted<M> {
    levels: Vec<Level<M>>,
    degrees: Degrees,
    fates: Vec<Vec<Fate>>,
    /// At place i, the map from module i + 1 to module i.
    maps: Vec<(Matrix<M>, Vec<Pivot>)>,
    is_large: bool,
}

impl<M: Packed> Lifted<M> {
    fn ranks(&self, first_index: usize) -> Ranks {
        let mut summands = Vec::new();
        for (index, (fates, degrees)) in self.fates.iter().zip(&self.degrees.packed).enumerate().skip(first_index) {
            summands.extend(kept(fates).map(|element| (degrees[element].to_i64(), &degrees[element], index)));
        }
        // Words are the quicker to compare.
        summands.sort_unstable_by(|a, b| a.0.zip(b.0).map_or_else(|| a.1.cmp(b.1), |(a, b)| a.cmp(&b)));
        let count = |alike: &[(Option<i64>, &Int, usize)]| {
            let mut ranks = vec![0; alike.iter().map(|summand| summand.2 + 1).max().unwrap_or(0)];
            alike.iter().for_each(|summand| ranks[summand.2] += 1);
            (self.degrees.unpack(alike[0].1), ranks)
        };
        summands.chunk_by(|a, b| a.1 == b.1).map(count).collect()
    }

    /// `weights` are those of the variables under a positive grading.
    fn minimal(self, weights: &[Int], as_elements: AsElements, context: &Context<M>) -> Result<FreeResolution> {
        let Lifted { levels, degrees, fates, maps, is_large } = self;
        let job = |(index, (map, found)): (usize, (Matrix<M>, Vec<Pivot>))| {
            let weight = |column: usize| dot(&context.packing.exponents(&levels[index + 1].totals[column]), weights);
            let weighed = found.into_iter().map(|pivot| (weight(pivot.column), pivot)).collect();
            let own = &degrees.packed[index + 1];
            let mut places = Vec::from_iter(kept(&fates[index + 1]));
            sorting::sort_by(&mut places, |&a, &b| own[a].cmp(&own[b]));
            let (columns, _memory) = cancel(&map, &are_columns(&fates[index]), weighed, &places, context)?;
            let degrees = as_elements(places.iter().map(|&element| degrees.unpack(&own[element])).collect());
            Ok(Remainder { places, old_rank: map.columns.len(), degrees, columns, _memory })
        };
        let jobs = Vec::from_iter(maps.into_iter().enumerate());
        let remainders =
            if is_large { parallel::each(jobs, job)? } else { jobs.into_iter().map(job).collect::<Result<_>>()? };
        let mut numbering = Numbering::new(as_elements(vec![degrees.unpack(&Int::ZERO)]), context)?;
        for remainder in remainders.into_iter().filter(|remainder| !remainder.places.is_empty()) {
            numbering.push(remainder)?;
        }
        Ok(numbering.resolution)
    }
}
