"""What is typed survives an unexpected error, a drive that goes away, and a crash after either."""

import sys

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from rinfo_desktop._cli import main as command_line
from rinfo_desktop._operations import publishing, unsaved_typing
from rinfo_desktop._ui.application import Application
from rinfo_desktop._ui.unexpected_errors import catch_mishaps
from rinfo_desktop._workspace import error_log, records
from rinfo_desktop._workspace.user import user_folder
from tests.soundness import all_records
from tests.staff import Desk, answering, keys
from tests.workspaces import regulation, typed

pytestmark = pytest.mark.windows

SECRET = "lösen" + "ord"


@pytest.fixture
def desk(qtbot, workspace, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    application = Application()
    application.open(workspace.path)
    qtbot.wait(1)
    catch_mishaps(application.rescue)
    desk = Desk(application.window)
    desk.new()
    yield desk
    application.window.close()
    application.window.deleteLater()


def titles(workspace):
    return [stored.record.title for stored in all_records(workspace)]


def logged():
    return (user_folder() / "errors.log").read_text("utf-8")


def fail(*arguments):
    password = SECRET
    try:
        raise KeyError(password)
    except KeyError as error:
        raise ValueError(f"https://anna:{password}@rinfo.example {arguments}") from error


def test_an_error_in_saving_itself_is_calm_and_the_next_start_has_the_draft(
    desk, workspace, qtbot, monkeypatch
):
    with monkeypatch.context() as patch, answering("OK") as seen:
        patch.setattr(records, "save", fail)
        keys(desk.editor("title").box, "Hemlig rubrik")
        qtbot.waitUntil(lambda: bool(seen))
    assert "What you have typed is kept" in seen[0]
    assert desk.editor("title").box.toPlainText() == "Hemlig rubrik"
    assert all(word in logged() for word in ("builtins.KeyError", "builtins.ValueError", "in fail"))
    assert not any(word in seen[0] + logged() for word in (SECRET, "Hemlig"))
    assert titles(workspace) == [""]
    unsaved_typing.recover(workspace)
    assert titles(workspace) == ["Hemlig rubrik"]


def test_what_was_kept_at_an_error_does_not_come_back_over_later_typing(desk, workspace, qtbot):
    keys(desk.editor("title").box, "Första")
    with answering("OK") as seen:
        QTimer.singleShot(0, fail)
        qtbot.waitUntil(lambda: bool(seen))
    desk.type(title="Andra")
    assert unsaved_typing.recover(workspace) is None
    assert titles(workspace) == ["Andra"]


@pytest.mark.skipif(sys.platform == "win32", reason="a folder with an open file cannot be renamed")
def test_the_drive_goes_away_under_an_open_database_while_a_colleague_works_on(desk, workspace):
    path, away = workspace.path, workspace.path.with_name("away")
    desk.type(title="Före")
    path.rename(away)
    desk.type(title="Utan enhet")
    desk.window.watch()
    QApplication.processEvents()
    assert "Is its drive connected" in " ".join(desk.notices())
    assert not path.exists()
    away.rename(path)
    theirs = records.load(workspace, desk.session.stored.id)
    records.save(workspace, theirs, typed(workspace, theirs.record, beslutsdatum="2026-01-02"))
    desk.window.watch()
    [stored] = all_records(workspace)
    assert (stored.record.title, stored.record.root.text("rpubl:beslutsdatum")) == (
        "Utan enhet",
        "2026-01-02",
    )
    assert not any("drive" in text for text in desk.notices())
    assert unsaved_typing.recover(workspace) is None


def keep_as_another_run(workspace, monkeypatch, stored, title):
    monkeypatch.setattr(unsaved_typing, "_RUN", title)
    unsaved_typing.keep(workspace, stored.id, stored.record, typed(workspace, stored.record, title=title))


def test_two_windows_keep_their_own_typing_and_a_clash_loses_neither(workspace, monkeypatch):
    first, second = (records.create(workspace, regulation(workspace, number)) for number in (1, 2))
    for stored, title in ((first, "Ett"), (first, "Två"), (second, "Tre")):
        keep_as_another_run(workspace, monkeypatch, stored, title)
    records.discard(workspace, second)
    assert unsaved_typing.recover(workspace)
    assert sorted(titles(workspace)) == ["Ett", "Tre", "Två"]


@pytest.mark.parametrize("junk", [b"", bytes(100), b"[1]", b'[1, "{}", "{}"]', b"7"])
def test_a_damaged_file_of_kept_typing_does_not_hold_up_the_rest(workspace, monkeypatch, junk):
    stored = records.create(workspace, regulation(workspace))
    keep_as_another_run(workspace, monkeypatch, stored, "Skadad")
    [path] = (user_folder() / "unsaved").iterdir()
    path.write_bytes(junk)
    keep_as_another_run(workspace, monkeypatch, stored, "Utan skada")
    assert unsaved_typing.recover(workspace) == stored.id
    assert titles(workspace) == ["Utan skada"]


def test_the_command_line_is_calm_too(workspace, monkeypatch, capsys):
    monkeypatch.setattr(publishing, "rebuild", fail)
    monkeypatch.setattr(sys, "argv", ["rinfo", "rebuild", str(workspace.path)])
    with pytest.raises(SystemExit) as ended:
        command_line.main()
    said = capsys.readouterr().err
    assert ended.value.code == 1
    assert "errors.log" in said and "Traceback" not in said
    assert "ValueError" in logged() and SECRET not in said + logged()


def test_the_log_stays_small_and_is_no_new_error_where_it_cannot_be_written(monkeypatch, tmp_path):
    monkeypatch.setattr(error_log, "_LARGEST", 500)
    for _ in range(50):
        error_log.log_unexpected(ValueError())
    assert sum(path.stat().st_size for path in user_folder().iterdir()) < 1500
    (tmp_path / "file").touch()
    monkeypatch.setenv("RINFO_HOME", str(tmp_path / "file"))
    assert "Something unexpected" in error_log.log_unexpected(ValueError())
