//! Integer programs: the factorization of least cost is the normal form under an order that compares costs first
//! (Conti and Traverso). The fibers are finite, so costs may have any sign.

use crate::base::int::dot;
use crate::groebner::{Key, TermOrder};
use crate::lattice::Echelon;
use crate::lattice::program::minimize_first;
use crate::planner::factorizations::Cheapest;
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
        let Some(known) = self.factorization(element, budget)? else { return Ok(None) };
        let cheapest = Cheapest::choose(count).run(budget, |algorithm, budget| match algorithm {
            Cheapest::CostOrder => {
                let order = TermOrder::revlex_from(0, count).with(0, Key::Weight(costs.to_vec()));
                let mut exponents = known.clone();
                self.toric.basis(&order, budget)?.reduce(&mut exponents, budget)?;
                Ok(exponents)
            }
            Cheapest::IntegerProgram => self.cheapest_by_program(&known, costs, budget),
        })?;
        Ok(Some(cheapest))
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
