"""Reading PDFs in a process of its own, so that no file can freeze or crash the program."""

import multiprocessing
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, TypeVar

from rinfo_desktop._errors import BadInput, RinfoError
from rinfo_desktop._formats.pdf import count_pages
from rinfo_desktop._language import language, set_language, tr
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._reading.pages import reading_label
from rinfo_desktop._reading.preflight import flaws_of
from rinfo_desktop._reading.reading import Reading, read_pdf

if TYPE_CHECKING:
    from rinfo_desktop._model.regulation_text.blocks import RegulationText

T = TypeVar("T")

SECONDS_PER_PAGE = 60.0
SECONDS_PER_FILE = 300.0
_POLL_SECONDS = 0.05


@dataclass(frozen=True, slots=True)
class LookedOver:
    pages: int = 0
    flaws: str = ""


class PdfReader:
    """One child process, started when first needed and again after a failure. Threads take turns.

    A frozen build must call multiprocessing.freeze_support() first of all.
    """

    def __init__(self, registry: Registry, timeout: float = SECONDS_PER_PAGE) -> None:
        """`timeout` is how long the child may go without getting to another page."""
        self._registry = registry
        self._timeout = timeout
        self._turn = threading.Lock()
        self._child: tuple[BaseProcess, Any] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def look_over(self, path: Path, progress: Progress = silent) -> LookedOver:
        return self._call(partial(_look_over, path.absolute()), progress)

    def read(self, path: Path, progress: Progress = silent) -> Reading:
        return self._call(partial(read_pdf, path.absolute()), progress)

    def read_text(self, path: Path, progress: Progress = silent) -> "RegulationText":
        return self._call(partial(_text, path.absolute()), progress)

    def identifier(self, path: Path) -> str:
        """Return the number that a regulation's PDF prints, or "" for any other file."""
        with suppress(BadInput):
            return self.read(path).identifier
        return ""

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            process, connection = child
            process.kill()
            process.join()
            connection.close()

    def _call(self, job: Callable[[Registry, Progress], T], progress: Progress) -> T:
        while not self._turn.acquire(timeout=_POLL_SECONDS):
            progress(0, 0, reading_label())
        try:
            outcome: T | RinfoError = self._exchange(job, progress)
        except BaseException:
            self.close()  # or its late answer would be taken for the next file's
            raise
        finally:
            self._turn.release()
        if isinstance(outcome, RinfoError):
            raise outcome
        return outcome

    def _exchange(self, job: Callable[[Registry, Progress], object], progress: Progress) -> Any:
        connection = self._connection()
        started = heard = time.monotonic()
        done = total = 0
        with suppress(OSError):  # a child that has died is noticed below
            connection.send((job, language()))
        while True:
            progress(done, total, reading_label())
            try:
                message = connection.recv() if connection.poll(_POLL_SECONDS) else None
            except (EOFError, OSError) as error:
                raise _unreadable() from error
            now = time.monotonic()
            if isinstance(message, tuple):
                (done, total), heard = message, now
            elif message is not None:
                return message
            if now - heard > self._timeout or now - started > SECONDS_PER_FILE:
                raise _too_slow()

    def _connection(self) -> Any:
        if self._child and not self._child[0].is_alive():
            self.close()
        if not self._child:
            context = multiprocessing.get_context("spawn")
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(theirs, self._registry), daemon=True)
            with theirs:
                process.start()
            self._child = process, ours
        return self._child[1]


def _look_over(path: Path, registry: Registry, progress: Progress) -> LookedOver:
    return LookedOver(count_pages(path), flaws_of(path, registry))


def _text(path: Path, registry: Registry, progress: Progress) -> "RegulationText":
    from rinfo_desktop._reading.text.reader import read_text

    return read_text(path, registry, progress)


def _serve(connection: Any, registry: Registry) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent, which then ends this process
    with suppress(EOFError, OSError):
        while True:
            job, code = connection.recv()
            set_language(code)
            try:
                outcome = job(registry, lambda done, total, _: connection.send((done, total)))
            except RinfoError as error:
                outcome = error
            except Exception:
                outcome = _unreadable()
            connection.send(outcome)


def _unreadable() -> BadInput:
    return BadInput(
        tr("The PDF could not be read. It may be damaged: save it again from the program that made it.")
    )


def _too_slow() -> BadInput:
    return BadInput(
        tr("Reading the PDF took too long. It may be damaged or very large: try saving it again.")
    )
