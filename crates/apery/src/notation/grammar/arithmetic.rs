//! Sums, products and powers of whole numbers.

use std::ops::Range;

use super::{Item, Parser, Term};
use crate::base::limits::{MAX_DIGITS, MAX_NESTING};
use crate::base::place::{error_at, placed};
use crate::notation::functions::Function;
use crate::notation::lexer::{Bracket, Kind, too_many_digits};
use crate::notation::words::gives_a_semigroup;
use crate::{ErrorKind, Int, Result};

impl Parser<'_> {
    fn number(&self, item: Item) -> Result<Int> {
        match item.term {
            Term::Number(number) => Ok(number),
            Term::Ratio(..) => Err(self.error(item.span, "this division is not exact")),
            _ => Err(self.error(item.span, "expected a number here")),
        }
    }

    /// The result of an operator that began at `start`.
    fn computed(&self, start: usize, value: Int) -> Result<Item> {
        let span = start..self.previous_end;
        self.check_size(value.log2(), span.clone())?;
        Ok(Item { term: Term::Number(value), span })
    }

    fn check_size(&self, bits: f64, span: Range<usize>) -> Result<()> {
        if bits * std::f64::consts::LOG10_2 > MAX_DIGITS as f64 {
            Err(too_many_digits(self.text, span))
        } else {
            self.context.budget.check()
        }
    }

    pub(super) fn sum(&mut self) -> Result<Item> {
        let mut left = self.product()?;
        while matches!(self.token.kind, Kind::Plus | Kind::Minus) && self.is_operator()? {
            let start = left.span.start;
            let sign = self.advance()?;
            let right = self.summand()?;
            if sign.kind == Kind::Plus && self.is_semigroup(&right) {
                left = Item { span: start..self.previous_end, term: Term::Call(sign.span, vec![left, right]) };
                break;
            }
            let (a, b) = (self.number(left)?, self.number(right)?);
            left = self.computed(start, if sign.kind == Kind::Plus { a + b } else { a - b })?;
        }
        Ok(left)
    }

    /// After a sign, the letter S may stand for the semigroup, as in `4 + S`.
    fn summand(&mut self) -> Result<Item> {
        if !["S", "s"].contains(&&self.text[self.token.span.clone()]) {
            return self.product();
        }
        let span = self.advance()?.span;
        Ok(Item { term: Term::Call(span.clone(), Vec::new()), span })
    }

    /// Whether an item is certainly a semigroup, and no vector or matrix that an operator would act on by entries.
    fn is_semigroup(&self, item: &Item) -> bool {
        match &item.term {
            Term::List(_) => {
                self.lexer.at(item.span.start).next().is_ok_and(|first| first.kind == Kind::Open(Bracket::Angle))
            }
            Term::Truncated(..) => true,
            Term::Call(name, _) => gives_a_semigroup(&self.text[name.clone()]),
            _ => false,
        }
    }

    /// `S/2`. Several divisors make one, so that a long chain nests no deeper.
    fn quotient(&mut self, semigroup: Item) -> Result<Item> {
        let start = semigroup.span.start;
        let operator = self.token.span.clone();
        let mut divisor = Int::ONE;
        while self.take(&Kind::Slash)? {
            let next = self.power()?;
            divisor *= self.number(next)?;
        }
        let divisor = self.computed(operator.end, divisor)?;
        Ok(Item { span: start..self.previous_end, term: Term::Call(operator, vec![semigroup, divisor]) })
    }

    fn product(&mut self) -> Result<Item> {
        let mut left = self.signed()?;
        if self.token.kind == Kind::Slash && self.is_semigroup(&left) {
            return self.quotient(left);
        }
        while matches!(self.token.kind, Kind::Times | Kind::Slash) {
            let (start, operator) = (left.span.start, self.advance()?);
            // Among plain numbers a slash may as well separate them.
            if operator.kind == Kind::Slash && !self.is_in_code && self.context.parameter.is_none() {
                return Err(self.error(operator.span, "unexpected character `/`"));
            }
            let (right, (p, q)) = (
                self.signed()?,
                match left.term {
                    Term::Ratio(p, q) => (p, q),
                    _ => (self.number(left)?, Int::ONE),
                },
            );
            let (p, q) =
                if operator.kind == Kind::Times { (p * self.number(right)?, q) } else { (p, q * self.number(right)?) };
            left = match (!q.is_zero()).then(|| p.div_exact(&q)) {
                None => return Err(self.error(start..self.previous_end, "this divides by zero")),
                Some(Some(whole)) => self.computed(start, whole)?,
                Some(None) => Item { term: Term::Ratio(p, q), span: start..self.previous_end },
            };
        }
        Ok(left)
    }

    pub(in crate::notation) fn signed(&mut self) -> Result<Item> {
        self.depth += 1;
        if self.depth > MAX_NESTING + 1 {
            return Err(error_at(
                ErrorKind::Limit,
                self.text,
                self.token.span.clone(),
                "this is nested deeper than the limit of 64",
            ));
        }
        let item = if matches!(self.token.kind, Kind::Plus | Kind::Minus) {
            let (sign, operand) = (self.advance()?, self.signed()?);
            self.computed(sign.span.start, self.number(operand)? * if sign.kind == Kind::Plus { 1 } else { -1 })
        } else {
            self.power()
        };
        self.depth -= 1;
        item
    }

    /// The value of `function`, whose call began at `start`.
    pub(super) fn applied(&self, function: Function, arguments: Vec<Item>, start: usize) -> Result<Item> {
        let arguments = arguments.into_iter().map(|item| self.number(item)).collect::<Result<Vec<_>>>()?;
        match function.at(&arguments, self.context.budget) {
            Ok(value) => self.computed(start, value),
            Err(error) => Err(placed(error, self.text, start..self.previous_end)),
        }
    }

    fn factorial(&mut self) -> Result<Item> {
        let operand = self.atom()?;
        if !self.take(&Kind::Factorial)? {
            return Ok(operand);
        }
        let start = operand.span.start;
        if self.token.kind == Kind::Factorial {
            let message = "`!!` is ambiguous: it may be the double factorial; for two factorials, write (n!)!";
            return Err(self.error(start..self.token.span.end, message));
        }
        self.applied(Function::Factorial, vec![operand], start)
    }

    fn power(&mut self) -> Result<Item> {
        let base = self.factorial()?;
        let exponent = match self.token.kind.clone() {
            Kind::Exponent(exponent) => self.advance().map(|_| exponent)?,
            Kind::Caret => {
                let mark = self.advance()?.span;
                if &self.text[mark.clone()] == "^" && (self.text.starts_with(">>>") || self.text.starts_with("np.")) {
                    self.context.note("took `^` as a power, which Python writes as `**`");
                }
                if self.lexer.is_macaulay2() && self.peek()?.kind == Kind::Caret {
                    return Err(self.error(
                        mark,
                        "these powers are ambiguous: Macaulay2 groups them to the left; add parentheses",
                    ));
                }
                self.script(Self::signed)?
            }
            _ => return Ok(base),
        };
        let (span, base) = (base.span.start..self.previous_end, self.number(base)?);
        if exponent.is_negative() {
            return Err(self.error(span, "a negative exponent gives no whole number"));
        }
        let exponent =
            if base.bits() <= 1 && exponent > 2 { exponent % 2 + 2 } else { exponent }.to_usize().unwrap_or(usize::MAX);
        self.check_size(base.log2().max(0.0) * exponent as f64, span.clone())?;
        self.computed(span.start, base.pow(exponent))
    }

    /// An exponent or a subscript, which LaTeX puts in braces.
    pub(in crate::notation) fn script(&mut self, parse: fn(&mut Self) -> Result<Item>) -> Result<Int> {
        match parse(self)? {
            Item { term: Term::List(mut items), .. } if items.len() == 1 => self.number(items.swap_remove(0)),
            item => self.number(item),
        }
    }
}
