"""Affine semigroups."""

import operator
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias

from . import _notation
from ._semigroup import Semigroup
from ._settings import Settings, Vector

Rows: TypeAlias = Iterable[Iterable[SupportsIndex]]


class AffineSemigroup(Semigroup[Vector]):
    """The sums of some integer vectors whose cone holds no line: give them as rows, or as a string.

    A matrix of SymPy or Sage has them in its columns; `transpose` exchanges rows and columns.

    `timeout` in seconds, `max_memory` in bytes and `threads` hold for each call.

    >>> AffineSemigroup([[4, 0], [3, 1], [1, 3], [0, 4]]).apery_set()
    [(0, 0), (1, 3), (2, 6), (3, 1), (6, 2)]
    """

    def __init__(
        self,
        *generators: Iterable[Iterable[SupportsIndex]] | Iterable[SupportsIndex] | str,
        transpose: bool = False,
        method: str = "auto",
        timeout: float | None = None,
        max_memory: int | None = None,
        threads: int | None = None,
    ) -> None:
        super().__init__(generators, Settings(method, timeout, max_memory, threads), transpose)
        if self._native.is_numerical():
            raise ValueError("expected a list of vectors, got integers; use NumericalSemigroup")

    @classmethod
    def equations(cls, rows: Rows, moduli: Iterable[SupportsIndex] = (), **settings: Any) -> "AffineSemigroup":
        """The x in N^d with Ax = 0, for A by `rows`; the first rows need only hold modulo `moduli`.

        >>> AffineSemigroup.equations([[2, -3]])
        AffineSemigroup([[3, 2]])
        """
        return cls(_notation.call("equations", _notation.by_rows(rows), moduli), **settings)

    @classmethod
    def polytope(cls, vertices: Iterable[Iterable[SupportsIndex | Fraction]], **settings: Any) -> "AffineSemigroup":
        """The integer points of the cone over the `vertices` at height 1. That last coordinate is its grading.

        >>> from fractions import Fraction
        >>> AffineSemigroup.polytope([[0], [Fraction(1, 2)]])
        AffineSemigroup([[0, 1], [1, 2]])
        """
        return cls(_notation.call("polytope", _notation.by_rows(vertices)), **settings)

    @classmethod
    def kunz_cone(cls, m: SupportsIndex, **settings: Any) -> "AffineSemigroup":
        """The x in Z^(m - 1) with x_i + x_j >= x_(i + j), the indices modulo m.

        >>> AffineSemigroup.kunz_cone(3)
        AffineSemigroup([[1, 1], [1, 2], [2, 1]])
        """
        return cls(_notation.call("kunz_cone", m), **settings)

    @classmethod
    def inequalities(cls, rows: Rows, **settings: Any) -> "AffineSemigroup":
        """The x in N^d with Ax >= 0, for A by `rows`.

        >>> AffineSemigroup.inequalities([[1, -1]])
        AffineSemigroup([[1, 0], [1, 1]])
        """
        return cls(_notation.call("inequalities", _notation.by_rows(rows)), **settings)

    @classmethod
    def from_gaps(cls, gaps: Rows, **settings: Any) -> "AffineSemigroup":
        """N^d without these vectors.

        >>> AffineSemigroup.from_gaps([[1, 0]])
        AffineSemigroup([[0, 1], [1, 1], [2, 0], [3, 0]])
        """
        return cls(f"gaps: {_notation.written(gaps)}", **settings)

    def __repr__(self) -> str:
        return f"AffineSemigroup([{str(self)[1:-1].replace('(', '[').replace(')', ']')}])"

    def __iter__(self) -> Iterator[Vector]:
        """The elements by the fewest generators that they need, without end.

        >>> from itertools import islice
        >>> list(islice(AffineSemigroup([1, 0], [1, 1]), 4))
        [(0, 0), (1, 0), (1, 1), (2, 0)]
        """
        generators = self.generators
        newest = {(0,) * len(generators[0])}
        seen = set(newest)
        while True:
            yield from sorted(newest)
            newest = {tuple(map(operator.add, element, a)) for element in newest for a in generators} - seen
            seen |= newest
