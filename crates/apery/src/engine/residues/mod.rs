//! A set of integers that is closed under adding some modulus, by its least element in each residue class.
//!
//! A semigroup's table is its Apéry set, and an ideal is a table with other entries.

mod columns;

use columns::Entry;

use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::limits::MAX_LISTED;
use crate::{Budget, Error, Int, Integers, Result};

/// Entries and shifts of at most so many bits are added in machine words, even after doubling past every entry.
const WORD_BITS: usize = 58;

pub(crate) struct Residues {
    entries: Integers,
    _memory: Reservation,
}

/// Evaluates `$body` with the table and the numbers as slices of one type of entry.
macro_rules! in_entries {
    ($residues:expr, $numbers:expr, |$table:ident, $own:ident| $body:expr) => {
        match $residues.words().filter(|_| $numbers.iter().all(|n| n.bits() <= WORD_BITS)) {
            Some($table) => {
                let $own = &$numbers.iter().map(i64::of).collect::<Vec<_>>();
                Integers::from($body)
            }
            None => {
                let ($table, $own) = (&$residues.entries.to_vec()[..], $numbers);
                Integers::from_iter($body)
            }
        }
    };
}

impl Residues {
    /// The number of entries for this modulus, with room for the copies that an operation makes, if they fit.
    pub(crate) fn book(modulus: &Int, largest: &Int, budget: &Budget) -> Result<(usize, Reservation)> {
        let too_long =
            || Error::limit(format!("this needs a table of {} residues, over the limit of 10^9", modulus.brief()));
        let count = modulus.to_usize().filter(|_| *modulus <= MAX_LISTED).ok_or_else(too_long)?;
        let each = if largest.bits() <= WORD_BITS { Bytes(24) } else { (Bytes::of::<Int>() + largest.bytes()) * 4 };
        Ok((count, budget.reserve(each * count, "the table of residues")?))
    }

    pub(crate) fn new(entries: Integers, budget: &Budget) -> Result<Self> {
        let (_, _memory) = Self::book(&entries.len().into(), &entries.at(entries.len() - 1), budget)?;
        Ok(Residues { entries, _memory })
    }

    pub(crate) fn tabulate(modulus: &Int, entry: impl Fn(usize) -> Int, budget: &Budget) -> Result<Self> {
        let count = Self::book(modulus, modulus, budget)?.0;
        Self::new(Integers::tabulate(count, entry, budget)?, budget)
    }

    fn words(&self) -> Option<&[i64]> {
        self.entries
            .as_i64()
            .filter(|words| words.iter().fold(0, |all, word| all | word.unsigned_abs()) >> WORD_BITS == 0)
    }

    pub(crate) fn entries(&self) -> &Integers {
        &self.entries
    }

    pub(crate) fn modulus(&self) -> Int {
        self.entries.len().into()
    }

    /// The least element that is congruent to `number`.
    pub(crate) fn least(&self, number: &Int) -> Int {
        self.entries.at(number
            .to_i64()
            .map_or_else(|| number.residue(self.entries.len()), |word| word.residue(self.entries.len())))
    }

    pub(crate) fn contains(&self, number: &Int) -> bool {
        self.least(number) <= *number
    }

    /// The least integer from which all are elements.
    pub(crate) fn conductor(&self) -> Int {
        self.entries.iter().max().unwrap_or_default() - self.modulus() + 1
    }

    /// The number of its elements that are not in `subset`.
    pub(crate) fn excess_over(&self, subset: &Residues) -> Int {
        subset.entries.iter().zip(self.entries.iter()).map(|(theirs, own)| theirs - own).sum::<Int>() / self.modulus()
    }

    /// The union of its shifts by these numbers, of which there is at least one.
    pub(crate) fn shifted(&self, shifts: &[Int], budget: &Budget) -> Result<Self> {
        Self::new(in_entries!(self, shifts, |table, shifts| columns::shifted(table, shifts, budget)?), budget)
    }

    /// Its sum with the semigroup of these positive numbers.
    pub(crate) fn closed(&self, steps: &[Int], budget: &Budget) -> Result<Self> {
        Self::new(in_entries!(self, steps, |table, steps| columns::closed(table.to_vec(), steps, budget)?), budget)
    }

    /// Its generators as an ideal of the semigroup that the modulus and these `steps` generate, ascending.
    pub(crate) fn generators(&self, steps: &[Int], budget: &Budget) -> Result<Vec<Int>> {
        Ok(in_entries!(self, steps, |table, steps| columns::minimal(table, steps, budget)?).to_vec())
    }

    /// Its minimal generators as a semigroup, ascending.
    pub(crate) fn atoms(&self, budget: &Budget) -> Result<Vec<Int>> {
        let mut atoms: Vec<Int> = match self.words() {
            Some(words) => columns::atoms(words, budget)?.into_iter().map(Int::from).collect(),
            None => columns::atoms(&self.entries.to_vec(), budget)?,
        };
        let modulus = self.modulus();
        if !atoms.iter().any(|a| *a < modulus && self.contains(&(&modulus - a))) {
            atoms.insert(atoms.partition_point(|a| *a < modulus), modulus);
        }
        Ok(atoms)
    }

    /// The entry-wise `choice`: the maximum for an intersection, and the minimum for a union.
    pub(crate) fn zip(&self, other: &Residues, choice: fn(Int, Int) -> Int, budget: &Budget) -> Result<Self> {
        Self::tabulate(&self.modulus(), |r| choice(self.entries.at(r), other.entries.at(r)), budget)
    }

    /// The x for which `frobenius` − x is no element. For an ideal I, that is K − I.
    pub(crate) fn dual(&self, frobenius: &Int, budget: &Budget) -> Result<Self> {
        let (count, top) = (self.entries.len(), frobenius + self.modulus());
        let turn = frobenius.residue(count);
        Self::tabulate(
            &self.modulus(),
            |r| &top - self.entries.at(if r <= turn { turn - r } else { turn + count - r }),
            budget,
        )
    }
}
