"""The temporary databases that an import works in."""

import copy
import pickle
import weakref
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Generic, TypeVar

from rinfo_desktop._check.collecting import measure
from rinfo_desktop._errors import storage_errors
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.file_store import Digest, FileStore
from rinfo_desktop._workspace.scratch_database import ScratchDatabase
from rinfo_desktop._workspace.workspace import DATABASE, Workspace

T = TypeVar("T")


class Spool(Generic[T]):
    """Keeps items in a temporary file, in the order in which they came and optionally grouped by a key."""

    def __init__(self) -> None:
        self._scratch = ScratchDatabase()
        self._scratch.run("CREATE TABLE items (key, item, taken)")
        self._scratch.run("CREATE INDEX items_by_key ON items (key)")
        weakref.finalize(self, self._scratch.close)

    def add(self, item: T, key: str = "") -> None:
        self._scratch.run("INSERT INTO items VALUES (?, ?, 0)", key, pickle.dumps(item))

    def __len__(self) -> int:
        return self._scratch.value("SELECT max(rowid) FROM items") or 0

    def __iter__(self) -> Iterator[T]:
        return self._scratch.objects("SELECT item FROM items ORDER BY rowid")

    def take(self, key: str) -> list[T]:
        self._scratch.run("UPDATE items SET taken = 1 WHERE key = ?", key)
        return list(self._scratch.objects("SELECT item FROM items WHERE key = ? ORDER BY rowid", key))

    def untaken(self) -> Iterator[list[T]]:
        sql = "SELECT key FROM items WHERE NOT taken GROUP BY key ORDER BY min(rowid)"
        return map(self.take, self._scratch.column(sql))


class _ForgetfulStore(FileStore):
    def add(self, chunks: Iterable[bytes], durable: bool = True) -> Digest:
        return measure(chunks)


@contextmanager
def rehearsing(workspace: Workspace) -> Iterator[Workspace]:
    """Yield a copy of the workspace that keeps no files, so that a preview can run the import itself."""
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
