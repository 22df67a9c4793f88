//! The number of lattice points in a polytope, in time polynomial in the digits for a fixed dimension (Barvinok, *A polynomial
//! time algorithm for counting integral points in polyhedra when the dimension is fixed*).
//!
//! By Brion's theorem, the sum of z^x over those points is that over the cones at its vertices. Each cone is decomposed until
//! its characters cost less than a further step. The count is the constant term at z = e^(τc), for an integer direction c.
//!
//! It is taken modulo primes whose product exceeds a bound for it. A direction that is 0 on a ray modulo one of them leaves
//! the denominator 0, and then the next one is tried. So no choice is trusted.

use std::sync::Arc;

use super::characters::{Congruence, Evaluator, Fraction};
use super::decomposition::SignedCone;
use super::primes::{LANES, PRIME_BITS, Primes, Residue, ZERO, integer_with};
use super::vertices::{Vertex, feasible_order};
use crate::base::bytes::Bytes;
use crate::base::search_tree::{SearchTree, Visitor};
use crate::base::work::{self, Work};
use crate::{Budget, Error, Int, Result};

/// The waves of a cone hold at most so many residues, of 32 bytes each.
const MOST_RESIDUES: u32 = 1 << 21;
/// The entries of a direction have so many bits. In tests the first has few, so that it often fails.
const DIRECTION_BITS: u32 = 40;
const FIRST_DIRECTION_BITS: u32 = if cfg!(test) { 4 } else { DIRECTION_BITS };
/// LLL on the forms of a cone costs as much as so many pivots.
const PIVOTS_IN_A_CUT: Work = 6;

/// A count, which goes on where its last turn has ended.
pub(crate) struct Barvinok {
    /// Affine forms with their constants last, in the order for a root. There are none if the count is plain.
    forms: Vec<Vec<Int>>,
    plain_count: Int,
    /// The count has at most so many bits.
    bits: usize,
    directions_tried: u64,
    tree: Option<SearchTree<Cones>>,
}

impl Barvinok {
    /// For the integer points at which all of some affine `forms` are ≥ 0. None is above its entry of `most` there.
    pub(crate) fn new(forms: &[Vec<Int>], most: &[Int], budget: &Budget) -> Result<Self> {
        let dimension = forms[0].len() - 1;
        let mut count =
            Barvinok { forms: Vec::new(), plain_count: Int::ZERO, bits: 0, directions_tried: 0, tree: None };
        if dimension == 0 {
            count.plain_count = u8::from(forms.iter().all(|form| !form[0].is_negative())).into();
            return Ok(count);
        }
        let _memory = budget.reserve(Bytes::of::<Int>() * 8 * forms.len() * dimension, "the list of cones")?;
        if let Some(order) = feasible_order(forms, budget)? {
            // A point is known by the values of independent forms.
            let mut bits = order[forms.len() - dimension..].iter().map(|&place| most[place].bits());
            let too_long = || Error::limit("the count may have more digits than a number can hold");
            count.bits = bits.try_fold(1, usize::checked_add).ok_or_else(too_long)?;
            count.forms = order.iter().map(|&place| forms[place].clone()).collect();
        }
        Ok(count)
    }

    pub(crate) fn count(&mut self, budget: &Budget) -> Result<Int> {
        if self.forms.is_empty() {
            return Ok(self.plain_count.clone());
        }
        loop {
            let tree = match self.tree.take() {
                Some(tree) => tree,
                None => self.next_tree(budget)?,
            };
            let tree = self.tree.insert(tree);
            let sums = tree.finish("cones counted", budget)?.clone();
            let residues =
                tree.visitor.evaluators.iter().zip(sums).map(|(Evaluator { primes, .. }, [above, below])| {
                    Some((primes, primes.mul(above, primes.inverse(below)?)))
                });
            if let Some(residues) = residues.collect::<Option<Vec<_>>>() {
                return integer_with(residues.into_iter(), budget);
            }
            self.tree = None;
            self.directions_tried += 1;
        }
    }

    fn next_tree(&self, budget: &Budget) -> Result<SearchTree<Cones>> {
        let dimension = self.forms[0].len() - 1;
        let mut random = fastrand::Rng::with_seed(self.directions_tried);
        let bits = if self.directions_tried == 0 { FIRST_DIRECTION_BITS } else { DIRECTION_BITS };
        let direction = (0..dimension).map(|_| random.u64(..1 << bits).into()).chain([Int::ZERO]).collect();
        let root = Vertex::<Int>::root(&self.forms, direction, budget)?.expect("big integers do not overflow");
        let groups = self.bits / (LANES * PRIME_BITS) + 1;
        budget.spend(work::times(groups, work::times(dimension + 3, 400 + 3 * dimension as Work)))?;
        budget.reserve(Bytes::of::<Residue>() * 3 * (dimension + 8) * groups, "the list of primes")?;
        let evaluators =
            Primes::covering(self.bits, budget)?.into_iter().map(|p| Evaluator::new(p, dimension)).collect();
        let of_a_row = root.dictionary.index.bytes() * dimension + Bytes::from(self.bits / dimension / 8 + 64);
        let bytes = of_a_row * root.dictionary.rows;
        Ok(SearchTree::new(Cones { evaluators, bytes }, Task::Vertex(root)))
    }
}

