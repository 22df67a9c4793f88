//! The tokens of constraints, in plain text, Unicode and LaTeX.

use std::ops::Range;

use super::super::context::Context;
use super::super::lexer::{is_blank, subscript, superscript};
use crate::base::bytes::Bytes;
use crate::base::limits::MAX_DIGITS;
use crate::base::place::{error_at, quoted};
use crate::{Error, ErrorKind, Int, Relation, Result};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Kind {
    /// A numerator and a denominator.
    Number(Int, Int),
    Exponent(Int),
    /// With its index, as in `x1` or `x_1_2`.
    Word(String),
    Compare(Relation),
    /// ≡, which needs a modulus.
    Congruent,
    /// By the character that closes it.
    Open(char),
    Close(char),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Fraction,
    Range,
    Modulo,
    In,
    Comma,
    /// A semicolon, or `and`.
    And,
    LineEnd,
    End,
}

#[derive(Clone)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Range<usize>,
}

/// A longer spelling comes before each that it starts with.
const SYMBOLS: [(&[&str], Kind); 24] = [
    (&["<=", "=<", "≤", "⩽", "≦", "\\leqslant", "\\leq", "\\le"], Kind::Compare(Relation::AtMost)),
    (&[">=", "≥", "⩾", "≧", "\\geqslant", "\\geq", "\\ge"], Kind::Compare(Relation::AtLeast)),
    (&["==", "=", "＝"], Kind::Compare(Relation::Equal)),
    (&["<", "\\lt"], Kind::Compare(Relation::Below)),
    (&[">", "\\gt"], Kind::Compare(Relation::Above)),
    (&["≡", "\\equiv"], Kind::Congruent),
    (&["("], Kind::Open(')')),
    (&["["], Kind::Open(']')),
    (&["{", "\\{"], Kind::Open('}')),
    (&[")"], Kind::Close(')')),
    (&["]"], Kind::Close(']')),
    (&["}", "\\}"], Kind::Close('}')),
    (&["+"], Kind::Plus),
    (&["-", "−", "–"], Kind::Minus),
    (&["**", "^"], Kind::Caret),
    (&["*", "·", "⋅", "×", "∗", "\\cdot", "\\times"], Kind::Times),
    (&["/"], Kind::Slash),
    (&["\\frac", "\\tfrac", "\\dfrac"], Kind::Fraction),
    (&[".."], Kind::Range),
    (&["\\pmod", "\\bmod", "\\mod"], Kind::Modulo),
    (&["∈", "\\in"], Kind::In),
    (&[","], Kind::Comma),
    (&[";", "&&", "∧", "\\land", "\\wedge"], Kind::And),
    (&["\n", "\r", "\\\\"], Kind::LineEnd),
];

/// LaTeX that means nothing here.
const LAYOUT: [&str; 12] =
    ["$", "&", "\\,", "\\;", "\\!", "\\ ", "\\qquad", "\\quad", "\\left", "\\right", "\\[", "\\]"];

const REFUSED: [(&[&str], &str); 5] = [
    (
        &["!=", "≠", "<>", "\\neq", "\\ne", "/="],
        "an inequation is no linear constraint; solve once with < and once with >",
    ),
    (&["=>"], "`=>` may be an implication; write >="),
    (&["...", "…", "\\ldots", "\\cdots", "\\dots"], "dots are not filled in; write out each term"),
    (&["%"], "write a congruence as in `x + y = 1 mod 4`"),
    (&["|"], "neither an absolute value nor an alternative is a linear constraint"),
];

/// The length of the first of `spellings` that `text` starts with. A command of LaTeX ends with its letters.
fn spelling(text: &str, spellings: &[&str]) -> Option<usize> {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let fits = |own: &&&str| {
        text.strip_prefix(**own).is_some_and(|rest| !(own.ends_with(is_letter) && rest.starts_with(is_letter)))
    };
    spellings.iter().find(fits).map(|own| own.len())
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The numerator and the denominator of a whole word such as `-12`, `0.25` or `1.5e-3`, if it is one within the limits.
pub(in crate::notation) fn decimal(word: &str) -> Option<(Int, Int)> {
    let (mantissa, exponent) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(i32::try_from(fraction.len()).ok()?)?;
    if digits(fraction) < fraction.len() || mantissa.len().max(exponent.unsigned_abs() as usize) > MAX_DIGITS {
        return None;
    }
    let numerator: Int = format!("{whole}{fraction}").parse().ok()?;
    let power = Int::from(10).pow(exponent.unsigned_abs() as usize);
    Some(if exponent < 0 { (numerator, power) } else { (numerator * power, Int::ONE) })
}

struct Lexer<'a> {
    /// It ends where the tokens do.
    text: &'a str,
    whole: &'a str,
    at: usize,
    context: &'a Context<'a>,
}

