//! ω-primality and the tame degree, from the minimal factorizations of the elements of a + S.
//!
//! By Blanco, García-Sánchez and Geroldinger (*Semigroup-theoretical characterizations of arithmetical invariants*),
//! ω(a) is the greatest length of such a minimal factorization, and the tame degree is attained at their elements.
//!
//! The way to find them is ours. Those that avoid a generate the ideal of the monomials whose degree is outside
//! Ap(S, a). In a Gröbner basis that prefers a, a binomial either has a in its trail, and so leads into a + S, or
//! stays within one element. A monomial is in the ideal exactly if its division by the basis meets one of the first
//! kind. So the ideal is that of the first kind's leads, closed under undoing the second kind.

use super::bullets::Bullets;
use super::closure::closure;
use super::lengths::shortest_length;
use crate::base::int::subtract_multiple;
use crate::base::parallel;
use crate::base::sorting;
use crate::engine::{Engine, Numerical};
use crate::planner::Plan;
use crate::planner::factorizations::Primality;
use crate::ring::{Kind, Ring};
use crate::{Binomial, Budget, Error, Int, Result, Vectors};

/// With fewer bits than this in all, the generators are done before a thread has started.
const THREADS_FROM_BITS: usize = 48;

/// These are for a ring of minimal generators, which ascend if they are numbers.
impl Ring {
    pub(crate) fn omega_primality(&self, budget: &Budget) -> Result<Int> {
        let longest =
            |_: usize, minimal: &[Vec<Int>], _: &Budget| Ok(minimal.iter().map(|z| z.iter().sum::<Int>()).max());
        self.primality_plan(false).run(budget, |algorithm, budget| match algorithm {
            Primality::Closure => Ok(self.for_each_atom(budget, longest)?.unwrap_or(Int::ONE)),
            Primality::Bullets => Bullets::new(self.coprime_numbers()?).omega_primality(budget),
        })
    }

    pub(crate) fn tame_degree(&self, budget: &Budget) -> Result<Int> {
        self.primality_plan(false).run(budget, |algorithm, budget| match algorithm {
            Primality::Closure => self.tame_degree_by_closure(budget),
            Primality::Bullets => Bullets::new(self.coprime_numbers()?).tame_degree(budget),
        })
    }

    pub(super) fn primality_plan(&self, is_for_an_element: bool) -> Plan<Primality> {
        Primality::choose(self.coprime_numbers().ok().map(Numerical::generators), is_for_an_element)
    }

    pub(super) fn coprime_numbers(&self) -> Result<&Numerical> {
        match &self.kind {
            Kind::Numerical(engines, _) if *engines.gcd() == 1 => Ok(engines),
            _ => Err(Error::refusal("it needs generators that are coprime numbers")),
        }
    }

    fn tame_degree_by_closure(&self, budget: &Budget) -> Result<Int> {
        let shortest = self.shortest_basis_if_quick(budget)?;
        // A minimal factorization shares no generator with one that uses a, so their distance is the greater length.
        let farthest = self.for_each_atom(budget, |atom, minimal, budget| {
            let mut farthest = minimal.iter().map(|z| z.iter().sum::<Int>()).max();
            for mut rest in sorting::distinct(minimal.iter().map(|z| self.toric.element(z))) {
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
        let is_small = atoms.len().saturating_mul(self.toric.degrees()[0].bits()) < THREADS_FROM_BITS;
        let measures = parallel::map(&atoms, if is_small { atoms.len() } else { 1 }, |&atom| {
            measure(atom, &self.bullets(atom, budget)?, budget)
        })?;
        Ok(measures.into_iter().max().flatten())
    }

    /// The minimal factorizations in `atom` + S that avoid it.
    pub(super) fn bullets(&self, atom: usize, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let sides = |basis: &Vectors| basis.iter().map(Binomial::of_vector).partition(|b| b.trail[atom].is_zero());
        let (staying, leaving): (Vec<Binomial>, Vec<Binomial>) = match &self.kind {
            Kind::Numerical(_, engine) => {
                sides(Engine::ascending(engine.generators().to_vec(), atom).toric_basis(budget)?)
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

    proptest! {
        #![proptest_config(crate::base::testing::seeded(60))]

        #[test]
        fn apery_sets_give_what_the_closure_does(generators in prop::collection::vec(5..70i64, 2..7)) {
            let (given, budget) = (Numerical::new(generators.into_iter().map(Int::from).collect()), &Budget::new());
            let minimal = given.minimal_generators(budget).unwrap().to_vec();
            prop_assume!(*given.gcd() == 1);
            let ring = Ring::numerical(Numerical::new(minimal).into()).unwrap();
            let [bullets, closure] = [Method::Bullets, Method::Closure].map(|method| Budget::new().with_method(method));
            prop_assert_eq!(ring.omega_primality(&bullets), ring.omega_primality(&closure));
            prop_assert_eq!(ring.tame_degree(&bullets), ring.tame_degree(&closure));
        }
    }
}
