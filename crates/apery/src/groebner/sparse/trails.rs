//! A criterion on the trails of a pair (Hemmecke and Malkin, *Computing generating sets of lattice ideals*).
//!
//! Suppose that the seeds generate the lattice ideal. If two trails share a variable that is no unit modulo the ideal,
//! their S-pair is a multiple of a binomial of lower degree, which reduces to zero by induction.

use super::leads::Leads;
use super::slots::Slots;
use super::{Entry, Sparse};

/// The bits of a signature.
const BITS: u32 = u64::BITS;

pub(super) struct Trails {
    /// For each slot, whether it is a variable that is known to be no unit.
    is_nonunit: Vec<bool>,
    /// For each binomial, the slots of the nonunits in its trail, modulo [`BITS`].
    signatures: Vec<u64>,
}

impl Trails {
    /// The criterion for seeds that generate the lattice ideal.
    pub(super) fn new(seeds: &[Sparse], slots: &Slots) -> Self {
        Trails { is_nonunit: nonunits(seeds, slots), signatures: Vec::new() }
    }

    /// A criterion that never applies.
    pub(super) fn ignored(slots: &Slots) -> Self {
        Trails { is_nonunit: vec![false; slots.len()], signatures: Vec::new() }
    }

    /// Enters the next binomial.
    pub(super) fn push(&mut self, entries: &[Entry]) {
        let mut signature = 0;
        for &(slot, e) in entries {
            if e < 0 && self.is_nonunit[slot as usize] {
                signature |= 1 << (slot % BITS);
            }
        }
        self.signatures.push(signature);
    }

    /// Whether the trails of two binomials share a nonunit, so that their pair is needless.
    #[inline(always)]
    pub(super) fn meet(&self, leads: &Leads, first: usize, second: usize) -> bool {
        if self.signatures[first] & self.signatures[second] == 0 {
            return false;
        }
        // With a bit for each slot, the signatures are exact.
        if self.is_nonunit.len() <= BITS as usize {
            return true;
        }
        let is_in_second = |slot: u32| leads.rest(second).iter().any(|&(other, e)| other == slot && e < 0);
        leads.rest(first).iter().any(|&(slot, e)| e < 0 && self.is_nonunit[slot as usize] && is_in_second(slot))
    }
}

/// If one side of a generator has only units, so has the other; and that gives all units.
fn nonunits(seeds: &[Sparse], slots: &Slots) -> Vec<bool> {
    let mut is_nonunit: Vec<bool> = (0..slots.len() as u32).map(|slot| slots.is_variable(slot)).collect();
    loop {
        let mut has_changed = false;
        for seed in seeds {
            let in_positive = seed.positive_part().any(|(slot, _)| is_nonunit[slot as usize]);
            let in_negative = seed.negative_part().any(|(slot, _)| is_nonunit[slot as usize]);
            if in_positive != in_negative {
                for (slot, _) in seed.entries() {
                    is_nonunit[slot] = false;
                }
                has_changed = true;
            }
        }
        if !has_changed {
            return is_nonunit;
        }
    }
}
