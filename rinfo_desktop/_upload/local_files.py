"""The files of `public/`, in the order of sending that keeps the served feed sound."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from rinfo_desktop._feed.entries import DOCUMENTS
from rinfo_desktop._feed.folder_writer import has_contents
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._feed.pages import ARCHIVES
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace.file_store import chunks_of
from rinfo_desktop._workspace.public_files import listed
from rinfo_desktop._workspace.workspace import Workspace

_NAMED_BY_BYTES = re.compile(
    rf"{DOCUMENTS}/\w+/[\w-]*-[0-9a-f]{{12}}\.\w+|{ARCHIVES}/\d+-[0-9a-f]{{8}}\.atom"
)


class PublicFile(NamedTuple):
    path: str
    md5: str
    size: int


@dataclass(frozen=True)
class FileChunks:
    """A file's chunks, which can be gone through again when a server asks for a login."""

    path: Path

    def __iter__(self) -> Iterator[bytes]:
        return chunks_of(self.path)


def is_named_by_bytes(path: str) -> bool:
    return _NAMED_BY_BYTES.fullmatch(path) is not None


def sending_order(path: str) -> tuple[int, str]:
    """Sort what a file links to before it: documents, archives, web pages and last index.atom."""
    return {DOCUMENTS: 0, ARCHIVES: 1, INDEX: 3}.get(path.partition("/")[0], 2), path


def public_files(workspace: Workspace) -> list[PublicFile]:
    files = map(PublicFile._make, listed(workspace.database))
    return sorted(files, key=lambda file: sending_order(file.path))


def rebuild_if_damaged(workspace: Workspace, files: list[PublicFile], progress: Progress) -> bool:
    """Write `public/` again if someone has edited or removed one of the files, and tell whether it was."""
    checking = tracked(files, len(files), tr("Checking files…"), progress)
    if all(has_contents(str(workspace.public / file.path), file.md5, file.size) for file in checking):
        return False
    write_public(workspace, progress, everything=True)
    return True
