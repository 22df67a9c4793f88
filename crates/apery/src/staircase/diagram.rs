//! A staircase in many variables, as a diagram of its slices.
//!
//! Fixing the exponent of the first variable leaves an ideal in the others, which changes only at the exponents of
//! corners. Ideals with structure meet the same slice again and again, so each is cut once; and a slice whose corners
//! fall into groups with no common variable is the product of those groups.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Corners, Rank};
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::base::union_find::UnionFind;
use crate::base::work;
use crate::{Budget, Int, Result};

/// The work of sorting, hashing or grouping one corner of a slice.
const CORNER: work::Work = 20;

/// A variable, and the rank of its positive exponent.
type Power = (u32, Rank);
/// A monomial, by its place in the list of all that were met.
type Monomial = u32;

pub(super) enum Node {
    /// With no factors, it is the zero ideal.
    Product(Vec<usize>),
    /// From each rank of the variable up to the next, the slice; `None` once nothing is standard.
    Cut(usize, Vec<(Rank, Option<usize>)>),
}

/// Each node comes after those that it refers to, and the last is the whole ideal.
pub(super) struct Diagram<'a> {
    pub(super) corners: &'a Corners,
    pub(super) nodes: Vec<Node>,
    ideals: Vec<Arc<[Monomial]>>,
    /// Each monomial: its first power, the rest of it, and its variables modulo 128. The first is 1.
    monomials: Vec<(Power, Monomial, u128)>,
    _memory: Reservation,
}

impl<'a> Diagram<'a> {
    pub(super) fn new(corners: &'a Corners, budget: &Budget) -> Result<Self> {
        let (mut monomials, mut places) = (vec![((u32::MAX, 0), 0, 0)], FxHashMap::default());
        let mut whole: Vec<Monomial> = Vec::new();
        for corner in corners.ranks.iter() {
            let powers = corner.as_flattened().iter().enumerate().rev().filter(|(_, rank)| **rank > 0);
            whole.push(powers.fold(0, |rest, (variable, &rank)| {
                *places.entry((variable, rank, rest)).or_insert_with(|| {
                    let signature = monomials[rest as usize].2 | 1u128 << (variable % 128);
                    monomials.push(((variable as u32, rank), rest, signature));
                    monomials.len() as Monomial - 1
                })
            }));
        }
        whole.sort_unstable();
        let _memory = budget.reserve(0, "the slices of the staircase")?;
        let mut diagram = Diagram { corners, nodes: Vec::new(), ideals: Vec::new(), monomials, _memory };
        let (mut known, mut bytes) = (FxHashMap::<Arc<[Monomial]>, usize>::default(), Bytes(0));
        // Each entry is an ideal, and once it is opened, its node and the ideals that the node refers to.
        let mut pending = vec![(Arc::<[Monomial]>::from(whole), None)];
        while let Some((ideal, opened)) = pending.pop() {
            let Some((mut node, parts)): Option<(Node, Vec<Arc<[Monomial]>>)> = opened else {
                if !known.contains_key(&ideal) {
                    budget.report("slices of the staircase", diagram.nodes.len(), None)?;
                    budget.spend(work::times(ideal.len(), CORNER))?;
                    let (node, parts) = diagram.open(&ideal, budget)?;
                    bytes += Bytes(160) + Bytes::of_slice(&ideal) + Bytes(32) * parts.len();
                    diagram._memory.resize(bytes.rounded_up(1 << 16))?;
                    pending.push((ideal, Some((node, parts.clone()))));
                    pending.extend(parts.into_iter().map(|part| (part, None)));
                }
                continue;
            };
            match &mut node {
                Node::Product(factors) => factors.extend(parts.iter().map(|part| known[part])),
                Node::Cut(_, slices) => {
                    slices.iter_mut().zip(&parts).for_each(|(slice, part)| slice.1 = Some(known[part]))
                }
            }
            known.insert(ideal.clone(), diagram.nodes.len());
            diagram.nodes.push(node);
            diagram.ideals.push(ideal);
        }
        Ok(diagram)
    }

    fn powers(&self, monomial: Monomial) -> impl Iterator<Item = Power> {
        let places = std::iter::successors(Some(monomial), |&m| Some(self.monomials[m as usize].1));
        places.take_while(|&m| m != 0).map(|m| self.monomials[m as usize].0)
    }

