//! Factorizations: counting and listing them, and the invariants of their lengths.

mod barvinok;
mod closure;
mod halving;
mod lengths;
mod list;
mod primality;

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

/// Halving is taken to be quick up to this many operations on coefficients.
const QUICK_HALVING: f64 = 3e7;
/// Barvinok's cones multiply with the dimension of the polytope: they are few up to the first, and in reach up to
/// the second.
const BARVINOK_DIMENSIONS: (usize, usize) = (2, 5);
/// Where counting is costly, a search first sees whether there are fewer factorizations than this.
const FEW: usize = 256;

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
        let first = list::first(self, element.coordinates(), FEW, budget)?;
        let cost = halving::cost(&self.toric, &known);
        match self.toric.nullity(budget)? {
            _ if first.len() < FEW => Ok(first.len().into()),
            dimension
                if dimension <= BARVINOK_DIMENSIONS.1 && cost > QUICK_HALVING * 10f64.powi(dimension as i32 - 3) =>
            {
                barvinok::count(&self.toric, &known, budget)
            }
            _ => halving::count(&self.toric, &known, budget),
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
        }

        #[test]
        fn cones_and_halving_agree_on_huge_elements(generators in prop::collection::vec(1..400i64, 2..5), digits in 1..40usize) {
            let toric = Toric::numerical(&generators.iter().map(|&a| a.into()).collect::<Vec<_>>());
            let (known, budget) = (vec![Int::from(7).pow(digits); generators.len()], crate::Budget::new());
            prop_assert_eq!(barvinok::count(&toric, &known, &budget).unwrap(), halving::count(&toric, &known, &budget).unwrap());
        }
    }
}
