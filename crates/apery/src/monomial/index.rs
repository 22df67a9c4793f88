//! A growing set of monomials that finds divisors, multiples and colon ideals 512 monomials at a time.
//!
//! Each variable's exponents are cut into buckets, and for each bucket a bitset holds the monomials above it. A few
//! bitwise operations then rule out nearly everything, and what is left is compared exactly. So the choice of
//! buckets affects speed alone.

use super::{Block, Lane, Minimal, Rows, divides, zip_into};
use crate::bits::ones;

const WORDS: usize = 8;
const BITS: usize = 64 * WORDS;
const MAX_BUCKET: usize = 63;
/// Up to this many monomials are simply compared one by one.
const SCAN_UP_TO: usize = 32;

type Bits = crate::bits::Bits<WORDS>;

/// The buckets of one variable.
struct Column {
    variable: usize,
    shift: u32,
    /// The last bucket, which holds all larger exponents; so its bitset is empty.
    top: usize,
    /// Where the bitset of bucket 0 starts in `Index::above`.
    start: usize,
}

pub(crate) struct Index<T> {
    monomials: Rows<T>,
    alive: Vec<Bits>,
    columns: Vec<Column>,
    above: Vec<Bits>,
    /// The length of each bitset.
    span: usize,
    /// The number of monomials at which the buckets are chosen anew.
    capacity: usize,
}

/// Working space for queries; one for each thread.
pub(crate) struct Scratch<T> {
    starts: Vec<usize>,
    candidates: Vec<Bits>,
    levels: Vec<[Bits; 3]>,
    row: Vec<Block<T>>,
}

impl<T: Lane> Index<T> {
    pub(crate) fn new(monomials: Rows<T>) -> Self {
        let alive =
            (0..monomials.len().div_ceil(BITS)).map(|block| Bits::below(monomials.len() - block * BITS)).collect();
        let mut index =
            Index { monomials, alive, columns: Vec::new(), above: Vec::new(), span: 0, capacity: SCAN_UP_TO };
        if index.monomials.len() > SCAN_UP_TO {
            index.rebuild(index.monomials.len());
        }
        index
    }

    #[inline(always)]
    pub(crate) fn monomials(&self) -> &Rows<T> {
        &self.monomials
    }

    pub(crate) fn scratch(&self) -> Scratch<T> {
        Scratch { starts: Vec::new(), candidates: Vec::new(), levels: Vec::new(), row: self.monomials.zero_row() }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.above.len() * size_of::<Bits>() + self.capacity * self.monomials.row_bytes()
    }

    pub(crate) fn is_alive(&self, id: usize) -> bool {
        self.alive[id / BITS].0[id % BITS / 64] >> (id % 64) & 1 == 1
    }

    pub(crate) fn insert(&mut self, monomial: &[Block<T>]) {
        let id = self.monomials.len();
        self.monomials.push(monomial);
        self.alive.resize(id / BITS + 1, Bits::default());
        self.alive[id / BITS].flip(id % BITS);
        if id == self.capacity { self.rebuild(2 * id) } else { self.mark(id) }
    }

    /// Leaves a monomial out of all later answers.
    pub(crate) fn retire(&mut self, id: usize) {
        if self.is_alive(id) {
            self.alive[id / BITS].flip(id % BITS);
        }
    }

    fn rebuild(&mut self, capacity: usize) {
        (self.capacity, self.span) = (capacity, capacity.div_ceil(BITS));
        let alive: Vec<usize> = (0..self.monomials.len()).filter(|&id| self.is_alive(id)).collect();
        let mut start = 0;
        self.columns.clear();
        for variable in 0..self.monomials[0].as_flattened().len() {
            let exponents = alive.iter().map(|&id| &self.monomials[id].as_flattened()[variable]);
            let mut positive: Vec<&T> = exponents.filter(|&e| *e > T::ZERO).collect();
            // The few largest exponents would waste most buckets, so they share the last.
            let Some(nearly_largest) = positive.len().checked_sub(1 + positive.len() / 64) else { continue };
            let high = *positive.select_nth_unstable(nearly_largest).1;
            let shift = high.to_int().bits().saturating_sub(6) as u32;
            let top = (high.bucket(0, shift, MAX_BUCKET) * 3 / 2 + 1).min(MAX_BUCKET);
            self.columns.push(Column { variable, shift, top, start });
            start += (top + 1) * self.span;
        }
        self.above = vec![Bits::default(); start];
        alive.into_iter().for_each(|id| self.mark(id));
    }

