//! All numerical semigroups up to a genus, or with one Frobenius number: counted, tabulated, filtered or listed.

mod built;
mod cells;
mod count;
mod demands;
mod judge;
mod kunz;
mod largest;
mod node;
mod parts;
mod plan;
mod profile;
mod pruning;
mod set;
mod table;
mod trees;
mod visit;
mod walk;

use std::collections::BTreeSet;
use std::ops::{ControlFlow, RangeInclusive};

use kunz::Kunz;
use node::{MAX_PLAIN, Node};
use parts::{Finished, Parts};
use plan::{Goal, Way};
pub use table::CensusTable;
use walk::Walk;

use crate::base::bytes::Bytes;
use crate::base::parallel;
use crate::{Budget, Error, Field, Filter, Int, Integers, NumericalSemigroup, Remedy, Result, Semigroup, Value};

/// A count for each genus up to this one still makes a list that can be read.
const MAX_GENUS: u32 = 1_000_000;
/// Sums of a few such numbers fit in a `u32`.
const MAX_FROBENIUS: u32 = 1_000_000_000;

/// Evaluates `$body` with the walk of the plain tree, in the narrowest bitsets that hold it.
macro_rules! with_walk {
    ($census:expr, $plan:expr, $is_bulk:expr, $walk:ident => $body:expr) => {
        match *$census.frobenius_numbers().end() {
            ..128 => {
                let $walk = Walk::<u128>::new($census, $plan, $is_bulk);
                $body
            }
            _ => {
                let $walk = Walk::<ethnum::U256>::new($census, $plan, $is_bulk);
                $body
            }
        }
    };
}

