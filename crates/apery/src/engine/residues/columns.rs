//! The kernels on tables of least elements, in machine words or in big integers.

use std::ops::{Add, Sub};

use crate::base::simd::vectorized;
use crate::base::sorting;
use crate::base::work;
use crate::{Budget, Int, Result};

/// An entry of a table.
pub(super) trait Entry:
    Clone + Ord + Send + Sync + Into<Int> + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
    fn of(number: &Int) -> Self;
    fn residue(&self, modulus: usize) -> usize;
}

impl Entry for i64 {
    fn of(number: &Int) -> Self {
        number.to_i64().expect("the caller chose the type")
    }

    fn residue(&self, modulus: usize) -> usize {
        self.rem_euclid(modulus as i64) as usize
    }
}

impl Entry for Int {
    fn of(number: &Int) -> Self {
        number.clone()
    }

    fn residue(&self, modulus: usize) -> usize {
        self.modulo(&modulus.into()).to_usize().expect("below the modulus")
    }
}

/// Calls `meet` on each entry of `out`, with the entry of `table` + `shift` that has its residue.
#[inline(always)]
pub(super) fn beside<T: Entry, U>(out: &mut [U], table: &[T], shift: &T, meet: impl Fn(&mut U, T)) {
    let turn = shift.residue(table.len());
    let ((low, high), (early, late)) = (out.split_at_mut(turn), table.split_at(table.len() - turn));
    vectorized(
        #[inline(always)]
        || {
            for (own, theirs) in [(low, late), (high, early)] {
                own.iter_mut().zip(theirs).for_each(|(own, entry)| meet(own, entry.clone() + shift));
            }
        },
    );
}

/// A pass over a table of machine words takes a few units of work for each entry, and one of big integers a sum.
fn pass_work(length: usize, entry_bytes: usize) -> work::Work {
    work::times(length, if entry_bytes <= size_of::<u64>() { 4 } else { 2 * work::of_product(0) })
}

/// The table of the union of the `table` + shift; there is at least one.
pub(super) fn shifted<T: Entry>(table: &[T], shifts: &[T], budget: &Budget) -> Result<Vec<T>> {
    let mut out = table.to_vec();
    beside(&mut out, table, &shifts[0], |own, entry| *own = entry);
    for shift in &shifts[1..] {
        budget.spend(pass_work(table.len(), size_of::<T>()))?;
        beside(&mut out, table, shift, |own, entry| *own = entry.min(own.clone()));
    }
    Ok(out)
}

/// The table of the set closed under adding these positive numbers. Each is doubled until that changes nothing.
pub(super) fn closed<T: Entry>(mut table: Vec<T>, steps: &[T], budget: &Budget) -> Result<Vec<T>> {
    let mut before = table.clone();
    for mut step in steps.iter().cloned() {
        loop {
            budget.spend(pass_work(table.len(), size_of::<T>()))?;
            beside(&mut table, &before, &step, |own, entry| *own = entry.min(own.clone()));
            if table == before {
                break;
            }
            before.clone_from(&table);
            step = step.clone() + &step;
        }
    }
    Ok(table)
}

/// The entries that are no entry plus one of `steps`, ascending.
pub(super) fn minimal<T: Entry>(table: &[T], steps: &[T], budget: &Budget) -> Result<Vec<T>> {
    let mut is_reached = vec![false; table.len()];
    for step in steps {
        budget.spend(pass_work(table.len(), size_of::<T>()))?;
        mark(&mut is_reached, table, step);
    }
    let mut found: Vec<T> =
        table.iter().zip(is_reached).filter(|(_, is_reached)| !is_reached).map(|(entry, _)| entry.clone()).collect();
    sorting::sort(&mut found);
    Ok(found)
}

fn mark<T: Entry>(is_reached: &mut [bool], table: &[T], step: &T) {
    let (turn, count) = (step.residue(table.len()), table.len());
    vectorized(
        #[inline(always)]
        || {
            for (own, from) in [(0..turn, count - turn), (turn..count, 0)] {
                let entries = table[own.clone()].iter().zip(&table[from..]);
                is_reached[own]
                    .iter_mut()
                    .zip(entries)
                    .for_each(|(is_reached, (own, lower))| *is_reached |= lower.clone() + step == *own);
            }
        },
    );
}

/// The nonzero entries of a semigroup's Apéry set that are no sums of two others, ascending.
pub(super) fn atoms<T: Entry>(table: &[T], budget: &Budget) -> Result<Vec<T>> {
    /// The first few strike out most entries, a pass each; the others are tested one by one.
    const PASSES: usize = 24;
    let (mut is_reached, mut atoms) = (vec![false; table.len()], Vec::new());
    is_reached[0] = true;
    fn open<'a, T>(table: &'a [T], is_reached: &'a [bool]) -> impl Iterator<Item = &'a T> {
        table.iter().zip(is_reached).filter(|(_, is_reached)| !**is_reached).map(|(entry, _)| entry)
    }
    while let Some(least) = open(table, &is_reached).min().filter(|_| atoms.len() < PASSES).cloned() {
        budget.spend(pass_work(table.len(), size_of::<T>()))?;
        mark(&mut is_reached, table, &least);
        atoms.push((least.residue(table.len()), least));
    }
    let (mut rest, passed): (Vec<&T>, _) = (open(table, &is_reached).collect(), atoms.len());
    sorting::sort_long(&mut rest, &Ord::cmp, budget)?;
    for entry in rest {
        let residue = entry.residue(table.len());
        let other = |r: usize| &table[if r <= residue { residue - r } else { residue + table.len() - r }];
        let mut summands = atoms[passed..].iter().take_while(|(_, a)| a.clone() + a <= *entry);
        if !summands.any(|(r, a)| other(*r).clone() + a == *entry) {
            budget.report("minimal generators", atoms.len(), None)?;
            atoms.push((residue, entry.clone()));
        }
    }
    Ok(atoms.into_iter().map(|(_, atom)| atom).collect())
}
