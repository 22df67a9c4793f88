//! All numerical semigroups up to a genus, or with one Frobenius number: counted, filtered or listed.
//!
//! There is one tree for each Frobenius number and multiplicity. The nodes a few levels down are the tasks, which
//! threads take in turn and shards deal out among themselves.

mod count;
mod node;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use count::Tally;
use node::{MAX_FROBENIUS, Node};

use crate::base::budget::Ticker;
use crate::base::parallel;
use crate::invariant::Number;
use crate::{Budget, Error, Filter, Int, NumericalSemigroup, Result, Semigroup};

/// Changing this would change which semigroups each shard holds.
const TASK_DEPTH: usize = 5;
/// The leaves that are gathered before threads test them for a list.
const LIST_BUFFER: usize = 1 << 14;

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
    filter: Option<Filter>,
    shard: (usize, usize),
    budget: Budget,
}

impl Census {
    /// The semigroups of genus 0 to `genus`.
    #[doc = example!(Census::up_to_genus(3)?.count()? => 8)]
    ///
    /// # Errors
    /// If `genus` is above 64.
    pub fn up_to_genus(genus: usize) -> Result<Self> {
        let limit = MAX_FROBENIUS.div_ceil(2);
        let max_genus = u32::try_from(genus).ok().filter(|genus| *genus <= limit);
        let max_genus =
            max_genus.ok_or_else(|| Error::limit(format!("genus {genus} is over the census's limit of {limit}")))?;
        Ok(Census { max_genus, frobenius: None, filter: None, shard: (0, 1), budget: Budget::new() })
    }

