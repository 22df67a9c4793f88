//! A ring of monomials, such as `QQ[t^3, t^5]` or `k[[s^2, s*t, t^2]]`, which stands for their exponents.

use std::ops::Range;

use super::grammar::{Item, Parser, Term};
use super::lexer::{Bracket, Kind};
use crate::base::bytes::Bytes;
use crate::base::place::error_at;
use crate::base::sorting;
use crate::{ErrorKind, Int, Result};

const COEFFICIENTS: [&str; 17] =
    ["QQ", "ZZ", "RR", "CC", "GF", "kk", "k", "K", "Q", "R", "C", "F", "ℚ", "ℝ", "ℂ", "\\Bbbk", "\\mathbb"];

/// Its letters, and its index if it has one.
type Variable<'a> = (&'a str, Option<Int>);
type Monomial<'a> = (Vec<(Variable<'a>, Int)>, Range<usize>);

impl<'a> Parser<'a> {
    /// Takes the coefficients and the opening brackets of a ring, and tells how many those are.
    fn open_ring(&mut self) -> Result<usize> {
        /// `ZZ/101`, `GF(9)` and `\mathbb{C}` have no more tokens after their first.
        const LONGEST_NAME: usize = 3;
        if !COEFFICIENTS.contains(&&self.text[self.token.span.clone()]) {
            return Ok(0);
        }
        let mut ahead = self.lexer;
        let mut kinds = std::iter::from_fn(|| ahead.next().ok().map(|token| token.kind));
        let square = Kind::Open(Bracket::Square);
        let Some(name) = kinds.by_ref().take(LONGEST_NAME + 1).position(|kind| kind == square) else { return Ok(0) };
        let brackets = match [kinds.next(), kinds.next()] {
            [Some(Kind::Word), _] => 1,
            [Some(second), Some(Kind::Word)] if second == square => 2,
            _ => return Ok(0),
        };
        for _ in 0..1 + name + brackets {
            self.advance()?;
        }
        Ok(brackets)
    }

    /// The exponents of the monomials, with the variables in alphabetical order, if a ring is next.
    pub(super) fn monomial_ring(&mut self) -> Result<Option<Vec<Item>>> {
        let brackets = self.open_ring()?;
        if brackets == 0 {
            return Ok(None);
        }
        let mut monomials = vec![self.monomial()?];
        while self.take(&Kind::Comma)? {
            monomials.push(self.monomial()?);
        }
        for _ in 0..brackets {
            if !self.take(&Kind::Close(Bracket::Square))? {
                return Err(self.unexpected("a comma or `]` after a monomial"));
            }
        }
        while self.take(&Kind::Period)? || self.take(&Kind::Semicolon)? {}
        if self.token.kind != Kind::End {
            return Err(self.unexpected("the end after a ring"));
        }
        let variables =
            sorting::distinct(monomials.iter().flat_map(|(powers, _)| powers).map(|(variable, _)| variable));
        let _memory =
            self.context.budget.reserve(Bytes::of::<Item>() * monomials.len() * variables.len(), "the ring")?;
        let mut items = Vec::new();
        for (powers, span) in &monomials {
            if variables.len() > 1
                && powers.iter().any(|((letters, _), _)| letters.chars().count() > 1 && !letters.starts_with('\\'))
            {
                let message =
                    "this is ambiguous: several letters may be one variable or a product; write `*` between them";
                return Err(error_at(ErrorKind::Input, self.text, span.clone(), message));
            }
            let item = |term| Item { term, span: span.clone() };
            let exponent = |variable: &&Variable| {
                item(Term::Number(powers.iter().filter(|(own, _)| own == *variable).map(|(_, e)| e).sum()))
            };
            let mut exponents: Vec<Item> = variables.iter().map(exponent).collect();
            items.push(if variables.len() == 1 { exponents.remove(0) } else { item(Term::List(exponents)) });
        }
        let span = 0..self.text.len();
        Ok(Some(vec![Item { term: Term::List(items), span }]))
    }

    fn monomial(&mut self) -> Result<Monomial<'a>> {
        let start = self.token.span.start;
        let mut powers = Vec::new();
        loop {
            if self.token.kind != Kind::Word {
                return Err(self.unexpected("a variable"));
            }
            let variable = self.variable()?;
            let exponent = match self.token.kind.clone() {
                Kind::Exponent(exponent) => self.advance().map(|_| exponent)?,
                Kind::Caret => self.advance().and_then(|_| self.script(Self::signed))?,
                _ => Int::ONE,
            };
            powers.push((variable, exponent));
            if !self.take(&Kind::Times)? && self.token.kind != Kind::Word {
                return Ok((powers, start..self.token.span.start));
            }
        }
    }

    fn variable(&mut self) -> Result<Variable<'a>> {
        let text = self.text;
        let span = self.advance()?.span;
        let word = &text[span.clone()];
        // To the lexer, a plain or lowered digit is part of the word.
        let letters = word.trim_end_matches(char::is_numeric);
        if letters.len() < word.len() {
            self.lexer = self.lexer.at(span.start + letters.len());
            self.token = self.lexer.next()?;
        }
        let index = match self.token.kind.clone() {
            Kind::Number(index) | Kind::Subscript(index) if !self.token.spaced => Some(self.advance().map(|_| index)?),
            Kind::Underscore => Some(self.advance().and_then(|_| self.script(Self::atom))?),
            _ => None,
        };
        Ok((letters, index))
    }
}
