"""Writing to `public/`, and keeping the list of what the program has put there."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from rinfo_desktop._errors import StorageError, storage_errors
from rinfo_desktop._feed.entries import DOCUMENTS
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._feed.pages import ARCHIVES
from rinfo_desktop._formats.limits import MEGABYTE
from rinfo_desktop._language import tr
from rinfo_desktop._workspace import public_files
from rinfo_desktop._workspace.delivery import note_unsent
from rinfo_desktop._workspace.disk import remove_file, replacing, temporary_name
from rinfo_desktop._workspace.file_store import chunks_of, md5_of
from rinfo_desktop._workspace.history import PublishedFile
from rinfo_desktop._workspace.public_files import Listed
from rinfo_desktop._workspace.workspace import Workspace

# Waiting for the disk after each file is too slow for more, and a rebuild mends what a power cut leaves.
BULK = 200
_BATCH = 5000
_FEED_FOLDERS = (f"{DOCUMENTS}/", f"{ARCHIVES}/")


# Paths are strings here, since making a Path takes about as long as writing a small file.
def has_contents(path: str, md5: str, size: int) -> bool:
    try:
        if os.stat(path).st_size != size:  # noqa: PTH116
            return False
        found = hashlib.md5(usedforsecurity=False)
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123
            while chunk := file.read(min(size, MEGABYTE)):
                found.update(chunk)
        return found.hexdigest() == md5
    except OSError:
        return False


@contextmanager
def _in_place(path: str) -> Iterator[BinaryIO]:
    with storage_errors(path), open(path, "wb") as file:  # noqa: PTH123
        yield file


class FileWriter:
    """Writes the files in `public/` that are not already right, and returns what to list of each."""

    def __init__(self, workspace: Workspace, durable: bool) -> None:
        self._workspace = workspace
        self._durable = durable
        self._root = f"{workspace.public}{os.sep}"
        self._is_feed = (workspace.public / INDEX).exists()
        self._folders: set[str] = set()

    def _whole(self, path: str) -> str:
        # A long path on Windows takes only backslashes.
        return self._root + path.replace("/", os.sep)

    def _writing(self, path: str, durable: bool) -> AbstractContextManager[BinaryIO]:
        """Open a file to write. While there is no index.atom nobody reads it, so it is written in place."""
        folder = path.rpartition("/")[0]
        if durable or self._is_feed or folder not in self._folders:
            self._folders.add(folder)
            return replacing(Path(self._whole(path)), durable, self._workspace.path)
        return _in_place(self._whole(path))

    def put(self, path: str, data: bytes, durable: bool = False) -> Listed:
        md5 = md5_of(data)
        if not has_contents(self._whole(path), md5, len(data)):
            with self._writing(path, durable or self._durable) as file:
                file.write(data)
        return path, md5, len(data)

    def put_stored(self, file: PublishedFile) -> Listed:
        if not has_contents(self._whole(file.path), file.md5, file.size):
            source, md5 = self._workspace.store.path(file.sha256), hashlib.md5(usedforsecurity=False)
            with self._writing(file.path, self._durable) as copy:
                for chunk in chunks_of(source):
                    md5.update(chunk)
                    copy.write(chunk)
                if md5.hexdigest() != file.md5:
                    raise StorageError(
                        tr(
                            "The stored copy of {name} is damaged. Attach the file again, or restore "
                            "{path} from a backup.",
                            name=Path(file.path).name,
                            path=source,
                        )
                    )
        return file.path, file.md5, file.size


class PublicFolder:
    """The list of what the program has put in `public/`. Call `flush` to record what has been noted."""

    def __init__(self, workspace: Workspace, durable: bool) -> None:
        self._workspace = workspace
        self.writer = FileWriter(workspace, durable)
        self._unrecorded: list[Listed] = []

    def note(self, written: Listed) -> None:
        self._unrecorded.append(written)
        if len(self._unrecorded) >= _BATCH:
            self.flush()

    def put(self, path: str, data: bytes, durable: bool = False) -> None:
        self.note(self.writer.put(path, data, durable))

    def files_in(self, *folders: str) -> Iterator[str]:
        public = self._workspace.public
        for name in folders:
            for parent, _, files in os.walk(public / name):
                inside = Path(parent).relative_to(public).as_posix()
                yield from (f"{inside}/{file}" for file in files)

    def remove(self, paths: Iterable[str]) -> None:
        removed, public = list(paths), self._workspace.public
        for path in removed:
            remove_file(public / path)
            remove_file(temporary_name(public / path))
        for folder in sorted(
            {parent for path in removed for parent in Path(path).parents[:-1]}, reverse=True
        ):
            with suppress(OSError):
                (public / folder).rmdir()
        if removed:
            self.flush()
            self._note_unsent((path, "") for path in removed)
            public_files.remove(self._workspace.database, removed)

    def _note_unsent(self, md5s: Iterable[tuple[str, str]]) -> None:
        """Documents and archives need no mark, since index.atom changes with them."""
        note_unsent(self._workspace, (row for row in md5s if not row[0].startswith(_FEED_FOLDERS)))

    def flush(self) -> None:
        database = self._workspace.database
        with database.transaction():
            self._note_unsent((path, md5) for path, md5, _ in self._unrecorded)
            public_files.add(database, self._unrecorded)
        self._unrecorded.clear()
