//! Betti numbers of a simplicial Cohen–Macaulay ring with a small Apéry set, with no resolution of the initial ideal.
//!
//! The variables of Λ are a regular sequence, so the Betti numbers are those of the quotient by them. Its Koszul complex
//! has, in degree b, a cell for each set F of other generators with b − ΣF in the Apéry set.

use super::chains::{Characteristic, Face, homology_of_cells};
use super::glued::Graded;
use crate::base::parallel;
use crate::ring::{Kind, Ring};
use crate::{Budget, Int, Method, Result};

/// With fewer generators outside Λ the resolution is quick, and with more cells than this it is the only hope.
const MANY_GENERATORS: usize = 9;
const MOST_CELLS: i64 = 1 << 25;

impl Ring {
    /// The Betti numbers in the form of [`Ring::betti_from`], if this is such a ring.
    pub(super) fn artinian_betti(&self, field: Characteristic, budget: &Budget) -> Result<Option<Graded>> {
        let Kind::Affine(engines) = &self.kind else { return Ok(None) };
        let count = self.toric.nullity(budget)?;
        if !(MANY_GENERATORS..25).contains(&count) || !engines.simplicial(budget)? || !self.cohen_macaulay(budget)? {
            return Ok(None);
        }
        let (lambda, places) = (engines.default_lambda(budget)?, &engines.default_order(budget)?.lambda);
        let size = engines.apery_size(&lambda, Method::Auto, budget)?;
        if size > MOST_CELLS >> count {
            return Ok(None);
        }
        let (set, generators) = (engines.apery_set(&lambda, Method::Auto, budget)?.to_vec(), engines.generators());
        // A degree is packed into one word, with a signed digit for each coordinate.
        let reach = |vectors: &[Vec<Int>]| vectors.iter().flatten().map(Int::abs).max().unwrap_or_default();
        let (radix, width) = ((reach(generators) * count as i64 + reach(&set)) * 2 + 1, engines.ambient_dimension());
        let memory = budget.reserve((24 * set.len()) << count, "the Koszul complex");
        if radix.bits() * width > 62 || memory.is_err() {
            return Ok(None);
        }
        let packed =
            |a: &Vec<Int>| a.iter().fold(Int::ZERO, |high, x| high * &radix + x).to_i64().expect("it has 62 bits");
        let mut cells: Vec<(i64, Face)> = set.iter().map(|w| (packed(w), 0)).collect();
        for (a, vertex) in
            (0..generators.len()).filter(|i| !places.contains(i)).map(|i| packed(&generators[i])).zip(0..)
        {
            let half = cells.len();
            cells.extend_from_within(..);
            cells[half..].iter_mut().for_each(|(degree, face)| (*degree, *face) = (*degree + a, *face | 1 << vertex));
        }
        parallel::sort(&mut cells, &Ord::cmp, budget)?;
        let complexes: Vec<&[(i64, Face)]> = cells.chunk_by(|a, b| a.0 == b.0).collect();
        let homology = |complex: &&[(i64, Face)]| {
            let (mut number, mut degree) = (Int::from(complex[0].0), vec![Int::ZERO; width]);
            for coordinate in degree.iter_mut().rev() {
                let high = number.div_round(&radix);
                (*coordinate, number) = (number - &high * &radix, high);
            }
            Ok((degree, homology_of_cells(&complex.iter().map(|cell| cell.1).collect::<Vec<_>>(), field, budget)?))
        };
        parallel::map(&complexes, 1, homology).map(Some)
    }
}
