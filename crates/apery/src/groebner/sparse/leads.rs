//! Binomials by their leads: divisors, multiples, and the pairs that Buchberger's criterion needs.
//!
//! A lead u is paired with an earlier lead v only if v / gcd(u, v) is a minimal generator of the colon ideal, and the
//! two are not coprime. The length of that quotient, its number of factors, is |v| − |gcd(u, v)|. It is computed for
//! all v at once, one binary digit to a bitset. By ascending length, each quotient that is left is minimal, and rules
//! out its multiples.

use super::divisors::Divisors;
use super::work::{Side, Work};
use super::{Entry, Outcome, Stop};
use crate::base::bytes::Bytes;
use crate::monomial::{Chunk, Places, Thresholds};

/// The binary digits of a lead's length. Pairing reads a bitset for each factor, so longer leads are better dense.
const DIGITS: usize = 9;
/// The most exponents, for each variable on average, that are worth a bitset each.
const EXPONENTS: usize = 64;
/// No binomial starts past this many entries, so that its end still fits in a `u32`.
const MOST_ENTRIES: usize = 1 << 31;
/// What a binomial takes besides its entries and its bits: its bounds, its links and its coordinate apart.
const BYTES_PER_BINOMIAL: usize = 64;

/// Where a binomial lies in the list of all entries.
#[derive(Clone, Copy)]
struct Bounds {
    start: u32,
    lead_end: u32,
    end: u32,
}

pub(super) struct Leads {
    /// Each binomial: the entries of its lead, ascending, and then its other entries.
    entries: Vec<Entry>,
    bounds: Vec<Bounds>,
    divisors: Divisors,
    thresholds: Thresholds,
    /// For each binary digit, the leads whose length has it.
    lengths: [Places; DIGITS],
    /// The number of digits in use.
    digits: usize,
    /// The leads that are not retired.
    pub(super) alive: Places,
    width: usize,
}

/// One thread's working space.
pub(super) struct Scratch<'a> {
    pub(super) work: Work,
    pending: Vec<u32>,
    candidates: Places,
    /// For each chunk of candidates, the binary digits of the lengths of their quotients.
    lengths: Vec<[Chunk; DIGITS]>,
    sets: Vec<&'a [Chunk]>,
}

impl Leads {
    pub(super) fn new(width: usize) -> Self {
        Leads {
            entries: Vec::new(),
            bounds: Vec::new(),
            divisors: Divisors::new(),
            thresholds: Thresholds::new(width),
            lengths: Default::default(),
            digits: 1,
            alive: Places::default(),
            width,
        }
    }