    /// The semigroups with this Frobenius number.
    #[doc = example!(Census::with_frobenius_number(5)?.count()? => 5)]
    ///
    /// # Errors
    /// If it is below −1 or above 127.
    pub fn with_frobenius_number(frobenius: i64) -> Result<Self> {
        match frobenius {
            ..-1 => Err(Error::input(format!("expected a Frobenius number of -1 or more, got {frobenius}"))),
            _ if frobenius > MAX_FROBENIUS.into() => {
                Err(Error::limit(format!("Frobenius number {frobenius} is over the census's limit of {MAX_FROBENIUS}")))
            }
            _ => Ok(Census { max_genus: frobenius.max(0) as u32, frobenius: Some(frobenius), ..Self::up_to_genus(0)? }),
        }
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
    pub fn counts(&self) -> Result<crate::Integers> {
        let (tasks, done) = (self.tasks(), AtomicUsize::new(0));
        let test = self.filter.as_ref().map(|filter| Test::new(filter, &self.budget));
        let grain = if self.max_genus < 12 { usize::MAX } else { 1 };
        let pieces = parallel::in_pieces(tasks.len(), grain, |range| {
            let (mut tally, mut matches, mut ticker) =
                (Tally::new(self.max_genus), vec![0u64; self.max_genus as usize + 1], self.budget.ticker());
            for task in &tasks[range] {
                self.budget.report("subtrees searched", done.fetch_add(1, Relaxed), Some(tasks.len()))?;
                match &test {
                    None => tally.add_leaves(task, &mut ticker)?,
                    Some(test) => {
                        let mut count = |leaf: &Node| {
                            test.passes(leaf).map(|passes| matches[leaf.genus as usize] += u64::from(passes))
                        };
                        visit_leaves(*task, self.max_genus, &mut count, &mut ticker)?;
                    }
                }
            }
            Ok(tally
                .counts()
                .into_iter()
                .zip(matches)
                .map(|(counted, matched)| counted + Int::from(matched))
                .collect::<Vec<Int>>())
        })?;
        let naturals = Int::from(u8::from(self.holds_the_naturals()?));
        let of_genus =
            |genus: usize| if genus == 0 { naturals.clone() } else { pieces.iter().map(|counts| &counts[genus]).sum() };
        Ok((0..=self.max_genus as usize).map(of_genus).collect())
    }

    /// The number of semigroups.
    #[doc = example!(Census::up_to_genus(4)?.count()? => 15)]
    pub fn count(&self) -> Result<Int> {
        Ok(self.counts()?.iter().sum())
    }

    /// Hands the minimal generators of each semigroup to `visit`, until that breaks. The order is always the same.
    #[doc = example!(Census::with_frobenius_number(1)?.for_each(|found| std::ops::ControlFlow::Continue(assert_eq!(found, [2, 3]))) => Ok(()))]
    pub fn for_each(&self, mut visit: impl FnMut(&[Int]) -> ControlFlow<()>) -> Result<()> {
        if self.holds_the_naturals()? && visit(&[Int::ONE]).is_break() {
            return Ok(());
        }
        let test = self.filter.as_ref().map(|filter| Test::new(filter, &self.budget));
        let (mut pending, mut leaves, mut generators) = (Vec::new(), Vec::new(), Vec::new());
        let all = self.tasks();
        let mut tasks = all.iter().copied();
        loop {
            self.budget.report("subtrees searched", all.len() - tasks.len(), Some(all.len()))?;
            leaves.clear();
            while leaves.len() < LIST_BUFFER
                && let Some(node) = pending.pop().or_else(|| tasks.next())
            {
                if node.open == 0 {
                    leaves.push(node)
                } else {
                    pending.extend(node.children(self.max_genus).into_iter().flatten())
                }
            }
            let passing =
                parallel::map(&leaves, 1024, |leaf| test.as_ref().map_or(Ok(true), |test| test.passes(leaf)))?;
            for (leaf, _) in leaves.iter().zip(passing).filter(|(_, passes)| *passes) {
                generators.clear();
                generators.extend(leaf.minimal_generators());
                if visit(&generators).is_break() {
                    return Ok(());
                }
            }
            if leaves.is_empty() {
                return Ok(());
            }
        }
    }

    /// N is in no tree; it belongs to shard 0.
    fn holds_the_naturals(&self) -> Result<bool> {
        let is_in_range = self.frobenius.is_none_or(|frobenius| frobenius == -1) && self.shard.0 == 0;
        Ok(is_in_range
            && self.filter.as_ref().map_or(Ok(true), |filter| filter.matches(&NumericalSemigroup::new([1])?.into()))?)
    }

    fn tasks(&self) -> Vec<Node> {
        let numbers =
            (1..2 * self.max_genus).filter(|&f| self.frobenius.is_none_or(|frobenius| frobenius == i64::from(f)));
        let roots = numbers.flat_map(|f| (2..=f + 1).filter_map(move |m| Node::root(f, m)));
        let mut nodes: Vec<Node> = roots.filter(|root| root.genus <= self.max_genus).collect();
        for _ in 0..TASK_DEPTH {
            let expand = |node: &Node| if node.open == 0 { [Some(*node), None] } else { node.children(self.max_genus) };
            nodes = nodes.iter().flat_map(expand).flatten().collect();
        }
        // Neighbouring tasks differ in size in a pattern of period 2^TASK_DEPTH, which a plain stride would follow.
        let shard_of =
            |place: usize| ((place as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize % self.shard.1;
        nodes
            .into_iter()
            .enumerate()
            .filter(|(place, _)| shard_of(*place) == self.shard.0)
            .map(|(_, node)| node)
            .collect()
    }
}

fn visit_leaves(
    mut node: Node,
    max_genus: u32,
    visit: &mut impl FnMut(&Node) -> Result<()>,
    ticker: &mut Ticker,
) -> Result<()> {
    crate::base::simd::vectorized(
        #[inline(always)]
        || {
            let mut pending = Vec::new();
            loop {
                while node.open != 0 {
                    node = match node.children(max_genus) {
                        [Some(first), second] => {
                            pending.extend(second);
                            first
                        }
                        [None, second] => second.expect("a generator fails only below F/2, where a gap costs nothing"),
                    };
                }
                ticker.tick()?;
                visit(&node)?;
                let Some(next) = pending.pop() else { return Ok(()) };
                node = next;
            }
        },
    )
}

/// How one operand of a filter is found at a leaf.
enum Source {
    Bits(fn(&Node) -> i64),
    /// From the semigroup, unless this test already says no.
    Semigroup(Option<fn(&Node) -> i64>),
}

struct Test<'a> {
    filter: &'a Filter,
    sources: Vec<Source>,
    budget: &'a Budget,
}

impl<'a> Test<'a> {
    fn new(filter: &'a Filter, budget: &'a Budget) -> Self {
        let source = |name| Node::cheap_field(name).map_or(Source::Semigroup(Node::cheap_obstacle(name)), Source::Bits);
        Test { filter, sources: filter.operands().iter().map(|operand| source(operand.field.name())).collect(), budget }
    }

    #[inline(always)]
    fn passes(&self, leaf: &Node) -> Result<bool> {
        let mut semigroup = None;
        self.filter.evaluate(&mut |place| match self.sources[place] {
            Source::Bits(field) => Ok(Number::Word(field(leaf))),
            Source::Semigroup(Some(necessary)) if necessary(leaf) == 0 => Ok(Number::Word(0)),
            Source::Semigroup(_) => self.compute(place, leaf, &mut semigroup),
        })
    }

    #[cold]
    fn compute(&self, place: usize, leaf: &Node, semigroup: &mut Option<Semigroup>) -> Result<Number> {
        let built = match semigroup.take() {
            Some(built) => built,
            None => NumericalSemigroup::new(leaf.minimal_generators())?.with_budget(self.budget.clone()).into(),
        };
        self.filter.operands()[place].of(semigroup.insert(built))
    }
}
