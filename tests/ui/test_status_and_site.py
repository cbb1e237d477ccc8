import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QDesktopServices
from PySide6.QtWidgets import QFileDialog

from rinfo_desktop._public_folder import write_public
from rinfo_desktop._register.law import Law
from rinfo_desktop._ui.dialogs import site
from rinfo_desktop._ui.dialogs.register import RegisterDialog
from rinfo_desktop._ui.dialogs.site import SiteDialog, preview_site
from rinfo_desktop._ui.panes.status import StatusDialog, StatusPanel
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.paths import ordinary
from tests.regulations import publish_collection
from tests.sites import page, text_of
from tests.workspaces import publish, regulation


@pytest.fixture
def panel(qtbot, workspace):
    qtbot.addWidget(made := StatusPanel(workspace))
    return made


def said(notices):
    return [notice.text for notice in notices.notices]


def test_the_timeline_leads_to_its_records(qtbot, workspace, panel):
    stored = publish_collection(workspace)
    panel.show_record(stored[0])
    assert said(panel.status) == ["In force"]
    assert [panel.timeline.item(place).text().partition("\n")[2] for place in range(4)] == [
        *("Original regulation", "upph. 3 §", "Consolidated, without EMFS 2022:1", "ändr.")
    ]
    panel.timeline.setCurrentRow(1)
    with qtbot.waitSignal(panel.open_record, check_params_cb=lambda opened: opened == stored[3].id):
        qtbot.keyClick(panel.timeline, Qt.Key.Key_Return)
    for no_regulation in (stored[7], records.create(workspace, regulation(workspace, 4)), None):
        panel.show_record(no_regulation)
        assert (said(panel.status), panel.timeline.count(), panel.state.isHidden()) == ([], 0, True)


def test_stating_a_status(qtbot, workspace, panel, monkeypatch):
    def fill_in(dialog):
        dialog.starts.setText("i våras")
        dialog.accept()
        assert "is not a date" in said(dialog.notices)[0]
        dialog.starts.setText("1 april 2020")
        dialog.note.setText("Satt i kraft av regeringen.")
        dialog.accept()

    monkeypatch.setattr(StatusDialog, "exec", fill_in)
    panel.show_record(publish_collection(workspace)[2])
    assert said(panel.status) == ["Status unknown"]
    with qtbot.waitSignal(panel.changed):
        panel.state.click()
    assert said(panel.status) == ["In force"]
    assert "Satt i kraft av regeringen.\nStated by " in panel.details.text()
    assert "I kraft från 2020-04-01" in text_of(workspace, "visa/2020/emfs-2020-3.html")


def test_the_list_is_shown_and_saved_for_the_typed_day(qtbot, workspace, tmp_path, monkeypatch):
    publish_collection(workspace)
    qtbot.addWidget(dialog := RegisterDialog(None, workspace))
    dialog.day.setText("2025-01-01")
    dialog.refresh()
    model = dialog.table.model()
    numbers = [model.index(place, 0).data().split()[1] for place in range(model.rowCount())]
    assert numbers == ["2020:1", "2021:1", "2020:3"]
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda _, __, name, ___: (str(tmp_path / name), ""))
    dialog.day.setText("2020-06-01")
    next(action for action in dialog.findChildren(QAction) if action.text() == "CSV…").trigger()
    assert "EMFS 2020:2" in (tmp_path / "forteckning-2020-06-01.csv").read_text("utf-8")


def test_the_sites_settings(qtbot, workspace, tmp_path):
    (logo := tmp_path / "märke.png").write_bytes(b"\x89PNG")
    qtbot.addWidget(dialog := SiteDialog(None, workspace))
    dialog.name.setText("Våra regler")
    dialog.logo.setText(f'"{logo}"')
    dialog.colour.setText("blå")
    dialog.accept()
    assert "is not a colour" in said(dialog.notices)[0]
    dialog.colour.setText("#006633")
    dialog.accept()
    logo.unlink()
    write_public(workspace)
    start = page(workspace, "index.html")
    assert start.findtext(".//h1") == "Våra regler"
    assert (workspace.public / start.find(".//img").get("src")).read_bytes() == b"\x89PNG"


def test_preview_offers_to_turn_the_site_on(qtbot, workspace, monkeypatch):
    workspace.change_settings({"site": {"enabled": False}})
    write_public(workspace)
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.toLocalFile()) or True)
    for answer in (False, True):
        monkeypatch.setattr(site, "confirm", lambda *_, answer=answer: answer)
        preview_site(None, workspace)
        assert (workspace.public / "index.html").exists() is answer
    assert opened == [ordinary(workspace.public / "index.html").as_posix()]


def test_a_dialog_grows_to_hold_its_message(qtbot, workspace):
    uri = publish(workspace, regulation(workspace)).live.uri
    qtbot.addWidget(dialog := StatusDialog(None, workspace, Law(workspace).act(uri)))
    dialog.show()
    dialog.ends.setText("någon gång efter sommaren " * 8)
    dialog.accept()
    qtbot.waitUntil(lambda: dialog.notices.notices[0].isVisible())
    qtbot.wait(10)
    assert dialog.height() >= dialog.heightForWidth(dialog.width())
