//! Shortening long vectors from their leading bits, as Lehmer's gcd does for two numbers.
//!
//! The leading bits of the rows, beside an identity matrix, are reduced; the identity turns into a unimodular
//! transformation, which is applied exactly. Rounding can only make a round useless, never change the lattice.

use super::combined;
use crate::base::int::unit_vector;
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
            let mut floats = Vec::from_iter(leading.iter().map(|row| row.iter().map(to_float).collect()));
            reduce_in_floats(&mut floats, leading[0].len());
            leading = floats.iter().map(|row| in_integers(row)).collect();
        } else {
            let unscaled = vec![Int::ONE; leading[0].len()];
            shorten(&mut leading, &unscaled, budget)?;
        }
        let shorter: Vec<Vec<Int>> = leading.iter().map(|row| combined(&row[..rows.len()], rows)).collect();
        let remeasured = scaled(&shorter, scale);
        let total = |rows: &[Vec<Int>]| rows.iter().map(|row| bits(row)).sum::<usize>();
        if total(&remeasured) + rows.len() > total(&measured) {
            return Ok(());
        }
        rows.iter_mut().zip(shorter).for_each(|(row, new)| *row = new);
        measured = remeasured;
    }
}

/// Shortens `rows`, measured on their first coordinates. They are then mostly reduced, but nothing is promised.
pub(crate) fn shorten_roughly(rows: &mut [Vec<Int>], measured: usize, budget: &Budget) -> Result<()> {
    if rows.iter().any(|row| bits(&row[..measured]) > FLOAT_BITS) {
        let scale: Vec<Int> = (0..rows[0].len()).map(|c| u8::from(c < measured).into()).collect();
        return shorten(rows, &scale, budget);
    }
    let unit = |place: usize| (0..rows.len()).map(move |i| f64::from(u8::from(i == place)));
    let recorded = |(place, row): (usize, &Vec<Int>)| row[..measured].iter().map(to_float).chain(unit(place)).collect();
    let mut floats: Vec<Vec<f64>> = rows.iter().enumerate().map(recorded).collect();
    reduce_in_floats(&mut floats, measured);
    let carried: Vec<Vec<Int>> = rows.iter_mut().map(|row| row.split_off(measured)).collect();
    for (row, floats) in rows.iter_mut().zip(floats) {
        *row = in_integers(&floats);
        let steps = row.split_off(measured);
        row.extend(combined(&steps, &carried));
    }
    Ok(())
}

fn to_float(entry: &Int) -> f64 {
    entry.to_i64().unwrap_or(0) as f64
}

fn in_integers(row: &[f64]) -> Vec<Int> {
    row.iter().map(|x| Int::from(*x as i64)).collect()
}

/// The bits of the longest entry.
pub(super) fn bits(row: &[Int]) -> usize {
    row.iter().map(Int::bits).max().unwrap_or(0)
}

/// The measured coordinates of each row.
pub(super) fn scaled(rows: &[Vec<Int>], scale: &[Int]) -> Vec<Vec<Int>> {
    rows.iter().map(|row| row.iter().zip(scale).filter(|(_, s)| !s.is_zero()).map(|(x, s)| x * s).collect()).collect()
}

/// LLL on rows of at most `FLOAT_BITS` bits, held exactly in doubles and measured on their first coordinates. It stops
/// before any entry could be rounded.
fn reduce_in_floats(rows: &mut [Vec<f64>], measured: usize) {
    const EXACT_BELOW: f64 = (1u64 << 52) as f64;
    let inner = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let mut orthogonal = vec![vec![0.0; measured]; rows.len()];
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
        rest[0].copy_from_slice(&row[..measured]);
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
}
