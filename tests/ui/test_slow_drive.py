"""The window with a workspace that is locked, slow or gone: it stays alive, and nothing typed is lost."""

import random
import sqlite3
import threading
from contextlib import closing, contextmanager

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from rinfo_desktop._operations import editing, unsaved_typing
from rinfo_desktop._ui import background_tasks, session
from rinfo_desktop._ui.panes.tabs import HISTORY, STATUS
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.workspace import Workspace
from tests.soundness import all_records
from tests.staff import answering, keys, overtype
from tests.workspaces import publish, regulation, typed


@pytest.fixture
def desk(desk, monkeypatch):
    """With a new draft, and no answer waited for."""
    desk.new()
    monkeypatch.setattr(background_tasks, "_FRAME_SECONDS", 0)
    desk.session._overdue.setInterval(session._OVERDUE_MILLISECONDS // 50)
    yield desk
    monkeypatch.setattr(background_tasks, "_FRAME_SECONDS", 60)


@contextmanager
def colleague_holding_the_lock(workspace):
    with closing(sqlite3.connect(workspace.database.path, isolation_level=None)) as connection:
        connection.execute("BEGIN EXCLUSIVE")
        yield


@contextmanager
def held_after(owner, name):
    """Keep the answer of a call back until the block ends. The event tells that the call has been made."""
    call, made, released = getattr(owner, name), threading.Event(), threading.Event()

    def held(*arguments):
        answer = call(*arguments)
        made.set()
        released.wait(60)
        return answer

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(owner, name, held)
        try:
            yield made
        finally:
            released.set()


def saved(desk):
    return records.load(desk.workspace, desk.session.stored.id).record


def test_the_guard_sees_the_window_touch_the_database_or_a_file(desk, ui_thread_waits, monkeypatch):
    monkeypatch.setattr("rinfo_desktop._ui.dialogs.settings.fetch", lambda parent, read: read())
    monkeypatch.setattr("rinfo_desktop._ui.dialogs.keywords.fetch", lambda parent, read: read())
    with answering("Cancel", "Cancel"):
        desk.window.action.settings.trigger()
        desk.window.action.keywords.trigger()
    assert sorted(ui_thread_waits.values()) == ["Database._open", "stat"]
    ui_thread_waits.clear()


def test_staff_type_search_and_browse_on_while_a_colleague_holds_the_lock(desk, qtbot):
    other, draft = publish(desk.workspace, regulation(desk.workspace)), desk.session.stored.id
    with colleague_holding_the_lock(desk.workspace):
        keys(desk.editor("title").box, "Första")
        desk.session.save_soon()
        desk.window.watch()
        qtbot.waitUntil(desk.window.waiting.isVisible)
        keys(desk.editor("title").box, " och andra")
        overtype(desk.editor("andrar").box, "2020:1")
        overtype(desk.window.list.search, "ämne")
        desk.window.panes.setCurrentIndex(HISTORY)
        desk.window.panes.setCurrentIndex(STATUS)
        desk.window.menus.new.aboutToShow.emit()
        desk.session.browse(other.id)
        assert desk.session.stored.id == draft
    qtbot.waitUntil(lambda: desk.session.stored.id == other.id and len(desk.listed()) == 1, timeout=20_000)
    assert records.load(desk.workspace, draft).record.title == "Första och andra"
    assert not desk.window.waiting.isVisible()
    assert unsaved_typing.recover(desk.workspace) is None


def test_the_window_closes_while_the_drive_does_not_answer_and_the_typing_is_kept(desk, monkeypatch):
    monkeypatch.setattr("rinfo_desktop._ui.window._CLOSING_SECONDS", 0.1)
    with held_after(records, "load_if_present") as made:
        desk.session.save_soon()
        assert made.wait(20)
        keys(desk.editor("title").box, "Räddad")
        assert desk.window.close()
    unsaved_typing.recover(desk.workspace)
    assert [stored.record.title for stored in all_records(desk.workspace)] == ["Räddad"]


def test_a_wait_for_the_drive_is_shown_and_can_be_cancelled(desk):
    def cancel():
        if dialog := QApplication.activeModalWidget():
            seen.append(dialog.windowTitle())
            dialog.reject()

    seen, timer = [], QTimer(interval=5, timeout=cancel)
    timer.start()
    with colleague_holding_the_lock(desk.workspace):
        desk.window.action.settings.trigger()
    timer.stop()
    assert set(seen) == {"Waiting for the workspace…"}


def test_what_is_typed_during_a_save_is_joined_with_its_result(desk):
    publish(desk.workspace, regulation(desk.workspace, number=7, year=2020))
    overtype(desk.editor("arsutgava").box, "2020")
    with held_after(editing, "save") as made:
        desk.session.save_soon()
        assert made.wait(20)
        keys(desk.editor("title").box, "Under tiden")
    assert desk.session.settle()
    assert (saved(desk).title, desk.editor("lopnummer").box.text()) == ("Under tiden", "8")


def test_a_clash_with_what_is_typed_during_a_save_is_asked_about(desk):
    with Workspace(desk.workspace.path) as colleague:
        theirs = records.load(colleague, desk.session.stored.id)
        records.save(colleague, theirs, typed(colleague, theirs.record, title="Deras"))
    with held_after(editing, "save") as made:
        desk.session.save_soon()
        assert made.wait(20)
        keys(desk.editor("title").box, "Min")
    with answering("Keep mine"):
        assert desk.session.settle()
    assert saved(desk).title == "Min"


def test_no_key_is_lost_or_misplaced_on_a_drive_that_takes_50_ms_a_call(desk, qtbot, monkeypatch):
    def slow(database, *arguments, rows=Database.rows):
        if threading.current_thread() is not threading.main_thread():
            threading.Event().wait(0.05)
        return rows(database, *arguments)

    ids = [desk.session.stored.id, records.create(desk.workspace, regulation(desk.workspace, title="")).id]
    chance, expected = random.Random(14), dict.fromkeys(ids, "")
    with monkeypatch.context() as patch:
        patch.setattr(Database, "rows", slow)
        for letter in "abcdefghijklmnopqrstuvwxyzåäö":
            box = desk.editor("title").box
            box.moveCursor(box.textCursor().MoveOperation.End)
            keys(box, letter)
            expected[desk.session.stored.id] += letter
            chance.choice([desk.session.save_soon, desk.window.watch, lambda: desk.session.browse(ids[1])])()
            qtbot.wait(chance.choice([1, 30, 300]))
    assert desk.session.settle()
    assert {record_id: records.load(desk.workspace, record_id).record.title for record_id in ids} == expected
