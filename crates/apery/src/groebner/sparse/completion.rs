//! Buchberger's completion on sparse vectors.
//!
//! As in the dense one, pairs are taken by ascending degree, a [round](super::queue) at a time on all threads, and the
//! reduced basis is unique. Pairs are chosen by their [leads](super::leads), and where the seeds generate the ideal,
//! also by their [trails](super::trails).

use std::collections::BTreeMap;
use std::ops::Range;

use super::division::Binomials;
use super::queue::{Level, PackedTask, Queue, Task};
use super::slots::{NO_SLOT, Slots};
use super::trails::Trails;
use super::work::{Side, Work};
use super::{Entry, LowDegrees, Outcome, Sparse, Stop, small_int};
use crate::base::bytes::Bytes;
use crate::base::parallel::in_pieces;
use crate::base::simd::vectorized;
use crate::base::work;
use crate::groebner::TermOrder;
use crate::{Budget, Int};

/// The work of reducing one task, or of pairing one lead; the latter also grows with the number of leads.
const TASK_WORK: u64 = 1000;
const LEADS_FOR_A_UNIT_OF_WORK: u64 = 1;
/// The work of each pair that is looked at, besides one unit for so many leads whose bits it strikes out.
const PAIR_WORK: u64 = 100;
const LEADS_FOR_A_UNIT_OF_A_PAIR: u64 = 64;

/// The least work that pays for a job on another thread: tasks to reduce, trails to reduce, and leads to pair. Pairing
/// one lead reads all the earlier ones, so it costs the most.
const TASKS_PER_JOB: usize = 256;
const TRAILS_PER_JOB: usize = 512;
const LEADS_PER_JOB: usize = 32;
/// Degrees are sums of floats. This factor puts a bound above their errors, and still below the next whole degree.
const DEGREE_MARGIN: f64 = 1.001;
/// Memory is booked in steps of this many bytes, so that most rounds leave the shared count alone.
const MEMORY_STEP: u64 = 1 << 16;

/// What may be known besides the seeds.
#[derive(Clone, Copy, Default)]
pub(in crate::groebner) struct Hints<'a> {
    /// The start of the basis, for variables of one degree.
    pub(in crate::groebner) known: Option<&'a LowDegrees>,
    /// Whether the seeds may generate less than the lattice ideal. Then trails prove nothing.
    pub(in crate::groebner) may_fall_short: bool,
    /// Permutations to close the ideal under. They need a coordinate apart, and an order with no weights.
    pub(in crate::groebner) symmetries: &'a [Vec<usize>],
}

pub(in crate::groebner) enum Completed {
    Basis(Vec<Sparse>),
    /// A vector that is positive in the coordinate apart, and ≥ 0 in all variables. With it no order can prefer more
    /// of that coordinate.
    Unbounded(Sparse),
}

/// The reduced Gröbner basis of the lattice ideal that `seeds` generate once the coordinate `apart` is inverted.
///
/// That coordinate is compared first, by revlex. A coordinate of degree 0 is no variable, and is carried along.
pub(in crate::groebner) fn complete(
    seeds: &[Sparse],
    hints: Hints,
    degrees: &[Int],
    order: &TermOrder,
    apart: Option<usize>,
    budget: &Budget,
) -> Outcome<Completed> {
    let slots = Slots::new(degrees, order, apart).ok_or(Stop::Overflow)?;
    let seeds: Option<Vec<Sparse>> = seeds.iter().map(|seed| slots.in_slots(seed)).collect();
    let mut completion = Completion::new(seeds.ok_or(Stop::Overflow)?, slots, hints, budget);
    if let Some(known) = hints.known {
        completion.start_from(known)?;
    }
    completion.run()
}

/// [`in_pieces`] for work that can overflow.
fn pieces<R: Send>(count: usize, grain: usize, job: impl Fn(Range<usize>) -> Outcome<R> + Sync) -> Outcome<Vec<R>> {
    in_pieces(count, grain, |range| Ok(job(range)))?.into_iter().collect()
}

struct Completion<'a> {
    basis: Binomials,
    trails: Trails,
    seeds: Vec<Sparse>,
    queue: Queue,
    /// Each symmetry, as its [`Slots::images`].
    symmetries: Vec<Vec<u32>>,
    /// Up to this degree the basis is known to be whole, so pairs and images there reduce to zero.
    whole_up_to: f64,
    budget: &'a Budget,
}

/// What some new binomials bring.
#[derive(Default)]
struct Pairing {
    tasks: Vec<(Level, PackedTask)>,
    /// The earlier binomials whose leads are multiples of theirs.
    superseded: Vec<usize>,
}

