//! A power series N(t) / ∏ (1 − t^a): its coefficients, its lowest terms, and its quasi-polynomial.
//!
//! From degree deg N − Σ a + 1 on, and from no lower one, the coefficients are a quasi-polynomial. Its least period is the least
//! common multiple of the orders of the roots of unity that are poles (Stanley, *Enumerative Combinatorics* I, §4.4).

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Formula;
use super::polynomial::Interpolation;
use crate::base::bytes::Bytes;
use crate::base::limits::MAX_LISTED;
use crate::base::{parallel, work};
use crate::{Budget, Error, Int, Remedy, Result};

/// Degrees are factored by trial division, up to so many bits.
const FACTORED_BITS: usize = 50;

pub(crate) struct Series {
    /// The nonzero terms as degree and coefficient, sorted. There is one.
    pub(crate) numerator: Vec<(Int, Int)>,
    /// The a, which are positive.
    pub(crate) denominator: Vec<Int>,
}

/// For each order of a root of unity, that of the pole there.
type Poles = BTreeMap<u64, usize>;

/// Divides the start of a series by 1 − t^`degree`.
pub(super) fn divide_by_binomial(terms: &mut [Int], degree: usize, budget: &Budget) -> Result<()> {
    let mut ticker = budget.ticker_of(8);
    for place in degree..terms.len() {
        ticker.tick()?;
        let (lower, upper) = terms.split_at_mut(place);
        upper[0] += &lower[place - degree];
    }
    Ok(())
}

/// The length of a list of coefficients, if that can be held.
pub(crate) fn checked_length(length: &Int, what: &'static str, budget: &Budget) -> Result<usize> {
    if *length > MAX_LISTED {
        let length = length.brief();
        return Err(Error::limit(format!("{what} may have {length} entries, over the limit of 10^9 listed entries")));
    }
    budget.reserve_list(length, Bytes(128), what, Remedy::MoreMemory)?;
    Ok(length.to_usize().expect("a list has a machine size"))
}

/// The primes that divide a number, and all its divisors.
fn factored(number: u64, budget: &Budget) -> Result<(Vec<u64>, Vec<u64>)> {
    let mut primes = Vec::new();
    let mut divisors = vec![1];
    let mut rest = number;
    let mut ticker = budget.ticker_of(4);
    for trial in 2.. {
        if rest == 1 {
            break;
        }
        ticker.tick()?;
        let prime = if trial * trial > rest { rest } else { trial };
        let coprime = divisors.len();
        while rest.is_multiple_of(prime) {
            rest /= prime;
            divisors.extend_from_within(divisors.len() - coprime..);
            divisors.iter_mut().rev().take(coprime).for_each(|divisor| *divisor *= prime);
        }
        if divisors.len() > coprime {
            primes.push(prime);
        }
    }
    Ok((primes, divisors))
}

/// The poles of 1 / ∏ (1 − t^a).
fn poles_of(degrees: &[Int], budget: &Budget) -> Result<Poles> {
    let mut copies: BTreeMap<&Int, usize> = BTreeMap::new();
    degrees.iter().for_each(|degree| *copies.entry(degree).or_default() += 1);
    let mut poles = Poles::new();
    for (degree, copies) in copies {
        let Some(word) = degree.to_u64().filter(|_| degree.bits() <= FACTORED_BITS) else {
            let (degree, period) = (degree.brief(), Int::lcm_of(degrees).brief());
            return Err(Error::limit(format!(
                "the degree {degree} is over the limit of 2^50; the period divides {period}"
            )));
        };
        factored(word, budget)?.1.into_iter().for_each(|order| *poles.entry(order).or_default() += copies);
    }
    Ok(poles)
}

/// The degrees of a denominator with these poles, ascending. Each in turn is the largest order that is left.
fn cover(mut poles: Poles) -> Vec<Int> {
    let mut degrees = Vec::new();
    loop {
        poles.retain(|_, left| *left > 0);
        let Some((&largest, _)) = poles.last_key_value() else { break };
        poles.iter_mut().filter(|(order, _)| largest.is_multiple_of(**order)).for_each(|(_, left)| *left -= 1);
        degrees.push(largest.into());
    }
    degrees.reverse();
    degrees
}

/// A common denominator for all products of at most `dimension` of the 1 − t^a.
pub(crate) fn cover_of_poles(degrees: &[Int], dimension: usize, budget: &Budget) -> Result<Vec<Int>> {
    Ok(cover(poles_of(degrees, budget)?.into_iter().map(|(order, count)| (order, count.min(dimension))).collect()))
}

