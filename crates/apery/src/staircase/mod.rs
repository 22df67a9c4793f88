//! Monomial ideals by their corners, and the staircases of standard monomials under them.
//!
//! Divisibility depends only on how exponents compare, so each exponent is replaced by its rank among those of its
//! variable. All searches then run in small lanes, however many digits the corners have.

mod diagram;
mod heaviest;
mod masks;
mod maximal;
mod moments;
mod numerator;
mod plane;
mod points;
mod resolution;
mod sweep;
mod totals;
mod visitor;

use diagram::Diagram;
pub(crate) use points::Test;
pub(crate) use resolution::Resolution;

use crate::base::sorting::{self, order_by};
use crate::monomial::{Block, Rows};
use crate::planner::ideals::Reading;
use crate::{Budget, Int, Result, Vectors};

type Rank = i32;

pub(crate) struct Corners {
    /// For each variable: 0, and its exponents in the corners, ascending.
    exponents: Vec<Vec<Int>>,
    /// The corners as ranks, sorted by the last variable, then by the one before, and so on.
    ranks: Rows<Rank>,
    /// For each corner, its place in the list that it came from.
    sources: Vec<usize>,
}

impl Corners {
    /// The leads of a reduced basis that use only `variables`, as an ideal in those variables.
    pub(crate) fn of_basis(basis: &Vectors, variables: &[usize]) -> Self {
        let mut others = vec![true; basis.width()];
        variables.iter().for_each(|&v| others[v] = false);
        let inside = |&i: &usize| (0..basis.width()).all(|v| !others[v] || !basis.entry(i, v).is_positive());
        let sources: Vec<usize> = (0..basis.len()).filter(inside).collect();
        let mut ranks = Rows::new(variables.len());
        let zero = ranks.zero_row();
        sources.iter().for_each(|_| ranks.push(&zero));
        let rank_column = |(column, &v): (usize, &usize)| {
            let entries = sources.iter().enumerate().map(|(corner, &i)| (basis.entry(i, v), corner));
            let mut positive: Vec<(Int, usize)> = entries.filter(|(e, _)| e.is_positive()).collect();
            sorting::sort_by(&mut positive, |a, b| a.0.cmp(&b.0));
            let mut distinct = vec![Int::ZERO];
            for (exponent, corner) in positive {
                if distinct.last() != Some(&exponent) {
                    distinct.push(exponent);
                }
                ranks[corner].as_flattened_mut()[column] = distinct.len() as Rank - 1;
            }
            distinct
        };
        let exponents = variables.iter().enumerate().map(rank_column).collect();
        let backwards = |corner: usize| ranks[corner].as_flattened()[..variables.len()].iter().rev();
        let order = order_by(sources.len(), &|a, b| backwards(a).cmp(backwards(b)));
        let mut sorted = ranks.like();
        order.iter().for_each(|&corner| sorted.push(&ranks[corner]));
        Corners { exponents, ranks: sorted, sources: order.into_iter().map(|corner| sources[corner]).collect() }
    }

    fn variables(&self) -> usize {
        self.exponents.len()
    }

    pub(crate) fn largest_exponent(&self) -> Int {
        self.exponents.iter().filter_map(|all| all.last()).max().cloned().unwrap_or_default()
    }

    /// Answers by the sweep, whose time follows the boxes, or by the diagram, whose time follows the slices.
    fn read<R>(
        &self,
        by_diagram: impl Fn(&Diagram, &Budget) -> Result<R>,
        by_sweep: impl Fn(&Budget) -> Result<R>,
        budget: &Budget,
    ) -> Result<R> {
        Reading::choose(self.variables()).run(budget, |algorithm, budget| match algorithm {
            Reading::Sweep => by_sweep(budget),
            Reading::Diagram => by_diagram(&Diagram::new(self, budget)?, budget),
        })
    }

