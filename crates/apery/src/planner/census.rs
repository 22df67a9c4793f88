//! The choice for a census.

use super::plan::Plan;

/// Past this multiplicity, one polytope of Kunz takes longer than any census that could be visited instead.
const MOST_COUNTED_MULTIPLICITY: i64 = 12;

question! {
    Enumeration { Walk, BulkCount, Construction, KunzPolyhedron }
    serves &["census"]
}

pub(crate) struct CensusFacts {
    /// Whether a kind is asked for that is built from smaller ones. That tree is far smaller than the tree of all.
    pub(crate) has_own_tree: bool,
    /// A small bound on the multiplicity, where the tree of all does not reach.
    pub(crate) small_multiplicity: Option<i64>,
    /// Whether only numbers are asked for, and the genus, the Frobenius number and the multiplicity decide all.
    pub(crate) size_decides: bool,
    /// Whether the genus or the Frobenius number is given or does not matter.
    pub(crate) has_few_cells: bool,
}

impl Enumeration {
    pub(crate) fn choose(facts: &CensusFacts) -> Plan<Self> {
        Plan::with(match facts.small_multiplicity {
            _ if facts.has_own_tree => Self::Construction,
            Some(..=MOST_COUNTED_MULTIPLICITY) if facts.has_few_cells => Self::KunzPolyhedron,
            Some(_) => Self::Construction,
            None if facts.size_decides => Self::BulkCount,
            None => Self::Walk,
        })
    }
}
