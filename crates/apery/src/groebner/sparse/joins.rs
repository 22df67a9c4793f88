//! Which leads of a reduced basis the binomials of lower degree join, as the two sides of S-pairs show.

use rustc_hash::FxHashSet;

use super::hash::linear_hash;
use super::leads::Leads;
use super::work::Work;
use super::{Entry, Outcome, Sparse, Stop};
use crate::base::parallel::{in_pieces, order_by};
use crate::base::simd::vectorized;
use crate::groebner::Toric;
use crate::monomial::{Index, Minimal, Rows, coprime};
use crate::{Budget, Int};

/// A longer division is left to tests of membership, whose cost follows the digits.
const LONGEST_DIVISION: usize = 5000;

/// The leads, in the form that suits their exponents.
enum Finder {
    Small(Box<Leads>),
    Large(Index<i32>),
}

/// What the two sides of each S-pair in a degree of the basis come to. The place after the last is the standard monomial.
pub(super) fn joined_by_pairs(
    toric: &Toric,
    rows: &[Sparse],
    heights: &[Int],
    budget: &Budget,
) -> Outcome<Vec<(usize, usize)>> {
    // Lower leads come first, so that the highest, which are in no pair that matters, need not be paired.
    let (order, width) = (order_by(rows.len(), &|a, b| heights[a].cmp(&heights[b])), toric.degrees().len());
    let paired = order.partition_point(|&id| heights[id] < heights[order[rows.len() - 1]]);
    let side = |sign: i32| -> Vec<Vec<Entry>> {
        order.iter().map(|&id| rows[id].entries.iter().filter(|entry| entry.1 * sign > 0).copied().collect()).collect()
    };
    let (leads, trails) = (side(1), side(-1));
    let finder = if leads.iter().all(|lead| lead.iter().map(|entry| i64::from(entry.1)).sum::<i64>() < 40) {
        let mut small = Leads::new(width);
        leads.iter().try_for_each(|lead| small.push(lead, |_| true))?;
        Finder::Small(small.into())
    } else if toric.generators()[0].len() > 1 || width > 40 {
        let mut dense = Rows::new(width);
        for lead in &leads {
            let mut row = dense.zero_row();
            lead.iter().for_each(|&(v, e)| row.as_flattened_mut()[v as usize] = e);
            dense.push(&row);
        }
        Finder::Large(Index::new(dense))
    } else {
        return Err(Stop::Overflow);
    };
    // A linear hash of the degree. A collision only costs the time of one more pair.
    let hashes: Vec<u64> = toric.generators().iter().map(|a| linear_hash(a)).collect();
    let times = |sum: u64, (v, e): Entry| sum.wrapping_add(hashes[v as usize].wrapping_mul(e.max(0) as u64));
    let own: Vec<u64> = leads.iter().map(|lead| lead.iter().copied().fold(0, times)).collect();
    let degrees: FxHashSet<u64> = own.iter().copied().collect();
    let matters = |id: usize, exponents: &[i32], other: usize| {
        degrees.contains(&leads[other].iter().map(|&(v, e)| (v, e - exponents[v as usize])).fold(own[id], times))
    };
    // The lead that the lcm of two leads comes to, starting with the first; `None` if the division is too long.
    let end = |first: usize, second: usize, work: &mut Work, divisor: &mut dyn FnMut(&Work) -> Option<usize>| {
        work.add(&leads[first], false);
        leads[second].iter().for_each(|&(v, e)| work.add(&[(v, (e - work.values[v as usize]).max(0))], false));
        let mut id = first;
        for _ in 0..LONGEST_DIVISION {
            work.add(&leads[id], true);
            if work.first().is_none() {
                return Some(order[id]);
            }
            work.add(&trails[id], true);
            let Some(next) = divisor(work).filter(|_| !work.has_overflowed) else {
                work.drain(|_, _| ());
                return (!work.has_overflowed).then_some(rows.len());
            };
            id = next;
        }
        None
    };
    let ends = |pairs: Vec<(usize, usize)>, divisor: &mut dyn FnMut(&Work) -> Option<usize>| {
        let mut work = Work::new(width);
        pairs
            .into_iter()
            .map(|(a, b)| Some((end(a, b, &mut work, divisor)?, end(b, a, &mut work, divisor)?)))
            .collect::<Option<Vec<_>>>()
    };
    let pieces = in_pieces(paired, 128, |range| {
        let mut pairs = Vec::new();
        budget.check()?;
        Ok(match &finder {
            Finder::Small(small) => {
                let (mut scratch, mut pending) = (small.scratch(), Vec::new());
                vectorized(
                    #[inline(always)]
                    || {
                        for id in range {
                            small.pairs(id, &mut scratch, |other, lead| {
                                pairs.extend(matters(id, lead, other).then_some((id, other)))
                            });
                        }
                    },
                );
                ends(pairs, &mut |work| small.divisor_of(work, 0, &mut pending))
            }
            Finder::Large(index) => {
                let dense = index.monomials();
                let (mut scratch, mut lcms, mut row) = (index.scratch(), Minimal::like(dense), dense.zero_row());
                vectorized(
                    #[inline(always)]
                    || {
                        for id in range {
                            index.colon(id, &mut scratch, &mut lcms);
                            let others = lcms.labels.iter().filter(|&&other| !coprime(&dense[id], &dense[other]));
                            pairs.extend(
                                others
                                    .filter(|&&other| matters(id, dense[id].as_flattened(), other))
                                    .map(|&other| (id, other)),
                            );
                        }
                    },
                );
                ends(pairs, &mut |work| {
                    row.as_flattened_mut()[..width].copy_from_slice(&work.values);
                    vectorized(
                        #[inline(always)]
                        || index.divisor(&row, 0, &mut scratch),
                    )
                })
            }
        })
    })?;
    Ok(pieces.into_iter().collect::<Option<Vec<_>>>().ok_or(Stop::Overflow)?.concat())
}
