//! A census on a tree of its own: its matches, in the order and the shards of the plain tree.

use std::sync::{Mutex, PoisonError};

use ethnum::U256;
use rustc_hash::FxHashSet;

use super::cells::Cells;
use super::demands::{Demands, Kind};
use super::judge::{Judge, Leaf, Verdict};
use super::node::{MAX_PLAIN, Node};
use super::parts::shard_of;
use super::plan::{OwnTree, Plan};
use super::profile::Profile;
use super::set::Set;
use super::trees::arf::{Arf, Extensions};
use super::trees::multiplicity::SmallMultiplicity;
use super::trees::oversemigroups::Oversemigroups;
use super::trees::{self, Found, Gather, Visitor, glued};
use super::walk::TASK_DEPTH;
use super::{Census, CensusTable};
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::{Budget, Int, NumericalSemigroup, Result, Value};

/// What tells the tasks of the plain tree apart.
type TaskKey = (u32, u32, U256, U256);

fn task_key(node: &Node<U256>) -> TaskKey {
    (node.frobenius, node.multiplicity, node.elements, node.open)
}

/// How the semigroups of a tree are dealt to the shards. A checkpoint of shards holds only as long as this stays.
enum Deal {
    Whole,
    /// As on the plain tree; these are the shard's own tasks.
    ByTask(FxHashSet<TaskKey>),
    /// As the cells of a small multiplicity are.
    ByCell,
    /// By the order of the visits, which neither pruning nor threads may change.
    ByOrder,
}

impl Leaf for Found<'_> {
    fn generators(&self) -> Vec<u32> {
        (self.generators)()
    }
}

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
    /// Whether this shard has the semigroups of this multiplicity and genus, beyond the plain tree. With one Frobenius number
    /// the genus is left out, so that a multiplicity stays one polytope.
    pub(super) fn owns_small_multiplicity(&self, multiplicity: u32, genus: u32) -> bool {
        let genus = if self.frobenius.is_some() { 0 } else { genus };
        shard_of(u64::from(multiplicity) << 32 | u64::from(genus), self.shard.1) == self.shard.0
    }

    fn deal(&self, tree: OwnTree) -> Deal {
        match tree {
            _ if self.shard.1 == 1 => Deal::Whole,
            OwnTree::Oversemigroups(_) => Deal::ByOrder,
            _ if self.is_plain() => Deal::ByTask(self.tasks::<U256>().iter().map(task_key).collect()),
            OwnTree::SmallMultiplicity => Deal::ByCell,
            OwnTree::Kind(..) => Deal::ByOrder,
        }
    }

    /// Hands each semigroup of the shard to `add`, in no order. Each search fills a new `T`, which then goes to `keep`.
    fn gather<T>(
        &self,
        plan: &Plan,
        tree: OwnTree,
        new: impl Fn() -> T + Sync,
        add: impl Fn(&mut T, &Found) -> Result<()> + Sync,
        keep: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        let deal = self.deal(tree);
        let numbers = self.frobenius_numbers();
        let gather = |search: &mut dyn FnMut(Visitor) -> Result<()>| {
            let mut gathered = new();
            let mut seen = 0;
            search(&mut |found| {
                seen += 1;
                if !numbers.contains(&found.frobenius) || found.genus > self.max_genus {
                    return Ok(());
                }
                let is_own = match &deal {
                    Deal::Whole => true,
                    Deal::ByTask(tasks) => place(found.frobenius, &found.generators(), self.max_genus)
                        .is_some_and(|(_, task)| tasks.contains(&task_key(&task))),
                    Deal::ByCell => self.owns_small_multiplicity(found.multiplicity, found.genus),
                    Deal::ByOrder => shard_of(seen, self.shard.1) == self.shard.0,
                };
                if is_own { add(&mut gathered, found) } else { Ok(()) }
            })?;
            keep(gathered)
        };
        self.search(tree, &plan.demands, matches!(deal, Deal::ByOrder), &gather)
    }

    fn search(&self, tree: OwnTree, demands: &Demands, in_order: bool, gather: Gather) -> Result<()> {
        let budget = &self.budget;
        let unpruned = Demands::new(None);
        let bounds = &if in_order { &unpruned } else { demands }.bounds(self.frobenius_numbers(), self.max_genus);
        match tree {
            OwnTree::Oversemigroups(smallest) => {
                let smallest = if in_order {
                    smallest.clone()
                } else {
                    with_all_above(smallest, *bounds.frobenius.end(), budget)?
                };
                let (tree, root) = Oversemigroups::of(&smallest, budget)?;
                trees::search(&tree, vec![root], in_order, gather, budget)
            }
            OwnTree::Kind(kind @ (Kind::Arf | Kind::Saturated), _) => {
                let tree = Arf { is_saturated: kind == Kind::Saturated, bounds };
                trees::search(&tree, vec![Extensions::of_the_naturals()], in_order, gather, budget)
            }
            OwnTree::Kind(kind, _) => gather(&mut |visit| glued::search(kind, bounds, visit, budget)),
            OwnTree::SmallMultiplicity => {
                let tree = SmallMultiplicity { bounds };
                trees::search(&tree, tree.roots(), in_order, gather, budget)
            }
        }
    }

    /// The table of the matches other than N.
    pub(super) fn built_table(&self, plan: &Plan, tree: OwnTree) -> Result<CensusTable> {
        let sum = Mutex::new((CensusTable::default(), self.budget.reserve(0, "the table")?));
        let taken = Taken::by(&plan.judge);
        let add = |cells: &mut Cells<u128>, found: &Found| {
            let numbers = taken.numbers(found);
            let key = taken.key(found, numbers);
            if cells.add_by_key(&key) { Ok(()) } else { cells.add(key, &|| taken.profile(found, numbers), found) }
        };
        let keep = |cells: Cells<u128>| {
            let (sum, memory) = &mut *sum.lock().unwrap_or_else(PoisonError::into_inner);
            cells.add_to(sum)?;
            memory.resize(sum.bytes())
        };
        self.gather(plan, tree, || Cells::new(&plan.judge), add, keep)?;
        Ok(sum.into_inner().unwrap_or_else(PoisonError::into_inner).0)
    }

    /// The generators of the matches other than N, in the order of the list.
    pub(super) fn built_list(&self, plan: &Plan, tree: OwnTree) -> Result<Vec<Vec<Int>>> {
        let kept = Mutex::new((Vec::new(), Bytes(0), self.budget.reserve(0, "the list of semigroups")?));
        let taken = Taken::by(&plan.judge);
        let add = |row: &mut Vec<Value>, found: &Found| {
            if plan.judge.verdict(&taken.profile(found, taken.numbers(found)), Some(found), row)? != Verdict::Counted {
                return Ok(());
            }
            let generators = found.generators();
            let place = (found.frobenius <= MAX_PLAIN).then(|| place(found.frobenius, &generators, u32::MAX));
            let key = place.flatten().map(|(key, _)| key);
            let (all, bytes, memory) = &mut *kept.lock().unwrap_or_else(PoisonError::into_inner);
            *bytes += Bytes(400) + Bytes(32) * generators.len();
            all.push((found.frobenius, found.multiplicity, key, generators));
            memory.resize(*bytes)
        };
        self.gather(plan, tree, Vec::new, add, |_| Ok(()))?;
        let (mut all, ..) = kept.into_inner().unwrap_or_else(PoisonError::into_inner);
        sorting::sort(&mut all);
        Ok(all.into_iter().map(|(.., generators)| generators.into_iter().map(Int::from).collect()).collect())
    }
}

