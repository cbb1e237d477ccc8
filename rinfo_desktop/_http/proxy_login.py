"""Going through an HTTP proxy that wants a login: Windows' own (Negotiate, NTLM) or a password (Basic)."""

import ssl
from base64 import b64decode, b64encode
from typing import TYPE_CHECKING, Any

import httpcore
import httpx

from rinfo_desktop._language import tr

if TYPE_CHECKING:
    from spnego import ContextProxy

_MOST_ROUNDS = 4


class _Login:
    """One exchange of challenges and answers. NTLM needs all of it on the same connection."""

    def __init__(self, proxy: httpx.URL) -> None:
        self._proxy = proxy
        self._scheme = ""
        self._context: ContextProxy | None = None
        self._rounds = 0

    def _token(self, challenge: str) -> bytes | None:
        import spnego

        proxy = self._proxy
        try:
            if not self._context:
                # With no user name, Windows answers for whoever is logged in.
                account = proxy.username or None, proxy.password or None
                self._context = spnego.client(*account, proxy.host, "HTTP", protocol=self._scheme.lower())
            elif not challenge:
                return None
            return self._context.step(b64decode(challenge) or None)
        except (spnego.exceptions.SpnegoError, ValueError):
            return None

    def answer(self, headers: httpx.Headers) -> str:
        """Return the Proxy-Authorization that answers a 407, or raise if there is none left to try."""
        words = (value.partition(" ") for value in headers.get_list("Proxy-Authenticate", split_commas=True))
        offered = {scheme.lower(): rest.strip() for scheme, _, rest in words}
        self._rounds += 1
        for scheme in [self._scheme] if self._scheme else ["Negotiate", "NTLM", "Basic"]:
            if scheme.lower() not in offered or self._rounds > _MOST_ROUNDS:
                continue
            self._scheme, token = scheme, None
            if scheme != "Basic":
                token = self._token(offered[scheme.lower()])
            elif self._proxy.username and self._rounds == 1:
                token = f"{self._proxy.username}:{self._proxy.password}".encode()
            if token:
                return f"{scheme} {b64encode(token).decode()}"
            self._context = None
        raise httpx.ProxyError(tr("the proxy did not accept your login"))


class Forwarding(httpx.HTTPTransport):
    """For http:// addresses, which the proxy fetches itself."""

    def __init__(self, proxy: httpx.URL) -> None:
        super().__init__(proxy=proxy.copy_with(userinfo=b""))
        self._proxy = proxy

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        login = _Login(self._proxy)
        while (reply := super().handle_request(request)).status_code == 407:
            reply.read()
            request.headers["Proxy-Authorization"] = login.answer(reply.headers)
        return reply


class _Tunnels(httpcore.NetworkBackend):
    def __init__(self, proxy: httpx.URL) -> None:
        self._proxy = proxy

    def connect_tcp(self, host: str, port: int, timeout: float | None = None, *_: Any, **__: Any) -> Any:
        server = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
        url = httpcore.URL(scheme="http", host=self._proxy.raw_host, port=self._proxy.port, target=server)
        limits = {"timeout": dict.fromkeys(("connect", "read", "write"), timeout)}
        pool, login, headers = httpcore.ConnectionPool(), _Login(self._proxy), {"Host": server}
        try:
            while True:
                request = httpcore.Request("CONNECT", url, headers=[*headers.items()], extensions=limits)
                if (reply := pool.handle_request(request)).status == 200:
                    return reply.extensions["network_stream"]
                if reply.status != 407:
                    raise httpx.ProxyError(tr("the proxy answered {status}", status=reply.status))
                reply.read()
                reply.close()
                headers["Proxy-Authorization"] = login.answer(httpx.Headers(reply.headers))
        except BaseException:
            pool.close()
            raise


class Tunnelling(httpx.HTTPTransport):
    """For https:// addresses. httpx's own tunnel cannot answer a challenge."""

    def __init__(self, proxy: httpx.URL, context: ssl.SSLContext) -> None:
        super().__init__(verify=context)
        self._pool = httpcore.ConnectionPool(context, network_backend=_Tunnels(proxy))
