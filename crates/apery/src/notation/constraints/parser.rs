//! Linear expressions, from their tokens.

use std::f64::consts::LOG2_10;
use std::ops::Range;

use super::super::context::Context;
use super::lexer::{Kind, Token};
use super::names::{Names, is_plain};
use super::sum::Sum;
use crate::base::limits::{MAX_DIGITS, MAX_NESTING};
use crate::base::place::{error_at, quoted};
use crate::{Error, ErrorKind, Int, Result};

const NOT_LINEAR: &str = "this is a product of unknowns, and the constraints must be linear";

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    /// The last is [`Kind::End`].
    tokens: &'a [Token],
    at: usize,
    depth: usize,
    pub(super) names: &'a Names,
    pub(super) context: &'a Context<'a>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, tokens: &'a [Token], names: &'a Names, context: &'a Context<'a>) -> Self {
        Parser { text, tokens, at: 0, depth: 0, names, context }
    }

    /// The tokens from the next on.
    pub(super) fn ahead(&self) -> &'a [Token] {
        &self.tokens[self.at..]
    }

    pub(super) fn peek(&self) -> &'a Kind {
        &self.tokens[self.at].kind
    }

    pub(super) fn advance(&mut self) {
        self.at = (self.at + 1).min(self.tokens.len() - 1);
    }

    pub(super) fn accept(&mut self, kind: &Kind) -> bool {
        let is_next = self.peek() == kind;
        if is_next {
            self.advance();
        }
        is_next
    }

    /// Where the next token starts.
    pub(super) fn start(&self) -> usize {
        self.tokens[self.at].span.start
    }

    /// From `start` to the end of the last token that was taken.
    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.at.checked_sub(1).map_or(start, |last| self.tokens[last].span.end.max(start))
    }

    pub(super) fn error(&self, span: Range<usize>, message: &str) -> Error {
        error_at(ErrorKind::Input, self.text, span, message)
    }

    /// That the next token is not `what`.
    pub(super) fn expected(&self, what: &str) -> Error {
        let Token { kind, span } = &self.tokens[self.at];
        let found = match kind {
            Kind::End => "the end".into(),
            Kind::LineEnd => "the end of the line".into(),
            _ => quoted(&self.text[span.clone()]),
        };
        self.error(span.clone(), &format!("expected {what}, got {found}"))
    }

    pub(super) fn expect(&mut self, kind: &Kind, what: &str) -> Result<()> {
        if self.accept(kind) { Ok(()) } else { Err(self.expected(what)) }
    }

    pub(super) fn sum(&mut self) -> Result<Sum> {
        let mut sum = self.product()?;
        loop {
            let sign = match self.peek() {
                Kind::Plus => 1,
                Kind::Minus => -1,
                _ => return Ok(sum),
            };
            let start = self.start();
            self.advance();
            sum = sum.plus(sign, &self.product()?);
            self.check_size(sum.denominator.bits() as f64, start)?;
        }
    }

    /// A product that is a whole number.
    pub(super) fn integer(&mut self, what: &str) -> Result<Int> {
        let start = self.start();
        let value = self.product()?;
        self.whole(&value, start, what)
    }

    /// `value`, which was read from `start` on, as a whole number.
    pub(super) fn whole(&self, value: &Sum, start: usize, what: &str) -> Result<Int> {
        value
            .as_integer()
            .cloned()
            .ok_or_else(|| self.error(self.since(start), &format!("{what} must be a whole number")))
    }

    /// Whether `(mod` comes next.
    pub(super) fn opens_a_modulus(&self) -> bool {
        matches!(self.ahead(), [Token { kind: Kind::Open(_), .. }, Token { kind: Kind::Modulo, .. }, ..])
    }

    pub(super) fn product(&mut self) -> Result<Sum> {
        self.context.budget.check()?;
        let start = self.start();
        let mut product = self.signed()?;
        loop {
            let divides = self.accept(&Kind::Slash);
            let is_implied = matches!(self.peek(), Kind::Word(_) | Kind::Open(_)) && !self.opens_a_modulus();
            if !(divides || self.accept(&Kind::Times) || is_implied) {
                return Ok(product);
            }
            let own_start = self.start();
            let factor = self.signed()?;
            self.check_size((product.bits() + factor.bits()) as f64, start)?;
            product = if divides {
                self.quotient(product, &factor, own_start)?
            } else if factor.is_number() {
                product.times(&factor.constant, &factor.denominator)
            } else if product.is_number() {
                factor.times(&product.constant, &product.denominator)
            } else {
                return Err(self.error(self.since(start), NOT_LINEAR));
            };
        }
    }

    /// `start` is that of the divisor.
    fn quotient(&self, dividend: Sum, divisor: &Sum, start: usize) -> Result<Sum> {
        if !divisor.is_number() {
            return Err(self.error(self.since(start), "this divides by an unknown, and the constraints must be linear"));
        }
        if divisor.constant.is_zero() {
            return Err(self.error(self.since(start), "this divides by 0"));
        }
        Ok(dividend.times(&divisor.denominator, &divisor.constant))
    }

    fn signed(&mut self) -> Result<Sum> {
        if self.depth == MAX_NESTING {
            let span = self.ahead()[0].span.clone();
            return Err(error_at(ErrorKind::Limit, self.text, span, "this is nested over the limit of 64 deep"));
        }
        let mut sign = 1;
        while matches!(self.peek(), Kind::Plus | Kind::Minus) {
            sign *= if *self.peek() == Kind::Minus { -1 } else { 1 };
            self.advance();
        }
        self.depth += 1;
        let power = self.power()?;
        self.depth -= 1;
        Ok(power.times(&sign.into(), &Int::ONE))
    }

    fn power(&mut self) -> Result<Sum> {
        let start = self.start();
        let base = self.primary()?;
        let exponent = match self.peek() {
            Kind::Exponent(exponent) => {
                self.advance();
                Sum::number(exponent.clone(), Int::ONE)
            }
            Kind::Caret => {
                self.advance();
                self.signed()?
            }
            _ => return Ok(base),
        };
        if !base.is_number() {
            return Err(
                self.error(self.since(start), "this is a power of an unknown, and the constraints must be linear")
            );
        }
        let Some(exponent) = exponent.as_integer() else {
            return Err(self.error(self.since(start), "an exponent must be a whole number, with no unknown"));
        };
        let size = exponent.abs().to_usize().unwrap_or(usize::MAX);
        self.check_size(base.constant.log2().max(base.denominator.log2()).max(0.1) * size as f64, start)?;
        let power = Sum::number(base.constant.pow(size), base.denominator.pow(size));
        if exponent.is_negative() { self.quotient(Sum::number(Int::ONE, Int::ONE), &power, start) } else { Ok(power) }
    }

    fn check_size(&self, bits: f64, start: usize) -> Result<()> {
        if bits <= MAX_DIGITS as f64 * LOG2_10 + 64.0 {
            return Ok(());
        }
        Err(error_at(ErrorKind::Limit, self.text, self.since(start), "this number is over the limit of 10^6 digits"))
    }

    fn primary(&mut self) -> Result<Sum> {
        match self.peek() {
            Kind::Number(numerator, denominator) => {
                self.advance();
                Ok(Sum::number(numerator.clone(), denominator.clone()))
            }
            Kind::Word(_) => self.unknown().map(Sum::unknown),
            Kind::Open(_) => self.bracketed(),
            Kind::Fraction => {
                self.advance();
                let dividend = self.bracketed()?;
                let start = self.start();
                let divisor = self.bracketed()?;
                self.quotient(dividend, &divisor, start)
            }
            _ => Err(self.expected("a number or an unknown")),
        }
    }

    fn bracketed(&mut self) -> Result<Sum> {
        // Square brackets may be a list, an index or a floor.
        let &Kind::Open(closing @ (')' | '}')) = self.peek() else { return Err(self.expected("round brackets")) };
        self.advance();
        let sum = self.sum()?;
        self.expect(&Kind::Close(closing), &format!("`{closing}`"))?;
        Ok(sum)
    }

    /// The place of the unknown that comes next.
    pub(super) fn unknown(&mut self) -> Result<usize> {
        let Token { kind: Kind::Word(word), span } = &self.ahead()[0] else { return Err(self.expected("an unknown")) };
        if let Some(place) = self.names.place(word) {
            self.advance();
            return Ok(place);
        }
        let shown = quoted(&self.text[span.clone()]);
        let message = if is_plain(word) {
            format!("{shown} is no unknown of the system")
        } else {
            format!(
                "{shown} is neither an unknown nor a keyword, and a product of unknowns is not linear. An unknown is one \
                 letter with any index, or a word that is declared, as in `apples, pears in N`"
            )
        };
        Err(self.error(span.clone(), &message))
    }
}
