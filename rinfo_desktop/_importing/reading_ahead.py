"""Reading an import's PDFs once each, several at a time, and before they are asked for."""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar, cast

from rinfo_desktop._errors import BadInput, Cancelled, StorageError, storage_errors
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._parallel import cores
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._reading.isolation import LookedOver, PdfReader
from rinfo_desktop._reading.pages import reading_label
from rinfo_desktop._reading.reading import Reading
from rinfo_desktop._workspace.workspace import Workspace

T = TypeVar("T")
# What each job has found, by the file's path, size and time of change. It is kept from preview to import.
Readings = dict[tuple[str, str, int, int], object]
_POLL_SECONDS = 0.05


class _RememberingReader(PdfReader):
    def __init__(self, registry: Registry, readings: Readings) -> None:
        super().__init__(registry)
        self._readings = readings

    def _once(self, job: Callable[[Path, Progress], T], path: Path, progress: Progress) -> T:
        with storage_errors(path):
            stat = path.stat()
        key = (job.__name__, str(path), stat.st_size, stat.st_mtime_ns)
        if key not in self._readings:
            self._readings[key] = job(path, progress)
        return cast(T, self._readings[key])

    def read(self, path: Path, progress: Progress = silent) -> Reading:
        return self._once(super().read, path, progress)

    def look_over(self, path: Path, progress: Progress = silent) -> LookedOver:
        return self._once(super().look_over, path, progress)


class _ReaderAhead(PdfReader):
    """Reads the expected files on the other cores. Whoever has to wait for one reads the next meanwhile."""

    def __init__(self, registry: Registry, readings: Readings) -> None:
        super().__init__(registry)
        self._own, *self._others = (_RememberingReader(registry, readings) for _ in range(cores()))
        self._threads: list[threading.Thread] = []
        self._expected, self._begun = deque[str](), set[str]()
        self._change = threading.Condition()
        self._is_closed = False

    def expect(self, paths: Iterable[Path]) -> None:
        self._expected += dict.fromkeys(str(path) for path in paths if path.suffix.lower() == ".pdf")
        # The caller's own reader is enough for one file.
        for reader in self._others[: max(0, len(self._expected) - 1)]:
            self._threads.append(threading.Thread(target=self._read_all, args=[reader], daemon=True))
            self._threads[-1].start()

    def _read_all(self, reader: PdfReader) -> None:
        def stop_if_closed(done: int, total: int, what: str) -> None:
            if self._is_closed:
                raise Cancelled

        with reader, suppress(Cancelled):
            while not self._is_closed and self._read_next(reader, stop_if_closed):
                pass

    def _read_next(self, reader: PdfReader, progress: Progress) -> bool:
        with self._change:
            if not self._expected:
                return False
            self._begun.add(name := self._expected.popleft())
        try:
            # A file that fails does so again when it is asked for.
            with suppress(BadInput, StorageError):
                reader.look_over(Path(name), progress)
                reader.read(Path(name), progress)
        finally:
            with self._change:
                self._begun.discard(name)
                self._change.notify_all()
        return True

    def _wait_for(self, path: Path, progress: Progress) -> None:
        name = str(path)
        while self._is_on_its_way(name):
            if not self._read_next(self._own, progress):
                progress(0, 0, reading_label())
                with self._change:
                    self._change.wait_for(lambda: name not in self._begun, _POLL_SECONDS)

    def _is_on_its_way(self, name: str) -> bool:
        with self._change:
            return name in self._begun or (bool(self._expected) and self._expected[0] == name)

    def read(self, path: Path, progress: Progress = silent) -> Reading:
        self._wait_for(path, progress)
        return self._own.read(path, progress)

    def look_over(self, path: Path, progress: Progress = silent) -> LookedOver:
        self._wait_for(path, progress)
        return self._own.look_over(path, progress)

    def close(self) -> None:
        self._is_closed = True
        self._own.close()
        for thread in self._threads:
            thread.join()


class BulkIntake(Intake):
    # The originals stay where they are, and verifying the workspace finds what a power cut damages.
    durable = False

    def __init__(self, workspace: Workspace, readings: Readings) -> None:
        self._readings = readings
        super().__init__(workspace)

    def _new_reader(self) -> PdfReader:
        self._ahead = _ReaderAhead(self._workspace.registry, self._readings)
        return self._ahead

    def expect(self, paths: Iterable[Path]) -> None:
        """Begin to read the PDFs among these, which will be asked for in this order. Call it once."""
        self._ahead.expect(paths)

    def printed_identifier(self, path: Path, progress: Progress) -> str:
        """Return the number printed in a regulation's PDF, or "" for any other file."""
        with suppress(BadInput, StorageError):
            return self._pdfs.read(path, progress).identifier if path.suffix.lower() == ".pdf" else ""
        return ""
