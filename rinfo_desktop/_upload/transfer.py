"""The transfer of `public/` to a target, in an order that lets a collector always find a sound feed."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from posixpath import dirname

from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._upload.local_files import FileChunks, PublicFile, public_files, rebuild_if_damaged
from rinfo_desktop._upload.plan import REMOVED, plan_upload
from rinfo_desktop._upload.remote_folder import RemoteFolder, connected
from rinfo_desktop._upload.server_feed import ServerFeed, inspect_server, require_unchanged
from rinfo_desktop._upload.targets import Target, is_saved, saved_target
from rinfo_desktop._workspace import delivery
from rinfo_desktop._workspace.delivery import Ledger
from rinfo_desktop._workspace.history import last_seq
from rinfo_desktop._workspace.workspace import Workspace

_NOTED_EVERY = 200


@dataclass(frozen=True)
class UploadResult:
    sent: list[str]
    removed: list[str]
    foreign: list[str]

    @property
    def summary(self) -> str:
        if not (self.sent or self.removed):
            return tr("The target was already up to date.")
        return tr(
            "The upload is done. Files sent: {sent}. Files removed: {removed}.",
            sent=len(self.sent),
            removed=len(self.removed),
        )

    @property
    def warnings(self) -> list[str]:
        return [
            tr(
                "{path} on the target is somebody else's and was left as it is. Remove it there to have "
                "ours sent.",
                path=path,
            )
            for path in self.foreign
        ]


def _send(
    remote: RemoteFolder, ledger: Ledger, files: list[PublicFile], feed: ServerFeed, progress: Progress
) -> None:
    done: dict[str, str] = {}
    try:
        for file in tracked(files, len(files), tr("Sending files…"), progress):
            last_check = partial(require_unchanged, remote, feed) if file.path == INDEX else None
            remote.put(file.path, FileChunks(ledger.workspace.public / file.path), file.size, last_check)
            done[file.path] = file.md5
            if len(done) >= _NOTED_EVERY:
                ledger.note(done)
                done.clear()
    finally:
        ledger.note(done)


def _folders_of(paths: Iterable[str]) -> set[str]:
    return {str(up) for folder in set(map(dirname, paths)) for up in PurePosixPath(folder, "_").parents[:-1]}


def _clear_away(
    remote: RemoteFolder, ledger: Ledger, stale: list[str], kept: list[PublicFile], progress: Progress
) -> None:
    paths = [*stale, *remote.leftovers()]
    for path in tracked(paths, len(paths), tr("Removing old files…"), progress):
        remote.remove(path)
    remote.remove_empty_folders(_folders_of(stale) - _folders_of(file.path for file in kept))
    ledger.note(dict.fromkeys(stale, REMOVED))


def upload(
    workspace: Workspace, target: Target, progress: Progress = silent, resend: bool = False
) -> UploadResult:
    """Send what the target lacks, or with `resend` everything. It can be stopped and run again."""
    with workspace.locked(progress):
        write_public(workspace, progress)
        is_the_site = saved_target(workspace) is None or is_saved(workspace, target)
        progress(0, 0, tr("Connecting…"))
        with connected(workspace, target) as remote:
            ledger, files = Ledger(workspace, target.place), public_files(workspace)
            feed = inspect_server(workspace, remote, progress)
            if feed.lacks_from is not None and is_saved(workspace, target):
                delivery.note_lost(workspace, feed.lacks_from)
            plan = plan_upload(files, remote, ledger, feed, resend, progress)
            if rebuild_if_damaged(workspace, plan.send, progress):
                files = public_files(workspace)
                plan = plan_upload(files, remote, ledger, feed, resend, progress)
            _send(remote, ledger, plan.send, feed, progress)
            for folder in sorted(_folders_of(file.path for file in files)) if resend else ():
                remote.transport.make_readable(folder, is_folder=True)
            _clear_away(remote, ledger, plan.stale, files, progress)
        if is_the_site:
            delivery.note_uploaded(workspace, last_seq(workspace))
            delivery.note_sent(workspace, delivery.unsent_files(workspace))
    return UploadResult([file.path for file in plan.send], plan.stale, plan.foreign)
