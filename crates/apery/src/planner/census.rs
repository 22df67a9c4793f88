//! The choice for a census.

use super::plan::Plan;

question! {
    Enumeration { Walk, BulkCount, Construction }
    serves &["census"]
}

impl Enumeration {
    /// `has_own_tree` tells whether the condition names a kind that is built from smaller ones; that tree is far
    /// smaller than the tree of all.
    pub(crate) fn choose(has_own_tree: bool, needs_visits: bool) -> Plan<Self> {
        if has_own_tree {
            Plan::with(Self::Construction)
        } else if needs_visits {
            Plan::with(Self::Walk)
        } else {
            Plan::with(Self::BulkCount)
        }
    }
}
