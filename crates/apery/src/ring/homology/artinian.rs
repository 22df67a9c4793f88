//! Betti numbers of a simplicial Cohen–Macaulay ring with a small Apéry set, with no resolution of the initial ideal.
//!
//! The variables of Λ are a regular sequence, so the Betti numbers are those of the quotient by them. Its Koszul complex
//! has, in degree b, a cell for each set F of other generators with b − ΣF in the Apéry set.

use super::chains::{Characteristic, Face, homology_of_cells};
use super::glued::Graded;
use crate::base::bytes::Bytes;
use crate::base::digits::Digits;
use crate::base::parallel;
use crate::base::sorting;
use crate::ring::{Kind, Ring};
use crate::{Budget, Error, Int, Result};

/// A packed degree has at most so many bits, so that the sum of two fits in a word.
const PACKED_BITS: usize = 62;

/// The complex is listed whole, so it may have at most 2^25 cells.
const CELL_BITS: usize = 25;

fn too_large() -> Error {
    Error::refusal("the Koszul complex is too large to list")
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
        let (set, places) = self.artinian_reduction(1 << (CELL_BITS - count), budget)?;
        let generators = self.toric.generators();
        let reach = |vectors: &[Vec<Int>]| vectors.iter().flatten().map(Int::abs).max().unwrap_or_default();
        let digits = Digits::new(reach(generators) * count as i64 + reach(&set), generators[0].len());
        let memory = budget.reserve(Bytes(24 << count) * set.len(), "the Koszul complex");
        if digits.bits() > PACKED_BITS || memory.is_err() {
            return Err(too_large());
        }
        let packed = |a: &Vec<Int>| digits.pack(a).to_i64().expect("it has 62 bits");
        let mut cells: Vec<(i64, Face)> = set.iter().map(|w| (packed(w), 0)).collect();
        for (a, vertex) in
            (0..generators.len()).filter(|i| !places.contains(i)).map(|i| packed(&generators[i])).zip(0..)
        {
            let half = cells.len();
            cells.extend_from_within(..);
            cells[half..].iter_mut().for_each(|(degree, face)| (*degree, *face) = (*degree + a, *face | 1 << vertex));
        }
        sorting::sort_long(&mut cells, &Ord::cmp, budget)?;
        let complexes: Vec<&[(i64, Face)]> = cells.chunk_by(|a, b| a.0 == b.0).collect();
        let homology = |complex: &&[(i64, Face)]| {
            let degree = digits.unpack(complex[0].0.into());
            Ok((degree, homology_of_cells(&complex.iter().map(|cell| cell.1).collect::<Vec<_>>(), field, budget)?))
        };
        parallel::map(&complexes, 1, homology)
    }
}
