//! Buchberger's completion on sparse vectors.
//!
//! As in the dense one, pairs are taken by ascending degree, a round at a time on all threads, and the reduced basis
//! is unique. One more criterion holds where the seeds generate the ideal (Hemmecke and Malkin, *Computing generating
//! sets of lattice ideals*): a pair whose trails share a variable that is no unit is a multiple of a binomial of lower
//! degree, which reduces to zero by induction.

use std::collections::BTreeMap;

use super::leads::{Leads, Scratch};
use super::slots::Slots;
use super::{Entry, LowDegrees, Outcome, Sparse, Stop, small};
use crate::base::parallel::in_pieces;
use crate::base::simd::vectorized;
use crate::groebner::TermOrder;
use crate::{Budget, Int};

/// The most pairs of one round. More would be reduced before their reducers are found.
const ROUND: usize = 4096;
/// A longer division shows that exponents are not small, or that the order is no well-order.
const LONGEST_DIVISION: usize = 2000;
/// In place of a second binomial: the first is a seed. The numbers just below stand for its image under a symmetry.
const SEED: u32 = u32::MAX;

/// What may be known besides the seeds.
#[derive(Clone, Copy, Default)]
pub(in crate::groebner) struct Hints<'a> {
    /// For variables of one degree.
    pub(in crate::groebner) known: Option<&'a LowDegrees>,
    /// Whether the seeds may generate less than the lattice ideal. Then trails prove nothing.
    pub(in crate::groebner) may_fall_short: bool,
    /// Permutations to close the ideal under.
    pub(in crate::groebner) symmetries: &'a [Vec<usize>],
}

pub(in crate::groebner) enum Completed {
    Basis(Vec<Sparse>),
    /// A vector that is positive in the coordinate apart, and ≥ 0 in all variables. With it no order can prefer more
    /// of that coordinate.
    Unbounded(Sparse),
}

/// Degrees that agree to about one part in a hundred share a round.
fn round_of(degree: f64) -> u32 {
    ((degree * (1.0 + 1e-9)).to_bits() >> 45) as u32
}

struct Completion<'a> {
    slots: Slots,
    leads: Leads,
    /// For each binomial: its coordinate apart, and the variables of its trail that are no units, modulo 64.
    apart: Vec<Int>,
    trails: Vec<u64>,
    is_no_unit: Vec<bool>,
    seeds: Vec<Sparse>,
    queue: BTreeMap<u32, Vec<[u32; 2]>>,
    images: Vec<Vec<u32>>,
    /// Below this degree the basis is known to be whole.
    settled: f64,
    budget: &'a Budget,
}

/// The reduced Gröbner basis of the lattice ideal that `seeds` generate once the coordinate `apart` is inverted.
///
/// That coordinate is compared first, by revlex. A coordinate of degree 0 is no variable, and is carried along.
pub(in crate::groebner) fn complete(
    seeds: &[Sparse],
    Hints { known, may_fall_short, symmetries }: Hints,
    degrees: &[Int],
    order: &TermOrder,
    apart: Option<usize>,
    budget: &Budget,
) -> Outcome<Completed> {
    let slots = Slots::new(degrees, order, apart).ok_or(Stop::Overflow)?;
    let seeds: Vec<Sparse> =
        seeds.iter().map(|seed| slots.inward(seed, apart)).collect::<Option<_>>().ok_or(Stop::Overflow)?;
    let mut queue = BTreeMap::<u32, Vec<_>>::new();
    for (seed, id) in seeds.iter().zip(0..) {
        let [positive, negative] = slots.sides(&seed.entries);
        queue.entry(round_of(positive.max(negative))).or_default().push([id, SEED]);
    }
    let (leads, is_no_unit) = (
        Leads::new(slots.sources.len()),
        if !may_fall_short { no_units(&seeds, &slots) } else { vec![false; slots.sources.len()] },
    );
    let nothing = LowDegrees::default();
    let known = known.unwrap_or(&nothing);
    // For each slot, and last for the coordinate apart, the slot of its image.
    let coordinates = || slots.sources.iter().flatten().copied().chain(apart);
    let images = symmetries
        .iter()
        .map(|permutation| coordinates().map(|c| slots.of_coordinate[permutation[c]]).collect())
        .collect();
    let (apart_values, trails, settled) = (Vec::new(), Vec::new(), known.length as f64 * 1.001);
    let mut completion =
        Completion { slots, leads, apart: apart_values, trails, is_no_unit, seeds, queue, images, settled, budget };
    for binomial in &known.binomials {
        let mut binomial = completion.slots.inward(binomial, apart).ok_or(Stop::Overflow)?;
        binomial.entries.sort_unstable();
        completion.push(binomial)?;
    }
    let longest = known.binomials.last().map_or(0, |last| last.entries().map(|(_, e)| e.max(0) as usize).sum());
    let queued = if 2 * longest > known.length + 1 { completion.pair_up(0)? } else { 0 };
    completion.run(queued)
}

