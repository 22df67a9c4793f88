"""Quasi-polynomials: proved ones, and those that were fitted to a family."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from . import _native


@dataclass(frozen=True)
class Formula:
    """For each residue of n, a polynomial that gives a value at every n from `start` on.

    Unless it is `proved`, it is a conjecture: it held at every such n that was tried.

    >>> genus = apery.Family("n, n+1").formula("genus")
    >>> genus(10**6), genus.period
    (499999500000, 1)
    """

    #: The least period.
    period: int
    #: The least n from which it holds; in a conjecture, from which every value that was computed agrees.
    start: int
    #: For each residue, the coefficients from the constant term up; None where the members lack the field.
    polynomials: tuple[tuple[Fraction, ...] | None, ...]
    #: The n that were tested after the fit.
    checked: tuple[int, ...] = field(compare=False)
    #: A `cases` environment.
    latex: str = field(compare=False)
    _text: str = field(compare=False)
    #: Every n from `start` up to this one was computed. None in a theorem, or if an earlier version pickled it.
    tested_to: int | None = field(default=None, compare=False)
    #: Whether it is a theorem.
    proved: bool = field(default=False, compare=False)

    @classmethod
    def _of(cls, answer: _native.Answer) -> "Formula":
        data = answer.data()
        polynomials = tuple(None if own is None else tuple(map(Fraction, own)) for own in data["polynomials"])
        latex, text = answer.format("latex", True), answer.format("text", False).strip()
        checked, tested_to = tuple(data.get("checked", ())), data.get("tested_to")
        return cls(data["period"], data["from"], polynomials, checked, latex, text, tested_to, tested_to is None)

    def __call__(self, n: int) -> int | Fraction:
        coefficients = self.polynomials[n % self.period]
        if coefficients is None or n < self.start:
            raise ValueError(f"the formula says nothing of n = {n}")
        value = sum((c * n**power for power, c in enumerate(coefficients)), Fraction())
        return value.numerator if value.denominator == 1 else value

    def to_sympy(self) -> Any:
        """The formula as an expression in the symbol n. It needs SymPy.

        >>> apery.Family("n, n+1").formula("frobenius_number").to_sympy()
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
