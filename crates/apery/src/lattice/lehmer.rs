//! Shortening long vectors from their leading bits, as Lehmer's gcd does for two numbers.
//!
//! The leading bits of the rows, beside an identity matrix, are reduced; the identity turns into a unimodular
//! transformation, which is applied exactly. Rounding can only make a round useless, never change the lattice.

use crate::base::int::{subtract_multiple, unit_vector};
use crate::base::work;
use crate::{Budget, Int, Result};

/// Leading bits for one round in floating point.
const FLOAT_BITS: usize = 40;
/// Rows longer than this take a sixth of their bits a round, reduced by the same method.
const RECURSE_ABOVE: usize = 600;
/// Rows this short are left to exact methods.
const SHORT: usize = 16;
/// With more rows, one round gains too few bits to pay.
const MAX_ROWS: usize = 24;

/// Shortens `rows`, measured with coordinate i times `scale[i]`, for as long as their leading bits show a way.
pub(super) fn shorten(rows: &mut [Vec<Int>], scale: &[Int], budget: &Budget) -> Result<()> {
    if !(2..=MAX_ROWS).contains(&rows.len()) {
        return Ok(());
    }
    let mut measured = scaled(rows, scale);
    loop {
        let longest = measured.iter().map(|row| bits(row)).max().unwrap_or(0);
        // The rows are multiplied by a square matrix, whose entries are about a sixth as long.
        budget.spend(work::times(
            rows.len().saturating_pow(2).saturating_mul(scale.len()),
            2 * work::of_product(longest / 3),
        ))?;
        if longest <= SHORT {
            return Ok(());
        }
        let kept = if longest > RECURSE_ABOVE { longest / 6 } else { FLOAT_BITS };
        let dropped = longest.saturating_sub(kept);
        let mut leading: Vec<Vec<Int>> = (measured.iter().enumerate())
            .map(|(i, row)| unit_vector(i, rows.len()).into_iter().chain(row.iter().map(|x| x >> dropped)).collect())
            .collect();
        if kept == FLOAT_BITS {
            reduce_in_floats(&mut leading);
        } else {
            let unscaled = vec![Int::ONE; leading[0].len()];
            shorten(&mut leading, &unscaled, budget)?;
        }
        let shorter: Vec<Vec<Int>> = leading.iter().map(|row| combination(&row[..rows.len()], rows)).collect();
        let remeasured = scaled(&shorter, scale);
        let total = |rows: &[Vec<Int>]| rows.iter().map(|row| bits(row)).sum::<usize>();
        if total(&remeasured) + rows.len() > total(&measured) {
            return Ok(());
        }
        rows.iter_mut().zip(shorter).for_each(|(row, new)| *row = new);
        measured = remeasured;
    }
}

/// The bits of the longest entry.
pub(super) fn bits(row: &[Int]) -> usize {
    row.iter().map(Int::bits).max().unwrap_or(0)
}

/// The measured coordinates of each row.
pub(super) fn scaled(rows: &[Vec<Int>], scale: &[Int]) -> Vec<Vec<Int>> {
    rows.iter().map(|row| row.iter().zip(scale).filter(|(_, s)| !s.is_zero()).map(|(x, s)| x * s).collect()).collect()
}

fn combination(coefficients: &[Int], rows: &[Vec<Int>]) -> Vec<Int> {
    let mut sum = vec![Int::ZERO; rows[0].len()];
    coefficients.iter().zip(rows).for_each(|(c, row)| subtract_multiple(&mut sum, &-c, row));
    sum
}

/// LLL on rows of at most `FLOAT_BITS` bits, held exactly in doubles. It stops before any entry could be rounded.
fn reduce_in_floats(exact: &mut [Vec<Int>]) {
    const EXACT_BELOW: f64 = (1u64 << 52) as f64;
    let inner = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let mut rows: Vec<Vec<f64>> =
        exact.iter().map(|row| row.iter().map(|x| x.to_i64().unwrap_or(0) as f64).collect()).collect();
    let mut orthogonal = rows.clone();
    let mut norms = vec![0.0; rows.len()];
    let mut k = 0;
    'steps: for _ in 0..200 * rows.len().pow(2) {
        if k == rows.len() {
            break;
        }
        let (earlier, rest) = rows.split_at_mut(k);
        let (row, mut overlap) = (&mut rest[0], 0.0);
        for j in (0..k).rev() {
            let mu = inner(row, &orthogonal[j]) / norms[j];
            let q = mu.round_ties_even();
            if q != 0.0 {
                if !row.iter().zip(&earlier[j]).all(|(x, y)| x.abs() + (q * y).abs() < EXACT_BELOW) {
                    break 'steps;
                }
                row.iter_mut().zip(&earlier[j]).for_each(|(x, y)| *x -= q * y);
            }
            if j + 1 == k {
                overlap = mu - q;
            }
        }
        let (done, rest) = orthogonal.split_at_mut(k);
        rest[0].copy_from_slice(row);
        for (other, norm) in done.iter().zip(&norms) {
            let mu = inner(&rest[0], other) / norm;
            rest[0].iter_mut().zip(other).for_each(|(x, y)| *x -= mu * y);
        }
        norms[k] = inner(&rest[0], &rest[0]);
        if k > 0 && norms[k] < (0.9 - overlap * overlap) * norms[k - 1] {
            rows.swap(k, k - 1);
            k -= 1;
        } else {
            k += 1;
        }
    }
    exact.iter_mut().zip(rows).for_each(|(row, new)| *row = new.into_iter().map(|x| Int::from(x as i64)).collect());
}
