//! Two short cuts to a revlex basis of a toric ideal in many variables.
//!
//! Generators of one degree have their low degrees walked. And symmetry replaces the lifting: a revlex basis is
//! saturated by its least variable, so if some permutations keep its ideal, it is saturated by the whole orbit of that
//! variable. If the orbit holds a linear basis, the triangular relations for that basis then give the toric ideal.

use super::TermOrder;
use super::reduction::Stop;
use super::sparse::{self, Completed, Hints, LowDegrees, Sparse, Triangular};
use super::symmetry::Orbit;
use crate::{Budget, Int, Result, Vectors};

/// Coordinates must fit in the entries of the sparse form.
const COORDINATE_BITS: usize = 30;

pub(super) struct Revlex<'a> {
    generators: &'a [Vec<Int>],
    degrees: Vec<Int>,
    order: &'a TermOrder,
    least: usize,
    known: LowDegrees,
}

/// The value, unless exponents were not small.
fn if_small<R>(outcome: std::result::Result<R, Stop>) -> Result<Option<R>> {
    match outcome {
        Err(Stop::Failed(error)) => Err(error),
        outcome => Ok(outcome.ok()),
    }
}

impl<'a> Revlex<'a> {
    /// `None` for another order, or for large coordinates.
    pub(super) fn new(
        generators: &'a [Vec<Int>],
        degrees: &[Int],
        order: &'a TermOrder,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let ranking: Vec<usize> = order.least_variables().collect();
        let is_small = generators.iter().flatten().all(|x| x.bits() < COORDINATE_BITS);
        if ranking.len() != degrees.len() || !is_small {
            return Ok(None);
        }
        let is_level = |c: usize| generators.iter().all(|a| !a[c].is_zero() && a[c] == generators[0][c]);
        let is_graded = degrees.iter().all(|d| *d == degrees[0]) || (0..generators[0].len()).any(is_level);
        let known = if is_graded { if_small(LowDegrees::new(generators, &ranking, budget))? } else { None };
        let degrees = if is_graded { vec![Int::ONE; degrees.len()] } else { degrees.to_vec() };
        Ok(Some(Revlex { generators, degrees, order, least: ranking[0], known: known.unwrap_or_default() }))
    }

    /// The reduced basis, from `seeds` that generate the ideal once the least variable is inverted.
    pub(super) fn complete(&self, seeds: &Vectors, budget: &Budget) -> Result<Option<Vectors>> {
        Sparse::all(seeds, Some(self.least)).map_or(Ok(None), |seeds| self.closed_under(&[], &seeds, budget))
    }

    pub(super) fn by_symmetry(&self, budget: &Budget) -> Result<Option<Vectors>> {
        let Orbit { permutations, members } = Orbit::of(self.least, self.generators, budget)?;
        let start =
            (!permutations.is_empty()).then(|| Triangular::among(self.generators, self.least, &members, budget));
        let Some(start) = start.transpose()?.flatten() else { return Ok(None) };
        let mut seeds: Vec<Sparse> = start.relations.into_iter().map(|(_, relation)| relation).collect();
        let keeps = |permutation: &Vec<usize>, seed: &Sparse| {
            let coordinate =
                |c: usize| seed.entries().map(|(v, e)| &self.generators[permutation[v]][c] * i64::from(e)).sum::<Int>();
            (0..self.generators[0].len()).all(|c| coordinate(c).is_zero())
        };
        if !permutations.iter().all(|permutation| seeds.iter().all(|seed| keeps(permutation, seed))) {
            return Ok(None);
        }
        let held_apart = seeds.iter_mut().try_for_each(|seed| seed.set_apart(None, Some(self.least)));
        if_small(held_apart)?.map_or(Ok(None), |()| self.closed_under(&permutations, &seeds, budget))
    }

