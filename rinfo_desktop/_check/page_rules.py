"""What the collector demands of a feed's pages, and of the stamps in them."""

from collections.abc import Iterator

from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._check.store import EntryVersion
from rinfo_desktop._formats.atom import AtomEntry, FeedPage
from rinfo_desktop._language import tr
from rinfo_desktop._model.stamps import instant
from rinfo_desktop._model.text import shorten


def _stamp_fault(name: str, stamp: str) -> str:
    if not stamp:
        return tr("The time stamp “{name}” is missing. Add it, written like 2026-03-01T09:30:00Z.", name=name)
    if instant(stamp) is None:
        return tr(
            "The time stamp “{name}” is not valid: “{stamp}”. Write it like 2026-03-01T09:30:00Z.",
            name=name,
            stamp=shorten(stamp),
        )
    return ""


def _heading_faults(page: FeedPage, head: FeedPage | None) -> Iterator[tuple[Level, str, str]]:
    if not page.id:
        yield Level.ERROR, "no-feed-id", tr("The feed has no id. Give it one that never changes.")
    elif head and head.id and page.id != head.id:
        message = tr(
            "The archive has the id {found}. Give it the feed's own, {wanted}.", found=page.id, wanted=head.id
        )
        yield Level.ERROR, "feed-id-differs", message
    if fault := _stamp_fault("updated", page.updated):
        yield Level.ERROR, "invalid-stamp", fault
    if page.complete and (head or page.href("prev-archive")):
        message = tr(
            "A feed with archives is marked as complete, so what is in the other pages counts as deleted. "
            "Remove fh:complete."
        )
        yield Level.ERROR, "complete-with-archives", message
    if not head and not page.email:
        message = tr(
            "The feed's author has no e-mail address, so faults cannot be reported. Add a shared mailbox."
        )
        yield Level.WARNING, "no-contact", message
    if not head and not page.title:
        yield Level.WARNING, "no-feed-title", tr("The feed has no title. Add one, for feed readers to show.")


def page_findings(
    page: FeedPage, address: str, head: FeedPage | None, dated: list[EntryVersion]
) -> Iterator[Finding]:
    """Judge one page. `head` is the subscription document, if `page` is an archive."""
    faults = list(_heading_faults(page, head))
    newest = max(dated, key=lambda version: version.instant, default=None)
    if newest and (updated := instant(page.updated)) is not None and updated < newest.instant:
        message = tr(
            "The page is stamped {updated}, before its newest change. Stamp it {newest} or later.",
            updated=page.updated,
            newest=newest.stamp,
        )
        faults.append((Level.WARNING, "stale-feed-stamp", message))
    nameless = [entry.title or entry.updated for entry in page.entries if not entry.id]
    for name in (*nameless, *(tombstone.updated for tombstone in page.tombstones if not tombstone.id)):
        message = tr(
            "The entry or deletion “{name}” has no id. Give it the document's URI.", name=shorten(name)
        )
        faults.append((Level.ERROR, "no-entry-id", message))
    return (Finding(level, "", rule, f"{address}: {message}") for level, rule, message in faults)


def order_findings(dated: list[EntryVersion], address: str, oldest_so_far: int | None) -> Iterator[Finding]:
    for version in dated:
        if oldest_so_far is not None and version.instant > oldest_so_far:
            message = tr(
                "It is in the archive {address}, but stamped {stamp}, later than a change in a newer page. "
                "The collector can miss one of them. Keep the pages in order of time.",
                address=address,
                stamp=version.stamp,
            )
            yield Finding(Level.ERROR, version.item.id, "archive-order", message)


def _clash(current: EntryVersion, other: EntryVersion) -> Iterator[tuple[Level, str, str]]:
    item, same_stamp = current.item, current.instant == other.instant
    if not isinstance(item, AtomEntry):
        return
    if not isinstance(other.item, AtomEntry):
        if same_stamp or other.page == current.page == 0:
            message = tr(
                "It is deleted at {when}, which is not later than its “updated”. Stamp the deletion later, "
                "or remove it if the entry is to stand.",
                when=other.stamp,
            )
            yield Level.ERROR, "tombstone-order", message
    elif same_stamp and (other.page == current.page or _hashes(item) != _hashes(other.item)):
        message = tr("It occurs twice with the same “updated”. Remove one, or stamp the change later.")
        level = Level.WARNING if _hashes(item) == _hashes(other.item) else Level.ERROR
        yield level, "duplicate-entry", message
    elif not same_stamp and other.page and instant(item.published) == current.instant:
        message = tr(
            "It looks new, but an archive has an earlier entry with this id. If it is a correction, keep "
            "the first “published”."
        )
        yield Level.WARNING, "published-again", message


def _hashes(entry: AtomEntry) -> set[str]:
    return {link.md5 for link in entry.links}


def history_findings(versions: list[EntryVersion]) -> Iterator[Finding]:
    """Judge the stamps of an id's current version, by themselves and beside the one before."""
    current, item = versions[0], versions[0].item
    stamps = {"when": item.updated}
    if isinstance(item, AtomEntry):
        stamps = {"updated": item.updated, "published": item.published}
    if faults := [fault for name, stamp in stamps.items() if (fault := _stamp_fault(name, stamp))]:
        yield from (Finding(Level.ERROR, item.id, "invalid-stamp", fault) for fault in faults)
    elif isinstance(item, AtomEntry) and (instant(item.published) or 0) > current.instant:
        message = tr(
            "It is updated ({updated}) before it is published ({published}). Stamp the update later.",
            updated=item.updated,
            published=item.published,
        )
        yield Finding(Level.ERROR, item.id, "updated-before-published", message)
    for other in versions[1:2]:
        yield from (Finding(level, item.id, rule, text) for level, rule, text in _clash(current, other))
