"""A preview is the import itself, run on a copy of the database with a file store that keeps nothing."""

import copy
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from rinfo_desktop._check.collecting import measure
from rinfo_desktop._errors import storage_errors
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.file_store import Digest, FileStore
from rinfo_desktop._workspace.workspace import DATABASE, Workspace


class _ForgetfulStore(FileStore):
    def add(self, chunks: Iterable[bytes], durable: bool = True) -> Digest:
        return measure(chunks)


@contextmanager
def rehearsing(workspace: Workspace) -> Iterator[Workspace]:
    with (
        storage_errors(gettempdir()),
        TemporaryDirectory(prefix="rinfo-preview-", ignore_cleanup_errors=True) as folder,
    ):
        stand_in = copy.copy(workspace)
        stand_in.store = _ForgetfulStore(workspace.store.folder)
        stand_in.database = Database(Path(folder, DATABASE))
        workspace.database.copy_to(stand_in.database.path)
        with stand_in:
            stand_in.database.run("PRAGMA synchronous = OFF")
            yield stand_in
