"""What an upload needs of a server. Paths are relative to the target, and "" is its own folder."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import suppress

from rinfo_desktop._errors import NetworkError
from rinfo_desktop._formats.limits import FEED_PAGE_BYTES, too_large
from rinfo_desktop._language import tr
from rinfo_desktop._upload.targets import Target

# Each name in a folder with its size, where the server tells it.
Listing = dict[str, int | None]
LEFTOVER = re.compile(r".+\.rinfo-(?:[0-9a-f]{8}|old)\.tmp")


class Rejected(NetworkError):
    """The server said no, and the connection still stands."""


class Unlistable(Rejected):
    """The folder is there, but the server will only answer for one file at a time."""


def readable(mode: int, is_folder: bool) -> int:
    """Return the permissions with reading allowed for all, since the web server has an account of its own."""
    return mode & 0o7777 | (0o555 if is_folder else 0o444)


def set_aside(path: str) -> str:
    return f"{path}.rinfo-old.tmp"


def gathered(chunks: Iterable[bytes]) -> bytes:
    data = bytearray()
    for chunk in chunks:
        data += chunk
        if len(data) > FEED_PAGE_BYTES:
            raise too_large(FEED_PAGE_BYTES)
    return bytes(data)


class Transport(ABC):
    def __init__(self, target: Target) -> None:
        self.target = target

    @abstractmethod
    def connect(self) -> None: ...

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def listing(self, folder: str) -> Listing | None:
        """Return what the folder holds, or None if there is no such folder."""

    @abstractmethod
    def read(self, path: str) -> bytes: ...

    @abstractmethod
    def write(self, path: str, chunks: Iterable[bytes], size: int) -> None:
        """Write a file. `chunks` may be gone through more than once."""

    @abstractmethod
    def rename(self, path: str, new_path: str) -> None: ...

    @abstractmethod
    def remove(self, path: str) -> None: ...

    @abstractmethod
    def make_folder(self, path: str) -> None: ...

    @abstractmethod
    def remove_empty_folder(self, path: str) -> None: ...

    def look_up(self, path: str) -> Listing:
        """Return the listing of just this file, in a folder that is `Unlistable`."""
        raise NotImplementedError

    def make_readable(self, path: str, is_folder: bool) -> None:  # noqa: B027 (WebDAV has no permissions)
        """Let everyone read it, if the server has permissions and lets us set them."""

    def replace(self, path: str, new_path: str) -> None:
        """Rename over a file. Where a server will not, the old one is set aside until the new is in place."""
        try:
            self.rename(path, new_path)
        except Rejected as refusal:
            old = set_aside(new_path)
            with suppress(Rejected):
                self.remove(old)
            try:
                self.rename(new_path, old)
            except Rejected:
                raise refusal from None
            try:
                self.rename(path, new_path)
            except Rejected:
                self.rename(old, new_path)
                raise
            self.remove(old)

    def _remote(self, path: str) -> str:
        """Return the path on an SFTP or FTPS server, where /~ or no path is the account's own folder."""
        root = re.sub(r"^/~(?=/|$)", ".", self.target.path) or "."
        return f"{root.rstrip('/')}/{path}" if path else root

    def _name(self, path: str) -> str:
        return f"{self.target.place.rstrip('/')}/{path}"

    def _rejected(self, path: str, reason: object) -> Rejected:
        return Rejected(
            tr(
                "{name}: The server refused ({reason}). Check that the folder exists, that the account may "
                "read, write, rename and delete in it, and that the disk is not full.",
                name=self._name(path),
                reason=reason,
            )
        )

    def _unreachable(self, error: BaseException) -> NetworkError:
        from rinfo_desktop._http import explain_network_error

        return NetworkError(f"{self.target.place}: {explain_network_error(error)}")
