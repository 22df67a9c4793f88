//! The text of a family, with all its products and separators written out.
//!
//! Two factors with nothing between them are a product: `2n`, `n(n + 1)`. With a space between them they are one too
//! if commas separate the items of their list, as in Mathematica and the OEIS; and else they are two items.

use super::functions::Function;
use super::lexer::{Bracket, Kind, Lexer, Token};
use crate::base::limits::MAX_NESTING;
use crate::base::place::error_at;
use crate::{Error, ErrorKind, Result};

/// A token, or a pair of brackets with what it holds.
struct Piece {
    first: Token,
    /// Where the piece ends.
    end: usize,
    inner: Vec<Piece>,
}

struct Writer<'a> {
    text: &'a str,
    /// What is to be put in place of the space before a piece.
    changes: Vec<(std::ops::Range<usize>, &'static str)>,
}

pub(crate) fn with_explicit_products(text: &str) -> Result<String> {
    let text = &with_coefficients_apart(text);
    let mut lexer = Lexer::new(text, 0);
    let (pieces, _) = pieces(&mut lexer, 0)?;
    let mut writer = Writer { text, changes: Vec::new() };
    writer.list(&pieces, false)?;
    let mut written = String::new();
    let mut copied = 0;
    for (space, joint) in writer.changes {
        written += &text[copied..space.start];
        written += joint;
        copied = space.end;
    }
    Ok(written + &text[copied..])
}

/// Whether a family has a prime that moves with n.
pub(crate) fn has_moving_prime(text: &str) -> bool {
    fn holds_n(text: &str, piece: &Piece) -> bool {
        &text[piece.first.span.clone()] == "n" || piece.inner.iter().any(|inner| holds_n(text, inner))
    }
    fn search(text: &str, pieces: &[Piece]) -> bool {
        let is_prime = |piece: &Piece| Function::named(&text[piece.first.span.clone()]) == Some(Function::Prime);
        pieces.windows(2).any(|pair| is_prime(&pair[0]) && holds_n(text, &pair[1]))
            || pieces.iter().any(|piece| search(text, &piece.inner))
    }
    pieces(&mut Lexer::new(text, 0), 0).is_ok_and(|(pieces, _)| search(text, &pieces))
}

/// `2n` as `2*n`, since to the lexer it is a number with a slip in it.
fn with_coefficients_apart(text: &str) -> String {
    let mut written = String::new();
    for (place, c) in text.char_indices() {
        if written.ends_with(|last: char| last.is_ascii_digit()) {
            let word = text[place..].split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
            if word == "n" || Function::named(word).is_some() {
                written.push('*');
            }
        }
        written.push(c);
    }
    written
}

/// The pieces up to a closing bracket or the end, and where that ends. The parser reports brackets that do not match.
fn pieces(lexer: &mut Lexer, depth: usize) -> Result<(Vec<Piece>, usize)> {
    if depth > MAX_NESTING {
        return Err(Error::limit("this is nested deeper than the limit of 64"));
    }
    let mut all = Vec::new();
    loop {
        let first = lexer.next()?;
        let (inner, end) = match first.kind {
            Kind::End => return Ok((all, first.span.end)),
            Kind::Close(_) if depth > 0 => return Ok((all, first.span.end)),
            Kind::Open(_) => pieces(lexer, depth + 1)?,
            _ => (Vec::new(), first.span.end),
        };
        all.push(Piece { first, end, inner });
    }
}

/// Whether separators stand between the items of a list. Those at its end separate nothing.
fn is_separated(pieces: &[Piece]) -> bool {
    let separators = pieces.iter().rev().map(|piece| matches!(piece.first.kind, Kind::Comma | Kind::Semicolon));
    separators.skip_while(|is_one| *is_one).any(|is_one| is_one)
}

