"""What the program has put in `public/`, what the folder still lacks, and what it should lose."""

from collections.abc import Iterable

from rinfo_desktop._workspace.database import Database

Listed = tuple[str, str, int]  # path, MD5 and size


def listed(database: Database) -> list[Listed]:
    return database.rows("SELECT path, md5, size FROM public_files")


def find(database: Database, path: str) -> Listed | None:
    return next(iter(database.rows("SELECT path, md5, size FROM public_files WHERE path = ?", path)), None)


def add(database: Database, files: Iterable[Listed]) -> None:
    database.run_many("REPLACE INTO public_files VALUES (?, ?, ?)", files)


def remove(database: Database, paths: Iterable[str]) -> None:
    database.run_many("DELETE FROM public_files WHERE path = ?", [(path,) for path in paths])


def unwritten_uris(database: Database) -> list[str]:
    return database.column("SELECT uri FROM unwritten")


def stale_paths(database: Database) -> set[str]:
    return set(database.column("SELECT path FROM stale_files"))


def has_queue(database: Database) -> bool:
    return bool(database.value("SELECT 1 FROM unwritten UNION ALL SELECT 1 FROM stale_files LIMIT 1"))


def clear_queue(database: Database) -> None:
    database.run("UPDATE archives SET written = 1 WHERE written = 0")
    database.run("DELETE FROM unwritten")
    database.run("DELETE FROM stale_files")
