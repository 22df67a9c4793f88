//! What a completion needs to know of its order and grading: which side of a vector leads, and how large it is.

use super::reduction::{negate, subtract, subtract_multiple};
use super::{Key, TermOrder};
use crate::Int;
use crate::base::int::dot;
use crate::monomial::{BLOCK, Block, Lane};

/// The order and the grading, laid out for the lanes.
pub(super) struct Problem<'a> {
    pub(super) degrees: &'a [Int],
    /// The order's weight vectors. Their values are carried as further coordinates.
    weights: Vec<&'a [Int]>,
    pub(super) width: usize,
    /// Coordinates to compare, and whether a positive one marks the lead.
    signs: Vec<(usize, bool)>,
    /// Rough degrees, relative to the largest. They only decide which pair is taken first.
    rough_degrees: Vec<Block<f32>>,
}

impl<'a> Problem<'a> {
    pub(super) fn new(degrees: &'a [Int], order: &'a TermOrder) -> Self {
        let mut weights = Vec::new();
        let sign = |key: &'a Key| match key {
            Key::More(i) => (*i, true),
            Key::Less(i) => (*i, false),
            Key::Weight(weight) => {
                weights.push(&weight[..]);
                (degrees.len() + weights.len() - 1, true)
            }
        };
        let signs = order.0.iter().map(sign).collect();
        let width = degrees.len() + weights.len();
        let largest = degrees.iter().max().map_or(0.0, Int::log2);
        let mut rough_degrees = vec![[0.0; BLOCK]; width.div_ceil(BLOCK)];
        for (rough, degree) in rough_degrees.as_flattened_mut().iter_mut().zip(degrees).filter(|(_, d)| d.is_positive())
        {
            *rough = (degree.log2() - largest).max(-120.0).exp2() as f32;
        }
        Problem { degrees, weights, width, signs, rough_degrees }
    }

    pub(super) fn with_weights(&self, mut vector: Vec<Int>) -> Vec<Int> {
        for weight in &self.weights {
            vector.push(dot(weight, &vector));
        }
        vector
    }

    /// Turns `vector` so that its positive part is the lead. Returns false if it is zero.
    #[inline(always)]
    pub(super) fn orient<T: Lane>(&self, vector: &mut [Block<T>]) -> bool {
        let entries = vector.as_flattened();
        let Some(&(column, positive)) = self.signs.iter().find(|(column, _)| entries[*column] != T::ZERO) else {
            return false;
        };
        if (entries[column] > T::ZERO) != positive {
            negate(vector);
        }
        true
    }

    /// Where `vector` is a small step from `parent`, completion may be going along a chain of such steps, one
    /// binomial for each. This is the lattice vector at which the first large coordinate would change its sign.
    #[inline(always)]
    pub(super) fn end_of_chain<T: Lane>(&self, parent: &[Block<T>], vector: &[Block<T>]) -> Option<Vec<Block<T>>> {
        let mut step = parent.to_vec();
        subtract(&mut step, vector).ok()?;
        if !is_far_below::<T>(self.priority(&step), self.priority(vector)) {
            return None;
        }
        let moving = vector.as_flattened().iter().zip(step.as_flattened()).filter(|(_, d)| **d != T::ZERO);
        let times = moving.map(|(e, d)| e.quotient(d)).filter(|times| times.to_int() >= 8).min()?;
        let mut end = vector.to_vec();
        subtract_multiple(&mut end, &times, &step).ok().map(|()| end)
    }

    /// A number that grows with the degree of the heavier side of `vector`.
    #[inline(always)]
    pub(super) fn priority<T: Lane>(&self, vector: &[Block<T>]) -> f32 {
        if T::UNBOUNDED {
            let terms =
                vector.as_flattened().iter().zip(self.degrees).map(|(e, degree)| e.to_int().log2() + degree.log2());
            let terms: Vec<f64> = terms.collect();
            let largest = terms.iter().copied().fold(0.0, f64::max);
            return (largest + terms.iter().map(|term| (term - largest).exp2()).sum::<f64>().log2()) as f32;
        }
        let (mut signed, mut absolute) = ([0.0f32; BLOCK], [0.0f32; BLOCK]);
        for (block, degrees) in vector.iter().zip(&self.rough_degrees) {
            for i in 0..BLOCK {
                let term = block[i].approximate() * degrees[i];
                signed[i] += term;
                absolute[i] += term.abs();
            }
        }
        for half in [8, 4, 2, 1] {
            for i in 0..half {
                (signed[i], absolute[i]) = (signed[i] + signed[i + half], absolute[i] + absolute[i + half]);
            }
        }
        signed[0].abs() + absolute[0]
    }
}

/// Whether one priority stands for a degree of less than a sixteenth of the other's.
fn is_far_below<T: Lane>(small: f32, large: f32) -> bool {
    if T::UNBOUNDED { small + 4.0 < large } else { small * 16.0 < large }
}