impl<'a> Completion<'a> {
    /// An empty basis, with the seeds in the queue.
    fn new(seeds: Vec<Sparse>, slots: Slots, hints: Hints, budget: &'a Budget) -> Self {
        let mut queue = Queue::default();
        for (id, seed) in seeds.iter().enumerate() {
            let positive = slots.degree_of(&seed.entries, Side::Positive);
            let negative = slots.degree_of(&seed.entries, Side::Negative);
            queue.extend(&[(Level::of(positive.max(negative)), Task::Seed(id).packed())]);
        }
        let trails = if hints.may_fall_short { Trails::ignored(&slots) } else { Trails::new(&seeds, &slots) };
        let symmetries = hints.symmetries.iter().map(|permutation| slots.images(permutation)).collect();
        Completion { basis: Binomials::new(slots), trails, seeds, queue, symmetries, whole_up_to: 0.0, budget }
    }

    fn start_from(&mut self, known: &LowDegrees) -> Outcome<()> {
        // All variables have the relative degree 1, so a length is a degree.
        self.whole_up_to = known.length as f64 * DEGREE_MARGIN;
        for binomial in &known.binomials {
            let mut binomial = self.basis.slots.in_slots(binomial).ok_or(Stop::Overflow)?;
            binomial.entries.sort_unstable();
            self.push(binomial)?;
        }
        // Paired leads share a variable, so no lcm is longer than this.
        let longest_lcm = 2 * known.binomials.last().map_or(0, Sparse::length) - 1;
        if longest_lcm > known.length as i64 {
            self.queue_pairs(0)?;
        }
        Ok(())
    }

    fn run(mut self) -> Outcome<Completed> {
        let mut memory = self.budget.reserve(0, "the Gröbner basis")?;
        while let Some(tasks) = self.queue.next_round() {
            let first_new = self.basis.leads.len();
            let remainders = pieces(tasks.len(), TASKS_PER_JOB, |range| self.remainders(&tasks[range]))?;
            if let Some(unbounded) = self.insert(remainders)? {
                return Ok(Completed::Unbounded(self.basis.slots.in_coordinates(unbounded)));
            }
            self.queue_pairs(first_new)?;
            memory.resize(self.bytes())?;
            self.budget.report("binomials in the Gröbner basis", self.basis.leads.len(), None)?;
        }
        self.reduced_basis().map(Completed::Basis)
    }

    fn bytes(&self) -> Bytes {
        // A growing list may have twice the room that it uses.
        let bytes = self.basis.leads.bytes() + Bytes::of::<PackedTask>() * 2 * self.queue.len();
        bytes.rounded_up(MEMORY_STEP)
    }

    /// The nonzero remainders of these tasks.
    fn remainders(&self, tasks: &[PackedTask]) -> Outcome<Vec<Sparse>> {
        let mut scratch = self.basis.leads.scratch();
        let mut remainders = Vec::new();
        self.budget.spend(work::times(tasks.len(), TASK_WORK))?;
        for task in tasks {
            let apart = self.load(task.unpacked(self.symmetries.len()), &mut scratch.work)?;
            if let Some(remainder) = self.basis.reduce(&mut scratch, apart)? {
                remainders.push(remainder);
            }
        }
        Ok(remainders)
    }

    /// Makes the vector of `task` the working vector, and returns its coordinate apart.
    #[inline(always)]
    fn load(&self, task: Task, work: &mut Work) -> Outcome<Int> {
        match task {
            Task::Seed(id) => {
                work.add(&self.seeds[id].entries);
                Ok(self.seeds[id].apart.clone())
            }
            Task::Image { binomial, symmetry } => self.load_image(binomial, &self.symmetries[symmetry], work),
            Task::Pair(first, second) => {
                work.add(self.basis.leads.vector(first));
                work.subtract(self.basis.leads.vector(second));
                let (first, second) = (&self.basis.apart[first], &self.basis.apart[second]);
                Ok(if first == second { Int::ZERO } else { first - second })
            }
        }
    }

    fn load_image(&self, binomial: usize, images: &[u32], work: &mut Work) -> Outcome<Int> {
        // The coordinate apart may move to a slot, so it must be small too. Its image is listed last.
        let old_apart = small_int(&self.basis.apart[binomial]).ok_or(Stop::Overflow)?;
        let last = [(images.len() as u32 - 1, old_apart)];
        let mut new_apart = 0;
        for &(slot, value) in self.basis.leads.vector(binomial).iter().chain(&last) {
            match images[slot as usize] {
                NO_SLOT => new_apart = value,
                image => work.add(&[(image, value)]),
            }
        }
        Ok(new_apart.into())
    }

