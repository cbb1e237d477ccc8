"""FTP with explicit TLS, on both the control and the data connections."""

import ftplib
import posixpath
import socket
import ssl
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from rinfo_desktop._errors import NetworkError
from rinfo_desktop._formats.limits import MEGABYTE
from rinfo_desktop._http import TIMEOUT_SECONDS, tls_context
from rinfo_desktop._language import tr
from rinfo_desktop._upload.credentials import PasswordNeeded
from rinfo_desktop._upload.targets import Target
from rinfo_desktop._upload.transports.base import Listing, Transport, gathered

_NO_SUCH_COMMAND = ("500", "502")


class _Client(ftplib.FTP_TLS):
    def ntransfercmd(self, cmd: str, rest: int | str | None = None) -> tuple[socket.socket, int | None]:
        """Open a data connection that resumes the control connection's TLS, as vsftpd demands."""
        link, size = ftplib.FTP.ntransfercmd(self, cmd, rest)
        link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        session = self.sock.session if isinstance(self.sock, ssl.SSLSocket) else None
        return self.context.wrap_socket(link, server_hostname=self.host, session=session), size


class Ftps(Transport):
    def __init__(self, target: Target) -> None:
        super().__init__(target)
        self._ftp = _Client(context=tls_context(), timeout=TIMEOUT_SECONDS)
        self._has_mlsd = True

    def connect(self) -> None:
        with self._errors(""):
            self._ftp.connect(self.target.host, self.target.port)
            try:
                self._ftp.auth()
            except ftplib.error_perm as error:
                raise NetworkError(
                    tr(
                        "{server} does not offer encryption (explicit FTPS), so the password was not sent. "
                        "Ask IT to turn it on.",
                        server=self.target.server,
                    )
                ) from error
            if self.target.user and not self.target.password:
                raise PasswordNeeded(self.target)
            try:
                self._ftp.login(self.target.user, self.target.password)
            except (ftplib.error_perm, ValueError):
                raise PasswordNeeded(self.target) from None
            self._ftp.prot_p()
            self._home = self._ftp.pwd()

    def close(self) -> None:
        self._ftp.close()

    def _remote(self, path: str) -> str:
        return posixpath.normpath(posixpath.join(self._home, super()._remote(path)))

    @contextmanager
    def _errors(self, path: str) -> Iterator[None]:
        try:
            yield
        except ftplib.error_perm as error:
            raise self._rejected(path, error) from error
        except (ftplib.Error, OSError, EOFError, UnicodeError) as error:
            raise self._unreachable(error) from error

    def _fetch(self, command: str) -> bytes:
        self._ftp.voidcmd("TYPE I")
        with self._ftp.transfercmd(command) as link:
            data = gathered(iter(lambda: link.recv(MEGABYTE), b""))
            self._end(link)
        self._ftp.voidresp()
        return data

    @staticmethod
    def _end(link: socket.socket) -> None:
        """End the TLS, unless the server has hung up. Its reply says how the transfer went."""
        if isinstance(link, ssl.SSLSocket):
            with suppress(OSError):
                link.unwrap()

    def _lines(self, command: str) -> list[str]:
        return [line for line in self._fetch(command).decode(errors="replace").splitlines() if line]

    def _described(self) -> Listing:
        listing: Listing = {}
        for line in self._lines("MLSD"):
            words, _, name = line.partition(" ")
            facts = dict(fact.partition("=")[::2] for fact in words.lower().split(";"))
            if facts.get("type") not in ("cdir", "pdir"):
                listing[name] = int(facts["size"]) if facts.get("size", "").isdecimal() else None
        return listing

    def _named(self) -> Listing:
        """List the names alone, for IIS and vsftpd, which lack MLSD."""
        try:
            return {name: None for name in map(posixpath.basename, self._lines("NLST")) if name.strip(".")}
        except (ftplib.error_perm, ftplib.error_temp) as error:
            if "no files" in str(error).lower():
                return {}
            raise

    def listing(self, folder: str) -> Listing | None:
        with self._errors(folder):
            try:
                self._ftp.cwd(self._remote(folder))
            except ftplib.error_perm:
                return None
            try:
                return self._described() if self._has_mlsd else self._named()
            except ftplib.error_perm as error:
                if not str(error).startswith(_NO_SUCH_COMMAND):
                    raise
                self._has_mlsd = False
                return self._named()

    def read(self, path: str) -> bytes:
        with self._errors(path):
            return self._fetch(f"RETR {self._remote(path)}")

    def write(self, path: str, chunks: Iterable[bytes], size: int) -> None:
        with self._errors(path):
            self._ftp.voidcmd("TYPE I")
            with self._ftp.transfercmd(f"STOR {self._remote(path)}") as link:
                for chunk in chunks:
                    link.sendall(chunk)
                self._end(link)
            self._ftp.voidresp()
            # A server cannot tell a data connection that broke from one that ended.
            if self._ftp.size(self._remote(path)) != size:
                raise self._rejected(path, tr("the file was cut short"))

    def rename(self, path: str, new_path: str) -> None:
        with self._errors(new_path):
            self._ftp.rename(self._remote(path), self._remote(new_path))

    def remove(self, path: str) -> None:
        with self._errors(path):
            self._ftp.delete(self._remote(path))

    def make_folder(self, path: str) -> None:
        with self._errors(path):
            self._ftp.mkd(self._remote(path))

    def remove_empty_folder(self, path: str) -> None:
        with self._errors(path):
            self._ftp.cwd(self._remote(""))
            self._ftp.rmd(self._remote(path))
