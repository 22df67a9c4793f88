//! The lattice points Σ λ_i·v_i / D of a simplicial cone with 0 ≤ λ < D, for its determinant D. With its vertices v_i they
//! generate all its lattice points. Their λ are a group of order D.

use super::values::{Values, Wrapping};
use crate::monomial::{Block, Lane, zip_blocks};
use crate::{Budget, Error, Int, Result};

/// An entry and a determinant have at most so many bits, so that a product of two, and a sum of a few, fit in a word.
const HALF_WORD_BITS: u32 = 27;

/// Some λ, each with its order modulo the ones before it, whose multiples sum to every λ modulo D in one way.
pub(super) type Cycles<N> = Vec<(Vec<N>, u64)>;

/// The same in words, for a simplex with small entries.
pub(super) struct Small<'a> {
    vertices: Vec<&'a [i64]>,
    /// The columns of the vertices after unimodular steps, which change no λ. Column j starts at vertex j.
    triangle: Vec<i64>,
    pub(super) determinant: i64,
}

impl<'a> Small<'a> {
    /// `None` if its numbers are not small.
    pub(super) fn new(vertices: Vec<&'a [i64]>) -> Option<Self> {
        let rank = vertices.len();
        let is_small = |entries: &[i64]| entries.iter().fold(0, |all, x| all | x.unsigned_abs()) >> HALF_WORD_BITS == 0;
        let mut triangle = vec![0; rank * rank];
        for (i, vertex) in vertices.iter().enumerate() {
            vertex.iter().enumerate().for_each(|(j, x)| triangle[j * rank + i] = *x);
        }
        if !is_small(&triangle) || rank >> (62 - 2 * HALF_WORD_BITS) != 0 {
            return None;
        }
        let mut determinant = 1;
        for i in 0..rank {
            let columns = &mut triangle[i * rank..];
            let mut is_cleared = false;
            while !is_cleared {
                let size = |j: &usize| (columns[j * rank + i].unsigned_abs()).wrapping_sub(1);
                let least = (0..rank - i).min_by_key(size).expect("a column is left");
                (i..rank).for_each(|row| columns.swap(row, least * rank + row));
                let (pivot, others) = columns.split_at_mut(rank);
                is_cleared = true;
                for other in others.chunks_exact_mut(rank).filter(|other| other[i] != 0) {
                    let factor = if pivot[i].abs() == 1 { other[i] * pivot[i] } else { other[i] / pivot[i] };
                    other[i..].iter_mut().zip(&pivot[i..]).for_each(|(x, y)| *x -= factor * y);
                    if !is_small(&other[i..]) {
                        return None;
                    }
                    is_cleared &= other[i] == 0;
                }
            }
            determinant *= columns[i].abs();
            if !is_small(&[determinant]) {
                return None;
            }
        }
        Some(Small { vertices, triangle, determinant })
    }

    /// Each entry above 1 on the diagonal starts a cycle, whose other λ_j come from the columns before it.
    pub(super) fn cycles(&self) -> Cycles<i64> {
        let rank = self.vertices.len();
        let diagonal = |j: usize| self.triangle[j * rank + j];
        let cycle = |last: usize| {
            let mut lambda = vec![0; rank];
            lambda[last] = self.determinant / diagonal(last).abs();
            for j in (0..last).rev() {
                let sum: i64 = (j + 1..=last).map(|i| lambda[i] * self.triangle[j * rank + i]).sum();
                lambda[j] = (-sum / diagonal(j)).rem_euclid(self.determinant);
            }
            (lambda, diagonal(last).unsigned_abs())
        };
        (0..rank).filter(|&j| diagonal(j).abs() > 1).map(cycle).collect()
    }

