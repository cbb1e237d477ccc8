"""What is too much to hold in memory while a job runs."""

import pickle
import sqlite3
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rinfo_desktop._workspace.database import Database

_BATCH = 500


class ScratchDatabase(Database):
    """A private database, which the system removes however the program ends."""

    def __init__(self) -> None:
        super().__init__(Path(tempfile.gettempdir(), "rinfo"))

    def _connect(self) -> sqlite3.Connection:
        connection = sqlite3.connect("", isolation_level=None, check_same_thread=False)
        connection.execute("PRAGMA journal_mode = OFF")
        return connection

    def objects(self, sql: str, *values: object) -> Iterator[Any]:
        """Yield the objects that this process has pickled into the query's one column."""
        with self.connection() as connection:
            cursor = connection.execute(sql, values)
        while True:
            with self.connection():
                rows = cursor.fetchmany(_BATCH)
            if not rows:
                return
            yield from (pickle.loads(row[0]) for row in rows)
