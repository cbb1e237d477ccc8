# ruff: noqa: F401
"""Uploads to Apache, nginx, OpenSSH and vsftpd, and fetching through Squid."""

import os
from dataclasses import replace

import httpx
import pytest
from cryptography.hazmat.primitives import serialization as pem
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa

from rinfo_desktop._errors import NetworkError, Refused
from rinfo_desktop._http import http_client, network_errors, proxy_choice
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.uploading import confirm_live
from rinfo_desktop._upload.credentials import PasswordNeeded
from rinfo_desktop._upload.targets import parse_target
from rinfo_desktop._upload.transfer import upload
from rinfo_desktop._upload.transports import ftps
from rinfo_desktop._upload.trial import try_connection
from tests.servers import debian
from tests.servers.debian import PASSWORD, USER, free_port
from tests.servers.fixtures import collect, own_logins
from tests.workspaces import correct, files_in, make_workspace, publish, regulation

KEYS = {
    "ed25519": ed25519.Ed25519PrivateKey.generate,
    "ecdsa": lambda: ec.generate_private_key(ec.SECP256R1()),
    "rsa": lambda: rsa.generate_private_key(65537, 2048),
}


@pytest.fixture
def machine(monkeypatch):
    monkeypatch.setattr(ftps, "_GREETING_SECONDS", 0.3)
    with debian.machine() as made:
        monkeypatch.setenv("SSL_CERT_FILE", str(made.folder / "authority.pem"))
        yield made


@pytest.fixture
def agency(machine, tmp_path):
    with make_workspace(tmp_path / "agency", base_url=machine.nginx()) as workspace:
        publish(workspace, regulation(workspace, 1))
        yield workspace


def dav(url):
    return replace(parse_target(url), user=USER, password=PASSWORD)


def sftp(machine, kind="ed25519", form=pem.PrivateFormat.OpenSSH, passphrase="", more=""):
    key, path = KEYS[kind](), machine.folder / "key"
    lock = pem.BestAvailableEncryption(passphrase.encode()) if passphrase else pem.NoEncryption()
    path.write_bytes(key.private_bytes(pem.Encoding.PEM, form, lock))
    public = key.public_key().public_bytes(pem.Encoding.OpenSSH, pem.PublicFormat.OpenSSH)
    address, fingerprint = machine.sshd(public.decode(), more)
    return replace(parse_target(address), key_file=str(path), host_key=fingerprint, password=passphrase)


TARGETS = {
    "apache": lambda machine: dav(machine.apache(webdav=True)),
    "nginx": lambda machine: dav(machine.nginx(webdav=True, tls=True)),
    "openssh": sftp,
    "vsftpd": lambda machine: parse_target(machine.vsftpd()),
    "vsftpd, implicit": lambda machine: parse_target(machine.vsftpd(implicit=True)),
}


@pytest.mark.parametrize("name", TARGETS)
def test_the_feed_goes_live_is_corrected_and_is_mended(name, machine, agency):
    target = TARGETS[name](machine)
    second = publish(agency, regulation(agency, 2))
    assert "public address shows" in try_connection(agency, target, publicly=True)
    assert not list(machine.site.iterdir())
    upload(agency, target)
    assert confirm_live(agency).live
    correct(agency, publish(agency, regulation(agency, 3)), title="Exempelmyndighetens föreskrifter om annat")
    publishing.withdraw(agency, second)
    for pdf in machine.site.rglob("*.pdf"):
        os.truncate(pdf, 10)
    upload(agency, target)
    assert confirm_live(agency, everything=True).live
    assert collect(agency.settings.base_url) == ["1", "3"]
    assert files_in(machine.site) == files_in(agency.public)
    assert upload(agency, target).sent == []
    assert "this workspace's feed" in try_connection(agency, target, publicly=True)
    assert files_in(machine.site) == files_in(agency.public)


@pytest.mark.parametrize("server", ["apache", "nginx"])
def test_the_documented_settings_give_media_types_and_revalidation(server, machine, agency):
    upload(agency, parse_target(str(machine.site)))
    url, rdf = getattr(machine, server)(), next(machine.site.rglob("*.rdf")).relative_to(machine.site)
    with httpx.Client(trust_env=False) as client:
        feed, description = client.get(f"{url}/index.atom"), client.get(f"{url}/{rdf}")
        again = client.get(f"{url}/index.atom", headers={"If-None-Match": feed.headers["ETag"]})
    assert (feed.headers["Content-Type"], feed.headers["Cache-Control"]) == (
        "application/atom+xml",
        "no-cache",
    )
    assert (description.headers["Content-Type"], again.status_code) == ("application/rdf+xml", 304)


