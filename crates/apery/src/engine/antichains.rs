//! The Apéry set of a simplicial semigroup as a table, for a set of moderate size. It takes no completion.
//!
//! The Apéry elements of a class modulo the group of Λ are its minimal elements, so each class keeps a short antichain. Taken by
//! ascending height, a candidate that nothing in its class lies below is an Apéry element for good. Its sums with generators are
//! further candidates. Every part of a sum that is an Apéry element is one too, so the generators need only be added in their order.
//!
//! The size needs far fewer elements. Treat one generator a as if it were in Λ: the table then finds the Apéry set of both. Each of
//! its elements w starts a *line* w, w + a, w + 2a, … of Apéry elements of Λ, and these lines cover that set once. A line ends where
//! it first lies above the start of another in its coset. Both methods are ours.

use super::classes::{BLOCK, Classes, greatest_differences, keeps_guards};
use super::cosets::{Cosets, Point, too_large};
use super::in_lambda::InLambda;
use crate::base::bytes::Bytes;
use crate::base::simd::widest;
use crate::base::work::{self, Work};
use crate::base::{parallel, sorting};
use crate::{Budget, Int, Result, Vectors};

/// So many candidates are entered before their sums are made, and so many are fetched ahead.
const BATCH: usize = 1 << 9;
const AHEAD: usize = 12;
/// So many lines are measured at once.
const LINES: usize = 8;
/// The table has at most 2 to this power parts, each with room for at least so many entries.
const MOST_PART_BITS: u32 = 3;
const LEAST_PART: u64 = if cfg!(test) { 4 } else { 1 << 13 };
/// The lightest element of Λ has about 2 to this power as its height.
const UNIT_BITS: usize = 8;
/// A generator is at most so many layers high.
const MOST_LAYERS: u64 = 1 << 12;
/// The work for one candidate, and for one block that it is compared with.
const CANDIDATE: Work = 30;
const COMPARISON: Work = 1;
/// The lightest element of Λ has fewer bits of height, which leaves room in a word for `MOST_LAYERS` times as much.
const HEIGHT_BITS: usize = 48;

#[derive(Clone, Copy, Default)]
struct Candidate {
    /// Its label is the number of the element that it is the sum of, with a generator.
    point: Point,
    height: u64,
}

/// The part of the table that one thread keeps: the cosets of one residue modulo the number of parts.
struct Part {
    classes: Classes,
    /// The candidates that it has made, which wait: by layer in a ring, by the generator that was added last, and by their part.
    sums: Vec<Vec<Candidate>>,
    /// Empty lists whose memory can be used again.
    unused: Vec<Vec<Candidate>>,
    /// For a list: each element but 0, as the number of an earlier one and a generator.
    listed: Option<Vec<(u32, u32)>>,
}

/// Lists of candidates, each with the generator that was added last.
type Due = Vec<(usize, Vec<Candidate>)>;

pub(super) struct Antichains<'a> {
    given: &'a InLambda,
    cosets: Cosets,
    /// The places of the generators that are added, the heaviest first, and their heights.
    generators: Vec<usize>,
    heights: Vec<u64>,
    /// A layer has 2 to this power heights, which is no more than any generator has. The ring holds so many.
    layer_bits: u32,
    layers: usize,
    /// Up to this height, the levels fit in their fields.
    most_height: u64,
    /// The table has 2 to this power parts.
    part_bits: u32,
}

impl<'a> Antichains<'a> {
    /// With the generator at `line` it gives only the size. A table that `is_listed` has one part, which numbers the elements.
    pub(super) fn new(given: &'a InLambda, line: Option<usize>, is_listed: bool, budget: &Budget) -> Result<Self> {
        let mut generators: Vec<usize> = (0..given.inner.len()).filter(|&i| Some(i) != line).collect();
        let all_heights = given.heights(UNIT_BITS);
        sorting::sort_by_key(&mut generators, |&i| -&all_heights[i]);
        let cosets = Cosets::new(given, line, &generators, budget)?;
        budget.foresee(work::times(cosets.count, CANDIDATE * cosets.order))?;
        let of_lambda = given.height_of_lambda(UNIT_BITS);
        if of_lambda.bits() >= HEIGHT_BITS {
            return Err(too_large());
        }
        let layer_bits = all_heights.iter().fold(&of_lambda, Ord::min).bits() - 1;
        let word = |&i: &usize| all_heights[i].to_u64().filter(|height| height >> layer_bits < MOST_LAYERS);
        let heights: Vec<u64> = generators.iter().map(word).collect::<Option<_>>().ok_or_else(too_large)?;
        // A level is at most the height times the largest such ratio in a generator.
        let mut most_height = Int::from(u64::MAX >> 1);
        for &i in &generators {
            for (x, modulus) in given.coordinates[i].iter().zip(&given.moduli).filter(|(x, _)| x.is_positive()) {
                most_height = most_height.min(&all_heights[i] * modulus * (cosets.level_room - 2) / x);
            }
        }
        let most_height = most_height.to_u64().ok_or_else(too_large)?;
        let layers = ((heights.first().unwrap_or(&0) >> layer_bits) as usize + 2).next_power_of_two();
        let parts = (cosets.count as u64 * cosets.order / LEAST_PART).min(cosets.count as u64);
        let part_bits =
            if is_listed || parts < 2 { 0 } else { parts.min(parallel::threads() as u64).ilog2().min(MOST_PART_BITS) };
        let layer_bits = layer_bits as u32;
        Ok(Antichains { layers, given, cosets, generators, heights, layer_bits, most_height, part_bits })
    }

