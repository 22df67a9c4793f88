//! Binomials by their leads: divisors, multiples, and the pairs that Buchberger's criterion needs.
//!
//! A lead u is paired with an earlier lead v only if v / gcd(u, v) is a minimal generator of the colon ideal, and the
//! two are not coprime. The degree of that quotient is |v| − |gcd(u, v)|, and is computed for all v at once, one
//! binary digit to a bitset. By ascending degree, each quotient that is left is minimal, and rules out its multiples.

use super::divisors::Divisors;
use super::work::Work;
use super::{Entry, Outcome, Stop};
use crate::monomial::{Chunk, Places, Thresholds};

/// The binary digits of a lead's degree.
const DIGITS: usize = 9;
/// The most exponents, for each variable on average, that are worth a bitset each.
const EXPONENTS: usize = 64;

pub(super) struct Leads {
    /// Each binomial: the entries of its lead, ascending, and then its other entries.
    entries: Vec<Entry>,
    /// Where each starts, where its lead ends, and where it ends.
    bounds: Vec<[u32; 3]>,
    divisors: Divisors,
    thresholds: Thresholds,
    degrees: [Places; DIGITS],
    digits: usize,
    pub(super) alive: Places,
    width: usize,
}

/// One thread's working space.
pub(super) struct Scratch<'a> {
    pub(super) work: Work,
    pending: Vec<u32>,
    candidates: Places,
    degrees: Vec<[Chunk; DIGITS]>,
    sets: Vec<&'a [Chunk]>,
}

impl Leads {
    pub(super) fn new(width: usize) -> Self {
        let (entries, bounds, degrees, alive) = Default::default();
        Leads {
            entries,
            bounds,
            divisors: Divisors::new(),
            thresholds: Thresholds::new(width),
            degrees,
            digits: 1,
            alive,
            width,
        }
    }

    pub(super) fn scratch<'a>(&self) -> Scratch<'a> {
        let (pending, candidates, degrees, sets) = Default::default();
        Scratch { work: Work::new(self.width), pending, candidates, degrees, sets }
    }

    pub(super) fn len(&self) -> usize {
        self.bounds.len()
    }

    pub(super) fn bytes(&self) -> usize {
        2 * size_of_val(&self.entries[..]) + self.divisors.bytes() + self.len() * (64 + self.thresholds.len() / 4)
    }

    #[inline(always)]
    pub(super) fn vector(&self, id: usize) -> &[Entry] {
        &self.entries[self.bounds[id][0] as usize..self.bounds[id][2] as usize]
    }

    #[inline(always)]
    pub(super) fn lead(&self, id: usize) -> &[Entry] {
        &self.entries[self.bounds[id][0] as usize..self.bounds[id][1] as usize]
    }

    /// The entries outside the lead.
    #[inline(always)]
    pub(super) fn rest(&self, id: usize) -> &[Entry] {
        &self.entries[self.bounds[id][1] as usize..self.bounds[id][2] as usize]
    }

    /// Adds a vector whose entries ascend. Its lead is the positive part in the coordinates that are variables.
    pub(super) fn push(&mut self, vector: &[Entry], is_variable: impl Fn(u32) -> bool) -> Outcome<()> {
        let (id, start) = (self.len(), self.entries.len());
        let in_lead = |entry: &&Entry| entry.1 > 0 && is_variable(entry.0);
        let degree: usize = vector.iter().filter(in_lead).map(|entry| entry.1 as usize).sum();
        if degree >= 1 << DIGITS || self.thresholds.len() > EXPONENTS * self.width || start >= 1 << 31 {
            return Err(Stop::Overflow);
        }
        self.entries.extend(vector.iter().filter(in_lead));
        let middle = self.entries.len();
        self.entries.extend(vector.iter().filter(|entry| !in_lead(entry)));
        self.bounds.push([start, middle, self.entries.len()].map(|bound| bound as u32));
        self.divisors.push(&self.entries[start..middle]);
        self.entries[start..middle].iter().for_each(|&(v, e)| self.thresholds.enter(id, v as usize, e as usize));
        (0..DIGITS).filter(|digit| degree >> digit & 1 == 1).for_each(|digit| self.degrees[digit].flip(id));
        self.digits = self.digits.max(degree.checked_ilog2().map_or(0, |top| top as usize + 1));
        self.alive.flip(id);
        Ok(())
    }

