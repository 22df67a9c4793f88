//! Reading a condition. From loose to tight: `or`, `and`, `not`, comparisons, sums, products, signs, powers.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::str::FromStr;

use super::filter::{Expression, Filter, Operand, Summary};
use super::number::{Number, Operator};
use super::{Field, Shape};
use crate::base::limits::MAX_NESTING;
use crate::base::place::{error_at, placed};
use crate::{Error, ErrorKind, Int, Result};

const COMPARISONS: [(&str, &[Ordering]); 11] = [
    ("<=", &[Less, Equal]),
    ("≤", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("≥", &[Greater, Equal]),
    ("!=", &[Less, Greater]),
    ("<>", &[Less, Greater]),
    ("≠", &[Less, Greater]),
    ("==", &[Equal]),
    ("=", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

/// An expression, and whether it is a truth value or a number.
type Typed = (Expression, Shape);

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    operands: Vec<Operand>,
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl FromStr for Filter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Filter> {
        let mut parser = Parser { text, rest: text.trim_start(), depth: 0, operands: Vec::new() };
        let root = parser.expect(Shape::Bool, Parser::any)?;
        if !parser.rest.is_empty() {
            return Err(
                parser.error_since(parser.rest, "expected `and`, `or`, an operator or the end of the condition")
            );
        }
        Ok(Filter { root, operands: parser.operands })
    }
}

impl<'a> Parser<'a> {
    /// An error at what was read since `start` was left.
    fn error_since(&self, start: &str, message: &str) -> Error {
        error_at(ErrorKind::Input, self.text, self.span_since(start), message)
    }

    fn span_since(&self, start: &str) -> std::ops::Range<usize> {
        let offset = self.text.len() - start.len();
        offset..offset + start[..start.len() - self.rest.len()].trim_end().len()
    }

    fn take(&mut self, token: &str) -> bool {
        let after = self
            .rest
            .strip_prefix(token)
            .filter(|after| !(token.starts_with(is_word_character) && after.starts_with(is_word_character)));
        self.rest = after.map_or(self.rest, str::trim_start);
        after.is_some()
    }

    fn word(&mut self) -> &'a str {
        let (word, after) = self.rest.split_at(self.rest.find(|c| !is_word_character(c)).unwrap_or(self.rest.len()));
        self.rest = after.trim_start();
        word
    }

    fn check(&self, start: &str, (expression, found): Typed, shape: Shape) -> Result<Expression> {
        match shape {
            _ if found == shape => Ok(expression),
            Shape::Bool => {
                Err(self.error_since(start, "expected a condition, got a number; compare it with something"))
            }
            _ => Err(self.error_since(start, "expected a number, got a condition")),
        }
    }

    fn expect(&mut self, shape: Shape, parse: fn(&mut Self) -> Result<Typed>) -> Result<Expression> {
        let (start, parsed) = (self.rest, parse(self)?);
        self.check(start, parsed, shape)
    }

    /// Runs a parser that may call itself.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return Err(Error::limit("the condition is nested deeper than the limit of 64"));
        }
        self.depth += 1;
        parse(self).inspect(|_| self.depth -= 1)
    }

    /// Parts of one shape with operators between them, if there is more than one part.
    fn chain<O: Copy>(
        &mut self,
        operators: &[(&str, O)],
        shape: Option<Shape>,
        part: fn(&mut Self) -> Result<Typed>,
    ) -> Result<(Typed, Vec<(O, Expression)>)> {
        let (start, first) = (self.rest, part(self)?);
        let (shape, mut others) = (shape.unwrap_or(first.1), Vec::new());
        while let Some((_, operator)) = operators.iter().find(|(token, _)| self.take(token)) {
            others.push((*operator, self.expect(shape, part)?));
        }
        Ok((if others.is_empty() { first } else { (self.check(start, first, shape)?, shape) }, others))
    }

    fn junction(
        &mut self,
        word: &str,
        make: fn(Vec<Expression>) -> Expression,
        part: fn(&mut Self) -> Result<Typed>,
    ) -> Result<Typed> {
        let (first, others) = self.chain(&[(word, ())], Some(Shape::Bool), part)?;
        Ok(if others.is_empty() {
            first
        } else {
            (make([first.0].into_iter().chain(others.into_iter().map(|(_, e)| e)).collect()), Shape::Bool)
        })
    }

    fn arithmetic(&mut self, operators: &[(&str, Operator)], part: fn(&mut Self) -> Result<Typed>) -> Result<Typed> {
        let (first, others) = self.chain(operators, Some(Shape::Number), part)?;
        Ok(if others.is_empty() { first } else { (Expression::Arithmetic(first.0.into(), others), Shape::Number) })
    }

    fn any(&mut self) -> Result<Typed> {
        self.junction("or", Expression::Any, |parser| parser.junction("and", Expression::All, Self::negation))
    }

    fn negation(&mut self) -> Result<Typed> {
        if self.take("not") {
            return Ok((
                Expression::Not(self.nested(|parser| parser.expect(Shape::Bool, Self::negation))?.into()),
                Shape::Bool,
            ));
        }
        let (first, links) = self.chain(&COMPARISONS, None, Self::sum)?;
        Ok(if links.is_empty() { first } else { (Expression::Comparison(first.0.into(), links), Shape::Bool) })
    }

    fn sum(&mut self) -> Result<Typed> {
        const PRODUCTS: [(&str, Operator); 4] = [
            ("*", Operator::Multiply),
            ("/", Operator::Divide),
            ("%", Operator::Remainder),
            ("mod", Operator::Remainder),
        ];
        self.arithmetic(&[("+", Operator::Add), ("-", Operator::Subtract)], |parser| {
            parser.arithmetic(&PRODUCTS, Self::signed)
        })
    }

    fn signed(&mut self) -> Result<Typed> {
        if self.take("-") {
            let negated = vec![(Operator::Subtract, self.nested(|parser| parser.expect(Shape::Number, Self::signed))?)];
            return Ok((Expression::Arithmetic(Expression::Constant(Number::Word(0)).into(), negated), Shape::Number));
        }
        // The exponent takes all further powers, so they group to the right.
        let (start, base) = (self.rest, self.atom()?);
        if !(self.take("^") || self.take("**")) {
            return Ok(base);
        }
        let power = vec![(Operator::Power, self.nested(|parser| parser.expect(Shape::Number, Self::signed))?)];
        Ok((Expression::Arithmetic(self.check(start, base, Shape::Number)?.into(), power), Shape::Number))
    }

    fn close(&mut self, start: &str) -> Result<()> {
        if self.take(")") { Ok(()) } else { Err(self.error_since(start, "this `(` is never closed")) }
    }

    fn atom(&mut self) -> Result<Typed> {
        let start = self.rest;
        if self.take("(") {
            let inner = self.nested(Self::any)?;
            return self.close(start).map(|()| inner);
        }
        let mut word = self.word();
        let summary = [("len", Summary::Length), ("min", Summary::Least), ("max", Summary::Greatest)]
            .into_iter()
            .find(|(name, _)| *name == word);
        let summary = summary.filter(|_| self.take("(")).map(|(_, summary)| summary);
        if summary.is_some() {
            word = self.word();
            self.close(start)?;
        }
        match (word, summary) {
            ("", _) => Err(self.error_since(start, "expected a field or a number")),
            ("true" | "false", None) => Ok((Expression::Constant(Number::Word((word == "true").into())), Shape::Bool)),
            (_, None) if word.starts_with(|c: char| c.is_ascii_digit()) => {
                let number = word.parse().map_err(|error| placed(error, self.text, self.span_since(start)))?;
                Ok((Expression::Constant(Number::ratio(number, Int::ONE)?), Shape::Number))
            }
            _ => {
                let field: Field = word.parse().map_err(|error| placed(error, self.text, self.span_since(start)))?;
                if (field.0.shape == Shape::List) != summary.is_some() {
                    return Err(
                        self.error_since(start, "a list, and only a list, must stand inside len(…), min(…) or max(…)")
                    );
                }
                self.operands.push(Operand { field, summary });
                Ok((
                    Expression::Operand(self.operands.len() - 1),
                    if summary.is_some() { Shape::Number } else { field.0.shape },
                ))
            }
        }
    }
}
