//! Betti numbers of a simplicial Cohen–Macaulay ring with a small Apéry set, with no resolution of the initial ideal.
//!
//! The variables of Λ are a regular sequence, so the Betti numbers are those of the quotient by them. Its Koszul complex
//! has, in degree b, a cell for each set F of other generators with b − ΣF in the Apéry set. The cells are never all listed:
//! F has a lower and an upper half, and those of one degree are the products of a few lists of halves.
//!
//! A linear map that permutes the generators keeps the Betti numbers, so one degree of each orbit is enough.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rustc_hash::{FxHashMap, FxHashSet};

use super::chains::{Characteristic, Face, homology_of_cells};
use super::glued::Graded;
use crate::base::bytes::Bytes;
use crate::base::digits::Digits;
use crate::base::int::dot;
use crate::base::{parallel, sorting, work};
use crate::lattice::{Inverse, combined};
use crate::ring::{Kind, Ring};
use crate::{Budget, Error, Int, Result};

/// A packed degree has at most so many bits, so that the sum of two fits in a word.
const PACKED_BITS: usize = 62;

/// The complex has at most 2^32 cells, in at most 2^25 products of halves.
const CELL_BITS: usize = 32;
const MOST_PRODUCTS: usize = 1 << 25;
const MOST_APERY_ELEMENTS: i64 = 1 << 16;
/// About the work for each cell.
const CELL: work::Work = 120;

fn too_large() -> Error {
    Error::refusal("the Koszul complex is too large to list")
}

/// Sets of generators, by the packed degree that they give.
type Halves = Vec<(i64, Vec<Face>)>;

/// A degree, and the places of a lower and an upper half that add up to it.
type Product = (i64, u32, u32);

/// Each of `starts` plus each set of `generators`, whose vertices are numbered from `first` on.
fn halves(starts: &[i64], generators: &[i64], first: usize, budget: &Budget) -> Result<Halves> {
    let mut cells: Vec<(i64, Face)> = starts.iter().map(|&start| (start, 0)).collect();
    for (a, vertex) in generators.iter().zip(first..) {
        let half = cells.len();
        cells.extend_from_within(..);
        cells[half..].iter_mut().for_each(|(degree, face)| (*degree, *face) = (*degree + a, *face | 1 << vertex));
    }
    sorting::sort(&mut cells);
    budget.spend(work::times(cells.len(), 100))?;
    let of_one_degree = |cells: &[(i64, Face)]| (cells[0].0, cells.iter().map(|cell| cell.1).collect());
    Ok(cells.chunk_by(|a, b| a.0 == b.0).map(of_one_degree).collect())
}

/// The exchanges of two elements of Λ that permute the generators.
struct Reflections {
    lambda: Vec<Vec<Int>>,
    coordinates: Inverse,
    exchanges: Vec<(usize, usize)>,
}

impl Reflections {
    fn new(generators: &[Vec<Int>], places: &[usize], budget: &Budget) -> Result<Self> {
        let lambda: Vec<Vec<Int>> = places.iter().map(|&place| generators[place].clone()).collect();
        let coordinates = Inverse::new(&lambda, budget)?;
        let mut reflections = Reflections { lambda, coordinates, exchanges: Vec::new() };
        let mut given: Vec<Vec<Int>> = generators.iter().map(|a| reflections.in_lambda(a)).collect();
        sorting::sort(&mut given);
        for (i, j) in (0..places.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            budget.spend(work::times(given.len() * places.len(), 4 * work::of_product(0)))?;
            let mut images = given.clone();
            images.iter_mut().for_each(|image| image.swap(i, j));
            sorting::sort(&mut images);
            if images == given {
                reflections.exchanges.push((i, j));
            }
        }
        Ok(reflections)
    }

    fn in_lambda(&self, element: &[Int]) -> Vec<Int> {
        self.coordinates.forms.iter().map(|form| dot(form, element)).collect()
    }

    fn orbit(&self, element: Vec<Int>) -> Vec<Vec<Int>> {
        if self.exchanges.is_empty() {
            return vec![element];
        }
        let mut pending = vec![self.in_lambda(&element)];
        let mut seen = FxHashSet::from_iter(pending.clone());
        while let Some(point) = pending.pop() {
            for &(i, j) in &self.exchanges {
                let mut image = point.clone();
                image.swap(i, j);
                if seen.insert(image.clone()) {
                    pending.push(image);
                }
            }
        }
        let denominator = &self.coordinates.denominator;
        seen.iter().map(|point| combined(point, &self.lambda).iter().map(|x| x / denominator).collect()).collect()
    }
}

