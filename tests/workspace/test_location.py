import shutil
import sys

import pytest

from rinfo_desktop._errors import Cancelled, Refused
from rinfo_desktop._operations import location, publishing
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.synchronised_folders import synchroniser
from rinfo_desktop._workspace.workspace import DATABASE, Workspace, is_workspace
from tests.workspaces import files_in, make_workspace, publish, regulation, typed

pytestmark = pytest.mark.windows


@pytest.mark.parametrize(
    ("folder", "program"),
    [
        ("OneDrive - Riksarkivet/Dokument/Rinfo", "OneDrive"),
        ("onedrive", "OneDrive"),
        ("Dropbox (Verket)/Rinfo", "Dropbox"),
        ("Min enhet/Rinfo", "Google Drive"),
        ("Library/CloudStorage/Box-Box/Rinfo", "Box"),
        ("Om OneDrive/Rinfo", ""),
        ("Dokument/Rinfo", ""),
    ],
)
def test_a_synchronised_folder_is_known_by_its_name(tmp_path, folder, program):
    assert synchroniser(tmp_path / folder) == program


def test_a_synchronised_folder_is_known_by_a_variable_or_a_marker(tmp_path, monkeypatch):
    monkeypatch.setenv("OneDriveCommercial", str(tmp_path / "Molnet"))
    (tmp_path / "Delat" / ".stfolder").mkdir(parents=True)

    assert synchroniser(tmp_path / "Molnet" / "Dokument") == "OneDrive"
    assert synchroniser(tmp_path / "Delat" / "a" / "b") == "Syncthing"
    assert synchroniser(tmp_path / "Molnet 2") == ""


@pytest.mark.skipif(sys.platform != "win32", reason="it is about Windows' registry")
@pytest.mark.parametrize(
    ("hive", "keys", "name", "program"),
    [
        (
            "HKEY_CURRENT_USER",
            r"Software\SyncEngines\Providers\OneDrive rinfo-test",
            "MountPoint",
            "OneDrive",
        ),
        (
            "HKEY_LOCAL_MACHINE",
            r"Software\Microsoft\Windows\CurrentVersion\Explorer\SyncRootManager Moln!S-1!test UserSyncRoots",
            "S-1",
            "Moln",
        ),
    ],
    ids=["sharepoint", "explorer"],
)
def test_a_synchronised_folder_is_known_from_the_registry(tmp_path, hive, keys, name, program):
    import winreg

    hive, keys = getattr(winreg, hive), keys.split()
    try:
        key = winreg.CreateKey(hive, "\\".join(keys))
    except PermissionError:
        pytest.skip("only an administrator can write this key")
    try:
        with key:
            winreg.SetValueEx(key, name, 0, winreg.REG_SZ, str(tmp_path / "Verket"))
        assert synchroniser(tmp_path / "VERKET" / "Rinfo") == program
    finally:
        for depth in range(len(keys), 1, -1):
            winreg.DeleteKey(hive, "\\".join(keys[:depth]))
    assert synchroniser(tmp_path / "Verket") == ""


def test_the_proposed_folder_is_free_and_not_synchronised(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))

    assert location.proposed_folder(tmp_path / "Dokument") == tmp_path / "Dokument" / "Rinfo"
    assert location.proposed_folder(tmp_path / "OneDrive" / "Dokument") == tmp_path / "Rinfo"
    (tmp_path / "Rinfo" / "annat").mkdir(parents=True)
    assert location.proposed_folder(tmp_path / "OneDrive" / "Dokument") == tmp_path / "Rinfo 2"


@pytest.fixture
def in_onedrive(tmp_path):
    with make_workspace(tmp_path / "OneDrive" / "ws") as workspace:
        publish(workspace, regulation(workspace, 1))
        records.create(workspace, regulation(workspace, 2))
        (workspace.public / "web.config").write_text("IT's own")
    return workspace.path


