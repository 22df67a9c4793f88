//! The divisor index: bitsets that find divisors, multiples and colon ideals in a list, 512 monomials at a time.
//!
//! Each variable's exponents are cut into buckets, and for each bucket a bitset holds the monomials above it. A few
//! bitwise operations then rule out nearly everything, and what is left is compared exactly. So the choice of
//! buckets affects speed alone.

use super::{BLOCK, Block, Lane, Minimal, Rows, divides, zip_into};
use crate::base::bits::ones;

/// Buckets of equal width serve, unless they are 2^4 wide and one holds so many monomials and a quarter of all.
const WIDE_BUCKET_BITS: u32 = 4;
const FULL_BUCKET: usize = 256;

const WORDS: usize = 8;
const BITS: usize = 64 * WORDS;
const MAX_BUCKET: usize = 63;
/// Up to this many monomials are simply compared one by one.
const SCAN_UP_TO: usize = 32;
/// A block is tested for emptiness after so many bitsets.
const BITSETS_PER_TEST: usize = 24;

type Bits = crate::base::bits::Bits<WORDS>;

/// The buckets of one variable.
struct Column<T> {
    variable: usize,
    /// Buckets are 2^shift wide, unless the exponents lie in clusters; then these are their upper ends.
    shift: u32,
    ends: Vec<T>,
    /// The last bucket, which holds all larger exponents; so its bitset is empty.
    top: usize,
    /// Where the bitset of bucket 0 starts in `DivisorIndex::above`.
    start: usize,
}

impl<T: Lane> Column<T> {
    /// The buckets for these positive exponents, of which there is at least one.
    fn new(variable: usize, start: usize, mut exponents: Vec<&T>) -> Self {
        // The few largest exponents would waste most buckets, so they share the last.
        let count = exponents.len();
        let high = *exponents.select_nth_unstable(count - 1 - count / 64).1;
        let shift = high.to_int().bits().saturating_sub(6) as u32;
        let top = (high.bucket(0, shift, MAX_BUCKET) * 3 / 2 + 1).min(MAX_BUCKET);
        let mut sizes = [0; MAX_BUCKET + 1];
        exponents.iter().for_each(|exponent| sizes[exponent.bucket(0, shift, top)] += 1);
        if shift < WIDE_BUCKET_BITS || sizes.iter().all(|&size| size < FULL_BUCKET.max(count / 4)) {
            return Column { variable, shift, ends: Vec::new(), top, start };
        }
        exponents.sort_unstable();
        let place = |i: usize| ((count as u64 - 1) * i as u64 / (MAX_BUCKET as u64 - 2)) as usize;
        let quantiles = (0..MAX_BUCKET - 1).map(|i| exponents[place(i)].clone());
        Column { variable, shift, ends: [T::ZERO].into_iter().chain(quantiles).collect(), top: MAX_BUCKET, start }
    }

    /// The bucket of `exponent`; with `less` 1, one whose later buckets hold nothing below `exponent`.
    #[inline(always)]
    fn bucket(&self, exponent: &T, less: i8) -> usize {
        if self.ends.is_empty() {
            exponent.bucket(less, self.shift, self.top)
        } else {
            self.ends.partition_point(|end| end < exponent)
        }
    }
}

pub(super) struct DivisorIndex<T> {
    alive: Vec<Bits>,
    columns: Vec<Column<T>>,
    above: Vec<Bits>,
    /// The length of each bitset.
    span: usize,
    /// The number of monomials at which the buckets are chosen anew.
    capacity: usize,
}

/// Working space for queries; one for each thread.
pub(super) struct Scratch<T> {
    starts: Vec<usize>,
    candidates: Vec<Bits>,
    levels: Vec<[Bits; 3]>,
    row: Vec<Block<T>>,
}

impl<T: Lane> Scratch<T> {
    pub(super) fn like(monomials: &Rows<T>) -> Self {
        Scratch { starts: Vec::new(), candidates: Vec::new(), levels: Vec::new(), row: monomials.zero_row() }
    }
}

impl<T: Lane> DivisorIndex<T> {
    pub(super) fn new(monomials: &Rows<T>) -> Self {
        let alive =
            (0..monomials.len().div_ceil(BITS)).map(|block| Bits::below(monomials.len() - block * BITS)).collect();
        let mut index = DivisorIndex { alive, columns: Vec::new(), above: Vec::new(), span: 0, capacity: SCAN_UP_TO };
        if monomials.len() > SCAN_UP_TO {
            index.rebuild(monomials, monomials.len());
        }
        index
    }

