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
