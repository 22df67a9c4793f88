//! The choice for a census.

use super::plan::Plan;

/// The time for one polytope of Kunz grows about fivefold with each further multiplicity, and is seconds at this one.
const MOST_COUNTED_MULTIPLICITY: u32 = 12;
/// Where the plain tree reaches, it gives all genera at once. A few polytopes are faster once F is this many times the
/// multiplicity.
const FEW_CELLS: usize = 8;
const DEEP_TREE: u32 = 18;

question! {
    Enumeration { Walk, BulkCount, Construction, KunzPolyhedron }
    serves &["census"]
}

pub(crate) struct CensusFacts {
    /// Whether a kind is asked for that is built from smaller ones. That tree is far smaller than the tree of all.
    pub(crate) has_own_tree: bool,
    /// Whether the tree of all reaches as far.
    pub(crate) is_plain: bool,
    /// Whether one table of all is asked for, and no shard or part of it.
    pub(crate) is_whole: bool,
    /// Whether only numbers are asked for, and the genus, the Frobenius number and the multiplicity decide all.
    pub(crate) size_decides: bool,
    /// A bound on the multiplicity, if it is small.
    pub(crate) small_multiplicity: Option<u32>,
    pub(crate) largest_frobenius: u32,
    /// The polytopes for each multiplicity, if polytopes can answer.
    pub(crate) cells: Option<usize>,
}

impl Enumeration {
    pub(crate) fn choose(facts: &CensusFacts) -> Plan<Self> {
        let polytopes_pay = match (facts.small_multiplicity, facts.cells) {
            // Multiplicity 2 has one semigroup in each cell.
            (Some(m @ 3..=MOST_COUNTED_MULTIPLICITY), Some(cells)) => {
                !facts.is_plain || (facts.is_whole && cells <= FEW_CELLS && facts.largest_frobenius >= DEEP_TREE * m)
            }
            _ => false,
        };
        Plan::with(if facts.has_own_tree {
            Self::Construction
        } else if polytopes_pay {
            Self::KunzPolyhedron
        } else if facts.small_multiplicity.is_some() && !facts.is_plain {
            Self::Construction
        } else if facts.size_decides {
            Self::BulkCount
        } else {
            Self::Walk
        })
    }
}
