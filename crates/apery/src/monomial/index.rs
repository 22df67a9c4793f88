//! A growing set of monomials that finds divisors, multiples and colon ideals.
//!
//! It is a [divisor index](super::divisor_index) of bitsets, unless there are many monomials in a few variables. Those
//! lie along chains, which a [forest](super::forest) follows at a cost that hardly grows with their length.

use super::divisor_index::{self, DivisorIndex};
use super::forest::{self, FEW_VARIABLES, Forest, Point};
use super::{Block, Lane, Minimal, Rows, zip_into};
use crate::base::bytes::Bytes;
use crate::base::work::{self, Work};

/// The fewest monomials in a forest.
const MANY: usize = if cfg!(test) { 40 } else { 1024 };

pub(crate) struct Index<T> {
    monomials: Rows<T>,
    alive: Vec<bool>,
    /// Those in which some monomial is positive, as far as it takes to know that they are not few.
    variables: Vec<usize>,
    kept_in: Store<T>,
}

enum Store<T> {
    DivisorIndex(DivisorIndex<T>),
    Forest(Forest<T>),
}

/// Working space for queries; one for each thread.
pub(crate) struct Scratch<T> {
    bitsets: divisor_index::Scratch<T>,
    forest: forest::Scratch<T>,
    row: Vec<Block<T>>,
}

impl<T: Lane> Index<T> {
    pub(crate) fn new(monomials: Rows<T>) -> Self {
        let (alive, kept_in) = (vec![true; monomials.len()], Store::Forest(Forest::new(Vec::new())));
        let mut index = Index { monomials, alive, variables: Vec::new(), kept_in };
        (0..index.alive.len()).for_each(|id| index.note_variables(id));
        index.choose_a_store();
        index
    }

    fn note_variables(&mut self, id: usize) {
        if self.variables.len() <= FEW_VARIABLES {
            for (variable, exponent) in self.monomials[id].as_flattened().iter().enumerate() {
                if *exponent != T::ZERO && !self.variables.contains(&variable) {
                    self.variables.push(variable);
                }
            }
        }
    }

    fn suits_a_forest(&self) -> bool {
        self.alive.len() >= MANY && self.variables.len() <= FEW_VARIABLES
    }

    fn choose_a_store(&mut self) {
        let ids = 0..self.alive.len();
        self.kept_in = if self.suits_a_forest() {
            let live = ids.filter(|&id| self.alive[id]);
            Store::Forest(Forest::new(live.map(|id| (self.point(&self.monomials[id]), id as u32)).collect()))
        } else {
            let mut bitsets = DivisorIndex::new(&self.monomials);
            ids.filter(|&id| !self.alive[id]).for_each(|id| bitsets.retire(id));
            Store::DivisorIndex(bitsets)
        };
    }

    fn point(&self, monomial: &[Block<T>]) -> Point<T> {
        std::array::from_fn(|i| self.variables.get(i).map_or(T::ZERO, |&v| monomial.as_flattened()[v].clone()))
    }

    #[inline(always)]
    pub(crate) fn monomials(&self) -> &Rows<T> {
        &self.monomials
    }

    /// The work of an operation on one whole monomial.
    fn row_work(&self) -> Work {
        let bytes = self.monomials().row_bytes().0;
        if T::UNBOUNDED { bytes / 2 } else { bytes / 8 }
    }

    /// The work of a search for a divisor, with a step of division by it.
    pub(crate) fn search_work(&self) -> Work {
        80 + 6 * self.row_work() + self.monomials().len().isqrt() as Work * 3
    }

    /// The work of one colon ideal.
    pub(crate) fn colon_work(&self) -> Work {
        let count = self.monomials().len();
        work::times(count.min(20 * count.isqrt()), 2 * self.row_work()) + 1000
    }

    pub(crate) fn scratch(&self) -> Scratch<T> {
        let row = self.monomials.zero_row();
        Scratch { bitsets: divisor_index::Scratch::like(&self.monomials), forest: forest::Scratch::new(), row }
    }

    pub(crate) fn bytes(&self) -> Bytes {
        let each = self.monomials.row_bytes() * 3 + Bytes(10) * self.monomials.zero_row().as_flattened().len();
        each * self.monomials.len()
    }

    pub(crate) fn is_alive(&self, id: usize) -> bool {
        self.alive[id]
    }

    pub(crate) fn insert(&mut self, monomial: &[Block<T>]) {
        let id = self.monomials.len();
        self.monomials.push(monomial);
        self.alive.push(true);
        self.note_variables(id);
        match (self.suits_a_forest().then(|| self.point(monomial)), &mut self.kept_in) {
            (Some(point), Store::Forest(forest)) => forest.insert(point, id as u32),
            (None, Store::DivisorIndex(bitsets)) => bitsets.add_the_last(&self.monomials),
            _ => self.choose_a_store(),
        }
    }

