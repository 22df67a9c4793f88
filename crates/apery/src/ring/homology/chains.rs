//! The homology of a simplicial complex, over Q or a prime field.
//!
//! The star of a vertex is a cone, so only the faces outside it, the *cells*, are kept. Matching cells along one
//! vertex after another is a discrete Morse matching; where it leaves no two adjacent dimensions, it gives the
//! homology in every characteristic. Otherwise the boundary matrices are reduced exactly.

use super::divisors::Divisors;
use crate::base::bits::ones as vertices;
use crate::base::budget::{Reservation, Ticker};
use crate::{Budget, Error, Int, Remedy, Result};

/// A set of vertices.
pub(super) type Face = u64;

/// The set of the first `count` vertices.
pub(super) fn simplex(count: usize) -> Result<Face> {
    match count {
        ..64 => Ok((1 << count) - 1),
        _ => Err(Error::limit(format!("a complex on {count} generators is over the limit of 63"))
            .with(Remedy::MinimalGenerators)
            .with(Remedy::Presentation)),
    }
}

/// The field of coefficients: Q for 0, or else a prime.
#[derive(Clone, Copy)]
pub(super) struct Characteristic(u64);

impl Characteristic {
    pub(super) const ZERO: Self = Characteristic(0);

    pub(super) fn new(p: u64) -> Result<Self> {
        if p == 0 || primal_check::miller_rabin(p) {
            return Ok(Characteristic(p));
        }
        Err(Error::input(format!("expected 0 or a prime for the characteristic, got {p}")))
    }
}

struct Search<'a, D> {
    divisors: &'a D,
    apex: usize,
    cells: Vec<Face>,
    memory: Reservation,
    ticker: Ticker<'a>,
}

impl<D: Divisors> Search<'_, D> {
    /// Finds the cells among `face` and its extensions by `allowed`, in ascending order. `rest` is b − Σ face.
    fn extend(&mut self, face: Face, rest: &D::Element, allowed: Face, in_star: bool) -> Result<()> {
        self.ticker.tick()?;
        let in_star = in_star && self.divisors.minus(rest, self.apex)?.is_some();
        if !in_star {
            self.cells.push(face);
            if self.cells.len().is_multiple_of(1024) {
                self.memory.resize(64 * self.cells.len())?;
            }
        }
        // A vertex that does not extend this face extends no larger one.
        let mut lower = 0;
        for vertex in vertices(allowed) {
            if let Some(smaller) = self.divisors.minus(rest, vertex)? {
                self.extend(face | 1 << vertex, &smaller, lower, in_star)?;
                lower |= 1 << vertex;
            }
        }
        Ok(())
    }
}

/// The ranks of the reduced homology of the divisor complex of `element` on `all` vertices, from dimension −1 on.
pub(super) fn reduced_homology<D: Divisors>(
    divisors: &D,
    element: &D::Element,
    all: Face,
    apex: usize,
    field: Characteristic,
    budget: &Budget,
) -> Result<Vec<u64>> {
    let memory = budget.reserve(0, "the divisor complex")?;
    let mut search = Search { divisors, apex, cells: Vec::new(), memory, ticker: budget.ticker() };
    search.extend(0, element, all & !(1 << apex), true)?;
    homology_of_cells(&search.cells, field, budget)
}

/// The same ranks, from the ascending cells outside a star.
pub(super) fn homology_of_cells(cells: &[Face], field: Characteristic, budget: &Budget) -> Result<Vec<u64>> {
    let critical = sizes(&unmatched(cells.to_vec(), cells.iter().fold(0, |all, cell| all | cell), budget)?);
    if critical.windows(2).all(|pair| pair.contains(&0)) {
        return Ok(critical);
    }
    let mut ranks = sizes(cells);
    // A boundary has no boundary, so the pivots of one dimension need no reduction in the next.
    let mut pivots = Vec::new();
    for size in (1..ranks.len()).rev() {
        let columns =
            cells.iter().filter(|cell| cell.count_ones() as usize == size && pivots.binary_search(*cell).is_err());
        pivots = boundary_pivots(columns, cells, field, budget)?;
        ranks[size] -= pivots.len() as u64;
        ranks[size - 1] -= pivots.len() as u64;
    }
    Ok(ranks)
}

/// How many cells there are of each size.
fn sizes(cells: &[Face]) -> Vec<u64> {
    let mut counts = vec![0; cells.iter().map(|cell| cell.count_ones() as usize + 1).max().unwrap_or(0)];
    cells.iter().for_each(|cell| counts[cell.count_ones() as usize] += 1);
    counts
}

