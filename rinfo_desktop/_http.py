"""HTTP as an agency's network needs it: through the system's proxy, trusting the system's certificates."""

import ssl
import time
from collections.abc import Iterator
from contextlib import contextmanager
from ipaddress import ip_address
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import httpx
import truststore

from rinfo_desktop import __version__
from rinfo_desktop._errors import NetworkError
from rinfo_desktop._formats.limits import too_large
from rinfo_desktop._language import tr

TIMEOUT_SECONDS = 30.0
# A reply that trickles in slower than this after the time-out would never end.
_SLOWEST_BYTES_PER_SECOND = 10_000


def tls_context() -> ssl.SSLContext:
    return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _proxy_for(url: str) -> str | None:
    """Return the system's proxy. httpx alone would ignore the exceptions in Windows' settings."""
    parts = urlsplit(url)
    host = parts.hostname or ""
    proxy = None if is_loopback(host) or proxy_bypass(host) else getproxies().get(parts.scheme)
    return f"http://{proxy}" if proxy and "://" not in proxy else proxy


def http_client(url: str, timeout: float = TIMEOUT_SECONDS) -> httpx.Client:
    """Return a client for the site that `url` is on. It follows no redirects by itself."""
    with network_errors(url):
        return httpx.Client(
            verify=tls_context(),
            proxy=_proxy_for(url),
            trust_env=False,
            timeout=timeout,
            headers={"User-Agent": f"rinfo-desktop/{__version__}"},
        )


def explain_network_error(error: BaseException) -> str:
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
