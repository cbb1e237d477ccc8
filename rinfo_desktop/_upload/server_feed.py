"""The feed that the server holds, and whether ours may take its place."""

from dataclasses import dataclass, field

from rinfo_desktop._errors import BadInput, Refused
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._formats.atom import AtomEntry, FeedPage, Tombstone, read_page
from rinfo_desktop._language import tr
from rinfo_desktop._model.stamps import instant
from rinfo_desktop._model.uris import PUBL
from rinfo_desktop._progress import Progress
from rinfo_desktop._site.addresses import document_path
from rinfo_desktop._upload.local_files import is_named_by_bytes
from rinfo_desktop._upload.remote_folder import RemoteFolder
from rinfo_desktop._upload.transports.base import set_aside
from rinfo_desktop._workspace import archives
from rinfo_desktop._workspace.delivery import Head, changes_since, heads_after
from rinfo_desktop._workspace.history import change_by_seq, changes_of
from rinfo_desktop._workspace.workspace import Workspace

_NAMED_AT_MOST = 5
_MOST_PAGES = 20_000


class ServerAhead(Refused):
    """The server's changes must be taken into the workspace before it can upload."""


@dataclass
class ServerFeed:
    index: bytes
    # The instant of each id's latest entry or tombstone. What the server itself has superseded is no loss.
    latest: dict[str, int] = field(default_factory=dict)
    # What this feed may have on the server, whichever workstation put it there.
    files: set[str] = field(default_factory=set)
    # The newest of our archives that the server has. It is named by its bytes, so the walk ends there.
    shared_archive: int = 0
    broken: bool = False
    # The first of our current changes that the server lacks.
    lacks_from: int | None = None


def server_index(remote: RemoteFolder) -> bytes:
    return remote.read(INDEX) or remote.read(set_aside(INDEX))


def _own_page(workspace: Workspace, index: bytes) -> FeedPage:
    try:
        page = read_page(index, workspace.settings.url(INDEX))
    except BadInput as error:
        raise Refused(
            tr(
                "The target has an index.atom that cannot be read as a feed, so nothing was uploaded. "
                "Check that it is the right folder, and if so remove the file. ({reason})",
                reason=error,
            )
        ) from error
    if page.id != workspace.feed_id:
        raise Refused(
            tr(
                "The target holds another feed, so nothing was uploaded. Its id is {theirs} and this "
                "workspace's is {ours}. Choose another folder, or take that feed over into a new workspace.",
                theirs=page.id,
                ours=workspace.feed_id,
            )
        )
    return page


def _path_of(url: str, bases: tuple[str, ...]) -> str:
    """Return where a link lies in the target, or "" if it lies outside."""
    path = next((url.removeprefix(base) for base in bases if url.startswith(base)), "")
    return "" if {"", ".."} & set(path.split("/")) or set(path) & set("\\:\r\n") else path


def _walk(workspace: Workspace, remote: RemoteFolder, feed: ServerFeed, progress: Progress) -> None:
    page, settings = _own_page(workspace, feed.index), workspace.settings
    bases = ((page.href("self") or settings.url(INDEX)).rpartition("/")[0] + "/", settings.url(""))
    ours = archives.numbers(workspace.database)
    visited: set[str] = set()
    while True:
        progress(len(visited), 0, tr("Reading the server's feed…"))
        changes: list[AtomEntry | Tombstone] = [*page.entries, *page.tombstones]
        for change in changes:
            feed.latest[change.id] = max(instant(change.updated) or 0, feed.latest.get(change.id, 0))
        links = [*page.links, *(link for entry in page.entries for link in entry.links)]
        feed.files.update(filter(is_named_by_bytes, (_path_of(link.href, bases) for link in links)))
        path = _path_of(page.href("prev-archive"), bases)
        feed.shared_archive = ours.get(path, 0)
        if feed.shared_archive or not page.href("prev-archive"):
            return
        readable = path and path not in visited and len(visited) < _MOST_PAGES
        visited.add(path)
        try:
            page = read_page(remote.read(path) if readable else b"", bases[0] + path)
        except BadInput:
            feed.broken = True
            return


def _listed(uris: list[str]) -> str:
    names = [f"• {uri.removeprefix(PUBL)}" for uri in uris[:_NAMED_AT_MOST]]
    more = len(uris) - len(names)
    return "\n".join([*names, tr("and {more} more", more=more)] if more else names)


def _require_known(workspace: Workspace, feed: ServerFeed) -> None:
    known = changes_since(workspace, min(feed.latest.values(), default=0))
    if unseen := [uri for uri, moment in feed.latest.items() if (uri, moment) not in known]:
        raise ServerAhead(
            tr(
                "The server has changes that this workspace has not seen: a colleague's, or your own from "
                "before a backup was restored. Nothing was uploaded, since they would be lost. Import the "
                "feed from the server first.\n"
                "{names}",
                names=_listed(unseen),
            )
        )


def _earlier_files(workspace: Workspace, head: Head) -> set[str]:
    """Return the files of the entry's earlier versions, and its page if it is withdrawn."""
    changes = changes_of(workspace, change_by_seq(workspace, head.seq).record_id)
    paths = {file.path for change in changes for file in change.files}
    return paths if head.live else {*paths, document_path(head.uri)}


def _require_later(feed: ServerFeed, lacking: list[Head]) -> None:
    newest = max(feed.latest.values(), default=0)
    # Nothing can be said of the time before an archive that is gone.
    oldest = min(feed.latest.values(), default=0) if feed.broken else 0
    late = [
        uri
        for uri, moment, live, _ in lacking
        # A tombstone for what the server does not show has nothing left to take back.
        if oldest < moment < newest and (live or uri in feed.latest or feed.shared_archive)
    ]
    if late:
        raise ServerAhead(
            tr(
                "These changes are stamped earlier than the newest one on the server, so a collector would "
                "never fetch them. Nothing was uploaded. Import the feed from the server, so that they can "
                "be published again with a later stamp.\n"
                "{names}",
                names=_listed(late),
            )
        )


def inspect_server(workspace: Workspace, remote: RemoteFolder, progress: Progress) -> ServerFeed:
    """Read the server's feed, and refuse unless ours can take its place with nothing lost."""
    feed = ServerFeed(server_index(remote))
    if feed.index:
        _walk(workspace, remote, feed, progress)
        _require_known(workspace, feed)
    heads = heads_after(workspace, archive=feed.shared_archive)
    if lacking := [head for head in heads if feed.latest.get(head.uri) != head.instant]:
        _require_later(feed, lacking)
        feed.lacks_from = lacking[0].seq
    if feed.index:
        feed.files.update(*(_earlier_files(workspace, head) for head in lacking))
    return feed


def require_unchanged(remote: RemoteFolder, feed: ServerFeed) -> None:
    """Refuse if index.atom has changed. No lock holds back a colleague with another workspace."""
    if server_index(remote.afresh()) != feed.index:
        raise ServerAhead(
            tr(
                "Someone else uploaded to the server at the same time, so their feed was left in place. "
                "Import it from the server, and upload again."
            )
        )
