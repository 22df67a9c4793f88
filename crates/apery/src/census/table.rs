//! The number of semigroups for each combination of the values of some fields.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::{Int, Value};

/// A table in the making, or that of one part of a census. This is no stable interface.
#[derive(Clone, Debug, Default)]
pub struct CensusTable {
    counts: FxHashMap<Vec<Value>, Int>,
}

impl CensusTable {
    /// Adds `count` semigroups with these values.
    pub fn add(&mut self, values: &[Value], count: &Int) {
        if let Some(sum) = self.counts.get_mut(values) {
            *sum += count;
        } else if !count.is_zero() {
            self.counts.insert(values.to_vec(), count.clone());
        }
    }

    /// Adds all that `other` counts.
    pub fn merge(&mut self, other: &CensusTable) {
        other.counts.iter().for_each(|(values, count)| self.add(values, count));
    }

    /// The values that occur, ascending, with their counts.
    pub fn rows(&self) -> Vec<(Vec<Value>, Int)> {
        let mut rows = Vec::from_iter(self.counts.clone());
        sorting::sort_by(&mut rows, |(first, _), (second, _)| {
            first
                .iter()
                .zip(second)
                .map(|(a, b)| Self::compare(a, b))
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        });
        rows
    }

    /// The number of all.
    pub fn total(&self) -> Int {
        self.counts.values().cloned().sum()
    }

    /// The counts of a table by genus, from genus 0 to `largest`.
    pub fn by_genus(&self, largest: usize) -> Vec<Int> {
        let count = |genus: usize| self.counts.get(&[Value::Integer(genus.into())][..]).cloned().unwrap_or_default();
        (0..=largest).map(count).collect()
    }

    /// The order of the values of one field. False comes before true.
    pub fn compare(first: &Value, second: &Value) -> Ordering {
        match (first, second) {
            (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
            (Value::Integer(a), Value::Integer(b)) => a.cmp(b),
            (Value::Ratio(a, b), Value::Ratio(c, d)) => (a * d).cmp(&(c * b)),
            _ => Ordering::Equal,
        }
    }

    pub(super) fn bytes(&self) -> Bytes {
        let width = self.counts.keys().next().map_or(0, Vec::len);
        (Bytes::of::<(Vec<Value>, Int)>() * 2 + Bytes::of::<Value>() * width) * self.counts.len()
    }
}
