//! A tree of sets in which each node has the union of those below it (Terzer and Stelling, *Large-scale computation of
//! elementary flux modes with bit pattern trees*). A node whose union shares too little with a set is passed over whole.

use super::sets::{Sets, common_size, contains, is_subset, members};

/// A node with no more sets is a leaf, and a node is split by a sample of so many.
const LEAF: usize = 24;
const SAMPLE: usize = 24;
/// So many scans of all sets take less time than growing the tree, and more if the sets are long.
const FEW_QUERIES: usize = 10;

#[derive(Clone, Copy)]
struct Node {
    /// Its first set. Its last is before the first of the node that comes after its subtree.
    start: u32,
    after: u32,
}

/// Its queries take the number of words as `W`, or 0 if that is not known as they are compiled.
pub(super) struct PatternTree {
    /// In the order of the leaves, with the places that they were given by.
    sets: Sets,
    places: Vec<u32>,
    /// Each comes before its subtree. One more ends the list.
    nodes: Vec<Node>,
    unions: Sets,
}

impl PatternTree {
    /// For about so many `queries`.
    pub(super) fn new(all: &Sets, mut places: Vec<u32>, queries: usize) -> Self {
        let leaf = if queries <= FEW_QUERIES + all.words { usize::MAX } else { LEAF };
        let mut tree = PatternTree { sets: all.like(), places: Vec::new(), nodes: Vec::new(), unions: all.like() };
        tree.sets.bits.reserve(places.len() * all.words);
        tree.add(all, &mut places, leaf, &mut Vec::new());
        tree.nodes.push(Node { start: places.len() as u32, after: 0 });
        PatternTree { places, ..tree }
    }

    fn add(&mut self, all: &Sets, places: &mut [u32], leaf: usize, counts: &mut Vec<u8>) {
        let (node, words) = (self.nodes.len(), all.words);
        self.nodes.push(Node { start: self.sets.len() as u32, after: 0 });
        self.unions.push(std::iter::repeat_n(0, words));
        if places.len() <= leaf {
            for &place in places.iter() {
                let set = self.sets.push(all.at(place as usize).iter().copied());
                self.unions.bits[node * words..].iter_mut().zip(set).for_each(|(union, word)| *union |= *word);
            }
        } else {
            let middle = split(all, places, counts);
            for part in <[&mut [u32]; 2]>::from(places.split_at_mut(middle)) {
                let child = self.nodes.len();
                self.add(all, part, leaf, counts);
                (0..words)
                    .for_each(|word| self.unions.bits[node * words + word] |= self.unions.bits[child * words + word]);
            }
        }
        self.nodes[node].after = self.nodes.len() as u32;
    }

    /// Visits the sets that pass `test`, which must hold for a union if it does for a part, until `visit` returns true.
    /// Returns how many sets and nodes were tested.
    #[inline(always)]
    fn search<const W: usize>(&self, test: impl Fn(&[u64]) -> bool, mut visit: impl FnMut(u32) -> bool) -> usize {
        let words = if W == 0 { self.sets.words } else { W };
        let (mut node, mut tested) = (0, 0);
        while node + 1 < self.nodes.len() {
            let Node { start, after } = self.nodes[node];
            tested += 1;
            if !test(&self.unions.bits[node * words..][..words]) {
                node = after as usize;
                continue;
            }
            node += 1;
            if after as usize == node {
                let leaf = start as usize..self.nodes[node].start as usize;
                tested += leaf.len();
                let sets = self.sets.bits[leaf.start * words..leaf.end * words].chunks_exact(words);
                for (set, &place) in sets.zip(&self.places[leaf]) {
                    if test(set) && visit(place) {
                        return tested;
                    }
                }
            }
        }
        tested
    }

    /// Appends the places of the sets that share at least `least` members with `set`.
    #[inline(always)]
    pub(super) fn near<const W: usize>(&self, set: &[u64], least: usize, found: &mut Vec<u32>) -> usize {
        self.search::<W>(
            #[inline(always)]
            |other| common_size(set, other) >= least,
            #[inline(always)]
            |place| {
                found.push(place);
                false
            },
        )
    }

    /// The place of a set that holds `set`, other than two; and how many were tested.
    #[inline(always)]
    pub(super) fn third_superset<const W: usize>(&self, set: &[u64], pair: [u32; 2]) -> (Option<u32>, usize) {
        let mut third = None;
        let tested = self.search::<W>(
            #[inline(always)]
            |other| is_subset(set, other),
            #[inline(always)]
            |place| {
                third = (place != pair[0] && place != pair[1]).then_some(place);
                third.is_some()
            },
        );
        (third, tested)
    }
}

/// Puts first the sets without a member that about half of them have, and returns how many those are.
fn split(all: &Sets, places: &mut [u32], counts: &mut Vec<u8>) -> usize {
    counts.clear();
    counts.resize(64 * all.words, 0);
    for &place in places.iter().step_by(places.len() / SAMPLE).take(SAMPLE) {
        members(all.at(place as usize)).for_each(|member| counts[member] += 1);
    }
    let member = (0..counts.len()).min_by_key(|&member| usize::from(counts[member]).abs_diff(SAMPLE / 2)).unwrap_or(0);
    let mut without = 0;
    for next in 0..places.len() {
        let lacks = !contains(all.at(places[next] as usize), member);
        places.swap(without, next);
        without += usize::from(lacks);
    }
    // The depth must stay logarithmic.
    without.clamp(places.len() / 16, places.len() - places.len() / 16)
}
