//! A tree of the leads' supports, which finds a divisor of a monomial by trying only the subsets of its support that
//! begin a lead.

use super::Entry;
use super::work::Work;
use crate::base::bits::ones;

const NONE: u32 = u32::MAX;

/// A set of variables. Its children add one later variable each, among the 64 of `word`.
#[derive(Clone, Copy)]
struct Node {
    children: u64,
    first_child: u32,
    word: u32,
    /// The same set, with the children in a later word.
    more: u32,
    /// The first lead with just this support.
    lead: u32,
}

const LEAF: Node = Node { children: 0, first_child: 0, word: 0, more: NONE, lead: NONE };

pub(super) struct Divisors {
    nodes: Vec<Node>,
    /// For each lead, the next with the same support.
    next: Vec<u32>,
}

impl Divisors {
    pub(super) fn new() -> Self {
        Divisors { nodes: vec![LEAF], next: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>()
    }

    /// The node of this support, whose variables ascend. It is made if need be.
    fn node(&mut self, lead: &[Entry]) -> usize {
        let mut node = 0;
        for &(variable, _) in lead {
            let (word, bit) = (variable / 64, 1u64 << (variable % 64));
            while self.nodes[node].word != word && self.nodes[node].children != 0 {
                if self.nodes[node].more == NONE {
                    self.nodes[node].more = self.nodes.len() as u32;
                    self.nodes.push(LEAF);
                }
                node = self.nodes[node].more as usize;
            }
            let Node { children, first_child, .. } = self.nodes[node];
            let (mut first, rank) = (first_child as usize, (children & (bit - 1)).count_ones() as usize);
            if children & bit == 0 {
                // Children lie side by side, in room for a power of two of them.
                let count = children.count_ones() as usize;
                if count.count_ones() <= 1 {
                    let end = self.nodes.len();
                    self.nodes.extend_from_within(first..first + count);
                    self.nodes.resize(end + (2 * count).max(1), LEAF);
                    first = end;
                }
                self.nodes.copy_within(first + rank..first + count, first + rank + 1);
                self.nodes[first + rank] = LEAF;
                self.nodes[node] =
                    Node { children: children | bit, first_child: first as u32, word, ..self.nodes[node] };
            }
            node = first + rank;
        }
        node
    }

    /// Enters the next lead.
    pub(super) fn push(&mut self, lead: &[Entry]) {
        let (node, id) = (self.node(lead), self.next.len() as u32);
        self.next.push(std::mem::replace(&mut self.nodes[node].lead, id));
    }

    pub(super) fn remove(&mut self, id: usize, lead: &[Entry]) {
        let (node, after) = (self.node(lead), self.next[id]);
        let mut before = self.nodes[node].lead as usize;
        if before == id {
            self.nodes[node].lead = after;
            return;
        }
        while self.next[before] as usize != id {
            before = self.next[before] as usize;
        }
        self.next[before] = after;
    }

    /// A lead that `fits`, among those whose support is within one side of `work`. `pending` is working space.
    #[inline(always)]
    pub(super) fn find(
        &self,
        work: &Work,
        side: usize,
        pending: &mut Vec<u32>,
        fits: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        pending.clear();
        let mut place = 0;
        loop {
            let node = &self.nodes[place];
            pending.extend(Some(node.more).filter(|more| *more != NONE));
            for bit in ones(node.children & work.supports[node.word as usize][side]) {
                let child = node.first_child + (node.children & ((1 << bit) - 1)).count_ones();
                let Node { mut lead, children, word, more, .. } = self.nodes[child as usize];
                while lead != NONE {
                    if fits(lead as usize) {
                        return Some(lead as usize);
                    }
                    lead = self.next[lead as usize];
                }
                if children & work.supports[word as usize][side] != 0 || more != NONE {
                    pending.push(child);
                }
            }
            place = pending.pop()? as usize;
        }
    }
}
