//! New numerical semigroups from old. Each is given by its minimal generators.

use std::ops::{Add, BitAnd, Div};

use super::NumericalSemigroup;
use crate::base::limits::{MAX_LISTED, check_generator_count};
use crate::base::sorting;
use crate::engine::{Engine, Numerical, Residues};
use crate::{Budget, Error, Ideal, Int, Result};

impl NumericalSemigroup {
    /// The semigroup of these ascending minimal generators.
    pub(super) fn of_minimal(generators: Vec<Int>, budget: &Budget) -> Result<Self> {
        check_generator_count(generators.len())?;
        Ok(Self::of(Numerical::of_minimal(generators), budget.clone()))
    }

    /// The semigroup with this Apéry set, and with this one's method and budget.
    pub(super) fn with_table(&self, table: &Residues) -> Result<Self> {
        Self::of_minimal(table.atoms(&self.budget)?, &self.budget)
    }

    pub(crate) fn residues(&self) -> Result<&Residues> {
        self.cofinite()?.residues(&self.budget)
    }

    /// The elements that are also in `other`.
    #[doc = example!(numerical [2, 5], s.intersection(&NumericalSemigroup::new([3, 4])?)?.generators() => [4, 6, 7, 9])]
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let (own, theirs) = (self.residues()?, other.cofinite()?.residues(&self.budget)?);
        // The search is no longer than the table that follows it.
        let (mut common, mut ticker) = (own.modulus().max(theirs.modulus()), self.budget.ticker());
        while !(own.contains(&common) && theirs.contains(&common)) && common <= MAX_LISTED {
            ticker.tick()?;
            common += 1;
        }
        Residues::book(&common, &common, &self.budget)?;
        let [own, theirs] = [self, other].map(|s| {
            let engine = Engine::ascending([std::slice::from_ref(&common), s.generators()].concat(), 0);
            Residues::new(engine.list(true, &self.budget)?, &self.budget)
        });
        self.with_table(&own?.zip(&theirs?, Int::max, &self.budget)?)
    }

    /// The sums of an element and one of `other`.
    #[doc = example!(numerical [4, 7], s.sum(&NumericalSemigroup::new([3, 10])?)?.generators() => [3, 4])]
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.sibling(self.generators().iter().chain(other.generators()))?.minimal()
    }

    /// The x with `divisor`·x an element.
    #[doc = example!(numerical [7, 11, 13], s.quotient(2)?.generators() => [7, 9, 10, 11, 12, 13])]
    ///
    /// # Errors
    /// If `divisor` is not positive.
    pub fn quotient(&self, divisor: impl Into<Int>) -> Result<Self> {
        let d = divisor.into();
        if !d.is_positive() {
            return Err(Error::input(format!("expected a positive divisor, got {}", d.brief())));
        }
        let common = d.gcd(self.gcd());
        if *self.gcd() != 1 {
            let (coprime, scale) =
                (self.sibling(self.generators().iter().map(|a| a / self.gcd()))?, self.gcd() / &common);
            let generators = coprime.quotient(d / common)?.generators().iter().map(|a| a * &scale).collect();
            return Self::of_minimal(generators, &self.budget);
        }
        if d == 1 {
            return self.minimal();
        }
        let table = self.residues()?;
        let modulus = table.modulus() / d.gcd(&table.modulus());
        let stride = &modulus * &d;
        let least = |r: usize| {
            let multiple = &d * Int::from(r);
            (table.least(&multiple) - multiple).div_ceil(&stride).max(Int::ZERO) * &modulus + Int::from(r)
        };
        self.with_table(&Residues::tabulate(&modulus, least, &self.budget)?)
    }

    /// `a` times this semigroup plus `b` times `other`.
    #[doc = example!(numerical [2, 3], s.gluing(5, &s, 4)?.generators() => [8, 10, 12, 15])]
    ///
    /// # Errors
    /// Unless `a` and `b` are coprime, `a` is in `other`, `b` is in this one, and neither is a minimal generator there.
    pub fn gluing(&self, a: impl Into<Int>, other: &Self, b: impl Into<Int>) -> Result<Self> {
        let (a, b, other) = (a.into(), b.into(), other.clone().with_budget(self.budget.clone()));
        let refused = |reason: String| Err(Error::input(format!("this is no gluing: {reason}")));
        for (factor, side) in [(&a, &other), (&b, self)] {
            let name = side.cofinite()?.brief();
            if !factor.is_positive() || !side.contains(factor)? {
                return refused(format!("{} is no positive element of {name}", factor.brief()));
            } else if side.minimal_generators()?.contains(factor) {
                return refused(format!("{} is a minimal generator of {name}", factor.brief()));
            }
        }
        if a.gcd(&b) != 1 {
            return refused(format!("{} and {} have the common divisor {}", a.brief(), b.brief(), a.gcd(&b).brief()));
        }
        let scaled =
            self.minimal_generators()?.iter().map(|x| x * &a).chain(other.minimal_generators()?.iter().map(|x| x * &b));
        Self::of_minimal(sorting::distinct(scaled), &self.budget)
    }

    /// The numerical duplication 2S ∪ (2E + `odd`) along an ideal E (D'Anna and Strazzanti).
    #[doc = example!(numerical [3, 5], s.duplication(&s.ideal([3, 5])?, 3)?.generators() => [6, 9, 10, 13])]
    ///
    /// # Errors
    /// Unless `odd` is odd, and it plus any two elements of E is an element.
    pub fn duplication(&self, ideal: &Ideal, odd: impl Into<Int>) -> Result<Self> {
        let (b, ideal) = (odd.into(), self.ideal(ideal.generators())?);
        if &b % 2 == 0 {
            return Err(Error::input(format!("expected an odd number, got {}", b.brief())));
        }
        let mut halves: rustc_hash::FxHashSet<&Int> = self.minimal_generators()?.iter().collect();
        let is_closed = ideal.integral()? && self.contains(&b)?;
        for (i, e) in ideal.generators().iter().enumerate() {
            for f in &ideal.generators()[..=i] {
                self.budget.check()?;
                if !is_closed && !self.contains(e + f + &b)? {
                    return Err(Error::input(format!(
                        "this duplication is no semigroup: {} + {} + {} is no element",
                        e.brief(),
                        f.brief(),
                        b.brief()
                    )));
                }
                halves.remove(&(e + f + &b));
            }
        }
        let all = halves.into_iter().map(|a| a * 2).chain(ideal.generators().iter().map(|e| e * 2 + &b));
        Self::of_minimal(sorting::distinct(all), &self.budget)
    }

    /// 0, and the positive elements plus `shift` (Barucci and Strazzanti).
    #[doc = example!(numerical [2, 3], s.dilatation(1)?.generators() => [3, 4, 5])]
    ///
    /// # Errors
    /// Unless `shift` plus any two positive elements is a positive element.
    pub fn dilatation(&self, shift: impl Into<Int>) -> Result<Self> {
        let (shift, generators, table) = (shift.into(), self.minimal_generators()?, self.residues()?);
        let is_positive_element = |x: &Int| x.is_positive() && table.contains(x);
        let needs_check = !table.contains(&shift);
        for (i, a) in generators.iter().enumerate().filter(|_| needs_check) {
            self.budget.check()?;
            if let Some(b) = generators[..=i].iter().find(|b| !is_positive_element(&(a + *b + &shift))) {
                return Err(Error::input(format!(
                    "this dilatation is no semigroup: {} + {} + {} is no positive element",
                    shift.brief(),
                    a.brief(),
                    b.brief()
                )));
            }
        }
        if !(table.modulus() + &shift).is_positive() {
            return Err(Error::input(format!("expected a shift above -{}, got {}", table.modulus(), shift.brief())));
        }
        self.with_table(&least_elements(
            &(table.modulus() + &shift),
            |x| is_positive_element(&(x - &shift)),
            &self.budget,
        )?)
    }

    /// The semigroup without one of its minimal generators.
    #[doc = example!(numerical [2, 3], s.remove(3)?.generators() => [2, 5])]
    ///
    /// # Errors
    /// If `generator` is no minimal generator.
    pub fn remove(&self, generator: impl Into<Int>) -> Result<Self> {
        let (g, generators) = (generator.into(), self.minimal_generators()?);
        if !generators.contains(&g) {
            return Err(Error::input(format!(
                "expected a minimal generator of {}, got {}",
                self.engines().brief(),
                g.brief()
            )));
        }
        let mut kept: Vec<Int> = generators.iter().filter(|a| **a != g).cloned().collect();
        'sums: for sum in sorting::distinct(generators.iter().map(|a| a + &g).chain([&g * 3])) {
            for rest in kept.iter().map(|a| &sum - a).filter(|rest| *rest != g) {
                if self.budget.check().and_then(|()| self.contains(rest))? {
                    continue 'sums;
                }
            }
            kept.push(sum);
        }
        sorting::sort(&mut kept);
        Self::of_minimal(kept, &self.budget)
    }

    /// The semigroup of the multiplicity m and the a − m for the other generators a.
    #[doc = example!(numerical [4, 7], s.blowup()?.generators() => [3, 4])]
    pub fn blowup(&self) -> Result<Self> {
        self.sibling(self.blow_up()?.generators())?.minimal()
    }

    /// The least semigroup of maximal embedding dimension that holds this one and has its multiplicity.
    #[doc = example!(numerical [4, 7], s.med_closure()?.generators() => [4, 7, 10, 13])]
    pub fn med_closure(&self) -> Result<Self> {
        let m = self.multiplicity();
        check_generator_count(m.to_usize().unwrap_or(usize::MAX))?;
        let generators = self.blow_up()?.list(false, &self.budget)?.iter().map(|w| w + &m).collect();
        Self::of_minimal(generators, &self.budget)
    }

    /// The least Arf semigroup that holds this one. Its elements are the partial sums of the multiplicity sequence.
    #[doc = example!(numerical [4, 7], s.arf_closure()?.generators() => [4, 7, 9, 10])]
    pub fn arf_closure(&self) -> Result<Self> {
        self.of_runs(self.multiplicity_runs()?)
    }

    /// The least saturated semigroup that holds this one. From each generator to the next, it holds the multiples of
    /// the gcd so far.
    #[doc = example!(numerical [4, 6, 11], s.saturated_closure()?.generators() => [4, 6, 11, 13])]
    pub fn saturated_closure(&self) -> Result<Self> {
        let (mut gcd, mut runs) = (Int::ZERO, vec![(self.cofinite()?.multiplicity().clone(), Int::ONE)]);
        for pair in self.minimal_generators()?.windows(2) {
            gcd = gcd.gcd(&pair[0]);
            let distance = &pair[1] - &pair[0];
            runs.extend([(gcd.clone(), &distance / &gcd), (&distance % &gcd, Int::ONE)]);
        }
        self.of_runs(runs)
    }

    /// The semigroup of maximal embedding dimension whose elements go up by these steps, each so many times, and then by 1.
    fn of_runs(&self, runs: Vec<(Int, Int)>) -> Result<Self> {
        let m = self.multiplicity();
        check_generator_count(m.to_usize().unwrap_or(usize::MAX))?;
        let (mut least, mut start) = (vec![None; m.to_usize().unwrap_or(0)], Int::ZERO);
        for (step, times) in runs.into_iter().chain([(Int::ONE, m.clone())]) {
            self.budget.check()?;
            for k in 1..=times.clone().min(&m / m.gcd(&step)).to_i64().unwrap_or(0) {
                let element = &start + &step * k;
                least[(&element % &m).to_usize().unwrap_or(0)].get_or_insert(element);
            }
            start += step * times;
        }
        Self::of_minimal(sorting::distinct(least.into_iter().flatten()), &self.budget)
    }
}

/// The Apéry set of an element `modulus`, in the semigroup of 0 and the positive numbers that `contains` accepts.
pub(super) fn least_elements(modulus: &Int, contains: impl Fn(&Int) -> bool, budget: &Budget) -> Result<Residues> {
    let least = |r: usize| {
        let (mut below, mut step) = (Int::from(r) - modulus, modulus.clone());
        while r > 0 && !contains(&(&below + &step)) {
            (below, step) = (below + &step, step * 2);
        }
        while step > *modulus {
            step /= 2;
            below += &step * i64::from(!contains(&(&below + &step)));
        }
        below + modulus
    };
    Residues::tabulate(modulus, least, budget)
}

impl BitAnd for &NumericalSemigroup {
    type Output = Result<NumericalSemigroup>;

    fn bitand(self, other: Self) -> Self::Output {
        self.intersection(other)
    }
}

impl Add for &NumericalSemigroup {
    type Output = Result<NumericalSemigroup>;

    fn add(self, other: Self) -> Self::Output {
        self.sum(other)
    }
}

impl<T: Into<Int>> Div<T> for &NumericalSemigroup {
    type Output = Result<NumericalSemigroup>;

    fn div(self, divisor: T) -> Self::Output {
        self.quotient(divisor)
    }
}
