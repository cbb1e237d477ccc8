"""Attached files, stored once each under their SHA-256."""

import hashlib
import os
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rinfo_desktop._errors import storage_errors
from rinfo_desktop._formats.limits import ATTACHMENT_BYTES, MEGABYTE, too_large
from rinfo_desktop._workspace.disk import patiently
from rinfo_desktop._workspace.paths import reachable

_ABANDONED_SECONDS = 24 * 3600
_SMALL_CHUNK = 64 * 1024  # a larger buffer takes longer to get than a small file takes to read


class Digest(NamedTuple):
    sha256: str
    md5: str
    size: int


def md5_of(data: bytes) -> str:
    return hashlib.md5(data, usedforsecurity=False).hexdigest()


def chunks_of(path: Path) -> Iterator[bytes]:
    with storage_errors(path), reachable(path).open("rb") as file:
        while chunk := file.read(MEGABYTE):
            yield chunk


def has_digest(path: Path, sha256: str) -> bool:
    with suppress(OSError), path.open("rb", buffering=0) as file:
        found = hashlib.sha256()
        while chunk := file.read(_SMALL_CHUNK):
            found.update(chunk)
        return found.hexdigest() == sha256
    return False


class FileStore:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def path(self, sha256: str) -> Path:
        return self.folder / f"{sha256[:2]}/{sha256}"

    def is_sound(self, sha256: str) -> bool:
        return has_digest(self.path(sha256), sha256)

    def sweep(self) -> None:
        """Clear what crashes have left half written. A young file may be a colleague's, on its way in."""
        with suppress(OSError):
            for path in self.folder.glob(".*.tmp"):
                if time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
                    path.unlink()

    def add(self, chunks: Iterable[bytes], durable: bool = True) -> Digest:
        """Store the bytes and return their digest. Adding a file again mends a damaged copy of it."""
        sha256, md5, size = hashlib.sha256(), hashlib.md5(usedforsecurity=False), 0
        temporary = self.folder / f".{os.urandom(16).hex()}.tmp"
        with storage_errors(self.folder):
            try:
                self.folder.mkdir(exist_ok=True)
                with temporary.open("wb") as file:
                    for chunk in chunks:
                        size += file.write(chunk)
                        if size > ATTACHMENT_BYTES:
                            raise too_large(ATTACHMENT_BYTES)
                        sha256.update(chunk)
                        md5.update(chunk)
                    if durable:
                        file.flush()
                        os.fsync(file.fileno())
                patiently(lambda: self._keep(temporary, sha256.hexdigest()))
            finally:
                with suppress(OSError):
                    temporary.unlink()
        return Digest(sha256.hexdigest(), md5.hexdigest(), size)

    def _keep(self, temporary: Path, sha256: str) -> None:
        """Leave a sound copy alone: someone may be reading it, and Windows then refuses to replace it."""
        if not self.is_sound(sha256):
            self.path(sha256).parent.mkdir(exist_ok=True)
            temporary.replace(self.path(sha256))
