//! Arf and saturated semigroups.
//!
//! An Arf semigroup is {0} ∪ (m + T) for an Arf semigroup T and an element m ≥ 2 of it; if it is saturated, so is T.
//! So the multiplicity, which is also the number of generators, never falls, and 2·genus − F grows by m − 2.

use super::{Found, Search, Tree};
use crate::Result;
use crate::base::bytes::Bytes;
use crate::base::int::small_gcd;
use crate::census::demands::Bounds;

pub(in crate::census) struct Arf<'a> {
    pub(in crate::census) is_saturated: bool,
    pub(in crate::census) bounds: &'a Bounds,
}

/// What is built on one semigroup T, from its positive element at `place` on.
pub(in crate::census) struct Extensions {
    conductors: Conductors,
    genus: u32,
    place: usize,
}

impl Extensions {
    pub(in crate::census) fn of_the_naturals() -> Self {
        Extensions { conductors: Conductors(vec![0]), genus: 0, place: 1 }
    }
}

/// The conductors from N up to one semigroup. Its small elements are the last less each of them.
#[derive(Clone)]
struct Conductors(Vec<u32>);

impl Conductors {
    fn last(&self) -> u32 {
        self.0[self.0.len() - 1]
    }

    /// The element at `place`, counted from 0.
    fn element(&self, place: usize) -> u32 {
        let depth = self.0.len();
        if place < depth { self.last() - self.0[depth - 1 - place] } else { self.last() + (place + 1 - depth) as u32 }
    }

    fn positive_small_elements(&self) -> impl Iterator<Item = u32> {
        self.0.iter().rev().skip(1).map(|lower| self.last() - lower)
    }

    fn generators(&self) -> Vec<u32> {
        let m = self.element(1);
        let mut is_reached = vec![false; m as usize];
        let positive = self.positive_small_elements().chain(self.last() + 1..self.last() + m);
        positive.filter(|x| !std::mem::replace(&mut is_reached[(x % m) as usize], true)).collect()
    }

    /// Whether x + gcd(the elements up to x) is an element for each positive element x.
    fn is_saturated(&self) -> bool {
        let is_element = |x: u32| x >= self.last() || self.0.binary_search(&(self.last() - x)).is_ok();
        let mut divisor = 0;
        self.positive_small_elements().all(|x| {
            divisor = small_gcd(divisor, x);
            is_element(x + divisor)
        })
    }
}

impl Tree for Arf<'_> {
    type Node = Extensions;

    fn search(&self, mut node: Extensions, search: &mut Search<Extensions>) -> Result<()> {
        self.extend(&mut node.conductors, node.genus, node.place, search)
    }

    fn node_bytes(&self) -> Bytes {
        Bytes::of::<Extensions>() + Bytes::of::<u32>() * self.bounds.max_genus as usize
    }
}

impl Arf<'_> {
    fn extend(
        &self,
        conductors: &mut Conductors,
        genus: u32,
        first: usize,
        search: &mut Search<Extensions>,
    ) -> Result<()> {
        let Bounds { frobenius, max_genus, multiplicity, most_generators, most_defect, .. } = self.bounds;
        let conductor = conductors.last();
        let top = frobenius.end() + 1;
        let defect = 2 * genus + 1 - conductor;
        let limits =
            [top - conductor, max_genus + 1 - genus, *multiplicity.end(), *most_generators, most_defect + 2 - defect];
        let most = limits.into_iter().min().unwrap_or(0);
        for place in first.. {
            let m = conductors.element(place);
            if m > most {
                break;
            }
            let may_be_last = conductor + m > *frobenius.start() && multiplicity.contains(&m);
            if m < 2 || !(may_be_last || conductor + m + m.max(*multiplicity.start()) <= top) {
                continue;
            }
            if search.is_over() {
                search.rest.push(Extensions { conductors: conductors.clone(), genus, place });
                break;
            }
            search.step()?;
            conductors.0.push(conductor + m);
            if !self.is_saturated || conductors.is_saturated() {
                let genus = genus + m - 1;
                if frobenius.contains(&(conductor + m - 1)) {
                    let generators = &|| conductors.generators();
                    (search.visit)(&Found { multiplicity: m, frobenius: conductor + m - 1, genus, generators })?;
                }
                self.extend(conductors, genus, 1, search)?;
            }
            conductors.0.pop();
        }
        Ok(())
    }
}
