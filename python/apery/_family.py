"""Families of semigroups in one parameter n, and conjectured formulas for their fields."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, cast

from . import _native
from ._answers import Picture
from ._notation import span
from ._settings import FieldNames, Settings


@dataclass(frozen=True)
class Formula:
    """A conjecture: for each residue of n, a polynomial that gave a field at every n from `start` on that was tried.

    >>> genus = Family("n, n+1").formula("genus")
    >>> genus(10**6), genus.period
    (499999500000, 1)
    """

    #: The least period.
    period: int
    #: The least n from which every value that was computed agrees.
    start: int
    #: For each residue, the coefficients from the constant term up; None where the members lack the field.
    polynomials: tuple[tuple[Fraction, ...] | None, ...]
    #: The n that were tested after the fit.
    checked: tuple[int, ...] = field(compare=False)
    #: A `cases` environment.
    latex: str = field(compare=False)
    _text: str = field(compare=False)
    #: Every n from `start` up to this one was computed. None in a formula that an earlier version pickled.
    tested_to: int | None = field(default=None, compare=False)

    def __call__(self, n: int) -> int | Fraction:
        coefficients = self.polynomials[n % self.period]
        if coefficients is None or n < self.start:
            raise ValueError(f"the formula says nothing of n = {n}")
        value = sum((c * n**power for power, c in enumerate(coefficients)), Fraction())
        return value.numerator if value.denominator == 1 else value

    def to_sympy(self) -> Any:
        """The formula as an expression in the symbol n. It needs SymPy.

        >>> Family("n, n+1").formula("frobenius_number").to_sympy()
        n**2 - n - 1
        """
        import sympy  # type: ignore[import-untyped, unused-ignore]

        n = sympy.Symbol("n")
        cases = [
            (sum(sympy.Rational(c.numerator, c.denominator) * n**k for k, c in enumerate(own)), residue)
            for residue, own in enumerate(self.polynomials)
            if own is not None
        ]
        if self.period == 1:
            return cases[0][0]
        return sympy.Piecewise(*((value, sympy.Eq(sympy.Mod(n, self.period), residue)) for value, residue in cases))

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return "$$" + self.latex.partition("\\[")[2].rpartition("\\]")[0] + "$$"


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

    def table(self, n: range | str, fields: FieldNames = None) -> list[dict[str, Any]]:
        """For each n, the generators and the fields of that member, or its `error`.

        >>> [row["genus"] for row in Family("2^n-1, 2^n+1").table("2..4", "genus")]
        [4, 24, 112]
        """
        return cast(list[dict[str, Any]], self._ask("family", n=span(n), fields=fields).data("rows"))

    def formula(self, field: str) -> Formula:
        """A quasi-polynomial for a field that is one number or a truth value. It is a conjecture, not a theorem.

        >>> Family("n..n+2").formula("frobenius_number").period
        2
        """
        answer = self._ask("family", formula=field)
        data = answer.data()
        polynomials = tuple(None if own is None else tuple(map(Fraction, own)) for own in data["polynomials"])
        latex, text = answer.format("latex", True), answer.format("text", False).strip()
        checked = tuple(data["checked"])
        return Formula(data["period"], data["from"], polynomials, checked, latex, text, data["tested_to"])

    def plot(self, n: range | str, field: str) -> Picture:
        """A picture of a field against n.

        >>> Family("n, n+1").plot(range(2, 10), "genus").svg.startswith("<svg")
        True
        """
        return Picture(**self._ask("draw", kind="plot", n=span(n), field=field).data())

    def __repr__(self) -> str:
        return f"Family({self._text!r})"
