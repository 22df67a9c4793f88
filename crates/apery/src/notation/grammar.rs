//! Nested lists of whole-number expressions, from tokens.
//!
//! Commas, semicolons and spaces all separate. So a sign with a space before it and none after starts a new item:
//! `3 -5` is two numbers, and `3 - 5` is one.

use std::ops::Range;

use super::lexer::{Bracket, Kind, Lexer, Token, digit, too_many_digits};
use crate::base::budget::Reservation;
use crate::base::limits::{MAX_DIGITS, MAX_GENERATORS, MAX_NESTING};
use crate::base::place::{error_at, quoted};
use crate::{Budget, Error, ErrorKind, Int, Result};

pub(super) struct Item {
    pub(super) term: Term,
    pub(super) span: Range<usize>,
}

pub(super) enum Term {
    Number(Int),
    List(Vec<Item>),
    /// A function's name, and its arguments.
    Call(Range<usize>, Vec<Item>),
    /// Generators, and the number from which all integers are elements.
    Truncated(Vec<Item>, Int),
    Quoted,
    Arrow,
}

/// What stands between two items.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    /// A comma alone, or one space alone: either may also group the thousands of one number.
    Comma,
    Space,
    /// A separator at the end of a line, which tells nothing about the others.
    Wrapped,
    Semicolon,
    Wide,
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token,
    previous_end: usize,
    depth: usize,
    bytes: usize,
    memory: Reservation,
    budget: &'a Budget,
}

/// The items of a list with nothing around it.
pub(super) fn plain_list(text: &str, budget: &Budget) -> Result<Vec<Item>> {
    Parser::new(text, 0, budget)?.whole()
}

