"""A feed on a web server. Links and redirects are followed over HTTP and HTTPS only."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from urllib.parse import urljoin, urlsplit

import httpx

from rinfo_desktop._check.feed_source import FeedSource, Unreadable, not_on_the_web
from rinfo_desktop._errors import BadInput, NetworkError, naming
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._formats.atom import FeedPage, read_page
from rinfo_desktop._formats.limits import FEED_PAGE_BYTES
from rinfo_desktop._http import http_client, limited_body, network_errors
from rinfo_desktop._language import tr
from rinfo_desktop._model.uris import is_web_address

REDIRECTS = 10
# Each try at a silent server costs a time-out, and a feed may have thousands of links to it.
_FAILURES_IN_A_ROW = 3


def _site(address: str) -> str:
    parts = urlsplit(address)
    return f"{parts.scheme}://{parts.netloc.lower()}"


def _given_up(address: str) -> NetworkError:
    return NetworkError(tr("{address}: The server has stopped answering. Try again later.", address=address))


def _refusal(address: str, status: int) -> NetworkError:
    return NetworkError(
        tr(
            "{address}: The server answered {status} {reason}. See that the file is there and open to "
            "everyone.",
            address=address,
            status=status,
            reason=httpx.codes.get_reason_phrase(status),
        )
    )


class WebSource(FeedSource):
    def __init__(self, url: str) -> None:
        self._url = url.strip()
        self._home = ""
        self._client = http_client()
        self._failures = Counter[str]()

    def close(self) -> None:
        self._client.close()

    def require_present(self) -> None:
        if self._failures[self._home] >= _FAILURES_IN_A_ROW:
            raise _given_up(self._home)

    @contextmanager
    def _get(self, address: str) -> Iterator[httpx.Response]:
        if not is_web_address(address):
            raise not_on_the_web(address)
        site = _site(address)
        if self._failures[site] >= _FAILURES_IN_A_ROW:
            raise _given_up(address)
        with network_errors(address):
            try:
                with self._client.stream("GET", address, headers={"Cache-Control": "no-cache"}) as got:
                    yield got
            except httpx.TransportError:
                self._failures[site] += 1
                raise
        self._failures[site] = 0

    @contextmanager
    def _reply(self, address: str) -> Iterator[httpx.Response]:
        target = address
        try:
            for _ in range(REDIRECTS + 1):
                with self._get(target) as reply:
                    if reply.status_code == httpx.codes.OK:
                        with naming(address):
                            yield reply
                        return
                    moved = reply.has_redirect_location and urljoin(target, reply.headers["Location"])
                if not moved:
                    raise _refusal(address, reply.status_code)
                target = moved
        except (NetworkError, BadInput) as error:
            raise Unreadable(str(error)) from error
        raise Unreadable(
            tr(
                "{address} is redirected more than {limit} times. Correct the server's redirects.",
                address=address,
                limit=REDIRECTS,
            )
        )

    def _read(self, address: str) -> tuple[str, FeedPage]:
        with self._reply(address) as reply:
            data, final = b"".join(limited_body(reply, FEED_PAGE_BYTES)), str(reply.url)
        with naming(address):
            return final, read_page(data, final)

    def _read_first(self) -> tuple[str, FeedPage]:
        """Read the subscription document, also where the address is that of its folder."""
        try:
            return self._read(self._url)
        except BadInput:
            if not self._url.lower().endswith(".atom") and "?" not in self._url:
                with suppress(BadInput):
                    return self._read(f"{self._url.rstrip('/')}/{INDEX}")
            raise

    def first_page(self) -> tuple[str, FeedPage]:
        address, page = self._read_first()
        self._home = _site(address)
        return address, page

    def page(self, address: str) -> FeedPage:
        return self._read(address)[1]

    def chunks(self, address: str, limit: int) -> Iterator[bytes]:
        with self._reply(address) as reply:
            yield from limited_body(reply, limit)
