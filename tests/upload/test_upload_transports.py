# ruff: noqa: F401, F811
import shutil
import subprocess
from dataclasses import replace

import paramiko
import pytest

from rinfo_desktop._errors import NetworkError, Refused
from rinfo_desktop._feed.folder_writer import PublicFolder
from rinfo_desktop._operations import publishing
from rinfo_desktop._upload.credentials import PasswordNeeded, UnknownHostKey
from rinfo_desktop._upload.server_feed import ServerAhead
from rinfo_desktop._upload.targets import parse_target
from rinfo_desktop._upload.transfer import upload
from rinfo_desktop._upload.trial import try_connection
from rinfo_desktop._workspace.delivery import pin_host_key
from tests.servers.fixtures import KINDS, agency, collect, copy_of, own_logins, start, web
from tests.workspaces import correct, files_in, publish, regulation


def snapshot(workspace, server):
    """Returns a function that puts the server and the ledger back as they are now."""
    files, ledger = files_in(server.site), workspace.database.rows("SELECT * FROM uploaded_files")

    def put_back():
        shutil.rmtree(server.site)
        for name, data in files.items():
            (server.site / name).parent.mkdir(parents=True, exist_ok=True)
            (server.site / name).write_bytes(data)
        with workspace.database.transaction():
            workspace.database.run("DELETE FROM uploaded_files")
            workspace.database.run_many("INSERT INTO uploaded_files VALUES (?, ?, ?)", ledger)
        server.steps.clear()

    return put_back


def keep_one_web_page(workspace):
    """The others would be the same steps over again."""
    kept = ("dokument/", "arkiv/", "index.")
    PublicFolder(workspace, durable=False).remove(
        [path for path in files_in(workspace.public) if not path.startswith(kept)]
    )


@pytest.mark.parametrize("kind", KINDS)
def test_the_feed_is_sound_wherever_the_connection_is_cut_and_the_upload_carries_on(kind, start, agency, web):
    server = start(kind)
    first, second = publish(agency, regulation(agency, 1)), publish(agency, regulation(agency, 2, 2019))
    keep_one_web_page(agency)
    upload(agency, server.target)
    publish(agency, regulation(agency, 3, 2021))
    correct(agency, first, title="Exempelmyndighetens föreskrifter om annat")
    publishing.withdraw(agency, second)
    keep_one_web_page(agency)
    put_back, wanted = snapshot(agency, server), files_in(agency.public)
    server.steps.clear()
    upload(agency, server.target)
    steps, placed = list(server.steps), server.names("rename")
    assert {what for what, _ in steps} >= {"mkdir", "write", "rename", "remove", "rmdir"}
    assert list(dict.fromkeys(name.split("/")[0] for name in placed))[:2] == ["dokument", "arkiv"]
    assert placed[-2:] == ["index.html", "index.atom"]
    switch = steps.index(("rename", "index.atom")) + 1
    for cut in range(1, len(steps) + 1):
        put_back()
        server.cut_after = cut
        with pytest.raises(NetworkError):
            upload(agency, server.target)
        assert collect(web.url) == (["1", "2"] if cut < switch else ["1", "3"])
        server.cut_after = None
        upload(agency, server.target)
        assert files_in(server.site) == wanted
        assert server.names("rename") == placed, "each file is put in place once"


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.windows
def test_a_test_of_the_connection_says_what_is_wrong(kind, start, agency):
    server = start(kind)
    assert "no feed yet" in try_connection(agency, server.target)
    assert files_in(server.root) == {}
    with pytest.raises(PasswordNeeded, match="needs a password"):
        try_connection(agency, replace(server.target, password=""))
    with pytest.raises(PasswordNeeded, match="did not accept"):
        try_connection(agency, replace(server.target, password="fel"))
    with pytest.raises(NetworkError, match="folder exists"):
        try_connection(agency, replace(server.target, path="/no/such/folder"))
    upload(agency, server.target)
    assert "this workspace's feed" in try_connection(agency, server.target)
    server.read_only = True
    with pytest.raises(NetworkError, match="may read, write"):
        try_connection(agency, server.target)
    server.close()
    with pytest.raises(NetworkError, match="could not be reached"):
        try_connection(agency, server.target)


@pytest.mark.parametrize("kind", ["ftps", "webdav"])
@pytest.mark.parametrize("certificate", [{"trusted": False}, {"certified": "other.example"}])
@pytest.mark.windows
def test_certificates_are_verified(kind, certificate, start, agency):
    with pytest.raises(NetworkError, match="certificate is not trusted"):
        upload(agency, start(kind, **certificate).target)


@pytest.mark.windows
def test_no_password_goes_to_an_ftp_server_without_encryption(start, agency):
    with pytest.raises(NetworkError, match="does not offer encryption"):
        upload(agency, start("ftps", encrypted=False).target)


