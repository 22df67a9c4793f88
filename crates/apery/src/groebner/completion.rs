//! Buchberger's completion for lattice ideals.
//!
//! A new lead is paired only with the minimal generators of its colon ideal by the earlier leads: by Schreyer's
//! argument these pairs generate all syzygies. Pairs are taken smallest first, a share of the queue at a time, and
//! each share is reduced and paired on all threads. The reduced basis is unique, so threads cannot change it.

use super::problem::Problem;
use super::reduction::{Binomials, Divider, PATIENCE, Stop, negate, subtract};
use super::sparse::{self, Completed, Hints, Sparse};
use super::{Basis, TermOrder};
use crate::base::bytes::Bytes;
use crate::base::parallel::{in_pieces, in_pool};
use crate::base::simd::vectorized_for;
use crate::monomial::{Block, Index, Lane, Minimal, Rows, coprime};
use crate::planner::ideals::Completion as Algorithm;
use crate::{Budget, Int, Result, Vectors};

/// The share of the queue that one round takes. More would reduce pairs before their reducers are found.
const ROUND_SHARE: usize = 8;
/// The bits that entries may grow by before a lane must be widened.
const HEADROOM: usize = 3;
/// A seed with more factors than this, on its two sides together, makes the sparse form crawl.
const LONGEST_SMALL_SEED: i64 = 64;
/// With more coordinates than this, a completion has enough pairs for threads.
const THREADS_FROM_WIDTH: usize = 7;

/// The reduced Gröbner basis of the lattice ideal that `seeds` generate, for any lattice.
///
/// `degrees` grades the variables. A coordinate of degree 0 is no variable: it is carried along, never part of a
/// lead, and the order may use it.
pub(crate) fn complete(seeds: &Vectors, degrees: &[Int], order: &TermOrder, budget: &Budget) -> Result<Vectors> {
    Algorithm::choose(degrees.len()).run(budget, |algorithm, budget| match algorithm {
        Algorithm::SparseCompletion => complete_sparsely(seeds, degrees, order, budget),
        Algorithm::DenseCompletion => complete_densely(seeds, degrees, order, budget),
    })
}

/// A last seed that is far larger than the others is often needless, so it is held back and then tested.
pub(super) fn complete_sparsely(
    seeds: &Vectors,
    degrees: &[Int],
    order: &TermOrder,
    budget: &Budget,
) -> Result<Vectors> {
    let apart = order.least_variables().next().filter(|&least| !degrees[least].is_zero());
    let counted = (0..degrees.len()).filter(|&c| Some(c) != apart && !degrees[c].is_zero());
    let is_large = |&i: &usize| counted.clone().map(|c| seeds.entry(i, c).abs()).sum::<Int>() > LONGEST_SMALL_SEED;
    let held_back = seeds.len().checked_sub(1).filter(is_large);
    let small = seeds.select(0..held_back.unwrap_or(seeds.len()));
    let hints = Hints { may_fall_short: held_back.is_some(), ..Hints::default() };
    let rows = Sparse::all(&small, apart).ok_or_else(|| Stop::Overflow.into_error())?;
    let completed = sparse::complete(&rows, hints, degrees, order, apart, budget).map_err(Stop::into_error)?;
    let Completed::Basis(basis) = completed else {
        return Err(Stop::Overflow.into_error());
    };
    let mut basis = Sparse::dense(&basis, degrees.len(), apart);
    let Some(held_back) = held_back.map(|i| seeds.at(i)) else { return Ok(basis) };
    let divisors = Basis::new(basis.clone(), budget)?.in_variables(degrees);
    let [mut lead, mut trail] = [1, -1].map(|sign| Vec::from_iter(held_back.iter().map(|e| (e * sign).max(Int::ZERO))));
    divisors.reduce(&mut lead, budget)?;
    divisors.reduce(&mut trail, budget)?;
    if lead == trail {
        return Ok(basis);
    }
    basis.push(held_back);
    complete_densely(&basis, degrees, order, budget)
}

