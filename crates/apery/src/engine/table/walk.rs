//! The staircase of an Apéry ordering, read off a table with no S-pairs.
//!
//! Put the variables in *layers*: for revlex from the greatest to the least, for lex from the least to the greatest.
//! The standard monomial of an Apéry element w is y·(that of w − a), where y is its variable in the last layer. For
//! revlex that is the last layer with w − a in S; for lex, the first by which w is reached at all. So one label for
//! each residue makes the standard monomials a tree, and a corner is a monomial just off the tree whose divisors are
//! all on it.
//!
//! The method is ours. It is right because the standard monomials of an Apéry ordering are in bijection with the
//! Apéry set (§3 of the paper), and are closed under division. So each but 1 is y times another, and the order says
//! which y. The minimal monomials outside a set that is closed under division are the leads of the reduced basis, and
//! the trail of each is the standard monomial of its degree. It resembles the change of order of Faugère, Gianni,
//! Lazard and Mora, with residues in place of linear algebra.

use prefetch_index::prefetch_index;

use super::cell::Cell;
use super::read::blocks;
use super::step::{Step, split};
use super::{Table, with_cells};
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::simd::vectorized_for;
use crate::base::work;
use crate::engine::order::Ranking;
use crate::{Budget, Error, Int, Integers, Remedy, Result, Vectors};

type Layer = u16;
const NO_LAYER: Layer = Layer::MAX;

/// The budget is checked once in so many Apéry elements, each of which takes this much work.
const CHECKED_ELEMENTS: usize = 4096;
const ELEMENT: work::Work = 80;

pub(crate) struct Walk<'a> {
    pub(super) table: &'a Table,
    pub(super) generators: &'a [Int],
    pub(super) wrt: usize,
    /// The variable in each layer.
    pub(super) variables: Vec<usize>,
    /// Each layer's generator modulo the modulus.
    pub(super) shifts: Vec<usize>,
    /// For each residue, the last layer of its standard monomial.
    last: Vec<Layer>,
    _memory: Reservation,
}

/// A standard monomial.
pub(super) struct Node<'a> {
    pub(super) residue: usize,
    pub(super) exponents: &'a [i64],
    pub(super) support: &'a [Layer],
}

impl<'a> Walk<'a> {
    /// `table` is that of `generators` modulo `generators[wrt]`.
    pub(crate) fn new(
        table: &'a Table,
        generators: &'a [Int],
        wrt: usize,
        tie: &Ranking,
        budget: &Budget,
    ) -> Result<Self> {
        if generators.len() > usize::from(NO_LAYER) {
            return Err(Error::limit("a Gröbner basis is limited to 65,535 generators").with(Remedy::MinimalGenerators));
        }
        let memory = budget.reserve((Bytes::of::<Layer>() + Bytes(1)) * table.modulus, "the staircase")?;
        let variables: Vec<usize> =
            if tie.lex { tie.ranking.iter().rev().copied().collect() } else { tie.ranking.clone() };
        let layers: Vec<&Int> = variables.iter().map(|&v| &generators[v]).collect();
        let last = with_cells!(table, cells => if tie.lex { first_reaching(cells, &layers, budget) } else { last_dividing(cells, &layers, budget) })?;
        let shifts = layers.iter().map(|a| split(a, table.modulus).1).collect();
        Ok(Walk { table, generators, wrt, variables, shifts, last, _memory: memory })
    }

    #[inline(always)]
    fn forward(&self, residue: usize, layer: Layer) -> usize {
        let sum = residue + self.shifts[usize::from(layer)];
        sum.min(sum.wrapping_sub(self.table.modulus))
    }

    #[inline(always)]
    pub(super) fn backward(&self, residue: usize, layer: Layer) -> usize {
        let difference = residue.wrapping_sub(self.shifts[usize::from(layer)]);
        difference.min(difference.wrapping_add(self.table.modulus))
    }

    /// Adds `sign` times the standard monomial of `residue` to `exponents`.
    pub(super) fn add_standard(&self, mut residue: usize, sign: i64, exponents: &mut [i64]) {
        while residue != 0 {
            let layer = self.last[residue];
            exponents[self.variables[usize::from(layer)]] += sign;
            residue = self.backward(residue, layer);
        }
    }

    /// The exponents of the standard monomial of the Apéry element in the class of `number`.
    pub(crate) fn standard(&self, number: &Int) -> Vec<Int> {
        let mut exponents = vec![0; self.generators.len()];
        self.add_standard(split(number, self.table.modulus).1, 1, &mut exponents);
        exponents.into_iter().map(Int::from).collect()
    }

