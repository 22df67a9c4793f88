//! The degrees of the basis elements of a frame. Many are equal, so each is computed once.

use rustc_hash::FxHashMap;

use super::frame::Level;
use super::packing::{Packed, Packing};
use crate::base::int::dot;
use crate::base::{sorting, work};
use crate::groebner::Toric;
use crate::{Budget, Int, Result};

/// The work of looking up the degree of an element, which may be new.
const LOOK_UP: work::Work = 150;

/// Those of one level.
pub(super) struct Degrees {
    /// Ascending, each with its weight under the positive grading as a last coordinate.
    distinct: Vec<Vec<Int>>,
    /// For each element, the place of its degree.
    pub(super) places: Vec<usize>,
}

impl Degrees {
    pub(super) fn of_frame<M: Packed>(
        toric: &Toric,
        levels: &[Level<M>],
        packing: &Packing<M>,
        budget: &Budget,
    ) -> Result<Vec<Self>> {
        let of_monomial = |monomial: &M| {
            let exponents = packing.exponents(monomial);
            [toric.element(&exponents), vec![dot(&exponents, toric.degrees())]].concat()
        };
        let mut all = vec![Degrees { distinct: vec![of_monomial(&M::default())], places: vec![0] }];
        let mut of_leads = FxHashMap::<&M, Vec<Int>>::default();
        let mut ticker = budget.ticker_of(LOOK_UP);
        for level in &levels[1..] {
            let before = &all[all.len() - 1];
            let mut known = FxHashMap::<(usize, &M), usize>::default();
            let mut sums: Vec<Vec<Int>> = Vec::new();
            let mut places = Vec::new();
            for (lead, &parent) in level.leads.all.iter().zip(&level.parents) {
                ticker.tick()?;
                let start = before.places[parent as usize];
                places.push(*known.entry((start, lead)).or_insert_with(|| {
                    let step = of_leads.entry(lead).or_insert_with(|| of_monomial(lead));
                    sums.push(before.distinct[start].iter().zip(&*step).map(|(x, y)| x + y).collect());
                    sums.len() - 1
                }));
            }
            all.push(Self::sorted(sums, &places));
        }
        Ok(all)
    }

    /// `places` are among `degrees`, which may repeat.
    fn sorted(mut degrees: Vec<Vec<Int>>, places: &[usize]) -> Self {
        let mut distinct = Vec::new();
        let mut moved = vec![0; degrees.len()];
        for place in sorting::order_by(degrees.len(), &|a, b| degrees[a].cmp(&degrees[b])) {
            if distinct.last() != Some(&degrees[place]) {
                distinct.push(std::mem::take(&mut degrees[place]));
            }
            moved[place] = distinct.len() - 1;
        }
        Degrees { distinct, places: places.iter().map(|&place| moved[place]).collect() }
    }

    pub(super) fn shares_one_with(&self, other: &Degrees) -> bool {
        self.distinct.iter().any(|degree| other.distinct.binary_search(degree).is_ok())
    }

    pub(super) fn weight(&self, element: usize) -> &Int {
        let degree = &self.distinct[self.places[element]];
        &degree[degree.len() - 1]
    }

    pub(super) fn degree(&self, element: usize) -> &[Int] {
        let degree = &self.distinct[self.places[element]];
        &degree[..degree.len() - 1]
    }
}