/// What the judge takes of a profile, besides the genus. The rest stays out of the keys, so that cells are few.
struct Taken {
    multiplicity: bool,
    frobenius: bool,
    generators: bool,
}

impl Taken {
    fn by(judge: &Judge) -> Self {
        let whole = Profile { r#type: None, ..Profile::WHOLE };
        Taken {
            multiplicity: judge.gains(&Profile { multiplicity: None, ..whole }, &whole),
            frobenius: judge.gains(&Profile { frobenius: None, ..whole }, &whole),
            generators: judge.gains(&Profile::of_size(2, 1, 1), &whole),
        }
    }

    /// How many generators are below the Frobenius number, and above it.
    #[inline]
    fn numbers(&self, found: &Found) -> Option<[u32; 2]> {
        let generators = self.generators.then(|| found.generators())?;
        let small = generators.partition_point(|&a| a < found.frobenius);
        Some([small as u32, (generators.len() - small) as u32])
    }

    /// F and the genus have at most 30 bits. The multiplicity has 20, and no number of generators is larger.
    #[inline]
    fn key(&self, found: &Found, numbers: Option<[u32; 2]>) -> u128 {
        let frobenius = if self.frobenius { found.frobenius } else { 0 };
        let multiplicity = if self.multiplicity { found.multiplicity } else { 0 };
        let [small, large] = numbers.unwrap_or_default().map(u64::from);
        let low = u64::from(multiplicity) << 42 | small << 21 | large;
        u128::from(frobenius) << 96 | u128::from(found.genus) << 64 | u128::from(low)
    }

    fn profile(&self, found: &Found, numbers: Option<[u32; 2]>) -> Profile {
        let size = Profile::of_size(found.multiplicity, found.frobenius, found.genus);
        numbers.map_or(size, |[small, large]| size.with_generators(small, large))
    }
}
