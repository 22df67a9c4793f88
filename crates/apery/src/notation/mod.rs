//! Reading semigroups as people write them: text, then tokens, then nested lists, then a semigroup.

mod cells;
mod files;
mod grammar;
mod lexer;
mod meaning;
mod table;
mod words;

use std::str::FromStr;

pub use files::InputFormat;
use grammar::{Item, Term};

use crate::{Budget, Element, Elements, Error, Remedy, Result, Semigroup, Vectors};

impl Semigroup {
    /// The longest text that one semigroup may have, in bytes.
    pub const MAX_TEXT: usize = 64 << 20;

    /// Reads a semigroup in the notation of a paper, of GAP, Mathematica or Python, or as plain numbers.
    /// The semigroup computes within `budget`. [`str::parse`] does the same with the default budget.
    ///
    /// ```
    /// use apery::Semigroup;
    /// for text in ["6 9 20", r"\langle 6, 9, 20 \rangle", "NumericalSemigroup(2*3, 3^2, 2e1);"] {
    ///     assert_eq!(text.parse::<Semigroup>()?.to_string(), "⟨6, 9, 20⟩");
    /// }
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, with the place; or if it passes a limit.
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        check_length(text.len())?;
        if files::is_json_object(text) {
            return files::json(text, budget);
        }
        meaning::semigroup(text, grammar::statement(text, budget)?, budget)
    }
}

fn check_length(bytes: usize) -> Result<()> {
    if bytes > Semigroup::MAX_TEXT {
        return Err(Error::limit("the text is over the limit of 64 MiB for one semigroup").with(Remedy::Batch));
    }
    Ok(())
}

impl FromStr for Semigroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Budget::new())
    }
}

impl FromStr for Element {
    type Err = Error;

    /// Reads a whole-number expression such as `2^127 - 1`, or a vector such as `[9, 12]`.
    fn from_str(text: &str) -> Result<Self> {
        let items = grammar::plain_list(text, &Budget::new())?;
        match &items[..] {
            [Item { term: Term::Number(number), .. }] => Ok(Element::Number(number.clone())),
            _ => meaning::numbers(text, meaning::unwrapped(items)).map(Element::Vector),
        }
    }
}

impl FromStr for Elements {
    type Err = Error;

    /// Reads a list of integers or of vectors, which keeps its order.
    fn from_str(text: &str) -> Result<Self> {
        let items = meaning::unwrapped(grammar::plain_list(text, &Budget::new())?);
        if !meaning::holds_vectors(&items) {
            return Ok(Elements::Numbers(meaning::numbers(text, items)?.into_iter().collect()));
        }
        let vectors = meaning::vectors(text, items)?;
        Ok(Elements::Vectors(Vectors::from_rows(vectors[0].len(), vectors)))
    }
}
