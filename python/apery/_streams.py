"""An iterator that threads can share."""

import threading
from collections.abc import Generator, Iterator
from typing import TypeVar

T = TypeVar("T")


class Stream(Iterator[T]):
    """The items of a generator, each for one caller. After a failure, it does not pass for one that has ended."""

    def __init__(self, items: Generator[T, None, None]) -> None:
        self._items = items
        # A generator that asks for its own next item gets Python's error, and no deadlock.
        self._lock = threading.RLock()
        self._failure: str | None = None

    def __next__(self) -> T:
        with self._lock:
            if self._failure is not None:
                raise RuntimeError(f"this iterator was stopped by {self._failure}, so its further items are lost")
            try:
                return next(self._items)
            except StopIteration:
                raise
            except BaseException as error:
                self._failure = repr(error)
                raise

    def close(self) -> None:
        """Stops the work that is under way."""
        with self._lock:
            self._items.close()
