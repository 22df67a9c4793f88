//! A hash of degrees that adds up as they do.

use crate::Int;

pub(super) fn linear_hash(vector: &[Int]) -> u64 {
    let factors = std::iter::successors(Some(0x9E37_79B9_7F4A_7C15u64), |x| {
        Some((x ^ x >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) | 1)
    });
    let low_word = |x: &Int| x.modulo(&(&Int::ONE << 64)).to_u64().unwrap_or(0);
    vector
        .iter()
        .zip(factors)
        .filter(|(x, _)| !x.is_zero())
        .fold(0, |sum, (x, factor)| sum.wrapping_add(low_word(x).wrapping_mul(factor)))
}
