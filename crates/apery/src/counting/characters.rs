//! What a simplicial cone with a cyclic group adds to a count, with no decomposition.
//!
//! Its lattice points are the slacks y ∈ N^d with g_0 + g·y ≡ 0 modulo its index D. Where a linear form has the value
//! a + β·y, the constant term in τ of Σ e^(τ(a + β·y)) is wanted. That sum is the mean over the characters χ of Z/D of
//!
//! ```text
//! χ(g_0)·e^(τa) / ∏ (1 − χ(g_j)·e^(τβ_j)).
//! ```
//!
//! The factors with χ(g_j) = 1 have a pole. The characters with one set of poles make a *wave*, as in Sylvester's theorem on
//! partitions, and are characters of Z/e for the gcd e of D and those g_j. A wave is summed in the group ring of Z/e, where
//! to divide by 1 − x^g is to take partial sums. So it costs about e·d additions, and needs no root of unity.

use super::primes::{Primes, Residue, ZERO};
use crate::base::int::small_gcd;
use crate::base::simd::vectorized;
use crate::base::work::{self, Work};

/// The work on one residue: of a product, of one step of a division by 1 − x^g, and of an inverse.
const PRODUCT: Work = 6;
const PARTIAL_SUM: Work = 3;
const INVERSE: Work = 300;

/// The congruence of a cone.
pub(super) struct Congruence {
    index: u32,
    /// The g_j, and then g_0.
    steps: Vec<u32>,
    /// The e of each wave.
    waves: Vec<u32>,
}

impl Congruence {
    /// The g_j and the index have no common factor.
    pub(super) fn new(steps: Vec<u32>, index: u32) -> Self {
        let mut waves = vec![index];
        for &step in &steps[..steps.len() - 1] {
            let common = small_gcd(step, index);
            for place in 0..waves.len() {
                let order = small_gcd(common, waves[place]);
                if !waves.contains(&order) {
                    waves.push(order);
                }
            }
        }
        Congruence { index, steps, waves }
    }

    fn poles(&self, order: u32) -> usize {
        self.steps[..self.steps.len() - 1].iter().filter(|step| step.is_multiple_of(order)).count()
    }

    /// The most residues that a wave holds.
    pub(super) fn size(&self) -> u64 {
        self.waves.iter().map(|&order| u64::from(order) * (self.poles(order) as u64 + 2)).max().unwrap_or(0)
    }

    /// The work for one group of primes.
    pub(super) fn work(&self) -> Work {
        let dimension = self.steps.len() - 1;
        let of_wave = |&order: &u32| {
            let poles = self.poles(order);
            let each = work::times(poles + 1, PARTIAL_SUM + work::times(poles, PRODUCT / 2));
            let divisions = work::times(dimension - poles, each.saturating_mul(order.into()));
            divisions.saturating_add(work::times(poles * poles + 20, PRODUCT) + if order > 1 { INVERSE } else { 0 })
        };
        self.waves.iter().map(of_wave).fold(0, Work::saturating_add)
    }

    /// About the same for a congruence that is not known yet.
    pub(super) fn expected_work(index: u64, dimension: usize) -> Work {
        let sums = work::times(dimension, PARTIAL_SUM).saturating_mul(index);
        let waves = if index > 1 { sums.saturating_add(2 * INVERSE) } else { 0 };
        waves.saturating_add(work::times(dimension * dimension + 20, PRODUCT))
    }
}

/// A numerator and a denominator.
pub(super) type Fraction = [Residue; 2];

/// Some primes, with the series that all cones need.
pub(super) struct Evaluator {
    pub(super) primes: Primes,
    /// 1/k and 1/k!.
    inverses: Vec<Residue>,
    inverse_factorials: Vec<Residue>,
    /// k times the coefficient of x^(2k) in log((x/2) / sinh(x/2)).
    logarithm: Vec<Residue>,
}

