//! Lattice ideals in many variables with small exponents, such as those of contingency tables and edge rings.
//!
//! Here a binomial has a few variables out of hundreds. So it is kept as the list of its nonzero entries, divisors
//! are found in a tree of supports, and pairs in bitsets. Whatever outgrows small exponents ends with
//! [`Stop::Overflow`], and is left to the dense completion.

mod completion;
mod divisors;
mod hash;
mod joins;
mod leads;
mod minimal;
mod slots;
mod start;
mod walk;
mod work;

pub(super) use completion::{Completed, Hints, complete};
pub(crate) use minimal::minimal_subset;
pub(super) use start::Triangular;
pub(super) use walk::LowDegrees;

use super::reduction::Stop;
use crate::{Int, Integers, Vectors};

/// From this many variables on, the sparse form is tried.
pub(super) const MANY_VARIABLES: usize = 14;
/// No entry passes this, so the sum of two fits in an `i32`.
const LARGEST: i32 = 1 << 29;

/// A coordinate, and its nonzero value.
type Entry = (u32, i32);
type Outcome<R> = Result<R, Stop>;

/// A lattice vector. One coordinate may be held `apart`, at any size: the least variable of revlex, which is in no lead.
#[derive(Clone, Default)]
pub(super) struct Sparse {
    entries: Vec<Entry>,
    apart: Int,
}

impl Sparse {
    /// The vectors, if they are small outside the coordinate `apart`.
    pub(super) fn all(vectors: &Vectors, apart: Option<usize>) -> Option<Vec<Sparse>> {
        let width = vectors.width();
        let row = |index: usize| {
            let mut sparse =
                Sparse { entries: Vec::new(), apart: apart.map_or(Int::ZERO, |c| vectors.entry(index, c)) };
            for column in (0..width).filter(|column| Some(*column) != apart) {
                let value = match vectors.entries().as_i64() {
                    Some(words) => words[index * width + column],
                    None => vectors.entry(index, column).to_i64()?,
                };
                if value != 0 {
                    sparse.entries.push((column as u32, small(value)?));
                }
            }
            Some(sparse)
        };
        (0..vectors.len()).map(row).collect()
    }

    pub(super) fn dense(rows: &[Sparse], width: usize, apart: Option<usize>) -> Vectors {
        let mut words = vec![0; rows.len() * width];
        for (row, words) in rows.iter().zip(words.chunks_exact_mut(width)) {
            row.entries.iter().for_each(|&(column, value)| words[column as usize] = value.into());
            apart.inspect(|&column| words[column] = row.apart.to_i64().unwrap_or(0));
        }
        if rows.iter().all(|row| row.apart.to_i64().is_some()) {
            return Vectors::from_entries(width, words.into());
        }
        let entry = |(place, word): (usize, &i64)| {
            if Some(place % width) == apart { rows[place / width].apart.clone() } else { word.into() }
        };
        Vectors::from_entries(width, words.iter().enumerate().map(entry).collect::<Integers>())
    }

    pub(super) fn get(&self, column: usize) -> i32 {
        self.entries.iter().find(|entry| entry.0 as usize == column).map_or(0, |entry| entry.1)
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, i32)> {
        self.entries.iter().map(|&(column, value)| (column as usize, value))
    }

    /// Holds the coordinate `new` apart in place of `old`.
    pub(super) fn set_apart(&mut self, old: Option<usize>, new: Option<usize>) -> Outcome<()> {
        if let Some(old) = old.filter(|_| !self.apart.is_zero()) {
            self.entries.push((old as u32, self.apart.to_i64().and_then(small).ok_or(Stop::Overflow)?));
        }
        let place = self.entries.iter().position(|entry| Some(entry.0 as usize) == new);
        self.apart = place.map_or(Int::ZERO, |place| self.entries.swap_remove(place).1.into());
        Ok(())
    }
}

fn small(value: i64) -> Option<i32> {
    i32::try_from(value).ok().filter(|value| value.unsigned_abs() <= LARGEST.unsigned_abs())
}
