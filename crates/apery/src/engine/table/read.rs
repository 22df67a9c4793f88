//! What passes over a finished table give: sums, maximal elements and lists.

use std::ops::Range;

use super::BYTES_FOR_A_UNIT_OF_WORK;
use super::cell::Cell;
use super::step::{Step, split};
use super::{Table, with_cells};
use crate::base::bytes::Bytes;
use crate::base::parallel::{each, in_pieces, map, pieces};
use crate::base::simd::vectorized_for;
use crate::base::work;
use crate::{Budget, Int, Integers, Result};

/// Cells that stay in the first-level cache while several generators are tried on them.
const BLOCK: usize = 1 << 13;

pub(super) fn blocks(residues: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    residues.clone().step_by(BLOCK).map(move |start| start..residues.end.min(start + BLOCK))
}

/// The largest Apéry element and the sum of the levels, unless a cell is saturated.
pub(super) fn largest_and_level_sum<T: Cell>(cells: &[T], budget: &Budget) -> Result<Option<(Int, Int)>> {
    let pieces = in_pieces(cells.len(), 1 << 21, |residues| {
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                let (mut highest, mut sum) = ((cells[0].clone(), 0), Int::ZERO);
                for block in blocks(residues) {
                    budget.check()?;
                    let top = cells[block.clone()].iter().fold(cells[0].clone(), |top, cell| top.max(cell.clone()));
                    if top == T::UNREACHED {
                        return Ok(None);
                    }
                    sum += T::total(&cells[block.clone()]);
                    highest = highest.max((top, block.end));
                }
                Ok(Some((highest, sum)))
            },
        )
    })?;
    let Some(pieces) = pieces.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
    let (top, end) = pieces.iter().map(|(highest, _)| highest).max().expect("there is a piece");
    let residue = cells[..*end].iter().rposition(|cell| cell == top).expect("the maximum is attained");
    Ok(Some((top.level() * Int::from(cells.len()) + Int::from(residue), pieces.iter().map(|(_, sum)| sum).sum())))
}

/// The residues of the w with no w + a in the Apéry set.
fn maximal_residues<T: Cell>(cells: &[T], generators: &[Int], budget: &Budget) -> Result<Vec<Vec<usize>>> {
    let steps: Vec<Step<T>> = generators.iter().map(|a| Step::new(a, cells.len())).collect();
    in_pieces(cells.len(), (1 << 23) / (steps.len() + 1), |residues| {
        let (mut found, mut memory) = (Vec::new(), budget.reserve(0, "the list of maximal elements")?);
        let mut covered = vec![0u8; BLOCK.min(cells.len())];
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                for block in blocks(residues) {
                    budget.spend(work::times(block.len(), steps.len() as work::Work) / BYTES_FOR_A_UNIT_OF_WORK)?;
                    covered.fill(0);
                    for step in &steps {
                        for (part, target, rise) in step.images(block.clone()) {
                            let pairs = cells[part.clone()].iter().zip(&cells[target..]);
                            for (covered, (from, to)) in covered[part.start - block.start..].iter_mut().zip(pairs) {
                                *covered |= u8::from(from.plus(rise) == *to);
                            }
                        }
                    }
                    // Branch-free: about one residue in ten is maximal, at unpredictable places.
                    let mut count = found.len();
                    found.resize(count + block.len(), 0);
                    for (residue, &covered) in block.zip(&covered) {
                        found[count] = residue;
                        count += usize::from(covered == 0);
                    }
                    found.truncate(count);
                    memory.resize(Bytes::of_slice(&found) * 3)?;
                }
                Ok(found)
            },
        )
    })
}

impl Table {
    /// The sum of the Apéry elements.
    pub(crate) fn sum(&self) -> Int {
        let modulus = Int::from(self.modulus);
        &self.level_sum * &modulus + (&modulus - 1) * modulus / 2
    }

    /// The sum of their squares.
    pub(crate) fn sum_of_squares(&self, budget: &Budget) -> Result<Int> {
        let squares = |block: Range<usize>| budget.check().map(|()| block.map(|r| self.element(r).pow(2)).sum::<Int>());
        Ok(in_pieces(self.modulus, 1 << 16, |residues| blocks(residues).map(squares).sum::<Result<Int>>())?
            .into_iter()
            .sum())
    }