pub(super) fn complete_densely(
    seeds: &Vectors,
    degrees: &[Int],
    order: &TermOrder,
    budget: &Budget,
) -> Result<Vectors> {
    let problem = Problem::new(degrees, order);
    let mut seeds: Vec<Vec<Int>> = seeds.iter().map(|seed| problem.with_weights(seed)).collect();
    let bits = seeds.iter().flatten().map(Int::bits).max().unwrap_or(0) + HEADROOM;
    let lanes: [(usize, Attempt); 5] = [
        (14, attempt::<i16>),
        (30, attempt::<i32>),
        (62, attempt::<i64>),
        (126, attempt::<i128>),
        (usize::MAX, attempt::<Int>),
    ];
    for (_, attempt) in lanes.into_iter().filter(|(safe_bits, _)| bits <= *safe_bits) {
        if let Some(basis) = attempt(&problem, &mut seeds, budget)? {
            return Ok(basis);
        }
    }
    unreachable!("big integers do not overflow")
}

type Attempt = fn(&Problem, &mut Vec<Vec<Int>>, &Budget) -> Result<Option<Vectors>>;

/// Completes in one lane type. On overflow, what was found so far joins the seeds.
fn attempt<T: Lane>(problem: &Problem, seeds: &mut Vec<Vec<Int>>, budget: &Budget) -> Result<Option<Vectors>> {
    let vectors = Rows::<T>::new(problem.width);
    let binomials = Binomials { leads: Index::new(vectors.like()), vectors };
    let mut completion = Completion {
        problem,
        seeds: binomials.vectors.like(),
        binomials,
        queue: Vec::new(),
        is_in_a_chain: false,
        budget,
    };
    match in_pool(problem.width > THREADS_FROM_WIDTH, || completion.run(seeds)) {
        Ok(basis) => Ok(Some(basis)),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::Overflow) => {
            let found = completion.alive().into_iter().map(|id| &completion.binomials.vectors[id]);
            seeds.extend(found.map(|row| row.as_flattened()[..problem.width].iter().map(T::to_int).collect()));
            Ok(None)
        }
    }
}

/// In place of a second binomial: the first is a seed. Seeds wait their turn, so that what is smaller reduces them.
const SEED: u32 = u32::MAX;

/// Two binomials whose difference is still to be reduced.
struct Pair {
    priority: f32,
    ids: [u32; 2],
}

struct Completion<'a, T> {
    problem: &'a Problem<'a>,
    binomials: Binomials<T>,
    seeds: Rows<T>,
    queue: Vec<Pair>,
    /// Whether the last round mostly lengthened chains: runs of binomials that differ by one small vector.
    is_in_a_chain: bool,
    budget: &'a Budget,
}

type Outcome<R> = std::result::Result<R, Stop>;

/// [`in_pieces`] for work that can overflow.
fn in_lane_pieces<R: Send>(
    count: usize,
    grain: usize,
    job: impl Fn(std::ops::Range<usize>) -> Outcome<R> + Sync,
) -> Outcome<Vec<R>> {
    let outcomes = in_pieces(count, grain, |range| match job(range) {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Overflow) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    })?;
    outcomes.into_iter().collect::<Option<_>>().ok_or(Stop::Overflow)
}

