"""From Python's objects to a semigroup. A table, a matrix or a file means what it means to the command."""

import codecs
import io
import itertools
import os
from collections.abc import Iterable, Iterator
from typing import Any

from . import _native
from ._settings import Settings
from ._warnings import warn

MAX_TEXT = 64 << 20


def _home(given: object) -> str:
    return type(given).__module__.partition(".")[0]


def _is_frame(given: object) -> bool:
    return _home(given) in ("pandas", "polars") and hasattr(given, "columns")


def _is_file(given: object) -> bool:
    return isinstance(given, io.IOBase) or (hasattr(given, "read") and hasattr(given, "readline"))


def _columns(given: Any) -> list[list[object]] | None:
    """The columns of a matrix of SymPy or Sage."""
    if _home(given) == "sympy" and getattr(given, "is_Matrix", False):
        return [list(column) for column in given.T.tolist()]
    if _home(given) == "sage" and hasattr(given, "ncols"):
        return [list(column) for column in given.columns()]
    return None


def is_table(given: object) -> bool:
    return _is_frame(given) or _columns(given) is not None


def _csv(frame: Any) -> str:
    """The frame without its index, and with a name for each column that is no number."""
    names = [
        name if isinstance(name, str) and name[:1].isalpha() else f"column{n}" for n, name in enumerate(frame.columns)
    ]
    if _home(frame) == "polars":
        return str(frame.rename(dict(zip(frame.columns, names, strict=True))).write_csv())
    return str(frame.to_csv(index=False, header=names, na_rep="NaN", lineterminator="\n"))


def read_file(
    file: Any, name: object, input_format: str | None, transpose: bool, settings: Settings
) -> _native.Semigroup:
    contents = file.read(MAX_TEXT + 1)
    path = os.fspath(name) if isinstance(name, str | os.PathLike) else ""
    encoded = contents.encode() if isinstance(contents, str) else contents
    return _heeded(*_native.Semigroup.read(encoded, path, input_format, transpose, settings))


def semigroup(arguments: tuple[Any, ...], transpose: bool, settings: Settings) -> _native.Semigroup:
    """The semigroup of a constructor's arguments."""
    given: Any = arguments[0] if len(arguments) == 1 else arguments
    if isinstance(given, _native.Semigroup) and not transpose:
        return given.under(settings)
    if isinstance(given, _native.Semigroup):
        given = given.generators()
    if _home(given) == "pandas" and isinstance(getattr(given, "name", None), str) and hasattr(given, "to_frame"):
        given = given.to_frame()
    if _is_frame(given):
        return read_file(io.StringIO(_csv(given)), "", "csv", transpose, settings)
    if _is_file(given):
        return read_file(given, getattr(given, "name", ""), None, transpose, settings)
    is_explicit = len(arguments) > 1
    if (columns := _columns(given)) is not None:
        is_flat = len(columns) == 1 or all(len(column) == 1 for column in columns)
        given, is_explicit = list(itertools.chain(*columns)) if is_flat else columns, True
        if _home(arguments[0]) == "sympy" and not is_flat and not transpose:
            warn("took the columns of the `Matrix` as generators, as Sage does (transpose for the rows)")
    elif _home(given) == "numpy" and type(given).__name__ == "matrix":
        given = given.tolist()
    native, warning = _native.Semigroup.of(given, transpose, settings)
    return _heeded(native, None if is_explicit else warning)


def _heeded(native: _native.Semigroup, warning: str | None) -> _native.Semigroup:
    if warning is not None:
        warn(warning)
    return native


def numbered_lines(semigroups: Any) -> Iterable[tuple[int, object]] | None:
    """For a file or a data frame, its semigroups as `apery batch` reads them, each with its line or row."""
    if _columns(semigroups) is not None:
        raise TypeError("expected a list of semigroups, got one matrix; for its rows, give `matrix.tolist()`")
    if _is_frame(semigroups):
        return _contents(enumerate(_csv(semigroups).replace("NaN", "").splitlines()))
    if not _is_file(semigroups):
        return None
    if isinstance(semigroups, io.TextIOBase) or isinstance(semigroups.read(0), str):
        return _contents(enumerate(semigroups, 1))
    start = semigroups.read(2)
    encoding = "utf-16" if start in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8"
    pieces = codecs.iterdecode(itertools.chain([start], semigroups), encoding, "replace")
    return _contents(enumerate(_whole_lines(pieces), 1))


def _whole_lines(pieces: Iterable[str]) -> Iterator[str]:
    rest = ""
    for piece in pieces:
        *lines, rest = (rest + piece).split("\n")
        yield from lines
    yield rest


def _contents(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, object]]:
    rows = _native.Rows()
    for number, line in lines:
        if (content := rows.content(line.lstrip("\ufeff").rstrip("\r\n"))) is not None:
            yield number, content
