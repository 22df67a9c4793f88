//! ω-primality and the tame degree, from the minimal factorizations of the elements of a_i + S.
//!
//! Those that avoid a_i are the monomials outside the Apéry set of a_i. Its Gröbner basis has two kinds of binomial:
//! one leads into a_i + S, and the other stays within an Apéry element. So the ideal of these monomials is that of
//! the first kind's leads, closed under undoing the second kind.

use std::collections::BTreeSet;

use super::lengths::shortest_length;
use crate::homology::Ring;
use crate::int::dot;
use crate::monomial::{Index, Lane, Rows, coprime, zip_into};
use crate::numerical::Engine;
use crate::simd::vectorized_for;
use crate::{Binomial, Budget, Int, NumericalSemigroup, Result, parallel};

impl NumericalSemigroup {
    /// The least N such that a generator that divides a sum of generators divides a sum of N of them.
    pub fn omega_primality(&self) -> Result<Int> {
        let longest = self.for_each_atom(|_, minimal| Ok(minimal.iter().map(|z| z.iter().sum::<Int>()).max()))?;
        Ok(longest.unwrap_or(Int::ONE))
    }

    /// The least N such that each factorization of an element of a + S is within distance N of one that uses a.
    pub fn tame_degree(&self) -> Result<Int> {
        let shortest = Ring::of(&self.minimal()?.into())?.shortest_basis_if_quick()?;
        // A minimal factorization shares no generator with one that uses a, so their distance is the greater length.
        let farthest = self.for_each_atom(|engine, minimal| {
            let mut farthest = minimal.iter().map(|z| z.iter().sum::<Int>()).max();
            for degree in minimal.iter().map(|z| dot(z, engine.generators())).collect::<BTreeSet<Int>>() {
                let rest = degree - engine.modulus();
                let length = match &shortest {
                    Some(basis) => {
                        let mut other = engine.relaxed_normal_form(&rest, self.budget())?;
                        basis.reduce(&mut other, self.budget()).map(|()| other.iter().sum())?
                    }
                    None => shortest_length(engine.toric().generators(), &[rest], self.budget())?,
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
        measure: impl Fn(&Engine, &[Vec<Int>]) -> Result<Option<Int>> + Sync,
    ) -> Result<Option<Int>> {
        let generators: Vec<Int> = self.minimal_generators()?.iter().map(|a| a / self.gcd()).collect();
        let atoms: Vec<usize> = (0..generators.len()).collect();
        let is_small = generators.len() * generators[0].bits() < 48;
        let measures = parallel::map(&atoms, if is_small { atoms.len() } else { 1 }, |&atom| {
            let engine = Engine::ascending(generators.clone(), atom, self.method());
            let binomials = engine.toric_basis(self.budget())?.iter().map(Binomial::of_vector);
            let (staying, leaving): (Vec<Binomial>, Vec<Binomial>) = binomials.partition(|b| b.trail[atom].is_zero());
            measure(
                &engine,
                &closure(leaving.into_iter().map(|b| b.lead).collect(), &staying, &generators, self.budget())?,
            )
        })?;
        Ok(measures.into_iter().max().flatten())
    }
}

/// The minimal generators of the least ideal that holds `seeds` and, with a multiple of a trail, that of its lead.
pub(super) fn closure(
    seeds: Vec<Vec<Int>>,
    moves: &[Binomial],
    degrees: &[Int],
    budget: &Budget,
) -> Result<Vec<Vec<Int>>> {
    if let Some(minimal) = closure_in::<i32>(&seeds, moves, degrees, budget)? {
        return Ok(minimal);
    }
    Ok(closure_in::<Int>(&seeds, moves, degrees, budget)?.expect("big integers do not overflow"))
}

fn closure_in<T: Lane>(
    seeds: &[Vec<Int>],
    moves: &[Binomial],
    degrees: &[Int],
    budget: &Budget,
) -> Result<Option<Vec<Vec<Int>>>> {
    let rows = Rows::<T>::new(degrees.len());
    let Some(moves) =
        moves.iter().map(|b| Some((rows.row_of(&b.lead)?, rows.row_of(&b.trail)?))).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let mut ideal = Index::new(rows.like());
    let (mut scratch, mut moved) = (ideal.scratch(), rows.zero_row());
    let each = 4 * rows.row_bytes() + 2 * degrees.iter().map(Int::bytes).sum::<usize>();
    let (mut minimal, mut memory) = (Vec::new(), budget.reserve(0, "the minimal factorizations")?);
    // In ascending degree, a monomial that nothing kept divides is minimal for good.
    let mut pending: BTreeSet<(Int, Vec<Int>)> = seeds.iter().map(|z| (dot(z, degrees), z.clone())).collect();
    while let Some((_, monomial)) = pending.pop_first() {
        let Some(row) = rows.row_of(&monomial) else { return Ok(None) };
        if ideal.divisor(&row, 0, &mut scratch).is_some() {
            continue;
        }
        budget.report("minimal factorizations", minimal.len(), None)?;
        memory.resize((minimal.len() + pending.len()) * each)?;
        ideal.insert(&row);
        minimal.push(monomial);
        vectorized_for::<T, _>(
            #[inline(always)]
            || {
                for (lead, trail) in moves.iter().filter(|(_, trail)| !coprime(trail, &row)) {
                    zip_into(&mut moved, &row, trail, |z, t| z.minus(t).larger(&T::ZERO));
                    let entries = moved.as_flattened_mut().iter_mut().zip(lead.as_flattened());
                    entries.for_each(|(z, l)| *z = z.minus(&l.negated()));
                    if ideal.divisor(&moved, 0, &mut scratch).is_none() {
                        let monomial: Vec<Int> = moved.as_flattened()[..degrees.len()].iter().map(T::to_int).collect();
                        pending.insert((dot(&monomial, degrees), monomial));
                    }
                }
            },
        );
    }
    Ok(Some(minimal))
}
