"""Tasks for an executor.

Dask takes two tasks with equal arguments for one, so that cancelling either cancels both; and it finds that out from
their text, which Python refuses to write for a long integer. So each task travels as bytes, with a name of its own.
"""

import pickle
import uuid
from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any


def submit(executor: Executor, function: Callable[..., object], *arguments: object) -> Future[bytes]:
    return executor.submit(_run, uuid.uuid4().hex, pickle.dumps((function, arguments)))


def result(future: Future[bytes]) -> Any:
    return pickle.loads(future.result())


def _run(_name: str, task: bytes) -> bytes:
    function, arguments = pickle.loads(task)
    return pickle.dumps(function(*arguments))
