//! Depth, and the Cohen–Macaulay and Gorenstein properties of an affine semigroup ring over Q.

use super::chains::Characteristic;
use super::divisors::Ring;
use crate::{AffineSemigroup, Int, Result};

impl AffineSemigroup {
    /// The depth of the semigroup ring.
    pub fn depth(&self) -> Result<usize> {
        let compute = || {
            if self.is_evidently_cohen_macaulay()? {
                return Ok(self.dimension());
            }
            // The depth is positive, so a surface has no other choice.
            if self.dimension() == 2 {
                return Ok(1);
            }
            // By Auslander and Buchbaum, it is the number of variables less the length of the resolution.
            let ring = Ring::of(&self.minimal_in_any_order()?.into())?;
            let codimension = ring.variables() - self.dimension();
            let late = ring.betti_from(codimension + 1, Characteristic::ZERO)?;
            let length = late
                .iter()
                .filter_map(|(_, ranks)| ranks.iter().rposition(|rank| *rank > 0))
                .fold(codimension, usize::max);
            Ok(ring.variables() - length)
        };
        self.cached_depth().get_or_compute(compute).copied()
    }

    /// Whether the depth equals the dimension.
    pub fn cohen_macaulay(&self) -> Result<bool> {
        if self.simplicial()? { self.is_evidently_cohen_macaulay() } else { Ok(self.depth()? == self.dimension()) }
    }

    /// Whether the semigroup ring is Gorenstein.
    pub fn gorenstein(&self) -> Result<bool> {
        if !self.cohen_macaulay()? {
            return Ok(false);
        }
        if self.simplicial()? {
            return Ok(self.default_staircase()?.maximal(self.budget())?.len() == 1);
        }
        // By Stanley, a graded Cohen–Macaulay domain is Gorenstein exactly if its Hilbert numerator is symmetric.
        let ring = Ring::of(&self.minimal_in_any_order()?.into())?;
        let terms =
            ring.numerator(&ring.toric.degrees().iter().map(|degree| vec![degree.clone()]).collect::<Vec<_>>())?;
        let (top, sign) = &terms[terms.len() - 1];
        Ok(terms
            .iter()
            .zip(terms.iter().rev())
            .all(|((low, a), (high, b))| &low[0] + &high[0] == top[0] && a * sign == *b))
    }

    /// Simplicial: exactly if no lead has a variable of Λ. Otherwise: if the leads are squarefree, for then the
    /// semigroup is normal (Sturmfels), and so Cohen–Macaulay (Hochster).
    fn is_evidently_cohen_macaulay(&self) -> Result<bool> {
        let stairs = self.default_staircase()?;
        if self.simplicial()? {
            return Ok(!stairs.has_lead_in_lambda());
        }
        Ok(stairs.basis.vectors().entries().iter().all(|e| e <= Int::ONE))
    }
}
