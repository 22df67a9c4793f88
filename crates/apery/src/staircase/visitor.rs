//! What a sweep hands its boxes to.

use super::Rank;
use crate::Result;
use crate::base::budget::Ticker;
use crate::base::work::{MICROSECOND, Work};
use crate::monomial::Block;

/// Receives boxes, each as the ranks of its least exponents and of the exponents just past it.
pub(super) trait Visitor: Send {
    /// Whether boxes that end within `high` are of interest.
    #[inline(always)]
    fn wants(&mut self, _high: &[Block<Rank>]) -> bool {
        true
    }

    /// The work of one visit.
    fn work(&self) -> Work {
        MICROSECOND / 2
    }

    fn visit(&mut self, low: &[Block<Rank>], high: &[Block<Rank>]) -> Result<()>;
}

/// The box that is being cut out, in the variables that are settled so far.
pub(super) struct Cursor<'a, V> {
    pub(super) visitor: V,
    pub(super) low: Vec<Block<Rank>>,
    pub(super) high: Vec<Block<Rank>>,
    pub(super) ticker: Ticker<'a>,
}
