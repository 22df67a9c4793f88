//! Factorizations: counting and listing them, and the invariants of their lengths.

mod barvinok;
mod halving;
mod lengths;
mod list;
mod primality;

use crate::groebner::Toric;
use crate::lattice::independent;
use crate::{Element, Int, Result, Semigroup, Vectors};

/// The ways to write one element in the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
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

impl Semigroup {
    /// The factorizations of `element` in lexicographic order: all, or the first `limit`.
    ///
    /// ```
    /// let s: apery::Semigroup = "6 9 20".parse()?;
    /// let found = s.factorizations(60, Some(2))?;
    /// assert_eq!(found.list.entries(), &[0, 0, 3, 1, 6, 0]);
    /// assert_eq!(found.count, Some(5.into()));
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are too many to list.
    pub fn factorizations(&self, element: impl Into<Element>, limit: Option<usize>) -> Result<Factorizations> {
        let toric = self.plain_toric();
        let Some(known) = self.factorization(element)? else {
            return Ok(Factorizations { count: Some(Int::ZERO), list: Vectors::empty(toric.degrees().len()) });
        };
        let count = self.quick_count(&toric, &known)?;
        if let Some(listed) = count.clone().map(|count| limit.map_or(count.clone(), |limit| count.min(limit.into()))) {
            let each = known.len() * crate::Integers::entry_bytes(&known.iter().sum());
            self.budget().reserve_list(&listed, each, "the list of factorizations", "use --count or --limit")?;
        }
        let list = list::first(self, &toric.element(&known), limit.unwrap_or(usize::MAX))?;
        Ok(Factorizations { count: count.or(Some(list.len().into()).filter(|_| Some(list.len()) != limit)), list })
    }

    /// The number of factorizations of `element`, at a cost that follows its digits.
    pub fn factorization_count(&self, element: impl Into<Element>) -> Result<Int> {
        let (toric, budget) = (self.plain_toric(), self.budget());
        let Some(known) = self.factorization(element)? else { return Ok(Int::ZERO) };
        if let Some(count) = self.quick_count(&toric, &known)? {
            return Ok(count);
        }
        let first = list::first(self, &toric.element(&known), FEW)?;
        let cost = halving::cost(&toric, &known);
        match nullity(&toric) {
            _ if first.len() < FEW => Ok(first.len().into()),
            dimension
                if dimension <= BARVINOK_DIMENSIONS.1 && cost > QUICK_HALVING * 10f64.powi(dimension as i32 - 3) =>
            {
                barvinok::count(&toric, &known, budget)
            }
            _ => halving::count(&toric, &known, budget),
        }
    }

    fn quick_count(&self, toric: &Toric, known: &[Int]) -> Result<Option<Int>> {
        if nullity(toric) <= BARVINOK_DIMENSIONS.0 {
            return barvinok::count(toric, known, self.budget()).map(Some);
        }
        (halving::cost(toric, known) <= QUICK_HALVING).then(|| halving::count(toric, known, self.budget())).transpose()
    }

    fn plain_toric(&self) -> std::sync::Arc<Toric> {
        match self {
            Semigroup::Numerical(s) => Toric::numerical(s.generators()).into(),
            Semigroup::Affine(s) => s.toric().clone(),
        }
    }
}

/// The dimension of the polytope of factorizations.
fn nullity(toric: &Toric) -> usize {
    toric.degrees().len() - independent(toric.generators(), 0..toric.degrees().len()).len()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::AffineSemigroup;

    proptest! {
        #![proptest_config(crate::testing::seeded(150))]

        #[test]
        fn cones_halving_and_the_search_count_alike(columns in prop::collection::vec((1..9i64, -4..5i64, 0..4i64), 1..7), flat: bool) {
            let vector = |&(x, y, _): &(i64, i64, i64)| if flat { vec![x] } else { vec![x, y] };
            let s = Semigroup::from(AffineSemigroup::new(columns.iter().map(vector)).unwrap());
            let (toric, known): (_, Vec<Int>) = (s.plain_toric(), columns.iter().map(|c| c.2.into()).collect());
            prop_assume!(nullity(&toric) <= 4);
            let listed = Int::from(list::first(&s, &toric.element(&known), usize::MAX).unwrap().len());
            prop_assert_eq!(&halving::count(&toric, &known, s.budget()).unwrap(), &listed);
            prop_assert_eq!(&barvinok::count(&toric, &known, s.budget()).unwrap(), &listed);
        }

        #[test]
        fn cones_and_halving_agree_on_huge_elements(generators in prop::collection::vec(1..400i64, 2..5), digits in 1..40usize) {
            let toric = Toric::numerical(&generators.iter().map(|&a| a.into()).collect::<Vec<_>>());
            let (known, budget) = (vec![Int::from(7).pow(digits); generators.len()], crate::Budget::new());
            prop_assert_eq!(barvinok::count(&toric, &known, &budget).unwrap(), halving::count(&toric, &known, &budget).unwrap());
        }
    }
}