/// What is left of the ascending `cells` after matching F with F ∪ {v}, for each vertex v in turn.
fn unmatched(mut cells: Vec<Face>, all: Face, budget: &Budget) -> Result<Vec<Face>> {
    let mut matched = Vec::new();
    for bit in vertices(all).map(|vertex| 1 << vertex) {
        budget.check()?;
        matched.clear();
        matched.resize(cells.len(), false);
        let mut partner = 0;
        for (place, cell) in cells.iter().enumerate().filter(|(_, cell)| *cell & bit == 0) {
            partner += cells[partner..].iter().take_while(|&&other| other < cell | bit).count();
            if cells.get(partner) == Some(&(cell | bit)) {
                (matched[place], matched[partner]) = (true, true);
            }
        }
        let mut flags = matched.iter();
        cells.retain(|_| flags.next() == Some(&false));
    }
    Ok(cells)
}

/// Nonzero coefficients by ascending face.
type Chain = Vec<(Face, Int)>;

/// The pivots, ascending, of the boundaries of `columns` among `cells`. Their number is the rank.
fn boundary_pivots<'a>(
    columns: impl Iterator<Item = &'a Face>,
    cells: &[Face],
    field: Characteristic,
    budget: &Budget,
) -> Result<Vec<Face>> {
    let mut reduced = rustc_hash::FxHashMap::<Face, Chain>::default();
    let (mut memory, mut bytes, mut ticker) = (budget.reserve(0, "the boundary matrix")?, 0usize, budget.ticker());
    for &cell in columns {
        let faces =
            vertices(cell).zip([1, -1].into_iter().cycle()).map(|(vertex, sign)| (cell ^ 1 << vertex, Int::from(sign)));
        let mut chain: Chain = faces.filter(|(face, _)| cells.binary_search(face).is_ok()).collect();
        chain.reverse();
        while let Some(&(pivot, _)) = chain.last() {
            ticker.tick()?;
            let Some(other) = reduced.get(&pivot) else {
                bytes += 2 * size_of_val(&chain[..]) + 64;
                memory.resize(bytes.next_multiple_of(1 << 16))?;
                reduced.insert(pivot, chain);
                break;
            };
            chain = eliminate(&chain, other, field);
        }
    }
    let mut pivots: Vec<Face> = reduced.into_keys().collect();
    pivots.sort_unstable();
    Ok(pivots)
}

/// The combination of two chains with the same last face that cancels it, without fractions.
fn eliminate(chain: &Chain, other: &Chain, Characteristic(p): Characteristic) -> Chain {
    let (own, theirs) = (&chain[chain.len() - 1].1, &other[other.len() - 1].1);
    let mut terms: Chain = chain
        .iter()
        .map(|(face, c)| (*face, c * theirs))
        .chain(other.iter().map(|(face, c)| (*face, -(c * own))))
        .collect();
    terms.sort_by_key(|(face, _)| *face);
    let sum = |terms: &[(Face, Int)]| (terms[0].0, terms.iter().map(|(_, c)| c).sum::<Int>());
    let in_field = |(face, c): (Face, Int)| (face, if p == 0 { c } else { c % Int::from(p) });
    let mut combined: Chain =
        terms.chunk_by(|a, b| a.0 == b.0).map(sum).map(in_field).filter(|(_, c)| !c.is_zero()).collect();
    let content = Int::gcd_of(combined.iter().map(|(_, c)| c));
    if content > 1 {
        combined.iter_mut().for_each(|(_, c)| *c /= &content);
    }
    combined
}

/// A complex given by its facets; an element is the face taken so far.
pub(super) struct Facets<'a>(pub(super) &'a [Face]);

impl Divisors for Facets<'_> {
    type Element = Face;

    fn minus(&self, face: &Face, i: usize) -> Result<Option<Face>> {
        Ok(Some(face | 1 << i).filter(|larger| self.0.iter().any(|facet| larger & !facet == 0)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn homology(facets: &[[usize; 3]], p: u64) -> Vec<u64> {
        let facets: Vec<Face> = facets.iter().map(|facet| facet.iter().map(|v| 1 << v).sum()).collect();
        let mut ranks = reduced_homology(&Facets(&facets), &0, 127, 0, Characteristic(p), &Budget::new()).unwrap();
        ranks.resize(4, 0);
        ranks
    }

    #[test]
    fn the_projective_plane_has_homology_only_in_characteristic_two() {
        let plane = [
            [0, 1, 2],
            [0, 2, 3],
            [0, 3, 4],
            [0, 4, 5],
            [0, 1, 5],
            [1, 2, 4],
            [2, 3, 5],
            [1, 3, 4],
            [2, 4, 5],
            [1, 3, 5],
        ];
        assert_eq!(homology(&plane, 0), [0, 0, 0, 0]);
        assert_eq!(homology(&plane, 3), [0, 0, 0, 0]);
        assert_eq!(homology(&plane, 2), [0, 0, 1, 1]);
    }

    #[test]
    fn the_torus_has_the_same_homology_in_every_characteristic() {
        let torus: Vec<[usize; 3]> =
            (0..7).flat_map(|i| [[i, (i + 1) % 7, (i + 3) % 7], [i, (i + 2) % 7, (i + 3) % 7]]).collect();
        for p in [0, 2, 32003] {
            assert_eq!(homology(&torus, p), [0, 0, 2, 1]);
        }
    }
}
