//! The trees of their own: Arf and saturated semigroups, complete intersections, and oversemigroups.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::demands::{Bounds, Kind};
use crate::base::bytes::Bytes;
use crate::base::int::small_gcd;
use crate::base::parallel;
use crate::base::sorting;
use crate::{Budget, Error, Int, NumericalSemigroup, Result};

/// With a smaller Frobenius number, the gluings are done before a thread has started.
const THREADS_FROM_FROBENIUS: i32 = 200;

/// A semigroup other than N.
pub(super) struct Found<'a> {
    pub(super) frobenius: u32,
    pub(super) genus: u32,
    /// Its minimal generators, ascending.
    pub(super) generators: &'a dyn Fn() -> Vec<u32>,
}

pub(super) type Visit<'a> = &'a mut dyn FnMut(Found) -> Result<()>;

/// Visits those of `kind` that keep to the `bounds`, and perhaps some others.
pub(super) fn walk(kind: Kind, bounds: &Bounds, visit: Visit, budget: &Budget) -> Result<()> {
    if matches!(kind, Kind::Arf | Kind::Saturated) {
        let is_saturated = kind == Kind::Saturated;
        return Arf { is_saturated, bounds, conductors: vec![0], ticker: budget.ticker() }.extend(0, visit);
    }
    let mut glued = Glued { kind, bounds, known: BTreeMap::new(), budget };
    for frobenius in bounds.frobenius.clone().filter(|f| f % 2 == 1) {
        for generators in glued.generators(frobenius as i32)? {
            budget.check().and_then(|()| {
                visit(Found { frobenius, genus: frobenius.div_ceil(2), generators: &|| generators.iter().collect() })
            })?;
        }
    }
    Ok(())
}

/// An Arf semigroup is {0} ∪ (m + T) for an Arf semigroup T and an element m ≥ 2 of it; if it is saturated, so is T.
/// So the multiplicity, which is also the number of generators, never falls, and 2·genus − F grows by m − 2.
struct Arf<'a> {
    is_saturated: bool,
    bounds: &'a Bounds,
    /// The conductors from N up to this one. Its small elements are the last less each of them.
    conductors: Vec<u32>,
    ticker: crate::base::budget::Ticker<'a>,
}

impl Arf<'_> {
    fn small_elements(&self) -> impl Iterator<Item = u32> + Clone {
        self.conductors.iter().rev().map(|lower| self.conductors[self.conductors.len() - 1] - lower)
    }

    fn generators(&self) -> Vec<u32> {
        let (conductor, m) = (self.conductors[self.conductors.len() - 1], self.small_elements().nth(1).unwrap_or(1));
        let (mut is_reached, positive) =
            (vec![false; m as usize], self.small_elements().skip(1).chain(conductor + 1..conductor + m));
        positive.filter(|x| !std::mem::replace(&mut is_reached[(x % m) as usize], true)).collect()
    }

    fn extend(&mut self, genus: u32, visit: Visit) -> Result<()> {
        self.ticker.tick()?;
        let (conductor, top) = (self.conductors[self.conductors.len() - 1], self.bounds.frobenius.end() + 1);
        if self.is_saturated {
            let is_element = |x: u32| x >= conductor || self.conductors.binary_search(&(conductor - x)).is_ok();
            if self
                .small_elements()
                .skip(1)
                .try_fold(0, |so_far, x| Some(small_gcd(so_far, x)).filter(|d| is_element(x + d)))
                .is_none()
            {
                return Ok(());
            }
        }
        if conductor > 0 && self.bounds.frobenius.contains(&(conductor - 1)) {
            visit(Found { frobenius: conductor - 1, genus, generators: &|| self.generators() })?;
        }
        let Bounds { frobenius, max_genus, multiplicity, most_generators, most_defect } = self.bounds;
        let depth = self.conductors.len();
        let defect = 2 * genus + 1 - conductor;
        let limits =
            [top - conductor, max_genus + 1 - genus, *multiplicity.end(), *most_generators, most_defect + 2 - defect];
        let most = limits.into_iter().min().unwrap_or(0);
        for place in 1.. {
            let m = if place < depth {
                conductor - self.conductors[depth - 1 - place]
            } else {
                conductor + (place + 1 - depth) as u32
            };
            if m > most {
                break;
            }
            let may_be_last = conductor + m > *frobenius.start() && multiplicity.contains(&m);
            if m >= 2 && (may_be_last || conductor + m + m.max(*multiplicity.start()) <= top) {
                self.conductors.push(conductor + m);
                self.extend(genus + m - 1, visit)?;
                self.conductors.pop();
            }
        }
        Ok(())
    }
}

/// A complete intersection is N, or pU + qV for two of them, with F = p·F(U) + q·F(V) + pq (Delorme; Assi and
/// García-Sánchez). It is free if V is always N, and telescopic if q is then the largest generator. Neither U nor V has a
/// larger multiplicity or more generators than their gluing.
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

/// Visits the semigroups other than N that contain `smallest`. Each is reached by adding its further elements in
/// descending order, and each of these is a special gap when it is added.
pub(super) fn oversemigroups(smallest: &NumericalSemigroup, visit: Visit, budget: &Budget) -> Result<()> {
    let smallest = smallest.clone().with_budget(budget.clone());
    let too_large =
        || Error::limit("the semigroup's Frobenius number is over the census's limit of 10^6 for oversemigroups");
    let fits = smallest.multiplicity() <= 1_000_000 && smallest.frobenius_number()? <= 1_000_000;
    let words = fits
        .then(|| smallest.residues())
        .ok_or_else(too_large)??
        .entries()
        .iter()
        .map(|w: Int| w.to_usize().unwrap_or(0));
    let (mut pending, mut memory) =
        (vec![(words.collect::<Vec<usize>>(), usize::MAX)], budget.reserve(0, "the search")?);
    while let Some((table, added)) = pending.pop() {
        let m = table.len();
        memory.resize(Bytes::from(64 + 8 * m) * pending.len()).and_then(|()| budget.check())?;
        let (contains, largest) = (|x: usize| table[x % m] <= x, table.iter().copied().max().unwrap_or(0));
        if largest < m {
            continue;
        }
        let generators = || {
            let candidates = || table[1..].iter().copied().chain([m]);
            let atoms = candidates().filter(|&w| !candidates().any(|a| a < w && contains(w - a)));
            sorting::distinct(atoms.map(|a| a as u32))
        };
        visit(Found {
            frobenius: (largest - m) as u32,
            genus: table.iter().map(|w| (w / m) as u32).sum(),
            generators: &generators,
        })?;
        for gap in table.iter().filter_map(|w| w.checked_sub(m)).filter(|&gap| gap < added) {
            if contains(2 * gap) && table[1..].iter().all(|w| contains(gap + w)) {
                let mut larger = table.clone();
                larger[gap % m] = gap;
                pending.push((larger, gap));
            }
        }
    }
    Ok(())
}