    /// Appends its nonzero points, one after another.
    pub(super) fn add_points(&self, points: &mut Vec<i64>) {
        let (rank, determinant) = (self.vertices.len(), self.determinant);
        let mut lambdas = vec![0; rank];
        for (step, order) in self.cycles() {
            for place in 0..lambdas.len() * (order as usize - 1) {
                let sum = lambdas[place] + step[place % rank];
                lambdas.push(if sum < determinant { sum } else { sum - determinant });
            }
        }
        for lambda in lambdas.chunks_exact(rank).skip(1) {
            let start = points.len();
            points.resize(start + rank, 0);
            for (factor, vertex) in lambda.iter().zip(&self.vertices).filter(|(factor, _)| **factor != 0) {
                points[start..].iter_mut().zip(*vertex).for_each(|(x, y)| *x += factor * y);
            }
            points[start..].iter_mut().for_each(|x| *x /= determinant);
        }
    }

    pub(super) fn widened(&self) -> Parallelepiped {
        let big = |words: &[i64]| words.iter().map(Int::from).collect::<Vec<Int>>();
        Parallelepiped {
            vertices: self.vertices.iter().map(|vertex| big(vertex)).collect(),
            determinant: self.determinant.into(),
            cycles: self.cycles().into_iter().map(|(lambda, order)| (big(&lambda), order)).collect(),
        }
    }
}

pub(super) struct Parallelepiped {
    pub(super) vertices: Vec<Vec<Int>>,
    pub(super) determinant: Int,
    pub(super) cycles: Cycles<Int>,
}

/// The point with this λ.
pub(super) fn point(lambda: &[Int], vertices: &[Vec<Int>], determinant: &Int) -> Vec<Int> {
    crate::lattice::combined(lambda, vertices).iter().map(|x| x / determinant).collect()
}

#[inline(always)]
fn subtract<T: Lane>(values: &mut [Block<T>], other: &[Block<T>]) {
    for (own, other) in values.iter_mut().zip(other) {
        *own = zip_blocks(own, other, T::minus);
    }
}

impl Parallelepiped {
    /// Visits the values of the facets at each nonzero point, until `visit` returns false. Those at the sum of the
    /// vertices must be safe in the lane.
    #[inline(always)]
    pub(super) fn visit<T: Wrapping>(
        &self,
        facets: &Values<T>,
        mut visit: impl FnMut(&[Block<T>]) -> bool,
        budget: &Budget,
    ) -> Result<()> {
        let step = |lambda: &[Int]| point(lambda, &self.vertices, &self.determinant);
        let Some(determinant) = i64::from_int(&self.determinant) else {
            if !visit(&facets.at(&step(&self.cycles[0].0))) {
                return Ok(());
            }
            return Err(Error::limit(format!("a simplex of the cone has {} points to try", self.determinant.brief())));
        };
        let vertices: Vec<Vec<Block<T>>> = self.vertices.iter().map(|vertex| facets.at(vertex)).collect();
        let cycle = |(lambda, order): &(Vec<Int>, u64)| {
            let words: Vec<i64> = lambda.iter().map(i64::wrapped).collect();
            (words, facets.at(&Vec::from_iter(step(lambda).iter().map(|x| -x))), *order)
        };
        let cycles: Vec<_> = self.cycles.iter().map(cycle).collect();
        // For each cycle: its count, and the point with the later cycles as they are and the earlier ones at zero.
        let mut states = vec![(0, vec![0; vertices.len()], facets.rows().zero_row()); cycles.len()];
        let mut ticker = budget.ticker_of((10 + vertices.len() * vertices[0].len() * size_of::<T>() / 4) as u64);
        while let Some(level) = (0..cycles.len()).find(|&level| states[level].0 + 1 < cycles[level].2) {
            ticker.tick()?;
            let (earlier, [(count, lambda, values), ..]) = states.split_at_mut(level) else { break };
            *count += 1;
            subtract(values, &cycles[level].1);
            for ((x, step), vertex) in lambda.iter_mut().zip(&cycles[level].0).zip(&vertices) {
                *x += step;
                if *x >= determinant {
                    *x -= determinant;
                    subtract(values, vertex);
                }
            }
            for state in earlier {
                state.0 = 0;
                state.1.copy_from_slice(lambda);
                state.2.clone_from_slice(values);
            }
            if !visit(values) {
                break;
            }
        }
        Ok(())
    }
}