    fn is_alive(&self, id: usize) -> bool {
        self.alive[id / BITS].0[id % BITS / 64] >> (id % 64) & 1 == 1
    }

    pub(super) fn add_the_last(&mut self, monomials: &Rows<T>) {
        let id = monomials.len() - 1;
        self.alive.resize(id / BITS + 1, Bits::default());
        self.alive[id / BITS].flip(id % BITS);
        // A cluster grows at its edge, all in one bucket, so its buckets must be chosen anew more often.
        let has_clusters = || self.columns.iter().any(|column| !column.ends.is_empty());
        if id == self.capacity {
            self.rebuild(monomials, id + if has_clusters() { id / 32 } else { id })
        } else {
            self.mark(monomials, id)
        }
    }

    /// Leaves a monomial out of all later answers.
    pub(super) fn retire(&mut self, id: usize) {
        if self.is_alive(id) {
            self.alive[id / BITS].flip(id % BITS);
        }
    }

    fn rebuild(&mut self, monomials: &Rows<T>, capacity: usize) {
        (self.capacity, self.span) = (capacity, capacity.div_ceil(BITS));
        let alive: Vec<usize> = (0..monomials.len()).filter(|&id| self.is_alive(id)).collect();
        let mut start = 0;
        self.columns.clear();
        let mut exponents: [Vec<&T>; BLOCK] = Default::default();
        for variable in 0..monomials[0].as_flattened().len() {
            // One pass over the monomials serves a whole block of variables.
            if variable.is_multiple_of(BLOCK) {
                exponents.fill_with(|| Vec::with_capacity(alive.len()));
                for &id in &alive {
                    for (list, exponent) in exponents.iter_mut().zip(&monomials[id][variable / BLOCK]) {
                        if *exponent > T::ZERO {
                            list.push(exponent);
                        }
                    }
                }
            }
            let positive = std::mem::take(&mut exponents[variable % BLOCK]);
            if !positive.is_empty() {
                let column = Column::new(variable, start, positive);
                start += (column.top + 1) * self.span;
                self.columns.push(column);
            }
        }
        self.above = vec![Bits::default(); start];
        // Each monomial enters the last of its bitsets, and each bitset then takes in the next.
        for id in alive {
            let exponents = monomials[id].as_flattened();
            for column in &self.columns {
                if let Some(bucket) = column.bucket(&exponents[column.variable], 0).checked_sub(1) {
                    self.above[column.start + bucket * self.span + id / BITS].flip(id % BITS);
                }
            }
        }
        for column in &self.columns {
            for place in (column.start..column.start + column.top * self.span).rev() {
                self.above[place] = self.above[place].or(self.above[place + self.span]);
            }
        }
    }

    fn mark(&mut self, monomials: &Rows<T>, id: usize) {
        let exponents = monomials[id].as_flattened();
        for column in &self.columns {
            for bucket in 0..column.bucket(&exponents[column.variable], 0) {
                self.above[column.start + bucket * self.span + id / BITS].flip(id % BITS);
            }
        }
    }

    /// The starts of bitsets whose members surely exceed `monomial`, each in one variable.
    #[inline(always)]
    fn exceeding(&self, monomial: &[Block<T>], starts: &mut Vec<usize>) {
        let exponents = monomial.as_flattened();
        starts.resize(self.columns.len(), 0);
        for (start, column) in starts.iter_mut().zip(&self.columns) {
            *start = column.start + column.bucket(&exponents[column.variable], 0) * self.span;
        }
    }

