//! The heaviest standard monomial, by branch and bound (as in Roune, *Solving thousand-digit Frobenius problems
//! using Gröbner bases*).
//!
//! Bounds are compared by their leading bits, rounded so that no better box is ever passed over.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::visitor::{Cuboid, Visitor};
use super::{Corners, Rank};
use crate::monomial::Block;
use crate::{Budget, Int, Result};

struct Heaviest<'a> {
    corners: &'a Corners,
    weights: &'a [Int],
    /// For each variable and rank: exponent·weight / 2^shift, rounded up.
    rounded: &'a [Vec<u64>],
    shift: usize,
    /// The best of all threads over 2^shift, rounded down.
    shared_best: &'a AtomicU64,
    best: Int,
}

impl Visitor for Heaviest<'_> {
    const PRUNES: bool = true;

    #[inline(always)]
    fn wants(&mut self, high: &[Block<Rank>]) -> bool {
        let bound: u64 =
            self.rounded.iter().zip(high.as_flattened()).map(|(rounded, &rank)| rounded[rank as usize]).sum();
        bound > self.shared_best.load(Relaxed)
    }

    fn visit(&mut self, Cuboid { high, .. }: &Cuboid) -> Result<()> {
        let weight: Int = self.corners.values(high).zip(self.weights).map(|(e, w)| e * w).sum();
        if weight > self.best {
            self.shared_best.fetch_max((&weight >> self.shift).to_u64().unwrap_or(0), Relaxed);
            self.best = weight;
        }
        Ok(())
    }
}

impl Corners {
    /// The greatest weight of a standard monomial, for positive weights.
    pub(crate) fn heaviest(&self, weights: &[Int], budget: &Budget) -> Result<Int> {
        self.read(|diagram, _| diagram.heaviest(weights), |budget| self.swept_heaviest(weights, budget), budget)
    }

    fn swept_heaviest(&self, weights: &[Int], budget: &Budget) -> Result<Int> {
        let columns = || self.exponents.iter().zip(weights);
        let shift =
            columns().map(|(exponents, w)| &exponents[exponents.len() - 1] * w).sum::<Int>().bits().saturating_sub(62);
        let round_up = |product: Int| (-(&-product >> shift)).to_u64().expect("shifted to 62 bits");
        let rounded: Vec<Vec<u64>> =
            columns().map(|(exponents, w)| exponents.iter().map(|e| round_up(e * w)).collect()).collect();
        let shared_best = AtomicU64::new(0);
        let visitor = || {
            Ok(Heaviest {
                corners: self,
                weights,
                rounded: &rounded,
                shift,
                shared_best: &shared_best,
                best: Int::ZERO,
            })
        };
        let just_past = self.sweep(visitor, budget)?.into_iter().map(|visitor| visitor.best).max().unwrap_or_default();
        Ok(just_past - weights.iter().sum::<Int>())
    }
}
