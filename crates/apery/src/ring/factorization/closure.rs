//! The least monomial ideal that is closed under some moves.
//!
//! If z is a generator and a move replaces t by l, the least multiple of z that t divides is lcm(z, t), and it moves
//! to lcm(z, t)·l/t. Every other moved multiple of z is a multiple of that one. So closing under these finitely many
//! steps is enough, and it ends by Dickson's lemma.

use std::collections::BTreeSet;

use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::simd::vectorized_for;
use crate::base::work;
use crate::monomial::{Index, Lane, Rows, coprime, zip_into};
use crate::{Binomial, Budget, Int, Result};

/// The minimal generators of the least ideal that holds `seeds` and, with a multiple of a trail, that of its lead.
pub(super) fn closure(
    seeds: Vec<Vec<Int>>,
    moves: &[Binomial],
    degrees: &[Int],
    budget: &Budget,
) -> Result<Vec<Vec<Int>>> {
    if let Some(minimal) = closure_in::<i32>(&seeds, moves, degrees, budget)? {
        return Ok(minimal);
    }
    Ok(closure_in::<Int>(&seeds, moves, degrees, budget)?.expect("big integers do not overflow"))
}

fn closure_in<T: Lane>(
    seeds: &[Vec<Int>],
    moves: &[Binomial],
    degrees: &[Int],
    budget: &Budget,
) -> Result<Option<Vec<Vec<Int>>>> {
    let rows = Rows::<T>::new(degrees.len());
    let Some(moves) =
        moves.iter().map(|b| Some((rows.row_of(&b.lead)?, rows.row_of(&b.trail)?))).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let mut ideal = Index::new(rows.like());
    let (mut scratch, mut moved) = (ideal.scratch(), rows.zero_row());
    let each = rows.row_bytes() * 4 + degrees.iter().map(Int::bytes).sum::<Bytes>() * 2;
    let (mut minimal, mut memory) = (Vec::new(), budget.reserve(0, "the minimal factorizations")?);
    // In ascending degree, a monomial that nothing kept divides is minimal for good.
    let mut pending: BTreeSet<(Int, Vec<Int>)> = seeds.iter().map(|z| (dot(z, degrees), z.clone())).collect();
    while let Some((_, monomial)) = pending.pop_first() {
        budget.spend(ideal.search_work() + work::times(monomial.len(), 4 * work::of_product(0)))?;
        let Some(row) = rows.row_of(&monomial) else { return Ok(None) };
        if ideal.divisor(&row, 0, &mut scratch).is_some() {
            continue;
        }
        budget.report("minimal factorizations", minimal.len(), None)?;
        memory.resize(each * (minimal.len() + pending.len()))?;
        budget.spend(work::times(moves.len(), ideal.search_work() / 4))?;
        ideal.insert(&row);
        minimal.push(monomial);
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                for (lead, trail) in moves.iter().filter(|(_, trail)| !coprime(trail, &row)) {
                    zip_into(&mut moved, &row, trail, |z, t| z.minus(t).larger(&T::ZERO));
                    let entries = moved.as_flattened_mut().iter_mut().zip(lead.as_flattened());
                    entries.for_each(|(z, l)| *z = z.minus(&l.negated()));
                    if ideal.divisor(&moved, 0, &mut scratch).is_none() {
                        let monomial: Vec<Int> = moved.as_flattened()[..degrees.len()].iter().map(T::to_int).collect();
                        pending.insert((dot(&monomial, degrees), monomial));
                    }
                }
            },
        );
    }
    Ok(Some(minimal))
}
