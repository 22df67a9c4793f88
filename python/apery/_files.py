"""Semigroups from files."""

from os import PathLike

from . import _native
from ._affine import AffineSemigroup
from ._numerical import NumericalSemigroup
from ._settings import Settings

MAX_TEXT = 64 << 20


def read(
    path: str | PathLike[str],
    input_format: str | None = None,
    *,
    method: str = "auto",
    timeout: float | None = None,
    max_memory: int | None = None,
    threads: int | None = None,
) -> NumericalSemigroup | AffineSemigroup:
    """The semigroup in a file, as `--file` reads it: text, csv, json, 4ti2 or normaliz."""
    settings = Settings(method, timeout, max_memory, threads)
    with open(path, "rb") as file:
        native = _native.Semigroup.read(file.read(MAX_TEXT + 1), path, input_format, settings)
    if native.is_numerical():
        return NumericalSemigroup(native.generators(), **vars(settings))
    return AffineSemigroup(native.generators(), **vars(settings))
