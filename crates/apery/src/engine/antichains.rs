//! The Apéry set of a simplicial semigroup as a table, for a small set with many generators.
//!
//! In the basis Λ, an element is a residue class and a vector of integer *levels*. The Apéry elements of a class are
//! its minimal elements, so each class keeps a short antichain. Taken by ascending sum of levels, a candidate that
//! nothing in its class lies below is an Apéry element for good; its sums with generators are further candidates.
//!
//! The method is ours, and so is its pruning. Write each element with its generators in ascending order of index.
//! Every part of a sum that is an Apéry element is one too, since w − λ ∈ S gives (w + a) − λ ∈ S. So if
//! w + a_i + a_j with i ≤ j is an Apéry element, then so are w + a_i and w + a_j. Hence w + a_i need only try those
//! j ≥ i for which w + a_j was not already ruled out. An element that is reached again, by a sum that allows earlier
//! generators, tries just those that it has not tried.

use prefetch_index::prefetch_index;

use crate::base::bits::ones;
use crate::base::bytes::Bytes;
use crate::base::int::subtract_multiple;
use crate::base::simd::vectorized;
use crate::base::work::{self, Work};
use crate::cone;
use crate::lattice::Echelon;
use crate::{Budget, Error, Int, Result, Vectors};

const DIMENSIONS: usize = 4;
/// Levels are packed a byte each, below these bits. A subtraction borrows one exactly where a level is smaller.
const GUARDS: u32 = 0x8080_8080;
const AHEAD: usize = 16;
const SLOTS: usize = 5;
const EMPTY: u32 = 0x7F7F_7F7F;
/// A residue fits in 16 bits even after a sum, a level in 7 bits, and a class in 32.
const MODULUS_BITS: usize = 15;
const MOST_GENERATOR_LEVEL: i64 = 60;
const MOST_CLASSES: usize = 1 << 30;
/// So many candidates are entered together, which keeps their sums in the cache.
const BATCH: usize = 1 << 11;
/// The work for one candidate with its sums. Unless the ring is Cohen–Macaulay, a class holds several elements.
const CANDIDATE: Work = 130;
const LEAST_FOR_A_CLASS: Work = 3 * CANDIDATE;

fn too_large() -> Error {
    Error::refusal("the numbers are too large for a table")
}

type Residues = [u16; DIMENSIONS];

#[derive(Clone, Copy, Default)]
struct Point {
    residues: Residues,
    levels: u32,
    class: u32,
    /// The generators still to add. Every element has a factorization in their order, so these are the later ones;
    /// and divisors of Apéry elements are Apéry elements, so only those that the parent could take.
    allowed: u32,
}

/// Part of an antichain, and the place of its next part.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Chunk {
    levels: [u32; SLOTS],
    next: u32,
    /// For each entry, the first generator that has been added to it.
    expanded_from: [u8; SLOTS],
    count: u8,
}

const NEW_CHUNK: Chunk = Chunk { levels: [EMPTY; SLOTS], next: 0, expanded_from: [0; SLOTS], count: 0 };

pub(super) struct Antichains {
    lambda: Vec<Vec<Int>>,
    moduli: Residues,
    generators: Vec<Point>,
    /// The class of a point is the sum of these, over its residues.
    offsets: [Vec<u32>; DIMENSIONS],
    classes: usize,
}

