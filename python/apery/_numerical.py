"""Numerical semigroups."""

import heapq
from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex, cast

from . import _notation
from ._ideal import Ideal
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

    def intersection(self, *others: "NumericalSemigroup") -> "NumericalSemigroup":
        """The elements that are also in each of the `others`; also `S & T`.

        >>> NumericalSemigroup(2, 5) & NumericalSemigroup(3, 4)
        NumericalSemigroup(4, 6, 7, 9)
        """
        return self._built("intersection", self, *others)

    def __and__(self, other: "NumericalSemigroup") -> "NumericalSemigroup":
        return self.intersection(other) if isinstance(other, NumericalSemigroup) else NotImplemented

    def quotient(self, divisor: SupportsIndex) -> "NumericalSemigroup":
        """The x with `divisor` * x an element; also `S / divisor`.

        >>> NumericalSemigroup(3, 7) / 2
        NumericalSemigroup(3, 5, 7)
        """
        return self._built("quotient", self, divisor)

    __truediv__ = quotient

    def gluing(self, a: SupportsIndex, other: "NumericalSemigroup", b: SupportsIndex) -> "NumericalSemigroup":
        """`a` times this semigroup plus `b` times `other`, if that is a gluing.

        >>> NumericalSemigroup(2, 3).gluing(5, NumericalSemigroup(2, 3), 4)
        NumericalSemigroup(8, 10, 12, 15)
        """
        return self._built("gluing", a, self, b, other)

    def duplication(self, ideal: Ideal | Iterable[SupportsIndex], odd: SupportsIndex) -> "NumericalSemigroup":
        """The numerical duplication 2S ∪ (2E + `odd`), along an ideal E or its generators.

        >>> NumericalSemigroup(3, 5).duplication([3, 5], 3)
        NumericalSemigroup(6, 9, 10, 13)
        """
        return self._built("duplication", self, ideal.generators if isinstance(ideal, Ideal) else ideal, odd)

    def dilatation(self, shift: SupportsIndex) -> "NumericalSemigroup":
        """0, and the positive elements plus `shift`.

        >>> NumericalSemigroup(2, 3).dilatation(1)
        NumericalSemigroup(3, 4, 5)
        """
        return self._built("dilatation", self, shift)

    def remove(self, generator: SupportsIndex) -> "NumericalSemigroup":
        """The semigroup without one of its minimal generators.

        >>> NumericalSemigroup(2, 3).remove(3)
        NumericalSemigroup(2, 5)
        """
        return self._built("remove", self, generator)

    def arf_closure(self) -> "NumericalSemigroup":
        """The least Arf semigroup that holds this one.

        >>> NumericalSemigroup(4, 7).arf_closure()
        NumericalSemigroup(4, 7, 9, 10)
        """
        return self._built("arf_closure", self)

    def saturated_closure(self) -> "NumericalSemigroup":
        """The least saturated semigroup that holds this one.

        >>> NumericalSemigroup(4, 7).saturated_closure()
        NumericalSemigroup(4, 7, 9, 10)
        """
        return self._built("saturated_closure", self)

    def med_closure(self) -> "NumericalSemigroup":
        """The least semigroup of maximal embedding dimension that holds this one and has its multiplicity.

        >>> NumericalSemigroup(4, 7).med_closure()
        NumericalSemigroup(4, 7, 10, 13)
        """
        return self._built("med_closure", self)

    def blowup(self) -> "NumericalSemigroup":
        """The semigroup of the multiplicity m and the a - m for the other generators a.

        >>> NumericalSemigroup(4, 7).blowup()
        NumericalSemigroup(3, 4)
        """
        return self._built("blowup", self)

    @classmethod
    def from_apery(cls, elements: Iterable[SupportsIndex], **settings: Any) -> "NumericalSemigroup":
        """The semigroup with this Apéry set, listed by residue.

        >>> NumericalSemigroup.from_apery([0, 10, 5])
        NumericalSemigroup(3, 5)
        """
        return cls(_notation.call("from_apery", elements), **settings)

    @classmethod
    def from_kunz(cls, coordinates: Iterable[SupportsIndex], **settings: Any) -> "NumericalSemigroup":
        """The semigroup with these Kunz coordinates.

        >>> NumericalSemigroup.from_kunz([3, 1])
        NumericalSemigroup(3, 5)
        """
        return cls(_notation.call("from_kunz", coordinates), **settings)

    @classmethod
    def from_fundamental_gaps(cls, gaps: Iterable[SupportsIndex], **settings: Any) -> "NumericalSemigroup":
        """The semigroup with these fundamental gaps.

        >>> NumericalSemigroup.from_fundamental_gaps([4, 7])
        NumericalSemigroup(3, 5)
        """
        return cls(_notation.call("from_fundamental_gaps", gaps), **settings)

    @classmethod
    def proportionally_modular(cls, a: int, b: int, c: int, **settings: Any) -> "NumericalSemigroup":
        """The x with ax mod b <= cx.

        >>> NumericalSemigroup.proportionally_modular(30, 142, 4)
        NumericalSemigroup(5, 16, 19, 27)
        """
        return cls(_notation.call("proportionally_modular", a, b, c), **settings)

    def ideal(self, of: str | Iterable[SupportsIndex]) -> Ideal:
        """The relative ideal of some integers, or of an expression such as "K + (S - K)".

        >>> NumericalSemigroup(3, 7, 8).ideal("K + (S - K)").generators
        [6, 7, 8]
        """
        return Ideal(self, of)

    def maximal_ideal(self) -> Ideal:
        """The positive elements, M.

        >>> NumericalSemigroup(3, 5).maximal_ideal().generators
        [3, 5]
        """
        return self.ideal("M")

    def canonical_ideal(self) -> Ideal:
        """The x for which F - x is no element, K.

        >>> NumericalSemigroup(3, 7, 8).canonical_ideal().generators
        [0, 1]
        """
        return self.ideal("K")

    def gluings(self) -> list[list[list[int]]]:
        """Each splitting of the minimal generators that is a gluing.

        >>> NumericalSemigroup(4, 6, 9).gluings()
        [[[4], [6, 9]], [[4, 6], [9]]]
        """
        return cast(list[list[list[int]]], self._ask("decompose", into="gluings").data("gluings"))

    def irreducibles(self) -> list["NumericalSemigroup"]:
        """Irreducible semigroups whose intersection is this one, with none to spare.

        >>> NumericalSemigroup(5, 6, 7).irreducibles()
        [NumericalSemigroup(5, 6, 7, 9), NumericalSemigroup(5, 6, 7, 8)]
        """
        return list(map(self._constructor(), self._ask("decompose", into="irreducibles").data("irreducibles")))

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

    def hilbert_function(self) -> list[int]:
        """For n from 0 to the reduction number, the number of elements in nM but not in (n + 1)M.

        >>> apery.NumericalSemigroup(4, 5, 11).hilbert_function()
        [1, 3, 3, 4]
        """
        return cast(list[int], self._field("hilbert_function"))

    def multiplicity_sequence(self) -> list[int]:
        """The multiplicities of the semigroup and of its blow-ups, down to 1.

        >>> apery.NumericalSemigroup(9, 20).multiplicity_sequence()
        [9, 9, 2, 2, 2, 2, 1]
        """
        return cast(list[int], self._field("multiplicity_sequence"))

    def microinvariants(self) -> list[int]:
        """For each residue modulo m, the Apéry element less that of the blow-up, over m.

        >>> apery.NumericalSemigroup(4, 7).microinvariants()
        [0, 3, 2, 1]
        """
        return cast(list[int], self._field("microinvariants"))

    def apery_table(self) -> list[tuple[int, ...]]:
        """For n from 0 to the reduction number, the least element of nM in each residue class modulo m.

        >>> apery.NumericalSemigroup(2, 3).apery_table()
        [(0, 3), (2, 3)]
        """
        return cast(list[tuple[int, ...]], self._field("apery_table"))

    def generic(self) -> bool:
        """Whether each relation of a minimal presentation has every minimal generator.

        >>> apery.NumericalSemigroup(3, 4, 5).generic()
        True
        """
        return cast(bool, self._field("generic"))

    def acute(self) -> bool:
        """Whether the last run of consecutive gaps is no longer than the run before it.

        >>> apery.NumericalSemigroup(4, 5, 11).acute()
        True
        """
        return cast(bool, self._field("acute"))

    def homogeneous(self) -> bool:
        """Whether all factorizations of each Apéry element are equally long.

        >>> apery.NumericalSemigroup(5, 6, 7).homogeneous()
        True
        """
        return cast(bool, self._field("homogeneous"))

    def pure(self) -> bool:
        """Whether the maximal Apéry elements all have one order.

        >>> apery.NumericalSemigroup(5, 6, 7).pure()
        True
        """
        return cast(bool, self._field("pure"))

    def m_pure(self) -> bool:
        """Whether the Apéry elements that are maximal when orders must add up all have one order.

        >>> apery.NumericalSemigroup(4, 5, 11).m_pure()
        False
        """
        return cast(bool, self._field("m_pure"))

    def alpha_rectangular(self) -> bool:
        """Whether the Apéry set is the box of the multiples of the generators that it holds.

        >>> apery.NumericalSemigroup(12, 15, 16, 18).alpha_rectangular()
        True
        """
        return cast(bool, self._field("alpha_rectangular"))

    def beta_rectangular(self) -> bool:
        """Whether it is the box of the multiples ha of order h.

        >>> apery.NumericalSemigroup(8, 10, 15).beta_rectangular()
        True
        """
        return cast(bool, self._field("beta_rectangular"))

    def gamma_rectangular(self) -> bool:
        """Whether it is the box of the multiples ha with no other factorization of length h or more.

        >>> apery.NumericalSemigroup(8, 10, 11, 12).gamma_rectangular()
        True
        """
        return cast(bool, self._field("gamma_rectangular"))

    def tangent_cone_buchsbaum(self) -> bool:
        """Whether the associated graded ring of M is Buchsbaum.

        >>> apery.NumericalSemigroup(4, 5, 11).tangent_cone_buchsbaum()
        True
        """
        return cast(bool, self._field("tangent_cone_buchsbaum"))

    def tangent_cone_complete_intersection(self) -> bool:
        """Whether the associated graded ring of M is a complete intersection.

        >>> apery.NumericalSemigroup(8, 10, 11, 12).tangent_cone_complete_intersection()
        True
        """
        return cast(bool, self._field("tangent_cone_complete_intersection"))

    def cyclotomic(self) -> bool:
        """Whether all roots of (1 - t) times the Hilbert series are roots of unity.

        >>> apery.NumericalSemigroup(5, 6, 7, 8).cyclotomic()
        False
        """
        return cast(bool, self._field("cyclotomic"))

    def plane_curve(self) -> bool:
        """Whether it is the semigroup of a plane branch.

        >>> apery.NumericalSemigroup(4, 6, 13).plane_curve()
        True
        """
        return cast(bool, self._field("plane_curve"))

    def maximal_denumerant(self) -> int:
        """The most factorizations of greatest length that an element has.

        >>> apery.NumericalSemigroup(5, 6, 7, 8).maximal_denumerant()
        3
        """
        return cast(int, self._field("maximal_denumerant"))

    def homogeneous_catenary_degree(self) -> int:
        """The catenary degree of the affine semigroup of (1, 0) and the (1, a).

        >>> apery.NumericalSemigroup(3, 5).homogeneous_catenary_degree()
        5
        """
        return cast(int, self._field("homogeneous_catenary_degree"))

    def residue(self) -> int:
        """The number of elements outside the trace of the canonical ideal.

        >>> apery.NumericalSemigroup(3, 7, 8).residue()
        2
        """
        return cast(int, self._field("residue"))
