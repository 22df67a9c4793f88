//! A growing set of monomials that finds divisors, multiples and colon ideals.
//!
//! It is a k-d tree whose leaves are [shelves](super::shelf). A query passes over each shelf that the least and the
//! greatest exponents on it rule out, so its cost does not follow the number of monomials, be they a cloud or a chain.

use super::shelf::{self, FEW_VARIABLES, Shelf};
use super::{Block, Lane, Minimal, Rows, divides, zip_blocks, zip_into};

/// A shelf is split when it has this many monomials: fewer where a few variables tell them apart.
const FULL: [usize; 2] = if cfg!(test) { [40, 100] } else { [1024, 1 << 16] };

struct Leaf<T> {
    shelf: Shelf<T>,
    /// Ascending.
    ids: Vec<usize>,
    /// The gcd and the lcm of its monomials.
    bounds: [Vec<Block<T>>; 2],
    full: usize,
}

enum Node<T> {
    Leaf(Box<Leaf<T>>),
    /// A variable, the greatest exponent of it in the lower half, and the place of that half; the upper comes next.
    Split(usize, T, usize),
}

pub(crate) struct Index<T> {
    monomials: Rows<T>,
    nodes: Vec<Node<T>>,
    /// For each monomial, its leaf and its place there; `None` once it is retired.
    places: Vec<Option<(u32, u32)>>,
    /// Where the next split starts to look for a variable.
    turn: usize,
}

/// Working space for queries; one for each thread.
pub(crate) struct Scratch<T> {
    inner: shelf::Scratch<T>,
    pending: Vec<usize>,
    /// Leaves, with how far they are.
    open: Vec<(u32, usize)>,
    row: Vec<Block<T>>,
}

impl<T: Lane> Leaf<T> {
    #[inline(always)]
    fn widen(&mut self, monomial: &[Block<T>]) {
        let [gcd, lcm] = &mut self.bounds;
        for ((gcd, lcm), block) in gcd.iter_mut().zip(lcm).zip(monomial) {
            (*gcd, *lcm) = (zip_blocks(gcd, block, |a, b| a.min(b).clone()), zip_blocks(lcm, block, T::larger));
        }
    }

    /// Its monomials that came before `id`.
    #[inline(always)]
    fn before(&self, id: usize) -> &[usize] {
        &self.ids[..if id == 0 { 0 } else { self.ids.partition_point(|&own| own < id) }]
    }
}

impl<T: Lane> Index<T> {
    pub(crate) fn new(monomials: Rows<T>) -> Self {
        let (all, places) = ((0..monomials.len()).collect(), vec![None; monomials.len()]);
        let mut index = Index { monomials, nodes: vec![Node::Split(0, T::ZERO, 0)], places, turn: 0 };
        index.build(0, all);
        index
    }

    /// Makes `node` the tree of these monomials.
    fn build(&mut self, node: usize, ids: Vec<usize>) {
        let mut pending = vec![(node, ids)];
        while let Some((node, ids)) = pending.pop() {
            let is_used =
                |v: &usize| ids.iter().step_by(16).any(|&id| self.monomials[id].as_flattened()[*v] != T::ZERO);
            let width = if ids.len() < FULL[0] / 2 { 0 } else { self.monomials[0].as_flattened().len() };
            let used: Vec<usize> = (0..width).map(|v| (v + self.turn) % width).filter(is_used).collect();
            let full = FULL[usize::from(used.len() > FEW_VARIABLES)];
            if let Some((variable, median)) = (4 * ids.len() >= 3 * full).then(|| self.cut(&ids, &used)).flatten() {
                let (lower, upper) = ids.iter().partition(|&&id| self.monomials[id].as_flattened()[variable] <= median);
                pending.extend([(self.nodes.len(), lower), (self.nodes.len() + 1, upper)]);
                (self.nodes[node], self.turn) = (Node::Split(variable, median, self.nodes.len()), variable + 1);
                self.nodes.extend([0, 1].map(|_| Node::Split(0, T::ZERO, 0)));
                continue;
            }
            let (mut rows, first) = (
                self.monomials.like(),
                ids.first().map_or_else(|| self.monomials.zero_row(), |&id| self.monomials[id].to_vec()),
            );
            for (&id, place) in ids.iter().zip(0..) {
                rows.push(&self.monomials[id]);
                self.places[id] = Some((node as u32, place));
            }
            let full = full.max(ids.len() * 3 / 2);
            let mut leaf = Leaf { shelf: Shelf::new(rows), ids: Vec::new(), bounds: [first.clone(), first], full };
            ids.iter().for_each(|&id| leaf.widen(&self.monomials[id]));
            self.nodes[node] = Node::Leaf(Box::new(Leaf { ids, ..leaf }));
        }
    }

