//! Affine semigroups that are given by a cone, a system or their gaps; and what a semigroup lacks of its cone.

use std::collections::BTreeSet;

use super::{AffineSemigroup, Origin};
use crate::base::bytes::Bytes;
use crate::base::int::{brief, unit_vector, width_of};
use crate::base::sorting;
use crate::cone::System;
use crate::engine::Affine;
use crate::{Budget, Error, Int, Result, Vectors};

impl AffineSemigroup {
    fn constructed(generators: Vec<Vec<Int>>, origin: Origin, budget: &Budget) -> Result<Self> {
        Ok(Self::of(Affine::new(generators, budget)?, origin, budget.clone()))
    }

    fn of_hilbert_basis(basis: Vectors, budget: &Budget) -> Result<Self> {
        if basis.is_empty() {
            return Err(Error::input("the only solution is 0, so there is no generator"));
        }
        Self::constructed(basis.to_vec(), Origin::HilbertBasis, budget)
    }

    pub(crate) fn of_system(system: &System, budget: &Budget) -> Result<Self> {
        Self::of_hilbert_basis(system.hilbert_basis(budget)?, budget)
    }

    /// The x in N^d with Ax = 0, for A by `rows`. The first rows need only hold modulo `moduli`, if there are any.
    #[doc = example!(AffineSemigroup::equations(&[vec![2.into(), (-3).into()]], &[], &Budget::new())?.generators() => [[3, 2]])]
    ///
    /// # Errors
    /// If the rows differ in length, a modulus is not positive or has no row, or 0 is the only solution.
    pub fn equations(rows: &[Vec<Int>], moduli: &[Int], budget: &Budget) -> Result<Self> {
        Self::of_system(&System::of_equations(rows, moduli, budget)?, budget)
    }

    /// The x in N^d with Ax ≥ 0, for A by `rows`.
    #[doc = example!(AffineSemigroup::inequalities(&[vec![1.into(), (-1).into()]], &Budget::new())?.generators() => [[1, 0], [1, 1]])]
    ///
    /// # Errors
    /// If the rows differ in length, or 0 is the only solution.
    pub fn inequalities(rows: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        Self::of_system(&System::of_inequalities(rows, budget)?, budget)
    }

    /// N^d without these vectors.
    #[doc = example!(AffineSemigroup::from_gaps(&[vec![1.into(), 0.into()]], &Budget::new())?.generators() => [[0, 1], [1, 1], [2, 0], [3, 0]])]
    ///
    /// # Errors
    /// If that is no semigroup.
    pub fn from_gaps(gaps: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        let (width, set) = (width_of(gaps, "the gaps")?, rustc_hash::FxHashSet::from_iter(gaps));
        if let Some(gap) = gaps.iter().find(|gap| gap.iter().any(Int::is_negative) || gap.iter().all(Int::is_zero)) {
            return Err(Error::input(format!("gaps are nonzero vectors of N^{width}, got {}", brief(gap))));
        }
        let moved = |x: &[Int], a: &[Int], sign: i64| x.iter().zip(a).map(|(x, a)| x + a * sign).collect::<Vec<Int>>();
        let rest = |x: &[Int], a: &[Int]| {
            x.iter().zip(a).all(|(x, a)| x >= a).then(|| moved(x, a, -1)).filter(|rest| !set.contains(rest))
        };
        // An element with no other below it is one step from a gap or from 0. A generator is such a one plus a gap or 0.
        let zero = vec![Int::ZERO; width];
        let starts = || gaps.iter().chain([&zero]);
        let steps = starts().flat_map(|gap| (0..width).map(move |c| moved(gap, &unit_vector(c, width), 1)));
        let (mut least, mut candidates) = (Vec::<Vec<Int>>::new(), BTreeSet::new());
        let mut memory = budget.reserve(0, "the list of generators")?;
        for x in sorting::distinct(steps.filter(|x| !set.contains(x))) {
            let each = Bytes(96) + Bytes(48) * width;
            memory.resize(each * (candidates.len() + gaps.len())).and_then(|()| budget.check())?;
            if !least.iter().any(|a| a.iter().zip(&x).all(|(a, x)| a <= x)) {
                candidates.extend(starts().map(|gap| moved(gap, &x, 1)));
                least.push(x);
            }
        }
        let mut generators: Vec<Vec<Int>> = Vec::new();
        for x in candidates.into_iter().filter(|x| !set.contains(x)) {
            budget.check()?;
            if !generators.iter().any(|a| rest(&x, a).is_some()) {
                if let Some((gap, other)) = gaps.iter().find_map(|gap| Some((gap, rest(gap, &x)?))) {
                    let (gap, x, other) = (brief(gap), brief(&x), brief(&other));
                    return Err(Error::input(format!(
                        "this is no semigroup: {gap} is {x} + {other}, but it is left out"
                    )));
                }
                generators.push(x);
            }
        }
        Self::constructed(generators, Origin::Minimal, budget)
    }

