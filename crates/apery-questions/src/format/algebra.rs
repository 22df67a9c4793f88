//! Monomials, binomials and Hilbert series, as programs read them or as LaTeX sets them.

use apery::{Binomial, Element, Int};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    Latex,
}

pub fn ratio(numerator: &Int, denominator: &Int) -> String {
    if *denominator == 1 { numerator.to_string() } else { format!("{numerator}/{denominator}") }
}

/// The positive and the negative part of a vector: the lead and the trail of its binomial.
pub fn sides(vector: &[Int]) -> [Vec<Int>; 2] {
    [1, -1].map(|sign| vector.iter().map(|e| (e * sign).max(Int::ZERO)).collect())
}

/// `y1`, …, `yk`, or `t` alone.
pub fn variables(letter: char, count: usize) -> Vec<String> {
    (1..=count).map(|i| if count == 1 && letter != 'y' { letter.into() } else { format!("{letter}{i}") }).collect()
}

impl Style {
    pub fn monomial(self, names: &[String], exponents: &[Int]) -> String {
        let power = |(name, exponent): (&String, &Int)| match (self, name.split_at(1)) {
            (Style::Plain, _) if *exponent == 1 => name.clone(),
            (Style::Plain, _) if exponent.is_negative() => format!("{name}^({exponent})"),
            (Style::Plain, _) => format!("{name}^{exponent}"),
            (Style::Latex, (letter, index)) => {
                let script =
                    |mark: char, text: &str| if text.is_empty() { String::new() } else { format!("{mark}{{{text}}}") };
                format!(
                    "{letter}{}{}",
                    script('_', index),
                    script('^', &if *exponent == 1 { String::new() } else { exponent.to_string() })
                )
            }
        };
        let powers: Vec<String> =
            names.iter().zip(exponents).filter(|(_, exponent)| !exponent.is_zero()).map(power).collect();
        if powers.is_empty() { "1".into() } else { powers.join(if self == Style::Plain { "*" } else { " " }) }
    }

    pub fn binomial(self, names: &[String], binomial: &Binomial) -> String {
        format!("{} - {}", self.monomial(names, &binomial.lead), self.monomial(names, &binomial.trail))
    }

    /// t^degree, or x^degree, with one variable for each coordinate.
    pub fn power(self, letter: char, degree: &Element) -> String {
        self.monomial(&variables(letter, degree.coordinates().len()), degree.coordinates())
    }

    /// A term of a polynomial in t, with its sign; the first has no plus.
    pub fn term(self, is_first: bool, (degree, coefficient): &(Element, Int)) -> String {
        let sign = match (is_first, coefficient.is_negative()) {
            (true, false) => "",
            (_, true) => "- ",
            (false, false) => "+ ",
        };
        format!("{sign}{}", self.multiple(&coefficient.abs(), self.power('t', degree)))
    }

    /// A positive multiple of a monomial.
    pub fn multiple(self, size: &Int, monomial: String) -> String {
        if *size == 1 {
            monomial
        } else if monomial == "1" {
            size.to_string()
        } else {
            format!("{size}{}{monomial}", if self == Style::Plain { "*" } else { " " })
        }
    }
}