    pub(super) fn scratch<'a>(&self) -> Scratch<'a> {
        Scratch {
            work: Work::new(self.width),
            pending: Vec::new(),
            candidates: Places::default(),
            lengths: Vec::new(),
            sets: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.bounds.len()
    }

    pub(super) fn bytes(&self) -> Bytes {
        // A growing list may have twice the room that it uses. So the bit in each bitset counts as a quarter byte.
        let each = Bytes::from(BYTES_PER_BINOMIAL + self.thresholds.len() / 4);
        Bytes::of_slice(&self.entries) * 2 + self.divisors.bytes() + each * self.len()
    }

    #[inline(always)]
    pub(super) fn vector(&self, id: usize) -> &[Entry] {
        let Bounds { start, end, .. } = self.bounds[id];
        &self.entries[start as usize..end as usize]
    }

    #[inline(always)]
    pub(super) fn lead(&self, id: usize) -> &[Entry] {
        let Bounds { start, lead_end, .. } = self.bounds[id];
        &self.entries[start as usize..lead_end as usize]
    }

    /// The entries outside the lead.
    #[inline(always)]
    pub(super) fn rest(&self, id: usize) -> &[Entry] {
        let Bounds { lead_end, end, .. } = self.bounds[id];
        &self.entries[lead_end as usize..end as usize]
    }

    /// Adds a vector whose entries ascend. Its lead is the positive part in the coordinates that are variables.
    pub(super) fn push(&mut self, vector: &[Entry], is_variable: impl Fn(u32) -> bool) -> Outcome<()> {
        let id = self.len();
        let start = self.entries.len();
        let in_lead = |entry: &&Entry| entry.1 > 0 && is_variable(entry.0);
        let length: u64 = vector.iter().filter(in_lead).map(|entry| entry.1 as u64).sum();
        let has_many_bitsets = self.thresholds.len() > EXPONENTS.saturating_mul(self.width);
        if length >= 1 << DIGITS || has_many_bitsets || start >= MOST_ENTRIES {
            return Err(Stop::Overflow);
        }
        self.entries.extend(vector.iter().filter(in_lead));
        let lead_end = self.entries.len();
        self.entries.extend(vector.iter().filter(|entry| !in_lead(entry)));
        self.bounds.push(Bounds { start: start as u32, lead_end: lead_end as u32, end: self.entries.len() as u32 });

        let lead = &self.entries[start..lead_end];
        self.divisors.push(lead);
        for &(variable, exponent) in lead {
            self.thresholds.enter(id, variable as usize, exponent as usize);
        }
        for digit in 0..DIGITS {
            if length >> digit & 1 == 1 {
                self.lengths[digit].flip(id);
                self.digits = self.digits.max(digit + 1);
            }
        }
        self.alive.flip(id);
        Ok(())
    }

    /// Leaves a lead out of all later answers.
    pub(super) fn retire(&mut self, id: usize) {
        if self.alive.has(id) {
            self.alive.flip(id);
            let Bounds { start, lead_end, .. } = self.bounds[id];
            self.divisors.remove(id, &self.entries[start as usize..lead_end as usize]);
        }
    }

    /// A live lead that divides one side of the working vector.
    #[inline(always)]
    pub(super) fn divisor(&self, scratch: &mut Scratch, side: Side) -> Option<usize> {
        self.divisor_of(&scratch.work, side, &mut scratch.pending)
    }

    #[inline(always)]
    pub(super) fn divisor_of(&self, work: &Work, side: Side, pending: &mut Vec<u32>) -> Option<usize> {
        let sign = side.sign();
        let divides = |id: usize| self.lead(id).iter().all(|&(v, e)| work.values[v as usize] * sign >= e);
        self.divisors.find(work, side, pending, divides)
    }

    /// Appends the live multiples of lead `id` that came before it.
    #[inline(always)]
    pub(super) fn earlier_multiples(&self, id: usize, scratch: &mut Scratch, found: &mut Vec<usize>) {
        scratch.candidates.copy_before(&self.alive, id);
        for &(variable, exponent) in self.lead(id) {
            // Lead `id` is in this bitset, which therefore reaches as far as the candidates.
            let set = self.thresholds.at_least(variable as usize, exponent as usize);
            for (chunk, set) in scratch.candidates.0.iter_mut().zip(set) {
                *chunk = chunk.and(*set);
            }
        }
        for (index, chunk) in scratch.candidates.0.iter().enumerate() {
            if !chunk.is_empty() {
                found.extend(Places::in_chunk(index, *chunk));
            }
        }
    }

    /// Visits the earlier leads that lead `id` is paired with, each along with the exponents of lead `id`.
    #[inline(always)]
    pub(super) fn pairs<'a>(&'a self, id: usize, scratch: &mut Scratch<'a>, mut visit: impl FnMut(usize, &[i32])) {
        // The bound always holds, and spares the loops their checks of indices.
        let digits = self.digits.min(DIGITS);
        self.measure_quotients(id, digits, scratch);
        let Scratch { work, candidates, lengths, sets, .. } = scratch;
        let lead = self.lead(id);
        work.add(lead);
        for length in 0..1usize << digits {
            let mut is_any_left = false;
            for (index, lengths) in lengths.iter().enumerate() {
                if candidates.0[index].is_empty() {
                    continue;
                }
                let shortest = with_length(candidates.0[index], &lengths[..digits], length);
                while let Some(other) = candidates.take_first(index, shortest) {
                    visit(other, &work.values);
                    // The quotient of v′ is a multiple of that of v if v′ reaches v wherever v exceeds u.
                    sets.clear();
                    for &(variable, exponent) in self.lead(other) {
                        if exponent > work.values[variable as usize] {
                            sets.push(self.thresholds.at_least(variable as usize, exponent as usize));
                        }
                    }
                    candidates.remove_common(sets, 0);
                }
                is_any_left |= !candidates.0[index].is_empty();
            }
            if !is_any_left {
                break;
            }
        }
        work.subtract(lead);
    }

    /// Takes as candidates the earlier live leads v that are not coprime to lead `id`, u, and finds |v| − |gcd(u, v)|.
    #[inline(always)]
    fn measure_quotients<'a>(&'a self, id: usize, digits: usize, scratch: &mut Scratch<'a>) {
        let Scratch { candidates, lengths, sets, .. } = scratch;
        candidates.copy_before(&self.alive, id);
        // |gcd(u, v)| is the number of powers y^e, with e > 0, that divide both. Each that divides u has a bitset.
        sets.clear();
        for &(variable, exponent) in self.lead(id) {
            for power in 0..exponent as usize {
                sets.push(self.thresholds.at_least(variable as usize, power + 1));
            }
        }
        lengths.resize(candidates.0.len(), Default::default());
        for (index, (chunk, length)) in candidates.0.iter_mut().zip(lengths.iter_mut()).enumerate() {
            let length = &mut length[..digits];
            for (digit, leads) in length.iter_mut().zip(&self.lengths) {
                *digit = leads.0.get(index).copied().unwrap_or_default();
            }
            let mut not_coprime = Chunk::default();
            for set in sets.iter() {
                not_coprime = not_coprime.or(set[index]);
                decrement(length, set[index]);
            }
            *chunk = chunk.and(not_coprime);
        }
    }
}

/// Subtracts 1 from the numbers of the `members`, which are given by one bitset for each binary digit.
#[inline(always)]
fn decrement(digits: &mut [Chunk], members: Chunk) {
    let mut borrow = members;
    for digit in digits {
        let before = *digit;
        *digit = before.xor(borrow);
        borrow = borrow.without(before);
    }
}

/// Those of the `members` whose binary `digits` spell `length`.
#[inline(always)]
fn with_length(mut members: Chunk, digits: &[Chunk], length: usize) -> Chunk {
    for (place, &digit) in digits.iter().enumerate() {
        members = if length >> place & 1 == 1 { members.and(digit) } else { members.without(digit) };
    }
    members
}
