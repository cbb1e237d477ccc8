import os
import socket
from contextlib import suppress
from functools import wraps

import paramiko

from tests.servers.base import PASSWORD, USER, Server, in_background


class _Login(paramiko.ServerInterface):
    def __init__(self, server, link):
        self.server, self.link = server, link

    def get_allowed_auths(self, username):
        return "password,publickey"

    def check_auth_password(self, username, password):
        self.server.passwords_seen.append(password)
        return paramiko.AUTH_SUCCESSFUL if (username, password) == (USER, PASSWORD) else paramiko.AUTH_FAILED

    def check_auth_publickey(self, username, key):
        return paramiko.AUTH_SUCCESSFUL if key in self.server.user_keys else paramiko.AUTH_FAILED

    def check_channel_request(self, kind, chanid):
        return paramiko.OPEN_SUCCEEDED


def _answering(method):
    @wraps(method)
    def answer(*arguments):
        try:
            result = method(*arguments)
        except OSError as error:
            return paramiko.SFTPServer.convert_errno(error.errno)
        return paramiko.SFTP_OK if result is None else result

    return answer


class _Handle(paramiko.SFTPHandle):
    def write(self, offset, data):
        result = super().write(offset, data)
        self.wrote()
        return result


class _Files(paramiko.SFTPServerInterface):
    def __init__(self, login):
        self.server, self.link = login.server, login.link

    def _path(self, path):
        return self.server.root / self.canonicalize(path).lstrip("/")

    def _change(self, what, path, action):
        if self.server.read_only:
            raise PermissionError(13, "read-only")
        result = action(self._path(path))
        self.server.step(what, self._path(path), self.link)
        return result

    @_answering
    def list_folder(self, path):
        return [paramiko.SFTPAttributes.from_stat(p.stat(), p.name) for p in self._path(path).iterdir()]

    @_answering
    def stat(self, path):
        return paramiko.SFTPAttributes.from_stat(self._path(path).stat())

    @_answering
    def open(self, path, flags, attr):
        handle = _Handle(flags)
        if flags & os.O_WRONLY:
            handle.writefile = self._change("create", path, lambda file: file.open("wb"))
            handle.wrote = lambda: self.server.step("write", self._path(path), self.link)
        else:
            handle.readfile = self._path(path).open("rb")
        return handle

    @_answering
    def rename(self, oldpath, newpath):
        if self._path(newpath).exists():
            return paramiko.SFTP_FAILURE
        self._change("rename", newpath, self._path(oldpath).rename)
        return None

    @_answering
    def posix_rename(self, oldpath, newpath):
        if not self.server.renames_over:
            return paramiko.SFTP_OP_UNSUPPORTED
        self._change("rename", newpath, self._path(oldpath).replace)
        return None

    @_answering
    def remove(self, path):
        self._change("remove", path, os.remove)

    @_answering
    def mkdir(self, path, attr):
        self._change("mkdir", path, os.mkdir)

    @_answering
    def rmdir(self, path):
        self._change("rmdir", path, os.rmdir)


class SftpServer(Server):
    def __init__(self, root):
        super().__init__(root)
        self.key = paramiko.ECDSAKey.generate()
        self.user_keys, self.passwords_seen, self._sessions = [], [], []
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self.url = self.address("sftp")
        in_background(self._accept)

    def _accept(self):
        with suppress(OSError):
            while True:
                in_background(self._serve, self._listener.accept()[0])

    def _serve(self, link):
        link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        session = paramiko.Transport(link)
        self._sessions.append(session)
        session.add_server_key(self.key)
        session.set_subsystem_handler("sftp", paramiko.SFTPServer, _Files)
        with suppress(paramiko.SSHException, EOFError, OSError):
            session.start_server(server=_Login(self, link))

    def close(self):
        with suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()
        for session in self._sessions:
            session.close()
