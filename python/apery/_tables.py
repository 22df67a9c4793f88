"""Tables and matrices of other libraries. They are known by what they inherit and offer, so none is imported."""

import io
import mmap
from collections.abc import Mapping
from csv import writer
from typing import Any

from ._warnings import warn

#: The methods by which a lazy frame, or the table of another library, becomes a frame of pandas or Polars.
_CONVERSIONS = ("compute", "to_pandas", "toPandas", "_to_pandas", "collect")


def is_from(given: object, *libraries: str) -> bool:
    """Whether one of these libraries defines its type, or a type that it inherits from."""
    return any(str(kind.__module__).partition(".")[0] in libraries for kind in type(given).__mro__)


def _has(given: object, name: str) -> bool:
    """A frame offers its columns as attributes, and a lazy one computes some, so only the type is asked."""
    return hasattr(type(given), name)


def _is_matrix(given: object) -> bool:
    return (is_from(given, "sympy") and getattr(given, "is_Matrix", False)) or (
        is_from(given, "sage") and _has(given, "ncols")
    )


def is_series(given: object) -> bool:
    return is_from(given, "pandas", "polars", "dask") and _has(given, "to_frame") and _has(given, "name")


def _is_frame(given: object) -> bool:
    has_columns = _has(given, "columns") or _has(given, "column_names")
    return has_columns and not _is_matrix(given) and not is_series(given)


def is_table(given: object) -> bool:
    return _is_frame(given) or _is_matrix(given)


def frame(given: Any) -> Any | None:
    """A data frame as one of pandas or Polars, or `None` for anything else."""
    if not _is_frame(given):
        return None
    if _is_plain_frame(given):
        return given
    conversion = next((name for name in _CONVERSIONS if _has(given, name)), None)
    if conversion is not None and _is_plain_frame(converted := getattr(given, conversion)()):
        return converted
    raise TypeError(f"cannot read a table of the type {type(given).__name__}; give its rows as lists")


def _is_plain_frame(given: object) -> bool:
    return (is_from(given, "pandas") and _has(given, "to_csv")) or (
        is_from(given, "polars") and _has(given, "write_csv")
    )


def columns(given: Any) -> list[list[object]] | None:
    """The columns of a matrix of SymPy or Sage, or `None` for anything else."""
    if not _is_matrix(given):
        return None
    return [list(column) for column in (given.columns() if _has(given, "ncols") else given.T.tolist())]


def csv(table: Any) -> str:
    """A frame without its index, and with a name for each column that is no number."""
    names = [
        name if isinstance(name, str) and name[:1].isalpha() else f"column{n}" for n, name in enumerate(table.columns)
    ]
    if is_from(table, "polars"):
        # Its own writer refuses lists, and leaves a missing number blank.
        text = io.StringIO()
        rows = (["NaN" if cell is None else cell for cell in row] for row in table.rows())
        writer(text, lineterminator="\n").writerows([names, *rows])
        return text.getvalue()
    return str(table.to_csv(index=False, header=names, na_rep="NaN", lineterminator="\n"))


def _is_bytes(given: object) -> bool:
    raw = bytes | bytearray | mmap.mmap
    return isinstance(given, raw) or (
        isinstance(given, memoryview) and given.itemsize == 1 and isinstance(given.obj, raw)
    )


def entries(given: Any) -> Any:
    """What to iterate over for the entries of a list: for a table its rows, and not its labels or all its cells."""
    if _is_bytes(given):
        raise TypeError(f"expected an integer or a string, got {type(given).__name__}; decode it, or give `list(…)`")
    if isinstance(given, Mapping):
        warn("took the keys of the mapping, and passed over its values")
    if (table := frame(given)) is not None:
        rows = list(table.rows() if is_from(table, "polars") else table.itertuples(index=False, name=None))
        return [row[0] for row in rows] if len(table.columns) == 1 else rows
    if (own := columns(given)) is not None:
        if len(own) > 1 and len(own[0]) > 1:
            raise TypeError("this matrix is ambiguous here: give its rows or its columns as lists")
        return [entry for column in own for entry in column]
    if is_from(given, "numpy") and _has(given, "A1"):
        return given.tolist()
    return given
