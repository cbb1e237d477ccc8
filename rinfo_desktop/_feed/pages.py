"""The feed's pages: sealing archives, compacting them, and composing index.atom."""

import hashlib
import zlib
from dataclasses import replace

from rinfo_desktop._feed.entries import entry_of
from rinfo_desktop._formats.atom import FeedPage, Link, Tombstone, write_page
from rinfo_desktop._model.stamps import instant, write_stamp
from rinfo_desktop._model.text import clean
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.history import Change, feed_updated, next_stamp, unsealed_heads
from rinfo_desktop._workspace.workspace import Workspace

INDEX = "index.atom"
ARCHIVES = "arkiv"
# A month with more changes than this, as after an import, is sealed in several pages.
_LARGEST_MONTH = 1000


def feed_title(workspace: Workspace) -> str:
    settings = workspace.settings
    series = [workspace.registry.series[uri] for uri in settings.series if uri in workspace.registry.series]
    named = [entry.name for entry in series if entry.name != entry.abbreviation]
    return settings.title or (clean(named[0]) if len(series) == len(named) == 1 else settings.agency)


def _page(workspace: Workspace, changes: list[Change], updated: str, *links: Link) -> FeedPage:
    settings, newest_first = workspace.settings, changes[::-1]
    previous = workspace.database.column("SELECT path FROM archives ORDER BY number DESC LIMIT 1")
    return FeedPage(
        id=workspace.feed_id,
        title=feed_title(workspace),
        updated=updated,
        author=settings.agency,
        email=settings.email,
        website=settings.website,
        links=(*links, *(Link("prev-archive", settings.url(path)) for path in previous)),
        tombstones=tuple(Tombstone(change.uri, change.updated) for change in newest_first if not change.live),
        entries=tuple(entry_of(c, settings, c.updated, c.published) for c in newest_first if c.live),
    )


def index_page(workspace: Workspace) -> bytes:
    own = Link("self", workspace.settings.url(INDEX))
    page = _page(workspace, unsealed_heads(workspace), feed_updated(workspace), own)
    return write_page(replace(page, complete=workspace.settings.paging == "complete"))


def archive_page(workspace: Workspace, number: int) -> bytes:
    return zlib.decompress(workspace.database.value("SELECT page FROM archives WHERE number = ?", number))


def _seal(workspace: Workspace, changes: list[Change]) -> None:
    """The bytes are kept, so that neither new settings nor a new program ever touch a sealed page."""
    database, settings = workspace.database, workspace.settings
    number = (database.value("SELECT max(number) FROM archives") or 0) + 1
    page = _page(workspace, changes, changes[-1].updated, Link("current", settings.url(INDEX)))
    # Named by its contents, so that a workspace restored from the web never reuses a name for other bytes.
    token = hashlib.sha256(f"{meta.COMPACTIONS.get(database)} {page}".encode()).hexdigest()[:8]
    path = f"{ARCHIVES}/{number:04}-{token}.atom"
    data = write_page(replace(page, archive=True, links=(Link("self", settings.url(path)), *page.links)))
    database.run("INSERT INTO archives VALUES (?, ?, 0, ?)", number, path, zlib.compress(data))
    database.run("DELETE FROM stale_files WHERE path = ?", path)
    database.run_many(
        "UPDATE heads SET archive = ? WHERE uri = ?", [(number, change.uri) for change in changes]
    )


def _due(workspace: Workspace) -> int:
    """How many of the oldest changes to seal now. The newest always stays in index.atom."""
    settings = workspace.settings
    size = settings.page_size if settings.paging == "count" else _LARGEST_MONTH
    sql = "SELECT instant FROM heads WHERE archive = 0 ORDER BY instant, seq LIMIT ?"
    instants = workspace.database.column(sql, size + 1)
    if settings.paging == "month":
        months = [write_stamp(moment)[:7] for moment in instants]
        if months and months[0] != months[-1]:
            return months.count(months[0])
    return size if len(instants) > size else 0


def unseal(workspace: Workspace) -> None:
    """Drop the archives. What is current in them is sealed anew, under new URLs, by `arrange`."""
    database = workspace.database
    database.run("REPLACE INTO stale_files SELECT path FROM archives")
    database.run("DELETE FROM archives")
    database.run("UPDATE heads SET archive = 0")
    meta.COMPACTIONS.set(database, meta.COMPACTIONS.get(database) + 1)


def touch(workspace: Workspace) -> None:
    meta.FEED_UPDATED.set(workspace.database, next_stamp(workspace))


def _is_out_of_order(workspace: Workspace) -> bool:
    """A colleague's changes, taken in after ours were sealed, can be older than the newest archive."""
    database = workspace.database
    oldest_open = database.value("SELECT min(instant) FROM heads WHERE archive = 0")
    return oldest_open is not None and oldest_open < (instant(meta.SEALED_THROUGH.get(database)) or 0)


def _heading(workspace: Workspace) -> str:
    settings = workspace.settings
    about = (settings.agency, settings.email, settings.website, settings.base_url)
    return repr((feed_title(workspace), *about, settings.paging == "complete"))


def has_new_heading(workspace: Workspace) -> bool:
    return meta.HEADING.get(workspace.database) not in ("", _heading(workspace))


def arrange(workspace: Workspace) -> None:
    """Bring the pages into line with the history and the settings, inside the caller's transaction."""
    database, settings = workspace.database, workspace.settings
    complete = settings.paging == "complete"
    heading = _heading(workspace)
    moved = meta.BASE_URL.get(database) not in ("", settings.base_url)
    if database.value("SELECT 1 FROM archives LIMIT 1") and (
        complete or moved or _is_out_of_order(workspace)
    ):
        unseal(workspace)
    if has_new_heading(workspace):
        touch(workspace)
    for key, value in ((meta.HEADING, heading), (meta.BASE_URL, settings.base_url)):
        if key.get(database) != value:
            key.set(database, value)
    while not complete and (count := _due(workspace)):
        changes = unsealed_heads(workspace, count)
        _seal(workspace, changes)
        meta.SEALED_THROUGH.set(database, changes[-1].updated)
