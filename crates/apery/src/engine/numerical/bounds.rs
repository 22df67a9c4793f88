//! Proven bounds for the Frobenius number, for when it is out of reach.

use crate::base::int::dot;
use crate::base::work::{MILLISECOND, Work};
use crate::groebner::Toric;
use crate::lattice::{Reduced, proportions};
use crate::{Budget, Int};

/// The lower bound uses powers of this many numbers at most.
const MOST_GENERATORS: usize = 200;
/// The bounds follow a timeout or a limit, so the reduction of the lattice gets little.
const ROUNDING_WORK: Work = 50 * MILLISECOND;
const ROUNDING_BYTES: usize = 1 << 22;

/// A lower and an upper bound, for at least two coprime, ascending generators. They take a fraction of a second.
pub(super) fn frobenius(generators: &[Int]) -> (Int, Int) {
    // Brauer's bound, from the gcds of the first generators.
    let (mut gcd, mut brauer) = (generators[0].clone(), -&generators[0]);
    for a in &generators[1..] {
        let next = gcd.gcd(a);
        (brauer, gcd) = (brauer + (gcd / &next - 1) * a, next);
    }
    let upper = by_rounding(generators).map_or(brauer.clone(), |rounded| rounded.min(brauer));
    (by_counting(generators), upper)
}

/// With a basis b of the relations, a real solution that is ≥ Σ|b|/2 rounds to a factorization.
fn by_rounding(generators: &[Int]) -> Option<Int> {
    let budget = Budget::new().with_work(ROUNDING_WORK).with_max_memory(ROUNDING_BYTES);
    let kernel = Toric::numerical(generators).echelon(&budget).ok()?.kernel().to_vec();
    let basis = Reduced::new(kernel, &proportions(generators), &budget).ok()?;
    Some(basis.rows().iter().map(|row| dot(&row.iter().map(Int::abs).collect::<Vec<_>>(), generators)).sum::<Int>() / 2)
}

/// The m Apéry elements are sums of the k other generators. Fewer than j summands give at most C(j − 1 + k, k) sums,
/// so if that is below m, some Apéry element has j summands, each at least the second generator.
fn by_counting(generators: &[Int]) -> Int {
    let (m, others) = (&generators[0], generators.len() as i64 - 1);
    let is_short = |length: &Int| {
        (1..=others)
            .try_fold(Int::ONE, |count, i| Some(count * (length - 1 + i) / i).filter(|count| count < m))
            .is_some()
    };
    // The length is near the k-th root of k!·m, and only its leading bits matter.
    let top = m.bits() / others as usize + others.ilog2() as usize + 2;
    let bits = (top.saturating_sub(if generators.len() > MOST_GENERATORS { 12 } else { 40 })..=top).rev();
    let length =
        bits.fold(Int::ZERO, |length, bit| Some(&length + (&Int::ONE << bit)).filter(is_short).unwrap_or(length));
    (length * &generators[1] - m).max(m - 1)
}
