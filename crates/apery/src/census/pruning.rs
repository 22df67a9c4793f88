//! Which subtrees can hold a match, for any condition that profiles decide.
//!
//! Down a tree, neither the least genus nor the number of generators below F falls. So the condition is put to every profile
//! that a leaf could have, and a node is left out if none with as large a genus and as many generators passes. For Wilf's
//! conjecture that leaves the nodes with very few generators, and the code knows nothing of Wilf.

use super::judge::{Judge, Verdict};
use super::profile::Profile;
use crate::Budget;

/// For each genus up to `max_genus`, the most generators below F that a match of that genus or more can have. It is at most
/// `most`, and 0 if there is no match. The multiplicity is below F.
pub(super) fn most_generators(
    judge: &Judge,
    [frobenius, multiplicity]: [u32; 2],
    max_genus: u32,
    most: u32,
    budget: &Budget,
) -> Vec<u32> {
    let mut row = Vec::new();
    let mut may_match = |genus: u32, small: u32, large: u32| {
        let profile = Profile::of_size(multiplicity, frobenius, genus).with_generators(small, large);
        // An error must still reach the user, if a semigroup has this profile.
        judge.verdict(&profile, None, &mut row) != Ok(Verdict::Rejected)
    };
    let mut bounds = vec![0; max_genus as usize + 1];
    let mut bound = 0;
    for genus in (frobenius / 2 + 1..=max_genus.min(frobenius - 1)).rev() {
        // The positive elements below F. Those that are no generators lie from 2m on.
        let elements = frobenius - genus;
        let fewest = elements.saturating_sub(frobenius.saturating_sub(2 * multiplicity));
        for small in (fewest.max(bound + 1)..=elements.min(multiplicity).min(most)).rev() {
            // Each of the m integers after F is a generator, or the sum of a generator and an element below F. Of those
            // pairs, one at least is spent on each element below F that is no generator.
            let pairs = small * elements - small * (small - 1) / 2 - (elements - small);
            // With the budget gone the walk ends at its next step, so the bound need only be safe.
            if budget.check().is_err()
                || (multiplicity.saturating_sub(pairs)..=multiplicity - small)
                    .any(|large| may_match(genus, small, large))
            {
                bound = small;
                break;
            }
        }
        bounds[genus as usize] = bound;
    }
    bounds
}
