# ruff: noqa: F401, F811
import subprocess
import sys
import zipfile

import pytest
from click.testing import CliRunner

from rinfo_desktop._cli import upload as command
from rinfo_desktop._workspace import meta
from tests.servers.base import PASSWORD
from tests.servers.fixtures import agency, own_logins, passwords, start, web
from tests.workspaces import files_in, publish, regulation

pytestmark = pytest.mark.windows


def test_a_folder_needs_no_setup_and_contacts_nothing(rinfo, agency, web, tmp_path):
    publish(agency, regulation(agency))
    assert rinfo("upload", agency.path, "--to", tmp_path / "a" / "b").exit_code == 0
    assert (files_in(tmp_path / "a" / "b"), web.fetched) == (files_in(agency.public), [])
    assert "No target is saved" in rinfo("upload", agency.path).stderr
    result = rinfo("upload", agency.path, "--to", tmp_path / "a" / "b", "--verify")
    assert result.exit_code == 1 and "not found" in result.stderr


def test_the_saved_target_is_verified_by_default(rinfo, agency, web):
    publish(agency, regulation(agency))
    assert rinfo("upload", agency.path, "--to", web.folder, "--save", "--test").exit_code == 0
    assert files_in(web.folder) == {}
    web.fetched.clear()
    assert rinfo("upload", agency.path, "--no-verify").exit_code == 0
    assert web.fetched == []
    assert "is live" in rinfo("upload", agency.path).stdout
    web.meddle = lambda name, body: (503,)
    assert rinfo("upload", agency.path).exit_code == 1


def test_a_zip_for_it_and_verifying_afterwards(rinfo, agency, web, tmp_path):
    publish(agency, regulation(agency))
    assert rinfo("upload", agency.path, "--to", tmp_path / "x.ZIP", "--changed").exit_code == 0
    assert rinfo("upload", agency.path, "--verify-only").exit_code == 1
    with zipfile.ZipFile(tmp_path / "x.ZIP") as archive:
        archive.extractall(web.folder)
    assert rinfo("upload", agency.path, "--verify-only").exit_code == 0
    assert (meta.UPLOADED_SEQ.get(agency.database), meta.VERIFIED_SEQ.get(agency.database)) == (1, 1)


@pytest.mark.parametrize("words", ["--changed", "--to x.zip --save", "--verify-only --to x"])
def test_wrong_usage(words, rinfo, tmp_path):
    assert rinfo("upload", tmp_path, *words.split()).exit_code == 2


def test_a_script_confirms_the_key_once_and_its_password_is_kept_nowhere(
    rinfo, agency, start, passwords, monkeypatch
):
    server = start("sftp")
    url = server.url.replace("@", f":{PASSWORD}@")
    refused = rinfo("upload", agency.path, "--to", url)
    assert refused.exit_code == 1 and server.key.fingerprint in refused.stderr
    done = rinfo("upload", agency.path, "--to", url, "--host-key", server.key.fingerprint, "--save")
    assert done.exit_code == 0
    assert "hemligt" not in refused.output + done.output and passwords == {}
    assert not any(b"hemligt" in data for data in files_in(agency.path).values())
    assert "RINFO_UPLOAD_PASSWORD" in rinfo("upload", agency.path).stderr
    monkeypatch.setenv("RINFO_UPLOAD_PASSWORD", PASSWORD)
    assert rinfo("upload", agency.path).exit_code == 0


def test_a_person_is_asked_once(rinfo, agency, start, passwords, monkeypatch):
    monkeypatch.setattr(command, "is_at_terminal", lambda: True)
    words = [str(agency.path), "--to", start("sftp").url, "--save"]
    assert CliRunner().invoke(command.upload, words, input=f"y\n{PASSWORD}\n").exit_code == 0
    assert rinfo("upload", agency.path).exit_code == 0


def test_slow_libraries_wait_until_they_are_used():
    code = "import sys, rinfo_desktop._cli.upload, rinfo_desktop._ui.dialogs.upload; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"paramiko", "keyring", "httpx"} & set(loaded.split())
