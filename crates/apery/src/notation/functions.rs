//! The functions whose value is a number: `binomial`, `fibonacci`, `prime` and `factorial`.

use std::f64::consts::{E, LOG2_10};

use crate::base::limits::MAX_DIGITS;
use crate::{Budget, Error, Int, Result};

/// The sieve for this prime takes 90 MB.
const LAST_PRIME: usize = 10_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Function {
    Binomial,
    Factorial,
    Fibonacci,
    Prime,
}

impl Function {
    /// Mathematica and GAP write these with a capital.
    pub(super) fn named(word: &str) -> Option<Self> {
        match &word.to_lowercase()[..] {
            "binomial" => Some(Self::Binomial),
            "factorial" => Some(Self::Factorial),
            "fibonacci" => Some(Self::Fibonacci),
            "prime" => Some(Self::Prime),
            _ => None,
        }
    }

    pub(super) fn at(self, arguments: &[Int], budget: &Budget) -> Result<Int> {
        match (self, arguments) {
            (_, [n, ..]) if n.is_negative() => {
                Err(Error::input(format!("expected an argument of 0 or more, got {}", n.brief())))
            }
            (Self::Binomial, [n, k]) => binomial(n, k),
            (Self::Factorial, [n]) => factorial(n),
            (Self::Fibonacci, [n]) => fibonacci(n),
            (Self::Prime, [n]) => prime(n, budget),
            (Self::Binomial, _) => Err(Error::input("expected two arguments, as in binomial(n, 2)")),
            _ => Err(Error::input("expected one argument")),
        }
    }
}

/// The number of factors, if `count` of them with so many bits each are within the limit.
fn checked_count(count: &Int, bits: f64) -> Result<usize> {
    let fits = |count: &usize| *count as f64 * bits <= MAX_DIGITS as f64 * LOG2_10;
    count.to_usize().filter(fits).ok_or_else(|| Error::limit("this number is over the limit of 10^6 digits"))
}

/// The product of `count` consecutive integers. Halves keep the two factors of each product equally long.
fn rising(first: &Int, count: usize) -> Int {
    match count {
        0 => Int::ONE,
        1 => first.clone(),
        _ => rising(first, count / 2) * rising(&(first + Int::from(count / 2)), count - count / 2),
    }
}

fn factorial(n: &Int) -> Result<Int> {
    // n! is at least (n/e)^n.
    Ok(rising(&Int::ONE, checked_count(n, (n.log2() - E.log2()).max(0.0))?))
}

fn binomial(n: &Int, k: &Int) -> Result<Int> {
    if k.is_negative() || k > n {
        return Ok(Int::ZERO);
    }
    let count = checked_count(&(n - k).min(k.clone()), n.log2().max(0.0))?;
    Ok(rising(&(n - Int::from(count) + 1), count) / rising(&Int::ONE, count))
}

/// By F(2k) = F(k)·(2F(k+1) − F(k)) and F(2k+1) = F(k)² + F(k+1)².
fn fibonacci(n: &Int) -> Result<Int> {
    const LOG2_GOLDEN_RATIO: f64 = 0.694;
    let index = checked_count(n, LOG2_GOLDEN_RATIO)?;
    let (mut own, mut next) = (Int::ZERO, Int::ONE);
    for bit in (0..n.bits()).rev() {
        let even = &own * (&next * 2 - &own);
        let odd = own.pow(2) + next.pow(2);
        (own, next) = if (index >> bit) % 2 == 1 { (odd.clone(), even + odd) } else { (even, odd) };
    }
    Ok(own)
}

/// The n-th prime, by a sieve of the odd numbers. From n = 6 on it is below n·ln(n·ln n) (Rosser).
fn prime(n: &Int, budget: &Budget) -> Result<Int> {
    let index = match n.to_usize().filter(|index| *index <= LAST_PRIME) {
        None => return Err(Error::limit("this is over the limit of the 10^7-th prime")),
        Some(0) => return Err(Error::input("the primes are numbered from 1")),
        Some(1) => return Ok(2.into()),
        Some(index) => index,
    };
    let size = index.max(6) as f64;
    let odd_numbers = (size * (size * size.ln()).ln()) as usize / 2 + 1;
    let _memory = budget.reserve(odd_numbers, "the sieve of the primes")?;
    let mut is_composite = vec![false; odd_numbers];
    let mut found = 1;
    for place in 1..odd_numbers {
        if is_composite[place] {
            continue;
        }
        let prime = 2 * place + 1;
        found += 1;
        if found == index {
            return Ok(prime.into());
        }
        if let Some(multiples) = is_composite.get_mut(prime.saturating_mul(prime) / 2..) {
            budget.spend((multiples.len() / prime) as u64)?;
            multiples.iter_mut().step_by(prime).for_each(|mark| *mark = true);
        }
    }
    unreachable!("the bound holds so many primes")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(function: Function, arguments: &[i64]) -> Int {
        function.at(&Vec::from_iter(arguments.iter().map(Int::from)), &Budget::new()).unwrap()
    }

    #[test]
    fn each_function_meets_its_definition() {
        for n in 1..120 {
            assert_eq!(at(Function::Factorial, &[n]), at(Function::Factorial, &[n - 1]) * n);
            let [before, own, after] = [n - 1, n, n + 1].map(|n| at(Function::Fibonacci, &[n]));
            assert_eq!(after, before + own);
            for k in -1..n + 2 {
                let above = at(Function::Binomial, &[n - 1, k - 1]) + at(Function::Binomial, &[n - 1, k]);
                assert_eq!(at(Function::Binomial, &[n, k]), above);
            }
        }
        let firsts = [at(Function::Factorial, &[0]), at(Function::Fibonacci, &[1]), at(Function::Binomial, &[0, 0])];
        assert_eq!(firsts, [1, 1, 1]);
        let primes = (2..3000i64).filter(|p| (2..*p).all(|d| p % d != 0));
        primes.zip(1..).for_each(|(prime, n)| assert_eq!(at(Function::Prime, &[n]), prime));
    }
}
