//! Nested lists of whole-number expressions, from tokens.

mod arithmetic;
mod separators;

use std::ops::Range;

use super::context::Context;
use super::functions::Function;
use super::lexer::{Bracket, Kind, Lexer, Token};
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::limits::MAX_GENERATORS;
use crate::base::place::{error_at, quoted};
use crate::{Error, ErrorKind, Int, Result};

pub(super) struct Item {
    pub(super) term: Term,
    pub(super) span: Range<usize>,
}

pub(super) enum Term {
    Number(Int),
    /// A fraction that is no whole number.
    Ratio(Int, Int),
    List(Vec<Item>),
    /// A function's name, and its arguments. `S/2` and `4 + S` are calls of their operators.
    Call(Range<usize>, Vec<Item>),
    /// Generators, and the number from which all integers are elements.
    Truncated(Vec<Item>, Int),
    /// An option of a function, such as `nrow = 2`: its name and its value.
    Keyword(Range<usize>, Int),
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

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    pub(super) lexer: Lexer<'a>,
    pub(super) token: Token,
    pub(super) context: &'a Context<'a>,
    previous_end: usize,
    depth: usize,
    /// Whether this is inside a function of a program, where a space alone separates nothing.
    pub(super) is_in_code: bool,
    /// For the list being read, once it is needed: whether a space before a sign separates two items.
    spaces_separate: Option<bool>,
    list_start: usize,
    bytes: Bytes,
    memory: Reservation,
}

/// The items of a list with nothing around it.
pub(super) fn plain_list(text: &str, context: &Context) -> Result<Vec<Item>> {
    Parser::new(text, 0, context)?.whole()
}

