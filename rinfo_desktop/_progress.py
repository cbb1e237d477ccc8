"""How slow work reports to whoever started it."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

# Called with (done, total, what); total is 0 when unknown. It may raise Cancelled.
Progress = Callable[[int, int, str], None]


def silent(done: int, total: int, what: str) -> None:
    """Progress that nobody watches."""


def tracked(items: Iterable[T], total: int, what: str, progress: Progress) -> Iterator[T]:
    for done, item in enumerate(items):
        progress(done, total, what)
        yield item