    /// The first of `variables` whose median leaves at least a fifth on each side.
    fn cut(&self, ids: &[usize], variables: &[usize]) -> Option<(usize, T)> {
        variables.iter().find_map(|&variable| {
            let mut exponents: Vec<&T> = ids.iter().map(|&id| &self.monomials[id].as_flattened()[variable]).collect();
            let median = *exponents.select_nth_unstable(ids.len() / 2).1;
            (5 * exponents.iter().filter(|exponent| **exponent > median).count() >= ids.len())
                .then(|| (variable, median.clone()))
        })
    }

    #[inline(always)]
    pub(crate) fn monomials(&self) -> &Rows<T> {
        &self.monomials
    }

    pub(crate) fn scratch(&self) -> Scratch<T> {
        Scratch {
            inner: shelf::Scratch::like(&self.monomials),
            pending: Vec::new(),
            open: Vec::new(),
            row: self.monomials.zero_row(),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.monomials.len()
            * (4 * self.monomials.row_bytes() + 32 + 10 * self.monomials.zero_row().as_flattened().len())
    }

    pub(crate) fn is_alive(&self, id: usize) -> bool {
        self.places[id].is_some()
    }

    pub(crate) fn insert(&mut self, monomial: &[Block<T>]) {
        let (id, mut node) = (self.monomials.len(), 0);
        self.monomials.push(monomial);
        let leaf = loop {
            match &mut self.nodes[node] {
                Node::Split(variable, median, lower) => {
                    node = *lower + usize::from(monomial.as_flattened()[*variable] > *median)
                }
                Node::Leaf(leaf) => break leaf,
            }
        };
        self.places.push(Some((node as u32, leaf.ids.len() as u32)));
        leaf.ids.push(id);
        leaf.widen(monomial);
        leaf.shelf.insert(monomial);
        if leaf.ids.len() >= leaf.full {
            let alive = leaf.ids.iter().copied().filter(|&id| self.places[id].is_some()).collect();
            self.build(node, alive);
        }
    }

    /// Leaves a monomial out of all later answers.
    pub(crate) fn retire(&mut self, id: usize) {
        if let Some((node, place)) = self.places[id].take()
            && let Node::Leaf(leaf) = &mut self.nodes[node as usize]
        {
            leaf.shelf.retire(place as usize);
        }
    }

    /// The next leaf, nearest to `monomial` first. Of the far halves, only the lower (`far` 0) or the upper count.
    #[inline(always)]
    fn next_leaf(&self, monomial: &[Block<T>], far: usize, pending: &mut Vec<usize>) -> Option<&Leaf<T>> {
        let mut node = pending.pop()?;
        loop {
            match &self.nodes[node] {
                Node::Leaf(leaf) => return Some(leaf),
                Node::Split(variable, median, lower) => {
                    let near = usize::from(monomial.as_flattened()[*variable] > *median);
                    pending.extend((near != far).then_some(lower + 1 - near));
                    node = lower + near;
                }
            }
        }
    }

    /// A live divisor of `monomial`, which tends to be among the largest. Those before `from` may be missed.
    #[inline(always)]
    pub(crate) fn divisor(&self, monomial: &[Block<T>], from: usize, scratch: &mut Scratch<T>) -> Option<usize> {
        scratch.pending.clear();
        scratch.pending.push(0);
        while let Some(leaf) = self.next_leaf(monomial, 0, &mut scratch.pending) {
            if leaf.ids.last().is_some_and(|&last| last >= from)
                && divides(&leaf.bounds[0], monomial)
                && let Some(place) = leaf.shelf.divisor(monomial, leaf.before(from).len(), &mut scratch.inner)
            {
                return Some(leaf.ids[place]);
            }
        }
        None
    }

    /// Appends the live multiples of monomial `id` that came before it.
    #[inline(always)]
    pub(crate) fn earlier_multiples(&self, id: usize, scratch: &mut Scratch<T>, found: &mut Vec<usize>) {
        let monomial = &self.monomials[id];
        scratch.pending.clear();
        scratch.pending.push(0);
        while let Some(leaf) = self.next_leaf(monomial, 1, &mut scratch.pending) {
            if divides(monomial, &leaf.bounds[1]) {
                let known = found.len();
                leaf.shelf.multiples(monomial, leaf.before(id).len(), &mut scratch.inner, found);
                found[known..].iter_mut().for_each(|place| *place = leaf.ids[*place]);
            }
        }
    }

    /// The minimal lcms of monomial `id` with the live ones before it, each labelled with that other monomial.
    /// Divided by monomial `id`, they generate the colon ideal.
    #[inline(always)]
    pub(crate) fn colon(&self, id: usize, scratch: &mut Scratch<T>, lcms: &mut Minimal<T>) {
        let monomial = &self.monomials[id];
        lcms.clear();
        if let [Node::Leaf(only)] = &self.nodes[..] {
            return only.shelf.colon(monomial, only.before(id), &mut scratch.inner, lcms);
        }
        scratch.open.clear();
        for (place, node) in self.nodes.iter().enumerate() {
            if let Node::Leaf(leaf) = node
                && leaf.ids.first().is_some_and(|&first| first < id)
            {
                zip_into(&mut scratch.row, &leaf.bounds[0], monomial, T::minus);
                let excess: f32 = scratch.row.as_flattened().iter().filter(|e| **e > T::ZERO).map(T::approximate).sum();
                let is_own = self.places[id].is_some_and(|own| own.0 as usize == place);
                scratch.open.push((if is_own { 0 } else { excess.to_bits() + 1 }, place));
            }
        }
        // The nearest few usually rule out the others, which then need no sorting.
        let few = scratch.open.len().min(8);
        if few < scratch.open.len() {
            scratch.open.select_nth_unstable(few);
        }
        scratch.open[..few].sort_unstable();
        for turn in 0..scratch.open.len() {
            let is_needed = |place: usize, row: &mut [Block<T>], lcms: &Minimal<T>| {
                let Node::Leaf(leaf) = &self.nodes[place] else { return None };
                zip_into(row, monomial, &leaf.bounds[0], T::larger);
                (!lcms.rows.iter().any(|lcm| divides(lcm, row))).then_some(leaf)
            };
            if turn == few {
                let mut later = scratch.open.split_off(few);
                later.retain(|&(_, place)| is_needed(place, &mut scratch.row, lcms).is_some());
                later.sort_unstable();
                scratch.open.append(&mut later);
            }
            let Some(&(_, place)) = scratch.open.get(turn) else { break };
            if let Some(leaf) = is_needed(place, &mut scratch.row, lcms) {
                leaf.shelf.colon(monomial, leaf.before(id), &mut scratch.inner, lcms);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Int;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(24))]

        #[test]
        fn answers_as_a_scan_does(points in prop::collection::vec([0..3i32, 0..40, 900_000..905_000, 0..1000], 1..900)) {
            let mut index = Index::<i32>::new(Rows::new(4));
            let (mut scratch, mut lcms) = (index.scratch(), Minimal::like(index.monomials()));
            let below = |a: &[i32; 4], b: &[i32; 4]| (0..4).all(|i| a[i] <= b[i]);
            for (id, point) in points.iter().enumerate() {
                let row = index.monomials().row_of(&point.map(Int::from)).unwrap();
                let divides = index.divisor(&row, 0, &mut scratch).map(|other| below(&points[other], point));
                prop_assert_eq!(divides, points[..id].iter().any(|p| below(p, point)).then_some(true));
                index.insert(&row);
                let mut multiples = Vec::new();
                index.earlier_multiples(id, &mut scratch, &mut multiples);
                multiples.sort_unstable();
                prop_assert_eq!(multiples, (0..id).filter(|&i| below(point, &points[i])).collect::<Vec<_>>());
                index.colon(id, &mut scratch, &mut lcms);
                let lcm = |other: usize| std::array::from_fn(|i| point[i].max(points[other][i]));
                let covering = |other| lcms.labels.iter().filter(|&&kept| below(&lcm(kept), &lcm(other))).count();
                prop_assert!((0..id).all(|other| covering(other) > 0));
                prop_assert!(lcms.labels.iter().all(|&kept| covering(kept) == 1));
            }
        }
    }
}
