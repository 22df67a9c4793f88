//! The layout of sparse vectors for one order, in which the first nonzero entry tells the lead.
//!
//! A *slot* is a place in that layout. There is one for each comparison that the order makes, in its turn: each
//! coordinate but the one apart has a slot, and so has each weight.

use super::work::Side;
use super::{Entry, Sparse, small_int};
use crate::Int;
use crate::groebner::{Key, TermOrder};

/// In place of the slot of the coordinate apart, which has none.
pub(super) const NO_SLOT: u32 = u32::MAX;
/// The least log₂ of a relative degree. It keeps the degree of a variable from rounding to 0 in an `f64`.
const LEAST_LOG_DEGREE: f64 = -900.0;

/// What a slot holds.
enum Source {
    Coordinate(usize),
    /// The inner product with these weights.
    Weight(Vec<i64>),
}

pub(super) struct Slots {
    sources: Vec<Source>,
    of_coordinate: Vec<u32>,
    /// For each slot, whether the side with more of it is the greater.
    more_is_greater: Vec<bool>,
    /// Rough degrees, relative to the largest, which only decide the order of the pairs; 0 for what is no variable.
    degrees: Vec<f64>,
    apart: Option<usize>,
}

impl Slots {
    /// The layout, if the weights of `order` are small. Revlex breaks the ties that `order` leaves.
    pub(super) fn new(degrees: &[Int], order: &TermOrder, apart: Option<usize>) -> Option<Self> {
        let mut slots = Slots {
            sources: Vec::new(),
            of_coordinate: vec![NO_SLOT; degrees.len()],
            more_is_greater: Vec::new(),
            degrees: Vec::new(),
            apart,
        };
        let log_largest = degrees.iter().max().map_or(0.0, Int::log2);
        for key in order.0.iter().cloned().chain((0..degrees.len()).map(Key::Less)) {
            match &key {
                &Key::More(coordinate) | &Key::Less(coordinate) => {
                    if slots.of_coordinate[coordinate] != NO_SLOT || Some(coordinate) == apart {
                        continue;
                    }
                    slots.of_coordinate[coordinate] = slots.len() as u32;
                    slots.sources.push(Source::Coordinate(coordinate));
                    slots.degrees.push(relative_degree(&degrees[coordinate], log_largest));
                }
                Key::Weight(weights) => {
                    let weights = weights.iter().map(|weight| small_int(weight).map(i64::from));
                    slots.sources.push(Source::Weight(weights.collect::<Option<_>>()?));
                    slots.degrees.push(0.0);
                }
            }
            slots.more_is_greater.push(!matches!(key, Key::Less(_)));
        }
        Some(slots)
    }

    pub(super) fn len(&self) -> usize {
        self.sources.len()
    }

    /// The vector by slots, if its weights are small. Its entries need not ascend.
    pub(super) fn in_slots(&self, vector: &Sparse) -> Option<Sparse> {
        let mut entries: Vec<Entry> = vector.entries().map(|(c, value)| (self.of_coordinate[c], value)).collect();
        for (slot, source) in self.sources.iter().enumerate() {
            let Source::Weight(weights) = source else { continue };
            let sum: i128 = vector.entries().map(|(c, value)| i128::from(weights[c] * i64::from(value))).sum();
            let mut weight = Int::from(sum);
            if let Some(coordinate) = self.apart {
                weight += &vector.apart * weights[coordinate];
            }
            if !weight.is_zero() {
                entries.push((slot as u32, small_int(&weight)?));
            }
        }
        Some(Sparse { entries, apart: vector.apart.clone() })
    }

    /// The inverse of [`Slots::in_slots`].
    pub(super) fn in_coordinates(&self, mut vector: Sparse) -> Sparse {
        vector.entries.retain(|&(slot, _)| matches!(self.sources[slot as usize], Source::Coordinate(_)));
        for (place, _) in &mut vector.entries {
            if let Source::Coordinate(coordinate) = self.sources[*place as usize] {
                *place = coordinate as u32;
            }
        }
        vector
    }

    /// For each slot, and last for the coordinate apart, the slot that a permutation of the coordinates takes it to.
    /// The order must have no weights.
    pub(super) fn images(&self, permutation: &[usize]) -> Vec<u32> {
        let mut images = Vec::with_capacity(self.len() + 1);
        for source in &self.sources {
            if let Source::Coordinate(coordinate) = *source {
                images.push(self.of_coordinate[permutation[coordinate]]);
            }
        }
        if let Some(coordinate) = self.apart {
            images.push(self.of_coordinate[permutation[coordinate]]);
        }
        images
    }

    #[inline(always)]
    pub(super) fn is_variable(&self, slot: u32) -> bool {
        self.degree(slot) > 0.0
    }

    #[inline(always)]
    pub(super) fn degree(&self, slot: u32) -> f64 {
        self.degrees[slot as usize]
    }

    /// The greater side of a vector whose first nonzero entry is `value`, in `slot`.
    #[inline(always)]
    pub(super) fn greater_side(&self, slot: usize, value: i32) -> Side {
        Side::positive_if((value > 0) == self.more_is_greater[slot])
    }

    /// The rough degree of one side.
    pub(super) fn degree_of(&self, entries: &[Entry], side: Side) -> f64 {
        entries.iter().map(|&(slot, e)| f64::from((e * side.sign()).max(0)) * self.degree(slot)).sum()
    }
}

fn relative_degree(degree: &Int, log_largest: f64) -> f64 {
    if degree.is_zero() {
        return 0.0;
    }
    (degree.log2() - log_largest).max(LEAST_LOG_DEGREE).exp2()
}
