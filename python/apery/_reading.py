"""From Python's objects to a semigroup. A table, a matrix or a file means what it means to the command."""

import codecs
import io
import itertools
import os
from collections.abc import Iterable, Iterator
from typing import Any

from . import _native, _tables
from ._settings import Settings
from ._warnings import warn

MAX_TEXT = 64 << 20


def _is_file(given: object) -> bool:
    return isinstance(given, io.IOBase) or (hasattr(given, "read") and hasattr(given, "readline"))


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
        given = given.generators(settings)
    if _tables.is_series(given) and isinstance(given.name, str) and given.name:
        given = given.to_frame()
    if (frame := _tables.frame(given)) is not None:
        return read_file(io.StringIO(_tables.csv(frame)), "", "csv", transpose, settings)
    if _is_file(given):
        return read_file(given, getattr(given, "name", ""), None, transpose, settings)
    is_explicit = len(arguments) > 1
    if (columns := _tables.columns(given)) is not None:
        is_flat = len(columns) == 1 or all(len(column) == 1 for column in columns)
        given, is_explicit = list(itertools.chain(*columns)) if is_flat else columns, True
        if _tables.is_from(arguments[0], "sympy") and not is_flat and not transpose:
            warn("took the columns of the `Matrix` as generators, as Sage does (transpose for the rows)")
    native, warning = _native.Semigroup.of(given, transpose, settings)
    return _heeded(native, None if is_explicit else warning)


def _heeded(native: _native.Semigroup, warning: str | None) -> _native.Semigroup:
    if warning is not None:
        warn(warning)
    return native


def numbered_lines(semigroups: Any) -> Iterable[tuple[int, object]] | None:
    """For a file or a data frame, its semigroups as `apery batch` reads them, each with its line or row."""
    if _tables.columns(semigroups) is not None:
        raise TypeError("expected a list of semigroups, got one matrix; for its rows, give `matrix.tolist()`")
    if (frame := _tables.frame(semigroups)) is not None:
        # Of the line ends, those within a cell come after an odd number of quotation marks.
        parts = _tables.csv(frame).replace("NaN", "").split('"')
        parts[1::2] = [" ".join(cell.splitlines()) for cell in parts[1::2]]
        return _contents(enumerate('"'.join(parts).splitlines()))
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
        yield from rows.push(number, line.lstrip("\ufeff").rstrip("\r\n"))
    yield from rows.finish()
