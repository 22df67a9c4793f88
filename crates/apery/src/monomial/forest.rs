//! A growing set of points in a few variables, as k-d trees of doubling sizes (Bentley and Saxe).
//!
//! Each tree is balanced whatever the order of arrival, so along a chain of monomials a query costs a logarithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::Lane;

/// A queue this short is scanned for multiples sooner than they would be taken from it one by one.
const SHORT_QUEUE: usize = 64;

pub(super) const FEW_VARIABLES: usize = 5;
pub(super) type Point<T> = [T; FEW_VARIABLES];

const LEAF: usize = 8;

struct Node<T> {
    gcd: Point<T>,
    lcm: Point<T>,
    /// The least and the greatest id.
    ids: [u32; 2],
    places: Range<u32>,
    /// Where the upper half is; the lower comes next to this node. A leaf has 0.
    upper: u32,
}

pub(super) struct Forest<T> {
    /// With their ids. Those after the last tree wait for the next.
    points: Vec<(Point<T>, u32)>,
    nodes: Vec<Node<T>>,
    roots: Vec<u32>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Candidate {
    Point(u32),
    Node(u32),
}

/// Working space for queries; one for each thread.
pub(super) struct Scratch<T> {
    pending: Vec<u32>,
    queue: BinaryHeap<Reverse<(Point<T>, Candidate)>>,
    guards: Vec<Point<T>>,
    minimal: Forest<T>,
}

impl<T: Lane> Scratch<T> {
    pub(super) fn new() -> Self {
        Scratch { pending: Vec::new(), queue: BinaryHeap::new(), guards: Vec::new(), minimal: Forest::new(Vec::new()) }
    }
}

fn divides<T: Lane>(divisor: &Point<T>, multiple: &Point<T>) -> bool {
    divisor.iter().zip(multiple).fold(true, |all, (a, b)| all & (a <= b))
}

fn lcm<T: Lane>(left: &Point<T>, right: &Point<T>) -> Point<T> {
    std::array::from_fn(|i| left[i].larger(&right[i]))
}

impl<T: Lane> Forest<T> {
    pub(super) fn new(points: Vec<(Point<T>, u32)>) -> Self {
        let mut forest = Forest { points, nodes: Vec::new(), roots: Vec::new() };
        if !forest.points.is_empty() {
            forest.plant(0);
        }
        forest
    }

    fn waiting(&self) -> usize {
        self.roots.last().map_or(0, |&root| self.nodes[root as usize].places.end as usize)
    }

    pub(super) fn insert(&mut self, point: Point<T>, id: u32) {
        self.points.push((point, id));
        let mut start = self.waiting();
        if self.points.len() - start == LEAF {
            let is_small = |places: &Range<u32>| places.len() <= self.points.len() - places.end as usize;
            while let Some(root) = self.roots.pop_if(|root| is_small(&self.nodes[*root as usize].places)) {
                start = self.nodes[root as usize].places.start as usize;
                self.nodes.truncate(root as usize);
            }
            self.plant(start);
        }
    }

    /// Makes one tree of the points from `start` on.
    fn plant(&mut self, start: usize) {
        self.roots.push(self.nodes.len() as u32);
        self.grow(start..self.points.len(), 0);
    }

    /// Splits by the first variable from `turn` on in which the points differ.
    fn grow(&mut self, places: Range<usize>, turn: usize) {
        let (own, points) = (self.nodes.len(), &mut self.points[places.clone()]);
        let (mut gcd, mut highest, mut ids) = (points[0].0.clone(), points[0].0.clone(), [points[0].1; 2]);
        for (point, id) in &points[1..] {
            gcd = std::array::from_fn(|i| (&gcd[i]).min(&point[i]).clone());
            (highest, ids) = (lcm(&highest, point), [ids[0].min(*id), ids[1].max(*id)]);
        }
        let variable = (turn..turn + FEW_VARIABLES).map(|v| v % FEW_VARIABLES).find(|&v| gcd[v] != highest[v]);
        self.nodes.push(Node { gcd, lcm: highest, ids, places: places.start as u32..places.end as u32, upper: 0 });
        if let Some(variable) = variable.filter(|_| points.len() > LEAF) {
            let half = points.len() / 2;
            points.select_nth_unstable_by(half, |a, b| a.0[variable].cmp(&b.0[variable]));
            self.grow(places.start..places.start + half, variable + 1);
            self.nodes[own].upper = self.nodes.len() as u32;
            self.grow(places.start + half..places.end, variable + 1);
        }
    }