@pytest.mark.parametrize("kind", ["sftp", "ftps"])
@pytest.mark.windows
def test_a_server_that_will_not_rename_over_a_file(kind, start, agency, tmp_path):
    server = start(kind)
    server.renames_over = False
    upload(agency, server.target)
    with copy_of(agency, tmp_path / "behind") as behind:
        publish(agency, regulation(agency, 1))
        upload(agency, server.target)
        publish(agency, regulation(agency, 2))

        def cut_in_the_gap(what, name):
            if (what, name) == ("rename", "index.atom.rinfo-old.tmp"):
                server.cut_after = len(server.steps)

        server.on_step = cut_in_the_gap
        with pytest.raises(NetworkError):
            upload(agency, server.target)
        with pytest.raises(ServerAhead):
            upload(behind, server.target)
    upload(agency, server.target)
    assert files_in(server.site) == files_in(agency.public)


@pytest.mark.windows
def test_an_ftp_server_that_lists_only_names(start, agency, tmp_path):
    server = start("ftps")
    del server.commands["MLSD"]
    publish(agency, regulation(agency, 1))
    with copy_of(agency, tmp_path / "second") as second:
        upload(agency, server.target)
        assert upload(second, server.target).sent == []
    lost = next(server.site.glob("dokument/*/*.pdf"))
    lost.unlink()
    assert upload(agency, server.target).sent == [lost.relative_to(server.site).as_posix()]


@pytest.mark.windows
def test_webdav_with_digest_authentication(start, agency):
    server = start("webdav", digest=True, password="hemligt")
    publish(agency, regulation(agency, 1))
    upload(agency, replace(server.target, password="hemligt", path="/feed"))
    assert files_in(server.root / "feed") == files_in(agency.public)


@pytest.mark.windows
def test_an_ordinary_web_server_is_not_webdav(agency, web):
    with pytest.raises(NetworkError, match="does not answer as a WebDAV folder"):
        upload(agency, parse_target(web.url))


@pytest.mark.windows
def test_the_host_key_is_confirmed_before_any_password_is_sent_and_then_pinned(start, agency):
    server = start("sftp")
    target = replace(server.target, host_key="")
    with pytest.raises(UnknownHostKey) as unknown:
        upload(agency, target)
    assert (unknown.value.fingerprint, server.passwords_seen) == (server.key.fingerprint, [])
    pin_host_key(agency, target.server, unknown.value.fingerprint)
    upload(agency, target)
    server.key = paramiko.ECDSAKey.generate()
    with pytest.raises(Refused, match="another key"):
        upload(agency, target)
    assert len(server.passwords_seen) == 1


def user_key(server, path, passphrase=None):
    key = paramiko.ECDSAKey.generate()
    key.write_private_key_file(str(path), passphrase)
    server.user_keys.append(key)
    return str(path)


@pytest.mark.windows
def test_sftp_with_a_key_whose_passphrase_stays_here(start, agency, tmp_path):
    server = start("sftp")
    target = replace(server.target, key_file=user_key(server, tmp_path / "key", "fras"), path="/~/feed")
    for wrong in ("", "fel"):
        with pytest.raises(PasswordNeeded, match="passphrase"):
            upload(agency, replace(target, password=wrong))
    upload(agency, replace(target, password="fras"))
    assert files_in(server.root / "feed") == files_in(agency.public)
    assert server.passwords_seen == []
    (tmp_path / "key").write_text("PuTTY-User-Key-File-3: ssh-ed25519")
    with pytest.raises(Refused, match="PuTTYgen"):
        upload(agency, target)


@pytest.mark.skipif(not shutil.which("ssh-agent"), reason="OpenSSH's agent is not installed")
@pytest.mark.windows
def test_sftp_with_an_agent(start, agency, tmp_path, tmp_path_factory, monkeypatch):
    server, address = start("sftp"), str(tmp_path_factory.mktemp("a") / "s")
    monkeypatch.setenv("SSH_AUTH_SOCK", address)
    with subprocess.Popen(["ssh-agent", "-D", "-a", address], stdout=subprocess.PIPE) as agent:
        try:
            agent.stdout.readline()
            subprocess.run(["ssh-add", "-q", user_key(server, tmp_path / "key")], check=True)
            upload(agency, replace(server.target, password=""))
        finally:
            agent.terminate()
    assert files_in(server.site) == files_in(agency.public)


@pytest.mark.windows
def test_a_colleague_who_uploads_meanwhile_keeps_a_sound_feed(start, agency, web, tmp_path):
    server = start("sftp")
    upload(agency, server.target)
    with copy_of(agency, tmp_path / "colleague") as colleague:
        publish(colleague, regulation(colleague, 1))
        publish(agency, regulation(agency, 2))

        def overtake(what, name):
            if what == "rename" and name.endswith(".pdf"):
                upload(colleague, parse_target(str(server.site)))

        server.on_step = overtake
        with pytest.raises(ServerAhead, match="same time"):
            upload(agency, server.target)
    assert collect(web.url) == ["1"]