    /// Leaves a lead out of all later answers.
    pub(super) fn retire(&mut self, id: usize) {
        if self.alive.has(id) {
            self.alive.flip(id);
            self.divisors.remove(id, &self.entries[self.bounds[id][0] as usize..self.bounds[id][1] as usize]);
        }
    }

    /// A live lead that divides the positive part of the working vector, or its negative part for `side` 1.
    #[inline(always)]
    pub(super) fn divisor(&self, scratch: &mut Scratch, side: usize) -> Option<usize> {
        self.divisor_of(&scratch.work, side, &mut scratch.pending)
    }

    #[inline(always)]
    pub(super) fn divisor_of(&self, work: &Work, side: usize, pending: &mut Vec<u32>) -> Option<usize> {
        let sign = 1 - 2 * side as i32;
        let fits = |id: usize| self.lead(id).iter().all(|&(v, e)| work.values[v as usize] * sign >= e);
        self.divisors.find(work, side, pending, fits)
    }

    /// The live multiples of lead `id` that came before it.
    #[inline(always)]
    pub(super) fn earlier_multiples(&self, id: usize, scratch: &mut Scratch, found: &mut Vec<usize>) {
        scratch.candidates.copy_before(&self.alive, id);
        for &(variable, exponent) in self.lead(id) {
            let set = self.thresholds.at_least(variable as usize, exponent as usize);
            scratch.candidates.0.iter_mut().zip(set).for_each(|(own, set)| *own = own.and(*set));
        }
        for (index, chunk) in scratch.candidates.0.iter().enumerate().filter(|(_, chunk)| !chunk.is_empty()) {
            found.extend(Places::in_chunk(index, *chunk));
        }
    }

    /// Visits the earlier leads that lead `id` is paired with. Meanwhile the working vector is lead `id`.
    #[inline(always)]
    pub(super) fn pairs<'a>(&'a self, id: usize, scratch: &mut Scratch<'a>, mut visit: impl FnMut(usize, &[i32])) {
        let Scratch { work, candidates, degrees, sets, .. } = scratch;
        let (lead, digits) = (self.lead(id), self.digits.min(DIGITS));
        candidates.copy_before(&self.alive, id);
        sets.clear();
        sets.extend(
            lead.iter().flat_map(|&(v, e)| (1..=e as usize).map(move |e| self.thresholds.at_least(v as usize, e))),
        );
        degrees.resize(candidates.0.len(), Default::default());
        for (index, (own, degree)) in candidates.0.iter_mut().zip(degrees.iter_mut()).enumerate() {
            (0..digits).for_each(|digit| degree[digit] = self.degrees[digit].0.get(index).copied().unwrap_or_default());
            let mut sharing = Chunk::default();
            for set in sets.iter() {
                let mut borrow = set[index];
                sharing = sharing.or(borrow);
                for digit in &mut degree[..digits] {
                    (*digit, borrow) = (digit.xor(borrow), borrow.without(*digit));
                }
            }
            *own = own.and(sharing);
        }
        work.add(lead, false);
        for level in 0..1usize << digits {
            let mut is_left = false;
            for (index, degree) in degrees.iter().enumerate() {
                if candidates.0[index].is_empty() {
                    continue;
                }
                let digit = |at: Chunk, digit: usize| {
                    if level >> digit & 1 == 1 { at.and(degree[digit]) } else { at.without(degree[digit]) }
                };
                let at_level = (0..digits).fold(candidates.0[index], digit);
                while let Some(other) = candidates.take_first(index, at_level) {
                    visit(other, &work.values);
                    sets.clear();
                    let quotient = self.lead(other).iter().filter(|&&(v, e)| e > work.values[v as usize]);
                    sets.extend(quotient.map(|&(v, e)| self.thresholds.at_least(v as usize, e as usize)));
                    candidates.remove_common(sets, 0);
                }
                is_left |= !candidates.0[index].is_empty();
            }
            if !is_left {
                break;
            }
        }
        work.add(lead, true);
    }
}
