//! The integer relations among vectors, and integer combinations that reach a given one.
//!
//! Euclid's algorithm clears one coordinate at a time by unimodular row operations, which are recorded.

use super::row::Row;
use super::{Reduced, lehmer};
use crate::base::bytes::Bytes;
use crate::base::int::{subtract_multiple, unit_vector};
use crate::base::sorting;
use crate::base::work;
use crate::{Budget, Int, Result};

/// The rows are reduced once their entries have grown by a word, before that growth can compound.
const GROWTH_BITS: usize = 64;

pub(crate) struct Echelon {
    count: usize,
    /// Combinations followed by their values, each with the position of its value's first nonzero coordinate.
    pivots: Vec<(usize, Vec<Int>)>,
    kernel: Vec<Vec<Int>>,
}

impl Echelon {
    pub(crate) fn new(vectors: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        let count = vectors.len();
        let width = count + vectors[0].len();
        let _memory = budget.reserve(Bytes::of::<Int>() * count * width, "the lattice of relations")?;
        budget.spend(work::times(count * width, work::of_product(0)))?;
        let mut rows: Vec<Vec<Int>> =
            (0..count).map(|i| [unit_vector(i, count), vectors[i].clone()].concat()).collect();
        let mut pivots = Vec::new();
        for column in count..width {
            let (mut nonzero, mut cleared): (Vec<_>, Vec<_>) = rows.into_iter().partition(|row| !row[column].is_zero());
            while nonzero.len() > 1 {
                lehmer::shorten(&mut nonzero, &unit_vector(column, width), budget)?;
                budget.spend(work::times(nonzero.len() * width, work::of_product(0)))?;
                sorting::sort_by_key(&mut nonzero, |row| (row[column].is_zero(), row[column].abs()));
                let (smallest, others) = nonzero.split_at_mut(1);
                for row in others {
                    let q = &row[column] / &smallest[0][column];
                    subtract_multiple(row, &q, &smallest[0]);
                }
                cleared.extend(nonzero.extract_if(.., |row| row[column].is_zero()));
            }
            pivots.extend(nonzero.into_iter().map(|row| (column, row)));
            rows = cleared;
            // Without this, entries could double in length with every coordinate.
            let longest = |rows: &[Vec<Int>]| rows.iter().map(|row| lehmer::bits(row)).max().unwrap_or(0);
            if column + 1 < width && longest(&rows) > GROWTH_BITS + longest(vectors) {
                rows = Reduced::new(rows, &vec![Int::ONE; width], budget)?.rows().to_vec();
            }
        }
        rows.iter_mut().for_each(|row| row.truncate(count));
        Ok(Echelon { count, pivots, kernel: rows })
    }

    /// A basis of the group that `vectors` span. They are taken a few at a time, so that no relations pile up.
    pub(crate) fn basis_of(vectors: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let width = vectors[0].len();
        vectors.chunks(width.max(16)).try_fold(Vec::new(), |basis, more| {
            let rows = Echelon::new(&[&basis, more].concat(), budget)?.basis().map(|(_, row)| row).collect();
            Ok(Reduced::new(rows, &vec![Int::ONE; width], budget)?.rows().to_vec())
        })
    }

    /// A basis of all integer relations.
    pub(crate) fn kernel(&self) -> &[Vec<Int>] {
        &self.kernel
    }

    /// Combinations that, with the relations, are a basis of all.
    pub(crate) fn complement(&self) -> impl Iterator<Item = &[Int]> {
        self.pivots.iter().map(|(_, row)| &row[..self.count])
    }

    /// An echelon basis of the group that the vectors span, each with the place of its first nonzero coordinate.
    pub(crate) fn basis(&self) -> impl DoubleEndedIterator<Item = (usize, Vec<Int>)> {
        self.pivots.iter().map(|(column, row)| (column - self.count, row[self.count..].to_vec()))
    }

    /// The first nonzero coordinate of each vector of that basis.
    pub(crate) fn pivots(&self) -> impl Iterator<Item = &Int> {
        self.pivots.iter().map(|(column, row)| &row[*column])
    }

    /// Integer coefficients, of any sign, that combine the vectors to `target`.
    pub(crate) fn solve(&self, target: &[Int]) -> Option<Vec<Int>> {
        let mut rest = [&vec![Int::ZERO; self.count], target].concat();
        for (column, row) in &self.pivots {
            let q = rest[*column].div_exact(&row[*column])?;
            subtract_multiple(&mut rest, &q, row);
        }
        rest[self.count..].iter().all(Int::is_zero).then(|| rest[..self.count].iter().map(|x| -x).collect())
    }
}

/// Those of `candidates` whose vectors are linearly independent of the ones before them.
pub(crate) fn independent(
    vectors: &[Vec<Int>],
    candidates: impl IntoIterator<Item = usize>,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let mut chosen = Vec::new();
    let mut triangle: Vec<(usize, Row)> = Vec::new();
    let mut ticker = budget.ticker();
    for index in candidates {
        if triangle.len() == vectors[index].len() {
            break;
        }
        let mut rest = Row::new(vectors[index].clone());
        let mut previous = Int::ONE;
        for (column, row) in &triangle {
            ticker.advance(rest.eliminate(row, *column, &previous))?;
            previous = row.at(*column);
        }
        if let Some(column) = (0..rest.len()).find(|&column| rest.sign(column).is_ne()) {
            triangle.push((column, rest));
            chosen.push(index);
        }
    }
    Ok(chosen)
}

/// The same among all `vectors`, for the few callers that cannot fail.
pub(crate) fn independent_at_any_cost(vectors: &[Vec<Int>]) -> Vec<usize> {
    independent(vectors, 0..vectors.len(), &Budget::unlimited()).expect("nothing limits it")
}