    /// Visits every standard monomial, with the layers that lead from it to a corner. Each corner comes once.
    #[inline(always)]
    pub(super) fn traverse(&self, mut visit: impl FnMut(&Node, &[Layer]) -> Result<()>, budget: &Budget) -> Result<()> {
        // For each monomial on the path: its residue, and its children as a range of `layers` with a cursor.
        let mut path: Vec<(usize, usize, usize)> = Vec::new();
        let mut layers: Vec<Layer> = (0..self.variables.len() as Layer).collect();
        let (mut exponents, mut support, mut corners) =
            (vec![0; self.generators.len()], Vec::<Layer>::new(), Vec::new());
        let mut memory = budget.reserve(0, "the staircase")?;
        let (mut residue, mut candidates) = (0, 0..layers.len());
        for visited in 0.. {
            if visited % CHECKED_ELEMENTS == 0 {
                budget.report("Apéry elements walked", visited, Some(self.table.modulus))?;
                budget.spend(work::times(visited.min(CHECKED_ELEMENTS), ELEMENT))?;
                memory.resize(Bytes(64) * path.len())?;
            }
            // A child's layers are among its parent's, since divisors of standard monomials are standard.
            let first_child = layers.len();
            corners.clear();
            // The labels are far apart, so all that the next steps may read is fetched at once.
            for &layer in &layers[candidates.clone()] {
                let next = self.forward(residue, layer);
                prefetch_index(&self.last, next);
                prefetch_index(&self.last, self.forward(next, layer));
                if let [.., other, _] = support[..] {
                    prefetch_index(&self.last, self.backward(next, other));
                }
            }
            for candidate in candidates {
                let layer = layers[candidate];
                let next = self.forward(residue, layer);
                if self.last[next] == layer {
                    layers.push(layer);
                } else if support.iter().rev().skip(1).all(|&other| self.last[self.backward(next, other)] == layer) {
                    corners.push(layer);
                }
            }
            visit(&Node { residue, exponents: &exponents, support: &support }, &corners)?;
            path.push((residue, first_child, first_child));
            while let Some(&(_, first, _)) = path.last().filter(|(_, _, cursor)| *cursor == layers.len()) {
                layers.truncate(first);
                path.pop();
                let Some(&layer) = support.last() else { return Ok(()) };
                let exponent = &mut exponents[self.variables[usize::from(layer)]];
                *exponent -= 1;
                support.truncate(support.len() - usize::from(*exponent == 0));
            }
            let (parent, _, cursor) = path.last_mut().expect("the walk ends with the root");
            let layer = layers[*cursor];
            (residue, candidates) = (self.forward(*parent, layer), *cursor..layers.len());
            *cursor += 1;
            exponents[self.variables[usize::from(layer)]] += 1;
            if support.last() != Some(&layer) {
                support.push(layer);
            }
        }
        Ok(())
    }

    /// The binomial whose lead is the corner `node`·y, with y in `layer`.
    pub(super) fn corner_binomial(&self, node: &Node, layer: Layer) -> impl Iterator<Item = Int> {
        let (variable, next) = (self.variables[usize::from(layer)], self.forward(node.residue, layer));
        let mut vector = node.exponents.to_vec();
        vector[variable] += 1;
        self.add_standard(next, -1, &mut vector);
        let excess = self.table.element(next) - self.table.element(node.residue) - &self.generators[variable];
        let (wrt, excess) = (self.wrt, excess / &self.generators[self.wrt]);
        vector.into_iter().enumerate().map(move |(i, e)| if i == wrt { excess.clone() } else { e.into() })
    }

    /// The reduced Gröbner basis of the toric ideal, in no order.
    #[inline(never)]
    pub(crate) fn toric_basis(&self, budget: &Budget) -> Result<Vectors> {
        let mut basis = Vectors::empty(self.generators.len());
        let mut memory = budget.reserve(0, "the Gröbner basis")?;
        let visit = |node: &Node, corners: &[Layer]| {
            corners.iter().try_for_each(|&layer| {
                basis.push(self.corner_binomial(node, layer));
                budget.check().and_then(|()| memory.resize(basis.bytes() * 3))
            })
        };
        self.traverse(visit, budget)?;
        Ok(basis)
    }

    /// The degrees of the maximal standard monomials, ascending.
    pub(crate) fn extremal(&self, budget: &Budget) -> Result<Integers> {
        let mut divides_another = vec![false; self.table.modulus];
        let mark_divisors = |node: &Node, _: &[Layer]| {
            node.support.iter().for_each(|&layer| divides_another[self.backward(node.residue, layer)] = true);
            Ok(())
        };
        self.traverse(mark_divisors, budget)?;
        self.table.ascending_where(|r| !divides_another[r], budget)
    }
}

/// For each Apéry element w, the last layer whose generator a has w − a in the Apéry set.
fn last_dividing<T: Cell>(cells: &[T], layers: &[&Int], budget: &Budget) -> Result<Vec<Layer>> {
    let mut last = vec![NO_LAYER; cells.len()];
    for (generator, layer) in layers.iter().zip(0..) {
        let step = Step::<T>::new(generator, cells.len());
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                for block in blocks(0..cells.len()) {
                    budget.check()?;
                    for (part, target, rise) in step.images(block) {
                        for ((from, to), last) in cells[part].iter().zip(&cells[target..]).zip(&mut last[target..]) {
                            *last = if from.plus(rise) == *to { layer } else { *last };
                        }
                    }
                }
                Ok::<_, Error>(())
            },
        )?;
    }
    Ok(last)
}

/// For each Apéry element, the first layer such that the generators up to it reach the element.
fn first_reaching<T: Cell>(cells: &[T], layers: &[&Int], budget: &Budget) -> Result<Vec<Layer>> {
    let (mut first, mut ticker) = (vec![NO_LAYER; cells.len()], budget.ticker());
    for (generator, layer) in layers.iter().zip(0..) {
        let step = Step::<T>::new(generator, cells.len());
        for start in 0..cells.len() {
            ticker.tick()?;
            let mut residue = start;
            while start == 0 || first[start] < layer {
                let (next, rise) = step.from(residue);
                if first[next] != NO_LAYER || cells[residue].plus(rise) != cells[next] {
                    break;
                }
                ticker.tick()?;
                (first[next], residue) = (layer, next);
            }
        }
    }
    Ok(first)
}