    /// Adds the remainders of a round by ascending degree, each reduced by those before it. If one has the lead 1, it
    /// stops there and returns the opposite vector, for [`Completed::Unbounded`].
    fn insert(&mut self, remainders: Vec<Vec<Sparse>>) -> Outcome<Option<Sparse>> {
        let mut by_degree = BTreeMap::<Level, Vec<Sparse>>::new();
        for vector in remainders.into_iter().flatten() {
            let degree = self.basis.slots.degree_of(&vector.entries, Side::Positive);
            by_degree.entry(Level::of(degree)).or_default().push(vector);
        }
        let mut scratch = self.basis.leads.scratch();
        for vector in by_degree.into_values().flatten() {
            self.budget.spend(TASK_WORK)?;
            scratch.work.add(&vector.entries);
            let Some(binomial) = self.basis.reduce(&mut scratch, vector.apart)? else { continue };
            let lead_is_one = !binomial.positive_part().any(|(slot, _)| self.basis.slots.is_variable(slot));
            if lead_is_one {
                return Ok(Some(binomial.negated()));
            }
            self.push(binomial)?;
        }
        Ok(None)
    }

    fn push(&mut self, binomial: Sparse) -> Outcome<()> {
        self.trails.push(&binomial.entries);
        self.basis.push(binomial)
    }

    /// Queues the pairs and images of each binomial from `first` on, and retires the leads that these divide.
    fn queue_pairs(&mut self, first: usize) -> Outcome<()> {
        let count = self.basis.leads.len() - first;
        let pairings = pieces(count, LEADS_PER_JOB, |range| self.pairing(first + range.start..first + range.end))?;
        for Pairing { tasks, superseded } in pairings {
            self.queue.extend(&tasks);
            for id in superseded {
                self.basis.leads.retire(id);
            }
        }
        Ok(())
    }

    fn pairing(&self, ids: Range<usize>) -> Outcome<Pairing> {
        let Binomials { slots, leads, .. } = &self.basis;
        let mut scratch = leads.scratch();
        let mut found = Pairing::default();
        let mut pairs = 0;
        self.budget.spend(work::times(ids.len(), TASK_WORK + leads.len() as u64 / LEADS_FOR_A_UNIT_OF_WORK))?;
        vectorized(
            #[inline(always)]
            || {
                for id in ids {
                    let degree = slots.degree_of(leads.lead(id), Side::Positive);
                    if degree > self.whole_up_to {
                        for symmetry in 0..self.symmetries.len() {
                            found.tasks.push((Level::of(degree), Task::Image { binomial: id, symmetry }.packed()));
                        }
                    }
                    leads.earlier_multiples(id, &mut scratch, &mut found.superseded);
                    leads.pairs(id, &mut scratch, |other, exponents| {
                        pairs += 1;
                        if self.trails.meet(leads, id, other) {
                            return;
                        }
                        let lcm_degree = degree + self.quotient_degree(other, exponents);
                        if lcm_degree > self.whole_up_to {
                            found.tasks.push((Level::of(lcm_degree), Task::Pair(id, other).packed()));
                        }
                    });
                }
            },
        );
        self.budget.spend(work::times(pairs, PAIR_WORK + leads.len() as u64 / LEADS_FOR_A_UNIT_OF_A_PAIR))?;
        Ok(found)
    }

    /// The rough degree of v / gcd(u, v), where v is lead `id` and u has these `exponents`.
    #[inline(always)]
    fn quotient_degree(&self, id: usize, exponents: &[i32]) -> f64 {
        let excess =
            |&(slot, e): &Entry| f64::from((e - exponents[slot as usize]).max(0)) * self.basis.slots.degree(slot);
        self.basis.leads.lead(id).iter().map(excess).sum()
    }

    /// The live leads are minimal, so only their trails are left to reduce.
    fn reduced_basis(&self) -> Outcome<Vec<Sparse>> {
        let Binomials { slots, leads, apart } = &self.basis;
        let alive: Vec<usize> = leads.alive.iter().collect();
        let reduced = pieces(alive.len(), TRAILS_PER_JOB, |range| {
            let mut scratch = leads.scratch();
            let mut reduced = Vec::with_capacity(range.len());
            for &id in &alive[range] {
                scratch.work.add(leads.vector(id));
                let binomial = self.basis.reduce_trail(&mut scratch, apart[id].clone(), Side::Positive)?;
                reduced.push(slots.in_coordinates(binomial));
            }
            Ok(reduced)
        })?;
        Ok(reduced.into_iter().flatten().collect())
    }
}
