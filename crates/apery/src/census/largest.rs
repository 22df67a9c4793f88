//! The semigroups whose largest minimal generator is n (Delgado, Kumar and Marion, arXiv 2501.04417).
//!
//! Take n out of such a semigroup and add all larger integers. That has the Frobenius number n, and its generators below n
//! are the other ones. So these semigroups are the leaves for F = n whose generators below n have, with n, no common
//! divisor. The leaves at which d divides them all are those for F = n/d, and Möbius's formula counts the rest.

use super::count::Tally;
use super::node::Node;
use super::set::Set;
use crate::base::budget::Ticker;
use crate::base::int::small_gcd;
use crate::{Int, Result};

impl<S: Set> Node<S> {
    /// Whether this leaf stands for a semigroup other than N.
    #[inline(always)]
    pub(super) fn is_coprime(&self) -> bool {
        self.generators != S::EMPTY && self.common_divisor() == 1
    }

    /// That of F and the generators below it so far.
    #[inline(always)]
    fn common_divisor(&self) -> u32 {
        let mut divisor = self.frobenius;
        for generator in self.generators.members() {
            divisor = small_gcd(divisor, generator);
            if divisor == 1 {
                break;
            }
        }
        divisor
    }

    /// The node for F/d whose leaves are, times d, those of this one that have only multiples of d as generators below F.
    fn divided(&self, d: u32) -> Option<Self> {
        let decided_below = self.open.first().min(self.frobenius);
        let mut node = Self::root(self.frobenius / d, self.multiplicity / d)?;
        while node.open != S::EMPTY && node.open.first() * d < decided_below {
            let is_gap = self.generators & S::only(node.open.first() * d) == S::EMPTY;
            node = node.children(u32::MAX)[usize::from(is_gap)]?;
        }
        Some(node)
    }
}

/// The number of leaves below `root` that have no common divisor.
pub(super) fn coprime_leaves<S: Set>(root: &Node<S>, ticker: &mut Ticker) -> Result<Int> {
    let mut sum = Int::ZERO;
    if root.generators == S::EMPTY {
        return Ok(sum);
    }
    let common = root.common_divisor();
    for d in (1..=common).filter(|&d| common.is_multiple_of(d) && mobius(d) != 0) {
        if let Some(node) = root.divided(d) {
            sum += &(Tally::count(&node, node.frobenius, ticker)?.into_iter().sum::<Int>() * mobius(d));
        }
    }
    Ok(sum)
}

fn mobius(n: u32) -> i64 {
    let mut rest = n;
    let mut sign = 1;
    for p in 2..=n {
        if rest.is_multiple_of(p * p) {
            return 0;
        }
        if rest.is_multiple_of(p) {
            rest /= p;
            sign = -sign;
        }
    }
    sign
}
