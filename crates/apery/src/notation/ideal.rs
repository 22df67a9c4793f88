//! Expressions in ideals. The operators bind as in Python: `*`, then `+` and `-`, then `&`, then `|`.

use std::ops::Range;

use crate::base::limits::MAX_NESTING;
use crate::base::place::error_at;
use crate::{Element, Elements, Error, ErrorKind, Ideal, Int, NumericalSemigroup, Result};

const LEVELS: [&[char]; 4] = [&['|'], &['&'], &['+', '-'], &['*']];

enum Value {
    Number(Int),
    Ideal(Ideal),
}

struct Parser<'a> {
    semigroup: &'a NumericalSemigroup,
    text: &'a str,
    position: usize,
    depth: usize,
}

impl Ideal {
    /// The ideal of `semigroup` that an expression stands for. It is made of `S`, `M`, `K`, generators in square
    /// brackets, `+`, `-`, `&`, `|`, shifts such as `I + 5`, multiples such as `3*I`, `blowup(I)` and `ratliff_rush(I)`.
    #[doc = example!(numerical [3, 7, 8], Ideal::parse(&s, "K + (S - K)")?.generators() => [6, 7, 8])]
    ///
    /// # Errors
    /// If the text is malformed, with the place.
    pub fn parse(semigroup: &NumericalSemigroup, text: &str) -> Result<Ideal> {
        let mut parser = Parser { semigroup, text, position: 0, depth: 0 };
        let value = parser.level(0)?;
        match parser.rest().is_empty() {
            true => parser.ideal(value, 0..text.len()),
            false => Err(parser.unexpected("an operator or the end")),
        }
    }
}

impl<'a> Parser<'a> {
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.position..].trim_start();
        self.position = self.text.len() - rest.len();
        rest
    }

    fn take(&mut self, symbols: &[char]) -> Option<char> {
        self.rest().chars().next().filter(|c| symbols.contains(c)).inspect(|_| self.position += 1)
    }

    fn unexpected(&mut self, expected: &str) -> Error {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        error_at(ErrorKind::Input, self.text, self.position..self.position + length, &format!("expected {expected}"))
    }

    fn ideal(&self, value: Value, span: Range<usize>) -> Result<Ideal> {
        match value {
            Value::Ideal(ideal) => Ok(ideal),
            Value::Number(n) => Err(error_at(
                ErrorKind::Input,
                self.text,
                span,
                &format!("expected an ideal, got a number; [{}] is the ideal that it generates", n.brief()),
            )),
        }
    }

    fn level(&mut self, level: usize) -> Result<Value> {
        let Some(symbols) = LEVELS.get(level) else { return self.atom() };
        let (start, mut left) = (self.position, self.level(level + 1)?);
        while let Some(symbol) = self.take(symbols) {
            let (right, span, s) = (self.level(level + 1)?, start..self.position, self.semigroup);
            left = match (left, symbol, right) {
                (Value::Number(a), '+', Value::Number(b)) => Value::Number(a + b),
                (Value::Number(a), '-', Value::Number(b)) => Value::Number(a - b),
                (Value::Number(a), '*', Value::Number(b)) => Value::Number(a * b),
                (Value::Number(n), '+', Value::Ideal(i)) | (Value::Ideal(i), '+', Value::Number(n)) => {
                    Value::Ideal(i.sum(&s.ideal([n])?)?)
                }
                (Value::Ideal(i), '-', Value::Number(n)) => Value::Ideal(i.sum(&s.ideal([-n])?)?),
                (Value::Number(n), '*', Value::Ideal(i)) | (Value::Ideal(i), '*', Value::Number(n)) => {
                    Value::Ideal(i.multiple(n)?)
                }
                (_, '*', _) => {
                    return Err(error_at(
                        ErrorKind::Input,
                        self.text,
                        span,
                        "ideals are written additively: use I + J",
                    ));
                }
                (left, _, right) => {
                    let (i, j) = (self.ideal(left, span.clone())?, self.ideal(right, span)?);
                    Value::Ideal(match symbol {
                        '+' => &i + &j,
                        '-' => &i - &j,
                        '&' => &i & &j,
                        _ => &i | &j,
                    }?)
                }
            };
        }
        Ok(left)
    }

    fn parenthesized(&mut self) -> Result<Value> {
        self.take(&['(']).ok_or_else(|| self.unexpected("`(`"))?;
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Error::limit("this is nested deeper than the limit of 64"));
        }
        let value = self.level(0)?;
        self.depth -= 1;
        self.take(&[')']).map(|_| value).ok_or_else(|| self.unexpected("`)`"))
    }

    fn atom(&mut self) -> Result<Value> {
        let (rest, start, s) = (self.rest(), self.position, self.semigroup);
        let sign = usize::from(rest.starts_with('-'));
        let length = match rest.chars().next() {
            Some('(') => return self.parenthesized(),
            Some('[') => rest.find(']').map_or(rest.len(), |end| end + 1),
            _ => rest[sign..]
                .find(|c: char| !c.is_alphanumeric() && !"_^".contains(c))
                .map_or(rest.len(), |end| end + sign),
        };
        self.position += length;
        Ok(Value::Ideal(match &rest[..length] {
            "S" => s.ideal([0])?,
            "M" => s.maximal_ideal()?,
            "K" => s.canonical_ideal()?,
            name @ ("blowup" | "ratliff_rush") => {
                let inner = self.parenthesized().and_then(|value| self.ideal(value, start..self.position))?;
                if name == "blowup" { inner.blowup()? } else { inner.ratliff_rush()? }
            }
            list if list.starts_with('[') => match list.parse()? {
                Elements::Numbers(generators) => s.ideal(generators.iter())?,
                Elements::Vectors(_) => return Err(Error::input("expected numbers as the generators of an ideal")),
            },
            word if word[sign..].starts_with(|c: char| c.is_ascii_digit()) => {
                return Ok(Value::Number(word.parse::<Element>()?.coordinates()[0].clone()));
            }
            _ => {
                self.position = start;
                return Err(
                    self.unexpected("S, M, K, generators such as [3, 7], a number, blowup(…) or ratliff_rush(…)")
                );
            }
        }))
    }
}