enum Task {
    Vertex(Vertex<Int>),
    /// With the whole part of the direction at its vertex, which its dictionary leaves out.
    Cone(SignedCone, Arc<[Residue]>),
}

struct Cones {
    evaluators: Vec<Evaluator>,
    /// Of one task.
    bytes: Bytes,
}

impl Cones {
    /// The cone at a vertex, moved near the origin so that its numbers do not grow with the right-hand sides.
    fn cone_at(&self, vertex: &Vertex<Int>) -> Task {
        let mut dictionary = vertex.dictionary.only(vertex.coordinates().start..vertex.own_row() + 1);
        let index = dictionary.index.clone();
        let whole = dictionary.constant_mut(dictionary.dimension).div_floor(&index);
        for row in 0..dictionary.rows {
            let constant = dictionary.constant_mut(row);
            *constant = if index == 1 { Int::ZERO } else { constant.modulo(&index) };
        }
        let offsets = self.evaluators.iter().map(|evaluator| evaluator.primes.of_int(&whole)).collect();
        Task::Cone(SignedCone { dictionary, is_negative: false }, offsets)
    }

    /// The work of a cone that is not cut, given that for one group of primes.
    fn work_of_leaf(&self, cone: &SignedCone, each: Work) -> Work {
        let reading = work::times(cone.dictionary.dimension + 2, 10 + cone.dictionary.index.bits() as Work / 4);
        work::times(self.evaluators.len(), each.saturating_add(reading)).saturating_add(2 * cone.dictionary.work())
    }

    fn add(
        &self,
        cone: &SignedCone,
        congruence: &Congruence,
        offsets: &[Residue],
        sums: &mut [Fraction],
        budget: &Budget,
    ) -> Result<()> {
        let dictionary = &cone.dictionary;
        let dimension = dictionary.dimension;
        let is_large = congruence.size() > u64::from(MOST_RESIDUES / 64);
        let bytes = Bytes::of::<Residue>() * congruence.size() as usize;
        let _memory = is_large.then(|| budget.reserve(bytes, "the characters of a cone")).transpose()?;
        for ((evaluator, offset), sum) in self.evaluators.iter().zip(offsets).zip(sums) {
            budget.spend(0)?;
            let p = &evaluator.primes;
            // A constant term stays the same if the direction is multiplied by the index.
            let mut slopes: Vec<Residue> = (0..=dimension).map(|j| p.of_int(dictionary.at(dimension, j))).collect();
            let apex = p.add_product(slopes[dimension], *offset, p.of_int(&dictionary.index));
            slopes.truncate(dimension);
            let [above, below] = evaluator.constant_term(congruence, &slopes, apex);
            *sum = evaluator.sum(*sum, [if cone.is_negative { p.sub(ZERO, above) } else { above }, below]);
        }
        Ok(())
    }
}

impl Visitor for Cones {
    type Task = Task;
    type Tally = Vec<Fraction>;

    fn empty(&self) -> Vec<Fraction> {
        self.evaluators.iter().map(|evaluator| [ZERO, evaluator.primes.one]).collect()
    }

    fn visit(&self, task: Task, children: &mut Vec<Task>, sums: &mut Vec<Fraction>, budget: &Budget) -> Result<Work> {
        let (mut cone, offsets) = match task {
            Task::Cone(cone, offsets) => (cone, offsets),
            Task::Vertex(vertex) => {
                let work = vertex.children(|child| children.push(Task::Vertex(child)));
                children.push(self.cone_at(&vertex));
                let reading = work::times(self.evaluators.len(), self.evaluators.len() as Work);
                return Ok(work.expect("big integers do not overflow") + reading);
            }
        };
        let dimension = cone.dictionary.dimension;
        let is_unimodular = cone.dictionary.index == 1;
        let congruence = cone.congruence(MOST_RESIDUES).filter(|own| own.size() <= MOST_RESIDUES.into());
        let uncut = congruence.as_ref().map_or(Work::MAX, |congruence| self.work_of_leaf(&cone, congruence.work()));
        let of_part = |cone: &SignedCone, index: u64| match index {
            0 => 0,
            _ => self.work_of_leaf(cone, Congruence::expected_work(index, dimension)),
        };
        let mut spent = 0;
        let cutting = PIVOTS_IN_A_CUT * cone.dictionary.work();
        if !is_unimodular && uncut > work::times(dimension, of_part(&cone, 2)).saturating_add(cutting) {
            spent = cutting;
            let cut = cone.cut(budget)?;
            let indices = cut[..dimension].iter().map(|slope| slope.abs().to_u64().unwrap_or(u64::MAX));
            let of_parts = indices.map(|index| of_part(&cone, index)).fold(0, Work::saturating_add);
            if of_parts <= uncut {
                children.extend(cone.parts(&cut).map(|part| Task::Cone(part, offsets.clone())));
                return Ok(spent);
            }
        }
        self.add(&cone, &congruence.expect("any other cone is cut"), &offsets, sums, budget)?;
        Ok(spent + uncut)
    }

    fn merge(&self, whole: &mut Vec<Fraction>, part: Vec<Fraction>) {
        for ((evaluator, whole), part) in self.evaluators.iter().zip(whole).zip(part) {
            *whole = evaluator.sum(*whole, part);
        }
    }

    fn bytes(&self, tasks: usize, _: &Vec<Fraction>) -> Bytes {
        self.bytes * tasks
    }
}
