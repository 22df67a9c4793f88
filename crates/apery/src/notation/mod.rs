//! Reading semigroups as people write them: text, then tokens, then nested lists, then a description, which is
//! evaluated within the budget.
//!
//! Every number of the input is used, or passed over by a rule that is certain, or the input is refused. Where a
//! number is passed over or a reading is a guess, the [`Reading`] says so.

mod cells;
mod constraints;
mod construction;
mod context;
mod description;
mod encoding;
mod format;
mod functions;
mod grammar;
mod ideal;
mod items;
mod json;
mod lexer;
mod macaulay2;
mod matrices;
mod meaning;
mod normaliz;
mod printed;
mod products;
mod reader;
mod rings;
mod shapes;
mod statement;
mod systems;
mod table;
mod titles;
mod words;
pub(crate) mod zsolve;

pub use format::InputFormat;
pub(crate) use lexer::superscript;
pub(crate) use products::{has_moving_prime, with_explicit_products};
pub(crate) use reader::member;
pub use reader::{Noted, Reader, Reading};
