//! A large generator m with others hm + d·r, for small offsets r (O'Neill and Pelayo, *Apéry sets of shifted numerical
//! monoids*).
//!
//! Let ℓ(x) be the least number of offsets that sum to x. The Apéry set is the hm·ℓ(x) + dx, for the x in the Apéry set
//! of m in the semigroup of the offsets, provided that ℓ(x + m) ≥ ℓ(x) always. With R the largest offset, ℓ(x + R) is
//! ℓ(x) + 1 from some point on, so a table that reaches that point knows all of ℓ, whatever the size of m.

use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::simd::vectorized;
use crate::{Budget, Int, Integers, Result};

const NO_SUM: u32 = u32::MAX / 2;
/// The largest offset has at most so many bits.
const OFFSET_BITS: usize = 24;

pub(super) struct Offsets {
    modulus: Int,
    /// hm, and d.
    base: Int,
    step: Int,
    /// Ascending, and coprime.
    offsets: Vec<usize>,
    /// ℓ, with its last R entries the period.
    lengths: Vec<u32>,
    _memory: Reservation,
}

impl Offsets {
    /// The table for coprime, ascending generators, if they have this form and it takes at most `steps` to fill.
    pub(super) fn find(generators: &[Int], steps: u64, budget: &Budget) -> Result<Option<Self>> {
        let (modulus, second, top) = (&generators[0], &generators[1], &generators[generators.len() - 1]);
        let gcd_from = |first: &Int| generators[1..].iter().fold(Int::ZERO, |gcd, a| gcd.gcd(&(a - first)));
        let is_small = |(base, step): &(Int, Int)| ((top - base) / step).bits() <= OFFSET_BITS;
        let generalized = || {
            let (step, most) = (Some(gcd_from(second)).filter(|step| step.gcd(modulus) == 1)?, (second - 1) / modulus);
            let times = &most - (&most - second * modulus.inverse_modulo(&step)).modulo(&step);
            times.is_positive().then(|| (times * modulus, step)).filter(is_small)
        };
        let plain = || Some((modulus.clone(), gcd_from(modulus))).filter(is_small);
        let Some((base, step)) = generalized().or_else(plain) else { return Ok(None) };
        let offsets: Vec<usize> = generators[1..].iter().filter_map(|a| ((a - &base) / &step).to_usize()).collect();
        let (period, mut memory) = (offsets[offsets.len() - 1], budget.reserve(0, "the table of offsets")?);
        // Each new block is first reached from the one before, by whole shifts, and then closed under each offset.
        let mut lengths: Vec<u32> = Vec::new();
        loop {
            let start = lengths.len();
            if ((start + period) as u64).saturating_mul(offsets.len() as u64) > steps
                || Int::from(start + 3 * period) > *modulus
                || memory.resize(Bytes::of::<u32>() * 2 * (start + period)).is_err()
            {
                return Ok(None);
            }
            lengths.extend((start..start + period).map(|x| if x == 0 { 0 } else { NO_SUM }));
            for &offset in &offsets {
                budget.spend(period as u64)?;
                vectorized(
                    #[inline(always)]
                    || {
                        for from in (start.max(offset)..start + period).step_by(offset) {
                            let (lower, upper) = lengths.split_at_mut(from);
                            upper
                                .iter_mut()
                                .zip(&lower[from - offset..])
                                .for_each(|(own, less)| *own = (*own).min(less + 1));
                        }
                    },
                );
            }
            if start > 0 && (start..start + period).all(|x| lengths[x] == lengths[x - period] + 1) {
                break;
            }
        }
        // ℓ(x + m)·R ≥ x + m, so it is enough that no ℓ(x)·R exceeds x by more than m.
        let sums = lengths.iter().enumerate().filter(|(_, length)| **length < NO_SUM);
        let excess = sums.map(|(x, &length)| u64::from(length) * period as u64 - x as u64).max().unwrap_or(0);
        Ok((Int::from(excess) <= *modulus).then(|| Offsets {
            modulus: modulus.clone(),
            base,
            step,
            offsets,
            lengths,
            _memory: memory,
        }))
    }

    fn period(&self) -> usize {
        self.offsets[self.offsets.len() - 1]
    }

    /// The place in the table that stands for `x`, which is ≥ 0, and how many periods lie between.
    fn folded(&self, x: &Int) -> (usize, Int) {
        let period = Int::from(self.period());
        let periods = (x - Int::from(self.lengths.len() - 1)).div_ceil(&period).max(Int::ZERO);
        ((x - &periods * period).to_usize().expect("within the table"), periods)
    }

