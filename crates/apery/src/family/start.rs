//! From where on a formula holds.
//!
//! Short runs of consecutive n find the last failure by bisection. They can step over failures that lie far apart, so
//! one long run follows. If that fails too, the bisection starts again with longer runs.

use super::values::{QuasiPolynomial, Values};
use crate::{Error, Int, Result};

/// The long run goes on to so many times the start.
pub(super) const REACH: i64 = 10;
/// It holds at least the first count of values, and at most the second.
const SHORTEST_RUN: usize = 4096;
pub(super) const LONGEST_RUN: usize = 1 << 17;
/// A short run holds two periods, and at least so many values.
const SHORT_RUN: usize = 8;
const GROWTH: usize = 4;

/// The least n from which all known values agree, and the end of the run from there. `formula` holds near `base`.
pub(super) fn start(values: &mut Values, formula: &QuasiPolynomial, base: &Int) -> Result<(Int, Int)> {
    let mut length = SHORT_RUN.max(2 * formula.len() + 2);
    // Members beyond the base are slow.
    let shortest = base.to_usize().map_or(SHORTEST_RUN, |base| SHORTEST_RUN.min(2 * base)).max(length);
    values.run(formula, &Int::ONE, length)?;
    loop {
        let failure = values.last_failure(formula, values.known.keys()).unwrap_or_default();
        let failure = bisect(values, formula, failure, base.clone(), length)?;
        if failure >= *base {
            return Err(Error::limit(format!(
                "the pattern near n = {} fails at n = {}, which is over the limit of where a fit is quick",
                base.brief(),
                failure.brief()
            )));
        }
        let start = failure + 1;
        let reach = (&start * (REACH - 1) + 1).to_usize().unwrap_or(LONGEST_RUN);
        let count = reach.max(shortest).max(GROWTH * length).min(LONGEST_RUN);
        if values.run(formula, &start, count)?.is_none() {
            let end = &start + Int::from(count - 1);
            return Ok((start, end));
        }
        length = (GROWTH * length).min(LONGEST_RUN);
    }
}

/// The last failure that runs of this length find between `failure` and `good`.
fn bisect(
    values: &mut Values,
    formula: &QuasiPolynomial,
    mut failure: Int,
    mut good: Int,
    length: usize,
) -> Result<Int> {
    while good > &failure + 1 {
        // Far above the failure, each step takes off an eighth of the bits that lie between.
        let middle = if good.bits() > failure.bits() + 2 {
            &good >> (good.bits() - failure.bits()).div_ceil(8)
        } else {
            (&failure + &good) / 2
        };
        match values.run(formula, &middle, length)? {
            Some(later) => failure = later,
            None => good = middle,
        }
    }
    Ok(failure)
}
