"""HTTP as an agency's network needs it: through the system's proxy, trusting the system's certificates."""

import ssl
import time
from collections.abc import Iterator
from contextlib import contextmanager

import httpx
import truststore

from rinfo_desktop import __version__
from rinfo_desktop._errors import NetworkError
from rinfo_desktop._formats.limits import too_large
from rinfo_desktop._http.proxy_choice import proxies_for
from rinfo_desktop._http.proxy_login import Forwarding, Tunnelling
from rinfo_desktop._language import tr

TIMEOUT_SECONDS = 30.0
# A reply that trickles in slower than this after the time-out would never end.
_SLOWEST_BYTES_PER_SECOND = 10_000


def tls_context() -> ssl.SSLContext:
    return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


def _transport(url: str, proxy: str) -> httpx.BaseTransport:
    if not proxy.startswith("http://"):
        return httpx.HTTPTransport(verify=tls_context(), proxy=proxy or None)
    if url.lower().startswith("https:"):
        return Tunnelling(httpx.URL(proxy), tls_context())
    return Forwarding(httpx.URL(proxy))


class _Routes(httpx.BaseTransport):
    """Tries each way that the system prescribes, until one of them can be reached."""

    def __init__(self) -> None:
        self._routes: dict[str, list[tuple[str, httpx.BaseTransport]]] = {}

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        site = f"{request.url.scheme}://{request.url.netloc.decode()}/"
        if site not in self._routes:
            self._routes[site] = [(proxy, _transport(site, proxy)) for proxy in proxies_for(site)]
        routes = self._routes[site]
        while True:
            proxy, transport = routes[0]
            try:
                return transport.handle_request(request)
            except httpx.TransportError as error:
                if len(routes) > 1 and isinstance(error, httpx.ConnectError | httpx.ConnectTimeout):
                    routes.pop(0)[1].close()
                    continue
                if proxy:
                    name = httpx.URL(proxy).netloc.decode()
                    error.add_note(tr("The connection goes through the proxy {name}.", name=name))
                raise

    def close(self) -> None:
        for routes in self._routes.values():
            for _, transport in routes:
                transport.close()


def http_client(timeout: float = TIMEOUT_SECONDS) -> httpx.Client:
    """Return a client that follows no redirects by itself."""
    agent = {"User-Agent": f"rinfo-desktop/{__version__}"}
    return httpx.Client(transport=_Routes(), trust_env=False, timeout=timeout, headers=agent)


def explain_network_error(error: BaseException) -> str:
    return " ".join([_cause_of(error), *getattr(error, "__notes__", ())])


def _cause_of(error: BaseException) -> str:
    cause: BaseException | None = error
    while cause:
        if isinstance(cause, ssl.SSLCertVerificationError):
            return tr(
                "The server's certificate is not trusted ({reason}).",
                reason=getattr(cause, "verify_message", cause),
            )
        cause = cause.__cause__ or cause.__context__
    if isinstance(error, httpx.TimeoutException | TimeoutError):
        return tr("The server did not answer in time.")
    return tr("The server could not be reached ({reason}).", reason=error)


@contextmanager
def network_errors(url: str) -> Iterator[None]:
    try:
        yield
    except (httpx.HTTPError, httpx.InvalidURL, ValueError) as error:
        raise NetworkError(f"{url}: {explain_network_error(error)}") from error


def limited_body(response: httpx.Response, limit: int) -> Iterator[bytes]:
    """Yield the body of a streamed reply, and refuse it once it is too long or too slow."""
    announced = response.headers.get("Content-Length", "")
    if announced.isdecimal() and int(announced) > limit:
        raise too_large(limit)
    started, received = time.monotonic(), 0
    for chunk in response.iter_bytes():
        received += len(chunk)
        if received > limit:
            raise too_large(limit)
        if time.monotonic() - started > TIMEOUT_SECONDS + received / _SLOWEST_BYTES_PER_SECOND:
            raise httpx.ReadTimeout("the reply does not end")
        yield chunk
