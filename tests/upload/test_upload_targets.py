# ruff: noqa: F401, F811
import os
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rinfo_desktop._errors import BadInput
from rinfo_desktop._upload.credentials import store_password, with_secrets
from rinfo_desktop._upload.targets import (
    TargetKind,
    assembled_target,
    checked_host_key,
    parse_target,
    ping_address,
    save_target,
    saved_target,
)
from tests.servers.fixtures import own_logins, passwords

pytestmark = pytest.mark.windows


@pytest.mark.parametrize(
    ("text", "address", "password"),
    [
        (" SFTP://anna@Web.example:22/var/www/ ", "sftp://anna@web.example/var/www", ""),
        ("sftp://anna:a#b?c@d@[::1]:2222/~/rinfo", "sftp://anna@[::1]:2222/~/rinfo", "a#b?c@d"),
        ("ftps://DOM\\anna:a%2Fb@web.example/", "ftps://DOM%5Canna@web.example/", "a/b"),
        ("https://a@b.example@web.example/flöde n", "https://a%40b.example@web.example/fl%C3%B6de%20n", ""),
        ("http://localhost:8080", "http://localhost:8080", ""),
    ],
)
def test_addresses(text, address, password):
    target = parse_target(text)
    assert (target.address, target.password) == (address, password)
    assert parse_target(address) == target


def test_folders(tmp_path):
    folder = tmp_path / "web plats"
    for text in (f'"{folder}"', folder.as_uri(), "web plats/"):
        assert parse_target(text, tmp_path).path == str(folder)


@pytest.mark.parametrize("text", ["\\\\server\\web", "file://server/web"])
def test_a_share_is_never_taken_for_a_local_name(text):
    if os.name == "nt":
        assert parse_target(text).path.rstrip("\\") == "\\\\server\\web"
    else:
        with pytest.raises(BadInput, match="mount the share"):
            parse_target(text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "ftp://anna:hemlig@web.example",
        "http://anna:hemlig@web.example",
        "smb://anna:hemlig@web.example",
        "sftp://anna:hemlig/x@web.example",
        "sftp://anna:12/hemlig@web.example",
        "sftp://anna:hemlig@web.example:99999",
        "sftp:/anna:hemlig@web.example",
        "anna:hemlig@web.example/mapp",
        "ftps://anna:hemlig@web.example/a%0D%0Ab",
    ],
)
def test_what_cannot_be_used_is_refused_without_being_echoed(text):
    with pytest.raises(BadInput) as error:
        parse_target(text)
    assert "hemlig" not in str(error.value)


@given(st.sampled_from(["", "sftp://", "https://", "file://"]), st.text("ab:@/\\[]%2F.~ å"))
def test_whatever_is_accepted_reads_back_the_same(scheme, rest):
    with suppress(BadInput):
        target = parse_target(scheme + rest)
        assert not target.scheme or parse_target(target.address) == target


def test_a_fingerprint_as_people_copy_it():
    digits = "Ab+/" * 10 + "xyz"
    for text in (digits, f"SHA256:{digits}=", f"256 SHA256:{digits} root@web (ED25519)"):
        assert checked_host_key(text) == f"SHA256:{digits}"
    with pytest.raises(BadInput):
        checked_host_key("MD5:12:34")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_preset_applies_until_the_workspace_has_its_own(encoding, workspace, tmp_path):
    assert (saved_target(workspace), ping_address(workspace)) == (None, "")
    preset = f"[upload]\r\ntarget = 'sftp://å@it.example/a'\r\nhost_key = '{'A' * 43}'\r\nping = 'https://c.example'"
    (tmp_path / "presets.toml").write_bytes(preset.encode(encoding))
    assert (saved_target(workspace).user, saved_target(workspace).host_key) == ("å", "SHA256:" + "A" * 43)
    save_target(workspace, parse_target("sftp://egen.example/b"))
    assert saved_target(workspace) == parse_target("sftp://egen.example/b")
    assert ping_address(workspace) == "https://c.example"


def test_a_password_is_kept_for_its_own_server_and_the_environment_wins(workspace, passwords, monkeypatch):
    assert store_password(parse_target("sftp://anna:ett@a.example/x"))
    assert with_secrets(workspace, parse_target("sftp://anna@a.example/y")).password == "ett"
    assert with_secrets(workspace, parse_target("sftp://anna@b.example/x")).password == ""
    monkeypatch.setenv("RINFO_UPLOAD_PASSWORD", "två")
    target = with_secrets(workspace, parse_target("sftp://anna@a.example/y"))
    assert target.password == "två" and "två" not in repr(target)


@pytest.mark.parametrize(
    ("kind", "server", "folder", "place"),
    [
        ("sftp", "web.example.se", "/var/www/fs/", "sftp://web.example.se/var/www/fs"),
        ("sftp", " web.example.se:2222 ", "public_html\\fs", "sftp://web.example.se:2222/~/public_html/fs"),
        ("webdav", "dav.example.se", "våra fs", "https://dav.example.se/v%C3%A5ra%20fs"),
        ("sftp", "ftps://web.example.se/fs", "/old", "ftps://web.example.se/fs"),
    ],
)
def test_a_target_is_read_from_its_parts_or_from_a_pasted_address(kind, server, folder, place, tmp_path):
    assert assembled_target(TargetKind(kind), server, folder, tmp_path).place == place
