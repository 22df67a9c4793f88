//! ω-primality and the tame degree from Apéry sets, for a small multiplicity and many generators.
//!
//! A *bullet* of a is a minimal factorization in a + S. If b is its smallest generator, its element is a + w with w in
//! Ap(S, b), so it is at most (a + max Ap(S, b))/b long. Few b can beat the longest bullet so far. The bullets of an
//! element s are its factorizations by the generators c with s − c outside a + S.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::sorting;
use crate::engine::standard::Standard;
use crate::engine::{Engine, Numerical};
use crate::groebner::{Key, TermOrder, Toric};
use crate::{Budget, Int, Integers, Result};

pub(super) struct Bullets<'a> {
    engines: &'a Numerical,
    /// The ideal of each set of generators that was needed.
    subsets: FxHashMap<Vec<Int>, Toric>,
    /// The Apéry sets of the first generators.
    apery_sets: Vec<Arc<Integers>>,
}

impl<'a> Bullets<'a> {
    /// For ascending minimal generators, which are coprime.
    pub(super) fn new(engines: &'a Numerical) -> Self {
        Bullets { engines, subsets: FxHashMap::default(), apery_sets: Vec::new() }
    }

    /// The greatest length of a factorization of `element` by `generators`.
    fn length(&mut self, generators: &[Int], element: &Int, budget: &Budget) -> Result<Option<Int>> {
        if !self.subsets.contains_key(generators) {
            self.subsets.insert(generators.to_vec(), Toric::numerical(generators));
        }
        let order = TermOrder::revlex_from(0, generators.len()).with(0, Key::Weight(vec![-Int::ONE; generators.len()]));
        Ok(self.subsets[generators]
            .factorization(std::slice::from_ref(element), &order, budget)?
            .map(|z| z.iter().sum()))
    }

    /// The length of the longest bullet of `atom` for the element `atom` + `rest`, by `generators` other than `atom`.
    fn longest(&mut self, atom: &Int, rest: &Int, generators: &[Int], budget: &Budget) -> Result<Option<Int>> {
        let mut allowed = Vec::new();
        for c in generators.iter().filter(|c| *c != atom) {
            let is_allowed =
                !self.engines.contains(&(rest - c), budget)? && self.engines.contains(&(rest + atom - c), budget)?;
            allowed.extend(is_allowed.then(|| c.clone()));
        }
        if allowed.is_empty() { Ok(None) } else { self.length(&allowed, &(rest + atom), budget) }
    }

    pub(super) fn omega_primality(&mut self, budget: &Budget) -> Result<Int> {
        self.longest_of(self.engines.generators(), budget)
    }

    /// The length of the longest bullet of any of these ascending, positive elements.
    pub(super) fn longest_of(&mut self, elements: &[Int], budget: &Budget) -> Result<Int> {
        let (generators, mut best) = (self.engines.generators(), Int::ONE);
        let frobenius = self.engines.frobenius_number(budget)?;
        for (place, b) in generators.iter().enumerate() {
            if (&elements[elements.len() - 1] + frobenius + b) / b <= best {
                break;
            }
            if place == self.apery_sets.len() {
                self.apery_sets.push(Engine::ascending(generators.to_vec(), place).list(false, budget)?.into());
            }
            let apery_set = self.apery_sets[place].clone();
            for atom in elements.iter().rev().filter(|a| *a != b) {
                for rest in apery_set.iter().rev() {
                    budget.check()?;
                    if (atom + &rest) / b <= best {
                        break;
                    }
                    if self.length(&generators[place..], &(atom + &rest), budget)?.is_some_and(|length| length > best) {
                        best = best.max(self.longest(atom, &rest, &generators[place..], budget)?.unwrap_or_default());
                    }
                }
            }
        }
        Ok(best)
    }

    /// The greater of ω and, over the elements a + w with a bullet, one more than the least length of w.
    pub(super) fn tame_degree(&mut self, budget: &Budget) -> Result<Int> {
        // N has unique factorizations. In all others the tame degree is at least the ω-primality.
        if self.engines.generators().len() == 1 {
            return Ok(Int::ZERO);
        }
        let (generators, mut best) = (self.engines.generators(), self.omega_primality(budget)?);
        for (place, b) in generators.iter().enumerate() {
            let shortest =
                TermOrder::revlex_from(place, generators.len()).with(1, Key::Weight(vec![Int::ONE; generators.len()]));
            let stairs = Standard::new(self.engines.toric().clone(), &shortest, &[place], budget)?;
            let mut long = stairs.at_least_as_long(&best, budget)?;
            sorting::sort_by(&mut long, |a, b| a.1.cmp(&b.1));
            while let Some((rest, length)) = long.pop().filter(|(_, length)| *length >= best) {
                budget.check()?;
                for atom in generators.iter().filter(|a| *a != b) {
                    if self.longest(atom, &rest[0], generators, budget)?.is_some() {
                        best = length + 1;
                        break;
                    }
                }
            }
        }
        Ok(best)
    }
}
