"""Searches whose answers come later, as they do in a large workspace."""

import threading
import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from rinfo_desktop._ui import background_tasks
from rinfo_desktop._workspace import listing, records
from tests.staff import overtype, press
from tests.workspaces import regulation, typed


def slowly(call):
    def slow(text):
        if threading.current_thread() is not threading.main_thread():
            time.sleep(0.05)
        return call(text)

    return slow


@pytest.fixture
def desk(desk_for, workspace, monkeypatch):
    model = regulation(workspace)
    for number, subject in enumerate(["hamnar", "vågar", *["mätdon"] * 6], 1):
        records.create(workspace, typed(workspace, model, lopnummer=str(number), title=f"Om {subject}"))
    monkeypatch.setattr(listing, "STRETCH", 1)
    made = desk_for(workspace)
    made.window.list.search.setText("mätdon")
    monkeypatch.setattr(background_tasks, "_FRAME_SECONDS", 0)
    monkeypatch.setattr(listing, "fold", slowly(listing.fold))
    return made


def names(desk):
    return [name for name, _ in desk.listed()]


def test_the_list_stands_until_the_latest_search_is_done(desk, qtbot):
    listed, before = desk.window.list, names(desk)
    listed.search.setText("vågar")
    listed.search.setText("hamn")
    assert (listed.loading.is_pending, names(desk)) == (True, before)
    qtbot.waitUntil(lambda: not listed.loading.is_pending)
    assert names(desk) == ["EMFS 2020:1"]


def test_enter_opens_the_first_hit_of_a_search_that_was_not_done(desk, qtbot):
    desk.window.list.search.setText("vågar")
    assert desk.window.list.loading.is_pending
    press(desk.window.list.search, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: desk.session.record.title == "Om vågar")


def test_offers_come_when_they_are_found_but_not_to_a_box_that_is_left(desk, qtbot):
    desk.new()
    box = desk.editor("andrar").box
    overtype(box, "hamn")
    assert box.looking.is_pending
    qtbot.waitUntil(box.offer_list.popup().isVisible)
    assert box.offer_list.model().item(0).text() == "EMFS 2020:1 – Om hamnar"
    box.offer_list.popup().hide()
    overtype(box, "våg")
    press(box, Qt.Key.Key_Return)
    for _ in range(20):
        QApplication.processEvents()
    assert not box.offer_list.popup().isVisible()
