"""Answers that are more than numbers and lists."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, overload

from . import _native
from ._settings import Vector


class Binomial(NamedTuple):
    """A difference of two monomials, by their exponents."""

    lead: Vector
    trail: Vector


@dataclass(frozen=True, repr=False)
class GroebnerBasis(Sequence[Binomial]):
    """A reduced Gröbner basis: a sequence of binomials, sorted by lead.

    >>> import apery
    >>> basis = apery.NumericalSemigroup(3, 5).groebner_basis(toric=True)
    >>> basis.variables, basis[0]
    (('y1', 'y2'), Binomial(lead=(0, 3), trail=(5, 0)))
    """

    variables: tuple[str, ...]
    basis: tuple[Binomial, ...]
    _text: str = field(compare=False)

    @classmethod
    def _of(cls, answer: _native.Answer) -> "GroebnerBasis":
        basis = tuple(Binomial(**binomial) for binomial in answer.data("basis"))
        return cls(tuple(answer.data("variables")), basis, answer.format("text", False).strip())

    def __len__(self) -> int:
        return len(self.basis)

    @overload
    def __getitem__(self, index: int) -> Binomial: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Binomial]: ...
    def __getitem__(self, index: int | slice) -> Binomial | Sequence[Binomial]:
        return self.basis[index]

    def __repr__(self) -> str:
        return self._text

    def to_sympy(self) -> list[Any]:
        """The binomials as SymPy expressions, which stay small whatever their exponents. It needs `apery[sympy]`.

        >>> import apery
        >>> apery.NumericalSemigroup(3, 5).groebner_basis(toric=True).to_sympy()
        [-y1**5 + y2**3]
        """
        import sympy

        symbols = sympy.symbols(self.variables)

        def monomial(exponents: Vector) -> Any:
            return sympy.Mul(*(y**e for y, e in zip(symbols, exponents, strict=True)))

        return [monomial(lead) - monomial(trail) for lead, trail in self]


@dataclass(frozen=True, repr=False)
class Picture:
    """A picture, which shows itself in a notebook. Only graphs have `dot`; `note` tells what was summarised."""

    svg: str
    tikz: str
    dot: str | None
    note: str | None

    def save(self, path: str | PathLike[str]) -> None:
        """Writes the picture in the format of the extension: .svg, .tex, .tikz, .dot or .gv."""
        sources = {".svg": self.svg, ".tex": self.tikz, ".tikz": self.tikz, ".dot": self.dot, ".gv": self.dot}
        source = sources.get(Path(path).suffix.lower())
        if source is None:
            known = ", ".join(extension for extension, source in sources.items() if source)
            raise ValueError(f"expected a file name that ends in one of {known}, got {path}")
        Path(path).write_text(source, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Picture: {self.svg.partition('<title>')[2].partition('</title>')[0]}>"
