//! The trees of their own, each far smaller than the tree of all, and how threads share one.

pub(super) mod arf;
pub(super) mod glued;
pub(super) mod multiplicity;
pub(super) mod oversemigroups;

use crate::base::budget::Ticker;
use crate::base::bytes::Bytes;
use crate::base::parallel;
use crate::{Budget, Result};

/// The steps of the first search, on one thread; and the most that a search takes before its rest is dealt out again.
const FIRST_STEPS: u64 = 64;
const MOST_STEPS: u64 = 1 << 16;
/// A round has so many searches for each thread, and each starts with at most so many nodes.
const SEARCHES_FOR_A_THREAD: usize = 16;
const NODES_FOR_A_SEARCH: usize = 256;

/// A semigroup other than N.
pub(super) struct Found<'a> {
    pub(super) multiplicity: u32,
    pub(super) frobenius: u32,
    pub(super) genus: u32,
    /// Its minimal generators, ascending.
    pub(super) generators: &'a dyn Fn() -> Vec<u32>,
}

pub(super) type Visitor<'a> = &'a mut dyn FnMut(&Found) -> Result<()>;

/// Makes a visitor, runs a search with it, and keeps what it has gathered.
pub(super) type Gather<'a> = &'a (dyn Fn(&mut dyn FnMut(Visitor) -> Result<()>) -> Result<()> + Sync);

pub(super) trait Tree: Sync {
    /// Some work that is still to do.
    type Node: Send;

    /// Visits what `node` stands for, depth first. Once the search is over, the rest is left to it as further nodes.
    fn search(&self, node: Self::Node, search: &mut Search<Self::Node>) -> Result<()>;

    /// A bound on the memory of one node.
    fn node_bytes(&self) -> Bytes;
}

pub(super) struct Search<'a, N> {
    visit: Visitor<'a>,
    steps_left: u64,
    rest: Vec<N>,
    ticker: Ticker<'a>,
}

impl<N> Search<'_, N> {
    #[inline]
    fn step(&mut self) -> Result<()> {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.ticker.tick()
    }

    fn is_over(&self) -> bool {
        self.steps_left == 0
    }
}

/// Visits the whole tree. With `in_order` one visitor sees it all, always in the same order.
pub(super) fn search<T: Tree>(
    tree: &T,
    roots: Vec<T::Node>,
    in_order: bool,
    gather: Gather,
    budget: &Budget,
) -> Result<()> {
    let run = |mut nodes: Vec<T::Node>, steps: u64| {
        let mut rest = Vec::new();
        gather(&mut |visit| {
            let mut search = Search { visit, steps_left: steps, rest: Vec::new(), ticker: budget.ticker() };
            while !search.is_over()
                && let Some(node) = nodes.pop()
            {
                tree.search(node, &mut search)?;
            }
            rest = search.rest;
            Ok(())
        })?;
        nodes.append(&mut rest);
        Ok(nodes)
    };
    let mut steps = if in_order { u64::MAX } else { FIRST_STEPS };
    let mut pending = run(roots, steps)?;
    let mut memory = budget.reserve(0, "the search")?;
    // The newest nodes go first, which keeps the pending ones few.
    while !pending.is_empty() {
        memory.resize(tree.node_bytes() * pending.len())?;
        let searches = pending.len().min(SEARCHES_FOR_A_THREAD * parallel::threads());
        let mut shares: Vec<Vec<T::Node>> = (0..searches).map(|_| Vec::new()).collect();
        let first = pending.len().saturating_sub(searches * NODES_FOR_A_SEARCH);
        for (place, node) in pending.drain(first..).enumerate() {
            shares[place % searches].push(node);
        }
        pending.extend(parallel::each(shares, |nodes| run(nodes, steps))?.into_iter().flatten());
        steps = MOST_STEPS.min(2 * steps);
    }
    Ok(())
}