    /// Leaves a monomial out of all later answers.
    pub(crate) fn retire(&mut self, id: usize) {
        self.alive[id] = false;
        if let Store::DivisorIndex(bitsets) = &mut self.kept_in {
            bitsets.retire(id);
        }
    }

    /// A live divisor of `monomial`, which tends to be among the largest. Those before `from` may be missed.
    #[inline(always)]
    pub(crate) fn divisor(&self, monomial: &[Block<T>], from: usize, scratch: &mut Scratch<T>) -> Option<usize> {
        match &self.kept_in {
            Store::DivisorIndex(bitsets) => bitsets.divisor(&self.monomials, monomial, from, &mut scratch.bitsets),
            Store::Forest(forest) => forest
                .divisor(&self.point(monomial), from as u32, &self.alive, &mut scratch.forest)
                .map(|id| id as usize),
        }
    }

    /// Appends the live multiples of monomial `id` that came before it.
    #[inline(always)]
    pub(crate) fn earlier_multiples(&self, id: usize, scratch: &mut Scratch<T>, found: &mut Vec<usize>) {
        match &self.kept_in {
            Store::DivisorIndex(bitsets) => bitsets.earlier_multiples(&self.monomials, id, &mut scratch.bitsets, found),
            Store::Forest(forest) => {
                forest.multiples(&self.point(&self.monomials[id]), id as u32, &self.alive, &mut scratch.forest, found)
            }
        }
    }

    /// The minimal lcms of monomial `id` with the live ones before it, each labelled with that other monomial.
    /// Divided by monomial `id`, they generate the colon ideal.
    #[inline(always)]
    pub(crate) fn colon(&self, id: usize, scratch: &mut Scratch<T>, lcms: &mut Minimal<T>) {
        let monomial = &self.monomials[id];
        lcms.clear();
        match &self.kept_in {
            Store::DivisorIndex(bitsets) => bitsets.colon(&self.monomials, id, &mut scratch.bitsets, lcms),
            Store::Forest(forest) => {
                let latest = (id.saturating_sub(4)..id).filter(|&other| self.alive[other]);
                let latest = latest.map(|other| (self.point(&self.monomials[other]), other as u32));
                for (_, other) in
                    forest.colon(&self.point(monomial), latest, id as u32, &self.alive, &mut scratch.forest)
                {
                    let other = *other as usize;
                    zip_into(&mut scratch.row, monomial, &self.monomials[other], T::larger);
                    lcms.rows.push(&scratch.row);
                    lcms.labels.push(other);
                }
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

        /// Late points may bring two more variables, which end the forest.
        #[test]
        fn answers_as_a_scan_does(mut points in prop::collection::vec([0..3i32, 0..40, 900_000..905_000, 0..1000, 0..2, 0..9], 1..500), late in 0..600usize, is_chain: bool) {
            points.iter_mut().take(late).for_each(|point| point[4..].fill(0));
            points.iter_mut().filter(|_| is_chain).for_each(|point| point[2] = 1000 - point[3]);
            let mut index = Index::<i32>::new(Rows::new(6));
            let (mut scratch, mut lcms) = (index.scratch(), Minimal::like(index.monomials()));
            let below = |a: &[i32; 6], b: &[i32; 6]| (0..6).all(|i| a[i] <= b[i]);
            for (id, point) in points.iter().enumerate() {
                let live: Vec<usize> = (0..id).filter(|other| other % 7 != 3).collect();
                let row = index.monomials().row_of(&point.map(Int::from)).unwrap();
                let divides = index.divisor(&row, 0, &mut scratch).map(|other| live.contains(&other) && below(&points[other], point));
                prop_assert_eq!(divides, live.iter().any(|&other| below(&points[other], point)).then_some(true));
                index.insert(&row);
                let mut multiples = Vec::new();
                index.earlier_multiples(id, &mut scratch, &mut multiples);
                multiples.sort_unstable();
                prop_assert_eq!(multiples, live.iter().copied().filter(|&i| below(point, &points[i])).collect::<Vec<_>>());
                index.colon(id, &mut scratch, &mut lcms);
                let lcm = |other: usize| std::array::from_fn(|i| point[i].max(points[other][i]));
                let covering = |other| lcms.labels.iter().filter(|&&kept| below(&lcm(kept), &lcm(other))).count();
                prop_assert!(live.iter().all(|&other| covering(other) > 0));
                prop_assert!(lcms.labels.iter().all(|&kept| covering(kept) == 1 && live.contains(&kept)));
                if id % 7 == 3 {
                    index.retire(id);
                }
            }
        }
    }
}
