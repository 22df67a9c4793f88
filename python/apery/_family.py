"""Families of semigroups in one parameter n, and conjectured formulas for their fields."""

from typing import Any, cast

from . import _native
from ._answers import Picture
from ._formula import Formula
from ._notation import span
from ._settings import FieldNames, Settings


class Family:
    """A semigroup in the usual notation, in which `n` may appear and `/` is exact division.

    >>> Family("n, n+2").table(range(3, 5), "genus")[0]
    {'n': 3, 'generators': [3, 5], 'genus': 4}
    """

    def __init__(
        self, text: str, *, timeout: float | None = None, max_memory: int | None = None, threads: int | None = None
    ) -> None:
        self._text = text
        self._settings = Settings(timeout=timeout, max_memory=max_memory, threads=threads)

    def _ask(self, command: str, **options: object) -> _native.Answer:
        return _native.ask(command, {"family": self._text, **options}, self._settings)

    def table(
        self, n: range | str, fields: FieldNames = None, *, factorizations: int | None = None
    ) -> list[dict[str, Any]]:
        """For each n, the generators and the fields of that member, or its `error`.

        With `factorizations`, here and for a formula, `frobenius_number` is the largest integer with at most so many.

        >>> [row["genus"] for row in Family("2^n-1, 2^n+1").table("2..4", "genus")]
        [4, 24, 112]
        """
        return cast(
            list[dict[str, Any]],
            self._ask("family", n=span(n), fields=fields, factorizations=factorizations).data("rows"),
        )

    def formula(self, field: str, *, factorizations: int | None = None) -> Formula:
        """A quasi-polynomial for a field that is one number or a truth value. It is a conjecture, not a theorem.

        >>> Family("n..n+2").formula("frobenius_number").period
        2
        """
        return Formula._of(self._ask("family", formula=field, factorizations=factorizations))

    def plot(self, n: range | str, field: str) -> Picture:
        """A picture of a field against n.

        >>> Family("n, n+1").plot(range(2, 10), "genus").svg.startswith("<svg")
        True
        """
        return Picture(**self._ask("draw", kind="plot", n=span(n), field=field).data())

    def __repr__(self) -> str:
        return f"Family({self._text!r})"
