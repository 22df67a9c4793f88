//! Gaussian elimination on sparse vectors of signs, modulo a word or in integers.

use crate::base::bytes::Bytes;
use crate::{Budget, Int, Result};

/// The places of the nonzero entries, ascending, and whether each is −1.
pub(super) type Signs = Vec<(u32, bool)>;

/// For each vector, the last place that is left of it after reduction by the earlier ones. Those that have one are a
/// basis, and their minor at these places is invertible. `characteristic` is 0 or a prime; all places are below `width`.
pub(super) fn pivots(
    vectors: &[Signs],
    width: usize,
    characteristic: u64,
    budget: &Budget,
) -> Result<Vec<Option<u32>>> {
    match characteristic {
        1..0x8000_0000 => in_words(vectors, width, characteristic, budget),
        _ => in_integers(vectors, width, characteristic, budget),
    }
}

fn in_words(vectors: &[Signs], width: usize, p: u64, budget: &Budget) -> Result<Vec<Option<u32>>> {
    let (mut memory, mut ticker) = (budget.reserve(0, "the boundary matrix")?, budget.ticker());
    let mut bytes = Bytes(48) * width;
    // By pivot: the other entries, negated, of the vector that has 1 there.
    let mut reduced = vec![None::<Vec<(u32, u32)>>; width];
    let (mut sums, mut used) = (vec![0u64; width], vec![0u64; width.div_ceil(64)]);
    // Sums are kept below 2^63 by a multiple of p, so that they need no division until they are read.
    let (excess, mut rest) = ((1 << 63) / p * p, Vec::new());
    let pivot_of = |vector: &Signs| {
        for &(place, is_negative) in vector {
            sums[place as usize] = if is_negative { p - 1 } else { 1 };
            used[place as usize / 64] |= 1 << (place % 64);
        }
        let mut pivot: Option<(usize, u64)> = None;
        for word in (0..vector.last().map_or(0, |last| last.0 as usize / 64 + 1)).rev() {
            while let Some(bit) = used[word].checked_ilog2() {
                used[word] ^= 1 << bit;
                let place = 64 * word + bit as usize;
                let entry = std::mem::take(&mut sums[place]) % p;
                match (pivot, &reduced[place]) {
                    _ if entry == 0 => {}
                    (Some((_, scale)), _) => rest.push((place as u32, (entry * scale % p) as u32)),
                    (None, None) => pivot = Some((place, pivot_scale(entry, p))),
                    (None, Some(other)) => {
                        ticker.tick()?;
                        for &(lower, factor) in other {
                            let sum = sums[lower as usize] + entry * u64::from(factor);
                            sums[lower as usize] = sum.min(sum.wrapping_sub(excess));
                            used[lower as usize / 64] |= 1 << (lower % 64);
                        }
                    }
                }
            }
        }
        let Some((place, _)) = pivot else { return Ok(None) };
        bytes += Bytes::of_slice(&rest) + Bytes(16);
        memory.resize(bytes.rounded_up(1 << 16))?;
        reduced[place] = Some(rest.clone());
        rest.clear();
        Ok(Some(place as u32))
    };
    vectors.iter().map(pivot_of).collect()
}

/// The factor that takes the nonzero `entry` to −1 modulo `p`.
fn pivot_scale(entry: u64, p: u64) -> u64 {
    // Nearly every pivot of a boundary matrix is ±1, which is its own inverse.
    if entry == 1 || entry == p - 1 {
        return p - entry;
    }
    let inverse = Int::from(entry).inverse_modulo(&Int::from(p));
    p - inverse.to_u64().expect("a residue is below its modulus")
}

/// Nonzero coefficients by ascending place.
type Chain = Vec<(u32, Int)>;

fn in_integers(vectors: &[Signs], width: usize, p: u64, budget: &Budget) -> Result<Vec<Option<u32>>> {
    let (mut memory, mut ticker) = (budget.reserve(0, "the boundary matrix")?, budget.ticker());
    let mut bytes = Bytes(24) * width;
    let mut reduced = vec![Chain::new(); width];
    let pivot_of = |vector: &Signs| {
        let mut chain: Chain =
            vector.iter().map(|&(place, sign)| (place, Int::from(1 - 2 * i64::from(sign)))).collect();
        while let Some(&(pivot, _)) = chain.last() {
            ticker.tick()?;
            if reduced[pivot as usize].is_empty() {
                bytes += chain.iter().map(|(_, c)| Bytes(8) + c.bytes()).sum::<Bytes>() * 2;
                memory.resize(bytes.rounded_up(1 << 16))?;
                reduced[pivot as usize] = chain;
                return Ok(Some(pivot));
            }
            chain = eliminate(chain, &reduced[pivot as usize], p);
        }
        Ok(None)
    };
    vectors.iter().map(pivot_of).collect()
}

/// The combination of two chains with the same last place that cancels it, without fractions.
fn eliminate(chain: Chain, other: &Chain, p: u64) -> Chain {
    let (own, theirs) = (&chain[chain.len() - 1].1, &other[other.len() - 1].1);
    let (scale, times) = own.div_exact(theirs).map_or_else(|| (Some(theirs), -own), |times| (None, -times));
    let (mut combined, mut terms) = (Chain::with_capacity(chain.len() + other.len()), other.iter().peekable());
    for (place, c) in chain {
        while let Some((earlier, d)) = terms.next_if(|term| term.0 < place) {
            combined.push((*earlier, d * &times));
        }
        let c = if let Some(scale) = scale { c * scale } else { c };
        combined
            .push((place, if let Some((_, d)) = terms.next_if(|term| term.0 == place) { c + d * &times } else { c }));
    }
    combined.iter_mut().filter(|_| p > 0).for_each(|(_, c)| *c = &*c % Int::from(p));
    combined.retain(|(_, c)| !c.is_zero());
    if let Some(content) = scale.map(|_| Int::gcd_of(combined.iter().map(|(_, c)| c))).filter(|content| *content > 1) {
        combined.iter_mut().for_each(|(_, c)| *c /= &content);
    }
    combined
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::lattice::independent;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(100))]

        #[test]
        fn words_and_integers_find_the_same_basis(rows in prop::collection::vec(prop::array::uniform9(-1..2i64), 1..12)) {
            let signs = |row: &[i64; 9]| (0..).zip(row).filter(|(_, e)| **e != 0).map(|(place, e)| (place, *e < 0)).collect();
            let (vectors, budget): (Vec<Signs>, _) = (rows.iter().map(signs).collect(), &Budget::new());
            for p in [2, 3, 7, 2_147_483_647] {
                prop_assert_eq!(pivots(&vectors, 9, p, budget), in_integers(&vectors, 9, p, budget));
            }
            let dense: Vec<Vec<Int>> = rows.iter().map(|row| row.map(Int::from).to_vec()).collect();
            let found = pivots(&vectors, 9, 0, budget).unwrap();
            let basis = Vec::from_iter((0..rows.len()).filter(|&i| found[i].is_some()));
            prop_assert_eq!(basis, independent(&dense, 0..rows.len(), budget).unwrap());
        }
    }
}
