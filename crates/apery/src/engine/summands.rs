//! A number with few summands, by a trial of every sum.

use crate::base::budget::Ticker;
use crate::base::work;
use crate::{Budget, Error, Int, Result};

/// More sums than this are out of reach.
const MOST_SUMS: u64 = 100_000_000;
/// The recursion is as deep as there are generators.
const MOST_GENERATORS: usize = 1000;

/// A bound on the number of sums of `generators` that are at most `number`, which is ≥ 0. With s summands at most and
/// k generators, it is C(k + s, k). Past [`MOST_SUMS`], it is `u64::MAX`.
pub(super) fn sums_up_to(number: &Int, generators: &[Int]) -> u64 {
    let summands = number / generators.iter().min().expect("there is a generator");
    let mut sums = Int::ONE;
    for k in 1..=generators.len() as i64 {
        sums = sums * (&summands + k) / k;
        if sums > MOST_SUMS as i64 {
            return u64::MAX;
        }
    }
    sums.to_u64().unwrap_or(u64::MAX)
}

/// The factorization with as much of the first generator as it can have, then of the next, and so on.
pub(super) fn first_factorization(number: &Int, generators: &[Int], budget: &Budget) -> Result<Option<Vec<Int>>> {
    if generators.len() > MOST_GENERATORS || sums_up_to(number, generators) > MOST_SUMS {
        return Err(Error::refusal("the element has too many summands to try every sum"));
    }
    let mut exponents = vec![Int::ZERO; generators.len()];
    let mut ticker = budget.ticker_of(3 * work::of_product(number.bits()));
    Ok(completes(number, generators, &mut exponents, &mut ticker)?.then_some(exponents))
}

/// Whether `generators` give `rest`; `exponents` then says how.
fn completes(rest: &Int, generators: &[Int], exponents: &mut [Int], ticker: &mut Ticker) -> Result<bool> {
    let Some((first, others)) = generators.split_first() else { return Ok(rest.is_zero()) };
    exponents[0] = rest / first;
    while !exponents[0].is_negative() {
        ticker.tick()?;
        if completes(&(rest - first * &exponents[0]), others, &mut exponents[1..], ticker)? {
            return Ok(true);
        }
        exponents[0] -= 1;
    }
    Ok(false)
}
