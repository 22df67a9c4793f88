"""The fields that both kinds of semigroup have, each as a method."""

from fractions import Fraction
from typing import Any, Generic, TypeVar, cast

from . import _native
from ._settings import FieldNames, Vector

#: The type of the elements: `int`, or a tuple of them.
E = TypeVar("E")


class SharedFields(Generic[E]):
    def _ask(self, command: str, **options: Any) -> _native.Answer:
        raise NotImplementedError

    def _field(self, name: str) -> Any:
        return self._ask("info", fields=[name]).data(name)

    def cone(self, fields: FieldNames = None) -> dict[str, Any]:
        """The `dimension`, `extreme_rays` and `facets`, or those of them and `f_vector` that are given. The facets come
        with the `equations`. None of these needs the generators of a semigroup that is given by a cone or a system.

        >>> apery.AffineSemigroup.equations([[1, 1, -1]]).cone("facets")
        {'facets': [(0, -1, 1), (0, 1, 0)], 'equations': [(1, 1, -1)]}
        """
        return cast(dict[str, Any], self._ask("cone", fields=fields).data())

    def minimal_generators(self) -> list[E]:
        """The nonzero elements that are not sums of two others.

        >>> apery.NumericalSemigroup(3, 7, 11).minimal_generators()
        [3, 7, 11]
        """
        return cast(list[E], self._field("minimal_generators"))

    def embedding_dimension(self) -> int:
        """The number of minimal generators, e.

        >>> apery.NumericalSemigroup(3, 7, 11).embedding_dimension()
        3
        """
        return cast(int, self._field("embedding_dimension"))

    def extreme_rays(self) -> list[Vector]:
        """The primitive integer vector on each extreme ray of the cone.

        >>> apery.NumericalSemigroup(3, 7, 11).extreme_rays()
        [(1,)]
        """
        return cast(list[Vector], self.cone("extreme_rays")["extreme_rays"])

    def facets(self) -> list[Vector]:
        """The primitive inner normal of each facet of the cone, modulo its equations.

        >>> apery.AffineSemigroup.kunz_cone(3).facets()
        [(-1, 2), (2, -1)]
        """
        return cast(list[Vector], self.cone("facets")["facets"])

    def f_vector(self) -> list[int]:
        """The number of faces of the cone of each dimension from 0.

        >>> apery.AffineSemigroup.kunz_cone(5).f_vector()
        [1, 8, 14, 8, 1]
        """
        return cast(list[int], self.cone("f_vector")["f_vector"])

    def dimension(self) -> int:
        """The dimension of the cone, and of the semigroup ring.

        >>> apery.NumericalSemigroup(3, 7, 11).dimension()
        1
        """
        return cast(int, self.cone("dimension")["dimension"])

    def simplicial(self) -> bool:
        """Whether the extreme rays are linearly independent.

        >>> apery.NumericalSemigroup(3, 7, 11).simplicial()
        True
        """
        return cast(bool, self._field("simplicial"))

    def depth(self) -> int:
        """The depth of the semigroup ring over Q.

        >>> apery.NumericalSemigroup(3, 7, 11).depth()
        1
        """
        return cast(int, self._field("depth"))

    def cohen_macaulay(self) -> bool:
        """Whether the depth equals the dimension.

        >>> apery.NumericalSemigroup(3, 7, 11).cohen_macaulay()
        True
        """
        return cast(bool, self._field("cohen_macaulay"))

    def gorenstein(self) -> bool:
        """Whether the semigroup ring over Q is Gorenstein.

        >>> apery.NumericalSemigroup(3, 7, 11).gorenstein()
        False
        """
        return cast(bool, self._field("gorenstein"))

    def normal(self) -> bool:
        """Whether it holds every point of its group that lies in its cone.

        >>> apery.AffineSemigroup([[4, 0], [3, 1], [1, 3], [0, 4]]).normal()
        False
        """
        return cast(bool, self._field("normal"))

    def h_vector(self) -> list[int]:
        """The numerator over (1 - t)^dimension of the Hilbert series, with each minimal generator in degree 1.

        >>> apery.AffineSemigroup([[1, 0], [1, 1], [1, 3], [1, 4]]).h_vector()
        [1, 2, 2, -1]
        """
        return cast(list[int], self._field("h_vector"))

    def degree(self) -> int:
        """The sum of the h-vector: the degree of the toric variety.

        >>> apery.AffineSemigroup([[1, 0], [1, 1], [1, 3], [1, 4]]).degree()
        4
        """
        return cast(int, self._field("degree"))

    def complete_intersection(self) -> bool:
        """Whether a minimal presentation has e - dimension relations.

        >>> apery.NumericalSemigroup(3, 7, 11).complete_intersection()
        False
        """
        return cast(bool, self._field("complete_intersection"))

    def betti_elements(self) -> list[E]:
        """The degrees of a minimal presentation.

        >>> apery.NumericalSemigroup(3, 7, 11).betti_elements()
        [14, 18, 22]
        """
        return cast(list[E], self._field("betti_elements"))

    def uniquely_presented(self) -> bool:
        """Whether there is only one minimal presentation.

        >>> apery.NumericalSemigroup(3, 7, 11).uniquely_presented()
        True
        """
        return cast(bool, self._field("uniquely_presented"))

    def delta_set(self) -> list[int]:
        """The differences of consecutive factorization lengths of the elements.

        >>> apery.NumericalSemigroup(3, 7, 11).delta_set()
        [4]
        """
        return cast(list[int], self._field("delta_set"))

    def catenary_degree(self) -> int:
        """The least n such that steps of distance at most n join all factorizations of each element.

        >>> apery.NumericalSemigroup(3, 7, 11).catenary_degree()
        6
        """
        return cast(int, self._field("catenary_degree"))

    def gaps(self) -> list[E]:
        """The integer points of the cone that are no elements.

        >>> apery.NumericalSemigroup(3, 5).gaps()
        [1, 2, 4, 7]
        """
        return cast(list[E], self._ask("gaps").data("gaps"))

    def genus(self) -> int:
        """The number of gaps, g.

        >>> apery.NumericalSemigroup(3, 7, 11).genus()
        5
        """
        return cast(int, self._field("genus"))

    def pseudo_frobenius(self) -> list[E]:
        """The integers x outside S with x + s in S for every positive element s.

        >>> apery.NumericalSemigroup(3, 7, 11).pseudo_frobenius()
        [4, 8]
        """
        return cast(list[E], self._field("pseudo_frobenius"))

    def elasticity(self) -> Fraction:
        """The greatest ratio of two factorization lengths of one element.

        >>> apery.NumericalSemigroup(3, 7, 11).elasticity()
        Fraction(11, 3)
        """
        return cast(Fraction, self._field("elasticity"))

    def tame_degree(self) -> int:
        """The least n such that each factorization in a + S is within distance n of one that uses a.

        >>> apery.NumericalSemigroup(3, 7, 11).tame_degree()
        6
        """
        return cast(int, self._field("tame_degree"))

    def omega_primality(self) -> int:
        """The least n such that a generator that divides a sum of generators divides a sum of n of them.

        >>> apery.NumericalSemigroup(3, 7, 11).omega_primality()
        6
        """
        return cast(int, self._field("omega_primality"))

    def regularity(self) -> int:
        """The Castelnuovo-Mumford regularity of the ring over Q, in the grading of the h-vector.

        >>> apery.AffineSemigroup([[4, 0], [3, 1], [1, 3], [0, 4]]).regularity()
        2
        """
        return cast(int, self._field("regularity"))

    def seminormal(self) -> bool:
        """Whether it holds each x of its group with 2x and 3x in it.

        >>> apery.AffineSemigroup([[4, 0], [3, 1], [1, 3], [0, 4]]).seminormal()
        False
        """
        return cast(bool, self._field("seminormal"))

    def buchsbaum(self) -> bool:
        """Whether the semigroup ring is Buchsbaum; for simplicial semigroups.

        >>> apery.AffineSemigroup([[4, 0], [3, 1], [1, 3], [0, 4]]).buchsbaum()
        True
        """
        return cast(bool, self._field("buchsbaum"))
