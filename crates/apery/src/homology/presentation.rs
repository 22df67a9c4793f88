//! Minimal presentations, as part of a Gröbner basis.
//!
//! In degree b, join generators i and j if b − a_i − a_j is an element. A minimal presentation has one relation
//! fewer than this graph has components. The least factorization in each component is a lead of the basis or the
//! standard monomial, so one binomial for each further component is kept.

use std::collections::BTreeMap;

use super::divisors::{Divisors, Ring, with_divisors};
use crate::int::dot;
use crate::{Binomial, Elements, Int, Result, Semigroup, Vectors, parallel};

/// A minimal set of relations among the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Presentation {
    /// Pairs of factorizations of one element, sorted by that element.
    pub relations: Vec<Binomial>,
    /// The elements that have relations, each once.
    pub betti_elements: Elements,
}

impl Semigroup {
    /// A minimal presentation, which is part of the toric basis for the default order.
    ///
    /// ```
    /// let s: apery::Semigroup = "6 9 20".parse()?;
    /// let presentation = s.presentation()?;
    /// assert_eq!(presentation.betti_elements.iter().collect::<Vec<_>>(), [18.into(), 60.into()]);
    /// # Ok::<(), apery::Error>(())
    /// ```
    pub fn presentation(&self) -> Result<Presentation> {
        let ring = Ring::of(self)?;
        let (degrees, relations): (Vec<_>, Vec<_>) = ring.minimal_relations(ring.basis()?)?.into_iter().unzip();
        Ok(Presentation {
            relations: relations.into_iter().flatten().collect(),
            betti_elements: self.elements(degrees),
        })
    }
}

impl Ring {
    /// The minimal relations in a reduced Gröbner basis by degree, with the shortest lead for each component.
    pub(crate) fn minimal_relations(&self, basis: &Vectors) -> Result<Vec<(Vec<Int>, Vec<Binomial>)>> {
        let _memory =
            self.budget.reserve(basis.bytes() + 2 * basis.entries().len() * size_of::<Int>(), "the presentation")?;
        let (mut by_degree, mut ticker) = (BTreeMap::<Vec<Int>, Vec<Binomial>>::new(), self.budget.ticker());
        for binomial in basis.iter().map(Binomial::of_vector) {
            ticker.tick()?;
            by_degree.entry(self.toric.element(&binomial.lead)).or_default().push(binomial);
        }
        by_degree
            .values_mut()
            .for_each(|binomials| binomials.sort_by_cached_key(|b| (b.lead.iter().sum::<Int>(), b.lead.clone())));
        let groups: Vec<_> = by_degree.into_iter().collect();
        // In the lowest degree no two factorizations share a generator, so every binomial is needed.
        let height = |binomials: &[Binomial]| dot(&binomials[0].lead, self.toric.degrees());
        let lowest = groups.iter().map(|(_, binomials)| height(binomials)).min();
        let needed = with_divisors!(self, divisors => parallel::map(&groups, 512, |(_, binomials)| {
            self.budget.check()?;
            if Some(height(binomials)) == lowest {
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
        Ok(groups.into_iter().zip(needed).map(keep).filter(|(_, relations)| !relations.is_empty()).collect())
    }
}

/// For each binomial of one degree, whether its lead is apart from the trail and from all leads before it.
fn opens_a_component<D: Divisors>(divisors: &D, element: &D::Element, binomials: &[Binomial]) -> Result<Vec<bool>> {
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
