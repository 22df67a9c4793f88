//! Factorizations: counting and listing them, and the invariants of their lengths.

mod bostan_mori;
mod bullets;
mod cheapest;
mod closure;
mod dynamic_programming;
mod element;
mod feng_rao;
mod few;
mod frobenius;
mod lengths;
mod list;
mod primality;
mod recurrence;
mod window;

pub(crate) use element::{Survey, Wanted};

use super::Ring;
use crate::counting::Barvinok;
use crate::lattice::{Reduced, transposed};
use crate::planner::Plan;
use crate::planner::factorizations::{Count, FEW_CONES_DIMENSION, Fiber, LARGE_MULTIPLE, List};
use crate::planner::polytopes::Points;
use crate::polytope::{Key, Search, first_points};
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
        let vector = self.coordinates(element)?;
        let fiber = self.fiber(vector, budget)?;
        let mut count = None;
        if Count::is_quick(&fiber) {
            // Even if the method lists, the count must not list past the limit.
            let lists = matches!(budget.method(), Method::Listing | Method::Propagation | Method::ReducedBasis);
            let method = if lists { Method::Auto } else { budget.method() };
            let all = self.count(vector, &fiber, None, &budget.clone().with_method(method))?;
            let listed = limit.map_or(all.clone(), |limit| all.clone().min(limit.into()));
            let longest = self.degree_of(vector) / self.toric.degrees().iter().min().expect("there is a generator");
            let each = Integers::entry_bytes(&longest) * self.variables();
            budget.reserve_list(&listed, each, "the list of factorizations", Remedy::CountFactorizations)?;
            count = Some(all);
        }
        let whole = count.as_ref().filter(|count| limit.is_none_or(|limit| **count <= Int::from(limit)));
        // An empty list must still show whether there is a factorization.
        let wanted = if whole.is_some() { None } else { limit.map(|limit| limit.max(1)) };
        let mut list = self.list(vector, List::choose(&fiber, whole), wanted, budget)?;
        if count.is_none() && wanted.is_none_or(|wanted| list.len() < wanted) {
            count = Some(list.len().into());
        }
        if limit == Some(0) {
            list = Vectors::empty(self.variables());
        }
        Ok(Factorizations { count, list })
    }

    /// All factorizations of `vector`, sorted.
    fn all_factorizations(&self, vector: &[Int], count: &Int, budget: &Budget) -> Result<Vectors> {
        self.list(vector, List::choose(&self.fiber(vector, budget)?, Some(count)), None, budget)
    }

    fn list(&self, vector: &[Int], plan: Plan<List>, limit: Option<usize>, budget: &Budget) -> Result<Vectors> {
        let mut search = Search::new(self.polyhedron(vector).bounded(budget)?);
        let keys = Key::lexicographic(self.variables());
        let list = plan.run(budget, |algorithm, budget| match algorithm {
            List::Listing if !self.contains(vector, budget)? => Ok(Vectors::empty(self.variables())),
            List::Listing => list::first(self, vector, limit.unwrap_or(usize::MAX), budget),
            List::Propagation | List::ReducedBasis => {
                first_points(&mut search, Points::from(algorithm), &keys, limit, budget)
            }
        });
        list.map_err(|error| error.with_if_limit(Remedy::CountFactorizations))
    }

    pub(crate) fn factorization_count(&self, element: &Element, budget: &Budget) -> Result<Int> {
        let vector = self.coordinates(element)?;
        self.count(vector, &self.fiber(vector, budget)?, None, budget)
    }

    /// The same, where the factorizations match the points of `search`, which has fewer unknowns.
    pub(crate) fn count_as(&self, vector: &[Int], search: Search, budget: &Budget) -> Result<Int> {
        self.count(vector, &self.fiber(vector, budget)?, Some(search), budget)
    }

    fn fiber(&self, vector: &[Int], budget: &Budget) -> Result<Fiber> {
        let coordinates = self.toric.generators()[0].len();
        let surplus = self.variables().saturating_sub(coordinates);
        Ok(Fiber {
            dimension: if surplus > FEW_CONES_DIMENSION { surplus } else { self.toric.nullity(budget)? },
            coordinates,
            operations: bostan_mori::cost(&self.toric, vector, &self.degree_of(vector)),
            is_combinatorial: self.toric.is_combinatorial(),
            is_large: self.degree_of(vector) >= self.toric.degrees().iter().sum::<Int>() * LARGE_MULTIPLE,
        })
    }

    fn count(&self, vector: &[Int], fiber: &Fiber, mut search: Option<Search>, budget: &Budget) -> Result<Int> {
        let degree = self.degree_of(vector);
        let mut cones = None;
        let mut merged = None;
        Count::choose(fiber).run(budget, |algorithm, budget| match algorithm {
            _ if degree.is_negative() => Ok(Int::ZERO),
            Count::Propagation | Count::ReducedBasis => {
                let search = match &mut search {
                    Some(search) => search,
                    none => none.insert(Search::new(self.polyhedron(vector).bounded(budget)?)),
                };
                search.count(Points::from(algorithm), budget)
            }
            Count::Barvinok => {
                if cones.is_none() {
                    cones = self.cones(vector, budget)?;
                }
                cones.as_mut().map_or(Ok(Int::ZERO), |cones| cones.count(budget))
            }
            Count::BostanMori => bostan_mori::count(&self.toric, vector, &degree, budget),
            Count::DynamicProgramming => {
                dynamic_programming::count(self.toric.generators(), vector, &mut merged, budget)?
                    .ok_or_else(|| Error::refusal("it needs generators ≥ 0, and an element and a count that are small"))
            }
            Count::Listing if !self.contains(vector, budget)? => Ok(Int::ZERO),
            Count::Listing => Ok(list::first(self, vector, usize::MAX, budget)?.len().into()),
        })
    }

    /// The exponents of a factorization are affine forms on the lattice of relations. `None` outside the group.
    fn cones(&self, vector: &[Int], budget: &Budget) -> Result<Option<Barvinok>> {
        let echelon = self.toric.echelon(budget)?;
        let Some(solution) = echelon.solve(vector) else { return Ok(None) };
        let mut columns =
            Reduced::new(echelon.kernel().to_vec(), &vec![Int::ONE; solution.len()], budget)?.rows().to_vec();
        columns.push(solution);
        let degree = self.degree_of(vector);
        let most: Vec<Int> = self.toric.degrees().iter().map(|own| &degree / own).collect();
        Barvinok::new(&transposed(&columns), &most, budget).map(Some)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::int::dot;
    use crate::engine::Affine;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(150))]

        #[test]
        fn all_four_ways_count_alike(columns in prop::collection::vec((1..9i64, -4..5i64, 0..4i64), 1..7), flat: bool) {
            let vector = |&(x, y, _): &(i64, i64, i64)| if flat { vec![x.into()] } else { vec![x.into(), y.into()] };
            let budget = &Budget::new();
            let ring = Ring::affine(Affine::new(columns.iter().map(vector).collect(), budget).unwrap().into());
            let (toric, known): (_, Vec<Int>) = (ring.toric.clone(), columns.iter().map(|c| c.2.into()).collect());
            let element = toric.element(&known);
            let listed = Int::from(list::first(&ring, &toric.element(&known), usize::MAX, budget).unwrap().len());
            prop_assert_eq!(&bostan_mori::count(&toric, &element, &ring.degree_of(&element), budget).unwrap(), &listed);
            prop_assert_eq!(&ring.cones(&element, budget).unwrap().unwrap().count(budget).unwrap(), &listed);
            let merged = dynamic_programming::count(toric.generators(), &element, &mut None, budget).unwrap();
            let mut unfinished = None;
            let turn = |power: u32| {
                let budget = budget.clone().with_work(1 << power);
                dynamic_programming::count(toric.generators(), &element, &mut unfinished, &budget).ok()
            };
            prop_assert_eq!(&(0..40).find_map(turn).unwrap(), &merged);
            prop_assert_eq!(merged, (flat || columns.iter().all(|c| c.1 >= 0)).then_some(listed));
        }

        #[test]
        fn the_cheapest_factorization_is_the_same_by_basis_program_and_list(columns in prop::collection::vec((1..9i64, -4..5i64, 0..4i64, -5..6i64), 1..6)) {
            let budget = &Budget::new();
            let ring = Ring::affine(Affine::new(columns.iter().map(|c| vec![c.0.into(), c.1.into()]).collect(), budget).unwrap().into());
            let (known, costs): (Vec<Int>, Vec<Int>) = columns.iter().map(|c| (Int::from(c.2), Int::from(c.3))).unzip();
            let element = ring.toric.element(&known);
            let expected = list::first(&ring, &element, usize::MAX, budget).unwrap().iter().rev().min_by_key(|z| dot(z, &costs));
            for method in [Method::CostOrder, Method::IntegerProgram, Method::Propagation, Method::ReducedBasis] {
                prop_assert_eq!(&ring.cheapest(&element.clone().into(), &costs, &Budget::new().with_method(method)).unwrap(), &expected);
            }
        }
    }
}