/// Whether a piece is a vector such as `(n 0)`: nobody writes a product with a plain number after the space.
fn is_spaced_vector(piece: &Piece) -> bool {
    let is_entry = |place: usize| {
        let kind = |place: usize| piece.inner.get(place).map(|piece| &piece.first.kind);
        matches!(kind(place - 1), Some(Kind::Word | Kind::Number(_) | Kind::Open(_)))
            && matches!(kind(place), Some(Kind::Number(_)))
            && !matches!(kind(place + 1), Some(Kind::Caret | Kind::Exponent(_) | Kind::Factorial))
    };
    piece.first.kind == Kind::Open(Bracket::Round)
        && !is_separated(&piece.inner)
        && (1..piece.inner.len()).any(is_entry)
}

/// What a piece is to its neighbours.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// A number, n, or a sum in parentheses.
    Factor,
    /// The name of a function: a factor starts here.
    Head,
    /// An exponent, a `!` or the arguments of a function: a factor ends here.
    Tail,
    /// The arguments of a constructor, a list, or an operator.
    Other,
}

impl Writer<'_> {
    fn part(&self, piece: &Piece, previous: Option<(&Piece, Part)>) -> Part {
        let word = &self.text[piece.first.span.clone()];
        let before = previous.map(|(piece, part)| (&piece.first.kind, part));
        match (&piece.first.kind, before) {
            (Kind::Number(_), _) => Part::Factor,
            (Kind::Word, _) if word == "n" => Part::Factor,
            (Kind::Word, _) if Function::named(word).is_some() => Part::Head,
            (Kind::Exponent(_) | Kind::Factorial, _) => Part::Tail,
            (Kind::Open(_), Some((_, Part::Head))) => Part::Tail,
            (Kind::Open(Bracket::Curly), Some((Kind::Caret | Kind::Underscore, _))) => Part::Tail,
            (Kind::Open(_), Some((Kind::Word, Part::Other))) => Part::Other,
            (Kind::Open(Bracket::Round), _) if !is_separated(&piece.inner) => Part::Factor,
            _ => Part::Other,
        }
    }

    /// `is_in_a_term` tells whether the pieces are part of one item of a list with commas.
    fn list(&mut self, pieces: &[Piece], is_in_a_term: bool) -> Result<()> {
        let spaces_multiply = is_in_a_term || is_separated(pieces);
        let holds_vectors = !is_in_a_term && pieces.iter().any(is_spaced_vector);
        let mut previous: Option<(&Piece, Part)> = None;
        for (place, piece) in pieces.iter().enumerate() {
            let is_vector = holds_vectors && matches!(piece.first.kind, Kind::Open(_));
            let part = if is_vector { Part::Other } else { self.part(piece, previous) };
            if let Some((before, Part::Factor | Part::Tail)) = previous {
                let is_tight_sign = matches!(piece.first.kind, Kind::Plus | Kind::Minus)
                    && pieces.get(place + 1).is_some_and(|next| !next.first.spaced);
                if matches!(part, Part::Factor | Part::Head) {
                    self.join(before, piece, spaces_multiply)?;
                } else if is_tight_sign && piece.first.spaced && !spaces_multiply {
                    self.changes.push((before.end..piece.first.span.start, ", "));
                }
            }
            self.list(&piece.inner, part == Part::Tail || (part == Part::Factor && spaces_multiply))?;
            previous = Some((piece, part));
        }
        Ok(())
    }

    fn join(&mut self, left: &Piece, right: &Piece, spaces_multiply: bool) -> Result<()> {
        let space = left.end..right.first.span.start;
        let is_numeral = |piece: &Piece| matches!(piece.first.kind, Kind::Number(_));
        let digits = &self.text[right.first.span.clone()];
        let is_power = self.text[right.end..].trim_start().starts_with('^');
        let is_padded = digits.len() > 1 && digits.starts_with('0');
        let are_numerals = is_numeral(left) && is_numeral(right) && !is_power;
        let spans_lines = self.text[space.clone()].contains('\n');
        if (are_numerals && is_padded) || (spaces_multiply && (are_numerals || spans_lines)) {
            let message = "this is ambiguous: it may be one number, a product, or two generators; write `*` or a comma";
            return Err(error_at(ErrorKind::Input, self.text, left.first.span.start..right.end, message));
        }
        self.changes.push((space, if right.first.spaced && !spaces_multiply { ", " } else { "*" }));
        Ok(())
    }
}
