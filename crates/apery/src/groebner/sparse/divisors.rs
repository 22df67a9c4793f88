//! A tree of the leads' supports, which finds a divisor of a monomial by trying only the subsets of its support that
//! begin a lead.

use super::Entry;
use super::work::{Side, Work};
use crate::base::bits::ones;
use crate::base::bytes::Bytes;

/// The end of a linked list.
const NONE: u32 = u32::MAX;

/// A set of variables. Its children add one later variable each, among the 64 from 64·`word` on.
#[derive(Clone, Copy)]
struct Node {
    /// The variables that the children add, as bits.
    children: u64,
    /// The children lie side by side from here on, in the order of their bits, in room for a power of two of them.
    first_child: u32,
    word: u32,
    /// The node of the same set whose children are in another word.
    continuation: u32,
    /// The first lead with just this support.
    lead: u32,
}

const LEAF: Node = Node { children: 0, first_child: 0, word: 0, continuation: NONE, lead: NONE };

impl Node {
    /// The number of children before the one that adds `bit`.
    #[inline(always)]
    fn rank(&self, bit: usize) -> u32 {
        (self.children & ((1 << bit) - 1)).count_ones()
    }
}

pub(super) struct Divisors {
    /// The first is the empty set.
    nodes: Vec<Node>,
    /// For each lead, the next with the same support.
    next: Vec<u32>,
}

impl Divisors {
    pub(super) fn new() -> Self {
        Divisors { nodes: vec![LEAF], next: Vec::new() }
    }

    pub(super) fn bytes(&self) -> Bytes {
        Bytes::of::<Node>() * self.nodes.capacity()
    }

    /// The node of this support, whose variables ascend. It is made if need be.
    fn node(&mut self, lead: &[Entry]) -> usize {
        let mut node = 0;
        for &(variable, _) in lead {
            let word = variable / 64;
            let bit = variable as usize % 64;
            let parent = self.continuation_for(node, word);
            if self.nodes[parent].children >> bit & 1 == 0 {
                self.add_child(parent, word, bit);
            }
            let parent = &self.nodes[parent];
            node = (parent.first_child + parent.rank(bit)) as usize;
        }
        node
    }

    /// The node of the same set as `node` that has its children in `word`, or has none yet.
    fn continuation_for(&mut self, mut node: usize, word: u32) -> usize {
        while self.nodes[node].word != word && self.nodes[node].children != 0 {
            if self.nodes[node].continuation == NONE {
                self.nodes[node].continuation = self.nodes.len() as u32;
                self.nodes.push(LEAF);
            }
            node = self.nodes[node].continuation as usize;
        }
        node
    }

    fn add_child(&mut self, parent: usize, word: u32, bit: usize) {
        let node = self.nodes[parent];
        let count = node.children.count_ones() as usize;
        let mut first = node.first_child as usize;
        if count == 0 || count.is_power_of_two() {
            // Their room is full, so the children move to one that is twice as large.
            let end = self.nodes.len();
            self.nodes.extend_from_within(first..first + count);
            self.nodes.resize(end + (2 * count).max(1), LEAF);
            first = end;
        }
        let child = first + node.rank(bit) as usize;
        self.nodes.copy_within(child..first + count, child + 1);
        self.nodes[child] = LEAF;
        self.nodes[parent] = Node { children: node.children | 1 << bit, first_child: first as u32, word, ..node };
    }

    /// Enters the next lead.
    pub(super) fn push(&mut self, lead: &[Entry]) {
        let id = self.next.len() as u32;
        let node = self.node(lead);
        self.next.push(self.nodes[node].lead);
        self.nodes[node].lead = id;
    }

    pub(super) fn remove(&mut self, id: usize, lead: &[Entry]) {
        let node = self.node(lead);
        let after = self.next[id];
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

    /// A lead that `divides`, among those whose support is within one side of `work`. `pending` is working space.
    #[inline(always)]
    pub(super) fn find(
        &self,
        work: &Work,
        side: Side,
        pending: &mut Vec<u32>,
        divides: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        pending.clear();
        let mut place = 0;
        loop {
            let node = &self.nodes[place];
            if node.continuation != NONE {
                pending.push(node.continuation);
            }
            for bit in ones(node.children & work.support(node.word, side)) {
                let child = node.first_child + node.rank(bit);
                let Node { mut lead, children, word, continuation, .. } = self.nodes[child as usize];
                while lead != NONE {
                    if divides(lead as usize) {
                        return Some(lead as usize);
                    }
                    lead = self.next[lead as usize];
                }
                if children & work.support(word, side) != 0 || continuation != NONE {
                    pending.push(child);
                }
            }
            place = pending.pop()? as usize;
        }
    }
}
