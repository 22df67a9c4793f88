//! Where one item of a list ends and the next begins.
//!
//! Commas, semicolons and spaces all separate. So a sign with a space before it and none after starts a new item:
//! `3 -5` is two numbers, and `3 - 5` is one. But in a list with commas, and in a program's code, it is an operator.

use std::ops::Range;

use super::{Gap, Item, Parser};
use crate::Result;
use crate::base::place::quoted;
use crate::notation::lexer::{Kind, digit};

impl Parser<'_> {
    /// Whether the sign that is next joins two terms, rather than starting an item.
    pub(super) fn is_operator(&mut self) -> Result<bool> {
        if !self.token.spaced || self.peek()?.spaced {
            return Ok(true);
        }
        if self.spaces_separate.is_none() {
            let (has_commas, has_bare_spaces) = self.separators()?;
            // Code that has no comma at all may be a printed array.
            self.spaces_separate =
                Some(has_bare_spaces || !(has_commas || (self.is_in_code && self.text.contains(','))));
        }
        let starts_line = !self.is_in_code && self.text[self.previous_end..self.token.span.start].contains('\n');
        let is_operator = self.spaces_separate == Some(false) && !starts_line;
        if !self.is_in_code && (is_operator || self.token.kind == Kind::Plus) {
            let (sign, role) = (
                &self.text[self.token.span.clone()],
                if is_operator { "an operator" } else { "the sign of a new number" },
            );
            self.context.note(format!("took `{sign}` after a space as {role}"));
        }
        Ok(is_operator)
    }

    /// Whether the list being read has commas of its own, and whether it has numbers with only space between them.
    fn separators(&self) -> Result<(bool, bool)> {
        let (mut lexer, mut depth, mut found, mut after_number) =
            (self.lexer.at(self.list_start), 0usize, (false, false), false);
        loop {
            let kind = lexer.next()?.kind;
            match kind {
                Kind::End => return Ok(found),
                Kind::Close(_) if depth == 0 => return Ok(found),
                Kind::Close(_) => depth -= 1,
                Kind::Open(_) => depth += 1,
                Kind::Comma => found.0 |= depth == 0,
                Kind::Number(_) => found.1 |= depth == 0 && after_number,
                _ => {}
            }
            after_number = matches!(kind, Kind::Number(_));
        }
    }

    pub(super) fn gap(&self, between: Range<usize>) -> Gap {
        match &self.text[between] {
            "," | "，" => Gap::Comma,
            " " | "\u{A0}" | "\u{2009}" | "\u{202F}" | "\\," => Gap::Space,
            text if text.contains(';') => Gap::Semicolon,
            text if text.contains('\n') => Gap::Wrapped,
            _ => Gap::Wide,
        }
    }

    /// `1,000` and `1,234 2,345` may be fewer, larger numbers than they seem.
    pub(super) fn refuse_grouped_thousands(&self, items: &[Item], gaps: &[Gap]) -> Result<()> {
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
}
