//! The layout of sparse vectors for one order, in which the first nonzero entry tells the lead.

use super::{Entry, Sparse, small};
use crate::Int;
use crate::groebner::{Key, TermOrder};

/// The coordinates in the order of comparison, with one more for each weight.
pub(super) struct Slots {
    /// For each slot: its coordinate, or its weights.
    pub(super) sources: Vec<Result<usize, Vec<i64>>>,
    pub(super) of_coordinate: Vec<u32>,
    /// Whether a positive entry in this slot marks the lead.
    pub(super) more_leads: Vec<bool>,
    /// Rough degrees, which only decide the order of the pairs; 0 for what is no variable.
    pub(super) degrees: Vec<f64>,
}

impl Slots {
    pub(super) fn new(degrees: &[Int], order: &TermOrder, apart: Option<usize>) -> Option<Self> {
        let mut slots = Slots {
            sources: Vec::new(),
            of_coordinate: vec![u32::MAX; degrees.len()],
            more_leads: Vec::new(),
            degrees: Vec::new(),
        };
        let largest = degrees.iter().max().map_or(0.0, Int::log2);
        for key in order.0.iter().cloned().chain((0..degrees.len()).map(Key::Less)) {
            let (source, degree) = match &key {
                Key::More(i) | Key::Less(i) if slots.of_coordinate[*i] != u32::MAX || Some(*i) == apart => continue,
                Key::More(i) | Key::Less(i) => {
                    slots.of_coordinate[*i] = slots.sources.len() as u32;
                    (
                        Ok(*i),
                        if degrees[*i].is_zero() { 0.0 } else { (degrees[*i].log2() - largest).max(-900.0).exp2() },
                    )
                }
                Key::Weight(weights) => {
                    (Err(weights.iter().map(|w| small(w.to_i64()?).map(i64::from)).collect::<Option<_>>()?), 0.0)
                }
            };
            slots.sources.push(source);
            slots.more_leads.push(!matches!(key, Key::Less(_)));
            slots.degrees.push(degree);
        }
        Some(slots)
    }

    pub(super) fn inward(&self, vector: &Sparse, apart: Option<usize>) -> Option<Sparse> {
        let mut entries: Vec<Entry> =
            vector.entries.iter().map(|&(c, value)| (self.of_coordinate[c as usize], value)).collect();
        for (slot, weights) in
            self.sources.iter().enumerate().filter_map(|(slot, source)| Some((slot, source.as_ref().err()?)))
        {
            let weight: i128 = vector.entries().map(|(c, value)| i128::from(weights[c] * i64::from(value))).sum();
            let weight = Int::from(weight) + apart.map_or(Int::ZERO, |c| &vector.apart * weights[c]);
            entries.extend(Some((slot as u32, small(weight.to_i64()?)?)).filter(|entry| entry.1 != 0));
        }
        Some(Sparse { entries, apart: vector.apart.clone() })
    }

    pub(super) fn outward(&self, mut vector: Sparse) -> Sparse {
        vector.entries.retain_mut(|(slot, _)| self.sources[*slot as usize].as_ref().map(|c| *slot = *c as u32).is_ok());
        vector
    }

    #[inline(always)]
    pub(super) fn is_variable(&self, slot: u32) -> bool {
        self.degrees[slot as usize] > 0.0
    }

    /// The degrees of the two sides.
    pub(super) fn sides(&self, entries: &[Entry]) -> [f64; 2] {
        [1, -1].map(|sign| {
            entries.iter().map(|&(slot, e)| f64::from((e * sign).max(0)) * self.degrees[slot as usize]).sum()
        })
    }
}