    /// Whether an entry lies below `word`, or equals it. The position may also go round once.
    #[inline(always)]
    fn is_covered(&self, blocks: &[[u64; BLOCK]], word: u64) -> bool {
        let Cosets { order, turn, guards, position_mask, .. } = self.cosets;
        let around = word.wrapping_sub(turn) & !position_mask | (order - 1);
        keeps_guards(blocks, [word.wrapping_add(guards), around.wrapping_add(guards)], guards)
    }

    /// The total length of the lines from `starts`, which are up to [`LINES`] of `entries`. A line goes to the next position at
    /// which it lies above another, or else to the first such after it has gone round. It then lies above itself.
    #[inline(always)]
    fn length(&self, entries: &[u64], starts: &[u64]) -> u64 {
        let Cosets { order, turn, guards, position_mask, .. } = self.cosets;
        let (low, level_guards) = (position_mask >> 1, guards & !position_mask);
        let mut words = [0; 2 * LINES];
        for (lane, word) in starts.iter().enumerate().take(LINES) {
            let around = word.wrapping_add(turn) & !position_mask | (order - 1);
            words[lane] = word.wrapping_add(guards);
            words[LINES + lane] = around.wrapping_add(guards);
        }
        // Among the differences that keep their guards, the greatest is that with the first position.
        let greatest = greatest_differences(entries, &words, level_guards | low);
        let mut total = 0;
        for (lane, word) in starts.iter().enumerate().take(LINES) {
            total += match greatest[lane] & low {
                0 => 2 * order - 1 - (greatest[LINES + lane] & low) - (word & low),
                ahead => low + 1 - ahead,
            };
        }
        total
    }

    /// The place of a list in [`Part::sums`].
    #[inline(always)]
    fn list(&self, layer: u64, generator: usize, part: usize) -> usize {
        ((layer as usize & (self.layers - 1)) * self.heights.len() + generator) << self.part_bits | part
    }

    /// Makes the sums of `elements` with the generators from `first` on.
    #[inline(always)]
    fn add_generators(&self, elements: &[Candidate], first: usize, part: &mut Part) {
        for (generator, rise) in self.heights.iter().enumerate().skip(first) {
            for element in elements {
                let sum =
                    Candidate { point: self.cosets.sum(&element.point, generator), height: element.height + rise };
                let owner = sum.point.coset as usize & ((1 << self.part_bits) - 1);
                let list = &mut part.sums[self.list(sum.height >> self.layer_bits, generator, owner)];
                if list.capacity() == 0 {
                    *list = part.unused.pop().unwrap_or_default();
                }
                list.push(sum);
            }
        }
    }

    /// Enters candidates to which the generator `last` was added last.
    fn enter(&self, due: &[Candidate], last: usize, part: &mut Part, budget: &Budget) -> Result<()> {
        let class = |candidate: &Candidate| candidate.point.coset as usize >> self.part_bits;
        let mut entered = Vec::with_capacity(due.len().min(BATCH));
        widest(
            #[inline(always)]
            || {
                for batch in due.chunks(BATCH) {
                    let mut work = work::times(batch.len(), CANDIDATE);
                    entered.clear();
                    batch.iter().for_each(|candidate| part.classes.prefetch_extent(class(candidate)));
                    batch.iter().take(AHEAD).for_each(|candidate| part.classes.prefetch(class(candidate)));
                    for (place, &(mut candidate)) in batch.iter().enumerate() {
                        if let Some(ahead) = batch.get(place + AHEAD) {
                            part.classes.prefetch(class(ahead));
                        }
                        let blocks = part.classes.blocks(class(&candidate));
                        work += blocks.len() as Work * COMPARISON;
                        if self.is_covered(blocks, candidate.point.word) {
                            continue;
                        }
                        part.classes.push(class(&candidate), candidate.point.word).ok_or_else(too_large)?;
                        if let Some(listed) = &mut part.listed {
                            listed.push((candidate.point.label, self.generators[last] as u32));
                            candidate.point.label = listed.len().try_into().map_err(|_| too_large())?;
                        }
                        entered.push(candidate);
                    }
                    self.add_generators(&entered, last, part);
                    budget.spend(work)?;
                }
                Ok(())
            },
        )
    }

