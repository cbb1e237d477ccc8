"""The database's format version, and the steps from each to the next.

Version N is made by the files `resources/schema/N-*.sql`, in name order. A released one is never edited.
"""

import sqlite3
from collections.abc import Iterator
from pathlib import Path

from rinfo_desktop._bundled import RESOURCES
from rinfo_desktop._errors import Refused, storage_errors
from rinfo_desktop._language import tr
from rinfo_desktop._workspace.database import Database

SCHEMA = RESOURCES / "schema"


def format_version() -> int:
    return max(int(script.name.partition("-")[0]) for script in SCHEMA.glob("*-*.sql"))


def _statements(script: Path) -> Iterator[str]:
    """One at a time, since `executescript` would commit half a migration."""
    statement = ""
    for line in script.read_text("utf-8").splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""


def _back_up(database: Database, version: int) -> None:
    folder = database.path.parent / "backups"
    with storage_errors(folder):
        folder.mkdir(exist_ok=True)
    database.copy_to(folder / f"format-{version}.sqlite")


def migrate(database: Database) -> None:
    current, found = format_version(), database.value("PRAGMA user_version")
    if found > current:
        raise Refused(
            tr(
                "{path} was saved by a newer version of Rinfo Desktop. Update the program to open it.",
                "{path} har sparats av en nyare version av Rinfo Desktop. Uppdatera programmet för att öppna den.",
                path=database.path.parent,
            )
        )
    if found == current:
        return
    if found:
        _back_up(database, found)
    with database.transaction():
        # Another workstation may have got there first.
        for version in range(database.value("PRAGMA user_version") + 1, current + 1):
            for script in sorted(SCHEMA.glob(f"{version}-*.sql")):
                for statement in _statements(script):
                    database.run(statement)
            database.run(f"PRAGMA user_version = {version}")
