//! Families of semigroups in one parameter n, and formulas for their fields.

mod common_factors;
mod fit;
mod start;
mod values;

use std::fmt;
use std::str::FromStr;

use crate::{Budget, Error, Int, Result, Semigroup};

/// A semigroup in the usual notation, in which `n` may appear and `/` is exact division.
///
/// ```
/// let (family, budget): (apery::Family, _) = ("n, n+1".parse()?, apery::Budget::new());
/// assert_eq!(family.member(6, &budget)?.to_string(), "⟨6, 7⟩");
/// assert_eq!(family.formula("frobenius_number".parse()?, &budget)?.expression(0).unwrap(), "n^2 - n - 1");
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Family(String);

impl Family {
    /// The semigroup for this value of n, computing within `budget`.
    #[doc = example!("2^n-1, 2^n+1".parse::<Family>()?.member(3, &Budget::new())?.to_string() => "⟨7, 9⟩")]
    ///
    /// # Errors
    /// If the text gives no semigroup for it.
    pub fn member(&self, n: impl Into<Int>, budget: &Budget) -> Result<Semigroup> {
        crate::notation::member(&self.0, &n.into(), budget)
    }
}

impl FromStr for Family {
    type Err = Error;

    /// Takes the text, and writes out its products, such as `2n` and `n(n + 1)`. In a list with commas a space between
    /// factors is one too. Nothing else is read until a member is asked for.
    fn from_str(text: &str) -> Result<Self> {
        let written = crate::notation::with_explicit_products(text.trim())?;
        match written.split(|c: char| !c.is_ascii_alphabetic() && c != '_').any(|word| word == "n") {
            true => Ok(Family(written)),
            false => Err(Error::input("expected a family in which `n` appears, such as `n, n+1, n+3`")),
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
