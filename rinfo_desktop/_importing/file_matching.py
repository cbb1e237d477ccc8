"""The files that come with an import, and finding the one that belongs to a row."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

from rinfo_desktop._errors import BadInput, StorageError, storage_errors
from rinfo_desktop._importing.reading_ahead import BulkIntake
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean, natural_key
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._workspace.records import identifier_key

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

    def claim(self, named: Iterable[tuple[str, Path]]) -> list[Path]:
        """Return those of the named files that are found, which then are not unused."""
        found = []
        for name, beside in named:
            with suppress(BadInput, StorageError):
                found.append(self.named(name, beside))
                self.unused.pop(found[-1], None)
        return found

    def read_numbers(self, intake: BulkIntake, progress: Progress) -> None:
        """Read the number in each PDF that no row names."""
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
