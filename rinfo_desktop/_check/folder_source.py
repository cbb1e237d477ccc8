"""A feed in a folder. Nothing outside that folder is read, and the network is never touched."""

import os
import posixpath
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from urllib.parse import SplitResult, quote, unquote, urlsplit

from rinfo_desktop._check.feed_source import FeedSource, OutOfReach, Unreadable, not_on_the_web
from rinfo_desktop._errors import BadInput, StorageError, naming, storage_errors
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._formats.atom import FeedPage, Link, read_page
from rinfo_desktop._formats.limits import FEED_PAGE_BYTES, read_limited, too_large
from rinfo_desktop._language import tr
from rinfo_desktop._workspace.file_store import chunks_of
from rinfo_desktop._workspace.paths import ROOM_FOR_FEED, followed, reachable
from rinfo_desktop._workspace.workspace import is_workspace


def feed_file(path: Path) -> Path:
    """Return the subscription document that a file, a folder or a workspace stands for."""
    with storage_errors(path):
        if not path.is_dir():
            return path
        folder = path / "public" if is_workspace(path) else path
        found = {file.name.lower(): file for file in folder.iterdir() if file.suffix.lower() == ".atom"}
    if named := found.get(INDEX) or found.get("current.atom"):
        return named
    if len(found) == 1:
        return found.popitem()[1]
    raise BadInput(tr("{path} holds no index.atom. Choose the feed's own file.", path=folder))


def _split(address: str) -> SplitResult:
    try:
        parts = urlsplit(address)
    except ValueError:
        raise not_on_the_web(address) from None
    if parts.scheme not in ("", "http", "https"):
        raise not_on_the_web(address)
    return parts


def _rebased(link: Link, folder: str) -> Link:
    """Return an archive's relative link as it is seen from the feed's folder."""
    with suppress(Unreadable):
        if not _split(link.href).netloc and not link.href.startswith("/"):
            return replace(link, href=f"{quote(folder)}/{link.href}")
    return link


class FolderSource(FeedSource):
    def __init__(self, path: Path) -> None:
        self._file = feed_file(reachable(path, ROOM_FOR_FEED))
        self._inside = followed(self._file.parent).rstrip(os.sep) + os.sep
        self._host, self._prefix = "", "/"

    def close(self) -> None:
        """Do nothing, since no file is held open."""

    def require_present(self) -> None:
        with storage_errors(self._file):
            self._file.stat()

    def first_page(self) -> tuple[str, FeedPage]:
        name = quote(self._file.name)
        data = read_limited(self._confined(name, self._file.name), FEED_PAGE_BYTES)
        with naming(self._file):
            page = read_page(data)
        with suppress(Unreadable):
            own = _split(page.href("self") or page.base)
            self._host = own.netloc.lower()
            self._prefix = unquote(own.path).rpartition("/")[0] + "/"
        return name, page

    def page(self, address: str) -> FeedPage:
        data = b"".join(self.chunks(address, FEED_PAGE_BYTES))
        with naming(address):
            page = read_page(data)
        if not (folder := posixpath.dirname(self._locate(address)[0])):
            return page
        entries = (replace(e, links=tuple(_rebased(link, folder) for link in e.links)) for e in page.entries)
        return replace(page, links=tuple(_rebased(k, folder) for k in page.links), entries=tuple(entries))

    def _confined(self, address: str, name: str) -> Path:
        # By its name first: on Windows, merely looking at \\server\share reaches the network.
        path = os.path.normpath(Path(self._inside, name))
        is_below = path.startswith(self._inside) and "\0" not in path
        with suppress(OSError, ValueError):
            if is_below and (real := followed(path)).startswith(self._inside):
                return Path(real)
        raise OutOfReach(
            tr(
                "{address} lies outside the feed's folder and was not read. Use the feed's web address to "
                "reach it.",
                address=address,
            )
        )

    def _names(self, parts: SplitResult) -> tuple[list[str], bool]:
        """Return what the file may be called in the folder, and whether it is a fault if it is not there."""
        path = unquote(parts.path)
        if parts.netloc.lower() not in ("", self._host):
            return [], False
        is_under_own = path.startswith("/") and path.startswith(self._prefix)
        names = [path.removeprefix(self._prefix)] if is_under_own else []
        names.append(path.lstrip("/"))
        if parts.query:
            return [name + query for name in names for query in (f"?{unquote(parts.query)}", "")], False
        return names, is_under_own or not parts.netloc

    def _locate(self, address: str) -> tuple[str, Path]:
        names, belongs_here = self._names(_split(address))
        for name in names:
            path = self._confined(address, name) if name else self._file.parent
            with suppress(OSError):
                if path.is_file():
                    return posixpath.normpath(name), path
        if belongs_here:
            raise Unreadable(
                tr(
                    "{address} is missing from the feed's folder. Put the file there, or correct the link.",
                    address=address,
                )
            )
        raise OutOfReach(
            tr(
                "{address} is elsewhere on the web and was not read. Use the feed's web address to reach it.",
                address=address,
            )
        )

    def chunks(self, address: str, limit: int) -> Iterator[bytes]:
        path = self._locate(address)[1]
        try:
            with storage_errors(path):
                if path.stat().st_size > limit:
                    raise Unreadable(f"{address}: {too_large(limit)}")
            yield from chunks_of(path)
        except StorageError as error:
            raise Unreadable(str(error)) from error
