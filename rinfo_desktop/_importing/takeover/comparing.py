"""What the history already holds of a feed, and how far the feed has followed the history."""

from collections.abc import Iterator

from rinfo_desktop._check.collecting import Collected
from rinfo_desktop._check.link_rules import file_links
from rinfo_desktop._check.store import EntryVersion, SeenEntries
from rinfo_desktop._formats.atom import AtomEntry
from rinfo_desktop._model.stamps import instant
from rinfo_desktop._workspace.history import Change, change_by_seq
from rinfo_desktop._workspace.workspace import Workspace


def _stamped(workspace: Workspace, uri: str, moment: int | None) -> list[Change]:
    sql = "SELECT seq FROM changes WHERE uri = ? AND instant = ? ORDER BY seq DESC"
    return [change_by_seq(workspace, seq) for seq in workspace.database.column(sql, uri, moment)]


def _is_listed_as(version: EntryVersion, change: Change) -> bool:
    entry = version.item
    if not isinstance(entry, AtomEntry):
        return not change.live
    links, hashes = file_links(entry), {file.md5 for file in change.files}
    return (
        change.live
        and (entry.title, entry.summary) == (change.title, change.summary)
        and len(links) + bool(entry.inline_rdf) == len(change.files)
        and all(link.md5 in hashes for link in links if link.md5)
    )


def known_as_listed(workspace: Workspace, version: EntryVersion) -> Change | None:
    """The stamp alone does not tell: two workspaces can give one stamp to different changes."""
    twins = _stamped(workspace, version.item.id, version.instant)
    return next((change for change in twins if _is_listed_as(version, change)), None)


def known_as_fetched(workspace: Workspace, theirs: Change, collected: Collected) -> Change | None:
    """For an entry whose listing is faulty. A file that cannot be fetched today is not a change."""
    hashes = {file.digest.md5 for file in collected.files}
    for change in _stamped(workspace, theirs.uri, instant(theirs.updated)):
        if (
            change.live
            and (change.title, change.summary) == (theirs.title, theirs.summary)
            and hashes <= {file.md5 for file in change.files}
            and (collected.lacks_files or len(change.files) == len(theirs.files))
        ):
            return change
    return None


def _seen(workspace: Workspace, versions: list[EntryVersion]) -> Iterator[Change | None]:
    yield from (known_as_listed(workspace, version) for version in versions)
    entry = versions[0].item
    if isinstance(entry, AtomEntry) and instant(entry.published) != versions[0].instant:
        yield from _stamped(workspace, entry.id, instant(entry.published))[-1:]


def last_seen_seq(workspace: Workspace, histories: Iterator[list[EntryVersion]]) -> int:
    """A feed goes out whole, so one that shows or corrects a change of ours has had all earlier ones."""
    seen = (change for versions in histories for change in _seen(workspace, versions) if change)
    return max((change.seq for change in seen), default=0)


def absent_heads(workspace: Workspace, seen: SeenEntries) -> Iterator[Change]:
    sql = "SELECT uri, seq FROM heads WHERE uri > ? ORDER BY uri LIMIT 500"
    rows = workspace.database.rows(sql, "")
    while rows:
        yield from (change_by_seq(workspace, seq) for uri, seq in rows if uri not in seen)
        rows = workspace.database.rows(sql, rows[-1][0])
