//! Pseudo-Frobenius numbers and the type set (§5 and §6 of the paper).
//!
//! The pseudo-Frobenius numbers are w − a for the maximal elements w of Ap(S, a). The paper finds these as the
//! elements that are extremal under each of k − 1 revlex orderings.

use super::NumericalSemigroup;
use crate::{Error, Int, Integers, Method, Order, Result, Tie, TypeSet};

/// Unless a method is chosen, the paper's orderings are shown up to this many generators and this size of Apéry set.
const SHOWN_UP_TO: (usize, i64) = (8, 200);

impl NumericalSemigroup {
    /// The integers x outside the semigroup with x + s in it for every positive element s, ascending.
    #[doc = example!(numerical [3, 7, 11], *s.pseudo_frobenius()? => [4, 8])]
    pub fn pseudo_frobenius(&self) -> Result<&Integers> {
        self.cofinite()?.pseudo_frobenius(&self.budget)
    }

    /// The number of pseudo-Frobenius numbers.
    #[doc = example!(numerical [3, 7, 11], s.r#type()? => 2)]
    pub fn r#type(&self) -> Result<usize> {
        let count = self.cofinite()?.type_(&self.budget)?;
        count.to_usize().ok_or_else(|| Error::limit(format!("the type is {count}, which is past a machine word")))
    }

    /// Whether 2·genus = F + type.
    #[doc = example!(numerical [3, 7, 11], s.almost_symmetric()?)]
    pub fn almost_symmetric(&self) -> Result<bool> {
        Ok(self.genus()? * 2 == self.frobenius_number()? + self.engines().type_(&self.budget)?)
    }

    /// The gaps that can be added to give another numerical semigroup, ascending.
    #[doc = example!(numerical [3, 7, 11], s.special_gaps()? => [8])]
    pub fn special_gaps(&self) -> Result<Integers> {
        let mut special = Integers::default();
        for x in self.pseudo_frobenius()?.iter() {
            self.budget.check()?;
            if x.is_negative() || self.contains(&x * 2)? {
                special.push(x);
            }
        }
        Ok(special)
    }

    /// Whether the trace of the canonical ideal holds every positive element.
    ///
    /// By Moscariello and Strazzanti, that is so exactly if each generator a has a pseudo-Frobenius number f with
    /// a + f − g in S for all pseudo-Frobenius numbers g.
    #[doc = example!(numerical [3, 7, 11], s.nearly_gorenstein()?)]
    pub fn nearly_gorenstein(&self) -> Result<bool> {
        let (numbers, frobenius) = (self.pseudo_frobenius()?, self.frobenius_number()?);
        'generators: for a in self.minimal_generators()? {
            'candidates: for f in numbers.iter().rev().take_while(|f| f + a >= frobenius) {
                for g in numbers.iter().rev() {
                    self.budget.check()?;
                    if !self.contains(a + &f - g)? {
                        continue 'candidates;
                    }
                }
                continue 'generators;
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// The maximal elements of the Apéry set of the generator `wrt`.
    ///
    /// The paper's method runs under [`Method::Groebner`], and for small semigroups under all but [`Method::Table`].
    ///
    /// ```
    /// let answer = apery::NumericalSemigroup::new([3, 7, 11])?.type_set(11)?;
    /// assert_eq!(answer.type_set, [15, 19]);
    /// assert!(!answer.gorenstein);
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `wrt` is no generator.
    pub fn type_set(&self, wrt: impl Into<Int>) -> Result<TypeSet> {
        let wrt = wrt.into();
        let base = self.engines().apery_order(&Order::apery().wrt([&wrt]))?;
        let is_small = self.generators().len() <= SHOWN_UP_TO.0 && wrt <= SHOWN_UP_TO.1;
        let mut orderings = Vec::new();
        if self.method() == Method::Groebner || (self.method() != Method::Table && is_small) {
            for least in (0..base.tie.ranking.len()).rev() {
                let mut order = base.clone();
                order.tie.ranking[least..].rotate_left(1);
                let tie = Tie::Revlex(order.tie.ranking.iter().map(|i| i + 1).collect());
                orderings
                    .push((tie, self.engines().engine(order)?.extremal(&self.budget)?.scaled(self.gcd(), &Int::ZERO)));
            }
        }
        let type_set: Integers = match orderings.split_first() {
            Some(((_, first), others)) => first.iter().filter(|w| others.iter().all(|(_, set)| set.holds(w))).collect(),
            None => self.engines().pseudo_frobenius(&self.budget)?.clone().scaled(self.gcd(), &wrt),
        };
        Ok(TypeSet { wrt, gorenstein: type_set.len() == 1, type_set, orderings })
    }
}
