//! The circuits of a lattice, by double description in all orthants at once.
//!
//! On as many coordinates as the lattice has dimensions, the circuits are the unit vectors. Each further coordinate cuts
//! each orthant so far in two. Its new rays are the sums, 0 in that coordinate, of two rays that are adjacent in it.
//!
//! A ray has two bits for each coordinate so far: whether it is ≤ 0 there, and whether it is ≥ 0. So two rays share an
//! orthant exactly if they share a bit of each coordinate, and they share both bits where both are 0.

use super::adjacency::adjacent_pairs;
use super::entry::{Entry, flattened};
use super::sets::{Sets, insert};
use crate::base::bytes::Bytes;
use crate::base::{parallel, work};
use crate::{Budget, Error, Int, Result, Vectors};

const CIRCUITS_IN_A_JOB: usize = 1024;
/// The first bit of each coordinate in a word.
const FIRST_BITS: u64 = u64::MAX / 3;

/// The primitive vectors of minimal support in the span of `basis`, each with its first nonzero entry positive.
pub(super) fn by_double_description(basis: &[Vec<Int>], width: usize, budget: &Budget) -> Result<Vectors> {
    if let Some(circuits) = in_entries::<i64>(basis, width, budget)? {
        return Ok(circuits);
    }
    Ok(in_entries::<Int>(basis, width, budget)?.expect("big integers do not overflow"))
}

/// `None` if an entry overflows.
fn in_entries<E: Entry>(basis: &[Vec<Int>], width: usize, budget: &Budget) -> Result<Option<Vectors>> {
    let Some(mut circuits) = flattened::<E>(basis) else { return Ok(None) };
    let Some(mut old) = diagonalize(&mut circuits, width, budget)? else { return Ok(None) };
    let mut memory = budget.reserve(0, "the list of circuits")?;
    loop {
        let users = |column: &usize| circuits.iter().skip(*column).step_by(width).filter(|x| x.signum() != 0).count();
        budget.spend(work::times(circuits.len(), 4))?;
        let Some(new) = (0..width).filter(|column| !old.contains(column)).min_by_key(users) else { break };
        let Some(found) = vanishing_at(new, &circuits, width, &old, basis.len(), budget)? else { return Ok(None) };
        found.into_iter().for_each(|mut piece| circuits.append(&mut piece));
        old.push(new);
        memory.resize(Bytes::of::<E>() * 4 * circuits.len())?;
        budget.report("circuits", circuits.len() / width, None)?;
    }
    for circuit in circuits.chunks_mut(width) {
        if circuit.iter().find(|x| x.signum() != 0).is_some_and(|x| x.signum() < 0) {
            circuit.iter_mut().for_each(|x| *x = x.negated());
        }
    }
    Ok(Some(Vectors::from_entries(width, E::into_list(circuits))))
}

/// Makes each of `rows` primitive, and the only one that is not 0 in some coordinate. Returns those coordinates.
fn diagonalize<E: Entry>(rows: &mut [E], width: usize, budget: &Budget) -> Result<Option<Vec<usize>>> {
    let mut pivots = Vec::new();
    let mut combined = Vec::new();
    for own in 0..rows.len() / width {
        let row = rows[own * width..][..width].to_vec();
        let nonzero = (0..width).filter(|&column| row[column].signum() != 0);
        let pivot = nonzero.min_by_key(|&column| row[column].abs()).expect("the rows are independent");
        budget.spend(work::times(rows.len(), 4 * row[pivot].work()))?;
        for (place, other) in rows.chunks_mut(width).enumerate().filter(|(_, other)| other[pivot].signum() != 0) {
            let factor = if place == own { E::from(0) } else { other[pivot].clone() };
            combined.clear();
            if E::eliminate(&mut combined, &row[pivot], other, &factor, &row).is_none() {
                return Ok(None);
            }
            other.swap_with_slice(&mut combined);
        }
        pivots.push(pivot);
    }
    Ok(Some(pivots))
}

/// The circuits that the coordinate `new` adds to those on the `old` ones, in pieces.
fn vanishing_at<E: Entry>(
    new: usize,
    circuits: &[E],
    width: usize,
    old: &[usize],
    rank: usize,
    budget: &Budget,
) -> Result<Option<Vec<Vec<E>>>> {
    let count = circuits.len() / width;
    if u32::try_from(2 * count).is_err() {
        return Err(Error::limit("there are over 2^31 circuits"));
    }
    // Ray 2i is circuit i, turned so that it is ≥ 0 in the new coordinate, and ray 2i + 1 is its opposite.
    let circuit = |ray: u32| &circuits[ray as usize / 2 * width..][..width];
    let mut zeros = Sets::below(2 * old.len());
    for ray in 0..2 * count as u32 {
        let turn = if (circuit(ray)[new].signum() < 0) == (ray % 2 == 0) { -1 } else { 1 };
        let set = zeros.push(std::iter::repeat_n(0, zeros.words));
        for (place, &column) in old.iter().enumerate() {
            let sign = circuit(ray)[column].signum() * turn;
            [sign <= 0, sign >= 0]
                .iter()
                .zip(0..)
                .filter(|(holds, _)| **holds)
                .for_each(|(_, bit)| insert(set, 2 * place + bit));
        }
    }
    let positive: Vec<u32> = (0..count as u32).map(|i| 2 * i).filter(|&ray| circuit(ray)[new].signum() != 0).collect();
    let negative = positive.iter().map(|ray| ray + 1).collect();
    // A pair and its opposite give the same circuit.
    let shares_an_orthant = |[first, second]: [u32; 2]| {
        let common = zeros.at(first as usize).iter().zip(zeros.at(second as usize)).map(|(a, b)| a & b);
        first + 1 < second
            && common.map(|word| ((word | word >> 1) & FIRST_BITS).count_ones() as usize).sum::<usize>() == old.len()
    };
    let least = (old.len() + rank).saturating_sub(2);
    let pairs = adjacent_pairs(&zeros, [positive, negative], least, Some(&shares_an_orthant), budget)?;
    budget.reserve(Bytes::of::<E>() * 2 * width * pairs.len(), "the list of circuits")?;
    let pieces = parallel::in_pieces(pairs.len(), CIRCUITS_IN_A_JOB, |range| {
        budget.spend(work::times(range.len() * width, 10 * circuits.last().map_or(1, E::work)))?;
        let mut found = Vec::new();
        let made = pairs[range].iter().try_for_each(|pair| {
            let [first, second] = pair.map(circuit);
            E::eliminate(&mut found, &second[new], first, &first[new], second)
        });
        Ok(made.map(|()| found))
    })?;
    Ok(pieces.into_iter().collect())
}