impl Antichains {
    /// The layout for independent `lambda`.
    pub(super) fn new(generators: &[Vec<Int>], lambda: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        let inner: Vec<&Vec<Int>> = generators.iter().filter(|a| !lambda.contains(a)).collect();
        if lambda.len() > DIMENSIONS || inner.len() >= u32::BITS as usize {
            return Err(Error::refusal("a table holds up to 4 dimensions, and up to 31 generators outside Λ"));
        }
        let fractions = inner
            .iter()
            .map(|a| Ok(cone::combination(lambda, a, budget)?.expect("Λ spans the cone")))
            .collect::<Result<Vec<_>>>()?;
        let least_denominator = |j: usize| {
            let reduced =
                fractions.iter().map(|(numerators, denominator)| denominator / denominator.gcd(&numerators[j]));
            reduced.fold(Int::ONE, |lcm, denominator| &denominator / lcm.gcd(&denominator) * lcm)
        };
        let moduli: Vec<Int> = (0..lambda.len()).map(least_denominator).collect();
        let mut coordinates: Vec<Vec<Int>> = fractions
            .iter()
            .map(|(above, below)| above.iter().zip(&moduli).map(|(n, m)| n * m / below).collect())
            .collect();
        if moduli.iter().any(|m| m.bits() > MODULUS_BITS)
            || coordinates.iter().any(|c| c.iter().zip(&moduli).any(|(x, m)| x / m > MOST_GENERATOR_LEVEL))
        {
            return Err(too_large());
        }
        let word = |n: Int| n.to_usize().expect("checked to be small");
        let mut table = Antichains {
            lambda: lambda.to_vec(),
            moduli: [1; DIMENSIONS],
            generators: Vec::new(),
            offsets: std::array::from_fn(|_| vec![0]),
            classes: 1,
        };
        for vector in &coordinates {
            let mut point = Point::default();
            for (j, (x, m)) in vector.iter().zip(&moduli).enumerate() {
                point.residues[j] = word(x % m) as u16;
                point.levels |= (word(x / m) as u32) << (8 * j);
            }
            table.generators.push(point);
        }
        // Given the earlier coordinates, each one is known modulo its pivot in an echelon form of the group.
        coordinates.extend(
            moduli
                .iter()
                .enumerate()
                .map(|(j, m)| crate::base::int::unit_vector(j, moduli.len()).iter().map(|e| e * m).collect()),
        );
        for (j, (pivot, modulus)) in Echelon::new(&coordinates, budget)?.pivots().zip(moduli).enumerate() {
            let (pivot, modulus, stride) = (word(pivot.abs()), word(modulus), table.classes);
            table.classes = stride.saturating_mul(modulus / pivot);
            if table.classes > MOST_CLASSES {
                return Err(too_large());
            }
            (table.moduli[j], table.offsets[j]) =
                (modulus as u16, (0..modulus).map(|r| (r / pivot * stride) as u32).collect());
        }
        budget.foresee(work::times(table.classes, LEAST_FOR_A_CLASS))?;
        Ok(table)
    }

    #[inline(always)]
    fn sum(&self, point: &Point, index: usize) -> Point {
        let generator = &self.generators[index];
        let mut sum = Point { levels: point.levels + generator.levels, allowed: 1 << index, ..Point::default() };
        for j in 0..DIMENSIONS {
            let residue = point.residues[j] + generator.residues[j];
            let carry = residue >= self.moduli[j];
            sum.residues[j] = residue - u16::from(carry) * self.moduli[j];
            sum.levels += u32::from(carry) << (8 * j);
            sum.class += self.offsets[j][usize::from(sum.residues[j])];
        }
        sum
    }

    /// Visits each Apéry element, and counts them. It refuses if a level is too high.
    fn search(&self, mut visit: impl FnMut(&Point), budget: &Budget) -> Result<usize> {
        let mut memory = budget.reserve(Bytes::of::<Chunk>() * 2 * self.classes, "the table of classes")?;
        let mut chunks = Vec::with_capacity(2 * self.classes);
        chunks.resize(self.classes, NEW_CHUNK);
        let mut waiting: Vec<Vec<Point>> = vec![Vec::new(); DIMENSIONS << 7];
        let all = (1 << self.generators.len()) - 1;
        waiting[0].push(Point { allowed: all, ..Point::default() });
        let (mut count, mut batch, mut sums, mut siblings) = (0, Vec::new(), Vec::new(), Vec::new());
        vectorized(
            #[inline(always)]
            || {
                for height in 0..waiting.len() {
                    while !waiting[height].is_empty() {
                        budget.report("Apéry elements found", count, None)?;
                        let waiting_bytes: Bytes = waiting.iter().map(|points| Bytes::of_slice(points)).sum();
                        memory.resize((Bytes::of_slice(&chunks) + waiting_bytes) * 2)?;
                        let rest = waiting[height].len().saturating_sub(BATCH);
                        batch.clear();
                        batch.extend(waiting[height].drain(rest..));
                        budget.spend(work::times(batch.len(), CANDIDATE))?;
                        sums.clear();
                        siblings.clear();
                        for (place, point) in batch.iter().enumerate() {
                            // The table is larger than the cache, so chunks are fetched ahead, and then their next.
                            if let Some(ahead) = batch.get(place..place + AHEAD) {
                                prefetch_index(&chunks, ahead[AHEAD - 1].class as usize);
                                prefetch_index(&chunks, chunks[ahead[AHEAD / 2].class as usize].next as usize);
                            }
                            let Some((is_new, added_before)) = enter(&mut chunks, point) else {
                                continue;
                            };
                            if is_new {
                                count += 1;
                                visit(point);
                            }
                            for index in ones(u64::from(point.allowed & !added_before)) {
                                let sum = self.sum(point, index);
                                prefetch_index(&chunks, sum.class as usize);
                                sums.push((sum, siblings.len()));
                            }
                            siblings.push(added_before & all);
                        }
                        if sums.iter().fold(0, |any, (sum, _)| any | (sum.levels + 0x0101_0101)) & GUARDS != 0 {
                            return Err(too_large());
                        }
                        // Many sums lie above something in their class's first chunk.
                        for (sum, parent) in &mut sums {
                            let strictly_below =
                                |any, &levels: &u32| any | (is_below(levels, sum.levels) & (levels != sum.levels));
                            sum.allowed *=
                                u32::from(!chunks[sum.class as usize].levels.iter().fold(false, strictly_below));
                            siblings[*parent] |= sum.allowed;
                        }
                        for (sum, parent) in sums.iter().filter(|(sum, _)| sum.allowed != 0) {
                            let height: usize = sum.levels.to_le_bytes().map(usize::from).iter().sum();
                            waiting[height].push(Point { allowed: siblings[*parent] & !(sum.allowed - 1), ..*sum });
                        }
                    }
                    waiting[height] = Vec::new();
                }
                Ok(count)
            },
        )
    }

