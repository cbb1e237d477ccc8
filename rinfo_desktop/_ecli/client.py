"""Requests to the service: one at a time, and retried after growing pauses when it is busy."""

import re
import threading
import time
from collections.abc import Sequence
from html import unescape
from typing import Self
from urllib.parse import urlsplit

import httpx

from rinfo_desktop._ecli.cases import Case, read_case
from rinfo_desktop._errors import BadInput, NetworkError, naming
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._formats.limits import METADATA_BYTES
from rinfo_desktop._http import TIMEOUT_SECONDS, http_client, limited_body, network_errors
from rinfo_desktop._language import tr
from rinfo_desktop._model.ecli import parse_ecli
from rinfo_desktop._model.text import clean, shorten
from rinfo_desktop._progress import Progress, silent

DEFAULT_ADDRESS = "https://data.rechtspraak.nl"
PAUSES_SECONDS: Sequence[float] = (1, 2, 4)

_LONGEST_PAUSE_SECONDS = 60
# The service answers 403 to those who ask too fast.
_BUSY = (403, 429, 500, 502, 503, 504)
_ONE_AT_A_TIME = threading.Lock()

Parameters = Sequence[tuple[str, str]]


class NotFound(NetworkError):
    pass


class Unavailable(NetworkError):
    """The service is out of reach, so asking for something else would fail too."""


def service_root(address: str) -> str:
    """Return the service's base address. It may be given with /uitspraken/ at the end, as in the manual."""
    root = (clean(address) or DEFAULT_ADDRESS).rstrip("/").removesuffix("/uitspraken")
    try:
        parts = urlsplit(root)
        if parts.scheme in ("http", "https") and parts.hostname and not (parts.query or parts.fragment):
            return root
    except ValueError:
        pass
    raise BadInput(
        tr(
            "“{address}” is not the address of an ECLI service. Write it as {example}.",
            address=address,
            example=DEFAULT_ADDRESS,
        )
    )


def _explanation(body: bytes) -> str:
    """Return the words of an error reply, which may be plain text or a web page."""
    markup = r"(?is)<(head|style|script)\b.*?</\1>|<[a-z/!?][^<>]*>"
    return shorten(clean(unescape(re.sub(markup, " ", decode(body[:20_000])))), 600)


def _failure(url: str, response: httpx.Response, body: bytes) -> NetworkError:
    status = response.status_code
    if status == 400:
        return NetworkError(
            tr(
                "The service refused the request (400): {reason}",
                reason=_explanation(body) or response.reason_phrase,
            )
        )
    if status == 404:
        return NotFound(tr("{url} was not found (404). Check the service's address.", url=url))
    if response.has_redirect_location:
        return Unavailable(
            tr(
                "The service has moved to {location}. Change its address if you trust the new one.",
                location=shorten(response.headers["Location"], 200),
            )
        )
    return Unavailable(
        tr("The service is busy or refuses to answer ({status}). Try again in a few minutes.", status=status)
    )


class Client:
    """A connection to the service, for a `with` block. Nothing is fetched until a method is called."""

    def __init__(self, address: str, progress: Progress = silent, timeout: float = TIMEOUT_SECONDS) -> None:
        self.root = service_root(address)
        self._progress = progress
        self._done = (0, 0)
        self._http = http_client(timeout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._http.close()

    def report(self, done: int, total: int, what: str) -> None:
        self._done = (done, total)
        self._progress(done, total, what)

    def _pause(self, seconds: float) -> None:
        until = time.monotonic() + min(seconds, _LONGEST_PAUSE_SECONDS)
        while (left := until - time.monotonic()) > 0:
            self.report(*self._done, tr("Waiting to ask the service again…"))
            time.sleep(min(left, 0.1))

    def _request(self, url: str, parameters: Parameters) -> tuple[httpx.Response, bytes]:
        with _ONE_AT_A_TIME, naming(url), self._http.stream("GET", url, params=tuple(parameters)) as response:
            return response, b"".join(limited_body(response, METADATA_BYTES))

    def _persist(self, url: str, parameters: Parameters) -> tuple[httpx.Response, bytes]:
        for attempt, pause in enumerate(PAUSES_SECONDS):
            try:
                response, body = self._request(url, parameters)
            except (httpx.TimeoutException, httpx.ReadError, httpx.RemoteProtocolError):
                # Time-outs are slow, and someone is waiting.
                if attempt:
                    raise
                self._pause(pause)
                continue
            if response.status_code not in _BUSY:
                return response, body
            asked = response.headers.get("Retry-After", "")
            self._pause(max(pause, float(asked) if asked.isdecimal() else 0))
        return self._request(url, parameters)

    def get(self, path: str, parameters: Parameters = ()) -> bytes:
        url = f"{self.root}/{path}"
        try:
            with network_errors(url):
                response, body = self._persist(url, parameters)
        except NetworkError as error:
            raise Unavailable(str(error)) from error
        if response.status_code != 200:
            raise _failure(url, response, body)
        return body

    def _get_by_id(self, path: str, identifier: str, parameters: Parameters = ()) -> bytes:
        try:
            return self.get(path, [("id", identifier), *parameters])
        except NotFound as error:
            raise NotFound(
                tr("The Dutch courts' service does not have {identifier} (404).", identifier=identifier)
            ) from error

    def case(self, ecli: str, *, with_text: bool = True) -> Case:
        data = self._get_by_id(
            "uitspraken/content", parse_ecli(ecli), [] if with_text else [("return", "META")]
        )
        with naming(self.root):
            return read_case(data)

    def image(self, identifier: str) -> bytes:
        return self._get_by_id("uitspraken/image", clean(identifier))

    def foreign_cases(self) -> bytes:
        """Return the list of foreign cases and irregular LJNs unread, since its XML is not documented."""
        try:
            return self.get("waardelijst/buitenlandseUitspraken")
        except (NotFound, Unavailable):
            # The documentation gives the name above, and other clients use this one.
            return self.get("Waardelijst/NietNederlandseUitspraken")
