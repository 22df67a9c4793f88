//! The divisor complex of one element, by its facets.

use super::chains::{Characteristic, Face, Facets, reduced_homology, simplex};
use super::divisors::{Divisors, with_divisors};
use crate::base::bits::ones as vertices;
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::ring::Ring;
use crate::{Budget, Element, Result};

/// Asking the semigroup whether a set is a face is quicker than searching so many facets.
const MANY_FACETS: usize = 256;

/// The sets F of generators for which an element, less their sum, is still in the semigroup.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct DivisorComplex {
    /// The maximal faces, as sorted lists of 1-based indices. The element 0 has the one empty face, a gap none.
    pub facets: Vec<Vec<usize>>,
    /// The ranks of the reduced homology over Q, in dimensions −1 to k − 2.
    pub reduced_homology: Vec<u64>,
}

impl Ring {
    pub(crate) fn divisor_complex(&self, element: &Element, budget: &Budget) -> Result<DivisorComplex> {
        let Some(factorization) = self.any_factorization(self.coordinates(element)?, budget)? else {
            return Ok(DivisorComplex { facets: Vec::new(), reduced_homology: vec![0; self.variables()] });
        };
        let (names, facets, mut ranks) = with_divisors!(self, budget, divisors => {
            let element = divisors.element(&factorization);
            let (names, facets) = find_facets(&divisors, &element, self.variables(), budget)?;
            let ranks = match simplex(self.variables()) {
                Ok(all) if facets.len() > MANY_FACETS => reduced_homology(&divisors, &element, all, names[0], Characteristic::ZERO, budget)?,
                _ => homology_of_facets(facets.clone(), budget)?,
            };
            (names, facets, ranks)
        });
        ranks.resize(self.variables(), 0);
        let mut facets: Vec<Vec<usize>> =
            facets.into_iter().map(|facet| vertices(facet).map(|v| names[v] + 1).collect()).collect();
        sorting::sort(&mut facets);
        Ok(DivisorComplex { facets, reduced_homology: ranks })
    }
}

/// The generators that are vertices, and the facets as sets of places among them.
fn find_facets<D: Divisors>(
    divisors: &D,
    element: &D::Element,
    count: usize,
    budget: &Budget,
) -> Result<(Vec<usize>, Vec<Face>)> {
    let mut names = Vec::new();
    for i in 0..count {
        names.extend(divisors.minus(element, i)?.map(|_| i));
    }
    let minus = |rest: &D::Element, vertex: usize| divisors.minus(rest, names[vertex]);
    let extending = |rest: &D::Element, among: Face| {
        vertices(among).try_fold(0, |found: Face, v| Ok(found | Face::from(minus(rest, v)?.is_some()) << v))
    };
    let (mut facets, mut memory) = (Vec::new(), budget.reserve(0, "the divisor complex")?);
    // As in Bron and Kerbosch's search: a face, the vertices that may join it, and those that were left out.
    let mut pending = vec![(0, element.clone(), simplex(names.len())?, 0)];
    while let Some((face, rest, allowed, left_out)) = pending.pop() {
        budget.report("facets found", facets.len(), None)?;
        let mut whole = Some(rest.clone());
        for vertex in vertices(allowed) {
            whole = whole.map_or(Ok(None), |rest| minus(&rest, vertex))?;
        }
        if let Some(whole) = whole {
            facets.extend((extending(&whole, left_out)? == 0).then_some(face | allowed));
            memory.resize(Bytes(256) * facets.len())?;
            continue;
        }
        let (vertex, others) = (allowed.trailing_zeros() as usize, allowed & (allowed - 1));
        if let Some(smaller) = minus(&rest, vertex)? {
            let (allowed, left_out) = (extending(&smaller, others)?, extending(&smaller, left_out)?);
            pending.push((face | 1 << vertex, smaller, allowed, left_out));
        }
        pending.push((face, rest, others, left_out | 1 << vertex));
    }
    Ok((names, facets))
}

fn homology_of_facets(facets: Vec<Face>, budget: &Budget) -> Result<Vec<u64>> {
    let core = without_dominated_vertices(facets, budget)?;
    let all = core.iter().fold(0, |all, facet| all | facet);
    reduced_homology(&Facets(&core), &0, all, vertices(all).next().unwrap_or(0), Characteristic::ZERO, budget)
}

/// Removes each vertex whose facets all share another one. That keeps the homotopy type (Barmak and Minian).
fn without_dominated_vertices(mut facets: Vec<Face>, budget: &Budget) -> Result<Vec<Face>> {
    loop {
        let shared = |v: &usize| {
            facets.iter().filter(|facet| *facet >> v & 1 == 1).fold(Face::MAX, |shared, facet| shared & facet)
        };
        let Some(vertex) =
            vertices(facets.iter().fold(0, |all, facet| all | facet)).find(|v| shared(v).count_ones() > 1)
        else {
            return Ok(facets);
        };
        let (cut, mut kept): (Vec<Face>, Vec<Face>) = facets.iter().partition(|facet| *facet >> vertex & 1 == 1);
        let untouched = kept.len();
        for face in cut.into_iter().map(|facet| facet ^ 1 << vertex) {
            budget.check()?;
            kept.extend(kept[..untouched].iter().all(|facet| face & !facet != 0).then_some(face));
        }
        facets = kept;
    }
}
