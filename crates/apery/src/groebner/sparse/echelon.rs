//! The reduced echelon form, in machine words, of the matrix whose columns are the generators.
//!
//! Its pivots are the linear basis that project-and-lift inverts, so their choice decides the cost of all that follows.
//! Each inverted generator takes the localization to a larger face of the cone, where fewer variables are left to
//! complete. So the next is the one that *overlaps* the earlier ones least, in the sense of inner products, among those
//! with the smallest pivot. Within an orbit of symmetries there is no lifting, and the one that overlaps the first most
//! gives the shortest relations.

use super::{small, small_int};
use crate::{Budget, Int, Result};

/// A primitive row, and the column of its pivot. The other rows are zero in that column.
pub(super) struct PivotRow {
    pub(super) column: usize,
    pub(super) entries: Vec<i64>,
}

impl PivotRow {
    pub(super) fn pivot(&self) -> i64 {
        self.entries[self.column]
    }
}

/// The nonzero rows, of which the first has its pivot in column `first`. `None` if an entry is not small, or if the
/// columns of `orbit`, where one is given, do not span.
pub(super) fn echelon(
    generators: &[Vec<Int>],
    first: usize,
    orbit: Option<&[bool]>,
    budget: &Budget,
) -> Result<Option<Vec<PivotRow>>> {
    let Some(matrix) = small_matrix(generators) else { return Ok(None) };
    let mut open = matrix.clone();
    let mut done = Vec::<PivotRow>::new();
    // For each column, its overlap with the pivots so far, signed so that less is better.
    let mut penalties = vec![0i128; generators.len()];
    loop {
        budget.check()?;
        let is_allowed =
            |column: usize| (column == first || !done.is_empty()) && orbit.is_none_or(|orbit| orbit[column]);
        let Some((row, column)) = next_pivot(&open, &penalties, first, is_allowed) else { break };
        let pivot = PivotRow { column, entries: open.swap_remove(row) };
        for row in open.iter_mut().chain(done.iter_mut().map(|row| &mut row.entries)) {
            if row[column] != 0 {
                eliminate(row, &pivot);
                if row.iter().any(|&x| small(x).is_none()) {
                    return Ok(None);
                }
            }
        }
        if orbit.is_none() {
            add_overlaps(&mut penalties, &matrix, column, 1);
        } else if done.is_empty() {
            add_overlaps(&mut penalties, &matrix, column, -1);
        }
        done.push(pivot);
    }
    let spans = open.iter().flatten().all(|&x| x == 0);
    Ok(spans.then_some(done))
}

/// One row for each coordinate of the generators, if all entries are small.
fn small_matrix(generators: &[Vec<Int>]) -> Option<Vec<Vec<i64>>> {
    let mut matrix = Vec::new();
    for coordinate in 0..generators[0].len() {
        let mut row = Vec::with_capacity(generators.len());
        for generator in generators {
            row.push(i64::from(small_int(&generator[coordinate])?));
        }
        matrix.push(row);
    }
    Some(matrix)
}

/// The row and column of the smallest nonzero entry. Ties go to the least penalty, then to the column nearest `first`.
fn next_pivot(
    rows: &[Vec<i64>],
    penalties: &[i128],
    first: usize,
    is_allowed: impl Fn(usize) -> bool,
) -> Option<(usize, usize)> {
    let mut best = None;
    let mut least_cost = None;
    for (row, entries) in rows.iter().enumerate() {
        for (column, &x) in entries.iter().enumerate() {
            if x == 0 || !is_allowed(column) {
                continue;
            }
            let cost = (x.abs(), penalties[column], column.abs_diff(first));
            if least_cost.is_none_or(|least| cost < least) {
                least_cost = Some(cost);
                best = Some((row, column));
            }
        }
    }
    best
}

/// Adds to each penalty `sign` times the inner product of its column with `column`.
fn add_overlaps(penalties: &mut [i128], matrix: &[Vec<i64>], column: usize, sign: i64) {
    for row in matrix.iter().filter(|row| row[column] != 0) {
        for (penalty, x) in penalties.iter_mut().zip(row) {
            *penalty += i128::from(sign * x * row[column]);
        }
    }
}

/// Makes `row` zero in the column of `pivot`, and primitive. All entries are small, so no product overflows.
fn eliminate(row: &mut [i64], pivot: &PivotRow) {
    let scale = pivot.pivot();
    let times = row[pivot.column];
    for (x, y) in row.iter_mut().zip(&pivot.entries) {
        *x = *x * scale - times * y;
    }
    let mut content = 0;
    for &x in row.iter() {
        content = gcd(content, x);
        if content == 1 {
            return;
        }
    }
    if content > 1 {
        for x in row {
            *x /= content;
        }
    }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}
