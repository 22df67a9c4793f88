"""All numerical semigroups up to a genus, or with one Frobenius number or largest generator."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future, as_completed
from fractions import Fraction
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
Cell: TypeAlias = int | bool | Fraction
#: The number of semigroups for each combination of values.
Tally: TypeAlias = Counter[tuple[Cell, ...]]


@overload
def census(
    genus: int | None = None,
    where: str | None = None,
    executor: Executor | None = None,
    *,
    by: str | Iterable[str],
    frobenius: int | None = None,
    largest_generator: int | None = None,
    shard: Shard = (1, 1),
    shards: int = 64,
    containing: Contained = None,
    checkpoint: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    threads: int | None = None,
) -> list[dict[str, Cell]]: ...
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
    largest_generator: int | None = None,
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
    by: str | Iterable[str] | None = None,
    frobenius: int | None = None,
    largest_generator: int | None = None,
    shard: Shard = (1, 1),
    shards: int = 64,
    containing: Contained = None,
    checkpoint: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    threads: int | None = None,
) -> list[int] | int | list[dict[str, Cell]]:
    """How many semigroups meet `where`: for each genus up to `genus`, or with one `frobenius` number or `largest_generator`.

    With `by`, the answer is a record for each combination of values of those fields, with its `count`.
    `shard=(i, n)` counts part i of n. An `executor` gets the work in `shards` tasks, each with its own `timeout`.
    `containing` keeps to the semigroups that contain one. The file `checkpoint` keeps what is done for a later call.

    >>> census(genus=6)
    [1, 1, 2, 4, 7, 12, 23]
    >>> census(frobenius=11, where="symmetric")
    6
    >>> census(largest_generator=4, by="genus")
    [{'genus': 3, 'count': 1}]
    """
    fields = None if by is None else [by] if isinstance(by, str) else list(by)
    if fields is not None:
        fields = list(dict.fromkeys(name.strip() for names in fields for name in names.split(",") if name.strip()))
    options = {**_question(genus, frobenius, largest_generator, where, containing), "by": fields}
    path = None if checkpoint is None else os.fspath(checkpoint)
    if executor is None:
        tally = _tally({**options, "checkpoint": path}, shard, Settings(timeout=timeout, threads=threads))
    else:
        check_range("shards", shards, 1, 10**6)
        settings = Settings(timeout=timeout, threads=threads or 1)
        _native.check_census(_sharded(options, shard), settings)
        kept = _native.Checkpoint(path, _sharded(options, shard), settings, shards) if path else None
        try:
            tally = _on_executor(executor, options, shard, shards, settings, kept)
        finally:
            if kept is not None:
                kept.close()
    if fields is not None:
        return [{**dict(zip(fields, values, strict=True)), "count": count} for values, count in sorted(tally.items())]
    return tally.total() if genus is None else [tally[(own,)] for own in range(genus + 1)]


def _on_executor(
    executor: Executor,
    options: Mapping[str, object],
    shard: Shard,
    shards: int,
    settings: Settings,
    checkpoint: _native.Checkpoint | None,
) -> Tally:
    # Shards are residue classes, so those modulo n·shards refine the one modulo n.
    index, count = shard
    parts = [(index % count + count * part, count * shards) for part in range(shards)]
    done = [False] * shards if checkpoint is None else checkpoint.is_done()
    tally = _of_records([] if checkpoint is None else checkpoint.table())
    futures = {submit(executor, _tally, options, parts[i], settings): i for i in range(shards) if not done[i]}
    try:
        # Futures of other libraries need not work with `as_completed`.
        for future in as_completed(futures) if all(isinstance(f, Future) for f in futures) else futures:
            found = result(future)
            tally.update(found)
            try:
                if checkpoint is not None:
                    checkpoint.add(futures[future], [[*map(_kept, values), str(n)] for values, n in found.items()])
            except OSError as error:
                warn(f"cannot update the checkpoint: {error}; the count goes on")
    finally:
        for future in futures:
            future.cancel()
    return tally


def _kept(value: Cell) -> str:
    """A value as a checkpoint has it."""
    return f"{value.numerator}/{value.denominator}" if isinstance(value, Fraction) else str(value).lower()


def iter_census(
    genus: int | None = None,
    where: str | None = None,
    *,
    frobenius: int | None = None,
    largest_generator: int | None = None,
    containing: Contained = None,
    shard: Shard = (1, 1),
    timeout: float | None = None,
    threads: int | None = None,
) -> Iterator[Vector]:
    """The minimal generators of each semigroup that `census` counts. Threads may share the iterator.

    >>> sorted(iter_census(frobenius=5))
    [(2, 7), (3, 4), (3, 7, 8), (4, 6, 7, 9), (6, 7, 8, 9, 10, 11)]
    """
    options = _sharded(_question(genus, frobenius, largest_generator, where, containing), shard)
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
    largest_generator: int | None = None,
    containing: Contained = None,
    seed: int | str = 0,
    timeout: float | None = None,
    threads: int | None = None,
) -> list[Vector]:
    """The minimal generators of `count` different semigroups, drawn uniformly from those that `census` counts.

    >>> len(sample(5, frobenius=40, seed="a"))
    5
    """
    options = {**_question(genus, frobenius, largest_generator, where, containing), "sample": count, "seed": str(seed)}
    return cast(list[Vector], _native.ask("census", options, Settings(timeout=timeout, threads=threads)).data("sample"))


def _question(
    genus: int | None, frobenius: int | None, largest_generator: int | None, where: str | None, containing: Contained
) -> dict[str, object]:
    text = containing if containing is None or isinstance(containing, str) else written(containing)
    scope = {"genus": genus, "frobenius": frobenius, "largest_generator": largest_generator}
    return {**scope, "where": where, "containing": text}


def _sharded(options: Mapping[str, object], shard: Shard) -> dict[str, object]:
    for number in shard:
        check_range("the numbers of a shard", number, 0)
    return {**options, "shard": "{}/{}".format(*shard)}


def _tally(options: Mapping[str, object], shard: Shard, settings: Settings) -> Tally:
    answer = _native.ask("census", _sharded(options, shard), settings).data()
    if "counts" in answer:
        return Counter({(genus,): count for genus, count in enumerate(answer["counts"])})
    return _of_records(answer["table"] if "table" in answer else [{"count": answer["count"]}])


def _of_records(records: Iterable[Mapping[str, Cell]]) -> Tally:
    return Counter({tuple(record.values())[:-1]: int(record["count"]) for record in records})
