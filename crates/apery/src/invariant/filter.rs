//! Conditions on fields.

use std::cmp::Ordering;

use super::number::{Number, Operator};
use super::{Field, Value};
use crate::{Elements, Error, Int, Result, Semigroup};

/// A condition on the fields of a semigroup.
///
/// It is made of fields, integers, `+ - * / % ^` in exact fractions, comparisons, `and`, `or`, `not`, and `len`,
/// `min` or `max` of a list. Only the fields that decide it are computed.
///
/// ```
/// let filter: apery::Filter = "type = 2 and not symmetric and elasticity > 7/2".parse()?;
/// assert!(filter.matches(&"3 7 11".parse()?)?);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Filter {
    pub(super) root: Expression,
    pub(super) operands: Vec<Operand>,
}

/// A field, or a summary of a field that is a list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand {
    pub(crate) field: Field,
    pub(super) summary: Option<Summary>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Summary {
    Length,
    Least,
    Greatest,
}

#[derive(Clone, Debug)]
pub(super) enum Expression {
    Constant(Number),
    Operand(usize),
    Arithmetic(Box<Expression>, Vec<(Operator, Expression)>),
    /// A chain such as a < b ≤ c, each link with the outcomes that satisfy it.
    Comparison(Box<Expression>, Vec<(&'static [Ordering], Expression)>),
    Not(Box<Expression>),
    All(Vec<Expression>),
    Any(Vec<Expression>),
}

impl Filter {
    /// Whether `semigroup` meets the condition.
    #[doc = example!(either "3 5", "symmetric and genus = 4".parse::<Filter>()?.matches(&s)?)]
    ///
    /// # Errors
    /// If a field cannot be computed, or the arithmetic is undefined.
    pub fn matches(&self, semigroup: &Semigroup) -> Result<bool> {
        self.evaluate(&mut |place| self.operands[place].of(semigroup))
    }

    pub(crate) fn operands(&self) -> &[Operand] {
        &self.operands
    }

    /// Whether the condition holds, given the value of the operand at each place.
    #[inline]
    pub(crate) fn evaluate(&self, operand: &mut impl FnMut(usize) -> Result<Number>) -> Result<bool> {
        self.root.holds(operand)
    }
}

impl Operand {
    pub(crate) fn of(self, semigroup: &Semigroup) -> Result<Number> {
        let integer = match (semigroup.field(self.field)?, self.summary) {
            (Value::Bool(truth), _) => return Ok(Number::Word(truth.into())),
            (Value::Ratio(numerator, denominator), _) => return Number::ratio(numerator, denominator),
            (Value::Integer(integer), _) => Some(integer),
            (Value::List(Elements::Numbers(list)), Some(Summary::Least)) => Some(list.iter().min().unwrap_or_default()),
            (Value::List(Elements::Numbers(list)), Some(Summary::Greatest)) => {
                Some(list.iter().max().unwrap_or_default())
            }
            (Value::List(list), summary) => matches!(summary, Some(Summary::Length)).then(|| list.len().into()),
        };
        Number::ratio(
            integer.ok_or_else(|| {
                Error::input(format!("`{}` holds vectors, which have no min or max", self.field.name()))
            })?,
            Int::ONE,
        )
    }
}

impl Expression {
    fn holds(&self, operand: &mut impl FnMut(usize) -> Result<Number>) -> Result<bool> {
        match self {
            Expression::Not(inner) => Ok(!inner.holds(operand)?),
            Expression::All(parts) | Expression::Any(parts) => {
                let deciding = matches!(self, Expression::Any(_));
                for part in parts {
                    if part.holds(operand)? == deciding {
                        return Ok(deciding);
                    }
                }
                Ok(!deciding)
            }
            Expression::Comparison(first, links) => {
                let mut left = first.value(operand)?;
                for (outcomes, next) in links {
                    let right = next.value(operand)?;
                    if !outcomes.contains(&left.compare(&right)) {
                        return Ok(false);
                    }
                    left = right;
                }
                Ok(true)
            }
            _ => Ok(!matches!(self.value(operand)?, Number::Word(0))),
        }
    }

    #[inline(always)]
    fn value(&self, operand: &mut impl FnMut(usize) -> Result<Number>) -> Result<Number> {
        match self {
            Expression::Constant(number) => Ok(number.clone()),
            Expression::Operand(place) => operand(*place),
            _ => self.compound_value(operand),
        }
    }

    fn compound_value(&self, operand: &mut impl FnMut(usize) -> Result<Number>) -> Result<Number> {
        let Expression::Arithmetic(first, steps) = self else { return Ok(Number::Word(self.holds(operand)?.into())) };
        steps
            .iter()
            .try_fold(first.value(operand)?, |left, (operator, right)| left.apply(*operator, &right.value(operand)?))
    }
}