    fn mark(&mut self, id: usize) {
        let exponents = self.monomials[id].as_flattened();
        for column in &self.columns {
            for bucket in 0..exponents[column.variable].bucket(0, column.shift, column.top) {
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
            *start = column.start + exponents[column.variable].bucket(0, column.shift, column.top) * self.span;
        }
    }

    /// The latest live divisor of `monomial`, which tends to be the largest. Those before `from` may be missed.
    #[inline(always)]
    pub(crate) fn divisor(&self, monomial: &[Block<T>], from: usize, scratch: &mut Scratch<T>) -> Option<usize> {
        self.exceeding(monomial, &mut scratch.starts);
        for block in (from / BITS..self.alive.len()).rev() {
            let mut left = self.alive[block];
            for &start in &scratch.starts {
                left = left.without(self.above[start + block]);
            }
            if left.is_empty() {
                continue;
            }
            for word in (0..WORDS).rev() {
                let mut bits = left.0[word];
                while let Some(bit) = bits.checked_ilog2() {
                    let id = block * BITS + 64 * word + bit as usize;
                    if divides(&self.monomials[id], monomial) {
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
    pub(crate) fn earlier_multiples(&self, id: usize, scratch: &mut Scratch<T>, found: &mut Vec<usize>) {
        let monomial = &self.monomials[id];
        self.alive_before(id, &mut scratch.candidates);
        for column in &self.columns {
            if let Some(bucket) =
                monomial.as_flattened()[column.variable].bucket(0, column.shift, column.top).checked_sub(1)
            {
                for (left, &above) in
                    scratch.candidates.iter_mut().zip(&self.above[column.start + bucket * self.span..])
                {
                    *left = left.and(above);
                }
            }
        }
        for (block, left) in scratch.candidates.iter().enumerate().filter(|(_, left)| !left.is_empty()) {
            let ids = (0..WORDS).flat_map(|word| ones(left.0[word]).map(move |bit| block * BITS + 64 * word + bit));
            found.extend(ids.filter(|&other| divides(monomial, &self.monomials[other])));
        }
    }

    #[inline(always)]
    fn alive_before(&self, id: usize, candidates: &mut Vec<Bits>) {
        candidates.clear();
        candidates.extend_from_slice(&self.alive[..=id / BITS]);
        candidates[id / BITS] = candidates[id / BITS].and(Bits::below(id % BITS));
    }

    /// The minimal lcms of monomial `id` with the live ones before it, each labelled with that other monomial.
    /// Divided by monomial `id`, they generate the colon ideal.
    #[inline(always)]
    pub(crate) fn colon(&self, id: usize, scratch: &mut Scratch<T>, lcms: &mut Minimal<T>) {
        let monomial = &self.monomials[id];
        lcms.clear();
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
                        zip_into(&mut scratch.row, monomial, &self.monomials[other], T::larger);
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
            scratch.starts[count] =
                column.start + lcm[column.variable].bucket(is_exceeded.into(), column.shift, column.top) * self.span;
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Int;

    proptest! {
        #![proptest_config(crate::testing::seeded(24))]

        #[test]
        fn answers_as_a_scan_does(points in prop::collection::vec([0..3i32, 0..40, 0..5000, 0..100], 1..700)) {
            let mut index = Index::<i32>::new(Rows::new(4));
            let (mut scratch, mut lcms) = (index.scratch(), Minimal::like(index.monomials()));
            let below = |a: &[i32; 4], b: &[i32; 4]| (0..4).all(|i| a[i] <= b[i]);
            for (id, point) in points.iter().enumerate() {
                let row = index.monomials().row_of(&point.map(Int::from)).unwrap();
                prop_assert_eq!(index.divisor(&row, 0, &mut scratch), points[..id].iter().rposition(|p| below(p, point)));
                index.insert(&row);
                let mut multiples = Vec::new();
                index.earlier_multiples(id, &mut scratch, &mut multiples);
                prop_assert_eq!(multiples, (0..id).filter(|&i| below(point, &points[i])).collect::<Vec<_>>());
                index.colon(id, &mut scratch, &mut lcms);
                let lcm = |other: usize| std::array::from_fn(|i| point[i].max(points[other][i]));
                let covering = |other| lcms.labels.iter().filter(|&&kept| below(&lcm(kept), &lcm(other))).count();
                prop_assert!((0..id).all(|other| covering(other) > 0));
                prop_assert!(lcms.labels.iter().all(|&kept| covering(kept) == 1));
            }
        }
    }
}