def test_sending_everything_makes_old_folders_readable(machine, agency):
    upload(agency, target := parse_target(machine.vsftpd()))
    for path in machine.site.rglob("*"):
        path.chmod(0o770 if path.is_dir() else 0o600)
    assert "403" in confirm_live(agency).lines[1]
    upload(agency, target, resend=True)
    assert confirm_live(agency).live
    assert (machine.site / "dokument").stat().st_mode & 0o7777 == 0o775


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda text: text.replace("500m", "1k"), "raise its limit"),
        (
            lambda text: text.replace("root ", "if ($request_method = MOVE) { return 502; } root "),
            "502 on MOVE",
        ),
        (lambda text: text.replace("dav_ext_methods PROPFIND OPTIONS;", ""), "WebDAV folder"),
    ],
)
def test_the_trial_fails_where_the_upload_does_and_for_the_same_reason(change, said, machine, agency):
    target = dav(machine.nginx(webdav=True, change=change))
    for attempt in (try_connection, upload):
        with pytest.raises(NetworkError, match=said):
            attempt(agency, target)


def test_the_trial_notices_a_folder_that_the_public_address_does_not_show(machine, agency):
    with pytest.raises(NetworkError, match="does not show them"):
        try_connection(agency, parse_target(str(other := machine.www / "other")), publicly=True)
    assert not list(other.iterdir())


@pytest.mark.parametrize(("kind", "passphrase"), [("rsa", ""), ("ecdsa", "fras"), ("ed25519", "")])
def test_a_pkcs8_key_works(kind, passphrase, machine, agency):
    assert "works" in try_connection(agency, sftp(machine, kind, pem.PrivateFormat.PKCS8, passphrase))


def test_a_server_that_wants_both_key_and_password_is_told_from_a_wrong_key(machine, agency):
    target = sftp(machine, more="AuthenticationMethods publickey,password")
    with pytest.raises(PasswordNeeded, match="accepted the key, and wants"):
        try_connection(agency, target)
    (machine.folder / "authorised").write_text("")
    with pytest.raises(Refused, match="did not accept the key"):
        try_connection(agency, target)
    (machine.folder / "key").write_text("PuTTY-User-Key-File-3: ssh-ed25519\nEncryption: none\n")
    with pytest.raises(Refused, match="Export OpenSSH key"):
        try_connection(agency, target)


@pytest.fixture
def through(machine, monkeypatch):
    """Fetches a page by way of the proxy that the variables name, though it is on loopback."""
    monkeypatch.setattr(proxy_choice, "is_loopback", lambda host: False)
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    machine.site.mkdir()
    (machine.site / "index.html").write_text("hej")

    def fetch(url, **variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        with network_errors(url), http_client() as client:
            return client.get(f"{url}/index.html").text

    return fetch


@pytest.mark.parametrize("login", ["basic", "ntlm"])
def test_a_proxy_gets_its_login_and_is_named_when_it_refuses(login, machine, through):
    proxy = machine.squid(login)
    for url in (machine.nginx(), machine.nginx(tls=True)):
        assert through(url, ALL_PROXY=f"http://{USER}:{PASSWORD}@{proxy}") == "hej"
        with pytest.raises(NetworkError, match=f"did not accept your login.*through the proxy {proxy}"):
            through(url, ALL_PROXY=proxy)


def test_a_script_chooses_the_proxy_and_the_next_is_tried_if_one_is_down(machine, through):
    plain, secure = machine.nginx(), machine.nginx(tls=True)
    choices = f"PROXY 127.0.0.1:{free_port()}; PROXY {machine.squid()}"
    script = f'function FindProxyForURL(url, host) {{ return url[4] == "s" ? "{choices}" : "DIRECT"; }}'
    (machine.site / "proxy.pac").write_text(script)
    for url in (plain, secure):
        assert through(url, RINFO_PROXY_SCRIPT=f"{plain}/proxy.pac") == "hej"
    (machine.site / "proxy.pac").write_text(script.replace(choices, choices.partition(";")[0]))
    with pytest.raises(NetworkError, match="through the proxy"):
        through(secure)
    (machine.site / "proxy.pac").write_text("function (")
    with pytest.raises(NetworkError, match="proxy script"):
        through(plain)


def test_a_socks_proxy_is_used_and_named(through):
    with pytest.raises(NetworkError, match=f"through the proxy {(proxy := f'127.0.0.1:{free_port()}')}"):
        through("https://127.0.0.1:1", ALL_PROXY=f"socks5://{proxy}")
