"""Exact computation with numerical and affine semigroups, for generators of any size.

>>> import apery
>>> S = apery.NumericalSemigroup(7, 8, 9, 13)
>>> S.apery_set(), S.frobenius_number(), S.genus(), 26 in S
([0, 8, 9, 13, 17, 18, 26], 19, 10, True)
"""

from typing import Any, cast

from . import _native
from ._affine import AffineSemigroup
from ._answers import Binomial, GroebnerBasis, Picture
from ._batch import batch, iter_batch
from ._census import census, draw_tree, iter_census, sample
from ._family import Family
from ._files import read
from ._formula import Formula
from ._ideal import Ideal
from ._lattice import Lattice
from ._native import DisagreementError, LimitError
from ._numerical import NumericalSemigroup
from ._results import BettiNumbers, DivisorComplex, FreeResolution, HilbertSeries, Presentation
from ._semigroup import Semigroup
from ._settings import Settings
from ._system import LinearSystem, solve

__version__ = _native.VERSION

__all__ = [
    "AffineSemigroup",
    "BettiNumbers",
    "Binomial",
    "DisagreementError",
    "DivisorComplex",
    "Family",
    "Formula",
    "FreeResolution",
    "GroebnerBasis",
    "HilbertSeries",
    "Ideal",
    "Lattice",
    "LimitError",
    "LinearSystem",
    "NumericalSemigroup",
    "Picture",
    "Presentation",
    "Semigroup",
    "answer",
    "batch",
    "census",
    "draw_tree",
    "fields",
    "iter_batch",
    "iter_census",
    "methods",
    "read",
    "sample",
    "solve",
]


def fields() -> dict[str, str]:
    """The definition of each field, by name.

    >>> fields()["genus"]
    'The number of gaps, g.'
    """
    return {field["name"]: field["definition"] for field in _native.ask("fields", {}, Settings()).data("fields")}


def methods() -> list[dict[str, Any]]:
    """Each algorithm: its `name`, the commands and fields that it answers as `questions`, and its `description`.

    >>> [method["name"] for method in methods() if "graver" in method["questions"]]
    ['conformal', 'double-description']
    """
    return cast(list[dict[str, Any]], answer("methods")["methods"])


def answer(command: str, *, timeout: float | None = None, **options: Any) -> dict[str, Any]:
    """What `Semigroup.answer` is for one semigroup, for the commands that are about none.

    >>> answer("census", frobenius=11, verify=True)
    {'frobenius_number': 11, 'count': 51, 'methods': ['bulk-count'], 'verified_by': ['walk'], 'unverified': []}
    """
    return cast(dict[str, Any], _native.ask(command, options, Settings(timeout=timeout)).data())
