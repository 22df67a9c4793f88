"""Numerical semigroups."""

import heapq
from collections.abc import Iterator
from fractions import Fraction
from typing import SupportsIndex, cast

from ._semigroup import Semigroup
from ._settings import ElementLike, Settings


class NumericalSemigroup(Semigroup[int]):
    """The sums of some positive integers: give them one by one, or as a list, an array or a string.

    `method` is "auto", "table" or "groebner". `timeout` in seconds, `max_memory` in bytes and `threads` hold for
    each call.

    >>> NumericalSemigroup(6, 9, 20) == NumericalSemigroup([20, 9, 6, 15]) == NumericalSemigroup("<6, 9, 20>")
    True
    """

    def __init__(
        self,
        *generators: ElementLike,
        method: str = "auto",
        timeout: float | None = None,
        max_memory: int | None = None,
        threads: int | None = None,
    ) -> None:
        super().__init__(generators, Settings(method, timeout, max_memory, threads))
        if not self._native.is_numerical():
            raise ValueError("expected integers, got vectors; use AffineSemigroup")

    def __repr__(self) -> str:
        return f"NumericalSemigroup({str(self)[1:-1]})"

    def __iter__(self) -> Iterator[int]:
        """The elements in ascending order, without end.

        >>> from itertools import islice
        >>> list(islice(NumericalSemigroup(3, 5), 6))
        [0, 3, 5, 6, 8, 9]
        """
        generators, waiting, seen = self.generators, [0], {0}
        while True:
            yield (element := heapq.heappop(waiting))
            seen.remove(element)
            for larger in {element + a for a in generators} - seen:
                seen.add(larger)
                heapq.heappush(waiting, larger)

    def gaps(self) -> list[int]:
        """The positive integers that are no elements.

        >>> NumericalSemigroup(3, 5).gaps()
        [1, 2, 4, 7]
        """
        return cast(list[int], self._ask("gaps").data("gaps"))

    def type_set(self, wrt: SupportsIndex | None = None) -> list[int]:
        """The maximal elements of the Apéry set of a generator, by default of the largest.

        >>> NumericalSemigroup(3, 7, 11).type_set()
        [15, 19]
        """
        return cast(list[int], self._ask("type-set", wrt=wrt).data("type_set"))

    def multiplicity(self) -> int:
        """The smallest positive element, m.

        >>> NumericalSemigroup(3, 7, 11).multiplicity()
        3
        """
        return cast(int, self._field("multiplicity"))

    def frobenius_number(self) -> int:
        """The largest integer outside S, F; it is -1 for N.

        >>> NumericalSemigroup(3, 7, 11).frobenius_number()
        8
        """
        return cast(int, self._field("frobenius_number"))

    def conductor(self) -> int:
        """F + 1, written c.

        >>> NumericalSemigroup(3, 7, 11).conductor()
        9
        """
        return cast(int, self._field("conductor"))

    def genus(self) -> int:
        """The number of gaps, g.

        >>> NumericalSemigroup(3, 7, 11).genus()
        5
        """
        return cast(int, self._field("genus"))

    def pseudo_frobenius(self) -> list[int]:
        """The integers x outside S with x + s in S for every positive element s.

        >>> NumericalSemigroup(3, 7, 11).pseudo_frobenius()
        [4, 8]
        """
        return cast(list[int], self._field("pseudo_frobenius"))

    def type(self) -> int:
        """The number of pseudo-Frobenius numbers, t.

        >>> NumericalSemigroup(3, 7, 11).type()
        2
        """
        return cast(int, self._field("type"))

    def symmetric(self) -> bool:
        """Whether 2g = F + 1.

        >>> NumericalSemigroup(3, 7, 11).symmetric()
        False
        """
        return cast(bool, self._field("symmetric"))

    def pseudo_symmetric(self) -> bool:
        """Whether 2g = F + 2.

        >>> NumericalSemigroup(3, 7, 11).pseudo_symmetric()
        True
        """
        return cast(bool, self._field("pseudo_symmetric"))

    def almost_symmetric(self) -> bool:
        """Whether 2g = F + t.

        >>> NumericalSemigroup(3, 7, 11).almost_symmetric()
        True
        """
        return cast(bool, self._field("almost_symmetric"))

    def irreducible(self) -> bool:
        """Whether S is no intersection of two larger numerical semigroups.

        >>> NumericalSemigroup(3, 7, 11).irreducible()
        True
        """
        return cast(bool, self._field("irreducible"))

    def wilf_number(self) -> int:
        """e(c - g) - c, which Wilf conjectured is never negative.

        >>> NumericalSemigroup(3, 7, 11).wilf_number()
        3
        """
        return cast(int, self._field("wilf_number"))

    def eliahou_number(self) -> int:
        """Eliahou's lower bound for the Wilf number.

        >>> NumericalSemigroup(3, 7, 11).eliahou_number()
        2
        """
        return cast(int, self._field("eliahou_number"))

    def weight(self) -> int:
        """The sum of the gaps, less 1 + 2 + ... + g.

        >>> NumericalSemigroup(3, 7, 11).weight()
        5
        """
        return cast(int, self._field("weight"))

    def kunz_coordinates(self) -> list[int]:
        """For r = 1, ..., m - 1, the q with qm + r in the Apéry set of m.

        >>> NumericalSemigroup(3, 7, 11).kunz_coordinates()
        [2, 3]
        """
        return cast(list[int], self._field("kunz_coordinates"))

    def fundamental_gaps(self) -> list[int]:
        """The gaps x with 2x and 3x in S.

        >>> NumericalSemigroup(3, 7, 11).fundamental_gaps()
        [5, 8]
        """
        return cast(list[int], self._field("fundamental_gaps"))

    def special_gaps(self) -> list[int]:
        """The pseudo-Frobenius numbers x with 2x in S; [-1] for N.

        >>> NumericalSemigroup(3, 7, 11).special_gaps()
        [8]
        """
        return cast(list[int], self._field("special_gaps"))

    def small_elements(self) -> list[int]:
        """The elements up to the conductor.

        >>> NumericalSemigroup(3, 7, 11).small_elements()
        [0, 3, 6, 7, 9]
        """
        return cast(list[int], self._field("small_elements"))

    def arf(self) -> bool:
        """Whether x + y - z is in S for all elements x >= y >= z.

        >>> NumericalSemigroup(3, 7, 11).arf()
        False
        """
        return cast(bool, self._field("arf"))

    def saturated(self) -> bool:
        """Whether s + d is in S for each positive element s, d being the gcd of the elements up to s.

        >>> NumericalSemigroup(3, 7, 11).saturated()
        False
        """
        return cast(bool, self._field("saturated"))

    def maximal_embedding_dimension(self) -> bool:
        """Whether e = m.

        >>> NumericalSemigroup(3, 7, 11).maximal_embedding_dimension()
        True
        """
        return cast(bool, self._field("maximal_embedding_dimension"))

    def free(self) -> bool:
        """Whether S is built from N by gluing on one generator at a time.

        >>> NumericalSemigroup(3, 7, 11).free()
        False
        """
        return cast(bool, self._field("free"))

    def telescopic(self) -> bool:
        """Whether S is free with its generators glued on in ascending order.

        >>> NumericalSemigroup(3, 7, 11).telescopic()
        False
        """
        return cast(bool, self._field("telescopic"))

    def nearly_gorenstein(self) -> bool:
        """Whether the trace of the canonical ideal holds every positive element.

        >>> NumericalSemigroup(3, 7, 11).nearly_gorenstein()
        True
        """
        return cast(bool, self._field("nearly_gorenstein"))

    def elasticity(self) -> Fraction:
        """The greatest ratio of two factorization lengths of one element.

        >>> NumericalSemigroup(3, 7, 11).elasticity()
        Fraction(11, 3)
        """
        return cast(Fraction, self._field("elasticity"))

    def tame_degree(self) -> int:
        """The least n such that each factorization in a + S is within distance n of one that uses a.

        >>> NumericalSemigroup(3, 7, 11).tame_degree()
        6
        """
        return cast(int, self._field("tame_degree"))

    def omega_primality(self) -> int:
        """The least n such that a generator that divides a sum of generators divides a sum of n of them.

        >>> NumericalSemigroup(3, 7, 11).omega_primality()
        6
        """
        return cast(int, self._field("omega_primality"))

    def type_sequence(self) -> list[int]:
        """The sizes of the steps from S to N through the duals of the ideals of all elements from s on.

        >>> NumericalSemigroup(3, 7, 11).type_sequence()
        [2, 1, 1, 1]
        """
        return cast(list[int], self._field("type_sequence"))

    def reduction_number(self) -> int:
        """The least positive n with (n + 1)M = m + nM, where M holds the positive elements.

        >>> NumericalSemigroup(3, 7, 11).reduction_number()
        1
        """
        return cast(int, self._field("reduction_number"))

    def tangent_cone_cohen_macaulay(self) -> bool:
        """Whether the associated graded ring of M is Cohen-Macaulay.

        >>> NumericalSemigroup(3, 7, 11).tangent_cone_cohen_macaulay()
        True
        """
        return cast(bool, self._field("tangent_cone_cohen_macaulay"))

    def tangent_cone_gorenstein(self) -> bool:
        """Whether the associated graded ring of M is Gorenstein.

        >>> NumericalSemigroup(3, 7, 11).tangent_cone_gorenstein()
        False
        """
        return cast(bool, self._field("tangent_cone_gorenstein"))