/// If one side of a generator has only units, so has the other; and that gives all units.
fn no_units(seeds: &[Sparse], slots: &Slots) -> Vec<bool> {
    let mut is_no_unit: Vec<bool> = (0..slots.degrees.len() as u32).map(|slot| slots.is_variable(slot)).collect();
    loop {
        let is_one_sided = |seed: &&Sparse| {
            let has = |sign: i32| seed.entries.iter().any(|&(slot, e)| e * sign > 0 && is_no_unit[slot as usize]);
            has(1) != has(-1)
        };
        let found: Vec<&Sparse> = seeds.iter().filter(is_one_sided).collect();
        if found.is_empty() {
            return is_no_unit;
        }
        found.iter().flat_map(|seed| &seed.entries).for_each(|entry| is_no_unit[entry.0 as usize] = false);
    }
}

/// [`in_pieces`] for work that can overflow.
fn pieces<R: Send>(
    count: usize,
    grain: usize,
    job: impl Fn(std::ops::Range<usize>) -> Outcome<R> + Sync,
) -> Outcome<Vec<R>> {
    in_pieces(count, grain, |range| Ok(job(range)))?.into_iter().collect()
}

impl Completion<'_> {
    fn run(mut self, queued: usize) -> Outcome<Completed> {
        let (mut memory, mut queued) = (self.budget.reserve(0, "the Gröbner basis")?, queued + self.seeds.len());
        while let Some(mut lowest) = self.queue.first_entry() {
            let kept = lowest.get().len().saturating_sub(ROUND);
            let pairs = if kept == 0 { lowest.remove() } else { lowest.get_mut().split_off(kept) };
            let (known, found) =
                (self.leads.len(), pieces(pairs.len(), 256, |range| self.reduce_pairs(&pairs[range]))?);
            if let Some(raising) = self.insert(found.into_iter().flatten())? {
                return Ok(Completed::Unbounded(self.slots.outward(raising)));
            }
            queued = queued - pairs.len() + self.pair_up(known)?;
            memory.resize((self.leads.bytes() + 16 * queued).next_multiple_of(1 << 16))?;
            self.budget.report("binomials in the Gröbner basis", self.leads.len(), None)?;
        }
        let alive: Vec<usize> = self.leads.alive.iter().collect();
        let reduced = pieces(alive.len(), 512, |range| {
            let mut scratch = self.leads.scratch();
            let reduced = |&id: &usize| {
                scratch.work.add(self.leads.vector(id), false);
                Ok(self.slots.outward(self.with_trail_reduced(&mut scratch, self.apart[id].clone(), 0)?))
            };
            alive[range].iter().map(reduced).collect::<Outcome<Vec<Sparse>>>()
        })?;
        Ok(Completed::Basis(reduced.into_iter().flatten().collect()))
    }

    /// Divides one side of the working vector by one binomial, and tells whether any divides it.
    #[inline(always)]
    fn step(&self, scratch: &mut Scratch, apart: &mut Int, side: usize) -> bool {
        let Some(id) = self.leads.divisor(scratch, side) else { return false };
        scratch.work.add(self.leads.vector(id), side == 0);
        if !self.apart[id].is_zero() {
            if side == 0 { *apart -= &self.apart[id] } else { *apart += &self.apart[id] }
        }
        true
    }

    /// What is left of the working vector, with its lead as its positive part. The working vector becomes zero.
    #[inline(never)]
    fn reduce(&self, scratch: &mut Scratch, mut apart: Int) -> Outcome<Option<Sparse>> {
        vectorized(
            #[inline(always)]
            || {
                for _ in 0..LONGEST_DIVISION {
                    let side = match scratch.work.first() {
                        _ if scratch.work.has_overflowed => break,
                        _ if !apart.is_zero() => usize::from(apart.is_positive()),
                        Some(slot) => usize::from((scratch.work.values[slot] > 0) != self.slots.more_leads[slot]),
                        None => return Ok(None),
                    };
                    if !self.step(scratch, &mut apart, side) {
                        return self.with_trail_reduced(scratch, apart, side).map(Some);
                    }
                }
                Err(Stop::Overflow)
            },
        )
    }

    #[inline(never)]
    fn with_trail_reduced(&self, scratch: &mut Scratch, mut apart: Int, lead_side: usize) -> Outcome<Sparse> {
        let is_done = vectorized(
            #[inline(always)]
            || {
                (0..LONGEST_DIVISION)
                    .any(|_| scratch.work.has_overflowed || !self.step(scratch, &mut apart, 1 - lead_side))
            },
        );
        if !is_done || scratch.work.has_overflowed {
            return Err(Stop::Overflow);
        }
        let (sign, mut entries) = (1 - 2 * lead_side as i32, Vec::with_capacity(16));
        scratch.work.drain(|slot, value| entries.push((slot, value * sign)));
        Ok(Sparse { entries, apart: apart * i64::from(sign) })
    }

    fn reduce_pairs(&self, pairs: &[[u32; 2]]) -> Outcome<Vec<Sparse>> {
        let (mut scratch, mut found) = (self.leads.scratch(), Vec::new());
        self.budget.check()?;
        for &[first, second] in pairs {
            let apart = if second == SEED {
                scratch.work.add(&self.seeds[first as usize].entries, false);
                self.seeds[first as usize].apart.clone()
            } else if let Some(images) = self.images.get((SEED - 1 - second) as usize) {
                let own = self.apart[first as usize].to_i64().and_then(small).ok_or(Stop::Overflow)?;
                let mut apart = 0;
                for &(slot, e) in self.leads.vector(first as usize).iter().chain(&[(images.len() as u32 - 1, own)]) {
                    match images[slot as usize] {
                        u32::MAX => apart = e,
                        image => scratch.work.add(&[(image, e)], false),
                    }
                }
                apart.into()
            } else {
                scratch.work.add(self.leads.vector(first as usize), false);
                scratch.work.add(self.leads.vector(second as usize), true);
                &self.apart[first as usize] - &self.apart[second as usize]
            };
            found.extend(self.reduce(&mut scratch, apart)?);
        }
        Ok(found)
    }

    /// Adds vectors, smallest first, reducing them by each other. Returns one whose lead is 1, turned round.
    fn insert(&mut self, found: impl Iterator<Item = Sparse>) -> Outcome<Option<Sparse>> {
        let mut by_degree = BTreeMap::<u32, Vec<Sparse>>::new();
        found.for_each(|vector| {
            by_degree.entry(round_of(self.slots.sides(&vector.entries)[0])).or_default().push(vector)
        });
        let mut scratch = self.leads.scratch();
        for vector in by_degree.into_values().flatten() {
            scratch.work.add(&vector.entries, false);
            let Some(Sparse { entries, apart }) = self.reduce(&mut scratch, vector.apart)? else { continue };
            if !entries.iter().any(|&(slot, e)| e > 0 && self.slots.is_variable(slot)) {
                return Ok(Some(Sparse {
                    entries: entries.iter().map(|&(slot, e)| (slot, -e)).collect(),
                    apart: -apart,
                }));
            }
            self.push(Sparse { entries, apart })?;
        }
        Ok(None)
    }

    fn push(&mut self, Sparse { entries, apart }: Sparse) -> Outcome<()> {
        self.leads.push(&entries, |slot| self.slots.is_variable(slot))?;
        self.apart.push(apart);
        let trail = entries.iter().filter(|&&(slot, e)| e < 0 && self.is_no_unit[slot as usize]);
        self.trails.push(trail.fold(0, |bits, (slot, _)| bits | 1 << (slot % 64)));
        Ok(())
    }

    #[inline(always)]
    fn trails_meet(&self, first: usize, second: usize) -> bool {
        let in_both = |&(slot, e): &Entry| {
            e < 0
                && self.is_no_unit[slot as usize]
                && self.leads.rest(second).iter().any(|other| other.0 == slot && other.1 < 0)
        };
        self.trails[first] & self.trails[second] != 0
            && (self.is_no_unit.len() <= 64 || self.leads.rest(first).iter().any(in_both))
    }

    /// Queues the pairs of each binomial from `first` on, retires the leads that these divide, and counts the pairs.
    fn pair_up(&mut self, first: usize) -> Outcome<usize> {
        let found = pieces(self.leads.len() - first, 32, |range| {
            let (mut scratch, mut pairs, mut superseded) = (self.leads.scratch(), Vec::new(), Vec::new());
            self.budget.check()?;
            vectorized(
                #[inline(always)]
                || {
                    for id in first + range.start..first + range.end {
                        let own = self.slots.sides(self.leads.lead(id))[0];
                        let images = (0..self.images.len() as u32).filter(|_| own > self.settled);
                        pairs.extend(images.map(|image| (round_of(own), [id as u32, SEED - 1 - image])));
                        self.leads.earlier_multiples(id, &mut scratch, &mut superseded);
                        self.leads.pairs(id, &mut scratch, |other, lead| {
                            if !self.trails_meet(id, other) {
                                let excess = |&(v, e): &Entry| {
                                    f64::from((e - lead[v as usize]).max(0)) * self.slots.degrees[v as usize]
                                };
                                let degree = own + self.leads.lead(other).iter().map(excess).sum::<f64>();
                                if degree > self.settled {
                                    pairs.push((round_of(degree), [id as u32, other as u32]));
                                }
                            }
                        });
                    }
                },
            );
            Ok((pairs, superseded))
        })?;
        let mut count = 0;
        for (pairs, superseded) in found {
            count += pairs.len();
            for run in pairs.chunk_by(|a, b| a.0 == b.0) {
                self.queue.entry(run[0].0).or_default().extend(run.iter().map(|(_, ids)| *ids));
            }
            superseded.into_iter().for_each(|id| self.leads.retire(id));
        }
        Ok(count)
    }
}
