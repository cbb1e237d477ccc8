"""What the history already holds of a feed, and how far the feed has followed the history."""

from collections.abc import Iterator

from rinfo_desktop._check.collecting import Collected
from rinfo_desktop._check.link_rules import file_links
from rinfo_desktop._check.store import EntryVersion
from rinfo_desktop._formats.atom import AtomEntry
from rinfo_desktop._model.stamps import instant
from rinfo_desktop._workspace.history import Change, changes_stamped
from rinfo_desktop._workspace.workspace import Workspace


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
    """Find the entry in our history, by more than its stamp: two workspaces can give the same one."""
    twins = changes_stamped(workspace, version.item.id, version.instant)
    return next((change for change in twins if _is_listed_as(version, change)), None)


def known_as_fetched(workspace: Workspace, theirs: Change, collected: Collected) -> Change | None:
    """Find an entry whose listing is faulty by its files. One that cannot be fetched is no change."""
    hashes = {file.digest.md5 for file in collected.files}
    for change in changes_stamped(workspace, theirs.uri, instant(theirs.updated)):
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
        yield from changes_stamped(workspace, entry.id, instant(entry.published))[-1:]


def last_seen_seq(workspace: Workspace, histories: Iterator[list[EntryVersion]]) -> int:
    """Return the last of our changes that the feed shows or corrects. It has had all earlier ones too."""
    seen = (change for versions in histories for change in _seen(workspace, versions) if change)
    return max((change.seq for change in seen), default=0)