/// A search through all numerical semigroups of bounded genus, or of one Frobenius number or largest generator.
///
/// ```
/// use apery::Census;
/// assert_eq!(Census::up_to_genus(5)?.counts()?, [1, 1, 2, 4, 7, 12]);
/// assert_eq!(Census::with_frobenius_number(11)?.filter("symmetric".parse()?).count()?, 6);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Census {
    /// With a largest generator, these two are of the tree whose leaves stand for the semigroups.
    max_genus: u32,
    frobenius: Option<i64>,
    largest_generator: Option<u32>,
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
    /// If `genus` is above 10^6. Past 128, the census itself needs a filter that names a kind or a small multiplicity.
    pub fn up_to_genus(genus: usize) -> Result<Self> {
        let max_genus = u32::try_from(genus).ok().filter(|genus| *genus <= MAX_GENUS);
        Ok(Census {
            max_genus: max_genus.ok_or_else(|| Error::limit("the genus is over the census's limit of 10^6"))?,
            frobenius: None,
            largest_generator: None,
            containing: None,
            filter: None,
            shard: (0, 1),
            budget: Budget::new(),
        })
    }

    /// The semigroups with this Frobenius number.
    #[doc = example!(Census::with_frobenius_number(5)?.count()? => 5)]
    ///
    /// # Errors
    /// If it is below −1 or above 10^9. Past 255, the census itself needs a filter that names a kind or a small multiplicity.
    pub fn with_frobenius_number(frobenius: i64) -> Result<Self> {
        match frobenius {
            ..-1 => Err(Error::input(format!("expected a Frobenius number of -1 or more, got {frobenius}"))),
            _ if frobenius > MAX_FROBENIUS.into() => {
                Err(Error::limit("the Frobenius number is over the census's limit of 10^9"))
            }
            _ => Ok(Census { max_genus: frobenius.max(0) as u32, frobenius: Some(frobenius), ..Self::up_to_genus(0)? }),
        }
    }

    /// The semigroups whose largest minimal generator is `generator`.
    #[doc = example!(Census::with_largest_generator(7)?.count()? => 10)]
    ///
    /// # Errors
    /// If it is 0 or above 255.
    pub fn with_largest_generator(generator: usize) -> Result<Self> {
        match u32::try_from(generator) {
            Ok(0) => Err(Error::input("expected a largest generator of 1 or more, got 0")),
            Ok(n @ ..=MAX_PLAIN) => Ok(Census { largest_generator: Some(n), ..Self::with_frobenius_number(n.into())? }),
            _ => Err(Error::limit(format!("the largest generator is over the census's limit of {MAX_PLAIN}"))),
        }
    }

    /// The semigroups that contain `smallest`.
    #[doc = example!(numerical [4, 5], Census::oversemigroups(&s)?.count()? => 9)]
    pub fn oversemigroups(smallest: &NumericalSemigroup) -> Result<Self> {
        let genus = smallest.genus()?.to_usize().filter(|genus| *genus <= MAX_GENUS as usize);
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
        let table = self.tabulate(&self.by_genus()?, &[], None)?;
        Ok(table.by_genus(self.largest_genus()).into_iter().collect())
    }

    /// For each combination of values of `fields` that occurs, in ascending order, the number of semigroups that have it.
    ///
    /// ```
    /// use apery::{Census, Value};
    /// let table = Census::with_frobenius_number(7)?.table(&["symmetric".parse()?])?;
    /// assert_eq!(table, [(vec![Value::Bool(false)], 8.into()), (vec![Value::Bool(true)], 3.into())]);
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a field is a list, or is given twice.
    pub fn table(&self, fields: &[Field]) -> Result<Vec<(Vec<Value>, Int)>> {
        Ok(self.tabulate(fields, &[], None)?.rows())
    }

    /// The last genus that [`Census::counts`] has.
    #[doc = example!(Census::with_frobenius_number(7)?.largest_genus() => 7)]
    pub fn largest_genus(&self) -> usize {
        // No semigroup with the largest generator n has more gaps than ⟨n − 1, n⟩.
        self.largest_generator.map_or(self.max_genus, |n| (n - 1) * n.saturating_sub(2) / 2) as usize
    }

    /// The number of parts that [`Census::count_parts`] has.
    #[doc = example!(Census::up_to_genus(9)?.parts()? > 1 => true)]
    pub fn parts(&self) -> Result<usize> {
        Ok(self.part_names(&self.by_genus()?)?.len())
    }

    /// A name for each part of a table, which tells the semigroups that it holds. Counts that were kept for parts hold only as
    /// long as these names are the same. This is no stable interface.
    #[doc(hidden)]
    pub fn part_names(&self, fields: &[Field]) -> Result<Vec<String>> {
        check_columns(fields)?;
        let plan = &self.plan(Goal::Parts(fields))?;
        let mut names = vec!["N".to_owned()];
        match plan.way {
            Way::Plain { is_bulk } => {
                with_walk!(self, plan, is_bulk, walk => names.extend(walk.tasks.iter().map(Node::name)))
            }
            Way::Built(_) => names.push("all others".into()),
            Way::Kunz(cut) => {
                let kunz = Kunz::new(self, &plan.demands, &plan.judge, cut);
                names
                    .extend(kunz.parts.iter().map(|(multiplicity, place)| format!("polytopes {multiplicity} {place}")));
            }
        }
        Ok(names)
    }

    /// Counts the parts that `is_done` does not mark, on all threads, and hands each to `finished` with its counts by
    /// genus, in which zeros at the end may be left out. A long run can be kept and resumed by this.
    #[doc = example!("Census::up_to_genus(9)?"; s.count_parts(&vec![true; s.parts()?], |_, _| unreachable!()) => Ok(()))]
    pub fn count_parts(&self, is_done: &[bool], finished: impl Fn(usize, &[Int]) + Sync) -> Result<()> {
        let by_genus = |part: usize, table: &CensusTable| finished(part, &table.by_genus(self.largest_genus()));
        self.tabulate(&self.by_genus()?, is_done, Some(&by_genus)).map(drop)
    }

    /// The table of the parts that are not done. If they go to `finished`, each with its own table, it is empty. This is no
    /// stable interface.
    #[doc(hidden)]
    pub fn tabulate(&self, fields: &[Field], is_done: &[bool], finished: Option<Finished>) -> Result<CensusTable> {
        check_columns(fields)?;
        let plan = &self.plan(if finished.is_some() { Goal::Parts(fields) } else { Goal::Table(fields) })?;
        let parts = Parts { is_done, finished, budget: &self.budget };
        let naturals = parts.count(0, 1, 1, &|_, table| {
            if self.holds_the_naturals()? {
                let naturals = NumericalSemigroup::new([1])?;
                let row: Result<Vec<Value>> = fields.iter().map(|&field| naturals.field(field)).collect();
                table.add(&row?, &Int::ONE);
            }
            Ok(())
        })?;
        let mut table = match plan.way {
            Way::Plain { is_bulk } => with_walk!(self, plan, is_bulk, walk => walk.count(&parts)),
            Way::Built(tree) => {
                parts.count(1, 1, 1, &|_, table| self.built_table(plan, tree).map(|built| *table = built))
            }
            Way::Kunz(cut) => {
                let kunz = Kunz::new(self, &plan.demands, &plan.judge, cut);
                parts.count(1, kunz.parts.len(), parallel::threads(), &|part, table| kunz.count(part, table))
            }
        }?;
        table.merge(&naturals);
        Ok(table)
    }

    /// The number of semigroups.
    #[doc = example!(Census::up_to_genus(4)?.count()? => 15)]
    pub fn count(&self) -> Result<Int> {
        Ok(self.tabulate(&[], &[], None)?.total())
    }

    /// Hands the minimal generators of each semigroup to `visit`, until that breaks. The order is always the same.
    #[doc = example!(Census::with_frobenius_number(1)?.for_each(|found| std::ops::ControlFlow::Continue(assert_eq!(found, [2, 3]))) => Ok(()))]
    pub fn for_each(&self, mut visit: impl FnMut(&[Int]) -> ControlFlow<()>) -> Result<()> {
        let plan = &self.plan(Goal::List)?;
        if self.holds_the_naturals()? && visit(&[Int::ONE]).is_break() {
            return Ok(());
        }
        if let Way::Built(tree) = plan.way {
            let _ = self.built_list(plan, tree)?.iter().try_for_each(|generators| visit(generators));
            return Ok(());
        }
        with_walk!(self, plan, false, walk => walk.for_each(&mut visit))
    }

    /// The minimal generators of `count` different semigroups, drawn uniformly, or of all if there are fewer. The same
    /// `seed` gives the same ones. Without a filter this takes about as long as counting.
    #[doc = example!(Census::up_to_genus(20)?.sample(3, 7)?.len() => 3)]
    pub fn sample(&self, count: usize, seed: u64) -> Result<Vec<Vec<Int>>> {
        // Subtrees are counted on the way to each semigroup, but a polytope has none.
        let plan = &self.plan(if self.is_plain() { Goal::Parts(&[]) } else { Goal::List })?;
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
                Bytes(64) * (2 + self.max_genus.min(MAX_PLAIN) as usize),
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
        let others = match plan.way {
            Way::Plain { is_bulk } => with_walk!(self, plan, is_bulk, walk => walk.select(&mut choose))?,
            Way::Built(tree) => {
                let mut all = self.built_list(plan, tree)?;
                let ranks = choose(all.len().into())?;
                ranks.iter().filter_map(Int::to_usize).map(|rank| std::mem::take(&mut all[rank])).collect()
            }
            Way::Kunz(_) => return Err(Error::input("the method kunz-polyhedron only counts, so it draws no sample")),
        };
        Ok([found, others].concat())
    }

    fn frobenius_numbers(&self) -> RangeInclusive<u32> {
        match self.frobenius {
            Some(frobenius) => frobenius.max(1) as u32..=frobenius.max(0) as u32,
            None => 1..=(2 * self.max_genus).saturating_sub(1),
        }
    }

    /// The fields of the counts.
    fn by_genus(&self) -> Result<[Field; 1]> {
        if self.max_genus > MAX_GENUS {
            return Err(Error::limit("a count for each genus is over the census's limit of genus 10^6"));
        }
        Ok(["genus".parse()?])
    }

    /// N is in no tree; it belongs to shard 0.
    fn holds_the_naturals(&self) -> Result<bool> {
        let is_in_range = self.frobenius.is_none_or(|frobenius| frobenius == -1) || self.largest_generator == Some(1);
        if !is_in_range || self.shard.0 != 0 {
            return Ok(false);
        }
        let naturals = Semigroup::from(NumericalSemigroup::new([1])?);
        self.filter.as_ref().map_or(Ok(true), |filter| filter.matches(&naturals))
    }
}

fn check_columns(fields: &[Field]) -> Result<()> {
    for (place, field) in fields.iter().enumerate() {
        if field.is_list() {
            let message = format!("`{field}` is a list; a table takes fields that are one number or a truth value");
            return Err(Error::input(message).about("by"));
        }
        if fields[..place].contains(field) {
            return Err(Error::input(format!("`{field}` is given twice")).about("by"));
        }
    }
    Ok(())
}
