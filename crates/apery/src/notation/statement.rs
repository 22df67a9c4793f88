//! What may come before the numbers: a prompt, a name with `=`, a label such as `gaps:`, or Singular's declaration.

use std::ops::Range;

use super::context::Context;
use super::grammar::{Item, Parser, Term};
use super::lexer::{Bracket, Kind, Token};
use super::words::{LABELS, Named, Role, named, no_generators};
use crate::Result;
use crate::base::place::{placed, quoted};

/// The items of a statement, and their role if its name gives one.
pub(super) fn statement(text: &str, context: &Context) -> Result<(Option<Role>, Vec<Item>)> {
    let prompt = ["gap>", "sage:", ">>>", "> "].into_iter().find(|prompt| text.trim_start().starts_with(prompt));
    let mut parser =
        Parser::new(text, prompt.map_or(0, |prompt| text.len() - text.trim_start().len() + prompt.len()), context)?;
    parser.is_in_code = prompt.is_some();
    if let Some(matrix) = parser.declared_matrix()? {
        return Ok((None, vec![matrix]));
    }
    let role = parser.names()?;
    if let Some(exponents) = parser.monomial_ring()? {
        return Ok((None, exponents));
    }
    let Some(label) = parser.label()? else { return Ok((role, parser.whole()?)) };
    Ok((role, vec![Item { span: label.clone(), term: Term::Call(label, parser.whole()?) }]))
}

impl Parser<'_> {
    /// Singular's `intmat A[2][4] = …`, as a call with the size and the entries.
    fn declared_matrix(&mut self) -> Result<Option<Item>> {
        let (name, mut ahead) = (self.token.span.clone(), self.lexer);
        if !["intmat", "bigintmat", "matrix"].contains(&&self.text[name.clone()])
            || !ahead.next().is_ok_and(|token| token.kind == Kind::Word)
        {
            return Ok(None);
        }
        (self.token, self.lexer, self.is_in_code) = (ahead.next()?, ahead, true);
        let mut arguments = Vec::new();
        while self.take(&Kind::Open(Bracket::Square))? {
            let Kind::Number(size) = self.token.kind.clone() else {
                return Err(self.unexpected("the size of the matrix"));
            };
            arguments.push(Item { term: Term::Number(size), span: self.advance()?.span });
            self.take(&Kind::Close(Bracket::Square))?;
        }
        if arguments.len() != 2 || !self.take(&Kind::Equals)? {
            return Err(self.unexpected("the size of the matrix, as in `intmat A[2][4] =`"));
        }
        arguments.push(Item { term: Term::List(self.whole()?), span: name.clone() });
        Ok(Some(Item { span: name.clone(), term: Term::Call(name, arguments) }))
    }

    /// Takes `S =`, `\Gamma_{1} :=`, `In[1]:=` and the like: a word, a few tokens without a comma, and `=`.
    fn names(&mut self) -> Result<Option<Role>> {
        let mut role = None;
        while self.token.kind == Kind::Word {
            let mut ahead = self.lexer;
            let ends_name = |token: &Token| {
                matches!(
                    token.kind,
                    Kind::Equals | Kind::Comma | Kind::End | Kind::Open(Bracket::Angle | Bracket::Round)
                )
            };
            let mut tokens: Vec<Token> = vec![self.token.clone()];
            while tokens.len() <= 10
                && !ends_name(&tokens[tokens.len() - 1])
                && let Ok(token) = ahead.next()
            {
                tokens.push(token);
            }
            let Some(equals) = tokens.pop_if(|last| last.kind == Kind::Equals) else { break };
            let name = self.text[self.token.span.start..equals.span.start].trim_end();
            if tokens.iter().any(|token| token.spaced && matches!(token.kind, Kind::Number(_))) {
                self.context.note(format!("took {} as a name", quoted(name)));
            }
            let last_word =
                tokens.iter().rfind(|token| token.kind == Kind::Word).map_or(0..0, |token| token.span.clone());
            // A divisor complex, by its facets.
            if name.starts_with("\\Delta_") && self.text[equals.span.end..].trim_start().starts_with("\\langle \\{") {
                return Err(placed(no_generators(name), self.text, self.token.span.clone()));
            }
            (self.token, self.lexer) = (ahead.next()?, ahead);
            // A name says nothing where a constructor or a pair of angle brackets follows it.
            let is_bare = !matches!(self.token.kind, Kind::Word | Kind::Open(Bracket::Angle));
            match named(&self.text[last_word.clone()]) {
                Named::As(named) if is_bare => role = Some(named),
                Named::Answer if is_bare => return Err(placed(no_generators(name), self.text, last_word)),
                _ if is_bare && name.to_lowercase().contains("gaps") => {
                    self.context.note(format!("took {} as generators", quoted(name)))
                }
                _ => {}
            }
        }
        Ok(role)
    }

    /// Takes `gaps:`, `generators` or `N \`, which say what the numbers after them are.
    fn label(&mut self) -> Result<Option<Range<usize>>> {
        let span = self.token.span.clone();
        let rest = &self.text[span.start..];
        if let Some(naturals) = ["\\mathbb{N}", "\\mathbb N", "ℕ", "N"].into_iter().find(|name| rest.starts_with(name))
        {
            let after = rest[naturals.len()..].trim_start_matches(['_', '0', '₀', ' ']);
            let mut lexer = self.lexer.at(self.text.len() - after.len() + usize::from(after.starts_with("\\ ")));
            if after.starts_with("\\ ") || lexer.next().is_ok_and(|token| token.kind == Kind::SetMinus) {
                (self.token, self.lexer) = (lexer.next()?, lexer);
                return Ok(Some(span.start..span.start + naturals.len()));
            }
        }
        if !LABELS.iter().any(|label| self.text[span.clone()].eq_ignore_ascii_case(label)) {
            return Ok(None);
        }
        self.advance()?;
        self.take(&Kind::Colon)?;
        Ok(Some(span))
    }
}
