//! Tokens. The many spellings of brackets, digits and signs, in Unicode and in LaTeX, end here.

use std::ops::Range;

use crate::base::limits::MAX_DIGITS;
use crate::base::place::{error_at, quoted};
use crate::{Error, ErrorKind, Int, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number(Int),
    /// A superscript number, as in 10²⁰.
    Exponent(Int),
    /// A subscript number, as in ⟨14, 22, 23⟩₅₆.
    Subscript(Int),
    Word,
    /// A string in quotation marks.
    Quoted,
    /// Macaulay2's string after `matrix`, by its rows.
    Rows(Vec<Vec<Int>>),
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Factorial,
    Underscore,
    Colon,
    Equals,
    Period,
    /// `..`
    Range,
    /// `...`
    Dots,
    Arrow,
    SetMinus,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Range<usize>,
    /// Whether white space comes just before it.
    pub(super) spaced: bool,
    /// Whether a comment before it may be arithmetic instead, as `% 7` may.
    pub(super) follows_doubtful_comment: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    position: usize,
    /// Whether `--` starts a comment, whatever follows it.
    is_macaulay2: bool,
}

/// The zero of each block of ten decimal digits: ASCII, Arabic, Indic, Thai, full-width and mathematical.
const ZEROS: [u32; 22] = [
    0x30, 0x660, 0x6F0, 0x966, 0x9E6, 0xA66, 0xAE6, 0xB66, 0xBE6, 0xC66, 0xCE6, 0xD66, 0xE50, 0xED0, 0xF20, 0x1040,
    0xFF10, 0x1D7CE, 0x1D7D8, 0x1D7E2, 0x1D7EC, 0x1D7F6,
];

pub(super) fn digit(c: char) -> Option<u32> {
    ZEROS.iter().find_map(|zero| u32::from(c).checked_sub(*zero).filter(|d| *d < 10))
}

pub(crate) fn superscript(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|d| d == c).map(|d| d as u32)
}

pub(super) fn subscript(c: char) -> Option<u32> {
    u32::from(c).checked_sub(0x2080).filter(|d| *d < 10)
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{1A}')
}

const SYMBOLS: [(&[&str], Kind); 23] = [
    (&["->", "-->", "→", "⟶", "\\rightarrow", "\\longrightarrow", "\\to"], Kind::Arrow),
    (&["...", "…", "⋯", "\\ldots", "\\cdots", "\\dots", "\\dotsc"], Kind::Dots),
    (&[".."], Kind::Range),
    (&["."], Kind::Period),
    (&["(", "（"], Kind::Open(Bracket::Round)),
    (&[")", "）"], Kind::Close(Bracket::Round)),
    (&["[", "［", "\\lbrack"], Kind::Open(Bracket::Square)),
    (&["]", "］", "\\rbrack"], Kind::Close(Bracket::Square)),
    (&["{", "｛", "\\{", "\\lbrace"], Kind::Open(Bracket::Curly)),
    (&["}", "｝", "\\}", "\\rbrace"], Kind::Close(Bracket::Curly)),
    (&["<", "⟨", "\u{2329}", "\u{3008}", "《", "‹", "＜", "❬", "\\langle", "\\<"], Kind::Open(Bracket::Angle)),
    (&[">", "⟩", "\u{232A}", "\u{3009}", "》", "›", "＞", "❭", "\\rangle", "\\>"], Kind::Close(Bracket::Angle)),
    (&[",", "，", "、", "،"], Kind::Comma),
    (&[";", "；"], Kind::Semicolon),
    (&["+", "＋"], Kind::Plus),
    (&["-", "−", "－"], Kind::Minus),
    (&["**", "^"], Kind::Caret),
    (&["*", "×", "·", "⋅", "∗", "\\cdot", "\\times"], Kind::Times),
    (&[":=", "=", "＝", "≔", "\\coloneqq"], Kind::Equals),
    (&["!"], Kind::Factorial),
    (&[":"], Kind::Colon),
    (&["/"], Kind::Slash),
    (&["∖", "\\setminus", "\\smallsetminus", "\\backslash"], Kind::SetMinus),
];

/// LaTeX that only sets space, size or mode.
const LAYOUT: [&str; 24] = [
    "$",
    "~",
    "\\,",
    "\\;",
    "\\:",
    "\\!",
    "\\ ",
    "\\\n",
    "\\(",
    "\\)",
    "\\[",
    "\\]",
    "\\quad",
    "\\qquad",
    "\\left",
    "\\right",
    "\\big",
    "\\bigl",
    "\\bigr",
    "\\Big",
    "\\Bigl",
    "\\Bigr",
    "\\bigg",
    "\\displaystyle",
];

fn is_macaulay2(text: &str) -> bool {
    text.split("matrix").skip(1).any(|rest| rest.trim_start().starts_with(['{', '"']))
}

