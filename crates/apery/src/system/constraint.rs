//! One linear constraint on integers, and how it is written.

use std::fmt::Write;

use crate::Int;
use crate::polytope::Interval;

/// How the two sides of a constraint compare.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// =
    Equal,
    /// ≤
    AtMost,
    /// ≥
    AtLeast,
    /// <
    Below,
    /// \>
    Above,
    /// Equal modulo this positive number.
    Congruent(Int),
}

impl Relation {
    /// The same with its sides exchanged.
    pub(crate) fn reversed(self) -> Self {
        match self {
            Relation::AtMost => Relation::AtLeast,
            Relation::AtLeast => Relation::AtMost,
            Relation::Below => Relation::Above,
            Relation::Above => Relation::Below,
            symmetric => symmetric,
        }
    }
}

/// Each unknown, by its place, with a nonzero coefficient; ascending.
pub(crate) type Terms = Vec<(usize, Int)>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Constraint {
    pub(crate) terms: Terms,
    pub(crate) relation: Relation,
    pub(crate) right: Int,
}

pub(crate) fn terms_of(form: impl IntoIterator<Item = Int>) -> Terms {
    form.into_iter().enumerate().filter(|(_, a)| !a.is_zero()).collect()
}

pub(crate) fn dense(terms: &Terms, width: usize) -> Vec<Int> {
    let mut form = vec![Int::ZERO; width];
    terms.iter().for_each(|(unknown, a)| form[*unknown] = a.clone());
    form
}

/// A sum such as `6x - y + 2*e1`, which reads back as itself.
pub(super) fn written(terms: &Terms, names: &[String]) -> String {
    let mut text = String::new();
    for (unknown, a) in terms {
        let name = &names[*unknown];
        text += match (text.is_empty(), a.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if a.abs() != 1 {
            // 2e1 would be 20.
            let is_apart = name.starts_with(['e', 'E']) && name.len() > 1;
            let is_word = name.chars().filter(|c| c.is_alphabetic()).count() > 1;
            write!(text, "{}{}", a.abs(), if is_apart || is_word { "*" } else { "" }).expect("a string takes all");
        }
        text += name;
    }
    if text.is_empty() { "0".into() } else { text }
}

impl Constraint {
    /// The values that it allows its left side; for a congruence, those of that side less a multiple of the modulus.
    pub(crate) fn interval(&self) -> Interval {
        let right = self.right.clone();
        match self.relation {
            Relation::Equal | Relation::Congruent(_) => Interval::only(right),
            Relation::AtMost => Interval::at_most(right),
            Relation::AtLeast => Interval::at_least(right),
            Relation::Below => Interval::at_most(right - 1),
            Relation::Above => Interval::at_least(right + 1),
        }
    }

    pub(super) fn written(&self, names: &[String]) -> String {
        let (left, right) = (written(&self.terms, names), &self.right);
        match &self.relation {
            Relation::Equal => format!("{left} = {right}"),
            Relation::AtMost => format!("{left} <= {right}"),
            Relation::AtLeast => format!("{left} >= {right}"),
            Relation::Below => format!("{left} < {right}"),
            Relation::Above => format!("{left} > {right}"),
            Relation::Congruent(modulus) => format!("{left} = {right} mod {modulus}"),
        }
    }
}
