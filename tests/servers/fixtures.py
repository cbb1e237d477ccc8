"""Servers for a test, and a workspace whose public address is the web server's."""

import hashlib
import shutil
from contextlib import ExitStack, closing
from dataclasses import replace

import httpx
import keyring
import pytest
import trustme
from lxml import etree

from rinfo_desktop._upload.targets import parse_target
from rinfo_desktop._workspace.workspace import Workspace
from tests.servers.base import HOST, PASSWORD
from tests.servers.ftps import FtpsServer
from tests.servers.sftp import SftpServer
from tests.servers.web import WebServer
from tests.servers.webdav import WebDavServer
from tests.workspaces import make_workspace

KINDS = ("sftp", "ftps", "webdav")
_ATOM = "{http://www.w3.org/2005/Atom}"


@pytest.fixture(autouse=True)
def own_logins(tmp_path, monkeypatch):
    """Neither the developer's keys nor the machine's presets."""
    for name in ("HOME", "USERPROFILE", "RINFO_PRESETS"):
        monkeypatch.setenv(name, str(tmp_path))
    for name in ("SSH_AUTH_SOCK", "RINFO_UPLOAD_PASSWORD"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def passwords(monkeypatch):
    """The keyring's contents."""
    kept = {}
    monkeypatch.setattr(keyring, "get_password", lambda *entry: kept.get(entry))
    monkeypatch.setattr(keyring, "set_password", lambda *entry: kept.update({entry[:2]: entry[2]}))
    return kept


@pytest.fixture
def start(tmp_path, monkeypatch):
    authority, certificate = trustme.CA(), tmp_path / "server.pem"
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))

    def started(kind, certified=HOST, trusted=True, **options):
        issuer = authority if trusted else trustme.CA()
        issuer.issue_cert(certified).private_key_and_cert_chain_pem.write_to_path(certificate)
        if not trusted:  # Wine 8 finds no fault with a chain that lacks its root.
            issuer.cert_pem.write_to_path(certificate, append=True)
        if kind == "sftp":
            server = SftpServer(tmp_path / "server")
        else:
            server = {"ftps": FtpsServer, "webdav": WebDavServer}[kind](
                tmp_path / "server", certificate, **options
            )
        host_key = server.key.fingerprint if kind == "sftp" else ""
        server.target = replace(parse_target(server.url), password=PASSWORD, host_key=host_key)
        return servers.enter_context(closing(server))

    with ExitStack() as servers:
        yield started


@pytest.fixture
def web(tmp_path):
    with closing(WebServer(tmp_path / "server" / "web plats")) as server:
        yield server


@pytest.fixture
def agency(tmp_path, web):
    """Two entries to a page, so that archives come soon."""
    with make_workspace(tmp_path / "agency", base_url=web.url) as workspace:
        workspace.change_settings({"feed": {"page_size": 2}})
        yield workspace


def copy_of(workspace, path):
    shutil.copytree(workspace.path, path)
    return Workspace(path)


def collect(url):
    """The ids that a new collector would store. It fails on anything missing or with a wrong hash."""
    latest, url = {}, f"{url}/index.atom"
    with httpx.Client(verify=False, trust_env=False) as client:
        while url:
            page = etree.fromstring(client.get(url).raise_for_status().content)
            for gone in page.iterfind("{*}deleted-entry"):
                latest.setdefault(gone.get("ref"), None)
            for entry in page.iterfind(f"{_ATOM}entry"):
                latest.setdefault(entry.findtext(f"{_ATOM}id"), entry)
            url = next((link.get("href") for link in page.iterfind("*[@rel='prev-archive']")), "")
        live = {uri: entry for uri, entry in latest.items() if entry is not None}
        for link in (link for entry in live.values() for link in entry.iterfind("*[@hash]")):
            data = client.get(link.get("href") or link.get("src")).raise_for_status().content
            assert link.get("hash") == f"md5:{hashlib.md5(data).hexdigest()}"
    return sorted(uri.rpartition(":")[2] for uri in live)
