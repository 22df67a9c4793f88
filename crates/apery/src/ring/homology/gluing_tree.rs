//! A semigroup as a tree of gluings, in which membership and standard monomials take about one step for each level.
//!
//! The factorizations of an element of pU + qV are those of x − tq in U with those of y + tp in V. Since q is in U, one
//! with a smaller t can have more of every generator of U. So the standard monomial starts as that of the largest x
//! does, if U has the generator that is preferred most.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::divisors::Divisors;
use crate::engine::{Gluing, Numerical, greedy};
use crate::ring::Ring;
use crate::{Binomial, Budget, Int, Result};

pub(super) struct Tree<'a> {
    semigroup: Arc<Numerical>,
    /// The generators by preference, each with its rank among those of the whole tree.
    pub(super) generators: Vec<(usize, Int)>,
    frobenius: Int,
    sides: Option<Box<[Tree<'a>; 2]>>,
    /// Whether q has no factorization with a generator of U that is preferred to all of V. If it has one, then what is
    /// left of an element without those generators holds no q, and so cannot move to V.
    may_move: bool,
    budget: &'a Budget,
}

impl<'a> Tree<'a> {
    /// The `generators` ascend by rank. Below the root, a side is split where the planner finds it glued.
    pub(super) fn new(
        semigroup: Arc<Numerical>,
        generators: Vec<(usize, Int)>,
        is_glued: bool,
        budget: &'a Budget,
    ) -> Result<Self> {
        if !is_glued {
            let frobenius = semigroup.frobenius_number(budget)?.clone();
            return Ok(Tree { semigroup, generators, frobenius, sides: None, may_move: false, budget });
        }
        let gluing = semigroup.gluing(budget)?;
        let side = |(factor, side): &(Int, Arc<Numerical>)| {
            let own = generators.iter().filter_map(|(rank, a)| Some((*rank, a.div_exact(factor)?)));
            let own = own.filter(|(_, a)| side.generators().binary_search(a).is_ok()).collect();
            Tree::new(side.clone(), own, Ring::numerical(side.clone())?.is_glued(budget)?, budget)
        };
        let sides = [side(&gluing.sides[0])?, side(&gluing.sides[1])?];
        let frobenius =
            &gluing.sides[0].0 * &sides[0].frobenius + &gluing.sides[1].0 * &sides[1].frobenius + gluing.degree();
        let (first, settled) = Self::leading(&sides);
        let may_move = sides[first].standard(gluing.sides[1 - first].0.clone())?[..settled].iter().all(Int::is_zero);
        Ok(Tree { semigroup, generators, frobenius, sides: Some(sides.into()), may_move, budget })
    }

    /// The side with the generator that is preferred most, and how many of its generators come before the other side's.
    fn leading(sides: &[Tree; 2]) -> (usize, usize) {
        let first = usize::from(sides[1].generators[0].0 < sides[0].generators[0].0);
        let rival = sides[1 - first].generators[0].0;
        (first, sides[first].generators.partition_point(|(rank, _)| *rank < rival))
    }