/// The comments of C and Singular, of Mathematica, and of Macaulay2.
const BLOCK_COMMENTS: [[&str; 2]; 3] = [["/*", "*/"], ["(*", "*)"], ["-*", "*-"]];

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, position: usize) -> Self {
        Lexer { text, position, is_macaulay2: is_macaulay2(text) }
    }

    /// The same lexer, at another place.
    pub(super) fn at(&self, position: usize) -> Self {
        Lexer { position, ..*self }
    }

    pub(super) fn is_macaulay2(&self) -> bool {
        self.is_macaulay2
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !keep(c)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    /// Takes one of `spellings`. A LaTeX command must end where its name does.
    fn take_any(&mut self, spellings: &[&str]) -> bool {
        let is_whole = |spelling: &str, after: &str| {
            !(spelling.ends_with(char::is_alphabetic) && after.starts_with(|c: char| c.is_ascii_alphabetic()))
        };
        let found = spellings.iter().find(|s| self.rest().strip_prefix(**s).is_some_and(|after| is_whole(s, after)));
        self.position += found.map_or(0, |spelling| spelling.len());
        found.is_some()
    }

    fn error(&self, start: usize, message: &str) -> Error {
        let message = message.replace("{}", &quoted(&self.text[start..self.position]));
        error_at(ErrorKind::Input, self.text, start..self.position, &message)
    }

    pub(super) fn next(&mut self) -> Result<Token> {
        let (before, mut follows_doubtful_comment) = (self.position, false);
        loop {
            self.take_while(is_blank);
            let (rest, is_spaced) = (self.rest(), self.position > before || before == 0);
            let is_prose = |mark: &str| {
                rest.strip_prefix(mark)
                    .is_some_and(|after| after.trim_start_matches([' ', '-']).starts_with(char::is_alphabetic))
            };
            if rest.starts_with('#')
                || rest.starts_with("//")
                || (rest.starts_with('%') && is_spaced)
                || is_prose("--")
                || (self.is_macaulay2 && rest.starts_with("--"))
            {
                let starts_line = self.text[..self.position]
                    .trim_end_matches(' ')
                    .chars()
                    .next_back()
                    .is_none_or(|c| "\n;".contains(c));
                let comment = self.take_while(|c| c != '\n');
                follows_doubtful_comment |= !starts_line
                    && comment.starts_with(['%', '/'])
                    && comment.trim_start_matches(['%', '/', ' ', '(']).starts_with(char::is_numeric);
            } else if let Some(length) =
                BLOCK_COMMENTS.iter().find_map(|[open, close]| rest.strip_prefix(open)?.find(close))
            {
                self.position += length + 4;
            } else if !(rest.starts_with(['\\', '$', '~']) && self.take_any(&LAYOUT)) {
                break;
            }
        }
        let start = self.position;
        let kind = self.kind()?;
        Ok(Token { kind, span: start..self.position, spaced: start > before, follows_doubtful_comment })
    }

    fn kind(&mut self) -> Result<Kind> {
        let start = self.position;
        let Some(first) = self.rest().chars().next() else { return Ok(Kind::End) };
        if digit(first).is_some() {
            return self.number().map(Kind::Number);
        }
        if superscript(first).is_some() {
            return self.digits(superscript).map(Kind::Exponent);
        }
        if subscript(first).is_some() {
            return self.digits(subscript).map(Kind::Subscript);
        }
        let is_before_a_digit =
            self.rest().strip_prefix("--").is_some_and(|after| after.starts_with(|c| digit(c).is_some()));
        if is_before_a_digit || (self.rest().starts_with("-- ") && self.text[..start].ends_with(' ')) {
            self.position += 2;
            return Err(
                self.error(start, "{} is ambiguous: it may start a comment, or be two signs; start a comment with #")
            );
        }
        // R assigns with an arrow.
        if self.text[..start].ends_with(' ') && self.take_any(&["<- "]) {
            return Ok(Kind::Equals);
        }
        if let Some((_, kind)) = SYMBOLS.iter().find(|(spellings, _)| self.take_any(spellings)) {
            return Ok(kind.clone());
        }
        self.position += first.len_utf8();
        match first {
            '_' => Ok(Kind::Underscore),
            '"' if self.text[..start].trim_end_matches([' ', '(']).ends_with("matrix") => self.rows(start),
            '"' | '\'' | '“' if super::words::starts_number(self.rest()) => {
                let sign = if self.take_any(&["-", "−"]) { -1 } else { 1 };
                let number = if self.rest().starts_with(|c| digit(c).is_some()) { Some(self.number()?) } else { None };
                match number.filter(|_| self.take_any(&["\"", "'", "”"])) {
                    Some(number) => Ok(Kind::Number(number * sign)),
                    None => Err(self.error(start, "expected one number after this quotation mark, and then its end")),
                }
            }
            '"' | '\'' | '“' => {
                self.take_while(|c| c.is_alphabetic() || c == '_' || c == ' ');
                if self.take_any(&["\"", "'", "”"]) {
                    Ok(Kind::Quoted)
                } else {
                    Err(self.error(start, "unexpected quotation mark {}"))
                }
            }
            _ if first.is_alphabetic() || first == '\\' => {
                self.take_while(|c| c.is_alphanumeric() && superscript(c).is_none());
                // An underscore joins words, but before a digit or a brace it starts a subscript.
                while self.rest().strip_prefix('_').is_some_and(|after| after.starts_with(char::is_alphabetic)) {
                    self.position += 1;
                    self.take_while(char::is_alphanumeric);
                }
                Ok(Kind::Word)
            }
            '–' => Err(self.error(start, "the dash {} is ambiguous: write `a..b` for a range, or `-` for a minus")),
            _ => Err(self.error(start, "unexpected character {}")),
        }
    }

    /// Takes the rest of `"1,1,1; 0,1,3"`.
    fn rows(&mut self, start: usize) -> Result<Kind> {
        let entries = self.take_while(|c| c != '"');
        let row = |row: &str| row.split(',').map(|entry| entry.trim().parse().ok()).collect();
        let rows: Option<Vec<Vec<Int>>> = entries.split(';').map(row).collect();
        match rows.filter(|_| self.take_any(&["\""]) && entries.len() <= MAX_DIGITS) {
            Some(rows) => Ok(Kind::Rows(rows)),
            None => Err(self.error(start, "expected integers between commas, and semicolons between rows, got {}")),
        }
    }

    fn digits(&mut self, value: fn(char) -> Option<u32>) -> Result<Int> {
        let start = self.position;
        let mut digits = String::new();
        loop {
            digits.extend(
                self.take_while(|c| value(c).is_some()).chars().filter_map(|c| char::from_digit(value(c)?, 10)),
            );
            // 1_000 and 1'000 can only be one number; GAP breaks long ones with a backslash.
            let joint = ["_", "'", "’", "{,}", "\\\n"].into_iter().find(|joint| self.rest().starts_with(joint));
            match joint.filter(|joint| self.rest()[joint.len()..].starts_with(|c| value(c).is_some())) {
                Some(joint) => self.position += joint.len(),
                None if digits.len() > MAX_DIGITS => return Err(too_many_digits(self.text, start..self.position)),
                None => return digits.parse(),
            }
        }
    }

    fn number(&mut self) -> Result<Int> {
        let start = self.position;
        let mut value = self.digits(digit)?;
        let then_digit = |lexer: &Self, prefix: &str| {
            lexer.rest().strip_prefix(prefix).is_some_and(|after| after.starts_with(|c| digit(c).is_some()))
        };
        let mut fraction = "";
        if then_digit(self, ".") {
            self.position += 1;
            fraction = self.take_while(|c| digit(c).is_some());
        }
        if let Some(mark) = ["e", "E", "e+", "E+", "e-", "E-"].into_iter().find(|mark| then_digit(self, mark)) {
            self.position += mark.len();
            let exponent = self.digits(digit)?;
            if mark.ends_with('-') {
                return Err(self.error(start, "{} is not written as a whole number"));
            }
            // In 1.20E+02 every digit down to the units is shown, so none can have been rounded away.
            if let Some((whole, rest)) =
                exponent.to_usize().and_then(|length| fraction.split_at_checked(length)).filter(|_| fraction.is_ascii())
            {
                if rest.bytes().any(|digit| digit != b'0') || self.rest().starts_with(char::is_alphabetic) {
                    return Err(self.error(start, "{} is not a whole number"));
                }
                return self.unrounded(
                    start,
                    value * Int::from(10).pow(whole.len()) + whole.parse::<Int>().unwrap_or_default(),
                );
            }
            if mark.ends_with('+') || !fraction.is_empty() {
                return Err(self.error(
                    start,
                    "{} is ambiguous: a spreadsheet writes this when it has rounded a long number; give all its digits",
                ));
            }
            let zeros =
                exponent.to_usize().filter(|zeros| value.bits() * 3 / 10 + (*zeros).min(MAX_DIGITS) < MAX_DIGITS);
            value *= Int::from(10).pow(zeros.ok_or_else(|| too_many_digits(self.text, start..self.position))?);
        }
        // R marks its integers with an L.
        if self.rest().strip_prefix('L').is_some_and(|after| after.starts_with([',', ')'])) {
            self.position += 1;
        }
        if self.rest().starts_with(char::is_alphabetic) || then_digit(self, ".") {
            self.take_while(|c| c.is_alphanumeric() || c == '.');
            return Err(self.error(start, "{} is not a whole number"));
        }
        match fraction.chars().count() {
            3 => Err(self.error(
                start,
                "{} is ambiguous: its point may be a decimal point or group the thousands; write digits only",
            )),
            _ if fraction.chars().any(|c| digit(c) != Some(0)) => Err(self.error(start, "{} is not a whole number")),
            0 => Ok(value),
            _ => self.unrounded(start, value),
        }
    }

    /// A number that was written as a float. From 2^53 on, a float no longer tells an integer from the next.
    fn unrounded(&self, start: usize, value: Int) -> Result<Int> {
        if value.bits() > f64::MANTISSA_DIGITS as usize {
            return Err(self.error(
                start,
                "{} is ambiguous: a float past 2^53 may have been rounded; write the integer's own digits",
            ));
        }
        Ok(value)
    }
}

pub(super) fn too_many_digits(text: &str, span: Range<usize>) -> Error {
    error_at(ErrorKind::Limit, text, span, "this number is over the limit of 10^6 digits")
}