/// The tokens of a part of `text`, and then [`Kind::End`].
pub(super) fn tokens(text: &str, part: Range<usize>, context: &Context) -> Result<Vec<Token>> {
    context.budget.reserve(Bytes::of::<Token>() * 2 * part.len(), "the system")?;
    let mut lexer = Lexer { text: &text[..part.end], whole: text, at: part.start, context };
    let mut ticker = context.budget.ticker();
    let mut tokens = Vec::new();
    loop {
        ticker.tick()?;
        lexer.skip_layout();
        let start = lexer.at;
        let kind = lexer.next()?;
        let is_end = kind == Kind::End;
        tokens.push(Token { kind, span: start..lexer.at });
        if is_end {
            return Ok(tokens);
        }
    }
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn error(&self, length: usize, message: &str) -> Error {
        error_at(ErrorKind::Input, self.whole, self.at..self.at + length, message)
    }

    fn skip_layout(&mut self) {
        loop {
            let rest = self.rest();
            let environment = ["\\begin{", "\\end{"].iter().any(|start| rest.starts_with(start));
            self.at += match rest.chars().next() {
                Some('#') => rest.find('\n').unwrap_or(rest.len()),
                Some(c) if is_blank(c) && !matches!(c, '\n' | '\r') => c.len_utf8(),
                // A sentence may end with a period.
                Some('.') if rest[1..].chars().all(|c| is_blank(c) || c == '$') => 1,
                Some('&') if rest.starts_with("&&") => return,
                _ if environment => rest.find('}').map_or(rest.len(), |end| end + 1),
                _ => match spelling(rest, &LAYOUT) {
                    Some(length) => length,
                    None => return,
                },
            };
        }
    }

    fn next(&mut self) -> Result<Kind> {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return Ok(Kind::End) };
        if first.is_ascii_digit() || (first == '.' && digits(&rest[1..]) > 0) {
            return self.number();
        }
        if superscript(first).is_some() {
            let raised: String = rest.chars().map_while(|c| char::from_digit(superscript(c)?, 10)).collect();
            self.at += rest.chars().take(raised.len()).map(char::len_utf8).sum::<usize>();
            return raised.parse().map(Kind::Exponent);
        }
        if first.is_alphabetic() {
            return Ok(self.word());
        }
        for set in ["Z", "N"] {
            if let Some(length) = spelling(rest, &[&format!("\\mathbb{{{set}}}"), &format!("\\mathbb {set}")]) {
                self.at += length;
                return Ok(Kind::Word(set.into()));
            }
        }
        for (spellings, reason) in REFUSED {
            if let Some(length) = spelling(rest, spellings) {
                return Err(self.error(length, reason));
            }
        }
        for (spellings, kind) in SYMBOLS {
            if let Some(length) = spelling(rest, spellings) {
                self.at += length;
                return Ok(kind);
            }
        }
        let letters = if first == '\\' { rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count() } else { 0 };
        let symbol = &rest[..first.len_utf8() + letters];
        Err(self.error(symbol.len(), &format!("{} has no meaning in a linear constraint", quoted(symbol))))
    }

    fn number(&mut self) -> Result<Kind> {
        let rest = self.rest();
        let mut length = digits(rest);
        if let Some(fraction) = rest[length..].strip_prefix('.').map(digits).filter(|count| *count > 0) {
            if fraction == 3 && (1..=3).contains(&length) && !rest.starts_with('0') {
                self.context.note(format!("took the point in {} as a decimal point", &rest[..length + 4]));
            }
            length += 1 + fraction;
        }
        if let Some(after) = rest[length..].strip_prefix(['e', 'E']) {
            let signed = after.strip_prefix(['+', '-']).map_or(0, digits);
            if signed > 0 && !after[1 + signed..].trim_start_matches('*').starts_with(char::is_alphabetic) {
                let message = "this is ambiguous: it may be one number, or a multiple of an unknown e and a constant; \
                               write a power of 10, or put spaces around the sign";
                return Err(self.error(length + 2 + signed, message));
            }
            if digits(after) > 0 {
                length += 1 + digits(after);
                let word = quoted(&rest[..length]);
                self.context.note(format!("took {word} as one number (for an unknown, put `*` before it)"));
            }
        }
        let too_long = || {
            let message = "this number is over the limit of 10^6 digits";
            error_at(ErrorKind::Limit, self.whole, self.at..self.at + length, message)
        };
        let (numerator, denominator) = decimal(&rest[..length]).ok_or_else(too_long)?;
        self.at += length;
        Ok(Kind::Number(numerator, denominator))
    }

    fn word(&mut self) -> Kind {
        let is_part = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_' || subscript(c).is_some();
        let spelt = &self.rest()[..self.rest().find(|c| !is_part(c)).unwrap_or(self.rest().len())];
        // In `1mod4`, the modulus is no index.
        let spelt = if spelt.strip_prefix("mod").is_some_and(|rest| digits(rest) > 0) { "mod" } else { spelt };
        self.at += spelt.len();
        match &spelt.to_lowercase()[..] {
            "and" => return Kind::And,
            "in" => return Kind::In,
            "mod" | "modulo" => return Kind::Modulo,
            _ => {}
        }
        let plain = |c: char| subscript(c).and_then(|digit| char::from_digit(digit, 10)).unwrap_or(c);
        let mut word: String = spelt.chars().map(plain).collect();
        while let Some(index) = self.index(word.ends_with('_')) {
            let is_bare = word.chars().all(char::is_alphabetic) && !index.contains('_');
            if !is_bare && !word.ends_with('_') {
                word.push('_');
            }
            word += &index;
        }
        Kind::Word(word)
    }

    /// An index in brackets: `{1,2}` after an underscore, or else `[1,2]` or Singular's `(1)`.
    fn index(&mut self, follows_underscore: bool) -> Option<String> {
        let brackets: &[(char, char)] = if follows_underscore { &[('{', '}')] } else { &[('[', ']'), ('(', ')')] };
        let rest = self.rest();
        let (inner, _) = brackets.iter().find_map(|(open, close)| rest.strip_prefix(*open)?.split_once(*close))?;
        let parts: Vec<&str> = inner.split(',').map(str::trim).collect();
        let is_part = |c: char| c.is_ascii_digit() || (follows_underscore && c.is_alphabetic());
        if parts.iter().any(|part| part.is_empty() || !part.chars().all(is_part)) {
            return None;
        }
        self.at += inner.len() + 2;
        Some(parts.join("_"))
    }
}
