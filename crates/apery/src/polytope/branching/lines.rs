//! The points of a polytope on a line along the first basis vector, in exact integers.

use super::super::bounds::Polytope;
use super::super::coset::Coset;
use super::super::found::{Exact, Found};
use crate::{Int, Result};

/// With numbers of at most so many bits, a word holds each difference of two and each sum of three.
const WORD_BITS: usize = 61;

pub(super) struct Lines<T> {
    low: Vec<T>,
    high: Vec<T>,
    basis: Vec<Vec<T>>,
    /// The coefficients of the last line, and for each j the origin plus the terms after the j-th.
    coefficients: Vec<i64>,
    sums: Vec<Vec<T>>,
    first: Vec<T>,
}

/// For a coset that is a line or a point.
pub(super) fn search_only_line(polytope: &Polytope, coset: &Coset, found: &mut Found) -> Result<()> {
    if coset.basis.is_empty() {
        return found.take(&coset.origin, &coset.origin, Int::ONE);
    }
    match Lines::in_words(polytope, coset, [0].into_iter()) {
        Some(mut lines) => lines.search(&[0], found),
        None => Lines::new(polytope, coset).search(&[0], found),
    }
}

impl Lines<Int> {
    pub(super) fn new(polytope: &Polytope, coset: &Coset) -> Self {
        Self::converted(polytope, coset, Int::clone)
    }
}

impl Lines<i64> {
    /// `None` if a word might overflow while each coefficient is within its `reach` of 0.
    pub(super) fn in_words(polytope: &Polytope, coset: &Coset, reach: impl Iterator<Item = i64>) -> Option<Self> {
        let mut largest: Vec<Int> = coset.origin.iter().map(Int::abs).collect();
        for (vector, reach) in coset.basis.iter().zip(reach) {
            largest.iter_mut().zip(vector).for_each(|(sum, x)| *sum += x.abs() * reach.max(1));
        }
        let fits = largest.iter().chain(&polytope.low).chain(&polytope.high).all(|number| number.bits() <= WORD_BITS);
        fits.then(|| Self::converted(polytope, coset, |number| number.to_i64().expect("it fits")))
    }
}

impl<T: Exact> Lines<T> {
    fn converted(polytope: &Polytope, coset: &Coset, convert: fn(&Int) -> T) -> Self {
        let vector = |numbers: &Vec<Int>| numbers.iter().map(convert).collect::<Vec<T>>();
        Lines {
            low: vector(&polytope.low),
            high: vector(&polytope.high),
            basis: coset.basis.iter().map(vector).collect(),
            coefficients: vec![0; coset.basis.len()],
            sums: vec![vector(&coset.origin); coset.basis.len()],
            first: Vec::new(),
        }
    }

    /// Finds the points that have these coefficients, but for the first.
    pub(super) fn search(&mut self, coefficients: &[i64], found: &mut Found) -> Result<()> {
        let changed = (1..coefficients.len()).rfind(|&j| coefficients[j] != self.coefficients[j]).unwrap_or(0);
        for j in (1..=changed).rev() {
            self.coefficients[j] = coefficients[j];
            let (earlier, later) = self.sums.split_at_mut(j);
            for ((sum, known), x) in earlier[j - 1].iter_mut().zip(&later[0]).zip(&self.basis[j]) {
                *sum = known.clone() + x.clone() * coefficients[j].into();
            }
        }
        let Some((least, greatest)) = self.ends() else { return Ok(()) };
        let step = &self.basis[0];
        self.first.clear();
        self.first.extend(self.sums[0].iter().zip(step).map(|(x, step)| x.clone() + step.clone() * least.clone()));
        found.take(&self.first, step, greatest - least + 1.into())
    }

    /// The least and the greatest first coefficient, unless the line misses the polytope.
    fn ends(&self) -> Option<(T, T)> {
        let zero = T::from(0);
        let mut ends: Option<(T, T)> = None;
        for (c, (x, step)) in self.sums[0].iter().zip(&self.basis[0]).enumerate() {
            let below = x.clone() - self.low[c].clone();
            let above = self.high[c].clone() - x.clone();
            if *step == zero {
                if below < zero || above < zero {
                    return None;
                }
                continue;
            }
            let (back, forth, size) =
                if *step > zero { (below, above, step.clone()) } else { (above, below, -step.clone()) };
            let (mut least, mut greatest) = (-back.floor_over(&size), forth.floor_over(&size));
            if let Some((known_least, known_greatest)) = ends {
                least = least.max(known_least);
                greatest = greatest.min(known_greatest);
            }
            if least > greatest {
                return None;
            }
            ends = Some((least, greatest));
        }
        ends
    }
}
