"""Semigroups from files."""

from os import PathLike
from typing import Any

from ._affine import AffineSemigroup
from ._numerical import NumericalSemigroup
from ._reading import read_file
from ._settings import Settings


def read(
    path: str | PathLike[str],
    input_format: str | None = None,
    *,
    transpose: bool = False,
    method: str = "auto",
    timeout: float | None = None,
    max_memory: int | None = None,
    threads: int | None = None,
) -> NumericalSemigroup | AffineSemigroup:
    """The semigroup in a file, as `--file` reads it: text, csv, json, 4ti2 or normaliz."""
    settings = Settings(method, timeout, max_memory, threads)
    with open(path, "rb") as file:
        native = read_file(file, path, input_format, transpose, settings)
    kind: Any = NumericalSemigroup if native.is_numerical() else AffineSemigroup
    semigroup: NumericalSemigroup | AffineSemigroup = kind(native, **vars(settings))
    return semigroup