    fn halves(&self) -> Result<Option<(&Gluing, &[Tree<'a>; 2])>> {
        let Some(sides) = &self.sides else { return Ok(None) };
        Ok(Some((self.semigroup.gluing(self.budget)?, sides)))
    }

    /// Counts the minimal relations in each degree, with the generators multiplied by `scale`.
    pub(super) fn count_relations(&self, scale: &Int, counts: &mut BTreeMap<Int, usize>) -> Result<()> {
        let Some((gluing, sides)) = self.halves()? else {
            let ring = Ring::numerical(self.semigroup.clone())?;
            for relation in &ring.presentation(self.budget)?.0 {
                let degree = ring.toric.element(&Binomial::of_vector(relation).lead).swap_remove(0);
                *counts.entry(degree * scale).or_default() += 1;
            }
            return Ok(());
        };
        *counts.entry(gluing.degree() * scale).or_default() += 1;
        gluing
            .sides
            .iter()
            .zip(sides)
            .try_for_each(|((factor, _), side)| side.count_relations(&(scale * factor), counts))
    }

    fn contains(&self, number: &Int) -> Result<bool> {
        if *number > self.frobenius || !number.is_positive() {
            return Ok(!number.is_negative());
        }
        let Some((gluing, sides)) = self.halves()? else { return self.semigroup.contains(number, self.budget) };
        Ok(gluing.split_by(number, 1, &|side, part| sides[side].contains(part), self.budget)?.is_some())
    }

    /// In the degree of this gluing, no factorization has generators of both sides. These are the places of the side
    /// that `monomial` does not use; in another degree, `None`.
    pub(super) fn side_apart_from(&self, degree: &Int, monomial: &[Int]) -> Result<Option<Vec<usize>>> {
        let Some((_, sides)) = self.halves()?.filter(|(gluing, _)| gluing.degree() == *degree) else { return Ok(None) };
        let is_in_first = |place: usize| {
            sides[0].generators.binary_search_by_key(&self.generators[place].0, |(rank, _)| *rank).is_ok()
        };
        let used = monomial.iter().position(Int::is_positive).map(is_in_first);
        Ok(Some((0..monomial.len()).filter(|&place| Some(is_in_first(place)) != used).collect()))
    }

    /// The least subtree that has all factorizations of `element`, and the element in its scale.
    pub(super) fn holding(&self, element: Int) -> Result<(&Self, Int)> {
        if let Some((gluing, sides)) = self.halves()? {
            for (own, side) in sides.iter().enumerate() {
                if let Some(part) = element.div_exact(&gluing.sides[own].0)
                    && !side.contains(&(&part - &gluing.sides[1 - own].0))?
                {
                    return side.holding(part);
                }
            }
        }
        Ok((self, element))
    }

    /// The exponents of the standard monomial of `element`, in the order of the generators.
    pub(super) fn standard(&self, element: Int) -> Result<Vec<Int>> {
        let Some((gluing, sides)) = self.halves()? else { return self.greedy_from(0, element) };
        let (first, settled) = Self::leading(sides);
        let (own, other) = (&sides[first], &sides[1 - first]);
        // It is an element, so only its least part needs tests.
        let contains = |side: usize, part: &Int| Ok(side == first || other.contains(part)?);
        let parts = gluing.split_by(&element, 1 - first, &contains, self.budget)?.expect("it is an element");
        let mut exponents = own.standard(parts[first].clone())?;
        if self.may_move {
            let rest: Int = own.generators.iter().zip(&exponents).skip(settled).map(|((_, a), e)| a * e).sum();
            if own.contains(&(&rest - &gluing.sides[1 - first].0))? {
                let left = rest * &gluing.sides[first].0 + &parts[1 - first] * &gluing.sides[1 - first].0;
                exponents.truncate(settled);
                exponents.extend(self.greedy_from(settled, left)?);
                return Ok(exponents);
            }
        }
        for ((rank, _), exponent) in other.generators.iter().zip(other.standard(parts[1 - first].clone())?) {
            exponents.insert(self.generators.partition_point(|(earlier, _)| earlier < rank), exponent);
        }
        Ok(exponents)
    }

    /// The same by tests of membership, for an element that has none of the generators before `start`.
    fn greedy_from(&self, start: usize, element: Int) -> Result<Vec<Int>> {
        if let [(_, last)] = &self.generators[start..] {
            return Ok(vec![element / last]);
        }
        let generators: Vec<Int> = self.generators[start..].iter().map(|(_, a)| a.clone()).collect();
        Ok(greedy(&generators, element, &|rest| self.contains(rest))?.expect("it is an element"))
    }
}

impl Divisors for Tree<'_> {
    type Element = Int;

    fn minus(&self, element: &Int, i: usize) -> Result<Option<Int>> {
        let rest = element - &self.generators[i].1;
        Ok(self.contains(&rest)?.then_some(rest))
    }
}
