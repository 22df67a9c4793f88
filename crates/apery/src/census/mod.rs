//! All numerical semigroups up to a genus, or with one Frobenius number: counted, filtered or listed.

mod built;
mod count;
mod demands;
mod kinds;
mod node;
mod set;
mod walk;

use std::collections::BTreeSet;
use std::ops::{ControlFlow, RangeInclusive};
use std::sync::{Mutex, PoisonError};

use demands::Demands;
use node::Node;
use walk::{MAX_PLAIN, Walk};

use crate::base::bytes::Bytes;
use crate::planner::census::Enumeration;
use crate::{Budget, Error, Filter, Int, Integers, NumericalSemigroup, Remedy, Result};

/// The largest Frobenius number on any tree.
const MAX_FROBENIUS: u32 = 2001;

/// Is told each part that is finished, with its counts by genus.
type Finished<'a> = &'a (dyn Fn(usize, &[Int]) + Sync);

/// Evaluates `$body` with the walk of the plain tree, in the narrowest bitsets that hold it.
macro_rules! with_walk {
    ($census:expr, $demands:expr, $algorithm:expr, $walk:ident => $body:expr) => {
        match *$census.frobenius_numbers().end() {
            ..128 => {
                let $walk = Walk::<u128>::new($census, $demands, $algorithm);
                $body
            }
            _ => {
                let $walk = Walk::<ethnum::U256>::new($census, $demands, $algorithm);
                $body
            }
        }
    };
}

/// A search through all numerical semigroups of bounded genus, or of one Frobenius number.
///
/// ```
/// use apery::Census;
/// assert_eq!(Census::up_to_genus(5)?.counts()?, [1, 1, 2, 4, 7, 12]);
/// assert_eq!(Census::with_frobenius_number(11)?.filter("symmetric".parse()?).count()?, 6);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Census {
    max_genus: u32,
    frobenius: Option<i64>,
    containing: Option<NumericalSemigroup>,
    filter: Option<Filter>,
    shard: (usize, usize),
    budget: Budget,
}

impl Census {
    /// The semigroups of genus 0 to `genus`.
    #[doc = example!(Census::up_to_genus(3)?.count()? => 8)]
    ///
    /// # Errors
    /// If `genus` is above 1,001. Without a tree of its own for the filter, the limit is 128.
    pub fn up_to_genus(genus: usize) -> Result<Self> {
        let limit = MAX_FROBENIUS.div_ceil(2);
        let max_genus = u32::try_from(genus).ok().filter(|genus| *genus <= limit);
        let max_genus =
            max_genus.ok_or_else(|| Error::limit(format!("genus {genus} is over the census's limit of {limit}")))?;
        Ok(Census { max_genus, frobenius: None, containing: None, filter: None, shard: (0, 1), budget: Budget::new() })
    }

    /// The semigroups with this Frobenius number.
    #[doc = example!(Census::with_frobenius_number(5)?.count()? => 5)]
    ///
    /// # Errors
    /// If it is below −1 or above 2,001. Without a tree of its own for the filter, the limit is 255.
    pub fn with_frobenius_number(frobenius: i64) -> Result<Self> {
        match frobenius {
            ..-1 => Err(Error::input(format!("expected a Frobenius number of -1 or more, got {frobenius}"))),
            _ if frobenius > MAX_FROBENIUS.into() => {
                Err(Error::limit(format!("Frobenius number {frobenius} is over the census's limit of {MAX_FROBENIUS}")))
            }
            _ => Ok(Census { max_genus: frobenius.max(0) as u32, frobenius: Some(frobenius), ..Self::up_to_genus(0)? }),
        }
    }

    /// The semigroups that contain `smallest`.
    #[doc = example!(numerical [4, 5], Census::oversemigroups(&s)?.count()? => 9)]
    pub fn oversemigroups(smallest: &NumericalSemigroup) -> Result<Self> {
        let genus = smallest.genus()?.to_usize().filter(|genus| *genus <= 1_000_000);
        let genus = genus.ok_or_else(|| Error::limit("the semigroup's genus is over the census's limit of 10^6"))?;
        Ok(Census { max_genus: genus as u32, ..Self::up_to_genus(0)?.containing(smallest) })
    }

    /// Only those that contain `smallest`.
    #[doc = example!(numerical [4, 5], Census::with_frobenius_number(7)?.containing(&s).count()? => 2)]
    #[must_use]
    pub fn containing(self, smallest: &NumericalSemigroup) -> Self {
        Census { containing: Some(smallest.clone()), ..self }
    }