    /// The exponents that these ranks stand for.
    fn values<'a>(&'a self, ranks: &'a [Block<Rank>]) -> impl Iterator<Item = &'a Int> {
        self.exponents.iter().zip(ranks.as_flattened()).map(|(exponents, &rank)| &exponents[rank as usize])
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(100))]

        #[test]
        fn reads_what_a_scan_of_the_box_finds(mut points in prop::collection::vec([0..7i64, 0..7, 0..7, 0..7], 0..300), least in 2..14i64) {
            points.retain(|p| p.iter().sum::<i64>() >= least);
            points.extend([[7, 0, 0, 0], [0, 7, 0, 0], [0, 0, 7, 0], [0, 0, 0, 7]]);
            points.sort();
            points.dedup();
            let divisors = |u: &[i64; 4]| points.iter().filter(|p| (0..4).all(|i| p[i] <= u[i])).count();
            let minimal = points.iter().filter(|p| divisors(p) == 1).map(|p| p.map(Int::from));
            let corners = Corners::of_basis(&Vectors::from_rows(4, minimal), &[0, 1, 2, 3]);
            let standard: Vec<[i64; 4]> = (0..2401).map(|n| [n / 343, n / 49 % 7, n / 7 % 7, n % 7]).filter(|u| divisors(u) == 0).collect();
            let degree = |u: &[i64; 4]| 3 * u[0] + 5 * u[1] + 11 * u[2] + u[3];
            let (weights, budget) = ([3, 5, 11, 1].map(Int::from), Budget::new());

            let sums = [0, 1, 2].map(|power| Int::from(standard.iter().map(|u| degree(u).pow(power)).sum::<i64>()));
            prop_assert_eq!(corners.power_sums(&weights, 2, &budget).unwrap(), sums.clone());
            prop_assert_eq!(corners.heaviest(&weights, &budget).unwrap(), standard.iter().map(degree).max().unwrap());

            let is_maximal = |u: &&[i64; 4]| (0..4).all(|i| divisors(&std::array::from_fn(|j| u[j] + i64::from(i == j))) > 0);
            let maximal: Vec<Vec<Int>> = standard.iter().filter(is_maximal).map(|u| u.map(Int::from).to_vec()).collect();
            let found = corners.maximal(4, |u, _, out| { out.push(u.iter().cloned()); Ok(()) }, &budget).unwrap();
            prop_assert_eq!(found.sorted(&budget).unwrap().to_vec(), maximal.clone());

            // Without the last variable the sweep is that of the plane.
            let flat = Corners::of_basis(&Vectors::from_rows(4, points.iter().filter(|p| divisors(p) == 1).map(|p| p.map(Int::from))), &[0, 1, 2]);
            let level = || standard.iter().filter(|u| u[3] == 0);
            prop_assert_eq!(flat.power_sums(&weights, 1, &budget).unwrap(), [Int::from(level().count()), level().map(degree).sum::<i64>().into()]);
            let tops = level().filter(|u| (0..3).all(|i| divisors(&std::array::from_fn(|j| u[j] + i64::from(i == j))) > 0));
            prop_assert_eq!(flat.maximal(1, |_, _, out| { out.push([Int::ONE]); Ok(()) }, &budget).unwrap().len(), tops.count());

            let diagram = Diagram::new(&corners, &budget).unwrap();
            prop_assert_eq!(diagram.power_sums(&weights, &budget).unwrap(), sums);
            prop_assert_eq!(diagram.heaviest(&weights).unwrap(), standard.iter().map(degree).max().unwrap());
            let below = |top: Vec<Rank>| top.iter().zip(&corners.exponents).map(|(&rank, all)| &all[rank as usize] - 1).collect::<Vec<_>>();
            let tops = Vectors::from_rows(4, diagram.maximal(&budget).unwrap().into_iter().map(below));
            prop_assert_eq!(tops.sorted(&budget).unwrap().to_vec(), maximal);

            // The Euler characteristic of the resolution is the Hilbert series times ∏(1 − t^w).
            let mut balance = BTreeMap::new();
            for (u, subset) in standard.iter().flat_map(|u| (0..16i64).map(move |subset| (u, subset))) {
                let shift = degree(&std::array::from_fn(|i| subset >> i & 1));
                *balance.entry(Int::from(degree(u) + shift)).or_insert(0) += 1 - 2 * i64::from(subset.count_ones() % 2);
            }
            let terms = balance.iter().filter(|(_, c)| **c != 0).map(|(degree, &c)| (vec![degree.clone(), -degree], Int::from(c)));
            prop_assert_eq!(corners.numerator(&weights.clone().map(|w| vec![w.clone(), -w]), &budget).unwrap(), terms.collect::<Vec<_>>());
            for (degree, shifts) in corners.resolution(&weights.map(|w| vec![w]), &budget).unwrap() {
                *balance.entry(degree[0].clone()).or_insert(0) -= shifts.euler_characteristic();
            }
            prop_assert!(balance.values().all(|&c| c == 0));
        }
    }
}
