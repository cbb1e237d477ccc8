import shutil

from rinfo_desktop._ui.dialogs.location import FolderBox
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.workspace import Workspace
from tests.soundness import all_records
from tests.staff import answering, click
from tests.workspaces import make_workspace, regulation


def test_a_synchronised_workspace_is_warned_of_and_moved(desk_for, tmp_path, monkeypatch):
    def choose(dialog):
        dialog.folder.setText(str(tmp_path / "safe"))
        with answering("OK"):
            click(dialog, "Move")

    (documents := tmp_path / "OneDrive - Verket" / "Dokument").mkdir(parents=True)
    monkeypatch.setattr("PySide6.QtCore.QStandardPaths.writableLocation", lambda _: str(documents))
    desk, wanted = desk_for(make_workspace(documents / "Rinfo")), []
    desk.new()
    desk.type(title="Följer med")
    assert "OneDrive" not in FolderBox(desk.window).text()
    assert any("synchronised by OneDrive" in notice for notice in desk.notices())
    desk.window.commands.workspace_wanted.connect(wanted.append)
    with answering(choose):
        click(desk.window, "Move it…")
    with Workspace(wanted[0]) as moved:
        assert [stored.record.title for stored in all_records(moved)] == ["Följer med"]


def test_a_draft_in_a_conflict_copy_is_offered_and_recovered(desk, tmp_path):
    with Workspace(shutil.copytree(desk.workspace.path, tmp_path / "other")) as other:
        records.create(other, regulation(other, 7))
    shutil.copy(other.database.path, desk.workspace.path / "workspace-PC12.sqlite")
    desk.window.watch()
    with answering("Make drafts and put the copy away", "OK") as seen:
        click(desk.window, "Look into it…")
    assert "EMFS 2020:7" in seen[0]
    assert (desk.listed(), desk.notices()) == ([("EMFS 2020:7", "Draft")], [])
