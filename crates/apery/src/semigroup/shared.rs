//! The questions that the ring or the cone answers, written once for all three types.

use std::fmt::Debug;

use super::{AffineSemigroup, Lattice, NumericalSemigroup, Semigroup};
use crate::{
    BettiNumbers, Binomial, Budget, Cone, DivisorComplex, Element, Elements, Explained, Factorizations, FreeResolution,
    HilbertSeries, Int, Integers, Presentation, Result, Vectors,
};

/// Each type shows the examples on ⟨3, 4, 5⟩.
macro_rules! ring_questions {
    ($type:ident, $kind:ident $example:tt) => {
        impl $type {
            /// A minimal presentation, which is part of the toric basis for the default order.
            #[doc = example!($kind $example, s.presentation()?.relations.len() => 3)]
            pub fn presentation(&self) -> Result<Presentation> {
                let (relations, betti_elements) = self.ring()?.presentation(self.budget())?;
                let bytes = crate::base::bytes::Bytes::of::<Int>() * 2 * relations.entries().len();
                let _memory = self.budget().reserve(bytes, "the presentation")?;
                Ok(Presentation {
                    relations: relations.iter().map(Binomial::of_vector).collect(),
                    betti_elements: betti_elements.clone(),
                })
            }

            /// The same presentation in less memory: each relation as its lead minus its trail, and the Betti elements.
            #[doc = example!($kind $example, s.markov_basis()?.0.get(0).unwrap() => [-1, 2, -1])]
            pub fn markov_basis(&self) -> Result<(Vectors, Elements)> {
                self.ring()?.own_presentation(self.budget())
            }

            /// The graded Betti numbers over Q (`characteristic` 0) or over a prime field.
            #[doc = example!($kind $example, s.betti_numbers(0)?.totals => [1, 3, 2])]
            ///
            /// # Errors
            /// If `characteristic` is neither 0 nor a prime, or there are too many generators.
            pub fn betti_numbers(&self, characteristic: u64) -> Result<BettiNumbers> {
                self.ring()?.betti_numbers(characteristic, self.budget())
            }

            /// A minimal graded free resolution with its maps, over Q (`characteristic` 0) or over a prime field.
            #[doc = example!($kind $example, s.resolution(0)?.maps[1].len() => 6)]
            ///
            /// # Errors
            /// If `characteristic` is neither 0 nor a prime. If the maps are past a limit, the error gives the Betti numbers.
            pub fn resolution(&self, characteristic: u64) -> Result<FreeResolution> {
                self.ring()?.resolution(characteristic, self.budget())
            }

            /// The primitive inner normal of each facet of the cone, as [`Cone::facets`] gives them.
            #[doc = example!($kind $example, s.facets()?.to_vec() => [[1]])]
            pub fn facets(&self) -> Result<Vectors> {
                Cone::from(Semigroup::from(self.clone())).facets()
            }

            /// The number of faces of the cone of each dimension from 0.
            #[doc = example!($kind $example, s.f_vector()? => [1, 1])]
            pub fn f_vector(&self) -> Result<Integers> {
                Cone::from(Semigroup::from(self.clone())).f_vector()
            }

            /// The Hilbert series.
            #[doc = example!($kind $example, s.hilbert_series()?.numerator.len() => 6)]
            pub fn hilbert_series(&self) -> Result<HilbertSeries> {
                self.ring()?.hilbert_series(self.budget())
            }

            /// The divisor complex of `element`.
            #[doc = example!($kind $example, s.divisor_complex(8)?.facets => [vec![1, 3], vec![2]])]
            ///
            /// # Errors
            /// If more than 63 generators are vertices.
            pub fn divisor_complex(&self, element: impl Into<Element>) -> Result<DivisorComplex> {
                self.ring()?.divisor_complex(&element.into(), self.budget())
            }

            /// The factorizations of `element` in lexicographic order: all, or the first `limit`.
            #[doc = example!($kind $example, s.factorizations(8, None)?.list.entries() => &[0, 2, 0, 1, 0, 1])]
            ///
            /// # Errors
            /// If there are too many to list.
            pub fn factorizations(&self, element: impl Into<Element>, limit: Option<usize>) -> Result<Factorizations> {
                self.ring()?.factorizations(&element.into(), limit, self.budget())
            }

            /// The number of factorizations of `element`, at a cost that follows its digits.
            #[doc = example!($kind $example, s.factorization_count(12)? => 3)]
            pub fn factorization_count(&self, element: impl Into<Element>) -> Result<Int> {
                self.ring()?.factorization_count(&element.into(), self.budget())
            }

            /// A factorization of `element` with the least total of these costs, one for each generator and of any sign.
            /// Of several, it is the last in lexicographic order. `None` if `element` is not in the semigroup.
            #[doc = example!($kind $example, s.minimize(12, [1, 1, 2])?.unwrap() => [0, 3, 0])]
            pub fn minimize(
                &self,
                element: impl Into<Element>,
                costs: impl IntoIterator<Item = impl Into<Int>>,
            ) -> Result<Option<Vec<Int>>> {
                self.ring()?.cheapest(
                    &element.into(),
                    &costs.into_iter().map(Into::into).collect::<Vec<_>>(),
                    self.budget(),
                )
            }

            /// The numerator over (1 − t)^dimension of the Hilbert series, with each minimal generator in degree 1.
            /// In dimension 1 it is that of the tangent cone.
            #[doc = example!($kind $example, s.h_vector()? => [1, 2])]
            ///
            /// # Errors
            /// If the dimension is higher and the minimal generators lie in no hyperplane.
            pub fn h_vector(&self) -> Result<Integers> {
                self.atomic()?.ring()?.h_vector(self.budget()).cloned()
            }

            /// The degree of the toric variety, which is the sum of the h-vector.
            #[doc = example!($kind $example, s.degree()? => 3)]
            ///
            /// # Errors
            /// If the dimension is above 1 and the minimal generators lie in no hyperplane.
            pub fn degree(&self) -> Result<Int> {
                self.atomic()?.ring()?.degree(self.budget())
            }

            /// The Castelnuovo–Mumford regularity of the ring over Q, in the grading of the [`h_vector`](Self::h_vector).
            #[doc = example!($kind $example, s.regularity()? => 1)]
            ///
            /// # Errors
            /// If the dimension is above 1 and the minimal generators lie in no hyperplane.
            pub fn regularity(&self) -> Result<Int> {
                self.atomic()?.ring()?.regularity(self.budget())
            }

            /// Whether the semigroup ring is Buchsbaum.
            #[doc = example!($kind $example, s.buchsbaum()?)]
            ///
            /// # Errors
            /// If the semigroup is not simplicial.
            pub fn buchsbaum(&self) -> Result<bool> {
                self.for_homology()?.ring()?.buchsbaum(self.budget())
            }

            /// Whether it holds each x of its group with 2x and 3x in it.
            #[doc = example!($kind $example, !s.seminormal()?)]
            pub fn seminormal(&self) -> Result<bool> {
                self.for_homology()?.ring()?.seminormal(self.budget())
            }

            /// The depth of the semigroup ring over Q.
            #[doc = example!($kind $example, s.depth()? => 1)]
            pub fn depth(&self) -> Result<usize> {
                self.for_homology()?.ring()?.depth(self.budget())
            }

            /// Whether the depth equals the dimension.
            #[doc = example!($kind $example, s.cohen_macaulay()?)]
            pub fn cohen_macaulay(&self) -> Result<bool> {
                self.for_homology()?.ring()?.cohen_macaulay(self.budget())
            }

            /// Whether the semigroup ring over Q is Gorenstein.
            #[doc = example!($kind $example, !s.gorenstein()?)]
            pub fn gorenstein(&self) -> Result<bool> {
                self.for_homology()?.ring()?.gorenstein(self.budget())
            }

            /// Whether there is only one minimal presentation.
            #[doc = example!($kind $example, s.uniquely_presented()?)]
            pub fn uniquely_presented(&self) -> Result<bool> {
                self.atomic()?.ring()?.uniquely_presented(self.budget())
            }

            /// Whether a minimal presentation has as many relations as the embedding dimension less the dimension.
            #[doc = example!($kind $example, !s.complete_intersection()?)]
            pub fn complete_intersection(&self) -> Result<bool> {
                self.atomic()?.ring()?.complete_intersection(self.budget())
            }

            /// The least N such that any two factorizations of an element are joined by steps of distance at most N.
            #[doc = example!($kind $example, s.catenary_degree()? => 3)]
            pub fn catenary_degree(&self) -> Result<Int> {
                self.atomic()?.ring()?.catenary_degree(self.budget())
            }

            /// The differences of consecutive factorization lengths of the elements, ascending.
            #[doc = example!($kind $example, s.delta_set()? => [1])]
            pub fn delta_set(&self) -> Result<Integers> {
                self.atomic()?.ring()?.delta_set(self.budget())
            }

            /// The least N such that a generator that divides a sum of generators divides a sum of N of them.
            #[doc = example!($kind $example, s.omega_primality()? => 3)]
            pub fn omega_primality(&self) -> Result<Int> {
                self.atomic()?.ring()?.omega_primality(self.budget())
            }

            /// The least N such that each factorization of an element of a + S is within distance N of one that uses a.
            #[doc = example!($kind $example, s.tame_degree()? => 3)]
            pub fn tame_degree(&self) -> Result<Int> {
                self.atomic()?.ring()?.tame_degree(self.budget())
            }

            /// Whether it holds every point of its group in its cone.
            #[doc = example!($kind $example, !s.normal()?)]
            pub fn normal(&self) -> Result<bool> {
                self.ring()?.normal(self.budget())
            }

            /// The relations among the generators that are no sums of two with the same signs, each with its first
            /// nonzero entry positive, sorted.
            #[doc = example!($kind $example, s.graver_basis()?.len() => 7)]
            pub fn graver_basis(&self) -> Result<Vectors> {
                Lattice::of_relations(self.ring()?.toric.generators(), self.budget())?.graver_basis()
            }

            /// Those of the Graver basis whose support is minimal.
            #[doc = example!($kind $example, s.circuits()?.len() => 3)]
            pub fn circuits(&self) -> Result<Vectors> {
                Lattice::of_relations(self.ring()?.toric.generators(), self.budget())?.circuits()
            }

            /// The answer of `question`, with the algorithms that gave it. It is computed afresh.
            #[doc = example!($kind $example, s.explain(|s| s.graver_basis())?.methods => [Method::Conformal])]
            ///
            /// # Errors
            /// If `question` fails, or the method is not `Table` or `Groebner` and has no part in the answer.
            pub fn explain<T>(&self, question: impl FnOnce(&Self) -> Result<T>) -> Result<Explained<T>> {
                self.budget().explain(|budget| question(&self.afresh(budget.clone())))
            }

            /// The same, checked by other algorithms as far as [`Explained::verify`] can.
            #[doc = example!($kind $example, s.verify(|s| s.circuits())?.verified_by => [Method::Conformal])]
            ///
            /// # Errors
            /// As [`explain`](Self::explain), and if two algorithms differ.
            pub fn verify<T: PartialEq + Debug>(&self, question: impl Fn(&Self) -> Result<T>) -> Result<Explained<T>> {
                let job = |budget: &Budget| question(&self.afresh(budget.clone()));
                let difference = |a: &T, b: &T| (a != b).then(|| [format!("{a:?}"), format!("{b:?}")]);
                self.budget().explain(job)?.verify(job, difference)
            }

            /// A numerical ring has depth 1, whatever its generators; otherwise fewer generators are quicker.
            fn for_homology(&self) -> Result<Self> {
                if self.ambient_dimension() == 1 { Ok(self.clone()) } else { self.atomic() }
            }
        }
    };
}
ring_questions!(NumericalSemigroup, numerical [3, 4, 5]);
ring_questions!(AffineSemigroup, affine [[3], [4], [5]]);
ring_questions!(Semigroup, either "3 4 5");

#[cfg(test)]
mod tests {
    use super::*;

    /// (a + 1) + (a + 3) is 3 taken (2a + 4)/3 times, and has no other factorization.
    #[test]
    fn one_small_generator_among_huge_ones() {
        let a = Int::from(10).pow(30);
        let s = NumericalSemigroup::new([3.into(), &a + 1, &a + 3]).unwrap();
        assert_eq!(s.catenary_degree().unwrap(), (&a * 2 + 4) / 3);
        assert_eq!(s.tame_degree().unwrap(), (&a * 2 + 4) / 3);
    }
}
