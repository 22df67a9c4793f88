//! Complete intersections, and the free and the telescopic ones among them.
//!
//! A complete intersection is N, or pU + qV for two of them, with F = p·F(U) + q·F(V) + pq (Delorme; Assi and
//! García-Sánchez). It is free if V is always N, and telescopic if q is then the largest generator. Neither U nor V has a
//! larger multiplicity or more generators than their gluing.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Found, Visitor};
use crate::base::int::small_gcd;
use crate::base::{parallel, sorting};
use crate::census::demands::{Bounds, Kind};
use crate::{Budget, Result};

/// With a smaller Frobenius number, the gluings are done before a thread has started.
const THREADS_FROM_FROBENIUS: i32 = 200;

/// Visits those of `kind` that keep to the `bounds`, and perhaps some others, always in the same order.
pub(in crate::census) fn search(kind: Kind, bounds: &Bounds, visit: Visitor, budget: &Budget) -> Result<()> {
    let mut glued = Glued { kind, bounds, known: BTreeMap::new(), budget };
    for frobenius in bounds.frobenius.clone().filter(|f| f % 2 == 1) {
        for generators in glued.generators(frobenius as i32)? {
            budget.check()?;
            visit(&Found {
                multiplicity: generators.iter().next().unwrap_or(1),
                frobenius,
                genus: frobenius.div_ceil(2),
                generators: &|| generators.iter().collect(),
            })?;
        }
    }
    Ok(())
}

struct Glued<'a> {
    kind: Kind,
    bounds: &'a Bounds,
    known: BTreeMap<i32, Arc<Vec<Part>>>,
    budget: &'a Budget,
}

/// Ascending generators, 16 bits each from the top. With nine the conductor would be at least 8·2^8 (Assi and
/// García-Sánchez), which is over the limit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Generators(u128);

impl Generators {
    fn new(generators: impl Iterator<Item = u32>) -> Self {
        let mut sorted = [u32::MAX; 8];
        generators.enumerate().for_each(|(place, a)| sorted[place] = a);
        sorted.sort_unstable();
        Generators(sorted.into_iter().fold(0, |high, a| high << 16 | u128::from(u16::try_from(a).unwrap_or(0))))
    }

    fn iter(self) -> impl Iterator<Item = u32> {
        (0..8).rev().map(move |place| u32::from((self.0 >> (16 * place)) as u16)).take_while(|&a| a > 0)
    }
}

struct Part {
    generators: Generators,
    /// Up to the Frobenius number.
    is_element: Vec<bool>,
}

impl Part {
    fn is_sum(&self, x: u32) -> bool {
        self.is_element.get(x as usize).is_none_or(|is| *is) && self.generators.iter().all(|a| a != x)
    }
}

impl Glued<'_> {
    fn parts(&mut self, frobenius: i32) -> Result<Arc<Vec<Part>>> {
        if !self.known.contains_key(&frobenius) {
            let part = |&generators: &Generators| {
                let mut is_element = vec![false; (frobenius + 1) as usize];
                is_element.iter_mut().take(1).for_each(|zero| *zero = true);
                for a in generators.iter().map(|a| a as usize) {
                    for start in (a..is_element.len()).step_by(a) {
                        let (lower, upper) = is_element.split_at_mut(start);
                        upper.iter_mut().zip(&lower[start - a..]).for_each(|(own, less)| *own |= less);
                    }
                }
                Ok(Part { generators, is_element })
            };
            let parts = parallel::map(&self.generators(frobenius)?, grain(frobenius, 256), part)?;
            self.known.insert(frobenius, Arc::new(parts));
        }
        Ok(self.known[&frobenius].clone())
    }

    /// Ascending, each once.
    fn generators(&mut self, frobenius: i32) -> Result<Vec<Generators>> {
        let (is_free, mut gluings) = (self.kind != Kind::CompleteIntersection, Vec::new());
        for p in 2..=frobenius + 2 {
            self.budget.check()?;
            for q in (if is_free { 2 } else { p + 1 }..=(frobenius + p) / (p - 1))
                .filter(|&q| small_gcd(p as u32, q as u32) == 1)
            {
                if p.min(q) as u32 > *self.bounds.multiplicity.end() {
                    break;
                }
                let rest = frobenius - p * q;
                for second in (-1..=if is_free { -1 } else { (rest + p) / q }).step_by(2) {
                    let first = (rest - q * second) / p;
                    if first * p + q * second == rest && first >= -1 && first % 2 != 0 {
                        gluings.push((self.parts(first)?, self.parts(second)?, p as u32, q as u32));
                    }
                }
            }
        }
        let pieces = parallel::map(&gluings, grain(frobenius, 8), |&(ref us, ref vs, p, q)| {
            let is_last = |u: &&Part| self.kind != Kind::Telescopic || u.generators.iter().all(|a| a * p < q);
            let mut found = Vec::new();
            for u in us.iter().filter(|u| u.is_sum(q)).filter(is_last) {
                for v in vs.iter().filter(|v| v.is_sum(p)) {
                    found.push(Generators::new(
                        u.generators.iter().map(|a| a * p).chain(v.generators.iter().map(|b| b * q)),
                    ));
                }
            }
            self.budget.check().map(|()| found)
        })?;
        let mut found = pieces.concat();
        found.retain(|generators| {
            generators.iter().next() <= Some(*self.bounds.multiplicity.end())
                && generators.iter().count() as u32 <= self.bounds.most_generators
        });
        found.extend((frobenius == -1).then(|| Generators::new([1].into_iter())));
        sorting::sort_long(&mut found, &Ord::cmp, self.budget)?;
        found.dedup();
        Ok(found)
    }
}

/// Small Frobenius numbers are not worth a thread.
fn grain(frobenius: i32, least: usize) -> usize {
    if frobenius < THREADS_FROM_FROBENIUS { usize::MAX } else { least }
}
