"""The files that come with an import: reading each PDF once, and finding the one that belongs to a row."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import TypeVar, cast
from urllib.parse import unquote

from rinfo_desktop._errors import BadInput, StorageError, storage_errors
from rinfo_desktop._language import tr
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.text import clean, natural_key
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._reading.isolation import LookedOver, PdfReader
from rinfo_desktop._reading.reading import Reading
from rinfo_desktop._workspace.records import identifier_key
from rinfo_desktop._workspace.workspace import Workspace

# By path, size and time of change. It is kept from the preview to the import.
T = TypeVar("T")
# What has been found in each PDF, so that an import does not read what its preview has.
Readings = dict[tuple[str, Path, int, int], object]
_LITTER = re.compile(r"(?i)\..*|~\$.*|__MACOSX|thumbs\.db|desktop\.ini")


def files_under(folder: Path, avoided: Path) -> Iterator[Path]:
    def fail(error: OSError) -> None:
        with storage_errors(error.filename):
            raise error

    for parent, folders, names in os.walk(folder, onerror=fail):
        wanted = (name for name in folders if not _LITTER.fullmatch(name))
        folders[:] = sorted(
            (name for name in wanted if Path(parent, name).absolute() != avoided), key=natural_key
        )
        paths = (Path(parent, name) for name in sorted(names, key=natural_key) if not _LITTER.fullmatch(name))
        yield from filter(Path.is_file, paths)


class _RememberingReader(PdfReader):
    def __init__(self, registry: Registry, readings: Readings) -> None:
        super().__init__(registry)
        self._readings = readings

    def _once(self, job: Callable[[Path, Progress], T], path: Path, progress: Progress) -> T:
        with storage_errors(path):
            stat = path.stat()
        key = (job.__name__, path, stat.st_size, stat.st_mtime_ns)
        if key not in self._readings:
            self._readings[key] = job(path, progress)
        return cast(T, self._readings[key])

    def read(self, path: Path, progress: Progress = silent) -> Reading:
        return self._once(super().read, path, progress)

    def look_over(self, path: Path, progress: Progress = silent) -> LookedOver:
        return self._once(super().look_over, path, progress)


class BulkIntake(Intake):
    # The originals stay where they are, and verifying the workspace finds what a power cut damages.
    durable = False

    def __init__(self, workspace: Workspace, readings: Readings) -> None:
        self._readings = readings
        super().__init__(workspace)

    def _new_reader(self) -> PdfReader:
        return _RememberingReader(self._workspace.registry, self._readings)

    def printed_identifier(self, path: Path, progress: Progress) -> str:
        """Return the number printed in a regulation's PDF, or "" for any other file."""
        with suppress(BadInput, StorageError):
            return self._pdfs.read(path, progress).identifier if path.suffix.lower() == ".pdf" else ""
        return ""


def heartbeat(progress: Progress, done: int, total: int, what: str) -> Progress:
    """Return a progress that lets one item's work be cancelled, but shows the whole job's count."""
    return lambda _done, _total, _what: progress(done, total, what)


def _name_key(name: str) -> str:
    return clean(name).casefold()


class FileFinder:
    def __init__(self, folders: Iterable[Path], paths: Iterable[Path]) -> None:
        self._folders = list(folders)
        self.unused = dict.fromkeys(paths)
        self._by_name = self._indexed(self.unused)
        self._beside: dict[Path, dict[str, list[Path]]] = {}
        self._by_number: dict[str, list[Path]] = {}

    @staticmethod
    def _indexed(paths: Iterable[Path]) -> dict[str, list[Path]]:
        index: dict[str, list[Path]] = {}
        for path in paths:
            index.setdefault(_name_key(path.name), []).append(path)
        return index

    def named(self, name: str, beside: Path) -> Path:
        """Find a file in the folders or beside the table. Of another computer's path, the name counts."""
        written = PureWindowsPath(unquote(name) if "://" in name else name.strip('"'))
        if not written.anchor and ".." not in written.parts:
            for path in (folder.joinpath(*written.parts) for folder in (*self._folders, beside)):
                with suppress(OSError, ValueError):
                    if path.is_file():
                        return path
        if beside not in self._beside:
            with storage_errors(beside):
                self._beside[beside] = self._indexed(filter(Path.is_file, beside.iterdir()))
        key = _name_key(written.name)
        ways = (index.get(k) for index in (self._by_name, self._beside[beside]) for k in (key, f"{key}.pdf"))
        found = next(filter(None, ways), [])
        if len(found) > 1:
            found = [
                path for path in found if _name_key(path.parent.name) == _name_key(written.parent.name)
            ] or found
        if not found:
            raise BadInput(tr("The file {name} was not found.", name=name))
        return _only(found)

    def read_numbers(self, named: Iterable[tuple[str, Path]], intake: BulkIntake, progress: Progress) -> None:
        """Read the number in each PDF that no row names."""
        for name, beside in named:
            with suppress(BadInput):
                self.unused.pop(self.named(name, beside), None)
        what, total = tr("Reading files…"), len(self.unused)
        for done, path in enumerate(tracked(self.unused, total, what, progress)):
            if identifier := intake.printed_identifier(path, heartbeat(progress, done, total, what)):
                self._by_number.setdefault(identifier_key(identifier), []).append(path)

    def printing(self, identifier: str) -> Path | None:
        found = self._by_number.get(identifier_key(identifier), [])
        for path in found:
            self.unused.pop(path, None)
        return _only(found) if found else None


def _only(paths: list[Path]) -> Path:
    if len(paths) > 1:
        raise BadInput(
            tr(
                "Several files fit, so none is attached: {names}. Name the right one in the File column.",
                names=", ".join(f"{path.parent.name}/{path.name}" for path in paths[:10]),
            )
        )
    return paths[0]


def names_in(cell: str) -> list[str]:
    """Split a cell into file names. A comma parts two names only after a suffix."""
    return list(filter(None, map(clean, re.split(r"[;\n|]|(?<=\.[A-Za-z]{3}),|(?<=\.[A-Za-z]{4}),", cell))))
