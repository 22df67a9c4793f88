//! A census on the plain tree, pruned by the demands: counted, listed or sampled.
//!
//! There is one tree for each Frobenius number and multiplicity. The nodes a few levels down are the tasks, which
//! threads take in turn and shards deal out among themselves.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::count::Tally;
use super::node::Node;
use super::set::Set;
use super::{Census, Demands, Finished};
use crate::base::parallel;
use crate::base::simd::vectorized;
use crate::base::sorting;
use crate::invariant::Number;
use crate::planner::census::Enumeration;
use crate::{Int, NumericalSemigroup, Result, Semigroup};

/// The largest Frobenius number that the bitsets hold.
pub(super) const MAX_PLAIN: u32 = 255;
/// Changing this would change which semigroups each shard holds, and the parts of a checkpoint.
pub(super) const TASK_DEPTH: usize = 5;
/// The leaves that are gathered before threads test them for a list.
const LIST_BUFFER: usize = 1 << 14;

/// A smaller census is done before a thread has started.
const THREADS_FROM_GENUS: u32 = 12;

/// Neighbouring tasks differ in size in a pattern of period 2^`TASK_DEPTH`, which a plain stride would follow.
pub(super) fn shard_of(place: u64, shards: usize) -> usize {
    (place.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize % shards
}

/// How one operand of a filter is found at a leaf.
enum Source<S> {
    Bits(fn(&Node<S>) -> i64),
    /// From the semigroup, unless this test already says no.
    Semigroup(Option<fn(&Node<S>) -> i64>),
}

pub(super) struct Walk<'a, S> {
    census: &'a Census,
    demands: &'a Demands,
    algorithm: Enumeration,
    sources: Vec<Source<S>>,
    pub(super) tasks: Vec<Node<S>>,
}

impl Census {
    pub(super) fn tasks<S: Set>(&self) -> Vec<Node<S>> {
        let roots = self.frobenius_numbers().flat_map(|f| (2..=f + 1).filter_map(move |m| Node::<S>::root(f, m)));
        let mut nodes: Vec<Node<S>> = roots.filter(|root| root.genus <= self.max_genus).collect();
        for _ in 0..TASK_DEPTH {
            let expand = |node: &Node<S>| {
                if node.open == S::EMPTY { [Some(*node), None] } else { node.children(self.max_genus) }
            };
            nodes = nodes.iter().flat_map(expand).flatten().collect();
        }
        nodes
            .into_iter()
            .enumerate()
            .filter(|(place, _)| shard_of(*place as u64, self.shard.1) == self.shard.0)
            .map(|(_, node)| node)
            .collect()
    }
}

impl<'a, S: Set> Walk<'a, S> {
    pub(super) fn new(census: &'a Census, demands: &'a Demands, algorithm: Enumeration) -> Self {
        let source = |name| Node::cheap_field(name).map_or(Source::Semigroup(Node::cheap_obstacle(name)), Source::Bits);
        let sources = census
            .filter
            .iter()
            .flat_map(|filter| filter.operands())
            .map(|operand| source(operand.field.name()))
            .collect();
        let mut tasks = census.tasks();
        tasks.retain(|task| task.genus <= demands.max_genus(task, census.max_genus) && demands.admits(task));
        Walk { census, demands, algorithm, sources, tasks }
    }

    #[inline(always)]
    fn passes(&self, leaf: &Node<S>) -> Result<bool> {
        let (Some(filter), mut semigroup) = (&self.census.filter, None::<Semigroup>) else { return Ok(true) };
        filter.evaluate(&mut |place| match self.sources[place] {
            Source::Bits(field) => Ok(Number::Word(field(leaf))),
            Source::Semigroup(Some(necessary)) if necessary(leaf) == 0 => Ok(Number::Word(0)),
            Source::Semigroup(_) => {
                let new = || {
                    NumericalSemigroup::new(leaf.minimal_generators())
                        .map(|s| s.with_budget(self.census.budget.clone()).into())
                };
                let built = semigroup.take().map_or_else(new, Ok)?;
                filter.operands()[place].of(semigroup.insert(built))
            }
        })
    }

    /// The children that can lead to a match.
    #[inline(always)]
    fn children(&self, node: &Node<S>, max_genus: u32) -> [Option<Node<S>>; 2] {
        let [first, second] = node.children(max_genus);
        [first.filter(|child| self.demands.admits(child)), second.filter(|child| self.demands.admits(child))]
    }

