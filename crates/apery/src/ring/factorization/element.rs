//! The invariants of one element, or of each in a range, for a ring of minimal generators.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{ControlFlow, RangeInclusive};

use super::bullets::Bullets;
use super::feng_rao::FengRao;
use super::recurrence::{Plan, Run, State};
use super::{distance, window};
use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::sorting;
use crate::engine::{Affine, Numerical};
use crate::planner::factorizations::{Catenary, Lengths, Primality, Range, Recurrent};
use crate::ring::{Kind, Ring};
use crate::{Budget, Elements, Error, Int, Integers, Remedy, Result};

/// The recurrence keeps a state for each number back to the largest generator, and runs up to a number of so many bits.
const WINDOW_BITS: usize = 24;
const RECURRENCE_BITS: usize = 40;

/// What will be asked of the elements.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wanted {
    pub(crate) count: bool,
    pub(crate) extremes: bool,
    pub(crate) lengths: bool,
    pub(crate) catenary_degree: bool,
}

impl Wanted {
    fn recurrent(self) -> Recurrent {
        if self.catenary_degree {
            Recurrent::Needed
        } else if self.count || self.extremes || self.lengths {
            Recurrent::Something
        } else {
            Recurrent::Nothing
        }
    }
}

/// What is shared between the elements.
pub(crate) struct Survey<'a> {
    ring: &'a Ring,
    plan: Plan,
    /// The least difference of two lengths.
    step: Int,
    /// For numbers: the semigroups of the a − min a, and of the max a − a.
    ends: Option<[Numerical; 2]>,
    bullets: Option<Bullets<'a>>,
    feng_rao: Option<FengRao<'a>>,
    element: Vec<Int>,
    state: Option<State>,
    budget: &'a Budget,
}

/// A number of the plan. No length that the recurrence meets is as large as where it is cut.
fn word(number: &Int) -> usize {
    number.to_usize().unwrap_or(usize::MAX).min(usize::MAX / 4)
}

impl<'a> Survey<'a> {
    pub(crate) fn new(ring: &'a Ring, wanted: Wanted, budget: &'a Budget) -> Result<Self> {
        let (generators, mut plan) =
            (ring.toric.generators(), Plan { counts: wanted.count || wanted.catenary_degree, ..Plan::default() });
        let relations =
            if wanted.lengths && generators[0].len() > 1 { ring.toric.echelon(budget)?.kernel() } else { &[] };
        let mut step = relations.iter().fold(Int::ZERO, |gcd, relation| gcd.gcd(&relation.iter().sum()));
        let mut ends = None;
        let mut feng_rao = None;
        if let Kind::Numerical(engines, engine) = &ring.kind {
            feng_rao = Some(FengRao::new(engines, engine));
            let (numbers, last) = (engines.generators(), generators.len() - 1);
            step = numbers.iter().fold(Int::ZERO, |gcd, a| gcd.gcd(&(a - &numbers[0]))) / engines.gcd();
            let offsets =
                |end: &Int| Numerical::new(numbers.iter().filter(|a| *a != end).map(|a| (a - end).abs()).collect());
            ends = (last > 0).then(|| [offsets(&numbers[0]), offsets(&numbers[last])]);
        }
        let step = step.max(Int::ONE);
        plan.step = wanted.lengths.then(|| word(&step));
        let bullets = ring.coprime_numbers().ok().map(Bullets::new);
        Ok(Survey { ring, plan, step, ends, bullets, feng_rao, element: Vec::new(), state: None, budget })
    }

    /// Makes the recurrence keep the classes that give the catenary degree.
    fn plan_distances(&mut self, budget: &Budget) -> Result<()> {
        if !self.plan.distances.is_empty() {
            return Ok(());
        }
        // The steps of distance at most N are the relations of degree at most N of the homogenized generators.
        let generators = self.ring.toric.generators();
        let zero = vec![Int::ZERO; generators[0].len()];
        let lifted = [&zero].into_iter().chain(generators).map(|a| [&[Int::ONE], &a[..]].concat());
        let homogenized = Ring::affine(Affine::new(lifted.collect(), budget)?.into());
        let top = word(&self.ring.catenary_degree(budget)?);
        let degrees = sorting::distinct(homogenized.presentation(budget)?.1.iter().map(|b| word(&b.coordinates()[0])));
        self.plan.distances = degrees.into_iter().filter(|&degree| degree < top).chain([top]).collect();
        self.state = None;
        Ok(())
    }

    /// Turns to `element`, and tells whether it is one.
    pub(crate) fn turn_to(&mut self, element: &crate::Element) -> Result<bool> {
        (self.element, self.state) = (element.coordinates().to_vec(), None);
        self.ring.contains(self.ring.coordinates(element)?, self.budget)
    }