    fn leaf(&self, node: &Node<T>) -> &[(Point<T>, u32)] {
        &self.points[node.places.start as usize..node.places.end as usize]
    }

    /// The first id that `wanted` takes, in the nodes that `may_hold` one: late and large points first.
    #[inline(always)]
    fn find(
        &self,
        pending: &mut Vec<u32>,
        may_hold: impl Fn(&Node<T>) -> bool,
        mut wanted: impl FnMut(&Point<T>, u32) -> bool,
    ) -> Option<u32> {
        let mut points = &self.points[self.waiting()..];
        pending.clone_from(&self.roots);
        loop {
            if let Some((_, id)) = points.iter().rfind(|(point, id)| wanted(point, *id)) {
                return Some(*id);
            }
            let place = pending.pop()?;
            let node = &self.nodes[place as usize];
            points = &[];
            match node.upper {
                _ if !may_hold(node) => {}
                0 => points = self.leaf(node),
                upper => pending.extend([place + 1, upper]),
            }
        }
    }

    /// A live divisor. Those before `from` may be missed.
    pub(super) fn divisor(&self, of: &Point<T>, from: u32, alive: &[bool], scratch: &mut Scratch<T>) -> Option<u32> {
        let may_hold = |node: &Node<T>| node.ids[1] >= from && divides(&node.gcd, of);
        self.find(&mut scratch.pending, may_hold, |point, id| divides(point, of) && alive[id as usize])
    }

    /// Appends the live multiples before `end`.
    pub(super) fn multiples(
        &self,
        of: &Point<T>,
        end: u32,
        alive: &[bool],
        scratch: &mut Scratch<T>,
        found: &mut Vec<usize>,
    ) {
        let may_hold = |node: &Node<T>| node.ids[0] < end && divides(of, &node.lcm);
        self.find(&mut scratch.pending, may_hold, |point, id| {
            found.extend((id < end && divides(of, point) && alive[id as usize]).then_some(id as usize));
            false
        });
    }

    /// The minimal lcms of `base` with the live points before `end`, and their ids.
    ///
    /// Lcms are taken in lexicographic order, and a node by the least that it could hold. So whatever divides one has
    /// come before it, and a node is opened only if no minimal lcm rules it out. Along a chain the `latest` few
    /// of those points rule out nearly all, so that little is queued.
    pub(super) fn colon<'a>(
        &self,
        base: &Point<T>,
        latest: impl Iterator<Item = (Point<T>, u32)>,
        end: u32,
        alive: &[bool],
        scratch: &'a mut Scratch<T>,
    ) -> &'a [(Point<T>, u32)] {
        let Scratch { pending, queue, guards, minimal } = scratch;
        minimal.points.clear();
        minimal.nodes.clear();
        minimal.roots.clear();
        guards.clear();
        for (point, id) in latest {
            guards.push(lcm(base, &point));
            queue.push(Reverse((lcm(base, &point), Candidate::Point(id))));
        }
        let entry = |point: &Point<T>, candidate| {
            let least = lcm(base, point);
            (!guards.iter().any(|guard| divides(guard, &least))).then_some(Reverse((least, candidate)))
        };
        let of_point = |(point, id): &(Point<T>, u32)| {
            entry(point, Candidate::Point(*id)).filter(|_| *id < end && alive[*id as usize])
        };
        let of_node = |&place: &u32| {
            let node = &self.nodes[place as usize];
            entry(&node.gcd, Candidate::Node(place)).filter(|_| node.ids[0] < end)
        };
        queue.extend(self.points[self.waiting()..].iter().filter_map(of_point));
        queue.extend(self.roots.iter().filter_map(of_node));
        while let Some(Reverse((least, candidate))) = queue.pop() {
            if minimal.find(pending, |node| divides(&node.gcd, &least), |lcm, _| divides(lcm, &least)).is_some() {
                continue;
            }
            match candidate {
                Candidate::Point(id) => {
                    if queue.len() < SHORT_QUEUE {
                        queue.retain(|Reverse((later, _))| !divides(&least, later));
                    }
                    minimal.insert(least, id)
                }
                Candidate::Node(place) => match &self.nodes[place as usize] {
                    node @ Node { upper: 0, .. } => queue.extend(self.leaf(node).iter().filter_map(of_point)),
                    node => queue.extend([place + 1, node.upper].iter().filter_map(of_node)),
                },
            }
        }
        &minimal.points
    }
}
