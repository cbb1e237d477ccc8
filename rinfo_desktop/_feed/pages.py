"""The feed's pages: sealing archives, compacting them, and composing index.atom."""

import hashlib
from dataclasses import replace

from rinfo_desktop._feed.entries import entry_of
from rinfo_desktop._feed.heading import INDEX, feed_title, has_new_heading, heading_of
from rinfo_desktop._formats.atom import FeedPage, Link, Tombstone, write_page
from rinfo_desktop._model.stamps import instant, write_stamp
from rinfo_desktop._workspace import archives, meta
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.history import Change, feed_updated, next_stamp, unsealed_heads
from rinfo_desktop._workspace.workspace import Workspace

ARCHIVES = "arkiv"
# A month with more changes than this, as after an import, is sealed in several pages.
_LARGEST_MONTH = 1000


def _page(workspace: Workspace, changes: list[Change], updated: str, *links: Link) -> FeedPage:
    settings, newest_first = workspace.settings, changes[::-1]
    if previous := archives.newest(workspace.database):
        links = (*links, Link("prev-archive", settings.url(previous)))
    return FeedPage(
        id=workspace.feed_id,
        title=feed_title(workspace),
        updated=updated,
        author=settings.agency,
        email=settings.email,
        website=settings.website,
        links=links,
        tombstones=tuple(Tombstone(change.uri, change.updated) for change in newest_first if not change.live),
        entries=tuple(entry_of(c, settings, c.updated, c.published) for c in newest_first if c.live),
    )


def index_page(workspace: Workspace) -> bytes:
    own = Link("self", workspace.settings.url(INDEX))
    page = _page(workspace, unsealed_heads(workspace), feed_updated(workspace), own)
    return write_page(replace(page, complete=workspace.settings.paging == "complete"))


def _seal(workspace: Workspace, changes: list[Change]) -> None:
    database, settings = workspace.database, workspace.settings
    stem = f"{ARCHIVES}/{archives.next_number(database):04}"
    links = Link("self", settings.url(f"{stem}.atom")), Link("current", settings.url(INDEX))
    unnamed = write_page(replace(_page(workspace, changes, changes[-1].updated, *links), archive=True))
    # Named by its contents, so that a workspace restored from the web never reuses a name for other bytes.
    token = hashlib.sha256(b"%d %b" % (meta.COMPACTIONS.get(database), unnamed)).hexdigest()[:8]
    path = f"{stem}-{token}.atom"
    # Only an attribute is followed by a quote and the tag's end: in a text, ">" is escaped.
    data = unnamed.replace(f'{stem}.atom"/>'.encode(), f'{path}"/>'.encode(), 1)
    archives.add(database, path, data, [change.uri for change in changes])
    meta.SEALED_THROUGH.set(database, changes[-1].updated)


def _due(workspace: Workspace) -> int:
    """Return how many of the oldest changes to seal now. The newest always stays in index.atom."""
    settings = workspace.settings
    size = settings.page_size if settings.paging == "count" else _LARGEST_MONTH
    instants = archives.unsealed_instants(workspace.database, size + 1)
    if settings.paging == "month":
        months = [write_stamp(moment)[:7] for moment in instants]
        if months and months[0] != months[-1]:
            return months.count(months[0])
    return size if len(instants) > size else 0


def _unseal(database: Database) -> None:
    archives.remove_all(database)
    meta.COMPACTIONS.set(database, meta.COMPACTIONS.get(database) + 1)


def _is_out_of_order(database: Database) -> bool:
    """Tell whether a change is older than the newest archive, as one taken in from a colleague can be."""
    sealed_through = instant(meta.SEALED_THROUGH.get(database)) or 0
    return any(oldest < sealed_through for oldest in archives.unsealed_instants(database, 1))


def arrange(workspace: Workspace, compact: bool = False) -> None:
    """Bring the pages into line with the history and the settings, inside the caller's transaction.

    `compact` drops the archives and seals what is current in them anew, under new URLs.
    """
    database, settings = workspace.database, workspace.settings
    complete = settings.paging == "complete"
    moved = meta.BASE_URL.get(database) not in ("", settings.base_url)
    if archives.newest(database) and (compact or complete or moved or _is_out_of_order(database)):
        _unseal(database)
    if compact or has_new_heading(workspace):
        meta.FEED_UPDATED.set(database, next_stamp(workspace))
    for key, value in ((meta.HEADING, heading_of(workspace)), (meta.BASE_URL, settings.base_url)):
        if key.get(database) != value:
            key.set(database, value)
    while not complete and (count := _due(workspace)):
        _seal(workspace, unsealed_heads(workspace, count))