    pub(crate) fn points_of_cone(&self, in_group: bool, budget: &Budget) -> Result<Self> {
        Self::of_hilbert_basis(self.engines().cone(in_group, budget)?.hilbert_basis(budget)?, budget)
    }

    /// The points of the cone in the group of the semigroup.
    #[doc = example!(affine [[4, 0], [3, 1], [0, 4]], s.normalization()?.generators().len() => 5)]
    pub fn normalization(&self) -> Result<Self> {
        self.points_of_cone(true, &self.budget)
    }

    /// All integer points of the cone.
    #[doc = example!(affine [[4, 0], [3, 1], [0, 4]], s.saturation()?.generators() => [[0, 1], [1, 0]])]
    pub fn saturation(&self) -> Result<Self> {
        self.points_of_cone(false, &self.budget)
    }

    /// A point of the normalization that is no element, if there is one.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.hole()?.unwrap() => [2, 2])]
    pub fn hole(&self) -> Result<Option<Vec<Int>>> {
        Ok(self.engines().hole(&self.budget)?.cloned())
    }

    /// The integer points of the cone that are no elements, sorted.
    #[doc = example!(affine [[0, 1], [1, 1], [2, 0], [3, 0]], s.gaps()?.to_vec() => [[1, 0]])]
    ///
    /// # Errors
    /// If there are infinitely many, with a ray of them.
    pub fn gaps(&self) -> Result<Vectors> {
        self.engines().gaps(&self.budget)
    }

    /// The number of gaps.
    #[doc = example!(affine [[0, 1], [1, 1], [2, 0], [3, 0]], s.genus()? => 1)]
    ///
    /// # Errors
    /// If there are infinitely many, with a ray of them.
    pub fn genus(&self) -> Result<Int> {
        Ok(self.gaps()?.len().into())
    }

    /// The points x of the group outside the semigroup with x + s in it for every nonzero element s, sorted. There are
    /// some exactly if the depth is 1.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.pseudo_frobenius()?.to_vec() => [[2, 2]])]
    pub fn pseudo_frobenius(&self) -> Result<Vectors> {
        if self.dimension() > 1 && self.ring()?.is_plainly_cohen_macaulay(&self.budget)? {
            return Ok(Vectors::empty(self.ambient_dimension()));
        }
        self.engines().pseudo_frobenius(&self.budget)
    }

    /// The greatest ratio of two factorization lengths of one element, in lowest terms. A circuit attains it (Philipp).
    #[doc = example!(affine [[2, 0], [3, 0], [0, 1]], s.elasticity()? => (3.into(), 2.into()))]
    pub fn elasticity(&self) -> Result<(Int, Int)> {
        let (atomic, mut best) = (self.atomic()?, (Int::ONE, Int::ONE));
        if !atomic.ring()?.toric.is_standard_graded(&self.budget)? {
            for circuit in &atomic.circuits()? {
                let [p, q] = [1, -1].map(|sign| circuit.iter().map(|e| (e * sign).max(Int::ZERO)).sum::<Int>());
                let (p, q) = (p.clone().max(q.clone()), p.min(q));
                best = if &p * &best.1 > &q * &best.0 { (&p / p.gcd(&q), &q / p.gcd(&q)) } else { best };
            }
        }
        Ok(best)
    }
}