impl Ring {
    /// The Apéry set, and the places of Λ, if the ring is simplicial and Cohen–Macaulay and the set has at most `most`
    /// elements.
    fn artinian_reduction(&self, most: i64, budget: &Budget) -> Result<(Vec<Vec<Int>>, Vec<usize>)> {
        match &self.kind {
            Kind::Numerical(engines, engine) => {
                if *engine.modulus() > most {
                    return Err(too_large());
                }
                let set = engine.list(false, budget)?.iter().map(|w| vec![w * engines.gcd()]).collect();
                Ok((set, vec![engine.wrt()]))
            }
            Kind::Affine(engines) => {
                if !engines.simplicial(budget)? || !self.is_plainly_cohen_macaulay(budget)? {
                    return Err(Error::refusal("it needs a simplicial semigroup with a Cohen–Macaulay ring"));
                }
                let lambda = engines.default_lambda(budget)?;
                if engines.apery_size(&lambda, budget)? > most {
                    return Err(too_large());
                }
                Ok((engines.apery_set(&lambda, budget)?.to_vec(), engines.default_order(budget)?.lambda.clone()))
            }
        }
    }

    /// The Betti numbers in the form of [`Ring::betti_from`].
    pub(super) fn koszul_betti(&self, field: Characteristic, budget: &Budget) -> Result<Graded> {
        let count = self.toric.nullity(budget)?;
        if count >= CELL_BITS {
            return Err(too_large());
        }
        let (set, places) = self.artinian_reduction((1i64 << (CELL_BITS - count)).min(MOST_APERY_ELEMENTS), budget)?;
        budget.foresee(work::times(set.len(), CELL << count))?;
        let generators = self.toric.generators();
        let reach = |vectors: &[Vec<Int>]| vectors.iter().flatten().map(Int::abs).max().unwrap_or_default();
        let digits = Digits::new(reach(generators) * count as i64 + reach(&set), generators[0].len());
        if digits.bits() > PACKED_BITS {
            return Err(Error::refusal("the coordinates of a degree do not fit in one word together"));
        }
        let packed = |a: &Vec<Int>| digits.pack(a).to_i64().expect("it has 62 bits");
        let inner: Vec<i64> =
            (0..generators.len()).filter(|i| !places.contains(i)).map(|i| packed(&generators[i])).collect();
        // The lower half has the Apéry element too, and so fewer generators.
        let middle = count.saturating_sub(set.len().ilog2() as usize) / 2;
        let lower = halves(&Vec::from_iter(set.iter().map(packed)), &inner[..middle], 0, budget)?;
        let upper = halves(&[0], &inner[middle..], middle, budget)?;
        let size = lower.len().saturating_mul(upper.len());
        let memory = budget.reserve(Bytes::of::<Product>() * 3 * size, "the Koszul complex");
        if size > MOST_PRODUCTS || memory.is_err() {
            return Err(too_large());
        }
        let mut products: Vec<Product> = Vec::with_capacity(size);
        for ((low, _), i) in lower.iter().zip(0..) {
            products.extend(upper.iter().zip(0..).map(|((high, _), j)| (low + high, i, j)));
        }
        sorting::sort_long(&mut products, &|a: &Product, b: &Product| a.0.cmp(&b.0), budget)?;

        let reflections = Reflections::new(generators, &places, budget)?;
        let factors = |product: &Product| (&lower[product.1 as usize].1, &upper[product.2 as usize].1);
        let cell_count = |complex: &[Product]| {
            complex
                .iter()
                .map(factors)
                .fold(0, |cells: usize, (a, b)| cells.saturating_add(a.len().saturating_mul(b.len())))
        };
        let mut complexes: Vec<&[Product]> = products.chunk_by(|a, b| a.0 == b.0).collect();
        let degrees: Vec<i64> = complexes.iter().map(|complex| complex[0].0).collect();
        // For each degree that is not the least of its orbit, that one.
        let mut least = FxHashMap::<i64, i64>::default();
        if !reflections.exchanges.is_empty() {
            for &degree in &degrees {
                if !least.contains_key(&degree) {
                    budget.check()?;
                    let orbit = reflections.orbit(digits.unpack(degree.into()));
                    least
                        .extend(orbit.iter().map(packed).filter(|image| *image != degree).map(|image| (image, degree)));
                }
            }
            complexes.retain(|complex| !least.contains_key(&complex[0].0));
        }
        // The small ones come first, so that the progress that is shown is never held up early.
        sorting::sort_by_key(&mut complexes, |complex| cell_count(complex));
        let done = AtomicUsize::new(0);
        let ranks = parallel::map(&complexes, 1, |complex| {
            budget.report("degrees resolved", done.fetch_add(1, Relaxed), Some(complexes.len()))?;
            let _memory = budget.reserve(Bytes(32) * cell_count(complex), "the Koszul complex")?;
            let mut cells = Vec::with_capacity(cell_count(complex));
            for (lower, upper) in complex.iter().map(factors) {
                upper.iter().for_each(|high| cells.extend(lower.iter().map(|low| low | high)));
            }
            cells.sort_unstable();
            Ok((complex[0].0, homology_of_cells(&cells, field, budget)?))
        })?;
        let ranks: FxHashMap<i64, Vec<u64>> = ranks.into_iter().collect();
        let in_degree =
            |degree: i64| (digits.unpack(degree.into()), ranks[least.get(&degree).unwrap_or(&degree)].clone());
        Ok(degrees.into_iter().map(in_degree).collect())
    }
}
