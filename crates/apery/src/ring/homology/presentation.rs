//! Minimal presentations, as part of a Gröbner basis.
//!
//! In degree b, join generators i and j if b − a_i − a_j is an element. A minimal presentation has one relation
//! fewer than this graph has components. The least factorization in each component is a lead of the basis or the
//! standard monomial, so one binomial for each further component is kept. Where exponents are small, the
//! components come from the basis itself (see [`minimal_subset`]), and otherwise from tests of membership.

use std::collections::BTreeMap;

use super::divisors::{Divisors, with_divisors};
use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::parallel;
use crate::base::sorting;
use crate::groebner::minimal_subset;
use crate::planner::homology::Relations;
use crate::ring::Ring;
use crate::{Binomial, Budget, Elements, Error, Int, Result, Vectors};

/// A minimal set of relations among the generators.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Presentation {
    /// Pairs of factorizations of one element, sorted by that element.
    pub relations: Vec<Binomial>,
    /// The elements that have relations, each once.
    pub betti_elements: Elements,
}

impl Ring {
    /// The relations as vectors, and the Betti elements.
    pub(crate) fn presentation(&self, budget: &Budget) -> Result<&(Vectors, Elements)> {
        self.presentation.get_or_compute(|| self.own_presentation(budget))
    }

    /// The same for the caller to keep. It is not cached, since it may be as large as the basis that it is read from.
    pub(crate) fn own_presentation(&self, budget: &Budget) -> Result<(Vectors, Elements)> {
        if let Some(known) = self.presentation.get() {
            return Ok(known.clone());
        }
        let builds_table = || {
            self.basis(budget)?;
            Ok(self.engine().is_some_and(|engine| engine.built_table().is_some()))
        };
        let plan = Relations::choose(budget.method(), self.is_glued(budget)?, self.variables(), builds_table)?;
        plan.run(budget, |algorithm, budget| match algorithm {
            Relations::Gluing => Ok(self.as_presentation(self.glued_relations(budget)?)),
            Relations::DivisorComplexes => {
                Ok(self.as_presentation(self.minimal_relations(self.basis(budget)?, budget)?))
            }
            Relations::SPairs => {
                let basis = self.basis(budget)?;
                let by_degree = minimal_subset(&self.toric, basis, budget)?;
                let by_degree = by_degree.ok_or_else(|| Error::refusal("the exponents are not small"))?;
                let (degrees, places): (Vec<_>, Vec<_>) = by_degree.into_iter().unzip();
                Ok((basis.select(places.concat().into_iter()), self.elements(degrees)))
            }
        })
    }

    fn as_presentation(&self, by_degree: Vec<(Vec<Int>, Vec<Binomial>)>) -> (Vectors, Elements) {
        let (degrees, relations): (Vec<_>, Vec<_>) = by_degree.into_iter().unzip();
        let difference = |b: Binomial| {
            b.lead.into_iter().zip(b.trail).map(|(lead, trail)| if trail.is_zero() { lead } else { lead - trail })
        };
        (Vectors::from_rows(self.variables(), relations.into_iter().flatten().map(difference)), self.elements(degrees))
    }

    /// The minimal relations in a reduced Gröbner basis by degree, with the shortest lead for each component.
    pub(crate) fn minimal_relations(&self, basis: &Vectors, budget: &Budget) -> Result<Vec<(Vec<Int>, Vec<Binomial>)>> {
        let _memory =
            budget.reserve(basis.bytes() + Bytes::of::<Int>() * 2 * basis.entries().len(), "the presentation")?;
        // A sublattice has several fibers in one degree, and each has its own trail.
        let mut by_degree = BTreeMap::<(Vec<Int>, Vec<Int>), Vec<Binomial>>::new();
        let places: Vec<usize> = (0..basis.len()).collect();
        let graded = parallel::map(&places, 512, |&place| {
            let binomial = Binomial::of_vector(basis.at(place));
            budget.check().map(|()| (self.toric.element(&binomial.lead), binomial))
        })?;
        for (degree, binomial) in graded {
            let trail = if self.toric.is_restricted() { binomial.trail.clone() } else { Vec::new() };
            by_degree.entry((degree, trail)).or_default().push(binomial);
        }
        for binomials in by_degree.values_mut() {
            sort_by_lead(binomials);
        }
        let groups: Vec<_> = by_degree.into_iter().map(|((degree, _), binomials)| (degree, binomials)).collect();
        // In the lowest degree no two factorizations share a generator, so every binomial is needed.
        let heights = parallel::map(&groups, 512, |(_, binomials)| Ok(dot(&binomials[0].lead, self.toric.degrees())))?;
        let lowest = heights.iter().min();
        let places: Vec<usize> = (0..groups.len()).collect();
        let needed = with_divisors!(self, budget, divisors => parallel::map(&places, 512, |&place| {
            budget.check()?;
            let (_, binomials) = &groups[place];
            if Some(&heights[place]) == lowest {
                return Ok(vec![true; binomials.len()]);
            }
            opens_a_component(&divisors, &divisors.element(&binomials[0].lead), binomials)
        }))?;
        let keep = |((degree, binomials), needed): ((_, Vec<Binomial>), Vec<bool>)| {
            (
                degree,
                binomials
                    .into_iter()
                    .zip(needed)
                    .filter_map(|(binomial, needed)| needed.then_some(binomial))
                    .collect::<Vec<_>>(),
            )
        };
        let mut kept: Vec<_> =
            groups.into_iter().zip(needed).map(keep).filter(|(_, relations)| !relations.is_empty()).collect();
        if self.toric.is_restricted() {
            kept.dedup_by(|(degree, relations), (earlier, joined)| {
                joined.extend(relations.extract_if(.., |_| degree == earlier));
                degree == earlier
            });
            kept.iter_mut().for_each(|(_, relations)| sort_by_lead(relations));
        }
        Ok(kept)
    }
}

/// Sorts binomials of one degree by the length of the lead, and then by its exponents.
pub(super) fn sort_by_lead(binomials: &mut [Binomial]) {
    sorting::sort_by_key(binomials, |b| (b.lead.iter().sum::<Int>(), b.lead.clone()));
}

/// For each binomial of one degree, whether its lead is apart from the trail and from all leads before it.
pub(super) fn opens_a_component<D: Divisors>(
    divisors: &D,
    element: &D::Element,
    binomials: &[Binomial],
) -> Result<Vec<bool>> {
    let count = binomials[0].lead.len();
    let mut unreached = Vec::new();
    for i in 0..count {
        unreached.extend(divisors.minus(element, i)?.map(|rest| (i, rest)));
    }
    let mut explore = |monomial: &[Int]| {
        let mut pending: Vec<_> = unreached.extract_if(.., |(i, _)| monomial[*i].is_positive()).collect();
        let is_new = !pending.is_empty();
        while let Some((_, rest)) = pending.pop() {
            for place in (0..unreached.len()).rev() {
                if divisors.minus(&rest, unreached[place].0)?.is_some() {
                    pending.push(unreached.swap_remove(place));
                }
            }
        }
        Ok(is_new)
    };
    explore(&binomials[0].trail)?;
    binomials.iter().map(|binomial| explore(&binomial.lead)).collect()
}
