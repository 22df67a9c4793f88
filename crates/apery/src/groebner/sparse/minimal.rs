//! The minimal generators within a reduced Gröbner basis, with no further basis.
//!
//! In degree b, divide by the binomials of lower degree alone. What is left of any monomial is a lead of degree b, or
//! the standard monomial. Buchberger's argument, made in the quotient, shows that two of these are joined by lower
//! moves exactly if they are joined through the two sides of S-pairs of degree b. A minimal presentation keeps one
//! binomial for each component but that of the standard monomial.

use super::joins::joined_by_pairs;
use super::{Outcome, Sparse, Stop};
use crate::groebner::Toric;
use crate::{Budget, Int, Result, Vectors};

type ByDegree = Vec<(Vec<Int>, Vec<usize>)>;

/// For each degree of `basis` that has minimal relations, ascending: that degree, and their places. Each component
/// gives its shortest lead. `None` if the exponents are not small.
pub(crate) fn minimal_subset(toric: &Toric, basis: &Vectors, budget: &Budget) -> Result<Option<ByDegree>> {
    let _memory = budget.reserve(basis.bytes() / 2, "the presentation")?;
    match Sparse::all(basis, None).ok_or(Stop::Overflow).and_then(|rows| subset(toric, &rows, budget)) {
        Ok(found) => Ok(Some(found)),
        Err(Stop::Overflow) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

fn subset(toric: &Toric, rows: &[Sparse], budget: &Budget) -> Outcome<ByDegree> {
    let lead = |id: usize| rows[id].entries.iter().filter(|entry| entry.1 > 0);
    let height = |id: usize| lead(id).map(|&(v, e)| &toric.degrees()[v as usize] * i64::from(e)).sum::<Int>();
    let heights: Vec<Int> = (0..rows.len()).map(height).collect();
    // In the lowest degree no two factorizations share a generator, so every binomial is needed.
    let joined = match (heights.iter().min(), heights.iter().max()) {
        (Some(lowest), Some(highest)) if lowest < highest => joined_by_pairs(toric, rows, &heights, budget)?,
        _ => Vec::new(),
    };
    // The place after the last stands for the standard monomial of each degree.
    let mut parents: Vec<usize> = (0..=rows.len()).collect();
    for (first, second) in joined {
        let (first, second) = (root(&mut parents, first), root(&mut parents, second));
        parents[first.min(second)] = first.max(second);
    }
    let sparse = |a: &Vec<Int>| a.iter().cloned().enumerate().filter(|(_, x)| !x.is_zero()).collect::<Vec<_>>();
    let generators: Vec<Vec<(usize, Int)>> = toric.generators().iter().map(sparse).collect();
    // The lexicographic order of exponents, from the lists of their nonzero entries.
    let key = |id: usize| {
        (lead(id).map(|entry| i64::from(entry.1)).sum::<i64>(), lead(id).map(|&(v, e)| (!v, e)).collect::<Vec<_>>())
    };
    let mut shortest = vec![None; rows.len() + 1];
    for id in 0..rows.len() {
        let best: &mut Option<usize> = &mut shortest[root(&mut parents, id)];
        *best = Some(best.filter(|&other| key(other) < key(id)).unwrap_or(id));
    }
    let mut by_degree = std::collections::BTreeMap::<Vec<Int>, Vec<usize>>::new();
    for id in shortest[..rows.len()].iter().flatten().copied() {
        let mut degree = vec![Int::ZERO; toric.generators()[0].len()];
        lead(id).for_each(|&(v, e)| generators[v as usize].iter().for_each(|(c, x)| degree[*c] += x * i64::from(e)));
        by_degree.entry(degree).or_default().push(id);
    }
    by_degree.values_mut().filter(|ids| ids.len() > 1).for_each(|ids| ids.sort_by_cached_key(|&id| key(id)));
    Ok(by_degree.into_iter().collect())
}

fn root(parents: &mut [usize], mut place: usize) -> usize {
    while parents[place] != place {
        parents[place] = parents[parents[place]];
        place = parents[place];
    }
    place
}
