//! What is known of an element's factorizations, from the same for the elements one generator below it (Barron,
//! O'Neill and Pelayo, *On dynamic algorithms for factorization invariants in numerical monoids*).
//!
//! No factorization is listed. For the catenary degree we keep the classes that steps of distance at most N join:
//! those of x are those of the x − a, glued along those of the x − a − b, with all factorizations of length at most N in
//! one class.

use crate::Int;
use crate::base::bytes::Bytes;
use crate::base::union_find::UnionFind;

/// Lengths from the first to the last, in steps of the least difference that lengths can have.
pub(super) type Run<T> = (T, T);

/// What to keep.
#[derive(Default)]
pub(super) struct Plan {
    pub(super) counts: bool,
    /// The least difference of lengths, if their set is wanted.
    pub(super) step: Option<usize>,
    /// The distances at which classes can merge, ascending. At the last there is one class.
    pub(super) distances: Vec<usize>,
}

#[derive(Clone, Default)]
struct Classes {
    shortest: Vec<usize>,
    /// For each generator, where the classes of the element without it start in `images`; then the end.
    starts: Vec<u32>,
    images: Vec<u32>,
}

#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) shortest: usize,
    pub(super) longest: usize,
    /// For each generator, the factorizations that use no later one.
    counts: Vec<Int>,
    pub(super) runs: Vec<Run<usize>>,
    classes: Vec<Classes>,
    /// Whether it was read off a list of the factorizations, and so has no classes.
    pub(super) is_listed: bool,
}

impl Classes {
    fn new(below: &[Option<&Classes>], distance: usize) -> Self {
        let (mut starts, mut lengths) = (vec![0], Vec::new());
        for lower in below {
            lengths.extend(lower.iter().flat_map(|lower| &lower.shortest).map(|length| length + 1));
            starts.push(lengths.len() as u32);
        }
        let mut glued = UnionFind::new(lengths.len());
        let present = || below.iter().enumerate().filter_map(|(i, lower)| Some((i, (*lower)?)));
        for (i, first) in present() {
            for (j, second) in present().take_while(|(j, _)| *j < i) {
                for (a, b) in first.from(j).iter().zip(second.from(i)) {
                    glued.join(starts[i] + a, starts[j] + b);
                }
            }
        }
        let mut short = (0..lengths.len() as u32).filter(|&class| lengths[class as usize] <= distance);
        if let Some(first) = short.next() {
            for other in short {
                glued.join(first, other);
            }
        }
        let (mut shortest, mut images) = (Vec::new(), Vec::<u32>::with_capacity(lengths.len()));
        for (class, &length) in lengths.iter().enumerate() {
            // A root is the least of its class, so it has its image already, unless it is `class` itself.
            let image = images.get(glued.root(class as u32) as usize).copied().unwrap_or(shortest.len() as u32);
            shortest.resize(shortest.len().max(image as usize + 1), length);
            shortest[image as usize] = length.min(shortest[image as usize]);
            images.push(image);
        }
        Classes { shortest: if lengths.is_empty() { vec![0] } else { shortest }, starts, images }
    }

    fn from(&self, generator: usize) -> &[u32] {
        &self.images[self.starts[generator] as usize..self.starts[generator + 1] as usize]
    }
}

impl State {
    /// The state of an element, from those of its differences with the generators. With none of them it is 0.
    pub(super) fn new(below: &[Option<&State>], plan: &Plan) -> Self {
        let present = || below.iter().flatten();
        let shortest = present().map(|lower| lower.shortest + 1).min().unwrap_or(0);
        let mut state = State {
            shortest,
            longest: present().map(|lower| lower.longest + 1).max().unwrap_or(0),
            ..State::default()
        };
        let mut total = Int::from(u8::from(shortest == 0));
        for (i, lower) in below.iter().enumerate().filter(|_| plan.counts) {
            lower.inspect(|lower| total += &lower.counts[i]);
            state.counts.push(total.clone());
        }
        if let Some(step) = plan.step {
            state.runs.extend(present().flat_map(|lower| &lower.runs).map(|(first, last)| (first + 1, last + 1)));
            state.runs.extend((shortest == 0).then_some((0, 0)));
            state.runs.sort_unstable();
            state.runs.dedup_by(|next, kept| {
                next.0 <= kept.1 + step && {
                    kept.1 = kept.1.max(next.1);
                    true
                }
            });
        }
        for (level, &distance) in plan.distances.iter().enumerate().take(plan.distances.len().saturating_sub(1)) {
            let lower: Vec<Option<&Classes>> =
                below.iter().map(|lower| lower.map(|lower| &lower.classes[level])).collect();
            state.classes.push(Classes::new(&lower, distance));
        }
        state
    }

    /// The state of an element with so many factorizations of these ascending `lengths`.
    pub(super) fn of_lengths(count: Int, lengths: &[usize], plan: &Plan) -> Self {
        let runs = lengths.chunk_by(|length, next| Some(next - length) == plan.step);
        State {
            shortest: lengths[0],
            longest: lengths[lengths.len() - 1],
            counts: vec![count],
            runs: runs.map(|run| (run[0], run[run.len() - 1])).collect(),
            classes: Vec::new(),
            is_listed: true,
        }
    }

    pub(super) fn count(&self) -> Int {
        self.counts[self.counts.len() - 1].clone()
    }

    pub(super) fn catenary_degree(&self, plan: &Plan) -> usize {
        let level = self.classes.iter().position(|classes| classes.shortest.len() == 1).unwrap_or(self.classes.len());
        if self.count() == 1 { 0 } else { plan.distances[level] }
    }

    pub(super) fn bytes(&self) -> Bytes {
        let of_classes = |classes: &Classes| Bytes(160) + Bytes(8) * (classes.shortest.len() + classes.images.len());
        let classes: Bytes = self.classes.iter().map(of_classes).sum();
        Bytes(256) + Bytes(48) * self.counts.len() + Bytes(32) * self.runs.len() + classes
    }
}
