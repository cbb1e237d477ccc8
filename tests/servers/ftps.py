import errno
import logging
import socket
from pathlib import Path

from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.filesystems import AbstractedFS
from pyftpdlib.handlers import FTPHandler, TLS_FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer

from tests.servers.base import PASSWORD, USER, Server, in_background

logging.getLogger("pyftpdlib").addHandler(logging.NullHandler())


class _Files(AbstractedFS):
    def _change(self, what, path, action, *arguments):
        owner = self.cmd_channel.owner
        if owner.read_only:
            raise PermissionError(errno.EACCES, "read-only")
        result = action(*arguments)
        self.cmd_channel.step(what, path)
        return result

    def chdir(self, path):
        """The usual one changes the whole process's folder."""
        if not Path(path).is_dir():
            raise FileNotFoundError(errno.ENOENT, "no such folder")
        self.cwd = self.fs2ftp(path)

    def open(self, filename, mode):
        if "w" in mode:
            return self._change("create", filename, super().open, filename, mode)
        return super().open(filename, mode)

    def rename(self, src, dst):
        if Path(dst).exists() and not self.cmd_channel.owner.renames_over:
            raise FileExistsError(errno.EEXIST, "exists")
        self._change("rename", dst, Path(src).replace, dst)

    def remove(self, path):
        self._change("remove", path, super().remove, path)

    def mkdir(self, path):
        self._change("mkdir", path, super().mkdir, path)

    def rmdir(self, path):
        self._change("rmdir", path, super().rmdir, path)


class FtpsServer(Server):
    def __init__(self, root, certificate, encrypted=True):
        super().__init__(root)

        class Handler(TLS_FTPHandler if encrypted else FTPHandler):
            owner, certfile, abstracted_fs = self, str(certificate), _Files
            authorizer = DummyAuthorizer()
            tls_control_required = tls_data_required = True
            auth_failed_timeout = 0.001
            ssl_context = None

            def step(self, what, path):
                with socket.fromfd(self.socket.fileno(), socket.AF_INET, socket.SOCK_STREAM) as link:
                    self.owner.step(what, path, link)

            def on_file_received(self, file):
                if not self._closed:
                    self.step("write", file)

        Handler.authorizer.add_user(USER, PASSWORD, str(root), perm="elradfmw")
        self.commands = Handler.proto_cmds = dict(Handler.proto_cmds)
        self._server = FTPServer(("127.0.0.1", 0), Handler, ioloop=IOLoop())
        self.port = self._server.address[1]
        self.url = self.address("ftps")
        self._running = True
        self._thread = in_background(self._serve)

    def _serve(self):
        while self._running:
            self._server.ioloop.loop(timeout=0.01, blocking=False)
        self._server.close_all()

    def close(self):
        self._running = False
        self._thread.join()
