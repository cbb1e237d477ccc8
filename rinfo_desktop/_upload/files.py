"""The files of `public/` in the order that keeps a feed sound, and what each target has been given."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from rinfo_desktop._errors import StorageError
from rinfo_desktop._feed.entries import DOCUMENTS
from rinfo_desktop._feed.pages import ARCHIVES, INDEX
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace.file_store import chunks_of
from rinfo_desktop._workspace.workspace import Workspace

IN_DOUBT = ""
FOREIGN = "-"
# Remembered, since a server that is rolled back has the file again.
REMOVED = "x"
_NAMED_BY_BYTES = re.compile(
    rf"{DOCUMENTS}/\w+/[\w-]*-[0-9a-f]{{12}}\.\w+|{ARCHIVES}/\d+-[0-9a-f]{{8}}\.atom"
)


@dataclass(frozen=True, slots=True)
class PublicFile:
    path: str
    md5: str
    size: int


@dataclass(frozen=True)
class Contents:
    """A file's chunks, which can be gone through again when a server asks for a login."""

    path: Path

    def __iter__(self) -> Iterator[bytes]:
        return chunks_of(self.path)


def is_named_by_bytes(path: str) -> bool:
    return _NAMED_BY_BYTES.fullmatch(path) is not None


def sending_order(path: str) -> tuple[int, str]:
    """Whatever a file links to comes before it: documents, archives, web pages, index.atom."""
    return {DOCUMENTS: 0, ARCHIVES: 1, INDEX: 3}.get(path.partition("/")[0], 2), path


def public_files(workspace: Workspace) -> list[PublicFile]:
    rows = workspace.database.rows("SELECT path, md5, size FROM public_files")
    return sorted((PublicFile(*row) for row in rows), key=lambda file: sending_order(file.path))


def _is_intact(workspace: Workspace, file: PublicFile) -> bool:
    md5 = hashlib.md5(usedforsecurity=False)
    try:
        for chunk in chunks_of(workspace.public / file.path):
            md5.update(chunk)
    except StorageError:
        return False
    return md5.hexdigest() == file.md5


def rebuild_if_damaged(workspace: Workspace, files: list[PublicFile], progress: Progress) -> bool:
    """Someone may have edited or removed a file in `public/`. True if it had to be written again."""
    checking = tracked(files, len(files), tr("Checking files…"), progress)
    if all(_is_intact(workspace, file) for file in checking):
        return False
    write_public(workspace, progress, everything=True)
    return True


@dataclass(frozen=True)
class Ledger:
    workspace: Workspace
    target: str

    def read(self) -> dict[str, str]:
        sql = "SELECT path, md5 FROM uploaded_files WHERE target = ?"
        return dict(self.workspace.database.rows(sql, self.target))

    def note(self, md5s: dict[str, str]) -> None:
        rows = ((self.target, *row) for row in md5s.items())
        self.workspace.database.run_many("REPLACE INTO uploaded_files VALUES (?, ?, ?)", rows)

    def forget(self, paths: Iterable[str]) -> None:
        sql = "DELETE FROM uploaded_files WHERE target = ? AND path = ?"
        self.workspace.database.run_many(sql, ((self.target, path) for path in paths))
