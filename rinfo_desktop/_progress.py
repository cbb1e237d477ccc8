"""How slow work reports to whoever started it."""

from collections.abc import Callable, Generator, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

# Called with (done, total, what); total is 0 when unknown. It may raise Cancelled.
Progress = Callable[[int, int, str], None]
# Work that yields wherever it may be left for a moment, or for good, and at last returns its result.
Pausing = Generator[None, None, T]


def silent(done: int, total: int, what: str) -> None:
    """Progress that nobody watches."""


def completed(work: Pausing[T], progress: Progress = silent) -> T:
    while True:
        try:
            next(work)
        except StopIteration as end:
            result: T = end.value
            return result
        progress(0, 0, "")


def tracked(items: Iterable[T], total: int, what: str, progress: Progress) -> Iterator[T]:
    for done, item in enumerate(items):
        progress(done, total, what)
        yield item
