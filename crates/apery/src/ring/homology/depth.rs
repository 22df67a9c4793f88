//! Depth, and the Cohen–Macaulay and Gorenstein properties of a semigroup ring over Q.

use super::chains::Characteristic;
use super::decomposition;
use crate::engine::Affine;
use crate::ring::{Kind, Ring};
use crate::{Budget, Int, Method, Result};

/// The largest Apéry set that is listed to find the depth.
const LISTED: i64 = 300_000;

impl Ring {
    pub(crate) fn depth(&self, budget: &Budget) -> Result<usize> {
        let Kind::Affine(engines) = &self.kind else { return Ok(1) };
        let compute = || {
            if leads_show_cohen_macaulay(engines, budget)? {
                return self.toric.rank(budget);
            }
            // The depth is positive, so a surface has no other choice.
            if self.toric.rank(budget)? == 2 {
                return Ok(1);
            }
            let is_listed =
                || Ok(engines.apery_size(&engines.default_lambda(budget)?, Method::Auto, budget)? <= LISTED);
            if engines.simplicial(budget)? && self.toric.rank(budget)? <= 16 && is_listed()? {
                return decomposition::depth(engines, budget);
            }
            if !engines.simplicial(budget)? && engines.hole(budget)?.is_none() {
                return self.toric.rank(budget);
            }
            // By Auslander and Buchsbaum, it is the number of variables less the length of the resolution.
            let codimension = self.toric.nullity(budget)?;
            let late = self.betti_from(codimension + 1, Characteristic::ZERO, budget)?;
            let length = late
                .iter()
                .filter_map(|(_, ranks)| ranks.iter().rposition(|rank| *rank > 0))
                .fold(codimension, usize::max);
            Ok(self.variables() - length)
        };
        self.depth.get_or_compute(compute).copied()
    }

    /// Whether the Gröbner basis alone shows it.
    pub(crate) fn is_plainly_cohen_macaulay(&self, budget: &Budget) -> Result<bool> {
        if let Kind::Affine(engines) = &self.kind { leads_show_cohen_macaulay(engines, budget) } else { Ok(true) }
    }

    pub(crate) fn cohen_macaulay(&self, budget: &Budget) -> Result<bool> {
        match &self.kind {
            Kind::Affine(engines) if engines.simplicial(budget)? => leads_show_cohen_macaulay(engines, budget),
            Kind::Affine(engines) if leads_show_cohen_macaulay(engines, budget)? => Ok(true),
            // The h-vector of a Cohen–Macaulay ring is the Hilbert function of its quotient by parameters.
            Kind::Affine(_)
                if self.is_standard_graded(budget)? && self.h_vector(budget)?.iter().any(|h| !h.is_positive()) =>
            {
                Ok(false)
            }
            _ => Ok(self.depth(budget)? == self.toric.rank(budget)?),
        }
    }

    pub(crate) fn gorenstein(&self, budget: &Budget) -> Result<bool> {
        let engines = match &self.kind {
            Kind::Numerical(engines, _) => return engines.gorenstein(budget),
            Kind::Affine(engines) => engines,
        };
        if engines.simplicial(budget)? {
            return Ok(self.cohen_macaulay(budget)? && engines.default_staircase(budget)?.maximal(budget)?.len() == 1);
        }
        // By Stanley, a graded Cohen–Macaulay domain is Gorenstein exactly if its Hilbert numerator is symmetric.
        if self.is_standard_graded(budget)? {
            let h = self.h_vector(budget)?;
            return Ok(h.iter().eq(h.iter().rev()) && self.cohen_macaulay(budget)?);
        }
        let degrees: Vec<_> = self.toric.degrees().iter().map(|degree| vec![degree.clone()]).collect();
        let terms = self.numerator(&degrees, budget)?;
        let (top, sign) = &terms[terms.len() - 1];
        Ok(terms
            .iter()
            .zip(terms.iter().rev())
            .all(|((low, a), (high, b))| &low[0] + &high[0] == top[0] && a * sign == *b)
            && self.cohen_macaulay(budget)?)
    }
}

/// Simplicial: exactly if no lead has a variable of Λ. Otherwise: if the leads are squarefree, for then the
/// semigroup is normal (Sturmfels), and so Cohen–Macaulay (Hochster).
fn leads_show_cohen_macaulay(engines: &Affine, budget: &Budget) -> Result<bool> {
    if engines.hole.get() == Some(&None) {
        return Ok(true);
    }
    let stairs = engines.default_staircase(budget)?;
    if engines.simplicial(budget)? {
        return Ok(!stairs.has_lead_in_lambda());
    }
    Ok(stairs.basis.vectors().entries().iter().all(|e| e <= Int::ONE))
}
