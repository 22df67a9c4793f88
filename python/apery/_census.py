"""All numerical semigroups up to a genus, or with one Frobenius number."""

import itertools
from collections.abc import Iterator
from concurrent.futures import Executor
from typing import overload

from . import _native
from ._settings import Settings, Vector, check_range

Shard = tuple[int, int]


@overload
def census(
    genus: int,
    where: str | None = None,
    executor: Executor | None = None,
    *,
    shard: Shard = (1, 1),
    shards: int = 64,
    timeout: float | None = None,
    threads: int | None = None,
) -> list[int]: ...
@overload
def census(
    *,
    frobenius: int,
    where: str | None = None,
    executor: Executor | None = None,
    shard: Shard = (1, 1),
    shards: int = 64,
    timeout: float | None = None,
    threads: int | None = None,
) -> int: ...
def census(
    genus: int | None = None,
    where: str | None = None,
    executor: Executor | None = None,
    *,
    frobenius: int | None = None,
    shard: Shard = (1, 1),
    shards: int = 64,
    timeout: float | None = None,
    threads: int | None = None,
) -> list[int] | int:
    """How many semigroups meet `where`: for each genus up to `genus`, or with the Frobenius number `frobenius`.

    `shard=(i, n)` counts part i of n. An `executor` gets the work in `shards` tasks, each with its own `timeout`.

    >>> census(genus=6)
    [1, 1, 2, 4, 7, 12, 23]
    >>> census(frobenius=11, where="symmetric")
    6
    """
    whole = _census(genus, frobenius, where, shard, Settings(timeout=timeout, threads=threads))
    if executor is None:
        counts = whole.counts()
    else:
        check_range("shards", shards, 1, 10**6)
        # Shards are residue classes, so those modulo n·shards refine the one modulo n.
        (index, count), settings = shard, Settings(timeout=timeout, threads=threads or 1)
        parts = [(index % count + count * part, count * shards) for part in range(shards)]
        futures = [executor.submit(_counts, genus, frobenius, where, part, settings) for part in parts]
        try:
            counts = [sum(column) for column in zip(*(future.result() for future in futures), strict=True)]
        finally:
            for future in futures:
                future.cancel()
    return counts if frobenius is None else sum(counts)


def iter_census(
    genus: int | None = None,
    where: str | None = None,
    *,
    frobenius: int | None = None,
    shard: Shard = (1, 1),
    timeout: float | None = None,
    threads: int | None = None,
) -> Iterator[Vector]:
    """The minimal generators of each semigroup that `census` counts.

    >>> sorted(iter_census(frobenius=5))
    [(2, 7), (3, 4), (3, 7, 8), (4, 6, 7, 9), (6, 7, 8, 9, 10, 11)]
    """
    listing = _census(genus, frobenius, where, shard, Settings(timeout=timeout, threads=threads)).listing()
    return itertools.chain.from_iterable(iter(listing.chunk, None))


def _census(
    genus: int | None, frobenius: int | None, where: str | None, shard: Shard, settings: Settings
) -> _native.Census:
    check_range("a genus", genus, 0)
    check_range("a Frobenius number", frobenius, -1)
    for number in shard:
        check_range("the numbers of a shard", number, 0)
    return _native.Census(genus, frobenius, where, shard, settings)


def _counts(genus: int | None, frobenius: int | None, where: str | None, shard: Shard, settings: Settings) -> list[int]:
    return _census(genus, frobenius, where, shard, settings).counts()
