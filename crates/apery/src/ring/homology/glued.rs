//! The ring of a gluing, which is the tensor product of the two rings modulo one relation.
//!
//! That gives its Betti numbers, and the degrees of its minimal relations. The relations themselves are those that the
//! Gröbner basis holds, and come from tests of membership. A lead of degree b less any of its generators a is standard.
//! So it is a + the standard monomial of b − a, for the first a that it has in the order of preference.

use std::collections::BTreeMap;

use super::chains::Characteristic;
use super::divisors::Divisors;
use super::presentation::{opens_a_component, sort_by_lead};
use crate::base::bytes::Bytes;
use crate::base::parallel;
use crate::engine::{Gluing, Numerical};
use crate::groebner::TermOrder;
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
        let gluing = self.gluing(budget)?;
        let mut counts = BTreeMap::new();
        count_relations(gluing, &Int::ONE, &mut counts, budget)?;
        let order = self.engine().expect("a gluing is numerical").term_order();
        let elements = Glued { gluing, generators: self.toric.degrees(), order: &order, budget };
        let counts: Vec<(Int, usize)> = counts.into_iter().collect();
        parallel::map(&counts, 1, |(degree, count)| Ok((vec![degree.clone()], elements.relations(degree, *count)?)))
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

/// Counts the minimal relations of `gluing` in each degree, with its generators multiplied by `scale`.
fn count_relations(gluing: &Gluing, scale: &Int, counts: &mut BTreeMap<Int, usize>, budget: &Budget) -> Result<()> {
    *counts.entry(gluing.degree() * scale).or_default() += 1;
    for (factor, side) in &gluing.sides {
        let scale = scale * factor;
        let ring = Ring::numerical(side.clone())?;
        if ring.is_glued(budget)? {
            count_relations(ring.gluing(budget)?, &scale, counts, budget)?;
            continue;
        }
        for relation in &ring.presentation(budget)?.0 {
            let degree = ring.toric.element(&Binomial::of_vector(relation).lead).swap_remove(0);
            *counts.entry(degree * &scale).or_default() += 1;
        }
    }
    Ok(())
}

/// The elements of a gluing, as numbers.
struct Glued<'a> {
    gluing: &'a Gluing,
    generators: &'a [Int],
    /// A revlex order.
    order: &'a TermOrder,
    budget: &'a Budget,
}

impl Divisors for Glued<'_> {
    type Element = Int;

    fn minus(&self, element: &Int, i: usize) -> Result<Option<Int>> {
        let rest = element - &self.generators[i];
        Ok(self.gluing.split(&rest, self.budget)?.map(|_| rest))
    }
}

impl Glued<'_> {
    /// The `count` minimal relations in `degree`.
    fn relations(&self, degree: &Int, count: usize) -> Result<Vec<Binomial>> {
        let mut vertices = Vec::new();
        let mut firsts = Vec::new();
        for i in self.order.least_variables() {
            let Some(rest) = self.minus(degree, i)? else { continue };
            if !self.is_divisible(&rest, &vertices)? {
                firsts.push((vertices.len(), rest));
            }
            vertices.push(i);
        }
        // Each component has one of these monomials at least, and the very first is the standard one.
        let mut monomials = Vec::new();
        for (place, rest) in firsts {
            let mut monomial = self.standard(rest, &vertices[place..])?;
            monomial[vertices[place]] += 1;
            monomials.push(monomial);
        }
        let is_one_for_each = monomials.len() == count + 1;
        let trail = monomials.remove(0);
        let mut binomials = Vec::new();
        for lead in monomials {
            if is_one_for_each || self.is_lead(degree, &lead, &vertices)? {
                binomials.push(Binomial { lead, trail: trail.clone() });
            }
        }
        sort_by_lead(&mut binomials);
        if binomials.len() > count {
            let mut is_needed = opens_a_component(self, degree, &binomials)?.into_iter();
            binomials.retain(|_| is_needed.next() == Some(true));
        }
        Ok(binomials)
    }

    /// Whether `element` less one of these generators is an element.
    fn is_divisible(&self, element: &Int, variables: &[usize]) -> Result<bool> {
        for &i in variables {
            if self.minus(element, i)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The standard monomial of `element`, all of whose factorizations lie in `variables`, by preference.
    fn standard(&self, element: Int, variables: &[usize]) -> Result<Vec<Int>> {
        let generators: Vec<Int> = variables.iter().map(|&i| self.generators[i].clone()).collect();
        let exponents = self.gluing.greedy(&generators, element, self.budget)?.expect("it is an element");
        let mut monomial = vec![Int::ZERO; self.generators.len()];
        for (&i, exponent) in variables.iter().zip(exponents) {
            monomial[i] = exponent;
        }
        Ok(monomial)
    }

    /// Whether all proper divisors of a monomial of this degree are standard.
    fn is_lead(&self, degree: &Int, monomial: &[Int], vertices: &[usize]) -> Result<bool> {
        for i in (0..monomial.len()).filter(|&i| monomial[i].is_positive()) {
            let mut divisor = monomial.to_vec();
            divisor[i] -= 1;
            if self.standard(degree - &self.generators[i], vertices)? != divisor {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
