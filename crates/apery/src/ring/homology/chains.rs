//! The homology of a simplicial complex, over Q or a prime field.
//!
//! The star of a vertex is a cone, so only the faces outside it, the *cells*, are kept. Matching cells along one
//! vertex after another is a discrete Morse matching; where it leaves no two adjacent dimensions, it gives the
//! homology in every characteristic. Otherwise the boundary matrices are reduced. Over Q that is done modulo a prime
//! first: a rank can only be larger over Q, and that would take homology from both sides of its matrix.

use super::divisors::Divisors;
use super::rank::{Signs, pivots};
use crate::base::bits::ones as vertices;
use crate::base::budget::{Reservation, Ticker};
use crate::base::bytes::Bytes;
use crate::base::work;
use crate::{Budget, Error, Remedy, Result};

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
pub(super) struct Characteristic(pub(super) u64);

impl Characteristic {
    pub(super) const ZERO: Self = Characteristic(0);

    pub(super) fn new(p: u64) -> Result<Self> {
        if p == 0 || primal_check::miller_rabin(p) {
            return Ok(Characteristic(p));
        }
        Err(Error::input(format!("expected 0 or a prime for the characteristic, got {p}")))
    }
}

/// The prime that is tried for Q. The tests take one at which homology does differ.
const STAND_IN: u64 = if cfg!(test) { 2 } else { (1 << 31) - 1 };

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
                self.memory.resize(Bytes(64) * self.cells.len())?;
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
    let (mut ranks, mut matrices) = (sizes(cells), Vec::new());
    let mut by_size = vec![Vec::new(); ranks.len()];
    cells.iter().for_each(|&cell| by_size[cell.count_ones() as usize].push(cell));
    // A boundary has no boundary, so the rows of an invertible minor need not be columns of the next matrix.
    let mut minor = Vec::new();
    for size in (1..ranks.len()).rev() {
        let columns = Vec::from_iter(by_size[size].iter().copied().filter(|cell| minor.binary_search(cell).is_err()));
        minor = rows_of_a_minor(&columns, &by_size[size - 1], if field.0 == 0 { STAND_IN } else { field.0 }, budget)?;
        ranks[size] -= minor.len() as u64;
        ranks[size - 1] -= minor.len() as u64;
        matrices.push((size, columns, minor.len()));
    }
    for (size, columns, rank) in matrices {
        if field.0 == 0 && ranks[size] > 0 && ranks[size - 1] > 0 {
            let more = (rows_of_a_minor(&columns, &by_size[size - 1], 0, budget)?.len() - rank) as u64;
            ranks[size] -= more;
            ranks[size - 1] -= more;
        }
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
    let mut ticker = budget.ticker();
    for bit in vertices(all).map(|vertex| 1 << vertex) {
        ticker.advance(work::times(cells.len() + 4, 5))?;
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

/// The rows, ascending, of a largest invertible minor of the boundary matrix from `columns` to `rows`.
fn rows_of_a_minor(columns: &[Face], rows: &[Face], characteristic: u64, budget: &Budget) -> Result<Vec<Face>> {
    let column_entries = columns.first().map_or(0, |cell| cell.count_ones() as usize);
    let bytes = Bytes(16) * column_entries * columns.len() + Bytes(32) * (columns.len() + rows.len());
    let _memory = budget.reserve(bytes, "the boundary matrix")?;
    // Vectors that reduce to 0 cost the most, so the side with fewer is reduced.
    let is_transposed = rows.len() < columns.len();
    let (mut vectors, mut ticker) = (vec![Signs::new(); rows.len().min(columns.len())], budget.ticker());
    for (column, &cell) in columns.iter().enumerate() {
        ticker.tick()?;
        for (position, vertex) in vertices(cell).enumerate() {
            match rows.binary_search(&(cell ^ 1 << vertex)) {
                Ok(row) if is_transposed => {
                    vectors[rows.len() - 1 - row].push(((columns.len() - 1 - column) as u32, position % 2 == 1))
                }
                Ok(row) => vectors[column].push((row as u32, position % 2 == 1)),
                Err(_) => {}
            }
        }
    }
    vectors.iter_mut().for_each(|vector| vector.reverse());
    let found = pivots(&vectors, rows.len().max(columns.len()), characteristic, budget)?.into_iter().enumerate();
    let row = |(vector, pivot): (usize, Option<u32>)| {
        pivot.map(|pivot| rows[if is_transposed { rows.len() - 1 - vector } else { pivot as usize }])
    };
    let mut minor: Vec<Face> = found.filter_map(row).collect();
    minor.sort_unstable();
    Ok(minor)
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
