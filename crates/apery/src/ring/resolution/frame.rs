//! The leading terms of a free resolution, which follow from the leads of a Gröbner basis alone (Schreyer; La Scala and
//! Stillman, *Strategies for computing minimal free resolutions*).
//!
//! A basis element leads with a monomial times a basis element of the module before, its *parent*. The children of an element
//! lead with the minimal generators of (the leads of its earlier siblings) : (its own lead). Siblings ascend in their
//! highest field, so that variable is in no lead of their children, and the frame ends after as many steps as there are variables.

use std::ops::Range;

use super::leads::Leads;
use super::packing::{Packed, Packing};
use crate::base::budget::Reservation;
use crate::base::{parallel, work};
use crate::{Budget, Error, Result};

/// The work of finding one generator of a colon ideal.
const CHILD: work::Work = 150;
/// Fewer parents are done before a thread has started.
const GRAIN: usize = 1024;

/// The basis of one free module, in the order of the parents.
pub(super) struct Level<M> {
    pub(super) parents: Vec<u32>,
    pub(super) leads: Leads<M>,
    /// The product of the leads of an element and of all its ancestors. It has the element's degree.
    pub(super) totals: Vec<M>,
    /// Where the children of each element of the module before start, and where the last ones end.
    starts: Vec<u32>,
    _memory: Vec<Reservation>,
}

impl<M: Packed> Level<M> {
    /// From the leads of the children of each parent, and the totals of the parents.
    fn new(families: Vec<Vec<M>>, before: &[M], packing: &Packing<M>, _memory: Vec<Reservation>) -> Result<Self> {
        let mut parents = Vec::new();
        let mut leads = Vec::new();
        let mut totals = Vec::new();
        let mut starts = vec![0];
        for ((family, total), parent) in families.into_iter().zip(before).zip(0..) {
            for lead in family {
                parents.push(parent);
                totals.push(packing.product(total, &lead)?);
                leads.push(lead);
            }
            let too_many = |_| Error::limit("a free module is over the limit of 2^32 summands");
            starts.push(leads.len().try_into().map_err(too_many)?);
        }
        Ok(Level { parents, leads: Leads::new(leads, packing), totals, starts, _memory })
    }

    pub(super) fn len(&self) -> usize {
        self.parents.len()
    }

    #[inline(always)]
    pub(super) fn children_of(&self, parent: u32) -> Range<usize> {
        self.starts[parent as usize] as usize..self.starts[parent as usize + 1] as usize
    }

    fn next(&self, packing: &Packing<M>, budget: &Budget) -> Result<Self> {
        let pieces = parallel::in_pieces(self.len(), GRAIN, |range| {
            let mut memory = budget.reserve(0, "the free resolution")?;
            let mut ticker = budget.ticker();
            let mut families = Vec::new();
            let mut count = 0usize;
            for element in range {
                let leads = self.leads.colon_ideal(self.children_of(self.parents[element]).start..element, packing);
                ticker.advance(work::times(leads.len() + 1, CHILD * M::SLOWNESS))?;
                count += leads.len();
                // An element has a lead, a total, a degree and two lists.
                memory.resize(packing.bytes_of::<(M, u64)>() * 5 * count.next_multiple_of(256))?;
                families.push(leads);
            }
            Ok((families, memory))
        })?;
        let (families, memory): (Vec<Vec<Vec<M>>>, _) = pieces.into_iter().unzip();
        Level::new(families.into_iter().flatten().collect(), &self.totals, packing, memory)
    }
}

/// The levels from the polynomial ring on, for the ascending `leads` of a reduced Gröbner basis.
pub(super) fn frame<M: Packed>(leads: Vec<M>, packing: &Packing<M>, budget: &Budget) -> Result<Vec<Level<M>>> {
    let one = [M::default()];
    let mut levels = vec![Level::new(vec![one.to_vec()], &one, packing, Vec::new())?];
    let mut last = Level::new(vec![leads], &one, packing, Vec::new())?;
    while last.len() > 0 {
        budget.report("leads of syzygies", levels.iter().map(Level::len).sum::<usize>() + last.len(), None)?;
        let next = last.next(packing, budget)?;
        levels.push(std::mem::replace(&mut last, next));
    }
    Ok(levels)
}

/// For each level, the fields of the variables that are in no lead from there on. Such a variable is never divided out of a term,
/// so for the constants alone it can be set to 0. The maps are then far sparser.
pub(super) fn vanishing_fields<M: Packed>(levels: &[Level<M>], packing: &Packing<M>) -> Vec<M> {
    let mut lcm = M::default();
    let mut fields = Vec::new();
    for level in levels.iter().rev() {
        lcm = packing.lcm(level.leads.all.iter().chain([&lcm]));
        fields.push(packing.fields_outside(&lcm));
    }
    fields.reverse();
    fields
}
