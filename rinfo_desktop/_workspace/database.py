"""The workspace's SQLite file. It may be on a shared drive: a rollback journal, and short transactions."""

import os
import sqlite3
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from itertools import chain
from pathlib import Path
from typing import Any, NoReturn
from urllib.parse import quote

from rinfo_desktop._errors import StorageError, disk_full
from rinfo_desktop._language import tr
from rinfo_desktop._parallel import batched

_WAIT_SECONDS = 30
_LONG_SECONDS = 0.1
_ROWS_A_STATEMENT = 250
# The rows that a search reads between its pauses: a few milliseconds' worth.
STRETCH = 4000


def damaged() -> str:
    return tr(
        "The workspace's database is damaged. Restore a backup, or take the feed over from the web server."
    )


def too_new(folder: Path) -> str:
    return tr(
        "{path} was saved by a newer version of Rinfo Desktop. Update the program to open it.", path=folder
    )


def _explain(error: sqlite3.Error) -> str:
    code = getattr(error, "sqlite_errorcode", 0)
    match code & 0xFF:
        case sqlite3.SQLITE_FULL:
            return disk_full()
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_PERM if code != sqlite3.SQLITE_READONLY_DBMOVED:
            return tr(
                "The workspace is read-only, so nothing can be saved. Ask IT for the right to write to it."
            )
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED:
            return tr("Someone else is saving in the workspace. Try again in a moment.")
        case sqlite3.SQLITE_CORRUPT | sqlite3.SQLITE_NOTADB:
            return damaged()
    return tr(
        "The workspace cannot be read or written. Is its drive connected, writable and not full? ({reason})",
        reason=error,
    )


class Database:
    """One connection, shared by the window's thread and a worker's, and made anew after a failure."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._connection: sqlite3.Connection | None = None
        self._lock = threading.RLock()
        self._writer = 0  # the thread that is in a transaction
        self._rest_until = 0.0
        self._failure = ""
        # The format that this program writes, once it is known. A colleague may upgrade the file meanwhile.
        self.format = 0

    def _connect(self) -> sqlite3.Connection:
        # Quoted whole, \\server\share and \\?\C:\ reach the system as they are. mode=rw creates no file.
        address = f"file:{quote(os.fsencode(self.path.absolute()), safe='')}?mode=rw"
        connection = sqlite3.connect(
            address, uri=True, timeout=_WAIT_SECONDS, isolation_level=None, check_same_thread=False
        )
        connection.execute("PRAGMA cache_size = -65536")
        connection.execute("PRAGMA temp_store = MEMORY")
        return connection

    def _open(self) -> sqlite3.Connection:
        self._connection = self._connection or self._connect()
        # After a full disk SQLite rolls back by itself, and would save what follows piecemeal.
        if self._writer and not self._connection.in_transaction:
            raise StorageError(self._failure)
        return self._connection

    def _fail(self, error: sqlite3.DatabaseError) -> NoReturn:
        if isinstance(error, sqlite3.IntegrityError | sqlite3.ProgrammingError):
            raise error
        if not self._writer:
            self.close()
        self._failure = f"{self.path.parent}: {_explain(error)}"
        raise StorageError(self._failure) from error

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        with self._lock:
            try:
                yield self._open()
            except sqlite3.DatabaseError as error:
                self._fail(error)

    def transaction(self) -> AbstractContextManager[None]:
        """Commit all that the block does, or nothing. A transaction inside another is part of it."""
        return nullcontext() if self._writer == threading.get_ident() else self._outermost()

    @contextmanager
    def _outermost(self) -> Iterator[None]:
        # SQLite keeps no queue, so a long job must leave gaps in which a waiting colleague can get in.
        if (rest := self._rest_until - time.monotonic()) > 0:
            time.sleep(rest)
        with self.connection() as connection:
            connection.execute("BEGIN IMMEDIATE")
            self._writer, began = threading.get_ident(), time.monotonic()
            try:
                if 0 < self.format < self.value("PRAGMA user_version"):
                    raise StorageError(too_new(self.path.parent))
                yield
                self.run("COMMIT")
            except BaseException:
                self.close()
                raise
            finally:
                self._writer, ended = 0, time.monotonic()
                if ended - began > _LONG_SECONDS:
                    self._rest_until = ended + min(_LONG_SECONDS, (ended - began) / 10)

    def __reduce__(self) -> tuple[type["Database"], tuple[Path]]:
        """Another process gets a connection of its own."""
        return Database, (self.path,)

    def rows(self, sql: str, *values: object) -> list[Any]:
        with self._lock:  # not `connection`, which takes as long as a small query
            try:
                return self._open().execute(sql, values).fetchall()
            except sqlite3.DatabaseError as error:
                self._fail(error)

    def column(self, sql: str, *values: object) -> list[Any]:
        return [row[0] for row in self.rows(sql, *values)]

    def value(self, sql: str, *values: object) -> Any:
        """Return the first column of the first row, or None."""
        return rows[0][0] if (rows := self.rows(sql, *values)) else None

    def run(self, sql: str, *values: object) -> int:
        """Run a statement, and return the id of the row that it inserted."""
        if self._writer != threading.get_ident() and not sql.startswith("PRAGMA"):
            with self.transaction():
                return self.run(sql, *values)
        with self._lock:
            try:
                return self._open().execute(sql, values).lastrowid or 0
            except sqlite3.DatabaseError as error:
                self._fail(error)

    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        with self.transaction(), self.connection() as connection:
            connection.executemany(sql, rows)

    def insert(self, start: str, rows: Sequence[Sequence[object]]) -> None:
        """Insert many rows in each statement, since a full-text index is written out after every one."""
        for some in batched(rows, _ROWS_A_STATEMENT):
            marks = ", ".join([f"({', '.join('?' * len(some[0]))})"] * len(some))
            self.run(f"{start} VALUES {marks}", *chain.from_iterable(some))

    def copy_to(self, path: Path) -> None:
        """Write a copy that is consistent even if others save meanwhile."""
        with self.connection() as connection:
            copy = sqlite3.connect(path)
            try:
                connection.backup(copy)
            finally:
                copy.close()

    def close(self) -> None:
        """Close the connection, which rolls an open transaction back."""
        with self._lock:
            if self._connection:
                with suppress(sqlite3.Error):
                    self._connection.close()
            self._connection = None
