//! Factorizations: counting and listing them, and the invariants of their lengths.

mod barvinok;
mod bostan_mori;
mod bullets;
mod cheapest;
mod closure;
mod dynamic_programming;
mod element;
mod lengths;
mod list;
mod primality;
mod recurrence;

pub(crate) use element::{Survey, Wanted};

use super::Ring;
use crate::planner::factorizations::{Count, Fiber, List};
use crate::{Budget, Element, Error, Int, Integers, Method, Remedy, Result, Vectors};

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
        let fiber = self.fiber(&known, budget)?;
        let mut count = None;
        if Count::is_quick(&fiber) {
            // Even if listing is the method, the count must not list past the limit.
            let method = if budget.method() == Method::Listing { Method::Auto } else { budget.method() };
            let all = self.count(&fiber, &known, &budget.clone().with_method(method))?;
            let listed = limit.map_or(all.clone(), |limit| all.clone().min(limit.into()));
            let each = Integers::entry_bytes(&known.iter().sum()) * known.len();
            budget.reserve_list(&listed, each, "the list of factorizations", Remedy::CountFactorizations)?;
            count = Some(all);
        }
        let most = limit.unwrap_or(usize::MAX);
        let list = List::choose()
            .run(budget, |List::Listing, budget| list::first(self, element.coordinates(), most, budget))?;
        if count.is_none() && list.len() < most {
            count = Some(list.len().into());
        }
        Ok(Factorizations { count, list })
    }

    pub(crate) fn factorization_count(&self, element: &Element, budget: &Budget) -> Result<Int> {
        let Some(known) = self.factorization(element, budget)? else { return Ok(Int::ZERO) };
        self.count(&self.fiber(&known, budget)?, &known, budget)
    }

    fn fiber(&self, known: &[Int], budget: &Budget) -> Result<Fiber> {
        Ok(Fiber {
            dimension: self.toric.nullity(budget)?,
            coordinates: self.toric.generators()[0].len(),
            operations: bostan_mori::cost(&self.toric, known),
        })
    }

    /// The number of factorizations of the element that has the factorization `known`.
    fn count(&self, fiber: &Fiber, known: &[Int], budget: &Budget) -> Result<Int> {
        Count::choose(fiber).run(budget, |algorithm, budget| match algorithm {
            Count::Barvinok => barvinok::count(&self.toric, known, budget),
            Count::BostanMori => bostan_mori::count(&self.toric, known, budget),
            Count::DynamicProgramming => {
                let count = dynamic_programming::count(self.toric.generators(), &self.toric.element(known), budget)?;
                count
                    .ok_or_else(|| Error::refusal("it needs generators ≥ 0, and an element and a count that are small"))
            }
            Count::Listing => Ok(list::first(self, &self.toric.element(known), usize::MAX, budget)?.len().into()),
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::int::dot;
    use crate::engine::Affine;
    use crate::groebner::Toric;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(150))]

        #[test]
        fn all_four_ways_count_alike(columns in prop::collection::vec((1..9i64, -4..5i64, 0..4i64), 1..7), flat: bool) {
            let vector = |&(x, y, _): &(i64, i64, i64)| if flat { vec![x.into()] } else { vec![x.into(), y.into()] };
            let budget = &Budget::new();
            let ring = Ring::affine(Affine::new(columns.iter().map(vector).collect(), budget).unwrap().into());
            let (toric, known): (_, Vec<Int>) = (ring.toric.clone(), columns.iter().map(|c| c.2.into()).collect());
            prop_assume!(toric.nullity(budget).unwrap() <= 4);
            let listed = Int::from(list::first(&ring, &toric.element(&known), usize::MAX, budget).unwrap().len());
            prop_assert_eq!(&bostan_mori::count(&toric, &known, budget).unwrap(), &listed);
            prop_assert_eq!(&barvinok::count(&toric, &known, budget).unwrap(), &listed);
            let merged = dynamic_programming::count(toric.generators(), &toric.element(&known), budget).unwrap();
            prop_assert_eq!(merged, (flat || columns.iter().all(|c| c.1 >= 0)).then_some(listed));
        }

        #[test]
        fn the_cheapest_factorization_is_the_same_by_basis_program_and_list(columns in prop::collection::vec((1..9i64, -4..5i64, 0..4i64, -5..6i64), 1..6)) {
            let budget = &Budget::new();
            let ring = Ring::affine(Affine::new(columns.iter().map(|c| vec![c.0.into(), c.1.into()]).collect(), budget).unwrap().into());
            let (known, costs): (Vec<Int>, Vec<Int>) = columns.iter().map(|c| (Int::from(c.2), Int::from(c.3))).unzip();
            let element = ring.toric.element(&known);
            let expected = list::first(&ring, &element, usize::MAX, budget).unwrap().iter().rev().min_by_key(|z| dot(z, &costs));
            for method in [Method::CostOrder, Method::IntegerProgram] {
                prop_assert_eq!(&ring.cheapest(&element.clone().into(), &costs, &Budget::new().with_method(method)).unwrap(), &expected);
            }
        }

        #[test]
        fn barvinok_and_bostan_mori_agree_on_huge_elements(generators in prop::collection::vec(1..400i64, 2..5), digits in 1..40usize) {
            let toric = Toric::numerical(&generators.iter().map(|&a| a.into()).collect::<Vec<_>>());
            let (known, budget) = (vec![Int::from(7).pow(digits); generators.len()], crate::Budget::new());
            prop_assert_eq!(barvinok::count(&toric, &known, &budget).unwrap(), bostan_mori::count(&toric, &known, &budget).unwrap());
        }
    }
}