impl Series {
    /// The series that starts with `terms`, which go as far as its numerator.
    pub(crate) fn from_terms(mut terms: Vec<Int>, denominator: Vec<Int>, budget: &Budget) -> Result<Self> {
        for degree in denominator.iter().filter_map(Int::to_usize) {
            budget.spend(work::times(terms.len(), 8))?;
            for place in (degree..terms.len()).rev() {
                let (lower, upper) = terms.split_at_mut(place);
                upper[0] -= &lower[place - degree];
            }
        }
        let nonzero = terms.into_iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero());
        Ok(Series {
            numerator: nonzero.map(|(degree, coefficient)| (degree.into(), coefficient)).collect(),
            denominator,
        })
    }

    /// The first coefficients.
    pub(crate) fn terms(&self, count: &Int, budget: &Budget) -> Result<Vec<Int>> {
        let mut terms = vec![Int::ZERO; checked_length(count, "the list of terms", budget)?];
        for (degree, coefficient) in self.numerator.iter().take_while(|(degree, _)| degree < count) {
            terms[degree.to_usize().expect("below the length")] = coefficient.clone();
        }
        for degree in self.denominator.iter().filter_map(Int::to_usize) {
            divide_by_binomial(&mut terms, degree, budget)?;
        }
        Ok(terms)
    }

    /// The same in t^`factor`.
    pub(crate) fn stretched(mut self, factor: &Int) -> Self {
        let degrees = self.numerator.iter_mut().map(|(degree, _)| degree);
        degrees.chain(&mut self.denominator).for_each(|degree| *degree *= factor);
        self
    }

    /// Its degree as a rational function.
    fn degree(&self) -> Int {
        &self.numerator[self.numerator.len() - 1].0 - self.denominator.iter().sum::<Int>()
    }

    /// The same over another denominator, which has all its poles.
    pub(crate) fn over(self, denominator: Vec<Int>, budget: &Budget) -> Result<Self> {
        if denominator == self.denominator {
            return Ok(self);
        }
        let length = self.degree() + denominator.iter().sum::<Int>() + 1;
        checked_length(&length, "the numerator", budget)?;
        Series::from_terms(self.terms(&length, budget)?, denominator, budget)
    }

    /// The same over a denominator that depends only on its poles.
    pub(crate) fn reduced(self, budget: &Budget) -> Result<Self> {
        let denominator = cover(self.poles(budget)?);
        self.over(denominator, budget)
    }

    /// A root of N is one of t·N′ with an order less. A polynomial is 0 at the primitive roots of order k exactly if its product
    /// with the 1 − t^(k/q), for the primes q in k, is 0 modulo 1 − t^k.
    fn poles(&self, budget: &Budget) -> Result<Poles> {
        let mut poles = poles_of(&self.denominator, budget)?;
        for (&order, left) in &mut poles {
            let primes = factored(order, budget)?.0;
            let mut coefficients: Vec<Int> =
                self.numerator.iter().map(|(_, coefficient)| coefficient.clone()).collect();
            while *left > 0 {
                budget.spend(work::times(coefficients.len() << primes.len(), 60))?;
                let mut folded: FxHashMap<u64, Int> = FxHashMap::default();
                for ((degree, _), coefficient) in self.numerator.iter().zip(&mut coefficients) {
                    let residue = (degree % Int::from(order)).to_u64().expect("below the order");
                    *folded.entry(residue).or_default() += &*coefficient;
                    *coefficient *= degree;
                }
                for prime in &primes {
                    for (residue, coefficient) in folded.clone() {
                        *folded.entry((residue + order / prime) % order).or_default() -= coefficient;
                    }
                }
                if !folded.values().all(Int::is_zero) {
                    break;
                }
                *left -= 1;
            }
        }
        poles.retain(|_, order| *order > 0);
        Ok(poles)
    }

    pub(crate) fn formula(&self, budget: &Budget) -> Result<Formula> {
        let (period, points) = if self.numerator.len() == 1 {
            (Int::lcm_of(&self.denominator), self.denominator.len())
        } else {
            let poles = self.poles(budget)?;
            (Int::lcm_of(&Vec::from_iter(poles.keys().map(Int::from))), poles.into_values().max().unwrap_or(0))
        };
        let period = Formula::checked_period(&period)?;
        let from = (self.degree() + 1).max(Int::ZERO);
        let terms = self.terms(&(&from + Int::from(period) * Int::from(points)), budget)?;
        let first = terms.len() - period * points;
        let _memory = budget.reserve(terms[terms.len() - 1].bytes() * 3 * period * points, "the formula")?;
        let polynomial = |residue: &usize| {
            let mut fit = Interpolation::new();
            for n in (first + (residue + period - first % period) % period..terms.len()).step_by(period) {
                budget.spend(work::times(points, 200))?;
                fit.add(&n.into(), &(terms[n].clone(), Int::ONE));
            }
            Ok(fit.polynomial)
        };
        Ok(Formula::proved(parallel::map(&Vec::from_iter(0..period), 200, polynomial)?, from))
    }
}
