"""SFTP, with a password, a key file or an agent, to a server whose key is pinned."""

import logging
import socket
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import paramiko

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.limits import MEGABYTE
from rinfo_desktop._http import TIMEOUT_SECONDS
from rinfo_desktop._language import tr
from rinfo_desktop._upload.credentials import PasswordNeeded, UnknownHostKey
from rinfo_desktop._upload.targets import Target
from rinfo_desktop._upload.transports.base import Listing, Rejected, Transport, gathered, readable
from rinfo_desktop._upload.transports.ssh_keys import KeyLogin

# Without a handler, paramiko's thread prints a traceback for each lost connection.
logging.getLogger("paramiko").addHandler(logging.NullHandler())


class _Pinned(paramiko.MissingHostKeyPolicy):
    def __init__(self, target: Target) -> None:
        self._target = target
        self.accepted = False

    def missing_host_key(self, client: paramiko.SSHClient, hostname: str, key: paramiko.PKey) -> None:
        if not self._target.host_key:
            raise UnknownHostKey(self._target, key.fingerprint)
        if key.fingerprint != self._target.host_key:
            raise Refused(
                tr(
                    "{server} shows another key than the confirmed one, so nothing was sent. It may be the "
                    "wrong server. If IT has changed the key, enter the fingerprint that they give you in "
                    "the upload settings, or with --host-key.\n"
                    "Confirmed: {pinned}\n"
                    "Shown: {shown}",
                    server=self._target.server,
                    pinned=self._target.host_key,
                    shown=key.fingerprint,
                )
            )
        self.accepted = True


class Sftp(Transport):
    def __init__(self, target: Target) -> None:
        super().__init__(target)
        self._ssh = paramiko.SSHClient()

    def _is_connected(self) -> bool:
        link = self._ssh.get_transport()
        return link is not None and link.is_active()

    def connect(self) -> None:
        target, policy, key_login = self.target, _Pinned(self.target), KeyLogin.of(self.target)
        self._ssh.set_missing_host_key_policy(policy)
        # Each key that is tried counts as a failed login, so the agent is the last resort.
        searching = not (key_login or target.password)
        try:
            link = socket.create_connection((target.host, target.port), TIMEOUT_SECONDS)
            link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._ssh.connect(
                target.host,
                target.port,
                username=target.user or None,
                password=target.password or None,
                auth_strategy=key_login,
                allow_agent=searching,
                look_for_keys=searching,
                sock=link,
                timeout=TIMEOUT_SECONDS,
            )
        except (paramiko.SSHException, OSError, EOFError, ValueError) as error:
            if policy.accepted and self._is_connected():
                raise PasswordNeeded(target) from None
            raise self._unreachable(error) from error
        with self._errors(""):
            self._sftp = self._ssh.open_sftp()
            self._sftp.sock.settimeout(TIMEOUT_SECONDS)

    def close(self) -> None:
        self._ssh.close()

    @contextmanager
    def _errors(self, path: str) -> Iterator[None]:
        try:
            yield
        except (paramiko.SSHException, paramiko.SFTPError, EOFError, TimeoutError, ConnectionError) as error:
            raise self._unreachable(error) from error
        except OSError as error:
            if not self._is_connected():
                raise self._unreachable(error) from error
            raise self._rejected(path, error.strerror or error) from error

    def listing(self, folder: str) -> Listing | None:
        with self._errors(folder), suppress(FileNotFoundError):
            return {entry.filename: entry.st_size for entry in self._sftp.listdir_attr(self._remote(folder))}
        return None

    def read(self, path: str) -> bytes:
        with self._errors(path), self._sftp.open(self._remote(path), "rb") as file:
            return gathered(iter(lambda: file.read(MEGABYTE), b""))

    def write(self, path: str, chunks: Iterable[bytes], size: int) -> None:
        with self._errors(path):
            with self._sftp.open(self._remote(path), "wb") as file:
                file.set_pipelined(True)
                for chunk in chunks:
                    file.write(chunk)
            # A write that failed is not always reported when the file is closed.
            if self._sftp.stat(self._remote(path)).st_size != size:
                raise self._rejected(path, tr("the file was cut short"))

    def rename(self, path: str, new_path: str) -> None:
        names = self._remote(path), self._remote(new_path)
        try:
            with self._errors(new_path):
                self._sftp.posix_rename(*names)
        except Rejected:
            with self._errors(new_path):
                self._sftp.rename(*names)

    def remove(self, path: str) -> None:
        with self._errors(path):
            self._sftp.remove(self._remote(path))

    def make_folder(self, path: str) -> None:
        with self._errors(path):
            self._sftp.mkdir(self._remote(path))

    def remove_empty_folder(self, path: str) -> None:
        with self._errors(path):
            self._sftp.rmdir(self._remote(path))

    def make_readable(self, path: str, is_folder: bool) -> None:
        with suppress(Rejected), self._errors(path):
            mode = (self._sftp.stat(self._remote(path)).st_mode or 0o777) & 0o7777
            if mode != readable(mode, is_folder):
                self._sftp.chmod(self._remote(path), readable(mode, is_folder))
