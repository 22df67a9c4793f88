//! Factorizations: counting and listing them, and the invariants of their lengths.

mod barvinok;
mod bullets;
mod cheapest;
mod closure;
mod element;
mod halving;
mod lengths;
mod list;
mod merging;
mod primality;
mod recurrence;

pub(crate) use element::{Survey, Wanted};

use super::Ring;
use crate::{Budget, Element, Int, Integers, Remedy, Result, Vectors};

/// The ways to write one element in the generators.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Factorizations {
    /// How many there are in all. It is `None` only where the list was cut short and counting would take long.
    pub count: Option<Int>,
    /// The factorizations in lexicographic order, up to the limit that was given.
    pub list: Vectors,
}

/// The greater length of two factorizations, once their common part is taken off.
pub(crate) fn distance(first: &[Int], second: &[Int]) -> Int {
    let excess = |a: &[Int], b: &[Int]| a.iter().zip(b).filter(|(x, y)| x > y).map(|(x, y)| x - y).sum::<Int>();
    excess(first, second).max(excess(second, first))
}

/// Halving is taken to be quick up to this many operations on coefficients.
const QUICK_HALVING: f64 = 3e7;
/// Barvinok's cones multiply with the dimension of the polytope: they are few up to the first, and in reach up to
/// the second.
const BARVINOK_DIMENSIONS: (usize, usize) = (2, 5);

impl Ring {
    pub(crate) fn factorizations(
        &self,
        element: &Element,
        limit: Option<usize>,
        budget: &Budget,
    ) -> Result<Factorizations> {
        let Some(known) = self.factorization(element, budget)? else {
            return Ok(Factorizations { count: Some(Int::ZERO), list: Vectors::empty(self.variables()) });
        };
        let count = self.quick_count(&known, budget)?;
        if let Some(listed) = count.clone().map(|count| limit.map_or(count.clone(), |limit| count.min(limit.into()))) {
            let each = known.len() * Integers::entry_bytes(&known.iter().sum());
            budget.reserve_list(&listed, each, "the list of factorizations", Remedy::CountFactorizations)?;
        }
        let list = list::first(self, element.coordinates(), limit.unwrap_or(usize::MAX), budget)?;
        Ok(Factorizations { count: count.or(Some(list.len().into()).filter(|_| Some(list.len()) != limit)), list })
    }

    pub(crate) fn factorization_count(&self, element: &Element, budget: &Budget) -> Result<Int> {
        let Some(known) = self.factorization(element, budget)? else { return Ok(Int::ZERO) };
        if let Some(count) = self.quick_count(&known, budget)? {
            return Ok(count);
        }
        let (dimension, cost) = (self.toric.nullity(budget)?, halving::cost(&self.toric, &known));
        let by_cones = dimension <= BARVINOK_DIMENSIONS.1 && cost > QUICK_HALVING * 10f64.powi(dimension as i32 - 3);
        let series = if by_cones { barvinok::count } else { halving::count };
        let by_series = |budget: &Budget| series(&self.toric, &known, budget).map(Some);
        let by_merging = |budget: &Budget| match element.coordinates() {
            [_] => Ok(None),
            vector => merging::count(self.toric.generators(), vector, budget),
        };
        let by_listing =
            |budget: &Budget| Ok(Some(list::first(self, element.coordinates(), usize::MAX, budget)?.len().into()));
        match element.coordinates().len() {
            ..=3 => budget.take_turns(&[(1, &by_listing), (2, &by_merging), (8, &by_series)]),
            _ => budget.take_turns(&[(40, &by_merging), (10, &by_listing), (10, &by_series)]),
        }
    }

    fn quick_count(&self, known: &[Int], budget: &Budget) -> Result<Option<Int>> {
        if self.toric.nullity(budget)? <= BARVINOK_DIMENSIONS.0 {
            return barvinok::count(&self.toric, known, budget).map(Some);
        }
        let is_quick = halving::cost(&self.toric, known) <= QUICK_HALVING;
        is_quick.then(|| halving::count(&self.toric, known, budget)).transpose()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::budget::Clock;
    use crate::base::int::dot;
    use crate::engine::Affine;
    use crate::groebner::Toric;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(150))]

        #[test]
        fn cones_halving_and_the_search_count_alike(columns in prop::collection::vec((1..9i64, -4..5i64, 0..4i64), 1..7), flat: bool) {
            let vector = |&(x, y, _): &(i64, i64, i64)| if flat { vec![x.into()] } else { vec![x.into(), y.into()] };
            let budget = &Budget::new();
            let ring = Ring::affine(Affine::new(columns.iter().map(vector).collect(), budget).unwrap().into());
            let (toric, known): (_, Vec<Int>) = (ring.toric.clone(), columns.iter().map(|c| c.2.into()).collect());
            prop_assume!(toric.nullity(budget).unwrap() <= 4);
            let listed = Int::from(list::first(&ring, &toric.element(&known), usize::MAX, budget).unwrap().len());
            prop_assert_eq!(&halving::count(&toric, &known, budget).unwrap(), &listed);
            prop_assert_eq!(&barvinok::count(&toric, &known, budget).unwrap(), &listed);
            let merged = merging::count(toric.generators(), &toric.element(&known), budget).unwrap();
            prop_assert_eq!(merged, (flat || columns.iter().all(|c| c.1 >= 0)).then_some(listed));
        }

        #[test]
        fn the_cheapest_factorization_is_the_same_by_basis_program_and_list(columns in prop::collection::vec((1..9i64, -4..5i64, 0..4i64, -5..6i64), 1..6)) {
            let budget = &Budget::new();
            let ring = Ring::affine(Affine::new(columns.iter().map(|c| vec![c.0.into(), c.1.into()]).collect(), budget).unwrap().into());
            let (known, costs): (Vec<Int>, Vec<Int>) = columns.iter().map(|c| (Int::from(c.2), Int::from(c.3))).unzip();
            let element = ring.toric.element(&known);
            let expected = list::first(&ring, &element, usize::MAX, budget).unwrap().iter().rev().min_by_key(|z| dot(z, &costs));
            for clock in [Clock::Stopped, Clock::Expired] {
                prop_assert_eq!(&ring.cheapest(&element.clone().into(), &costs, &Budget::new().with_clock(clock)).unwrap(), &expected);
            }
        }

        #[test]
        fn cones_and_halving_agree_on_huge_elements(generators in prop::collection::vec(1..400i64, 2..5), digits in 1..40usize) {
            let toric = Toric::numerical(&generators.iter().map(|&a| a.into()).collect::<Vec<_>>());
            let (known, budget) = (vec![Int::from(7).pow(digits); generators.len()], crate::Budget::new());
            prop_assert_eq!(barvinok::count(&toric, &known, &budget).unwrap(), halving::count(&toric, &known, &budget).unwrap());
        }
    }
}
