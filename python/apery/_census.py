"""All numerical semigroups up to a genus, or with one Frobenius number."""

import itertools
from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from typing import overload

from . import _native
from ._settings import Settings, Vector, check_range
from ._tasks import result, submit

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
    options = {"genus": genus, "frobenius": frobenius, "where": where}
    if executor is None:
        counts = _counts(options, shard, Settings(timeout=timeout, threads=threads))
    else:
        check_range("shards", shards, 1, 10**6)
        settings = Settings(timeout=timeout, threads=threads or 1)
        _native.check_census(_sharded(options, shard), settings)
        # Shards are residue classes, so those modulo n·shards refine the one modulo n.
        index, count = shard
        parts = [(index % count + count * part, count * shards) for part in range(shards)]
        futures = [submit(executor, _counts, options, part, settings) for part in parts]
        try:
            counts = [sum(column) for column in zip(*(result(future) for future in futures), strict=True)]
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
    options = _sharded({"genus": genus, "frobenius": frobenius, "where": where}, shard)
    listing = _native.Listing(options, Settings(timeout=timeout, threads=threads))
    return itertools.chain.from_iterable(iter(listing.chunk, None))


def _sharded(options: Mapping[str, object], shard: Shard) -> dict[str, object]:
    for number in shard:
        check_range("the numbers of a shard", number, 0)
    return {**options, "shard": "{}/{}".format(*shard)}


def _counts(options: Mapping[str, object], shard: Shard, settings: Settings) -> list[int]:
    answer = _native.ask("census", _sharded(options, shard), settings).data()
    return list(answer["counts"]) if "counts" in answer else [answer["count"]]
