"""The public site, and a collector's ping address."""

from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

from tests.servers.base import in_background


class _Handler(BaseHTTPRequestHandler):
    def version_string(self):
        return self.server.software

    def log_message(self, *arguments):
        pass

    def _reply(self, status, body=b"", headers=None):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **(headers or {})}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self):
        name = self.path.lstrip("/")
        self.server.fetched.append(name)
        file = self.server.folder / name.partition("?")[0]
        body = file.read_bytes() if file.is_file() else None
        self._reply(*self.server.meddle(name, body) or ((404,) if body is None else (200, body)))

    def do_POST(self):
        form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
        self.server.pings.append((self.path, form))
        self._reply(self.server.ping_status)


class WebServer(ThreadingHTTPServer):
    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder, self.url = folder, f"http://127.0.0.1:{self.server_port}"
        self.software, self.ping_status = "Test", 202
        self.fetched, self.pings = [], []
        # Returns (status, body, headers) in place of the usual reply, or None.
        self.meddle = lambda name, body: None
        in_background(self.serve_forever, 0.01)

    def close(self):
        self.shutdown()
        self.server_close()
