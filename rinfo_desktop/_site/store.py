"""The site's tables: what it shows of each document, where that stands in the lists, and its pages."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import Any, NamedTuple

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._workspace.database import Database

ShelfRow = tuple[str, str, str]  # shelf, member and labels
BATCH = 1500
_AMONG = "IN (SELECT value FROM json_each(?))"
_UNDER = "shelf >= ?1 AND shelf < ?1 || '~'"


class PageKind(StrEnum):
    DOCUMENT = "document"
    TEXT = "text"
    LIST = "list"
    SEARCH = "search"
    SITEMAP = "sitemap"
    FIXED = "fixed"


class PageState(StrEnum):
    TOUCHED = "touched"  # its members have changed, so it may have to be divided anew
    DUE = "due"
    WRITTEN = "written"
    GONE = "gone"


class DocumentRow(NamedTuple):
    uri: str
    recency: str
    review_on: str | None
    path: str
    card: str
    search: str
    entry: str
    page: str

    @property
    def in_lists(self) -> tuple[str, str, str]:
        return self.card, self.search, self.entry


class DocumentStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def has_queue(self) -> bool:
        return bool(self._database.value("SELECT 1 FROM news UNION ALL SELECT 1 FROM site_due LIMIT 1"))

    def queue_all(self) -> None:
        self._database.run("REPLACE INTO site_due SELECT uri FROM heads")

    def queue_news(self) -> None:
        """Queue the documents that have changed, and those whose pages rest on something that has."""
        self._database.run("REPLACE INTO site_due SELECT uri FROM news CROSS JOIN heads ON uri = topic")
        self._database.run("REPLACE INTO site_due SELECT uri FROM news CROSS JOIN site_reads USING (topic)")
        self._database.run("DELETE FROM news WHERE 1")

    def queue_outdated(self, day: str) -> None:
        self._database.run("REPLACE INTO site_due SELECT uri FROM site_documents WHERE review_on <= ?", day)

    def due(self) -> list[str]:
        return self._database.column("SELECT uri FROM site_due")

    def take(self, uris: Iterable[str]) -> dict[str, tuple[DocumentRow, set[ShelfRow]]]:
        """Remove documents, also from the queue. Return the row and the shelves of each that was there."""
        database, listed = self._database, to_json([*uris])
        rows = database.rows(f"SELECT * FROM site_documents WHERE uri {_AMONG}", listed)
        for table in ("site_due", "site_documents", "site_reads") if rows else ("site_due",):
            database.run(f"DELETE FROM {table} WHERE uri {_AMONG}", listed)
        return {row[0]: (DocumentRow(*row), self.unshelve(row[0])) for row in rows}

    def add(self, rows: Iterable[DocumentRow], reads: Iterable[tuple[str, str]]) -> None:
        """`reads` are the topics that were looked up, each with the document that it was for."""
        self._database.run_many("INSERT INTO site_documents VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)
        self._database.run_many("INSERT INTO site_reads VALUES (?, ?)", reads)

    def clear(self) -> None:
        for table in ("site_documents", "site_due", "site_reads", "site_shelves", "news"):
            self._database.run(f"DELETE FROM {table}")

    def latest_cards(self, count: int) -> list[str]:
        sql = "SELECT card FROM site_documents ORDER BY recency DESC, uri DESC LIMIT ?"
        return self._database.column(sql, count)

    def members(self, columns: str, start: str) -> list[tuple[str, ...]]:
        """Return these columns of the documents whose shelves begin with `start`, newest first."""
        return self._database.rows(
            f"SELECT {columns} FROM site_shelves CROSS JOIN site_documents INDEXED BY site_documents_in_brief"
            f" ON uri = member WHERE {_UNDER} ORDER BY recency DESC, uri",
            start,
        )

    def shelve(self, rows: Iterable[ShelfRow]) -> None:
        self._database.run_many("INSERT INTO site_shelves VALUES (?, ?, ?)", rows)

    def shelves_of(self, member: str) -> set[ShelfRow]:
        return set(self._database.rows("SELECT * FROM site_shelves WHERE member = ?", member))

    def unshelve(self, member: str) -> set[ShelfRow]:
        rows = self.shelves_of(member)
        self._database.run("DELETE FROM site_shelves WHERE member = ?", member)
        return rows

    def under(self, start: str, limit: int = 1, skip: int = 0, order: str = "ASC") -> list[ShelfRow]:
        sql = f"SELECT * FROM site_shelves WHERE {_UNDER} ORDER BY shelf {order} LIMIT ?2 OFFSET ?3"
        return self._database.rows(sql, start, limit, skip)

    def steps_after(self, start: str) -> list[tuple[str, str]]:
        """Return each beginning one step longer, with a member's labels. It leaps through the index."""
        part = "substr(shelf, 1, length(?1) + instr(substr(shelf, length(?1) + 1), '-'))"
        first = "(SELECT {} FROM site_shelves WHERE shelf >= {} AND shelf < ?1 || ?2 ORDER BY shelf LIMIT 1)"
        sql = (
            f"WITH RECURSIVE found(part) AS (SELECT {first.format(part, '?1')}"
            f" UNION ALL SELECT {first.format(part, 'part || ?2')} FROM found WHERE part IS NOT NULL)"
            f" SELECT part, {first.format('labels', 'part')} FROM found WHERE part IS NOT NULL"
        )
        return self._database.rows(sql, start, "~")


class PageStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def put(self, path: str, kind: PageKind, subject: str, state: PageState, parent: str = "") -> None:
        sql = "REPLACE INTO site_pages VALUES (?, ?, ?, ?, ?)"
        self._database.run(sql, path, kind, subject, parent, state)

    def state(self, path: str) -> str:
        return self._database.value("SELECT state FROM site_pages WHERE path = ?", path) or PageState.GONE

    def mark(self, state: PageState, *paths: str) -> None:
        self._database.run_many("UPDATE site_pages SET state = ? WHERE path = ?", [(state, p) for p in paths])

    def mark_all(self, state: PageState) -> None:
        self._database.run("UPDATE site_pages SET state = ? WHERE state != 'gone'", state)

    def count(self, state: PageState) -> int:
        return int(self._database.value("SELECT count(*) FROM site_pages WHERE state = ?", state))

    def has_queue(self) -> bool:
        sql = "SELECT 1 FROM site_pages WHERE state IN ('touched', 'due', 'gone') LIMIT 1"
        return bool(self._database.value(sql))

    def paths(self, state: PageState) -> list[str]:
        return self._database.column("SELECT path FROM site_pages WHERE state = ?", state)

    def touched(self) -> list[tuple[str, str, str]]:
        """Return the path, kind and subject of each touched page, the outermost first."""
        sql = "SELECT path, kind, subject FROM site_pages WHERE state = 'touched' ORDER BY length(subject)"
        return self._database.rows(sql)

    def about(self, subjects: Iterable[str]) -> dict[str, list[tuple[str, str]]]:
        """Return the kind and path of the pages about each subject that has any."""
        sql = f"SELECT subject, kind, path FROM site_pages WHERE subject {_AMONG} AND +state != 'gone'"
        found: dict[str, list[tuple[str, str]]] = {}
        for subject, kind, path in self._database.rows(sql, to_json([*subjects])):
            found.setdefault(subject, []).append((kind, path))
        return found

    def children(self, path: str) -> set[str]:
        sql = "SELECT path FROM site_pages WHERE parent = ? AND parent != '' AND +state != 'gone'"
        return set(self._database.column(sql, path))

    def starting_with(self, prefix: str) -> list[str]:
        sql = "SELECT path FROM site_pages WHERE path >= ?1 AND path < ?1 || '~' AND +state != 'gone'"
        return self._database.column(f"{sql} ORDER BY path", prefix)

    def _in_batches(self, columns: str, join: str, state: PageState) -> Iterator[Any]:
        sql = f"SELECT p.path, {columns} FROM site_pages p {join} WHERE state = ? AND p.path > ? ORDER BY 1"
        last = ""
        while batch := self._database.rows(f"{sql} LIMIT {BATCH}", state, last):
            yield from batch
            last = batch[-1][0]

    def due(self) -> Iterator[tuple[str, str, str, str, str]]:
        """Yield each due page's path, kind and subject, and the card and page values of its document."""
        join = "LEFT JOIN site_documents ON uri = subject"
        return self._in_batches("kind, subject, card, page", join, PageState.DUE)

    def copies(self) -> Iterator[tuple[str, bytes]]:
        return self._in_batches("data", "CROSS JOIN site_copies USING (path)", PageState.WRITTEN)

    def keep_written(self, copies: dict[str, bytes]) -> None:
        self._database.run_many("REPLACE INTO site_copies VALUES (?, ?)", copies.items())
        self.mark(PageState.WRITTEN, *copies)

    def forget_gone(self) -> None:
        gone = "FROM site_pages WHERE state = 'gone'"
        with self._database.transaction():
            self._database.run(f"DELETE FROM site_copies WHERE path IN (SELECT path {gone})")
            self._database.run(f"DELETE {gone}")
