"""The index of what the site shows of each document, and of which pages a change to one touches."""

from collections.abc import Iterable, Iterator
from datetime import date
from functools import partial
from typing import NamedTuple
from zoneinfo import ZoneInfo

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._language import tr
from rinfo_desktop._model.stamps import moment
from rinfo_desktop._parallel import batched, shared
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._register.law import Law
from rinfo_desktop._site.addresses import KEYWORD, REGISTER, document_path, list_path, text_path
from rinfo_desktop._site.shelves import beginnings, shelved_keyword
from rinfo_desktop._site.store import (
    BATCH,
    DocumentRow,
    DocumentStore,
    PageKind,
    PageState,
    PageStore,
    ShelfRow,
)
from rinfo_desktop._site.views import view_of
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.history import heads_of, latest_instant
from rinfo_desktop._workspace.workspace import Workspace


def list_day(workspace: Workspace) -> date | None:
    """Return the day in Sweden of the latest publication. By the clock, a rebuild would differ."""
    latest = latest_instant(workspace)
    return None if latest is None else moment(latest).astimezone(ZoneInfo("Europe/Stockholm")).date()


def _queue(workspace: Workspace, day: date) -> None:
    database, base_url = workspace.database, workspace.settings.base_url
    documents = DocumentStore(database)
    # Only the days to come are noted for review, so a list that goes back in time is made anew.
    if meta.SITE_BASE_URL.get(database) != base_url or meta.SITE_DAY.get(database) > str(day):
        documents.queue_all()
        meta.SITE_BASE_URL.set(database, base_url)
    documents.queue_news()
    if meta.SITE_DAY.get(database) != str(day):
        documents.queue_outdated(str(day))
        meta.SITE_DAY.set(database, str(day))
        PageStore(database).put(list_path(REGISTER), PageKind.LIST, REGISTER, PageState.TOUCHED)


class _Described(NamedTuple):
    row: DocumentRow
    topics: set[str]
    shelves: list[ShelfRow]
    has_text: bool


def _describe(
    workspace: Workspace, day: date, uris: Iterable[str]
) -> Iterator[tuple[str, _Described | None]]:
    """Yield what the site is to show of each document, or None for one that is withdrawn."""
    for some in batched(uris, BATCH):
        law = Law(workspace)
        live = {change.uri: change for change in heads_of(workspace, some) if change.live}
        for uri in some:
            law.topics.clear()
            if uri not in live:
                yield uri, None
                continue
            view = view_of(law, live[uri], day)
            review_on = str(view.review_on) if view.review_on else None
            shown = map(to_json, (view.card, view.search, view.entry, view.page))
            row = DocumentRow(uri, view.recency, review_on, view.card["path"], *shown)
            yield uri, _Described(row, law.topics - {uri}, view.shelves, bool(view.page["text"]))


class _Batch:
    """Stores some documents anew, inside the caller's transaction."""

    def __init__(self, database: Database) -> None:
        self._documents, self._pages = DocumentStore(database), PageStore(database)
        # The shelves that a member has left, and those where one is new or is shown in another way.
        self._left: set[ShelfRow] = set()
        self._renewed: set[ShelfRow] = set()

    def store(self, described: dict[str, _Described | None]) -> None:
        taken, live = self._documents.take(described), [*filter(None, described.values())]
        self._documents.add([one.row for one in live], [(t, one.row.uri) for one in live for t in one.topics])
        self._documents.shelve(shelf for one in live for shelf in one.shelves)
        for uri, after in described.items():
            before, shelves = taken.get(uri, (None, set()))
            if not after:
                self._pages.mark(PageState.GONE, document_path(uri), text_path(document_path(uri)))
                self._left |= shelves
                continue
            if not before or (before.in_lists, before.page) != (after.row.in_lists, after.row.page):
                self._pages.put(after.row.path, PageKind.DOCUMENT, uri, PageState.DUE)
                if after.has_text:
                    self._pages.put(text_path(after.row.path), PageKind.TEXT, uri, PageState.DUE)
                elif before:
                    self._pages.mark(PageState.GONE, text_path(after.row.path))
            self._left |= shelves.difference(after.shelves)
            is_alike = before and before.in_lists == after.row.in_lists
            self._renewed |= set(after.shelves) - (shelves if is_alike else set())

    def shelve_keywords(self) -> None:
        """Give a keyword a page and a place in the index of keywords, while some document has it."""
        shelves = (shelf for shelf, _, _ in self._left | self._renewed if shelf.startswith(KEYWORD))
        for start in {beginnings(shelf)[1] for shelf in shelves}:
            if not (first := self._documents.under(start)):
                self._left |= self._documents.unshelve(start)
            elif not self._documents.shelves_of(start):
                row = shelved_keyword(first[0][2].partition("\t")[0], start)
                self._documents.shelve([row])
                self._pages.put(list_path(start), PageKind.LIST, start, PageState.TOUCHED)
                self._renewed.add(row)

    def touch_pages(self) -> None:
        """Touch every page around a member that left, as a list may be whole again, else the innermost."""
        starts = {row: beginnings(row[0]) for row in self._left | self._renewed}
        pages = self._pages.about({start for some in starts.values() for start in some})

        def around(row: ShelfRow) -> list[tuple[str, str]]:
            return [page for start in starts[row] for page in pages.get(start, ())]

        touched = {path for row in self._left for _, path in around(row)}
        touched.update(path for row in self._renewed for path in dict(around(row)).values())
        self._pages.mark(PageState.TOUCHED, *touched)


def update_documents(workspace: Workspace, progress: Progress) -> None:
    database, day = workspace.database, list_day(workspace) or date.min
    with database.transaction():
        _queue(workspace, day)
    uris = DocumentStore(database).due()
    described = shared(partial(_describe, workspace, day), uris, len(uris))
    for some in batched(tracked(described, len(uris), tr("Preparing web pages…"), progress), BATCH):
        with database.transaction():
            batch = _Batch(database)
            batch.store(dict(some))
            batch.shelve_keywords()
            batch.touch_pages()
