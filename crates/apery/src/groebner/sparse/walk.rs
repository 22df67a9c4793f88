//! The low degrees of a revlex basis for generators of one degree, with no S-pair.
//!
//! List the monomials of one length in ascending order, as products of a standard monomial and a later variable. The
//! first of each element is standard. A later one that no shorter lead divides is a lead, and the first is its trail.
//! Elements are told apart by a linear hash; two that share one are compared exactly.

use std::collections::hash_map::Entry::{Occupied, Vacant};

use rustc_hash::FxHashMap;

use super::hash::linear_hash;
use super::leads::Leads;
use super::{Entry, Outcome, Sparse, Stop};
use crate::base::bits::ones;
use crate::{Budget, Int};

/// A length is walked if it has at most this many monomials, and this many more for each binomial so far.
const AFFORDABLE: (usize, usize) = (40_000, 200);

/// All binomials of the reduced basis up to some length.
#[derive(Default)]
pub(in crate::groebner) struct LowDegrees {
    pub(super) binomials: Vec<Sparse>,
    pub(super) length: usize,
}

/// A monomial: the standard one that it extends, and the rank of its last variable.
type Link = (u32, u32);

impl LowDegrees {
    /// `ranking` lists the variables from the least on; that one is held apart.
    pub(in crate::groebner) fn new(generators: &[Vec<Int>], ranking: &[usize], budget: &Budget) -> Outcome<Self> {
        let (count, words) = (ranking.len(), ranking.len().div_ceil(64));
        let hashes: Vec<u64> = ranking.iter().map(|&v| linear_hash(&generators[v])).collect();
        let sparse = |a: &Vec<Int>| a.iter().cloned().enumerate().filter(|(_, x)| !x.is_zero()).collect::<Vec<_>>();
        let columns: Vec<Vec<(usize, Int)>> = ranking.iter().map(|&v| sparse(&generators[v])).collect();
        let mut memory = budget.reserve(8 * count * words, "the Gröbner basis")?;
        // For each variable, those from it on whose product with it is no lead.
        let from = |rank: usize, word: usize| {
            (0..64).filter(|bit| (rank..count).contains(&(64 * word + bit))).fold(0u64, |set, bit| set | 1 << bit)
        };
        let mut partners: Vec<u64> = (0..count * words).map(|i| from(i / words, i % words)).collect();
        let (mut standard, mut sums): (Vec<Link>, Vec<u64>) = (vec![(0, 0)], vec![0]);
        let (mut found, mut leads, mut last, mut longest) = (LowDegrees::default(), Leads::new(count), 0..1, 1);
        let mut balance = vec![Int::ZERO; generators[0].len()];
        fn ranks(standard: &[Link], link: Link) -> impl Iterator<Item = usize> {
            std::iter::successors(Some(link), |link| (link.0 != 0).then(|| standard[link.0 as usize]))
                .map(|link| link.1 as usize)
        }
        // No S-pair is longer than two leads with one variable in common.
        while found.length < (2 * longest - 1).max(2) {
            let extensions = |place: usize, word: usize| match place {
                0 => partners[word],
                _ => ranks(&standard, standard[place]).fold(u64::MAX, |set, rank| set & partners[rank * words + word]),
            };
            let (mut candidates, most) =
                (Vec::<Link>::new(), AFFORDABLE.0.max(count * count.min(4000)) + AFFORDABLE.1 * leads.len());
            for (place, word) in last.clone().flat_map(|place| (0..words).map(move |word| (place, word))) {
                candidates.extend(ones(extensions(place, word)).map(|bit| (place as u32, (64 * word + bit) as u32)));
                if candidates.len() > most || !budget.has_room(128 * candidates.len()) {
                    return Ok(found);
                }
            }
            memory.resize(8 * count * words + 16 * standard.len() + 64 * candidates.len())?;
            let mut first_of = FxHashMap::<u64, u32>::with_capacity_and_hasher(candidates.len(), Default::default());
            let (mut scratch, mut new, mut ticker) = (leads.scratch(), Vec::<Vec<Entry>>::new(), budget.ticker());
            for link in candidates {
                ticker.tick()?;
                let sum = sums[link.0 as usize].wrapping_add(hashes[link.1 as usize]);
                let trail = match first_of.entry(sum) {
                    Occupied(first) => standard[*first.get() as usize],
                    Vacant(room) => {
                        room.insert(standard.len() as u32);
                        standard.push(link);
                        sums.push(sum);
                        continue;
                    }
                };
                ranks(&standard, link).for_each(|rank| scratch.work.add(&[(rank as u32, 1)], false));
                if leads.divisor(&mut scratch, 0).is_some() {
                    scratch.work.drain(|_, _| ());
                    continue;
                }
                ranks(&standard, trail).for_each(|rank| scratch.work.add(&[(rank as u32, 1)], true));
                let mut entries = Vec::with_capacity(2 * found.length + 2);
                scratch.work.drain(|rank, exponent| entries.push((rank, exponent)));
                let terms = || {
                    entries.iter().flat_map(|&(rank, e)| columns[rank as usize].iter().map(move |(c, x)| (*c, x, e)))
                };
                terms().for_each(|(c, x, e)| balance[c] += x * i64::from(e));
                if terms().any(|(c, ..)| !balance[c].is_zero()) {
                    return Err(Stop::Overflow);
                }
                if found.length == 1 {
                    partners[standard[link.0 as usize].1 as usize * words + link.1 as usize / 64] &=
                        !(1 << (link.1 % 64));
                }
                new.push(entries);
            }
            (found.length, last) = (found.length + 1, last.end..standard.len());
            for entries in new {
                leads.push(&entries, |_| true)?;
                let entries = entries.into_iter().map(|(rank, e)| (ranking[rank as usize] as u32, e)).collect();
                let mut binomial = Sparse { entries, apart: Int::ZERO };
                binomial.set_apart(None, Some(ranking[0]))?;
                found.binomials.push(binomial);
                longest = found.length;
            }
        }
        Ok(found)
    }
}
