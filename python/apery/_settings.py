"""What the native module is told, with the checks that give Python's own kinds of error."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import SupportsIndex, TypeAlias

Vector: TypeAlias = tuple[int, ...]
#: An integer, a vector, or either as text such as "2^127-1".
ElementLike: TypeAlias = SupportsIndex | Iterable[SupportsIndex] | str
#: One generator, or a list of vectors.
WrtLike: TypeAlias = SupportsIndex | Iterable[Iterable[SupportsIndex]] | str | None
MatrixLike: TypeAlias = Iterable[Iterable[SupportsIndex]] | str | None
FieldNames: TypeAlias = Iterable[str] | str | None

LARGEST_WORD = 2**63 - 1


def check_range(name: str, value: int | None, least: int, most: int = LARGEST_WORD) -> None:
    if value is not None and not least <= operator.index(value) <= most:
        raise ValueError(f"expected {name} from {least} to {most}")


def field_names(fields: FieldNames) -> list[str] | None:
    if fields is None:
        return None
    return fields.split(",") if isinstance(fields, str) else list(fields)


@dataclass(frozen=True)
class Settings:
    """How to compute."""

    method: str = "auto"
    timeout: float | None = None
    max_memory: int | None = None
    threads: int | None = None

    def __post_init__(self) -> None:
        if self.timeout is not None and not self.timeout > 0:
            raise ValueError("expected a timeout of more than 0 seconds")
        check_range("max_memory, in bytes,", self.max_memory, 2**20)
        check_range("threads", self.threads, 1, 1024)
