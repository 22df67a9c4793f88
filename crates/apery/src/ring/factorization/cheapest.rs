//! Integer programs: the factorization of least cost is the normal form under an order that compares costs first
//! (Conti and Traverso), and the first point of its polytope in that order. The
//! fibers are finite, so costs may have any sign.

use crate::base::cache::Cached;
use crate::base::int::dot;
use crate::groebner::{self, TermOrder};
use crate::lattice::Echelon;
use crate::lattice::program::minimize_first;
use crate::planner::factorizations::Cheapest;
use crate::planner::polytopes::{Points, Size};
use crate::polytope::{Interval, Key, Ordered, Polyhedron, Search};
use crate::ring::Ring;
use crate::{Budget, Element, Error, Int, Result};

/// A factorization of `element`, which `generators` reach, with the least of these costs, which are ≥ 0.
pub(super) fn by_program(generators: &[Vec<Int>], element: &[Int], costs: &[Int], budget: &Budget) -> Result<Vec<Int>> {
    let lattice = Echelon::new(generators, budget)?;
    let with_cost = |vector: &Vec<Int>| [&[dot(vector, costs)], &vector[..]].concat();
    let origin = with_cost(&lattice.solve(element).expect("the generators reach it"));
    let cheapest = minimize_first(&origin, &lattice.kernel().iter().map(with_cost).collect::<Vec<_>>(), budget)?;
    Ok(cheapest.expect("the generators reach it").split_off(1))
}

impl Ring {
    /// Among the cheapest factorizations, the last in lexicographic order.
    pub(crate) fn cheapest(&self, element: &Element, costs: &[Int], budget: &Budget) -> Result<Option<Vec<Int>>> {
        let count = self.variables();
        if costs.len() != count {
            let message = format!("expected {count} costs, one for each nonzero generator, got {}", costs.len());
            return Err(Error::input(message).about("minimize"));
        }
        let vector = self.coordinates(element)?;
        let order = TermOrder::revlex_from(0, count).with(0, groebner::Key::Weight(costs.to_vec()));
        let size = Size { unknowns: count, constraints: vector.len(), is_combinatorial: self.toric.is_combinatorial() };
        let plan = Cheapest::choose(self.toric.generators(), self.toric.has_basis_for(&order), &self.searches, size);
        let known = Cached::default();
        let mut ordered = None;
        plan.run(budget, |algorithm, budget| {
            if algorithm == Cheapest::GroupRelaxation {
                let (polyhedron, keys) = self.by_cost(vector, costs);
                return self.searches.add(budget, |budget| polyhedron.first_by_group(&keys, budget));
            }
            if matches!(algorithm, Cheapest::Propagation | Cheapest::ReducedBasis) {
                return self.searches.add(budget, |budget| {
                    let ordered = match &mut ordered {
                        Some(ordered) => ordered,
                        none => {
                            let (polyhedron, keys) = self.by_cost(vector, costs);
                            none.insert(Ordered::new(Search::new(polyhedron.bounded(budget)?), keys, Some(1)))
                        }
                    };
                    Ok(ordered.first_point(Points::from(algorithm), budget)?.map(|point| point[..count].to_vec()))
                });
            }
            let Some(known) = known.get_or_compute(|| self.any_factorization(vector, budget))? else { return Ok(None) };
            if algorithm == Cheapest::IntegerProgram {
                return self.cheapest_by_program(known, costs, budget).map(Some);
            }
            let mut exponents = known.clone();
            self.toric.basis(&order, budget)?.reduce(&mut exponents, budget)?;
            Ok(Some(exponents))
        })
    }

    /// The factorizations of `vector` by ascending cost, and then in descending order.
    fn by_cost(&self, vector: &[Int], costs: &[Int]) -> (Polyhedron, Vec<Key>) {
        let mut polyhedron = self.polyhedron(vector);
        let cost = polyhedron.add(costs.to_vec(), Interval::default());
        let keys = [Key::ascending(cost)].into_iter().chain((0..costs.len()).map(Key::descending)).collect();
        (polyhedron, keys)
    }

    fn cheapest_by_program(&self, known: &[Int], costs: &[Int], budget: &Budget) -> Result<Vec<Int>> {
        let count = self.variables();
        // Ties are broken in the lower digits of the costs, and a multiple of the degree makes them all positive.
        let degrees = self.toric.degrees();
        let radix = dot(known, degrees) / degrees.iter().min().unwrap_or(&Int::ONE) + 2;
        let exact: Vec<Int> = (0..count).map(|i| &costs[i] * radix.pow(count) - radix.pow(count - 1 - i)).collect();
        let lift = exact.iter().zip(degrees).map(|(c, d)| (-c).div_ceil(d)).max().unwrap_or_default();
        let positive: Vec<Int> = exact.iter().zip(degrees).map(|(c, d)| c + &lift * d).collect();
        let element = self.toric.element(known);
        by_program(self.toric.generators(), &element, &positive, budget)
    }
}