    /// Visits each element in a range of numbers.
    pub(crate) fn for_each(
        &mut self,
        range: RangeInclusive<Int>,
        wanted: Wanted,
        mut visit: impl FnMut(&Int, &mut Self) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let (first, last) = (range.start().clone().max(Int::ZERO), range.end());
        let degrees = self.ring.toric.degrees().iter().filter(|a| *a <= last);
        // Lengths are at most `last`, and must stay below `usize::MAX / 4`, where the plan's numbers are cut.
        let most_bits = RECURRENCE_BITS.min(usize::BITS as usize - 3);
        let is_in_reach = last.bits() <= most_bits && degrees.clone().all(|a| a.bits() <= WINDOW_BITS);
        let top = last.to_usize().filter(|_| is_in_reach);
        let generators = self.ring.toric.degrees();
        let algorithm = Range::choose(generators, &first, last, wanted.recurrent()).pick(self.budget, |algorithm| {
            if algorithm == Range::Window {
                return window::check(generators, last);
            }
            if algorithm == Range::Recurrence && top.is_none() {
                let reason = format!("it needs a range from 0 to at most 2^{most_bits}, and generators below 2^24");
                return Err(Error::refusal(reason));
            }
            Ok(())
        })?;
        if let (Range::Recurrence, Some(top)) = (algorithm, top) {
            if wanted.catenary_degree {
                self.plan_distances(self.budget)?;
            }
            let steps: Vec<usize> = degrees.filter_map(Int::to_usize).collect();
            return self.by_recurrence(&first, top, &steps, &mut visit);
        }
        if algorithm == Range::Window {
            let mut window = window::Window::new(generators, &first, last, self.budget)?;
            while let Some((number, state)) = window.next(&self.plan, self.budget)? {
                self.element = vec![number.clone()];
                self.state = Some(state);
                if visit(&number, self)?.is_break() {
                    break;
                }
            }
            return Ok(());
        }
        for number in std::iter::successors(Some(first), |n| Some(n + 1)).take_while(|n| n <= last) {
            self.budget.check()?;
            if self.turn_to(&(&number).into())? && visit(&number, self)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// The same, with each element from those that lie one of the `steps` before it.
    fn by_recurrence(
        &mut self,
        first: &Int,
        last: usize,
        steps: &[usize],
        visit: &mut dyn FnMut(&Int, &mut Self) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let window = (steps.last().unwrap_or(&0) + 1).next_power_of_two();
        let mut bytes = Bytes::of::<State>() * window;
        let mut memory = self.budget.reserve(bytes, "the table of elements")?;
        let mut states = vec![None::<State>; window];
        for number in 0..=last {
            let mut below: Vec<Option<&State>> = steps
                .iter()
                .map(|&a| number.checked_sub(a).and_then(|lower| states[lower % window].as_ref()))
                .collect();
            below.resize(self.ring.variables(), None);
            self.state = (number == 0 || below.iter().any(Option::is_some)).then(|| State::new(&below, &self.plan));
            bytes += self.state.as_ref().map_or(Bytes(0), State::bytes);
            bytes -= states[number % window].as_ref().map_or(Bytes(0), State::bytes);
            if number % 64 == 0 {
                memory.resize(bytes).and_then(|()| self.budget.report("numbers done", number, Some(last)))?;
            }
            self.element = vec![number.into()];
            if self.state.is_some() && self.element[0] >= *first && visit(&number.into(), self)?.is_break() {
                break;
            }
            states[number % window] = self.state.take();
        }
        Ok(())
    }

    /// The elements x for which the element less x is one too, by degree and then in lexicographic order.
    fn divisors_by_degree(&self, budget: &Budget) -> Result<BTreeSet<(Int, Vec<Int>)>> {
        let toric = &self.ring.toric;
        let known = self.ring.any_factorization(&self.element, budget)?.expect("it is an element");
        let each = Bytes(160) + self.element.iter().map(Int::bytes).sum::<Bytes>() * 2;
        let mut memory = budget.reserve_list(&known.iter().sum(), each, "the list of divisors", Remedy::MoreMemory)?;
        let top = (dot(&known, toric.degrees()), self.element.clone());
        let (mut found, mut pending) = (BTreeSet::from([top.clone()]), vec![top]);
        while let Some((degree, x)) = pending.pop() {
            memory.resize(each * found.len()).and_then(|()| budget.report("divisors", found.len(), None))?;
            for (a, own) in toric.generators().iter().zip(toric.degrees()).filter(|(_, own)| **own <= degree) {
                let lower = (&degree - own, x.iter().zip(a).map(|(x, a)| x - a).collect::<Vec<Int>>());
                if !found.contains(&lower) && self.ring.contains(&lower.1, budget)? {
                    found.insert(lower.clone());
                    pending.push(lower);
                }
            }
        }
        Ok(found)
    }

    pub(crate) fn divisors(&self) -> Result<Elements> {
        Ok(self.ring.elements(sorting::distinct(self.divisors_by_degree(self.budget)?.into_iter().map(|(_, x)| x))))
    }

    /// By the recurrence.
    fn state(&mut self, budget: &Budget) -> Result<&State> {
        if self.state.as_ref().is_none_or(|state| state.is_listed) {
            let (toric, mut states) = (&self.ring.toric, BTreeMap::<(Int, Vec<Int>), State>::new());
            let (reach, mut memory, mut bytes) = (
                toric.degrees().iter().max().cloned().unwrap_or_default(),
                budget.reserve(0, "the table of elements")?,
                Bytes(0),
            );
            for (degree, x) in self.divisors_by_degree(budget)? {
                let lower = |(a, own): (&Vec<Int>, &Int)| {
                    states.get(&(&degree - own, x.iter().zip(a).map(|(x, a)| x - a).collect()))
                };
                let state = State::new(
                    &toric.generators().iter().zip(toric.degrees()).map(lower).collect::<Vec<_>>(),
                    &self.plan,
                );
                bytes += state.bytes();
                while let Some(passed) = states.first_entry().filter(|entry| &entry.key().0 + &reach < degree) {
                    bytes -= passed.remove().bytes();
                }
                memory.resize(bytes).and_then(|()| budget.check())?;
                states.insert((degree, x), state);
            }
            self.state = states.pop_last().map(|(_, state)| state);
        }
        Ok(self.state.as_ref().expect("the element divides itself"))
    }

    pub(crate) fn count(&self) -> Result<Int> {
        match self.state.as_ref().filter(|_| self.plan.counts) {
            Some(state) => Ok(state.count()),
            None => self.ring.factorization_count(&self.ring.element(self.element.clone()), self.budget),
        }
    }

    /// The greatest length, or the least.
    pub(crate) fn length(&self, is_greatest: bool) -> Result<Int> {
        if let Some(state) = &self.state {
            return Ok(if is_greatest { state.longest } else { state.shortest }.into());
        }
        let costs = vec![Int::from(if is_greatest { -1 } else { 1 }); self.ring.variables()];
        Ok(self.ring.cheapest(&self.ring.element(self.element.clone()), &costs, self.budget)?.iter().flatten().sum())
    }

    /// The lengths, as runs.
    fn runs(&mut self) -> Result<Vec<Run<Int>>> {
        if self.ring.variables() == 1 {
            return Ok(vec![(self.length(true)?, self.length(true)?)]);
        }
        let is_listed = self.state.as_ref().map(|state| state.is_listed);
        let runs = |state: &State| state.runs.iter().map(|&(first, last)| (first.into(), last.into())).collect();
        Lengths::choose(self.sumset_ends().is_some(), is_listed).run(self.budget, |algorithm, budget| match algorithm {
            Lengths::Sumsets => {
                let reason = "it needs a number whose lengths are all at least the span of the generators";
                self.runs_by_sumsets(self.sumset_ends().ok_or_else(|| Error::refusal(reason))?, budget)
            }
            Lengths::Recurrence => self.state(budget).map(runs),
            Lengths::Window => match &self.state {
                Some(state) if state.is_listed => Ok(runs(state)),
                _ => Ok(runs(self.state.insert(self.ring.listed_state(&self.element, &self.plan, budget)?))),
            },
        })
    }

    /// The two semigroups of differences, if the element is so large that they give its lengths.
    fn sumset_ends(&self) -> Option<&[Numerical; 2]> {
        let numbers = self.ring.toric.degrees();
        let (low, high) = (&numbers[0], &numbers[numbers.len() - 1]);
        self.ends.as_ref().filter(|[above, _]| self.element[0] >= (high - low) / above.gcd() * high)
    }

    /// Once every length is at least the span R of the generators, ℓ is a length of n exactly if n − ℓ·min a is a sum of
    /// the a − min a, and ℓ·max a − n one of the max a − a (Granville and Walker, *A tight structure theorem for
    /// sumsets*). Past the two Frobenius numbers that always holds, so only the ends are tested.
    fn runs_by_sumsets(&self, [above, below]: &[Numerical; 2], budget: &Budget) -> Result<Vec<Run<Int>>> {
        let (numbers, n, step) = (self.ring.toric.degrees(), &self.element[0], &self.step);
        let (low, high) = (&numbers[0], &numbers[numbers.len() - 1]);
        let [up, down] = [above, below].map(|end| end.frobenius_number(budget).map(|frobenius| frobenius * end.gcd()));
        let (up, down, last) = (up?, down?, self.length(true)?);
        let (mut runs, mut length, mut memory) =
            (Vec::<Run<Int>>::new(), self.length(false)?, budget.reserve(0, "the set of lengths")?);
        while length <= last {
            memory.resize(last.bytes() * 4 * runs.len()).and_then(|()| budget.check())?;
            let (left, right) = (n - &length * low, &length * high - n);
            let end = if right > down && left > up {
                &length + (&left - &up - 1) / (low * step) * step
            } else {
                length.clone()
            };
            if above.contains(&left, budget)? && below.contains(&right, budget)? {
                let first = runs.pop_if(|run| &run.1 + step == length).map_or(length, |run| run.0);
                runs.push((first, end.clone()));
            }
            length = end + step;
        }
        Ok(runs)
    }

    pub(crate) fn length_set(&mut self) -> Result<Integers> {
        let (runs, step) = (self.runs()?, &self.step);
        let (count, each) = (
            runs.iter().map(|(first, last)| (last - first) / step + 1).sum(),
            Integers::entry_bytes(&runs[runs.len() - 1].1) * 2,
        );
        let _memory = self.budget.reserve_list(&count, each, "the set of lengths", Remedy::MoreMemory)?;
        Ok(runs
            .into_iter()
            .flat_map(|(first, last)| {
                std::iter::successors(Some(first), move |length| Some(length + step).filter(|next| *next <= last))
            })
            .collect())
    }

    pub(crate) fn delta_set(&mut self) -> Result<Integers> {
        let runs = self.runs()?;
        let inner = runs.iter().any(|(first, last)| first < last).then(|| self.step.clone());
        let outer = runs.windows(2).map(|pair| &pair[1].0 - &pair[0].1);
        Ok(sorting::distinct(outer.chain(inner)).into_iter().collect())
    }

    pub(crate) fn catenary_degree(&mut self) -> Result<Int> {
        let has_classes = !self.plan.distances.is_empty() && self.state.as_ref().is_some_and(|state| !state.is_listed);
        Catenary::choose(has_classes).run(self.budget, |algorithm, budget| match algorithm {
            Catenary::Window => self.ring.listed_catenary_degree(&self.element, budget),
            Catenary::Recurrence => {
                self.plan_distances(budget)?;
                self.state(budget)?;
                Ok(self.state.as_ref().map_or(0, |state| state.catenary_degree(&self.plan)).into())
            }
        })
    }

    /// Over the generators a that divide it, the farthest that a factorization is from the nearest one with a.
    pub(crate) fn tame_degree(&self) -> Result<Int> {
        let count = self.ring.factorization_count(&self.ring.element(self.element.clone()), self.budget)?;
        let _memory = self.budget.reserve_list(
            &count,
            Bytes(64) * self.ring.variables(),
            "the list of factorizations",
            Remedy::MoreMemory,
        )?;
        let (all, mut farthest) =
            (self.ring.all_factorizations(&self.element, &count, self.budget)?.to_vec(), Int::ZERO);
        for atom in 0..self.ring.variables() {
            let (without, with): (Vec<&Vec<Int>>, Vec<_>) = all.iter().partition(|z| z[atom].is_zero());
            for z in without.into_iter().filter(|_| !with.is_empty()) {
                self.budget.check()?;
                // Neighbours in the list tend to be near.
                let (earlier, later) = with.split_at(with.partition_point(|other| *other < z));
                let outwards = (0..with.len())
                    .flat_map(|k| [later.get(k), earlier.len().checked_sub(k + 1).map(|i| &earlier[i])])
                    .flatten();
                let nearest = outwards
                    .map(|other| distance(z, other))
                    .try_fold(None::<Int>, |nearest, d| (d > farthest).then(|| nearest.into_iter().chain([d]).min()));
                farthest = nearest.flatten().unwrap_or(farthest);
            }
        }
        Ok(farthest)
    }

    pub(crate) fn feng_rao_distance(&mut self) -> Result<Int> {
        match &mut self.feng_rao {
            Some(distances) => distances.distance(&self.element[0], self.budget),
            None => {
                Err(Error::input("`feng_rao_distance` needs a numerical semigroup, and these generators are vectors"))
            }
        }
    }

    pub(crate) fn omega_primality(&mut self) -> Result<Int> {
        if self.element.iter().all(Int::is_zero) {
            return Ok(Int::ZERO);
        }
        self.ring.primality_plan(true).run(self.budget, |algorithm, budget| match algorithm {
            Primality::Bullets => {
                self.ring.coprime_numbers()?;
                self.bullets.as_mut().expect("the generators are coprime numbers").longest_of(&self.element, budget)
            }
            Primality::Closure => {
                let generators = [self.ring.toric.generators(), std::slice::from_ref(&self.element)].concat();
                let bullets = self.ring.sibling(&generators, budget)?.bullets(generators.len() - 1, budget)?;
                bullets.iter().map(|z| z.iter().sum()).max().ok_or_else(|| Error::input("expected an element"))
            }
        })
    }
}