    fn divides(&self, divisor: Monomial, multiple: Monomial) -> bool {
        let mut theirs = self.powers(multiple);
        self.powers(divisor).all(|own| theirs.find(|p| p.0 >= own.0).is_some_and(|p| p.0 == own.0 && p.1 >= own.1))
    }

    /// The node of an ideal with its references still empty, and the ideals that they stand for.
    fn open(&self, ideal: &[Monomial], budget: &Budget) -> Result<(Node, Vec<Arc<[Monomial]>>)> {
        let groups = self.groups(ideal);
        if groups.len() != 1 {
            return Ok((Node::Product(Vec::new()), groups.into_iter().map(Arc::from).collect()));
        }
        let of = |m: &Monomial| self.monomials[*m as usize];
        let variable = ideal.iter().map(|m| of(m).0.0).min().unwrap_or(0);
        let (mut cut, mut slice): (Vec<Monomial>, Vec<Monomial>) = ideal.iter().partition(|m| of(m).0.0 == variable);
        sorting::sort_by_key(&mut cut, |m| of(m).0.1);
        let (mut slices, mut parts) = (vec![(0, None)], vec![Arc::from(&slice[..])]);
        for entering in cut.chunk_by(|a, b| of(a).0 == of(b).0) {
            budget.spend(work::times(slice.len(), CORNER + entering.len() as work::Work))?;
            slices.push((of(&entering[0]).0.1, None));
            let rests: Vec<(Monomial, u128)> = entering.iter().map(|m| (of(m).1, of(&of(m).1).2)).collect();
            if rests[0].0 == 0 {
                break;
            }
            // The corners are minimal, so no earlier one divides what enters now.
            slice.retain(|m| {
                let outside = !of(m).2;
                !rests.iter().any(|&(rest, signature)| signature & outside == 0 && self.divides(rest, *m))
            });
            slice.extend(rests.iter().map(|rest| rest.0));
            slice.sort_unstable();
            parts.push(Arc::from(&slice[..]));
        }
        Ok((Node::Cut(variable as usize, slices), parts))
    }

    /// The monomials of `ideal`, in as many groups with no common variable as there can be.
    fn groups(&self, ideal: &[Monomial]) -> Vec<Vec<Monomial>> {
        let mut linked = UnionFind::new(self.corners.variables());
        let first = |m: Monomial| self.monomials[m as usize].0.0;
        for &monomial in ideal {
            let mut root = first(monomial);
            for (variable, _) in self.powers(monomial).skip(1) {
                root = linked.join(root, variable);
            }
        }
        let mut groups = Vec::<Vec<Monomial>>::new();
        let mut places = vec![usize::MAX; self.corners.variables()];
        for &monomial in ideal {
            let place = &mut places[linked.root(first(monomial)) as usize];
            if *place == usize::MAX {
                *place = groups.len();
                groups.push(Vec::new());
            }
            groups[*place].push(monomial);
        }
        groups
    }

    /// Whether the ideal of `node` holds the monomial whose exponents are just below these ranks.
    pub(super) fn holds_below(&self, node: usize, ranks: &[Rank]) -> bool {
        self.ideals[node].iter().any(|&m| self.powers(m).all(|(variable, rank)| rank < ranks[variable as usize]))
    }

    /// The value of the whole ideal, where `value` gives that of a node from those of the nodes before it.
    pub(super) fn evaluate<V>(&self, mut value: impl FnMut(&Node, &[V]) -> Result<V>) -> Result<V> {
        let mut values = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            values.push(value(node, &values)?);
        }
        Ok(values.pop().expect("the whole ideal is a node"))
    }

    /// Each slice that has standard monomials: its least exponent, the exponent just past it if there is one, its node.
    pub(super) fn runs<'s>(
        &'s self,
        variable: usize,
        slices: &'s [(Rank, Option<usize>)],
    ) -> impl Iterator<Item = (&'s Int, Option<&'s Int>, usize)> {
        let exponent = move |slice: &(Rank, _)| &self.corners.exponents[variable][slice.0 as usize];
        slices
            .iter()
            .enumerate()
            .filter_map(move |(i, slice)| Some((exponent(slice), slices.get(i + 1).map(exponent), slice.1?)))
    }
}
