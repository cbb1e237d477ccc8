"""Files that another program has open. Python's own `open` holds a file as Acrobat and Excel do."""

import subprocess
import sys
from contextlib import ExitStack

import pytest

from rinfo_desktop._errors import StorageError
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace import disk, error_log
from rinfo_desktop._workspace.user import user_folder
from tests.workspaces import files_in, publish, regulation

pytestmark = [pytest.mark.windows, pytest.mark.skipif(sys.platform != "win32", reason="it is about Windows")]


@pytest.fixture
def scan(monkeypatch):
    """Holds a file, as a virus scanner does, until the program has waited for it once."""
    with ExitStack() as held:
        monkeypatch.setattr(disk, "sleep", lambda seconds: held.close())
        yield lambda path: held.enter_context(path.open("rb"))


def test_this_system_lets_no_open_file_be_replaced_or_removed(tmp_path):
    (tmp_path / "new").touch()
    with (tmp_path / "held").open("wb"):
        with pytest.raises(PermissionError):
            (tmp_path / "new").replace(tmp_path / "held")
        with pytest.raises(PermissionError):
            (tmp_path / "held").unlink()


def test_publishing_and_withdrawing_wait_for_a_virus_scanner(workspace, scan):
    index = scan(workspace.public / "index.atom")
    stored = publish(workspace, regulation(workspace))
    document = scan(next(workspace.public.rglob("emfs*.pdf")))
    publishing.withdraw(workspace, stored)

    assert (index.closed, document.closed) == (True, True)
    assert not list(workspace.public.rglob("emfs*.pdf"))


def test_a_withdrawn_document_that_is_open_is_named_and_removed_later(workspace, impatient):
    stored = publish(workspace, regulation(workspace))
    document = next(workspace.public.rglob("emfs*.pdf"))

    with document.open("rb"), pytest.raises(StorageError, match=f"{document.name}: Another program"):
        publishing.withdraw(workspace, stored)

    assert b"deleted-entry" in (workspace.public / "index.atom").read_bytes()
    assert is_unfinished(workspace)
    write_public(workspace)
    assert not document.exists()


def test_a_stored_file_that_is_being_read_can_be_added_again(workspace):
    digest = workspace.store.add([b"text"])

    with workspace.store.path(digest.sha256).open("rb"):
        assert workspace.store.add([b"text"]) == digest

    assert len(files_in(workspace.store.folder)) == 1


@pytest.mark.parametrize("command", ["export", "register", "backup"])
def test_a_file_that_is_open_in_excel_is_left_as_it_is(rinfo, workspace, tmp_path, impatient, command):
    (folder := tmp_path / "out").mkdir()
    (folder / "lista.xlsx").write_bytes(b"old")

    with (folder / "lista.xlsx").open("rb"):
        result = rinfo(command, workspace.path, "-o", folder / "lista.xlsx")

    assert (result.exit_code, files_in(folder)) == (1, {"lista.xlsx": b"old"})
    assert "another program" in result.stderr.lower()


def test_a_hidden_leftover_is_no_obstacle(tmp_path):
    leftover = disk.temporary_name(tmp_path / "index.atom")
    leftover.touch()
    subprocess.run(["attrib", "+h", leftover], check=True, stdin=subprocess.DEVNULL, capture_output=True)

    disk.write_file(tmp_path / "index.atom", b"new")

    assert files_in(tmp_path) == {"index.atom": b"new"}


def test_an_error_is_logged_while_a_full_log_is_open():
    (log := user_folder() / "errors.log").write_bytes(b" " * 2_000_000)

    with log.open("rb"):
        error_log.log_unexpected(ZeroDivisionError())

    assert "ZeroDivisionError" in log.read_text("utf-8")
