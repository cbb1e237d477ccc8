"""Where the feed goes: reading an address, and the saved or preset target."""

import os
import re
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from urllib.parse import quote, unquote
from urllib.request import url2pathname

from rinfo_desktop._errors import BadInput, naming
from rinfo_desktop._formats.limits import SETTINGS_BYTES, read_limited
from rinfo_desktop._formats.toml import TomlTable, read_toml
from rinfo_desktop._language import tr
from rinfo_desktop._model.uris import is_loopback, is_web_address
from rinfo_desktop._workspace.user import machine_folder
from rinfo_desktop._workspace.workspace import Workspace

_PORTS = {"sftp": 22, "ftps": 21, "https": 443, "http": 80}
# Not urlsplit, which takes a password with # or ? in it for something else and quotes it in its errors.
_SERVER = re.compile(
    r"(?:(?P<user>[^/:]*)(?::(?P<password>[^/]*))?@)?"
    r"(?P<host>\[[0-9a-fA-F:.]+\]|[\w-]{1,63}(?:\.[\w-]{1,63})*)(?::(?P<port>[0-9]{1,5}))?(?P<path>/[^@]*)?"
)
_CONTROL = re.compile(r"[\x00-\x1f]")


class TargetKind(StrEnum):
    FOLDER = "folder"
    SFTP = "sftp"
    FTPS = "ftps"
    WEBDAV = "webdav"


@dataclass(frozen=True)
class Target:
    path: str
    scheme: str = ""  # "" for a folder
    host: str = ""
    port: int = 0
    user: str = ""
    key_file: str = ""
    host_key: str = ""
    password: str = field(default="", repr=False, compare=False)

    @property
    def kind(self) -> TargetKind:
        return (
            TargetKind.WEBDAV
            if self.scheme.startswith("http")
            else TargetKind(self.scheme or TargetKind.FOLDER)
        )

    @property
    def server(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == _PORTS.get(self.scheme) else f"{host}:{self.port}"

    @property
    def place(self) -> str:
        """The address without the user, so that colleagues with their own accounts mean the same place."""
        return f"{self.scheme}://{self.server}{quote(self.path)}" if self.scheme else self.path

    @property
    def address(self) -> str:
        return self.place.replace("://", f"://{quote(self.user, safe='')}@", 1) if self.user else self.place


def _unusable() -> BadInput:
    """Return the error for a bad address. It does not quote it, since it may hold a password."""
    return BadInput(
        tr(
            "The upload address cannot be used. Write a folder, or for example sftp://user@server/folder, "
            "ftps://user@server/folder or https://server/folder. Write %2F for a slash in a password, and "
            "%40 for @ in a folder's name."
        )
    )


def _folder(text: str, base: Path) -> Target:
    if re.match(r"[^/\\]{2,}:", text):
        raise _unusable()
    if os.name != "nt" and re.match(r"\\\\|[a-zA-Z]:[\\/]", text):
        raise BadInput(
            tr("{path} is a Windows path. On this computer, mount the share and give its folder.", path=text)
        )
    return Target(os.path.normpath(base / os.path.expanduser(text)))  # noqa: PTH111 (Path's raises)


def _file_url(rest: str) -> str:
    host, _, path = rest.partition("/")
    if "@" in host:
        raise _unusable()
    if host.lower() in ("", "localhost"):
        return url2pathname(f"/{path}")
    return unquote(rest if host.endswith(":") else f"//{rest}").replace("/", "\\")


def _require_encryption(scheme: str, host: str) -> None:
    if scheme == "ftp" or (scheme == "http" and not is_loopback(host)):
        raise BadInput(
            tr("{scheme}:// would send the password unencrypted. Use {scheme}s:// or sftp://.", scheme=scheme)
        )


def parse_target(text: str, base: Path | None = None) -> Target:
    """Read an address or a folder. A relative folder is taken from `base`, or else the working folder."""
    text, base = text.strip().strip('"'), base or Path.cwd()
    if not text or _CONTROL.search(unquote(text)):
        raise _unusable()
    scheme, is_url, rest = text.partition("://")
    scheme = scheme.lower()
    if not is_url or scheme == "file":
        return _folder(_file_url(rest) if is_url else text, base)
    if not (found := _SERVER.fullmatch(rest)):
        raise _unusable()
    host = found["host"].strip("[]").lower()
    _require_encryption(scheme, host)
    if scheme not in _PORTS or not 0 < (port := int(found["port"] or _PORTS[scheme])) < 2**16:
        raise _unusable()
    path, user, password = (unquote(found[name] or "") for name in ("path", "user", "password"))
    return Target(path.rstrip("/") or path[:1], scheme, host, port, user, password=password)


def checked_host_key(text: str) -> str:
    """Return the fingerprint in the text, which may be a whole line from `ssh-keygen -l`."""
    found = re.search(r"(?:^|[\s:])([A-Za-z0-9+/]{43})=?(?:\s|$)", text)
    if text.strip() and not found:
        raise BadInput(tr("A server's fingerprint is SHA256: followed by 43 characters. Ask IT for it."))
    return f"SHA256:{found[1]}" if found else ""


def checked_ping(text: str) -> str:
    if (address := text.strip()) and (not is_web_address(address) or re.search("//[^/]*@", address)):
        raise BadInput(
            tr("The collector's address must begin with https:// or http:// and hold no password.")
        )
    return address


def _section_with(workspace: Workspace, key: str) -> TomlTable:
    own, presets = workspace.settings.section("upload"), machine_folder() / "presets.toml"
    if key in own.values or not os.path.exists(presets):  # noqa: PTH110 (Path's raises)
        return own
    data = read_limited(presets, SETTINGS_BYTES)
    with naming(presets):
        return TomlTable(read_toml(data).table("upload").values, f"{presets}: upload.")


def saved_target(workspace: Workspace) -> Target | None:
    """Return the workspace's own target, or else the one that IT has preset."""
    section = _section_with(workspace, "target")
    address, key_file, host_key = (section.get(key, "").strip() for key in ("target", "key_file", "host_key"))
    if not address:
        return None
    with naming(section.where.rstrip(".")):
        target = parse_target(address, workspace.path)
        return replace(target, key_file=key_file, host_key=checked_host_key(host_key))


def is_saved(workspace: Workspace, target: Target) -> bool:
    saved = saved_target(workspace)
    return saved is not None and saved.place == target.place


def ping_address(workspace: Workspace) -> str:
    return checked_ping(_section_with(workspace, "ping").get("ping", ""))


def save_target(workspace: Workspace, target: Target) -> None:
    optional = {"key_file": target.key_file or None, "host_key": target.host_key or None}
    workspace.change_settings({"upload": {"target": target.address, **optional}})


def assembled_target(kind: TargetKind, server: str, folder: str, base: Path) -> Target:
    """Read a target as IT gives it, in parts. A whole address as the server's name overrides them."""
    server, folder = server.strip(), folder.strip().replace("\\", "/")
    if kind is TargetKind.FOLDER or re.match(r'"|[/\\]|[a-zA-Z]:[/\\]|file:', server):
        return parse_target(server, base)
    scheme = "https" if kind is TargetKind.WEBDAV else kind
    target = parse_target(server if "://" in server else f"{scheme}://{server}", base)
    # On an SFTP or FTPS server, a folder with no slash before it lies in the account's own.
    home = "/" if target.kind is TargetKind.WEBDAV or folder.startswith("~") else "/~/"
    path = folder if folder.startswith("/") or not folder else home + folder
    return replace(target, path=target.path or path.rstrip("/") or path[:1])
