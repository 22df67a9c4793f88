//! Barvinok's signed decomposition of a simplicial cone, in the dual space.
//!
//! An integer form whose coefficients α_j in the slacks are small can take the place of each facet with α_j ≠ 0. The cone is
//! the sum of those cones with the signs of the α_j, but for cones with lines, which add nothing to a count. Their indices
//! are the |α_j|, and by Minkowski's theorem those can be as small as D^(1 − 1/d).

use super::characters::Congruence;
use super::dictionary::{Dictionary, Minor};
use crate::base::int::small_gcd;
use crate::lattice::{Reduced, shorten_roughly};
use crate::{Budget, Int, Result};

/// The rows of its dictionary are a basis of the integer forms, and last the direction of the count.
pub(super) struct SignedCone {
    pub(super) dictionary: Dictionary<Int>,
    pub(super) is_negative: bool,
}

/// The coefficients of a form, without its constant.
fn slopes(row: &[Int]) -> &[Int] {
    &row[..row.len() - 1]
}

/// The sum of their sizes, unless that is 0.
fn length(row: &[Int]) -> Option<Int> {
    let length: Int = slopes(row).iter().map(Int::abs).sum();
    length.is_positive().then_some(length)
}

impl SignedCone {
    /// Its congruence, if its index is up to `most` and one of a few sums of its forms shows that its group is cyclic.
    pub(super) fn congruence(&self, most: u32) -> Option<Congruence> {
        let Dictionary { dimension, index, .. } = &self.dictionary;
        let index = u32::try_from(index.to_u64()?).ok().filter(|index| *index <= most)?;
        let mut steps = vec![0; dimension + 1];
        for (row, factor) in (0..*dimension).cycle().zip((1..=5u64).cycle()).take(3 * dimension + 8) {
            if steps[..*dimension]
                .iter()
                .fold(index, |common, step| if common == 1 { 1 } else { small_gcd(*step, common) })
                == 1
            {
                return Some(Congruence::new(steps, index));
            }
            for (column, step) in steps.iter_mut().enumerate() {
                let sum = u64::from(*step) + factor * u64::from(self.dictionary.at(row, column).residue(index));
                *step = (sum % u64::from(index)) as u32;
            }
        }
        None
    }

    /// Reduces its basis, and returns the form to cut by. Its index is above 1.
    pub(super) fn cut(&mut self, budget: &Budget) -> Result<Vec<Int>> {
        let (dimension, index) = (self.dictionary.dimension, self.dictionary.index.clone());
        let mut rows: Vec<Vec<Int>> = (0..dimension).map(|row| self.dictionary.row(row)).collect();
        shorten_roughly(&mut rows, dimension, budget)?;
        let mut form = shortest(&rows, &index);
        // What exact LLL promises is what keeps the depth of the decomposition at log log D.
        let promised = index.bits() - (index.bits() - 1) / dimension + dimension;
        if slopes(&form).iter().any(|slope| slope.bits() > promised) {
            let scale = [vec![Int::ONE; dimension], vec![Int::ZERO]].concat();
            rows = Reduced::new(rows, &scale, budget)?.rows().to_vec();
            form = shortest(&rows, &index);
        }
        if !slopes(&form).iter().any(Int::is_positive) {
            form.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        // The form is an integer, so its bound at the apex is rounded up.
        form[dimension] = -(-&form[dimension]).modulo(&index);
        rows.iter_mut().for_each(|row| row[dimension] = &row[dimension] % &index);
        rows.push(self.dictionary.row(dimension));
        self.dictionary = Dictionary::new(&rows, index).expect("big integers do not overflow");
        Ok(form)
    }

    /// The cones whose signed sum this is.
    pub(super) fn parts(&self, cut: &[Int]) -> impl Iterator<Item = SignedCone> {
        let places = (0..self.dictionary.dimension).filter(|&place| !cut[place].is_zero());
        places.map(|place| SignedCone {
            dictionary: self.dictionary.pivoted(place, cut).expect("big integers do not overflow"),
            is_negative: self.is_negative != cut[place].is_negative(),
        })
    }
}

/// A short form among `rows` and the sums and differences of two, with each coefficient at most half the index.
fn shortest(rows: &[Vec<Int>], index: &Int) -> Vec<Int> {
    let centred = |row: &[Int]| -> Vec<Int> {
        let is_small = |entry: &Int| entry.bits() + 1 < index.bits();
        row.iter().map(|x| if is_small(x) { x.clone() } else { x - x.div_round(index) * index }).collect()
    };
    let mut candidates: Vec<Vec<Int>> = rows.iter().map(|row| centred(row)).collect();
    if let Some((first, second, sign)) = shortest_pair(&candidates, index) {
        let sum: Vec<Int> = candidates[first].iter().zip(&candidates[second]).map(|(x, y)| x + y * sign).collect();
        candidates.push(centred(&sum));
    }
    let measured = candidates.into_iter().filter_map(|row| Some((length(&row)?, row)));
    measured.min().expect("the index is above 1").1
}

/// Two centred rows and the sign between them, for an index that fits in a word with room to spare.
fn shortest_pair(rows: &[Vec<Int>], index: &Int) -> Option<(usize, usize, i64)> {
    let index = index.to_i64().filter(|index| index.checked_mul(rows.len() as i64).is_some())?;
    let words: Vec<i64> = rows.iter().flat_map(|row| slopes(row)).map(Int::to_i64).collect::<Option<_>>()?;
    let row = |place: usize| &words[place * rows.len()..][..rows.len()];
    let length = |&(first, second, sign): &(usize, usize, i64)| {
        let sizes = row(first).iter().zip(row(second)).map(|(x, y)| (x + sign * y).abs());
        let length: i64 = sizes.map(|size| size.min(index - size)).sum();
        if length == 0 { i64::MAX } else { length }
    };
    let pairs = (0..rows.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
    pairs.flat_map(|(first, second)| [(first, second, 1), (first, second, -1)]).min_by_key(length)
}
