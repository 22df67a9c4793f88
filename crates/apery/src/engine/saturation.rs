//! How an affine semigroup lies in its cone: its holes in its own group, and its gaps among all integer vectors.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::Affine;
use crate::base::bytes::Bytes;
use crate::base::int::brief;
use crate::cone::{LatticeCone, Shape, Spanned};
use crate::planner::affine::{Normality, places_only_rays};
use crate::staircase::Corners;
use crate::{Budget, Error, Int, Result, Vectors};

impl Affine {
    /// Generators of its cone, the lowest first.
    pub(crate) fn spanning(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let all =
            if places_only_rays(self.generators().len()) { self.extreme_rays(budget)? } else { self.generators() };
        Ok(self.ascending(all))
    }

    pub(crate) fn shape(&self, budget: &Budget) -> Result<&Shape> {
        self.shape_of(&self.spanning(budget)?, budget)
    }

    /// Its cone, in its own group or in all integer vectors.
    pub(crate) fn cone(&self, in_group: bool, budget: &Budget) -> Result<LatticeCone> {
        LatticeCone::new(Spanned::new(&self.spanning(budget)?, in_group.then(|| self.generators()), budget)?, budget)
    }

    /// A point of the cone and the group that is no element, if there is one.
    pub(crate) fn hole(&self, budget: &Budget) -> Result<Option<&Vec<Int>>> {
        let hole = self.hole.get_or_compute(|| {
            Normality::choose(self.toric().rank(budget)?).run(budget, |algorithm, budget| match algorithm {
                Normality::Triangulation => self.cone(true, budget)?.hole(self.generators(), budget),
                Normality::Leads if self.has_squarefree_leads(budget)? => Ok(None),
                Normality::Leads => Err(Error::refusal("the leads of the Gröbner basis are not squarefree")),
            })
        })?;
        Ok(hole.as_ref())
    }

    /// Squarefree leads give a unimodular triangulation, so the semigroup is normal (Sturmfels).
    pub(crate) fn has_squarefree_leads(&self, budget: &Budget) -> Result<bool> {
        Ok(self.default_staircase(budget)?.basis.vectors().entries().iter().all(|e| e <= 1))
    }

    /// The integer points of the cone that are no elements, sorted.
    ///
    /// They are finitely many exactly if each element of the Hilbert basis enters S along each extreme ray. Then each
    /// is a point with no generator of Λ below it, or a gap plus one of Λ.
    pub(crate) fn gaps(&self, budget: &Budget) -> Result<Vectors> {
        let (cone, lambda) = (self.cone(false, budget)?, self.default_lambda(budget)?);
        let basis = cone.hilbert_basis(budget)?.to_vec();
        for point in basis.iter().filter(|point| !self.generators().contains(point)) {
            for (place, ray) in self.generators().iter().enumerate().filter(|(_, a)| lambda.contains(a)) {
                if self.toric().relaxed_normal_form(point, &self.toric().preferring(place), budget)?.is_none() {
                    let (point, ray) = (brief(point), brief(ray));
                    return Err(Error::input(format!(
                        "there are infinitely many gaps: all of the ray {point} + k·{ray}, for k ≥ 0"
                    )));
                }
            }
        }
        let [basis, lambda, generators] =
            [&basis, &lambda, self.generators()].map(|vectors| cone.heights(vectors, budget));
        let (basis, lambda, generators) = (basis?, lambda?, generators?);
        let is_below = |a: &[Int], x: &[Int]| a.iter().zip(x).all(|(a, x)| a <= x);
        let is_low = |x: &[Int]| !lambda.iter().any(|a| is_below(a, x));
        let (mut gaps, mut memory) = (FxHashSet::<Vec<Int>>::default(), budget.reserve(0, "the list of gaps")?);
        let mut pending = BTreeSet::from([(Int::ZERO, vec![Int::ZERO; basis[0].len()])]);
        while let Some((degree, x)) = pending.pop_first() {
            budget.report("gaps", gaps.len(), None)?;
            let each = Bytes(128) + x.iter().map(Int::bytes).sum::<Bytes>() * 3;
            memory.resize(each * (gaps.len() + pending.len()))?;
            let moved = |a: &Vec<Int>, sign: i64| x.iter().zip(a).map(|(x, a)| x + a * sign).collect::<Vec<Int>>();
            let is_gap =
                degree.is_positive() && generators.iter().all(|a| !is_below(a, &x) || gaps.contains(&moved(a, -1)));
            let low = basis
                .iter()
                .take(if is_low(&x) { usize::MAX } else { 0 })
                .map(|h| moved(h, 1))
                .filter(|sum| is_low(sum));
            pending.extend(
                low.chain(lambda.iter().filter(|_| is_gap).map(|a| moved(a, 1))).map(|sum| (sum.iter().sum(), sum)),
            );
            gaps.extend(is_gap.then_some(x));
        }
        cone.points(gaps.iter().map(|x| &x[..]), budget)?.sorted(budget)
    }

    /// The points x of the group outside S with x + a in S for each generator a, sorted. For a generator λ they are the
    /// w − λ with w maximal in Ap(S, λ), whose standard monomial is maximal too.
    pub(crate) fn pseudo_frobenius(&self, budget: &Budget) -> Result<Vectors> {
        let (stairs, least) =
            (self.default_staircase(budget)?, self.default_order(budget)?.lambda.last().copied().unwrap_or(0));
        let others: Vec<usize> = (0..self.generators().len()).filter(|&v| v != least).collect();
        let mut found = Vectors::empty(self.ambient_dimension());
        'monomials: for mut monomial in Corners::of_basis(stairs.basis.vectors(), &others).socle(budget)? {
            monomial.insert(least, Int::ZERO);
            for &variable in &others {
                let mut next = monomial.clone();
                next[variable] += 1;
                if stairs.basis.reduce(&mut next, budget).map(|()| next[least].is_zero())? {
                    continue 'monomials;
                }
            }
            monomial[least] -= 1;
            found.push(self.toric().element(&monomial));
        }
        found.sorted(budget)
    }
}
