//! Numerical semigroups that are given by something other than generators.

use std::collections::BTreeSet;

use super::NumericalSemigroup;
use super::constructions::least_elements;
use crate::base::limits::MAX_GENERATORS;
use crate::base::work;
use crate::cone::{LatticeCone, Spanned};
use crate::engine::Residues;
use crate::{Budget, Error, Int, Result};

impl NumericalSemigroup {
    /// The semigroup with this Apéry set, listed by residue.
    #[doc = example!(NumericalSemigroup::from_apery([0, 10, 5], &Budget::new())?.generators() => [3, 5])]
    ///
    /// # Errors
    /// If the list is no Apéry set, with the entries that show it.
    pub fn from_apery(list: impl IntoIterator<Item = impl Into<Int>>, budget: &Budget) -> Result<Self> {
        let list: Vec<Int> = list.into_iter().map(Into::into).collect();
        let (count, refused) =
            (Int::from(list.len()), |reason: String| Err(Error::input(format!("this is no Apéry list: {reason}"))));
        if list.first() != Some(&Int::ZERO) {
            return refused("it must start with 0".into());
        }
        if let Some((w, r)) = list.iter().zip(0..).find(|(w, r)| w.is_negative() || *w % &count != *r) {
            return refused(format!("expected a number ≥ 0 that is {r} modulo {count}, got {}", w.brief()));
        }
        let table = Residues::new(list.into_iter().collect(), budget)?;
        let atoms = table.atoms(budget)?;
        for a in &atoms {
            budget.check()?;
            if let Some(w) = table.entries().iter().find(|w| !table.contains(&(w + a))) {
                return refused(format!(
                    "{} + {} is below {}, which has its residue",
                    w.brief(),
                    a.brief(),
                    table.least(&(&w + a)).brief()
                ));
            }
        }
        Self::of_minimal(atoms, budget)
    }

    /// The semigroup with these Kunz coordinates.
    #[doc = example!(NumericalSemigroup::from_kunz([3, 1], &Budget::new())?.generators() => [3, 5])]
    ///
    /// # Errors
    /// If they give no Apéry set.
    pub fn from_kunz(coordinates: impl IntoIterator<Item = impl Into<Int>>, budget: &Budget) -> Result<Self> {
        let levels: Vec<Int> = [Int::ZERO].into_iter().chain(coordinates.into_iter().map(Into::into)).collect();
        Self::from_apery(levels.iter().zip(0..).map(|(level, r)| level * Int::from(levels.len()) + r), budget).map_err(
            |error| {
                error.reworded(|reason| {
                    reason.replace("this is no Apéry list", "these Kunz coordinates give no Apéry list")
                })
            },
        )
    }

    /// The sums of `generators`, and all integers from `from` on.
    pub(crate) fn truncated(generators: Vec<Int>, from: &Int, budget: &Budget) -> Result<Self> {
        let from = from.clone().max(Int::ONE);
        let multiplicity = generators.iter().filter(|a| a.is_positive()).fold(&from, Ord::min);
        let too_many = || {
            Error::limit(format!(
                "all integers from {} on would take more generators than the limit of 10^6",
                from.brief()
            ))
        };
        let count = multiplicity.to_usize().filter(|m| *m <= MAX_GENERATORS).ok_or_else(too_many)?;
        let _memory = budget.reserve(from.bytes() * 4 * count, "the list of generators")?;
        let below = generators.into_iter().filter(|a| *a < from);
        Self::new(below.chain((0..count).map(|i| &from + Int::from(i))))?.with_budget(budget.clone()).minimal()
    }

    /// The x with f(x mod m) ≤ x, for a subadditive function f with the `values` f(1), …, f(m) = 0 (Rosales).
    pub(crate) fn of_subadditive_function(values: &[Int], budget: &Budget) -> Result<Self> {
        let refused = |reason: String| Err(Error::input(format!("this is no subadditive function: {reason}")));
        if values.last() != Some(&Int::ZERO) || values.iter().any(Int::is_negative) {
            return refused("its values must be 0 or more, and the last 0".into());
        }
        let period = values.len();
        let at = |x: usize| &values[(x - 1) % period];
        for x in 1..period {
            budget.spend(work::times(x, work::of_product(0)))?;
            if let Some(y) = (1..=x).find(|&y| *at(x + y) > at(x) + at(y)) {
                return refused(format!("f({x} + {y}) is above f({x}) + f({y})"));
            }
        }
        let m = Int::from(period);
        let least = |x: usize| at(x) + (Int::from(x) - at(x)).modulo(&m);
        Self::new((1..period).map(least).chain([m.clone()]))?.with_budget(budget.clone()).minimal()
    }

