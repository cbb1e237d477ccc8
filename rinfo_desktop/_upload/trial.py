"""Testing a target: all that an upload does, done to scratch files."""

import os
from contextlib import suppress

from rinfo_desktop._errors import NetworkError, RinfoError
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._upload.local_files import PublicFile, public_files
from rinfo_desktop._upload.remote_folder import RemoteFolder, connected
from rinfo_desktop._upload.server_feed import inspect_server
from rinfo_desktop._upload.targets import Target
from rinfo_desktop._workspace.file_store import md5_of
from rinfo_desktop._workspace.workspace import Workspace

_TEXT = b"line\nends\r\n\xe5"
# Servers treat a folder with a home page, and each kind of file, in their own ways.
_NAMES = ("index.html", "test.atom", "test.rdf", "test.pdf", "test.xhtml")


def _write_and_read(remote: RemoteFolder, folder: str, files: list[PublicFile], largest: int) -> None:
    remote.put(files[0].path, [bytes(largest)], largest)
    remote.put(top := f"{folder}.txt", [_TEXT], len(_TEXT))
    for file in files:
        remote.put(file.path, [_TEXT], file.size)
    listed = remote.afresh()
    if any(listed.read(path) != _TEXT for path in (top, *(file.path for file in files))):
        raise NetworkError(
            tr(
                "The server changes the files that it is sent, so their checksums would be wrong. Ask IT "
                "to turn off the conversion of text."
            )
        )


def _clear_away(remote: RemoteFolder, folder: str, files: list[PublicFile]) -> None:
    for path in (f"{folder}.txt", *(file.path for file in files)):
        remote.remove(path)
    listed = remote.afresh()
    listed.has(files[0].path)
    for path in listed.leftovers():
        remote.remove(path)
    remote.remove_empty_folders([folder])


def try_connection(
    workspace: Workspace, target: Target, progress: Progress = silent, publicly: bool = False
) -> str:
    """Return what to tell the user, or raise. With `publicly`, the public address must serve the files."""
    from rinfo_desktop._upload.verification import fault_in_serving

    progress(0, 0, tr("Connecting…"))
    folder = f"rinfo-test-{os.urandom(4).hex()}"
    files = [PublicFile(f"{folder}/{name}", md5_of(_TEXT), len(_TEXT)) for name in _NAMES]
    with workspace.locked(progress), connected(workspace, target) as remote:
        feed = inspect_server(workspace, remote, progress)
        try:
            _write_and_read(remote, folder, files, max((f.size for f in public_files(workspace)), default=1))
            if publicly and (fault := fault_in_serving(workspace, files)):
                unseen = tr("Files can be written there, but the public address does not show them.")
                raise NetworkError(f"{unseen}\n{fault}")
        except RinfoError:
            with suppress(RinfoError):
                _clear_away(remote, folder, files)
            raise
        _clear_away(remote, folder, files)
    if feed.index:
        works = tr("The connection works, and the target holds this workspace's feed.")
    else:
        works = tr("The connection works. The target holds no feed yet.")
    if publicly:
        return f"{works} {tr('The public address shows what is written there.')}"
    return f"{works} {tr('The public address was not tried.')}"
