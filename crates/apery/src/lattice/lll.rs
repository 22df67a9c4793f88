//! LLL reduction and Babai's rounding, in integers only.
//!
//! This is de Weger's integral LLL: with d_i the Gram determinant of the first i rows, λ_ij = d_(j+1) μ_ij is an
//! integer. Long rows are first shortened from their leading bits, so that few exact swaps are left.

use super::lehmer;
use crate::base::int::subtract_multiple;
use crate::base::sorting;
use crate::base::work;
use crate::{Budget, Int, Result};

/// A reduced basis, for the norm that multiplies coordinate i by a given scale.
pub(crate) struct Reduced {
    rows: Vec<Vec<Int>>,
    squared_scale: Vec<Int>,
    /// `gram[i]` is the Gram determinant of the first i rows.
    gram: Vec<Int>,
    lambda: Vec<Vec<Int>>,
}

impl Reduced {
    /// Reduces `rows`, which must be independent on the coordinates with a nonzero scale.
    pub(crate) fn new(rows: Vec<Vec<Int>>, scale: &[Int], budget: &Budget) -> Result<Self> {
        let squared_scale = scale.iter().map(|s| s * s).collect();
        let mut basis = Reduced { rows, squared_scale, gram: Vec::new(), lambda: Vec::new() };
        lehmer::shorten(&mut basis.rows, scale, budget)?;
        // One much longer row hides the others' leading bits, so each group of shortest rows gets its turn.
        let mut swaps = basis.rows.len().saturating_pow(2).saturating_mul(16);
        while !basis.reduce(swaps, budget)? {
            sorting::sort_by_key(&mut basis.rows, |row| {
                lehmer::bits(&lehmer::scaled(std::slice::from_ref(row), scale)[0])
            });
            for shortest in 2..=basis.rows.len() {
                lehmer::shorten(&mut basis.rows[..shortest], scale, budget)?;
            }
            swaps = swaps.saturating_add(swaps / 2);
        }
        Ok(basis)
    }

    pub(crate) fn rows(&self) -> &[Vec<Int>] {
        &self.rows
    }

    /// The squared distance of a row from the span of those before it, rounded down.
    pub(crate) fn squared_height(&self, row: usize) -> Int {
        &self.gram[row + 1] / &self.gram[row]
    }

    /// Subtracts a nearby lattice vector from `vector`, leaving it short.
    pub(crate) fn shorten(&self, vector: &mut [Int]) {
        let mut lambda = self.coefficients(vector, self.rows.len());
        for j in (0..self.rows.len()).rev() {
            let q = lambda[j].div_round(&self.gram[j + 1]);
            subtract_multiple(vector, &q, &self.rows[j]);
            subtract_multiple(&mut lambda[..j], &q, &self.lambda[j]);
        }
    }

    fn inner(&self, a: &[Int], b: &[Int]) -> Int {
        let terms = a.iter().zip(b).zip(&self.squared_scale);
        terms.filter(|((x, y), s)| !(x.is_zero() || y.is_zero() || s.is_zero())).map(|((x, y), s)| x * y * s).sum()
    }

    /// Removes from an inner product the parts along the first rows, given the two vectors' coefficients on them.
    fn orthogonal_part(&self, product: Int, left: &[Int], right: &[Int]) -> Int {
        (0..left.len()).fold(product, |u, i| (&self.gram[i + 1] * u - &left[i] * &right[i]) / &self.gram[i])
    }

    /// The λ of `vector` on each of the first `count` rows.
    fn coefficients(&self, vector: &[Int], count: usize) -> Vec<Int> {
        let mut lambda = Vec::with_capacity(count);
        for j in 0..count {
            lambda.push(self.orthogonal_part(self.inner(vector, &self.rows[j]), &lambda, &self.lambda[j]));
        }
        lambda
    }

