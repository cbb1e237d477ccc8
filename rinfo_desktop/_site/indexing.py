"""Describing again the documents that a change bears on, and noting which pages that touches."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from functools import cache
from zoneinfo import ZoneInfo

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._language import tr
from rinfo_desktop._model.stamps import moment
from rinfo_desktop._progress import Progress
from rinfo_desktop._register.law import Law
from rinfo_desktop._register.store import due_batches
from rinfo_desktop._site.addresses import KEYWORD, REGISTER, document_path, list_path
from rinfo_desktop._site.shelves import beginnings, first_under, shelved_keyword
from rinfo_desktop._site.views import view_of
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.history import head
from rinfo_desktop._workspace.workspace import Workspace


class PageKind(StrEnum):
    DOCUMENT = "document"
    LIST = "list"
    SEARCH = "search"
    SITEMAP = "sitemap"
    FIXED = "fixed"


class PageState(StrEnum):
    TOUCHED = "touched"  # its members have changed, so it may have to be divided anew
    DUE = "due"
    WRITTEN = "written"
    GONE = "gone"


def list_day(workspace: Workspace) -> date | None:
    """The day in Sweden of the latest publication. The clock has no say, or a rebuild would differ."""
    latest = workspace.database.value("SELECT max(instant) FROM changes")
    return None if latest is None else moment(latest).astimezone(ZoneInfo("Europe/Stockholm")).date()


def put_page(
    database: Database, path: str, kind: PageKind, subject: str, state: PageState, parent: str = ""
) -> None:
    database.run("REPLACE INTO site_pages VALUES (?, ?, ?, ?, ?)", path, kind, subject, parent, state)


def forget_everything(database: Database) -> None:
    for table in ("site_documents", "site_due", "site_reads", "site_shelves", "news"):
        database.run(f"DELETE FROM {table}")
    database.run("UPDATE site_pages SET state = ?", PageState.GONE)
    for key in (meta.SITE_BASE_URL, meta.SITE_LOOK, meta.SITE_FAULTS):
        key.clear(database)


def _queue(workspace: Workspace, day: date) -> None:
    database, base_url = workspace.database, workspace.settings.base_url
    # Only the days to come are noted for review, so a list that goes back in time is made anew.
    if meta.SITE_BASE_URL.get(database) != base_url or meta.SITE_DAY.get(database) > str(day):
        database.run("REPLACE INTO site_due SELECT uri FROM heads")
        meta.SITE_BASE_URL.set(database, base_url)
    database.run("REPLACE INTO site_due SELECT uri FROM news CROSS JOIN heads ON uri = topic")
    database.run("REPLACE INTO site_due SELECT uri FROM news CROSS JOIN site_reads USING (topic)")
    database.run("DELETE FROM news WHERE 1")
    if meta.SITE_DAY.get(database) != str(day):
        database.run("REPLACE INTO site_due SELECT uri FROM site_documents WHERE review_on <= ?", str(day))
        meta.SITE_DAY.set(database, str(day))
        put_page(database, list_path(REGISTER), PageKind.LIST, REGISTER, PageState.TOUCHED)


@dataclass
class _Disturbed:
    """The shelves that a member has left, and those where one is new or is shown in another way."""

    left: set[str] = field(default_factory=set)
    renewed: set[str] = field(default_factory=set)


def _describe(law: Law, uri: str, day: date, disturbed: _Disturbed) -> None:
    database, change = law.workspace.database, head(law.workspace, uri)
    before = database.rows("SELECT card, search, entry, page FROM site_documents WHERE uri = ?", uri)
    shelves = set(database.rows("SELECT shelf, member, labels FROM site_shelves WHERE member = ?", uri))
    if before:
        database.run("DELETE FROM site_reads WHERE uri = ?", uri)
        database.run("DELETE FROM site_shelves WHERE member = ?", uri)
    if not (change and change.live):
        database.run("DELETE FROM site_documents WHERE uri = ?", uri)
        database.run("UPDATE site_pages SET state = ? WHERE path = ?", PageState.GONE, document_path(uri))
        disturbed.left.update(shelf for shelf, _, _ in shelves)
        return
    law.topics.clear()
    view = view_of(law, change, day)
    after = tuple(map(to_json, (view.card, view.search, view.entry, view.page)))
    review_on, path = view.review_on and str(view.review_on), view.card["path"]
    database.run(
        "REPLACE INTO site_documents VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        uri,
        view.recency,
        review_on,
        path,
        *after,
    )
    database.run_many("INSERT INTO site_reads VALUES (?, ?)", [(topic, uri) for topic in law.topics - {uri}])
    database.run_many("INSERT INTO site_shelves VALUES (?, ?, ?)", view.shelves)
    if before != [after]:
        put_page(database, path, PageKind.DOCUMENT, uri, PageState.DUE)
    unchanged = shelves if before and before[0][:3] == after[:3] else set()
    disturbed.left.update(shelf for shelf, _, _ in shelves.difference(view.shelves))
    disturbed.renewed.update(shelf for shelf, _, _ in set(view.shelves) - unchanged)


def _shelve_keyword(database: Database, start: str, disturbed: _Disturbed) -> None:
    """A keyword is in the index of keywords, and has a page, while some document has it."""
    first, listed = (
        first_under(database, start),
        database.column("SELECT shelf FROM site_shelves WHERE member = ?", start),
    )
    if first and not listed:
        row = shelved_keyword(first[1].partition("\t")[0], start)
        database.run("INSERT INTO site_shelves VALUES (?, ?, ?)", *row)
        put_page(database, list_path(start), PageKind.LIST, start, PageState.TOUCHED)
        disturbed.renewed.add(row[0])
    elif listed and not first:
        database.run("DELETE FROM site_shelves WHERE member = ?", start)
        disturbed.left.update(listed)


def _touch_pages(database: Database, disturbed: _Disturbed) -> None:
    """A member that leaves can make a divided list whole again. Any other changes only its innermost page."""
    sql = "SELECT kind, path FROM site_pages WHERE subject = ? AND +state != ?"
    pages_of = cache(lambda start: database.rows(sql, start, PageState.GONE))

    def around(shelf: str) -> list[tuple[str, str]]:
        return [page for start in beginnings(shelf) for page in pages_of(start)]

    touched = {path for shelf in disturbed.left for _, path in around(shelf)}
    touched.update(path for shelf in disturbed.renewed for path in dict(around(shelf)).values())
    database.run_many(
        "UPDATE site_pages SET state = ? WHERE path = ?", [(PageState.TOUCHED, path) for path in touched]
    )


def update_documents(workspace: Workspace, progress: Progress) -> None:
    database, day = workspace.database, list_day(workspace) or date.min
    with database.transaction():
        _queue(workspace, day)
    for uris in due_batches(database, tr("Preparing web pages…"), progress, "site_due"):
        with database.transaction():
            law, disturbed = Law(workspace), _Disturbed()
            for uri in uris:
                _describe(law, uri, day, disturbed)
            shelves = disturbed.left | disturbed.renewed
            for start in {beginnings(shelf)[1] for shelf in shelves if shelf.startswith(KEYWORD)}:
                _shelve_keyword(database, start, disturbed)
            _touch_pages(database, disturbed)
            database.run_many("DELETE FROM site_due WHERE uri = ?", [(uri,) for uri in uris])
