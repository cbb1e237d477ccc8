"""A web server on loopback that serves a folder, and misbehaves where a test tells it to."""

import threading
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        route = next(
            (reply for start, reply in self.server.routes.items() if self.path.startswith(start)), None
        )
        with suppress(ConnectionError):
            route(self) if route else super().do_GET()

    def log_message(self, *args):
        pass


def redirect(target):
    def reply(handler):
        handler.send_response(302)
        handler.send_header("Location", target)
        handler.end_headers()

    return reply


def body(chunks):
    """`chunks` gives the reply's parts for the path that was asked for."""

    def reply(handler):
        handler.send_response(200)
        handler.end_headers()
        for chunk in chunks(handler.path):
            handler.wfile.write(chunk)

    return reply


def hang_up(handler):
    handler.close_connection = True


@contextmanager
def serving(folder):
    """The server has `url`, the `requests` that it has had, and `routes`: a path's start to its reply."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=str(folder))) as server:
        server.url, server.requests, server.routes = f"http://127.0.0.1:{server.server_port}", [], {}
        thread = threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True)
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
