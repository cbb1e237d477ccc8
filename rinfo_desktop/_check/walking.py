"""Following a feed back through its archives."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Self

from rinfo_desktop._check.feed_source import FeedSource, OutOfReach, is_url
from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._check.folder_source import FolderSource
from rinfo_desktop._check.page_rules import order_findings, page_findings
from rinfo_desktop._check.store import EntryVersion, SeenEntries
from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.atom import AtomEntry, FeedPage, Tombstone
from rinfo_desktop._language import tr
from rinfo_desktop._model.stamps import instant, write_stamp
from rinfo_desktop._progress import Progress

MOST_PAGES = 50_000
MOST_IDS = 2_000_000
MOST_IDLE_PAGES = 500


def open_source(source: str) -> FeedSource:
    if not is_url(source):
        return FolderSource(Path(source))
    from rinfo_desktop._check.web_source import WebSource

    return WebSource(source)


def _version(item: AtomEntry | Tombstone, page: FeedPage, number: int) -> EntryVersion:
    for stamp in (item.updated, item.published if isinstance(item, AtomEntry) else "", page.updated):
        if (moment := instant(stamp)) is not None:
            return EntryVersion(item, stamp, moment, number)
    return EntryVersion(item, write_stamp(0), 0, number)


def _loop(address: str) -> Finding:
    message = tr(
        "The archives go round in a loop, back to {address}. The oldest one should have no prev-archive "
        "link.",
        address=address,
    )
    return Finding(Level.ERROR, "", "archive-loop", message)


def _endless(address: str) -> Finding:
    message = tr(
        "The archives do not end, so reading stopped at {address}. The limits are {pages} pages, {ids} "
        "entries, and {idle} pages in a row with nothing new.",
        address=address,
        pages=MOST_PAGES,
        ids=MOST_IDS,
        idle=MOST_IDLE_PAGES,
    )
    return Finding(Level.ERROR, "", "endless-archives", message)


class FeedWalk:
    """Reads a feed's pages into `head` and `seen`. It raises only if the first page cannot be read."""

    def __init__(self, source: str) -> None:
        self.source = open_source(source)
        self.seen = SeenEntries()
        self.head = FeedPage("", "", "")
        self.is_whole = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.source.close()
        self.seen.close()

    def walk(self, progress: Progress) -> Iterator[Finding]:
        reading = tr("Reading the feed…")
        progress(0, 0, reading)
        address, page = self.source.first_page()
        self.head = replace(page, entries=(), tombstones=())
        visited, idle = {address}, 0
        oldest_so_far: int | None = None
        while True:
            items: tuple[AtomEntry | Tombstone, ...] = (*page.entries, *page.tombstones)
            versions = [_version(item, page, len(visited) - 1) for item in items if item.id]
            dated = [version for version in versions if version.stamp == version.item.updated]
            yield from page_findings(page, address, self.head if len(visited) > 1 else None, dated)
            yield from order_findings(dated, address, oldest_so_far)
            oldest_so_far = min((version.instant for version in dated), default=oldest_so_far)
            idle = 0 if self.seen.add(versions) else idle + 1
            if not (address := page.href("prev-archive")):
                self.is_whole = True
                return
            if address in visited:
                yield _loop(address)
                return
            if len(visited) >= MOST_PAGES or idle >= MOST_IDLE_PAGES or self.seen.size > MOST_IDS:
                yield _endless(address)
                return
            progress(self.seen.size, 0, reading)
            visited.add(address)
            try:
                following = self.source.page(address)
            except OutOfReach as reason:
                yield Finding(Level.INFO, "", "not-checked", str(reason))
                return
            except BadInput as reason:
                message = tr(
                    "An archive cannot be read, so it and all older entries are lost. {reason}", reason=reason
                )
                yield Finding(Level.ERROR, "", "unreadable-archive", message)
                return
            # The first page is known by another name on disk than in the links.
            if replace(following, entries=(), tombstones=()) == self.head:
                yield _loop(address)
                return
            page = following
