"""Sharing the work on many records between this process and the computer's other cores."""

import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

from rinfo_desktop._language import language, set_language

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

T = TypeVar("T")
R = TypeVar("R")

# Fewer items are done before another process has started.
FEWEST_SHARED = 500
_BATCH, _BATCHES_AHEAD = 50, 24
_MOST_CORES = 4  # one process alone writes to the database, and cannot keep up with more


def cores() -> int:
    """Return how many processes a long job may keep busy."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_CORES)


def batched(items: Iterable[T], size: int) -> Iterator[list[T]]:
    rest = iter(items)
    while batch := list(islice(rest, size)):
        yield batch


def _start_worker(code: str) -> None:
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    set_language(code)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent
    threading.Thread(target=end_with_parent, daemon=True).start()


@lru_cache(maxsize=1)
def _unpickled(work: bytes) -> Any:
    return pickle.loads(work)


def _do(work: bytes, items: list[Any]) -> list[Any]:
    return list(_unpickled(work)(items))


class _Workers:
    """Processes that start when they are first given work, and are given none until they have started."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._first: Future[Any] | None = None
        self._given: list[Future[Any]] = []

    def give(self, work: bytes, items: list[Any]) -> "Future[list[Any]] | None":
        from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
        from multiprocessing import get_context

        with suppress(BrokenExecutor, OSError):
            if not self._pool:
                self._pool = ProcessPoolExecutor(
                    cores() - 1, get_context("spawn"), _start_worker, (language(),)
                )
                for _ in range(cores() - 1):
                    self._first = self._pool.submit(_do, work, [])
            if self._first and self._first.done():
                future = self._pool.submit(_do, work, items)
                self._given = [*(other for other in self._given if not other.done()), future]
                return future
        return None

    def settle(self) -> None:
        """Take back the work that has not been begun, and wait for the rest."""
        for future in [future for future in self._given if not future.cancel()]:
            future.exception()

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


_workers = ContextVar[_Workers | None]("workers", default=None)


@contextmanager
def using_all_cores() -> Iterator[None]:
    """Let `shared` use other processes. Blocks may be nested, and none of a block's work outlasts it."""
    outer = _workers.get()
    token = _workers.set(workers := outer or _Workers())
    try:
        yield
    finally:
        _workers.reset(token)
        workers.settle() if outer else workers.close()


@dataclass
class _Batch:
    items: list[Any]
    future: "Future[list[Any]] | None" = None
    results: list[Any] | None = None

    def take_back(self) -> bool:
        return self.results is None and (not self.future or self.future.cancel())


def shared(work: Callable[[Iterable[T]], Iterable[R]], items: Iterable[T], count: int) -> Iterator[R]:
    """Yield what `work(items)` does, where `count` is about the number of items.

    Inside `using_all_cores`, stretches of the items are done ahead by copies of `work` in other processes. It
    must therefore be picklable, and must not write to the database or rely on what the caller writes there.
    """
    workers = _workers.get()
    if not workers or count < FEWEST_SHARED or cores() == 1:
        yield from work(items)
        return
    pickled, batches, ahead = pickle.dumps(work), map(_Batch, batched(items, _BATCH)), deque[_Batch]()
    ahead += islice(batches, _BATCHES_AHEAD)
    while ahead:
        for batch in ahead:
            if batch.results is None:
                batch.future = batch.future or workers.give(pickled, batch.items)
        first = ahead[0]
        is_ready = first.results is not None or (first.future and first.future.done())
        if not is_ready and (spare := next(filter(_Batch.take_back, ahead), None)):
            spare.results = list(work(spare.items))
            continue
        ahead.popleft()
        ahead += islice(batches, 1)
        if first.results is None and first.future and not first.future.exception():
            first.results = first.future.result()
        # What failed in another process is done again here, and raises its error if it was no accident.
        yield from work(first.items) if first.results is None else first.results
