"""The target's folder, whatever kind of server it is on."""

import posixpath
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from rinfo_desktop._errors import Refused, StorageError
from rinfo_desktop._language import tr
from rinfo_desktop._upload.credentials import with_secrets
from rinfo_desktop._upload.targets import Target, TargetKind
from rinfo_desktop._upload.transports.base import LEFTOVER, Listing, Rejected, Transport, Unlistable
from rinfo_desktop._workspace.paths import real
from rinfo_desktop._workspace.workspace import Workspace


class RemoteFolder:
    """The files at a target. Each folder is listed once, so it tells how the target was found."""

    def __init__(self, transport: Transport) -> None:
        self.transport = transport
        self._listings: dict[str, Listing | None] = {}
        self._asked_for: dict[str, set[str]] = {}  # in each folder that cannot be listed
        # Its own, so that two uploads at once never write to the same file.
        self._suffix = f".rinfo-{uuid.uuid4().hex[:8]}.tmp"

    def _listing(self, folder: str) -> Listing | None:
        if folder not in self._listings:
            try:
                self._listings[folder] = self.transport.listing(folder)
            except Unlistable:
                self._listings[folder], self._asked_for[folder] = {}, set()
        return self._listings[folder]

    def _beside(self, path: str) -> Listing:
        folder = posixpath.dirname(path)
        listing = self._listing(folder)
        if listing is not None and path not in self._asked_for.get(folder, (path,)):
            listing |= self.transport.look_up(path)
            self._asked_for[folder].add(path)
        return listing or {}

    def has(self, path: str) -> bool:
        return posixpath.basename(path) in self._beside(path)

    def size(self, path: str) -> int | None:
        return self._beside(path).get(posixpath.basename(path))

    def read(self, path: str) -> bytes:
        """Return the file's bytes, or none if it is missing."""
        return self.transport.read(path) if self.has(path) else b""

    def afresh(self) -> "RemoteFolder":
        return RemoteFolder(self.transport)

    def leftovers(self) -> list[str]:
        """Return the temporary files of broken uploads, in the folders that have been listed."""
        return [
            posixpath.join(folder, name)
            for folder, listing in self._listings.items()
            for name in listing or ()
            if LEFTOVER.fullmatch(name)
        ]

    def _make_folder(self, folder: str) -> None:
        if self._listing(folder) is None:
            if folder:
                self._make_folder(posixpath.dirname(folder))
            try:
                self.transport.make_folder(folder)
            except Rejected:
                if self.transport.listing(folder) is None:
                    raise
            self.transport.make_readable(folder, is_folder=True)
            self._listings[folder] = {}

    def put(
        self, path: str, chunks: Iterable[bytes], size: int, last_check: Callable[[], None] | None = None
    ) -> None:
        self._make_folder(posixpath.dirname(path))
        self.transport.write(path + self._suffix, chunks, size)
        self.transport.make_readable(path + self._suffix, is_folder=False)
        if last_check:
            last_check()
        self.transport.replace(path + self._suffix, path)

    def remove(self, path: str) -> None:
        try:
            self.transport.remove(path)
        except Rejected:
            if self.afresh().has(path):
                raise

    def remove_empty_folders(self, emptied: Iterable[str]) -> None:
        for folder in sorted(emptied, reverse=True):
            with suppress(Rejected, StorageError):
                self.transport.remove_empty_folder(folder)


def _transport(target: Target) -> Transport:
    match target.kind:
        case TargetKind.SFTP:
            from rinfo_desktop._upload.transports.sftp import Sftp

            return Sftp(target)
        case TargetKind.FTPS:
            from rinfo_desktop._upload.transports.ftps import Ftps

            return Ftps(target)
        case TargetKind.WEBDAV:
            from rinfo_desktop._upload.transports.webdav import WebDav

            return WebDav(target)
        case TargetKind.FOLDER:
            from rinfo_desktop._upload.transports.folder import Folder

            return Folder(target)


def require_outside(workspace: Workspace, target: Target) -> None:
    if target.kind is TargetKind.FOLDER:
        path, own = real(Path(target.path)), real(workspace.path)
        if path == own or real(workspace.public) in path.parents or path.is_relative_to(own / "files"):
            raise Refused(tr("{path} is part of the workspace. Choose a place outside it.", path=path))


@contextmanager
def connected(workspace: Workspace, target: Target) -> Iterator[RemoteFolder]:
    require_outside(workspace, target)
    with closing(_transport(with_secrets(workspace, target))) as transport:
        transport.connect()
        yield RemoteFolder(transport)