/// A list of rows, all of which stand at `span`.
pub(super) fn rows_as_item(rows: Vec<Vec<Int>>, span: Range<usize>) -> Item {
    let item = |term| Item { term, span: span.clone() };
    let row = |row: Vec<Int>| item(Term::List(row.into_iter().map(|entry| item(Term::Number(entry))).collect()));
    item(Term::List(rows.into_iter().map(row).collect()))
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, start: usize, context: &'a Context<'a>) -> Result<Self> {
        let mut lexer = Lexer::new(text, start);
        let memory = context.budget.reserve(0, "the list of generators")?;
        let token = lexer.next()?;
        Ok(Parser {
            text,
            token,
            lexer,
            context,
            previous_end: start,
            depth: 0,
            is_in_code: false,
            spaces_separate: None,
            list_start: start,
            bytes: Bytes(0),
            memory,
        })
    }

    pub(super) fn advance(&mut self) -> Result<Token> {
        self.previous_end = self.token.span.end;
        let taken = std::mem::replace(&mut self.token, self.lexer.next()?);
        if self.token.follows_doubtful_comment {
            self.context.note("took `%` or `//` before a number as the start of a comment");
        }
        Ok(taken)
    }

    fn peek(&self) -> Result<Token> {
        { self.lexer }.next()
    }

    pub(super) fn take(&mut self, kind: &Kind) -> Result<bool> {
        if self.token.kind == *kind { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn error(&self, span: Range<usize>, message: &str) -> Error {
        error_at(ErrorKind::Input, self.text, span, message)
    }

    pub(super) fn unexpected(&self, expected: &str) -> Error {
        let found =
            if self.token.kind == Kind::End { "the end".into() } else { quoted(&self.text[self.token.span.clone()]) };
        self.error(self.token.span.clone(), &format!("expected {expected}, got {found}"))
    }

    pub(super) fn whole(&mut self) -> Result<Vec<Item>> {
        let (items, _) = self.items(None)?;
        while self.take(&Kind::Period)? || self.take(&Kind::Semicolon)? {}
        if self.token.kind == Kind::End { Ok(items) } else { Err(self.unexpected("a number or the end")) }
    }

    /// The items up to a closing bracket or the end, and whether a separator follows the last.
    fn items(&mut self, within: Option<Bracket>) -> Result<(Vec<Item>, bool)> {
        let (mut items, mut gaps, mut separated) = (Vec::new(), Vec::new(), false);
        let outer = (self.spaces_separate.take(), std::mem::replace(&mut self.list_start, self.token.span.start));
        while !matches!(self.token.kind, Kind::Close(_) | Kind::End | Kind::Period) {
            match self.token.kind {
                Kind::Range | Kind::Dots => self.progression(&mut items, within)?,
                Kind::Semicolon if separated && within.is_none() => break,
                // The ring of a Sage matrix, and the type of a NumPy array, hold no number.
                Kind::Word
                    if self.is_in_code
                        && ["ZZ", "QQ"].contains(&&self.text[self.token.span.clone()])
                        && self.peek()?.kind == Kind::Comma =>
                {
                    drop(self.advance()?)
                }
                Kind::Word if self.is_in_code && &self.text[self.token.span.clone()] == "dtype" => self.data_type()?,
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
                    let item = self.argument()?;
                    self.push(&mut items, item)?;
                }
            }
            separated = self.take(&Kind::Comma)? || self.take(&Kind::Semicolon)?;
        }
        self.refuse_grouped_thousands(&items, &gaps)?;
        (self.spaces_separate, self.list_start) = outer;
        let is_inner = |gap: &Gap| *gap != Gap::Semicolon && (*gap != Gap::Wrapped || within == Some(Bracket::Square));
        let are_numbers = items.iter().all(|item| matches!(item.term, Term::Number(_)));
        if gaps.contains(&Gap::Semicolon)
            && gaps.iter().any(is_inner)
            && (are_numbers || within == Some(Bracket::Square))
        {
            let mut widths = gaps.split(|gap| *gap == Gap::Semicolon).map(<[Gap]>::len);
            if within != Some(Bracket::Square) && widths.next().is_some_and(|first| widths.any(|width| width != first))
            {
                self.context.note("took groups between semicolons as one list");
                return Ok((items, separated));
            }
            let message = "this matrix is ambiguous: its rows or its columns may be the generators; write each as a list, as in [[4,0],[3,1]]";
            return Err(self.error(items[0].span.start..self.previous_end, message));
        }
        Ok((items, separated))
    }

    /// An item, which in a call may have a name.
    fn argument(&mut self) -> Result<Item> {
        if !self.is_in_code || self.token.kind != Kind::Word || self.peek()?.kind != Kind::Equals {
            return self.sum();
        }
        let name = self.advance()?.span;
        self.advance()?;
        let value = match &self.text[self.token.span.clone()] {
            _ if ["rays", "data"].contains(&&self.text[name.clone()]) => return self.sum(),
            "TRUE" | "T" => self.advance().map(|_| Int::ONE)?,
            "FALSE" | "F" => self.advance().map(|_| Int::ZERO)?,
            _ => self.script(Self::sum)?,
        };
        Ok(Item { span: name.start..self.previous_end, term: Term::Keyword(name, value) })
    }

    /// Passes over `dtype=np.int64`, unless it names a float, which may have rounded its entries.
    fn data_type(&mut self) -> Result<()> {
        let start = self.advance()?.span.start;
        while matches!(self.token.kind, Kind::Equals | Kind::Word | Kind::Period) {
            self.advance()?;
        }
        match ["int", "object"].iter().any(|name| self.text[start..self.previous_end].contains(name)) {
            true => Ok(()),
            false => Err(self.error(start..self.previous_end, "expected an array of integers")),
        }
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
        self.bytes += Bytes::of::<Item>() * 3;
        if let Term::Number(number) = &item.term {
            self.bytes += number.bytes() * 4;
        }
        self.memory.resize(self.bytes.rounded_up(1 << 12))?;
        items.push(item);
        self.context.budget.check()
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
        let goes_on = !matches!(self.token.kind, Kind::Close(_) | Kind::End);
        if mark.kind == Kind::Dots && goes_on && within == Some(Bracket::Square) && items.len() >= 3 {
            return Err(self.error(
                mark.span,
                "these dots are ambiguous: NumPy prints them for entries that it leaves out; give the whole list",
            ));
        }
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

    pub(super) fn atom(&mut self) -> Result<Item> {
        let start = self.token.span.start;
        let term = match self.token.kind.clone() {
            Kind::Number(number) => self.advance().map(|_| Term::Number(number))?,
            Kind::Quoted => self.advance().map(|_| Term::Quoted)?,
            Kind::Rows(rows) => rows_as_item(rows, self.advance()?.span).term,
            Kind::Arrow => self.advance().map(|_| Term::Arrow)?,
            Kind::Open(bracket) => self.bracketed(bracket)?,
            Kind::Word => match self.context.parameter.clone().filter(|_| &self.text[self.token.span.clone()] == "n") {
                Some(value) => self.advance().map(|_| Term::Number(value))?,
                None => self.call()?,
            },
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
        if self.token.kind == Kind::Period && self.peek()?.kind == Kind::Word {
            name = self.advance().and_then(|_| self.advance())?.span;
        }
        let word = &self.text[name.clone()];
        let is_label = super::words::LABELS.iter().any(|label| word.eq_ignore_ascii_case(label));
        let was_in_code = std::mem::replace(&mut self.is_in_code, !is_label);
        let arguments = match self.token.kind {
            Kind::Open(bracket) if bracket != Bracket::Angle => {
                let arguments = self.enclosed(bracket)?.0;
                // Macaulay2 needs no parentheses: the braces are the list.
                if bracket == Bracket::Curly {
                    vec![Item { term: Term::List(arguments), span: name.end..self.previous_end }]
                } else {
                    arguments
                }
            }
            Kind::Rows(ref rows) => vec![rows_as_item(rows.clone(), self.advance()?.span)],
            Kind::Word if word == "transpose" => vec![self.signed()?],
            _ => return Err(self.error(name, &format!("expected a number, got {}", quoted(word)))),
        };
        self.is_in_code = was_in_code;
        if let Some(function) = Function::named(word) {
            return Ok(self.applied(function, arguments, name.start)?.term);
        }
        // What only gives a number or a vector its type is passed through.
        let is_integer = ["Integer", "ZZ", "int", "int32", "int64", "uint64"].contains(&word);
        let is_vector = ["vector", "array", "c", "list", "tuple"].contains(&word) && self.depth > 1;
        Ok(match <[Item; 1]>::try_from(arguments) {
            Ok([Item { term: term @ Term::Number(_), .. }]) if is_integer => term,
            Ok([Item { term: term @ Term::List(_), .. }]) if is_vector => term,
            Ok(only) => Term::Call(name, only.into()),
            Err(arguments) if is_vector => Term::List(arguments),
            Err(arguments) => Term::Call(name, arguments),
        })
    }
}
