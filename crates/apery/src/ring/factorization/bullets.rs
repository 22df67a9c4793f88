//! ω-primality and the tame degree from Apéry sets, for a small multiplicity and many generators.
//!
//! A *bullet* of a is a minimal factorization in a + S. If b is its smallest generator, its element is a + w with w in
//! Ap(S, b), so it is at most (a + max Ap(S, b))/b long. Few b can beat the longest bullet so far. The bullets of an
//! element s are its factorizations by the generators c with s − c outside a + S.

use rustc_hash::FxHashMap;

use crate::engine::{Engine, Numerical};
use crate::groebner::{Key, TermOrder, Toric};
use crate::{Budget, Int, Result};

pub(super) struct Bullets<'a> {
    engines: &'a Numerical,
    /// The ideal of each set of generators that was needed.
    subsets: FxHashMap<Vec<Int>, Toric>,
    budget: &'a Budget,
}

impl<'a> Bullets<'a> {
    /// For ascending minimal generators, which are coprime.
    pub(super) fn new(engines: &'a Numerical, budget: &'a Budget) -> Self {
        Bullets { engines, subsets: FxHashMap::default(), budget }
    }

    /// The greatest length of a factorization of `element` by `generators`, or the least for `sign` 1.
    fn length(&mut self, generators: &[Int], element: &Int, sign: i64) -> Result<Option<Int>> {
        if !self.subsets.contains_key(generators) {
            self.subsets.insert(generators.to_vec(), Toric::numerical(generators));
        }
        let order =
            TermOrder::revlex_from(0, generators.len()).with(0, Key::Weight(vec![sign.into(); generators.len()]));
        Ok(self.subsets[generators]
            .factorization(std::slice::from_ref(element), &order, self.budget)?
            .map(|z| z.iter().sum()))
    }

    /// The length of the longest bullet of `atom` for the element `atom` + `rest`, by `generators` other than `atom`.
    fn longest(&mut self, atom: &Int, rest: &Int, generators: &[Int]) -> Result<Option<Int>> {
        let mut allowed = Vec::new();
        for c in generators.iter().filter(|c| *c != atom) {
            let is_allowed = !self.engines.contains(&(rest - c), self.budget)?
                && self.engines.contains(&(rest + atom - c), self.budget)?;
            allowed.extend(is_allowed.then(|| c.clone()));
        }
        if allowed.is_empty() { Ok(None) } else { self.length(&allowed, &(rest + atom), -1) }
    }

    pub(super) fn omega_primality(&mut self) -> Result<Int> {
        let (generators, mut best) = (self.engines.generators(), Int::ONE);
        let frobenius = self.engines.frobenius_number(self.budget)?;
        for (place, b) in generators.iter().enumerate() {
            if (&generators[generators.len() - 1] + frobenius + b) / b <= best {
                break;
            }
            let apery_set =
                Engine::ascending(generators.to_vec(), place, self.engines.method()).list(false, self.budget)?;
            for atom in generators.iter().rev().filter(|a| *a != b) {
                for rest in apery_set.iter().rev() {
                    self.budget.check()?;
                    if (atom + &rest) / b <= best {
                        break;
                    }
                    if self.length(&generators[place..], &(atom + &rest), -1)?.is_some_and(|length| length > best) {
                        best = best.max(self.longest(atom, &rest, &generators[place..])?.unwrap_or_default());
                    }
                }
            }
        }
        Ok(best)
    }

    /// The greater of ω and, over the elements a + w with a bullet, one more than the least length of w.
    pub(super) fn tame_degree(&mut self) -> Result<Int> {
        let (generators, mut best) = (self.engines.generators(), self.omega_primality()?);
        for (place, b) in generators.iter().enumerate() {
            let engine = Engine::ascending(generators.to_vec(), place, self.engines.method());
            if engine.lengths(false, self.budget)?.0 < best {
                continue;
            }
            for rest in engine.list(false, self.budget)?.iter().rev() {
                self.budget.check()?;
                let Some(length) = self.length(generators, &rest, 1)?.filter(|length| *length >= best) else {
                    continue;
                };
                for atom in generators.iter().filter(|a| *a != b) {
                    if self.longest(atom, &rest, generators)?.is_some() {
                        best = length + 1;
                        break;
                    }
                }
            }
        }
        Ok(best)
    }
}