    /// Only those that meet `filter`.
    #[doc = example!(Census::with_frobenius_number(7)?.filter("symmetric".parse()?).count()? => 3)]
    #[must_use]
    pub fn filter(self, filter: Filter) -> Self {
        Census { filter: Some(filter), ..self }
    }

    /// Only part `index` of `count` disjoint parts. They may be numbered from 1 or from 0: part 0 is part `count`.
    #[doc = example!("Census::up_to_genus(9)?"; s.clone().shard(1, 2)?.count()? + s.clone().shard(2, 2)?.count()? => s.count()?)]
    ///
    /// # Errors
    /// If `count` is 0 or `index` is above it.
    pub fn shard(self, index: usize, count: usize) -> Result<Self> {
        if count == 0 || index > count {
            return Err(Error::input(format!("expected a shard i/n with i from 1 to n, got {index}/{count}")));
        }
        Ok(Census { shard: (index % count, count), ..self })
    }

    /// The same census, running within `budget`.
    #[doc = example!(Census::up_to_genus(3)?.with_budget(Budget::new()).count()? => 8)]
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Census { budget, ..self }
    }

    /// The number of semigroups of each genus, from 0 to the largest that can occur.
    #[doc = example!(Census::up_to_genus(4)?.counts()? => [1, 1, 2, 4, 7])]
    pub fn counts(&self) -> Result<Integers> {
        let total = Mutex::new(vec![Int::ZERO; self.max_genus as usize + 1]);
        self.count_parts(&[], |_, counts| {
            total
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .iter_mut()
                .zip(counts)
                .for_each(|(sum, count)| *sum += count)
        })?;
        Ok(total.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter().collect())
    }

    /// The last genus that [`Census::counts`] has.
    #[doc = example!(Census::with_frobenius_number(7)?.largest_genus() => 7)]
    pub fn largest_genus(&self) -> usize {
        self.max_genus as usize
    }

    /// The number of parts that [`Census::count_parts`] has.
    #[doc = example!(Census::up_to_genus(9)?.parts()? > 1 => true)]
    pub fn parts(&self) -> Result<usize> {
        let (demands, algorithm) = &self.plan(true)?;
        Ok(1 + if *algorithm == Enumeration::Construction {
            1
        } else {
            with_walk!(self, demands, *algorithm, walk => walk.tasks.len())
        })
    }

    /// A name for each part, which tells the semigroups that it holds. Counts that were kept for parts hold only as long
    /// as these names are the same.
    #[doc = example!(Census::up_to_genus(9)?.part_names()?[0] => "N")]
    pub fn part_names(&self) -> Result<Vec<String>> {
        let (demands, algorithm) = &self.plan(true)?;
        let mut names = vec!["N".to_owned()];
        if *algorithm == Enumeration::Construction {
            names.push("all others".into());
        } else {
            with_walk!(self, demands, *algorithm, walk => names.extend(walk.tasks.iter().map(Node::name)));
        }
        Ok(names)
    }

    /// Counts the parts that `is_done` does not mark, on all threads, and hands each to `finished` with its counts by
    /// genus, in which zeros at the end may be left out. A long run can be kept and resumed by this.
    #[doc = example!("Census::up_to_genus(9)?"; s.count_parts(&vec![true; s.parts()?], |_, _| unreachable!()) => Ok(()))]
    pub fn count_parts(&self, is_done: &[bool], finished: impl Fn(usize, &[Int]) + Sync) -> Result<()> {
        let (demands, algorithm) = &self.plan(true)?;
        if is_done.first() != Some(&true) {
            let mut counts = vec![Int::ZERO; self.max_genus as usize + 1];
            counts[0] = u8::from(self.holds_the_naturals()?).into();
            finished(0, &counts);
        }
        let is_done = is_done.get(1..).unwrap_or_default();
        if *algorithm != Enumeration::Construction {
            return with_walk!(self, demands, *algorithm, walk => walk.count_parts(is_done, &|part, counts| finished(part + 1, counts)));
        }
        if is_done.first() != Some(&true) {
            let mut counts = vec![0u64; self.max_genus as usize + 1];
            self.for_each_built(demands, |found| {
                counts[found.genus as usize] += 1;
                Ok(())
            })?;
            finished(1, &counts.into_iter().map(Int::from).collect::<Vec<_>>());
        }
        Ok(())
    }

    /// The number of semigroups.
    #[doc = example!(Census::up_to_genus(4)?.count()? => 15)]
    pub fn count(&self) -> Result<Int> {
        Ok(self.counts()?.iter().sum())
    }

    /// Hands the minimal generators of each semigroup to `visit`, until that breaks. The order is always the same.
    #[doc = example!(Census::with_frobenius_number(1)?.for_each(|found| std::ops::ControlFlow::Continue(assert_eq!(found, [2, 3]))) => Ok(()))]
    pub fn for_each(&self, mut visit: impl FnMut(&[Int]) -> ControlFlow<()>) -> Result<()> {
        let (demands, algorithm) = &self.plan(false)?;
        if self.holds_the_naturals()? && visit(&[Int::ONE]).is_break() {
            return Ok(());
        }
        if *algorithm == Enumeration::Construction {
            let _ = self.built_list(demands)?.iter().try_for_each(|generators| visit(generators));
            return Ok(());
        }
        with_walk!(self, demands, *algorithm, walk => walk.for_each(&mut visit))
    }

    /// The minimal generators of `count` different semigroups, drawn uniformly, or of all if there are fewer. The same
    /// `seed` gives the same ones. Without a filter this takes about as long as counting.
    #[doc = example!(Census::up_to_genus(20)?.sample(3, 7)?.len() => 3)]
    pub fn sample(&self, count: usize, seed: u64) -> Result<Vec<Vec<Int>>> {
        let (demands, algorithm) = &self.plan(true)?;
        let naturals = u128::from(self.holds_the_naturals()?);
        let (mut found, mut memory) = (Vec::new(), None);
        // Floyd's algorithm; N has the last rank.
        let mut choose = |others: Int| {
            let total = u128::try_from(&others)
                .map_err(|_| Error::limit("there are over 2^128 semigroups to draw from"))?
                + naturals;
            let (mut random, mut ranks, count) =
                (fastrand::Rng::with_seed(seed), BTreeSet::new(), total.min(count as u128));
            memory = Some(self.budget.reserve_list(
                &count.into(),
                Bytes(64) * (2 + self.max_genus as usize),
                "the sample",
                Remedy::MoreMemory,
            )?);
            for top in total - count..total {
                if !ranks.insert(random.u128(..=top)) {
                    ranks.insert(top);
                }
            }
            found.extend(ranks.remove(&(total - naturals)).then(|| vec![Int::ONE]));
            Ok(ranks.into_iter().map(Int::from).collect::<Vec<Int>>())
        };
        let others = if *algorithm == Enumeration::Construction {
            let mut all = self.built_list(demands)?;
            choose(all.len().into())?
                .iter()
                .filter_map(Int::to_usize)
                .map(|rank| std::mem::take(&mut all[rank]))
                .collect()
        } else {
            with_walk!(self, demands, *algorithm, walk => walk.select(&mut choose))?
        };
        Ok([found, others].concat())
    }

    fn frobenius_numbers(&self) -> RangeInclusive<u32> {
        match self.frobenius {
            Some(frobenius) => frobenius.max(1) as u32..=frobenius.max(0) as u32,
            None => 1..=(2 * self.max_genus).saturating_sub(1),
        }
    }

    /// What the filter demands, and the algorithm. `counts` tells whether numbers of semigroups are enough.
    fn plan(&self, counts: bool) -> Result<(Demands, Enumeration)> {
        let demands = Demands::new(self.filter.as_ref());
        let has_own_tree = demands.kind.is_some() || self.containing.is_some();
        let needs_visits = !counts || self.filter.is_some();
        let check = |algorithm: Enumeration| match algorithm {
            Enumeration::Construction if has_own_tree => Ok(()),
            Enumeration::Construction => Err(Error::refusal("the condition names no kind that has a tree of its own")),
            _ if self.containing.is_some() => Err(Error::refusal("oversemigroups are only built from smaller ones")),
            Enumeration::BulkCount if needs_visits => {
                Err(Error::refusal("a list or a condition needs a visit to each"))
            }
            _ => self.check_plain_limit(),
        };
        Ok((demands, Enumeration::choose(has_own_tree, needs_visits).pick(&self.budget, check)?))
    }

    fn check_plain_limit(&self) -> Result<()> {
        if *self.frobenius_numbers().end() > MAX_PLAIN {
            let limit = format!("genus {} and Frobenius number {MAX_PLAIN}", MAX_PLAIN.div_ceil(2));
            return Err(Error::limit(format!(
                "this is over the census's limit of {limit}; Arf and saturated semigroups and complete intersections go further"
            )));
        }
        Ok(())
    }

    /// N is in no tree; it belongs to shard 0.
    fn holds_the_naturals(&self) -> Result<bool> {
        let is_in_range = self.frobenius.is_none_or(|frobenius| frobenius == -1) && self.shard.0 == 0;
        Ok(is_in_range
            && self.filter.as_ref().map_or(Ok(true), |filter| filter.matches(&NumericalSemigroup::new([1])?.into()))?)
    }
}
