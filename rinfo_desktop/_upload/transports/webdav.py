"""WebDAV over HTTPS, with Basic or Digest authentication."""

import re
from collections.abc import Iterable
from posixpath import basename, join
from urllib.parse import quote, unquote

import httpx

from rinfo_desktop._errors import BadInput, NetworkError
from rinfo_desktop._formats.limits import FEED_PAGE_BYTES
from rinfo_desktop._formats.xml import read_xml
from rinfo_desktop._http import http_client, limited_body, network_errors
from rinfo_desktop._language import tr
from rinfo_desktop._upload.credentials import PasswordNeeded
from rinfo_desktop._upload.targets import Target
from rinfo_desktop._upload.transports.base import Listing, Rejected, Transport, Unlistable

Body = Iterable[bytes] | bytes
_SIZES = b'<?xml version="1.0"?><propfind xmlns="DAV:"><prop><getcontentlength/></prop></propfind>'
_XML = {"Content-Type": "application/xml"}


class WebDav(Transport):
    def __init__(self, target: Target) -> None:
        super().__init__(target)
        self._client = http_client()

    def connect(self) -> None:
        # Translate asks IIS for the file itself, whatever its media type.
        self._client.headers.update({"Cache-Control": "no-cache", "Translate": "f"})

    def close(self) -> None:
        self._client.close()

    def _url(self, path: str) -> str:
        return self._name(quote(path))

    def _log_in(self, challenge: str) -> None:
        offered = re.findall(r"(?:^|,\s*)(basic|digest)\b", challenge.lower())
        if challenge and not offered:
            raise NetworkError(
                tr(
                    "{server} offers only a kind of login that the program lacks. Ask IT to turn on Basic "
                    "authentication, or use the server's network share.",
                    server=self.target.server,
                )
            )
        if self._client.auth or not self.target.password:
            raise PasswordNeeded(self.target)
        method = httpx.DigestAuth if offered == ["digest"] else httpx.BasicAuth
        self._client.auth = method(self.target.user, self.target.password)

    def _ask(self, method: str, path: str, body: Body = b"", **headers: str) -> tuple[httpx.Response, bytes]:
        url = self._url(path)
        while True:
            with (
                network_errors(url),
                self._client.stream(method, url, content=body, headers=headers) as reply,
            ):
                data = b"".join(limited_body(reply, FEED_PAGE_BYTES))
            if reply.status_code != httpx.codes.UNAUTHORIZED:
                return reply, data
            self._log_in(reply.headers.get("WWW-Authenticate", ""))

    def _do(self, method: str, path: str, body: Body = b"", **headers: str) -> bytes:
        reply, data = self._ask(method, path, body, **headers)
        if reply.status_code == httpx.codes.REQUEST_ENTITY_TOO_LARGE:
            message = tr(
                "{name}: The server takes no file as large as this ({size} bytes). Ask IT to raise its "
                "limit.",
                name=self._name(path),
                size=headers.get("Content-Length"),
            )
            raise Rejected(message)
        if (method, reply.status_code) == ("MOVE", httpx.codes.BAD_GATEWAY):
            message = tr(
                "{name}: The server would not rename the file (502 on MOVE). Ask IT to see that a proxy in "
                "front of it rewrites the Destination header.",
                name=self._name(path),
            )
            raise Rejected(message)
        if reply.status_code not in (httpx.codes.OK, httpx.codes.CREATED, httpx.codes.NO_CONTENT):
            raise self._rejected(path, f"{reply.status_code} {reply.reason_phrase}")
        return data

    def _not_webdav(self, reply: httpx.Response) -> NetworkError:
        return NetworkError(
            tr(
                "{address} does not answer as a WebDAV folder ({status}). The address for uploading is "
                "often another than the public one. Ask IT for it.",
                address=self.target.place,
                status=f"{reply.status_code} {reply.headers.get('Location', reply.reason_phrase)}",
            )
        )

    def listing(self, folder: str) -> Listing | None:
        reply, data = self._ask("PROPFIND", folder and f"{folder}/", _SIZES, Depth="1", **_XML)
        # Apache hands a request for a folder to its index.html, if it has one.
        if reply.status_code == httpx.codes.METHOD_NOT_ALLOWED and self.look_up(join(folder, "index.html")):
            raise Unlistable
        if reply.status_code == httpx.codes.NOT_FOUND:
            return None
        sizes = self._sizes(folder, reply, data)
        # The folder lists itself too, under a path that a reverse proxy may have changed.
        sizes.pop(min(sizes, key=len, default=""), None)
        return {href.rpartition("/")[2]: size for href, size in sizes.items()}

    def look_up(self, path: str) -> Listing:
        reply, data = self._ask("PROPFIND", path, _SIZES, Depth="0", **_XML)
        if reply.status_code == httpx.codes.NOT_FOUND:
            return {}
        return {basename(path): size for size in self._sizes(path, reply, data).values()}

    def _sizes(self, folder: str, reply: httpx.Response, data: bytes) -> dict[str, int | None]:
        if reply.status_code == httpx.codes.FORBIDDEN or reply.status_code > httpx.codes.NOT_IMPLEMENTED:
            raise self._rejected(folder, f"{reply.status_code} {reply.reason_phrase}")
        if reply.status_code != httpx.codes.MULTI_STATUS:
            raise self._not_webdav(reply)
        try:
            answers = read_xml(data).findall("{DAV:}response")
        except BadInput as error:
            raise self._not_webdav(reply) from error
        sizes = {
            unquote(answer.findtext("{DAV:}href", "")).strip().rstrip("/"): answer.findtext(
                ".//{DAV:}getcontentlength", ""
            ).strip()
            for answer in answers
        }
        return {href: int(size) if size.isdecimal() else None for href, size in sizes.items()}

    def read(self, path: str) -> bytes:
        return self._do("GET", path)

    def write(self, path: str, chunks: Iterable[bytes], size: int) -> None:
        self._do("PUT", path, chunks, **{"Content-Length": str(size)})

    def rename(self, path: str, new_path: str) -> None:
        self._do("MOVE", path, Destination=str(httpx.URL(self._url(new_path))), Overwrite="T")

    def remove(self, path: str) -> None:
        self._do("DELETE", path)

    def make_folder(self, path: str) -> None:
        self._do("MKCOL", path and f"{path}/")

    def remove_empty_folder(self, path: str) -> None:
        # DELETE takes whatever is in the folder with it.
        if self.listing(path) == {}:
            self._do("DELETE", f"{path}/")
