//! Generators of a toric ideal by project-and-lift (Hemmecke and Malkin, *Computing generating sets of lattice
//! ideals and Markov bases of lattices*).
//!
//! First the variables of a linear basis among the generators are *dropped*: they may have negative exponents. They
//! then come back one at a time. If a relation raises the variable and lowers no kept one, that relation is enough.
//! Otherwise a Gröbner basis that prefers more of the variable never makes its exponent negative. The same steps take
//! any integer solution to a factorization, or show that there is none.

use super::completion::complete;
use super::projection::Projection;
use super::reduction::Stop;
use super::sparse::{self, Completed, Sparse, Triangular};
use super::{Basis, Key, TermOrder};
use crate::base::cache::Cached;
use crate::base::int::subtract_multiple;
use crate::lattice::{Sublattice, primitive};
use crate::{Budget, Int, Result, Vectors, cone};

/// All the steps but that of the last variable, which is the least of the order that is wanted.
pub(super) struct Lifting {
    start: Start,
    steps: Vec<(usize, Step)>,
    /// They generate the ideal once the last variable is inverted.
    pub(super) seeds: Vectors,
}

enum Start {
    Reduced(Projection),
    Triangular(Triangular),
}

enum Step {
    Raise(Vec<Int>),
    /// The basis, with the degrees of the variables that were kept by then.
    Maximize(Vec<Int>, Stored, Cached<Box<Basis>>),
}

enum Stored {
    Dense(Vectors),
    Sparse(Vec<Sparse>),
}

/// The order that prefers more of `variable`, and then shorter monomials in the kept variables.
fn preferring(variable: usize, kept: &[Int], order: &TermOrder) -> TermOrder {
    let length = kept.iter().map(|degree| Int::from(u8::from(!degree.is_zero()))).collect();
    order.clone().with(0, Key::Weight(length)).with(0, Key::Less(variable))
}

/// A generator with so many bits more than a dropped one is *far* from it.
pub(super) const FAR_BITS: usize = 6;

/// The weights that a step of the lifting compares before the length, if some generator is far.
///
/// Under the plain length, y₁^N would be traded for y₄ if a₄ = N·a₁. A second far generator then brings a chain of N
/// binomials, though the order that is wanted needs two. So the dropped variables weigh nothing, as they do there,
/// and the others their degrees.
fn far_weights(degrees: &[Int], dropped: &[usize]) -> Option<Vec<Int>> {
    let least = dropped.iter().map(|&i| degrees[i].bits()).min()?;
    let is_inner = |i: usize| !dropped.contains(&i);
    let is_far = (0..degrees.len()).any(|i| is_inner(i) && degrees[i].bits() > least + FAR_BITS);
    is_far.then(|| (0..degrees.len()).map(|i| if is_inner(i) { degrees[i].clone() } else { Int::ZERO }).collect())
}

impl Lifting {
    /// The lifting that ends with the first of the dropped variables.
    pub(super) fn dense(
        generators: &[Vec<Int>],
        degrees: &[Int],
        start: Projection,
        sublattice: Option<&Sublattice>,
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let (mut seeds, mut kept, mut steps) = (start.seeds(), start.degrees.clone(), Vec::new());
        for &variable in start.dropped[1..].iter().rev() {
            steps.push((
                variable,
                match raising_relation(generators, &kept, variable, budget)? {
                    Some(relation) => {
                        let relation = sublattice.map_or(relation.clone(), |lattice| lattice.least_multiple(&relation));
                        seeds.push(relation.clone());
                        Step::Raise(relation)
                    }
                    None => {
                        let mut order = preferring(variable, &kept, order);
                        if let Some(weights) = far_weights(degrees, &start.dropped) {
                            order = order.with(1, Key::Weight(weights));
                        }
                        seeds = complete(&seeds, &kept, &order, budget)?;
                        Step::Maximize(kept.clone(), Stored::Dense(seeds.clone()), Cached::default())
                    }
                },
            ));
            kept[variable] = degrees[variable].clone();
        }
        Ok(Lifting { start: Start::Reduced(start), steps, seeds })
    }

    /// The lifting that ends with `last`. It refuses if its exponents are not small.
    pub(super) fn sparse(
        generators: &[Vec<Int>],
        degrees: &[Int],
        last: usize,
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let start = Triangular::new(generators, last, budget)?.ok_or_else(|| Stop::Overflow.into_error())?;
        Self::from_triangular(start, generators, degrees, order, budget).map_err(Stop::into_error)
    }

