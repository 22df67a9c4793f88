//! Depth, and the Cohen–Macaulay, Buchsbaum and Gorenstein properties of a semigroup ring over Q.

use super::chains::Characteristic;
use super::decomposition::{Decomposition, is_buchsbaum};
use crate::engine::Affine;
use crate::planner::Plan;
use crate::planner::homology::Depth;
use crate::ring::{Kind, Ring};
use crate::{Budget, Error, Result};

pub(super) fn plan(engines: &Affine, budget: &Budget) -> Result<Plan<Depth>> {
    Depth::choose(is_known_normal(engines), || engines.simplicial(budget))
}

fn is_known_normal(engines: &Affine) -> bool {
    engines.hole.get() == Some(&None)
}

impl Ring {
    pub(crate) fn depth(&self, budget: &Budget) -> Result<usize> {
        let Kind::Affine(engines) = &self.kind else { return Ok(1) };
        if let Some(known) = self.depth.get() {
            return Ok(*known);
        }
        plan(engines, budget)?.run(budget, |algorithm, budget| self.depth_by(algorithm, engines, budget))
    }

    fn depth_by(&self, algorithm: Depth, engines: &Affine, budget: &Budget) -> Result<usize> {
        let dimension = self.toric.rank(budget)?;
        let depth = match algorithm {
            Depth::Leads if leads_show_cohen_macaulay(engines, budget)? => dimension,
            // The depth is positive, so a surface has no other choice.
            Depth::Leads if dimension == 2 => 1,
            Depth::Leads => return Err(Error::refusal("the leads do not show that the ring is Cohen–Macaulay")),
            Depth::Normality if engines.hole(budget)?.is_none() => dimension,
            Depth::Normality => return Err(Error::refusal("the semigroup is not normal")),
            Depth::Decomposition => Decomposition::new(engines, budget)?.depth(budget)?,
            Depth::Resolution => self.variables() - self.resolution_length(budget)?,
        };
        Ok(*self.depth.get_or_init(|| depth))
    }

    /// By Auslander and Buchsbaum, it is the number of variables less the depth.
    fn resolution_length(&self, budget: &Budget) -> Result<usize> {
        let codimension = self.toric.nullity(budget)?;
        let late = self.betti_from(codimension + 1, Characteristic::ZERO, budget)?;
        Ok(late.iter().filter_map(|(_, ranks)| ranks.iter().rposition(|rank| *rank > 0)).fold(codimension, usize::max))
    }

    /// Whether what is known, or the Gröbner basis alone, shows it.
    pub(crate) fn is_plainly_cohen_macaulay(&self, budget: &Budget) -> Result<bool> {
        let Kind::Affine(engines) = &self.kind else { return Ok(true) };
        Ok(is_known_normal(engines) || leads_show_cohen_macaulay(engines, budget)?)
    }

    pub(crate) fn cohen_macaulay(&self, budget: &Budget) -> Result<bool> {
        let Kind::Affine(engines) = &self.kind else { return Ok(true) };
        let dimension = self.toric.rank(budget)?;
        if let Some(known) = self.depth.get() {
            return Ok(*known == dimension);
        }
        plan(engines, budget)?.run(budget, |algorithm, budget| {
            if algorithm == Depth::Leads && self.leads_rule_out_cohen_macaulay(engines, budget)? {
                return Ok(false);
            }
            Ok(self.depth_by(algorithm, engines, budget)? == dimension)
        })
    }

    fn leads_rule_out_cohen_macaulay(&self, engines: &Affine, budget: &Budget) -> Result<bool> {
        if leads_show_cohen_macaulay(engines, budget)? {
            return Ok(false);
        }
        if engines.simplicial(budget)? {
            return Ok(true);
        }
        // The h-vector of a Cohen–Macaulay ring is the Hilbert function of its quotient by parameters.
        Ok(self.toric.is_standard_graded(budget)? && self.h_vector(budget)?.iter().any(|h| !h.is_positive()))
    }

    pub(crate) fn buchsbaum(&self, budget: &Budget) -> Result<bool> {
        let Kind::Affine(engines) = &self.kind else { return Ok(true) };
        if !engines.simplicial(budget)? {
            return Err(Error::input("`buchsbaum` needs a simplicial semigroup, and this one is not"));
        }
        Ok(is_known_normal(engines) || is_buchsbaum(engines, budget)?)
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
        if self.toric.is_standard_graded(budget)? {
            let h = self.h_vector(budget)?;
            return Ok(h.iter().eq(h.iter().rev()) && self.cohen_macaulay(budget)?);
        }
        let terms = self.graded_series(self.toric.degrees(), budget)?.numerator;
        let (top, sign) = &terms[terms.len() - 1];
        Ok(terms.iter().zip(terms.iter().rev()).all(|((low, a), (high, b))| low + high == *top && a * sign == *b)
            && self.cohen_macaulay(budget)?)
    }
}

/// Simplicial: exactly if no lead has a variable of Λ. Otherwise: if the leads are squarefree, for then the
/// semigroup is normal (Sturmfels), and so Cohen–Macaulay (Hochster).
pub(super) fn leads_show_cohen_macaulay(engines: &Affine, budget: &Budget) -> Result<bool> {
    if engines.simplicial(budget)? {
        return Ok(!engines.default_staircase(budget)?.has_lead_in_lambda());
    }
    engines.has_squarefree_leads(budget)
}
