import pytest
from PySide6.QtWidgets import QFileDialog

from rinfo_desktop._ui.dialogs.backups import back_up, restore_backup, verify_workspace
from rinfo_desktop._ui.dialogs.importing import export_table
from rinfo_desktop._ui.dialogs.importing.wizard import ImportWizard
from rinfo_desktop._workspace.workspace import Workspace
from tests.foreign_feeds import ForeignFeed, stamp
from tests.importing.test_takeover import take_over
from tests.pdfs import make_pdf
from tests.staff import answering, click, drop
from tests.tables import HEADER, all_cells, all_stored, imported, row, write_table
from tests.workspaces import correct, publish, regulation


@pytest.fixture
def wizard(qtbot, workspace):
    made = ImportWizard(None, workspace)
    qtbot.addWidget(made)
    made.show()
    return made


@pytest.fixture
def choose(monkeypatch):
    def choosing(file, folder=""):
        for name in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *_: (str(file), ""))
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(folder))

    return choosing


def test_a_table_is_dropped_mapped_previewed_and_imported(wizard, workspace, tmp_path, choose):
    rows = [["Beteckning", "Ärendemening"], ["EMFS 2020:1", "Ett"], ["EMFS 2020:1", "Dubblett"]]
    assert (wizard.focusWidget().text(), wizard.forward.isEnabled()) == ("Add &files…", False)
    drop(wizard.source, write_table(tmp_path / "t.xlsx", rows))
    click(wizard, "&Next >")
    wizard.columns.boxes["Ärendemening"].setCurrentText("Title")
    click(wizard, "&Next >")
    assert (wizard.preview.summary.text(), all_stored(workspace)) == ("New: 1. Refused: 1.", {})
    assert wizard.preview.details.toPlainText().startswith("t.xlsx, row 3\nError:")
    click(wizard, "&Import")
    assert all_cells(workspace)["EMFS 2020:1"]["title"] == "Ett"
    assert "saved as drafts" in wizard.report.summary.text()
    choose(tmp_path / "report.csv")
    click(wizard, "&Save the report…")
    assert "t.xlsx, row 3;Refused" in (tmp_path / "report.csv").read_text("utf-8")


def test_each_conflict_gets_its_own_choice(wizard, workspace, tmp_path):
    feed = ForeignFeed(tmp_path / "feed")
    take_over(workspace, feed.page(feed.entry(1), feed.entry(2)))
    for stored in all_stored(workspace).values():
        correct(workspace, stored, title="Vår")
    source = feed.page(*(feed.entry(number, stamp(number), published=stamp(0)) for number in (1, 2)))
    wizard.source.address.setText(f'"{source}"')
    click(wizard, "&Next >")
    wizard.conflicts.documents.setCurrentRow(1)
    wizard.conflicts.theirs.click()
    click(wizard, "&Next >")
    click(wizard, "&Import")
    titles = {name: cells["title"] for name, cells in all_cells(workspace).items()}
    assert titles == {"RA-FS 2010:1": "Vår", "RA-FS 2010:2": "Föreskrifter om gallring"}


def test_an_address_may_be_typed_without_its_scheme(wizard):
    wizard.source.address.setText(" www.rinfo.example/flode ")
    assert wizard.source.sources == ["https://www.rinfo.example/flode"]


def test_export_backup_restore_and_mending(qtbot, workspace, tmp_path, choose):
    stored = publish(workspace, regulation(workspace))
    choose(tmp_path / "t.xlsx")
    with answering("OK"):
        export_table(None, workspace)
    assert imported(workspace, tmp_path / "t.xlsx").summary == "Unchanged: 1."
    choose(tmp_path / "kopia.zip", tmp_path / "new")
    with answering("OK", "OK"):
        back_up(None, workspace)
        folder = restore_backup(None)
    with Workspace(folder) as restored:
        assert all_stored(restored) == all_stored(workspace)
    workspace.store.path(stored.record.document.sha256).unlink()
    with answering("&Mend 1 from the feed folder", "OK"):
        verify_workspace(None, workspace)
    assert workspace.store.is_sound(stored.record.document.sha256)


def test_errors_come_first_in_the_preview_and_the_rest_can_be_hidden(wizard, tmp_path):
    def places():
        model = wizard.preview.model
        return [model.index(place, 0).data()[-1] for place in range(model.rowCount())]

    with_file = [
        [*row(number, "Exempelmyndighetens föreskrifter om arv"), "text.pdf"] for number in (1, 2, 1)
    ]
    (tmp_path / "text.pdf").write_bytes(make_pdf("Text"))
    drop(wizard.source, write_table(tmp_path / "t.csv", [[*HEADER, "PDF"], *with_file]))
    click(wizard, "&Next >")
    click(wizard, "&Next >")
    assert places() == ["4", "2", "3"]
    wizard.preview.only_remarks.click()
    assert places() == ["4"]
