//! Integer programs: the factorization of least cost is the normal form under an order that compares costs first
//! (Conti and Traverso). The fibers are finite, so costs may have any sign.

use std::time::Duration;

use crate::base::int::dot;
use crate::groebner::{Key, TermOrder};
use crate::lattice::Echelon;
use crate::lattice::program::minimize_first;
use crate::ring::Ring;
use crate::{Budget, Element, Error, Int, Result};

/// Up to this many generators, Lenstra's method is an alternative to a basis.
pub(super) const PROGRAMS_UP_TO: usize = 6;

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
        let by_basis = |budget: &Budget| {
            let (order, mut exponents) =
                (TermOrder::revlex_from(0, count).with(0, Key::Weight(costs.to_vec())), known.clone());
            self.toric.basis(&order, budget)?.reduce(&mut exponents, budget).map(|()| exponents)
        };
        if count > PROGRAMS_UP_TO {
            return by_basis(budget).map(Some);
        }
        if let Some(exponents) = budget.trial(Duration::from_millis(100), by_basis)? {
            return Ok(Some(exponents));
        }
        // Ties are broken in the lower digits of the costs, and a multiple of the degree makes them all positive.
        let degrees = self.toric.degrees();
        let radix = dot(&known, degrees) / degrees.iter().min().unwrap_or(&Int::ONE) + 2;
        let exact: Vec<Int> = (0..count).map(|i| &costs[i] * radix.pow(count) - radix.pow(count - 1 - i)).collect();
        let lift = exact.iter().zip(degrees).map(|(c, d)| (-c).div_ceil(d)).max().unwrap_or_default();
        let positive: Vec<Int> = exact.iter().zip(degrees).map(|(c, d)| c + &lift * d).collect();
        let element = self.toric.element(&known);
        by_program(self.toric.generators(), &element, &positive, budget).map(Some)
    }
}