impl Evaluator {
    pub(super) fn new(primes: Primes, dimension: usize) -> Self {
        let p = &primes;
        let inverse = |k: usize| p.inverse(p.of_word(k.max(1) as u64)).expect("the primes are larger");
        let inverses: Vec<Residue> = (0..dimension + 3).map(inverse).collect();
        let mut inverse_factorials = vec![p.one];
        for k in 1..inverses.len() {
            inverse_factorials.push(p.mul(inverse_factorials[k - 1], inverses[k]));
        }
        // With s = sinh(x/2) / (x/2) as a series in x², the logarithm l has s·l′ = −s′.
        let quarter = p.mul(inverses[2], inverses[2]);
        let quarters = std::iter::successors(Some(p.one), |power| Some(p.mul(*power, quarter)));
        let sinh: Vec<Residue> =
            (0..=dimension / 2).zip(quarters).map(|(k, power)| p.mul(power, inverse_factorials[2 * k + 1])).collect();
        let mut logarithm = vec![ZERO];
        for k in 1..sinh.len() {
            let derivative = p.mul(p.of_word(k as u64), sinh[k]);
            let sum = (1..k).fold(derivative, |sum, i| p.add_product(sum, logarithm[i], sinh[k - i]));
            logarithm.push(p.sub(ZERO, sum));
        }
        Evaluator { primes, inverses, inverse_factorials, logarithm }
    }

    pub(super) fn sum(&self, [a, b]: Fraction, [c, d]: Fraction) -> Fraction {
        let p = &self.primes;
        [p.add_product(p.mul(a, d), b, c), p.mul(b, d)]
    }

    /// The constant term for the form `apex` + `slopes`·y. Its denominator is 0 if a slope is.
    pub(super) fn constant_term(&self, congruence: &Congruence, slopes: &[Residue], apex: Residue) -> Fraction {
        let p = &self.primes;
        let mut total = [ZERO, p.one];
        for &order in &congruence.waves {
            let at_poles = slopes.iter().zip(&congruence.steps).filter(|(_, step)| step.is_multiple_of(order));
            let poles: Vec<Residue> = at_poles.map(|(slope, _)| *slope).collect();
            let regular =
                if order == 1 { vec![p.one] } else { self.regular_part(congruence, order, slopes, poles.len()) };
            let [mut numerator, denominator] = self.with_poles(&regular, &poles, apex);
            if poles.len() % 2 == 1 {
                numerator = p.sub(ZERO, numerator);
            }
            total = self.sum(total, [numerator, p.mul(denominator, p.of_word((congruence.index / order).into()))]);
        }
        total
    }

    /// The constant term of `series`·e^(τa) / ∏ (e^(τβ) − 1), over the β of the `poles`.
    ///
    /// Each factor is e^(−τβ/2) / τβ times an even series, and the logarithms of those add up to power sums of the β.
    fn with_poles(&self, series: &[Residue], poles: &[Residue], apex: Residue) -> Fraction {
        let p = &self.primes;
        let degree = poles.len();
        let mut logarithm = vec![ZERO; degree / 2 + 1];
        let mut sum = ZERO;
        let mut product = p.one;
        for &slope in poles {
            sum = p.add(sum, slope);
            product = p.mul(product, slope);
            let square = p.mul(slope, slope);
            let mut power = square;
            for power_sum in &mut logarithm[1..] {
                *power_sum = p.add(*power_sum, power);
                power = p.mul(power, square);
            }
        }
        let mut even = Vec::with_capacity(logarithm.len());
        even.push(p.one);
        for k in 1..logarithm.len() {
            logarithm[k] = p.mul(logarithm[k], self.logarithm[k]);
            let sum = (1..=k).fold(ZERO, |sum, i| p.add_product(sum, logarithm[i], even[k - i]));
            even.push(p.mul(sum, self.inverses[k]));
        }
        let exponential = self.exponential(p.sub(apex, p.mul(sum, self.inverses[2])), degree);
        let coefficient =
            |n: usize| (0..=n / 2).fold(ZERO, |sum, k| p.add_product(sum, even[k], exponential[n - 2 * k]));
        [series.iter().enumerate().fold(ZERO, |sum, (n, c)| p.add_product(sum, *c, coefficient(degree - n))), product]
    }

