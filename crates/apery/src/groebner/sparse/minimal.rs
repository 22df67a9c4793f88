//! The minimal generators within a reduced Gröbner basis, with no further basis.
//!
//! In degree b, divide by the binomials of lower degree alone. What is left of any monomial is a lead of degree b, or
//! the standard monomial. Buchberger's argument, made in the quotient, shows that two of these are joined by lower
//! moves exactly if they are joined through the two sides of S-pairs of degree b. A minimal presentation keeps one
//! binomial for each component but that of the standard monomial.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::joins::joined_by_pairs;
use super::{Outcome, Sparse, Stop, nonzero_coordinates};
use crate::base::sorting::order_by;
use crate::base::union_find::UnionFind;
use crate::groebner::Toric;
use crate::{Budget, Int, Result, Vectors};

type ByDegree = Vec<(Vec<Int>, Vec<usize>)>;

/// For each degree of `basis` that has minimal relations, ascending: that degree, and their places. Each component
/// gives its shortest lead. `None` if the exponents are not small.
pub(crate) fn minimal_subset(toric: &Toric, basis: &Vectors, budget: &Budget) -> Result<Option<ByDegree>> {
    let _memory = budget.reserve(basis.bytes() / 2, "the presentation")?;
    let Some(rows) = Sparse::all(basis, None) else { return Ok(None) };
    match components(toric, &rows, budget) {
        Ok(components) => Ok(Some(by_degree(toric, &rows, shortest_leads(&rows, components)))),
        Err(Stop::Overflow) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

/// The leads, as lower moves join them. The place after the last stands for the standard monomial of each degree.
fn components(toric: &Toric, rows: &[Sparse], budget: &Budget) -> Outcome<UnionFind> {
    // The *height* of a binomial is its degree in the positive grading, which is one integer.
    let height = |row: &Sparse| row.positive_part().map(|(v, e)| &toric.degrees()[v as usize] * i64::from(e)).sum();
    let heights: Vec<Int> = rows.iter().map(height).collect();
    let mut components = UnionFind::new(rows.len() + 1);
    // In the lowest degree no two factorizations share a generator, so every binomial is needed.
    if heights.iter().any(|height| *height != heights[0]) {
        for (first, second) in joined_by_pairs(toric, rows, &heights, budget)? {
            components.join(first as u32, second as u32);
        }
    }
    Ok(components)
}

/// Orders leads by length, and then their exponent vectors lexicographically.
fn lead_key(row: &Sparse) -> (i64, Vec<(Reverse<u32>, i32)>) {
    // Where two lists of nonzero entries first differ in the variable, the earlier variable makes the greater vector.
    let entries = row.positive_part().map(|(variable, exponent)| (Reverse(variable), exponent));
    (row.length(), entries.collect())
}

/// The place of the least lead in each component but that of the standard monomial.
fn shortest_leads(rows: &[Sparse], mut components: UnionFind) -> Vec<usize> {
    let standard = components.root(rows.len() as u32);
    let mut by_root: Vec<Option<usize>> = vec![None; rows.len()];
    for (id, row) in rows.iter().enumerate() {
        let root = components.root(id as u32);
        if root == standard {
            continue;
        }
        let shortest = &mut by_root[root as usize];
        if shortest.is_none_or(|other| lead_key(row) < lead_key(&rows[other])) {
            *shortest = Some(id);
        }
    }
    by_root.into_iter().flatten().collect()
}

/// Groups the `chosen` places by degree, and orders each group by [`lead_key`].
fn by_degree(toric: &Toric, rows: &[Sparse], chosen: Vec<usize>) -> ByDegree {
    let generators: Vec<_> = toric.generators().iter().map(|generator| nonzero_coordinates(generator)).collect();
    let mut groups = BTreeMap::<Vec<Int>, Vec<usize>>::new();
    for id in chosen {
        let mut degree = vec![Int::ZERO; toric.generators()[0].len()];
        for (variable, exponent) in rows[id].positive_part() {
            for (coordinate, x) in &generators[variable as usize] {
                degree[*coordinate] += x * i64::from(exponent);
            }
        }
        groups.entry(degree).or_default().push(id);
    }
    for ids in groups.values_mut().filter(|ids| ids.len() > 1) {
        let keys: Vec<_> = ids.iter().map(|&id| lead_key(&rows[id])).collect();
        let order = order_by(ids.len(), &|a, b| keys[a].cmp(&keys[b]));
        *ids = order.into_iter().map(|place| ids[place]).collect();
    }
    groups.into_iter().collect()
}
