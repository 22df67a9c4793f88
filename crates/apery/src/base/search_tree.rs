//! A tree of tasks that is worked off depth first on all threads, and can go on in a later turn.
//!
//! Each round deals the top of the stack into piles. A pile is worked on for a fixed amount of work, and what is left of it
//! goes back. So the memory follows the depth of the tree, and the rounds do not depend on the number of threads.

use super::bytes::Bytes;
use super::parallel;
use super::work::{MICROSECOND, MILLISECOND, Work};
use crate::{Budget, Error, Result};

const PILES: usize = 32;
const TASKS_IN_A_PILE: usize = 32;
/// The first round has one pile and this much work, so that a small tree starts no thread.
const FIRST_ROUND: Work = 300 * MICROSECOND;
/// The work on a pile in the later rounds, which grows from the one to the other.
const LEAST_ON_A_PILE: Work = 40 * MICROSECOND;
const MOST_ON_A_PILE: Work = MILLISECOND;

/// What is done at each node of a tree.
pub(crate) trait Visitor: Sync {
    type Task: Send;
    /// What some nodes give together.
    type Tally: Send;

    fn empty(&self) -> Self::Tally;

    /// Adds the node to `tally`, pushes its children, and returns its work.
    fn visit(
        &self,
        task: Self::Task,
        children: &mut Vec<Self::Task>,
        tally: &mut Self::Tally,
        budget: &Budget,
    ) -> Result<Work>;

    fn merge(&self, whole: &mut Self::Tally, part: Self::Tally);

    /// The memory of so many tasks, and of a tally.
    fn bytes(&self, tasks: usize, tally: &Self::Tally) -> Bytes;
}

pub(crate) struct SearchTree<V: Visitor> {
    pub(crate) visitor: V,
    pending: Vec<V::Task>,
    tally: V::Tally,
    rounds: u32,
    visited: usize,
    /// A round that fails loses its tasks.
    failure: Option<Error>,
}

impl<V: Visitor> SearchTree<V> {
    pub(crate) fn new(visitor: V, root: V::Task) -> Self {
        SearchTree { tally: visitor.empty(), visitor, pending: vec![root], rounds: 0, visited: 0, failure: None }
    }

    /// The tally of all nodes, which are called `nodes` in reports.
    pub(crate) fn finish(&mut self, nodes: &'static str, budget: &Budget) -> Result<&V::Tally> {
        let mut memory = budget.reserve(0, "the list of cones")?;
        while !self.pending.is_empty() && self.failure.is_none() {
            memory.resize(self.visitor.bytes(self.pending.len(), &self.tally))?;
            budget.report(nodes, self.visited, None)?;
            match self.round(&budget.without_turns()) {
                Ok(work) => budget.spend(work)?,
                Err(error) => self.failure = Some(error),
            }
        }
        self.failure.clone().map_or(Ok(&self.tally), Err)
    }

    fn round(&mut self, budget: &Budget) -> Result<Work> {
        let allowed = match self.rounds {
            0 => FIRST_ROUND,
            rounds => MOST_ON_A_PILE.min(LEAST_ON_A_PILE * Work::from(rounds)),
        };
        self.rounds = self.rounds.saturating_add(1);
        let top = self.pending.split_off(self.pending.len().saturating_sub(PILES * TASKS_IN_A_PILE));
        let count = top.len().min(PILES);
        let mut piles: Vec<Vec<V::Task>> = (0..count).map(|_| Vec::new()).collect();
        for (place, task) in top.into_iter().enumerate() {
            piles[place % count].push(task);
        }
        let visitor = &self.visitor;
        let worked = parallel::each(piles, |mut pile| {
            let mut tally = visitor.empty();
            let mut work: Work = 0;
            let mut visited: usize = 0;
            while work < allowed
                && let Some(task) = pile.pop()
            {
                work = work.saturating_add(visitor.visit(task, &mut pile, &mut tally, budget)?);
                visited += 1;
            }
            Ok((pile, tally, work, visited))
        })?;
        let mut total: Work = 0;
        for (mut pile, tally, work, visited) in worked {
            self.pending.append(&mut pile);
            visitor.merge(&mut self.tally, tally);
            total = total.saturating_add(work);
            self.visited = self.visited.saturating_add(visited);
        }
        Ok(total)
    }
}
