//! Lists of sets of small numbers, as bits: which generators lie on each facet.

use crate::base::bits::ones;
use crate::base::bytes::Bytes;

#[derive(Clone, Default)]
pub(super) struct Sets {
    /// How many words each set has.
    pub(super) words: usize,
    pub(super) bits: Vec<u64>,
}

pub(super) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(word, &bits)| ones(bits).map(move |bit| 64 * word + bit))
}

#[inline(always)]
pub(super) fn size(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline(always)]
pub(super) fn common_size(first: &[u64], second: &[u64]) -> usize {
    first.iter().zip(second).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

#[inline(always)]
pub(super) fn is_subset(part: &[u64], whole: &[u64]) -> bool {
    part.iter().zip(whole).all(|(a, b)| a & !b == 0)
}

#[inline(always)]
pub(super) fn insert(set: &mut [u64], member: usize) {
    set[member / 64] |= 1 << (member % 64);
}

#[inline(always)]
pub(super) fn contains(set: &[u64], member: usize) -> bool {
    set[member / 64] >> (member % 64) & 1 == 1
}

impl Sets {
    /// No sets yet, of numbers below `bound`.
    pub(super) fn below(bound: usize) -> Self {
        Sets { words: bound.div_ceil(64).max(1), bits: Vec::new() }
    }

    /// So many sets of numbers below `bound`, each with those that it `holds`.
    pub(super) fn of(count: usize, bound: usize, holds: impl Fn(usize, usize) -> bool) -> Self {
        let mut sets = Sets::below(bound);
        for place in 0..count {
            let set = sets.push(std::iter::repeat_n(0, sets.words));
            (0..bound).filter(|&member| holds(place, member)).for_each(|member| insert(set, member));
        }
        sets
    }

    pub(super) fn like(&self) -> Self {
        Sets { words: self.words, bits: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.bits.len() / self.words
    }

    pub(super) fn bytes(&self) -> Bytes {
        Bytes::of_slice(&self.bits)
    }

    #[inline(always)]
    pub(super) fn at(&self, place: usize) -> &[u64] {
        &self.bits[place * self.words..][..self.words]
    }

    #[inline(always)]
    pub(super) fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.bits.chunks_exact(self.words)
    }

    /// Appends a set, and returns it.
    #[inline(always)]
    pub(super) fn push(&mut self, set: impl IntoIterator<Item = u64>) -> &mut [u64] {
        let start = self.bits.len();
        self.bits.extend(set);
        &mut self.bits[start..]
    }

    #[inline(always)]
    pub(super) fn push_intersection(&mut self, first: &[u64], second: &[u64]) -> &mut [u64] {
        self.push(first.iter().zip(second).map(|(a, b)| a & b))
    }

    pub(super) fn select(&self, places: &[usize]) -> Self {
        Sets { words: self.words, bits: places.iter().flat_map(|&place| self.at(place)).copied().collect() }
    }

    /// For each number below `bound`, the places of the sets that hold it.
    pub(super) fn transposed(&self, bound: usize) -> Self {
        let mut columns = Sets::below(self.len());
        columns.bits.resize(bound * columns.words, 0);
        for (place, set) in self.iter().enumerate() {
            members(set).for_each(|member| insert(&mut columns.bits[member * columns.words..], place));
        }
        columns
    }
}
