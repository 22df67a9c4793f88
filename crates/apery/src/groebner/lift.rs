//! Generators of a toric ideal by project-and-lift (Hemmecke and Malkin, *Computing generating sets of lattice
//! ideals and Markov bases of lattices*).
//!
//! Dropping the variables of a linear basis among the generators leaves a lattice of full rank. Any basis of it,
//! with one vector whose entries are all positive, generates its ideal. The dropped variables then come back one at
//! a time: a Gröbner basis that prefers more of a variable never makes its exponent negative.

use super::completion::complete;
use super::{Key, TermOrder};
use crate::base::int::subtract_multiple;
use crate::lattice::{Echelon, Reduced, primitive, proportions};
use crate::{Budget, Int, Result, Vectors, cone};

/// The lattice of relations, seen without the dropped variables.
pub(super) struct Projection {
    pub(super) dropped: Vec<usize>,
    /// The degrees of the variables, with 0 for the dropped ones.
    degrees: Vec<Int>,
    lattice: Reduced,
    /// A short relation that is positive in every kept variable.
    positive: Vec<Int>,
}

impl Projection {
    pub(super) fn new(echelon: &Echelon, degrees: &[Int], dropped: Vec<usize>, budget: &Budget) -> Result<Self> {
        let mut degrees = degrees.to_vec();
        dropped.iter().for_each(|&i| degrees[i] = Int::ZERO);
        // Staircases are round when measured by degree, however skewed the generators are.
        let scale = proportions(&degrees);
        let lattice = Reduced::new(echelon.kernel().to_vec(), &scale, budget)?;
        let longest = lattice.rows().iter().flat_map(|row| row.iter().zip(&scale).map(|(x, s)| x.abs() * s)).max();
        let mut radius = longest.unwrap_or_default() / 4 + 1;
        let positive = loop {
            budget.check()?;
            let target: Vec<Int> =
                scale.iter().map(|s| if s.is_zero() { Int::ZERO } else { &radius / s + 1 }).collect();
            let mut error = target.clone();
            lattice.shorten(&mut error);
            let near: Vec<Int> = target.iter().zip(error).map(|(t, e)| t - e).collect();
            if near.iter().zip(&scale).all(|(x, s)| s.is_zero() || x.is_positive()) {
                break near;
            }
            radius += &radius / 2 + 1;
        };
        Ok(Projection { dropped, degrees, lattice, positive })
    }

    /// Moves `exponents` within its class to a short vector that is ≥ 0 in every kept variable.
    pub(super) fn make_nonnegative(&self, exponents: &mut [Int]) {
        self.lattice.shorten(exponents);
        let kept = (0..exponents.len()).filter(|&i| !self.degrees[i].is_zero());
        let times = kept.map(|i| exponents[i].div_floor(&self.positive[i])).min().unwrap_or_default();
        subtract_multiple(exponents, &times, &self.positive);
    }

    /// The reduced basis for `order`, whose first key is revlex on the first dropped variable.
    pub(super) fn lift(
        &self,
        generators: &[Vec<Int>],
        degrees: &[Int],
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Vectors> {
        let count = generators.len();
        let mut basis = Vectors::from_rows(count, self.lattice.rows().iter().chain([&self.positive]).cloned());
        let mut kept = self.degrees.clone();
        for &variable in self.dropped[1..].iter().rev() {
            match raising_relation(generators, &kept, variable, budget)? {
                Some(relation) => basis.push(relation),
                None => {
                    let length = kept.iter().map(|degree| Int::from(u8::from(!degree.is_zero()))).collect();
                    let mut preference = order.clone();
                    preference.0.splice(..0, [Key::Less(variable), Key::Weight(length)]);
                    basis = complete(&basis, &kept, &preference, budget)?;
                }
            }
            kept[variable] = degrees[variable].clone();
        }
        complete(&basis, &kept, order, budget)
    }
}

/// A relation that is positive in `variable` and ≥ 0 in the kept ones. With it, no completion is needed.
fn raising_relation(
    generators: &[Vec<Int>],
    kept: &[Int],
    variable: usize,
    budget: &Budget,
) -> Result<Option<Vec<Int>>> {
    let opposite = |i: usize| generators[i].iter().map(|x| -x).collect::<Vec<_>>();
    let free: Vec<usize> = (0..kept.len()).filter(|&i| kept[i].is_zero() && i != variable).collect();
    let directions: Vec<Vec<Int>> = generators.iter().cloned().chain(free.iter().map(|&i| opposite(i))).collect();
    Ok(cone::combination(&directions, &opposite(variable), budget)?.map(|(mut relation, multiple)| {
        for (&i, backwards) in free.iter().zip(relation.split_off(kept.len())) {
            relation[i] -= backwards;
        }
        relation[variable] += multiple;
        primitive(&relation)
    }))
}