    /// The matches below `root`, by genus.
    fn counts(&self, root: &Node<S>) -> Result<Vec<Int>> {
        let (max_genus, mut ticker) =
            (self.demands.max_genus(root, self.census.max_genus), self.census.budget.ticker());
        if self.algorithm == Enumeration::BulkCount {
            return Tally::count(root, max_genus, &mut ticker);
        }
        let (mut matches, mut pending) = (vec![0u64; max_genus as usize + 1], vec![*root]);
        vectorized(
            #[inline(always)]
            || {
                'leaves: while let Some(mut node) = pending.pop() {
                    ticker.tick()?;
                    while node.open != S::EMPTY {
                        if !self.demands.admits(&node) {
                            continue 'leaves;
                        }
                        node = match node.children(max_genus) {
                            [Some(first), second] => {
                                pending.extend(second);
                                first
                            }
                            [None, Some(second)] => second,
                            [None, None] => continue 'leaves,
                        };
                    }
                    matches[node.genus as usize] += u64::from(self.passes(&node)?);
                }
                Ok(matches.into_iter().map(Int::from).collect())
            },
        )
    }

    /// Counts each task that is not done. Their order is scattered, so that the share done tells the time left.
    pub(super) fn count_parts(&self, is_done: &[bool], finished: Finished) -> Result<()> {
        let mut open: Vec<usize> = (0..self.tasks.len()).filter(|&part| is_done.get(part) != Some(&true)).collect();
        sorting::sort_by_key(&mut open, |&part| shard_of(part as u64, usize::MAX));
        let (next, threads) =
            (AtomicUsize::new(0), if self.census.max_genus < THREADS_FROM_GENUS { 1 } else { parallel::threads() });
        let work = |_: &usize| {
            while let Some((taken, &part)) =
                Some(next.fetch_add(1, Relaxed)).and_then(|taken| Some((taken, open.get(taken)?)))
            {
                let counts = self
                    .census
                    .budget
                    .report("subtrees searched", taken, Some(open.len()))
                    .and_then(|()| self.counts(&self.tasks[part]));
                finished(part, &counts.inspect_err(|_| next.store(open.len(), Relaxed))?);
            }
            Ok(())
        };
        parallel::map(&(0..threads).collect::<Vec<_>>(), 1, work).map(drop)
    }

    pub(super) fn for_each(&self, visit: &mut dyn FnMut(&[Int]) -> ControlFlow<()>) -> Result<()> {
        let (mut pending, mut leaves, mut generators) = (Vec::new(), Vec::new(), Vec::new());
        let (mut tasks, mut ticker) = (self.tasks.iter().copied(), self.census.budget.ticker());
        loop {
            self.census.budget.report("subtrees searched", self.tasks.len() - tasks.len(), Some(self.tasks.len()))?;
            leaves.clear();
            while leaves.len() < LIST_BUFFER
                && let Some(node) = pending.pop().or_else(|| tasks.next())
            {
                ticker.tick()?;
                match node.open == S::EMPTY {
                    true => leaves.push(node),
                    false => pending.extend(
                        self.children(&node, self.demands.max_genus(&node, self.census.max_genus))
                            .into_iter()
                            .flatten(),
                    ),
                }
            }
            for (leaf, _) in
                leaves.iter().zip(parallel::map(&leaves, 1024, |leaf| self.passes(leaf))?).filter(|(_, passes)| *passes)
            {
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

    /// The matches at the ascending ranks that `choose` gives for their number. Each is found by counting subtrees.
    pub(super) fn select(&self, choose: &mut dyn FnMut(Int) -> Result<Vec<Int>>) -> Result<Vec<Vec<Int>>> {
        let size = |node: &Node<S>| Ok(self.counts(node)?.into_iter().sum::<Int>());
        let sizes = parallel::map(&self.tasks, 1, size)?;
        let (ranks, mut start) = (choose(sizes.iter().sum())?, Int::ZERO);
        let mut shares = Vec::new();
        for (task, size) in self.tasks.iter().zip(sizes) {
            let own =
                &ranks[ranks.partition_point(|rank| *rank < start)..ranks.partition_point(|rank| rank - &size < start)];
            shares.extend((!own.is_empty()).then(|| (*task, start.clone(), own)));
            start += size;
        }
        let found = parallel::map(&shares, 1, |share| {
            let (mut pending, mut found) = (vec![share.clone()], Vec::new());
            while let Some((node, start, ranks)) = pending.pop() {
                if node.open == S::EMPTY {
                    found.push(node.minimal_generators().collect());
                    continue;
                }
                let [first, second] = self.children(&node, self.demands.max_genus(&node, self.census.max_genus));
                let middle = &start + first.as_ref().map_or(Ok(Int::ZERO), size)?;
                let (early, late) = ranks.split_at(ranks.partition_point(|rank| *rank < middle));
                pending.extend(
                    [(second, middle, late), (first, start, early)]
                        .into_iter()
                        .filter(|part| !part.2.is_empty())
                        .filter_map(|(node, start, ranks)| Some((node?, start, ranks))),
                );
            }
            Ok(found)
        })?;
        Ok(found.concat())
    }
}
