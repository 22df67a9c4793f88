//! The other orders on the Apéry set of the multiplicity (§8 of the paper; Bryant; D'Anna, Micale and Sammartano).
//!
//! The order of an element is the length of its longest factorization. That of an Apéry element is the length of its
//! standard monomial under a term order that prefers longer ones, so nothing here needs a table.

use super::NumericalSemigroup;
use crate::engine::standard::Standard;
use crate::groebner::{Key, TermOrder};
use crate::{Int, Result};

impl NumericalSemigroup {
    /// The staircase of longest factorizations, and its order. The generators must be minimal and ascend.
    fn longest(&self) -> Result<(Standard, TermOrder)> {
        let count = self.generators().len();
        let order = TermOrder::revlex_from(0, count).with(1, Key::Weight(vec![-Int::ONE; count]));
        Ok((Standard::new(self.cofinite()?.toric().clone(), &order, &[0], &self.budget)?, order))
    }

    /// Whether the Apéry elements that no generator takes to another, or with `by_order` to one whose order is one
    /// more, all have the same order.
    fn tops_are_level(&self, by_order: bool) -> Result<bool> {
        let minimal = self.minimal()?;
        let ((stairs, _), mut level) = (minimal.longest()?, None);
        'tops: for monomial in stairs.maximal_monomials(&self.budget)? {
            let length: Int = monomial.iter().sum();
            for variable in 1..monomial.len() {
                let mut next = monomial.clone();
                next[variable] += 1;
                stairs.basis.reduce(&mut next, &self.budget)?;
                if next[0].is_zero() && (!by_order || next.iter().sum::<Int>() == &length + 1) {
                    continue 'tops;
                }
            }
            if *level.get_or_insert(length.clone()) != length {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the maximal Apéry elements all have the same order.
    #[doc = example!(numerical [5, 6, 7], s.pure()?)]
    pub fn pure(&self) -> Result<bool> {
        self.tops_are_level(false)
    }

    /// The same for those that are maximal when w ≤ w + a only if the order rises by just 1.
    #[doc = example!(numerical [4, 5, 11], !s.m_pure()?)]
    pub fn m_pure(&self) -> Result<bool> {
        self.tops_are_level(true)
    }

    /// Whether all factorizations of each Apéry element are equally long.
    #[doc = example!(numerical [5, 6, 7], s.homogeneous()?)]
    pub fn homogeneous(&self) -> Result<bool> {
        let minimal = self.minimal()?;
        let core = minimal.cofinite_core()?;
        Ok(core.lengths(true, &self.budget)? == core.lengths(false, &self.budget)?)
    }

    /// Whether the multiplicity is the product, over the other generators a, of how many multiples ha are Apéry
    /// elements: with `strictness` 1 of order h too, and with 2 with no other factorization of that length.
    fn is_rectangular(&self, strictness: u8) -> Result<bool> {
        let minimal = self.minimal()?;
        let (generators, mut product) = (minimal.cofinite()?.generators(), Int::ONE);
        if generators[0].bits() < generators.len() {
            return Ok(false);
        }
        let (_, order) = minimal.longest()?;
        let order_of = |x: Int| {
            let z = minimal.engines().toric().factorization(&[x], &order, &self.budget)?;
            Ok::<_, crate::Error>(z.filter(|z| z[0].is_zero()).map(|z| z.iter().sum::<Int>()))
        };
        for a in &generators[1..] {
            let counts = |h: &Int| {
                let mut is_counted = order_of(a * h)?.is_some_and(|order| strictness == 0 || order == *h);
                for b in generators[1..].iter().filter(|b| strictness == 2 && *b != a) {
                    is_counted = is_counted && order_of(a * h - b)? != Some(h - 1);
                }
                Ok::<_, crate::Error>(is_counted)
            };
            let mut h = Int::ZERO;
            for bit in (0..generators[0].bits()).rev() {
                let more = &h + (&Int::ONE << bit);
                h = if counts(&more)? { more } else { h };
            }
            product *= h + 1;
        }
        Ok(product == generators[0])
    }

    /// Whether the Apéry set is the box of the multiples of the generators that it holds.
    #[doc = example!(numerical [12, 15, 16, 18], s.alpha_rectangular()?)]
    pub fn alpha_rectangular(&self) -> Result<bool> {
        self.is_rectangular(0)
    }

    /// The same for the multiples ha of order h.
    #[doc = example!(numerical [8, 10, 15], s.beta_rectangular()?)]
    pub fn beta_rectangular(&self) -> Result<bool> {
        self.is_rectangular(1)
    }

    /// The same for those that have no other factorization of length h.
    #[doc = example!(numerical [8, 10, 11, 12], s.gamma_rectangular()?)]
    pub fn gamma_rectangular(&self) -> Result<bool> {
        self.is_rectangular(2)
    }

    /// Whether the tangent cone is a complete intersection: it is Cohen–Macaulay, and the Apéry set is γ-rectangular.
    #[doc = example!(numerical [8, 10, 11, 12], s.tangent_cone_complete_intersection()?)]
    pub fn tangent_cone_complete_intersection(&self) -> Result<bool> {
        Ok(self.symmetric()? && self.gamma_rectangular()? && self.tangent_cone_cohen_macaulay()?)
    }
}