    /// The length at a place up to one period past the table.
    fn at(&self, place: usize) -> u32 {
        self.lengths.get(place).copied().unwrap_or_else(|| self.lengths[place - self.period()] + 1)
    }

    fn element(&self, x: &Int) -> Int {
        let (place, periods) = self.folded(x);
        (periods + i64::from(self.lengths[place])) * &self.base + x * &self.step
    }

    /// The x of the Apéry element for a residue below m.
    fn lifted(&self, residue: Int) -> Int {
        if self.lengths[self.folded(&residue).0] < NO_SUM { residue } else { residue + &self.modulus }
    }

    /// The x that are not simply followed by x + R: those of the table, and the last period below m.
    fn irregular(&self) -> impl Iterator<Item = Int> {
        let early = (0..self.lengths.len())
            .filter(|&x| self.lengths[x] >= NO_SUM || self.at(x + self.period()) != self.lengths[x] + 1);
        early.map(|x| self.lifted(x.into())).chain((1..=self.period()).map(|less| &self.modulus - Int::from(less)))
    }

    pub(super) fn largest(&self, budget: &Budget) -> Result<Int> {
        let mut ticker = budget.ticker();
        self.irregular().try_fold(Int::ZERO, |largest, x| ticker.tick().map(|()| largest.max(self.element(&x))))
    }

    pub(super) fn sum(&self, budget: &Budget) -> Result<Int> {
        let (m, period, mut ticker) = (&self.modulus, Int::from(self.period()), budget.ticker());
        let (mut sum, mut lengths) = (m * (m - 1) / 2 * &self.step, Int::ZERO);
        for (x, &length) in self.lengths.iter().enumerate() {
            ticker.tick()?;
            if length >= NO_SUM {
                sum += self.element(&(m + Int::from(x))) - Int::from(x) * &self.step;
            } else if x + self.period() < self.lengths.len() {
                lengths += i64::from(length);
            } else {
                let count = (m - Int::from(x)).div_ceil(&period);
                lengths += (&count - 1 + 2 * i64::from(length)) * count / 2;
            }
        }
        Ok(sum + lengths * &self.base)
    }

    /// The Apéry elements that no generator keeps in the set, ascending.
    pub(super) fn maximal(&self, budget: &Budget) -> Result<Integers> {
        let (mut found, mut ticker) = (Integers::default(), budget.ticker());
        for x in self.irregular() {
            ticker.tick()?;
            // Past m, x + r belongs to the set only if x + r − m is no sum of offsets.
            let (place, from_modulus) = (self.folded(&x).0, (&x - &self.modulus).to_i64().unwrap_or(i64::MIN / 2));
            let is_kept =
                |r: usize| usize::try_from(from_modulus + r as i64).map_or(true, |past| self.at(past) >= NO_SUM);
            if !self.offsets.iter().any(|&r| self.at(place + r) == self.lengths[place] + 1 && is_kept(r)) {
                found.push(self.element(&x));
            }
        }
        found.sorted_within(budget)
    }

    /// The standard monomial of `number`, in which the exponent of m is negative if `number` is a gap.
    pub(super) fn relaxed_normal_form(&self, number: &Int) -> Vec<Int> {
        let mut x = self.lifted((number * self.step.inverse_modulo(&self.modulus)).modulo(&self.modulus));
        let mut exponents = vec![(number - self.element(&x)) / &self.modulus];
        let length = |x: &Int| {
            Some(x)
                .filter(|x| !x.is_negative())
                .map(|x| self.folded(x))
                .filter(|(place, _)| self.lengths[*place] < NO_SUM)
                .map(|(place, periods)| periods + i64::from(self.lengths[place]))
        };
        for &offset in &self.offsets[..self.offsets.len() - 1] {
            let mut times = 0;
            while length(&(&x - offset as i64)).map(|shorter| shorter + 1) == length(&x) {
                (x, times) = (x - offset as i64, times + 1);
            }
            exponents.push(times.into());
        }
        exponents.push(x / self.period() as i64);
        exponents
    }

    pub(super) fn contains(&self, number: &Int) -> bool {
        self.element(&self.lifted((number * self.step.inverse_modulo(&self.modulus)).modulo(&self.modulus))) <= *number
    }
}
