//! Graver bases, and Hilbert bases of the points ≥ 0 of a lattice, one coordinate at a time (Pottier; Hemmecke,
//! *On the positive sum property and the computation of Graver test sets*).
//!
//! Write w ⊑ v, and say that w *reduces* v, if each coordinate of w lies between 0 and that of v. Given the ⊑-minimal
//! vectors on some *old* coordinates, those on one more, the *new* one, are sums u + v with equal signs on the old ones
//! and opposite signs in the new. The *norm* of a vector is the sum of its absolute values on the old coordinates.

mod completion;
mod list;

use completion::complete;
use list::List;

use crate::base::sorting::order_by;
use crate::lattice::{Echelon, combined};
use crate::monomial::Lane;
use crate::polytope::Interval;
use crate::{Budget, Int, Result, Vectors};

/// The nonzero ⊑-minimal vectors of the lattice with this basis, on its first coordinates, which determine the others.
/// Each of those has a range that holds 0, and only the vectors within them all are wanted.
pub(super) fn minimal_vectors(basis: &[Vec<Int>], ranges: &[Interval], budget: &Budget) -> Result<Vectors> {
    if let Some(vectors) = in_lane::<i32>(basis, ranges, budget)? {
        return Ok(vectors);
    }
    let vectors = in_lane::<Int>(basis, ranges, budget)?;
    Ok(vectors.expect("big integers do not overflow"))
}

/// [`minimal_vectors`], unless the lane `T` is too narrow.
fn in_lane<T: Lane>(basis: &[Vec<Int>], ranges: &[Interval], budget: &Budget) -> Result<Option<Vectors>> {
    let width = basis[0].len();
    let counted = ranges.len();
    let is_symmetric = ranges.iter().all(|range| *range == range.over(&Int::from(-1)));
    // A first coordinate that is 0 or 1 is a *level*, for which the lists have a quicker test.
    let is_level = |range: &Interval| *range == Interval::between(Int::ZERO, Int::ONE);
    let has_levels = ranges.first().is_some_and(is_level) && basis.iter().any(|row| !row[0].is_zero());
    // The coordinates are permuted, so that the old ones come first. This is where each came from.
    let mut columns: Vec<usize> = (0..width).collect();
    // A basis of the lattice vectors that are zero on the old coordinates.
    let mut kernel = basis.to_vec();
    let mut vectors: Vec<Vec<T>> = Vec::new();
    for new in 0..counted {
        // Levels add up once they are an old coordinate, so that no vector of level 2 is ever needed.
        let candidates = if has_levels && new == 0 { 0..1 } else { new..counted };
        let next = candidates.min_by_key(|&column| cost(column, &kernel, &vectors)).unwrap_or(new);
        columns.swap(new, next);
        for vector in &mut vectors {
            vector.swap(new, next);
        }
        for row in &mut kernel {
            row.swap(new, next);
        }
        if !kernel.is_empty() {
            let pivot_row = split_off_pivot(&mut kernel, new, budget)?;
            let Some(lifts) = nearest_lifts(&vectors, &pivot_row, new) else { return Ok(None) };
            vectors = lifts;
        }
        let mut list = by_norm(vectors, new, is_symmetric);
        list.has_levels = has_levels && new > 0;
        // A sum has the signs of its two parts on the old coordinates, so only a bound other than 0 can stop it.
        let old = (usize::from(has_levels)..new).map(|place| (place, &ranges[columns[place]]));
        let binding = old.filter(|(_, range)| range.sides().any(|(_, bound)| !bound.is_zero()));
        list.limits = binding.map(|(place, range)| (place, range.clone())).collect();
        if !complete(&mut list, is_symmetric, budget)? {
            return Ok(None);
        }
        vectors = list.vectors;
        vectors.retain(|vector| ranges[columns[new]].contains(&vector[new].to_int()));
    }
    let places = order_by(width, &|a, b| columns[a].cmp(&columns[b]));
    let rows = vectors.iter().map(|vector| places.iter().map(|&place| vector[place].to_int()));
    Ok(Some(Vectors::from_rows(width, rows)))
}

/// Orders the coordinates that could be next: while the kernel lasts, by the least positive pivot; then by the fewest
/// pairs of vectors with opposite signs.
fn cost<T: Lane>(column: usize, kernel: &[Vec<Int>], vectors: &[Vec<T>]) -> (bool, Int, u64) {
    let pivot = Int::gcd_of(kernel.iter().map(|row| &row[column]));
    let positive = vectors.iter().filter(|vector| vector[column] > T::ZERO).count();
    let negative = vectors.iter().filter(|vector| vector[column] < T::ZERO).count();
    (pivot.is_zero(), pivot, positive as u64 * negative as u64)
}

/// The vector of `kernel`'s lattice with the least positive entry in `column`. What is left of `kernel` is zero there.
fn split_off_pivot(kernel: &mut Vec<Vec<Int>>, column: usize, budget: &Budget) -> Result<Vec<Int>> {
    let entries: Vec<Vec<Int>> = kernel.iter().map(|row| vec![row[column].clone()]).collect();
    let echelon = Echelon::new(&entries, budget)?;
    let pivot = Int::gcd_of(entries.iter().flatten());
    let coefficients = echelon.solve(&[pivot]).expect("the gcd is reached");
    let pivot_row = combined(&coefficients, kernel);
    *kernel = echelon.kernel().iter().map(|coefficients| combined(coefficients, kernel)).collect();
    Ok(pivot_row)
}

/// ±`pivot_row`, and the lifts of each vector that are nearest to 0 in `column`, from above and from below. Its lifts
/// differ by multiples of `pivot_row`, which reduces all the others. `None` if the lane is too narrow.
fn nearest_lifts<T: Lane>(vectors: &[Vec<T>], pivot_row: &[Int], column: usize) -> Option<Vec<Vec<T>>> {
    let mut lifts = vec![pivot_row.to_vec(), pivot_row.iter().map(|x| -x).collect()];
    for vector in vectors {
        let vector: Vec<Int> = vector.iter().map(T::to_int).collect();
        let lift = |times: &Int| vector.iter().zip(pivot_row).map(|(x, y)| x - y * times).collect();
        let floor = vector[column].div_floor(&pivot_row[column]);
        let ceiling = vector[column].div_ceil(&pivot_row[column]);
        lifts.push(lift(&floor));
        if ceiling != floor {
            lifts.push(lift(&ceiling));
        }
    }
    lifts.iter().map(|lift| lift.iter().map(T::from_int).collect()).collect()
}

/// Lists the vectors by ascending norm, since short ones reduce the most. If the set `is_symmetric`, each is followed
/// by its opposite.
fn by_norm<T: Lane>(mut vectors: Vec<Vec<T>>, new: usize, is_symmetric: bool) -> List<T> {
    if is_symmetric {
        // Of two opposite vectors, the one that starts with a positive entry stands for both.
        vectors.retain(|vector| vector.iter().find(|x| **x != T::ZERO).is_some_and(|x| *x > T::ZERO));
    }
    let mut list = List::new(new);
    let norms: Vec<Int> = vectors.iter().map(|vector| list.norm(vector)).collect();
    for place in order_by(vectors.len(), &|a, b| norms[a].cmp(&norms[b])) {
        let vector = std::mem::take(&mut vectors[place]);
        let opposite = is_symmetric.then(|| vector.iter().map(T::negated).collect());
        list.push(vector);
        if let Some(opposite) = opposite {
            list.push(opposite);
        }
    }
    list
}