def test_a_command_warns_until_the_workspace_is_moved(rinfo, in_onedrive, tmp_path):
    before, public = rinfo("list", in_onedrive), files_in(in_onedrive / "public")
    assert "synchronised by OneDrive" in before.stderr

    safe = tmp_path / "säker"
    assert rinfo("move", in_onedrive, safe).exit_code == 0

    after = rinfo("list", safe)
    assert (after.stdout, after.stderr) == (before.stdout, "")
    assert files_in(safe / "public") == public
    assert rinfo("verify", safe).exit_code == 0
    assert f"moved from {in_onedrive} to {safe}" in rinfo("list", in_onedrive).stderr


@pytest.mark.parametrize(
    ("target", "reason"),
    [("OneDrive/ws/ny", "part of the workspace"), ("Dropbox/ws", "synchronised by"), (".", "holds files")],
)
def test_a_move_to_an_unfit_place_is_refused(in_onedrive, tmp_path, target, reason):
    with pytest.raises(Refused, match=reason):
        location.move_workspace(in_onedrive, tmp_path / target)


def test_a_move_that_is_cancelled_or_overtaken_by_a_save_changes_nothing(in_onedrive, tmp_path):
    def cancel(done, total, what):
        if done == 3:
            raise Cancelled

    def save(done, total, what):
        if done == 3:
            with Workspace(in_onedrive) as colleagues:
                records.create(colleagues, regulation(colleagues, 3))

    for progress, failure in ((cancel, Cancelled), (save, Refused)):
        with pytest.raises(failure):
            location.move_workspace(in_onedrive, tmp_path / "ny", progress)
        assert is_workspace(in_onedrive)
        assert not (tmp_path / "ny").exists()
        assert not list(in_onedrive.glob("moved*"))


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows tells that a file is open")
def test_a_workspace_that_a_colleague_has_open_is_not_moved(in_onedrive, tmp_path):
    with Workspace(in_onedrive), pytest.raises(Refused, match="Someone else is using"):
        location.move_workspace(in_onedrive, tmp_path / "ny")

    assert is_workspace(in_onedrive)
    assert not (tmp_path / "ny").exists()


def test_what_only_a_conflict_copy_holds_is_named_and_recovered(rinfo, workspace, tmp_path):
    mistake = publish(workspace, regulation(workspace, 1))
    shared, finished = (records.create(workspace, regulation(workspace, number)) for number in (2, 3))
    with Workspace(shutil.copytree(workspace.path, tmp_path / "laptop")) as laptop:
        publish(laptop, regulation(laptop, 4))
        records.create(laptop, typed(laptop, regulation(laptop, 5), title="Skrivet på tåget"))
    publishing.publish(workspace, publishing.plan(workspace, [finished.id]))
    publishing.withdraw(workspace, mistake)
    shutil.copytree(laptop.store.folder, workspace.store.folder, dirs_exist_ok=True)
    shutil.copy(laptop.database.path, workspace.path / "workspace-LAPTOP7.sqlite")

    warning = rinfo("list", workspace.path).stderr
    assert [line for line in warning.splitlines() if line.startswith("•")] == [
        "• EMFS 2020:4: Published",
        "• EMFS 2020:5: Draft",
    ]
    assert "2 drafts were recovered" in rinfo("recover", workspace.path).stderr

    listed = rinfo("list", workspace.path)
    assert ("Skrivet på tåget" in listed.stdout, listed.stderr) == (True, "")
    assert records.load(workspace, shared.id) == shared
    assert (workspace.path / "backups" / "workspace-LAPTOP7.sqlite").is_file()


@pytest.mark.parametrize(
    "name",
    ["workspace (Åsa's conflicted copy 2026-01-02).sqlite", "workspace.sync-conflict-20260102-AB.sqlite"],
)
def test_a_conflict_copy_that_is_unreadable_or_holds_nothing_new_is_still_named(workspace, name):
    assert not location.conflict_copies(workspace)
    (workspace.path / name).write_bytes(b"half a file" * 100)
    assert "cannot be read" in location.conflict_copies(workspace)[0].warning

    shutil.copy(workspace.path / DATABASE, workspace.path / name)
    assert "no draft or publication" in location.conflict_copies(workspace)[0].warning
