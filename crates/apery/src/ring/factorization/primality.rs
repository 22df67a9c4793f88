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

use super::closure::closure;
use super::lengths::shortest_length;
use crate::base::int::dot;
use crate::base::parallel;
use crate::engine::{Engine, Numerical};
use crate::ring::Ring;
use crate::{Binomial, Budget, Int, Result};

/// These are for the ring of the sorted minimal generators, which `engines` has too.
impl Ring {
    pub(crate) fn omega_primality(&self, engines: &Numerical, budget: &Budget) -> Result<Int> {
        let longest =
            self.for_each_atom(engines, budget, |_, minimal| Ok(minimal.iter().map(|z| z.iter().sum::<Int>()).max()))?;
        Ok(longest.unwrap_or(Int::ONE))
    }

    pub(crate) fn tame_degree(&self, engines: &Numerical, budget: &Budget) -> Result<Int> {
        let shortest = self.shortest_basis_if_quick(budget)?;
        // A minimal factorization shares no generator with one that uses a, so their distance is the greater length.
        let farthest = self.for_each_atom(engines, budget, |engine, minimal| {
            let mut farthest = minimal.iter().map(|z| z.iter().sum::<Int>()).max();
            for degree in minimal.iter().map(|z| dot(z, engine.generators())).collect::<BTreeSet<Int>>() {
                let rest = degree - engine.modulus();
                let length = match &shortest {
                    Some(basis) => {
                        let mut other = engine.relaxed_normal_form(&rest, budget)?;
                        basis.reduce(&mut other, budget).map(|()| other.iter().sum())?
                    }
                    None => shortest_length(engine.toric().generators(), &[rest], budget)?,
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
        engines: &Numerical,
        budget: &Budget,
        measure: impl Fn(&Engine, &[Vec<Int>]) -> Result<Option<Int>> + Sync,
    ) -> Result<Option<Int>> {
        let generators = engines.toric().degrees();
        let atoms: Vec<usize> = (0..generators.len()).collect();
        let is_small = generators.len() * generators[0].bits() < 48;
        let measures = parallel::map(&atoms, if is_small { atoms.len() } else { 1 }, |&atom| {
            let engine = Engine::ascending(generators.to_vec(), atom, engines.method());
            let binomials = engine.toric_basis(budget)?.iter().map(Binomial::of_vector);
            let (staying, leaving): (Vec<Binomial>, Vec<Binomial>) = binomials.partition(|b| b.trail[atom].is_zero());
            measure(&engine, &closure(leaving.into_iter().map(|b| b.lead).collect(), &staying, generators, budget)?)
        })?;
        Ok(measures.into_iter().max().flatten())
    }
}
