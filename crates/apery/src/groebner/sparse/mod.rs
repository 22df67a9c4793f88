//! Lattice ideals in many variables with small exponents, such as those of contingency tables and edge rings.
//!
//! Here a binomial has a few variables out of hundreds. So it is kept as the list of its nonzero entries, divisors
//! are found in a tree of supports, and pairs in bitsets. Whatever outgrows small exponents ends with
//! [`Stop::Overflow`], and is left to the dense completion.
//!
//! A vector u stands for the binomial y^u⁺ − y^u⁻, whose two monomials are its *sides*. The greater side is the *lead*,
//! and the other the *trail*. The *seeds* are the vectors that a completion starts from.

mod completion;
mod division;
mod divisors;
mod echelon;
mod hash;
mod joins;
mod leads;
mod low_degrees;
mod minimal;
mod queue;
mod slots;
mod trails;
mod triangular;
mod work;

pub(super) use completion::{Completed, Hints, complete};
pub(super) use low_degrees::LowDegrees;
pub(crate) use minimal::minimal_subset;
pub(super) use triangular::Triangular;

use super::reduction::Stop;
use crate::{Int, Integers, Vectors};

/// An entry is *small* up to this size, so that the sum of two fits in an `i32`.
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
        (0..vectors.len()).map(|index| Sparse::row(vectors, index, apart)).collect()
    }

    fn row(vectors: &Vectors, index: usize, apart: Option<usize>) -> Option<Sparse> {
        let width = vectors.width();
        let words = vectors.entries().as_i64();
        let mut entries = Vec::new();
        for column in (0..width).filter(|column| Some(*column) != apart) {
            let value = match words {
                Some(words) => words[index * width + column],
                None => vectors.entry(index, column).to_i64()?,
            };
            if value != 0 {
                entries.push((column as u32, small(value)?));
            }
        }
        let apart = apart.map_or(Int::ZERO, |column| vectors.entry(index, column));
        Some(Sparse { entries, apart })
    }

    /// The inverse of [`Sparse::all`].
    pub(super) fn dense(rows: &[Sparse], width: usize, apart: Option<usize>) -> Vectors {
        let length = rows.len().checked_mul(width).expect("the matrix fits in the address space");
        let mut words = vec![0; length];
        for (row, words) in rows.iter().zip(words.chunks_exact_mut(width)) {
            for (column, value) in row.entries() {
                words[column] = value.into();
            }
            if let Some(column) = apart {
                words[column] = row.apart.to_i64().unwrap_or(0);
            }
        }
        if rows.iter().all(|row| row.apart.to_i64().is_some()) {
            return Vectors::from_entries(width, words.into());
        }
        // Some value apart does not fit a word, so that column is read again.
        let entry = |(place, word): (usize, &i64)| {
            if Some(place % width) == apart { rows[place / width].apart.clone() } else { word.into() }
        };
        Vectors::from_entries(width, words.iter().enumerate().map(entry).collect::<Integers>())
    }

    pub(super) fn get(&self, column: usize) -> i32 {
        self.entries().find(|entry| entry.0 == column).map_or(0, |entry| entry.1)
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, i32)> {
        self.entries.iter().map(|&(column, value)| (column as usize, value))
    }

    fn positive_part(&self) -> impl Iterator<Item = Entry> {
        self.entries.iter().copied().filter(|&(_, value)| value > 0)
    }

    fn negative_part(&self) -> impl Iterator<Item = Entry> {
        self.entries.iter().copied().filter(|&(_, value)| value < 0)
    }

    /// The sum of the positive entries: the number of factors of that side.
    fn length(&self) -> i64 {
        self.positive_part().map(|(_, value)| i64::from(value)).sum()
    }

    fn negated(mut self) -> Sparse {
        for (_, value) in &mut self.entries {
            *value = -*value;
        }
        Sparse { entries: self.entries, apart: -self.apart }
    }

    /// Holds the coordinate `new` apart in place of `old`.
    pub(super) fn set_apart(&mut self, old: Option<usize>, new: Option<usize>) -> Outcome<()> {
        if let Some(old) = old
            && !self.apart.is_zero()
        {
            let value = small_int(&self.apart).ok_or(Stop::Overflow)?;
            self.entries.push((old as u32, value));
        }
        let place = self.entries().position(|(column, _)| Some(column) == new);
        self.apart = match place {
            Some(place) => self.entries.swap_remove(place).1.into(),
            None => Int::ZERO,
        };
        Ok(())
    }
}

/// The value, if it is within [`LARGEST`].
fn small(value: i64) -> Option<i32> {
    i32::try_from(value).ok().filter(|value| value.unsigned_abs() <= LARGEST.unsigned_abs())
}

fn small_int(value: &Int) -> Option<i32> {
    small(value.to_i64()?)
}

/// The nonzero coordinates of a generator of the semigroup, with their values.
fn nonzero_coordinates(generator: &[Int]) -> Vec<(usize, Int)> {
    generator.iter().cloned().enumerate().filter(|(_, x)| !x.is_zero()).collect()
}