impl<T: Lane> Completion<'_, T> {
    fn run(&mut self, seeds: &[Vec<Int>]) -> Outcome<Vectors> {
        for (seed, id) in seeds.iter().zip(0..) {
            self.seeds.push(&self.seeds.row_of(seed).ok_or(Stop::Overflow)?);
            self.queue.push(Pair { priority: self.problem.priority(&self.seeds[id as usize]), ids: [id, SEED] });
        }
        let seed_bytes = seeds.iter().map(|seed| seed.iter().map(Int::bytes).sum::<Bytes>());
        let heap_bytes = if T::UNBOUNDED { seed_bytes.max().unwrap_or_default() } else { Bytes(0) };
        let mut memory = self.budget.reserve(0, "the Gröbner basis")?;
        while !self.queue.is_empty() {
            let found = self.reduce_smallest_pairs()?;
            let known = self.binomials.vectors.len();
            self.insert(&found)?;
            self.pair_up(known)?;
            let count = self.binomials.vectors.len();
            // The lists double as they grow, and the result is written out in words at the end.
            let each = (self.binomials.vectors.row_bytes() + heap_bytes) * 2 + Bytes(16) * self.problem.width;
            memory.resize(each * count + self.binomials.leads.bytes() + Bytes::of::<Pair>() * self.queue.capacity())?;
            self.budget.report("binomials in the Gröbner basis", count, None)?;
        }
        self.reduced_basis()
    }

    fn alive(&self) -> Vec<usize> {
        (0..self.binomials.vectors.len()).filter(|&id| self.binomials.leads.is_alive(id)).collect()
    }

    /// Reduces lead and trail, and tells whether anything is left. No lead before `from` divides its lead.
    #[inline(never)]
    fn reduce(&self, vector: &mut [Block<T>], from: usize, divider: &mut Divider<T>) -> Outcome<bool> {
        vectorized_for::<T, _>(
            #[inline(always)]
            || self.divide(vector, from, divider),
        )
    }

    #[inline(always)]
    fn divide(&self, vector: &mut [Block<T>], mut from: usize, divider: &mut Divider<T>) -> Outcome<bool> {
        let mut steps = 0;
        while self.problem.orient(vector) {
            steps += 1;
            if steps > PATIENCE {
                divider.exhaust(&self.binomials, vector)?;
                if !self.problem.orient(vector) {
                    break;
                }
            }
            if divider.step(&self.binomials, vector, from)?.is_none() {
                if from == 0 {
                    self.reduce_trail(vector, divider)?;
                }
                return Ok(true);
            }
            from = 0;
        }
        Ok(false)
    }

    #[inline(always)]
    fn reduce_trail(&self, vector: &mut [Block<T>], divider: &mut Divider<T>) -> Outcome<()> {
        negate(vector);
        divider.exhaust(&self.binomials, vector)?;
        negate(vector);
        Ok(())
    }

    fn reduce_smallest_pairs(&mut self) -> Outcome<Vec<Rows<T>>> {
        // A chain's own pairs are always the smallest, and would starve the larger pair that ends it.
        let kept = if self.is_in_a_chain { 0 } else { self.queue.len() - self.queue.len().div_ceil(ROUND_SHARE) };
        self.queue.select_nth_unstable_by(kept, |a, b| b.priority.total_cmp(&a.priority));
        let pieces =
            in_lane_pieces(self.queue.len() - kept, 128, |range| self.reduce_pairs(&self.queue[kept..][range]))?;
        self.queue.truncate(kept);
        let (found, leaps): (Vec<Rows<T>>, Vec<usize>) = pieces.into_iter().unzip();
        self.is_in_a_chain = 4 * leaps.iter().sum::<usize>() > found.iter().map(Rows::len).sum();
        Ok(found)
    }

    /// What is left of the pairs' differences, with the ends of any chains; and the number of those.
    fn reduce_pairs(&self, pairs: &[Pair]) -> Outcome<(Rows<T>, usize)> {
        let vectors = &self.binomials.vectors;
        let (mut divider, mut vector) = (Divider::new(&self.binomials, self.budget), vectors.zero_row());
        let (mut found, mut leaps) = (vectors.like(), Vec::new());
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                for pair in pairs {
                    let parents = (pair.ids[1] != SEED).then(|| pair.ids.map(|id| &vectors[id as usize]));
                    vector.clone_from_slice(
                        parents.map_or_else(|| &self.seeds[pair.ids[0] as usize], |[first, _]| first),
                    );
                    if let Some([_, second]) = parents {
                        subtract(&mut vector, second)?;
                    }
                    if self.reduce(&mut vector, 0, &mut divider)? {
                        found.push(&vector);
                        leaps.extend(
                            parents
                                .into_iter()
                                .flatten()
                                .filter_map(|parent| self.problem.end_of_chain(parent, &vector)),
                        );
                    }
                }
                for leap in &mut leaps {
                    if self.reduce(leap, 0, &mut divider)? {
                        found.push(leap);
                    }
                }
                Ok((found, leaps.len()))
            },
        )
    }

    /// Adds vectors that are reduced by the basis so far, smallest first, reducing them by each other.
    fn insert(&mut self, found: &[Rows<T>]) -> Outcome<()> {
        let known = self.binomials.vectors.len();
        let mut divider = Divider::new(&self.binomials, self.budget);
        let (mut vector, mut lead) = (self.binomials.vectors.zero_row(), self.binomials.vectors.zero_row());
        let mut rows: Vec<_> = found.iter().flat_map(Rows::iter).map(|row| (self.problem.priority(row), row)).collect();
        rows.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                for (_, row) in rows {
                    vector.clone_from_slice(row);
                    if self.reduce(&mut vector, known, &mut divider)? {
                        for ((exponent, entry), degree) in
                            lead.as_flattened_mut().iter_mut().zip(vector.as_flattened()).zip(self.problem.degrees)
                        {
                            *exponent = if degree.is_zero() { T::ZERO } else { entry.larger(&T::ZERO) };
                        }
                        self.binomials.vectors.push(&vector);
                        self.binomials.leads.insert(&lead);
                    }
                }
                Ok(())
            },
        )
    }

    /// Queues the pairs of each binomial from `first` on, and retires the leads that these divide.
    fn pair_up(&mut self, first: usize) -> Outcome<()> {
        let Binomials { vectors, leads } = &self.binomials;
        let pieces = in_lane_pieces(vectors.len() - first, 16, |range| {
            let (mut scratch, mut lcms, mut vector) = (leads.scratch(), Minimal::like(vectors), vectors.zero_row());
            let (mut pairs, mut superseded) = (Vec::new(), Vec::new());
            vectorized_for::<T, _>(
                #[inline(always)]
                || {
                    for id in first + range.start..first + range.end {
                        self.budget.spend(leads.colon_work())?;
                        leads.colon(id, &mut scratch, &mut lcms);
                        leads.earlier_multiples(id, &mut scratch, &mut superseded);
                        for &other in &lcms.labels {
                            // Buchberger's first criterion.
                            if !coprime(&leads.monomials()[id], &leads.monomials()[other]) {
                                vector.clone_from_slice(&vectors[id]);
                                subtract(&mut vector, &vectors[other])?;
                                pairs.push(Pair {
                                    priority: self.problem.priority(&vector),
                                    ids: [id as u32, other as u32],
                                });
                            }
                        }
                    }
                    Ok((pairs, superseded))
                },
            )
        })?;
        for (pairs, superseded) in pieces {
            self.queue.extend(pairs);
            superseded.into_iter().for_each(|id| self.binomials.leads.retire(id));
        }
        Ok(())
    }

    fn reduced_basis(&self) -> Outcome<Vectors> {
        let (alive, vectors, width) = (self.alive(), &self.binomials.vectors, self.problem.degrees.len());
        let pieces = in_lane_pieces(alive.len(), 256, |range| {
            let (mut divider, mut vector, mut reduced) =
                (Divider::new(&self.binomials, self.budget), vectors.zero_row(), vectors.like());
            for &id in &alive[range] {
                vector.clone_from_slice(&vectors[id]);
                self.reduce_trail(&mut vector, &mut divider)?;
                reduced.push(&vector);
            }
            Ok(reduced)
        })?;
        Ok(Vectors::from_rows(
            width,
            pieces.iter().flat_map(Rows::iter).map(|row| row.as_flattened()[..width].iter().map(T::to_int)),
        ))
    }
}