    /// The least semigroup that holds `seed`, and with each positive x also `factor`·x + `shift` (Ugolini).
    ///
    /// The image of x + y is that of x plus a multiple of y. So the images of the seed generate it, up to the first
    /// that is a sum of the earlier ones.
    pub(crate) fn of_affine_map(factor: &Int, shift: &Int, seed: &Int, budget: &Budget) -> Result<Self> {
        if !factor.is_positive() || shift.is_negative() || !seed.is_positive() {
            return Err(Error::input("expected a map x ↦ ax + b with a ≥ 1 and b ≥ 0, and a positive first element"));
        }
        // The images are tested in numbers that double, since each test needs an Apéry set.
        let mut images = vec![seed.clone()];
        let mut bytes = seed.bytes();
        loop {
            let _memory = budget.reserve(bytes * 16, "the list of generators")?;
            let semigroup = Self::new(&images)?.with_budget(budget.clone());
            let image = |images: &[Int]| &images[images.len() - 1] * factor + shift;
            if semigroup.contains(image(&images))? {
                return semigroup.minimal();
            }
            for _ in 0..images.len() {
                images.push(image(&images));
                bytes += images[images.len() - 1].bytes();
            }
        }
    }

    /// The semigroup with these fundamental gaps, whose gaps are their divisors.
    #[doc = example!(NumericalSemigroup::from_fundamental_gaps([4, 7], &Budget::new())?.generators() => [3, 5])]
    ///
    /// # Errors
    /// If no semigroup has just these.
    pub fn from_fundamental_gaps(gaps: impl IntoIterator<Item = impl Into<Int>>, budget: &Budget) -> Result<Self> {
        let given: BTreeSet<Int> = gaps.into_iter().map(Into::into).collect();
        let refused =
            |reason: String| Err(Error::input(format!("these are no semigroup's fundamental gaps: {reason}")));
        // There are at least F/6 fundamental gaps (Rosales, García-Sánchez, García-García and Jiménez Madrid).
        let most = Int::from(given.len()) * 6;
        if let Some(gap) = given.iter().find(|gap| !gap.is_positive() || **gap > most) {
            return refused(format!("{} is not positive, or is over six times their number", gap.brief()));
        }
        let mut all = BTreeSet::new();
        for gap in given.iter().filter_map(Int::to_usize) {
            budget.check()?;
            all.extend((1..=gap.isqrt()).filter(|d| gap % d == 0).flat_map(|d| [d, gap / d]));
        }
        let m = (1..).find(|n| !all.contains(n)).unwrap_or(1);
        let least = (0..m).map(|r| (r..).step_by(m).find(|n| !all.contains(n)).unwrap_or(0));
        let semigroup = Self::new(least.chain([m]))?.with_budget(budget.clone()).minimal()?;
        for gap in &all {
            if semigroup.contains(gap)? {
                return refused(format!("{gap} divides one of them, but is a sum of numbers that divide none"));
            }
        }
        match given.iter().filter_map(Int::to_usize).find(|gap| all.contains(&(2 * gap)) || all.contains(&(3 * gap))) {
            Some(gap) => refused(format!("twice or three times {gap} is a gap too")),
            None => Ok(semigroup),
        }
    }

    /// The x with ax mod b ≤ cx (Rosales and others), which are the integers in the multiples of [b/a, b/(a − c)].
    #[doc = example!(NumericalSemigroup::proportionally_modular(30, 142, 4, &Budget::new())?.generators() => [5, 16, 19, 27])]
    ///
    /// # Errors
    /// If one of the three is not positive.
    pub fn proportionally_modular(
        a: impl Into<Int>,
        b: impl Into<Int>,
        c: impl Into<Int>,
        budget: &Budget,
    ) -> Result<Self> {
        let [a, b, c]: [Int; 3] = [a.into(), b.into(), c.into()];
        if let Some(odd) = [&a, &b, &c].into_iter().find(|n| !n.is_positive()) {
            return Err(Error::input(format!("expected three positive numbers, got {}", odd.brief())));
        }
        match a % &b {
            a if a <= c => Self::of_minimal(vec![Int::ONE], budget),
            a => Self::of_interval([(b.clone(), a.clone()), (b, a - c)], true, budget),
        }
    }

    /// The integers in the multiples of an interval, whose ends are fractions. They are the first coordinates of the
    /// lattice points of a plane cone.
    pub(crate) fn of_interval(ends: [(Int, Int); 2], is_closed: bool, budget: &Budget) -> Result<Self> {
        let [(p, q), (r, s)] = &ends;
        if [p, q, r, s].iter().any(|n| !n.is_positive()) || p * s >= r * q {
            return Err(Error::input("expected an interval with two positive ends, the smaller first"));
        }
        let rays = [vec![p.clone(), q.clone()], vec![r.clone(), s.clone()]];
        let basis = LatticeCone::new(Spanned::new(&rays, None, budget)?, budget)?.hilbert_basis(budget)?;
        let closed = Self::new(basis.iter().map(|mut point| point.swap_remove(0)))?.with_budget(budget.clone());
        if is_closed {
            return closed.minimal();
        }
        let is_inside = |x: &Int| ((x * s).div_floor(r) + 1) * p < x * q;
        let sum = p / p.gcd(q) + r / r.gcd(s);
        let least = closed.generators().iter().filter(|x| is_inside(x)).fold(&sum, Ord::min);
        closed.with_table(&least_elements(least, is_inside, budget)?)
    }
}
