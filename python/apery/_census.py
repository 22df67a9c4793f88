"""All numerical semigroups up to a genus, or with one Frobenius number."""

import itertools
import os
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future, as_completed
from typing import TypeAlias, cast, overload

from . import _native
from ._answers import Picture
from ._notation import written
from ._semigroup import Semigroup
from ._settings import Settings, Vector, check_range
from ._streams import Stream
from ._tasks import result, submit
from ._warnings import warn

Shard = tuple[int, int]
Contained: TypeAlias = Semigroup[int] | Iterable[int] | str | None


@overload
def census(
    genus: int,
    where: str | None = None,
    executor: Executor | None = None,
    *,
    shard: Shard = (1, 1),
    shards: int = 64,
    containing: Contained = None,
    checkpoint: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    threads: int | None = None,
) -> list[int]: ...
@overload
def census(
    *,
    frobenius: int | None = None,
    where: str | None = None,
    executor: Executor | None = None,
    shard: Shard = (1, 1),
    shards: int = 64,
    containing: Contained = None,
    checkpoint: str | os.PathLike[str] | None = None,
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
    containing: Contained = None,
    checkpoint: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    threads: int | None = None,
) -> list[int] | int:
    """How many semigroups meet `where`: for each genus up to `genus`, or with the Frobenius number `frobenius`.

    `shard=(i, n)` counts part i of n. An `executor` gets the work in `shards` tasks, each with its own `timeout`.
    `containing` keeps to the semigroups that contain one. The file `checkpoint` keeps what is done for a later call.

    >>> census(genus=6)
    [1, 1, 2, 4, 7, 12, 23]
    >>> census(frobenius=11, where="symmetric")
    6
    """
    options = _question(genus, frobenius, where, containing)
    path = None if checkpoint is None else os.fspath(checkpoint)
    if executor is None:
        counts = _counts({**options, "checkpoint": path}, shard, Settings(timeout=timeout, threads=threads))
    else:
        check_range("shards", shards, 1, 10**6)
        settings = Settings(timeout=timeout, threads=threads or 1)
        _native.check_census(_sharded(options, shard), settings)
        kept = _native.Checkpoint(path, _sharded(options, shard), settings, shards) if path else None
        try:
            counts = _on_executor(executor, options, shard, shards, settings, kept)
        finally:
            if kept is not None:
                kept.close()
    return counts if genus is not None else sum(counts)


def _on_executor(
    executor: Executor,
    options: Mapping[str, object],
    shard: Shard,
    shards: int,
    settings: Settings,
    checkpoint: _native.Checkpoint | None,
) -> list[int]:
    # Shards are residue classes, so those modulo n·shards refine the one modulo n.
    index, count = shard
    parts = [(index % count + count * part, count * shards) for part in range(shards)]
    done, kept = ([False] * shards, []) if checkpoint is None else checkpoint.state()
    counts = list(map(int, kept))
    futures = {submit(executor, _counts, options, parts[i], settings): i for i in range(shards) if not done[i]}
    try:
        # Futures of other libraries need not work with `as_completed`.
        for future in as_completed(futures) if all(isinstance(f, Future) for f in futures) else futures:
            found = result(future)
            counts = [sum(column) for column in itertools.zip_longest(counts, found, fillvalue=0)]
            try:
                if checkpoint is not None:
                    checkpoint.add(futures[future], list(map(str, found)))
            except OSError as error:
                warn(f"cannot update the checkpoint: {error}; the count goes on")
    finally:
        for future in futures:
            future.cancel()
    return counts


def iter_census(
    genus: int | None = None,
    where: str | None = None,
    *,
    frobenius: int | None = None,
    containing: Contained = None,
    shard: Shard = (1, 1),
    timeout: float | None = None,
    threads: int | None = None,
) -> Iterator[Vector]:
    """The minimal generators of each semigroup that `census` counts. Threads may share the iterator.

    >>> sorted(iter_census(frobenius=5))
    [(2, 7), (3, 4), (3, 7, 8), (4, 6, 7, 9), (6, 7, 8, 9, 10, 11)]
    """
    options = _sharded(_question(genus, frobenius, where, containing), shard)
    listing = _native.Listing(options, Settings(timeout=timeout, threads=threads))
    return Stream(generators for chunk in iter(listing.chunk, None) for generators in chunk)


def draw_tree(genus: int, where: str | None = None) -> Picture:
    """A picture of the tree of all semigroups up to `genus`, with those that meet `where` marked.

    >>> draw_tree(3, "symmetric").dot.count("peripheries")
    5
    """
    return Picture(**_native.ask("draw", {"kind": "tree", "genus": genus, "where": where}, Settings()).data())


def sample(
    count: int,
    genus: int | None = None,
    where: str | None = None,
    *,
    frobenius: int | None = None,
    containing: Contained = None,
    seed: int | str = 0,
    timeout: float | None = None,
    threads: int | None = None,
) -> list[Vector]:
    """The minimal generators of `count` different semigroups, drawn uniformly from those that `census` counts.

    >>> len(sample(5, frobenius=40, seed="a"))
    5
    """
    options = {**_question(genus, frobenius, where, containing), "sample": count, "seed": str(seed)}
    return cast(list[Vector], _native.ask("census", options, Settings(timeout=timeout, threads=threads)).data("sample"))


def _question(genus: int | None, frobenius: int | None, where: str | None, containing: Contained) -> dict[str, object]:
    text = containing if containing is None or isinstance(containing, str) else written(containing)
    return {"genus": genus, "frobenius": frobenius, "where": where, "containing": text}


def _sharded(options: Mapping[str, object], shard: Shard) -> dict[str, object]:
    for number in shard:
        check_range("the numbers of a shard", number, 0)
    return {**options, "shard": "{}/{}".format(*shard)}


def _counts(options: Mapping[str, object], shard: Shard, settings: Settings) -> list[int]:
    answer = _native.ask("census", _sharded(options, shard), settings).data()
    return list(answer["counts"]) if "counts" in answer else [answer["count"]]
