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
from rinfo_desktop._upload.transports.base import LEFTOVER, Listing, Rejected, Transport
from rinfo_desktop._workspace.workspace import Workspace


class RemoteFolder:
    """The files at a target. Each folder is listed once, so it tells how the target was found."""

    def __init__(self, transport: Transport) -> None:
        self.transport = transport
        self._listings: dict[str, Listing | None] = {}
        # Its own, so that two uploads at once never write to the same file.
        self._suffix = f".rinfo-{uuid.uuid4().hex[:8]}.tmp"

    def _listing(self, folder: str) -> Listing | None:
        if folder not in self._listings:
            self._listings[folder] = self.transport.listing(folder)
        return self._listings[folder]

    def has(self, path: str) -> bool:
        folder, _, name = path.rpartition("/")
        return name in (self._listing(folder) or ())

    def size(self, path: str) -> int | None:
        folder, _, name = path.rpartition("/")
        return (self._listing(folder) or {}).get(name)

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
            self._listings[folder] = {}

    def put(
        self, path: str, chunks: Iterable[bytes], size: int, last_check: Callable[[], None] | None = None
    ) -> None:
        self._make_folder(posixpath.dirname(path))
        self.transport.write(path + self._suffix, chunks, size)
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
        path, own = Path(target.path).resolve(), workspace.path.resolve()
        if path == own or workspace.public.resolve() in path.parents or path.is_relative_to(own / "files"):
            raise Refused(tr("{path} is part of the workspace. Choose a place outside it.", path=path))


@contextmanager
def connected(workspace: Workspace, target: Target) -> Iterator[RemoteFolder]:
    require_outside(workspace, target)
    with closing(_transport(with_secrets(workspace, target))) as transport:
        transport.connect()
        yield RemoteFolder(transport)
