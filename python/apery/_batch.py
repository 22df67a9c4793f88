"""One question over many semigroups."""

import itertools
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Executor, Future
from typing import Any

from . import _native, _notation
from ._reading import numbered_lines
from ._semigroup import Semigroup
from ._settings import FieldNames, Settings, field_names
from ._streams import Stream
from ._tables import is_table
from ._tasks import result, submit

Record = dict[str, Any]
Lines = list[tuple[int, object]]

LOCAL_CHUNK = 4096
#: An executor's first tasks are small, so that a few hard semigroups spread out; later ones grow, so that many
#: easy ones do not drown in messages.
FIRST_TASKS = 64
LARGEST_TASK = 1024
TASKS_AHEAD = 256


def batch(
    semigroups: Iterable[object],
    fields: FieldNames = None,
    where: str | None = None,
    executor: Executor | None = None,
    *,
    method: str = "auto",
    explain: bool = False,
    verify: bool = False,
    timeout: float | None = None,
    max_memory: int | None = None,
    threads: int | None = None,
) -> list[Record]:
    """A record for each semigroup that meets `where`, in order. It runs on all cores, or on `executor`.

    A semigroup is a list of generators, a string or a `Semigroup`. One that is bad, or takes longer than `timeout`,
    has a record with `line` and `error`. `explain` and `verify` add the algorithms, as for `Semigroup.answer`.

    >>> batch([[6, 9, 20], "<3, 5>"], fields=["genus"])
    [{'line': 1, 'generators': [6, 9, 20], 'genus': 22}, {'line': 2, 'generators': [3, 5], 'genus': 4}]
    """
    settings = Settings(method, timeout, max_memory, threads)
    return list(iter_batch(semigroups, fields, where, executor, explain=explain, verify=verify, **vars(settings)))


def iter_batch(
    semigroups: Iterable[object],
    fields: FieldNames = None,
    where: str | None = None,
    executor: Executor | None = None,
    *,
    method: str = "auto",
    explain: bool = False,
    verify: bool = False,
    timeout: float | None = None,
    max_memory: int | None = None,
    threads: int | None = None,
) -> Iterator[Record]:
    """The records of `batch` as they come, in constant memory. Threads may share the iterator.

    >>> next(iter_batch(([2, n] for n in itertools.count(3, 2)), "genus", where="frobenius_number > 10"))
    {'line': 6, 'generators': [2, 13], 'genus': 6}
    """
    if isinstance(semigroups, str | bytes | bytearray):
        raise TypeError("expected a list of semigroups, or an open file with one on each line; got one string")
    names, lines = field_names(fields), iter(numbered_lines(semigroups) or _numbered(semigroups))
    options = {"explain": explain, "verify": verify}
    # Made here in any case, so that a bad field or condition is refused at once.
    local = _native.Batch(names, where, options, Settings(method, timeout, max_memory, threads))
    if executor is not None:
        settings = Settings(method, timeout, max_memory, threads or 1)
        return Stream(_on_executor(executor, lines, names, where, options, settings))
    chunks = iter(lambda: list(itertools.islice(lines, LOCAL_CHUNK)), [])
    return Stream(record for chunk in chunks for record in local.run(chunk))


def _numbered(semigroups: Iterable[object]) -> Iterator[tuple[int, object]]:
    for line, given in enumerate(semigroups, 1):
        if isinstance(given, Semigroup):
            yield line, _notation.written(given) if isinstance(given.generators[0], tuple) else given.generators
        elif is_table(given):
            yield line, _read(given)
        elif not isinstance(given, str) or given.partition("#")[0].strip():
            yield line, given


def _read(table: object) -> object:
    """A frame or a matrix as text, or the error that is its record."""
    try:
        return _notation.written(Semigroup((table,), Settings()))
    except (TypeError, ValueError) as error:
        return error


def _task(
    lines: Lines, fields: list[str] | None, where: str | None, options: dict[str, bool], settings: Settings
) -> list[Record]:
    return _native.Batch(fields, where, options, settings).run(lines)


def _on_executor(
    executor: Executor,
    lines: Iterator[tuple[int, object]],
    fields: list[str] | None,
    where: str | None,
    options: dict[str, bool],
    settings: Settings,
) -> Generator[Record, None, None]:
    running: deque[Future[bytes]] = deque()
    try:
        for task in itertools.count():
            size = min(LARGEST_TASK, 2 ** min(task // FIRST_TASKS, 16))
            # An iterator cannot be sent to another process.
            chunk = [
                (n, list(given) if isinstance(given, Iterator) else given) for n, given in itertools.islice(lines, size)
            ]
            if not chunk:
                break
            running.append(submit(executor, _task, chunk, fields, where, options, settings))
            if len(running) == TASKS_AHEAD:
                yield from result(running.popleft())
        while running:
            yield from result(running.popleft())
    finally:
        for future in running:
            future.cancel()
