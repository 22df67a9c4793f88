//! Finding a quasi-polynomial for a field of a family.
//!
//! For generators that are polynomials in n, many fields are quasi-polynomials for all large n (Shen; Bogart, Goodrick
//! and Woods), but neither the period nor the start is known. So the fit is made as far out as members come quickly, at
//! scattered points, and is then tested on values that it did not use: next to those, further out, and all the way down.

use std::collections::{BTreeMap, BTreeSet};

use super::Family;
use super::polynomial::{Fraction, Interpolation, Polynomial};
use crate::base::parallel;
use crate::base::work::{MILLISECOND, Work};
use crate::{Budget, Error, ErrorKind, Field, Int, Result, Semigroup, Value};

const MAX_PERIOD: usize = 5040;
const MAX_DEGREE: usize = 12;
/// The fit is made where each member takes less work than the first; a test is given up after the second.
const QUICK: (Work, Work) = (4 * MILLISECOND, 250 * MILLISECOND);
/// The work for each run of consecutive tests, beyond its first periods.
const RUN: Work = 240 * MILLISECOND;
const LONGEST_RUN: usize = 2048;

/// A conjecture: for each residue of n, a polynomial that gave a field at every n from some point on that was tried.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    polynomials: Vec<Option<Polynomial>>,
    from: Int,
    checked: Vec<Int>,
}

impl Formula {
    /// The least period.
    #[doc = example!("\"n, n+2\".parse::<Family>()?.formula(\"genus\".parse()?, &Budget::new())?"; s.period() => 2)]
    pub fn period(&self) -> usize {
        self.polynomials.len()
    }

    /// The least n from which every value that was computed agrees.
    #[doc = example!("\"n, n+1\".parse::<Family>()?.formula(\"type\".parse()?, &Budget::new())?"; *s.start() => 1)]
    pub fn start(&self) -> &Int {
        &self.from
    }

    /// The n from the start on that were tested after the fit, ascending.
    #[doc = example!("\"n, n+1\".parse::<Family>()?.formula(\"type\".parse()?, &Budget::new())?"; s.checked()[0] => 1)]
    pub fn checked(&self) -> &[Int] {
        &self.checked
    }

    /// For n ≡ `residue`, the coefficients from the constant term up, each as a numerator and a denominator. `None`
    /// where the members do not have the field, as when their generators have a common divisor.
    #[doc = example!("\"n, n+1\".parse::<Family>()?.formula(\"genus\".parse()?, &Budget::new())?"; s.coefficients(0).unwrap()[2] => (1.into(), 2.into()))]
    pub fn coefficients(&self, residue: usize) -> Option<Vec<(Int, Int)>> {
        self.polynomials[residue % self.period()].as_ref().map(Polynomial::coefficients)
    }

    /// The same polynomial as text, factored where that is shorter.
    #[doc = example!("\"n, n+1\".parse::<Family>()?.formula(\"genus\".parse()?, &Budget::new())?"; s.expression(0).unwrap() => "n(n - 1)/2")]
    pub fn expression(&self, residue: usize) -> Option<String> {
        Some(match self.polynomials[residue % self.period()].as_ref()?.written() {
            (text, _, denominator) if *denominator == 1 => text,
            (text, true, denominator) => format!("({text})/{denominator}"),
            (text, false, denominator) => format!("{text}/{denominator}"),
        })
    }

    /// The same as LaTeX.
    #[doc = example!("\"n, n+1\".parse::<Family>()?.formula(\"genus\".parse()?, &Budget::new())?"; s.latex(0).unwrap() => r"\frac{n(n - 1)}{2}")]
    pub fn latex(&self, residue: usize) -> Option<String> {
        let (text, _, denominator) = self.polynomials[residue % self.period()].as_ref()?.written();
        Some(if *denominator == 1 { text } else { format!("\\frac{{{text}}}{{{denominator}}}") })
    }
}

struct Search<'a> {
    family: &'a Family,
    field: Field,
    /// All that was computed; `None` where the member lacks the field.
    values: BTreeMap<Int, Option<Fraction>>,
    random: fastrand::Rng,
    budget: &'a Budget,
}

