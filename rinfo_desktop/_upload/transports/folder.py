"""A folder or a network share."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from rinfo_desktop._errors import storage_errors
from rinfo_desktop._formats.limits import FEED_PAGE_BYTES, read_limited
from rinfo_desktop._upload.transports.base import Listing, Transport, readable
from rinfo_desktop._workspace.disk import patiently, remove_file
from rinfo_desktop._workspace.paths import ROOM_FOR_FEED, reachable


class Folder(Transport):
    def connect(self) -> None:
        self._root = reachable(Path(self.target.path), ROOM_FOR_FEED)

    def close(self) -> None:
        """Nothing is held open."""

    def listing(self, folder: str) -> Listing | None:
        with storage_errors(self._root / folder):
            try:
                entries = list(os.scandir(self._root / folder))
            except FileNotFoundError:
                return None
            return {entry.name: entry.stat(follow_symlinks=False).st_size for entry in entries}

    def read(self, path: str) -> bytes:
        return read_limited(self._root / path, FEED_PAGE_BYTES)

    def write(self, path: str, chunks: Iterable[bytes], size: int) -> None:
        with storage_errors(self._root / path), (self._root / path).open("wb") as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())

    def rename(self, path: str, new_path: str) -> None:
        with storage_errors(self._root / new_path):
            patiently(lambda: (self._root / path).replace(self._root / new_path))

    def remove(self, path: str) -> None:
        remove_file(self._root / path)

    def make_folder(self, path: str) -> None:
        with storage_errors(self._root / path):
            (self._root / path).mkdir(parents=True, exist_ok=True)

    def remove_empty_folder(self, path: str) -> None:
        with storage_errors(self._root / path):
            (self._root / path).rmdir()

    def make_readable(self, path: str, is_folder: bool) -> None:
        with suppress(OSError):
            mode = (self._root / path).stat().st_mode & 0o7777
            if mode != readable(mode, is_folder):
                (self._root / path).chmod(readable(mode, is_folder))
