//! A census on a tree of its own: its matches, in the order and the shards of the plain tree.

use ethnum::U256;

use super::kinds::{self, Found};
use super::node::Node;
use super::set::Set;
use super::walk::{MAX_PLAIN, TASK_DEPTH, shard_of};
use super::{Census, Demands};
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::invariant::Number;
use crate::{Budget, Int, NumericalSemigroup, Result, Semigroup};

/// The decisions that lead to a semigroup in the plain tree, as a key that sorts in the order of the list; and the node
/// of its task.
fn place(frobenius: u32, generators: &[u32], max_genus: u32) -> Option<(Vec<bool>, Node<U256>)> {
    let (mut node, mut key) = (Node::<U256>::root(frobenius, generators[0])?, Vec::new());
    let mut task = node;
    while node.open != U256::EMPTY {
        let is_gap = !generators.contains(&node.open.first());
        node = node.children(max_genus)[usize::from(is_gap)]?;
        key.push(is_gap == (key.len() < TASK_DEPTH));
        task = if key.len() <= TASK_DEPTH { node } else { task };
    }
    Some((key, task))
}

/// `semigroup`, with all integers above `frobenius`.
fn with_all_above(semigroup: &NumericalSemigroup, frobenius: u32, budget: &Budget) -> Result<NumericalSemigroup> {
    let semigroup = semigroup.clone().with_budget(budget.clone());
    if semigroup.frobenius_number()? <= i64::from(frobenius) {
        return Ok(semigroup);
    }
    NumericalSemigroup::truncated(semigroup.generators().to_vec(), &(frobenius + 1).into(), budget)
}

impl Census {
    /// Visits the matches other than N, in no order.
    pub(super) fn for_each_built(&self, demands: &Demands, mut visit: impl FnMut(&Found) -> Result<()>) -> Result<()> {
        let numbers = self.frobenius_numbers();
        let is_plain = *numbers.end() <= MAX_PLAIN && self.containing.is_none();
        let key = |node: &Node<U256>| (node.frobenius, node.multiplicity, node.elements, node.open);
        let own: Option<rustc_hash::FxHashSet<_>> =
            (is_plain && self.shard.1 > 1).then(|| self.tasks::<U256>().iter().map(key).collect());
        let (known, mut seen) =
            (demands.kind.filter(|_| self.containing.is_none()).map_or(&[][..], |(_, names)| names), 0);
        let mut test = |found: Found| {
            seen += 1;
            let is_own = match &own {
                Some(tasks) => place(found.frobenius, &(found.generators)(), self.max_genus)
                    .is_some_and(|(_, task)| tasks.contains(&key(&task))),
                None => shard_of(seen, self.shard.1) == self.shard.0,
            };
            let mut semigroup: Option<Semigroup> = None;
            let passes = |filter: &crate::Filter| {
                filter.evaluate(&mut |place| {
                    let operand = filter.operands()[place];
                    Ok(Number::Word(match operand.field.name() {
                        name if known.contains(&name) => 1,
                        "frobenius_number" => found.frobenius.into(),
                        "genus" => found.genus.into(),
                        "multiplicity" => (found.generators)()[0].into(),
                        "embedding_dimension" => (found.generators)().len() as i64,
                        _ => {
                            let new = || {
                                NumericalSemigroup::new((found.generators)())
                                    .map(|s| s.with_budget(self.budget.clone()).into())
                            };
                            let built = semigroup.take().map_or_else(new, Ok)?;
                            return operand.of(semigroup.insert(built));
                        }
                    }))
                })
            };
            let is_in_range = numbers.contains(&found.frobenius) && found.genus <= self.max_genus;
            if is_in_range && is_own && self.filter.as_ref().map_or(Ok(true), passes)? { visit(&found) } else { Ok(()) }
        };
        // Beyond the plain tree, shards are dealt by the order of the visits, which pruning would change.
        let may_prune = is_plain || self.shard.1 == 1;
        let unpruned = Demands::new(None);
        let bounds = if may_prune { demands } else { &unpruned }.bounds(numbers.clone(), self.max_genus);
        match (&self.containing, demands.kind) {
            (Some(smallest), _) if may_prune => {
                let smallest = with_all_above(smallest, *bounds.frobenius.end(), &self.budget)?;
                kinds::oversemigroups(&smallest, &mut test, &self.budget)
            }
            (Some(smallest), _) => kinds::oversemigroups(smallest, &mut test, &self.budget),
            (None, Some((kind, _))) => kinds::walk(kind, &bounds, &mut test, &self.budget),
            (None, None) => Ok(()),
        }
    }

    /// The generators of the matches other than N, in the order of the list.
    pub(super) fn built_list(&self, demands: &Demands) -> Result<Vec<Vec<Int>>> {
        let mut all = Vec::new();
        let mut memory = self.budget.reserve(0, "the list of semigroups")?;
        let mut bytes = Bytes(0);
        self.for_each_built(demands, |found| {
            let generators = (found.generators)();
            let key = (found.frobenius <= MAX_PLAIN)
                .then(|| place(found.frobenius, &generators, u32::MAX))
                .flatten()
                .map(|(key, _)| key);
            bytes += Bytes(400) + Bytes(32) * generators.len();
            all.push((found.frobenius, generators[0], key, generators));
            memory.resize(bytes)
        })?;
        sorting::sort(&mut all);
        Ok(all.into_iter().map(|(.., generators)| generators.into_iter().map(Int::from).collect()).collect())
    }
}
