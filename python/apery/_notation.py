"""Python's values, written in the notation that the native module reads."""

import operator
from collections.abc import Iterable
from numbers import Rational
from typing import Any

from ._tables import columns, entries

#: Python refuses to write an integer much longer than this in decimal.
_BITS = 10_000


def written(value: Any) -> str:
    """An integer or a fraction, a list of them at any depth, or a semigroup."""
    if hasattr(value, "_native"):
        # In parentheses, a vector of one coordinate would be a number.
        return str(value).replace("(", "[").replace(")", "]").replace("⟨", "Semigroup([").replace("⟩", "])")
    if not isinstance(value, int | str) and isinstance(items := entries(value), Iterable):
        return f"[{', '.join(map(written, items))}]"
    if isinstance(value, Rational) and value.denominator != 1:
        return f"{written(value.numerator)}/{written(value.denominator)}"
    number = operator.index(value.numerator if isinstance(value, Rational) else value)
    if number.bit_length() <= _BITS:
        return str(number)
    half = number.bit_length() // 2
    return f"({written(number >> half)} * 2^{half} + {written(number & ((1 << half) - 1))})"


def by_rows(matrix: Any) -> Any:
    """The rows of a matrix of SymPy or Sage; anything else as it is."""
    own = columns(matrix)
    return matrix if own is None else list(zip(*own, strict=True))


def call(name: str, *arguments: object) -> str:
    return f"{name}({', '.join(map(written, arguments))})"


def span(given: object) -> object:
    """A `range` as the text `a..b`; anything else as it is."""
    if not isinstance(given, range):
        return given
    if given.step != 1 or given.start >= given.stop:
        raise ValueError(f"expected a range in steps of 1 that is not empty, got {given}")
    return f"{written(given.start)}..{written(given.stop - 1)}"
