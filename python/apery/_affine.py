"""Affine semigroups."""

import operator
from collections.abc import Iterable, Iterator
from typing import SupportsIndex

from ._semigroup import Semigroup
from ._settings import Settings, Vector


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
