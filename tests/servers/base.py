"""What the servers on loopback share: an account, and cutting the connection after a chosen step."""

import socket
import sys
import threading
from contextlib import suppress

USER, PASSWORD = "anna", "hemligt#lösen?7"
# Wine 8 matches a certificate only against a name, never against an address.
HOST = "localhost" if sys.platform == "win32" else "127.0.0.1"


class Server:
    """It keeps its files under `root`. The feed goes in `site`."""

    port = 0

    def __init__(self, root):
        self.root, self.site = root, root / "web plats"
        root.mkdir(exist_ok=True)
        self.steps = []
        self.cut_after = None
        self.on_step = lambda what, name: None
        self.read_only = False
        self.renames_over = True

    def step(self, what, path, link):
        """Called when something has been done on disk, and before the client is told."""
        name = str(path).replace("\\", "/").partition(self.site.name)[2].strip("/")
        self.steps.append((what, name))
        self.on_step(what, name)
        if len(self.steps) == self.cut_after:
            with suppress(OSError):
                link.shutdown(socket.SHUT_RDWR)

    def names(self, what):
        return [name for done, name in self.steps if done == what]

    def address(self, scheme):
        return f"{scheme}://{USER}@{HOST}:{self.port}/web%20plats"


def in_background(work, *arguments):
    thread = threading.Thread(target=work, args=arguments, daemon=True)
    thread.start()
    return thread
