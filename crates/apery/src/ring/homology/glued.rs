//! The ring of a gluing, which is the tensor product of the two rings modulo one relation.
//!
//! That gives its Betti numbers, and the degrees of its minimal relations. The relations themselves are those that the
//! Gröbner basis holds, and come from tests of membership. A lead of degree b less any of its generators a is standard.
//! So it is a + the standard monomial of b − a, for the first a that it has in the order of preference.

use std::collections::BTreeMap;

use super::chains::Characteristic;
use super::divisors::Divisors;
use super::gluing_tree::Tree;
use super::presentation::{opens_a_component, sort_by_lead};
use crate::base::bytes::Bytes;
use crate::base::parallel;
use crate::engine::{Gluing, Numerical};
use crate::planner::numerical::Structure;
use crate::ring::{Kind, Ring};
use crate::{Binomial, Budget, Error, Int, Result};

/// For each degree, a number at each homological index.
pub(super) type Graded = Vec<(Vec<Int>, Vec<u64>)>;

impl Ring {
    /// Whether the planner has found a gluing that gives this ring.
    pub(super) fn is_glued(&self, budget: &Budget) -> Result<bool> {
        let Kind::Numerical(engines, _) = &self.kind else { return Ok(false) };
        Ok(engines.structure(budget)? == Some(Structure::Glued) && is_whole(engines, engines.gluing(budget)?))
    }

    pub(super) fn gluing(&self, budget: &Budget) -> Result<&Gluing> {
        let Kind::Numerical(engines, _) = &self.kind else { return Err(Error::refusal("the generators are vectors")) };
        let gluing = engines.gluing(budget)?;
        if !is_whole(engines, gluing) {
            return Err(Error::refusal(
                "it needs distinct, coprime generators, where each part holds the other's divisor",
            ));
        }
        Ok(gluing)
    }

    /// The minimal relations by degree, just as [`Ring::minimal_relations`] finds them in the Gröbner basis.
    pub(super) fn glued_relations(&self, budget: &Budget) -> Result<Vec<(Vec<Int>, Vec<Binomial>)>> {
        self.gluing(budget)?;
        let (Kind::Numerical(engines, _), Some(engine)) = (&self.kind, self.engine()) else {
            unreachable!("a gluing is numerical")
        };
        let variables: Vec<usize> = engine.term_order().least_variables().collect();
        let generators = variables.iter().map(|&i| self.toric.degrees()[i].clone()).enumerate().collect();
        let tree = Tree::new(engines.clone(), generators, true, budget)?;
        let mut counts = BTreeMap::new();
        tree.count_relations(&Int::ONE, &mut counts)?;
        parallel::map(&Vec::from_iter(counts), 1, |(degree, count)| {
            let (subtree, own) = tree.holding(degree.clone())?;
            let places: Vec<usize> = subtree.generators.iter().map(|(rank, _)| variables[*rank]).collect();
            let placed = |exponents: Vec<Int>| {
                let mut monomial = vec![Int::ZERO; variables.len()];
                places.iter().zip(exponents).for_each(|(&place, exponent)| monomial[place] = exponent);
                monomial
            };
            let found = relations(subtree, &own, *count)?.into_iter();
            let mut binomials: Vec<_> =
                found.map(|b| Binomial { lead: placed(b.lead), trail: placed(b.trail) }).collect();
            sort_by_lead(&mut binomials);
            if binomials.len() > *count {
                let within = |monomial: &[Int]| places.iter().map(|&place| monomial[place].clone()).collect();
                let local = binomials.iter().map(|b| Binomial { lead: within(&b.lead), trail: within(&b.trail) });
                let mut is_needed = opens_a_component(subtree, &own, &Vec::from_iter(local))?.into_iter();
                binomials.retain(|_| is_needed.next() == Some(true));
            }
            Ok((vec![degree.clone()], binomials))
        })
    }

    /// The Betti numbers, in the form of [`Ring::betti_from`].
    pub(super) fn glued_betti(gluing: &Gluing, field: Characteristic, budget: &Budget) -> Result<Graded> {
        let mut product: Graded = vec![(vec![Int::ZERO], vec![1]), (vec![gluing.degree()], vec![0, 1])];
        for (factor, side) in &gluing.sides {
            let (own, mut sums) =
                (Ring::numerical(side.clone())?.betti_from(0, field, budget)?, BTreeMap::<Vec<Int>, Vec<u64>>::new());
            let mut memory = budget.reserve(0, "the free resolution")?;
            for ((low, first), (high, second)) in product.iter().flat_map(|a| own.iter().map(move |b| (a, b))) {
                let each = Bytes(256) + Bytes(16) * (first.len() + second.len());
                memory.resize(each * sums.len()).and_then(|()| budget.check())?;
                let ranks = sums.entry(vec![&low[0] + &high[0] * factor]).or_default();
                ranks.resize(ranks.len().max(first.len() + second.len()), 0);
                for (i, a) in first.iter().enumerate() {
                    second.iter().enumerate().for_each(|(j, b)| ranks[i + j] += a * b);
                }
            }
            product = sums.into_iter().collect();
        }
        Ok(product)
    }
}

/// Whether the generators of the two sides are just those of `engines`.
fn is_whole(engines: &Numerical, gluing: &Gluing) -> bool {
    let count: usize = gluing.sides.iter().map(|(_, side)| side.generators().len()).sum();
    gluing.is_plain && *engines.gcd() == 1 && count == engines.generators().len()
}

/// The `count` minimal relations in `degree`, with the variables in the order of the tree's generators.
fn relations(tree: &Tree, degree: &Int, count: usize) -> Result<Vec<Binomial>> {
    let trail = tree.standard(degree.clone())?;
    // If the gluing's own relation is the only one, each side is one component.
    let apart = if count == 1 { tree.side_apart_from(degree, &trail)? } else { None };
    // Each component has one of these monomials at least.
    let mut monomials = Vec::new();
    let mut vertices = Vec::new();
    for i in apart.unwrap_or_else(|| (0..trail.len()).collect()) {
        let Some(rest) = tree.minus(degree, i)? else { continue };
        if !is_divisible(tree, &rest, &vertices)? {
            let mut monomial = tree.standard(rest)?;
            monomial[i] += 1;
            monomials.push(monomial);
        }
        vertices.push(i);
    }
    monomials.retain(|monomial| *monomial != trail);
    let is_one_for_each = monomials.len() == count;
    let mut binomials = Vec::new();
    for lead in monomials {
        if is_one_for_each || is_lead(tree, degree, &lead)? {
            binomials.push(Binomial { lead, trail: trail.clone() });
        }
    }
    Ok(binomials)
}

/// Whether `element` less one of these generators is an element.
fn is_divisible(tree: &Tree, element: &Int, variables: &[usize]) -> Result<bool> {
    for &i in variables {
        if tree.minus(element, i)?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether all proper divisors of a monomial of this degree are standard.
fn is_lead(tree: &Tree, degree: &Int, monomial: &[Int]) -> Result<bool> {
    for i in (0..monomial.len()).filter(|&i| monomial[i].is_positive()) {
        let mut divisor = monomial.to_vec();
        divisor[i] -= 1;
        if tree.standard(degree - &tree.generators[i].1)? != divisor {
            return Ok(false);
        }
    }
    Ok(true)
}