fn agrees(polynomials: &[Option<Polynomial>], n: &Int, value: &Option<Fraction>) -> bool {
    polynomials[(n % polynomials.len() as i64).to_usize().unwrap_or(0)].as_ref().map(|polynomial| polynomial.at(n))
        == *value
}

impl Search<'_> {
    fn compute(&self, n: &Int, budget: &Budget) -> Result<Option<Fraction>> {
        match self.family.member(n, budget).and_then(|s| s.field(self.field)) {
            Ok(Value::Bool(truth)) => Ok(Some((u8::from(truth).into(), Int::ONE))),
            Ok(Value::Integer(number)) => Ok(Some((number, Int::ONE))),
            Ok(Value::Ratio(p, q)) => Ok(Some((p, q))),
            Ok(Value::List(_)) => {
                Err(Error::input(format!("`{}` is a list; a formula needs one number or a truth value", self.field)))
            }
            Err(error) if error.kind() == ErrorKind::Input => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Computes these, each within `work` if that is given, and tells whether all came.
    fn record(&mut self, numbers: Vec<Int>, work: Option<Work>, budget: &Budget) -> Result<bool> {
        let compute = |n: &Int| match work {
            Some(work) => match self.compute(n, &budget.clone().with_work(work)) {
                Err(error) if error.is_exhaustion() => budget.check().map(|()| None),
                outcome => outcome.map(Some),
            },
            None => self.compute(n, budget).map(Some),
        };
        let found = parallel::map(&numbers, 4, compute)?;
        let is_whole = found.iter().all(Option::is_some);
        self.values.extend(numbers.into_iter().zip(found).filter_map(|(n, value)| Some((n, value?))));
        Ok(is_whole)
    }

    /// Computes `count` consecutive members; past `least` of them, only for as long as a run may take.
    fn run(&mut self, first: &Int, least: usize, count: usize) -> Result<()> {
        let counted = self.budget.clone().with_work(Work::MAX);
        for from in (0..count.max(least)).step_by(64).take_while(|&from| from < least || counted.spent() < RUN) {
            let numbers = (from..(from + 64).min(count.max(least)))
                .map(|k| first + Int::from(k))
                .filter(|n| !self.values.contains_key(n));
            self.record(numbers.collect(), None, &counted)?;
        }
        Ok(())
    }

    /// The polynomial of the class of `first`, unless there is none of this degree. Two further points confirm it.
    fn fit(&mut self, first: &Int, period: usize, degree: usize) -> Result<Option<Option<Polynomial>>> {
        let (mut fit, mut used, mut confirmed, mut is_defined) = (Interpolation::new(), BTreeSet::new(), 0, None);
        let reach = (first / period as i64).to_u64().unwrap_or(u64::MAX).max(2 * degree as u64 + 8);
        while confirmed < 3 {
            let n = first + Int::from(self.random.u64(..reach)) * period as i64;
            if !used.insert(n.clone()) {
                continue;
            }
            let value = self.values.get(&n).cloned().map_or_else(|| self.compute(&n, self.budget), Ok)?;
            let is_met = value.as_ref().is_none_or(|value| fit.add(&n, value));
            let is_alike = *is_defined.get_or_insert(value.is_some()) == value.is_some();
            self.values.insert(n, value);
            confirmed = if is_met { confirmed + 1 } else { 0 };
            if !is_alike || used.len() > degree + 1 + confirmed {
                return Ok(None);
            }
        }
        Ok(Some((is_defined == Some(true)).then_some(fit.polynomial)))
    }

    /// The polynomials of the least period that agrees with all from `base` on; and the n that they were fitted at.
    fn least_period(&mut self, base: &Int, degree: usize) -> Result<(Vec<Option<Polynomial>>, BTreeSet<Int>)> {
        'periods: for period in 1..=MAX_PERIOD {
            self.budget.report("periods tried", period - 1, None)?;
            let mut polynomials = vec![None; period];
            for first in (0..period).map(|k| base + Int::from(k)) {
                let Some(polynomial) = self.fit(&first, period, degree)? else { continue 'periods };
                polynomials[(first % period as i64).to_usize().unwrap_or(0)] = polynomial;
            }
            let fitted = self.values.keys().cloned().collect();
            self.run(base, 2 * period, LONGEST_RUN)?;
            if self.values.range(base..).all(|(n, value)| agrees(&polynomials, n, value)) {
                return Ok((polynomials, fitted));
            }
        }
        Err(Error::limit(format!(
            "no quasi-polynomial with a period up to the limit of {MAX_PERIOD} fits the values from n = {} on",
            base.brief()
        )))
    }

    /// The degree in n of the largest generator, from how it grows.
    fn degree(&self) -> Result<usize> {
        let bits = |n: i64| {
            let generators = |s: Semigroup| s.generator_vectors().iter().flatten().map(Int::bits).max().unwrap_or(0);
            let mut tries = (n..n + 60).map(|n| self.family.member(n, self.budget));
            let first = tries.next().expect("the range is not empty");
            first.or_else(|error| tries.find_map(Result::ok).ok_or(error)).map(generators)
        };
        let growth = bits(256)?.saturating_sub(bits(64)?).div_ceil(2);
        match growth <= MAX_DEGREE {
            true => Ok(growth.max(1)),
            false => Err(Error::input(format!(
                "a formula needs generators that are polynomials in n, of degree up to {MAX_DEGREE}; these grow faster"
            ))),
        }
    }
}

impl Family {
    /// A quasi-polynomial for a field that is one number, or a truth value as 0 or 1. It is a conjecture, not a theorem.
    #[doc = example!("n..n+2".parse::<Family>()?.formula("frobenius_number".parse()?, &Budget::new())?.period() => 2)]
    ///
    /// # Errors
    /// If the generators are no polynomials in n, no member has the field, or no period up to 5,040 fits.
    pub fn formula(&self, field: Field, budget: &Budget) -> Result<Formula> {
        // Which values are tested follows their cost, so a method would change the answer.
        let budget = &budget.for_planning();
        let mut search =
            Search { family: self, field, values: BTreeMap::new(), random: fastrand::Rng::with_seed(1), budget };
        let degree = 4 * search.degree()?;
        let scales: Vec<Int> = [3, 4, 5, 6, 8, 10, 15, 20, 30].map(|digits| Int::from(10).pow(digits)).into();
        let (mut base, near) = (Int::from(250), |n: &Int, count: i64| (0..count).map(|k| n + k).collect::<Vec<Int>>());
        // Between the two engines there are sizes that are slow for both, so one slow scale does not end the search.
        for scale in &scales {
            if search.record(near(scale, 2), Some(QUICK.0), budget)?
                && search.record(near(scale, 12), Some(QUICK.0), budget)?
            {
                base = scale.clone();
            }
        }
        let (polynomials, fitted) = search.least_period(&base, degree)?;
        if polynomials.iter().all(Option::is_none) {
            self.member(&base, budget)?.field(field)?;
        }
        for scale in scales.iter().chain([&Int::from(10).pow(32)]).filter(|scale| **scale > base) {
            if !search.record(near(&(scale + 100), 8), Some(QUICK.1), budget)? {
                break;
            }
        }
        if let Some((n, _)) = search.values.range(&base..).find(|(n, value)| !agrees(&polynomials, n, value)) {
            return Err(Error::limit(format!(
                "the pattern near n = {} fails at n = {}, which is over the limit of where a fit is quick",
                base.brief(),
                n.brief()
            )));
        }
        // Runs at ever smaller n show where it fails, and then the start is found by bisection.
        let last_failure = |search: &Search| {
            search
                .values
                .iter()
                .rev()
                .find(|(n, value)| !agrees(&polynomials, n, value))
                .map_or(Int::ZERO, |(n, _)| n.clone())
        };
        let (length, mut good) = (2 * polynomials.len() + 2, base);
        search.run(&Int::ONE, length, LONGEST_RUN)?;
        loop {
            let failure = last_failure(&search);
            if good <= &failure + 1 {
                break;
            }
            let middle = if good.bits() > failure.bits() + 2 {
                &good >> (good.bits() - failure.bits()).div_ceil(8).max(1)
            } else {
                (&failure + &good) / 2
            };
            search.run(&middle, length, 0)?;
            good = if last_failure(&search) < middle { middle } else { good };
            search.run(&(last_failure(&search) + 1), length, 0)?;
        }
        let from = last_failure(&search) + 1;
        let checked = search.values.into_keys().filter(|n| *n >= from && !fitted.contains(n)).collect();
        Ok(Formula { polynomials, from, checked })
    }
}
