//! The number of standard monomials, and the sums of their weights and squared weights.
//!
//! In a box the coordinates are independent and uniform, so their means and variances add.

use super::Corners;
use super::visitor::{Cuboid, Visitor};
use crate::base::work::{MICROSECOND, Work};
use crate::monomial::BLOCK;
use crate::{Budget, Int, Result};

/// A box in words has below 2^80 monomials, and exponents below 2^30. So 2^15 of them keep each sum below 2^126.
const VOLUME_BITS: u32 = 80;
const EXPONENT_BITS: usize = 30;
const BOXES_IN_WORDS: u32 = 1 << 15;
const MOST_IN_WORDS: usize = BLOCK;

struct Moments<'a> {
    corners: &'a Corners,
    weights: &'a [Int],
    highest_power: usize,
    /// The count, twice the sum, and twelve times the sum of squares.
    sums: [Int; 3],
    /// The exponents, if they are words and no squares are wanted.
    words: Option<&'a [Vec<u32>]>,
    /// Of the last boxes: how many they are, their count, and twice the sum of each exponent.
    boxes: u32,
    count: u128,
    doubled: [u128; MOST_IN_WORDS],
}

impl Moments<'_> {
    /// `None` if the box is too large.
    #[inline(always)]
    fn add_in_words(&mut self, cuboid: &Cuboid) -> Option<()> {
        let words = self.words?;
        let mut doubled = [0u32; MOST_IN_WORDS];
        let mut volume: u128 = 1;
        let mut beyond = 0;
        for (((all, &low), &high), doubled) in words.iter().zip(&cuboid.low[0]).zip(&cuboid.high[0]).zip(&mut doubled) {
            let (low, high) = (all[low as usize], all[high as usize]);
            *doubled = low + high - 1;
            volume = volume.wrapping_mul((high - low).into());
            beyond |= (volume >> 64) as u64;
        }
        if beyond >> (VOLUME_BITS - 64) != 0 {
            return None;
        }
        if self.highest_power > 0 {
            for (sum, &doubled) in self.doubled.iter_mut().zip(&doubled).take(words.len()) {
                *sum = sum.wrapping_add(volume.wrapping_mul(doubled.into()));
            }
        }
        self.count += volume;
        self.boxes += 1;
        if self.boxes == BOXES_IN_WORDS {
            self.carry();
        }
        Some(())
    }

    #[inline(never)]
    fn carry(&mut self) {
        self.boxes = 0;
        self.sums[0] += Int::from(std::mem::take(&mut self.count));
        for (sum, weight) in self.doubled.iter_mut().zip(self.weights) {
            self.sums[1] += Int::from(std::mem::take(sum)) * weight;
        }
    }

    #[inline(never)]
    fn add(&mut self, Cuboid { low, high, .. }: &Cuboid) {
        let sides = || self.corners.values(low).zip(self.corners.values(high)).zip(self.weights);
        let count: Int = sides().map(|((low, high), _)| high - low).product();
        if self.highest_power >= 1 {
            let twice_mean: Int = sides().map(|((low, high), w)| (low + high - 1) * w).sum();
            if self.highest_power >= 2 {
                let twelve_variances: Int = sides().map(|((low, high), w)| ((high - low).pow(2) - 1) * w * w).sum();
                self.sums[2] += (twice_mean.pow(2) * 3 + twelve_variances) * &count;
            }
            self.sums[1] += twice_mean * &count;
        }
        self.sums[0] += count;
    }
}

impl Visitor for Moments<'_> {
    fn work(&self) -> Work {
        if self.words.is_some() { 40 } else { MICROSECOND / 2 }
    }

    #[inline(always)]
    fn visit(&mut self, cuboid: &Cuboid) -> Result<()> {
        if self.add_in_words(cuboid).is_none() {
            self.add(cuboid);
        }
        Ok(())
    }
}

impl Corners {
    /// Σ weight^p over the standard monomials, for p from 0 to `highest_power`, which is at most 2.
    pub(crate) fn power_sums(&self, weights: &[Int], highest_power: usize, budget: &Budget) -> Result<Vec<Int>> {
        let by_sweep = |budget: &Budget| self.swept_sums(weights, highest_power, budget);
        self.read(
            |diagram, budget| Ok(diagram.power_sums(weights, budget)?[..=highest_power].to_vec()),
            by_sweep,
            budget,
        )
    }

    fn swept_sums(&self, weights: &[Int], highest_power: usize, budget: &Budget) -> Result<Vec<Int>> {
        let is_small = self.variables() <= MOST_IN_WORDS && self.largest_exponent().bits() <= EXPONENT_BITS;
        let in_words = |all: &Vec<Int>| all.iter().filter_map(|e| u32::try_from(e).ok()).collect();
        let words: Option<Vec<Vec<u32>>> =
            (is_small && highest_power < 2).then(|| self.exponents.iter().map(in_words).collect());
        let visitor = || {
            let (sums, boxes, count, doubled) = Default::default();
            Ok(Moments { corners: self, weights, highest_power, sums, words: words.as_deref(), boxes, count, doubled })
        };
        let mut visitors = self.sweep(visitor, budget)?;
        visitors.iter_mut().for_each(Moments::carry);
        let total = |power: usize| visitors.iter().map(|visitor| &visitor.sums[power]).sum::<Int>() / [1, 2, 12][power];
        Ok((0..=highest_power).map(total).collect())
    }

    /// The number of standard monomials.
    pub(crate) fn size(&self, budget: &Budget) -> Result<Int> {
        Ok(self.power_sums(&vec![Int::ZERO; self.variables()], 0, budget)?.swap_remove(0))
    }
}
