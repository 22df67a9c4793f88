"""Numerical semigroups."""

import heapq
from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex, cast

from . import _notation
from ._affine import AffineSemigroup
from ._fields import NumericalFields
from ._formula import Formula
from ._ideal import Ideal
from ._settings import ElementLike, Settings


class NumericalSemigroup(NumericalFields):
    """The sums of some positive integers: give them one by one, or as a list, an array or a string.

    `method` is "auto" or a name from `apery.methods()`. `timeout` in seconds, `max_memory` in bytes and `threads` hold for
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

    def p_frobenius_number(self, p: int) -> int:
        """The largest integer with at most `p` factorizations by the generators as given.

        >>> NumericalSemigroup(3, 5).p_frobenius_number(1)
        22
        """
        return cast(int, self._ask("frobenius", factorizations=p).data("frobenius_number"))

    def factorization_formula(self) -> Formula:
        """The number of factorizations of n, as a quasi-polynomial that is proved.

        >>> NumericalSemigroup(1, 2, 5).factorization_formula()(100)
        541
        """
        return Formula._of(self._ask("factorizations", formula=True))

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

    def projective_closure(self) -> AffineSemigroup:
        """The semigroup of (b, 0) and the (b - a, a), for the minimal generators a, of which b is the largest.

        >>> NumericalSemigroup(3, 5).projective_closure()
        AffineSemigroup([[5, 0], [2, 3], [0, 5]])
        """
        return AffineSemigroup(_notation.call("projective_closure", self), **vars(self._settings))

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