    /// Takes out the candidates of one layer for the part `owner`, each list with its generator. These ascend, so that an element
    /// first comes with the earliest generator that can be its last.
    fn take_due(&self, layer: u64, owner: usize, parts: &mut [Part]) -> Due {
        let mut due = Vec::new();
        for last in 0..self.generators.len() {
            let lists = parts.iter_mut().map(|part| std::mem::take(&mut part.sums[self.list(layer, last, owner)]));
            due.extend(lists.filter(|list| !list.is_empty()).map(|list| (last, list)));
        }
        due
    }

    fn enter_all(&self, (part, due): (&mut Part, Due), budget: &Budget) -> Result<()> {
        for (last, mut candidates) in due {
            self.enter(&candidates, last, part, budget)?;
            candidates.clear();
            part.unused.push(candidates);
        }
        Ok(())
    }

    /// The number of cosets in a part.
    fn share(&self) -> usize {
        self.cosets.count.div_ceil(1 << self.part_bits)
    }

    fn search(&self, is_listed: bool, budget: &Budget) -> Result<Vec<Part>> {
        let count = 1 << self.part_bits;
        let lists = self.layers * self.generators.len() * count;
        let expected = (3 * self.cosets.order as usize).div_ceil(2);
        let of_lists = Bytes::of::<Vec<Candidate>>() * lists * count;
        let of_classes = Classes::bytes_for(self.cosets.count, expected);
        let mut memory = budget.reserve(of_classes + of_lists, "the table of classes")?;
        let mut parts = parallel::each(vec![(); count], |()| {
            let classes = Classes::new(self.share(), expected).ok_or_else(too_large)?;
            Ok(Part { classes, sums: vec![Vec::new(); lists], unused: Vec::new(), listed: is_listed.then(Vec::new) })
        })?;
        parts[0].classes.push(0, 0);
        self.add_generators(&[Candidate::default()], 0, &mut parts[0]);
        let (mut empty_layers, mut tried) = (0, 0usize);
        for layer in 1u64.. {
            let by_part: Vec<Due> = (0..count).map(|owner| self.take_due(layer, owner, &mut parts)).collect();
            let due: usize = by_part.iter().flatten().map(|(_, list)| list.len()).sum();
            empty_layers = if due == 0 { empty_layers + 1 } else { 0 };
            if empty_layers == self.layers {
                break;
            }
            if due > 0 && (layer + 1) << self.layer_bits > self.most_height {
                return Err(too_large());
            }
            tried = tried.saturating_add(due);
            if due < BATCH {
                parts.iter_mut().zip(by_part).try_for_each(|job| self.enter_all(job, budget))?;
                continue;
            }
            budget.report("candidates tried", tried, None)?;
            let room = parts.iter().flat_map(|part| part.sums.iter().chain(&part.unused)).map(Vec::capacity);
            let waiting = Bytes::of::<Candidate>() * room.fold(5 * due, usize::saturating_add);
            memory.resize(parts.iter().map(|part| part.classes.bytes()).sum::<Bytes>() + of_lists + waiting)?;
            parallel::each(parts.iter_mut().zip(by_part).collect(), |job| self.enter_all(job, budget))?;
        }
        Ok(parts)
    }

    pub(super) fn size(&self, budget: &Budget) -> Result<Int> {
        let parts = parallel::in_pool(self.part_bits > 0, || self.search(false, budget))?;
        let totals = parallel::each(parts, |part| self.total_length(&part.classes, budget))?;
        Ok(totals.into_iter().sum())
    }

    fn total_length(&self, classes: &Classes, budget: &Budget) -> Result<Int> {
        if self.cosets.order == 1 {
            return Ok(Int::from((0..self.share()).map(|class| classes.entries(class).len()).sum::<usize>()));
        }
        let mut ticker = budget.ticker();
        widest(
            #[inline(always)]
            || {
                let mut total = 0;
                for class in 0..self.share() {
                    let entries = classes.entries(class);
                    ticker.advance(work::times(entries.len() * entries.len().div_ceil(BLOCK), COMPARISON))?;
                    for starts in entries.chunks(LINES) {
                        total += self.length(entries, starts);
                    }
                }
                Ok(Int::from(total))
            },
        )
    }

    /// The Apéry set, sorted, for a table without lines. Its elements have `width` coordinates.
    pub(super) fn elements(&self, width: usize, budget: &Budget) -> Result<Vectors> {
        assert_eq!(self.part_bits, 0, "the table was made to be listed");
        let sums = self.search(true, budget)?.remove(0).listed.unwrap_or_default();
        let longest = self.given.inner.iter().flatten().map(Int::bytes).max().unwrap_or_default();
        let _memory = budget.reserve((Bytes(32) + longest * 3 * width) * sums.len(), "the Apéry set")?;
        let mut ticker = budget.ticker();
        let mut elements = Vectors::from_rows(width, [vec![Int::ZERO; width]]);
        let mut sum = Vec::with_capacity(width);
        for (parent, generator) in sums {
            ticker.tick()?;
            let generator = self.given.inner[generator as usize].iter().enumerate();
            sum.extend(generator.map(|(c, x)| elements.entry(parent as usize, c) + x));
            elements.push(sum.drain(..));
        }
        elements.sorted(budget)
    }
}
