//! Polynomials in n over the rationals: fitted exactly, and written down.

use crate::Int;
use crate::base::int::subtract_multiple;

/// In lowest terms, with a positive denominator.
pub(crate) type Fraction = (Int, Int);

fn fraction(p: Int, q: Int) -> Fraction {
    let gcd = p.gcd(&q) * if q.is_negative() { -1 } else { 1 };
    (p / &gcd, q / gcd)
}

/// Integer coefficients from the constant term up, over one denominator. Zero has no coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Polynomial(Vec<Int>, Int);

pub(crate) fn value(coefficients: &[Int], n: &Int) -> Int {
    coefficients.iter().rev().fold(Int::ZERO, |higher, c| higher * n + c)
}

/// The quotient and the remainder of a multiple of `dividend`. That is the dividend itself where the quotient has
/// integer coefficients.
pub(crate) fn divide(dividend: &[Int], divisor: &[Int]) -> (Vec<Int>, Vec<Int>) {
    let top = &divisor[divisor.len() - 1];
    let mut remainder = dividend.to_vec();
    let mut quotient = vec![Int::ZERO; (dividend.len() + 1).saturating_sub(divisor.len())];
    for shift in (0..quotient.len()).rev() {
        let lead = shift + divisor.len() - 1;
        let scale = top.abs() / top.gcd(&remainder[lead]);
        remainder.iter_mut().chain(&mut quotient).for_each(|c| *c *= &scale);
        quotient[shift] = &remainder[lead] / top;
        subtract_multiple(&mut remainder[shift..], &quotient[shift], divisor);
    }
    while remainder.pop_if(|c| c.is_zero()).is_some() {}
    (quotient, remainder)
}

/// Newton's interpolation, one point at a time.
pub(crate) struct Interpolation {
    pub(crate) polynomial: Polynomial,
    /// The product of the n − x over the points x so far.
    vanishing: Vec<Int>,
}

impl Interpolation {
    pub(crate) fn new() -> Self {
        Interpolation { polynomial: Polynomial(Vec::new(), Int::ONE), vanishing: vec![Int::ONE] }
    }

    /// Makes it pass through one more point, and tells whether it did already.
    pub(crate) fn add(&mut self, x: &Int, (p, q): &Fraction) -> bool {
        let Polynomial(coefficients, denominator) = &mut self.polynomial;
        let (above, below) = fraction(p * &*denominator - value(coefficients, x) * q, q * value(&self.vanishing, x));
        if !above.is_zero() {
            coefficients.resize(self.vanishing.len(), Int::ZERO);
            coefficients.iter_mut().zip(&self.vanishing).for_each(|(c, v)| *c = &*c * &below + v * &above);
            *denominator *= below;
            let gcd = Int::gcd_of(coefficients.iter().chain([&*denominator]));
            coefficients.iter_mut().chain([denominator]).for_each(|c| *c /= &gcd);
        }
        self.vanishing.insert(0, Int::ZERO);
        (1..self.vanishing.len()).for_each(|i| self.vanishing[i - 1] = &self.vanishing[i - 1] - x * &self.vanishing[i]);
        above.is_zero()
    }
}

/// `2n^2 - n + 3`.
fn expanded(coefficients: &[Int]) -> String {
    let mut text = String::new();
    for (power, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(c.is_negative())];
        text += &if c.abs() == 1 && power > 0 { String::new() } else { c.abs().to_string() };
        text += &match power {
            0 => String::new(),
            1 => "n".into(),
            2..10 => format!("n^{power}"),
            _ => format!("n^{{{power}}}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The quotient by qn + p, if that is a factor.
fn divided(coefficients: &[Int], p: i64, q: i64) -> Option<Vec<Int>> {
    let (mut quotient, mut carry) = (Vec::new(), Int::ZERO);
    for c in coefficients[1..].iter().rev() {
        carry = (c - carry * p).div_exact(&q.into())?;
        quotient.insert(0, carry.clone());
    }
    (coefficients[0] == carry * p).then_some(quotient)
}

impl Polynomial {
    pub(crate) fn constant(value: Int) -> Self {
        Polynomial(if value.is_zero() { Vec::new() } else { vec![value] }, Int::ONE)
    }

    pub(crate) fn into_numerator(self) -> Vec<Int> {
        self.0
    }

    pub(crate) fn at(&self, n: &Int) -> Fraction {
        fraction(value(&self.0, n), self.1.clone())
    }

    pub(crate) fn coefficients(&self) -> Vec<Fraction> {
        let padded = self.0.iter().cloned().chain(self.0.is_empty().then_some(Int::ZERO));
        padded.map(|c| fraction(c, self.1.clone())).collect()
    }

    /// Its numerator, expanded or with its small linear factors taken out, whichever is shorter; whether that is a
    /// sum; and its denominator.
    pub(crate) fn written(&self) -> (String, bool, &Int) {
        let (plain, is_sum) = (expanded(&self.0), self.0.iter().filter(|c| !c.is_zero()).count() > 1);
        let Some(top) = self.0.last().filter(|_| is_sum) else { return (plain, false, &self.1) };
        let content = Int::gcd_of(&self.0) * if top.is_negative() { -1 } else { 1 };
        let (mut rest, mut factors): (Vec<Int>, Vec<String>) =
            (self.0.iter().map(|c| c / &content).collect(), Vec::new());
        for (p, q) in (1..=12).flat_map(|q| (0..=60).flat_map(move |p| [(-p, q), (p, q)])) {
            let mut power = 0;
            while let Some(quotient) = (rest.len() > 1).then(|| divided(&rest, p, q)).flatten() {
                (rest, power) = (quotient, power + 1);
            }
            let factor = if p == 0 { "n".into() } else { format!("({})", expanded(&[p.into(), q.into()])) };
            factors.extend((power > 0).then(|| if power > 1 { format!("{factor}^{power}") } else { factor }));
        }
        factors.extend((rest.len() > 1).then(|| format!("({})", expanded(&rest))));
        let product = format!(
            "{}{}",
            match content.to_i64() {
                Some(1) => String::new(),
                Some(-1) => "-".into(),
                _ => content.to_string(),
            },
            factors.concat()
        );
        let brackets = if self.1 == 1 { 0 } else { 2 };
        if product.len() < plain.len() + brackets { (product, false, &self.1) } else { (plain, true, &self.1) }
    }
}