    pub(super) fn size(&self, budget: &Budget) -> Result<usize> {
        self.search(|_| (), budget)
    }

    /// The Apéry set, sorted.
    pub(super) fn elements(&self, budget: &Budget) -> Result<Vectors> {
        let mut points = Vec::new();
        let count = self.search(|point| points.push(*point), budget)?;
        let (width, mut ticker) = (self.lambda[0].len(), budget.ticker());
        let each = Bytes(32) + self.lambda[0].iter().map(Int::bytes).sum::<Bytes>() * 3;
        let _memory = budget.reserve(each * count, "the Apéry set")?;
        let denominator: i64 = self.moduli.iter().map(|&m| i64::from(m)).product();
        let mut elements = Vectors::empty(width);
        for point in points {
            ticker.tick()?;
            let mut scaled = vec![Int::ZERO; width];
            for (j, ray) in self.lambda.iter().enumerate() {
                let (modulus, level) = (i64::from(self.moduli[j]), i64::from(point.levels.to_le_bytes()[j]));
                subtract_multiple(
                    &mut scaled,
                    &(Int::from(level * modulus + i64::from(point.residues[j])) * -(denominator / modulus)),
                    ray,
                );
            }
            elements.push(scaled.into_iter().map(|x| x / denominator));
        }
        elements.sorted(budget)
    }
}

#[inline(always)]
fn is_below(lower: u32, upper: u32) -> bool {
    ((upper | GUARDS) - lower) & GUARDS == GUARDS
}

/// Puts `point` in the antichain of its class, unless something there is strictly below it. Tells whether
/// it is new, and which generators were added to it when it was reached before.
#[inline(always)]
fn enter(chunks: &mut Vec<Chunk>, point: &Point) -> Option<(bool, u32)> {
    let mut place = point.class as usize;
    let first = point.allowed.trailing_zeros().min(u32::BITS - 1) as u8;
    loop {
        let chunk = &mut chunks[place];
        if chunk.levels.iter().fold(false, |any, &entry| any | is_below(entry, point.levels)) {
            let from = &mut chunk.expanded_from[chunk.levels.iter().position(|&entry| entry == point.levels)?];
            return Some((false, u32::MAX << std::mem::replace(from, first.min(*from))));
        }
        if chunk.next == 0 {
            break;
        }
        place = chunk.next as usize;
    }
    if usize::from(chunks[place].count) == SLOTS {
        chunks[place].next = chunks.len() as u32;
        place = chunks.len();
        chunks.push(NEW_CHUNK);
    }
    let chunk = &mut chunks[place];
    let slot = usize::from(chunk.count);
    (chunk.levels[slot], chunk.expanded_from[slot], chunk.count) = (point.levels, first, chunk.count + 1);
    Some((true, 0))
}