    /// e^(τ·`rate`), up to τ^`degree`.
    fn exponential(&self, rate: Residue, degree: usize) -> Vec<Residue> {
        let p = &self.primes;
        let powers = std::iter::successors(Some(p.one), |power| Some(p.mul(*power, rate)));
        self.inverse_factorials[..=degree].iter().zip(powers).map(|(factor, power)| p.mul(power, *factor)).collect()
    }

    /// The sum over a wave of χ(g_0) and the factors that have no pole, over its order; up to τ^`degree`.
    fn regular_part(&self, congruence: &Congruence, order: u32, slopes: &[Residue], degree: usize) -> Vec<Residue> {
        let p = &self.primes;
        let ring = GroupRing { p, order, share: p.inverse(p.of_word(order.into())).expect("the primes are larger") };
        let order = order as usize;
        let steps = || congruence.steps.iter().map(|step| step % ring.order);
        // For each power of τ, an element of the group ring.
        let mut series = vec![ZERO; order * (degree + 1)];
        series[congruence.steps[slopes.len()] as usize % order] = p.one;
        let mut killed = Vec::new();
        for (slope, step) in slopes.iter().zip(steps()).filter(|(_, step)| *step != 0) {
            let exponential = self.exponential(*slope, degree);
            for power in 0..=degree {
                let (lower, own) = series[..order * (power + 1)].split_at_mut(order * power);
                for (lower, factor) in lower.chunks_exact(order).rev().zip(&exponential[1..]) {
                    let (front, back) = own.split_at_mut(step as usize);
                    for (own, lower) in back.iter_mut().chain(front).zip(lower) {
                        *own = p.add_product(*own, *lower, *factor);
                    }
                }
                ring.divide(own, step);
            }
            killed.push(small_gcd(step, ring.order));
        }
        killed.sort_unstable();
        killed.dedup();
        let at_zero = |element: &mut [Residue]| {
            killed.iter().for_each(|&cosets| ring.subtract_means(element, cosets));
            element[0]
        };
        series.chunks_exact_mut(order).map(at_zero).collect()
    }
}

/// Functions on Z/e.
struct GroupRing<'a> {
    p: &'a Primes,
    order: u32,
    /// 1/e.
    share: Residue,
}

impl GroupRing<'_> {
    /// The mean on each class modulo `cosets`.
    #[inline(always)]
    fn means(&self, element: &[Residue], cosets: u32) -> Vec<Residue> {
        let p = self.p;
        let mut sums = vec![ZERO; cosets as usize];
        if let [sum] = &mut sums[..] {
            *sum = element.iter().fold(ZERO, |sum, value| p.add(sum, *value));
        } else {
            for values in element.chunks_exact(sums.len()) {
                sums.iter_mut().zip(values).for_each(|(sum, value)| *sum = p.add(*sum, *value));
            }
        }
        let share = p.mul(self.share, p.of_word(cosets.into()));
        sums.iter_mut().for_each(|sum| *sum = p.mul(*sum, share));
        sums
    }

    /// Sets it to 0 at the characters of Z/`cosets`.
    fn subtract_means(&self, element: &mut [Residue], cosets: u32) {
        vectorized(
            #[inline(always)]
            || {
                let means = self.means(element, cosets);
                element.iter_mut().zip(means.iter().cycle()).for_each(|(x, mean)| *x = self.p.sub(*x, *mean));
            },
        );
    }

    /// Divides by 1 − x^`step`. At the characters where that is 0, the result has no meaning.
    fn divide(&self, element: &mut [Residue], step: u32) {
        let cosets = small_gcd(step, self.order);
        vectorized(
            #[inline(always)]
            || {
                let p = self.p.clone();
                for (mut place, mean) in self.means(element, cosets).into_iter().enumerate() {
                    let mut sum = ZERO;
                    for _ in 0..self.order / cosets {
                        sum = p.add(sum, p.sub(element[place], mean));
                        element[place] = sum;
                        place += step as usize;
                        place = place.min(place.wrapping_sub(element.len()));
                    }
                }
            },
        );
    }
}