/// The items of a statement: prompts, a name with `=`, and a label such as `gaps:` may come before them.
pub(super) fn statement(text: &str, budget: &Budget) -> Result<Vec<Item>> {
    let prompt = ["gap>", "sage:", ">>>"].into_iter().find(|prompt| text.trim_start().starts_with(prompt));
    let mut parser =
        Parser::new(text, prompt.map_or(0, |prompt| text.len() - text.trim_start().len() + prompt.len()), budget)?;
    parser.skip_names()?;
    let Some(label) = parser.label()? else { return parser.whole() };
    Ok(vec![Item { span: label.clone(), term: Term::Call(label, parser.whole()?) }])
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, start: usize, budget: &'a Budget) -> Result<Self> {
        let mut lexer = Lexer::new(text, start);
        let memory = budget.reserve(0, "the list of generators")?;
        Ok(Parser { text, token: lexer.next()?, lexer, previous_end: start, depth: 0, bytes: 0, memory, budget })
    }

    fn advance(&mut self) -> Result<Token> {
        self.previous_end = self.token.span.end;
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    fn take(&mut self, kind: &Kind) -> Result<bool> {
        if self.token.kind == *kind { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn error(&self, span: Range<usize>, message: &str) -> Error {
        error_at(ErrorKind::Input, self.text, span, message)
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found =
            if self.token.kind == Kind::End { "the end".into() } else { quoted(&self.text[self.token.span.clone()]) };
        self.error(self.token.span.clone(), &format!("expected {expected}, got {found}"))
    }

    /// Skips `S =`, `\Gamma_{1} :=`, `In[1]:=` and the like: a word, a few tokens without a comma, and `=`.
    fn skip_names(&mut self) -> Result<()> {
        while self.token.kind == Kind::Word {
            let mut ahead = self.lexer.clone();
            let in_name = |token: &Token| {
                !matches!(
                    token.kind,
                    Kind::Equals | Kind::Comma | Kind::End | Kind::Open(Bracket::Angle | Bracket::Round)
                )
            };
            match (0..10).map_while(|_| ahead.next().ok()).find(|token| !in_name(token)) {
                Some(Token { kind: Kind::Equals, .. })
                    if !self.text[self.token.span.clone()].eq_ignore_ascii_case("gaps") =>
                {
                    (self.token, self.lexer) = (ahead.next()?, ahead);
                }
                _ => break,
            }
        }
        Ok(())
    }

    /// Takes `gaps:`, `generators` or `N \`, which say what the numbers after them are.
    fn label(&mut self) -> Result<Option<Range<usize>>> {
        let span = self.token.span.clone();
        let rest = &self.text[span.start..];
        if let Some(naturals) = ["\\mathbb{N}", "\\mathbb N", "ℕ", "N"].into_iter().find(|name| rest.starts_with(name))
        {
            let after = rest[naturals.len()..].trim_start_matches(['_', '0', '₀', ' ']);
            let mut lexer =
                Lexer::new(self.text, self.text.len() - after.len() + usize::from(after.starts_with("\\ ")));
            if after.starts_with("\\ ") || lexer.next().is_ok_and(|token| token.kind == Kind::SetMinus) {
                (self.token, self.lexer) = (lexer.next()?, lexer);
                return Ok(Some(span.start..span.start + naturals.len()));
            }
        }
        if !super::words::LABELS.iter().any(|label| self.text[span.clone()].eq_ignore_ascii_case(label)) {
            return Ok(None);
        }
        self.advance()?;
        if matches!(self.token.kind, Kind::Colon | Kind::Equals) {
            self.advance()?;
        }
        Ok(Some(span))
    }

    fn whole(&mut self) -> Result<Vec<Item>> {
        let (items, _) = self.items(None)?;
        while self.take(&Kind::Period)? || self.take(&Kind::Semicolon)? {}
        if self.token.kind == Kind::End { Ok(items) } else { Err(self.unexpected("a number or the end")) }
    }

    /// The items up to a closing bracket or the end, and whether a separator follows the last.
    fn items(&mut self, within: Option<Bracket>) -> Result<(Vec<Item>, bool)> {
        let (mut items, mut gaps, mut separated) = (Vec::new(), Vec::new(), false);
        while !matches!(self.token.kind, Kind::Close(_) | Kind::End | Kind::Period) {
            match self.token.kind {
                Kind::Range | Kind::Dots => self.progression(&mut items, within)?,
                Kind::Semicolon if separated && within.is_none() => break,
                _ => {
                    if let Some(last) = items.last().map(|item: &Item| item.span.end) {
                        if !separated
                            && !self.token.spaced
                            && !matches!(self.token.kind, Kind::Open(_) if self.text[..last].ends_with([')', ']']))
                        {
                            return Err(self.unexpected("a comma, a space or an operator"));
                        }
                        gaps.resize(items.len() - 1, Gap::Wrapped);
                        gaps.push(self.gap(last..self.token.span.start));
                    }
                    let item = self.sum()?;
                    self.push(&mut items, item)?;
                }
            }
            separated = self.take(&Kind::Comma)? || self.take(&Kind::Semicolon)?;
        }
        self.refuse_grouped_thousands(&items, &gaps)?;
        if within == Some(Bracket::Square)
            && gaps.contains(&Gap::Semicolon)
            && gaps.iter().any(|&gap| gap != Gap::Semicolon)
        {
            let message = "this matrix is ambiguous: its rows or its columns may be the generators; write each as a list, as in [[4,0],[3,1]]";
            return Err(self.error(items[0].span.start..self.previous_end, message));
        }
        Ok((items, separated))
    }

    fn push(&mut self, items: &mut Vec<Item>, item: Item) -> Result<()> {
        if items.len() == MAX_GENERATORS {
            return Err(error_at(
                ErrorKind::Limit,
                self.text,
                item.span,
                "this list is over the limit of 10^6 generators",
            ));
        }
        self.bytes +=
            3 * size_of::<Item>() + if let Term::Number(number) = &item.term { 4 * number.bytes() } else { 0 };
        self.memory.resize(self.bytes.next_multiple_of(1 << 12))?;
        items.push(item);
        self.budget.check()
    }

    fn gap(&self, between: Range<usize>) -> Gap {
        match &self.text[between] {
            "," | "，" => Gap::Comma,
            " " | "\u{A0}" | "\u{2009}" | "\u{202F}" | "\\," => Gap::Space,
            text if text.contains(';') => Gap::Semicolon,
            text if text.contains('\n') => Gap::Wrapped,
            _ => Gap::Wide,
        }
    }

    /// `1,000` and `1,234 2,345` may be fewer, larger numbers than they seem.
    fn refuse_grouped_thousands(&self, items: &[Item], gaps: &[Gap]) -> Result<()> {
        let digits = |i: usize| {
            Some(&self.text[items[i].span.clone()])
                .filter(|text| text.chars().all(|c| digit(c).is_some()))
                .map(|text| text.chars().count())
        };
        let mixed =
            [Gap::Comma, Gap::Space, Gap::Semicolon, Gap::Wide].iter().filter(|kind| gaps.contains(kind)).count() > 1;
        let mut first = 0;
        for (joint, length) in gaps.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())) {
            let groups = first + 1..=first + length;
            let padded = groups.clone().any(|i| {
                digits(i) == Some(3)
                    && self.text[items[i].span.clone()].starts_with('0')
                    && digits(i - 1).is_some_and(|n| n <= 3)
            });
            let grouped = digits(first).is_some_and(|n| n <= 3) && groups.clone().all(|i| digits(i) == Some(3));
            if matches!(joint, Gap::Comma | Gap::Space) && (padded || (grouped && mixed)) {
                let span = items[first].span.start..items[first + length].span.end;
                let message = "is ambiguous: it may be several numbers, or one with its thousands grouped; \
                               write each number in digits only, and separate all in the same way";
                return Err(self.error(span.clone(), &format!("{} {message}", quoted(&self.text[span]))));
            }
            first += length;
        }
        Ok(())
    }

    /// Goes on from the last items to the number after `..` or `...`.
    fn progression(&mut self, items: &mut Vec<Item>, within: Option<Bracket>) -> Result<()> {
        let mark = self.advance()?;
        self.take(&Kind::Comma)?;
        if matches!(self.token.kind, Kind::Close(_) | Kind::End) {
            return Err(self.error(
                mark.span,
                "dots at the end are ambiguous: give the last number, or write `->` for all integers from here on",
            ));
        }
        let end = self.sum()?;
        let span = items.last().map_or(mark.span.start, |item| item.span.start)..end.span.end;
        let back = |steps: usize| match items.len().checked_sub(steps).map(|i| &items[i].term) {
            Some(Term::Number(number)) => Some(number.clone()),
            _ => None,
        };
        let (Some(from), Term::Number(to)) = (back(1), end.term) else {
            return Err(self.error(span, "a range needs a number at each end"));
        };
        let shown_step = back(2).map(|before| &from - before).filter(|step| !step.is_zero());
        let lands = |step: &Int| (&to - &from).div_exact(step).filter(|count| !count.is_negative());
        let like_gap = items.len() == 2 && matches!(self.token.kind, Kind::Close(_) | Kind::End);
        let step = match shown_step {
            Some(step) if mark.kind == Kind::Dots || (like_gap && within == Some(Bracket::Square)) => step,
            Some(step) if like_gap && step != 1 && lands(&step).is_some() => {
                let message =
                    "this range is ambiguous: write `[a, b..c]` for steps of b − a, or `b..c, a` for steps of 1";
                return Err(self.error(items[0].span.start..span.end, message));
            }
            _ => Int::ONE,
        };
        let Some(count) = lands(&step) else {
            return Err(self.error(
                span,
                &format!("steps of {} from {} do not end at {}", step.brief(), from.brief(), to.brief()),
            ));
        };
        let Some(count) = count.to_usize().filter(|count| *count < MAX_GENERATORS) else {
            return Err(error_at(
                ErrorKind::Limit,
                self.text,
                span,
                "this range is over the limit of 10^6 generators; from a, those below 2a are enough",
            ));
        };
        (1..=count).try_for_each(|i| {
            self.push(items, Item { term: Term::Number(&from + &step * Int::from(i)), span: span.clone() })
        })
    }

    fn number(&self, item: Item) -> Result<Int> {
        match item.term {
            Term::Number(number) => Ok(number),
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
            self.budget.check()
        }
    }

    fn sum(&mut self) -> Result<Item> {
        let mut left = self.product()?;
        while matches!(self.token.kind, Kind::Plus | Kind::Minus)
            && (!self.token.spaced || self.lexer.clone().next()?.spaced)
        {
            let (start, sign, right) = (left.span.start, self.advance()?.kind, self.product()?);
            let (a, b) = (self.number(left)?, self.number(right)?);
            left = self.computed(start, if sign == Kind::Plus { a + b } else { a - b })?;
        }
        Ok(left)
    }

    fn product(&mut self) -> Result<Item> {
        let mut left = self.signed()?;
        while self.take(&Kind::Times)? {
            let (start, right) = (left.span.start, self.signed()?);
            left = self.computed(start, self.number(left)? * self.number(right)?)?;
        }
        Ok(left)
    }

    fn signed(&mut self) -> Result<Item> {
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

    fn power(&mut self) -> Result<Item> {
        let base = self.atom()?;
        let exponent = match self.token.kind.clone() {
            Kind::Exponent(exponent) => self.advance().map(|_| exponent)?,
            Kind::Caret => self.advance().and_then(|_| self.script(Self::signed))?,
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
    fn script(&mut self, parse: fn(&mut Self) -> Result<Item>) -> Result<Int> {
        match parse(self)? {
            Item { term: Term::List(mut items), .. } if items.len() == 1 => self.number(items.swap_remove(0)),
            item => self.number(item),
        }
    }

    fn atom(&mut self) -> Result<Item> {
        let start = self.token.span.start;
        let term = match self.token.kind.clone() {
            Kind::Number(number) => self.advance().map(|_| Term::Number(number))?,
            Kind::Quoted => self.advance().map(|_| Term::Quoted)?,
            Kind::Arrow => self.advance().map(|_| Term::Arrow)?,
            Kind::Open(bracket) => self.bracketed(bracket)?,
            Kind::Word => self.call()?,
            _ => return Err(self.unexpected("a number")),
        };
        Ok(Item { term, span: start..self.previous_end })
    }

    fn enclosed(&mut self, bracket: Bracket) -> Result<(Vec<Item>, bool)> {
        let open = self.advance()?.span;
        let contents = self.items(Some(bracket))?;
        match self.token.kind {
            Kind::Close(close) if close == bracket => self.advance().map(|_| contents),
            Kind::End => Err(self.error(open.clone(), &format!("this {} is never closed", quoted(&self.text[open])))),
            _ => Err(self.unexpected(&format!("the bracket that closes {}", quoted(&self.text[open])))),
        }
    }

    fn bracketed(&mut self, bracket: Bracket) -> Result<Term> {
        let (mut items, separated) = self.enclosed(bracket)?;
        Ok(match (bracket, self.token.kind.clone()) {
            (Bracket::Round, _) if items.len() == 1 && !separated => items.swap_remove(0).term,
            (Bracket::Angle, Kind::Subscript(from)) => self.advance().map(|_| Term::Truncated(items, from))?,
            (Bracket::Angle, Kind::Underscore) => {
                Term::Truncated(items, self.advance().and_then(|_| self.script(Self::signed))?)
            }
            _ => Term::List(items),
        })
    }

    fn call(&mut self) -> Result<Term> {
        let mut name = self.advance()?.span;
        // The module in `np.array` says nothing.
        if self.token.kind == Kind::Period && self.lexer.clone().next()?.kind == Kind::Word {
            name = self.advance().and_then(|_| self.advance())?.span;
        }
        match self.token.kind {
            Kind::Open(bracket) if bracket != Bracket::Angle => Ok(Term::Call(name, self.enclosed(bracket)?.0)),
            _ => Err(self.error(name.clone(), &format!("expected a number, got {}", quoted(&self.text[name])))),
        }
    }
}
