//! A list of monomials, with the gcd of each run of 16, of 256, and so on. A search passes over a run whose gcd shows that it has
//! nothing to add, so a long chain of corners costs no more than its logarithm.

use std::ops::Range;

use super::packing::{Packed, Packing};

const RUN_BITS: usize = 4;
/// A shorter range is scanned.
const SEARCHED_FROM: usize = 64;

pub(super) struct Leads<M> {
    pub(super) all: Vec<M>,
    /// For ever longer runs.
    gcds: Vec<Vec<M>>,
}

impl<M: Packed> Leads<M> {
    pub(super) fn new(all: Vec<M>, packing: &Packing<M>) -> Self {
        let gcd = |run: &[M]| run.iter().fold(run[0].clone(), |gcd, next| gcd.minus(&packing.colon(&gcd, next)));
        let mut gcds: Vec<Vec<M>> = Vec::new();
        loop {
            let shorter = gcds.last().unwrap_or(&all);
            if shorter.len() <= 1 << RUN_BITS {
                return Leads { all, gcds };
            }
            gcds.push(shorter.chunks(1 << RUN_BITS).map(gcd).collect());
        }
    }

    /// The longest run around `place` whose gcd `is_hopeless`, of those that start or end at `edge`.
    fn run_to_skip(&self, place: usize, edge: usize, is_hopeless: impl Fn(&M) -> bool) -> Option<Range<usize>> {
        let tiers = (edge.trailing_zeros() as usize / RUN_BITS).min(self.gcds.len());
        let tier = (1..=tiers).rev().find(|&tier| is_hopeless(&self.gcds[tier - 1][place >> (tier * RUN_BITS)]))?;
        let length = 1 << (tier * RUN_BITS);
        Some(place / length * length..(place / length + 1) * length)
    }

    /// The first place in `range` whose monomial divides `monomial`.
    #[inline(always)]
    pub(super) fn first_divisor(&self, range: Range<usize>, monomial: &M, packing: &Packing<M>) -> Option<usize> {
        let divides = |lead: &M| packing.divides(lead, monomial);
        if range.len() < SEARCHED_FROM {
            return self.all[range.clone()].iter().position(divides).map(|place| range.start + place);
        }
        let mut place = range.start;
        while place < range.end {
            match self.run_to_skip(place, place, |gcd| !divides(gcd)) {
                Some(run) => place = run.end,
                None if divides(&self.all[place]) => return Some(place),
                None => place += 1,
            }
        }
        None
    }

    /// The minimal generators, ascending, of the monomials in `range` : the one after them.
    pub(super) fn colon_ideal(&self, range: Range<usize>, packing: &Packing<M>) -> Vec<M> {
        let quotient = |earlier: &M| packing.colon(earlier, &self.all[range.end]);
        let mut minimal: Vec<M> = Vec::new();
        let mut end = range.end;
        while end > range.start {
            let is_known = |monomial: &M| minimal.iter().any(|known| packing.divides(known, monomial));
            if range.len() >= SEARCHED_FROM
                && let Some(run) = self.run_to_skip(end - 1, end, |gcd| is_known(&quotient(gcd)))
            {
                end = run.start;
                continue;
            }
            end -= 1;
            let next = quotient(&self.all[end]);
            if !is_known(&next) {
                minimal.retain(|known| !packing.divides(&next, known));
                minimal.push(next);
            }
        }
        minimal.sort_unstable();
        minimal
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Int;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(30))]

        #[test]
        fn a_search_finds_what_a_scan_does(points in prop::collection::vec([0..40i64, 0..40, 0..9], 2..900), start in 0..100usize) {
            let packing = Packing::<u128>::new(&[0, 1, 2], 8);
            let mut all = Vec::from_iter(points.iter().map(|&[a, b, c]| packing.pack(&[a, b, 80 - a - b + c].map(Int::from)).unwrap()));
            all.sort_unstable();
            let leads = Leads::new(all.clone(), &packing);
            for end in (start..all.len()).step_by(37) {
                let divisor = (start..all.len()).find(|&place| packing.divides(&all[place], &all[end]));
                prop_assert_eq!(leads.first_divisor(start..all.len(), &all[end], &packing), divisor);
                let quotients = crate::base::sorting::distinct(all[start..end].iter().map(|lead| packing.colon(lead, &all[end])));
                let is_minimal = |own: &&u128| quotients.iter().filter(|other| packing.divides(other, own)).count() == 1;
                prop_assert_eq!(leads.colon_ideal(start..end, &packing), Vec::from_iter(quotients.iter().filter(is_minimal).copied()));
            }
        }
    }
}
