//! A hash of degrees that adds up as they do: a linear form modulo 2^64, with fixed pseudorandom coefficients.

use crate::Int;

/// Two odd constants of the generator SplitMix64, which scatter the coefficients.
const FIRST_COEFFICIENT: u64 = 0x9E37_79B9_7F4A_7C15;
const MULTIPLIER: u64 = 0xBF58_476D_1CE4_E5B9;

pub(super) fn linear_hash(vector: &[Int]) -> u64 {
    let modulus = &Int::ONE << 64;
    let mut coefficient = FIRST_COEFFICIENT;
    let mut sum = 0u64;
    for x in vector {
        if !x.is_zero() {
            let residue = x.modulo(&modulus).to_u64().expect("a residue is below its modulus");
            sum = sum.wrapping_add(residue.wrapping_mul(coefficient));
        }
        // An odd coefficient is a unit, so a change in one coordinate alone changes the hash.
        coefficient = (coefficient ^ coefficient >> 29).wrapping_mul(MULTIPLIER) | 1;
    }
    sum
}

/// Which hashes may occur twice in a list. Most do not, and these bits stay in the cache where a table of all would not.
pub(super) struct Shared {
    /// For each 64 places: those that some hash has, and those that two have.
    words: Vec<[u64; 2]>,
    shift: u32,
}

impl Shared {
    /// There are at least so many places for each hash.
    const ROOM: usize = 8;

    pub(super) fn among(hashes: impl ExactSizeIterator<Item = u64>) -> Self {
        let words = (hashes.len() / (64 / Self::ROOM) + 1).next_power_of_two();
        let mut shared = Shared { words: vec![[0; 2]; words], shift: u64::BITS - 6 - words.ilog2() };
        for hash in hashes {
            let (word, bit) = shared.place(hash);
            let [once, twice] = &mut shared.words[word];
            *twice |= *once & bit;
            *once |= bit;
        }
        shared
    }

    fn place(&self, hash: u64) -> (usize, u64) {
        let place = (hash ^ hash >> 32).wrapping_mul(MULTIPLIER) >> self.shift;
        ((place / 64) as usize, 1 << (place % 64))
    }

    pub(super) fn may_be(&self, hash: u64) -> bool {
        let (word, bit) = self.place(hash);
        self.words[word][1] & bit != 0
    }
}
