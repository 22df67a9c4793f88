//! ω-primality and the tame degree, from the minimal factorizations of the elements of a + S.
//!
//! By Blanco, García-Sánchez and Geroldinger (*Semigroup-theoretical characterizations of arithmetical invariants*),
//! ω(a) is the greatest length of such a minimal factorization, and the tame degree is attained at their elements.
//!
//! The way to find them is ours. Those that avoid a generate the ideal of the monomials whose degree is outside
//! Ap(S, a). In a Gröbner basis that prefers a, a binomial either has a in its trail, and so leads into a + S, or
//! stays within one element. A monomial is in the ideal exactly if its division by the basis meets one of the first
//! kind. So the ideal is that of the first kind's leads, closed under undoing the second kind.

use std::collections::BTreeSet;

use super::bullets::Bullets;
use super::closure::closure;
use super::lengths::shortest_length;
use crate::base::int::subtract_multiple;
use crate::base::parallel;
use crate::engine::Engine;
use crate::ring::{Kind, Ring};
use crate::{Binomial, Budget, Int, Result, Vectors};

/// These are for a ring of minimal generators, which ascend if they are numbers.
impl Ring {
    pub(crate) fn omega_primality(&self, budget: &Budget) -> Result<Int> {
        let longest =
            |_: usize, minimal: &[Vec<Int>], _: &Budget| Ok(minimal.iter().map(|z| z.iter().sum::<Int>()).max());
        let by_closure = |budget: &Budget| Ok(self.for_each_atom(budget, longest)?.unwrap_or(Int::ONE));
        self.by_bullets_or(|bullets| bullets.omega_primality(), by_closure, budget)
    }

    pub(crate) fn tame_degree(&self, budget: &Budget) -> Result<Int> {
        self.by_bullets_or(|bullets| bullets.tame_degree(), |budget| self.tame_degree_by_closure(budget), budget)
    }

    /// The closure follows the number of bullets, and [`Bullets`] the size of the generators.
    fn by_bullets_or(
        &self,
        by_bullets: fn(&mut Bullets) -> Result<Int>,
        by_closure: impl Fn(&Budget) -> Result<Int>,
        budget: &Budget,
    ) -> Result<Int> {
        match &self.kind {
            Kind::Numerical(engines, engine)
                if *engines.gcd() == 1 && self.variables() >= 7 && engine.modulus().bits() <= 24 =>
            {
                let by_bullets = |budget: &Budget| by_bullets(&mut Bullets::new(engines, budget)).map(Some);
                budget.take_turns(&[(1, &|budget| by_closure(budget).map(Some)), (5, &by_bullets)])
            }
            _ => by_closure(budget),
        }
    }

    fn tame_degree_by_closure(&self, budget: &Budget) -> Result<Int> {
        let shortest = self.shortest_basis_if_quick(budget)?;
        // A minimal factorization shares no generator with one that uses a, so their distance is the greater length.
        let farthest = self.for_each_atom(budget, |atom, minimal, budget| {
            let mut farthest = minimal.iter().map(|z| z.iter().sum::<Int>()).max();
            for mut rest in minimal.iter().map(|z| self.toric.element(z)).collect::<BTreeSet<_>>() {
                subtract_multiple(&mut rest, &Int::ONE, &self.toric.generators()[atom]);
                let length = match &shortest {
                    Some(basis) => {
                        let mut other = self.factorization(&self.element(rest), budget)?.expect("the atom divides it");
                        basis.reduce(&mut other, budget).map(|()| other.iter().sum())?
                    }
                    None => shortest_length(self.toric.generators(), &rest, budget)?,
                };
                farthest = farthest.max(Some(length + 1));
            }
            Ok(farthest)
        })?;
        Ok(farthest.unwrap_or_default())
    }

    /// The maximum of `measure` over the minimal generators a, given the minimal factorizations in a + S without a.
    fn for_each_atom(
        &self,
        budget: &Budget,
        measure: impl Fn(usize, &[Vec<Int>], &Budget) -> Result<Option<Int>> + Sync,
    ) -> Result<Option<Int>> {
        let atoms: Vec<usize> = (0..self.variables()).collect();
        let is_small = atoms.len() * self.toric.degrees()[0].bits() < 48;
        let measures = parallel::map(&atoms, if is_small { atoms.len() } else { 1 }, |&atom| {
            measure(atom, &self.bullets(atom, budget)?, budget)
        })?;
        Ok(measures.into_iter().max().flatten())
    }

    /// The minimal factorizations in `atom` + S that avoid it.
    pub(super) fn bullets(&self, atom: usize, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let sides = |basis: &Vectors| basis.iter().map(Binomial::of_vector).partition(|b| b.trail[atom].is_zero());
        let (staying, leaving): (Vec<Binomial>, Vec<Binomial>) = match &self.kind {
            Kind::Numerical(engines, engine) => {
                sides(Engine::ascending(engine.generators().to_vec(), atom, engines.method()).toric_basis(budget)?)
            }
            Kind::Affine(_) => sides(self.toric.basis(&self.toric.preferring(atom), budget)?.vectors()),
        };
        closure(leaving.into_iter().map(|b| b.lead).collect(), &staying, self.toric.degrees(), budget)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Method;
    use crate::engine::Numerical;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(60))]

        #[test]
        fn apery_sets_give_what_the_closure_does(generators in prop::collection::vec(5..70i64, 2..7)) {
            let (given, budget) = (Numerical::new(generators.into_iter().map(Int::from).collect(), Method::Auto), &Budget::new());
            let minimal = given.minimal_generators(budget).unwrap().to_vec();
            prop_assume!(*given.gcd() == 1);
            let engines = std::sync::Arc::new(Numerical::new(minimal, Method::Auto));
            let (ring, mut bullets) = (Ring::numerical(engines.clone()).unwrap(), Bullets::new(&engines, budget));
            prop_assert_eq!(bullets.omega_primality(), ring.omega_primality(budget));
            prop_assert_eq!(bullets.tame_degree(), ring.tame_degree(budget));
        }
    }
}
