"""FTP with explicit or implicit TLS, on both the control and the data connections."""

import ftplib
import posixpath
import re
import select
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
from rinfo_desktop._upload.transports.base import Listing, Transport, gathered, readable

_NO_SUCH_COMMAND = ("500", "502")
_IMPLICIT_PORT = 990
_GREETING_SECONDS = 3
_UNIX_LINE = re.compile(
    r"[-dl](?P<mode>[-rwxsStT]{9})\S* .*? (?P<size>\d+) +\S{3,4} +\d\d? +(?:\d\d?:\d\d|\d{4}) (?P<name>.+)"
)
_DOS_LINE = re.compile(r"[\d-]{8,10} +[\d:]{5}(?:[AP]M)? +(?:<DIR>|(?P<size>\d+)) +(?P<name>.+)")


def _mode(letters: str) -> int:
    """Return the number for permissions as `ls` writes them, such as rwxr-s---."""
    plain = sum(1 << place for place, letter in enumerate(reversed(letters)) if letter not in "-ST")
    return plain + sum(0o1000 << place for place, letter in enumerate(letters[::-3]) if letter in "sStT")


class _Client(ftplib.FTP_TLS):
    def open(self, host: str, port: int) -> None:
        """Connect. A server that does not greet is waiting for TLS to begin, or else it is just slow."""
        self.host, link = host, socket.create_connection((host, port), TIMEOUT_SECONDS)
        if port == _IMPLICIT_PORT or not select.select([link], [], [], _GREETING_SECONDS)[0]:
            try:
                link = self.context.wrap_socket(link, server_hostname=host)
            except ssl.SSLCertVerificationError:
                raise
            except (ssl.SSLError, ConnectionError):
                link = socket.create_connection((host, port), TIMEOUT_SECONDS)
        self.sock, self.af, self.file = link, link.family, link.makefile("r", encoding=self.encoding)
        self.getresp()
        if not isinstance(link, ssl.SSLSocket):
            self.auth()

    def ntransfercmd(self, cmd: str, rest: int | str | None = None) -> tuple[socket.socket, int | None]:
        """Open a data connection that resumes the control connection's TLS, as vsftpd demands.

        A resumed session shows no chain for the system to verify, so it must show the same certificate.
        """
        link, size = ftplib.FTP.ntransfercmd(self, cmd, rest)
        link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        control = self.sock
        assert isinstance(control, ssl.SSLSocket)
        control.context.check_hostname, control.context.verify_mode = False, ssl.CERT_NONE
        control.context.sslsocket_class = ssl.SSLSocket  # truststore's own asks Windows all the same
        data = control.context.wrap_socket(link, server_hostname=self.host, session=control.session)
        if data.getpeercert(binary_form=True) != control.getpeercert(binary_form=True):
            data.close()
            raise ssl.SSLError(tr("the files would go to a server with another certificate"))
        return data, size


class Ftps(Transport):
    def __init__(self, target: Target) -> None:
        super().__init__(target)
        self._ftp = _Client(context=tls_context(), timeout=TIMEOUT_SECONDS)
        self._has_mlsd = True
        self._new_modes: dict[bool, int | None] = {}

    def connect(self) -> None:
        with self._errors(""):
            try:
                self._ftp.open(self.target.host, self.target.port)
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
        """List a folder on IIS or vsftpd, which lack MLSD. A form that is not known gives the names alone."""
        try:
            lines = [line for line in self._lines("LIST") if not line.startswith("total ")]
            found = [match for line in lines if (match := _UNIX_LINE.match(line) or _DOS_LINE.match(line))]
            if len(found) == len(lines):
                return {
                    m["name"]: int(m["size"]) if m["size"] else None for m in found if m["name"].strip(".")
                }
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

    def _mode_of(self, path: str) -> int | None:
        folder, name = posixpath.split(self._remote(path))
        self._ftp.cwd(folder)
        lines = filter(None, map(_UNIX_LINE.match, self._lines("LIST")))
        return next((_mode(line["mode"]) for line in lines if line["name"] == name), None)

    def make_readable(self, path: str, is_folder: bool) -> None:
        with self._errors(path), suppress(ftplib.error_perm):
            # Every new file gets the same permissions, but a folder may be an old one.
            if is_folder or is_folder not in self._new_modes:
                self._new_modes[is_folder] = self._mode_of(path)
            if (mode := self._new_modes[is_folder]) is not None and mode != readable(mode, is_folder):
                self._ftp.voidcmd(f"SITE CHMOD {readable(mode, is_folder):o} {self._remote(path)}")
