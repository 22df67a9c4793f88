//! A census on the plain tree, pruned by the demands: counted, listed or sampled.
//!
//! There is one tree for each Frobenius number and multiplicity. The nodes a few levels down are the tasks, which
//! threads take in turn and shards deal out among themselves.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::count::Tally;
use super::judge::{Leaf, Verdict};
use super::node::Node;
use super::parts::{Parts, shard_of};
use super::plan::Plan;
use super::profile::Profile;
use super::set::Set;
use super::visit::{PlainLeaf, Visit};
use super::{Census, CensusTable, largest, pruning};
use crate::base::parallel;
use crate::{Int, Result};

/// Changing this would change which semigroups each shard holds, and the parts of a checkpoint.
pub(super) const TASK_DEPTH: usize = 5;
/// The leaves that are gathered before threads test them for a list.
const LIST_BUFFER: usize = 1 << 14;

/// A smaller census is done before a thread has started.
const THREADS_FROM_GENUS: u32 = 12;

pub(super) struct Walk<'a, S> {
    census: &'a Census,
    plan: &'a Plan<'a>,
    is_bulk: bool,
    takes_type: bool,
    pub(super) tasks: Vec<Node<S>>,
    /// For each Frobenius number and multiplicity, what `pruning.rs` finds.
    most_generators: Vec<Vec<OnceLock<Vec<u32>>>>,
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
    pub(super) fn new(census: &'a Census, plan: &'a Plan<'a>, is_bulk: bool) -> Self {
        let demands = &plan.demands;
        let mut tasks = census.tasks();
        tasks.retain(|task| task.genus <= demands.max_genus(task, census.max_genus) && demands.admits(task));
        let takes_type = plan.judge.gains(&Profile { r#type: None, ..Profile::WHOLE }, &Profile::WHOLE);
        let by_multiplicity = |frobenius: u32| vec![OnceLock::new(); frobenius as usize + 2];
        let most_generators = census.frobenius_numbers().map(by_multiplicity).collect();
        Walk { census, plan, is_bulk, takes_type, tasks, most_generators }
    }

    fn adjoins_frobenius(&self) -> bool {
        self.census.largest_generator.is_some()
    }

    fn leaf<'b>(&self, node: &'b Node<S>) -> PlainLeaf<'b, S> {
        PlainLeaf { node, adjoins_frobenius: self.adjoins_frobenius() }
    }

    fn max_genus(&self, node: &Node<S>) -> u32 {
        self.plan.demands.max_genus(node, self.census.max_genus)
    }

    /// How the tree of `node` is visited.
    fn visit(&self, node: &Node<S>) -> Visit<'_> {
        let Plan { demands, judge, .. } = self.plan;
        let find = || {
            let max_genus = self.max_genus(node);
            if self.is_bulk || self.adjoins_frobenius() || node.multiplicity > node.frobenius {
                return vec![demands.most_generators(); max_genus as usize + 1];
            }
            let tree = [node.frobenius, node.multiplicity];
            pruning::most_generators(judge, tree, max_genus, demands.most_generators(), &self.census.budget)
        };
        let trees = &self.most_generators[(node.frobenius - self.census.frobenius_numbers().start()) as usize];
        Visit {
            judge,
            most_generators: trees[node.multiplicity as usize].get_or_init(find),
            is_almost_symmetric: demands.is_almost_symmetric,
            takes_type: self.takes_type,
            adjoins_frobenius: self.adjoins_frobenius(),
        }
    }

    fn passes(&self, node: &Node<S>) -> Result<bool> {
        if self.census.filter.is_none() && !self.adjoins_frobenius() {
            return Ok(true);
        }
        let leaf = self.leaf(node);
        Ok((!self.adjoins_frobenius() || node.is_coprime())
            && self.plan.judge.verdict(&leaf.profile(), Some(&leaf), &mut Vec::new())? == Verdict::Counted)
    }

    /// The children that can lead to a match.
    fn children(&self, node: &Node<S>) -> [Option<Node<S>>; 2] {
        let visit = self.visit(node);
        node.children(self.max_genus(node)).map(|child| child.filter(|child| visit.admits(child)))
    }

    /// Adds the matches below `root` to `table`.
    fn tally(&self, root: &Node<S>, table: &mut CensusTable) -> Result<()> {
        let mut ticker = self.census.budget.ticker();
        if !self.is_bulk {
            return self.visit(root).tally(root, table, &mut ticker);
        }
        let mut row = Vec::new();
        // Where the size decides, so does this part of the profile.
        let verdict = |genus: u32, row: &mut _| {
            self.plan.judge.verdict(&Profile::of_size(root.multiplicity, root.frobenius, genus), None, row)
        };
        // No work is spent on the genera at the end that are rejected.
        let mut genera = root.genus..=self.max_genus(root);
        let Some(max_genus) = genera.rfind(|&genus| verdict(genus, &mut row) != Ok(Verdict::Rejected)) else {
            return Ok(());
        };
        let counts = if self.adjoins_frobenius() {
            vec![largest::coprime_leaves(root, &mut ticker)?]
        } else {
            Tally::count(root, max_genus, &mut ticker)?
        };
        for (count, genus) in counts.iter().zip(0..).filter(|(count, _)| !count.is_zero()) {
            if verdict(genus, &mut row)? == Verdict::Counted {
                table.add(&row, count);
            }
        }
        Ok(())
    }

    pub(super) fn count(&self, parts: &Parts) -> Result<CensusTable> {
        let threads = if self.census.max_genus < THREADS_FROM_GENUS { 1 } else { parallel::threads() };
        parts.count(1, self.tasks.len(), threads, &|task, table| self.tally(&self.tasks[task], table))
    }

    pub(super) fn for_each(&self, visit: &mut dyn FnMut(&[Int]) -> ControlFlow<()>) -> Result<()> {
        let mut tasks = self.tasks.iter().copied();
        let mut pending = Vec::new();
        let mut leaves = Vec::new();
        let mut generators = Vec::new();
        let mut ticker = self.census.budget.ticker();
        loop {
            self.census.budget.report("subtrees searched", self.tasks.len() - tasks.len(), Some(self.tasks.len()))?;
            leaves.clear();
            while leaves.len() < LIST_BUFFER
                && let Some(node) = pending.pop().or_else(|| tasks.next())
            {
                ticker.tick()?;
                if node.open == S::EMPTY {
                    leaves.push(node);
                } else {
                    pending.extend(self.children(&node).into_iter().flatten());
                }
            }
            let passes = parallel::map(&leaves, 1024, |leaf| self.passes(leaf))?;
            for (leaf, _) in leaves.iter().zip(passes).filter(|(_, passes)| *passes) {
                generators.clear();
                generators.extend(self.leaf(leaf).generators().into_iter().map(Int::from));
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
        let size = |node: &Node<S>| {
            let mut table = CensusTable::default();
            self.tally(node, &mut table).map(|()| table.total())
        };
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
                    found.push(self.leaf(&node).generators().into_iter().map(Int::from).collect());
                    continue;
                }
                let [first, second] = self.children(&node);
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
