//! Linear constraints as people write them.
//!
//! An unknown is one letter with any index. A longer word must be declared, so that neither a product such as `xy` nor
//! a word such as `even` is ever taken for an unknown.

mod lexer;
mod names;
mod parser;
mod statements;
mod sum;

pub(super) use lexer::decimal;
pub(super) use statements::{difference_reader, objective, read};
pub(super) use sum::Sum;