    fn closed_under(&self, symmetries: &[Vec<usize>], seeds: &[Sparse], budget: &Budget) -> Result<Option<Vectors>> {
        let hints = Hints { known: Some(&self.known), symmetries, may_fall_short: !symmetries.is_empty() };
        Ok(match if_small(sparse::complete(seeds, hints, &self.degrees, self.order, Some(self.least), budget))? {
            Some(Completed::Basis(basis)) => Some(Sparse::dense(&basis, self.degrees.len(), Some(self.least))),
            _ => None,
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::groebner::completion::complete_densely;
    use crate::groebner::lift::Lifting;
    use crate::groebner::{Toric, minimal_subset};
    use crate::lattice::independent;

    /// All cyclic shifts of some points of one degree.
    fn shifts(points: &[[usize; 3]], length: usize) -> Vec<Vec<Int>> {
        let shifted = |(point, by): (&[usize; 3], usize)| {
            (0..length).map(|c| Int::from(point.iter().filter(|&&p| (p + by) % length == c).count())).collect()
        };
        points.iter().flat_map(|point| (0..length).map(move |by| (point, by))).map(shifted).collect()
    }

    proptest! {
        #![proptest_config(crate::base::testing::seeded(16))]

        #[test]
        fn every_route_gives_the_basis_of_the_dense_completion(points in prop::collection::vec([0..5usize, 0..5, 0..5], 3..4), cut in 14..16usize) {
            let (generators, budget) = (shifts(&points, 5)[..cut].to_vec(), &Budget::new());
            let (degrees, order) = (vec![Int::from(3); cut], TermOrder::revlex_from(0, cut));
            let toric = Toric::new(generators.clone(), degrees.clone());
            let dropped = independent(&generators, 0..cut, budget).unwrap();
            let start = super::super::projection::Projection::new(toric.echelon(budget).unwrap().kernel(), &degrees, dropped, budget).unwrap();
            let dense = Lifting::dense(&generators, &degrees, start, None, &order, budget).unwrap();
            let sorted = |basis: Vectors| basis.sorted(budget).unwrap();
            let expected = sorted(complete_densely(&dense.seeds, &degrees, &order, budget).unwrap());
            let revlex = Revlex::new(&generators, &degrees, &order, budget).unwrap().unwrap();
            let sparse = Lifting::sparse(&generators, &degrees, 0, &order, budget).unwrap();
            prop_assert_eq!(&sorted(revlex.complete(&sparse.seeds, budget).unwrap().unwrap()), &expected);
            prop_assert!(revlex.by_symmetry(budget).unwrap().is_none_or(|basis| sorted(basis) == expected));
            // The minimal part generates, and none of it can go.
            let kept: Vec<usize> = minimal_subset(&toric, &expected, budget).unwrap().unwrap().into_iter().flat_map(|(_, places)| places).collect();
            for &left_out in &kept {
                let others = Vec::from_iter(kept.iter().filter(|&&place| place != left_out).map(|&place| expected.at(place)));
                prop_assert!(!joins(&others, &expected.at(left_out)));
            }
            let moves: Vec<Vec<Int>> = kept.iter().map(|&place| expected.at(place)).collect();
            prop_assert!(expected.iter().all(|binomial| joins(&moves, &binomial)));
        }
    }

    /// Whether `moves` lead from one side of `binomial` to the other.
    fn joins(moves: &[Vec<Int>], binomial: &[Int]) -> bool {
        let small = |vector: &[Int], sign: i64| vector.iter().map(|e| e.to_i64().unwrap() * sign).collect::<Vec<i64>>();
        let side = |sign: i64| small(binomial, sign).into_iter().map(|e| e.max(0)).collect::<Vec<i64>>();
        let moves: Vec<Vec<i64>> = moves.iter().flat_map(|step| [small(step, 1), small(step, -1)]).collect();
        let (mut seen, mut pending) = (std::collections::BTreeSet::from([side(1)]), vec![side(1)]);
        while let Some(point) = pending.pop() {
            let allowed = moves.iter().filter(|step| point.iter().zip(*step).all(|(x, y)| x + y >= 0));
            pending.extend(
                allowed
                    .map(|step| point.iter().zip(step).map(|(x, y)| x + y).collect::<Vec<i64>>())
                    .filter(|next| seen.insert(next.clone())),
            );
        }
        seen.contains(&side(-1))
    }

    #[test]
    fn the_edge_ring_of_a_complete_graph_needs_no_lifting() {
        let edges =
            (0..6).flat_map(|i| (0..i).map(move |j| (0..6).map(|c| Int::from(u8::from(c == i || c == j))).collect()));
        let (generators, budget): (Vec<Vec<Int>>, _) = (edges.collect(), &Budget::new());
        let (degrees, order) = (vec![Int::ONE; 15], TermOrder::revlex_from(0, 15));
        let revlex = Revlex::new(&generators, &degrees, &order, budget).unwrap().unwrap();
        let lifted = Lifting::sparse(&generators, &degrees, 0, &order, budget).unwrap().seeds;
        let expected = complete_densely(&lifted, &degrees, &order, budget).unwrap().sorted(budget).unwrap();
        assert_eq!(revlex.by_symmetry(budget).unwrap().unwrap().sorted(budget).unwrap(), expected);
    }
}
