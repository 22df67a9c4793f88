//! Finding a quasi-polynomial for a field of a family.
//!
//! For generators that are polynomials in n, many fields are quasi-polynomials for all large n (Shen; Bogart, Goodrick
//! and Woods), but neither the period nor the start is known. So the fit is made as far out as members come quickly, at
//! scattered points, and is then tested on values that it did not use: next to those, further out, where two generators
//! share a factor, and all the way down.

use std::collections::{BTreeMap, BTreeSet};

use super::Family;
use super::common_factors::{self, Class};
use super::start::{LONGEST_RUN, REACH, start};
use super::values::{Quantity, Values, consecutive, residue};
use crate::base::work::{MILLISECOND, Work};
use crate::counting::polynomial::{Interpolation, Polynomial};
use crate::{Budget, Error, Field, Formula, Int, Result, Semigroup, Value};

const MAX_PERIOD: usize = 5040;
const MAX_DEGREE: usize = 12;
/// The fit is made at the last of these powers of ten where each member takes little work.
const SCALES: [usize; 9] = [3, 4, 5, 6, 8, 10, 15, 20, 30];
const LAST_SCALE: usize = 32;
const LEAST_BASE: i64 = 250;
const QUICK_MEMBER: Work = 4 * MILLISECOND;
/// A test beyond that is given up after this much work.
const SLOW_MEMBER: Work = 250 * MILLISECOND;
/// A fit is tested on two periods next to it, and on at least so many values.
const RUN_AT_THE_BASE: usize = 1024;
/// So many n on each side of a common factor are tested with it.
const NEIGHBOURS: usize = 3;
/// Each n that is tested in such a class is so many times as far out as the one before.
const THINNING: i64 = 64;

struct Search<'a> {
    values: Values<'a>,
    /// The fit is made from here on.
    base: Int,
    /// The highest that a polynomial may have.
    degree: usize,
    random: fastrand::Rng,
}

impl Search<'_> {
    /// The polynomial of the class of `first`, unless there is none of this degree. Two further points confirm it.
    fn fit(&mut self, first: &Int, period: usize) -> Result<Option<Option<Polynomial>>> {
        let mut fit = Interpolation::new();
        let mut used = BTreeSet::new();
        let mut confirmed = 0;
        let mut is_defined = None;
        let reach = (first / period as i64).to_u64().unwrap_or(u64::MAX).max(2 * self.degree as u64 + 8);
        while confirmed < 3 {
            let n = first + Int::from(self.random.u64(..reach)) * period as i64;
            if !used.insert(n.clone()) {
                continue;
            }
            let value = self.values.at(&n)?;
            let is_met = value.as_ref().is_none_or(|value| fit.add(&n, value));
            let is_alike = *is_defined.get_or_insert(value.is_some()) == value.is_some();
            confirmed = if is_met { confirmed + 1 } else { 0 };
            if !is_alike || used.len() > self.degree + 1 + confirmed {
                return Ok(None);
            }
        }
        Ok(Some((is_defined == Some(true)).then_some(fit.polynomial)))
    }

    /// A polynomial for each residue, if all fit. The classes of the `witnesses`, which have refuted shorter periods,
    /// go first, since they mostly refute this one too.
    fn fit_all(&mut self, period: usize, witnesses: &[Int]) -> Result<Option<Vec<Option<Polynomial>>>> {
        let mut polynomials = vec![None; period];
        for n in witnesses.iter().rev().cloned().chain(consecutive(&self.base, period)) {
            let own = &mut polynomials[residue(&n, period)];
            if own.is_none() {
                let first = &self.base + (&n - &self.base) % period as i64;
                *own = self.fit(&first, period)?;
            }
            match own {
                Some(polynomial) if !witnesses.contains(&n) || self.values.is_on(polynomial, &n) => {}
                _ => return Ok(None),
            }
        }
        Ok(polynomials.into_iter().collect())
    }

    /// The polynomials of the least period that agrees with all from the base on; and the n that they were fitted at.
    fn least_period(&mut self) -> Result<(Vec<Option<Polynomial>>, BTreeSet<Int>)> {
        let mut witnesses = Vec::new();
        for period in 1..=MAX_PERIOD {
            self.values.budget.report("periods tried", period - 1, None)?;
            let Some(formula) = self.fit_all(period, &witnesses)? else { continue };
            let fitted = self.values.known.keys().cloned().collect();
            self.values.run(&formula, &self.base, RUN_AT_THE_BASE.max(2 * period))?;
            match self.values.last_failure(&formula, self.values.known.range(&self.base..).map(|(n, _)| n)) {
                Some(failure) => witnesses.push(failure),
                None => return Ok((formula, fitted)),
            }
        }
        Err(Error::limit(format!(
            "no quasi-polynomial with a period up to the limit of {MAX_PERIOD} fits the values from n = {} on",
            self.base.brief()
        )))
    }

    /// Computes members in and next to `class`: the first ones, then ever sparser, and at last one past the base.
    /// It ends at one that is slow.
    fn record_class(&mut self, class: &Class) -> Result<()> {
        let past_base = self.base.div_ceil(&class.modulus) + 1;
        let mut times = Int::ZERO;
        loop {
            let centre = &class.residue + &class.modulus * &times;
            let around = consecutive(&(&centre - Int::from(NEIGHBOURS)), 2 * NEIGHBOURS + 1);
            for numbers in [vec![centre], around.collect()] {
                let positive: Vec<Int> = numbers.into_iter().filter(Int::is_positive).collect();
                if !self.values.record(&positive, Some(SLOW_MEMBER))? {
                    return Ok(());
                }
            }
            if times == past_base {
                return Ok(());
            }
            times = (times * THINNING + 1).min(past_base.clone());
        }
    }
}

