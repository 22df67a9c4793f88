//! The Feng–Rao distance of an element: the least number of divisors of any element from it on (Feng and Rao; Høholdt, van Lint and
//! Pellikaan, *Algebraic geometry codes*).
//!
//! From 2c − 1 on, x has x + 1 − 2g divisors. Below that, x + a has all divisors of x, so only the least elements from s on under
//! divisibility count. Those have to be counted, one residue class at a time.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::simd::vectorized;
use crate::base::{parallel, work};
use crate::engine::{Engine, Numerical, Residues};
use crate::{Budget, Error, Int, Integers, Result};

/// With fewer classes and lower levels than 2 to these powers, a count fits in a word.
const CLASS_BITS: usize = 29;
const LEVEL_BITS: usize = 32;
/// The work of one residue class, in words and in any integers.
const CLASS_IN_WORDS: work::Work = 1;
const CLASS: work::Work = 60;
/// The classes that a thread counts at least.
const GRAIN: usize = 1 << 20;

/// The distances of ascending elements. All numbers are divided by the gcd of the generators.
pub(super) struct FengRao<'a> {
    numbers: &'a Numerical,
    engine: &'a Engine,
    /// 2c − 1, and 1 − 2g.
    linear_from: Option<(Int, Int)>,
    frontier: Option<Frontier>,
}

impl<'a> FengRao<'a> {
    pub(super) fn new(numbers: &'a Numerical, engine: &'a Engine) -> Self {
        FengRao { numbers, engine, linear_from: None, frontier: None }
    }

    pub(super) fn distance(&mut self, element: &Int, budget: &Budget) -> Result<Int> {
        let element = element / self.numbers.gcd();
        // A generator has only itself and 0.
        if self.engine.generators().len() > 1 && self.engine.generators().iter().any(|a| *a >= element) {
            return Ok(if element.is_zero() { 1 } else { 2 }.into());
        }
        let (start, offset) = match &mut self.linear_from {
            Some(known) => known,
            unknown => {
                let frobenius = self.numbers.frobenius_number(budget)?;
                unknown.insert((frobenius * 2 + 1, Int::ONE - self.numbers.genus(budget)? * 2))
            }
        };
        if element >= *start {
            return Ok(element + &*offset);
        }
        let frontier = match &mut self.frontier {
            Some(frontier) if frontier.start <= element => frontier,
            other => other.insert(Frontier::new(self.engine, &element, budget)?),
        };
        frontier.advance(element, self.engine.generators(), budget)
    }
}

/// Some elements from `start` on, one of which divides each such element.
struct Frontier {
    start: Int,
    /// For each residue modulo m, its Apéry element over m.
    levels: Integers,
    /// The same backwards.
    reversed: Integers,
    /// The number of divisors of each.
    counts: BTreeMap<Int, Int>,
    by_count: BTreeSet<(Int, Int)>,
    memory: Reservation,
}

impl Frontier {
    fn new(engine: &Engine, start: &Int, budget: &Budget) -> Result<Self> {
        if engine.modulus().bits() > CLASS_BITS {
            return Err(Error::limit("below 2c - 1, the Feng–Rao distance needs a multiplicity below 2^29"));
        }
        let residues = Residues::new(engine.list(true, budget)?, budget)?;
        let (m, apery) = (engine.modulus(), residues.entries());
        let mut frontier = Frontier {
            start: start.clone(),
            levels: Integers::tabulate(apery.len(), |r| apery.at(r) / m, budget)?,
            reversed: Integers::tabulate(apery.len(), |r| apery.at(apery.len() - 1 - r) / m, budget)?,
            counts: BTreeMap::new(),
            by_count: BTreeSet::new(),
            memory: budget.reserve(0, "the table of divisors")?,
        };
        let mut minimal = Vec::new();
        let mut ticker = budget.ticker_of(work::times(engine.generators().len(), CLASS));
        for least in apery.iter() {
            ticker.tick()?;
            let x = if least >= *start { least } else { start + (least - start).modulo(m) };
            if !engine.generators().iter().map(|a| &x - a).any(|lower| lower >= *start && residues.contains(&lower)) {
                minimal.push(x);
            }
        }
        let counts = parallel::map(&minimal, GRAIN / apery.len(), |x| frontier.divisor_count(x, budget))?;
        minimal.into_iter().zip(counts).try_for_each(|(x, count)| frontier.insert(x, count))?;
        Ok(frontier)
    }

    fn insert(&mut self, element: Int, count: Int) -> Result<()> {
        let each = Bytes(64) + element.bytes() * 8;
        self.memory.resize(Integers::entry_bytes(&element) * 2 * self.levels.len() + each * self.counts.len())?;
        self.by_count.insert((count.clone(), element.clone()));
        self.counts.insert(element, count);
        Ok(())
    }

    /// The distance of `start`, which is not below the one before.
    fn advance(&mut self, start: Int, generators: &[Int], budget: &Budget) -> Result<Int> {
        while let Some(passed) = self.counts.first_entry().filter(|entry| *entry.key() < start) {
            let (element, count) = passed.remove_entry();
            for next in generators.iter().map(|a| &element + a) {
                if !self.counts.contains_key(&next) {
                    let count = self.divisor_count(&next, budget)?;
                    self.insert(next, count)?;
                }
            }
            self.by_count.remove(&(count, element));
        }
        self.start = start;
        Ok(self.by_count.first().expect("there is an element from any number on").0.clone())
    }

    /// For x = qm + t, the divisors in the class r and their complements in the class t − r leave q less their two levels to share,
    /// and 1 less where t − r is negative.
    fn divisor_count(&self, element: &Int, budget: &Budget) -> Result<Int> {
        let m = self.levels.len();
        let level = element / Int::from(m);
        let split = (element % Int::from(m)).to_usize().expect("a residue is below its modulus") + 1;
        let mut count = Int::ZERO;
        for (own, other, room) in [(0..split, m - split..m, &level + 1), (split..m, 0..m - split, level)] {
            if let (Some(levels), Some(reversed)) = (self.levels.as_i64(), self.reversed.as_i64())
                && let Some(room) = room.to_i64().filter(|_| room.bits() < LEVEL_BITS)
            {
                budget.spend(work::times(own.len(), CLASS_IN_WORDS))?;
                let pairs = levels[own].iter().zip(&reversed[other]);
                count += vectorized(
                    #[inline(always)]
                    || pairs.map(|(a, b)| ((room - a).max(0) - b).max(0)).sum::<i64>(),
                );
            } else {
                budget.spend(work::times(own.len(), CLASS))?;
                let ways = |(a, b): (usize, usize)| (&room - self.levels.at(a) - self.reversed.at(b)).max(Int::ZERO);
                count += own.zip(other).map(ways).sum::<Int>();
            }
        }
        Ok(count)
    }
}
