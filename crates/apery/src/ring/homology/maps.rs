//! The minimal resolution of the ring with its maps, or else its ranks in the error.

use super::chains::Characteristic;
use crate::planner::homology::Maps;
use crate::ring::Ring;
use crate::ring::resolution::FreeResolution;
use crate::{Budget, ErrorKind, Result};

impl Ring {
    pub(crate) fn resolution(&self, characteristic: u64, budget: &Budget) -> Result<FreeResolution> {
        let field = Characteristic::new(characteristic)?;
        self.check_codimension(budget)?;
        let totals = || self.betti_numbers(characteristic, budget).map(|numbers| numbers.totals);
        // After a timeout it would be too late for them.
        let early = budget.has_deadline().then(totals);
        if let Some(Err(error)) = &early
            && error.kind() == ErrorKind::Timeout
        {
            return Err(error.clone().reworded(|reason| format!("not even the Betti numbers are in reach: {reason}")));
        }
        let found = Maps::choose().run(budget, |Maps::Schreyer, budget| {
            self.schreyer(field, budget)?.resolution(&|vectors| self.elements(vectors))
        });
        found.map_err(|error| {
            if !error.is_exhaustion() {
                return error;
            }
            let Ok(totals) = early.unwrap_or_else(totals) else { return error };
            let totals = Vec::from_iter(totals.iter().map(u64::to_string)).join(", ");
            error.reworded(|reason| format!("the Betti numbers are {totals}, but the maps are out of reach: {reason}"))
        })
    }
}