impl Family {
    /// An n from `least` on that has a member, and that member.
    fn member_near(&self, least: i64, budget: &Budget) -> Result<(Int, Semigroup)> {
        const TRIED: i64 = 60;
        let mut tries = (least..least + TRIED).map(|n| self.member(n, budget).map(|member| (n.into(), member)));
        let first = tries.next().expect("the range is not empty");
        first.or_else(|error| tries.find_map(Result::ok).ok_or(error))
    }

    /// The degree in n of the largest generator, from how it grows.
    fn degree(&self, budget: &Budget) -> Result<usize> {
        let bits = |n: i64| -> Result<usize> {
            Ok(self.member_near(n, budget)?.1.generator_vectors().iter().flatten().map(Int::bits).max().unwrap_or(0))
        };
        let refusal = |reason: &str| {
            let needed = format!("a formula needs generators that are polynomials in n, of degree up to {MAX_DEGREE}");
            Err(Error::input(format!("{needed}; {reason}")))
        };
        if crate::notation::has_moving_prime(&self.0) {
            return refusal("the primes are none");
        }
        let growth = bits(256)?.saturating_sub(bits(64)?).div_ceil(2);
        if growth > MAX_DEGREE { refusal("these grow faster") } else { Ok(growth.max(1)) }
    }

    /// A quasi-polynomial for a field that is one number, or a truth value as 0 or 1. It is a conjecture, not a theorem.
    #[doc = example!("n..n+2".parse::<Family>()?.formula("frobenius_number".parse()?, &Budget::new())?.period() => 2)]
    ///
    /// # Errors
    /// If the generators are no polynomials in n, no member has the field, or no period up to 5,040 fits.
    pub fn formula(&self, field: Field, budget: &Budget) -> Result<Formula> {
        let value = |s: &Semigroup| match s.field(field)? {
            Value::List(_) => Ok(None),
            Value::Bool(truth) => Ok(Some((u8::from(truth).into(), Int::ONE))),
            Value::Integer(number) => Ok(Some((number, Int::ONE))),
            Value::Ratio(p, q) => Ok(Some((p, q))),
        };
        self.fitted(Quantity { name: field.name(), value: &value }, budget)
    }

    /// The same for the largest number with at most `p` factorizations.
    #[doc = example!("n, n+1".parse::<Family>()?.p_frobenius_formula(1, &Budget::new())?.expression(0).unwrap() => "2n^2 - 1")]
    ///
    /// # Errors
    /// As [`Family::formula`].
    pub fn p_frobenius_formula(&self, p: u64, budget: &Budget) -> Result<Formula> {
        let value = |s: &Semigroup| Ok(Some((s.numerical()?.p_frobenius_number(p)?, Int::ONE)));
        self.fitted(Quantity { name: "frobenius_number", value: &value }, budget)
    }

    fn fitted(&self, quantity: Quantity, budget: &Budget) -> Result<Formula> {
        // Where the fit is made follows the cost of the members, so a method would change the answer.
        let budget = &budget.for_planning();
        let degree = self.degree(budget)?;
        let generators =
            common_factors::polynomials(self, &self.member_near(LEAST_BASE, budget)?.0, MAX_DEGREE, budget)?;
        let mut values = Values { family: self, quantity, known: BTreeMap::new(), budget };
        let near = |n: &Int, count: usize| Vec::from_iter(consecutive(n, count));
        let power = |digits: usize| Int::from(10).pow(digits);
        let mut base = Int::from(LEAST_BASE);
        // Between the two engines there are sizes that are slow for both, so one slow scale does not end the search.
        for scale in SCALES.map(power) {
            if values.record(&near(&scale, 2), Some(QUICK_MEMBER))?
                && values.record(&near(&scale, 12), Some(QUICK_MEMBER))?
            {
                base = scale;
            }
        }
        let mut search = Search { values, base, degree: 4 * degree, random: fastrand::Rng::with_seed(1) };
        for class in common_factors::classes(&generators) {
            search.record_class(&class)?;
        }
        let (polynomials, fitted) = search.least_period()?;
        let Search { mut values, base, .. } = search;
        if polynomials.iter().all(Option::is_none) {
            (quantity.value)(&self.member(&base, budget)?)?;
        }
        for scale in SCALES.into_iter().chain([LAST_SCALE]).map(power).filter(|scale| *scale > base) {
            if !values.record(&near(&(scale + 100), 8), Some(SLOW_MEMBER))? {
                break;
            }
        }
        let (from, tested_to) = start(&mut values, &polynomials, &base)?;
        if tested_to < &from * REACH {
            check_constants(&generators, &from)?;
        }
        let checked = values.known.into_keys().filter(|n| *n >= from && !fitted.contains(n)).collect();
        Ok(Formula { polynomials, from, tested_to, checked, is_proved: false })
    }
}

/// Failures can lie as far apart as the least constant generator, so a run must be longer than that.
fn check_constants(generators: &[Vec<Int>], start: &Int) -> Result<()> {
    let constants = generators.iter().filter(|generator| generator.len() == 1);
    match constants.map(|constant| constant[0].abs()).min() {
        Some(least) if least > LONGEST_RUN as i64 => Err(Error::limit(format!(
            "a formula fails at n = {}, and later failures may lie {} apart, over the limit of {LONGEST_RUN} values in a run",
            (start - 1).brief(),
            least.brief()
        ))),
        _ => Ok(()),
    }
}
