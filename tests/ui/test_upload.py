# ruff: noqa: F401, F811
import zipfile

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from rinfo_desktop._ui import messages
from rinfo_desktop._ui.dialogs.upload import export_zip, upload, verify_live
from rinfo_desktop._ui.dialogs.upload.login import PasswordDialog
from rinfo_desktop._ui.dialogs.upload.target_dialog import TargetDialog
from rinfo_desktop._upload import transfer
from rinfo_desktop._upload.targets import parse_target, ping_address, save_target, saved_target
from tests.servers.base import PASSWORD
from tests.servers.fixtures import agency, copy_of, own_logins, passwords, start, web
from tests.workspaces import files_in, publish, regulation


class Shown(list):
    answer = 0


@pytest.fixture(autouse=True)
def shown(qapp, monkeypatch):
    boxes = Shown()
    for kind in ("inform", "warn", "choose"):
        monkeypatch.setattr(
            messages, kind, lambda _, text, *actions, kind=kind: boxes.append((kind, text)) or boxes.answer
        )
    return boxes


def test_the_first_press_asks_for_everything_and_the_second_for_nothing(
    agency, start, web, shown, passwords, monkeypatch
):
    server, typed = start("sftp"), ["fel", PASSWORD]

    def fill_in(dialog):
        dialog.address.setText(server.url)
        dialog.ping.setText(f"{web.url}/collector")
        dialog.accept()
        return dialog.result()

    monkeypatch.setattr(TargetDialog, "exec", fill_in)
    monkeypatch.setattr(PasswordDialog, "exec", lambda dialog: dialog.password.setText(typed.pop(0)) or 1)
    publish(agency, regulation(agency))
    assert upload(None, agency) is False
    assert [kind for kind, _ in shown] == ["choose", "inform"]
    assert server.key.fingerprint in shown[0][1] and "is live" in shown[1][1]
    assert (list(passwords.values()), len(web.pings)) == ([PASSWORD], 1)
    upload(None, agency)
    assert len(shown) == 3 and "already up to date" in shown[2][1]


def test_declining_the_host_key_sends_nothing(agency, start, shown):
    server, shown.answer = start("sftp"), None
    save_target(agency, parse_target(server.url))
    assert upload(None, agency) is False
    assert (len(shown), server.passwords_seen, agency.database.rows("SELECT * FROM host_keys")) == (1, [], [])


@pytest.mark.parametrize("answer", [0, None])
def test_a_server_that_is_ahead_offers_its_changes(answer, agency, web, shown, tmp_path):
    save_target(agency, parse_target(str(web.folder)))
    with copy_of(agency, tmp_path / "colleague") as colleague:
        publish(colleague, regulation(colleague))
        transfer.upload(colleague, saved_target(colleague))
    shown.answer = answer
    assert upload(None, agency) is (answer == 0)
    assert "has not seen" in shown[0][1]


def test_the_dialog_tests_without_saving_and_keeps_the_password_out_of_the_workspace(
    agency, start, shown, passwords, qtbot
):
    server, dialog = start("ftps"), TargetDialog(None, agency)
    qtbot.addWidget(dialog)
    assert not dialog.test_button.isEnabled()
    dialog.address.setText("ftp://127.0.0.1/x")
    dialog.accept()
    assert "unencrypted" in shown[0][1] and not dialog.result()
    dialog.address.setText(server.url.replace("@", f":{PASSWORD}@"))
    dialog.address.editingFinished.emit()
    assert (dialog.kind.currentText(), dialog.folder.text(), dialog.user.text()) == (
        "FTPS",
        "/web plats",
        "anna",
    )
    assert dialog.user.isEnabled() and not dialog.key_file.isEnabled()
    dialog.test_button.click()
    assert "connection works" in shown[1][1] and saved_target(agency) is None
    assert "hemligt" not in dialog.address.text()
    dialog.accept()
    assert (saved_target(agency).address, list(passwords.values())) == (server.url, [PASSWORD])
    assert not any(b"hemligt" in data for data in files_in(agency.path).values())


def test_saving_an_unchanged_preset_goes_on_following_it(agency, tmp_path, qtbot):
    (tmp_path / "presets.toml").write_text(
        "[upload]\ntarget = 'sftp://it.example/a'\nping = 'https://c.example'"
    )
    dialog = TargetDialog(None, agency)
    qtbot.addWidget(dialog)
    dialog.accept()
    assert dialog.result() and agency.settings.section("upload").values == {}
    dialog.ping.clear()
    dialog.accept()
    assert ping_address(agency) == ""


def test_a_zip_and_then_verifying(agency, web, shown, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "till it"), ""))
    publish(agency, regulation(agency))
    export_zip(None, agency)
    verify_live(None, agency)
    with zipfile.ZipFile(tmp_path / "till it.zip") as archive:
        archive.extractall(web.folder)
    verify_live(None, agency)
    shown.answer = 1
    export_zip(None, agency)
    assert [kind for kind, _ in shown] == ["inform", "warn", "inform", "choose", "inform"]
    assert "Nothing has changed" in shown[-1][1]


def test_enter_logs_in(qtbot):
    dialog = PasswordDialog(None, parse_target("sftp://anna@web.example"), "")
    qtbot.addWidget(dialog)
    dialog.show()
    qtbot.keyClick(dialog.password, Qt.Key.Key_Return)
    assert dialog.result() == dialog.DialogCode.Accepted