    /// The Apéry elements that are maximal under ≤_S, ascending.
    pub(crate) fn maximal(&self, budget: &Budget) -> Result<Integers> {
        let pieces = with_cells!(self, cells => maximal_residues(cells, &self.essential, budget))?;
        self.ascending(&Vec::from_iter(pieces.iter().map(|piece| piece.iter().copied())), budget)
    }

    /// The Apéry elements whose residues `is_wanted`, ascending.
    pub(crate) fn ascending_where(
        &self,
        is_wanted: impl Fn(usize) -> bool + Copy + Sync,
        budget: &Budget,
    ) -> Result<Integers> {
        let pieces = pieces(self.modulus, 1 << 20).into_iter().map(|piece| piece.filter(move |&r| is_wanted(r)));
        self.ascending(&pieces.collect::<Vec<_>>(), budget)
    }

    /// The Apéry elements with these residues, which ascend, sorted by size.
    fn ascending(&self, pieces: &[impl Iterator<Item = usize> + Clone + Sync], budget: &Budget) -> Result<Integers> {
        let top = self.largest.to_i64().and_then(|largest| usize::try_from(largest / self.modulus as i64).ok());
        let Some(top) = top.filter(|&top| top.saturating_mul(pieces.len()) <= self.modulus / 4) else {
            let mut ticker = budget.ticker();
            let elements = pieces.iter().cloned().flatten().map(|r| ticker.tick().map(|()| self.element(r)));
            return elements.collect::<Result<Integers>>()?.sorted_within(budget);
        };
        // A counting sort by level, in which each piece has its own stretch of each level.
        let counts = map(pieces, 1, |piece| {
            let mut counts = vec![0; top + 1];
            with_cells!(self, cells => piece.clone().for_each(|residue| counts[cells[residue].word() as usize] += 1));
            budget.check().map(|()| counts)
        })?;
        let mut sorted = vec![0; counts.iter().flatten().sum()];
        let (mut rest, mut shares) = (&mut sorted[..], Vec::from_iter(pieces.iter().map(|piece| (piece, Vec::new()))));
        for level in 0..=top {
            for ((_, stretches), counts) in shares.iter_mut().zip(&counts) {
                stretches.extend(rest.split_off_mut(..counts[level]).map(<[i64]>::iter_mut));
            }
        }
        each(shares, |(piece, mut stretches)| {
            with_cells!(self, cells => for residue in piece.clone() {
                let level = cells[residue].word() as usize;
                *stretches[level].next().expect("it was counted") = level as i64 * self.modulus as i64 + residue as i64;
            });
            budget.check()
        })?;
        Ok(sorted.into())
    }

    /// The greatest and the total length of the Apéry elements, each by its longest or its shortest factorization.
    pub(crate) fn lengths(&self, generators: &[Int], longest: bool, budget: &Budget) -> Result<(Int, Int)> {
        let _memory =
            budget.reserve((Bytes(8) + Integers::entry_bytes(&self.largest)) * self.modulus, "the table of lengths")?;
        let (mut lengths, mut ticker) = (vec![0usize; self.modulus], budget.ticker());
        with_cells!(self, cells => {
            let steps: Vec<_> = generators.iter().map(|a| Step::new(a, self.modulus)).collect();
            for element in self.ascending_where(|_| true, budget)?.iter() {
                ticker.tick()?;
                let residue = split(&element, self.modulus).1;
                for (next, rise) in steps.iter().map(|step| step.from(residue)) {
                    let length = lengths[residue] + 1;
                    if cells[residue].plus(rise) == cells[next] && (lengths[next] == 0 || (length > lengths[next]) == longest) {
                        lengths[next] = length;
                    }
                }
            }
        });
        Ok((
            lengths.iter().copied().max().unwrap_or(0).into(),
            lengths.iter().map(|&length| length as u128).sum::<u128>().into(),
        ))
    }

    /// The largest element of the semigroup that is at most `number`, which is ≥ 0.
    pub(crate) fn element_at_most(&self, number: &Int, budget: &Budget) -> Result<Int> {
        let (mut element, mut ticker) = (number.clone(), budget.ticker());
        while self.least_congruent(&element) > element {
            ticker.tick()?;
            element -= 1;
        }
        Ok(element)
    }
}