    fn from_triangular(
        start: Triangular,
        generators: &[Vec<Int>],
        degrees: &[Int],
        order: &TermOrder,
        budget: &Budget,
    ) -> std::result::Result<Self, Stop> {
        let (width, mut kept, mut steps) = (degrees.len(), degrees.to_vec(), Vec::new());
        let (mut seeds, mut dropped): (Vec<Sparse>, _) =
            (start.relations.iter().map(|(_, relation)| relation.clone()).collect(), start.dropped[1..].to_vec());
        start.dropped.iter().for_each(|&variable| kept[variable] = Int::ZERO);
        while !dropped.is_empty() {
            // A variable that some generator already raises goes first, since it needs no completion.
            let raised = |seed: &Sparse| {
                let sign = seed.entries().find(|&(c, _)| !kept[c].is_zero())?.1.signum();
                let is_one_sided = seed.entries().all(|(c, e)| e * sign > 0 || kept[c].is_zero());
                dropped
                    .iter()
                    .rposition(|&variable| is_one_sided && seed.get(variable) * sign > 0)
                    .map(|place| (place, sign))
            };
            if let Some((seed, (place, sign))) = seeds.iter().find_map(|seed| Some((seed, raised(seed)?))) {
                let (variable, relation) =
                    (dropped.remove(place), Sparse::dense(std::slice::from_ref(seed), width, None));
                steps.push((variable, Step::Raise(relation.entries().iter().map(|e| e * i64::from(sign)).collect())));
                kept[variable] = degrees[variable].clone();
                continue;
            }
            let variable = dropped.remove(dropped.len() - 1);
            seeds.iter_mut().try_for_each(|seed| seed.set_apart(None, Some(variable)))?;
            let completed = match sparse::complete(
                &seeds,
                Default::default(),
                &kept,
                &preferring(variable, &kept, order),
                Some(variable),
                budget,
            ) {
                // A division may have been endless because the variable is unbounded.
                Err(Stop::Overflow) => {
                    let relation = Vectors::from_rows(width, raising_relation(generators, &kept, variable, budget)?);
                    Completed::Unbounded(
                        Sparse::all(&relation, Some(variable)).and_then(|mut only| only.pop()).ok_or(Stop::Overflow)?,
                    )
                }
                completed => completed?,
            };
            steps.push((
                variable,
                match completed {
                    Completed::Basis(basis) => {
                        seeds = basis;
                        Step::Maximize(kept.clone(), Stored::Sparse(seeds.clone()), Cached::default())
                    }
                    Completed::Unbounded(relation) => {
                        seeds.push(relation);
                        Step::Raise(Sparse::dense(&seeds[seeds.len() - 1..], width, Some(variable)).at(0))
                    }
                },
            ));
            seeds.iter_mut().try_for_each(|seed| seed.set_apart(Some(variable), None))?;
            kept[variable] = degrees[variable].clone();
        }
        Ok(Lifting { start: Start::Triangular(start), steps, seeds: Sparse::dense(&seeds, width, None) })
    }

    /// Moves `exponents` within its class to be ≥ 0 in all variables but the last, and tells whether that can be done.
    pub(super) fn make_nonnegative(&self, exponents: &mut [Int], budget: &Budget) -> Result<bool> {
        match &self.start {
            Start::Reduced(projection) => projection.make_nonnegative(exponents),
            Start::Triangular(triangular) => triangular.make_nonnegative(exponents),
        }
        for (variable, step) in &self.steps {
            match step {
                _ if !exponents[*variable].is_negative() => {}
                Step::Raise(relation) => {
                    let times = exponents[*variable].div_floor(&relation[*variable]);
                    subtract_multiple(exponents, &times, relation);
                }
                Step::Maximize(kept, stored, basis) => {
                    let vectors = || match stored {
                        Stored::Dense(vectors) => vectors.clone(),
                        Stored::Sparse(rows) => Sparse::dense(rows, kept.len(), Some(*variable)),
                    };
                    basis
                        .get_or_compute(|| Ok(Box::new(Basis::new(vectors(), budget)?.in_variables(kept))))?
                        .reduce(exponents, budget)?;
                    if exponents[*variable].is_negative() {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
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
