//! A growing list of monomials with small exponents, as one bitset for each variable and each exponent.
//!
//! The bitset of (y, e) holds the monomials that y^e divides. So the multiples of a monomial are the intersection of
//! one bitset for each of its variables, however many variables there are in all.

use crate::base::bits::{Bits, ones};

const WORDS: usize = 4;
const BITS: usize = 64 * WORDS;

/// One vector instruction's worth of a set of monomials.
pub(crate) type Chunk = Bits<WORDS>;

/// A set of monomials by their places. The chunks past its end are empty.
#[derive(Clone, Default)]
pub(crate) struct Places(pub(crate) Vec<Chunk>);

impl Places {
    pub(crate) fn flip(&mut self, place: usize) {
        if self.0.len() <= place / BITS {
            self.0.resize(place / BITS + 1, Chunk::default());
        }
        self.0[place / BITS].flip(place % BITS);
    }

    #[inline(always)]
    pub(crate) fn has(&self, place: usize) -> bool {
        self.0.get(place / BITS).is_some_and(|chunk| chunk.0[place % BITS / 64] >> (place % 64) & 1 == 1)
    }

    /// Becomes the part of `other` before `end`.
    #[inline(always)]
    pub(crate) fn copy_before(&mut self, other: &Places, end: usize) {
        self.0.clear();
        self.0.extend(other.0.iter().take(end / BITS + 1));
        if let Some(last) = self.0.get_mut(end / BITS) {
            *last = last.and(Chunk::below(end % BITS));
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(index, chunk)| Self::in_chunk(index, *chunk))
    }

    #[inline(always)]
    pub(crate) fn in_chunk(index: usize, chunk: Chunk) -> impl Iterator<Item = usize> {
        (0..WORDS).flat_map(move |word| ones(chunk.0[word]).map(move |bit| index * BITS + 64 * word + bit))
    }

    /// Takes out the first place of chunk `index` that is also in `among`.
    #[inline(always)]
    pub(crate) fn take_first(&mut self, index: usize, among: Chunk) -> Option<usize> {
        let both = self.0[index].and(among);
        let word = both.0.iter().position(|word| *word != 0)?;
        let bit = both.0[word].trailing_zeros() as usize;
        self.0[index].0[word] ^= 1 << bit;
        Some(index * BITS + 64 * word + bit)
    }

    /// Takes out the places that are in all of `sets`, in the chunks from `first` on.
    #[inline(always)]
    pub(crate) fn remove_common(&mut self, sets: &[&[Chunk]], first: usize) {
        let end = sets.iter().fold(self.0.len(), |end, set| end.min(set.len())).max(first);
        let own = &mut self.0[first..end];
        match *sets {
            _ if own.is_empty() => {}
            [a] => own.iter_mut().zip(&a[first..]).for_each(|(own, a)| *own = own.without(*a)),
            [a, b] => {
                own.iter_mut().zip(&a[first..]).zip(&b[first..]).for_each(|((own, a), b)| *own = own.without(a.and(*b)))
            }
            _ => {
                for (own, index) in own.iter_mut().zip(first..).filter(|(own, _)| !own.is_empty()) {
                    *own = own.without(sets.iter().fold(*own, |common, set| common.and(set[index])));
                }
            }
        }
    }
}

pub(crate) struct Thresholds {
    /// By variable, and then by exponent from 1 on.
    sets: Vec<Vec<Places>>,
    count: usize,
}

impl Thresholds {
    pub(crate) fn new(variables: usize) -> Self {
        Thresholds { sets: vec![Vec::new(); variables], count: 0 }
    }

    /// The number of bitsets.
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    /// Enters that the monomial at `place` has this exponent of `variable`.
    pub(crate) fn enter(&mut self, place: usize, variable: usize, exponent: usize) {
        let sets = &mut self.sets[variable];
        if sets.len() < exponent {
            self.count += exponent - sets.len();
            sets.resize(exponent, Places::default());
        }
        sets[..exponent].iter_mut().for_each(|set| set.flip(place));
    }

    /// The monomials with at least this positive exponent of `variable`.
    #[inline(always)]
    pub(crate) fn at_least(&self, variable: usize, exponent: usize) -> &[Chunk] {
        self.sets[variable].get(exponent - 1).map_or(&[], |set| &set.0)
    }
}
