//! The limits that do not depend on the machine. `docs/commands.md` lists them for users.

use crate::{Error, Result};

/// The most generators that a semigroup may have.
pub(crate) const MAX_GENERATORS: usize = 1_000_000;
/// The most entries that any answer lists.
pub(crate) const MAX_LISTED: i64 = 1_000_000_000;
/// The most digits of a number in the input.
pub(crate) const MAX_DIGITS: usize = 1_000_000;
/// How deep brackets may be nested.
pub(crate) const MAX_NESTING: usize = 64;

pub(crate) fn check_generator_count(count: usize) -> Result<()> {
    match count {
        0 => Err(Error::input("expected at least one nonzero generator")),
        1..=MAX_GENERATORS => Ok(()),
        _ => Err(Error::limit(
            "there are more generators than the limit of 10^6; leave out those that are sums of others",
        )),
    }
}
