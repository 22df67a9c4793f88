//! Semigroups with one profile share a cell, which is judged once.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::CensusTable;
use super::judge::{Judge, Leaf, Verdict};
use super::profile::Profile;
use crate::{Int, Result, Value};

struct Cell {
    profile: Profile,
    verdict: Verdict,
    count: u64,
}

/// A key must tell all of a profile that the judge takes.
pub(super) struct Cells<'a, Key> {
    judge: &'a Judge<'a>,
    cells: FxHashMap<Key, Cell>,
    /// The semigroups whose cells leave the verdict open, and which were judged one by one.
    singles: CensusTable,
    row: Vec<Value>,
}

impl<'a, Key: Hash + Eq> Cells<'a, Key> {
    pub(super) fn new(judge: &'a Judge<'a>) -> Self {
        Cells { judge, cells: FxHashMap::default(), singles: CensusTable::default(), row: Vec::new() }
    }

    /// Adds a semigroup if its cell is known and decides, and tells whether it did.
    #[inline(always)]
    pub(super) fn add_by_key(&mut self, key: &Key) -> bool {
        match self.cells.get_mut(key) {
            Some(cell) if cell.verdict != Verdict::Open => {
                cell.count += 1;
                true
            }
            _ => false,
        }
    }

    /// The profile of a semigroup may stand for all those of its cell.
    #[inline(never)]
    pub(super) fn add(&mut self, key: Key, profile: &dyn Fn() -> Profile, leaf: &dyn Leaf) -> Result<()> {
        let cell = match self.cells.entry(key) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let profile = profile();
                new.insert(Cell { profile, verdict: self.judge.verdict(&profile, None, &mut self.row)?, count: 0 })
            }
        };
        cell.count += 1;
        if cell.verdict == Verdict::Open
            && self.judge.verdict(&cell.profile, Some(leaf), &mut self.row)? == Verdict::Counted
        {
            self.singles.add(&self.row, &Int::ONE);
        }
        Ok(())
    }

    pub(super) fn add_to(mut self, table: &mut CensusTable) -> Result<()> {
        table.merge(&self.singles);
        for cell in self.cells.values().filter(|cell| cell.verdict == Verdict::Counted) {
            self.judge.verdict(&cell.profile, None, &mut self.row)?;
            table.add(&self.row, &cell.count.into());
        }
        Ok(())
    }
}
