"""The index of what the site shows of each document, and of which pages a change to one touches."""

from datetime import date
from functools import cache
from zoneinfo import ZoneInfo

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._language import tr
from rinfo_desktop._model.stamps import moment
from rinfo_desktop._progress import Progress
from rinfo_desktop._register.law import Law
from rinfo_desktop._register.store import due_batches
from rinfo_desktop._site.addresses import KEYWORD, REGISTER, document_path, list_path, text_path
from rinfo_desktop._site.shelves import beginnings, shelved_keyword
from rinfo_desktop._site.store import DocumentStore, PageKind, PageState, PageStore, ShelfRow
from rinfo_desktop._site.views import view_of
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.history import head, latest_instant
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


class _Batch:
    """Describes some documents anew, inside the caller's transaction."""

    def __init__(self, workspace: Workspace, day: date) -> None:
        self._law, self._day = Law(workspace), day
        self._documents, self._pages = DocumentStore(workspace.database), PageStore(workspace.database)
        # The shelves that a member has left, and those where one is new or is shown in another way.
        self._left: set[ShelfRow] = set()
        self._renewed: set[ShelfRow] = set()

    def describe(self, uri: str) -> None:
        law, change = self._law, head(self._law.workspace, uri)
        before, shelves = self._documents.take(uri)
        if not (change and change.live):
            self._pages.mark(PageState.GONE, document_path(uri), text_path(document_path(uri)))
            self._left |= shelves
            return
        law.topics.clear()
        view = view_of(law, change, self._day)
        after = tuple(map(to_json, (view.card, view.search, view.entry, view.page)))
        review_on, path = str(view.review_on) if view.review_on else None, view.card["path"]
        self._documents.add(uri, (view.recency, review_on, path, *after), law.topics - {uri})
        self._documents.shelve(view.shelves)
        if before != after:
            self._pages.put(path, PageKind.DOCUMENT, uri, PageState.DUE)
            if view.page["text"]:
                self._pages.put(text_path(path), PageKind.TEXT, uri, PageState.DUE)
            elif before:
                self._pages.mark(PageState.GONE, text_path(path))
        self._left |= shelves.difference(view.shelves)
        self._renewed |= set(view.shelves) - (shelves if before[:3] == after[:3] else set())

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
        pages_of = cache(self._pages.about)

        def around(row: ShelfRow) -> list[tuple[str, str]]:
            return [page for start in beginnings(row[0]) for page in pages_of(start)]

        touched = {path for row in self._left for _, path in around(row)}
        touched.update(path for row in self._renewed for path in dict(around(row)).values())
        self._pages.mark(PageState.TOUCHED, *touched)


def update_documents(workspace: Workspace, progress: Progress) -> None:
    database, day = workspace.database, list_day(workspace) or date.min
    with database.transaction():
        _queue(workspace, day)
    for uris in due_batches(database, tr("Preparing web pages…"), progress, "site_due"):
        with database.transaction():
            batch = _Batch(workspace, day)
            for uri in uris:
                batch.describe(uri)
            batch.shelve_keywords()
            batch.touch_pages()
