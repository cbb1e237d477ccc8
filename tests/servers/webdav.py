import socket
from urllib.parse import unquote

from cheroot import wsgi
from cheroot.ssl.builtin import BuiltinSSLAdapter
from wsgidav.wsgidav_app import WsgiDAVApp

from tests.servers.base import PASSWORD, USER, Server, in_background

_STEPS = {"PUT": "write", "MOVE": "rename", "DELETE": "remove", "MKCOL": "mkdir"}


class _Gateway(wsgi.Gateway_10):
    def get_environ(self):
        return super().get_environ() | {"test.socket": self.req.conn.socket}


class WebDavServer(Server):
    def __init__(self, root, certificate, digest=False, password=PASSWORD):
        super().__init__(root)
        self._dav = WsgiDAVApp(
            {
                "provider_mapping": {"/": str(root)},
                "simple_dc": {"user_mapping": {"*": {USER: {"password": password}}}},
                "http_authenticator": {
                    "accept_basic": not digest,
                    "accept_digest": digest,
                    "default_to_digest": digest,
                },
                "dir_browser": {"enable": False},
                "logging": {"enable": False},
                "verbose": 0,
            }
        )
        self._server = wsgi.Server(("127.0.0.1", 0), self._answer, numthreads=2, shutdown_timeout=0.1)
        self._server.gateway, self._server.expiration_interval = _Gateway, 0.02
        self._server.error_log = lambda *arguments, **options: None
        self._server.ssl_adapter = BuiltinSSLAdapter(str(certificate), str(certificate))
        self._server.prepare()
        self.port = self._server.bind_addr[1]
        self.url = self.address("https")
        self._thread = in_background(self._server.serve)

    def _answer(self, environ, start_response):
        what, replies = _STEPS.get(environ["REQUEST_METHOD"]), []
        if what and self.read_only:
            environ["wsgi.input"].read()
            start_response("403 Forbidden", [("Content-Length", "0")])
            return []
        path = unquote(environ.get("HTTP_DESTINATION", environ["PATH_INFO"]))
        body = b"".join(self._dav(environ, lambda *reply: replies.append(reply)))
        if what and replies[0][0].startswith("2"):
            with socket.fromfd(environ["test.socket"].fileno(), socket.AF_INET, socket.SOCK_STREAM) as link:
                self.step("rmdir" if what == "remove" and path.endswith("/") else what, path, link)
        start_response(*replies[0])
        return [body]

    def close(self):
        self._server.stop()
        self._thread.join()
