//! The shifts of a free resolution of a monomial quotient, by the Mayer–Vietoris tree (Sáenz-de-Cabezón,
//! *Multigraded Betti numbers without computing minimal free resolutions*).
//!
//! Adding a corner c to an ideal I adds, by a mapping cone, the resolution of I : c shifted by c and by one index.
//! The result need not be minimal, but only shifts of equal degree and adjacent index can cancel.

use rustc_hash::FxHashMap;

use super::{Corners, Rank};
use crate::base::budget::{Reservation, Ticker};
use crate::base::bytes::Bytes;
use crate::base::digits::Digits;
use crate::base::parallel;
use crate::base::simd::vectorized;
use crate::base::sorting;
use crate::base::work;
use crate::monomial::{Block, Index, Minimal, zip_into};
use crate::{Budget, Int, Result};

/// Fewer corners are resolved before a thread has started.
const THREADS_FROM: usize = 48;

/// The free summands of one degree.
pub(crate) struct Shifts {
    /// The number at each homological index.
    pub(crate) counts: Vec<u64>,
    /// The ranks of one monomial of this degree.
    witness: Vec<Block<Rank>>,
}

impl Shifts {
    pub(crate) fn euler_characteristic(&self) -> i64 {
        self.counts.iter().enumerate().map(|(index, &n)| if index % 2 == 0 { n as i64 } else { -(n as i64) }).sum()
    }

    /// Whether the counts are sure to be those of the minimal resolution.
    pub(crate) fn is_minimal(&self) -> bool {
        self.counts.windows(2).all(|pair| pair.contains(&0))
    }

    fn add(&mut self, index: usize, count: u64) {
        self.counts.resize(self.counts.len().max(index + 1), 0);
        self.counts[index] += count;
    }
}

/// The summands, by ascending degree.
pub(crate) type Resolution = Vec<(Vec<Int>, Shifts)>;

/// By the packed degree.
type ByDegree = FxHashMap<Int, Shifts>;

/// The work of recording one summand and finding its colon ideal.
const SUMMAND: work::Work = 300;

struct Tree<'a> {
    /// For each variable, the packed degree of its power of each rank.
    powers: &'a [Vec<Int>],
    found: ByDegree,
    /// What one degree takes.
    bytes: Bytes,
    memory: Reservation,
    ticker: Ticker<'a>,
}

impl Tree<'_> {
    fn record(&mut self, lcm: &[Block<Rank>], index: usize) -> Result<()> {
        self.ticker.tick()?;
        let mut degree = Int::ZERO;
        for (powers, &rank) in self.powers.iter().zip(lcm.as_flattened()).filter(|(_, rank)| **rank > 0) {
            degree += &powers[rank as usize];
        }
        let new = || Shifts { counts: Vec::with_capacity(self.powers.len() + 1), witness: lcm.to_vec() };
        self.found.entry(degree).or_insert_with(new).add(index, 1);
        self.memory.resize((self.bytes * self.found.len()).rounded_up(1 << 16))
    }

    /// Records the resolution of the ideal that `lcms` generate, starting at `index`.
    fn descend(&mut self, lcms: &Minimal<Rank>, index: usize) -> Result<()> {
        let mut sorted: Vec<&[Block<Rank>]> = lcms.rows.iter().collect();
        sorted.sort_unstable_by(|a, b| a.as_flattened().iter().rev().cmp(b.as_flattened().iter().rev()));
        let (mut colon, mut row) = (Minimal::like(&lcms.rows), lcms.rows.zero_row());
        for (place, lcm) in sorted.iter().enumerate() {
            self.record(lcm, index)?;
            if place > 0 {
                colon.clear();
                vectorized(
                    #[inline(always)]
                    || {
                        for earlier in sorted[..place].iter().rev() {
                            zip_into(&mut row, lcm, earlier, |a, b| *a.max(b));
                            colon.offer(&row, 0);
                        }
                    },
                );
                self.descend(&colon, index + 1)?;
            }
        }
        Ok(())
    }
}

impl Corners {
    /// The shifts, sorted by degree; variable i has degree `degrees[i]`, and there is at least one.
    pub(crate) fn resolution(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<Resolution> {
        let index = Index::new(self.ranks.clone());
        let reach = |(exponents, degree): (&Vec<Int>, &Vec<Int>)| {
            &exponents[exponents.len() - 1] * degree.iter().map(Int::abs).max().unwrap_or_default()
        };
        let digits = Digits::new(self.exponents.iter().zip(degrees).map(reach).sum(), degrees[0].len());
        let powers = |(exponents, degree): (&Vec<Int>, &Vec<Int>)| {
            let packed = digits.pack(degree);
            exponents.iter().map(|exponent| exponent * &packed).collect()
        };
        let powers: Vec<Vec<Int>> = self.exponents.iter().zip(degrees).map(powers).collect();
        let bytes = Bytes(256) + (self.ranks.row_bytes() + digits.coordinate_bytes() * degrees[0].len()) * 4;
        // Each share has its own map, so there are few; later corners cost more, so they are dealt out in turn.
        let shares = if self.ranks.len() < THREADS_FROM { 1 } else { parallel::threads() };
        let pieces = parallel::map(&(0..shares).collect::<Vec<_>>(), 1, |&share| {
            let memory = budget.reserve(0, "the free resolution")?;
            let ticker = budget.ticker_of(SUMMAND);
            let mut tree = Tree { powers: &powers, found: ByDegree::default(), bytes, memory, ticker };
            let (mut scratch, mut colon) = (index.scratch(), Minimal::like(&self.ranks));
            if share == 0 {
                tree.record(&self.ranks.zero_row(), 0)?;
            }
            for corner in (share..self.ranks.len()).step_by(shares) {
                budget.report("corners resolved", corner, Some(self.ranks.len()))?;
                tree.record(&self.ranks[corner], 1)?;
                vectorized(
                    #[inline(always)]
                    || index.colon(corner, &mut scratch, &mut colon),
                );
                tree.descend(&colon, 2)?;
            }
            let mut sorted: Vec<(Int, Shifts)> = tree.found.into_iter().collect();
            sorting::sort_by_key(&mut sorted, |(degree, _)| degree.to_i128());
            Ok((sorted, tree.memory))
        })?;
        let (sorted, _memory): (Vec<Vec<_>>, Vec<Reservation>) = pieces.into_iter().unzip();
        // The shares are nearly in order, so a stable sort has little to do but merge them.
        let mut all: Vec<(Int, Shifts)> = sorted.into_iter().flatten().collect();
        sorting::sort_by(&mut all, |a, b| a.0.cmp(&b.0));
        all.dedup_by(|(degree, shifts), (earlier, merged)| {
            let same = shifts.counts.iter().enumerate().filter(|_| degree == earlier);
            same.for_each(|(index, &count)| merged.add(index, count));
            degree == earlier
        });
        budget.check()?;
        Ok(all.into_iter().map(|(degree, shifts)| (digits.unpack(degree), shifts)).collect())
    }

    /// The exponents of a monomial in the degree of `shifts`.
    pub(crate) fn witness(&self, shifts: &Shifts) -> Vec<Int> {
        self.values(&shifts.witness).cloned().collect()
    }
}
