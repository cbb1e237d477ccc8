"""The feed's sealed pages. Their bytes are kept, so that no new setting or program ever changes one."""

import zlib
from collections.abc import Iterable

from rinfo_desktop._workspace.database import Database


def numbers(database: Database, unwritten: bool = False) -> dict[str, int]:
    """Return each archive's number by its path, oldest first, or only those that `public/` lacks."""
    sql = "SELECT path, number FROM archives WHERE written <= ? ORDER BY +number"
    return dict(database.rows(sql, not unwritten))


def newest(database: Database) -> str:
    """Return the path of the newest archive, or "" if there is none."""
    return database.value("SELECT path FROM archives ORDER BY number DESC LIMIT 1") or ""


def next_number(database: Database) -> int:
    return (database.value("SELECT max(number) FROM archives") or 0) + 1


def page(database: Database, number: int) -> bytes:
    return zlib.decompress(database.value("SELECT page FROM archives WHERE number = ?", number))


def unsealed_instants(database: Database, limit: int) -> list[int]:
    """Return the times of the oldest changes in index.atom."""
    return database.column("SELECT instant FROM heads WHERE archive = 0 ORDER BY instant, seq LIMIT ?", limit)


def add(database: Database, path: str, data: bytes, uris: Iterable[str]) -> None:
    number = database.run("INSERT INTO archives VALUES (NULL, ?, 0, ?)", path, zlib.compress(data))
    database.run("DELETE FROM stale_files WHERE path = ?", path)
    database.run_many("UPDATE heads SET archive = ? WHERE uri = ?", [(number, uri) for uri in uris])


def remove_all(database: Database) -> None:
    database.run("REPLACE INTO stale_files SELECT path FROM archives")
    database.run("DELETE FROM archives")
    database.run("UPDATE heads SET archive = 0")