    /// The latest live divisor of `monomial`, which tends to be the largest. Those before `from` may be missed.
    #[inline(always)]
    pub(super) fn divisor(
        &self,
        monomials: &Rows<T>,
        monomial: &[Block<T>],
        from: usize,
        scratch: &mut Scratch<T>,
    ) -> Option<usize> {
        self.exceeding(monomial, &mut scratch.starts);
        'blocks: for block in (from / BITS..self.alive.len()).rev() {
            let mut left = self.alive[block];
            for starts in scratch.starts.chunks(BITSETS_PER_TEST) {
                for &start in starts {
                    left = left.without(self.above[start + block]);
                }
                if left.is_empty() {
                    continue 'blocks;
                }
            }
            for word in (0..WORDS).rev() {
                let mut bits = left.0[word];
                while let Some(bit) = bits.checked_ilog2() {
                    let id = block * BITS + 64 * word + bit as usize;
                    if divides(&monomials[id], monomial) {
                        return Some(id);
                    }
                    bits ^= 1 << bit;
                }
            }
        }
        None
    }

    /// Appends the live multiples of monomial `id` that came before it.
    #[inline(always)]
    pub(super) fn earlier_multiples(
        &self,
        monomials: &Rows<T>,
        id: usize,
        scratch: &mut Scratch<T>,
        found: &mut Vec<usize>,
    ) {
        let monomial = &monomials[id];
        self.alive_before(id, &mut scratch.candidates);
        for column in &self.columns {
            if let Some(bucket) = column.bucket(&monomial.as_flattened()[column.variable], 0).checked_sub(1) {
                for (left, &above) in
                    scratch.candidates.iter_mut().zip(&self.above[column.start + bucket * self.span..])
                {
                    *left = left.and(above);
                }
            }
        }
        for (block, left) in scratch.candidates.iter().enumerate().filter(|(_, left)| !left.is_empty()) {
            let ids = (0..WORDS).flat_map(|word| ones(left.0[word]).map(move |bit| block * BITS + 64 * word + bit));
            found.extend(ids.filter(|&other| divides(monomial, &monomials[other])));
        }
    }

    #[inline(always)]
    fn alive_before(&self, id: usize, candidates: &mut Vec<Bits>) {
        candidates.clear();
        candidates.extend_from_slice(&self.alive[..id.div_ceil(BITS)]);
        if let Some(last) = candidates.get_mut(id / BITS) {
            *last = last.and(Bits::below(id % BITS));
        }
    }

    /// Offers `lcms` those of monomial `id` with the live ones before it.
    #[inline(always)]
    pub(super) fn colon(&self, monomials: &Rows<T>, id: usize, scratch: &mut Scratch<T>, lcms: &mut Minimal<T>) {
        let monomial = &monomials[id];
        self.alive_before(id, &mut scratch.candidates);
        // Those that exceed it in the fewest variables go first: they are the likeliest to be minimal.
        self.exceeding(monomial, &mut scratch.starts);
        scratch.levels.clear();
        for block in 0..scratch.candidates.len() {
            let [mut one, mut two, mut three, mut four] = [Bits::default(); 4];
            for &start in &scratch.starts {
                let next = self.above[start + block];
                (four, three, two, one) =
                    (four.or(three.and(next)), three.or(two.and(next)), two.or(one.and(next)), one.or(next));
            }
            scratch.levels.push([two, three, four]);
        }
        for level in 0..4 {
            // Along a chain of leads, the latest is the nearest, and rules out the rest.
            for block in (0..scratch.candidates.len()).rev() {
                let later = scratch.levels[block].get(level).copied().unwrap_or_default();
                if scratch.candidates[block].without(later).is_empty() {
                    continue;
                }
                for word in (0..WORDS).rev() {
                    while let Some(bit) = (scratch.candidates[block].0[word] & !later.0[word]).checked_ilog2() {
                        let other = block * BITS + 64 * word + bit as usize;
                        scratch.candidates[block].0[word] ^= 1 << bit;
                        zip_into(&mut scratch.row, monomial, &monomials[other], T::larger);
                        if lcms.offer(&scratch.row, other) {
                            self.discard_multiples(monomial, scratch);
                        }
                    }
                }
            }
        }
    }

    /// Drops the candidates whose lcm with `monomial` is surely a multiple of `scratch.row`.
    #[inline(always)]
    fn discard_multiples(&self, monomial: &[Block<T>], scratch: &mut Scratch<T>) {
        let (lcm, monomial) = (scratch.row.as_flattened(), monomial.as_flattened());
        scratch.starts.resize(self.columns.len(), 0);
        let mut count = 0;
        for column in &self.columns {
            let is_exceeded = lcm[column.variable] > monomial[column.variable];
            scratch.starts[count] = column.start + column.bucket(&lcm[column.variable], is_exceeded.into()) * self.span;
            count += usize::from(is_exceeded);
        }
        // A variable that has no buckets yet rules nothing out.
        if count < lcm.iter().zip(monomial).filter(|(a, b)| a > b).count() {
            return;
        }
        for (block, left) in scratch.candidates.iter_mut().enumerate() {
            let mut multiples = *left;
            for &start in &scratch.starts[..count] {
                multiples = multiples.and(self.above[start + block]);
            }
            *left = left.without(multiples);
        }
    }
}
