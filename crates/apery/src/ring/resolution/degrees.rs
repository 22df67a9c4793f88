//! The degrees of the basis elements of a frame, each packed into one integer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::frame::Level;
use super::packing::{Packed, Packing};
use crate::base::digits::Digits;
use crate::base::int::dot;
use crate::base::work;
use crate::groebner::Toric;
use crate::{Budget, Int, Result};

/// The work of adding the degree of a lead to that of its parent.
const SUM: work::Work = 50;

pub(super) struct Degrees {
    digits: Digits,
    /// By index and element.
    pub(super) packed: Vec<Vec<Int>>,
}

impl Degrees {
    pub(super) fn new<M: Packed>(
        toric: &Toric,
        levels: &[Level<M>],
        packing: &Packing<M>,
        budget: &Budget,
    ) -> Result<Self> {
        // Each total divides the least common multiple of the first leads.
        let lcm = packing.lcm(levels.get(1).into_iter().flat_map(|level| &level.totals));
        let sizes = toric.generators().iter().map(|a| a.iter().map(Int::abs).max().unwrap_or_default());
        let digits = Digits::new(dot(&packing.exponents(&lcm), &Vec::from_iter(sizes)), toric.generators()[0].len());
        let generators = Vec::from_iter(toric.generators().iter().map(|a| digits.pack(a)));
        let mut packed = vec![vec![Int::ZERO]];
        let mut of_leads = FxHashMap::<&M, Int>::default();
        for level in &levels[1..] {
            budget.spend(work::times(level.len(), SUM))?;
            let before = &packed[packed.len() - 1];
            let mut own = Vec::with_capacity(level.len());
            for (lead, &parent) in level.leads.all.iter().zip(&level.parents) {
                let step = of_leads.entry(lead).or_insert_with(|| dot(&packing.exponents(lead), &generators));
                own.push(&before[parent as usize] + &*step);
            }
            packed.push(own);
        }
        Ok(Degrees { digits, packed })
    }

    /// Whether the map from this index can have a constant.
    pub(super) fn recur_at(&self, index: usize) -> bool {
        let before = FxHashSet::from_iter(&self.packed[index - 1]);
        self.packed[index].iter().any(|degree| before.contains(degree))
    }

    pub(super) fn unpack(&self, degree: &Int) -> Vec<Int> {
        self.digits.unpack(degree.clone())
    }
}
