//! A quasi-polynomial: one that is proved, or one that was fitted to a field of a family.

use super::polynomial::Polynomial;
use crate::{Error, Int, Result};

/// The longest period of a formula that is proved.
const MOST_PERIOD: usize = 100_000;

/// For each residue of n, a polynomial that gives a value at every n from some point on.
///
/// That of a [`Family`](crate::Family) is a conjecture: it held at every such n that was tried.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    pub(crate) polynomials: Vec<Option<Polynomial>>,
    pub(crate) from: Int,
    pub(crate) tested_to: Int,
    pub(crate) checked: Vec<Int>,
    pub(crate) is_proved: bool,
}

impl Formula {
    pub(crate) fn proved(polynomials: Vec<Polynomial>, from: Int) -> Self {
        let polynomials = polynomials.into_iter().map(Some).collect();
        Formula { polynomials, tested_to: &from - 1, from, checked: Vec::new(), is_proved: true }
    }

    pub(crate) fn checked_period(period: &Int) -> Result<usize> {
        let too_long = || Error::limit(format!("the formula has the period {period}, over the limit of 10^5"));
        period.to_usize().filter(|period| *period <= MOST_PERIOD).ok_or_else(too_long)
    }

    /// Whether it is a theorem. Then no value was tested.
    #[doc = example!(numerical [2, 3], s.factorization_formula()?.is_proved())]
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// The least period.
    #[doc = example!("\"n, n+2\".parse::<Family>()?.formula(\"genus\".parse()?, &Budget::new())?"; s.period() => 2)]
    pub fn period(&self) -> usize {
        self.polynomials.len()
    }

    /// The least n from which it holds; in a conjecture, from which every value that was computed agrees.
    #[doc = example!("\"n, n+1\".parse::<Family>()?.formula(\"type\".parse()?, &Budget::new())?"; *s.start() => 1)]
    pub fn start(&self) -> &Int {
        &self.from
    }

    /// Every n from the start up to this one was computed, with no gap.
    #[doc = example!("\"n, n+1\".parse::<Family>()?.formula(\"type\".parse()?, &Budget::new())?"; *s.tested_to() => 4096)]
    pub fn tested_to(&self) -> &Int {
        &self.tested_to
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
