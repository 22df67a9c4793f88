//! Betti numbers in the rows of Macaulay2's table, for the text and the picture.

use std::collections::BTreeMap;

use super::Semigroup;
use crate::{BettiNumbers, Int, Result};

/// A table with more rows has only those that are not empty.
const MOST_ROWS: i64 = 200;

/// Row j has in column i the Betti number of index i and degree i + j.
pub struct BettiTable {
    /// Ascending, each with its j.
    pub rows: Vec<(Int, Vec<u64>)>,
}

impl BettiTable {
    /// The table of the `numbers` of a semigroup, if its generators are vectors in a hyperplane.
    pub fn of_ring(semigroup: &Semigroup, numbers: &BettiNumbers) -> Result<Option<Self>> {
        if matches!(semigroup, Semigroup::Numerical(_)) {
            return Ok(None);
        }
        Ok(semigroup.ring()?.standard_degree(semigroup.budget())?.map(|degree_of| Self::new(numbers, &degree_of)))
    }

    /// The table of the `numbers` of a tangent cone.
    pub fn of_tangent_cone(numbers: &BettiNumbers) -> Self {
        Self::new(numbers, &|length| length[0].clone())
    }

    fn new(numbers: &BettiNumbers, degree_of: &dyn Fn(&[Int]) -> Int) -> Self {
        let empty = || vec![0; numbers.totals.len()];
        let mut rows = BTreeMap::new();
        for betti in &numbers.graded {
            let row = degree_of(betti.degree.coordinates()) - Int::from(betti.index);
            rows.entry(row).or_insert_with(empty)[betti.index] += betti.rank;
        }
        let last = rows.keys().next_back().and_then(Int::to_i64).filter(|last| *last < MOST_ROWS);
        for row in 0..last.unwrap_or(0) {
            rows.entry(row.into()).or_insert_with(empty);
        }
        BettiTable { rows: rows.into_iter().collect() }
    }
}
