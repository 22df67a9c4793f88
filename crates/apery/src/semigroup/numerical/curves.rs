//! A numerical semigroup as a curve: its projective closure, and Buchweitz's obstacle to being a Weierstrass semigroup.

use super::NumericalSemigroup;
use crate::base::{parallel, work};
use crate::{AffineSemigroup, Int, Result};

/// The work of one sum of two Apéry elements.
const SUM: work::Work = 15;
/// The sums that a thread takes at least.
const GRAIN: usize = 1 << 16;

impl NumericalSemigroup {
    /// The semigroup of the projective monomial curve: (b, 0) and the (b − a, a), for the minimal generators a, of which b is
    /// the largest.
    #[doc = example!(numerical [1], s.projective_closure()?.generators() => [[1, 0], [0, 1]])]
    pub fn projective_closure(&self) -> Result<AffineSemigroup> {
        let generators = self.minimal_generators()?;
        let largest = &generators[generators.len() - 1];
        let points = [Int::ZERO].into_iter().chain(generators.iter().cloned()).map(|a| vec![largest - &a, a]);
        AffineSemigroup::within(points.collect(), self.budget.clone())
    }

    /// Whether the genus g is at least 2 and there are more than 3(g − 1) sums of two gaps. A curve has only so many quadratic
    /// differentials, so this is then no Weierstrass semigroup (Buchweitz).
    #[doc = example!(numerical [13, 14, 15, 16, 17, 18, 20, 22, 23], s.buchweitz()?)]
    pub fn buchweitz(&self) -> Result<bool> {
        let genus = self.genus()?;
        let most = (&genus - 1) * 3;
        // The sums lie between 2 and 2F. A symmetric semigroup has at most 3(g − 1) (Oliveira), and so has one with at most three
        // generators, whose curve can be smoothed (Maclachlan).
        let frobenius = self.frobenius_number()?;
        if genus < 2 || &frobenius * 2 - 1 <= most || frobenius + 1 == genus * 2 || self.embedding_dimension()? <= 3 {
            return Ok(false);
        }
        Ok(self.count_sums_of_gaps()? > most)
    }

    /// For a multiplicity m above 2. In each residue class the sums are all numbers from 2 up to the largest w + w′ − 2m, for Apéry
    /// elements w and w′. Moving a generator from w′ to w loses nothing, so w may be taken maximal, as f + m for a
    /// pseudo-Frobenius number f.
    fn count_sums_of_gaps(&self) -> Result<Int> {
        let apery = self.residues()?.entries();
        let (m, classes) = (self.multiplicity(), apery.len());
        let with_residue = |f: Int| (f.modulo(&m).to_usize().expect("a residue is below its modulus"), f);
        let maximal: Vec<(usize, Int)> = self.pseudo_frobenius()?.iter().map(with_residue).collect();
        let counts = parallel::in_pieces(classes, GRAIN / maximal.len(), |range| {
            let mut ticker = self.budget.ticker_of(work::times(maximal.len(), SUM));
            let mut count = Int::ZERO;
            for class in range {
                ticker.tick()?;
                let sums = maximal
                    .iter()
                    .map(|(r, f)| f + apery.at(if class >= *r { class - r } else { class + classes - r }));
                count += sums.max().unwrap_or_default() / &m;
            }
            Ok(count)
        })?;
        // That counts 0 and 1 too.
        Ok(counts.iter().sum::<Int>() - 2)
    }
}
