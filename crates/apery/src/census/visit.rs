//! A visit to each leaf below a node of the plain tree.

use super::CensusTable;
use super::cells::Cells;
use super::judge::{Judge, Leaf};
use super::node::Node;
use super::profile::Profile;
use super::set::Set;
use crate::Result;
use crate::base::budget::Ticker;
use crate::base::simd::vectorized;

/// A leaf of the plain tree, as the semigroup that it stands for.
pub(super) struct PlainLeaf<'a, S> {
    pub(super) node: &'a Node<S>,
    /// Whether F is the largest generator, as `largest.rs` explains.
    pub(super) adjoins_frobenius: bool,
}

impl<S: Set> PlainLeaf<'_, S> {
    pub(super) fn profile(&self) -> Profile {
        let node = self.node;
        if self.adjoins_frobenius {
            let embedding_dimension = Some(i64::from(node.generators.len()) + 1);
            return Profile { multiplicity: Some(node.multiplicity.into()), embedding_dimension, ..Profile::default() };
        }
        let size = Profile::of_size(node.multiplicity, node.frobenius, node.genus);
        let profile = size.with_generators(node.generators.len(), node.large_generators().len());
        Profile { r#type: Some(node.r#type().into()), ..profile }
    }
}

impl<S: Set> Leaf for PlainLeaf<'_, S> {
    fn generators(&self) -> Vec<u32> {
        let node = self.node;
        let mut generators: Vec<u32> = node.generators.members().collect();
        if self.adjoins_frobenius {
            generators.push(node.frobenius);
        } else {
            generators.extend(node.large_generators().members().map(|j| node.frobenius + 1 + j));
        }
        generators
    }

    fn weight(&self) -> Option<i64> {
        (!self.adjoins_frobenius).then(|| self.node.weight().into())
    }

    fn is_buchweitz(&self) -> Option<bool> {
        (!self.adjoins_frobenius).then(|| self.node.is_buchweitz())
    }
}

pub(super) struct Visit<'a> {
    pub(super) judge: &'a Judge<'a>,
    /// For each least genus of a node that is worth a visit, the most generators that it may have.
    pub(super) most_generators: &'a [u32],
    pub(super) is_almost_symmetric: bool,
    pub(super) takes_type: bool,
    pub(super) adjoins_frobenius: bool,
}

impl Visit<'_> {
    /// Whether a leaf below `node` can match.
    #[inline(always)]
    pub(super) fn admits<S: Set>(&self, node: &Node<S>) -> bool {
        self.most_generators.get(node.genus as usize).is_some_and(|&most| node.generators.len() <= most)
            && (!self.is_almost_symmetric || node.may_be_almost_symmetric())
    }

    /// Adds the matches below `root` to `table`, in the narrowest bitsets that hold them.
    pub(super) fn tally<S: Set>(&self, root: &Node<S>, table: &mut CensusTable, ticker: &mut Ticker) -> Result<()> {
        let mut cells = Cells::new(self.judge);
        match root.frobenius {
            ..64 => self.add_leaves::<u64>(root.converted(), &mut cells, ticker),
            64..128 => self.add_leaves::<u128>(root.converted(), &mut cells, ticker),
            _ => self.add_leaves::<S>(*root, &mut cells, ticker),
        }?;
        cells.add_to(table)
    }

    fn add_leaves<S: Set>(&self, root: Node<S>, cells: &mut Cells<u64>, ticker: &mut Ticker) -> Result<()> {
        let max_genus = self.most_generators.len() as u32 - 1;
        let mut pending = vec![root];
        vectorized(
            #[inline(always)]
            || {
                'nodes: while let Some(mut node) = pending.pop() {
                    ticker.tick()?;
                    if !self.admits(&node) {
                        continue;
                    }
                    if node.open != S::EMPTY && 2 * node.open.first() <= node.frobenius {
                        pending.extend(node.children(max_genus).into_iter().flatten());
                        continue;
                    }
                    // Above F/2 nearly all the time is spent. The node goes on to its leaf with no further gap, and
                    // leaves behind a node for each position that could be the first such gap.
                    let mut spare_generators = self.most_generators[node.genus as usize] - node.generators.len();
                    while node.open != S::EMPTY {
                        if node.genus < max_genus {
                            pending.push(node.with_gap());
                        }
                        node.add_large_generator();
                        if spare_generators == 0 || (self.is_almost_symmetric && !node.may_be_almost_symmetric()) {
                            continue 'nodes;
                        }
                        spare_generators -= 1;
                    }
                    self.add_leaf(node, cells)?;
                }
                Ok(())
            },
        )
    }

    #[inline(always)]
    fn add_leaf<S: Set>(&self, node: Node<S>, cells: &mut Cells<u64>) -> Result<()> {
        if self.adjoins_frobenius && !node.is_coprime() {
            return Ok(());
        }
        // The Frobenius number and the multiplicity are those of the root.
        let r#type = if self.takes_type { node.r#type() } else { 0 };
        let key = [node.genus, node.generators.len(), node.large_generators().len(), r#type];
        let key = key.into_iter().fold(0, |high, part| high << 16 | u64::from(part));
        if cells.add_by_key(&key) {
            return Ok(());
        }
        // A copy, so that the loop can keep its node in registers.
        let copy = node;
        let leaf = PlainLeaf { node: &copy, adjoins_frobenius: self.adjoins_frobenius };
        cells.add(key, &|| leaf.profile(), &leaf)
    }
}