    /// Runs LLL for at most `swaps` swaps, and tells whether it finished.
    fn reduce(&mut self, mut swaps: usize, budget: &Budget) -> Result<bool> {
        (self.gram, self.lambda) = (vec![Int::ONE], Vec::new());
        let mut k = 0;
        while k < self.rows.len() {
            // A step works on one row, and on its coefficients in the rows before it.
            let bits = self.gram[self.gram.len() - 1].bits();
            budget.spend(work::times(2 * self.rows[k].len() + 4 * k, work::of_product(bits)))?;
            if k == self.lambda.len() {
                let row = &self.rows[k];
                let lambda = self.coefficients(row, k);
                self.gram.push(self.orthogonal_part(self.inner(row, row), &lambda, &lambda));
                self.lambda.push(lambda);
            }
            (0..k).rev().for_each(|j| self.size_reduce(k, j));
            if k == 0 {
                k = 1;
                continue;
            }
            let swapped = &self.gram[k - 1] * &self.gram[k + 1] + self.lambda[k][k - 1].pow(2);
            if &swapped * 16 >= self.gram[k].pow(2) * 15 {
                k += 1;
            } else if swaps == 0 {
                return Ok(false);
            } else {
                self.swap(k, swapped / &self.gram[k]);
                (k, swaps) = (k - 1, swaps - 1);
            }
        }
        Ok(true)
    }

    fn size_reduce(&mut self, k: usize, j: usize) {
        if self.lambda[k][j].bits() + 1 < self.gram[j + 1].bits() {
            return;
        }
        let q = self.lambda[k][j].div_round(&self.gram[j + 1]);
        let (earlier, rest) = self.rows.split_at_mut(k);
        subtract_multiple(&mut rest[0], &q, &earlier[j]);
        let (earlier, rest) = self.lambda.split_at_mut(k);
        subtract_multiple(&mut rest[0][..j], &q, &earlier[j]);
        rest[0][j] -= q * &self.gram[j + 1];
    }

    /// Exchanges rows k − 1 and k; `determinant` is the Gram determinant of the first k rows afterwards.
    fn swap(&mut self, k: usize, determinant: Int) {
        self.rows.swap(k, k - 1);
        let overlap = self.lambda[k].remove(k - 1);
        self.lambda.swap(k, k - 1);
        for later in &mut self.lambda[k + 1..] {
            let old = later[k].clone();
            later[k] = (&self.gram[k + 1] * &later[k - 1] - &overlap * &old) / &self.gram[k];
            later[k - 1] = (&determinant * old + &overlap * &later[k]) / &self.gram[k + 1];
        }
        self.lambda[k].push(overlap);
        self.gram[k] = determinant;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::int::dot;
    use crate::lattice::Echelon;

    /// The kernel of a primitive vector a has Gram determinant |a|², and a reduced basis is nearly orthogonal.
    #[test]
    fn kernels_of_long_numbers_are_reduced_and_whole() {
        let power = |base: i64, exponent| Int::from(base).pow(exponent);
        let balanced = vec![power(2, 3330) + 1, power(3, 2100) + 2, power(5, 1440) + 4, power(7, 1190) + 6];
        let skewed = vec![power(3, 2000), power(3, 2000) + 1, power(3, 2000) + power(7, 500), Int::from(1009)];
        for a in [balanced, skewed, [6, 9, 20].map(Int::from).to_vec()] {
            let budget = Budget::new();
            let columns: Vec<Vec<Int>> = a.iter().map(|x| vec![x.clone()]).collect();
            let kernel = Echelon::new(&columns, &budget).unwrap().kernel().to_vec();
            let basis = Reduced::new(kernel, &vec![Int::ONE; a.len()], &budget).unwrap();
            assert!(basis.rows.iter().all(|row| dot(row, &a) == 0));
            assert_eq!(basis.gram[a.len() - 1], dot(&a, &a));
            assert!(basis.rows.iter().map(|row| dot(row, row)).product::<Int>() <= dot(&a, &a) * 8);
        }
    }
}
