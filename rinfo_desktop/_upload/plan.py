"""What to send and what to remove, from the ledger and from what the target really holds."""

from dataclasses import dataclass

from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._upload.local_files import PublicFile, is_named_by_bytes, sending_order
from rinfo_desktop._upload.remote_folder import RemoteFolder
from rinfo_desktop._upload.server_feed import ServerFeed
from rinfo_desktop._workspace.delivery import Ledger
from rinfo_desktop._workspace.file_store import md5_of

# What a ledger holds in place of an MD5. A removal is remembered, since a server may be rolled back.
IN_DOUBT, FOREIGN, REMOVED = "", "-", "x"


@dataclass(frozen=True)
class UploadPlan:
    send: list[PublicFile]
    stale: list[str]
    foreign: list[str]


def _believed(recorded: dict[str, str], feed: ServerFeed) -> dict[str, str]:
    """Return what the target should hold. If index.atom is not as we left it, the pages are in doubt."""
    believed = dict.fromkeys(feed.files, IN_DOUBT) | recorded
    if recorded.get(INDEX) != md5_of(feed.index):
        believed |= {
            path: IN_DOUBT
            for path, md5 in recorded.items()
            if md5 == REMOVED or (md5 != FOREIGN and not is_named_by_bytes(path))
        }
    return believed | {INDEX: md5_of(feed.index)}


def _is_there(remote: RemoteFolder, file: PublicFile, believed: str) -> bool:
    size = remote.size(file.path)
    if not remote.has(file.path) or size not in (None, file.size):
        return False
    if is_named_by_bytes(file.path) and size is not None:
        return True
    return (
        md5_of(remote.read(file.path)) if believed in (IN_DOUBT, FOREIGN, REMOVED) else believed
    ) == file.md5


def _is_foreign(remote: RemoteFolder, path: str, believed: dict[str, str], feed: ServerFeed) -> bool:
    """Tell whether the file was there before any feed of ours, as the agency's home page may be."""
    unclaimed = believed.get(path) == FOREIGN or (path not in believed and not feed.index)
    return unclaimed and remote.has(path) and not is_named_by_bytes(path)


def plan_upload(
    files: list[PublicFile],
    remote: RemoteFolder,
    ledger: Ledger,
    feed: ServerFeed,
    resend: bool,
    progress: Progress,
) -> UploadPlan:
    """Decide what to send and remove. The ledger gets it at once, in case the upload breaks."""
    recorded = ledger.read()
    believed, send, foreign = _believed(recorded, feed), [], []
    for file in tracked(files, len(files), tr("Comparing files…"), progress):
        is_there = _is_there(remote, file, believed.get(file.path, IN_DOUBT))
        if is_there and not resend:
            believed[file.path] = file.md5
        elif not is_there and _is_foreign(remote, file.path, believed, feed):
            believed[file.path] = FOREIGN
            foreign.append(file.path)
        else:
            send.append(file)
            if file.path != INDEX:
                believed[file.path] = IN_DOUBT
    ours = {path for path, md5 in believed.items() if md5 not in (FOREIGN, REMOVED)}
    unwanted = ours - {file.path for file in files}
    stale = set(filter(remote.has, unwanted))
    believed |= dict.fromkeys(unwanted - stale, REMOVED)
    ledger.note({path: md5 for path, md5 in believed.items() if recorded.get(path) != md5})
    return UploadPlan(send, sorted(stale, key=sending_order, reverse=True), foreign)
