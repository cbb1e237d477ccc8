"""The database's format version, and the steps from each to the next.

Version N is made by the files `resources/schema/N-*.sql`, in name order. A released one is never edited.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from rinfo_desktop._bundled import RESOURCES
from rinfo_desktop._errors import Refused, StorageError, storage_errors
from rinfo_desktop._language import tr
from rinfo_desktop._workspace.database import Database, damaged, too_new
from rinfo_desktop._workspace.disk import patiently, remove_file, temporary_name

SCHEMA = RESOURCES / "schema"


def format_version() -> int:
    return max(int(script.name.partition("-")[0]) for script in SCHEMA.glob("*-*.sql"))


def _statements(script: Path) -> Iterator[str]:
    """Yield a script's statements one at a time, since `executescript` would commit half a migration."""
    statement = ""
    for line in script.read_text("utf-8").splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""


def _back_up(database: Database, version: int) -> None:
    backup = database.path.parent / "backups" / f"format-{version}.sqlite"
    temporary = temporary_name(backup)
    with storage_errors(backup.parent):
        backup.parent.mkdir(exist_ok=True)
        remove_file(temporary)
        # SQLite makes no copy through a connection that is writing.
        with closing(Database(database.path)) as reader:
            reader.copy_to(temporary)
        patiently(lambda: temporary.replace(backup))


def apply_schema(database: Database, found: int = 0) -> None:
    """Bring the database from format `found`, where 0 is an empty file, to the program's own."""
    with database.transaction():
        for version in range(found + 1, format_version() + 1):
            for script in sorted(SCHEMA.glob(f"{version}-*.sql")):
                for statement in _statements(script):
                    database.run(statement)
            database.run(f"PRAGMA user_version = {version}")


def _upgrade(database: Database) -> None:
    try:
        with database.transaction():
            # Another workstation may have got there first.
            if (found := database.value("PRAGMA user_version")) < database.format:
                _back_up(database, found)
                apply_schema(database, found)
    except (StorageError, sqlite3.Error) as error:
        message = tr(
            "The workspace could not be upgraded for this version of Rinfo Desktop, and is left as it was."
        )
        raise StorageError(f"{error}\n{message}") from error


def migrate(database: Database) -> None:
    database.format, found = format_version(), database.value("PRAGMA user_version")
    if found > database.format:
        raise Refused(too_new(database.path.parent))
    if found < 1:
        # SQLite takes an emptied file for a new database, and a rebuild from that would empty the feed.
        raise StorageError(f"{database.path.parent}: {damaged()}")
    if found < database.format:
        _upgrade(database)
